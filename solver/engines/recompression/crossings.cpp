#include "engines/recompression/crossings.hpp"

#include <algorithm>

#include "proof/letters.hpp"

namespace wordeq {
namespace {

/// What an item or a word may do, as the rule `compress` sees it.
struct Outline {
  bool starts = false;  ///< with the pair's second letter
  bool ends = false;    ///< in its first
  bool is_empty = false;
};

/// Looks for the crossings of one of the joints.
class CrossingFinder {
 public:
  CrossingFinder(Derivation& derivation, VariableEnds& ends, const Joints& joints, LetterPair pair,
                 Crossings& found)
      : derivation_(derivation),
        store_(derivation.store()),
        ends_(ends),
        joints_(joints),
        pair_(pair),
        found_(found) {}

  void run() {
    const Goal& goal = derivation_.goal();
    derivation_.workspace().budget.spend(6 * goal.cost());
    for (const Symbol symbol : powers_of(goal, store_)) {
      visit_power(symbol);
    }
    for (const Equation& equation : goal.equations) {
      visit(equation[0], true);
      visit(equation[1], true);
    }
    for (const Membership& membership : goal.memberships) {
      visit(membership.word, true);
    }
    if (pair_.is_block()) {
      put_facing_ends_first();
    }
  }

 private:
  void visit_power(Symbol symbol) {
    if (joints_.is_in_run(symbol)) {
      return;
    }
    const Power& power = store_[symbol];
    Outline outline = visit(power.base, false);
    found_.is_stuck = found_.is_stuck || power.has_variables() || (outline.starts && outline.ends);
    outline.is_empty = outline.is_empty || !(power.exponent - 1).is_evident();
    powers_.emplace(symbol, outline);
  }

  Outline outline_of(Symbol symbol) {
    if (symbol.is_letter()) {
      return {};
    }
    if (symbol.is_power()) {
      return powers_.at(symbol);
    }
    return {ends_.may_have(symbol, End::front, pair_.second),
            ends_.may_have(symbol, End::back, pair_.first), ends_.may_be_empty(symbol)};
  }

  Outline visit(WordView word, bool may_ask) {
    Outline whole{false, false, true};
    std::size_t last_end = 0;  // The item that makes `whole.ends` true.
    for (std::size_t i = 0; i < word.size(); ++i) {
      const std::size_t run = joints_.run_size(word.subspan(i));
      const Outline item = run > 0 ? add_run(word.subspan(i, run)) : outline_of(word[i]);
      if (whole.ends && item.starts) {
        cross(word.subspan(last_end, i + 1 - last_end), may_ask);
      }
      i += run > 0 ? run - 1 : 0;
      last_end = item.ends ? i : last_end;
      whole = {whole.starts || (whole.is_empty && item.starts),
               item.ends || (whole.ends && item.is_empty), whole.is_empty && item.is_empty};
    }
    return whole;
  }

  Outline add_run(WordView symbols) {
    const Run run{joints_.tip(symbols, End::front), store_.length(symbols)};
    if (std::ranges::count(found_.runs, run) == 0) {
      found_.runs.push_back(run);
    }
    return {run.first == pair_.second, joints_.tip(symbols, End::back) == pair_.first,
            !(run.length - 1).is_evident()};
  }

  /// The first symbol may end in the first letter, the last may start with the second, and those
  /// between may be empty.
  void cross(WordView symbols, bool may_ask) {
    const auto is_closed = [&](Symbol symbol) {
      return symbol.is_power() && !joints_.is_in_run(symbol);
    };
    if (!may_ask || is_closed(symbols.front()) || is_closed(symbols.back())) {
      found_.is_stuck = true;
    } else if (symbols.size() > 2) {
      ask_if_empty(symbols[1]);
    } else if (symbols.back().is_variable()) {
      ask_to_pop(symbols.back(), End::front, pair_.second);
    } else {
      ask_to_pop(symbols.front(), End::back, pair_.first);
    }
  }

  /// A chain that may be long is taken in whole turns first.
  void ask_to_pop(Symbol variable, End end, Symbol letter) {
    const Word turn = joints_.chain(pair_.second, joints_.turn());
    const bool is_block = !turn.empty() && ends_.may_have(variable, end, turn);
    ask(pop_move(variable, end, is_block ? turn : Word{letter}, is_block, store_));
  }

