// SMT-LIB terms evaluated on plain strings, straight from the definitions. Of the checker it uses
// only the reader of S-expressions.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <variant>

#include "input/sexpr.hpp"

namespace naive {

using Text = std::u32string;

struct Set {
  std::function<bool(const Text&)> has;
  std::size_t longest = Text::npos;  ///< no member is longer
};

using Value = std::variant<Text, long, bool, Set>;
using Values = std::vector<Value>;
using Names = std::map<std::string, Value>;

inline const Text& text(const Value& value) {
  return std::get<Text>(value);
}
inline long number(const Value& value) {
  return std::get<long>(value);
}
inline Text widened(const std::string& ascii) {
  return {ascii.begin(), ascii.end()};
}
inline Set set(const Value& value) {
  if (const Text* word = std::get_if<Text>(&value)) {
    return {[only = *word](const Text& s) { return s == only; }, word->size()};
  }
  return std::get<Set>(value);
}

/// The start and the length of the first match from a place on, with at least `least` letters.
inline std::optional<std::pair<std::size_t, std::size_t>> match(const Text& s, const Value& pattern,
                                                                std::size_t from,
                                                                std::size_t least) {
  if (const Text* word = std::get_if<Text>(&pattern)) {
    const std::size_t start = word->size() < least ? Text::npos : s.find(*word, from);
    return start == Text::npos ? std::nullopt : std::optional(std::pair(start, word->size()));
  }
  const Set& members = std::get<Set>(pattern);
  for (std::size_t start = from; start <= s.size(); ++start) {
    for (std::size_t size = least; size <= std::min(s.size() - start, members.longest); ++size) {
      if (members.has(s.substr(start, size))) {
        return std::pair(start, size);
      }
    }
  }
  return {};
}

inline Value substr(const Values& v) {
  const bool is_inside = number(v[1]) >= 0 && number(v[1]) < std::ssize(text(v[0]));
  return is_inside && number(v[2]) > 0 ? text(v[0]).substr(number(v[1]), number(v[2])) : Text();
}

inline Value indexof(const Values& v) {
  const auto found = number(v[2]) < 0 ? std::nullopt : match(text(v[0]), v[1], number(v[2]), 0);
  return found ? static_cast<long>(found->first) : -1;
}

inline Value replace(const Values& v) {
  const auto found = match(text(v[0]), v[1], 0, 0);
  return found ? Text(text(v[0])).replace(found->first, found->second, text(v[2])) : v[0];
}

inline Value replace_all(const Values& v) {
  Text result;
  std::size_t from = 0;
  while (const auto found = match(text(v[0]), v[1], from, 1)) {
    result += text(v[0]).substr(from, found->first - from) + text(v[2]);
    from = found->first + found->second;
  }
  return result + text(v[0]).substr(from);
}

inline Value to_int(const Values& v) {
  const Text& s = text(v[0]);
  const bool is_number = !s.empty() && s.find_first_not_of(U"0123456789") == Text::npos;
  return is_number ? std::stol(std::string(s.begin(), s.end())) : -1;
}

inline Value to_code(const Values& v) {
  return text(v[0]).size() == 1 ? long{text(v[0])[0]} : -1;
}

inline Value from_code(const Values& v) {
  const long code = number(v[0]);
  return code >= 0 && code <= 196607 ? Text(1, static_cast<char32_t>(code)) : Text();
}

inline Value from_int(const Values& v) {
  return number(v[0]) < 0 ? Text() : widened(std::to_string(number(v[0])));
}

inline bool is_product(const Text& s, std::span<const Value> factors) {
  for (std::size_t cut = 0; !factors.empty() && cut <= s.size(); ++cut) {
    if (set(factors[0]).has(s.substr(0, cut)) && is_product(s.substr(cut), factors.subspan(1))) {
      return true;
    }
  }
  return factors.empty() && s.empty();
}

inline bool is_repetition(const Text& s, const Set& body) {
  for (std::size_t cut = 1; cut < s.size(); ++cut) {
    if (body.has(s.substr(0, cut)) && is_repetition(s.substr(cut), body)) {
      return true;
    }
  }
  return body.has(s);
}

inline Value range(const Values& v) {
  return Set{[v](const Text& s) {
    return s.size() == 1 && text(v[0]).size() == 1 && text(v[1]).size() == 1 && text(v[0]) <= s &&
           s <= text(v[1]);
  }};
}

inline Value concatenation(const Values& v) {
  Text result;
  for (const Value& part : v) {
    result += text(part);
  }
  return result;
}

inline bool are_equal(const Values& v) {
  if (std::holds_alternative<bool>(v[0])) {
    return std::get<bool>(v[0]) == std::get<bool>(v[1]);
  }
  return std::holds_alternative<Text>(v[0]) ? text(v[0]) == text(v[1])
                                            : number(v[0]) == number(v[1]);
}

inline Value is_ascending(const Values& v) {
  return std::is_sorted(v.begin(), v.end(),
                        [](const Value& a, const Value& b) { return number(a) < number(b); });
}

inline Value minus(const Values& v) {
  return v.size() == 1 ? -number(v[0]) : number(v[0]) - number(v[1]);
}

inline const std::map<std::string, std::function<Value(const Values&)>> functions{
    {"not", [](const Values& v) { return !std::get<bool>(v[0]); }},
    {"=", are_equal},
    {"distinct", [](const Values& v) { return !are_equal(v); }},
    {"<=", is_ascending},
    {"<", [](const Values& v) { return number(v[0]) < number(v[1]); }},
    {">", [](const Values& v) { return number(v[0]) > number(v[1]); }},
    {">=", [](const Values& v) { return number(v[0]) >= number(v[1]); }},
    {"+", [](const Values& v) { return number(v[0]) + number(v[1]); }},
    {"*", [](const Values& v) { return number(v[0]) * number(v[1]); }},
    {"-", minus},
    {"str.++", concatenation},
    {"str.len", [](const Values& v) { return static_cast<long>(text(v[0]).size()); }},
    {"str.substr", substr},
    {"str.contains", [](const Values& v) { return text(v[0]).find(text(v[1])) != Text::npos; }},
    {"str.prefixof", [](const Values& v) { return text(v[1]).starts_with(text(v[0])); }},
    {"str.suffixof", [](const Values& v) { return text(v[1]).ends_with(text(v[0])); }},
    {"str.indexof", indexof},
    {"str.indexof_re", indexof},
    {"str.replace", replace},
    {"str.replace_re", replace},
    {"str.replace_all", replace_all},
    {"str.replace_re_all", replace_all},
    {"str.<", [](const Values& v) { return text(v[0]) < text(v[1]); }},
    {"str.to_code", to_code},
    {"str.from_code", from_code},
    {"str.to_int", to_int},
    {"str.from_int", from_int},
    {"str.in_re", [](const Values& v) { return set(v[1]).has(text(v[0])); }},
    {"str.to_re", [](const Values& v) { return set(v[0]); }},
    {"re.range", range},
    {"re.++", [](const Values& v) { return Set{[v](const Text& s) { return is_product(s, v); }}; }},
    {"re.+",
     [](const Values& v) {
       return Set{[v](const Text& s) { return is_repetition(s, set(v[0])); }};
     }},
    {"re.*",
     [](const Values& v) {
       return Set{[v](const Text& s) { return s.empty() || is_repetition(s, set(v[0])); }};
     }},
    {"re.union",
     [](const Values& v) {
       return Set{[a = set(v[0]), b = set(v[1])](const Text& s) { return a.has(s) || b.has(s); },
                  std::max(set(v[0]).longest, set(v[1]).longest)};
     }},
    {"re.diff", [](const Values& v) {
       return Set{[v](const Text& s) { return set(v[0]).has(s) && !set(v[1]).has(s); }};
     }}};

inline Value leaf(const checker::Sexpr& term, const Names& names) {
  static const Names constants{{"true", true},
                               {"re.all", Set{[](const Text&) { return true; }}},
                               {"re.allchar", Set{[](const Text& s) { return s.size() == 1; }}}};
  if (term.type == checker::Sexpr::Type::string) {
    Text letters;
    for (const checker::Item letter : term.letters) {
      letters += static_cast<char32_t>(letter.index);
    }
    return letters;
  }
  if (term.type == checker::Sexpr::Type::numeral) {
    return std::stol(term.text);
  }
  return (names.contains(term.text) ? names : constants).at(term.text);
}

inline Value value_of(const checker::Sexpr& term, const Names& names) {
  if (term.items.empty()) {
    return leaf(term, names);
  }
  const std::string& head = term[0].text;
  if (head == "let") {
    Names inner = names;
    for (const checker::Sexpr* pair : term[1].items) {
      inner[(*pair)[0].text] = value_of((*pair)[1], names);
    }
    return value_of(term[2], inner);
  }
  if (head == "ite") {
    return value_of(term[std::get<bool>(value_of(term[1], names)) ? 2 : 3], names);
  }
  const bool is_connective = head == "and" || head == "or";
  Values operands;
  for (std::size_t i = 1; i < term.items.size(); ++i) {
    operands.push_back(value_of(term[i], names));
    if (is_connective && std::get<bool>(operands.back()) == (head == "or")) {
      break;
    }
  }
  return is_connective ? operands.back() : functions.at(head)(operands);
}

inline Value value_of(const std::string& term, const Names& names = {}) {
  checker::Cursor cursor("term", term);
  std::deque<checker::Sexpr> storage;
  checker::read_sexpr(cursor, storage);
  return value_of(storage.front(), names);
}

// The free group on small letters. The inverse of one is its capital.

inline std::string inverse(const std::string& word) {
  std::string result(word.rbegin(), word.rend());
  for (char& letter : result) {
    letter = static_cast<char>(letter ^ ('a' ^ 'A'));
  }
  return result;
}

inline std::string reduced(const std::string& word) {
  std::string result;
  for (const char letter : word) {
    if (result.ends_with(inverse({letter}))) {
      result.pop_back();
    } else {
      result += letter;
    }
  }
  return result;
}

/// Such a word as a .weq file writes it.
inline std::string as_weq(const std::string& word) {
  std::string text;
  for (const char letter : word) {
    text += letter >= 'a' ? std::string{letter} : "~" + inverse({letter});
  }
  return text.empty() ? "1" : text;
}

/// A word, an integer or a truth value as a certificate writes it.
inline std::string as_json(const Value& value) {
  if (const Text* word = std::get_if<Text>(&value)) {
    std::string parts = "[''";
    for (const char32_t letter : *word) {
      parts += letter >= '0' && letter <= 'z' && letter != '\\'
                   ? std::string{',', '\'', static_cast<char>(letter), '\''}
                   : ",{'letter':" + std::to_string(letter) + "}";
    }
    return parts + "]";
  }
  const bool* truth = std::get_if<bool>(&value);
  return truth == nullptr ? std::to_string(number(value)) : *truth ? "true" : "false";
}

}  // namespace naive
