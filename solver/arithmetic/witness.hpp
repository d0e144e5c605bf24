// Diophantine witnesses: refutations of integer constraints by sums, rounding and splits.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "arithmetic/term.hpp"

namespace wordeq {

/// Something that a witness may rely on.
struct Premise {
  enum class Source : std::uint8_t {
    constraint,  ///< the goal's constraint `index`
    length,      ///< the sides of the goal's equation `index` are equally long
    fact,        ///< an assumption or an earlier line of the witness
    natural,     ///< `unknown` is at least 0
  };

  Source source = Source::fact;
  std::size_t index = 0;
  Unknown unknown{};
};

struct Witness {
  struct Summand {
    Integer multiplier;
    Premise premise;
  };
  /// Each line is a sum, rounded. Without a split, the last is a contradiction.
  std::vector<std::vector<Summand>> lines;
  std::optional<Term> split;
  /// For a split, the witnesses under `split <= 0` and under `split >= 1`.
  std::vector<Witness> branches;

  /// The indices of the premises from this source, with repeats.
  std::vector<std::size_t> used(Premise::Source source) const;
};

enum class LineId : std::uint32_t {};

/// A term that is known to be at least 0, or to be 0, and the line that says so.
struct Row {
  Term term;
  LineId line{};
};

/// Remembers how each row came about. A log that is switched off costs nothing.
class ProofLog {
 public:
  using Sum = std::vector<std::pair<Integer, LineId>>;

  /// How a case was closed: by the line `contradiction`, or by a split.
  struct Closure {
    LineId contradiction{};
    std::optional<Term> split;
    std::vector<Closure> branches;
    LineId assumed{};  ///< for a branch
  };

  explicit ProofLog(bool is_on) : is_on_(is_on) {}

  bool is_on() const { return is_on_; }
  LineId given(const Premise& premise);
  /// A line that a Closure, or the caller of `witness`, will name as assumed.
  LineId assumption() { return given({}); }
  /// The rounded sum.
  LineId combine(Sum sum);

  /// Only the lines that the closure needs.
  Witness witness(const Closure& closure, std::optional<LineId> assumed) const;
  Witness witness(const Closure& closure, std::span<const LineId> assumed) const;

 private:
  struct Line {
    Premise premise;
    Sum sum;  ///< empty for a premise
  };
  using Facts = std::map<LineId, std::size_t>;

  Witness extract(const Closure& closure, Facts facts) const;
  std::vector<Witness::Summand> summands(const Sum& sum, const Facts& facts) const;
  const Line& operator[](LineId id) const { return lines_[static_cast<std::size_t>(id)]; }

  bool is_on_;
  std::vector<Line> lines_;
};

}  // namespace wordeq
