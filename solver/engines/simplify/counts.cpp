// Decides which letters and patterns are worth counting. One equation at a time, a count is a
// single linear equation, and a look at its signs and divisors tells whether it can hold.
#include <algorithm>
#include <utility>

#include "engines/simplify/simplify.hpp"
#include "proof/counting.hpp"

namespace wordeq {
namespace {

using Kind = Unknown::Kind;

constexpr std::size_t longest_equation_for_patterns = 160;
constexpr std::size_t most_patterns = 24;
constexpr std::size_t most_joint_unknowns = 400;

/// The values that the fresh unknowns of a count can add up to.
struct Reach {
  std::optional<Integer> lowest = 0;
  std::optional<Integer> highest = 0;
  Integer divisor;

  void include(const Integer& coefficient, bool is_indicator) {
    divisor = gcd(divisor, coefficient);
    std::optional<Integer>& bound = coefficient.sign() > 0 ? highest : lowest;
    bound = bound && is_indicator ? std::optional(*bound + coefficient) : std::nullopt;
  }
  bool is_everything() const { return !lowest && !highest && divisor == 1; }
};

class Counter {
 public:
  Counter(Derivation& derivation, const Style& style)
      : derivation_(derivation), store_(derivation.store()), style_(style) {}

  Outcome run() {
    const std::size_t equations = derivation_.goal().equations.size();
    const std::size_t before = derivation_.steps();
    for (std::size_t i = 0; i < equations && derivation_.steps() == before; ++i) {
      const Reach reach = reach_of_variables(derivation_.equation(i));
      if (!reach.is_everything() && (by_letters(i, reach) || by_patterns(i))) {
        return Outcome::refuted;
      }
    }
    const bool is_refuted = derivation_.steps() == before && style_.counts_jointly && jointly();
    return is_refuted ? Outcome::refuted : Outcome::open;
  }

  /// Needs no arithmetic: looks only for a letter that one side evidently has more of.
  Outcome glance() {
    for (std::size_t i = 0; i < derivation_.goal().equations.size(); ++i) {
      const Reach reach = reach_of_variables(derivation_.equation(i));
      if (!reach.lowest && !reach.highest) {
        continue;
      }
      for (const auto& [letter, known] : letter_differences(derivation_.equation(i))) {
        if ((reach.lowest && (known - 1).is_evident()) ||
            (reach.highest && known.is_evidently_negative())) {
          refute([&, &counted = letter] {
            derivation_.count_letters(with_partners({counted}, {i}), {i});
          });
          return Outcome::refuted;
        }
      }
    }
    return Outcome::open;
  }

 private:
  Reach reach_of_variables(const Equation& equation) const {
    derivation_.workspace().budget.spend(10 + equation[0].size() + equation[1].size());
    Reach reach;
    const Term difference = store_.length_difference(equation[0], equation[1]);
    for (const auto& [unknown, coefficient] : difference.entries()) {
      if (unknown.is(Kind::length)) {
        reach.include(coefficient, false);
      }
    }
    return reach;
  }

  bool has_mirrors(const Equation& sides) const {
    return store_.has_mirrors(sides[0]) || store_.has_mirrors(sides[1]);
  }

  Word with_partners(Word letters, const Indices& equations) const {
    if (std::ranges::any_of(equations,
                            [&](std::size_t i) { return has_mirrors(derivation_.equation(i)); })) {
      append(letters, store_.mirror(letters));
      std::ranges::sort(letters);
      letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
    }
    return letters;
  }

  /// Like `occurrences`. But where there is a ~X, a letter and its partner count as one, since
  /// only together are they as many in ~X as in X.
  std::map<Symbol, Term> letter_differences(const Equation& equation) {
    std::map<Symbol, Term> differences = occurrences(equation);
    if (store_.involution().partners().empty() || !has_mirrors(equation)) {
      return differences;
    }
    std::map<Symbol, Term> joined;
    for (const auto& [letter, difference] : differences) {
      joined[std::min(letter, store_.mirror(letter))].add(1, difference);
    }
    return joined;
  }

