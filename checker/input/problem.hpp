// A problem file as the checker understands it: a list of questions.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "core/formula.hpp"
#include "core/functions.hpp"
#include "input/text.hpp"

namespace checker {

struct Declaration {
  std::string name;
  Variable variable;
  bool is_boolean = false;
};

/// "Can all these assertions be true, if each call has its value as its result?": a .weq file, or
/// one check-sat of a script.
struct Question {
  Formula formula;  ///< just the nodes that the assertions reach, in the order of their numbers
  Literals assertions{};
  std::vector<Declaration> declarations{};
  std::vector<std::shared_ptr<const Call>> calls{};  ///< in the order in which they were read
  std::map<Kind, std::size_t> given_out{};           ///< how many variables of each kind
  Word generators{};  ///< of the free group, if it is about one. The universal variables come last

  /// The word variables without the helpers, each as a word.
  std::vector<Word> words() const;
  bool has_parameters() const { return !formula.parametric_nodes().empty(); }
  /// Every solution of the question solves it.
  Goal goal() const { return formula.goal_of(formula.conjuncts(assertions)); }
};

/// A question that is being read. Its formula may have any nodes, in any order.
class Draft : public Question {
 public:
  explicit Draft(WordTable& words) : Question{Formula(words)}, table(words) {}
  Draft(const Question& start, WordTable& words);

  /// Each takes the next variable of the kind, which is a word or an integer.
  Variable fresh(Kind kind) { return after({kind, 0}, given_out[kind]++); }
  Variable declare(const std::string& name, Kind kind, bool is_boolean = false);
  Variable helper(Kind kind);

  /// The result of an earlier call that is the same, or else a fresh one.
  Variable result_of(Call call, Kind kind);
  void forget_calls_from(std::size_t count);

  Question question() const;

  WordTable& table;
  bool takes_parameters = true;  ///< in regular expressions

 private:
  /// Compares all but the languages, which may be the same without being written alike.
  struct ByOperands {
    bool operator()(const Call* a, const Call* b) const {
      return std::tie(a->function, a->words, a->numbers) <
             std::tie(b->function, b->words, b->numbers);
    }
  };

  std::multiset<const Call*, ByOperands> sorted_calls_;
};

/// Goes by the extension of `name`, or else by the text itself.
bool is_smtlib(const std::string& name, std::string_view text);
/// Reads a problem about words, in either format.
std::vector<Question> read_problem(const std::string& name, std::string_view text,
                                   WordTable& table);

std::vector<Question> read_smtlib(Cursor& cursor, WordTable& table);
Question read_weq(Cursor& cursor, WordTable& table);
/// One question for each line of a .weq file that is a single equation: the file with != there.
std::vector<Question> read_independent(Cursor& cursor, WordTable& table);
/// Reads a regular expression of the .weq format, from after its first slash to after its last.
/// `read_parameter` reads the name of a variable. In a group there is `read_letters` instead, which
/// reads all but the operators and the parentheses.
Language read_regex(Cursor& cursor, LanguageTable& languages,
                    const std::function<Language()>& read_parameter,
                    const std::function<Language()>& read_letters = {});

}  // namespace checker
