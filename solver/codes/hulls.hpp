// Whether a finite set of words is a code, and the bases of its hulls (Jeż, "Word equations:
// lecture notes", section 12.2). Words are bytes. In UTF-8 that cuts no character in two.
#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/budget.hpp"

namespace wordeq::codes {

using Words = std::set<std::string, std::less<>>;

/// Two different lists of words of the set that spell the same.
using Factorisations = std::array<std::vector<std::string>, 2>;

/// Nothing for a code. Otherwise there are as few factors as possible.
std::optional<Factorisations> double_factorisation(const Words& words, Budget& budget);

/// The least monoid that has the words, and whose base is a code, a prefix code, or a code for
/// infinite words too.
enum class Hull { free, prefix, omega };

Words base_of(Hull hull, Words words, Budget& budget);

}  // namespace wordeq::codes
