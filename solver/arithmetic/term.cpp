#include "arithmetic/term.hpp"

#include <algorithm>

namespace wordeq {
namespace {

template <typename Entries>
auto place_of(Entries& entries, Unknown unknown) {
  return std::partition_point(entries.begin(), entries.end(),
                              [&](const Term::Entry& entry) { return entry.unknown < unknown; });
}

}  // namespace

Term Term::sum(Entries entries, Integer constant) {
  std::sort(entries.begin(), entries.end(),
            [](const Entry& a, const Entry& b) { return a.unknown < b.unknown; });
  Term result(std::move(constant));
  for (Entry& entry : entries) {
    if (result.entries_.empty() || result.entries_.back().unknown != entry.unknown) {
      result.entries_.push_back(std::move(entry));
    } else {
      result.entries_.back().coefficient += entry.coefficient;
    }
    if (result.entries_.back().coefficient.is_zero()) {
      result.entries_.pop_back();
    }
  }
  return result;
}

const Integer* Term::find(Unknown unknown) const {
  const auto place = place_of(entries_, unknown);
  return place != entries_.end() && place->unknown == unknown ? &place->coefficient : nullptr;
}

Integer Term::coefficient(Unknown unknown) const {
  const Integer* found = find(unknown);
  return found != nullptr ? *found : Integer();
}

void Term::add(const Integer& coefficient, Unknown unknown) {
  const bool is_last = entries_.empty() || entries_.back().unknown < unknown;
  if (is_last && !coefficient.is_zero()) {
    entries_.push_back({unknown, coefficient});
    return;
  }
  const auto place = place_of(entries_, unknown);
  if (place != entries_.end() && place->unknown == unknown) {
    place->coefficient += coefficient;
    if (place->coefficient.is_zero()) {
      entries_.erase(place);
    }
  } else if (!coefficient.is_zero()) {
    entries_.insert(place, {unknown, coefficient});
  }
}

void Term::add(const Integer& factor, const Term& other) {
  if (factor.is_zero()) {
    return;
  }
  constant += factor * other.constant;
  if (other.entries_.size() <= 2) {
    for (const Entry& entry : other.entries_) {
      add(factor * entry.coefficient, entry.unknown);
    }
    return;
  }
  Entries merged;
  merged.reserve(entries_.size() + other.entries_.size());
  auto own = entries_.begin();
  for (const Entry& entry : other.entries_) {
    for (; own != entries_.end() && own->unknown < entry.unknown; ++own) {
      merged.push_back(std::move(*own));
    }
    Integer total = factor * entry.coefficient;
    if (own != entries_.end() && own->unknown == entry.unknown) {
      total += (own++)->coefficient;
    }
    if (!total.is_zero()) {
      merged.push_back({entry.unknown, std::move(total)});
    }
  }
  std::move(own, entries_.end(), std::back_inserter(merged));
  entries_ = std::move(merged);
}

void Term::scale(const Integer& factor) {
  if (factor == 1) {
    return;
  }
  if (factor.is_zero()) {
    entries_.clear();
  }
  constant = constant * factor;
  for (Entry& entry : entries_) {
    entry.coefficient = entry.coefficient * factor;
  }
}

Integer Term::content() const {
  Integer divisor;
  for (const Entry& entry : entries_) {
    if (entry.coefficient.is_unit()) {
      return 1;
    }
    divisor = gcd(divisor, entry.coefficient);
  }
  return divisor;
}

void Term::divide(const Integer& divisor) {
  constant = floor_div(constant, divisor);
  for (Entry& entry : entries_) {
    entry.coefficient = floor_div(entry.coefficient, divisor);
  }
}

bool Term::has_sign(int sign) const {
  return std::all_of(entries_.begin(), entries_.end(), [&](const Entry& entry) {
    return entry.coefficient.sign() == sign && entry.unknown.is_natural();
  });
}

bool Term::has_only(Unknown::Kind kind) const {
  return is_constant() || (entries_.front().unknown.is(kind) && entries_.back().unknown.is(kind));
}

Hash Term::hash() const {
  Hash result = constant.hash();
  for (const Entry& entry : entries_) {
    result = mix(mix(result, entry.unknown.code()), entry.coefficient.hash());
  }
  return result;
}

std::size_t Term::cost() const {
  const std::size_t words = is_constant() ? 1 : entries_.front().coefficient.words();
  return 4 + (entries_.size() + 1) * (words > 1 || constant.words() > 1 ? 8 + words : 2);
}

Term operator+(Term left, const Term& right) {
  left.add(1, right);
  return left;
}

Term operator-(Term left, const Term& right) {
  left.add(-1, right);
  return left;
}

Term operator-(Term term) {
  term.scale(-1);
  return term;
}

Term operator*(const Integer& factor, Term term) {
  term.scale(factor);
  return term;
}

}  // namespace wordeq
