// A .weq file with the line `terms`, as docs/terms.md defines it.
#include <algorithm>

#include "input/lines.hpp"
#include "terms/problem.hpp"

namespace checker::terms {
namespace {

constexpr std::string_view name_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

void skip_empty_lines(Cursor& cursor) {
  for (cursor.skip_space(); cursor.peek() == '#'; cursor.skip_space()) {
    cursor.skip_comment();
  }
}

/// Moves to the next line that says something, and past its first word if that is the keyword.
bool accept_header(Cursor& cursor, std::string_view keyword) {
  skip_empty_lines(cursor);
  return Cursor(cursor).take_any_of(name_characters) == keyword && cursor.accept(keyword);
}

class UnificationReader : LineReader {
 public:
  UnificationReader(Cursor& cursor, Problem& problem) : LineReader(cursor), problem_(problem) {}

  void read() {
    accept_header(cursor_, "terms");
    do {
      read_symbol();
    } while (!at_line_end());
    const auto [least, most] =
        std::minmax_element(problem_.arities.begin(), problem_.arities.end());
    cursor_.fail_if(*least > 0, cursor_.offset(), "the signature needs a symbol of arity 0");
    if (accept_header(cursor_, "monadic")) {
      cursor_.fail_if(*most > 1, cursor_.offset() - std::string_view("monadic").size(),
                      "'monadic' allows no arity above 1");
      sort_with_argument_ = Head::open;
      cursor_.expect(at_line_end(), "the end of the line");
    }
    for (skip_empty_lines(cursor_); !cursor_.at_end(); skip_empty_lines(cursor_)) {
      const Tree left = read_tree(0);
      cursor_.expect(accept("="), "'='");
      problem_.equations.push_back({left, read_tree(0)});
      cursor_.expect(at_line_end(), "the end of the line");
    }
    cursor_.fail_if(problem_.equations.empty(), cursor_.offset(), "the file states no equation");
  }

 private:
  std::string_view read_name() {
    const std::size_t start = cursor_.offset();
    const std::string_view name = cursor_.take_any_of(name_characters);
    cursor_.fail_if(name == "terms" || name == "monadic", start, "'", name,
                    "' is no name: its line comes once, before the equations");
    return name;
  }

  void read_symbol() {
    cursor_.expect(at_range('a', 'z'), "a symbol with its arity, such as f/2");
    const std::size_t start = cursor_.offset();
    const std::string_view name = read_name();
    cursor_.expect(accept("/"), "'/' and an arity");
    cursor_.expect(at_range('0', '9'), "an arity: 0, 1, 2, ...");
    const mpz_class arity = decimal(cursor_.take_any_of(digits));
    cursor_.fail_if(arity > 1000, start, "the arity of '", name, "' is above 1000");
    cursor_.fail_if(!problem_.symbols.emplace(name, problem_.arities.size()).second, start, "'",
                    name, "' is in the signature twice");
    problem_.arities.push_back(arity.get_ui());
    cursor_.fail_if(problem_.arities.size() > 100000, start, "there are more than 100000 symbols");
  }

  std::vector<Tree> read_arguments(std::size_t depth) {
    std::vector<Tree> arguments;
    if (accept("(")) {
      do {
        arguments.push_back(read_tree(depth + 1));
      } while (accept(","));
      cursor_.expect(accept(")"), "',' or ')'");
    }
    return arguments;
  }

  Tree read_tree(std::size_t depth) {
    cursor_.limit_depth(depth);
    if (at_range('A', 'Z')) {
      return read_occurrence(depth);
    }
    cursor_.expect(at_range('a', 'z'), "a term");
    const std::size_t start = cursor_.offset();
    const std::string_view name = read_name();
    const auto symbol = problem_.symbols.find(name);
    cursor_.fail_if(symbol == problem_.symbols.end(), start, "'", name,
                    "' is not in the signature");
    std::vector<Tree> arguments = read_arguments(depth);
    const std::size_t arity = problem_.arities[symbol->second];
    cursor_.fail_if(arguments.size() != arity, start, "'", name, "' has the arity ", arity,
                    ", not ", arguments.size());
    return problem_.forest.make({Head::symbol, symbol->second, std::move(arguments)});
  }

  /// A variable gets its number before those in its argument do.
  Tree read_occurrence(std::size_t depth) {
    const std::size_t start = cursor_.offset();
    const std::string_view name = read_name();
    const Head sort = at_range('(', '(') ? sort_with_argument_ : Head::term;
    const std::size_t number =
        problem_.variables.emplace(name, problem_.sorts.size()).first->second;
    if (number == problem_.sorts.size()) {
      problem_.sorts.push_back(sort);
    }
    cursor_.fail_if(problem_.sorts[number] != sort, start, "'", name,
                    "' occurs both with and without an argument");
    std::vector<Tree> arguments = read_arguments(depth);
    cursor_.fail_if(arguments.size() > 1, start, "'", name,
                    "' has several arguments, and second-order unification is undecidable");
    return problem_.forest.make({sort, number, std::move(arguments)});
  }

  Problem& problem_;
  Head sort_with_argument_ = Head::context;
};

}  // namespace

bool has_signature(Cursor cursor) {
  return accept_header(cursor, "terms");
}

void read_terms(Cursor cursor, Problem& problem) {
  UnificationReader(cursor, problem).read();
}

}  // namespace checker::terms
