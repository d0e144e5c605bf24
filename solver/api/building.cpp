// Writes a problem that a program builds as the text of a .weq file.
#include <algorithm>

#include "problem/smtlib_lexer.hpp"
#include "problem/source.hpp"
#include "wordeq/wordeq.hpp"

namespace wordeq::api {
namespace {

/// No character of the expression can end it, or its line.
std::string between_slashes(const std::string& expression) {
  std::string text = "/";
  bool is_escaped = false;
  for (const char character : expression) {
    const bool is_special = character == '/' || character == '\n' || character == '\r';
    text += is_special && !is_escaped ? "\\" : "";
    text += character == '\n' ? 'n' : character == '\r' ? 'r' : character;
    is_escaped = character == '\\' && !is_escaped;
  }
  if (is_escaped) {
    throw Error("the regular expression ends in a backslash: " + expression);
  }
  return text + "/";
}

}  // namespace

Word Word::letters(const std::string& text) {
  // The blank keeps a first character from being taken for a byte-order mark.
  Source source("", " " + text);
  source.take();
  wordeq::Word symbols;
  while (source.peek() != Source::end) {
    if (source.peek() > Symbol::last_letter) {
      throw Error("letter " + std::to_string(symbols.size() + 1) +
                  " of a word is not UTF-8, or is beyond U+2FFFF");
    }
    symbols.push_back(Symbol::letter(source.take()));
  }
  return Word(smt_string(symbols));
}

Word Word::variable(const std::string& name) {
  if (name.empty() || !is_capital(static_cast<unsigned char>(name[0])) ||
      name.find_first_not_of("0123456789", 1) != std::string::npos) {
    throw Error("the name of a variable is a capital and any digits, but not '" + name + "'");
  }
  return Word(name);
}

Word Word::operator+(const Word& right) const {
  return Word(text_ + " " + right.text_);
}

Word Word::power(std::int64_t exponent) const {
  return Word("(" + text_ + ")^" + std::to_string(exponent));
}

Word Word::operator~() const {
  return Word("~(" + text_ + ")");
}

Length operator+(Length left, const Length& right) {
  left.summands_.insert(left.summands_.end(), right.summands_.begin(), right.summands_.end());
  return left;
}

/// Without any length, the line would be read as one about words.
std::string Length::text() const {
  const bool has_length =
      std::ranges::any_of(summands_, [](const auto& each) { return !each.second.empty(); });
  std::string text = has_length ? "" : "|\"\"|";
  for (const auto& [times, length] : summands_) {
    text += times < 0 ? " - " : text.empty() ? "" : " + ";
    text += abs(Integer(times)).to_string() + length;
  }
  return text;
}

Fact Fact::equal(const Word& left, const Word& right) {
  return Fact(left.text() + " = " + right.text());
}

Fact Fact::different(const Word& left, const Word& right) {
  return Fact(left.text() + " != " + right.text());
}

Fact Fact::matches(const Word& word, const std::string& expression) {
  return Fact(word.text() + " in " + between_slashes(expression));
}

Fact Fact::does_not_match(const Word& word, const std::string& expression) {
  return Fact(word.text() + " not in " + between_slashes(expression));
}

Fact Fact::equal(const Length& left, const Length& right) {
  return Fact(left.text() + " = " + right.text());
}

Fact Fact::at_most(const Length& left, const Length& right) {
  return Fact(left.text() + " <= " + right.text());
}

Fact Fact::operator||(const Fact& other) const {
  return Fact(text_ + " or " + other.text_);
}

Problem build(const std::vector<Fact>& facts, const std::vector<std::string>& headers) {
  std::string text;
  for (const std::string& header : headers) {
    text += header + "\n";
  }
  for (const Fact& fact : facts) {
    text += fact.text() + "\n";
  }
  return Problem::from_text(std::move(text), Format::weq);
}

}  // namespace wordeq::api
