#include "terms/problem.hpp"

#include <algorithm>
#include <utility>

namespace wordeq::terms {
namespace {

constexpr std::size_t deepest_term = 1000;
constexpr std::size_t highest_allowed_arity = 1000;
constexpr std::size_t most_symbols = 100'000;

bool continues_name(char32_t c) {
  return is_small(c) || is_capital(c) || is_digit(c) || c == '_';
}

bool ends_line(char32_t c) {
  return is_line_break(c) || c == Source::end;
}

/// True if this word stands so many characters ahead.
bool has_word(Source& source, std::size_t ahead, std::u32string_view word) {
  return std::ranges::all_of(word, [&](char32_t c) { return source.peek(ahead++) == c; }) &&
         !continues_name(source.peek(ahead));
}

class Reader {
 public:
  explicit Reader(Source& source) : source_(source) {}

  Problem read() {
    skip_empty_lines();
    read_signature();
    skip_empty_lines();
    if (const Place place = source_.place(); has_word(source_, 0, U"monadic")) {
      if (problem_.signature.highest_arity() > 1) {
        source_.fail(place, "'monadic' needs a signature with no arity above 1");
      }
      source_.accept(U"monadic");
      kind_of_contexts_ = Kind::open_variable;
      end_line();
    }
    for (skip_empty_lines(); source_.peek() != Source::end; skip_empty_lines()) {
      problem_.sides.push_back(read_term(0));
      expect(accept(U"="), "'=' (with terms, each line is one equation)");
      problem_.sides.push_back(read_term(0));
      end_line();
    }
    if (problem_.sides.empty()) {
      source_.fail(source_.place(), "there is no equation in the file");
    }
    return std::move(problem_);
  }

 private:
  void skip_blanks() {
    while (is_blank(source_.peek())) {
      source_.take();
    }
    if (source_.peek() == '#') {
      source_.skip_rest_of_line();
    }
  }

  void skip_empty_lines() {
    for (skip_blanks(); is_line_break(source_.peek()); skip_blanks()) {
      source_.take();
    }
  }

  bool accept(std::u32string_view sign) {
    skip_blanks();
    return source_.accept(sign);
  }

  void expect(bool is_there, const std::string& what) {
    if (!is_there) {
      source_.fail(source_.place(), "expected " + what + ", but found " + source_.describe_next());
    }
  }

  void end_line() {
    skip_blanks();
    expect(ends_line(source_.peek()), "the end of the line");
  }

  void read_signature() {
    const Place start = source_.place();
    expect(accept(U"terms"), "'terms'");
    Signature& signature = problem_.signature;
    for (skip_blanks(); !ends_line(source_.peek()); skip_blanks()) {
      const Place place = source_.place();
      expect(is_small(source_.peek()), "a symbol with its arity, such as f/2");
      const std::string name = source_.take_while(continues_name);
      expect(accept(U"/"), "'/' and the arity of " + name);
      skip_blanks();
      expect(is_digit(source_.peek()), "the arity of " + name);
      const Integer arity = Integer::from_decimal(source_.take_while(is_digit));
      if (name == "terms" || name == "monadic" ||
          !symbols_.emplace(name, signature.names.size()).second) {
        source_.fail(place, "'" + name + "' is reserved, or is listed twice");
      }
      if (arity > Integer::of_size(highest_allowed_arity) || symbols_.size() > most_symbols) {
        source_.fail(place, "there are at most 100000 symbols, with at most 1000 arguments each");
      }
      signature.names.push_back(name);
      signature.arities.push_back(static_cast<std::size_t>(*arity.to_small()));
    }
    if (signature.first_constant() == signature.arities.size()) {
      source_.fail(start, "there are no terms without a symbol of arity 0, such as a/0");
    }
  }

  Tree read_term(std::size_t depth) {
    skip_blanks();
    const Place place = source_.place();
    const bool is_variable = is_capital(source_.peek());
    expect(is_variable || is_small(source_.peek()), "a symbol or a variable");
    const std::string name = source_.take_while(continues_name);
    if (is_variable && variables_.emplace(name, problem_.variables.size()).second) {
      problem_.variables.push_back({name, Kind::hole});  // Its number comes before its argument's.
    }
    Trees arguments;
    if (accept(U"(")) {
      if (depth == deepest_term) {
        source_.fail(place, "parentheses are nested more than 1000 deep");
      }
      do {
        arguments.push_back(read_term(depth + 1));
      } while (accept(U","));
      expect(accept(U")"), "',' or ')'");
    }
    if (is_variable) {
      return variable(name, std::move(arguments), place);
    }
    const auto symbol = symbols_.find(name);
    if (symbol == symbols_.end()) {
      source_.fail(place, "'" + name + "' is not in the signature");
    }
    if (const std::size_t arity = problem_.signature.arities[symbol->second];
        arity != arguments.size()) {
      source_.fail(place, "the arity of '" + name + "' is " + std::to_string(arity) + ", not " +
                              std::to_string(arguments.size()));
    }
    return problem_.forest.symbol(symbol->second, std::move(arguments));
  }

  Tree variable(const std::string& name, Trees arguments, Place place) {
    if (arguments.size() > 1) {
      source_.fail(place, name +
                              " has several arguments, and such second-order unification is "
                              "undecidable");
    }
    const Kind kind = arguments.empty() ? Kind::term_variable : kind_of_contexts_;
    const std::uint32_t number = variables_.at(name);
    const Kind earlier = std::exchange(problem_.variables[number].kind, kind);
    if (earlier != Kind::hole && earlier != kind) {
      source_.fail(place, name + " occurs both with and without an argument");
    }
    return problem_.forest.make(kind, number, std::move(arguments));
  }

  Source& source_;
  Problem problem_;
  Kind kind_of_contexts_ = Kind::context_variable;
  std::unordered_map<std::string, std::uint32_t> symbols_;
  std::unordered_map<std::string, std::uint32_t> variables_;
};

}  // namespace

std::size_t Signature::highest_arity() const {
  return std::ranges::max(arities);
}

std::uint32_t Signature::first_constant() const {
  return static_cast<std::uint32_t>(std::ranges::find(arities, 0) - arities.begin());
}

bool has_terms(Source& source) {
  std::size_t ahead = 0;
  for (bool is_in_comment = false; source.peek(ahead) != Source::end; ++ahead) {
    const char32_t c = source.peek(ahead);
    is_in_comment = (is_in_comment || c == '#') && !is_line_break(c);
    if (!is_in_comment && !is_blank(c) && !is_line_break(c)) {
      break;
    }
  }
  return has_word(source, ahead, U"terms");
}

Problem read_problem(Source& source) {
  return Reader(source).read();
}

}  // namespace wordeq::terms
