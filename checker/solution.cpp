// The claims that name solutions: one, all of finitely many, or a family of infinitely many.
#include <utility>

#include "claims.hpp"
#include "core/equality.hpp"
#include "input/notation.hpp"

namespace checker {
namespace {

/// The variable of a family.
constexpr Variable parameter{Kind::exponent, 0};

/// Gives each result the value of its call. The operands mention earlier results only.
void add_results(const Question& question, Substitution& values, WordTable& table) {
  for (const auto& written : question.calls) {
    Call call = *written;
    for (Word& word : call.words) {
      word = values.apply(word);
    }
    for (Term& number : call.numbers) {
      number = values.apply(number);
    }
    if (const auto value = evaluate(call, table); call.result.kind == Kind::word) {
      values.set_word(call.result, table.named(std::get<Word>(value)));
    } else {
      values.set_number(call.result, std::get<mpz_class>(value));
    }
  }
}

/// The values may mention the `allowed` variables and no others.
Substitution read_values(Json json, const WordReader& reader, const Question& question,
                         const Variables& allowed, WordTable& table) {
  std::map<std::string_view, const Declaration*> missing;
  for (const Declaration& declaration : question.declarations) {
    missing.emplace(declaration.name, &declaration);
  }
  Substitution values(table);
  for (const auto& [name, value] : json.members()) {
    const auto entry = missing.find(name.string());
    name.require(entry != missing.end(), "the problem has no such variable, or it is given twice");
    const Variable variable = entry->second->variable;
    Variables mentioned = allowed;
    bool is_linear = true;
    if (variable.kind == Kind::word) {
      const Word word = reader.read_word(value);
      table.collect(word, mentioned);
      is_linear = table.is_linear(word);
      values.set_word(variable, word);
    } else if (entry->second->is_boolean) {
      values.set_number(variable, value.boolean() ? 1 : 0);
    } else {
      const Term term = allowed.empty() ? value.integer() : read_term(value);
      term.collect(mentioned);
      is_linear = !term.has_product();
      values.set_number(variable, term);
    }
    value.require(mentioned == allowed, "the value mentions a variable that it may not");
    value.require(is_linear, "the value is not linear");
    missing.erase(entry);
  }
  if (!missing.empty()) {
    json.reject("there is no value for " + std::string(missing.begin()->first));
  }
  add_results(question, values, table);
  return values;
}

/// All atoms of the formula, by their numbers, with the words of a solution as values. With values
/// for the variables put in, this is an instance of the question.
Goal atoms_of(const Question& question) {
  Goal atoms = question.formula.atoms();
  atoms.values = question.words();
  return atoms;
}

Term total_length(const std::vector<Word>& words, WordTable& table) {
  Term sum;
  for (const Word& word : words) {
    sum += table.length(word);
  }
  return sum;
}

/// Every assertion is true in each instance. Their equations are decided together, as their words
/// may share powers.
void check_instances(const std::vector<Json>& sources, std::vector<Goal> instances,
                     const Question& question, WordTable& table) {
  std::vector<Word> sides;
  for (Goal& instance : instances) {
    for (auto& [left, right] : instance.equations) {
      sides.push_back(std::move(left));
      sides.push_back(std::move(right));
    }
  }
  const std::vector<std::size_t> texts = identify(sides, table);
  auto text = texts.begin();
  for (std::size_t i = 0; i < instances.size(); ++i) {
    auto membership = instances[i].memberships.begin();
    auto constraint = instances[i].constraints.begin();
    Literals holding;
    for (const auto& [atom, parts] : question.formula.nodes()) {
      bool is_true = true;
      if (std::holds_alternative<Equation>(atom)) {
        is_true = text[0] == text[1];
        text += 2;
      } else if (std::holds_alternative<Membership>(atom)) {
        is_true = table.is_in(membership->word, membership->language);
        ++membership;
      } else if (std::holds_alternative<Constraint>(atom)) {
        const int sign = sgn(constraint->term.constant());
        is_true = constraint->is_equality ? sign == 0 : sign >= 0;
        ++constraint;
      }
      holding.push_back({holding.size(), !is_true});
    }
    if (const auto place = question.formula.first_not_implied(holding, question.assertions)) {
      sources[i].reject("assertion " + std::to_string(*place) + " of the problem is false");
    }
  }
}

}  // namespace

void check_solution(Json claim, const Question& question, WordTable& table) {
  Substitution values = read_values(claim["values"], WordReader(claim, table), question, {}, table);
  Goal instance = atoms_of(question).substituted(values);
  for (Membership& membership : instance.memberships) {
    membership.language =
        table.languages.with_values(membership.language, [&](std::uint32_t index) {
          return table.singleton(values.apply(Word{Item::of({Kind::word, index})}));
        });
  }
  check_instances({claim["values"]}, {std::move(instance)}, question, table);
  if (const std::optional<Json> shorter = claim.find("shorter")) {
    const Term length = total_length(question.words(), table);
    const Constraint is_shorter{values.apply(length) - 1 - length};
    Question extended = question;
    extended.assertions.push_back(extended.formula.add(is_shorter));
    check_unsolvable(*shorter, extended, table);
  }
}

/// The listed solutions differ, and every solution is spelled by a solved node, whose words are
/// listed.
std::size_t check_finite(Json claim, const Question& question, WordTable& table) {
  const std::vector<Json> listed = claim["solutions"].elements();
  claim["solutions"].require(!listed.empty(), "no solution is listed");
  const WordReader reader(claim, table);
  Goal atoms = atoms_of(question);
  for_words(atoms, [&](Word& word) { word = table.abridged(word); });
  std::vector<Goal> instances;
  std::vector<Word> words;
  for (const Json solution : listed) {
    Substitution values = read_values(solution, reader, question, {}, table);
    instances.push_back(atoms.substituted(values));
    words.insert(words.end(), instances.back().values->begin(), instances.back().values->end());
  }
  check_instances(listed, std::move(instances), question, table);

  const Solved solved = check_cover(claim, question, Count::finite, table);
  words.insert(words.end(), solved.values.begin(), solved.values.end());
  const std::vector<std::size_t> texts = identify(words, table);
  auto next = texts.begin();
  const auto next_solution = [&] {
    const auto from = std::exchange(next, next + std::ssize(*atoms.values));
    return std::vector(from, next);
  };
  std::set<std::vector<std::size_t>> solutions;
  for (const Json solution : listed) {
    solution.require(solutions.insert(next_solution()).second,
                     "an earlier solution has the same words");
  }
  for (const Json node : solved.nodes) {
    node.require(solutions.contains(next_solution()), "the values are not a listed solution");
  }
  return listed.size();
}

/// From K on, a constraint keeps its sign, and an equation its truth by the lemma on linear words.
/// A membership is decided only if its powers of 2^64 or more copies run into cycles, so its truth
/// comes back again and again. Hence infinitely many members are solutions, and their lengths
/// differ.
void check_infinite(Json claim, const Question& question, WordTable& table) {
  claim.require(question.calls.empty(), "a question with calls can have no claim of infinite");
  const Json json = claim["family"];
  Substitution values = read_values(json, WordReader(claim, table), question, {parameter}, table);
  const Goal family = atoms_of(question).substituted(values);
  json.require(!total_length(*family.values, table).is_constant(),
               "the length of the family is constant");
  mpz_class k = mpz_class(1) << 64U;
  for (const Constraint& constraint : family.constraints) {
    k += constraint.term.norm();
  }
  for (const auto& [left, right] : family.equations) {
    k += 2 * (table.length(left) + table.length(right)).norm();
  }
  Substitution member(table);
  member.set_number(parameter, k);
  check_instances({json}, {family.substituted(member)}, question, table);
  check_cover(claim, question, Count::infinite, table);
}

}  // namespace checker
