// Tells the arithmetic about the lengths of languages.
#include "engines/simplify/flow.hpp"
#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

using Hulls = std::vector<std::pair<std::size_t, Progression>>;

void add_hulls(Derivation& derivation, const Hulls& hulls) {
  for (const auto& [membership, hull] : hulls) {
    derivation.enter(derivation.lengths(membership, {hull}).front());
  }
}

}  // namespace

Outcome bound_lengths(Derivation& derivation) {
  if (derivation.goal().memberships.empty()) {
    return Outcome::open;
  }
  Workspace& workspace = derivation.workspace();
  Hulls bounds;
  // A period brings a fresh integer, and the bounds of a longer word would outlive its membership.
  // Both would make goals look new, so they are only tried.
  Hulls trials;
  for (const Indices& group : memberships_by_word(derivation.goal())) {
    const Lengths* lengths = workspace.store.languages().lengths(
        joint_language(derivation.goal(), group, workspace.store), most_states_for_lengths,
        workspace.budget);
    if (lengths == nullptr) {
      continue;
    }
    if (lengths->progressions().empty()) {
      derivation.lengths(group.front(), {});
      return Outcome::refuted;
    }
    const Progression hull = lengths->hull();
    const Word& word = derivation.goal().memberships[group.front()].word;
    const Term length = workspace.store.length(word);
    const bool is_known = derivation.knows(length - hull.first) &&
                          (!hull.last() || derivation.knows(*hull.last() - length));
    if (!is_known && word.size() == 1 && word[0].is_variable()) {
      bounds.emplace_back(group.front(), hull.filled());
    } else if (!is_known || hull.step > 1) {
      trials.emplace_back(group.front(), hull);
    }
  }
  if (!bounds.empty() || trials.empty()) {
    add_hulls(derivation, bounds);
    return Outcome::open;
  }
  Derivation trial(workspace, derivation.goal());
  add_hulls(trial, trials);
  if (trial.arithmetic().feasibility() != Feasibility::infeasible) {
    return Outcome::open;
  }
  add_hulls(derivation, trials);
  derivation.refute_arithmetic();
  return Outcome::refuted;
}

}  // namespace wordeq
