// A solution of the problem gives each node of the formula a truth value, and these satisfy every
// clause that is added here but those of lemmas. So if the empty clause is added, each solution has
// the literals of some lemma, and that lemma's graph leads it to a solved node.
#include "claims.hpp"
#include "goal_log.hpp"

namespace checker {
namespace {

Literals read_literals(Json json, const Formula& formula) {
  Literals literals;
  for (const Json element : json.elements()) {
    const mpz_class number = abs(element.integer());
    element.require(element.is_number() && number >= 1 && number <= formula.nodes().size(),
                    "the formula has no such node");
    literals.push_back({number.get_ui() - 1, element.integer() < 0});
  }
  return literals;
}

/// A conjunction is true exactly if all its parts are, and the assertions are true.
std::vector<Literals> clauses_of(const Question& question) {
  std::vector<Literals> clauses;
  for (std::size_t node = 0; node < question.formula.nodes().size(); ++node) {
    const Literals& parts = question.formula.nodes()[node].parts;
    for (const Literal part : parts) {
      clauses.push_back({!Literal{node}, part});
    }
    if (!parts.empty()) {
      clauses.push_back(negations(parts));
      clauses.back().push_back(Literal{node});
    }
  }
  for (const Literal assertion : question.assertions) {
    clauses.push_back({assertion});
  }
  return clauses;
}

/// Suppose that the clause is false. A hint with one literal left then forces that literal, and one
/// with none left is a contradiction.
void check_step(Json step, const Literals& clause, const std::vector<Literals>& earlier,
                Meter& meter) {
  std::set<Literal> are_false(clause.begin(), clause.end());
  bool is_contradiction = false;
  for (const Json hint : step["hints"].elements()) {
    std::optional<Literal> left;
    for (const Literal literal : hint.pick(earlier)) {
      meter.charge(1);
      if (!are_false.contains(literal)) {
        hint.require(!left || left == literal, "more than one literal of the hint is left");
        left = literal;
      }
    }
    if (left) {
      are_false.insert(!*left);
    }
    is_contradiction = !left;
  }
  step.require(is_contradiction, "the hints do not end in a false clause");
}

/// Whatever makes the literals true leads to a solved node or a coset. For the count `infinite`,
/// the result says whether the refutation is live.
bool check_refutation(Json json, const Literals& literals, const Question& question, Count count,
                      Solved& solved, WordTable& table) {
  if (const std::optional<Json> rule = json.find("relators")) {
    rule->require(!question.generators.empty(), "only a problem about a group has relators");
    const std::vector<Word> relators = question.formula.relators_of(literals);
    if (table.log != nullptr) {
      table.log->relators(relators);
    }
    if ((*rule)["rule"].string() == "cosets") {
      return check_cosets(*rule, relators, question, count, solved, table);
    }
    check_relators(*rule, relators, question.generators, table);
    return false;
  }
  Goal goal = question.formula.goal_of(literals);
  if (count == Count::finite) {
    table.meter.charge(cost_of_word * question.declarations.size());
    goal.values = question.words();
  }
  return check_graph(json, std::move(goal), count, solved, table);
}

}  // namespace

Solved check_cover(Json claim, const Question& asked, Count count, WordTable& table) {
  std::optional<Question> extended;
  if (claim.find("resolution") && claim.find("instances")) {
    extended = with_instances(claim, asked, table);
  }
  const Question& question = extended ? *extended : asked;
  const Formula& formula = question.formula;
  Solved solved;
  const auto follow = [&](Json graph, const Literals& literals) {
    const bool is_live = check_refutation(graph, literals, question, count, solved, table);
    graph.require(!is_live || !formula.first_not_implied(literals, question.assertions),
                  "the goal of a live graph does not make every assertion true");
  };
  if (!claim.find("resolution")) {
    follow(claim, formula.conjuncts(question.assertions));
    return solved;
  }
  if (table.log != nullptr) {
    table.log->question("formula", question);
  }
  std::vector<Literals> clauses = clauses_of(question);
  for (const Json lemma : claim.list("lemmas")) {
    const Literals literals = read_literals(lemma["literals"], formula);
    follow(lemma["refutation"], literals);
    clauses.push_back(negations(literals));
  }
  const std::vector<Json> steps = claim["resolution"].elements();
  for (const Json step : steps) {
    Literals clause = read_literals(step["clause"], question.formula);
    check_step(step, clause, clauses, table.meter);
    clauses.push_back(std::move(clause));
  }
  claim["resolution"].require(!steps.empty() && clauses.back().empty(),
                              "the last step must have the empty clause");
  return solved;
}

}  // namespace checker
