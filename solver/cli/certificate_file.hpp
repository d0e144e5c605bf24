// The file of --certificate, which fits the problem whenever an answer is printed: a question
// without an answer has the claim `unknown`. It is not touched until something is decided.
#pragma once

#include <string>

namespace wordeq::cli {

/// Both functions throw an InputError if the file cannot be written, and then leave it as it was.
class CertificateFile {
 public:
  explicit CertificateFile(std::string path) : path_(std::move(path)) {}

  /// The problem has at least this many questions.
  void expect(std::size_t questions);
  /// The claim for the next question.
  void add(const std::string& claim, bool is_decided);

 private:
  /// What follows `text_` in the file.
  std::string ending() const;
  bool is_as_saved() const;
  void save();
  bool extend(const std::string& new_ending) const;

  std::string path_;
  std::string text_;  ///< up to the end of the latest claim
  std::size_t claims_ = 0;
  std::size_t questions_ = 0;

  std::size_t saved_text_ = 0;  ///< how much of `text_` the file has
  std::string saved_ending_;
  std::size_t saved_questions_ = 0;
};

}  // namespace wordeq::cli
