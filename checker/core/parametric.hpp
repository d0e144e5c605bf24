// Words w₀ c₁^φ₁ w₁ … cₖ^φₖ wₖ over a free group, whose exponents are linear forms in two unknown
// integers. Each root cₗ is cyclically reduced and no proper power, so its powers run along a line
// of the tree. docs/rules.md has the argument under "One variable".
#pragma once

#include <compare>
#include <map>

#include "core/elements.hpp"

namespace checker {

/// The coefficients of the unknowns i and j.
struct Form {
  long of_i = 0;
  long of_j = 0;

  Form times(long factor) const { return {factor * of_i, factor * of_j}; }
  bool is_zero() const { return of_i == 0 && of_j == 0; }
  auto operator<=>(const Form&) const = default;
};

/// The integers from `least` to `most`, among which is 0.
struct Interval {
  long least = 0;
  long most = 0;
};

/// It starts as 1, and grows at its end. No form is 0, and neighbouring powers run along different
/// lines. The roots are views, which must outlive it.
class Parametric {
 public:
  explicit Parametric(Meter& meter);

  void multiply(Path constant);
  /// A power of an empty root is 1.
  void multiply(Path root, Form form);
  void multiply(const Parametric& other);
  void multiply_by_inverse(const Parametric& other);

  std::size_t power_count() const { return powers_.size(); }
  /// True if it shows that the word is 1 for all i and j.
  bool is_one() const { return powers_.empty() && edges_.empty(); }
  /// The element that has this number in the place of each form.
  Element with_copies(long copies) const;

  /// Forms whose coefficients are coprime. If the word has a power and is 1, then one of them has a
  /// value in its interval.
  std::map<Form, Interval> small_forms() const;
  /// The word for those i and j that give such a form this value. It has one unknown less.
  Parametric where(Form form, long value) const;

 private:
  struct Factor {
    Path root;
    Form form;
    std::size_t place;  ///< so many edges of constants come before it
  };

  /// The constant before the power with this index, or after the last.
  Path constant(std::size_t index) const;
  void multiply_by_copies(Path root, long copies);
  void merge_into_last(Form form);
  long most_covered(std::size_t index, Path direction) const;

  Meter* meter_;
  std::vector<Edge> edges_;  ///< of all the constants in a row. Each constant is reduced
  std::vector<Factor> powers_;
};

}  // namespace checker
