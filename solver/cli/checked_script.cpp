#include "cli/checked_script.hpp"

namespace wordeq::cli {
namespace {

/// Up to here reading costs the checker less than starting it does.
constexpr std::size_t longest_unabridged = std::size_t{1} << 14U;

constexpr std::u32string_view start_of_filler = U"|gone ";

std::u32string digits_of(std::size_t number) {
  const std::string digits = std::to_string(number);
  return {digits.begin(), digits.end()};
}

std::u32string fillers_between(const command::Standing& before, const command::Standing& after) {
  const std::size_t words = after.words - before.words;
  std::u32string text;
  for (std::size_t i = 0; i < words + after.integers - before.integers; ++i) {
    text.append(U"(declare-const ").append(start_of_filler).append(digits_of(i));
    text += i < words ? U"| String)" : U"| Int)";
  }
  return text;
}

}  // namespace

void CheckedScript::copy_up_to(std::size_t end) {
  text_ += source_.taken().substr(done_, end - done_);
  done_ = end;
}

void CheckedScript::blank(const Extent& command) {
  copy_up_to(command.begin);
  text_ += source_.encoded(U" " + std::u32string(command.last_line - command.first_line, '\n'));
  done_ = command.end;
}

void CheckedScript::follow(const Extent& command, const command::Standing& after) {
  const std::size_t levels_before = levels();
  std::optional<Opening> lowest;
  for (; levels() > after.levels; openings_.pop_back()) {
    lowest = openings_.back();
  }
  if (lowest) {
    const std::size_t inner = levels_before - lowest->standing.levels;
    abridge(*lowest, command, after, inner > 0 ? U"(push " + digits_of(inner) + U")" : U"");
  }
  // After a push, or a pop that left some of the levels of one.
  if (after.levels > levels()) {
    copy_up_to(command.end);
    openings_.push_back({text_.size(), command.last_line, questions_, after});
  }
}

void CheckedScript::reset(const Extent& command, const command::Standing& after) {
  openings_.clear();
  abridge({}, command, after, U"\uFEFF");
}

/// Replaces the text between `from` and the command by `first` and fillers, if that pays.
void CheckedScript::abridge(const Opening& from, const Extent& command,
                            const command::Standing& after, std::u32string first) {
  copy_up_to(command.begin);
  if (text_.size() <= longest_unabridged ||
      source_.taken().find(source_.encoded(start_of_filler)) != std::string_view::npos) {
    return;
  }
  first += fillers_between(from.standing, after);
  first.append(command.first_line - from.line, '\n');
  const std::string shorter = source_.encoded(first);
  if (from.offset + shorter.size() < text_.size()) {
    text_.replace(from.offset, std::string::npos, shorter);
    questions_ = from.questions;
  }
}

std::string CheckedScript::text_up_to(const Extent& command) const {
  std::string text = text_;
  text += source_.taken().substr(done_, command.end - done_);
  return text;
}

}  // namespace wordeq::cli
