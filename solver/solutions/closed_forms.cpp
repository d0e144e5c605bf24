#include "solutions/closed_forms.hpp"

#include <algorithm>

#include "engines/simplify/simplify.hpp"
#include "solutions/notation.hpp"

namespace wordeq {
namespace {

constexpr std::size_t longest_tidied_value = 1000;
constexpr std::size_t longest_middle = 1000;

/// X A Y = Y A X, for letters A (Jeż, "Word equations: lecture notes", 10.3.4).
bool is_commutation(const Equation& sides) {
  const auto& [left, right] = sides;
  if (left.size() < 2 || left.size() > longest_middle || left.size() != right.size()) {
    return false;
  }
  const WordView middle = WordView(left).subspan(1, left.size() - 2);
  return left.front().is_variable() && left.back().is_variable() && left.front() == right.back() &&
         left.back() == right.front() && is_plain(middle) &&
         std::ranges::equal(middle, WordView(right).subspan(1, middle.size()));
}

/// Two words that satisfy any equation without letters are powers of one word.
std::optional<std::array<Symbol, 2>> two_variables_alone(const Equation& sides) {
  Word symbols = sides[0];
  append(symbols, sides[1]);
  std::sort(symbols.begin(), symbols.end());
  symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
  const bool fits = symbols.size() == 2 && std::ranges::all_of(symbols, &Symbol::is_variable) &&
                    sides[0] != sides[1];
  return fits ? std::optional(std::array{symbols[0], symbols[1]}) : std::nullopt;
}

/// The two variables become `root^n tail` and `root^m tail`, and the equation goes.
Goal with_powers(const Derivation& derivation, const std::array<Symbol, 2>& variables,
                 WordView root, WordView tail) {
  Store& store = derivation.store();
  Substitution words(store);
  Substitution lengths(store);
  Unknown exponent = derivation.fresh(Unknown::Kind::exponent);
  for (const Symbol variable : variables) {
    Word value = store.power(root, exponent);
    append(value, tail);
    words.set(variable.variable(), std::move(value));
    lengths.set_number(variable.variable(), exponent);
    exponent = exponent.after(1);
  }
  Goal family = derivation.goal();
  Term excess = store.length_difference(family.equations[0][0], family.equations[0][1]);
  lengths.apply(excess);
  family.equations.clear();
  family.apply(words);
  family.constraints.push_back({std::move(excess), true});
  return family;
}

void drop_implied_constraints(Goal& goal, Workspace& workspace) {
  for (std::size_t i = goal.constraints.size(); i-- > 0;) {
    Goal others{{}, goal.constraints};
    others.constraints.erase(others.constraints.begin() + std::ptrdiff_t(i));
    others.memberships = goal.memberships;
    Derivation derivation(workspace, others);
    if (bound_lengths(derivation) == Outcome::refuted) {
      return;
    }
    const auto& [term, is_equality] = goal.constraints[i];
    if (derivation.knows(term) && (!is_equality || derivation.knows(-term))) {
      goal.constraints = std::move(others.constraints);
    }
  }
}

/// Each power takes in the copies of its base next to it.
Word tidied(const Word& value, const Goal& family, Workspace& workspace) {
  if (value.size() > longest_tidied_value) {
    return value;
  }
  const Atom scratch = Atom::disequation(0);
  Derivation derivation(workspace, {{}, family.constraints, {{value, {}}}});
  normalise(derivation, scratch, {});
  return derivation.side(scratch, 0);
}

}  // namespace

std::vector<Goal> commuting_families(const Goal& goal, Workspace& workspace) {
  if (goal.equations.size() != 1 || workspace.store.has_mirrors(goal.equations[0][0]) ||
      workspace.store.has_mirrors(goal.equations[0][1])) {
    return {};
  }
  const Equation& sides = goal.equations.front();
  if (!is_commutation(sides)) {
    const auto variables = two_variables_alone(sides);
    return variables
               ? std::vector{with_powers({workspace, goal}, *variables, {variables->data(), 1}, {})}
               : std::vector<Goal>();
  }
  // XA and YA are powers of one word. It ends in A, or else its length is a period of A.
  const Derivation derivation(workspace, goal);
  const std::array variables{sides[0].front(), sides[0].back()};
  const WordView root = WordView(sides[0]).first(sides[0].size() - 1);
  const WordView middle = root.subspan(1);
  std::vector<Goal> families{
      with_powers(derivation, variables, root, root.first(middle.empty() ? 0 : 1))};
  for (std::size_t period = 1; period < middle.size(); ++period) {
    const WordView shorter = middle.last(period);
    if (std::ranges::equal(middle.first(middle.size() - period), middle.subspan(period)) &&
        root_size(shorter) == period) {
      const std::size_t missing = (period - middle.size() % period) % period;
      families.push_back(with_powers(derivation, variables, shorter, shorter.first(missing)));
    }
  }
  return families;
}

std::string closed_form(const Goal& family, const Problem& problem, Workspace& workspace) {
  Notation notation(problem, workspace, false);
  std::vector<std::string> values = names_of_words(problem);
  bool is_constant = true;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Word& value = (*family.values)[i];
    values[i] += " = " + notation.text(tidied(value, family, workspace));
    is_constant = is_constant && workspace.store.is_constant(value);
  }
  Derivation projection(workspace, is_constant ? Goal() : family);
  while (project_unwritten(projection)) {
  }
  Goal conditions = projection.take_goal();
  drop_implied_constraints(conditions, workspace);
  const std::string text = joined(notation.atoms(conditions), ", ");
  return joined(values, ", ") + (text.empty() ? "" : " where " + text);
}

}  // namespace wordeq
