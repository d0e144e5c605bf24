#include <algorithm>

#include "proof/counting.hpp"

namespace wordeq {

Term LetterCount::in_word(WordView word) {
  Term::Entries entries;
  Term in_powers;
  std::int64_t plain = 0;
  for (const Symbol symbol : word) {
    if (symbol.is_variable()) {
      const auto place = std::ranges::lower_bound(variables_, symbol.variable());
      const Unknown first = symbol.is_mirrored() ? mirrored_ : first_;
      entries.push_back({first.after(std::size_t(place - variables_.begin())), 1});
    } else if (symbol.is_power()) {
      in_powers.add(1, powers_.at(symbol));
    } else if (symbol == letter_) {
      ++plain;
    }
  }
  return Term::sum(std::move(entries), plain) + in_powers;
}

Term LetterCount::difference(const Equation& equation) {
  const auto is_new = [&](Symbol symbol) { return !powers_.contains(symbol); };
  for (const Word& side : equation) {
    for (const Symbol symbol : store_.powers_in(side, is_new)) {
      const Power& power = store_[symbol];
      powers_.emplace(symbol, store_.multiply(power.exponent, in_word(power.base)));
    }
  }
  return in_word(equation[0]) - in_word(equation[1]);
}

void Derivation::count_letters(const Word& letters, const Indices& equations) {
  record("letters", "letters", letters, "equations", equations);
  Unknowns variables;
  std::size_t symbols = 0;
  for (const std::size_t index : equations) {
    for (const Word& side : equation(index)) {
      store().collect(side, variables);
      symbols += side.size();
    }
  }
  sort_unique(variables);
  std::erase_if(variables, [](Unknown unknown) { return !unknown.is(Unknown::Kind::length); });

  const Unknown start = fresh(Unknown::Kind::integer);
  Unknown first = start;
  std::vector<Term> uncounted(variables.begin(), variables.end());
  for (const Symbol letter : letters) {
    workspace_.budget.spend(symbols + 20 * (equations.size() + variables.size()));
    for (std::size_t i = 0; i < variables.size(); ++i) {
      add_constraint({first.after(i)});
      uncounted[i].add(-1, first.after(i));
    }
    const auto partner = std::ranges::find(letters, store().mirror(letter)) - letters.begin();
    LetterCount count(store(), letter, variables, first,
                      start.after(std::size_t(partner) * variables.size()));
    for (const std::size_t index : equations) {
      add_constraint({count.difference(equation(index)), true});
    }
    first = first.after(variables.size());
  }
  for (Term& rest : uncounted) {
    add_constraint({std::move(rest)});
  }
}

std::int64_t PatternCount::cyclic_occurrences(WordView base) const {
  Word repeated = to_word(base);
  while (repeated.size() < base.size() + pattern_.size()) {
    append(repeated, base);
  }
  std::int64_t occurrences = 0;
  for (std::size_t i = 0; i < base.size(); ++i) {
    if (std::ranges::equal(WordView(repeated).subspan(i, pattern_.size()), pattern_)) {
      ++occurrences;
    }
  }
  return occurrences;
}

WordView PatternCount::spell_out(WordView side, std::int64_t sign) {
  if (std::ranges::none_of(side, &Symbol::is_power)) {
    return side;
  }
  Word& word = spelled_.emplace_back();
  for (const Symbol symbol : side) {
    if (!symbol.is_power() || !is_plain(store_[symbol].base)) {
      word.push_back(symbol);
      continue;
    }
    const Power& power = store_[symbol];
    const std::size_t copies = (pattern_.size() + power.base.size() - 2) / power.base.size();
    const Term others = power.exponent - Integer::of_size(copies);
    if (!others.is_evident()) {
      word.push_back(symbol);
      continue;
    }
    for (std::size_t i = 0; i < copies; ++i) {
      append(word, power.base);
    }
    const Term counted = sign * cyclic_occurrences(power.base) * others;
    entries_.insert(entries_.end(), counted.entries().begin(), counted.entries().end());
    constant_ += counted.constant;
  }
  return word;
}

void PatternCount::add_unknown(const Question& question, std::int64_t sign) {
  const auto known = std::ranges::find_if(questions_, [&](const Question& other) {
    return other.symbol == question.symbol && other.taken == question.taken &&
           other.matched == question.matched && std::ranges::equal(other.window, question.window);
  });
  entries_.push_back({first_.after(std::size_t(known - questions_.begin())), sign});
  if (known == questions_.end()) {
    questions_.push_back(question);
  }
}

void PatternCount::add_crossing(Symbol symbol, std::size_t taken, WordView following,
                                std::int64_t sign) {
  const WordView wanted = pattern_.subspan(taken);
  const auto agreed = std::size_t(std::ranges::mismatch(wanted, following).in1 - wanted.begin());
  const WordView missing = wanted.subspan(agreed);
  following = following.subspan(agreed);
  if (missing.empty() && symbol.is_letter()) {
    constant_ += sign;
    return;
  }
  if (!missing.empty() && (following.empty() || following.front().is_letter())) {
    return;
  }
  std::size_t size = 0;
  for (std::size_t covered = 0; covered < missing.size() && size < following.size(); ++size) {
    const Symbol next = following[size];
    if (next.is_letter() && std::ranges::count(missing, next) == 0) {
      break;
    }
    if (next.is_letter() || (next.is_variable() && contains(nonempty_, next.variable()))) {
      ++covered;
    }
  }
  add_unknown({symbol, taken, taken + agreed, following.first(size)}, sign);
}

void PatternCount::add_side(WordView side, std::int64_t sign) {
  for (WordView rest = spell_out(side, sign); !rest.empty();) {
    const Symbol symbol = rest.front();
    rest = rest.subspan(1);
    if (symbol == pattern_.front()) {
      add_crossing(symbol, 1, rest, sign);
    } else if (!symbol.is_letter()) {
      if (symbol.is_variable() || !is_plain(store_[symbol].base) ||
          cyclic_occurrences(store_[symbol].base) != 0) {
        add_unknown({symbol, 0, 0, {}}, sign);
      }
      for (std::size_t taken = 1; taken != pattern_.size(); ++taken) {
        add_crossing(symbol, taken, rest, sign);
      }
    }
  }
}

Term PatternCount::difference(const Equation& equation) {
  entries_.clear();
  constant_ = 0;
  add_side(equation[0], 1);
  add_side(equation[1], -1);
  return Term::sum(entries_, constant_);
}

void Derivation::count_pattern(const Word& pattern, const Indices& equations,
                               const Unknowns& nonempty) {
  record("pattern", "pattern", pattern, "equations", equations, "nonempty", nonempty);
  for (const Unknown variable : nonempty) {
    require(Term(variable) - 1);
  }
  const Unknown first = fresh(Unknown::Kind::integer);
  PatternCount count(store(), pattern, nonempty, first);
  for (const std::size_t index : equations) {
    workspace_.budget.spend(2 * pattern.size() * goal_.cost());
    add_constraint({count.difference(equation(index)), true});
  }
  for (std::size_t i = 0; i < count.unknowns(); ++i) {
    add_constraint({first.after(i)});
    if (count.is_indicator(first.after(i))) {
      add_constraint(relate(first.after(i), Relation::at_most, 1));
    }
  }
}

}  // namespace wordeq
