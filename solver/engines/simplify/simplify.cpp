#include "engines/simplify/simplify.hpp"

#include <algorithm>
#include <utility>

#include "engines/one_variable/bulk.hpp"
#include "engines/simplify/ends.hpp"

namespace wordeq {
namespace {

/// Comparing two powers can take as long as their exponents are large. Past this many rules for
/// each symbol, a goal is handed back as it is.
constexpr std::size_t steps_per_symbol = 64;
constexpr std::size_t steps_at_least = 4000;
/// With more symbols than this, the arithmetic costs much more than a count of letters.
constexpr std::size_t large_goal = 64;

class Simplifier {
 public:
  Simplifier(Derivation& derivation, const Style& style)
      : derivation_(derivation),
        style_(style),
        step_limit_(derivation.steps() + steps_at_least +
                    steps_per_symbol * derivation.goal().size()) {}

  Outcome run() {
    if (refute_early() == Outcome::refuted) {
      return Outcome::refuted;
    }
    define_constants_in_bases();
    for (Progress progress = Progress::some; progress != Progress::none;) {
      progress = make_progress();
      if (progress == Progress::refuted) {
        return Outcome::refuted;
      }
    }
    while (project_unused(derivation_)) {
      if (tidy_constraints(derivation_)) {
        return run();
      }
    }
    return Outcome::open;
  }

 private:
  enum class Progress { none, some, refuted };

  /// Goes through the passes, the cheap ones first, until one of them changes the goal.
  Progress make_progress() {
    const std::size_t before = derivation_.steps();
    if (settle_equations() == Outcome::refuted) {
      return Progress::refuted;
    }
    if (define_variable() || tidy_constraints(derivation_)) {
      return Progress::some;
    }
    drop_repeated_equations();
    Progress progress = progress_of([&] { return settle_memberships(derivation_, style_); });
    if (progress != Progress::none) {
      return progress;
    }
    if (derivation_.arithmetic().feasibility() == Feasibility::infeasible) {
      derivation_.refute_arithmetic();
      return Progress::refuted;
    }
    if (substitute_fixed(derivation_) || cut_at_equal_lengths(derivation_) ||
        cut_inside_power(derivation_) || settle_mirrors(derivation_) ||
        (style_.rewrites && has_steps_left() && rewrite_by_equations(derivation_)) ||
        (has_blocked_end_ && derivation_.steps() != before && has_steps_left())) {
      return Progress::some;
    }
    const auto then = [&](const auto& pass) {
      progress = progress == Progress::none ? progress_of(pass) : progress;
    };
    then([&] { return settle_disequations(derivation_, style_); });
    then([&] { return bound_lengths(derivation_); });
    then([&] { return count(derivation_, style_); });
    then([&] { return search_factors(derivation_); });
    then([&] {
      return std::exchange(has_narrowed_, style_.keeps_narrowed)
                 ? Outcome::open
                 : narrow_languages(derivation_, style_);
    });
    return progress == Progress::some && !has_steps_left() ? Progress::none : progress;
  }

  template <typename Pass>
  Progress progress_of(const Pass& pass) {
    const std::size_t before = derivation_.steps();
    if (pass() == Outcome::refuted) {
      return Progress::refuted;
    }
    return derivation_.steps() == before ? Progress::none : Progress::some;
  }

  bool has_steps_left() const { return derivation_.steps() < step_limit_; }
  std::size_t equations() const { return derivation_.goal().equations.size(); }

  bool has_plain_clash() {
    for (std::size_t i = 0; i < equations(); ++i) {
      if (refute_by_plain_end(derivation_, i)) {
        return true;
      }
    }
    return false;
  }

  /// Most cases of a move fail for a plain reason, which should cost neither time nor steps.
  Outcome refute_early() {
    if (has_plain_clash()) {
      return Outcome::refuted;
    }
    return derivation_.goal().size() > large_goal ? count_at_a_glance(derivation_) : Outcome::open;
  }

  Outcome settle_equations() {
    derivation_.workspace().budget.spend(derivation_.goal().cost());
    has_blocked_end_ = false;
    if (has_plain_clash()) {
      return Outcome::refuted;
    }
    for (std::size_t i = 0; i < equations();) {
      const std::size_t count_before = equations();
      if (settle(i) == Outcome::refuted) {
        return Outcome::refuted;
      }
      i += equations() == count_before ? 1 : 0;
    }
    return Outcome::open;
  }