  /// For each letter, its occurrences outside variables on the left less those on the right.
  std::map<Symbol, Term> occurrences(const Equation& equation) {
    std::map<Symbol, Term> differences;
    std::map<Symbol, Term, std::greater<>> powers;  // Outer ones first, with their multiplicities.
    const auto visit = [&](WordView word, const Term& times) {
      derivation_.workspace().budget.spend(20 + word.size());
      std::array<std::uint32_t, 128> ascii{};
      for (const Symbol symbol : word) {
        if (symbol.code() < ascii.size() && word.size() > ascii.size()) {
          ++ascii.at(symbol.code());
        } else if (!symbol.is_variable()) {
          (symbol.is_letter() ? differences[symbol] : powers[symbol]).add(1, times);
        }
      }
      for (char32_t code = 0; code < ascii.size() && word.size() > ascii.size(); ++code) {
        if (ascii.at(code) > 0) {
          differences[Symbol::letter(code)].add(ascii.at(code), times);
        }
      }
    };
    visit(equation[0], 1);
    visit(equation[1], -1);
    for (; !powers.empty(); powers.erase(powers.begin())) {
      const Power& power = store_[powers.begin()->first];
      visit(power.base, store_.multiply(powers.begin()->second, power.exponent));
    }
    return differences;
  }

  /// True if `known` plus something within reach cannot be 0.
  bool is_out_of_reach(const Term& known, const Reach& reach) {
    const Integer divisor = gcd(reach.divisor, known.content());
    return (divisor.is_zero() ? !known.is_zero() : !floor_mod(known.constant, divisor).is_zero()) ||
           (reach.lowest && derivation_.knows(known + *reach.lowest - 1)) ||
           (reach.highest && derivation_.knows(-known - *reach.highest - 1));
  }

  /// What the count says about the exponents, unless that is known already.
  std::optional<Constraint> news(const Term& known, const Reach& reach) {
    if (known.is_constant() || (!reach.lowest && !reach.highest)) {
      return std::nullopt;
    }
    const bool is_exact = reach.divisor.is_zero();
    const Constraint constraint{reach.lowest ? -known : known, is_exact};
    const bool is_known =
        derivation_.knows(constraint.term) && (!is_exact || derivation_.knows(known));
    return is_known ? std::nullopt : std::optional(constraint);
  }

  bool by_letters(std::size_t equation, const Reach& reach) {
    std::optional<std::pair<Symbol, Constraint>> learnt;
    for (const auto& [letter, known] : letter_differences(derivation_.equation(equation))) {
      if (is_out_of_reach(known, reach)) {
        refute([&, &counted = letter] {
          derivation_.count_letters(with_partners({counted}, {equation}), {equation});
        });
        return true;
      }
      if (auto constraint = learnt ? std::nullopt : news(known, reach)) {
        learnt = {letter, std::move(*constraint)};
      }
    }
    if (learnt) {
      Indices counted(1, derivation_.goal().constraints.size());
      derivation_.count_letters(with_partners({learnt->first}, {equation}), {equation});
      while (counted.back() + 1 < derivation_.goal().constraints.size()) {
        counted.push_back(counted.back() + 1);
      }
      derivation_.derive(learnt->second);
      derivation_.drop({}, counted);
    }
    return false;
  }

  /// Only a refutation that is being recorded needs the count written down.
  template <typename Count>
  void refute(const Count& write_count) {
    if (derivation_.is_proving()) {
      write_count();
    }
    derivation_.refute_arithmetic();
  }

  /// Tries the count on a copy, so that a count that refutes nothing leaves no trace.
  bool refute_by_counting(const Word& wanted, const Indices& equations) {
    const Word letters = with_partners(wanted, equations);
    Derivation trial(derivation_.workspace(), derivation_.goal());
    trial.count_letters(letters, equations);
    if (trial.arithmetic().feasibility() != Feasibility::infeasible) {
      return false;
    }
    refute([&] { derivation_.count_letters(letters, equations); });
    return true;
  }

