#include "problem/smtlib.hpp"

#include <algorithm>
#include <utility>

#include "problem/smtlib_options.hpp"

namespace wordeq {

using Type = SmtToken::Type;

std::optional<Command> Script::next() {
  if (has_exited_) {
    return std::nullopt;
  }
  const Mark before = mark();
  // Any other text between commands may be an assertion that has lost a parenthesis.
  harm_ = lexer_.is_at_stray_close() ? Harm::none : Harm::level;
  try {
    return lexer_.peek().type == Type::end ? std::nullopt : std::optional(read_command());
  } catch (const TextError& error) {
    undo_failed(before, error.what());
    throw;
  } catch (const GaveUp& limit) {
    const std::string error = lexer_.source().located(lexer_.source().place(), limit.what());
    undo_failed(before, error);
    throw TextError(error);
  }
}

/// Commands that remove anything do so only once they can no longer fail.
void Script::undo_failed(const Mark& before, const std::string& error) {
  terms_.abandon();
  forget_since(before);
  context_.undo_since(before.context);
  const std::size_t level = harm_ == Harm::level ? levels_ : 0;
  if (harm_ != Harm::none && (!flaw_ || level < flaw_->level)) {
    flaw_ = {level, error};
  }
}

Command Script::read_command() {
  lexer_.expect(Type::open, "a command");
  const SmtToken name = lexer_.expect(Type::symbol, "the name of a command");
  form_ = name.text;
  if (form_.starts_with("check-sat") || form_.starts_with("get-") || form_.starts_with("set-") ||
      form_ == "echo" || form_ == "exit") {
    harm_ = Harm::none;
    return read_request(name);
  }
  read_change(name);
  assumptions_.clear();
  const command::Standing after{levels_, context_.words_declared, context_.integers_declared};
  return form_.starts_with("reset") ? Command(command::Reset{form_ == "reset", after})
                                    : command::Done{true, after};
}

/// The commands that leave the assertions and the names as they are.
Command Script::read_request(const SmtToken& name) {
  if (form_ == "set-logic" || form_ == "set-info" || form_ == "exit") {
    skip_attributes();
    has_exited_ = form_ == "exit";
    return command::Done{};
  }
  if (form_ == "set-option") {
    return read_option();
  }
  if (form_ == "check-sat" || form_ == "check-sat-assuming") {
    return read_question();
  }
  Command result;
  if (form_ == "get-model") {
    result = command::GetModel{};
  } else if (form_ == "get-value") {
    result = read_value_requests();
  } else if (form_ == "get-assignment") {
    result = assignment_request();
  } else if (form_ == "get-unsat-core" || form_ == "get-unsat-assumptions") {
    result = core_request();
  } else if (form_ == "get-assertions") {
    result = assertions_request();
  } else if (form_ == "get-proof") {
    result = command::Unsupported{};
  } else if (form_ == "get-info") {
    result = command::GetInfo{lexer_.expect(Type::keyword, "a keyword").text, levels_};
  } else if (form_ == "get-option") {
    result = command::GetOption{lexer_.expect(Type::keyword, "an option").text.substr(1)};
  } else if (form_ == "echo") {
    Word text = lexer_.expect(Type::string, "a string").letters;
    result = command::Echo{std::move(text), lexer_.verbatim()};
  } else {
    lexer_.fail(name.place, "the command '" + form_ + "' is not supported");
  }
  end_command();
  return result;
}

void Script::read_change(const SmtToken& name) {
  if (form_ == "assert") {
    read_assertion();
  } else if (form_ == "declare-const" || form_ == "declare-fun" || form_ == "define-const" ||
             form_ == "define-fun") {
    read_declaration();
  } else if (form_ == "push") {
    harm_ = Harm::all_levels;  // The pop that belongs to it would remove the level below.
    const std::size_t count = read_level_count();
    if (count > 0) {
      scopes_.push_back({mark(), count});
      levels_ += count;
    }
  } else if (form_ == "pop") {
    pop(read_level_count(), name.place);
  } else if (form_ == "reset" || form_ == "reset-assertions") {
    harm_ = Harm::all_levels;
    end_command();
    reset_assertions();
    if (form_ == "reset") {
      context_.undo_since({});
    }
  } else {
    // Every use of a sort that is missing fails by itself.
    harm_ = form_ == "declare-sort" || form_ == "define-sort" ? Harm::none : Harm::level;
    lexer_.fail(name.place, "the command '" + form_ + "' is not supported");
  }
}

/// A parenthesis where a command should end may open an assertion.
void Script::suspect_assertion() {
  if (harm_ == Harm::none && lexer_.peek().type == Type::open) {
    harm_ = Harm::level;
  }
}

void Script::skip_attributes() {
  while (lexer_.peek().type != Type::close) {
    suspect_assertion();
    lexer_.skip_list_after(lexer_.take_attribute());
  }
  end_command();
}

void Script::end_command() {
  suspect_assertion();
  lexer_.expect(Type::close, "the end of the " + form_ + " command");
}

Command Script::read_option() {
  const SmtToken keyword = lexer_.expect(Type::keyword, "an option");
  const std::optional<SmtOption> option = find_option(keyword.text.substr(1));
  const std::string value = lexer_.peek().type == Type::close ? "" : lexer_.peek().spelling();
  if (const char* wanted = option ? option->wanted_instead_of(value) : nullptr) {
    lexer_.fail_expecting(wanted);
  }
  lexer_.skip_list_after(keyword);
  skip_attributes();
  if (!option || !option->supports(value)) {
    const std::string what = keyword.text + (option ? " " + value : "");
    return command::Unsupported{
        lexer_.source().located(keyword.place, "the option " + what + " is unsupported")};
  }
  if (option->name == "print-success") {
    return command::PrintSuccess{value == "true"};
  }
  return command::SetOption{option->name, value};
}

/// Reads to the end of the command.
std::size_t Script::read_level_count() {
  std::size_t count = 1;
  if (lexer_.peek().type != Type::close) {
    if (lexer_.peek().text.size() > 6) {
      lexer_.fail_expecting("a number below a million");
    }
    count = std::stoul(lexer_.expect(Type::numeral, "a number of levels").text);
  }
  end_command();
  return count;
}

void Script::pop(std::size_t levels, Place place) {
  if (levels > levels_) {
    lexer_.fail(place, "pop removes more levels than were pushed");
  }
  levels_ -= levels;
  while (levels > 0) {
    Scope& scope = scopes_.back();
    forget_since(scope.mark);
    const std::size_t removed = std::min(levels, scope.copies);
    levels -= removed;
    scope.copies -= removed;
    if (scope.copies == 0) {
      scopes_.pop_back();
    }
  }
  if (flaw_ && flaw_->level > levels_) {
    flaw_.reset();
  }
}

void Script::reset_assertions() {
  forget_since({});
  scopes_.clear();
  levels_ = 0;
  flaw_.reset();
}

Script::Mark Script::mark() const {
  return {names_.size(), labels_.size(), assertions_.size(), context_.mark()};
}

void Script::forget_since(const Mark& earlier) {
  for (; names_.size() > earlier.names; names_.pop_back()) {
    terms_.pop_name(names_.back());
  }
  labels_.erase(labels_.begin() + std::ptrdiff_t(earlier.labels), labels_.end());
  assertions_.erase(assertions_.begin() + std::ptrdiff_t(earlier.assertions), assertions_.end());
  context_.forget_since(earlier.context);
}

}  // namespace wordeq
