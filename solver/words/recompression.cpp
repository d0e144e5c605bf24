#include "words/recompression.hpp"

#include <algorithm>
#include <numeric>

namespace wordeq {
namespace {

constexpr Parse::Letter no_letter = ~Parse::Letter{0};
constexpr std::size_t first_table_size = 256;

void take_copies(Parse::Runs& stack, const Integer& copies) {
  stack.back().copies -= copies;
  if (stack.back().copies.is_zero()) {
    stack.pop_back();
  }
}

}  // namespace

Parse::Parse(std::span<const WordView> constants, const Store& store, Budget& budget)
    : budget_(budget), table_(first_table_size, no_letter) {
  std::map<Symbol, Item> powers;
  const auto is_new = [&](Symbol symbol) {
    return !store[symbol].length.is_zero() && !powers.contains(symbol);
  };
  for (const WordView word : constants) {
    for (const Symbol symbol : store.powers_in(word, is_new)) {
      const Power& power = store[symbol];
      powers[symbol] = add_power(add_word(power.base, store, powers), power.exponent.constant);
    }
    add_rule({add_word(word, store, powers)});
    rules_.back().is_root = true;
    words_.push_back({rules_.size() - 2, rules_.size() - 1});
  }
  std::vector<std::size_t> live(rules_.size());
  std::iota(live.begin(), live.end(), 0);
  for (; !live.empty(); ++phase_) {
    run_phase(live);
  }
}

Parse::Item Parse::add_rule(std::vector<Item> body) {
  budget_.spend(10 + body.size());
  rules_.push_back({std::move(body)});
  return rule_bit | static_cast<Item>(rules_.size() - 1);
}

Parse::Item Parse::add_word(WordView word, const Store& store,
                            const std::map<Symbol, Item>& powers) {
  std::vector<Item> body;
  body.reserve(word.size());
  for (const Symbol symbol : word) {
    if (symbol.is_letter()) {
      body.push_back(letter_for(symbol.index(), 0, 0));
    } else if (!store[symbol].length.is_zero()) {
      body.push_back(powers.at(symbol));
    }
  }
  return add_rule(std::move(body));
}

Parse::Item Parse::add_power(Item base, Integer copies) {
  std::vector<Item> body;
  for (; copies > 1; copies = floor_div(copies, 2)) {
    if (floor_mod(copies, 2) == 1) {
      body.push_back(base);
    }
    base = add_rule({base, base});
  }
  body.push_back(base);
  return body.size() == 1 ? base : add_rule(std::move(body));
}

std::size_t Parse::slot_for(Letter first, Letter second, const Integer& copies) const {
  for (Hash hash = mix(mix(first, second), copies.hash());; ++hash) {
    const std::size_t slot = hash & (table_.size() - 1);
    if (table_[slot] == no_letter) {
      return slot;
    }
    const Definition& known = definitions_[table_[slot]];
    if (known.first == first && known.second == second && known.copies == copies) {
      return slot;
    }
  }
}

Parse::Letter Parse::letter_for(Letter first, Letter second, const Integer& copies) {
  if (2 * letters() >= table_.size()) {
    table_.assign(4 * table_.size(), no_letter);
    for (Letter letter = 0; letter < letters(); ++letter) {
      const Definition& known = definitions_[letter];
      table_[slot_for(known.first, known.second, known.copies)] = letter;
    }
  }
  Letter& letter = table_[slot_for(first, second, copies)];
  if (letter == no_letter) {
    budget_.spend(10);
    letter = static_cast<Letter>(letters());
    Integer length = copies.is_zero() ? 1 : (*this)[first].length + copies * (*this)[second].length;
    definitions_.push_back({first, second, copies, std::move(length)});
  }
  return letter;
}

/// A rule comes after those that it uses, so they have been popped by the time it is gathered.
void Parse::run_phase(std::vector<std::size_t>& live) {
  for (const std::size_t index : live) {
    gather(rules_[index]);
    compress(rules_[index]);
  }
  for (Entry& word : words_) {
    for (std::size_t end = 0; end < 2; ++end) {
      if (std::optional<Run>& run = rules_[word.inner].popped.at(end)) {
        word.popped.at(end).push_back(std::move(*run));
        run.reset();
      }
    }
  }
  std::erase_if(live, [&](std::size_t index) {
    const Rule& rule = rules_[index];
    return rule.body.empty() || (rule.is_root && rule.body.size() == 1 && rule.body[0] < rule_bit);
  });
}

/// Writes out the body with what has been popped into it, and with its blocks as runs.
void Parse::gather(const Rule& rule) {
  gathered_.clear();
  const auto add = [&](Letter letter, const Integer& copies) {
    if (!gathered_.empty() && gathered_.back().letter == letter) {
      gathered_.back().copies += copies;
    } else {
      gathered_.push_back({letter, copies});
    }
  };
  const Integer once = 1;
  for (const Item item : rule.body) {
    if (item < rule_bit) {
      add(item, once);
      continue;
    }
    const Rule& inner = rules_[item - rule_bit];
    if (inner.popped[0]) {
      add(inner.popped[0]->letter, inner.popped[0]->copies);
    }
    if (!inner.body.empty()) {
      gathered_.push_back({item});
    }
    if (inner.popped[1]) {
      add(inner.popped[1]->letter, inner.popped[1]->copies);
    }
  }
  budget_.spend(4 + 2 * gathered_.size());
}

bool Parse::joins(Item item, End end) const {
  return item < rule_bit &&
         (is_block_phase() || (mix(phase_, item) >> 63U == 0) == (end == End::front));
}

void Parse::compress(Rule& rule) {
  std::span<const Run> runs = gathered_;
  rule.popped = {};
  if (!rule.is_root && joins(runs.front().letter, End::front)) {
    rule.popped[0] = runs.front();
    runs = runs.subspan(1);
  }
  if (!rule.is_root && !runs.empty() && joins(runs.back().letter, End::back)) {
    rule.popped[1] = runs.back();
    runs = runs.first(runs.size() - 1);
  }
  rule.body.clear();
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const auto& [letter, copies] = runs[i];
    if (!copies.is_unit()) {
      rule.body.push_back(letter_for(letter, letter, copies - 1));
    } else if (!is_block_phase() && i + 1 < runs.size() && joins(letter, End::back) &&
               joins(runs[i + 1].letter, End::front)) {
      rule.body.push_back(letter_for(letter, runs[++i].letter, 1));
    } else {
      rule.body.push_back(letter);
    }
  }
}

