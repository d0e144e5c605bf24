// Each rule for words against brute force: whenever the checker accepts a random application, every
// small solution of the goal survives in a case, with the weight that the case promises.
#include <deque>

#include "input/notation.hpp"
#include "rules/rules.hpp"
#include "support/catch.hpp"
#include "trust/goal_search.hpp"
#include "trust/random_rules.hpp"

namespace {

using checker::Children;
using checker::Goal;
using checker::Item;
using checker::Kind;
using checker::Variable;

constexpr long small_weight = 4;

std::set<Text> words_over(const Text& letters, long longest) {
  std::vector<Text> words{U""};
  for (std::size_t i = 0; std::ssize(words[i]) < longest; ++i) {
    for (const char32_t letter : letters) {
      words.push_back(words[i] + letter);
    }
  }
  return {words.begin(), words.end()};
}

/// One random goal, in a table of its own.
class Trial {
 public:
  Trial(const Draft& stated, const std::string& swapped, const std::string& rule)
      : rule_(rule), document_("goal", stated.dump()), reader_(checker::Json(document_), table_) {
    table_.meter.allow_only(SIZE_MAX);
    for (std::size_t i = 0; i < swapped.size(); ++i) {
      table_.involution[Item::letter(swapped[i])] = Item::letter(swapped[1 - i]);
    }
    goal_ = reader_.read_goal(checker::Json(document_));
    variables_ = goal_.variables(table_);
    if (has_values()) {
      goal_.values.emplace();
      for (const Variable variable : variables_) {
        goal_.values->push_back(
            variable.kind == Kind::word
                ? checker::Word{Item::of(variable)}
                : table_.power({Item::letter('a')}, checker::Term(variable) + 1));
      }
    }
  }

  /// The cases, unless the application is rejected. It is given the witnesses that it needs.
  std::optional<Children> apply(Draft& application) {
    static const std::vector<Draft> witnesses = RandomRules::witnesses();
    Draft& proofs = application["proofs"] = Draft::array();
    for (std::size_t next = 0;;) {
      try {
        return cases_of(application);
      } catch (const checker::Rejection& rejection) {
        const std::string cause = rejection.what();
        if (cause == Containing{"there is no proof"}) {
          proofs.push_back(witnesses[next = 0]);
        } else if (cause.starts_with("proofs[") && ++next < witnesses.size()) {
          proofs.back() = witnesses[next];
        } else {
          return {};
        }
      }
    }
  }

  struct Outcome {
    long solutions = 0;
    long unsearched = 0;
    std::string lost{};
  };

  Outcome follow(const Children& children) {
    static const GoalSearch::Range small{words_over(U"abc", small_weight - 1), small_weight, 2};
    std::deque<GoalSearch> searches;
    for (const checker::Child& child : children) {
      tie(searches.emplace_back(child.goal, table_), child.goal);
    }
    GoalSearch parent(goal_, table_);
    Outcome outcome;
    std::set<std::map<Variable, long>> sizes;
    parent.any(small, [&](const Point& solution) {
      ++outcome.solutions;
      if (changes_letters() && !sizes.insert(solution.numbers).second) {
        return false;  // The cases are asked about its lengths and numbers only.
      }
      followed_ = solution;
      for (std::size_t i = 0; i < children.size(); ++i) {
        if (searches[i].any(range_for(children[i], parent), [](const Point&) { return true; })) {
          outcome.unsearched += searches[i].has_given_up() ? 1 : 0;
          return false;
        }
      }
      outcome.lost = described(solution);
      return true;
    });
    return outcome;
  }

 private:
  bool changes_letters() const {
    return rule_ == "compress" || rule_ == "rename" || rule_ == "pair";
  }
  bool has_values() const { return !changes_letters() && rule_ != "link"; }

  Children cases_of(const Draft& application) {
    const checker::JsonDocument document("step", application.dump());
    const checker::Json json(document);
    checker::Step step(json, goal_, table_, reader_.automata(), reader_.powers());
    if (rule_ != "link") {
      return checker::rules::by_name().at(rule_)(step);
    }
    const Goal target = reader_.read_goal(json["target"]);
    checker::rules::link(step, target);
    return {{target}};
  }

  /// The case's solution must be the one that is followed: its values spell that one. Where letters
  /// change, it has the same numbers and no longer words.
  void tie(GoalSearch& search, const Goal& child) {
    std::size_t place = 0;
    for (const Variable variable : variables_) {
      if (has_values()) {
        const checker::Word& spelling = child.values.value().at(place++);
        search.require(table_.variables(spelling), [&, variable](const Point& at) {
          return search.value(spelling, at) == (variable.kind == Kind::word
                                                    ? followed_.words.at(variable)
                                                    : Text(followed_.number(variable) + 1, 'a'));
        });
      } else if (changes_letters()) {
        search.require({variable}, [&, variable](const Point& at) {
          const long loss = followed_.number(variable) - at.number(variable);
          return variable.kind == Kind::word ? loss >= 0 : loss == 0;
        });
      }
    }
  }

