// Pattern and text are parsed together. The smallest letter of the text's parse that covers an
// occurrence has a border between its parts, and the first such border inside the occurrence is one
// between two pieces of the pattern. So each letter has only O(log N) places to try.
#include "words/factors.hpp"

#include "words/recompression.hpp"
#include "words/slicing.hpp"

namespace wordeq {
namespace {

/// A text is spelled out if it has this many letters, or a few for each of its symbols.
constexpr std::size_t longest_spelled_text = 4096;
constexpr std::size_t spelled_letters_per_symbol = 4;
/// The part of a text that is searched first is this many times as long as the pattern.
constexpr std::int64_t first_part_factor = 32;

class FactorFinder {
 public:
  FactorFinder(WordView pattern, WordView text, const Store& store, Budget& budget)
      : budget_(budget),
        parse_(std::array{pattern, text}, store, budget),
        pieces_(parse_.pieces_of(0)) {
    if (pieces_[0].copies > 1) {
      // In a block that the pattern starts with, the first border follows the first copy.
      pieces_[0].copies -= 1;
      pieces_.insert(pieces_.begin(), Parse::Run{pieces_[0].letter});
    }
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      if (i > 0) {
        borders_.emplace(pieces_[i].letter, Border{i, length_});
      }
      length_ += parse_.length({&pieces_[i], 1});
    }
  }

  std::optional<Integer> run() {
    for (Parse::Letter letter = 0; letter <= parse_.letter_of(1); ++letter) {
      budget_.spend(2);
      firsts_.push_back(first_in(letter));
    }
    return firsts_.back();
  }

 private:
  struct Border {
    std::size_t pieces;  ///< how many come before it
    Integer letters;
  };

  std::optional<Integer> first_in(Parse::Letter letter) {
    const Parse::Definition& parts = parse_[letter];
    if (letter == parse_.letter_of(0)) {
      return 0;
    }
    if (parts.is_original() || parts.length < length_) {
      return std::nullopt;
    }
    if (firsts_[parts.first]) {
      return firsts_[parts.first];
    }
    const Integer& middle = parse_[parts.first].length;
    if (const Border* border = last_fitting_border(parts)) {
      return middle - border->letters;
    }
    const std::optional<Integer>& later = firsts_[parts.second];
    return later ? std::optional(middle + *later) : std::nullopt;
  }

  /// The piece after the border has to be a letter that the second part starts with.
  const Border* last_fitting_border(const Parse::Definition& parts) {
    const Border* best = nullptr;
    for (Parse::Letter start = parts.second;; start = parse_[start].first) {
      budget_.spend(3);
      for (auto [entry, last] = borders_.equal_range(start); entry != last; ++entry) {
        const Border& border = entry->second;
        if ((best == nullptr || border.pieces > best->pieces) && fits(border, parts)) {
          best = &border;
        }
      }
      if (parse_[start].is_original()) {
        return best;
      }
    }
  }

  bool fits(const Border& border, const Parse::Definition& parts) {
    const auto covers = [&](Parse::Run part, Parse::Runs wanted, End end) {
      budget_.spend(10 + wanted.size() / 2);
      Parse::Runs found{std::move(part)};
      parse_.cancel(wanted, found, end);
      return wanted.empty();
    };
    const auto before = std::ptrdiff_t(border.pieces);
    return border.letters <= parse_[parts.first].length &&
           covers({parts.first}, {pieces_.begin(), pieces_.begin() + before}, End::back) &&
           covers({parts.second, parts.copies}, {pieces_.rbegin(), pieces_.rend() - before},
                  End::front);
  }

  Budget& budget_;
  Parse parse_;
  Parse::Runs pieces_;
  Integer length_;
  std::multimap<Parse::Letter, Border> borders_;  ///< by the letter that follows
  std::vector<std::optional<Integer>> firsts_;    ///< the first occurrence in each letter
};

bool is_spelled(WordView text, const Store& store) {
  return store.constant_length(text) <=
         Integer::of_size(longest_spelled_text + spelled_letters_per_symbol * text.size());
}

std::optional<Integer> search_whole(WordView pattern, WordView text, const Store& store,
                                    Budget& budget) {
  if (!is_spelled(text, store)) {
    return FactorFinder(pattern, text, store, budget).run();
  }
  const Word letters = spelled_out(text, store);
  budget.spend(20 + letters.size());
  const std::optional<std::size_t> place = find_symbols(spelled_out(pattern, store), letters);
  return place ? std::optional(Integer::of_size(*place)) : std::nullopt;
}

}  // namespace

std::optional<Integer> find_factor(WordView pattern, WordView text, Store& store, Budget& budget) {
  const Integer pattern_length = store.constant_length(pattern);
  const Integer text_length = store.constant_length(text);
  if (pattern_length.is_zero() || pattern_length > text_length) {
    return pattern_length.is_zero() ? std::optional<Integer>(0) : std::nullopt;
  }
  // The time grows with the square of the text's height, and most factors first occur early.
  const Integer start = first_part_factor * pattern_length;
  if (start * start < text_length && !is_spelled(text, store)) {
    const Word first_part = slice(text, End::front, start, store).outer;
    if (std::optional<Integer> place = search_whole(pattern, first_part, store, budget)) {
      return place;
    }
  }
  return search_whole(pattern, text, store, budget);
}

std::optional<Integer> FactorSearches::find(WordView pattern, WordView text, Store& store,
                                            Budget& budget) {
  if (is_spelled(text, store)) {
    return find_factor(pattern, text, store, budget);
  }
  std::pair question{to_word(pattern), to_word(text)};
  auto entry = known_.find(question);
  if (entry == known_.end()) {
    entry = known_.emplace(std::move(question), find_factor(pattern, text, store, budget)).first;
  }
  return entry->second;
}

}  // namespace wordeq
