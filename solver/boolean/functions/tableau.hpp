// Rational feasibility of bounds that come and go: the simplex method of Dutertre and de Moura. A
// column is an unknown or a linear form. All bounds are integers, so only basic columns have
// fractions. A form has a row only while it may matter.
#pragma once

#include "boolean/conflicts.hpp"

namespace wordeq::functions {

using Column = std::uint32_t;

class Tableau {
 public:
  explicit Tableau(Budget& budget) : budget_(budget) {}

  /// The form has no constant. A length is at least 0 for no reason.
  Column column_of(const Term& form);

  /// The bound holds until `keep_before` is called with its `time` or less. Returns the reasons of
  /// a contradiction with the opposite bound.
  std::optional<Cube> bound(Column column, bool is_upper, const Integer& value, Literal reason,
                            std::size_t time);
  void keep_before(std::size_t time);
  /// Moves to values within all bounds, or returns the reasons why there are none.
  std::optional<Cube> solve();
  /// Removes the rows of forms that have no bound at present.
  void drop_idle_rows();

  /// Rounded down. For a form, that is done to each of its unknowns.
  Integer value(Column column) const;
  Integer value(Unknown unknown) const;
  bool is_integral(Unknown unknown) const;

 private:
  static constexpr std::uint32_t no_row = UINT32_MAX;

  struct Entry {
    Column column;
    Integer coefficient;
  };
  using Entries = std::vector<Entry>;  ///< sorted by column

  /// `denominator * basic` is the sum of the entries.
  struct Row {
    Column basic = 0;
    Integer denominator = 1;
    Entries entries{};
    bool is_suspect = false;
  };
  struct Bound {
    Integer value;
    Literal reason;
  };
  struct Variable {
    Entries form;                                  ///< empty for an unknown
    std::array<std::optional<Bound>, 2> bounds{};  ///< lower and upper
    Integer value{};                               ///< if it is basic, times the denominator
    std::uint32_t row = no_row;
    bool is_present = false;
    std::vector<std::uint32_t> rows{};  ///< those with an entry for it
  };
  struct Change {
    std::size_t time;
    Column column;
    bool is_upper;
    std::optional<Bound> before;
  };

  Column column_of(Unknown unknown);
  void add_row(Column column);
  void unlist(Column column, std::uint32_t row);
  void eliminate(std::uint32_t target, const Row& by);
  void recompute(std::uint32_t row);
  void suspect(std::uint32_t row);
  void move_to(Column column, const Integer& value);
  /// Whether the row's value is above its upper bound, if it is out of bounds.
  std::optional<bool> violation(const Row& row) const;
  std::optional<std::uint32_t> violated_row();
  void pivot(std::uint32_t id, Column entering, const Integer& value);

  Budget& budget_;
  std::vector<Variable> variables_;
  std::vector<Row> rows_;
  std::vector<std::uint32_t> free_rows_;
  std::vector<std::uint32_t> suspects_;  ///< all rows that may be out of bounds
  std::vector<Change> changes_;
  std::unordered_map<std::uint32_t, Column> unknowns_;
  std::unordered_multimap<Hash, std::pair<Term, Column>> forms_;
  Entries merged_;
};

}  // namespace wordeq::functions
