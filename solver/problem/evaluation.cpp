#include "problem/evaluation.hpp"

#include <algorithm>

#include "words/comparison.hpp"
#include "words/factors.hpp"
#include "words/reading.hpp"
#include "words/slicing.hpp"

namespace wordeq {
namespace {

constexpr std::int64_t most_letters_one_by_one = 4'000'000;

/// A stretch of a word.
struct Match {
  Integer start;
  Integer length;
};

class Calculator {
 public:
  Calculator(Store& store, Budget& budget)
      : store_(store), languages_(store.languages()), budget_(budget) {}

  Constant operator()(const Call& call) {
    switch (call.function) {
      case StringFunction::substr:
        return part(call.word(0), call.number(1).constant, call.number(2).constant);
      case StringFunction::contains:
        return find_factor(call.word(1), call.word(0), store_, budget_).has_value();
      case StringFunction::indexof:
      case StringFunction::indexof_re:
        return index(call.word(0), call.operands[1], call.number(2).constant);
      case StringFunction::replace:
      case StringFunction::replace_re:
        return replaced(call.word(0), matches(call.word(0), call.operands[1], false), call.word(2));
      case StringFunction::replace_all:
      case StringFunction::replace_re_all:
        return replaced(call.word(0), matches(call.word(0), call.operands[1], true), call.word(2));
      case StringFunction::less:
        return is_less(call.word(0), call.word(1));
      case StringFunction::to_code:
        return length(call.word(0)) == 1 ? code_at(call.word(0), 0) : Integer(-1);
      case StringFunction::from_code:
        return letter(call.number(0).constant);
      case StringFunction::to_int:
        return number(call.word(0));
      default:
        return digits(call.number(0).constant);
    }
  }

 private:
  Integer length(WordView word) const { return store_.constant_length(word); }

  Word letters_of(WordView word) {
    if (length(word) > most_letters_one_by_one) {
      throw GaveUp("a string function would have to go through millions of letters");
    }
    budget_.spend(2 * static_cast<std::uint64_t>(*length(word).to_small()));
    return spelled_out(word, store_);
  }

  Word part(WordView word, const Integer& start, const Integer& most) {
    budget_.spend(20 + word.size());
    const Integer rest = length(word) - start;
    if (start.sign() < 0 || rest.sign() <= 0 || most.sign() <= 0) {
      return {};
    }
    return slice(without_prefix(word, start, store_), End::front, std::min(most, rest), store_)
        .outer;
  }

  Integer code_at(WordView word, const Integer& place) {
    const Word found = spelled_out(part(word, place, 1), store_);
    return found.empty() ? -1 : std::int64_t{found.front().index()};
  }

  bool is_less(WordView left, WordView right) {
    const Integer place = common_length(left, right, End::front, store_, budget_);
    return code_at(left, place) < code_at(right, place);
  }

  static Word letter(const Integer& code) {
    return code.sign() < 0 || code > std::int64_t{Symbol::last_letter}
               ? Word()
               : Word{Symbol::letter(static_cast<char32_t>(*code.to_small()))};
  }

  Integer number(WordView word) {
    const Language numerals = languages_.repetition(languages_.range('0', '9'), 1, std::nullopt);
    if (!WordReader(store_, budget_).matches(word, numerals)) {
      return -1;
    }
    std::string text;
    for (const Symbol digit : letters_of(word)) {
      text += static_cast<char>(digit.index());
    }
    return Integer::from_decimal(text);
  }

  static Word digits(const Integer& value) {
    Word word;
    for (const char digit : value.sign() < 0 ? "" : value.to_string()) {
      word.push_back(Symbol::letter(static_cast<char32_t>(digit)));
    }
    return word;
  }

  Integer index(WordView text, const Value& pattern, const Integer& start) {
    if (start.sign() < 0 || start > length(text)) {
      return -1;
    }
    const std::vector<Match> found = matches(without_prefix(text, start, store_), pattern, false);
    return found.empty() ? Integer(-1) : start + found.front().start;
  }

