// What the readers of .weq files share: blanks between tokens, and comments up to the line's end.
#pragma once

#include <algorithm>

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

  /// Moves past the token, or past a sign that is typeset for it.
  bool accept(std::string_view token) {
    static constexpr std::array<std::array<std::string_view, 2>, 8> typeset{{{"!=", "≠"},
                                                                             {"<=", "≤"},
                                                                             {"<=", "⩽"},
                                                                             {">=", "≥"},
                                                                             {">=", "⩾"},
                                                                             {"-", "−"},
                                                                             {"·", "⋅"},
                                                                             {"ε", "ϵ"}}};
    cursor_.skip_blanks();
    const auto is_next = [&](const auto& spellings) {
      return spellings[0] == token && cursor_.accept(spellings[1]);
    };
    return cursor_.accept(token) || (!cursor_.at_ascii() && std::ranges::any_of(typeset, is_next));
  }

  Cursor& cursor_;
};

}  // namespace checker
