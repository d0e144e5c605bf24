#include "engines/bounded/encoding.hpp"

#include <algorithm>
#include <bit>
#include <cadical.hpp>
#include <utility>

namespace wordeq {
namespace {

constexpr int truth = 1;
constexpr std::uint64_t most_clauses = 2'000'000;
constexpr std::uint64_t work_per_clause = 30;

/// Counts the conflicts of a search, by the clauses that it learns, and ends it at a stop.
class Observer : public CaDiCaL::Terminator, public CaDiCaL::Learner {
 public:
  explicit Observer(const Stop& stop) : stop_(stop) {}

  bool terminate() override { return stop_.is_requested(); }
  bool learning(int /*size*/) override {
    ++conflicts;
    return false;
  }
  void learn(int /*literal*/) override {}

  std::uint64_t conflicts = 0;

 private:
  const Stop& stop_;
};

[[noreturn]] void give_up() {
  throw GaveUp("the bounded search has outgrown its clauses");
}

}  // namespace

int Encoding::Number::is(std::int64_t value) const {
  return value < range.low || value > range.high ? -truth
                                                 : first + 2 * static_cast<int>(value - range.low);
}

int Encoding::Number::is_at_most(std::int64_t value) const {
  if (value < range.low || value >= range.high) {
    return value < range.low ? -truth : truth;
  }
  return is(value) + 1;
}

Encoding::Encoding(std::size_t letters, const std::vector<Range>& lengths, Mode mode,
                   Budget& budget)
    : solver_(mode == Mode::real ? std::make_unique<CaDiCaL::Solver>() : nullptr),
      budget_(budget),
      letters_(letters),
      bits_(static_cast<int>(std::bit_width(letters - 1))) {
  if (solver_) {
    solver_->set("quiet", 1);
    solver_->set("phase", 0);
    solver_->add(truth);
    solver_->add(0);
  }
  for (const Range range : lengths) {
    lengths_.push_back(new_number(range));
    texts_.push_back(new_text(range.high));
  }
}

Encoding::~Encoding() = default;

int Encoding::new_literals(std::int64_t count) {
  if (literals_ + count > static_cast<std::int64_t>(most_clauses)) {
    give_up();
  }
  return std::exchange(literals_, literals_ + static_cast<int>(count)) + 1;
}

void Encoding::add_clause(std::initializer_list<int> literals) {
  budget_.spend(1);
  if (std::ranges::count(literals, truth) > 0) {
    return;
  }
  if (++clauses_ > most_clauses) {
    give_up();
  }
  if (!solver_) {
    budget_.spend(work_per_clause);
    return;
  }
  for (const int literal : literals) {
    if (literal != -truth) {
      solver_->add(literal);
    }
  }
  solver_->add(0);
}

Encoding::Number Encoding::new_number(Range range) {
  if (range.low > range.high) {
    add_clause({});
    return {range, 0};
  }
  const Number number{range, new_literals(2 * (range.high - range.low + 1))};
  for (std::int64_t value = range.low; value <= range.high; ++value) {
    add_clause({-number.is_at_most(value - 1), number.is_at_most(value)});
    add_clause({-number.is(value), number.is_at_most(value)});
    add_clause({-number.is(value), -number.is_at_most(value - 1)});
    add_clause({number.is(value), -number.is_at_most(value), number.is_at_most(value - 1)});
  }
  return number;
}

int Encoding::bit(Text text, std::int64_t position, int index) const {
  return text.first + static_cast<int>(position) * bits_ + index;
}

int Encoding::has_letter(Text text, std::int64_t position, std::size_t letter) {
  const auto signed_bit = [&](int index) {
    return ((letter >> static_cast<unsigned>(index)) & 1U) != 0 ? bit(text, position, index)
                                                                : -bit(text, position, index);
  };
  if (bits_ <= 1) {
    return bits_ == 0 ? truth : signed_bit(0);
  }
  int& literal =
      letter_literals_[static_cast<std::uint64_t>(bit(text, position, 0)) * letters_ + letter];
  if (literal == 0) {
    literal = new_literals(1);
    for (int index = 0; index < bits_; ++index) {
      add_clause({-literal, signed_bit(index)});
    }
  }
  return literal;
}

Encoding::Range Encoding::range_of(std::span<const Piece> pieces) const {
  Range sum{0, 0};
  for (const Piece& piece : pieces) {
    const auto size = static_cast<std::int64_t>(piece.letters.size());
    const Range range = size > 0 ? Range{size, size} : lengths_[piece.variable].range;
    sum = {sum.low + range.low, sum.high + range.high};
  }
  return sum;
}

void Encoding::add_equation(const std::array<Side, 2>& sides) {
  const Range left = range_of(sides[0]);
  const Range right = range_of(sides[1]);
  const Number total = new_number({std::max(left.low, right.low), std::min(left.high, right.high)});
  if (total.range.low <= total.range.high) {
    const Text text = new_text(total.range.high);
    add_side(sides[0], text, total);
    add_side(sides[1], text, total);
  }
}

/// Each piece starts at `start + offset`, where `start` is the end of the last variable before it.
void Encoding::add_side(const Side& side, Text text, const Number& total) {
  Number start = new_number({0, 0});
  std::int64_t offset = 0;
  Range rest = range_of(side);
  for (const Piece& piece : side) {
    const Range own = range_of({&piece, 1});
    rest = {rest.low - own.low, rest.high - own.high};
    if (!piece.letters.empty()) {
      add_letters(piece, text, start, offset);
      offset += own.low;
      continue;
    }
    const Number end =
        new_number({std::max(start.range.low + offset + own.low, total.range.low - rest.high),
                    std::min(start.range.high + offset + own.high, total.range.high - rest.low)});
    add_occurrence(piece, text, start, offset, end);
    start = end;
    offset = 0;
  }
  for (std::int64_t place = start.range.low; place <= start.range.high; ++place) {
    add_clause({-start.is(place), total.is(place + offset)});
    add_clause({start.is(place), -total.is(place + offset)});
  }
}

void Encoding::add_letters(const Piece& run, Text text, const Number& start, std::int64_t offset) {
  for (std::int64_t place = start.range.low; place <= start.range.high; ++place) {
    std::int64_t position = place + offset;
    for (const std::size_t letter : run.letters) {
      add_clause({-start.is(place), has_letter(text, position++, letter)});
    }
  }
}

Encoding::Text Encoding::text_of(const Piece& variable) {
  if (!variable.is_mirrored) {
    return texts_[variable.variable];
  }
  const auto [entry, is_new] = mirrored_texts_.try_emplace(variable.variable);
  return is_new ? entry->second = new_text(lengths_[variable.variable].range.high) : entry->second;
}

void Encoding::add_occurrence(const Piece& variable, Text text, const Number& start,
                              std::int64_t offset, const Number& end) {
  const Number& length = lengths_[variable.variable];
  const Text letters = text_of(variable);
  for (std::int64_t place = start.range.low; place <= start.range.high; ++place) {
    const std::int64_t from = place + offset;
    const std::int64_t longest = std::min(length.range.high, end.range.high - from);
    add_clause({-start.is(place), length.is_at_most(longest)});
    for (std::int64_t size = length.range.low; size <= longest; ++size) {
      add_clause({-start.is(place), -length.is(size), end.is(from + size)});
      add_clause({-start.is(place), length.is(size), -end.is(from + size)});
    }
    for (std::int64_t i = 0; i < longest; ++i) {
      for (int index = 0; index < bits_; ++index) {
        const int own = bit(letters, i, index);
        const int in_text = bit(text, from + i, index);
        add_clause({-start.is(place), length.is_at_most(i), own, -in_text});
        add_clause({-start.is(place), length.is_at_most(i), -own, in_text});
      }
    }
  }
}

void Encoding::exclude(const std::vector<std::pair<std::size_t, Range>>& box) {
  for (const auto& [variable, range] : box) {
    solver_->add(lengths_[variable].is_at_most(range.low - 1));
    solver_->add(-lengths_[variable].is_at_most(range.high));
  }
  solver_->add(0);
}

Encoding::Result Encoding::solve(std::uint64_t work) {
  // A conflict costs more in a larger formula. The factors are fitted to measured times.
  const std::uint64_t work_per_conflict = 3000 + clauses_ / 16;
  const std::uint64_t conflicts =
      std::clamp<std::uint64_t>(work / work_per_conflict, 100, 1U << 20U);
  Observer observer(budget_.stop());
  solver_->reserve(literals_);
  solver_->connect_terminator(&observer);
  solver_->connect_learner(&observer);
  solver_->limit("conflicts", static_cast<int>(conflicts));
  const int status = solver_->solve();
  solver_->disconnect_terminator();
  solver_->disconnect_learner();
  budget_.spend(clauses_ + observer.conflicts * work_per_conflict);
  constexpr int satisfiable = 10;
  return status == 0             ? Result::undecided
         : status == satisfiable ? Result::satisfiable
                                 : Result::unsatisfiable;
}

std::vector<std::size_t> Encoding::value(std::size_t variable) const {
  const auto holds = [&](int literal) {
    return (solver_->val(std::abs(literal)) > 0) == (literal > 0);
  };
  std::vector<std::size_t> letters;
  for (std::int64_t i = 0; !holds(lengths_[variable].is_at_most(i)); ++i) {
    std::size_t letter = 0;
    for (int index = bits_ - 1; index >= 0; --index) {
      letter = 2 * letter + (holds(bit(texts_[variable], i, index)) ? 1 : 0);
    }
    letters.push_back(letter < letters_ ? letter : 0);  // A code without a letter matches none.
  }
  return letters;
}

}  // namespace wordeq
