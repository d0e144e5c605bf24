#include "engines/makanin/transformation.hpp"

#include <algorithm>
#include <set>

#include "engines/simplify/simplify.hpp"

namespace wordeq::makanin {
namespace {

/// Each boundary costs a pass over the line.
constexpr std::size_t longest_line = 2000;

class Transformation {
 public:
  Transformation(Derivation& derivation, State& state)
      : derivation_(derivation), state_(state), system_(state.system) {}

  Cases run() {
    if (is_refuted_by_lengths()) {
      return {};
    }
    switch (state_.phase) {
      case State::Phase::singular:
        return settle_empty_variables();
      case State::Phase::naming:
        return name_occurrence();
      case State::Phase::reduced:
        state_.carrier = system_.carrier();
        state_.critical = system_.critical_boundary(state_.carrier);
        state_.phase = State::Phase::transport;
        derivation_.drop({});  // A link leads to the goal before a node's own rule.
        return Cases(1);
      default:
        return transport();
    }
  }

 private:
  const Goal& goal() const { return derivation_.goal(); }
  Term length(Interval interval) const {
    return derivation_.store().length(system_.pieces(interval));
  }

  bool is_refuted_by_lengths() {
    const bool is_refuted = derivation_.arithmetic().feasibility() == Feasibility::infeasible;
    if (is_refuted) {
      derivation_.refute_arithmetic();
    }
    return is_refuted;
  }

  void spell_out() {
    for (std::size_t i = 0; i < goal().equations.size(); ++i) {
      normalise(derivation_, i, {.gathers_powers = false});
      for (const Word& side : derivation_.equation(i)) {
        if (std::ranges::any_of(side, &Symbol::is_mirrored)) {
          throw GaveUp("Makanin's algorithm takes no mirror images");
        }
        if (goal().size() > longest_line || std::ranges::any_of(side, &Symbol::is_power)) {
          throw GaveUp("the equations are too long for Makanin's algorithm");
        }
      }
    }
  }

  Cases settle_empty_variables() {
    spell_out();
    for (const Unknown variable : goal().unknowns_in_equations(derivation_.store())) {
      if (derivation_.knows(-Term(variable))) {
        derivation_.erase(variable);
      } else if (!derivation_.knows(Term(variable) - 1)) {
        return derivation_.split(variable);
      }
    }
    Indices trivial;
    for (std::size_t i = 0; i < goal().equations.size(); ++i) {
      if (derivation_.equation(i)[0] == derivation_.equation(i)[1]) {
        trivial.push_back(i);
      }
    }
    state_.own_equations = goal().equations.size() - trivial.size();
    state_.phase = State::Phase::naming;
    if (trivial.empty()) {
      return name_occurrence();
    }
    // That a variable is not empty may have followed from those equations alone.
    derivation_.drop(trivial, {});
    state_.phase = State::Phase::singular;
    return Cases(1);
  }

  Cases name_occurrence() {
    std::set<Symbol> seen;
    for (std::size_t i = 0; i < state_.own_equations; ++i) {
      for (std::size_t side = 0; side < 2; ++side) {
        const Word& word = derivation_.side(i, side);
        for (std::size_t place = 0; place < word.size(); ++place) {
          if (word[place].is_variable() && !seen.insert(word[place]).second) {
            derivation_.name({i, side, {place}});
            return Cases(1);
          }
        }
      }
    }
    system_ = Boundaries::of(goal(), state_.own_equations);
    return reduce();
  }

  /// Rules 1 to 3. Of the constraints, only the problem's stay, and that no piece is empty.
  Cases reduce() {
    Selection needless;
    std::vector<Brick> kept;
    for (std::size_t i = 0; i < system_.bricks.size(); ++i) {
      if (const Brick& brick = system_.bricks[i]; brick.sides[0] == brick.sides[1]) {
        needless.equations.push_back(i);
      } else {
        kept.push_back(brick);
      }
    }
    system_.bricks = std::move(kept);
    system_.remove_uncovered();
    Indices wanted = all_but({}, state_.own_constraints);
    for (const Symbol piece : system_.line) {
      if (piece.is_variable()) {
        const Constraint is_nonempty{Term(piece.variable()) - 1};
        const auto& known = goal().constraints;
        wanted.push_back(std::ranges::find(known, is_nonempty) - known.begin());
        if (wanted.back() == known.size()) {
          derivation_.derive(is_nonempty);
        }
      }
    }
    std::ranges::sort(wanted);
    needless.constraints = all_but(wanted, goal().constraints.size());
    derivation_.drop(needless);
    state_.phase = State::Phase::reduced;
    return Cases(1);
  }

  bool moves(Copy copy) const { return system_.extent(copy).from < state_.critical; }

  /// A brick of the carrier, and a boundary inside it that has yet to get its image.
  std::optional<std::pair<std::size_t, std::size_t>> next_boundary() const {
    std::set<std::size_t> transported{};
    for (std::size_t boundary = 1; boundary <= state_.critical; ++boundary) {
      transported.insert(boundary);
    }
    for (const auto& [base, sides] : system_.bricks) {
      for (std::size_t side = 0; side < 2; ++side) {
        if (moves({base, side})) {
          transported.insert({sides.at(side).from, sides.at(side).to});
        }
      }
    }
    for (std::size_t i = 0; i < system_.bricks.size(); ++i) {
      const Interval own = system_.bricks[i].sides.at(state_.carrier.side);
      const auto boundary = transported.upper_bound(own.from);
      if (system_.bricks[i].base == state_.carrier.base && boundary != transported.end() &&
          *boundary < own.to) {
        return std::pair(i, *boundary);
      }
    }
    return std::nullopt;
  }

