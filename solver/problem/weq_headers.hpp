// The lines of a .weq file that come before its facts.
#pragma once

#include <set>

#include "problem/problem.hpp"
#include "problem/weq_lexer.hpp"

namespace wordeq {

class WeqHeaders {
 public:
  /// The involution of `languages` is set as the headers say.
  explicit WeqHeaders(Languages& languages) : languages_(languages) {}

  /// False if the line is no header.
  bool read(WeqLine& line, bool follows_fact);

  std::optional<Language> alphabet;
  std::optional<Group> group;
  bool has_prefix = false;
  /// The existential variables of the prefix, in order. They are the first of `group->ranks`.
  std::vector<std::string> existentials;

 private:
  void read_alphabet(WeqLine& line);
  void read_involution(WeqLine& line);
  void read_group(WeqLine& line);
  void read_prefix(WeqLine& line, bool is_universal);

  Languages& languages_;
  std::set<std::string> seen_;
};

}  // namespace wordeq
