// What a variable and its mirror image say about each other without a case distinction.
#include "engines/simplify/simplify.hpp"

namespace wordeq {

bool is_palindrome_equation(const Equation& sides) {
  return sides[0].size() == 1 && sides[1].size() == 1 && sides[0][0].is_variable() &&
         sides[1][0] == sides[0][0].mirrored();
}

bool settle_mirrors(Derivation& derivation) {
  const Goal& goal = derivation.goal();
  const Store& store = derivation.store();
  if (!goal.has_mirrors(store)) {
    return false;
  }
  const auto is_short = [&](Symbol symbol) {
    return derivation.knows(1 - Term(symbol.variable()));
  };
  for (std::size_t i = 0; i < goal.equations.size(); ++i) {
    if (!is_palindrome_equation(goal.equations[i])) {
      continue;
    }
    if (is_short(goal.equations[i][0][0])) {
      derivation.single_by(i);
    } else {
      derivation.fold(i);
    }
    return true;
  }
  if (!store.involution().partners().empty()) {
    return false;
  }
  std::optional<Unknown> letter;
  goal.for_each_word([&](const Word& word) {
    for (const Symbol symbol : word) {
      letter = !letter && symbol.is_mirrored() && is_short(symbol) ? symbol.variable() : letter;
    }
  });
  if (letter) {
    derivation.enter(derivation.single(*letter).front());
  }
  return letter.has_value();
}

}  // namespace wordeq
