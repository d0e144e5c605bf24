// The normal form of memberships. Every step keeps the solutions exactly, so what it replaces is
// dropped.
#include <algorithm>

#include "engines/simplify/flow.hpp"
#include "engines/simplify/lone_variables.hpp"
#include "proof/letters.hpp"

namespace wordeq {
namespace {

/// An expression gets its minimal automaton here only if that is cheap: a few thousand states
/// beyond those that its shortest word needs. A product of minimal automata is worth more.
constexpr std::size_t most_states_at_once = 3000;
constexpr std::size_t most_states_of_product = 50'000;
constexpr std::size_t longest_spelled_end = 64;

class MembershipSettler {
 public:
  MembershipSettler(Derivation& derivation, const Style& style)
      : derivation_(derivation),
        style_(style),
        store_(derivation.store()),
        languages_(store_.languages()),
        budget_(derivation.workspace().budget),
        memberships_(derivation.goal().memberships),
        lone_(derivation) {}

  Outcome run() {
    const std::size_t before = derivation_.steps();
    budget_.spend(derivation_.goal().cost() + 40 * memberships_.size());
    const std::vector<Indices> groups = memberships_by_word(derivation_.goal());
    for (const auto pass : {&MembershipSettler::take_out_periods, &MembershipSettler::decide,
                            &MembershipSettler::merge, &MembershipSettler::shorten,
                            &MembershipSettler::turn, &MembershipSettler::replace}) {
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

  Flow& flow() { return flow_ ? *flow_ : flow_.emplace(derivation_); }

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

  /// An expression that only counts letters in rounds becomes a constraint before it can enter a
  /// product, where periods multiply.
  Outcome take_out_periods(const Indices& group) {
    for (const std::size_t index : group) {
      const Language language = memberships_[index].language;
      if (group.size() == 1 || style_.keeps_languages || !languages_.is_blind(language) ||
          store_.is_constant(word_of(group))) {
        continue;
      }
      const Lengths* lengths = languages_.lengths(language, most_states_at_once, budget_);
      if (lengths != nullptr && lengths->progressions().size() == 1 && lengths->hull().step > 1) {
        derivation_.enter(derivation_.lengths(index, lengths->progressions(), true).front());
        spend({index});
      }
    }
    return Outcome::open;
  }

  /// Decides the memberships of constants and of lone variables.
  Outcome decide(const Indices& group) {
    if (!store_.is_constant(word_of(group))) {
      return lone_.has(word_of(group)) ? lone_.settle(group, spent_) : Outcome::open;
    }
    WordReader reader(store_, budget_);
    for (const std::size_t index : group) {
      if (!reader.matches(word_of(group), memberships_[index].language)) {
        return refute_alone(index);
      }
    }
    return spend(group);
  }

  Outcome merge(const Indices& group) {
    if (lone_.has(word_of(group))) {
      return Outcome::open;
    }
    const bool are_minimal = std::ranges::all_of(
        group, [&](std::size_t i) { return languages_.is_minimal(memberships_[i].language); });
    const Language expression = joint_language(derivation_.goal(), group, store_);
    const std::size_t cheap = most_states_at_once + languages_.distance(expression);
    const std::size_t most = style_.keeps_languages ? SIZE_MAX : most_states_of_product;
    const std::optional<Language> joint =
        languages_.minimal(expression, are_minimal ? most : std::min(cheap, most), budget_);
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
      derivation_.merge(group.front(), *joint);
    }
    return spend(others);
  }

  Outcome shorten(const Indices& group) {
    for (const std::size_t index : group) {
      const bool is_minimal = languages_.is_minimal(memberships_[index].language);
      if (word_of(group).size() > 1 &&
          (is_minimal ? shorten_word(index) : compare_with_form(index)) == Outcome::refuted) {
        return Outcome::refuted;
      }
    }
    return Outcome::open;
  }

  /// Without an automaton, all that is asked is whether the language has a word of this form.
  Outcome compare_with_form(std::size_t index) {
    std::vector<Language> factors;
    for (const Symbol symbol : memberships_[index].word) {
      if (is_long_power(symbol, store_)) {
        return Outcome::open;
      }
      factors.push_back(flow().language(symbol));
    }
    const std::array both{languages_.concatenation(factors), memberships_[index].language};
    return languages_.some_word(languages_.intersection(both), budget_) ? Outcome::open
                                                                        : refute_alone(index);
  }

  /// Moves past the constants at the ends, or else past a first symbol that leaves one state.
  Outcome shorten_word(std::size_t index) {
    const Membership membership = memberships_[index];
    const WordView word = membership.word;
    const auto is_open = [&](Symbol symbol) { return !store_.is_constant({&symbol, 1}); };
    std::size_t from = std::ranges::find_if(word, is_open) - word.begin();
    const std::size_t to = word.rend() - std::find_if(word.rbegin(), word.rend(), is_open);
    Flow& flow = this->flow();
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

  /// Comes after `shorten`, which may need what a case distinction has just said about ~X.
  Outcome turn(const Indices& group) {
    if (word_of(group).size() != 1 || !word_of(group).front().is_mirrored()) {
      return Outcome::open;
    }
    for (const std::size_t index : group) {
      derivation_.mirror(index);
    }
    return spend(group);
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
    if (is_single && symbol.is_power() && allows_all_letters(language, symbol)) {
      return spend(group);
    }
    return is_single && symbol.is_variable() ? unfold(group, automaton) : Outcome::open;
  }

  /// True if every word over the letters of a power without word variables is in the language.
  bool allows_all_letters(Language language, Symbol power) {
    if (store_[power].has_variables()) {
      return false;
    }
    std::vector<Language> letters;
    for (const Symbol letter : letters_of({{{Word{power}, {}}}, {}}, store_)) {
      letters.push_back(languages_.range(letter.index(), letter.index()));
    }
    const Language words = languages_.repetition(languages_.either(letters), 0, std::nullopt);
    return languages_.includes(language, *languages_.minimal(words, SIZE_MAX, budget_), budget_);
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
  LoneVariables lone_;
  std::optional<Flow> flow_;
  Selection spent_;
  bool has_substituted_ = false;
};

}  // namespace

Outcome settle_memberships(Derivation& derivation, const Style& style) {
  const std::size_t count = derivation.goal().memberships.size();
  for (std::size_t i = 0; i < count; ++i) {
    normalise(derivation, Atom::membership(i), style);
  }
  return count == 0 ? Outcome::open : MembershipSettler(derivation, style).run();
}

}  // namespace wordeq
