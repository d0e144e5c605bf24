// The rules that know how a word and its mirror image are related.
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

/// The X of the step's equation, whose sides must be X and ~X in either order.
Variable symmetric_variable(Step& step) {
  const auto& [left, right] = step.equation();
  step.require(left.size() == 1 && left[0].is_variable() && right == step.table.mirrored(left),
               "the sides are not a variable and its mirror image");
  return left[0].variable();
}

/// The words of one letter that the goal's involution does not move.
Language fixed_letters(Step& step) {
  LanguageTable& languages = step.table.languages;
  std::vector<Language> moved;
  for (const auto& [letter, partner] : step.table.involution) {
    moved.push_back(languages.range(letter.index, letter.index));
  }
  if (const NewLetters added = step.goal.new_letters; added.count > 0) {
    moved.push_back(languages.range(added.first, added.end() - 1));
  }
  return languages.difference(Language::any_letter, languages.unite(moved));
}

}  // namespace

/// If w is the mirror image of a word of T, then ~w is that word.
Children mirror(Step& step) {
  WordTable& table = step.table;
  const Word word = step.membership().word;
  const Language language = step.arguments["language"].pick(step.automata);
  Ranges swaps;
  for (const Item letter : table.moved_letters()) {
    swaps.push_back({letter.index, letter.index, table.partner(letter).index});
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
  const Variable x = symmetric_variable(step);
  const Variable centre = step.goal.fresh(Kind::word, step.table);
  step.goal = step.with_word(Item::of(x), {Item::of(x), Item::of(centre), Item::mirror_of(x)});
  step.goal.constraints.push_back({1 - Term(centre)});
  return step.only_child();
}

/// A word of at most one letter is a letter that the involution moves, or its own mirror image. The
/// equation X = ~X leaves only the last case.
Children single(Step& step) {
  const Variable x = read_variable(step.arguments["variable"], Kind::word);
  step.prove_nonnegative(1 - Term(x), "the variable has at most one letter");
  Children children;
  if (step.arguments.find("equation")) {
    step.require(symmetric_variable(step) == x, "the equation is about another variable");
  } else {
    for (const Item letter : step.table.moved_letters()) {
      step.table.meter.charge(step.goal.size());
      children.push_back({step.with_word(Item::of(x), {letter})});
    }
  }
  Substitution substitution(step.table);
  substitution.set_symmetric(x);
  children.push_back({step.goal.substituted(substitution)});
  const Language fixed_or_empty = step.table.languages.loop(fixed_letters(step), 0, 1);
  children.back().goal.memberships.push_back({{Item::of(x)}, fixed_or_empty});
  return children;
}

}  // namespace checker::rules
