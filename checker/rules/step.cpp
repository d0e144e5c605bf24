#include "rules/step.hpp"

namespace checker {

Step::Atom Step::atom() const {
  const bool is_disequation = arguments.find("disequation").has_value();
  const bool is_membership = arguments.find("membership").has_value();
  require(arguments.find("equation") ? !is_disequation && !is_membership
                                     : is_disequation != is_membership,
          "expected exactly one of equation, disequation and membership");
  return is_membership ? Atom::membership : is_disequation ? Atom::disequation : Atom::equation;
}

Word& Step::word() {
  if (atom() != Atom::membership) {
    return sides().at(side());
  }
  require(side() == 0, "a membership has only side 0");
  return membership().word;
}

std::array<Word, 3> Step::parts() {
  const Word& whole = word();
  table.meter.charge(whole.size());
  const std::size_t from = arguments["from"].index(whole.size() + 1);
  const std::size_t to = from + arguments["size"].index(whole.size() - from + 1);
  return {slice(whole, 0, from), slice(whole, from, to), slice(whole, to, whole.size())};
}

bool Step::is_at_back() const {
  const Json end = arguments["end"];
  end.require(end.string() == "front" || end.string() == "back", "expected front or back");
  return end.string() == "back";
}

std::vector<bool> Step::listed(std::string_view key, std::size_t count) const {
  std::vector<bool> is_listed(count);
  table.meter.charge(count);
  for (const Json index : arguments.list(key)) {
    table.meter.charge(1);
    is_listed[index.index(count)] = true;
  }
  return is_listed;
}

void Step::prove_nonnegative(const Term& term, const char* claim) {
  if (!term.is_evident()) {
    refute({{-term - 1}}, claim);
  }
}

void Step::refute(std::vector<Constraint> facts, const char* claim) {
  arguments.require(proofs_used_ < proofs_.size(), "there is no proof that ", claim);
  check_witness(proofs_[proofs_used_++], facts);
}

void Step::prove(const Constraint& constraint, const char* claim) {
  prove_nonnegative(constraint.term, claim);
  if (constraint.is_equality) {
    prove_nonnegative(-constraint.term, claim);
  }
}

/// No rule looks at how a value is written. Abridging keeps it short along a chain of nodes.
Goal Step::with_word(Variable variable, const Word& value) {
  Substitution substitution(table);
  substitution.set_word(variable, value);
  Goal result = goal.substituted(substitution);
  if (result.values) {
    for (Word& each : *result.values) {
      each = table.abridged(each);
    }
  }
  return result;
}

Goal Step::with_number(Variable variable, const Term& value) {
  Substitution substitution(table);
  substitution.set_number(variable, value);
  return goal.substituted(substitution);
}

Children Step::only_child(bool is_strict, bool is_lossy) {
  Children children;
  children.push_back({std::move(goal), is_strict, false, is_lossy});
  return children;
}

Children Step::copies(std::size_t count) {
  Children children;
  while (children.size() < count) {
    table.meter.charge(goal.size());
    children.push_back({goal});
  }
  return children;
}

}  // namespace checker
