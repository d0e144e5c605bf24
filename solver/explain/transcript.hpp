// The output of `wordeq-check --goals`. It includes the certificate as the checker has read it, so
// nothing is explained but what was checked.
#pragma once

#include <deque>
#include <map>
#include <nlohmann/json.hpp>

namespace wordeq::explain {

using Json = nlohmann::json;

/// The array under the key, or an empty one.
const Json& optional_list(const Json& object, const char* key);

/// Most of a transcript is goals, so a record stays text until it is needed.
struct Record {
  std::string_view text;

  Json read() const;
};

/// A step or a node's own rule.
struct Application {
  Record goal;  ///< before it. This and the others are null if they are too large
  std::vector<Record> substitutions{};
  std::vector<Record> sums{};
};

/// What the checker has computed for one claim. Each list runs through all its refutations.
struct Workings {
  Record question;
  Record formula{};  ///< the question that a resolution proof speaks of
  std::deque<Record> relators{};
  std::deque<Application> applications{};
  std::deque<Record> edges{};
};

class Transcript {
 public:
  explicit Transcript(std::string output);
  Transcript(const Transcript&) = delete;
  Transcript& operator=(const Transcript&) = delete;

  const Json& claim(std::size_t index) const { return certificate_.at("claims").at(index); }
  /// True if the claim is `unknown`. It need not be well formed.
  bool is_open(std::size_t index) const;

  std::vector<std::string> verdicts;
  std::vector<std::string> universals;
  std::map<std::size_t, Json> powers;
  std::map<std::size_t, Json> automata;
  std::vector<Workings> workings;

 private:
  void add(std::string_view key, Record record);

  std::string output_;
  Json certificate_;
};

}  // namespace wordeq::explain
