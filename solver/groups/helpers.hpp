// The values of the helpers that the reduction of a group problem has brought in.
#pragma once

#include "proof/solution.hpp"
#include "words/free_group.hpp"

namespace wordeq {

/// Their number, with the helpers.
inline std::size_t variables_in(const Group& group) {
  return group.ranks.size() + 3 * group.cancellations.size();
}

/// `words` has a value for each variable that is no helper, in order.
FreeGroup::Values by_number(const Group& group, std::span<const Word> words);

/// The solution with these reduced words for the variables, and the helpers that go with them.
Solution with_helpers(const Group& group, const FreeGroup::Values& values, Workspace& workspace);

/// For `words` whose only unknown is the exponent n0: a guess at such words for all variables, by
/// their numbers. They start at a later member of the family.
std::optional<std::vector<Word>> growing_with_helpers(const Group& group,
                                                      std::span<const Word> words,
                                                      Workspace& workspace);

}  // namespace wordeq
