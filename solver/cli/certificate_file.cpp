#include "cli/certificate_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <filesystem>

#include "base/files.hpp"
#include "proof/certificate.hpp"

namespace wordeq::cli {
namespace {

/// Replacing a larger file after each answer would take quadratic time.
constexpr std::size_t largest_replaced = std::size_t{1} << 16U;

constexpr std::string_view between_claims = ",\n";
constexpr std::string_view after_claims = "\n]}\n";

}  // namespace

/// A run can end in the middle of a question, so its place is held before it is answered.
void CertificateFile::expect(std::size_t questions) {
  questions_ = std::max(questions_, questions);
  if (questions_ > saved_questions_ && is_as_saved()) {
    save();
  }
}

void CertificateFile::add(const std::string& claim, bool is_decided) {
  if (claims_++ == 0) {
    text_ = certificate_of({&claim, 1});
    text_.resize(text_.size() - after_claims.size());
  } else {
    text_.append(between_claims).append(claim);
  }
  questions_ = std::max(questions_, claims_);
  if (is_decided || (saved_text_ > 0 && questions_ > saved_questions_)) {
    save();
  }
}

std::string CertificateFile::ending() const {
  const std::string open = std::string(between_claims) + unknown_claim();
  std::string text;
  for (std::size_t i = claims_; i < questions_; ++i) {
    text += open;
  }
  return text.append(after_claims);
}

/// False for a pipe or a device, and if someone else has moved or rewritten the file.
bool CertificateFile::is_as_saved() const {
  std::error_code ignored;
  return saved_text_ > 0 &&
         std::filesystem::file_size(path_, ignored) == saved_text_ + saved_ending_.size();
}

void CertificateFile::save() {
  std::string new_ending = ending();
  if (saved_text_ + saved_ending_.size() <= largest_replaced || !is_as_saved() ||
      !extend(new_ending)) {
    write_whole(path_, text_ + new_ending);
  }
  saved_text_ = text_.size();
  saved_ending_ = std::move(new_ending);
  saved_questions_ = questions_;
}

/// Writes over the old ending, or puts that back and returns false.
bool CertificateFile::extend(const std::string& new_ending) const {
  const Descriptor file(open(path_.c_str(), O_WRONLY | O_CLOEXEC));
  const auto end_with = [&](const std::string& rest) {
    return lseek(file.number(), static_cast<off_t>(saved_text_), SEEK_SET) >= 0 &&
           write_all(file.number(), rest) &&
           ftruncate(file.number(), static_cast<off_t>(saved_text_ + rest.size())) == 0;
  };
  if (end_with(text_.substr(saved_text_) + new_ending)) {
    return true;
  }
  end_with(saved_ending_);
  return false;
}

}  // namespace wordeq::cli
