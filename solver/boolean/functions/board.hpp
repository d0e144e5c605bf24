// The atoms about words at fixed lengths: which letters each class of cells can have, and the
// clashes that show without trying any.
#pragma once

#include "boolean/functions/reason.hpp"
#include "boolean/functions/skeleton.hpp"

namespace wordeq::functions {

class Board {
 public:
  /// A membership, or a disequation with a constant.
  struct Regular {
    std::size_t line;
    const Profile* profile;
  };

  /// The atoms' lengths fit. Those that the skeleton has not spelled out are left out.
  Board(const Cube& atoms, const Point& lengths, Skeleton& skeleton, Store& store, Budget& budget);

  const std::vector<Clash>& clashes() const { return clashes_; }
  /// Atoms that ask for a factor or a difference that has no place yet.
  const Cube& in_need_of_witness() const { return in_need_; }

  Layout& layout() { return layout_; }
  const std::vector<Regular>& regulars() const { return regulars_; }
  /// For each disequation with equally long sides, the first of their two lines.
  const Indices& disequations() const { return disequations_; }
  LetterSet letters_of(Cell cell);

  /// A term for the position at which the pattern occurs in the text. It tries to be one for other
  /// lengths too.
  Term place_of(const Word& text, const Word& pattern, std::size_t position);

 private:
  /// What a place needs in order to restrict its cell.
  enum class Anchor : std::uint8_t { letter_across, anywhere, alone, front, back };

  struct Fact {
    Place place;
    LetterSet letters;
    Anchor anchor;
  };
  /// The facts about a class, by their distance from one of its cells.
  struct Survey {
    Layout::Paths paths;
    std::vector<Fact> facts;
  };
  using Enough = std::function<bool(LetterSet)>;

  void add_atom(Literal literal, const Skeleton::Meaning& meaning, Indices& equations);
  void note_letters(std::size_t line);
  void note_profile(const Regular& regular);
  void note(const Fact& fact);
  void check(const Regular& regular);
  void check_disequation(std::size_t line);

  bool is_new_clash(std::size_t line);
  Survey survey(Cell cell);
  void anchor(Reason& reason, const Fact& fact, const Term& position);
  /// Adds why the letters at the place are within a set that is enough, and returns that set.
  LetterSet explain(Reason& reason, Place place, const Term& position, const Enough& is_enough);
  void explain_length(const Regular& regular);
  void explain_run(const Regular& regular, std::vector<LetterSet> letters, std::size_t end);
  std::optional<std::size_t> failure(const Automaton& automaton, std::span<const LetterSet> letters,
                                     bool starts_anywhere, bool ends_anywhere);

  Store& store_;
  Budget& budget_;
  LetterSets& sets_;
  Layout layout_;
  std::vector<Regular> regulars_;
  Indices disequations_;
  std::vector<Fact> facts_;
  std::vector<LetterSet> letters_;  ///< by class
  std::vector<Clash> clashes_;
  Cube blamed_;  ///< the literal that each clash was found at
  Cube in_need_;
  std::deque<Word> spelled_;
};

}  // namespace wordeq::functions
