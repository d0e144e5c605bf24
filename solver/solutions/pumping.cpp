// A long solution of a family is written with powers. Their exponents, with the integers, solve a
// linear system, and a solution of the homogeneous system is a direction in which they can grow.
//
// Where every family is finite, a cycle of the graph leads from one to another, and mostly inserts
// a factor into each word. That is guessed from their solutions. Either way, the result is tested.
#include "solutions/pumping.hpp"

#include <algorithm>

#include "engines/nielsen/replay.hpp"
#include "groups/helpers.hpp"
#include "proof/letters.hpp"
#include "solutions/enumeration.hpp"
#include "words/reading.hpp"
#include "words/slicing.hpp"

namespace wordeq {
namespace {

using Kind = Unknown::Kind;

constexpr std::size_t direction_effort = 200;
constexpr std::uint64_t work_for_long_solution = 1'000'000;
/// Longer than any automaton's way to its cycles.
constexpr std::int64_t long_enough = std::int64_t{1} << 32U;
/// A step that is a multiple of all numbers up to here is the last one tried.
constexpr std::int64_t longest_cycle = 48;
constexpr std::int64_t longest_sample = 1000;
constexpr std::size_t most_samples = 64;

/// A direction in which every constraint stays true and `growing` grows.
std::optional<Point> direction_in(const std::vector<Constraint>& constraints, Term growing,
                                  Budget& budget) {
  IntegerSystem system(budget, direction_effort, false);
  for (Constraint constraint : constraints) {
    constraint.term.constant = 0;
    system.add(std::move(constraint));
  }
  growing.constant = -1;
  system.add({std::move(growing)});
  return system.feasibility() == Feasibility::feasible ? std::optional(system.solution())
                                                       : std::nullopt;
}

/// Each number of the goal becomes its value at `start`, plus n0 times that in the direction.
Substitution along(const Unknowns& unknowns, const Solution& start, const Point& direction,
                   Store& store) {
  Substitution line(store);
  for (const Unknown unknown : unknowns) {
    if (!unknown.is(Kind::length)) {
      line.set_number(unknown, start.evaluate(Term(unknown), store) +
                                   direction.coefficient(unknown) * Term(Pump::parameter));
    }
  }
  return line;
}

std::optional<Solution> solution_of(Goal goal, Workspace& workspace) {
  goal.values.reset();
  const Strategy strategy;
  Trace opening(Trace::Purpose::solution);
  Derivation derivation(workspace, std::move(goal), &opening);
  if (simplify(derivation, strategy.style) == Outcome::refuted) {
    return std::nullopt;
  }
  Search search(workspace, strategy, nullptr, derivation.take_goal());
  if (search.run(workspace.budget.spent() + work_for_long_solution) != Search::State::solved) {
    return std::nullopt;
  }
  Solution solution = replay_solution(search, workspace);
  solution.undo(opening.changes, workspace);
  return solution;
}

/// Replaces each word variable by its value, in which every power gets an unknown for more copies.
void loosen(Goal& family, const Solution& solution, Store& store) {
  const Unknowns unknowns = family.unknowns(store);
  Unknown next(Kind::exponent, 0);
  for (const Unknown unknown : unknowns) {
    next = unknown.is(Kind::exponent) ? unknown.after(1) : next;
  }
  Substitution values(store);
  for (const Unknown unknown : unknowns) {
    if (!unknown.is(Kind::length)) {
      continue;
    }
    Word value = solution.evaluate(Word{Symbol::of(unknown)}, store);
    if (value.size() == 1 && value[0].is_power() && store[value[0]].is_name()) {
      value = store[value[0]].base;
    }
    for (Symbol& symbol : value) {
      if (symbol.is_power() && !store[symbol].is_name()) {
        symbol = store.power(store[symbol].base, store[symbol].exponent + next).front();
        next = next.after(1);
      }
    }
    values.set(unknown, std::move(value));
  }
  family.apply(values);
}

Unknowns factor_of_some_product(const std::vector<Constraint>& constraints, const Store& store) {
  for (const Constraint& constraint : constraints) {
    for (const Term::Entry& entry : constraint.term.entries()) {
      if (entry.unknown.is(Kind::product)) {
        return {store.factors(entry.unknown).front()};
      }
    }
  }
  return {};
}

/// Fixes the inner or the outer one of nested exponents, and one factor of each product.
void make_linear(Goal& family, const Solution& solution, bool fixes_inner, Store& store) {
  Unknowns fixed;
  for (const Symbol symbol : powers_of(family, store)) {
    const Power& power = store[symbol];
    if (!power.exponent.is_constant() && !store.is_constant(power.base)) {
      fixes_inner ? store.collect(power.base, fixed) : store.collect(power.exponent, fixed);
    }
  }
  do {
    sort_unique(fixed);
    Substitution values = along(fixed, solution, {}, store);
    family.apply(values);
    fixed = factor_of_some_product(family.constraints, store);
  } while (!fixed.empty());
}

/// The family's values with n0 as their only unknown.
std::optional<std::vector<Word>> growing_words(Goal family, const Solution& solution,
                                               bool fixes_inner, Workspace& workspace) {
  Store& store = workspace.store;
  loosen(family, solution, store);
  make_linear(family, solution, fixes_inner, store);
  const std::optional<Point> direction =
      direction_in(family.constraints, length_of_values(family, store), workspace.budget);
  if (!direction) {
    return std::nullopt;
  }
  Substitution line = along(family.unknowns(store), solution, *direction, store);
  family.apply(line);
  return family.values;
}

void substitute(Goal& goal, Unknown variable, const Word& value, Store& store) {
  Substitution substitution(store);
  substitution.set(variable, value);
  goal.apply(substitution);
}

/// The goal's helper variables are each equated with a word.
void define_helpers(Goal& goal, Pump& pump, Store& store) {
  for (std::size_t i = 0; i < 2 * goal.equations.size(); ++i) {
    const Word& name = goal.equations[i / 2].at(i % 2);
    const Word& value = goal.equations[i / 2].at(1 - i % 2);
    Unknowns unknowns;
    store.collect(value, unknowns);
    if (name.size() == 1 && name[0].is_variable() &&
        std::ranges::count(unknowns, Kind::length, &Unknown::kind) == 0) {
      const Unknown helper = name[0].variable();
      pump.words[helper] = name[0].is_mirrored() ? store.mirror(value) : value;
      substitute(goal, helper, pump.words[helper], store);
      i = SIZE_MAX;  // An earlier equation may now define another.
    }
  }
}

/// Finds the integers that go with the words, whose parameter may have to take larger steps.
bool add_numbers(Goal& goal, Pump& pump, const Integer& step, Workspace& workspace) {
  Store& store = workspace.store;
  const std::optional<Solution> start = solution_of({{}, goal.constraints}, workspace);
  const std::optional<Point> direction =
      direction_in(goal.constraints, Pump::parameter, workspace.budget);
  if (!start || !direction) {
    return false;
  }
  Unknowns unknowns = goal.unknowns(store);
  unknowns.push_back(Pump::parameter);
  sort_unique(unknowns);
  Substitution line = along(unknowns, *start, step * *direction, store);
  for (auto& [variable, value] : pump.words) {
    line.apply(value);
  }
  for (const Unknown unknown : unknowns) {
    if (unknown.is(Kind::integer)) {
      line.apply(pump.numbers[unknown] = unknown);
    }
  }
  goal.apply(line);
  return true;
}

/// True if one step of a large parameter changes the state of no automaton, anywhere in its word.
bool is_in_step(const Goal& goal, const Integer& large, Workspace& workspace) {
  WordReader reader(workspace.store, workspace.budget);
  std::array<Solution, 2> members;
  members[0].set_number(Pump::parameter, large);
  members[1].set_number(Pump::parameter, large + 1);
  for (auto [word, language] : goal.memberships) {
    for (const Symbol symbol : word) {
      const auto after = [&, from = language](const Solution& member) {
        return reader.derivative(from, member.evaluate({&symbol, 1}, workspace.store));
      };
      language = after(members[0]);
      if (language != after(members[1])) {
        return false;
      }
    }
  }
  return true;
}

bool holds_in_the_end(const Goal& goal, Workspace& workspace) {
  Integer large = Integer(long_enough) * Integer(long_enough);
  Solution member;
  member.set_number(Pump::parameter, 1);
  goal.for_each_word([&](const Word& word) {
    large += 2 * member.evaluate(workspace.store.length(word), workspace.store);
  });
  for (const Constraint& constraint : goal.constraints) {
    large += abs(constraint.term.constant);
  }
  member.set_number(Pump::parameter, large);
  return is_in_step(goal, large, workspace) && is_solution(goal, member, workspace);
}

std::optional<Pump> with_numbers(const std::vector<Word>& values, Goal goal, const Unknowns& words,
                                 Workspace& workspace) {
  Pump bare;
  Substitution substitution(workspace.store);
  for (std::size_t i = 0; i < words.size(); ++i) {
    substitution.set(words[i], bare.words[words[i]] = values[i]);
  }
  goal.apply(substitution);
  define_helpers(goal, bare, workspace.store);
  if (!holds_in_the_end({goal.equations, {}}, workspace)) {
    return std::nullopt;
  }
  Integer step;
  for (std::int64_t cycle = 1; cycle <= longest_cycle; ++cycle) {
    if (!step.is_zero() && floor_mod(step, cycle).is_zero()) {
      continue;
    }
    step = step.is_zero() ? 1 : floor_div(step * Integer(cycle), gcd(step, cycle));
    Pump pump = bare;
    Goal member = goal;
    if (!add_numbers(member, pump, step, workspace)) {
      break;
    }
    if (holds_in_the_end(member, workspace)) {
      return pump;
    }
  }
  return std::nullopt;
}

/// The words p u^n0 q, if each of `longer` is p u q where that of `shorter` is p q.
std::optional<std::vector<Word>> with_insertions(const std::vector<Word>& shorter,
                                                 const std::vector<Word>& longer, Store& store) {
  std::vector<Word> words;
  for (std::size_t i = 0; i < shorter.size(); ++i) {
    const WordView few = shorter[i];
    const WordView many = longer[i];
    const auto common = std::size_t(std::ranges::mismatch(few, many).in1 - few.begin());
    const WordView rest = few.subspan(common);
    if (many.size() < few.size() || !std::ranges::equal(rest, many.last(rest.size()))) {
      return std::nullopt;
    }
    Word& word = words.emplace_back(to_word(few.first(common)));
    append(word, store.power(many.subspan(common, many.size() - few.size()), Pump::parameter));
    append(word, rest);
  }
  return shorter != longer ? std::optional(std::move(words)) : std::nullopt;
}

}  // namespace

std::optional<Pump> PumpFinder::examine(const Goal& family) {
  std::optional<Pump> pump = within(family);
  return pump ? pump : between_families(family);
}

std::optional<Pump> PumpFinder::completed(const std::vector<Word>& values) {
  if (group_ == nullptr) {
    return with_numbers(values, goal_, words_, workspace_);
  }
  const std::optional<std::vector<Word>> all = growing_with_helpers(*group_, values, workspace_);
  Unknowns variables;
  while (all && variables.size() < all->size()) {
    variables.emplace_back(Kind::length, variables.size());
  }
  return all ? with_numbers(*all, goal_, variables, workspace_) : std::nullopt;
}

std::optional<Pump> PumpFinder::between_families(const Goal& family) {
  Store& store = workspace_.store;
  const std::optional<Solution> solution = solution_of(family, workspace_);
  if (!solution || solution->evaluate(length_of_values(family, store), store) > longest_sample) {
    return std::nullopt;
  }
  std::vector<Word> sample;
  for (const Word& value : *family.values) {
    sample.push_back(spelled_out(solution->evaluate(value, store), store));
  }
  for (const std::vector<Word>& earlier : samples_) {
    workspace_.budget.spend(20);
    const auto values = with_insertions(earlier, sample, store);
    if (auto pump = values ? completed(*values) : std::nullopt) {
      return pump;
    }
  }
  samples_.push_front(std::move(sample));
  samples_.resize(std::min(samples_.size(), most_samples));
  return std::nullopt;
}

std::optional<Pump> PumpFinder::within(const Goal& family) {
  const Term length = length_of_values(family, workspace_.store);
  if (!direction_in(family.constraints, length, workspace_.budget)) {
    return std::nullopt;
  }
  // A solution that is much longer than every constant has long powers.
  Goal longer = family;
  Integer bound = abs(length.constant) + long_enough;
  for (const Constraint& constraint : family.constraints) {
    bound += abs(constraint.term.constant) * Integer(long_enough);
  }
  longer.constraints.push_back({length - bound});
  std::optional<Solution> solution = solution_of(std::move(longer), workspace_);
  for (const bool fixes_inner : {true, false}) {
    const auto values =
        solution ? growing_words(family, *solution, fixes_inner, workspace_) : std::nullopt;
    if (auto pump = values ? completed(*values) : std::nullopt) {
      return pump;
    }
  }
  return std::nullopt;
}

}  // namespace wordeq
