#include "boolean/parameters/cases.hpp"

#include <algorithm>

#include "boolean/decision.hpp"
#include "boolean/parameters/filling.hpp"
#include "boolean/values.hpp"
#include "problem/formulas.hpp"
#include "proof/letters.hpp"

namespace wordeq::parameters {
namespace {

constexpr std::uint64_t first_work_for_case = 400'000;
constexpr std::uint64_t work_of_setting_up = 10'000;
/// The certificate nests one level for each.
constexpr std::size_t most_parameters = 200;

/// For each parameter that has been split on, in order: its value, or nothing for "no letter".
using Choices = std::vector<std::pair<Unknown, std::optional<Word>>>;

class CaseSearch {
 public:
  CaseSearch(const Problem& problem, const Store& store, const Options& options, const Stop& stop)
      : problem_(problem), store_(store), options_(options), budget_(stop) {
    const std::vector<Formula::Node>& nodes = problem.formula->nodes;
    Goal words;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (const auto* sides = std::get_if<Equation>(&nodes[i].atom)) {
        words.equations.push_back(*sides);
      } else if (const auto* membership = std::get_if<Membership>(&nodes[i].atom)) {
        words.memberships.push_back({membership->word, Language::all});
        note_parameters(i, membership->language);
      }
    }
    doubtful_equations_ = words.equations.size() - problem.goal.equations.size();
    borders_ = store_.languages().borders();
    borders_.insert(0);
    for (const Symbol letter : letters_of(words, store_)) {
      borders_.insert({letter.index(), letter.index() + 1});
    }
    for (const auto& [letter, partner] : store_.involution().partners()) {
      borders_.insert({letter, letter + 1});
    }
  }

  Result run(std::uint64_t most_work) {
    if (is_bound_.size() > most_parameters) {
      throw GaveUp("there are more than 200 parameters");
    }
    most_work_ = most_work;
    Case root;
    for (work_ = first_work_for_case; !solved_ && root.state == Case::State::open; work_ *= 4) {
      visit(root, {});
    }
    if (!solved_ && root.state == Case::State::hopeless) {
      throw GaveUp(reason_);
    }
    Result result = solved_ ? std::move(*solved_) : Result();
    if (!solved_) {
      result.answer = Answer::unsat;
      result.claim = std::move(root.claim);
      result.proof_nodes = refuted_cases_;
    }
    result.engine = "parameters";
    result.work = budget_.spent();
    return result;
  }

 private:
  struct Case {
    enum class State : std::uint8_t { open, refuted, hopeless };

    State state = State::open;
    std::string claim;
    std::u32string letters;
    std::vector<Case> cases;
  };
  struct Uses {
    std::size_t node;
    std::map<Unknown, bool> is_word;  ///< for each parameter, whether it is more than a bound
  };

  void note_parameters(std::size_t node, Language language) {
    Uses uses{node, {}};
    store_.languages().filled(language, [&](const Placeholder& open) {
      for (const Placeholder::End end : {open.first, open.last.value_or(open.first)}) {
        if (end.is_parameter) {
          const Unknown parameter(Unknown::Kind::length, end.code);
          uses.is_word[parameter] |= !open.last;
          is_bound_[parameter] |= open.last.has_value();
        }
      }
      return Language::none;
    });
    if (!uses.is_word.empty()) {
      memberships_.push_back(std::move(uses));
    }
  }

  Problem question_of(const Choices& choices, Store& store) const {
    Formula formula = *problem_.formula;
    Solution values;
    for (const auto& [parameter, value] : choices) {
      values.set(parameter, value.value_or(Word()), store);
      const Word name{Symbol::of(parameter)};
      formula.nodes.push_back(value ? Formula::Node{Equation{name, *value}}
                                    : Formula::Node{Membership{name, Language::any_letter}});
      formula.assertions.push_back((value ? 1 : -1) * static_cast<Literal>(formula.nodes.size()));
    }
    std::size_t integers = *problem_.parametric;
    for (const auto& [node, is_word] : memberships_) {
      const Unknown truth(Unknown::Kind::integer, integers++);
      const bool is_settled = std::ranges::all_of(is_word, [&](const auto& use) {
        const auto choice = std::ranges::find(choices, use.first, &Choices::value_type::first);
        return choice != choices.end() && (choice->second || !use.second);
      });
      auto& atom = formula.nodes[node].atom;
      if (Language& language = std::get<Membership>(atom).language; is_settled) {
        language = filled(language, values, store);
      } else {
        atom = Constraint{Term(truth) - 1};
      }
    }
    std::vector<FormulaId> assertions;
    for (const Literal assertion : formula.assertions) {
      assertions.push_back(FormulaId{assertion});
    }
    Problem question = Formulas(formula).problem_of(assertions, store.languages());
    question.declarations = problem_.declarations;
    if (problem_.definitions) {
      question.formula = std::move(formula);
      question.definitions = problem_.definitions;
      question.definitions->integers_declared = integers;
    }
    return question;
  }

