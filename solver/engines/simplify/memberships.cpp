// The normal form of memberships. Every step keeps the solutions exactly, so what it replaces is
// dropped.
#include <algorithm>

#include "engines/simplify/flow.hpp"
#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

/// A product of minimal automata is worth more states than an expression is.
constexpr std::size_t most_states_of_product = 50'000;
constexpr std::size_t longest_spelled_end = 64;

/// The constraints that mention a variable's length and nothing else.
struct Bounds {
  Indices constraints;
  Integer least;
  std::optional<Integer> most;

  void add(std::size_t index, const Constraint& constraint) {
    constraints.push_back(index);
    const Integer& coefficient = constraint.term.entries().front().coefficient;
    const Integer bound = -coefficient.sign() * constraint.term.constant;
    if (constraint.is_equality || coefficient.sign() > 0) {
      least = std::max(least, ceil_div(bound, abs(coefficient)));
    }
    if (constraint.is_equality || coefficient.sign() < 0) {
      const Integer limit = floor_div(bound, abs(coefficient));
      most = std::min(most.value_or(limit), limit);
    }
  }
  bool allows(const Integer& length) const { return least <= length && (!most || length <= *most); }
};

class MembershipSettler {
 public:
  MembershipSettler(Derivation& derivation, const Style& style)
      : derivation_(derivation),
        style_(style),
        store_(derivation.store()),
        languages_(store_.languages()),
        budget_(derivation.workspace().budget),
        memberships_(derivation.goal().memberships) {}

  Outcome run() {
    const std::size_t before = derivation_.steps();
    for (std::size_t i = 0; i < memberships_.size(); ++i) {
      normalise(derivation_, Atom::membership(i), style_);
    }
    budget_.spend(derivation_.goal().cost() + 40 * memberships_.size());
    const std::vector<Indices> groups = memberships_by_word(derivation_.goal());
    find_lone_variables();
    for (const auto pass : {&MembershipSettler::decide, &MembershipSettler::merge,
                            &MembershipSettler::shorten, &MembershipSettler::replace}) {
      for (auto group = groups.begin(); group != groups.end() && !has_substituted_; ++group) {
        if ((this->*pass)(*group) == Outcome::refuted) {
          return Outcome::refuted;
        }
      }
      if (!spent_.memberships.empty()) {
        std::ranges::sort(spent_.memberships);
        std::ranges::sort(spent_.constraints);
        derivation_.drop(spent_);
      }
      if (derivation_.steps() != before) {
        break;
      }
    }
    return Outcome::open;
  }

 private:
  const Word& word_of(const Indices& group) const { return memberships_[group.front()].word; }

  Stretch whole(const Indices& group) const {
    return {Atom::membership(group.front()), 0, {0}, word_of(group).size()};
  }

  Outcome spend(const Indices& group) {
    spent_.memberships.insert(spent_.memberships.end(), group.begin(), group.end());
    return Outcome::open;
  }

  Outcome refute_as_empty(const Indices& group) {
    derivation_.lengths(group.front(), {});
    return Outcome::refuted;
  }

  Outcome refute_alone(std::size_t membership) {
    derivation_.regular({Atom::membership(membership), 0, {0}, 0}, {});
    return Outcome::refuted;
  }

  /// A variable is lone if only its own memberships and bounds mention it.
  void find_lone_variables() {
    const Goal& goal = derivation_.goal();
    for (const auto* pairs : {&goal.equations, &goal.disequations}) {
      for (const auto& [left, right] : *pairs) {
        store_.collect(left, entangled_);
        store_.collect(right, entangled_);
      }
    }
    for (const Membership& membership : memberships_) {
      if (membership.word.size() != 1 || !membership.word[0].is_variable()) {
        store_.collect(membership.word, entangled_);
      }
    }
    for (const Constraint& constraint : goal.constraints) {
      if (constraint.term.entries().size() > 1 ||
          !constraint.term.has_only(Unknown::Kind::length)) {
        store_.collect(constraint.term, entangled_);
      }
    }
    sort_unique(entangled_);
  }

  bool is_lone(const Word& word) const {
    return word.size() == 1 && word[0].is_variable() && !contains(entangled_, word[0].variable());
  }

  /// Decides the memberships of constants and of lone variables.
  Outcome decide(const Indices& group) {
    if (!store_.is_constant(word_of(group))) {
      return is_lone(word_of(group)) ? choose_value(group) : Outcome::open;
    }
    WordReader reader(store_, budget_);
    for (const std::size_t index : group) {
      if (!reader.matches(word_of(group), memberships_[index].language)) {
        return refute_alone(index);
      }
    }
    return spend(group);
  }

  /// If no length fits the bounds, the variable is left to the arithmetic.
  Outcome choose_value(const Indices& group) {
    const Unknown variable = word_of(group)[0].variable();
    Bounds bounds;
    const std::vector<Constraint>& constraints = derivation_.goal().constraints;
    for (std::size_t i = 0; i < constraints.size(); ++i) {
      if (constraints[i].term.find(variable) != nullptr) {
        bounds.add(i, constraints[i]);
      }
    }
    const Language language = joint_language(derivation_, group);
    const std::optional<std::u32string> found = languages_.some_word(language, budget_);
    if (!found) {
      return refute_as_empty(group);
    }
    if (bounds.allows(Integer::of_size(found->size()))) {
      derivation_.choose(variable, to_word(*found));
    } else {
      const Lengths& lengths = *languages_.lengths(language, SIZE_MAX, budget_);
      const std::optional<Integer> length = lengths.first_from(bounds.least);
      if (!length || !bounds.allows(*length)) {
        return Outcome::open;
      }
      if (derivation_.is_solving()) {
        derivation_.choose(variable, to_word(lengths.word(*length, 0, budget_), store_));
      }
    }
    spent_.constraints.insert(spent_.constraints.end(), bounds.constraints.begin(),
                              bounds.constraints.end());
    return spend(group);
  }

