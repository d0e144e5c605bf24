// A search goes letter by letter at first, which is fastest for ordinary words. If that settles
// nothing, it asks about the compressed word.
#include "core/functions.hpp"

#include <algorithm>

#include "core/equality.hpp"
#include "core/tape.hpp"

namespace checker {
namespace {

constexpr std::size_t short_length = 1000;

/// The least n below `bound` that has the property, or else `bound`. Once a number has it, all
/// larger ones do.
template <typename Property>
mpz_class least(mpz_class bound, const Property& has_it) {
  for (mpz_class low = 0; low < bound;) {
    const mpz_class middle = (low + bound) / 2;
    if (has_it(middle)) {
      bound = middle;
    } else {
      low = middle + 1;
    }
  }
  return bound;
}

/// A factor of what is left of a tape.
struct Match {
  mpz_class start;
  mpz_class length;
};

/// The first occurrence ends where the shortest prefix that has one does.
std::optional<Match> find_word(const Tape& text, const Word& pattern, WordTable& table) {
  const mpz_class length = table.length(pattern).constant();
  if (length <= short_length) {
    const Word letters = spelled(pattern, table);
    Tape tape = text.ahead();
    for (Word seen; seen.size() <= 2 * short_length; append(seen, tape.spell(1))) {
      table.meter.charge(letters.size());
      if (seen.size() >= length && std::equal(letters.rbegin(), letters.rend(), seen.rbegin())) {
        return Match{seen.size() - length, length};
      }
      if (tape.left() == 0) {
        return {};
      }
    }
  }
  const auto occurs_within = [&](const mpz_class& count) {
    return count >= length && is_factor(pattern, text.ahead().take(count), table);
  };
  if (!occurs_within(text.left())) {
    return {};
  }
  return Match{least(text.left(), occurs_within) - length, length};
}

/// The length of the shortest prefix that is in the language.
std::optional<std::size_t> shortest_prefix(Tape text, Language language, WordTable& table) {
  LanguageTable& languages = table.languages;
  std::size_t length = 0;
  for (; !languages.has_empty_word(language); ++length) {
    if (language == Language::none || text.left() == 0 ||
        (length == short_length &&
         !table.is_in(text.rest(), languages.product(language, Language::all)))) {
      return {};
    }
    language = languages.derivative(language, text.spell(1)[0].index);
  }
  return length;
}

std::optional<Match> find_member(Tape text, Language language, WordTable& table) {
  const Language around = table.languages.product({Language::all, language, Language::all});
  for (std::size_t start = 0;; ++start, text.spell(1)) {
    if (const auto length = shortest_prefix(text.ahead(), language, table)) {
      return Match{start, *length};
    }
    if (text.left() == 0 || (start == short_length && !table.is_in(text.rest(), around))) {
      return {};
    }
  }
}

/// The first match of the call's second operand.
std::optional<Match> find(const Tape& text, const Call& call, WordTable& table) {
  return call.language ? find_member(text.ahead(), *call.language, table)
                       : find_word(text, call.words[1], table);
}

mpz_class indexof(const Call& call, const mpz_class& start, WordTable& table) {
  Tape text(call.words[0], table);
  if (start < 0 || start > text.left()) {
    return -1;
  }
  text.take(start);
  const std::optional<Match> match = find(text, call, table);
  return match ? mpz_class(start + match->start) : -1;
}

bool contains(const Call& call, WordTable& table) {
  return is_short(call.words[0], table) ? indexof(call, 0, table) >= 0
                                        : is_factor(call.words[1], call.words[0], table);
}

/// Where all matches are replaced, the empty word is none.
Word replace(Call call, WordTable& table) {
  const bool is_repeated = call.function == Function::replace_all;
  if (is_repeated && call.language) {
    call.language = table.languages.difference(*call.language, Language::empty_word);
  } else if (is_repeated && table.length(call.words[1]) == 0) {
    return call.words[0];
  }
  const Word replacement = table.named(call.words.back());
  Tape text(call.words[0], table);
  Word result;
  while (const std::optional<Match> match = find(text, call, table)) {
    append(result, text.take(match->start) + replacement);
    text.take(match->length);
    if (!is_repeated) {
      break;
    }
  }
  return result + text.rest();
}

mpz_class to_code(const Word& word, WordTable& table) {
  return table.length(word) == 1 ? mpz_class(spelled(word, table)[0].index) : -1;
}

/// The letters after the longest common prefix decide. The end of a word has the code -1.
bool is_less(const Word& left, const Word& right, WordTable& table) {
  if (is_short(left, table) && is_short(right, table)) {
    return spelled(left, table) < spelled(right, table);
  }
  const mpz_class common = common_length(left, right, table);
  return to_code(substr(left, common, 1, table), table) <
         to_code(substr(right, common, 1, table), table);
}

Word from_code(const mpz_class& code) {
  const bool is_letter = code >= 0 && code <= last_letter;
  return is_letter ? Word{Item::letter(static_cast<std::uint32_t>(code.get_ui()))} : Word{};
}

/// Leading zeros are not spelled out.
mpz_class to_int(const Word& word, WordTable& table) {
  LanguageTable& languages = table.languages;
  if (!table.is_in(word, languages.loop(languages.range('0', '9'), 1, unbounded))) {
    return -1;
  }
  Tape text(word, table);
  text.take(least(text.left(), [&](const mpz_class& place) {
    return !table.is_in(text.ahead().take(place + 1), languages.star(languages.range('0', '0')));
  }));
  std::string number = "0";
  for (const Item digit : text.spell(text.left())) {
    number += static_cast<char>(digit.index);
  }
  table.meter.charge(cost_of_note * number.size());
  return mpz_class(number, 10);
}

Word from_int(const mpz_class& number, WordTable& table) {
  table.meter.charge(cost_of_note * mpz_sizeinbase(number.get_mpz_t(), 10));
  Word word;
  for (const char digit : number < 0 ? "" : number.get_str()) {
    word.push_back(Item::letter(digit));
  }
  return word;
}

}  // namespace

bool is_short(const Word& word, WordTable& table) {
  return table.is_constant(word) && table.length(word).constant() <= short_length;
}

Word substr(const Word& word, const mpz_class& start, const mpz_class& count, WordTable& table) {
  Tape text(word, table);
  text.take(start);
  return start < 0 ? Word{} : text.take(count);
}

mpz_class common_length(const Word& left, const Word& right, WordTable& table) {
  const mpz_class bound = std::min(table.length(left).constant(), table.length(right).constant());
  return least(bound, [&](const mpz_class& place) {
    const std::vector<std::size_t> texts =
        identify({substr(left, 0, place + 1, table), substr(right, 0, place + 1, table)}, table);
    return texts[0] != texts[1];
  });
}

std::variant<Word, mpz_class> evaluate(const Call& call, WordTable& table) {
  const auto number = [&](std::size_t i) { return call.numbers[i].constant(); };
  switch (call.function) {
    case Function::substr:
      return substr(call.words[0], number(0), number(1), table);
    case Function::contains:
      return mpz_class(contains(call, table) ? 1 : 0);
    case Function::indexof:
      return indexof(call, number(0), table);
    case Function::replace:
    case Function::replace_all:
      return replace(call, table);
    case Function::less:
      return mpz_class(is_less(call.words[0], call.words[1], table) ? 1 : 0);
    case Function::to_code:
      return to_code(call.words[0], table);
    case Function::from_code:
      return from_code(number(0));
    case Function::to_int:
      return to_int(call.words[0], table);
    default:
      return from_int(number(0), table);
  }
}

}  // namespace checker
