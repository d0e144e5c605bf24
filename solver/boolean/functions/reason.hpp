// Why some cells of a layout come together, said of all lengths at which they would. Positions are
// terms in the lengths and in one free position, which is projected away at the end.
#pragma once

#include "boolean/conflicts.hpp"
#include "boolean/functions/layout.hpp"

namespace wordeq::functions {

/// The literals cannot hold at any lengths where all the conditions are at least 0.
struct Clash {
  /// A window on the words of one of the literals.
  struct Look {
    Literal literal;
    const Word* first_word;
    std::vector<Window::Side> sides;
  };

  Cube literals;
  std::vector<Term> conditions;
  std::vector<Look> looks;  ///< at all the letters that matter
};

class Reason {
 public:
  static constexpr Unknown free_position{Unknown::Kind::slack, 0};

  Reason(const Layout& layout, const Store& store, Budget& budget)
      : layout_(layout), store_(store), budget_(budget) {}

  /// The line's literal becomes part of the reason. Returns the line's length.
  Term use(std::size_t line);
  void need(Term nonnegative) { conditions_.push_back(std::move(nonnegative)); }
  void need_zero(const Term& term);

  /// Needs `position` to lie in the same symbol as the place. Returns the offset within that.
  Term enter(Place place, const Term& position);
  /// From the offset of the paths' start, the position of a place in the same class.
  Term follow(const Layout::Paths& paths, Term offset, Place target);

  /// Notes letters that matter. For one place of an equation, that covers both sides.
  void look(std::size_t line, std::vector<Window::Side> sides);
  void look(Place place, const Term& position);

  /// A term for the free position that meets the conditions at the layout's lengths.
  Term best_position() const;
  Clash clash();

 private:
  Term length_before(Place place) const;
  void drop_implied();

  /// Turns an offset in the symbol there into one in its variable, and back.
  Term turned(Place place, const Term& offset) const;

  const Layout& layout_;
  const Store& store_;
  Budget& budget_;
  Indices lines_;
  std::vector<Term> conditions_;
  std::vector<Clash::Look> looks_;
};

}  // namespace wordeq::functions