Parse::Runs Parse::pieces_of(std::size_t word) const {
  const auto& [front, back] = words_[word].popped;
  Runs pieces = front;
  pieces.insert(pieces.end(), back.rbegin(), back.rend());
  return pieces;
}

Integer Parse::length(std::span<const Run> runs) const {
  Integer total;
  for (const auto& [letter, copies] : runs) {
    total += copies * (*this)[letter].length;
  }
  return total;
}

void Parse::cancel(Runs& left, Runs& right, End end) const {
  while (!left.empty() && !right.empty()) {
    budget_.spend(2);
    if (left.back().letter == right.back().letter) {
      const Integer copies = std::min(left.back().copies, right.back().copies);
      take_copies(left, copies);
      take_copies(right, copies);
      continue;
    }
    // The later letter cannot be a part of the earlier one.
    Runs& later = left.back().letter > right.back().letter ? left : right;
    const Definition& parts = (*this)[later.back().letter];
    if (parts.is_original()) {
      return;
    }
    take_copies(later, 1);
    if (parts.first == parts.second) {
      later.push_back({parts.first, parts.copies + 1});
    } else {
      later.push_back({end == End::front ? parts.second : parts.first});
      later.push_back({end == End::front ? parts.first : parts.second});
    }
  }
}

}  // namespace wordeq
