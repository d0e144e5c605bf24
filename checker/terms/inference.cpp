// The rules for terms. Each is defined beside the reason why it is sound; docs/term-rules.md has
// the same reasons. Where a comment says nothing of weight, the parent's solution is the case's.
#include "terms/inference.hpp"

#include "claims.hpp"
#include "rules/step.hpp"
#include "shape.hpp"

namespace checker::terms {
namespace {

/// A term with a hole: it is given what goes into the hole.
using Context = std::function<Tree(Tree)>;

Tree empty_context(Tree argument) {
  return argument;
}

Tree applied(Forest& forest, std::size_t variable, Tree argument) {
  return forest.make({Head::context, variable, {argument}});
}

/// f(Z, ..., Z) with `inner` at one place, and term variables from `first` on at the others. If
/// `skips_number` is set, that place uses up a number too.
Tree branch(const Inference& step, std::size_t symbol, std::size_t place, Tree inner,
            std::size_t first, bool skips_number) {
  Top top{Head::symbol, symbol};
  for (std::size_t k = 0; k < step.problem.arities[symbol]; ++k) {
    const std::size_t number = first + (k < place || skips_number ? k : k - 1);
    top.arguments.push_back(k == place ? inner : step.forest.make({Head::term, number}));
  }
  return step.forest.make(std::move(top));
}

/// The goal with F := c for each of these, all at once.
System with_contexts(const Inference& step, const std::map<std::size_t, Context>& contexts) {
  return step.forest.replaced(step.goal, [&](const Top& top) {
    const auto entry = contexts.find(top.index);
    return entry == contexts.end() ? step.forest.make(top) : entry->second(top.arguments[0]);
  });
}

/// The goal has a variable.
std::size_t first_fresh(const Inference& step) {
  return step.forest.variables(step.goal).rbegin()->first + 1;
}

/// The sides of the step's equation, starting with this one.
Sides sides_from(const Inference& step, std::size_t side) {
  const Sides& sides = step.arguments["equation"].pick(step.goal);
  return {sides.at(side), sides.at(1 - side)};
}

void remove_equation(Inference& step) {
  step.goal.erase(step.goal.begin() + step.arguments["equation"].index(step.goal.size()));
}

/// The sorts of the variables, none of which may be open.
std::map<std::size_t, Head> known_sorts(const Inference& step, const System& system) {
  std::map<std::size_t, Head> sorts = step.forest.variables(system);
  for (const auto& [number, sort] : sorts) {
    step.arguments.require(sort != Head::open, "the variable ", number, " is open");
  }
  return sorts;
}

/// The reasons are in unification.cpp.
Cases unify(Inference& step) {
  step.arguments.require(fails_to_unify(step.goal, step.forest),
                         "unification finds no clash and no cycle");
  return {};
}

/// Equal trees have equal arguments, and what fills the hole of a context can be read off the
/// result.
Cases decompose(Inference& step) {
  const auto [left, right] = sides_from(step, 0);
  const Top& first = step.forest[left];
  const Top& second = step.forest[right];
  const bool is_injective = first.is_symbol() || first.head == Head::context;
  step.arguments.require(
      left == right || (is_injective && first.head == second.head && first.index == second.index),
      "the sides do not start with the same symbol or context variable");
  remove_equation(step);
  for (std::size_t i = 0; left != right && i < first.arguments.size(); ++i) {
    step.goal.push_back({first.arguments[i], second.arguments[i]});
  }
  return {{step.goal}};
}

/// If X = t, then writing t for X changes the value of nothing.
Cases define(Inference& step) {
  const Sides sides = sides_from(step, step.arguments["side"].index(2));
  const Top& name = step.forest[sides[0]];
  const Tree value = sides[1];
  step.arguments.require(name.head == Head::term, "the side is not a term variable");
  step.arguments.require(!step.forest.variables({{value, value}}).contains(name.index),
                         "the variable occurs on the other side");
  remove_equation(step);
  const auto image = [&](const Top& top) { return top == name ? value : step.forest.make(top); };
  return {{step.forest.replaced(step.goal, image)}};
}

/// In s = F(t) with s somewhere in t, the value of t is no smaller than that of s. That leaves no
/// room for a symbol in F.
Cases collapse(Inference& step) {
  const Sides sides = sides_from(step, step.arguments["side"].index(2));
  const Top& outer = step.forest[sides[1]];
  step.arguments.require(outer.head == Head::context,
                         "the other side does not start with a context variable");
  const System inner{{outer.arguments[0], outer.arguments[0]}};
  known_sorts(step, inner);
  const std::vector<Tree> parts = step.forest.subterms(inner);
  step.arguments.require(std::binary_search(parts.begin(), parts.end(), sides[0]),
                         "the side does not occur in the argument of the other");
  return {{with_contexts(step, {{outer.index, empty_context}})}};
}

/// A solution of all the equations is a solution of some of them.
Cases drop(Inference& step) {
  Step(step.arguments, {}, step.problem.table).remove_listed(step.goal, "equations");
  return {{step.goal}};
}

/// The value of an open variable has a hole, or it has none and is the value of every F(t).
Cases forget(Inference& step) {
  const std::size_t number = step.arguments["variable"].index(SIZE_MAX);
  const std::map<std::size_t, Head> sorts = step.forest.variables(step.goal);
  step.arguments.require(sorts.contains(number) && sorts.at(number) == Head::open,
                         "the goal has no such open variable");
  const Context keeping = [&](Tree argument) { return applied(step.forest, number, argument); };
  const Context dropping = [&](Tree) { return step.forest.make({Head::term, number}); };
  return {{with_contexts(step, {{number, keeping}})}, {with_contexts(step, {{number, dropping}})}};
}

/// In F(s) = f(...), F is a hole, or it starts with f and has its hole below one place. Its parts
/// then weigh 1 less.
Cases expand(Inference& step) {
  const Sides sides = sides_from(step, step.arguments["side"].index(2));
  const Top& variable = step.forest[sides[0]];
  const Top& symbol = step.forest[sides[1]];
  step.arguments.require(variable.head == Head::context && symbol.is_symbol(),
                         "expected a context variable on this side, and a symbol on the other");
  const std::size_t fresh = first_fresh(step);
  Cases cases{{with_contexts(step, {{variable.index, empty_context}})}};
  for (std::size_t place = 0; place < symbol.arguments.size(); ++place) {
    const Context parts = [&](Tree argument) {
      const Tree inner = applied(step.forest, variable.index, argument);
      return branch(step, symbol.index, place, inner, fresh, false);
    };
    cases.push_back({with_contexts(step, {{variable.index, parts}}), true});
  }
  return cases;
}

/// The ways to the holes of F and G part at a symbol, and go on at its places i and j. H is what
/// lies around it. The new values are disjoint parts of the old ones, without that symbol.
void add_forks(const Inference& step, std::size_t f, std::size_t g, std::size_t symbol,
               std::size_t fresh, Cases& cases) {
  const auto fork = [&](std::size_t variable, std::size_t place) -> Context {
    return [&step, symbol, fresh, variable, place](Tree argument) {
      const Tree inner = applied(step.forest, variable, argument);
      return applied(step.forest, fresh, branch(step, symbol, place, inner, fresh + 1, true));
    };
  };
  for (std::size_t i = 0; i < step.problem.arities[symbol]; ++i) {
    for (std::size_t j = 0; j < step.problem.arities[symbol]; ++j) {
      if (i != j) {
        cases.push_back({with_contexts(step, {{f, fork(f, i)}, {g, fork(g, j)}}), true});
      }
    }
  }
}

/// In F(s) = G(t), one context is a hole. Or one hole lies on the way to the other, and the longer
/// context starts with the shorter one and loses it. Or the ways fork.
Cases align(Inference& step) {
  const auto [left, right] = sides_from(step, 0);
  const std::size_t f = step.forest[left].index;
  const std::size_t g = step.forest[right].index;
  step.arguments.require(
      step.forest[left].head == Head::context && step.forest[right].head == Head::context && f != g,
      "the sides do not start with two different context variables");
  const auto nested = [&](std::size_t outer, std::size_t inner) -> Case {
    const Context both = [&](Tree argument) {
      return applied(step.forest, outer, applied(step.forest, inner, argument));
    };
    return {with_contexts(step, {{inner, both}}), true};
  };
  Cases cases{{with_contexts(step, {{f, empty_context}})},
              {with_contexts(step, {{g, empty_context}})},
              nested(f, g),
              nested(g, f)};
  const std::size_t fresh = first_fresh(step);
  step.forest.meter.charge(step.problem.arities.size());
  for (std::size_t symbol = 0; symbol < step.problem.arities.size(); ++symbol) {
    add_forks(step, f, g, symbol, fresh, cases);
  }
  return cases;
}

/// The values of a solution, written in preorder, solve the words. No tree is empty.
Cases words(Inference& step) {
  Goal goal;
  for (const auto& [number, sort] : known_sorts(step, step.goal)) {
    if (sort == Head::term) {
      goal.constraints.push_back({Term(front_of(number)) - 1});
    }
  }
  goal.equations = in_preorder(step.goal, step.problem);
  Solved none;
  check_graph(step.arguments["refutation"], std::move(goal), Count::none, none, step.problem.table);
  return {};
}

}  // namespace

Cases cases_of(Inference step) {
  static const std::map<std::string_view, Cases (*)(Inference&)> rules_by_name{
      {"unify", unify}, {"decompose", decompose}, {"define", define},
      {"drop", drop},   {"forget", forget},       {"expand", expand},
      {"align", align}, {"words", words},         {"collapse", collapse}};
  const Json name = step.arguments["rule"];
  const auto rule = rules_by_name.find(name.string());
  name.require(rule != rules_by_name.end(), "there is no such rule here: ", name.string());
  key_limit.enforce(step.arguments.members().size());
  step.forest.meter.charge(cost_of_note + step.goal.size());
  return rule->second(step);
}

/// Give each variable of the target the value of its image. The renamed equations are this goal's,
/// so each image is a variable of the goal and of the same sort. No weight is counted twice.
void check_link(const Inference& step, const System& target) {
  std::map<std::size_t, std::size_t> renaming;
  for (const Json pair : step.arguments.list("renaming")) {
    const std::vector<Json> ends = pair.elements();
    pair.require(ends.size() == 2, "expected [from, to]");
    pair.require(renaming.emplace(ends[0].index(SIZE_MAX), ends[1].index(SIZE_MAX)).second,
                 "the variable is renamed twice");
  }
  known_sorts(step, step.goal);
  std::set<std::size_t> images;
  for (const auto& [number, sort] : known_sorts(step, target)) {
    const std::size_t image = renaming.emplace(number, number).first->second;
    step.arguments.require(images.insert(image).second, "the renaming is not injective");
  }
  const System renamed = step.forest.replaced(target, [&](Top top) {
    top.index = renaming.at(top.index);
    return step.forest.make(std::move(top));
  });
  const std::set<Sides> given(step.goal.begin(), step.goal.end());
  for (const auto& [left, right] : renamed) {
    step.arguments.require(given.contains({left, right}) || given.contains({right, left}),
                           "an equation of the target is not in this goal");
  }
}

}  // namespace checker::terms
