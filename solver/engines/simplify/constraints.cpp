// Keeps the constraints few and alike, so that goals can be recognised when they come again.
#include <algorithm>

#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

using Kind = Unknown::Kind;

/// More constraints than this are not compared in pairs.
constexpr std::size_t most_compared = 40;

bool is_lower_bound(const Constraint& constraint) {
  return !constraint.is_equality && constraint.term.entries().size() == 1 &&
         constraint.term.has_sign(1) && constraint.term.entries()[0].coefficient == 1;
}

class Tidier {
 public:
  explicit Tidier(Derivation& derivation)
      : derivation_(derivation), constraints_(derivation.goal().constraints) {}

  bool run() {
    // That a variable is empty may follow from other bounds, and would be dropped as redundant.
    for (const auto& [term, is_equality] : constraints_) {
      if (term.constant.is_zero() && term.has_sign(-1) && empty_all(term)) {
        return true;
      }
    }
    for (bool has_changed = true; has_changed;) {
      drop_redundant();
      has_changed = divide_one() || join_opposites();
    }
    for (const Constraint& constraint : constraints_) {
      if (substitute_from(constraint)) {
        return true;
      }
    }
    return false;
  }

  /// Applies at most one rule; the constraint may be gone afterwards.
  bool substitute_from(const Constraint& constraint) {
    const Term& term = constraint.term;
    if (term.constant.is_zero() &&
        (term.has_sign(-1) || (constraint.is_equality && term.has_sign(1)))) {
      return empty_all(term);
    }
    if (term.is_constant() || !term.has_only(Kind::exponent)) {
      return false;
    }
    return constraint.is_equality ? assign_exponent(term) : shift_exponent(term);
  }

 private:
  /// True if `term >= 0` is evident once each unknown is raised to its lower bound.
  bool follows_from_bounds(const Term& term) const {
    return term.has_sign(1) && evaluate(term, lower_bounds_).sign() >= 0;
  }

  bool implies(const Constraint& known, const Constraint& other) const {
    if (other.is_equality) {
      return known.is_equality && (known.term == other.term || (known.term + other.term).is_zero());
    }
    return follows_from_bounds(other.term - known.term) ||
           (known.is_equality && follows_from_bounds(other.term + known.term));
  }

  void drop_redundant() {
    derivation_.workspace().budget.spend(8 * constraints_.size());
    lower_bounds_ = {};
    Indices others;
    for (std::size_t i = 0; i < constraints_.size(); ++i) {
      if (!is_lower_bound(constraints_[i])) {
        others.push_back(i);
        continue;
      }
      const Term& term = constraints_[i].term;
      const Integer slack = evaluate(term, lower_bounds_);
      lower_bounds_.add(slack.sign() < 0 ? -slack : 0, term.entries()[0].unknown);
    }
    Indices redundant = repeated_bounds();
    for (std::size_t i = others.size(); i-- > 0;) {
      const Constraint& constraint = constraints_[others[i]];
      const auto implies_it = [&](std::size_t other) {
        return other != others[i] && implies(constraints_[other], constraint);
      };
      derivation_.workspace().budget.spend(12 * std::min(others.size(), most_compared));
      if ((constraint.is_equality ? constraint.term.is_zero()
                                  : follows_from_bounds(constraint.term)) ||
          (others.size() <= most_compared && std::ranges::any_of(others, implies_it))) {
        redundant.push_back(others[i]);
        others.erase(others.begin() + std::ptrdiff_t(i));
      }
    }
    if (!redundant.empty()) {
      std::sort(redundant.begin(), redundant.end());
      derivation_.drop({}, redundant);
    }
  }

  /// All lower bounds but the first that is the best for its unknown.
  Indices repeated_bounds() const {
    Indices repeated;
    Term seen;
    for (std::size_t i = 0; i < constraints_.size(); ++i) {
      const Term& term = constraints_[i].term;
      if (!is_lower_bound(constraints_[i])) {
        continue;
      }
      const Unknown unknown = term.entries()[0].unknown;
      if (term.constant.sign() >= 0 || !evaluate(term, lower_bounds_).is_zero() ||
          seen.find(unknown) != nullptr) {
        repeated.push_back(i);
      } else {
        seen.add(1, unknown);
      }
    }
    return repeated;
  }

