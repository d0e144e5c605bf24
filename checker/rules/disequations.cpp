// Rules about a disequation u != v.
#include "rules/rules.hpp"

namespace checker::rules {

/// A word does not differ from itself, nor from one that it equals.
Children same(Step& step) {
  const auto& [left, right] = step.disequation();
  step.table.meter.charge(step.goal.size());
  step.require(left == right || are_among({{left, right}}, step.goal.equations),
               "the sides are not the same, and no equation has them");
  return {};
}

/// One word is shorter, or there is a first place at which they differ: u = PAS and v = PBT with
/// different letters A and B. The fresh variables add weight, so that case is a reset.
Children differ(Step& step) {
  const auto [left, right] = step.disequation();
  const Term excess = step.table.length(left) - step.table.length(right);
  const Variable p = step.goal.fresh(Kind::word, step.table);
  const Variable a = after(p, 1);
  const Variable s = after(p, 2);
  const Variable b = after(p, 3);
  const Variable t = after(p, 4);
  remove(step.goal.disequations, step.disequation());
  Children children = step.copies(3);
  children[0].goal.constraints.push_back({-excess - 1});
  children[1].goal.constraints.push_back({excess - 1});
  Goal& mismatch = children[2].goal;
  mismatch.equations.push_back({left, Word{Item::of(p), Item::of(a), Item::of(s)}});
  mismatch.equations.push_back({right, Word{Item::of(p), Item::of(b), Item::of(t)}});
  mismatch.disequations.push_back({Word{Item::of(a)}, Word{Item::of(b)}});
  mismatch.constraints.push_back({Term(a) - 1, true});
  mismatch.constraints.push_back({Term(b) - 1, true});
  mismatch.constraints.push_back({Term(s) - t, true});
  children[2].is_reset = true;
  return children;
}

/// If all the items commuted with each other, u and v would be powers of one word. Being equally
/// long, they would be equal.
Children commute(Step& step) {
  const auto [left, right] = step.disequation();
  step.prove(step.equally_long({left, right}), "the sides are equally long");
  Word items;
  std::set<Item> seen;
  for (const Item item : left + right) {
    if (seen.insert(item).second) {
      items.push_back(item);
    }
  }
  Children children;
  for (std::size_t i = 0; i < items.size(); ++i) {
    for (std::size_t j = i + 1; j < items.size(); ++j) {
      step.disequation() = {Word{items[i], items[j]}, Word{items[j], items[i]}};
      children.push_back(std::move(step.copies(1)[0]));
    }
  }
  return children;
}

}  // namespace checker::rules
