// Elements of a free group with up to two unknown integers in their exponents (Jeż, "Word
// equations: lecture notes", chapter 11).
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace wordeq::parametric {

/// A word that is spelled out, one byte a letter. A letter and its inverse differ in the last bit.
using Text = std::string;
using TextView = std::string_view;

Text inverse(TextView text);
/// Both are reduced, and so is the result.
void multiply(Text& left, TextView right);
Text product(Text left, TextView right);

/// The coefficients of the two unknowns.
using Form = std::array<std::int64_t, 2>;

/// The points at which a form has a value. Its coefficients have no common divisor, and the first
/// that is not 0 is positive.
struct Line {
  Form form;
  std::int64_t value;

  auto operator<=>(const Line&) const = default;
};

/// w0 c1^f1 w1 ... ck^fk wk, where no form is 0 and no two neighbouring powers can be joined.
class Element {
 public:
  struct Power {
    Text before;
    Text base;  ///< cyclically reduced, and no proper power
    Form form;
  };

  Element() = default;
  explicit Element(Text constant) : tail_(std::move(constant)) {}
  /// The elements that commute with a reduced word, or 1 if that is empty.
  static Element centraliser(TextView text, Form form);

  const std::vector<Power>& powers() const { return powers_; }
  /// What follows the last power.
  const Text& tail() const { return tail_; }
  std::size_t size() const;

  void multiply(TextView constant) { parametric::multiply(tail_, constant); }
  void multiply(const Element& other);
  Element inverted() const;
  /// Its values on the line, in terms of the first unknown.
  Element on(const Line& line) const;

  /// For an element with a power: every point at which it is 1 lies on one of these lines.
  std::vector<Line> lines_of_zeros() const;

 private:
  void multiply(const Text& base, Form form);
  /// How many letters of a power with such an exponent can cancel against what lies on one side.
  std::size_t cover(std::size_t power, bool is_negative, bool is_before) const;

  std::vector<Power> powers_;
  Text tail_;
};

}  // namespace wordeq::parametric
