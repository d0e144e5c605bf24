#include "boolean/functions/exposure.hpp"

#include <algorithm>
#include <utility>

#include "engines/nielsen/nielsen.hpp"
#include "proof/certificate.hpp"
#include "words/reading.hpp"

namespace wordeq::functions {
namespace {

constexpr std::uint64_t most_work_after_exposure = 20'000'000;

void spell_names(Derivation& derivation, Atom atom) {
  for (std::size_t side = 0; side < (atom.kind == Atom::Kind::membership ? 1 : 2); ++side) {
    for (std::size_t i = 0; i < derivation.side(atom, side).size();) {
      if (const Symbol symbol = derivation.side(atom, side)[i]; symbol.is_power()) {
        derivation.regroup({atom, side, {i}}, {1, derivation.store()[symbol].base.size()},
                           {std::nullopt});
      } else {
        ++i;
      }
    }
  }
}

/// The board may have had the sides in the other order, and a disequation with a constant as a
/// membership.
Window fitted(const Clash::Look& look, Atom atom, Derivation& derivation) {
  Window window{atom, look.sides};
  const std::size_t first = derivation.side(atom, 0) == *look.first_word ? 0 : 1;
  if (window.sides.size() == 2 && first == 1) {
    std::swap(window.sides[0], window.sides[1]);
  } else if (window.sides.size() == 1 && atom.kind == Atom::Kind::disequation) {
    Languages& languages = derivation.store().languages();
    const Language others =
        languages.complement(language_of(derivation.side(atom, 1 - first), derivation.store()));
    derivation.narrow({atom, first, {0}, look.first_word->size()},
                      *languages.minimal(others, SIZE_MAX, derivation.workspace().budget));
    window.atom = Atom::membership(derivation.goal().memberships.size() - 1);
  }
  return window;
}

/// Of all lengths, keeps those of the new variables that are fixed.
void keep_exposed(Derivation& derivation, const Goal& before) {
  const std::vector<Constraint> all = derivation.goal().constraints;
  Selection old = all_but({}, before);
  std::vector<Constraint> fixed;
  for (std::size_t i = before.constraints.size(); i < all.size(); ++i) {
    if (all[i].term.entries().size() > 1) {
      old.constraints.push_back(i);
      const Unknown variable =
          std::ranges::max(all[i].term.entries(), {}, &Term::Entry::unknown).unknown;
      const Term excess = variable - Term(derivation.arithmetic().solution().coefficient(variable));
      if (derivation.knows(-excess) && derivation.knows(excess)) {
        fixed.push_back({excess, true});
      }
    }
  }
  for (Constraint& constraint : fixed) {
    derivation.derive(std::move(constraint));
  }
  derivation.drop(old);
}

}  // namespace

std::optional<std::string> claim_by_exposure(const Goal& goal, const std::vector<Atom>& atoms,
                                             const Clash& clash, Workspace& workspace) {
  Trace trace(Trace::Purpose::refutation);
  Derivation derivation(workspace, goal, &trace);
  for (const Atom atom : atoms) {
    spell_names(derivation, atom);
  }
  std::vector<Window> windows;
  for (const Clash::Look& look : clash.looks) {
    const auto place = std::ranges::find(clash.literals, look.literal) - clash.literals.begin();
    windows.push_back(fitted(look, atoms[place], derivation));
  }
  const Goal before = derivation.goal();
  derivation.expose(windows);
  Refutation::Node root{.stated{}, .steps = std::exchange(trace.steps, {}), .cases{1}, .target{}};
  keep_exposed(derivation, before);

  NielsenEngine engine("", derivation.goal(), workspace.store, workspace.budget.stop(),
                       {.is_greedy = true});
  Finding finding = engine.run(most_work_after_exposure);
  Refutation* rest = std::get_if<Refutation>(&finding);
  if (rest == nullptr) {
    return std::nullopt;
  }
  for (Refutation::Node& node : rest->nodes) {
    std::ranges::for_each(node.cases, [](std::size_t& index) { ++index; });
    node.target = node.target ? std::optional(*node.target + 1) : std::nullopt;
  }
  std::vector<Step>& steps = rest->nodes.front().steps;
  steps.insert(steps.begin(), trace.steps.begin(), trace.steps.end());
  rest->nodes.insert(rest->nodes.begin(), std::move(root));
  return unsat_claim(*rest, engine.workspace());
}

}  // namespace wordeq::functions
