// The words become the roots of one grammar. A phase replaces every maximal block a^n by a fresh
// letter, and then every pair ab, with a from one half of the alphabet and b from the other, by a
// fresh letter. Both replacements are functions of the text alone and can be undone, so they keep
// equal texts equal and different texts different. In the end each text has at most one letter.
//
// The halves are chosen by a fixed scrambling of the letters. The choice decides only how fast the
// texts shrink (by a quarter in a typical phase), never the result.
#include "core/equality.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <unordered_map>
#include <utility>

namespace checker {
namespace {

struct Symbol {
  bool is_rule;
  std::uint32_t index;

  bool operator==(const Symbol&) const = default;
};

enum class Side : std::uint8_t { left, right };

using Body = std::vector<Symbol>;
using BodyView = std::span<const Symbol>;

/// A list of bodies, which lie one after another in memory.
class Bodies {
 public:
  std::size_t size() const { return starts_.size() - 1; }
  BodyView operator[](std::size_t i) const {
    return BodyView(symbols_).subspan(starts_[i], starts_[i + 1] - starts_[i]);
  }

  /// Returns the symbol that refers to the body, if this is the list of rules.
  Symbol add(BodyView body) {
    symbol_limit.enforce(size());
    std::copy(body.begin(), body.end(), std::back_inserter(symbols_));
    starts_.push_back(symbols_.size());
    return {true, static_cast<std::uint32_t>(size() - 1)};
  }

  void clear() {
    symbols_.clear();
    starts_.resize(1);
  }

 private:
  Body symbols_;
  std::vector<std::size_t> starts_{0};
};

struct Block {
  std::uint32_t letter;
  mpz_class count;

  bool operator==(const Block&) const = default;
};

struct BlockHash {
  std::size_t operator()(const Block& block) const {
    return (std::size_t{block.letter} << 32U) + mpz_fdiv_ui(block.count.get_mpz_t(), 4294967291);
  }
};

using BlockLetters = std::unordered_map<Block, std::uint32_t, BlockHash>;

/// A rule refers to earlier rules only, and is never empty.
class Grammar {
 public:
  Grammar(const std::vector<Word>& words, WordTable& table) : meter_(table.meter) {
    for (const Word& word : words) {
      const auto is_new = [&](Item item) { return !powers_.contains(item.index); };
      for (const Item item : table.powers_in(word, is_new)) {
        powers_[item.index] = raise(translate(table[item].base), table[item].exponent.constant());
      }
      roots_.add(translate(word));
    }
  }

  std::vector<std::size_t> identify() {
    std::vector<std::size_t> numbers;
    for (std::size_t root = 0; root < roots_.size(); ++root) {
      while (roots_[root].size() > 1 || (roots_[root].size() == 1 && roots_[root][0].is_rule)) {
        compress_blocks();
        compress_pairs();
      }
      // A text of one letter keeps that letter in all later phases.
      numbers.push_back(roots_[root].empty() ? 0 : std::size_t{roots_[root][0].index} + 1);
    }
    return numbers;
  }

  /// True if root 0, the pattern, occurs in root 1. No pair reaches over an end of an occurrence if
  /// the pattern's first letter can only begin pairs, and its last can only end them. Marking can
  /// undo the gain of one round of pairs, so there are two.
  bool match() {
    while (!roots_[0].empty()) {
      compress_blocks();
      mark_ends();
      if (roots_[0].size() == 1) {
        return has_letter(roots_[1], roots_[0][0]);
      }
      for (int round = 0; round < 2 && roots_[0].front() != roots_[0].back(); ++round) {
        ends_ = {roots_[0].front(), roots_[0].back()};
        compress_pairs();
      }
    }
    return true;
  }

 private:
  Body translate(const Word& word) const {
    Body body;
    for (const Item item : word) {
      if (const auto symbol =
              item.is_letter() ? Symbol{false, item.index} : powers_.at(item.index)) {
        body.push_back(*symbol);
      }
    }
    return body;
  }

  /// A symbol for base^exponent, by repeated squaring, unless that is empty.
  std::optional<Symbol> raise(const Body& base, const mpz_class& exponent) {
    if (base.empty() || exponent == 0) {
      return {};
    }
    const std::size_t bits = mpz_sizeinbase(exponent.get_mpz_t(), 2);
    meter_.charge(base.size() + cost_of_note * bits);
    const Symbol once = rules_.add(base);
    Symbol result = once;
    for (std::size_t bit = bits - 1; bit-- > 0;) {
      const std::array body{result, result, once};
      result = rules_.add(BodyView(body).first(2 + mpz_tstbit(exponent.get_mpz_t(), bit)));
    }
    return result;
  }

