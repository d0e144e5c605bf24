// The words become the roots of one grammar. A phase replaces every maximal block a^n by a fresh
// letter, and then every pair ab, with a from one half of the alphabet and b from the other, by a
// fresh letter. Both replacements are functions of the text alone and can be undone, so they keep
// equal texts equal and different texts different. In the end each text has at most one letter.
//
// The halves are chosen by a fixed scrambling of the letters. The choice decides only how fast the
// texts shrink (by a quarter in a typical phase), never the result.
#include "core/equality.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

namespace checker {
namespace {

struct Symbol {
  bool is_rule;
  std::uint32_t index;
};

using Body = std::vector<Symbol>;

struct Block {
  std::uint32_t letter = 0;
  mpz_class count;  ///< 0 for no block

  bool includes(const Block& other) const { return letter == other.letter && count >= other.count; }
};

class Grammar {
 public:
  Grammar(const std::vector<Word>& words, WordTable& table) : meter_(table.meter) {
    for (const Word& word : words) {
      const auto is_new = [&](Item item) { return !powers_.contains(item); };
      for (const Item item : table.powers_in(word, is_new)) {
        powers_[item] = raise(translate(table[item].base), table[item].exponent.constant());
      }
      roots_.push_back(translate(word));
    }
  }

  std::vector<std::size_t> identify() {
    const auto is_long = [](const Body& body) {
      return body.size() > 1 || (body.size() == 1 && body.front().is_rule);
    };
    while (std::any_of(roots_.begin(), roots_.end(), is_long)) {
      compress_blocks();
      compress_pairs();
    }
    std::vector<std::size_t> numbers;
    for (const Body& root : roots_) {
      numbers.push_back(root.empty() ? 0 : std::size_t{root.front().index} + 1);
    }
    return numbers;
  }

  /// True if root 0, the pattern, occurs in root 1. No pair reaches over an end of an occurrence if
  /// the pattern's first letter can only begin pairs, and its last can only end them. Marking can
  /// undo the gain of one round of pairs, so there are two.
  bool match() {
    const Body& pattern = roots_[0];
    while (!pattern.empty()) {
      compress_blocks();
      mark_ends();
      if (pattern.size() == 1) {
        return has_letter(roots_[1], pattern[0].index);
      }
      for (int round = 0; round < 2 && pattern.front().index != pattern.back().index; ++round) {
        ends_ = {pattern.front().index, pattern.back().index};
        compress_pairs();
      }
    }
    return true;
  }

 private:
  // Building the grammar. A rule refers to earlier rules only, and no rule in use is empty.

  Body translate(const Word& word) const {
    Body body;
    for (const Item item : word) {
      if (item.is_letter()) {
        body.push_back({false, item.index});
      } else {
        body.insert(body.end(), powers_.at(item).begin(), powers_.at(item).end());
      }
    }
    return body;
  }

  Symbol add_rule(Body body) {
    meter_.charge(body.size() + sizeof(Body));
    symbol_limit.enforce(rules_.size());
    rules_.push_back(std::move(body));
    return {true, static_cast<std::uint32_t>(rules_.size() - 1)};
  }

  /// At most one symbol for base^exponent, by repeated squaring.
  Body raise(const Body& base, const mpz_class& exponent) {
    if (base.empty() || exponent == 0) {
      return {};
    }
    const Symbol once = add_rule(base);
    Symbol result = once;
    for (std::size_t bit = mpz_sizeinbase(exponent.get_mpz_t(), 2) - 1; bit-- > 0;) {
      const bool is_set = mpz_tstbit(exponent.get_mpz_t(), bit) != 0;
      result = add_rule(is_set ? Body{result, result, once} : Body{result, result});
    }
    return {result};
  }

  // Block compression. Each rule hands its first and its last block to the bodies that use it, so
  // that no block crosses the boundary of a rule.

