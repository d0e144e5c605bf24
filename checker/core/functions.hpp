// The values of SMT-LIB's string functions on compressed words. docs/functions.md defines them.
#pragma once

#include <optional>
#include <variant>

#include "core/words.hpp"

namespace checker {

/// With a language, `indexof`, `replace` and `replace_all` are the functions with "re" in the name.
enum class Function : std::uint8_t {
  substr,
  contains,
  indexof,
  replace,
  replace_all,
  less,
  to_code,
  from_code,
  to_int,
  from_int
};

/// The operands of each sort are in the order in which they are written.
struct Call {
  Function function;
  std::vector<Word> words{};
  std::vector<Term> numbers{};
  std::optional<Language> language{};
  Variable result{};
};

/// True if the word is constant and has at most 1,000 letters.
bool is_short(const Word& word, WordTable& table);

/// At most `count` letters of a constant word, from the place `start` on.
Word substr(const Word& word, const mpz_class& start, const mpz_class& count, WordTable& table);

/// The length of the longest common prefix of two constant words.
mpz_class common_length(const Word& left, const Word& right, WordTable& table);

/// The operands are constant. True is 1, and false is 0.
std::variant<Word, mpz_class> evaluate(const Call& call, WordTable& table);

}  // namespace checker
