#include "engines/nielsen/replay.hpp"

#include <algorithm>

namespace wordeq {
namespace {

void expect_same_course(bool is_same) {
  if (!is_same) {
    throw GaveUp("a step of the search did not repeat itself");
  }
}

class Assembler {
 public:
  explicit Assembler(Workspace& workspace) : workspace_(workspace) {}

  Refutation assemble(const Search& main, std::vector<Step> opening) {
    proof_.nodes.emplace_back().steps = std::move(opening);
    open_up({&main, {}}, 0);
    while (!pending_.empty()) {
      const Place place = pending_.back();
      pending_.pop_back();
      replay(place);
    }
    for (const auto& [source, target] : links_) {
      proof_.nodes[source].target = indices_.at(target);
    }
    expect_same_course(proof_.descends());
    return std::move(proof_);
  }

 private:
  using Place = std::pair<const Search*, NodeId>;

  void open_up(const Place& place, std::size_t index) {
    indices_.emplace(place, index);
    pending_.push_back(place);
  }

  void replay(const Place& place) {
    const Search::Node& node = (*place.first)[place.second];
    const std::size_t index = indices_.at(place);
    if (node.move.type == Move::Type::guess) {
      throw GaveUp("a search that can prove nothing found no solution");
    }
    Trace trace(Trace::Purpose::refutation);
    Derivation parent(workspace_, node.goal, &trace);
    const Cases cases = play(parent, node.move);
    proof_.nodes[index].steps.push_back(std::move(trace.steps.front()));
    for (std::size_t i = 0; i < cases.size(); ++i) {
      const auto edge = std::ranges::find(node.edges, i, &Search::Edge::case_index);
      proof_.nodes[index].cases.push_back(proof_.nodes.size());
      replay_case(*place.first, parent.goal(), cases[i],
                  edge == node.edges.end() ? nullptr : &*edge);
    }
  }

  void replay_case(const Search& search, const Goal& parent, const Case& chosen,
                   const Search::Edge* edge) {
    const std::size_t index = proof_.nodes.size();
    proof_.nodes.emplace_back();
    Trace trace(Trace::Purpose::refutation);
    Derivation derivation(workspace_, parent, &trace);
    derivation.enter(chosen);
    const Outcome outcome = simplify(derivation, search.strategy().style);
    expect_same_course((outcome == Outcome::refuted) == (edge == nullptr));
    if (edge != nullptr) {
      const Place target{edge->lemma != nullptr ? edge->lemma : &search, edge->target};
      if (edge->type == Search::Edge::Type::child) {
        open_up(target, index);
      } else {
        link(derivation, edge->equation, target);
        links_.emplace_back(index, target);
      }
    }
    proof_.nodes[index].steps = std::move(trace.steps);
    proof_.nodes[index].is_strict = derivation.is_strict();
  }

  void link(Derivation& derivation, std::optional<std::uint32_t> equation, const Place& target) {
    const Goal& goal = derivation.goal();
    const Goal& wanted = (*target.first)[target.second].goal;
    const Canonical form = equation ? canonical_form(goal.equations[*equation], workspace_)
                                    : canonical_form(goal, workspace_);
    expect_same_course(try_link(derivation, form.order, wanted));
    if (const Place root{target.first, {}}; !indices_.contains(root)) {
      open_up(root, proof_.nodes.size());
      proof_.nodes.emplace_back().stated = wanted;
    }
  }

  Workspace& workspace_;
  Refutation proof_;
  std::map<Place, std::size_t> indices_;
  std::vector<Place> pending_;
  std::vector<std::pair<std::size_t, Place>> links_;
};

}  // namespace

Refutation replay_refutation(const Search& search, std::vector<Step> opening,
                             Workspace& workspace) {
  return Assembler(workspace).assemble(search, std::move(opening));
}

Solution replay_solution(const Search& search, Workspace& workspace) {
  auto [id, solution] = search.solved();
  for (; id != NodeId{}; id = search[id].parent) {
    const Search::Node& parent = search[search[id].parent];
    Trace trace(Trace::Purpose::solution);
    Derivation derivation(workspace, parent.goal, &trace);
    const Cases cases = play(derivation, parent.move);
    Derivation child(workspace, derivation.take_goal(), &trace);
    child.enter(cases[search[id].case_index]);
    simplify(child, search.strategy().style);
    solution.undo(trace.changes, workspace);
  }
  return solution;
}

}  // namespace wordeq
