#include "engines/nielsen/spelling.hpp"

#include <algorithm>

#include "engines/simplify/flow.hpp"
#include "words/fingerprint.hpp"

namespace wordeq {
namespace {

constexpr std::size_t attempts_per_disequation = 12;

class Speller {
 public:
  Speller(Derivation& derivation, Solution& solution)
      : derivation_(derivation),
        goal_(derivation.goal()),
        store_(derivation.store()),
        budget_(derivation.workspace().budget),
        solution_(solution),
        fingerprints_(store_) {}

  std::optional<Move> run() {
    for (const Indices& group : memberships_by_word(goal_)) {
      const Word& word = goal_.memberships[group.front()].word;
      if (word.empty() || !word[0].is_variable() || word[0].is_mirrored()) {
        return Move{};
      }
      const Unknown variable = word[0].variable();
      const Lengths* lengths = store_.languages().lengths(
          joint_language(derivation_.goal(), group, store_), SIZE_MAX, budget_);
      if (!lengths->contains(length_of(variable))) {
        return Move{Move::Type::lengths, {Atom::membership(group.front())}};
      }
      languages_[variable] = {group.front(), lengths};
      respell(variable, 0);
    }
    return repair();
  }

 private:
  struct Known {
    std::size_t membership;
    const Lengths* lengths;
  };

  Integer length_of(Unknown variable) const { return solution_.evaluate(Term(variable), store_); }

  void respell(Unknown variable, Hash seed) {
    const auto known = languages_.find(variable);
    if (known != languages_.end()) {
      const Lasso lasso = known->second.lengths->word(length_of(variable), seed, budget_);
      solution_.set(variable, to_word(lasso, store_), store_);
    } else if (!length_of(variable).is_zero()) {
      // A letter that is unlikely to occur elsewhere, readable while that is enough.
      constexpr char32_t small_letters = 26;
      constexpr char32_t first_ideograph = 0x4E00;
      const auto letter = static_cast<char32_t>(
          seed < small_letters ? 'a' + seed : first_ideograph + seed % first_ideograph);
      solution_.set(variable, store_.power(Word{Symbol::letter(letter)}, length_of(variable)),
                    store_);
    }
  }

  bool fails(const Equation& sides) {
    budget_.spend(40 + 10 * (sides[0].size() + sides[1].size()));
    return fingerprints_.are_equal(solution_.evaluate(sides[0], store_),
                                   solution_.evaluate(sides[1], store_), budget_);
  }

  Unknowns variables_of(const Equation& sides) const {
    Unknowns variables = Goal{{sides}, {}}.unknowns(store_);
    std::erase_if(variables, [](Unknown each) { return !each.is(Unknown::Kind::length); });
    return variables;
  }

  /// Spells variables of failing disequations anew, at random, until a pass finds none.
  std::optional<Move> repair() {
    Hash seed = 0;
    for (std::size_t pass = 1; true; ++pass) {
      const Hash before = seed;
      for (std::size_t i = 0; i < goal_.disequations.size(); ++i) {
        if (!fails(goal_.disequations[i])) {
          continue;
        }
        Unknowns variables = variables_of(goal_.disequations[i]);
        std::erase_if(variables, [&](Unknown each) { return length_of(each).is_zero(); });
        if (variables.empty() || pass == attempts_per_disequation) {
          return move_on(i);
        }
        ++seed;
        respell(variables[mix(0, seed) % variables.size()], seed);
      }
      if (seed == before) {
        return std::nullopt;
      }
    }
  }

  Move move_on(std::size_t disequation) {
    const Equation& sides = goal_.disequations[disequation];
    const Unknowns variables = variables_of(sides);
    for (const Unknown variable : variables) {
      if (length_of(variable).is_zero()) {
        return split_on(variable);
      }
    }
    const auto is_one_letter = [&](const Word& side) {
      return side.size() == 1 && side[0].is_variable() &&
             derivation_.knows(1 - Term(side[0].variable()));
    };
    for (const Word& side : sides) {
      if (is_one_letter(side) && side[0].is_mirrored()) {
        return split_on_letter(side[0].variable());
      }
    }
    // Two letters differ in their only place, so `differ` would lead nowhere.
    for (const Unknown variable : variables) {
      if (std::ranges::all_of(sides, is_one_letter) && languages_.contains(variable)) {
        Symbol letter = solution_.evaluate(Word{Symbol::of(variable)}, store_).front();
        for (; letter.is_power(); letter = store_[letter].base.front()) {
        }
        return {Move::Type::letter,
                {Atom::membership(languages_.at(variable).membership)},
                letter.index()};
      }
    }
    return {Move::Type::differ, {Atom::disequation(disequation)}};
  }

  Derivation& derivation_;
  const Goal& goal_;
  Store& store_;
  Budget& budget_;
  Solution& solution_;
  Fingerprints fingerprints_;
  std::map<Unknown, Known> languages_;
};

}  // namespace

std::optional<Move> choose_letters(Derivation& derivation, Solution& solution) {
  return Speller(derivation, solution).run();
}

}  // namespace wordeq