  void ask_if_empty(Symbol symbol) {
    if (symbol.is_variable()) {
      ask(split_on(symbol.variable()));
    } else if (derivation_.knows(store_[symbol].exponent - 1)) {
      found_.is_stuck = true;
    } else {
      ask(split_on(store_[symbol].exponent));
    }
  }

  void ask(Move move) {
    const auto is_same = [&](const Move& other) {
      return other.type == move.type && other.term == move.term && other.site.end == move.site.end;
    };
    if (std::ranges::none_of(found_.questions, is_same)) {
      found_.questions.push_back(std::move(move));
    }
  }

  /// A guess about a variable that faces the letter is the one that simplification can judge.
  void put_facing_ends_first() {
    for (const Equation& equation : derivation_.goal().equations) {
      for (const End end : both_ends) {
        for (std::size_t side = 0; side < 2; ++side) {
          const Word& own = equation.at(side);
          const Word& other = equation.at(1 - side);
          if (!own.empty() && !other.empty() && from_end(own, end).is_variable() &&
              is_block_of(pair_.first, from_end(other, end), store_) &&
              ends_.may_have(from_end(own, end), end, pair_.first) && !found_.questions.empty()) {
            found_.questions.insert(
                found_.questions.begin(),
                pop_move(from_end(own, end), end, Word{pair_.first}, true, store_));
            return;
          }
        }
      }
    }
  }

  Derivation& derivation_;
  Store& store_;
  VariableEnds& ends_;
  const Joints& joints_;
  LetterPair pair_;
  Crossings& found_;
  std::map<Symbol, Outline> powers_;
};

}  // namespace

const Automaton* VariableEnds::automaton(Symbol variable, End end) {
  Languages& languages = derivation_.store().languages();
  const std::vector<Membership>& memberships = derivation_.goal().memberships;
  // A later one has been derived from the earlier ones.
  for (auto each = memberships.rbegin(); each != memberships.rend(); ++each) {
    if (each->word.size() == 1 && each->word[0] == variable &&
        languages.is_minimal(each->language)) {
      return end == End::front ? &languages.automaton(each->language)
                               : &languages.reversed_automaton(each->language);
    }
  }
  return nullptr;
}

Transitions VariableEnds::letters(Symbol variable, End end) {
  const Automaton* known = automaton(variable, end);
  if (known == nullptr) {
    return {{0, last_code_point, 0}};
  }
  Transitions first;
  for (const State state : known->initial) {
    first.insert(first.end(), known->transitions[state].begin(), known->transitions[state].end());
  }
  return first;
}

bool VariableEnds::may_have(Symbol variable, End end, WordView letters) {
  if (variable.is_mirrored()) {
    return may_have(variable.mirrored(), opposite(end), derivation_.store().mirror(letters));
  }
  const Automaton* known = automaton(variable, end);
  if (known == nullptr) {
    return true;
  }
  std::u32string inwards = codes_of(letters);
  if (end == End::back) {
    std::ranges::reverse(inwards);
  }
  return !states_after_letters(*known, known->initial, inwards).empty();
}

bool VariableEnds::may_be_empty(Symbol variable) {
  const auto [entry, is_new] = may_be_empty_.try_emplace(variable);
  if (is_new) {
    entry->second = !derivation_.knows(Term(variable.variable()) - 1);
  }
  return entry->second;
}

Crossings find_crossings(Derivation& derivation, VariableEnds& ends, const Joints& joints) {
  Crossings found;
  for (const LetterPair pair : joints.pairs()) {
    CrossingFinder(derivation, ends, joints, pair, found).run();
  }
  return found;
}

Move pop_move(Symbol variable, End end, WordView letters, bool is_block, Store& store) {
  const bool is_mirrored = variable.is_mirrored();
  return {.type = is_block ? Move::Type::pop_block : Move::Type::pop,
          .site = {0, 0, is_mirrored ? opposite(end) : end},
          .term = variable.variable(),
          .letters = is_mirrored ? store.mirror(letters) : to_word(letters)};
}

}  // namespace wordeq