  Outcome merge(const Indices& group) {
    if (is_lone(word_of(group))) {
      return Outcome::open;
    }
    const bool are_minimal = std::ranges::all_of(
        group, [&](std::size_t i) { return languages_.is_minimal(memberships_[i].language); });
    const std::optional<Language> joint =
        languages_.minimal(joint_language(derivation_, group),
                           are_minimal ? most_states_of_product : most_states_at_once, budget_);
    if (!joint || *joint == Language::none) {
      return joint ? refute_as_empty(group) : Outcome::open;
    }
    if (*joint == Language::all) {
      return spend(group);
    }
    Indices others = group;
    const auto kept =
        std::ranges::find(others, *joint, [&](std::size_t i) { return memberships_[i].language; });
    if (kept != others.end()) {
      others.erase(kept);
    } else {
      derivation_.narrow(whole(group), *joint);
    }
    return spend(others);
  }

  Outcome shorten(const Indices& group) {
    for (const std::size_t index : group) {
      if (word_of(group).size() > 1 && languages_.is_minimal(memberships_[index].language) &&
          shorten_word(index) == Outcome::refuted) {
        return Outcome::refuted;
      }
    }
    return Outcome::open;
  }

  /// Moves past the constants at the ends, or else past a first symbol that leaves one state.
  Outcome shorten_word(std::size_t index) {
    const Membership membership = memberships_[index];
    const WordView word = membership.word;
    const auto is_open = [&](Symbol symbol) { return !store_.is_constant({&symbol, 1}); };
    std::size_t from = std::ranges::find_if(word, is_open) - word.begin();
    const std::size_t to = word.rend() - std::find_if(word.rbegin(), word.rend(), is_open);
    Flow& flow = flow_ ? *flow_ : flow_.emplace(derivation_);
    std::optional<State> state = flow.state_after(membership.language, 0, word.first(from));
    if (to - from == word.size()) {
      const States viable = flow.viable_states(membership);
      if (viable.size() != 1) {
        return viable.empty() ? refute_alone(index) : Outcome::open;
      }
      state = viable.front();
      from = 1;
      if (const Language first = flow.leading_to(membership, *state);
          first != flow.language(word[0])) {
        derivation_.narrow({Atom::membership(index), 0, {0}, 1}, first);
        flow.set_language(word[0], first);
      }
    }
    if (!state) {
      return refute_alone(index);
    }
    const States ends = flow.states_before(membership.language, word.subspan(to));
    derivation_.narrow(
        {Atom::membership(index), 0, {from}, to - from},
        languages_.between(membership.language, *state, ends, Language::all, budget_));
    return spend({index});
  }

  /// Says a single symbol's membership by a substitution, or by constraints.
  Outcome replace(const Indices& group) {
    const Language language = memberships_[group.front()].language;
    if (group.size() > 1 || !languages_.is_minimal(language)) {
      return Outcome::open;
    }
    const Symbol symbol = word_of(group).front();
    const bool is_single = word_of(group).size() == 1;
    const Automaton& automaton = languages_.automaton(language);
    if ((is_about_lengths_only(automaton) && !style_.keeps_languages) ||
        (is_single && symbol.is_power() && is_short_constant(store_[symbol].base, store_))) {
      const Progressions& progressions = languages_.lengths(language, 0, budget_)->progressions();
      if (progressions.size() == 1) {
        derivation_.enter(derivation_.lengths(group.front(), progressions).front());
        return spend(group);
      }
    }
    return is_single && symbol.is_variable() ? unfold(group, automaton) : Outcome::open;
  }

  Outcome unfold(const Indices& group, const Automaton& automaton) {
    const Unknown variable = word_of(group).front().variable();
    if (const std::optional<Shape> shape = exact_shape(automaton);
        shape && (style_.gathers_powers || shape->root->empty())) {
      derivation_.unfold(variable, *shape);
      has_substituted_ = true;
      return spend(group);
    }
    if (style_.keeps_narrowed) {
      const Shape ends = common_ends(automaton);
      const std::size_t size = ends.prefix.size() + ends.suffix.size();
      has_substituted_ = size > 0 && size <= longest_spelled_end;
      if (has_substituted_) {
        derivation_.unfold(variable, ends);
      }
    }
    return Outcome::open;
  }

  Derivation& derivation_;
  const Style& style_;
  Store& store_;
  Languages& languages_;
  Budget& budget_;
  const std::vector<Membership>& memberships_;
  Unknowns entangled_;
  std::optional<Flow> flow_;
  Selection spent_;
  bool has_substituted_ = false;
};

}  // namespace

Outcome settle_memberships(Derivation& derivation, const Style& style) {
  return derivation.goal().memberships.empty() ? Outcome::open
                                               : MembershipSettler(derivation, style).run();
}

}  // namespace wordeq