  void compress_blocks() {
    popped_blocks_.assign(rules_.size(), {});
    block_letters_.clear();
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      if (!rules_[rule].empty()) {
        rules_[rule] = with_blocks_compressed(rules_[rule], &popped_blocks_[rule]);
      }
    }
    for (Body& root : roots_) {
      root = with_blocks_compressed(root, nullptr);
    }
  }

  /// If `popped` is given, the first and the last block go there instead of into the result.
  Body with_blocks_compressed(const Body& body, std::pair<Block, Block>* popped) {
    Body result;
    Block open;
    const auto close = [&] {
      if (popped != nullptr && popped->first.count == 0) {
        popped->first = open;
      } else if (open.count != 0) {
        result.push_back({false, letter_for(open)});
      }
      open.count = 0;
    };
    const auto extend = [&](std::uint32_t letter, const auto& count) {
      if (count != 0) {
        if (letter != open.letter) {
          close();
        }
        open.letter = letter;
        open.count += count;
      }
    };
    for (const Symbol symbol : body) {
      if (!symbol.is_rule) {
        extend(symbol.index, 1);
        continue;
      }
      const auto& [first, last] = popped_blocks_[symbol.index];
      meter_.charge(2 * (mpz_size(first.count.get_mpz_t()) + mpz_size(last.count.get_mpz_t())));
      extend(first.letter, first.count);
      if (!rules_[symbol.index].empty()) {
        close();
        result.push_back(symbol);
      }
      extend(last.letter, last.count);
    }
    if (popped != nullptr && popped->first.count != 0) {
      std::swap(popped->second, open);
    }
    close();
    meter_.charge(body.size() + 1);
    return result;
  }

  std::uint32_t letter_for(const Block& block) {
    return block.count == 1 ? block.letter : name(block_letters_, {block.letter, block.count});
  }

  // Matching. The pattern is a^l w b^r in blocks. In an occurrence, the blocks of w are blocks of
  // the text, but the outer two may be part of longer ones. So every block of l or more a's is made
  // to end in a fresh letter, and every block of r or more b's to start with another. These two
  // marks then stand for the pattern's outer blocks.

  /// Follows `compress_blocks`, after which the pattern starts and ends with letters.
  void mark_ends() {
    Body& pattern = roots_[0];
    const bool is_one_block = pattern.size() == 1;
    std::unordered_map<std::uint32_t, Block> blocks;
    for (const auto& [block, letter] : block_letters_) {
      blocks[letter] = {block.first, block.second};
    }
    const auto block_of = [&](std::uint32_t letter) -> const Block& {
      return blocks.try_emplace(letter, Block{letter, 1}).first->second;
    };
    const Block& first = block_of(pattern.front().index);
    const Block& last = block_of(pattern.back().index);
    const Symbol opening{false, fresh_letter()};
    const Symbol closing{false, fresh_letter()};
    pattern.front() = opening;
    pattern.back() = is_one_block ? opening : closing;
    const auto mark = [&](Body& body) {
      meter_.charge(body.size() + 1);
      for (const Symbol symbol : std::exchange(body, {})) {
        if (!symbol.is_rule && block_of(symbol.index).includes(last)) {
          body.push_back(closing);
        }
        // A block just as long as an outer one is known by its marks.
        if (symbol.is_rule ||
            (&block_of(symbol.index) != &first && &block_of(symbol.index) != &last)) {
          body.push_back(symbol);
        }
        if (!symbol.is_rule && block_of(symbol.index).includes(first)) {
          body.push_back(opening);
        }
      }
    };
    std::for_each(rules_.begin(), rules_.end(), mark);
    std::for_each(roots_.begin(), roots_.end(), mark);
  }

  bool has_letter(const Body& root, std::uint32_t letter) const {
    std::vector<bool> rule_has_it;
    const auto has_it = [&](Symbol s) {
      return s.is_rule ? bool{rule_has_it[s.index]} : s.index == letter;
    };
    for (const Body& body : rules_) {
      rule_has_it.push_back(std::any_of(body.begin(), body.end(), has_it));
    }
    return std::any_of(root.begin(), root.end(), has_it);
  }