  bool divide_one() {
    for (std::size_t i = 0; i < constraints_.size(); ++i) {
      const Integer divisor = constraints_[i].term.content();
      if (divisor > 1 && (!constraints_[i].is_equality ||
                          floor_mod(constraints_[i].term.constant, divisor).is_zero())) {
        Constraint divided = constraints_[i];
        divided.term.divide(divisor);
        derivation_.derive(std::move(divided));
        derivation_.drop({}, {i});
        return true;
      }
    }
    return false;
  }

  /// t >= 0 and -t >= 0 become t = 0.
  bool join_opposites() {
    for (std::size_t i = 0; i < constraints_.size() && constraints_.size() <= most_compared; ++i) {
      if (constraints_[i].is_equality || constraints_[i].term.has_sign(1)) {
        continue;
      }
      const auto opposite = std::ranges::find(constraints_, Constraint{-constraints_[i].term});
      if (opposite != constraints_.end()) {
        const auto j = static_cast<std::size_t>(opposite - constraints_.begin());
        derivation_.derive({constraints_[i].term, true});
        derivation_.drop({}, {std::min(i, j), std::max(i, j)});
        return true;
      }
    }
    return false;
  }

  bool empty_all(const Term& sum) {
    for (const auto& entry : sum.entries()) {
      const Unknown unknown = entry.unknown;
      if (unknown.is(Kind::length)) {
        derivation_.erase(unknown);
        return true;
      }
      if (unknown.is(Kind::exponent)) {
        derivation_.assign(unknown, 0);
        return true;
      }
    }
    return false;
  }

  /// Prefers a value without a minus sign, which leaves no constraint behind.
  bool assign_exponent(const Term& zero) {
    std::optional<std::pair<Unknown, Term>> chosen;
    for (const auto& [unknown, coefficient] : zero.entries()) {
      if (coefficient.is_unit() && !(chosen && chosen->second.is_evident())) {
        chosen = {unknown, unknown - coefficient * zero};
      }
    }
    if (chosen) {
      derivation_.assign(chosen->first, chosen->second);
    }
    return chosen.has_value();
  }

  bool shift_exponent(const Term& nonnegative) {
    for (const auto& entry : nonnegative.entries()) {
      const Unknown unknown = entry.unknown;
      const Term amount = unknown - nonnegative;
      if (entry.coefficient == 1 && amount.is_evident() && !amount.is_zero()) {
        derivation_.shift(unknown, amount);
        return true;
      }
    }
    return false;
  }

  Derivation& derivation_;
  const std::vector<Constraint>& constraints_;
  Point lower_bounds_;
};

}  // namespace

bool tidy_constraints(Derivation& derivation) {
  return !derivation.goal().constraints.empty() && Tidier(derivation).run();
}

bool substitute_fixed(Derivation& derivation) {
  const Lattice& lattice = derivation.arithmetic().lattice();
  if (lattice.is_everything()) {
    return false;
  }
  const Store& store = derivation.store();
  const Unknowns unknowns = derivation.goal().unknowns_in_words(store);
  const Point& solution = derivation.arithmetic().solution();
  for (const Unknown unknown : unknowns) {
    if (unknown.is(Kind::length) && solution.find(unknown) != nullptr) {
      continue;
    }
    const Term value = lattice.reduced(unknown);
    if (unknown.is(Kind::length) && value.is_zero()) {
      derivation.erase(unknown);
      return true;
    }
    if (unknown.is(Kind::exponent) && value.is_constant()) {
      derivation.assign(unknown, value);
      return true;
    }
  }
  derivation.workspace().budget.spend(derivation.goal().cost());
  return std::ranges::any_of(derivation.goal().equations, [&](const Equation& equation) {
    Term difference = store.length_difference(equation[0], equation[1]);
    difference.divide(std::max<Integer>(difference.content(), 1));
    return Tidier(derivation).substitute_from({std::move(difference), true});
  });
}

}  // namespace wordeq
