// Rules about regular languages. They rest on K(w), a language that has the value of the word w in
// every solution of the goal.
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

/// True if K(word) holds just the word's value.
bool is_exact(Step& step, const Word& word) {
  return word.size() <= 1 && step.table.is_constant(word);
}

/// The language that the step's atom puts its side into.
Language language_of_side(Step& step) {
  if (step.atom() == Step::Atom::membership) {
    return step.membership().language;
  }
  const Word& other = step.sides().at(1 - step.side());
  if (step.atom() == Step::Atom::disequation) {
    step.require(step.table.is_constant(other), "the other side is not constant");
    return step.table.languages.complement(step.table.singleton(other));
  }
  std::vector<Language> factors;
  for (const Item item : other) {
    factors.push_back(known(step, {item}));
  }
  return step.table.languages.product(factors);
}

/// What is left of the words of `language` after a word of K(x) for each item x in turn.
Language after_items(Step& step, Language language, const Word& items) {
  for (const Item item : items) {
    const Word word{item};
    language = is_exact(step, word) ? step.table.derivative(language, word)
                                    : step.table.languages.quotient(language, known(step, word));
  }
  return language;
}

/// True if no word of `language` is a word of K(stretch) that is not `covered`, followed by a word
/// of K(x) for each item x of `rest`.
bool leaves_nothing(Step& step, Language language, const Word& stretch, Language covered,
                    const Word& rest) {
  LanguageTable& languages = step.table.languages;
  if (is_exact(step, stretch)) {
    return step.table.is_in(stretch, covered) ||
           !languages.has_empty_word(after_items(step, language, stretch + rest));
  }
  const Language missed = languages.difference(known(step, stretch), covered);
  if (rest.empty()) {
    return languages.is_empty(languages.intersect({language, missed}));
  }
  return !languages.has_empty_word(after_items(step, languages.quotient(language, missed), rest));
}

/// Adds that `length` is in the progression.
void confine(Goal& goal, const Term& length, const Progression& progression, WordTable& table) {
  table.meter.charge(3 * length.size());
  Term steps = length - progression.start;
  if (progression.period != 1) {
    const Term fresh = goal.fresh(Kind::integer, table);
    goal.constraints.push_back({steps - fresh.times(progression.period, table.meter), true});
    steps = fresh;
  }
  goal.constraints.push_back({steps});
  if (progression.count != unbounded) {
    goal.constraints.push_back({Term(progression.count) - steps});
  }
}

}  // namespace

/// Every membership of the word holds, and a power of b is in b*. Ignoring a membership
/// only makes K larger.
Language known(Step& step, const Word& word) {
  WordTable& table = step.table;
  if (is_exact(step, word)) {
    return table.singleton(word);
  }
  const std::vector<Membership>& memberships = step.goal.memberships;
  const std::vector<bool> is_ignored = step.listed("ignoring", memberships.size());
  std::vector<Language> bounds;
  for (std::size_t i = 0; i < memberships.size(); ++i) {
    table.meter.charge(memberships[i].word.size() == word.size() ? word.size() : 1);
    if (!is_ignored[i] && memberships[i].word == word) {
      bounds.push_back(memberships[i].language);
    }
  }
  if (word.size() == 1 && word[0].is_power() && table.is_constant(table[word[0]].base)) {
    bounds.push_back(table.languages.star(table.singleton(table[word[0]].base)));
  }
  return table.languages.intersect(bounds);
}

Progression read_progression(Json json) {
  const std::vector<Json> numbers = json.elements();
  json.require(numbers.size() == 3, "expected a progression: [start, period, count]");
  const bool is_endless = numbers[2].is_null();
  Progression read{numbers[0].integer(), numbers[1].integer(),
                   is_endless ? mpz_class(unbounded) : numbers[2].integer()};
  json.require(read.start >= 0 && read.period >= 1 && (is_endless || read.count >= 0),
               "a number of the progression is too small");
  return read;
}

bool is_known_within(Step& step, const Word& word, Language language) {
  return is_exact(step, word) ? step.table.is_in(word, language)
                              : step.table.languages.is_subset(known(step, word), language);
}

/// The side usv has its value in R, and each part in its own K. If that leaves no room for a value
/// of s outside the listed languages, then s is in one of them.
Children regular(Step& step) {
  const auto [before, stretch, rest] = step.parts();
  std::vector<Language> listed;
  for (const Json index : step.arguments["languages"].elements()) {
    listed.push_back(index.pick(step.automata));
  }
  const Language start = after_items(step, language_of_side(step), before);
  step.require(leaves_nothing(step, start, stretch, step.table.languages.unite(listed), rest),
               "the stretch may have a value outside the languages");
  Children children = step.copies(listed.size());
  for (std::size_t i = 0; i < listed.size(); ++i) {
    children[i].goal.memberships.push_back({stretch, listed[i]});
  }
  return children;
}

/// The value of w is in K(w), so its length is that of a word of K(w).
Children lengths(Step& step) {
  LanguageTable& languages = step.table.languages;
  const auto letters = [&](const mpz_class& count) {
    return languages.loop(Language::any_letter, count, count);
  };
  const Word& word = step.membership().word;
  const std::vector<Json> listed = step.arguments["progressions"].elements();
  Children children = step.copies(listed.size());
  std::vector<Language> covered;
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const Progression progression = read_progression(listed[i]);
    confine(children[i].goal, step.table.length(word), progression, step.table);
    const Language periods = languages.loop(letters(progression.period), 0, progression.count);
    covered.push_back(languages.product(letters(progression.start), periods));
  }
  step.require(is_known_within(step, word, languages.unite(covered)),
               "the word may have a length outside the progressions");
  return children;
}

/// If X is pws, the new X is w, which is lighter by |ps|. If X is p r^n s, then n weighs no more
/// than X did, or r is empty and n does not occur.
Children unfold(Step& step) {
  WordTable& table = step.table;
  const Variable variable = read_variable(step.arguments["variable"], Kind::word);
  const Word prefix = read_letters(step.arguments["prefix"]);
  const Word suffix = read_letters(step.arguments["suffix"]);
  const std::optional<Json> root = step.arguments.find("root");
  Word middle{Item::of(variable)};
  Language middles = Language::all;
  if (root) {
    const Word base = read_letters(*root);
    middle = table.power(base, step.goal.fresh(Kind::exponent, table));
    middles = table.languages.star(table.singleton(base));
  }
  const Language shape =
      table.languages.product({table.singleton(prefix), middles, table.singleton(suffix)});
  step.require(is_known_within(step, {Item::of(variable)}, shape),
               "the variable may have a value of another shape");
  step.goal = step.with_word(Item::of(variable), prefix + middle + suffix);
  return step.only_child(!root && prefix.size() + suffix.size() > 0);
}

}  // namespace checker::rules