  /// The factors of this size that the two sides spell out a different number of times.
  std::vector<Word> uneven_factors(const Equation& equation, std::size_t size) const {
    std::vector<std::pair<WordView, int>> factors;
    std::array<Word, 2> spelled;
    for (std::size_t side = 0; side < 2; ++side) {
      Word& word = spelled.at(side);
      for (const Symbol symbol : equation.at(side)) {
        const bool is_spelled = symbol.is_power() && store_[symbol].exponent.constant.sign() > 0 &&
                                store_[symbol].base.size() <= longest_equation_for_patterns;
        append(word, is_spelled ? WordView(store_[symbol].base) : WordView(&symbol, 1));
      }
      for (std::size_t i = 0; i + size <= word.size(); ++i) {
        if (const WordView factor = WordView(word).subspan(i, size); is_plain(factor)) {
          factors.emplace_back(factor, side == 0 ? 1 : -1);
        }
      }
    }
    derivation_.workspace().budget.spend(20 + 6 * factors.size());
    std::sort(factors.begin(), factors.end(), [](const auto& a, const auto& b) {
      return std::ranges::lexicographical_compare(a.first, b.first);
    });
    std::vector<Word> uneven;
    int balance = 0;
    for (std::size_t i = 0; i < factors.size() && uneven.size() < most_patterns; ++i) {
      balance += factors[i].second;
      if (i + 1 == factors.size() || !std::ranges::equal(factors[i].first, factors[i + 1].first)) {
        if (std::exchange(balance, 0) != 0) {
          uneven.push_back(to_word(factors[i].first));
        }
      }
    }
    return uneven;
  }

  Unknowns nonempty_variables() const {
    Unknowns variables;
    for (const auto& [term, is_equality] : derivation_.goal().constraints) {
      if (term.entries().size() == 1 && term.has_only(Kind::length) &&
          (is_equality ? term.constant.sign() == -term.entries()[0].coefficient.sign()
                       : term.has_sign(1) && term.constant.sign() < 0)) {
        variables.push_back(term.entries()[0].unknown);
      }
    }
    sort_unique(variables);
    return variables;
  }

  bool by_patterns(std::size_t index) {
    const Equation& equation = derivation_.equation(index);
    const std::size_t symbols = equation[0].size() + equation[1].size();
    if (symbols > longest_equation_for_patterns) {
      return false;
    }
    const Unknowns nonempty = nonempty_variables();
    for (std::size_t size = 2; size <= style_.longest_pattern; ++size) {
      for (const Word& pattern : uneven_factors(equation, size)) {
        derivation_.workspace().budget.spend(40 + 3 * size * symbols);
        PatternCount count(store_, pattern, nonempty, {Kind::integer, 0});
        const Term difference = count.difference(equation);
        Term known = difference.constant;
        Reach reach;
        for (const auto& [unknown, coefficient] : difference.entries()) {
          if (unknown.is(Kind::integer)) {
            reach.include(coefficient, count.is_indicator(unknown));
          } else {
            known.add(coefficient, unknown);
          }
        }
        if (is_out_of_reach(known, reach)) {
          refute([&] { derivation_.count_pattern(pattern, {index}, nonempty); });
          return true;
        }
      }
    }
    return false;
  }

  bool jointly() {
    const Goal& goal = derivation_.goal();
    Indices all;
    Word letters;
    for (const Equation& equation : goal.equations) {
      all.push_back(all.size());
      for (const auto& [letter, known] : occurrences(equation)) {
        if (!known.is_zero()) {
          letters.push_back(letter);
        }
      }
    }
    std::sort(letters.begin(), letters.end());
    letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
    const std::size_t unknowns = goal.unknowns_in_equations(store_).size();
    if (letters.empty() || unknowns > most_joint_unknowns) {
      return false;
    }
    if (letters.size() * unknowns <= most_joint_unknowns / 8) {
      return refute_by_counting(letters, all);
    }
    return all.size() > 1 && std::ranges::any_of(letters, [&](Symbol letter) {
             return refute_by_counting({letter}, all);
           });
  }

  Derivation& derivation_;
  Store& store_;
  Style style_;
};

}  // namespace

Outcome count_at_a_glance(Derivation& derivation) {
  return Counter(derivation, {}).glance();
}

Outcome count(Derivation& derivation, const Style& style) {
  return Counter(derivation, style).run();
}

}  // namespace wordeq
