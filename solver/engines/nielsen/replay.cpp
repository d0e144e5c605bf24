#include "engines/nielsen/replay.hpp"

#include <algorithm>

#include "engines/nielsen/course.hpp"

namespace wordeq {
namespace {

void expect_same_course(bool is_same) {
  if (!is_same) {
    throw GaveUp("a step of the search did not repeat itself");
  }
}

class Assembler {
 public:
  Assembler(Refutation& proof, Workspace& workspace) : workspace_(workspace), proof_(proof) {}

  /// The root of the search is the goal of the node `index`.
  void add_root(const Search& search, std::size_t index) { open_up({&search, {}}, index); }

  void finish() {
    while (!pending_.empty()) {
      const Place place = pending_.back();
      pending_.pop_back();
      replay(place);
    }
    for (const auto& [source, target] : links_) {
      proof_.nodes[source].target = indices_.at(target);
    }
    expect_same_course(proof_.descends());
  }

 private:
  using Place = std::pair<const Search*, NodeId>;

  void open_up(const Place& place, std::size_t index) {
    indices_.emplace(place, index);
    pending_.push_back(place);
  }

  void replay(const Place& place) {
    const Search::Node& node = (*place.first)[place.second];
    if (node.move.type == Move::Type::guess) {
      throw GaveUp("a search that can prove nothing found no solution");
    }
    Trace trace(Trace::Purpose::refutation);
    Derivation parent(workspace_, node.goal, &trace);
    const Cases cases = play(parent, node.move, place.first->strategy());
    const std::size_t index = add_steps(indices_.at(place), std::move(trace.steps));
    for (std::size_t i = 0; i < cases.size(); ++i) {
      const auto edge = std::ranges::find(node.edges, i, &Search::Edge::case_index);
      proof_.nodes[index].cases.push_back(proof_.nodes.size());
      replay_case(*place.first, node.move, parent.goal(), cases[i],
                  edge == node.edges.end() ? nullptr : &*edge);
    }
  }

  /// Links lead to the goal before the move, so a move of several rules takes a second node.
  std::size_t add_steps(std::size_t index, std::vector<Step> steps) {
    proof_.nodes[index].steps.push_back(std::move(steps.front()));
    if (steps.size() == 1) {
      return index;
    }
    steps.erase(steps.begin());
    proof_.nodes[index].cases.push_back(proof_.nodes.size());
    proof_.nodes.emplace_back().steps = std::move(steps);
    return proof_.nodes.size() - 1;
  }

  void replay_case(const Search& search, const Move& move, const Goal& parent, const Case& chosen,
                   const Search::Edge* edge) {
    const std::size_t index = proof_.nodes.size();
    proof_.nodes.emplace_back();
    Trace trace(Trace::Purpose::refutation);
    Derivation derivation(workspace_, parent, &trace);
    derivation.enter(chosen);
    const Outcome outcome = settle(derivation, move, search.strategy());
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
  Refutation& proof_;
  std::map<Place, std::size_t> indices_;
  std::vector<Place> pending_;
  std::vector<std::pair<std::size_t, Place>> links_;
};

}  // namespace

Refutation replay_refutation(const Search& search, std::vector<Step> opening,
                             Workspace& workspace) {
  Refutation proof;
  proof.nodes.emplace_back().steps = std::move(opening);
  complete(proof, {{&search, 0}}, workspace);
  return proof;
}

void complete(Refutation& proof, const std::map<const Search*, std::size_t>& roots,
              Workspace& workspace) {
  std::map<std::size_t, const Search*> in_order;
  for (const auto& [search, index] : roots) {
    in_order.emplace(index, search);
  }
  Assembler assembler(proof, workspace);
  for (const auto& [index, search] : in_order) {
    assembler.add_root(*search, index);
  }
  assembler.finish();
}

Passage replay_case(const Search& search, const Search::Node& node, std::size_t case_index,
                    Workspace& workspace) {
  Trace trace(Trace::Purpose::solution);
  Derivation derivation(workspace, node.goal, &trace);
  const Cases cases = play(derivation, node.move, search.strategy());
  Derivation child(workspace, derivation.take_goal(), &trace);
  child.enter(cases[case_index]);
  settle(child, node.move, search.strategy());
  return {cases[case_index], std::move(trace.changes), child.take_goal()};
}

Solution replay_solution(const Search& search, Workspace& workspace) {
  auto [id, solution] = search.solved();
  for (; id != NodeId{}; id = search[id].parent) {
    const Search::Node& parent = search[search[id].parent];
    solution.undo(replay_case(search, parent, search[id].case_index, workspace).changes, workspace);
  }
  return solution;
}

}  // namespace wordeq
