// Expressions with parameters. They are kept as they are written, and only become languages once
// the parameters have values.
#include <algorithm>

#include "core/languages.hpp"
#include "core/reachable.hpp"

namespace checker {

Language LanguageTable::parameter(std::uint32_t variable) {
  return place({Type::parameter, {}, variable}, false);
}

/// However a word of one letter is written, its singleton is a range.
Language LanguageTable::between(Language first, Language last) {
  const auto is_letter = [&](Language bound) { return expression(bound).type == Type::range; };
  const auto kept = [&](Language bound) {
    return is_letter(bound) || is_parametric(bound) ? bound : Language::none;
  };
  if (has_parametric({first, last})) {
    return place({Type::between, {kept(first), kept(last)}}, false);
  }
  const auto code = [&](Language bound) {
    return static_cast<std::uint32_t>(expression(bound).low.get_ui());
  };
  return is_letter(first) && is_letter(last) ? range(code(first), code(last)) : Language::none;
}

bool LanguageTable::has_parametric(const std::vector<Language>& operands) const {
  return std::any_of(operands.begin(), operands.end(),
                     [&](Language operand) { return is_parametric(operand); });
}

void LanguageTable::require_no_parameter(Language language) const {
  if (is_parametric(language)) {
    throw Rejection("a regular expression is used before its parameters have values");
  }
}

/// The expression and its operands at any depth, each after its own operands.
std::set<Language> LanguageTable::subexpressions(std::vector<Language> pending) {
  const auto operands_of = [&](Language whole) -> auto& {
    return expression(whole).operands;
  };
  return reachable(std::move(pending), operands_of, meter_);
}

Mentions LanguageTable::mentions(const std::vector<Language>& languages) {
  Mentions found;
  const auto note_parameters = [&](const std::vector<Language>& list,
                                   std::set<std::uint32_t>& set) {
    for (const Language each : list) {
      if (expression(each).type == Type::parameter) {
        set.insert(static_cast<std::uint32_t>(expression(each).low.get_ui()));
      }
    }
  };
  note_parameters(languages, found.words);
  for (const Language language : subexpressions(languages)) {
    const Expression& part = expression(language);
    note_parameters(part.operands, part.type == Type::between ? found.bounds : found.words);
    if (part.type == Type::range) {
      found.borders.insert({moves(language)[0].first, moves(language)[0].last + 1});
    }
  }
  return found;
}

Language LanguageTable::with_values(Language language,
                                    const std::function<Language(std::uint32_t)>& value_of) {
  if (!is_parametric(language)) {
    return language;
  }
  std::map<Language, Language> images;
  for (const Language part : subexpressions({language})) {
    Expression whole = expression(part);
    for (Language& operand : whole.operands) {
      operand = images.at(operand);
    }
    if (whole.type == Type::parameter) {
      images[part] = value_of(static_cast<std::uint32_t>(whole.low.get_ui()));
    } else {
      images[part] = is_parametric(part) ? rebuilt(whole) : part;
    }
  }
  return images.at(language);
}

/// The expression has operands.
Language LanguageTable::rebuilt(const Expression& whole) {
  const auto& [type, operands, low, high] = whole;
  switch (type) {
    case Type::between:
      return between(operands[0], operands[1]);
    case Type::product:
      return product(operands);
    case Type::loop:
      return loop(operands[0], low, high);
    case Type::choice:
      return unite(operands);
    case Type::intersection:
      return intersect(operands);
    default:
      return complement(operands[0]);
  }
}

}  // namespace checker
