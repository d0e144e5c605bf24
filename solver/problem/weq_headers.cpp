#include "problem/weq_headers.hpp"

#include <algorithm>

namespace wordeq {
namespace {

/// The automaton of the reduced words grows with the square of the number of generators.
constexpr std::size_t most_universals = 100;

bool is_at_letters(const WeqLine& line) {
  return line.is_next(WeqToken::Type::letters) && line.next().text != "ε";
}

Word listed_letters(WeqLine& line) {
  Word letters;
  while (is_at_letters(line)) {
    append(letters, line.take().letters);
  }
  return letters;
}

}  // namespace

bool WeqHeaders::read(WeqLine& line, bool follows_fact) {
  const WeqToken keyword = line.next();
  const bool is_prefix = line.accept("forall") || line.accept("exists");
  if (!is_prefix && !line.accept("alphabet") && !line.accept("involution") &&
      !line.accept("group")) {
    return false;
  }
  const std::string name = is_prefix ? "a prefix of quantifiers" : "'" + keyword.text + "'";
  if (follows_fact || !seen_.insert(is_prefix ? "" : keyword.text).second) {
    line.fail(keyword.place, name + " comes once, before the first fact");
  }
  if (seen_.contains("group") && (seen_.contains("alphabet") || seen_.contains("involution"))) {
    line.fail(keyword.place, "a 'group' has its own alphabet and involution");
  }
  if (is_prefix && !group) {
    line.fail(keyword.place, name + " needs a 'group' line before it");
  }
  if (is_prefix) {
    read_prefix(line, keyword.text == "forall");
  } else if (keyword.text == "alphabet") {
    read_alphabet(line);
  } else if (keyword.text == "group") {
    read_group(line);
  } else {
    read_involution(line);
  }
  return true;
}

void WeqHeaders::read_alphabet(WeqLine& line) {
  std::vector<Language> letters;
  for (const Symbol letter : listed_letters(line)) {
    letters.push_back(languages_.range(letter.index(), letter.index()));
  }
  line.expect(!letters.empty() && line.is_over(), "a small letter or a quoted string");
  alphabet = languages_.repetition(languages_.either(letters), 0, std::nullopt);
}

void WeqHeaders::read_involution(WeqLine& line) {
  std::set<Symbol> paired;
  do {
    const Place place = line.next().place;
    const Word pair = listed_letters(line);
    if (pair.size() != 2) {
      line.fail(place, "expected a pair of letters, as in 'involution a t, c g'");
    }
    if (paired.contains(pair[0]) || paired.contains(pair[1])) {
      line.fail(place, "a letter of this pair is in an earlier pair");
    }
    paired.insert(pair.begin(), pair.end());
    languages_.involution().pair(pair[0].index(), pair[1].index());
  } while (line.accept(","));
  line.expect(line.is_over(), "',' or the end of the line");
}

void WeqHeaders::read_group(WeqLine& line) {
  std::u32string& generators = group.emplace().generators;
  while (is_at_letters(line)) {
    const WeqToken& token = line.take();
    for (const Symbol letter : token.letters) {
      if (!is_small(letter.index())) {
        line.fail(token.place, "a generator must be a small letter");
      }
      if (generators.find(letter.index()) != std::u32string::npos) {
        line.fail(token.place, "the generator " + to_utf8(letter.index()) + " is listed twice");
      }
      generators.push_back(letter.index());
      languages_.involution().pair(letter.index(), letter.index() - 'a' + 'A');
    }
  }
  line.expect(!generators.empty() && line.is_over(), "a generator, which is a small letter");
}

void WeqHeaders::read_prefix(WeqLine& line, bool is_universal) {
  has_prefix = true;
  std::set<std::string> bound;
  for (bool is_new_block = true; is_new_block || !line.is_over();) {
    line.expect(line.is_next(WeqToken::Type::variable), "a variable");
    const WeqToken& variable = line.take();
    if (!bound.insert(variable.text).second) {
      line.fail(variable.place, variable.text + " is bound twice");
    }
    if (!is_universal) {
      group->ranks.emplace(Unknown(Unknown::Kind::length, existentials.size()),
                           group->generators.size());
      existentials.push_back(variable.text);
    } else if (group->generators.size() < 2) {
      line.fail(variable.place,
                "'forall' needs a group with at least two generators: with one the group is "
                "commutative, and a variable does not behave like a new generator");
    } else if (group->universals.size() == most_universals) {
      line.fail(variable.place, "there are more than 100 universal variables");
    } else {
      const auto letter = char32_t(Group::first_universal + 2 * group->universals.size());
      group->generators.push_back(letter);
      group->universals.push_back(variable.text);
      languages_.involution().pair(letter, letter + 1);
    }
    const bool is_forall = line.accept("forall");
    is_new_block = is_forall || line.accept("exists");
    is_universal = is_new_block ? is_forall : is_universal;
  }
}

}  // namespace wordeq
