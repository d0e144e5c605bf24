#include "proof/solution.hpp"

#include <algorithm>
#include <utility>

#include "proof/letters.hpp"
#include "words/fingerprint.hpp"
#include "words/reading.hpp"

namespace wordeq {
namespace {

/// A longer value is given a name when it is used, so that values stay small as programs.
constexpr std::size_t longest_inline_value = 24;

Word repeated(WordView base, const Integer& copies, Store& store) {
  if (copies * Integer::of_size(base.size()) > Integer::of_size(longest_inline_value)) {
    return store.power(base, copies);
  }
  Word word;
  for (Integer i; !base.empty() && i < copies; i += 1) {
    append(word, base);
  }
  return word;
}

}  // namespace

Solution::Solution(const Point& point, Store& store, Symbol letter) {
  for (const auto& [unknown, value] : point.entries()) {
    if (!unknown.is(Unknown::Kind::product)) {
      set_size(unknown, value, store, letter);
    }
  }
}

void Solution::set_size(Unknown unknown, const Integer& size, Store& store, Symbol letter) {
  if (unknown.is(Unknown::Kind::length)) {
    set(unknown, repeated(Word{letter}, size, store), store);
  } else {
    set_number(unknown, size);
  }
}

void Solution::set(Unknown variable, Word value, Store& store) {
  numbers_[variable] = store.length(value).constant;
  words_[variable] = value.size() > longest_inline_value ? store.power(value, 1) : std::move(value);
}

void Solution::adopt(const Solution& other, const Unknowns& unknowns, Store& other_store,
                     Store& store) {
  std::map<Symbol, Symbol> adopted;
  for (const Unknown unknown : unknowns) {
    if (unknown.is(Unknown::Kind::length)) {
      const Word value = other.evaluate(Word{Symbol::of(unknown)}, other_store);
      set(unknown, store.adopt(value, other_store, adopted), store);
    } else {
      set_number(unknown, other.number(unknown, other_store));
    }
  }
}

Integer Solution::number(Unknown unknown, const Store& store) const {
  if (!unknown.is(Unknown::Kind::product)) {
    const auto entry = numbers_.find(unknown);
    return entry == numbers_.end() ? Integer() : entry->second;
  }
  Integer product = 1;
  for (const Unknown factor : store.factors(unknown)) {
    product = product * number(factor, store);
  }
  return product;
}

Integer Solution::evaluate(const Term& term, const Store& store) const {
  Integer total = term.constant;
  for (const auto& [unknown, coefficient] : term.entries()) {
    total += coefficient * number(unknown, store);
  }
  return total;
}

Word Solution::evaluate(WordView word, Store& store) const {
  std::map<Symbol, Word> powers;
  const auto spell = [&](WordView symbols) {
    Word value;
    for (const Symbol symbol : symbols) {
      if (symbol.is_letter() || (symbol.is_power() && store[symbol].is_constant())) {
        value.push_back(symbol);
      } else if (symbol.is_power()) {
        append(value, powers.at(symbol));
      } else if (const auto entry = words_.find(symbol.variable()); entry != words_.end()) {
        append(value, symbol.is_mirrored() ? store.mirror(entry->second) : entry->second);
      }
    }
    return value;
  };
  const auto is_open = [&](Symbol symbol) { return !store[symbol].is_constant(); };
  for (const Symbol symbol : store.powers_in(word, is_open)) {
    const Power& power = store[symbol];
    powers[symbol] = repeated(spell(power.base), evaluate(power.exponent, store), store);
  }
  return spell(word);
}

bool Solution::satisfies(const std::vector<Constraint>& constraints, const Store& store) const {
  return std::ranges::all_of(constraints, [&](const Constraint& constraint) {
    const int sign = evaluate(constraint.term, store).sign();
    return sign == 0 || (sign > 0 && !constraint.is_equality);
  });
}

/// Takes the allowed value that is nearest to 0.
void Solution::choose_within(Unknown unknown, const Change::Bounds& bounds, Store& store) {
  set_number(unknown, 0);
  Integer value;
  for (const auto& [term, is_equality] : bounds) {
    const Integer coefficient = term.coefficient(unknown);
    const Integer rest = evaluate(term, store);
    if (is_equality || coefficient.sign() > 0) {
      value = is_equality ? ceil_div(-rest, coefficient)
                          : std::max(value, ceil_div(-rest, coefficient));
    } else {
      value = std::min(value, floor_div(rest, -coefficient));
    }
  }
  set_size(unknown, value, store, Symbol::letter('a'));
}

void Solution::expand(Change::Meanings meanings, Workspace& workspace) {
  Store& store = workspace.store;
  for (auto& [letter, meaning] : meanings) {
    meaning = evaluate(meaning, store);
  }
  WordEditor editor(store, [&](const Word& word) {
    workspace.budget.spend(20 + 2 * word.size());
    Word result;
    for (const Symbol symbol : word) {
      const auto entry = meanings.find(symbol);
      append(result, entry != meanings.end() ? WordView(entry->second) : WordView(&symbol, 1));
    }
    return result;
  });
  for (auto [variable, value] : std::exchange(words_, {})) {
    editor.apply(value);
    set(variable, std::move(value), store);
  }
}

void Solution::undo(std::span<const Change> changes, Workspace& workspace) {
  Store& store = workspace.store;
  for (auto change = changes.rbegin(); change != changes.rend(); ++change) {
    workspace.budget.spend(50);
    if (const Word* word = std::get_if<Word>(&change->value)) {
      set(change->unknown, evaluate(*word, store), store);
    } else if (const Term* term = std::get_if<Term>(&change->value)) {
      set_number(change->unknown, evaluate(*term, store));
    } else if (const auto* meanings = std::get_if<Change::Meanings>(&change->value)) {
      expand(*meanings, workspace);
    } else if (const auto* system = std::get_if<Change::System>(&change->value)) {
      for (const Unknown unknown : Goal{{}, system->constraints}.unknowns(store)) {
        set_size(unknown, system->point.coefficient(unknown), store, Symbol::letter('a'));
      }
    } else {
      choose_within(change->unknown, std::get<Change::Bounds>(change->value), store);
    }
  }
}

bool is_solution(const Goal& goal, const Solution& solution, Workspace& workspace) {
  Store& store = workspace.store;
  Fingerprints fingerprints(store);
  WordReader reader(store, workspace.budget);
  const auto differs = [&](const Equation& sides) {
    return !fingerprints.are_equal(solution.evaluate(sides[0], store),
                                   solution.evaluate(sides[1], store), workspace.budget);
  };
  const auto matches = [&](const Membership& membership) {
    return reader.matches(solution.evaluate(membership.word, store), membership.language);
  };
  return solution.satisfies(goal.constraints, store) &&
         std::ranges::all_of(goal.disequations, differs) &&
         std::ranges::all_of(goal.memberships, matches) &&
         std::ranges::none_of(goal.equations, differs);
}

}  // namespace wordeq
