// The text that --check hands to the checker: the script so far, with some commands blanked out.
// Line breaks are kept, so that the checker's messages name the right lines.
//
// The checker reads the text anew for each question. So once it is long, what is popped or reset
// gives way to declarations that use up as many numbers of variables.
#pragma once

#include "problem/smtlib_commands.hpp"

namespace wordeq::cli {

/// Commands are passed in the order of the source, which outlives this.
class CheckedScript {
 public:
  explicit CheckedScript(const Source& source) : source_(source) {}

  void blank(const Extent& command);
  /// A question that stays in the text.
  void keep_question() { ++questions_; }
  /// For each command that changes the assertions, except those that reset them.
  void follow(const Extent& command, const command::Standing& after);
  void reset(const Extent& command, const command::Standing& after);

  std::string text_up_to(const Extent& command) const;
  std::size_t kept_questions() const { return questions_; }

 private:
  /// A place in the text, right after a command, from where on a pop removes everything.
  struct Opening {
    std::size_t offset = 0;
    std::size_t line = 1;
    std::size_t questions = 0;
    command::Standing standing;
  };

  std::size_t levels() const { return openings_.empty() ? 0 : openings_.back().standing.levels; }
  void copy_up_to(std::size_t end);
  void abridge(const Opening& from, const Extent& command, const command::Standing& after,
               std::u32string first);

  const Source& source_;
  std::string text_;
  std::size_t done_ = 0;  ///< the bytes of the source that `text_` stands for
  std::size_t questions_ = 0;
  std::vector<Opening> openings_;
};

}  // namespace wordeq::cli
