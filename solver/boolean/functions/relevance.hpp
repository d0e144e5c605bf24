// Chooses decisions by going down from the assertions, and so finds the atoms that are enough to
// make them true. The definition of a variable counts only once such an atom mentions it.
#pragma once

#include "boolean/functions/skeleton.hpp"

namespace wordeq::functions {

class Relevance {
 public:
  Relevance(Skeleton& skeleton, Budget& budget) : skeleton_(skeleton), budget_(budget) {}

  /// Each `root` is true in every model. It matters always, or when an unknown or an atom does.
  void require(Literal root);
  void attach(Unknown trigger, Literal root);
  void attach(Literal trigger, Literal root);
  void attach(Unknown trigger, const Unknowns& operands);

  /// Forgets what rests on the trail beyond this size.
  void rewind(std::size_t size);
  /// Nothing if all that matters is true because of `atoms`.
  std::optional<Literal> next_decision();

  const Cube& atoms() const { return atoms_; }
  /// Those of the atoms, and the operands of those that are results. They are not sorted.
  const std::vector<Unknown>& unknowns() const { return unknowns_; }

 private:
  struct Checkpoint {
    std::size_t trail;
    std::size_t agenda;
    std::size_t done;
    std::size_t atoms;
    std::size_t unknowns;
  };
  struct Attachments {
    std::vector<Literal> roots;
    Unknowns operands;
    bool is_reached = false;
  };

  void restore(const Checkpoint& checkpoint);
  void reach(Literal literal);
  void reach_atom(Literal literal);
  bool is_reached(Literal literal) const;
  /// A part of the negated conjunction that is false, or else the best one to make false.
  Literal cause(Literal negated) const;
  int outlook(Literal literal, int depth) const;

  Skeleton& skeleton_;
  Budget& budget_;
  std::vector<Literal> roots_;
  std::unordered_map<std::uint32_t, Attachments> by_unknown_;
  std::unordered_multimap<Literal, Literal> by_literal_;
  bool has_changed_ = true;

  std::vector<Literal> agenda_;  ///< true literals that need a cause
  std::size_t done_ = 0;
  std::vector<bool> is_reached_;
  Cube atoms_;
  std::vector<Unknown> unknowns_;
  std::vector<Checkpoint> checkpoints_;
};

}  // namespace wordeq::functions
