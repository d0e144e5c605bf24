#include "core/parametric.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace checker {
namespace {

/// Reads ccc… for a word c that is not empty.
class Ray {
 public:
  Ray(Path cycle, Meter& meter) : cycle_(cycle), rest_(cycle), meter_(&meter) {}

  /// Goes on for as long as it agrees with the path. Returns how far that is.
  std::size_t follow(Path path) {
    std::size_t followed = 0;
    for (bool agrees = true; agrees && followed < path.size();) {
      const std::size_t common = common_prefix(rest_, path.after(followed), *meter_);
      followed += common;
      agrees = common == rest_.size();
      rest_ = agrees ? cycle_ : rest_.after(common);
    }
    return followed;
  }

  /// How far it agrees with the other ray from here on, but at most `most`.
  std::size_t follow(Ray other, std::size_t most) {
    std::size_t followed = 0;
    for (bool agrees = true; agrees && followed < most; other.rest_ = other.cycle_) {
      const std::size_t common = follow(other.rest_);
      followed += common;
      agrees = common == other.rest_.size();
    }
    return std::min(followed, most);
  }

 private:
  Path cycle_;
  Path rest_;  ///< of the current copy
  Meter* meter_;
};

/// `along_c` has come to a vertex of w, and `back` leads there from the end of w. If w ddd… passes
/// that vertex, the result says how far the two go on together, up to `most`. Otherwise it is 0.
std::size_t shared_edges(Ray along_c, Path back, Ray along_d, std::size_t most) {
  return along_d.follow(back) == back.size() ? along_c.follow(along_d, most) : 0;
}

/// True if w d ~w = c, which is to say that w ddd… reduces to ccc…: being no proper powers, c and
/// w d ~w then move one line equally far in one direction.
bool is_same_line(Path c, Path w, Path d, Meter& meter) {
  if (c.size() != d.size()) {
    return false;
  }
  Ray along_c(c, meter);
  const Path back = w.after(along_c.follow(w)).inverse();
  return shared_edges(along_c, back, Ray(d, meter), c.size()) == c.size();
}

/// How much of ccc… is covered by w and a power of d after it, or by w alone if d is empty. Beyond
/// the place where ccc… leaves w, only the power can cover it. That runs along another line, which
/// shares fewer than |c| + |d| edges with this one by Fine and Wilf's lemma.
std::size_t covered_edges(Path c, Path w, Path d, Meter& meter) {
  Ray along_c(c, meter);
  const std::size_t by_w = along_c.follow(w);
  if (d.empty()) {
    return by_w;
  }
  const Path back = w.after(by_w).inverse();
  const std::size_t most = c.size() + d.size();
  return by_w + std::max(shared_edges(along_c, back, Ray(d, meter), most),
                         shared_edges(along_c, back, Ray(d.inverse(), meter), most));
}

/// Integers x and y with ax + by = 1, for coprime a and b.
std::pair<long, long> bezout(long a, long b) {
  if (b == 0) {
    return {a, 0};
  }
  const auto [x, y] = bezout(b, a % b);
  return {y, x - a / b * y};
}

}  // namespace

Parametric::Parametric(Meter& meter) : meter_(&meter) {
  meter.charge(sizeof(Parametric) / 8);
}

Path Parametric::constant(std::size_t index) const {
  const std::size_t from = index == 0 ? 0 : powers_[index - 1].place;
  const std::size_t to = index == powers_.size() ? edges_.size() : powers_[index].place;
  return Path(std::span(edges_).subspan(from, to - from));
}

void Parametric::multiply(Path constant) {
  checker::multiply(edges_, constant, *meter_, powers_.empty() ? 0 : powers_.back().place);
}

void Parametric::multiply_by_copies(Path root, long copies) {
  for (long left = std::abs(copies); left > 0; --left) {
    multiply(copies > 0 ? root : root.inverse());
  }
}