  /// Has `edit` copy each body. A rule then hands its first and its last letter to the bodies that
  /// use it, if `may_join` says that they may join a neighbour on that side. So nothing that is to
  /// be replaced crosses the boundary of a rule. A rule that has nothing left goes.
  template <typename Edit, typename MayJoin>
  void rewrite(const Edit& edit, const MayJoin& may_join) {
    images_.clear();
    Body read;
    Body written;
    const auto edited = [&](BodyView body) {
      read.clear();
      for (const Symbol& symbol : body) {
        for (const Symbol part : symbol.is_rule ? images_[symbol.index] : BodyView(&symbol, 1)) {
          read.push_back(part);
        }
      }
      meter_.charge(read.size() + 1);
      written.clear();
      edit(read, written);
      return BodyView(written);
    };
    std::swap(rules_, old_rules_);
    rules_.clear();
    for (std::size_t i = 0; i < old_rules_.size(); ++i) {
      const BodyView body = edited(old_rules_[i]);
      const std::size_t from = may_join(body.front(), Side::left) ? 1 : 0;
      const std::size_t to = body.size() - (may_join(body.back(), Side::right) ? 1 : 0);
      if (from < to) {
        written[from] = rules_.add(body.subspan(from, to - from));
        written.erase(written.begin() + from + 1, written.begin() + to);
      }
      images_.add(written);
    }
    const Bodies roots = std::exchange(roots_, {});
    for (std::size_t i = 0; i < roots.size(); ++i) {
      roots_.add(edited(roots[i]));
    }
  }

  // Blocks. One that a rule hands over has a letter already, and may still grow.

  void compress_blocks() {
    first_fresh_ = next_letter_;
    blocks_.clear();
    block_letters_ = BlockLetters();
    Block sum;
    const auto edit = [&](BodyView body, Body& result) {
      for (std::size_t from = 0, to = 1; from < body.size(); from = to++) {
        while (to < body.size() && are_of_one_letter(body[from], body[to])) {
          ++to;
        }
        if (to == from + 1) {
          result.push_back(body[from]);
          continue;
        }
        sum.letter = letter_of(body[from]);
        sum.count = 0;
        for (const Symbol part : body.subspan(from, to - from)) {
          sum.count += count_of(part);
          meter_.charge(mpz_size(sum.count.get_mpz_t()));
        }
        const auto [entry, is_new] = block_letters_.try_emplace(sum, next_letter_);
        meter_.charge_bucket(block_letters_, sum);
        if (is_new) {
          meter_.charge(2 * cost_of_note + 2 * mpz_size(sum.count.get_mpz_t()));
          fresh_letter();
          blocks_.push_back(&entry->first);
        }
        result.push_back({false, entry->second});
      }
    };
    rewrite(edit, [](Symbol, Side) { return true; });
  }

  const Block* named_block(Symbol letter) const {
    const bool is_block =
        letter.index >= first_fresh_ && letter.index - first_fresh_ < blocks_.size();
    return is_block ? blocks_[letter.index - first_fresh_] : nullptr;
  }
  std::uint32_t letter_of(Symbol s) const {
    return named_block(s) != nullptr ? named_block(s)->letter : s.index;
  }
  const mpz_class& count_of(Symbol s) const {
    return named_block(s) != nullptr ? named_block(s)->count : one_;
  }
  bool are_of_one_letter(Symbol left, Symbol right) const {
    return !left.is_rule && !right.is_rule && letter_of(left) == letter_of(right);
  }

  // Matching. The pattern is a^l w b^r in blocks. In an occurrence, the blocks of w are blocks of
  // the text, but the outer two may be part of longer ones. So every block of l or more a's is made
  // to end in a fresh letter, and every block of r or more b's to start with another. These two
  // marks then stand for the pattern's outer blocks.

