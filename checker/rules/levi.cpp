// Case distinctions on the variable at one end of an equation. The comments speak of the front;
// at the back, every word is read from right to left. X and Y may be mirror images, but not of
// each other.
#include <algorithm>

#include "rules/rules.hpp"

namespace checker::rules {
namespace {

/// A value for a variable, and what is known in that case.
struct Case {
  Word value;
  std::vector<Constraint> constraints;
  bool is_strict = false;
};

/// An equation Xu = v, seen from the end that the step names.
class View {
 public:
  explicit View(Step& step) : step_(step), is_at_back_(step.is_at_back()) {
    const Word own = turned(step.equation().at(step.side()));
    step.require(!own.empty() && own[0].is_variable(), "the side does not end in a variable");
    variable = own[0];
    other = turned(step.equation().at(1 - step.side()));
  }

  /// Converts between the order of reading and the order of writing. Bases are left as written.
  Word turned(Word word) const {
    step_.table.meter.charge(word.size());
    if (is_at_back_) {
      std::reverse(word.begin(), word.end());
    }
    return word;
  }

  /// The first "size" items of the other side. They must mention no word variable, so that
  /// replacing X leaves their value alone, and must not be empty.
  Word run() const {
    Word run = slice(other, 0, step_.arguments["size"].index(other.size() + 1));
    step_.require(!has_kind(step_.table.variables(run), Kind::word),
                  "the run mentions a word variable");
    step_.prove_nonnegative(step_.table.length(run) - 1, "the run is not empty");
    return run;
  }

  /// Adds the case start·p for each proper prefix p of `word`. A prefix that ends inside b^e is
  /// b^j q with j < e and q a proper prefix of b. Then b is not empty, so that the fresh exponents
  /// together weigh no more than p is long.
  void add_prefixes(Case start, const Word& word, Variable fresh, std::vector<Case>& cases) const {
    nesting_limit.enforce(start.constraints.size());
    std::size_t cost_of_constraints = 0;
    for (const Constraint& constraint : start.constraints) {
      cost_of_constraints += 2 * constraint.term.size();  // The child has a copy too.
    }
    for (const Item item : word) {
      step_.table.meter.charge(64 + start.value.size() + cost_of_constraints);
      if (item.is_letter()) {
        cases.push_back(start);
      } else {
        const Power& power = step_.table[item];
        Case inside = start;
        append(inside.value, step_.table.power(power.base, fresh));
        inside.constraints.push_back({power.exponent - fresh - 1});
        add_prefixes(std::move(inside), turned(power.base), after(fresh, 1), cases);
      }
      start.value.push_back(item);
    }
  }

  Child child(Item replaced, const Case& chosen) const {
    Goal goal = step_.with_word(replaced, turned(chosen.value));
    goal.constraints.insert(goal.constraints.end(), chosen.constraints.begin(),
                            chosen.constraints.end());
    return {std::move(goal), chosen.is_strict};
  }

  Children children(const std::vector<Case>& cases) const {
    Children result;
    for (const Case& each : cases) {
      result.push_back(child(variable, each));
    }
    return result;
  }

  Item variable{};
  Word other;

 private:
  Step& step_;
  bool is_at_back_;
};

Constraint not_empty(Item variable) {
  return {Term(variable.variable()) - 1};
}

}  // namespace

/// Xu = wv: X is a proper prefix of w, or w, or w followed by something more. In the last case the
/// new X is that remainder, which is shorter because w is not empty.
Children levi(Step& step) {
  const View view(step);
  const Word run = view.run();
  std::vector<Case> cases;
  view.add_prefixes({}, run, step.goal.fresh(Kind::exponent, step.table), cases);
  cases.push_back({run, {}});
  cases.push_back({run + Word{view.variable}, {not_empty(view.variable)}, true});
  return view.children(cases);
}

/// Xu = Yv: one of the two is empty, or they are equal, or one is a proper prefix of the other. In
/// the last two cases the longer one loses a prefix that is not empty.
Children overlap(Step& step) {
  const View view(step);
  const Item x = view.variable;
  step.require(!view.other.empty() && view.other[0].is_variable() &&
                   view.other[0].variable() != x.variable(),
               "the other side does not end in another variable");
  const Item y = view.other[0];
  Children children;
  children.push_back(view.child(x, {}));
  children.push_back(view.child(y, {{}, {not_empty(x)}}));
  children.push_back(view.child(x, {{y}, {not_empty(y)}}));
  children.push_back(view.child(x, {{y, x}, {not_empty(x), not_empty(y)}, true}));
  children.push_back(view.child(y, {{x, y}, {not_empty(x), not_empty(y)}, true}));
  return children;
}

/// Xu = wXv with w not empty: X is a prefix of wX, hence of wwX, and so on. If w is a power of r,
/// then X = r^n p for a proper prefix p of r, and n weighs no more than r^n is long.
Children period(Step& step) {
  const View view(step);
  const Word run = view.run();
  step.require(run.size() < view.other.size() && view.other[run.size()] == view.variable,
               "the variable does not follow the run");
  const Word root = as_repetition(step, view.turned(run)).root;
  const Variable fresh = step.goal.fresh(Kind::exponent, step.table);
  std::vector<Case> cases;
  view.add_prefixes({step.table.power(root, fresh), {}}, view.turned(root), after(fresh, 1), cases);
  return view.children(cases);
}

}  // namespace checker::rules