  /// A solution of the question counts only if it makes the real memberships true as well.
  Result decide(const Choices& choices, Store store) {
    if (budget_.spent() >= most_work_) {
      throw GaveUp(out_of_work);
    }
    const Problem question = question_of(choices, store);
    Result result = Decision(question, store, options_, budget_.stop()).solve(work_);
    budget_.spend(work_of_setting_up + (result.answer == Answer::unknown ? work_ : result.work));
    if (result.answer == Answer::sat) {
      const Formula& formula = *problem_.formula;
      Evaluator evaluator(formula, result.store, result.solution, result.store, budget_);
      if (std::ranges::all_of(formula.assertions,
                              [&](Literal each) { return evaluator.holds(each); })) {
        solved_ = result;
      }
    }
    return result;
  }

  /// The only way to a solution in which a parameter is a longer word.
  void try_values_of(Result& model) {
    Choices choices;
    for (const auto& entry : is_bound_) {
      choices.emplace_back(entry.first,
                           model.solution.evaluate(Word{Symbol::of(entry.first)}, model.store));
    }
    decide(choices, model.store);
  }

  std::u32string letters_for(const Choices& choices) const {
    const auto first_open = std::next(is_bound_.begin(), std::ssize(choices));
    const bool has_order =
        std::any_of(first_open, is_bound_.end(), [](const auto& entry) { return entry.second; });
    const auto row = static_cast<char32_t>(
        has_order ? 2 * (is_bound_.size() - choices.size() + doubtful_equations_) : 1);
    std::set<char32_t> borders = borders_;
    for (const auto& [parameter, value] : choices) {
      if (value) {
        borders.insert({value->front().index(), value->front().index() + 1});
      }
    }
    std::u32string letters;
    for (const char32_t border : borders) {
      for (char32_t letter = letters.empty() ? border
                                             : std::max<char32_t>(border, letters.back() + 1);
           letter < border + row && letter <= last_code_point; ++letter) {
        letters.push_back(letter);
      }
    }
    // Readable ones come first.
    std::rotate(letters.begin(), std::ranges::lower_bound(letters, U'!'), letters.end());
    return letters;
  }

  /// Tries the case as a whole, and otherwise prepares its split if a parameter is left.
  void examine(Case& own, const Choices& choices) {
    Result result = decide(choices, store_);
    if (result.answer == Answer::unsat) {
      own = {Case::State::refuted, std::move(result.claim), {}, {}};
      ++refuted_cases_;
      return;
    }
    const bool is_last = choices.size() == is_bound_.size();
    if (result.answer == Answer::sat && !solved_ && (is_last || choices.empty())) {
      try_values_of(result);
    }
    if (!is_last) {
      own.letters = letters_for(choices);
      own.cases.resize(own.letters.size() + 1);
    } else if (result.reason != out_of_work) {
      own.state = Case::State::hopeless;
      reason_ = result.answer == Answer::sat
                    ? "a parameter of str.to_re need not be one letter; assert that its length is 1"
                    : result.reason;
    }
  }

  void visit(Case& own, Choices choices) {
    if (own.cases.empty()) {
      examine(own, choices);
    }
    if (own.cases.empty()) {
      return;
    }
    const Unknown parameter = std::next(is_bound_.begin(), std::ssize(choices))->first;
    choices.emplace_back(parameter, std::nullopt);
    for (std::size_t i = 0; i < own.cases.size() && !solved_; ++i) {
      choices.back().second = i < own.letters.size()
                                  ? std::optional(Word{Symbol::letter(own.letters[i])})
                                  : std::nullopt;
      if (own.cases[i].state == Case::State::open) {
        visit(own.cases[i], choices);
      }
    }
    if (std::ranges::count(own.cases, Case::State::open, &Case::state) == 0) {
      close_split(own, parameter);
    }
  }

  void close_split(Case& own, Unknown parameter) {
    if (std::ranges::count(own.cases, Case::State::hopeless, &Case::state) > 0 ||
        problem_.definitions) {
      own = {Case::State::hopeless, {}, {}, {}};
      if (reason_.empty()) {
        reason_ = "with string functions, the cases of a parameter do not cover all letters";
      }
      return;
    }
    std::vector<std::string> claims;
    for (Case& each : own.cases) {
      claims.push_back(std::move(each.claim));
    }
    own = {Case::State::refuted, split_claim(parameter, own.letters, claims), {}, {}};
  }

  const Problem& problem_;
  const Store& store_;
  const Options& options_;
  Budget budget_;
  std::vector<Uses> memberships_;
  std::map<Unknown, bool> is_bound_;  ///< for each parameter, in the order of the splits
  std::set<char32_t> borders_;
  std::size_t doubtful_equations_ = 0;
  std::uint64_t work_ = 0;  ///< for each case in this round
  std::uint64_t most_work_ = 0;
  std::size_t refuted_cases_ = 0;
  std::optional<Result> solved_;
  std::string reason_;
};

}  // namespace

Result solve(const Problem& problem, const Store& store, const Options& options, const Stop& stop,
             std::uint64_t most_work) {
  return CaseSearch(problem, store, options, stop).run(most_work);
}

}  // namespace wordeq::parameters
