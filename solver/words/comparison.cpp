// Most comparisons end soon, or meet the same symbols on both sides, so the words are first read
// side by side. Recompression takes over once that has cost about as much as it would.
#include "words/comparison.hpp"

#include <algorithm>
#include <set>

#include "words/recompression.hpp"

namespace wordeq {
namespace {

constexpr std::size_t reading_steps_per_symbol = 32;
constexpr std::size_t symbols_per_reading_step = 16;
constexpr std::size_t shortest_remembered_match = 64;

/// A place in a constant word, with the powers that have been entered on the way there.
class Cursor {
 public:
  Cursor(WordView word, End end) : end_(end), frames_{{word, word}} { move_on(); }

  bool is_done() const { return frames_.empty(); }
  /// The unread symbols of the innermost copy.
  WordView rest() const { return frames_.back().rest; }
  Symbol next() const { return from_end(rest(), end_); }
  bool is_in_power() const { return frames_.size() > 1; }
  bool is_whole_copy(std::size_t size) const { return frames_.back().base.size() == size; }
  const Integer& further_copies() const { return frames_.back().further_copies; }

  void pass(std::size_t size, const Integer& copies) {
    frames_.back().further_copies -= copies;
    shorten(size);
    move_on();
  }

  void enter(const Power& power) {
    shorten(1);
    if (!power.length.is_zero()) {
      frames_.push_back({power.base, power.base, power.exponent.constant - 1});
    }
    move_on();
  }

 private:
  struct Frame {
    WordView base;
    WordView rest;
    Integer further_copies{};
  };

  void shorten(std::size_t size) {
    frames_.back().rest = at_end(rest(), opposite(end_), rest().size() - size);
  }

  void move_on() {
    while (!is_done() && rest().empty()) {
      Frame& frame = frames_.back();
      if (frame.further_copies.is_zero()) {
        frames_.pop_back();
      } else {
        frame.further_copies -= 1;
        frame.rest = frame.base;
      }
    }
  }

  End end_;
  std::vector<Frame> frames_;
};

class SideBySide {
 public:
  SideBySide(WordView left, WordView right, End end, const Store& store, Budget& budget)
      : store_(store),
        budget_(budget),
        end_(end),
        left_(left, end),
        right_(right, end),
        symbols_(left.size() + right.size()) {}

  /// The common length, unless finding it in this way takes too long.
  std::optional<Integer> run() {
    while (!left_.is_done() && !right_.is_done()) {
      budget_.spend(4);
      if (++steps_ > reading_steps_per_symbol * symbols_) {
        return std::nullopt;
      }
      if (left_.next() == right_.next()) {
        pass_common_symbols();
      } else if (left_.next().is_letter() && right_.next().is_letter()) {
        break;
      } else {
        enter(base_length(left_.next()) >= base_length(right_.next()) ? left_ : right_);
      }
    }
    return length_;
  }

 private:
  struct Match {
    std::size_t size = 0;
    Integer length{};
  };

  Integer base_length(Symbol symbol) const {
    return symbol.is_power() ? store_[symbol].base_length.constant : -1;
  }

  void enter(Cursor& cursor) {
    const Power& power = store_[cursor.next()];
    symbols_ += entered_.insert(cursor.next()).second ? power.base.size() : 0;
    cursor.enter(power);
  }

  void pass_common_symbols() {
    const Match match = remembered_match();
    const Integer copies = left_.is_whole_copy(match.size) && right_.is_whole_copy(match.size)
                               ? std::min(left_.further_copies(), right_.further_copies())
                               : 0;
    length_ += (copies + 1) * match.length;
    left_.pass(match.size, copies);
    right_.pass(match.size, copies);
  }

  /// A long value that occurs many times mostly meets itself at only a few different offsets.
  Match remembered_match() {
    if (!left_.is_in_power() || !right_.is_in_power() ||
        std::min(left_.rest().size(), right_.rest().size()) < shortest_remembered_match) {
      return match();
    }
    const auto address = [&](WordView rest) { return at_end(rest, end_, 1).data(); };
    const auto [entry, is_new] =
        matches_.try_emplace({address(left_.rest()), address(right_.rest())});
    if (is_new) {
      entry->second = match();
    }
    return entry->second;
  }

  Match match() {
    const std::size_t size = common_size(left_.rest(), right_.rest(), end_);
    steps_ += size / symbols_per_reading_step;
    budget_.spend(size / 4);
    return {size, store_.constant_length(at_end(left_.rest(), end_, size))};
  }

  const Store& store_;
  Budget& budget_;
  End end_;
  Cursor left_;
  Cursor right_;
  Integer length_;
  std::size_t steps_ = 0;
  std::size_t symbols_;  ///< in the words, and in the bases that have been entered
  std::set<Symbol> entered_;
  std::map<std::pair<const Symbol*, const Symbol*>, Match> matches_;
};

}  // namespace

Integer common_length(WordView left, WordView right, End end, const Store& store, Budget& budget) {
  if (std::optional<Integer> length = SideBySide(left, right, end, store, budget).run()) {
    return std::move(*length);
  }
  const Integer left_length = store.constant_length(left);
  if (left_length.is_zero() || store.constant_length(right).is_zero()) {
    return 0;
  }
  const Parse parse(std::array{left, right}, store, budget);
  Parse::Runs left_rest{{parse.letter_of(0)}};
  Parse::Runs right_rest{{parse.letter_of(1)}};
  parse.cancel(left_rest, right_rest, end);
  return left_length - parse.length(left_rest);
}

bool are_equal(WordView left, WordView right, const Store& store, Budget& budget) {
  const Integer length = store.constant_length(left);
  return length == store.constant_length(right) &&
         length == common_length(left, right, End::front, store, budget);
}

}  // namespace wordeq
