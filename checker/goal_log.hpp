// What `--goals` writes: the things that the checker computes and a certificate leaves out, as JSON
// lines (docs/explain.md). The log only looks on. Until `finish`, it changes and charges nothing.
#pragma once

#include "core/goal.hpp"
#include "input/json.hpp"

namespace checker {

struct Question;

class GoalLog {
 public:
  explicit GoalLog(WordTable& table) : table_(table) {}

  void universal(const std::string& name);
  void certificate(const JsonDocument& document);
  void question(const char* key, const Question& question);
  void relators(const std::vector<Word>& words);
  /// The goal that the next step or rule acts on.
  void goal(const Goal& goal, std::string_view rule);
  void substitution(Item variable, const Word& value);
  /// A line of a witness, before it is rounded. Those of side conditions are left out.
  void sum(const Constraint& constraint);
  void edge(bool is_strict, bool is_reset);

  /// All the lines, after those for the powers and languages that they mention.
  std::string finish();

 private:
  bool affords(std::size_t units);
  std::string text(const Word& word);
  std::string text(const Equation& sides);
  std::string text(const Membership& membership);
  std::string text(Language language);
  std::string automaton(Language start);

  WordTable& table_;
  std::string lines_;
  bool wants_sums_ = false;
  std::set<Item> powers_;
  std::set<Language> languages_;
  std::size_t allowance_ = std::size_t{1} << 20U;
};

}  // namespace checker
