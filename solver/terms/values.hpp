// Solutions as compressed trees: how they are read off a search, printed, and certified.
#pragma once

#include <string>

#include "terms/rules.hpp"

namespace wordeq::terms {

/// A variable that was never set is a constant, or a hole.
class Values {
 public:
  explicit Values(Ground ground) : ground_(ground) {}

  /// For a context or an open variable, the value may be without a hole only if it is open.
  void set(Kind kind, std::uint32_t variable, Tree value) {
    values_[{kind == Kind::term_variable, variable}] = value;
  }
  Tree of(Kind kind, std::uint32_t variable) const;
  /// Turns a solution of the goal after the changes into one of the goal before them.
  void undo(const std::vector<Images>& changes);
  /// The same for all the changes from the first goal of a search to this one.
  void undo_path(const auto& goals, std::size_t id) {
    for (; id != 0; id = goals[id].parent) {
      undo(goals[id].branch.changes);
    }
    undo(goals[0].branch.changes);
  }

  /// One for each variable of the problem.
  Trees listed(const Problem& problem) const;

 private:
  Ground ground_;
  std::map<std::pair<bool, std::uint32_t>, Tree> values_;
};

/// The values are listed as the variables are, and have only symbols of the problem.
std::string claim_of(const Problem& problem, const Trees& values, Ground ground);
/// One line for each variable, followed by the definitions that those lines use.
std::string text_of(const Problem& problem, const Trees& values, Ground ground);

}  // namespace wordeq::terms
