#include "groups/parametric.hpp"

#include <algorithm>
#include <boost/integer/extended_euclidean.hpp>
#include <numeric>

namespace wordeq::parametric {
namespace {

char opposite(char letter) {
  return static_cast<char>(letter ^ 1);
}

/// A text or its inverse, without a copy. Most comparisons end at the first letter.
struct Reading {
  TextView text;
  bool is_inverse = false;

  std::size_t size() const { return text.size(); }
  char operator[](std::size_t i) const {
    return is_inverse ? opposite(text[size() - 1 - i]) : text[i];
  }
  /// Of the text repeated without end.
  char repeated(std::size_t i) const { return (*this)[i < size() ? i : i % size()]; }
  Reading inverted() const { return {text, !is_inverse}; }
};

/// How many letters of `start` agree with `ray` repeated.
std::size_t periodic_prefix(Reading start, Reading ray) {
  std::size_t size = 0;
  while (size < start.size() && start[size] == ray.repeated(size)) {
    ++size;
  }
  return size;
}

/// The common prefix of `ray` repeated, and of the reduced form of `start` and `period` repeated,
/// if `start` does not leave the ray before the period takes over. The two repetitions run along
/// different lines of the tree, so it ends.
std::size_t common_with_ray(Reading ray, Reading start, Reading period) {
  const std::size_t lost = periodic_prefix(start.inverted(), period);
  const std::size_t kept = start.size() - lost;
  std::size_t size = kept;
  if (periodic_prefix(start, ray) < kept) {
    return 0;
  }
  while (ray.repeated(size) == period.repeated(lost + size - kept)) {
    ++size;
  }
  return size;
}

/// A conjugate of the base is as short as the base only if the conjugator runs along its line.
bool may_turn(TextView conjugator, TextView base) {
  const Reading back{conjugator, true};
  return periodic_prefix(back, {base}) == back.size() ||
         periodic_prefix(back, {base, true}) == back.size();
}

/// One point of the line.
Form point_of(const Line& line) {
  const auto [a, b] = line.form;
  if (a == 0 || b == 0) {
    return {a * line.value, b * line.value};
  }
  const auto euclid = boost::integer::extended_euclidean(a, std::abs(b));
  return {euclid.x * line.value, euclid.y * (b < 0 ? -line.value : line.value)};
}

}  // namespace

Text inverse(TextView text) {
  Text result(text.rbegin(), text.rend());
  std::ranges::transform(result, result.begin(), opposite);
  return result;
}

void multiply(Text& left, TextView right) {
  std::size_t lost = 0;
  while (lost < std::min(left.size(), right.size()) &&
         left[left.size() - 1 - lost] == opposite(right[lost])) {
    ++lost;
  }
  left.resize(left.size() - lost);
  left += right.substr(lost);
}

Text product(Text left, TextView right) {
  multiply(left, right);
  return left;
}

Element Element::centraliser(TextView text, Form form) {
  if (text.empty()) {
    return {};
  }
  std::size_t outer = 0;
  while (text[outer] == opposite(text[text.size() - 1 - outer])) {
    ++outer;
  }
  Text core(text.substr(outer, text.size() - 2 * outer));
  core.resize((core + core).find(core, 1));
  Element element{Text(text.substr(0, outer))};
  element.multiply(core, form);
  element.multiply(text.substr(text.size() - outer));
  return element;
}

std::size_t Element::size() const {
  std::size_t size = tail_.size();
  for (const Power& power : powers_) {
    size += power.before.size() + power.base.size();
  }
  return size;
}

void Element::multiply(const Text& base, Form form) {
  if (form == Form{}) {
    return;
  }
  std::int64_t sign = 0;
  if (!powers_.empty() && powers_.back().base.size() == base.size() && may_turn(tail_, base)) {
    const Text& last = powers_.back().base;
    const Text moved = product(product(tail_, base), inverse(tail_));
    sign = moved == last ? 1 : moved.size() == last.size() && moved == inverse(last) ? -1 : 0;
  }
  if (sign == 0) {
    powers_.push_back({std::exchange(tail_, {}), base, form});
    return;
  }
  Power& last = powers_.back();
  last.form = {last.form[0] + sign * form[0], last.form[1] + sign * form[1]};
  if (last.form == Form{}) {
    tail_ = product(std::move(last.before), tail_);
    powers_.pop_back();
  }
}

void Element::multiply(const Element& other) {
  for (const auto& [before, base, form] : other.powers_) {
    multiply(before);
    multiply(base, form);
  }
  multiply(other.tail_);
}

Element Element::inverted() const {
  Element result(inverse(tail_));
  for (auto power = powers_.rbegin(); power != powers_.rend(); ++power) {
    result.multiply(power->base, {-power->form[0], -power->form[1]});
    result.multiply(inverse(power->before));
  }
  return result;
}

Element Element::on(const Line& line) const {
  const Form point = point_of(line);
  Element result;
  for (const auto& [before, base, form] : powers_) {
    result.multiply(before);
    result.multiply(base, {form[0] * line.form[1] - form[1] * line.form[0], 0});
    const std::int64_t copies = form[0] * point[0] + form[1] * point[1];
    const Text copy = copies < 0 ? inverse(base) : base;
    for (std::int64_t i = 0; i < std::abs(copies); ++i) {
      result.multiply(copy);
    }
  }
  result.multiply(tail_);
  return result;
}

std::size_t Element::cover(std::size_t power, bool is_negative, bool is_before) const {
  const Reading ray{powers_[power].base, is_negative == is_before};
  const bool has_neighbour = is_before ? power > 0 : power + 1 < powers_.size();
  const Reading between = is_before ? Reading{powers_[power].before, true}
                                    : Reading{has_neighbour ? powers_[power + 1].before : tail_};
  std::size_t most = periodic_prefix(between, ray);
  if (has_neighbour) {
    const Reading base{powers_[is_before ? power - 1 : power + 1].base};
    most = std::max({most, common_with_ray(ray, between, base),
                     common_with_ray(ray, between, base.inverted())});
  }
  return most;
}

/// If the product is 1, some power cancels within its neighbours.
std::vector<Line> Element::lines_of_zeros() const {
  std::vector<Line> lines;
  for (std::size_t i = 0; i < powers_.size(); ++i) {
    const auto& [before, base, form] = powers_[i];
    const auto most = std::int64_t((cover(i, false, true) + cover(i, false, false)) / base.size());
    const auto least = -std::int64_t((cover(i, true, true) + cover(i, true, false)) / base.size());
    const std::int64_t divisor = std::gcd(form[0], form[1]) * (form < Form{} ? -1 : 1);
    for (std::int64_t value = least; value <= most; ++value) {
      if (value % divisor == 0) {
        lines.push_back({{form[0] / divisor, form[1] / divisor}, value / divisor});
      }
    }
  }
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  return lines;
}

}  // namespace wordeq::parametric