  /// A new value is a factor of an old one, or after a reset, of the value of an atom.
  GoalSearch::Range range_for(const checker::Child& child, const GoalSearch& parent) const {
    const long weight = child.is_reset ? 1000 : followed_.weight() - (child.is_strict ? 1 : 0);
    if (changes_letters()) {
      static const std::set<Text> words = words_over(U"abcde\U0002FFFF", small_weight - 1);
      return {words, weight, 2};
    }
    GoalSearch::Range range{{U"", U"a"}, weight, 2};
    checker::for_words(goal_, [&](const checker::Word& word) {
      const Text text = parent.value(word, followed_).value();
      range.most_integer = std::max<long>(range.most_integer, std::ssize(text));
      const bool is_variable = word.size() == 1 && word[0].is_variable();
      if (is_variable || child.is_reset) {
        add_factors(text, range.words);
        add_factors(parent.mirrored(text), range.words);
      }
    });
    for (const auto& [variable, word] : followed_.words) {
      range.words.insert(word);
    }
    return range;
  }

  static void add_factors(const Text& text, std::set<Text>& factors) {
    for (std::size_t from = 0; from < text.size(); ++from) {
      for (std::size_t size = 1; from + size <= text.size(); ++size) {
        factors.insert(text.substr(from, size));
      }
    }
  }

  static std::string described(const Point& point) {
    std::string text = "the solution";
    for (const auto& [variable, number] : point.numbers) {
      const Text word = variable.kind == Kind::word ? point.words.at(variable) : U"";
      text += std::string(" ") + "Xnk"[static_cast<int>(variable.kind)] +
              std::to_string(variable.index) + "=";
      text += variable.kind == Kind::word ? std::string(word.begin(), word.end())
                                          : std::to_string(number);
    }
    return text;
  }

  std::string rule_;
  checker::WordTable table_;
  checker::JsonDocument document_;
  checker::WordReader reader_;
  Goal goal_;
  checker::Variables variables_;
  Point followed_;
};

/// The target is the goal with other names, and perhaps with other atoms.
Draft random_link(const Draft& goal, Random& random, RandomRules& rules) {
  Draft target;
  for (const char* list : {"equations", "disequations", "memberships", "constraints"}) {
    target[list] = random.one_in(5) ? rules.goal()[list] : goal[list];
  }
  std::string text = target.dump();
  const bool renames_all = random.one_in(2);
  for (std::size_t at = 0; (at = text.find("X0", at)) != std::string::npos; ++at) {
    text[at + 1] = renames_all || random.one_in(2) ? '3' : '0';
  }
  const Draft renaming{{"X3", "X0"}, {"k0", random.one_in(2) ? Draft{{"k0", 1}} : Draft(1)}};
  return {{"target", Draft::parse(text)}, {"renaming", renaming}};
}

/// An application counts if the goal has a small solution, or if the rule says that it has none.
void check_survival(const std::string& rule, int wanted, Random& random) {
  RandomRules rules(random);
  int counted = 0;
  Trial::Outcome total;
  for (int goals = 0; counted < wanted && goals < 2000 * wanted; ++goals) {
    const Draft goal = rules.goal();
    const std::string swapped = random.one_of({"", "", "ab", "cd"});
    Trial trial(goal, swapped, rule);
    for (int attempt = 0; attempt < 8; ++attempt) {
      Draft application =
          rule == "link" ? random_link(goal, random, rules) : rules.application(rule);
      if (const std::optional<Children> children = trial.apply(application)) {
        const Trial::Outcome outcome = trial.follow(*children);
        CAPTURE(goal.dump(), swapped, application.dump(), outcome.lost);
        REQUIRE(outcome.lost.empty());
        counted += outcome.solutions > 0 || children->empty() ? 1 : 0;
        total = {total.solutions + outcome.solutions, total.unsearched + outcome.unsearched};
        break;
      }
    }
  }
  CAPTURE(rule, total.solutions, total.unsearched);
  CHECK(counted == wanted);
  CHECK(total.unsearched <= total.solutions / 20);
  if (setting("WORDEQ_ROUNDS", 0) > 0) {
    WARN(rule << ": " << total.solutions << " solutions, " << total.unsearched << " unsearched");
  }
}

}  // namespace

TEST_CASE("every small solution survives each rule for words, with the weight it promises") {
  Random random(setting("WORDEQ_SEED", 71));
  const int rounds = setting("WORDEQ_ROUNDS", 12);
  REQUIRE(RandomRules::signatures().size() == checker::rules::by_name().size());
  for (const auto& entry : checker::rules::by_name()) {
    check_survival(std::string(entry.first), rounds, random);
  }
  check_survival("link", rounds, random);
}
