// The C++ interface of wordeq: read or build a problem, solve it, and get the solution and the
// certificate. docs/api.md has an example.
//
// All classes are values that are cheap to copy or to move, and any number of threads may solve at
// once, the same problem too.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <vector>

#include "wordeq/options.hpp"

namespace wordeq::api {

/// Bad input. The message starts with the place, if there is one: `name:line:column: cause`.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class Format { automatic, weq, smtlib };

/// A question, and the text that the checker judges its certificate against.
class Problem {
 public:
  /// Both throw an Error. A script has exactly one check-sat. Its requests, such as get-model, and
  /// its options have no effect.
  static Problem from_file(const std::string& path);
  static Problem from_text(std::string text, Format format = Format::automatic);

  const std::string& text() const;
  /// Never `automatic`.
  Format format() const;

  struct Contents;
  /// For the library's own use.
  const Contents& contents() const { return *contents_; }

 private:
  explicit Problem(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

  std::shared_ptr<const Contents> contents_;
};

// Building a problem. What is built is the text of a .weq file (docs/weq.md).

/// Letters and variables in a row. `Word()` is the empty word.
class Word {
 public:
  Word() = default;
  /// Each character of the UTF-8 text is one letter, and none is special.
  static Word letters(const std::string& text);
  /// The name is a capital and any digits, such as `X` or `Y12`. Throws an Error otherwise.
  static Word variable(const std::string& name);

  Word operator+(const Word& right) const;
  /// A negative exponent is for groups.
  Word power(std::int64_t exponent) const;
  /// The mirror image, which in a group is the inverse.
  Word operator~() const;

  const std::string& text() const { return text_; }

 private:
  explicit Word(std::string text) : text_(std::move(text)) {}

  std::string text_ = "\"\"";
};

/// A sum of a number and of multiples of lengths.
class Length {
 public:
  Length(std::int64_t number) : summands_{{number, ""}} {}
  explicit Length(const Word& word, std::int64_t times = 1)
      : summands_{{times, "|" + word.text() + "|"}} {}

  friend Length operator+(Length left, const Length& right);
  std::string text() const;

 private:
  std::vector<std::pair<std::int64_t, std::string>> summands_;
};

/// One line of a problem.
class Fact {
 public:
  static Fact equal(const Word& left, const Word& right);
  static Fact different(const Word& left, const Word& right);
  /// The whole word matches. The expression is as in a .weq file, but a slash needs no escape.
  static Fact matches(const Word& word, const std::string& expression);
  static Fact does_not_match(const Word& word, const std::string& expression);
  static Fact equal(const Length& left, const Length& right);
  static Fact at_most(const Length& left, const Length& right);

  /// At least one of the two holds.
  Fact operator||(const Fact& other) const;

  const std::string& text() const { return text_; }

 private:
  explicit Fact(std::string text) : text_(std::move(text)) {}

  std::string text_;
};

/// The problem that all the facts hold. Each header is a line such as `group a b`. Throws an Error.
Problem build(const std::vector<Fact>& facts, const std::vector<std::string>& headers = {});

// Solving.

/// The value of one variable.
struct Value {
  enum class Sort { string, integer, boolean };

  Sort sort = Sort::string;
  /// As an SMT-LIB term, in which a string of more than 100,000 letters stays compressed.
  std::string term{};
  /// For a string: the number of its letters in decimal, which no machine word need hold.
  std::string length{};
  /// For a string of at most `most_spelled_letters`: its code points. In a group, a capital is an
  /// inverse.
  std::optional<std::u32string> letters{};

  static constexpr std::size_t most_spelled_letters = 1'000'000;
};

struct Result {
  Answer answer = Answer::unknown;
  /// For `unknown`.
  std::string reason{};
  /// For `sat`, by the names of the variables.
  std::map<std::string, Value> solution{};
  /// For `sat` and `unsat`: the JSON text for wordeq-check.
  std::string certificate{};
};

/// The answer is `unknown` once a limit of the options is reached, or `cancel` is requested. The
/// limit on memory is for the whole process.
Result solve(const Problem& problem, const Options& options = {},
             const std::stop_token& cancel = {});

struct Verdict {
  bool is_verified = false;
  /// What the checker has printed, such as `verified sat`.
  std::string message{};
};

/// Runs wordeq-check as a process of its own. A name without a slash is looked for on the PATH.
/// Throws an Error if it cannot be run.
Verdict check(const Problem& problem, const std::string& certificate,
              const std::string& checker = "wordeq-check");

}  // namespace wordeq::api
