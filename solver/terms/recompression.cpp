#include "terms/recompression.hpp"

#include <algorithm>

#include "arithmetic/integer_system.hpp"
#include "terms/unifier.hpp"

namespace wordeq::terms {
namespace {

constexpr std::size_t cases_for_chain_lengths = 200;

}  // namespace

RecompressionSearch::RecompressionSearch(const Problem& problem, Ground ground)
    : problem_(problem), ground_(ground), compressor_(ground) {
  begin_phase({{problem.sides}, {}});
}

std::optional<Trees> RecompressionSearch::run(std::uint64_t work) {
  for (const std::uint64_t limit = ground_.budget.spent() + work; ground_.budget.spent() < limit;) {
    if (frontier_.empty()) {
      throw GaveUp("tree recompression found no solution, which it cannot certify");
    }
    const auto id = static_cast<std::size_t>(-frontier_.top().second);
    frontier_.pop();
    if (!guesses_[id].branch.sides.empty()) {
      expand(id);
      continue;
    }
    Values values(ground_);
    values.undo_path(guesses_, id);
    Trees listed = values.listed(problem_);
    compressor_.expand(listed);
    return listed;
  }
  return std::nullopt;
}

void RecompressionSearch::enqueue(Guess guess) {
  const Sides& sides = guess.branch.sides;
  const std::size_t size = ground_.forest.subtrees(sides, ground_.budget).size() + sides.size();
  ground_.budget.spend(100);
  frontier_.emplace(sides.empty() ? 0 : size + guess.depth, -std::ssize(guesses_));
  guesses_.push_back(std::move(guess));
}

void RecompressionSearch::begin_phase(Guess guess) {
  if (simplify(guess.branch, ground_) && seen_.insert(guess.branch.sides).second) {
    guess.branch.steps.clear();
    guess.phase = {compressor_.commonest_pattern(guess.branch.sides)};
    ++guess.depth;
    enqueue(std::move(guess));
  }
}

/// One more guess within a phase. The equations are not simplified until it is over.
void RecompressionSearch::add(std::size_t parent, Phase phase, const Images& images) {
  Branch branch{guesses_[parent].branch.sides};
  if (!images.empty()) {
    branch.substitute(images, ground_);
  }
  if (images.empty() || !Unifier(branch.sides, ground_.forest, ground_.budget).is_refuted()) {
    enqueue({std::move(branch), std::move(phase), parent, guesses_[parent].depth});
  }
}

void RecompressionSearch::expand(std::size_t id) {
  const Guess& guess = guesses_[id];
  Forest& forest = ground_.forest;
  Guess next{{guess.branch.sides}, {}, id, guess.depth};
  if (!guess.phase.pattern) {
    // The forks need no new symbol: one of the problem's can stand for it.
    const std::vector<Split> splits = splits_for(guess.branch, ground_);
    for (std::size_t i = 0; !splits.empty() && i < splits[0].cases.size(); ++i) {
      Guess each = next;
      each.branch.substitute(splits[0].cases[i], ground_);
      begin_phase(std::move(each));
    }
    return;
  }
  for (const Tree variable : guess.branch.variables(ground_)) {
    const std::uint32_t index = forest[variable].index;
    if (forest[variable].kind == Kind::context_variable && !guess.phase.nonempty.contains(index)) {
      Phase phase = guess.phase;
      phase.nonempty.insert(index);
      add(id, std::move(phase));
      return add(id, guess.phase, {{index, Tree::hole}});
    }
  }
  if (const std::optional<Crossing> crossing = next_crossing(guess)) {
    const Node& variable = forest[crossing->variable];
    return crossing->is_top ? uncross_top(id, variable) : uncross_bottom(id, variable.index);
  }
  if (guess.phase.pattern->is_chain()) {
    return classify_chains(id);
  }
  compressor_.compress(next.branch.sides, *guess.phase.pattern);
  begin_phase(std::move(next));
}

std::optional<RecompressionSearch::Crossing> RecompressionSearch::next_crossing(
    const Guess& guess) const {
  Forest& forest = ground_.forest;
  const Phase& phase = guess.phase;
  const Pattern& pattern = *phase.pattern;
  const auto is_written = [&](const Node& node, std::uint32_t symbol) {
    return node.is_variable() ? std::ranges::count(phase.chains, node.index) > 0
                              : node.index == symbol;
  };
  const bool is_leaf = compressor_.arity(pattern.child) == 0;
  for (const Tree tree : forest.subtrees(guess.branch.sides, ground_.budget)) {
    const Node& father = forest[tree];
    const bool may_end =
        father.kind == Kind::context_variable && !phase.settled_bottoms.contains(father.index);
    if (!may_end && !is_written(father, pattern.father)) {
      continue;
    }
    const Tree below = father.arguments[father.is_variable() ? 0 : pattern.place];
    const Node& child = forest[below];
    if (child.is_variable() && !phase.settled_tops.contains(child.index) &&
        !(is_leaf && child.kind == Kind::context_variable)) {
      return Crossing{below, true};
    }
    if (may_end && is_written(child, pattern.child)) {
      return Crossing{tree, false};
    }
  }
  return std::nullopt;
}

/// What is popped: one symbol of a pair, or a whole chain of unknown length.
Tree RecompressionSearch::popped_link(Phase& phase, std::uint32_t symbol, std::uint32_t fresh,
                                      Tree below) {
  if (!phase.pattern->is_chain()) {
    return ground_.forest.symbol(symbol, {below});
  }
  phase.chains.push_back(fresh);
  for (Numbers* numbers : {&phase.nonempty, &phase.settled_tops, &phase.settled_bottoms}) {
    numbers->insert(fresh);
  }
  return applied(ground_.forest, fresh, below);
}

void RecompressionSearch::uncross_top(std::size_t id, const Node& variable) {
  Forest& forest = ground_.forest;
  Phase phase = guesses_[id].phase;
  const std::uint32_t child = phase.pattern->child;
  phase.settled_tops.insert(variable.index);
  add(id, phase);
  if (compressor_.arity(child) == 0) {
    return add(id, std::move(phase), {{variable.index, forest.symbol(child)}});
  }
  const Tree rest = forest.make(variable.kind, variable.index, Trees(variable.arguments.size()));
  const Tree image = popped_link(phase, child, guesses_[id].branch.fresh(ground_), rest);
  phase.nonempty.erase(variable.index);
  add(id, std::move(phase), {{variable.index, image}});
}

void RecompressionSearch::uncross_bottom(std::size_t id, std::uint32_t variable) {
  Phase phase = guesses_[id].phase;
  const Pattern pattern = *phase.pattern;
  const std::uint32_t fresh = guesses_[id].branch.fresh(ground_);
  phase.settled_bottoms.insert(variable);
  add(id, phase);
  const std::size_t arity = compressor_.arity(pattern.father);
  const Tree bottom =
      arity == 1 ? popped_link(phase, pattern.father, fresh, Tree::hole)
                 : around(ground_.forest, pattern.father, arity, pattern.place, Tree::hole, fresh);
  // A variable that has left the goal may have had the number of a fresh one.
  for (std::uint32_t i = 0; i + 1 < arity; ++i) {
    phase.settled_tops.erase(fresh + i);
  }
  phase.nonempty.erase(variable);
  add(id, std::move(phase), {{variable, applied(ground_.forest, variable, bottom)}});
}

std::optional<Point> RecompressionSearch::lengths_for(const Phase& phase) const {
  IntegerSystem system(ground_.budget, cases_for_chain_lengths, false);
  for (const std::uint32_t variable : phase.chains) {
    system.add({Term(length_of_chain(variable)) - 1});
  }
  for (const Constraint& equality : phase.equalities) {
    system.add(equality);
  }
  return system.feasibility() == Feasibility::feasible ? std::optional(system.solution())
                                                       : std::nullopt;
}

/// Guesses which chains are equally long. Any lengths that make them so will do.
void RecompressionSearch::classify_chains(std::size_t id) {
  const Guess& guess = guesses_[id];
  const std::uint32_t symbol = guess.phase.pattern->father;
  const std::vector<Term> lengths =
      compressor_.chain_lengths(guess.branch.sides, symbol, guess.phase.chains);
  if (guess.phase.classified < lengths.size() && !guess.phase.chains.empty()) {
    Phase phase = guess.phase;
    const Term& length = lengths[phase.classified++];
    Phase apart = phase;
    apart.classes.push_back(length);
    add(id, std::move(apart));
    for (const Term& other : phase.classes) {
      Phase joined = phase;
      joined.equalities.push_back({length - other, true});
      if (lengths_for(joined)) {
        add(id, std::move(joined));
      }
    }
    return;
  }
  const Point point = *lengths_for(guess.phase);
  Guess next{{guess.branch.sides, {{}}}, {}, id, guess.depth};
  for (const std::uint32_t variable : guess.phase.chains) {
    next.branch.changes[0][variable] = ground_.forest.power(
        ground_.forest.symbol(symbol, {Tree::hole}), point.coefficient(length_of_chain(variable)));
  }
  compressor_.compress_chains(next.branch.sides, symbol, guess.phase.chains, point);
  begin_phase(std::move(next));
}

}  // namespace wordeq::terms
