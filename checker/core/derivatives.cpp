// The moves of an expression make it the start of an automaton whose states are expressions. That
// automaton is deterministic only under a complement. Each question is a walk through it.
#include <algorithm>
#include <tuple>
#include <unordered_set>

#include "core/languages.hpp"

namespace checker {
namespace {

/// Calls `visit` with each move of `left` and each of `right` that have a letter in common. Of two
/// such moves, the one that starts first finds the other, so no time goes into pairs that have
/// none.
template <typename Visit>
void for_overlaps(const Moves& left, const Moves& right, Meter& meter, const Visit& visit) {
  meter.charge(1 + left.size() + right.size());
  for (std::size_t i = 0, j = 0; i < left.size() && j < right.size();) {
    if (left[i].first <= right[j].first) {
      for (std::size_t k = j; k < right.size() && right[k].first <= left[i].last; ++k) {
        visit(left[i], right[k]);
      }
      ++i;
    } else {
      for (std::size_t k = i; k < left.size() && left[k].first <= right[j].last; ++k) {
        visit(left[k], right[j]);
      }
      ++j;
    }
  }
}

}  // namespace

/// Drops the moves that lead nowhere, joins those with one target whose ranges touch, and sorts.
Moves LanguageTable::tidied(Moves moves) {
  meter_.charge(2 * moves.size());
  std::erase_if(moves, [](const Move& move) { return move.target == Language::none; });
  std::sort(moves.begin(), moves.end(), [](const Move& a, const Move& b) {
    return std::tie(a.target, a.first) < std::tie(b.target, b.first);
  });
  Moves joined;
  for (const Move& move : moves) {
    if (!joined.empty() && joined.back().target == move.target &&
        move.first <= joined.back().last + 1) {
      joined.back().last = std::max(joined.back().last, move.last);
    } else {
      joined.push_back(move);
    }
  }
  std::sort(joined.begin(), joined.end(), [](const Move& a, const Move& b) {
    return std::tie(a.first, a.target) < std::tie(b.first, b.target);
  });
  return joined;
}

Moves LanguageTable::followed_by(Moves moves, Language rest) {
  for (Move& move : moves) {
    move.target = product(move.target, rest);
  }
  return moves;
}

/// A word is in both languages if it can take a move of each.
Moves LanguageTable::common_moves(const Moves& left, const Moves& right) {
  Moves common;
  for_overlaps(left, right, meter_, [&](const Move& a, const Move& b) {
    common.push_back(
        {std::max(a.first, b.first), std::min(a.last, b.last), intersect({a.target, b.target})});
  });
  return tidied(std::move(common));
}

/// A word is in the complement if no move on its first letter has the rest in its target. The
/// alphabet is cut wherever a move starts or ends.
Moves LanguageTable::opposite_moves(const Moves& moves) {
  Moves opposite;
  Moves open;
  auto next = moves.begin();
  for (std::uint32_t first = 0; first <= last_letter; first = opposite.back().last + 1) {
    std::erase_if(open, [&](const Move& move) { return move.last < first; });
    for (; next != moves.end() && next->first == first; ++next) {
      open.push_back(*next);
    }
    std::uint32_t last = next == moves.end() ? last_letter : next->first - 1;
    std::vector<Language> targets;
    for (const Move& move : open) {
      last = std::min(last, move.last);
      targets.push_back(move.target);
    }
    opposite.push_back({first, last, complement(unite(targets))});
  }
  return opposite;
}

/// The operands that can read the first letter of a word.
std::span<const Language> LanguageTable::leading_operands(Language language) const {
  const Expression& whole = expression(language);
  const bool is_first_only = whole.type == Type::product && !has_empty_word(whole.operands[0]);
  return std::span(whole.operands).first(is_first_only ? 1 : whole.operands.size());
}

/// The moves of the leading operands are known.
Moves LanguageTable::moves_from_operands(Language language) {
  const auto& [type, operands, low, high] = expression(language);
  if (type == Type::range) {
    return {{static_cast<std::uint32_t>(low.get_ui()), static_cast<std::uint32_t>(high.get_ui()),
             Language::empty_word}};
  }
  Moves result = *entry(operands[0]).moves;
  meter_.charge(result.size());
  if (type == Type::complement) {
    return opposite_moves(result);
  }
  if (type == Type::loop) {
    // The first letter is in the first copy that is not empty. If copies can be empty, low is 0.
    const auto less_one = [](const mpz_class& n) { return n > 0 ? mpz_class(n - 1) : n; };
    return followed_by(std::move(result), loop(operands[0], less_one(low), less_one(high)));
  }
  if (type == Type::product) {
    result = followed_by(std::move(result), operands[1]);
  }
  for (const Language operand : leading_operands(language).subspan(1)) {
    const Moves& more = *entry(operand).moves;
    if (type == Type::intersection) {
      result = common_moves(result, more);
    } else {
      meter_.charge(more.size());
      result.insert(result.end(), more.begin(), more.end());
    }
  }
  return result;
}

/// Operands go first, on a stack of their own, as an expression may be nested to any depth.
const Moves& LanguageTable::moves(Language language) {
  require_no_parameter(language);
  for (std::vector<Language> pending; !entry(language).moves;) {
    const Language next = pending.empty() ? language : pending.back();
    const std::size_t waiting = pending.size();
    meter_.charge(1 + expression(next).operands.size());
    for (const Language operand : leading_operands(next)) {
      if (!entry(operand).moves) {
        pending.push_back(operand);
      }
    }
    if (pending.size() == waiting) {
      entry(next).moves = tidied(moves_from_operands(next));
    }
    while (!pending.empty() && entry(pending.back()).moves) {
      pending.pop_back();
    }
  }
  return *entry(language).moves;
}

Language LanguageTable::derivative(Language language, std::uint32_t letter) {
  const std::uint64_t key = pair_key(language, letter);
  meter_.charge_bucket(derivatives_, key);
  if (const auto known = derivatives_.find(key); known != derivatives_.end()) {
    return known->second;
  }
  std::vector<Language> targets;
  for (const Language state : parts(language, Type::choice)) {
    meter_.charge(cost_of_note + moves(state).size());
    for (const Move& move : moves(state)) {
      if (move.first <= letter && letter <= move.last) {
        targets.push_back(move.target);
      }
    }
  }
  return derivatives_.emplace(key, unite(targets)).first->second;
}

/// Reads the same letters in both languages. Wherever a prefix may end, what is left of `language`
/// is part of the result.
Language LanguageTable::quotient(Language language, Language prefixes) {
  const std::uint64_t key = pair_key(language, prefixes);
  meter_.charge_bucket(quotients_, key);
  if (const auto known = quotients_.find(key); known != quotients_.end()) {
    return known->second;
  }
  std::unordered_set<std::uint64_t> seen;
  std::vector<std::pair<Language, Language>> pending;
  const auto reach = [&](Language rest, Language prefix) {
    meter_.charge(1);
    meter_.charge_bucket(seen, pair_key(rest, prefix));
    if (seen.insert(pair_key(rest, prefix)).second) {
      meter_.charge(cost_of_note);
      pending.emplace_back(rest, prefix);
    }
  };
  for (const Language state : parts(language, Type::choice)) {
    reach(state, prefixes);
  }
  std::vector<Language> rests;
  while (!pending.empty()) {
    const auto [rest, prefix] = pending.back();
    pending.pop_back();
    if (has_empty_word(prefix)) {
      rests.push_back(rest);
    }
    for_overlaps(moves(rest), moves(prefix), meter_,
                 [&](const Move& a, const Move& b) { reach(a.target, b.target); });
  }
  return quotients_.emplace(key, unite(rests)).first->second;
}

Automaton LanguageTable::explored(Language start, const std::function<Moves(Language)>& moves_of) {
  Automaton automaton;
  std::vector<Language> states{start};
  std::unordered_map<Language, std::uint32_t> numbers{{start, 0}};
  for (std::uint32_t from = 0; from < states.size(); ++from) {
    automaton.is_final.push_back(has_empty_word(states[from]));
    for (const Move& move : tidied(moves_of(states[from]))) {
      for (const Language target : parts(move.target, Type::choice)) {
        meter_.charge(cost_of_note);
        const auto [number, is_new] = numbers.try_emplace(target, states.size());
        if (is_new) {
          states.push_back(target);
        }
        automaton.edges.push_back({from, move.first, move.last, number->second});
      }
    }
  }
  return automaton;
}

/// The result is an explicit automaton, so that doing this again and again nests nothing.
Language LanguageTable::with_moves(Language start, const std::function<Moves(Language)>& moves_of) {
  return accepted_by(explored(start, moves_of));
}

Automaton LanguageTable::automaton_of(Language language) {
  return explored(language, [&](Language state) { return moves(state); });
}

/// Each edge is turned round, and each state moves up by one. The new state 0 does what any final
/// state does, and the old one accepts.
Language LanguageTable::reversed(Language language) {
  const Automaton forward = automaton_of(language);
  Automaton backward{{has_empty_word(language), true}, {}};
  backward.is_final.resize(forward.is_final.size() + 1);
  for (const auto& [from, first, last, to] : forward.edges) {
    backward.edges.push_back({to + 1, first, last, from + 1});
    if (forward.is_final[to]) {
      backward.edges.push_back({0, first, last, from + 1});
    }
  }
  return accepted_by(backward);
}

/// A language is empty if no moves lead from it to one with the empty word. All those that they do
/// lead to are then empty too.
bool LanguageTable::is_empty(Language language) {
  if (has_empty_word(language)) {
    return false;
  }
  std::unordered_set<Language> seen;
  for (std::vector<Language> pending{language}; !pending.empty();) {
    const Language next = pending.back();
    pending.pop_back();
    if (entry(next).is_known_empty || !seen.insert(next).second) {
      continue;
    }
    meter_.charge(cost_of_note + moves(next).size());
    for (const Move& move : moves(next)) {
      if (has_empty_word(move.target)) {
        return false;
      }
      pending.push_back(move.target);
    }
  }
  for (const Language state : seen) {
    entry(state).is_known_empty = true;
  }
  return true;
}

}  // namespace checker