  /// Step 1 of rule 4, for one boundary: its image is a boundary under the dual, or divides a
  /// piece. Returns a term to split on, if the lengths do not tell which.
  std::optional<Term> place_image(std::size_t brick, std::size_t boundary) {
    const std::size_t side = state_.carrier.side;
    const Interval dual = system_.bricks[brick].sides.at(1 - side);
    Term rest = length({system_.bricks[brick].sides.at(side).from, boundary});
    for (std::size_t image = dual.from + 1; image <= dual.to; ++image) {
      const Term beyond = rest - length({image - 1, image});
      if (derivation_.knows(beyond - 1)) {
        rest = beyond;
        continue;
      }
      if (!derivation_.knows(-beyond)) {
        return beyond;
      }
      if (!derivation_.knows(beyond)) {
        if (!derivation_.knows(-beyond - 1)) {
          return beyond + 1;
        }
        if (system_.line[image - 1].is_letter()) {
          break;
        }
        system_.insert(image,
                       Symbol::of(derivation_.divide(system_.line[image - 1].variable(), rest)));
        boundary += boundary >= image ? 1 : 0;
      }
      cut(brick, side == 0 ? std::array{boundary, image} : std::array{image, boundary});
      return std::nullopt;
    }
    throw GaveUp("the arithmetic did not place a boundary");
  }

  void cut(std::size_t index, std::array<std::size_t, 2> boundaries) {
    Brick rest = system_.bricks[index];
    derivation_.cut(index, boundaries[0] - rest.sides[0].from, boundaries[1] - rest.sides[1].from);
    for (std::size_t side = 0; side < 2; ++side) {
      system_.bricks[index].sides.at(side).to = rest.sides.at(side).from = boundaries.at(side);
    }
    system_.bricks.push_back(rest);
  }

  /// Step 3. What lies before the critical boundary follows when those pieces are substituted.
  void move_copies() {
    const auto [carrier, side] = state_.carrier;
    std::map<std::size_t, std::size_t> images;
    std::map<std::size_t, std::size_t> bricks_by_end;
    std::vector<Site> moving;
    for (std::size_t i = 0; i < system_.bricks.size(); ++i) {
      const auto& [base, sides] = system_.bricks[i];
      if (base == carrier) {
        images[sides.at(side).from] = sides.at(1 - side).from;
        images[sides.at(side).to] = sides.at(1 - side).to;
        bricks_by_end[sides.at(side).to] = i;
      }
      for (std::size_t each = 0; each < 2 && base != carrier; ++each) {
        if (moves({base, each})) {
          moving.push_back({i, each});
        }
      }
    }
    for (const Site& site : moving) {
      Interval& interval = system_.bricks[site.atom.index].sides.at(site.side);
      for (std::size_t end = interval.to; end > std::max(interval.from, state_.critical);) {
        const std::size_t by = bricks_by_end.at(end);
        const Interval part = system_.bricks[by].sides.at(side);
        derivation_.exchange({site.atom, site.side, {part.from - interval.from}, part.size()}, by);
        end = part.from;
      }
      interval = {images.at(interval.from), images.at(interval.to)};
    }
  }

  /// Steps 5 and 6: the pieces before the critical boundary go. What is left of the carrier is the
  /// new base of step 2. False if two letters clash.
  bool remove_front() {
    const std::size_t side = state_.carrier.side;
    for (std::size_t i = system_.bricks.size(); i-- > 0;) {
      const Brick brick = system_.bricks[i];
      if (brick.base != state_.carrier.base || brick.sides.at(side).to > state_.critical) {
        continue;
      }
      const Symbol piece = system_.line[brick.sides.at(side).from];
      Symbol& image = system_.line[brick.sides.at(1 - side).from];
      if (piece.is_variable()) {
        derivation_.define(i, side, true);
      } else if (image.is_variable()) {
        derivation_.define(i, 1 - side, true);
        image = piece;
      } else if (image == piece) {
        derivation_.drop({i}, {});
      } else {
        derivation_.clash(i, End::front);
        return false;
      }
      system_.bricks.erase(system_.bricks.begin() + std::ptrdiff_t(i));
    }
    return true;
  }

  Cases transport() {
    while (const auto next = next_boundary()) {
      derivation_.workspace().budget.spend(8 * system_.bricks.size() * system_.bricks.size());
      if (const std::optional<Term> question = place_image(next->first, next->second)) {
        return derivation_.split(*question);
      }
      if (is_refuted_by_lengths() || has_clash()) {
        return {};
      }
    }
    move_copies();
    return remove_front() ? reduce() : Cases();
  }

  bool has_clash() {
    for (std::size_t i = 0; i < goal().equations.size(); ++i) {
      const auto& [left, right] = derivation_.equation(i);
      if (left.front().is_letter() && right.front().is_letter() && left.front() != right.front()) {
        derivation_.clash(i, End::front);
        return true;
      }
    }
    return false;
  }

  Derivation& derivation_;
  State& state_;
  Boundaries& system_;
};

}  // namespace

Cases advance(Derivation& derivation, State& state) {
  return Transformation(derivation, state).run();
}

}  // namespace wordeq::makanin
