// Rules for words that are too long to be taken apart item by item.
#include <algorithm>

#include "core/equality.hpp"
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

/// Gives the i-th variable of two linear words the value M^i, for an M above twice the sum of their
/// lengths where every variable is 1.
Substitution test_point(const Word& both, WordTable& table) {
  const mpz_class base = 2 * table.length(both).norm() + 1;
  Substitution point(table);
  Term value = 1;
  for (const Variable variable : table.variables(both)) {
    value = value.times(base, table.meter);
    point.set_number(variable, value);
  }
  return point;
}

/// The letters of `word` from place `from` up to the first other item.
Word letters_from(const Word& word, std::size_t from) {
  const WordView rest = WordView(word).subspan(from);
  return {rest.begin(),
          std::find_if(rest.begin(), rest.end(), [](Item i) { return !i.is_letter(); })};
}

/// For each place, the length of the longest prefix of `word` that occurs there. What is known from
/// the match that reaches farthest is not compared again, so this takes linear time.
std::vector<std::size_t> prefix_matches(const Word& word) {
  std::vector<std::size_t> matches(word.size());
  for (std::size_t place = 1, farthest = 0; place < word.size(); ++place) {
    const std::size_t reach = farthest + matches[farthest];
    std::size_t& length = matches[place];
    length = place < reach ? std::min(matches[place - farthest], reach - place) : 0;
    while (place + length < word.size() && word[length] == word[place + length]) {
      ++length;
    }
    farthest = place + length > reach ? place : farthest;
  }
  return matches;
}

/// For X B u = A v and each length below 2|A|, whether what follows X fits into AAA... there.
std::vector<bool> possible_lengths(const Word& own, const Word& a) {
  const Word b = letters_from(own, 1);
  const bool is_repeated = own.size() > b.size() + 1 && own[b.size() + 1] == own[0];
  const std::vector<std::size_t> matches = prefix_matches(slice(b + a, 0, a.size()) + a + a);
  std::vector<bool> is_possible;
  for (std::size_t length = 0; length < 2 * a.size(); ++length) {
    const std::size_t following = std::min(a.size(), b.size() + (is_repeated ? length : 0));
    is_possible.push_back(matches[a.size() + length % a.size()] >= following);
  }
  return is_possible;
}

/// The case of a progression, whose lengths are struck off `is_left`.
Goal progression_case(Step& step, Json json, const Word& a, std::vector<bool>& is_left) {
  const auto [first, stride, count] = read_progression(json);
  const bool is_endless = count == unbounded;
  const std::size_t bound = 2 * a.size();
  json.require(first < bound && stride < bound && (is_endless || first + stride * count < bound),
               "the progression goes too far");
  const std::size_t start = first.get_ui();
  const std::size_t period = stride.get_ui();
  json.require(!is_endless || a.size() % period == 0,
               "the period does not divide the run's length");
  const std::size_t end = start + (is_endless ? a.size() : period * count.get_ui());
  step.table.meter.charge(2 * bound);
  const auto part = [&](std::size_t from, std::size_t to) {
    Word letters;
    for (std::size_t place = from; place < to; ++place) {
      letters.push_back(a[place % a.size()]);
    }
    return letters;
  };
  json.require(part(start + period, end) == part(start, std::max(end, period) - period),
               "the prefixes do not have this period");
  const std::size_t last = is_endless ? bound - 1 : std::min(end, a.size() - 1);
  for (std::size_t length = start; length <= last; length += period) {
    is_left[length] = false;
  }
  const Variable fresh = step.goal.fresh(Kind::exponent, step.table);
  const Word value =
      step.table.power(part(0, start), 1) + step.table.power(part(start, start + period), fresh);
  Goal goal = step.with_word(step.equation().at(step.side())[0], value);
  if (!is_endless) {
    goal.constraints.push_back({Term(count) - fresh});
  }
  return goal;
}

}  // namespace

/// Linear words that are equal at their test point are equal everywhere (docs/rules.md has the
/// lemma), so no value changes. No exponent of a linear word is ever negative.
Children rewrite(Step& step) {
  const auto [before, stretch, rest] = step.parts();
  const Word into = read_word(step.arguments["into"], step.powers);
  const Word both = stretch + into;
  step.require(step.table.is_linear(both), "a word is not linear");
  Substitution point = test_point(both, step.table);
  const std::vector<std::size_t> texts =
      identify({point.apply(stretch), point.apply(into)}, step.table);
  step.require(texts[0] == texts[1], "the words differ");
  step.word() = before + into + rest;
  return step.only_child();
}

/// A part of one side is a factor of the other.
Children absent(Step& step) {
  step.require(step.atom() == Step::Atom::equation, "the atom is not an equation");
  const Word stretch = step.parts()[1];
  const Word& other = step.equation().at(1 - step.side());
  const Word both = stretch + other;
  step.require(step.table.is_constant(both) && step.table.is_linear(both),
               "a word is not constant and linear");
  step.require(!is_factor(stretch, other, step.table), "the stretch occurs in the other side");
  return {};
}

/// X B u = A v, where v is empty or starts with X. Then X and AX are prefixes of AAA..., so the |A|
/// letters after X are known from |X|. From |A| on they repeat with the period |A|, and so does a
/// progression without a bound. The fresh exponent weighs no more than X did.
Children prefixes(Step& step) {
  const Word& own = step.equation().at(step.side());
  const Word& other = step.equation().at(1 - step.side());
  step.table.meter.charge(8 * (own.size() + other.size()));
  step.require(!own.empty() && own[0].is_variable(), "the side does not start with a variable");
  const Word a = letters_from(other, 0);
  step.require(!a.empty(), "the other side does not start with a letter");
  step.require(a.size() == other.size() || other[a.size()] == own[0],
               "the variable does not follow the run");
  std::vector<bool> is_left = possible_lengths(own, a);
  Children children;
  for (const Json progression : step.arguments["progressions"].elements()) {
    children.push_back({progression_case(step, progression, a, is_left)});
  }
  step.require(std::find(is_left.begin(), is_left.end(), true) == is_left.end(),
               "a possible length is in no progression");
  return children;
}

}  // namespace checker::rules