  // Pair compression. Each rule hands over a first letter that could end a pair, and a last letter
  // that could begin one, so that no pair crosses the boundary of a rule.

  void compress_pairs() {
    ++phase_;
    popped_letters_.assign(rules_.size(), {});
    pair_letters_.clear();
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      Body body = with_popped_letters(rules_[rule]);
      if (!body.empty() && ends_pair(body.front())) {
        popped_letters_[rule].first = body.front();
        body.erase(body.begin());
      }
      if (!body.empty() && begins_pair(body.back())) {
        popped_letters_[rule].second = body.back();
        body.pop_back();
      }
      rules_[rule] = with_pairs_compressed(body);
    }
    for (Body& root : roots_) {
      root = with_pairs_compressed(with_popped_letters(root));
    }
  }

  Body with_popped_letters(const Body& body) {
    meter_.charge(body.size() + 1);
    Body result;
    for (const Symbol symbol : body) {
      if (symbol.is_rule && popped_letters_[symbol.index].first) {
        result.push_back(*popped_letters_[symbol.index].first);
      }
      if (!symbol.is_rule || !rules_[symbol.index].empty()) {
        result.push_back(symbol);
      }
      if (symbol.is_rule && popped_letters_[symbol.index].second) {
        result.push_back(*popped_letters_[symbol.index].second);
      }
    }
    return result;
  }

  Body with_pairs_compressed(const Body& body) {
    Body result;
    for (std::size_t i = 0; i < body.size(); ++i) {
      if (i + 1 < body.size() && begins_pair(body[i]) && ends_pair(body[i + 1])) {
        const std::uint64_t pair = (std::uint64_t{body[i].index} << 32U) | body[i + 1].index;
        result.push_back({false, name(pair_letters_, pair)});
        ++i;
      } else {
        result.push_back(body[i]);
      }
    }
    return result;
  }

  bool is_in_first_half(std::uint32_t letter) const {
    if (ends_ && (letter == ends_->first || letter == ends_->second)) {
      return letter == ends_->first;
    }
    constexpr std::uint64_t odd = 0x9E3779B97F4A7C15;
    const std::uint64_t mixed = ((phase_ << 32U) | letter) * odd;
    return ((mixed ^ (mixed >> 29U)) * odd) >> 63U == 0;
  }
  bool begins_pair(Symbol s) const { return !s.is_rule && is_in_first_half(s.index); }
  bool ends_pair(Symbol s) const { return !s.is_rule && !is_in_first_half(s.index); }

  /// The fresh letter for `key`.
  template <typename Names>
  std::uint32_t name(Names& names, const typename Names::key_type& key) {
    const auto [entry, is_new] = names.try_emplace(key, next_letter_);
    if (is_new) {
      fresh_letter();
    }
    return entry->second;
  }

  std::uint32_t fresh_letter() {
    symbol_limit.enforce(next_letter_);
    return next_letter_++;
  }

  Meter& meter_;
  std::vector<Body> rules_;
  std::vector<Body> roots_;
  std::map<Item, Body> powers_;
  std::uint32_t next_letter_ = last_letter + 1;
  std::uint64_t phase_ = 0;
  std::optional<std::pair<std::uint32_t, std::uint32_t>> ends_;  ///< of the pattern
  std::vector<std::pair<Block, Block>> popped_blocks_;
  std::vector<std::pair<std::optional<Symbol>, std::optional<Symbol>>> popped_letters_;
  std::map<std::pair<std::uint32_t, mpz_class>, std::uint32_t> block_letters_;
  std::unordered_map<std::uint64_t, std::uint32_t> pair_letters_;
};

}  // namespace

std::vector<std::size_t> identify(const std::vector<Word>& words, WordTable& table) {
  return Grammar(words, table).identify();
}

bool is_factor(const Word& pattern, const Word& text, WordTable& table) {
  return Grammar({pattern, text}, table).match();
}

}  // namespace checker
