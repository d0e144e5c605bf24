#include "boolean/functions/reason.hpp"

#include <algorithm>
#include <utility>

namespace wordeq::functions {
namespace {

/// Each condition is compared with all others, which is not worth it for more than these.
constexpr std::size_t most_compared_conditions = 24;

}  // namespace

Term Reason::use(std::size_t line) {
  lines_.push_back(line);
  return store_.length(*layout_[line].word);
}

void Reason::need_zero(const Term& term) {
  need(term);
  need(-term);
}

Term Reason::length_before(Place place) const {
  budget_.spend(20 + layout_.symbol_at(place));
  return store_.length(WordView(*layout_[place.line].word).first(layout_.symbol_at(place)));
}

Term Reason::turned(Place place, const Term& offset) const {
  const Symbol symbol = (*layout_[place.line].word)[layout_.symbol_at(place)];
  return symbol.is_mirrored() ? symbol.variable() - offset - 1 : offset;
}

Term Reason::enter(Place place, const Term& position) {
  lines_.push_back(place.line);
  const Term offset = position - length_before(place);
  need(offset);
  need(store_.length(WordView(*layout_[place.line].word).subspan(layout_.symbol_at(place), 1)) -
       offset - 1);
  return turned(place, offset);
}

Term Reason::follow(const Layout::Paths& paths, Term offset, Place target) {
  std::vector<Place> crossings;
  for (const auto* step = &paths.at(layout_[target]); step->distance > 0;
       step = &paths.at(step->from)) {
    crossings.push_back(step->place);
  }
  for (auto place = crossings.rbegin(); place != crossings.rend(); ++place) {
    const Term position = length_before(*place) + turned(*place, offset);
    look(*place, position);
    offset = enter(layout_.across(*place), position);
  }
  lines_.push_back(target.line);
  return length_before(target) + turned(target, offset);
}

void Reason::look(std::size_t line, std::vector<Window::Side> sides) {
  looks_.push_back({layout_[line].literal, layout_[line].word, std::move(sides)});
}

void Reason::look(Place place, const Term& position) {
  look(place.line, {{position, {layout_.symbol_at(place)}}});
  if (layout_[place.line].partner) {
    looks_.back().sides.push_back({position, {layout_.symbol_at(layout_.across(place))}});
  }
}

/// The greatest lower bound. Among equal ones, one that is an upper bound too loses nothing.
Term Reason::best_position() const {
  std::optional<std::tuple<Integer, bool, std::ptrdiff_t>> best_merit;
  Term best;
  for (const Term& condition : conditions_) {
    if (condition.coefficient(free_position).sign() > 0) {
      Term bound = free_position - condition;
      std::tuple merit(evaluate(bound, layout_.lengths()),
                       std::ranges::count(conditions_, -condition) > 0,
                       -std::ssize(bound.entries()));
      if (best_merit < merit) {
        best_merit = std::move(merit);
        best = std::move(bound);
      }
    }
  }
  budget_.spend(4 * conditions_.size() * conditions_.size());
  return best;
}

/// A condition that follows from the others and the equations would be one more atom to decide.
void Reason::drop_implied() {
  for (std::size_t i = conditions_.size(); i-- > 0;) {
    const Term condition = std::exchange(conditions_[i], 0);
    budget_.spend(4 * conditions_.size());
    const auto implies = [&](const Term& other) { return (condition - other).is_evident(); };
    conditions_[i] = std::ranges::any_of(conditions_, implies) ? 0 : condition;
  }
  std::erase(conditions_, Term());
  for (std::size_t i = conditions_.size();
       conditions_.size() <= most_compared_conditions && i-- > 0;) {
    IntegerSystem system(budget_, 0, false);
    for (const std::size_t line : lines_) {
      if (const std::optional<std::size_t> partner = layout_[line].partner) {
        system.add({store_.length_difference(*layout_[line].word, *layout_[*partner].word), true});
      }
    }
    for (std::size_t j = 0; j < conditions_.size(); ++j) {
      system.add({j == i ? -conditions_[j] - 1 : conditions_[j]});
    }
    if (system.feasibility() == Feasibility::infeasible) {
      conditions_.erase(conditions_.begin() + std::ptrdiff_t(i));
    }
  }
}

Clash Reason::clash() {
  const Term shift = best_position() - free_position;
  for (Term& condition : conditions_) {
    condition.add(condition.coefficient(free_position), shift);
  }
  for (Clash::Look& each : looks_) {
    for (Window::Side& side : each.sides) {
      side.start.add(side.start.coefficient(free_position), shift);
    }
  }
  const auto literal_of = [&](std::size_t line) { return layout_[line].literal; };
  std::ranges::sort(lines_, {},
                    [&](std::size_t line) { return std::pair(literal_of(line), line); });
  const auto are_alike = [&](std::size_t a, std::size_t b) {
    return literal_of(a) == literal_of(b);
  };
  lines_.erase(std::unique(lines_.begin(), lines_.end(), are_alike), lines_.end());
  drop_implied();
  Clash found{{}, std::move(conditions_), std::move(looks_)};
  std::ranges::transform(lines_, std::back_inserter(found.literals), literal_of);
  return found;
}

}  // namespace wordeq::functions