  /// Follows `compress_blocks`, after which the pattern starts and ends with letters.
  void mark_ends() {
    const Symbol first = roots_[0].front();
    const Symbol last = roots_[0].back();
    const Symbol opening = fresh_letter();
    const Symbol closing = fresh_letter();
    Body pattern(roots_[0].begin(), roots_[0].end());
    pattern.back() = closing;
    pattern.front() = opening;
    const Bodies roots = std::exchange(roots_, {});
    roots_.add(pattern);
    roots_.add(roots[1]);
    const auto edit = [&](BodyView body, Body& result) {
      for (const Symbol symbol : body) {
        if (includes(symbol, last)) {
          result.push_back(closing);
        }
        if (symbol != first && symbol != last) {  // These two are known by their marks.
          result.push_back(symbol);
        }
        if (includes(symbol, first)) {
          result.push_back(opening);
        }
      }
    };
    rewrite(edit, [](Symbol, Side) { return false; });
  }

  /// True if the symbol is a block of the same letter as `other`, and no shorter.
  bool includes(Symbol symbol, Symbol other) const {
    meter_.charge(symbol.is_rule ? 0 : mpz_size(count_of(symbol).get_mpz_t()));
    return are_of_one_letter(symbol, other) && count_of(symbol) >= count_of(other);
  }

  bool has_letter(BodyView root, Symbol letter) const {
    std::vector<bool> rule_has_it;
    const auto has_it = [&](Symbol s) {
      return s == letter || (s.is_rule && rule_has_it[s.index]);
    };
    for (std::size_t i = 0; i < rules_.size(); ++i) {
      rule_has_it.push_back(std::any_of(rules_[i].begin(), rules_[i].end(), has_it));
    }
    return std::any_of(root.begin(), root.end(), has_it);
  }

  // Pairs. A letter that is fresh in this round is in neither half of the alphabet.

  void compress_pairs() {
    first_fresh_ = next_letter_;
    ++phase_;
    std::unordered_map<std::uint64_t, Symbol> names;
    const auto edit = [&](BodyView body, Body& result) {
      for (std::size_t i = 0; i < body.size(); ++i) {
        if (i + 1 < body.size() && pairs(body[i], Side::right) && pairs(body[i + 1], Side::left)) {
          const std::uint64_t pair = (std::uint64_t{body[i].index} << 32U) | body[i + 1].index;
          meter_.charge_bucket(names, pair);
          const auto [entry, is_new] = names.try_emplace(pair);
          entry->second = is_new ? fresh_letter() : entry->second;
          result.push_back(entry->second);
          ++i;
        } else {
          result.push_back(body[i]);
        }
      }
    };
    rewrite(edit, [&](Symbol symbol, Side side) { return pairs(symbol, side); });
  }

  /// True if the symbol is a letter that pairs with a neighbour on this side.
  bool pairs(Symbol symbol, Side side) const {
    if (symbol.is_rule || symbol.index >= first_fresh_) {
      return false;
    }
    if (ends_ && (symbol == ends_->first || symbol == ends_->second)) {
      return (symbol == ends_->first) == (side == Side::right);
    }
    constexpr std::uint64_t odd = 0x9E3779B97F4A7C15;
    const std::uint64_t mixed = ((phase_ << 32U) | symbol.index) * odd;
    return (((mixed ^ (mixed >> 29U)) * odd) >> 63U == 0) == (side == Side::right);
  }

  Symbol fresh_letter() {
    symbol_limit.enforce(next_letter_);
    return {false, next_letter_++};
  }

  Meter& meter_;
  Bodies rules_;
  Bodies roots_;
  Bodies old_rules_;  ///< those before this round
  Bodies images_;     ///< what takes the place of each of them
  std::unordered_map<std::uint32_t, std::optional<Symbol>> powers_;
  std::uint32_t next_letter_ = last_letter + 1;
  std::uint32_t first_fresh_ = 0;  ///< in this round
  BlockLetters block_letters_;
  std::vector<const Block*> blocks_;  ///< what the fresh letters of a round of blocks stand for
  const mpz_class one_ = 1;
  std::uint64_t phase_ = 0;
  std::optional<std::pair<Symbol, Symbol>> ends_;  ///< of the pattern
};

}  // namespace

std::vector<std::size_t> identify(const std::vector<Word>& words, WordTable& table) {
  return Grammar(words, table).identify();
}

bool is_factor(const Word& pattern, const Word& text, WordTable& table) {
  return Grammar({pattern, text}, table).match();
}

}  // namespace checker
