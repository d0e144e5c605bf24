// The claim that some trees solve a problem about terms.
#include "core/equality.hpp"
#include "terms/problem.hpp"

namespace checker::terms {
namespace {

struct Listed {
  Tree tree;
  bool has_hole;
};

Listed read_branch(Json json, const std::vector<Listed>& earlier, Problem& problem) {
  const auto symbol = problem.symbols.find(json["symbol"].string());
  json["symbol"].require(symbol != problem.symbols.end(), "the signature has no such symbol");
  Top top{Head::symbol, symbol->second};
  std::size_t holes = 0;
  for (const Json argument : json.list("arguments")) {
    top.arguments.push_back(argument.pick(earlier).tree);
    holes += argument.pick(earlier).has_hole ? 1 : 0;
  }
  json.require(top.arguments.size() == problem.arities[top.index], "wrong number of arguments");
  json.require(holes <= 1, "the tree has more than one hole");
  return {problem.forest.make(std::move(top)), holes == 1};
}

Listed read_listed(Json json, const std::vector<Listed>& earlier, Problem& problem) {
  Forest& forest = problem.forest;
  constexpr std::array<std::string_view, 4> forms{"hole", "symbol", "argument", "exponent"};
  const auto is_given = [&](std::string_view key) { return json.find(key).has_value(); };
  json.require(std::count_if(forms.begin(), forms.end(), is_given) == 1,
               "expected exactly one of hole, symbol, argument and exponent");
  if (is_given("symbol")) {
    return read_branch(json, earlier, problem);
  }
  if (is_given("hole")) {
    json["hole"].require(json["hole"].boolean(), "expected true");
    return {forest.make({Head::hole}), true};
  }
  const Listed context = json["context"].pick(earlier);
  json["context"].require(context.has_hole, "the tree has no hole");
  if (is_given("argument")) {
    const Listed argument = json["argument"].pick(earlier);
    return {forest.make({Head::filled, 0, {context.tree, argument.tree}}), argument.has_hole};
  }
  forest.exponents.push_back(json["exponent"].integer());
  json["exponent"].require(forest.exponents.back() >= 0, "the exponent is negative");
  return {forest.make({Head::repeated, forest.exponents.size() - 1, {context.tree}}), true};
}

/// The problem's equations, with the claim's values put in.
System instance_of(Json claim, Problem& problem) {
  std::vector<Listed> trees;
  for (const Json json : claim.list("trees")) {
    trees.push_back(read_listed(json, trees, problem));
  }
  std::map<std::size_t, Listed> values;
  for (const auto& [name, index] : claim["values"].members()) {
    const auto variable = problem.variables.find(name.string());
    const Listed value = index.pick(trees);
    name.require(
        variable != problem.variables.end() && values.emplace(variable->second, value).second,
        "the problem has no such variable, or it is given twice");
    const Head sort = problem.sorts[variable->second];
    index.require(sort != Head::term || !value.has_hole, "the value of a term variable has a hole");
    index.require(sort != Head::context || value.has_hole, "the value of a context has no hole");
  }
  for (const auto& [name, number] : problem.variables) {
    claim.require(values.contains(number), "there is no value for ", name);
  }
  return problem.forest.replaced(problem.equations, [&](const Top& top) {
    const auto [tree, has_hole] = values.at(top.index);
    return has_hole ? problem.forest.make({Head::filled, 0, {tree, top.arguments[0]}}) : tree;
  });
}

}  // namespace

/// Sides that are written alike are equal, and the others are compared as words. That takes time in
/// the logarithm of their size, which is much for a tower. But trees that are written with symbols
/// alone are either written alike or fail to unify.
void check_values(Json claim, Problem& problem) {
  const System instance = instance_of(claim, problem);
  System unlike;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < instance.size(); ++i) {
    if (instance[i][0] != instance[i][1]) {
      unlike.push_back(instance[i]);
      places.push_back(i);
    }
  }
  const auto require_true = [&](bool is_true, std::size_t i) {
    claim.require(is_true, "equation ", places[i], " of the problem is false");
  };
  if (!unlike.empty()) {
    require_true(!fails_to_unify({unlike[0]}, problem.forest), 0);
  }
  std::vector<Word> sides;
  for (const Equation& equation : in_preorder(unlike, problem)) {
    sides.insert(sides.end(), equation.begin(), equation.end());
  }
  const std::vector<std::size_t> texts = identify(sides, problem.table);
  for (std::size_t i = 0; i < unlike.size(); ++i) {
    require_true(texts[2 * i] == texts[2 * i + 1], i);
  }
}

}  // namespace checker::terms
