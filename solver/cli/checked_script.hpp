// The text that --check hands to the checker: the script so far, with some commands blanked out.
// Line breaks are kept, so that the checker's messages name the right lines.
#pragma once

#include "problem/source.hpp"

namespace wordeq::cli {

/// Commands are passed in the order of the source, which outlives this.
class CheckedScript {
 public:
  explicit CheckedScript(const Source& source) : source_(source) {}

  void blank(const Extent& command);
  /// Blanks this command and all before it.
  void blank_up_to(const Extent& command);
  /// A question that stays in the text.
  void keep_question() { ++questions_; }

  std::string text_up_to(const Extent& command) const;
  std::size_t kept_questions() const { return questions_; }

 private:
  const Source& source_;
  std::string text_;
  std::size_t done_ = 0;  ///< the bytes of the source that `text_` stands for
  std::size_t questions_ = 0;
};

}  // namespace wordeq::cli
