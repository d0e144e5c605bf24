// Uses equations as rules in both directions. In XYZ = YZX and XYYZ = YYZX, the first turns the
// second into XYYZ = YXYZ, which cancels to XY = YX. Levi's rules would never see that.
#include <algorithm>

#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

constexpr std::size_t largest_rewritten_goal = 160;
constexpr std::size_t most_spellings = 40;

/// A word that equals a side, and the replacement that made it from an earlier one.
struct Respelling {
  Word word;
  std::size_t parent = 0;
  std::size_t from = 0;
  std::size_t size = 0;
  std::size_t by = 0;
};

/// Breadth first. The first is the side itself.
std::vector<Respelling> respellings_of(const Derivation& derivation, Atom atom, std::size_t side) {
  const std::vector<Equation>& equations = derivation.goal().equations;
  std::vector<Respelling> found{{derivation.side(atom, side)}};
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Word word = found[next].word;
    derivation.workspace().budget.spend(10 + word.size() * equations.size());
    for (std::size_t rule = 0; rule < 2 * equations.size(); ++rule) {
      const Word& old = equations[rule / 2].at(rule % 2);
      if (old.empty() || (atom.is_equation() && atom.index == rule / 2)) {
        continue;
      }
      for (auto place = word.begin(); found.size() < most_spellings; ++place) {
        place = std::search(place, word.end(), old.begin(), old.end());
        if (place == word.end()) {
          break;
        }
        Word changed(word.begin(), place);
        append(changed, equations[rule / 2].at(1 - rule % 2));
        changed.insert(changed.end(), place + std::ssize(old), word.end());
        derivation.workspace().budget.spend(20 + found.size());
        if (std::ranges::count(found, changed, &Respelling::word) == 0) {
          found.push_back(
              {std::move(changed), next, std::size_t(place - word.begin()), old.size(), rule / 2});
        }
      }
    }
  }
  return found;
}

std::size_t size_after_cancelling(WordView left, WordView right) {
  const std::size_t front = common_size(left, right, End::front);
  const std::size_t back = common_size(left.subspan(front), right.subspan(front), End::back);
  return left.size() + right.size() - 2 * (front + back);
}

bool rewrite_atom(Derivation& derivation, Atom atom) {
  const std::array sides{respellings_of(derivation, atom, 0), respellings_of(derivation, atom, 1)};
  derivation.workspace().budget.spend(2 * sides[0].size() * sides[1].size());
  std::array<std::size_t, 2> best{};
  std::size_t least = SIZE_MAX;
  for (std::size_t i = 0; i < sides[0].size(); ++i) {
    for (std::size_t j = 0; j < sides[1].size(); ++j) {
      if (const std::size_t size = size_after_cancelling(sides[0][i].word, sides[1][j].word);
          size < least) {
        least = size;
        best = {i, j};
      }
    }
  }
  for (std::size_t side = 0; side < 2; ++side) {
    std::vector<const Respelling*> path;
    for (std::size_t i = best.at(side); i != 0; i = sides.at(side)[i].parent) {
      path.push_back(&sides.at(side)[i]);
    }
    for (auto step = path.rbegin(); step != path.rend(); ++step) {
      derivation.exchange({atom, side, {(*step)->from}, (*step)->size}, (*step)->by);
    }
  }
  return best[0] + best[1] > 0;
}

}  // namespace

bool rewrite_by_equations(Derivation& derivation) {
  const Goal& goal = derivation.goal();
  if (goal.equations.empty() || goal.size() > largest_rewritten_goal) {
    return false;
  }
  for (std::size_t i = goal.equations.size(); i-- > 0;) {
    if (rewrite_atom(derivation, i)) {
      return true;
    }
  }
  for (std::size_t i = 0; i < goal.disequations.size(); ++i) {
    if (rewrite_atom(derivation, Atom::disequation(i))) {
      return true;
    }
  }
  return false;
}

}  // namespace wordeq
