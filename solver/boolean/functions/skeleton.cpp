#include "boolean/functions/skeleton.hpp"

#include <algorithm>

#include "problem/context.hpp"
#include "words/reading.hpp"

namespace wordeq::functions {
namespace {

constexpr std::size_t most_spelled_symbols = 200'000;
constexpr std::size_t most_profiled_states = 3000;

}  // namespace

std::optional<Word> without_names(const Word& word, const Store& store) {
  Word spelled;
  Word pending(word.rbegin(), word.rend());
  for (std::size_t steps = 0; !pending.empty(); ++steps) {
    const Symbol symbol = pending.back();
    pending.pop_back();
    if (!symbol.is_power()) {
      spelled.push_back(symbol);
    } else if (store[symbol].is_name() && steps < most_spelled_symbols) {
      pending.insert(pending.end(), store[symbol].base.rbegin(), store[symbol].base.rend());
    } else {
      return std::nullopt;
    }
  }
  return spelled;
}

Skeleton::Skeleton(Store& store, Budget& budget)
    : store_(store), budget_(budget), solver_(budget), tableau_(budget), meanings_(1) {
  solver_.add({new_guard()});
}

Literal Skeleton::add_node(Formula::Node node) {
  budget_.spend(100);
  nodes_.nodes.push_back(std::move(node));
  const Literal literal = solver_.new_variable();
  meanings_.emplace_back();
  if (nodes_[literal].parts.empty()) {
    meanings_.back().unknowns =
        nodes_.goal_of(std::array{literal}, store_.languages()).unknowns(store_);
  }
  return literal;
}

void Skeleton::extend(const Formula& formula) {
  for (auto node = static_cast<Literal>(images_.size()); node <= std::ssize(formula.nodes);
       ++node) {
    budget_.spend(30);
    const auto& [atom, parts, relator] = formula[node];
    if (!parts.empty()) {
      std::vector<Literal> own;
      std::ranges::transform(parts, std::back_inserter(own),
                             [&](Literal part) { return image(part); });
      images_.push_back(add_conjunction(std::move(own)));
    } else if (const auto* sides = std::get_if<Equation>(&atom)) {
      images_.push_back(add_equation(*sides));
    } else if (const auto* membership = std::get_if<Membership>(&atom)) {
      images_.push_back(add_membership(*membership));
    } else {
      images_.push_back(at_least_zero(std::get<Constraint>(atom).term));
    }
  }
}

Literal Skeleton::add_conjunction(std::vector<Literal> parts) {
  std::erase(parts, truth);
  if (std::ranges::count(parts, -truth) > 0) {
    return -truth;
  }
  if (parts.size() <= 1) {
    return parts.empty() ? truth : parts[0];
  }
  Literal& literal = conjunctions_[parts];
  if (literal == 0) {
    literal = add_node({{}, parts});
    Clause converse{literal};
    for (const Literal part : parts) {
      solver_.add({-literal, part});
      converse.push_back(-part);
    }
    solver_.add(std::move(converse));
  }
  return literal;
}

/// Bounds on one form imply one another through their neighbours.
Literal Skeleton::at_least_zero(Term term) {
  if (term.is_evident() || term.is_evidently_negative()) {
    return term.is_evident() ? truth : -truth;
  }
  if (term.entries().front().coefficient.sign() < 0) {
    return -at_least_zero(-term - 1);
  }
  budget_.spend(20 + term.cost());
  term.divide(term.content());
  const Column column = tableau_.column_of(term - term.constant);
  std::map<Integer, Literal>& known = bounds_[column];
  const auto [entry, is_new] = known.try_emplace(-term.constant);
  if (is_new) {
    entry->second = add_node({Constraint{std::move(term)}});
    meanings_.back().column = column;
    meanings_.back().least = entry->first;
    if (entry != known.begin()) {
      add_lemma({entry->second, -std::prev(entry)->second});
    }
    if (std::next(entry) != known.end()) {
      add_lemma({-entry->second, std::next(entry)->second});
    }
  }
  return entry->second;
}

Literal Skeleton::add_equation(const Equation& sides) {
  if (sides[0] == sides[1]) {
    return truth;
  }
  Literal& literal = equations_[{std::ranges::min(sides), std::ranges::max(sides)}];
  if (literal != 0) {
    return literal;
  }
  literal = add_node({sides});
  const std::size_t first = is_short(sides[0], store_) ? 1 : 0;
  std::optional<Word> left = without_names(sides.at(first), store_);
  std::optional<Word> right = without_names(sides.at(1 - first), store_);
  if (left && right) {
    if (is_short(*right, store_)) {
      meanings_.back().profiles[0] =
          profile_of(store_.languages().complement(language_of(*right, store_)));
    }
    meanings_.back().words = {std::move(*left), std::move(*right)};
  }
  const Term excess = store_.length_difference(sides[0], sides[1]);
  add_lemma({literal, -at_least_zero(excess)});
  add_lemma({literal, -at_least_zero(-excess)});
  if (sides[0].empty() || sides[1].empty()) {
    add_lemma({-literal, at_least_zero(excess), at_least_zero(-excess)});
  }
  return literal;
}

Literal Skeleton::add_membership(const Membership& membership) {
  if (store_.languages().has_empty_word(membership.language)) {
    return -add_membership({membership.word, store_.languages().complement(membership.language)});
  }
  const Profile* profile = profile_of(membership.language);
  Literal& literal =
      memberships_[{membership.word, profile != nullptr ? profile->language : membership.language}];
  if (literal != 0) {
    return literal;
  }
  literal = add_node({membership});
  if (std::optional<Word> word = without_names(membership.word, store_);
      word && profile != nullptr) {
    meanings_.back().words = {std::move(*word)};
    meanings_.back().profiles = {profile_of(store_.languages().complement(profile->language)),
                                 profile};
    bound_length(literal, membership.word);
    bound_length(-literal, membership.word);
  }
  return literal;
}

const Profile* Skeleton::profile_of(Language language) {
  Languages& languages = store_.languages();
  const std::optional<Language> minimal =
      languages.minimal(language, most_profiled_states + languages.distance(language), budget_);
  return !minimal
             ? nullptr
             : &profiles_.try_emplace(*minimal, *minimal, languages, sets_, budget_).first->second;
}

void Skeleton::bound_length(Literal literal, const Word& word) {
  const Profile* profile = meaning(literal).profiles.at(literal > 0 ? 1 : 0);
  if (profile == nullptr) {
    return;
  }
  const Lengths& lengths = *store_.languages().lengths(profile->language, SIZE_MAX, budget_);
  if (lengths.progressions().empty()) {
    return add_lemma({literal});
  }
  const Progression hull = lengths.hull();
  const Term length = store_.length(word);
  add_lemma({literal, -at_least_zero(length - hull.first)});
  if (hull.last()) {
    add_lemma({literal, -at_least_zero(*hull.last() - length)});
  }
}

void Skeleton::add_lemma(const Cube& cube) {
  if (std::ranges::count(cube, -truth) > 0) {
    return;
  }
  Cube kept = cube;
  std::erase(kept, truth);
  const std::size_t clause = solver_.add(negated(kept));
  lemmas_.emplace_back(clause, std::move(kept));
}

std::optional<Cube> Skeleton::assert_bounds() {
  const std::size_t stable = solver_.take_stable_size();
  stable_size_ = std::min(stable_size_, stable);
  asserted_ = std::min(asserted_, stable);
  tableau_.keep_before(asserted_);
  for (; asserted_ < solver_.trail().size(); ++asserted_) {
    const Literal literal = solver_.trail()[asserted_];
    if (const Meaning& bound = meaning(literal); bound.column) {
      const bool is_upper = literal < 0;
      if (std::optional<Cube> conflict = tableau_.bound(
              *bound.column, is_upper, bound.least - (is_upper ? 1 : 0), literal, asserted_)) {
        return conflict;
      }
    }
  }
  return tableau_.solve();
}

bool Skeleton::settle() {
  stable_size_ = SIZE_MAX;
  while (solver_.propagate()) {
    const std::optional<Cube> conflict = assert_bounds();
    if (!conflict) {
      return true;
    }
    add_lemma(*conflict);
  }
  return false;
}

Integer Skeleton::slack(Literal bound) const {
  const Integer excess = tableau_.value(*meaning(bound).column) - meaning(bound).least;
  return bound > 0 ? excess : -excess - 1;
}

std::vector<Cube> Skeleton::used_lemmas() const {
  const std::vector<bool> is_used = solver_.core();
  std::vector<Cube> used;
  for (const auto& [clause, cube] : lemmas_) {
    if (is_used[clause]) {
      used.push_back(cube);
    }
  }
  return used;
}

}  // namespace wordeq::functions
