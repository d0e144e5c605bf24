#include "problem/formulas.hpp"

#include <algorithm>

namespace wordeq {
namespace {

std::vector<Literal> literals_of(std::span<const FormulaId> formulas) {
  std::vector<Literal> literals;
  for (const FormulaId formula : formulas) {
    literals.push_back(static_cast<Literal>(formula));
  }
  return literals;
}

}  // namespace

FormulaId Formulas::add(Formula::Node node) {
  all_.nodes.push_back(std::move(node));
  return static_cast<FormulaId>(all_.nodes.size());
}

FormulaId Formulas::atom(Constraint constraint) {
  std::vector<Literal> parts;
  if (constraint.is_equality) {
    parts = literals_of(
        std::array{atom(Constraint{constraint.term}), atom(Constraint{-constraint.term})});
  }
  return add({std::move(constraint), std::move(parts)});
}

FormulaId Formulas::all_of(std::span<const FormulaId> operands) {
  return operands.size() == 1 ? operands.front() : add({{}, literals_of(operands)});
}

FormulaId Formulas::any_of(std::vector<FormulaId> operands) {
  for (FormulaId& operand : operands) {
    operand = !operand;
  }
  return !all_of(operands);
}

FormulaId Formulas::choice(FormulaId condition, FormulaId then, FormulaId otherwise) {
  return any_of({all_of(std::array{condition, then}), all_of(std::array{!condition, otherwise})});
}

Formula Formulas::extract(std::span<const FormulaId> assertions,
                          std::span<FormulaId* const> reached) const {
  Formula formula;
  std::vector<Literal> numbers(all_.nodes.size() + 1);
  const auto renumbered = [&](std::vector<Literal> literals) {
    for (Literal& literal : literals) {
      literal = literal > 0 ? numbers[literal] : -numbers[-literal];
    }
    return literals;
  };
  const std::vector<Literal> roots = literals_of(assertions);
  for (std::vector<std::span<const Literal>> lists{roots}; !lists.empty();) {
    std::span<const Literal>& rest = lists.back();
    if (!rest.empty() && numbers[std::abs(rest.front())] != 0) {
      rest = rest.subspan(1);
    } else if (!rest.empty()) {
      lists.emplace_back(all_[rest.front()].parts);
    } else if (lists.pop_back(); !lists.empty()) {
      const Literal done = std::abs(lists.back().front());
      formula.nodes.push_back({all_[done].atom, renumbered(all_[done].parts), all_[done].relator});
      numbers[done] = static_cast<Literal>(formula.nodes.size());
    }
  }
  formula.assertions = renumbered(roots);
  for (FormulaId* id : reached) {
    *id = FormulaId{renumbered({static_cast<Literal>(*id)}).front()};
  }
  return formula;
}

Problem Formulas::problem_of(std::span<const FormulaId> assertions, Languages& languages,
                             std::size_t integers_declared) const {
  const std::vector<Literal> outright = all_.conjuncts(literals_of(assertions));
  Problem problem{{}, all_.goal_of(outright, languages)};
  const auto is_parametric = [&](const Formula::Node& node) {
    const auto* membership = std::get_if<Membership>(&node.atom);
    return membership != nullptr && languages.has_placeholders(membership->language);
  };
  if (!std::ranges::all_of(outright, [&](Literal literal) {
        return all_.is_atom(literal) && !is_parametric(all_[literal]);
      })) {
    problem.formula = extract(assertions);
    if (std::ranges::any_of(problem.formula->nodes, is_parametric)) {
      problem.parametric = integers_declared;
    }
  }
  return problem;
}

}  // namespace wordeq
