// What the readers of .weq files share: blanks between tokens, and comments up to the line's end.
#pragma once

#include "input/text.hpp"

namespace checker {

class LineReader {
 protected:
  explicit LineReader(Cursor& cursor) : cursor_(cursor) {}

  bool at_line_end() {
    cursor_.skip_blanks();
    return cursor_.at_end() || cursor_.at_one_of("#\r\n");
  }

  bool at_range(char first, char last) {
    return !at_line_end() && cursor_.peek() >= first && cursor_.peek() <= last;
  }

  bool accept(std::string_view token) {
    cursor_.skip_blanks();
    return cursor_.accept(token);
  }

  Cursor& cursor_;
};

}  // namespace checker
