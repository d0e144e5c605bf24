#include "input/problem.hpp"

#include <algorithm>
#include <cctype>

namespace checker {
namespace {

/// A script opens with a comment or a command, and a command's name has a hyphen or is one of a
/// few.
bool looks_like_smtlib(Cursor cursor) {
  cursor.skip_space();
  if (!cursor.accept("(")) {
    return cursor.peek() == ';';
  }
  cursor.skip_space();
  const std::string_view name = cursor.take_any_of("abcdefghijklmnopqrstuvwxyz-");
  return name.find('-') != std::string_view::npos || name == "assert" || name == "push" ||
         name == "echo" || name == "exit" || name == "reset";
}

}  // namespace

bool is_smtlib(const std::string& name, std::string_view text) {
  std::string lower = name;
  std::transform(lower.begin(), lower.end(), lower.begin(),
                 [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return lower.ends_with(".smt2") || (!lower.ends_with(".weq") && looks_like_smtlib({name, text}));
}

std::vector<Question> read_problem(const std::string& name, std::string_view text,
                                   WordTable& table) {
  Cursor cursor(name, text);
  if (is_smtlib(name, text)) {
    return read_smtlib(cursor, table);
  }
  return {read_weq(cursor, table)};
}

std::vector<Word> Question::words() const {
  std::vector<Word> found;
  for (const Declaration& declaration : declarations) {
    if (declaration.variable.kind == Kind::word && !declaration.name.starts_with('|')) {
      found.push_back({Item::of(declaration.variable)});
    }
  }
  return found;
}

Draft::Draft(const Question& start, WordTable& words) : Question(start), table(words) {
  for (const auto& call : calls) {
    sorted_calls_.insert(call.get());
  }
}

Variable Draft::declare(const std::string& name, Kind kind, bool is_boolean) {
  declarations.push_back({name, fresh(kind), is_boolean});
  return declarations.back().variable;
}

/// No name in a problem has a bar.
Variable Draft::helper(Kind kind) {
  return declare((kind == Kind::word ? "|X" : "|k") + std::to_string(given_out[kind]), kind);
}

Variable Draft::result_of(Call call, Kind kind) {
  for (auto [earlier, end] = sorted_calls_.equal_range(&call); earlier != end; ++earlier) {
    const std::optional<Language> other = (*earlier)->language;
    table.meter.charge(1);
    if (call.language == other ||
        (call.language && other && table.languages.are_equal(*call.language, *other))) {
      return (*earlier)->result;
    }
  }
  table.meter.charge(sizeof(Call));
  call.result = fresh(kind);
  calls.push_back(std::make_shared<const Call>(std::move(call)));
  sorted_calls_.insert(calls.back().get());
  return calls.back()->result;
}

/// Among calls that compare equal, the latest comes last.
void Draft::forget_calls_from(std::size_t count) {
  for (; calls.size() > count; calls.pop_back()) {
    sorted_calls_.erase(std::prev(sorted_calls_.upper_bound(calls.back().get())));
  }
}

Question Draft::question() const {
  table.meter.charge(2 * calls.size());
  for (const Declaration& declaration : declarations) {
    table.meter.charge(sizeof(Declaration) + declaration.name.size());
  }
  Question asked{Formula(table), {}, declarations, calls, given_out, generators};
  asked.assertions = asked.formula.copy(formula, assertions);
  return asked;
}

}  // namespace checker