  /// The first match, or all that are not empty and do not overlap an earlier one.
  std::vector<Match> matches(WordView text, const Value& pattern, bool wants_all) {
    if (const Language* language = std::get_if<Language>(&pattern)) {
      return matches_of(text, wants_all ? nonempty(*language, languages_) : *language, wants_all);
    }
    const Word& factor = std::get<Word>(pattern);
    const std::optional<Integer> first = find_factor(factor, text, store_, budget_);
    if (!first || (wants_all && length(factor).is_zero())) {
      return {};
    }
    return wants_all ? occurrences(letters_of(text), letters_of(factor))
                     : std::vector<Match>{{*first, length(factor)}};
  }

  std::vector<Match> occurrences(WordView text, WordView factor) {
    budget_.spend(text.size());
    const std::vector<std::uint32_t> agreed = self_matches(extended(factor, End::front, text));
    std::vector<Match> found;
    for (std::size_t start = 0; start < text.size();) {
      const bool is_match = agreed[factor.size() + start] >= factor.size();
      if (is_match) {
        found.push_back({Integer::of_size(start), Integer::of_size(factor.size())});
      }
      start += is_match ? factor.size() : 1;
    }
    return found;
  }

  std::vector<Match> matches_of(WordView text, Language language, bool wants_all) {
    if (languages_.has_empty_word(language)) {
      return {{0, 0}};
    }
    if (!WordReader(store_, budget_).matches(text, containing(language, languages_))) {
      return {};
    }
    const Word letters = letters_of(text);
    std::vector<Match> found;
    for (std::size_t start = 0; start < letters.size() && (wants_all || found.empty());) {
      const std::size_t size = shortest_match(WordView(letters).subspan(start), language);
      if (size > 0) {
        found.push_back({Integer::of_size(start), Integer::of_size(size)});
      }
      start += std::max<std::size_t>(size, 1);
    }
    return found;
  }

  /// 0 if no prefix is in the language, which lacks the empty word.
  std::size_t shortest_match(WordView letters, Language language) {
    for (std::size_t size = 1; size <= letters.size() && language != Language::none; ++size) {
      budget_.spend(4);
      language = languages_.derivative(language, letters[size - 1].index(), budget_);
      if (languages_.has_empty_word(language)) {
        return size;
      }
    }
    return 0;
  }

  Word replaced(WordView text, const std::vector<Match>& found, const Word& replacement) {
    const bool has_many = found.size() > 1;
    const Word letters = has_many ? letters_of(text) : Word();
    const auto between = [&](const Integer& from, const Integer& to) {
      return has_many ? Word(letters.begin() + *from.to_small(), letters.begin() + *to.to_small())
                      : part(text, from, to - from);
    };
    const Word inserted = replacement.size() > 1 ? store_.power(replacement, 1) : replacement;
    Word result;
    Integer done;
    for (const Match& match : found) {
      append(result, between(done, match.start));
      append(result, inserted);
      done = match.start + match.length;
    }
    append(result, between(done, length(text)));
    return result;
  }

  Store& store_;
  Languages& languages_;
  Budget& budget_;
};

}  // namespace

bool gives_word(StringFunction function) {
  using enum StringFunction;
  return !gives_truth(function) && function != indexof && function != indexof_re &&
         function != to_code && function != to_int;
}

bool gives_truth(StringFunction function) {
  return function == StringFunction::contains || function == StringFunction::less;
}

Constant evaluate(const Call& call, Store& store, Budget& budget) {
  return Calculator(store, budget)(call);
}

Language starting_with(Language language, Languages& languages) {
  return languages.concatenation(std::array{language, Language::all});
}

Language containing(Language language, Languages& languages) {
  return languages.concatenation(std::array{Language::all, language, Language::all});
}

Language nonempty(Language language, Languages& languages) {
  return languages.intersection(std::array{language, languages.complement(languages.text(U""))});
}

}  // namespace wordeq
