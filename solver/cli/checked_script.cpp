#include "cli/checked_script.hpp"

namespace wordeq::cli {

void CheckedScript::blank(const Extent& command) {
  text_ += source_.taken().substr(done_, command.begin - done_);
  text_ += source_.encoded(U" " + std::u32string(command.last_line - command.first_line, '\n'));
  done_ = command.end;
}

void CheckedScript::blank_up_to(const Extent& command) {
  text_ = source_.encoded(U"\uFEFF" + std::u32string(command.last_line - 1, '\n'));
  done_ = command.end;
  questions_ = 0;
}

std::string CheckedScript::text_up_to(const Extent& command) const {
  std::string text = text_;
  text += source_.taken().substr(done_, command.end - done_);
  return text;
}

}  // namespace wordeq::cli