/// If w d ~w is c or ~c, then c^φ w d^ψ is c^(φ+ψ) w or c^(φ-ψ) w.
void Parametric::multiply(Path root, Form form) {
  if (root.empty() || form.is_zero()) {
    return;
  }
  meter_->charge(sizeof(Factor) / 8);
  const Path between = constant(powers_.size());
  if (!powers_.empty() && is_same_line(powers_.back().root, between, root, *meter_)) {
    merge_into_last(form);
  } else if (!powers_.empty() &&
             is_same_line(powers_.back().root.inverse(), between, root, *meter_)) {
    merge_into_last(form.times(-1));
  } else {
    powers_.push_back({root, form, edges_.size()});
  }
}

/// A power with the form 0 goes, and the constants around it become one.
void Parametric::merge_into_last(Form form) {
  Factor& last = powers_.back();
  last.form = {last.form.of_i + form.of_i, last.form.of_j + form.of_j};
  if (last.form.is_zero()) {
    const Element after = product({constant(powers_.size())}, *meter_);
    edges_.resize(last.place);
    powers_.pop_back();
    multiply(after);
  }
}

void Parametric::multiply(const Parametric& other) {
  multiply(other.constant(0));
  for (std::size_t index = 0; index < other.powers_.size(); ++index) {
    multiply(other.powers_[index].root, other.powers_[index].form);
    multiply(other.constant(index + 1));
  }
}

void Parametric::multiply_by_inverse(const Parametric& other) {
  for (std::size_t index = other.powers_.size(); index > 0; --index) {
    multiply(other.constant(index).inverse());
    multiply(other.powers_[index - 1].root, other.powers_[index - 1].form.times(-1));
  }
  multiply(other.constant(0).inverse());
}

Element Parametric::with_copies(long copies) const {
  Parametric result(*meter_);
  result.multiply(constant(0));
  for (std::size_t index = 0; index < powers_.size(); ++index) {
    result.multiply_by_copies(powers_[index].root, copies);
    result.multiply(constant(index + 1));
  }
  return result.edges_;
}

/// The most copies of `direction`, which is the power's root or its inverse, that its neighbours
/// can cover: the left ones from its start on, and the right ones from its end backwards.
long Parametric::most_covered(std::size_t index, Path direction) const {
  const Path left = index == 0 ? Path() : powers_[index - 1].root;
  const Path right = index + 1 == powers_.size() ? Path() : powers_[index + 1].root;
  const std::size_t edges = covered_edges(direction, constant(index).inverse(), left, *meter_) +
                            covered_edges(direction.inverse(), constant(index + 1), right, *meter_);
  return static_cast<long>(edges / direction.size());
}

/// If each power had an edge that its neighbours do not cover, the path would cross these edges in
/// turn, each beyond the one before, and would not be closed.
std::map<Form, Interval> Parametric::small_forms() const {
  std::map<Form, Interval> forms;
  for (std::size_t index = 0; index < powers_.size(); ++index) {
    // A form and its negative are one case, as c^φ is (~c)^(-φ).
    const bool is_negative = powers_[index].form < Form{};
    const Form form = powers_[index].form.times(is_negative ? -1 : 1);
    const Path root = is_negative ? powers_[index].root.inverse() : powers_[index].root;
    const long divisor = std::gcd(form.of_i, form.of_j);
    Interval& values = forms[{form.of_i / divisor, form.of_j / divisor}];
    values.least = std::min(values.least, -most_covered(index, root.inverse()) / divisor);
    values.most = std::max(values.most, most_covered(index, root) / divisor);
  }
  return forms;
}

/// With ax + by = 1, the solutions of ai + bj = v are i = vx + bt and j = vy - at for all integers
/// t. The result calls that unknown i.
Parametric Parametric::where(Form form, long value) const {
  const auto [x, y] = bezout(form.of_i, form.of_j);
  Parametric result(*meter_);
  result.multiply(constant(0));
  for (std::size_t index = 0; index < powers_.size(); ++index) {
    const auto& [root, own, place] = powers_[index];
    result.multiply(root, {own.of_i * form.of_j - own.of_j * form.of_i, 0});
    result.multiply_by_copies(root, value * (own.of_i * x + own.of_j * y));
    result.multiply(constant(index + 1));
  }
  return result;
}

}  // namespace checker