  /// Works on both ends until neither yields, or until the equation is gone.
  Outcome settle(std::size_t equation) {
    const std::size_t count_before = equations();
    for (bool has_changed = true; has_changed && equations() == count_before;) {
      if (can_cancel(derivation_.equation(equation))) {
        derivation_.cancel(equation);
        continue;
      }
      normalise(derivation_, equation, style_);
      has_changed = can_cancel(derivation_.equation(equation));
      for (const End end : both_ends) {
        if (has_changed || !has_steps_left()) {
          break;
        }
        const EndReport report = resolve_end(derivation_, equation, end);
        if (report.state == EndState::refuted) {
          return Outcome::refuted;
        }
        has_changed = report.state == EndState::changed;
        has_blocked_end_ = has_blocked_end_ || report.state == EndState::blocked;
      }
    }
    return Outcome::open;
  }

  /// Constant values come first: they cannot make other definitions longer than a name.
  std::optional<Site> next_definition() const {
    std::optional<Site> chosen;
    const Store& store = derivation_.store();
    for (std::size_t i = 0; i < equations(); ++i) {
      for (std::size_t side = 0; side < 2; ++side) {
        const Word& name = derivation_.equation(i).at(side);
        const Word& value = derivation_.equation(i).at(1 - side);
        if (name.size() != 1 || !name[0].is_variable() ||
            store.mentions(value, name[0].variable())) {
          continue;
        }
        if (store.is_constant(value)) {
          return Site{i, side};
        }
        chosen = chosen ? chosen : Site{i, side};
      }
    }
    return chosen;
  }

  bool define_variable() {
    const std::optional<Site> site = next_definition();
    if (site) {
      define(*site);
    }
    return site.has_value();
  }

  /// The normal form spells out a power with variables, even if those just stand for constants.
  void define_constants_in_bases() {
    const Store& store = derivation_.store();
    const auto has_open_power = [&](const Equation& sides) {
      const auto is_open = [&](Symbol each) {
        return each.is_power() && store[each].has_variables();
      };
      return std::ranges::any_of(sides[0], is_open) || std::ranges::any_of(sides[1], is_open);
    };
    while (equations() > 1 && std::ranges::any_of(derivation_.goal().equations, has_open_power)) {
      const std::optional<Site> site = next_definition();
      if (!site || !store.is_constant(derivation_.side(site->atom, 1 - site->side))) {
        return;
      }
      define(*site);
    }
  }

  void define(const Site& site) {
    const Word& value = derivation_.equation(site.atom).at(1 - site.side);
    const Store& store = derivation_.store();
    if (value.size() > 1 && deserves_name(value, store)) {
      derivation_.regroup({site.atom, 1 - site.side, {0}, value.size()}, {0, value.size()},
                          {Term(1)});
    }
    derivation_.define(site.atom.index, site.side);
  }

  void drop_repeated_equations() {
    if (equations() < 2) {
      return;
    }
    std::vector<std::pair<Hash, std::size_t>> hashes;
    for (std::size_t i = 0; i < equations(); ++i) {
      hashes.emplace_back(hash_of(derivation_.equation(i)[0]) + hash_of(derivation_.equation(i)[1]),
                          i);
    }
    std::sort(hashes.begin(), hashes.end());
    Indices repeated;
    for (std::size_t i = 1; i < hashes.size(); ++i) {
      const Equation& kept = derivation_.equation(hashes[i - 1].second);
      const Equation& next = derivation_.equation(hashes[i].second);
      if (hashes[i - 1].first == hashes[i].first && is_same_equation(kept, next)) {
        repeated.push_back(hashes[i].second);
      }
    }
    if (!repeated.empty()) {
      std::sort(repeated.begin(), repeated.end());
      derivation_.drop(repeated, {});
    }
  }

  Derivation& derivation_;
  const Style& style_;
  std::size_t step_limit_;
  bool has_blocked_end_ = false;
  bool has_narrowed_ = false;
};

}  // namespace

Outcome simplify(Derivation& derivation, const Style& style) {
  if (style.works_in_bulk) {
    if (const BulkState state = simplify_in_bulk(derivation).state; state != BulkState::unfit) {
      return state == BulkState::refuted ? Outcome::refuted : Outcome::open;
    }
  }
  return Simplifier(derivation, style).run();
}

}  // namespace wordeq
