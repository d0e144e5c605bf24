// The product of the languages on one side of an equation holds the value of the other side. That
// narrows the language of each variable there, which may narrow others in turn.
#include <algorithm>

#include "engines/simplify/flow.hpp"
#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

constexpr std::size_t longest_narrowed_equation = 400;
constexpr std::size_t largest_side_automaton = 20'000;
/// How many more states a language may have for being narrowed.
constexpr std::size_t most_added_states = 32;

class Narrower {
 public:
  explicit Narrower(Derivation& derivation)
      : derivation_(derivation),
        languages_(derivation.store().languages()),
        budget_(derivation.workspace().budget),
        flow_(derivation) {}

  Outcome run(const Style& style) {
    for (std::size_t round = 0; round <= style.narrowing_rounds; ++round) {
      const std::size_t before = findings_.size();
      for (std::size_t i = 0; i < derivation_.goal().equations.size(); ++i) {
        if (is_worth_it(derivation_.equation(i)) && is_refuted(i, round < style.narrowing_rounds)) {
          return Outcome::refuted;
        }
      }
      if (findings_.size() == before) {
        break;
      }
    }
    if (style.keeps_narrowed) {
      apply_findings();
    }
    return Outcome::open;
  }

 private:
  bool is_worth_it(const Equation& equation) const {
    const Store& store = derivation_.store();
    const auto has_membership = [&](Symbol symbol) { return flow_.has_membership(symbol); };
    // The checker spells out every constant base.
    const auto is_long = [&](Symbol symbol) { return is_long_power(symbol, store); };
    const auto any = [&](const auto& holds) {
      return std::ranges::any_of(equation[0], holds) || std::ranges::any_of(equation[1], holds);
    };
    return equation[0].size() + equation[1].size() <= longest_narrowed_equation &&
           any(has_membership) && !any(is_long);
  }

  std::optional<Automaton> automaton_of(WordView side) {
    Automaton automaton{{{}}, {0}, {0}};
    for (const Symbol symbol : side) {
      const char32_t letter = symbol.index();
      if (symbol.is_letter()) {
        concatenate(automaton, {{{{letter, letter, 1}}, {}}, {0}, {1}});
      } else {
        concatenate(automaton, languages_.automaton(flow_.language(symbol)));
      }
      if (automaton.size() > largest_side_automaton) {
        return std::nullopt;
      }
    }
    budget_.spend(6 * automaton.cost());
    return automaton;
  }

  bool is_refuted(std::size_t equation, bool narrows) {
    for (std::size_t side = 0; side < (narrows ? 2 : 1); ++side) {
      const WordView word = derivation_.side(equation, side);
      const std::optional<Automaton> other = automaton_of(derivation_.side(equation, 1 - side));
      if (!other) {
        continue;
      }
      const std::vector<States> reached = flow_.forward(*other, other->initial, word);
      if (common_states(reached.back(), other->accepting).empty()) {
        apply_findings();
        derivation_.regular({equation, side, {0}, 0}, {});
        return true;
      }
      if (narrows) {
        narrow_side({equation, side}, *other, reached);
      }
    }
    return false;
  }

  void narrow_side(const Site& site, Automaton other, const std::vector<States>& reached) {
    const WordView word = derivation_.side(site.atom, site.side);
    const std::vector<States> useful = flow_.backward(reversed(other), word);
    for (std::size_t i = 0; i < word.size(); ++i) {
      if (!word[i].is_variable()) {
        continue;
      }
      const Language old = flow_.language(word[i]);
      const Automaton& own = languages_.automaton(old);
      other.initial = common_states(reached[i], useful[i]);
      other.accepting = common_states(reached[i + 1], useful[i + 1]);
      const std::size_t most_states = own.size() + most_added_states;
      const std::optional<Language> narrowed =
          languages_.minimal(product(other, own, budget_), 4 * most_states, budget_);
      if (narrowed && *narrowed != old && languages_.automaton(*narrowed).size() <= most_states) {
        flow_.set_language(word[i], *narrowed);
        findings_.emplace_back(Stretch{site.atom, site.side, {i}, 1}, *narrowed);
      }
    }
  }

  void apply_findings() {
    for (const auto& [stretch, language] : findings_) {
      derivation_.narrow(stretch, language);
    }
  }

  Derivation& derivation_;
  Languages& languages_;
  Budget& budget_;
  Flow flow_;
  std::vector<std::pair<Stretch, Language>> findings_;
};

}  // namespace

Outcome narrow_languages(Derivation& derivation, const Style& style) {
  const Goal& goal = derivation.goal();
  return goal.memberships.empty() || goal.equations.empty() ? Outcome::open
                                                            : Narrower(derivation).run(style);
}

}  // namespace wordeq
