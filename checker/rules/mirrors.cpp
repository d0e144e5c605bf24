// The rules that know how a word and its mirror image are related.
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {

/// If w is the mirror image of a word of T, then ~w is that word.
Children mirror(Step& step) {
  WordTable& table = step.table;
  const Word word = step.membership().word;
  const Language language = step.arguments["language"].pick(step.automata);
  table.meter.charge(table.involution.size());
  Ranges swaps;
  for (const auto& [letter, partner] : table.involution) {
    swaps.push_back({letter.index, letter.index, partner.index});
  }
  const Language images = table.languages.reversed(with_letters(language, swaps, table));
  step.require(is_known_within(step, word, images),
               "the mirror image may have a value outside the language");
  step.goal.memberships.push_back({table.mirrored(word), language});
  return step.only_child();
}

/// A word that equals its mirror image is its first half, at most one letter, and the mirror image
/// of that half. The half and the letter together weigh no more than the word.
Children fold(Step& step) {
  const auto [left, right] = step.equation();
  step.require(left.size() == 1 && left[0].is_variable() && right == step.table.mirrored(left),
               "the sides are not a variable and its mirror image");
  const Variable x = left[0].variable();
  const Variable centre = step.goal.fresh(Kind::word, step.table);
  step.goal = step.with_word(Item::of(x), {Item::of(x), Item::of(centre), Item::mirror_of(x)});
  step.goal.constraints.push_back({1 - Term(centre)});
  return step.only_child();
}

/// A word of at most one letter is a letter that the involution moves, or its own mirror image.
Children single(Step& step) {
  LanguageTable& languages = step.table.languages;
  const Variable x = read_variable(step.arguments["variable"], Kind::word);
  step.prove_nonnegative(1 - Term(x), "the variable has at most one letter");
  Children children;
  std::vector<Language> moved;
  for (const auto& [letter, partner] : step.table.involution) {
    step.table.meter.charge(step.goal.size());
    children.push_back({step.with_word(Item::of(x), {letter})});
    moved.push_back(languages.range(letter.index, letter.index));
  }
  Substitution substitution(step.table);
  substitution.set_symmetric(x);
  children.push_back({step.goal.substituted(substitution)});
  const Language fixed = languages.difference(Language::any_letter, languages.unite(moved));
  children.back().goal.memberships.push_back({{Item::of(x)}, languages.loop(fixed, 0, 1)});
  return children;
}

}  // namespace checker::rules
