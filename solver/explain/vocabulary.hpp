// Reads the notation of certificates, and writes it as .weq with the user's names.
#pragma once

#include "explain/outline.hpp"
#include "explain/transcript.hpp"
#include "solutions/notation.hpp"

namespace wordeq::explain {

/// A list of powers. An entry is read when it is needed, since the checker may not have read it.
struct Powers {
  /// Those of a claim or a refutation.
  static Powers of(const Json& owner);

  std::function<const Json&(std::size_t)> entry;
  std::map<std::size_t, Word> known{};
};

/// How many of the first word variables and integers still are the problem's.
using Scope = std::array<std::size_t, 2>;
inline constexpr Scope whole_scope{SIZE_MAX, SIZE_MAX};

inline constexpr std::array atom_lists{"equations", "disequations", "memberships", "constraints"};

inline constexpr std::size_t most_shown_atoms = 40;

class Vocabulary {
 public:
  Vocabulary(const Transcript& transcript, const Stop& stop);

  /// Forgets all names, and takes those of the question.
  void start(const Json& question);
  /// Names the results of calls that have no name yet.
  void name_results(const Json& question);

  Unknown unknown(const std::string& variable);
  Term term(const Json& json);
  Constraint constraint(const Json& json);
  Word word(const Json& json, Powers& powers);
  /// A word that the checker has computed.
  Word word(const Json& json) { return word(json, computed_); }
  Word power(WordView base, const Term& exponent);
  Unknowns unknowns(const Json& goal);

  // What is too long to read is cut short.
  std::string name(const Json& variable) { return notation_->name(unknown(variable)); }
  std::string text(WordView word);
  std::string text(const Term& term);
  std::string text(const Constraint& constraint);
  std::string letter(const Json& code) { return text(Word{Symbol::letter(code.get<char32_t>())}); }
  /// The automaton is part of the transcript.
  std::string automaton(const Json& json);
  std::string language(std::size_t index) { return automaton(transcript_.automata.at(index)); }
  /// The entry of a goal's list, which is one of `atom_lists`.
  std::string atom(std::string_view list, const Json& json, bool is_negated = false);
  /// Each once, and without those such as 0 <= 1.
  std::vector<std::string> atoms(const Json& goal);
  bool is_trivial(std::string_view list, const Json& json);
  /// "X := aX"
  std::string substitution(const Record& record);

  Notation& notation() { return *notation_; }
  Store& store() { return workspace_.store; }
  Budget& budget() { return workspace_.budget; }
  const Problem& problem() const { return problem_; }
  bool is_boolean(Unknown unknown) const { return booleans_.contains(unknown); }
  /// What the names of the large languages stand for.
  const std::vector<Text>& glossary() const { return glossary_; }
  bool has_cut_short() const { return has_cut_short_; }

 private:
  void read_group(const Json& question);
  void read_power(std::size_t index, Powers& powers);
  Word read_items(const Json& json, const Powers& powers);
  std::string membership(const Json& json, bool is_negated);
  std::string describe(const Json& json);
  std::string fitted(std::string text);

  const Transcript& transcript_;
  Workspace workspace_;
  Powers computed_;
  Problem problem_;
  std::optional<Notation> notation_;
  std::set<Unknown> booleans_;
  std::set<Unknown> results_;
  std::map<std::size_t, std::size_t> large_numbers_;
  std::map<const Json*, std::string> automata_;
  std::map<Language, std::string> known_languages_;  ///< minimal ones
  std::vector<Text> glossary_;
  bool has_cut_short_ = false;
};

}  // namespace wordeq::explain
