#include "solutions/notation.hpp"

#include <algorithm>

#include "problem/smtlib_lexer.hpp"
#include "problem/weq.hpp"
#include "solutions/regex.hpp"
#include "solutions/shortest.hpp"

namespace wordeq {
namespace {

constexpr std::size_t longest_written_word = 1000;
constexpr std::size_t most_written_powers = 200;
constexpr std::size_t most_written_states = 1000;

std::string group_letter(char32_t letter, const Group& group) {
  if (is_small(letter)) {
    return to_utf8(letter);
  }
  if (letter >= 'A' && letter <= 'Z') {
    return "~" + to_utf8(letter - 'A' + 'a');
  }
  if (const std::size_t place = (letter - Group::first_universal) / 2;
      place < group.universals.size()) {
    return (letter % 2 == 0 ? "" : "~") + group.universals[place];
  }
  return smt_string(Word{Symbol::letter(letter)});  // Recompression has brought it in.
}

/// An inverse or a variable stands apart, and so do letters that would spell a keyword.
std::string group_letters(WordView letters, const Group& group) {
  const auto is_bare = [](Symbol letter) { return is_small(letter.index()); };
  std::vector<std::string> parts;
  while (!letters.empty()) {
    const auto size = std::size_t(std::ranges::find_if_not(letters, is_bare) - letters.begin());
    const std::string row = weq_letters(letters.first(size));
    const bool is_row = size > 0 && row.front() != '"';
    parts.push_back(is_row ? row : group_letter(letters.front().index(), group));
    letters = letters.subspan(is_row ? size : 1);
  }
  return joined(parts, " ");
}

/// What a language says about the ends of its words is plainer when it is read from the back.
std::optional<std::string> short_regex(const Automaton& minimal, const Group* group,
                                       Budget& budget) {
  LetterSpelling spell;
  if (group != nullptr) {
    spell = [&](char32_t letter) { return group_letter(letter, *group); };
  }
  std::optional<std::string> forward = regex_of(minimal, spell);
  const std::optional<Automaton> mirror =
      minimal_automaton(reversed(minimal), most_written_states, budget);
  std::optional<std::string> backward = mirror ? regex_of(reversed(*mirror), spell) : std::nullopt;
  return !backward || (forward && forward->size() <= backward->size()) ? forward : backward;
}

}  // namespace

std::string weq_letters(WordView letters, const Group* group) {
  if (group != nullptr) {
    return group_letters(letters, *group);
  }
  std::string quoted = smt_string(letters);
  const std::string bare = quoted.substr(1, quoted.size() - 2);
  return std::ranges::all_of(bare, is_small) && !is_weq_keyword(bare) ? bare : quoted;
}

std::string joined(const std::vector<std::string>& texts, std::string_view separator) {
  std::string all;
  for (const std::string& text : texts) {
    all.append(&text == texts.data() ? "" : separator).append(text);
  }
  return all;
}

Notation::Notation(const Problem& problem, Workspace& workspace, bool keeps_names)
    : workspace_(workspace), group_(problem.group()) {
  if (group_ != nullptr) {
    taken_.insert(group_->universals.begin(), group_->universals.end());
  }
  for (const auto& [name, unknown, role] : problem.declarations) {
    taken_.insert(name);
    if (keeps_names && role != Declaration::Role::helper) {
      given_names_.emplace(unknown, name);
    }
  }
}

std::string Notation::new_name(const std::string& stem) {
  std::string name;
  do {
    name = stem + std::to_string(++names_tried_[stem]);
  } while (!taken_.insert(name).second);
  return name;
}

std::string Notation::letters(WordView letters) const {
  return quotes_letters_ ? smt_string(letters) : weq_letters(letters, group_);
}

std::string Notation::name(Unknown unknown) {
  const bool is_word = unknown.is(Unknown::Kind::length);
  if (const auto given = given_names_.find(unknown);
      given != given_names_.end() && unknown.index() < named_[is_word ? 0 : 1]) {
    return given->second;
  }
  const std::string letters = is_word ? "UVW" : "nmkji";
  std::string& name = names_[unknown];
  for (std::size_t& i = names_tried_[letters]; name.empty(); ++i) {
    const std::size_t round = i / letters.size();
    std::string candidate = letters[i % letters.size()] + (round > 0 ? std::to_string(round) : "");
    name = taken_.insert(candidate).second ? candidate : "";
  }
  return name;
}

std::string Notation::text(WordView word, std::size_t depth) {
  powers_left_ = depth == 0 ? most_written_powers : powers_left_;
  std::vector<std::string> parts;
  for (WordView rest = word.first(std::min(word.size(), longest_written_word)); !rest.empty();) {
    const auto letters =
        std::size_t(std::ranges::find_if_not(rest, &Symbol::is_letter) - rest.begin());
    if (letters > 0) {
      parts.push_back(this->letters(rest.first(letters)));
    } else if (rest[0].is_variable()) {
      parts.push_back((rest[0].is_mirrored() ? "~" : "") + name(rest[0].variable()));
    } else if (powers_left_ > 0) {
      --powers_left_;
      parts.push_back(text(workspace_.store[rest[0]], depth + 1));
    } else {
      return joined(parts, " ") + " ...";
    }
    rest = rest.subspan(std::max<std::size_t>(letters, 1));
  }
  std::erase(parts, "");
  if (parts.empty() && depth == 0) {
    return group_ != nullptr ? "1" : "\"\"";
  }
  return joined(parts, " ") + (word.size() > longest_written_word ? " ..." : "");
}

std::string Notation::text(const Power& power, std::size_t depth) {
  if (power.length.is_zero()) {
    return "";
  }
  std::string base = text(power.base, depth);
  if (power.is_name()) {
    return base;
  }
  const std::string exponent = text(power.exponent);
  const bool is_single = power.base.size() == 1 && !power.base[0].is_power();
  const bool is_short = power.exponent.is_constant() ||
                        power.exponent == Term(power.exponent.entries().front().unknown);
  return (is_single ? base : "(" + base + ")") + "^" + (is_short ? exponent : "(" + exponent + ")");
}

std::string Notation::monomial(Unknown unknown) {
  if (!unknown.is(Unknown::Kind::product)) {
    return unknown.is(Unknown::Kind::length) ? "|" + name(unknown) + "|" : name(unknown);
  }
  std::vector<std::string> factors;
  for (const Unknown factor : workspace_.store.factors(unknown)) {
    factors.push_back(monomial(factor));
  }
  return joined(factors, "*");
}

std::string Notation::text(const Term& term) {
  std::string sum;
  const auto add = [&](const Integer& coefficient, const std::string& unknown) {
    const char* sign = coefficient.sign() < 0 ? " - " : " + ";
    sum += sum.empty() ? (coefficient.sign() < 0 ? "-" : "") : sign;
    sum +=
        (coefficient.is_unit() && !unknown.empty() ? "" : abs(coefficient).to_string()) + unknown;
  };
  for (const auto& [unknown, coefficient] : term.entries()) {
    add(coefficient, monomial(unknown));
  }
  if (sum.empty() || !term.constant.is_zero()) {
    add(term.constant, "");
  }
  return sum;
}

std::string Notation::text(const Constraint& constraint) {
  Term more = std::max<Integer>(constraint.term.constant, 0);
  for (const auto& [unknown, coefficient] : constraint.term.entries()) {
    more.add(std::max<Integer>(coefficient, 0), unknown);
  }
  const Term less = more - constraint.term;
  const bool is_turned = more.is_constant();
  const std::string left = text(is_turned ? less : more);
  const char* inequality = is_turned ? " <= " : " >= ";
  return left + (constraint.is_equality ? " = " : inequality) + text(is_turned ? more : less);
}

std::optional<std::string> Notation::regex(Language language) {
  Languages& languages = workspace_.store.languages();
  const std::optional<Language> minimal =
      languages.minimal(language, most_written_states, workspace_.budget);
  const std::optional<std::string> found =
      minimal && *minimal != Language::none
          ? short_regex(languages.automaton(*minimal), group_, workspace_.budget)
          : std::nullopt;
  return found ? std::optional("/" + *found + "/") : std::nullopt;
}

std::string Notation::text(const Membership& membership) {
  return text(membership.word) + " in " + regex(membership.language).value_or("...");
}

std::vector<std::string> Notation::atoms(const Goal& goal) {
  std::vector<std::string> texts;
  const auto add_pairs = [&](const std::vector<Equation>& pairs, const char* relation) {
    for (const auto& [left, right] : pairs) {
      texts.push_back(text(left) + relation);
      texts.back() += text(right);
    }
  };
  add_pairs(goal.equations, " = ");
  add_pairs(goal.disequations, " != ");
  for (const Membership& membership : goal.memberships) {
    texts.push_back(text(membership));
  }
  for (const Constraint& constraint : goal.constraints) {
    texts.push_back(text(constraint));
  }
  return texts;
}

std::vector<std::string> names_of_words(const Problem& problem) {
  const Unknowns words = words_of(problem);
  std::vector<std::string> names(words.size());
  for (const Declaration& declaration : problem.declarations) {
    if (contains(words, declaration.unknown)) {
      names[std::size_t(std::ranges::lower_bound(words, declaration.unknown) - words.begin())] =
          declaration.name;
    }
  }
  return names;
}

}  // namespace wordeq
