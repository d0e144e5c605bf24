// Builds expressions. Unions and intersections are sets, which leaves an expression only finitely
// many derivatives. The other simplifications just keep that number small.
#include "core/languages.hpp"

#include <algorithm>

namespace checker {

constexpr std::size_t cost_of_expression = 24;

std::size_t LanguageTable::Hash::operator()(const Expression& expression) const {
  constexpr std::size_t prime = 4294967291;
  auto hash = static_cast<std::size_t>(expression.type);
  hash = hash * prime + mpz_fdiv_ui(expression.low.get_mpz_t(), prime);
  hash = hash * prime + mpz_fdiv_ui(expression.high.get_mpz_t(), prime);
  for (const Language operand : expression.operands) {
    hash = hash * prime + static_cast<std::size_t>(operand);
  }
  return hash;
}

/// The first four places are those that `Language` names.
LanguageTable::LanguageTable(Meter& meter) : meter_(meter) {
  new_state(false);
  new_state(true);
  star(range(0, last_letter));
}

Language LanguageTable::place(Expression expression, bool has_empty_word) {
  meter_.charge(4 + expression.operands.size() + mpz_size(expression.low.get_mpz_t()) +
                mpz_size(expression.high.get_mpz_t()));
  meter_.charge_bucket(places_, expression);
  if (const auto known = places_.find(expression); known != places_.end()) {
    return known->second;
  }
  meter_.charge(cost_of_expression);
  symbol_limit.enforce(entries_.size());
  const auto language = static_cast<Language>(entries_.size());
  const bool is_open = expression.type == Type::parameter || has_parametric(expression.operands);
  entries_.push_back({nullptr, has_empty_word, is_open});
  entries_.back().expression = &places_.emplace(std::move(expression), language).first->first;
  return language;
}

bool LanguageTable::has_empty_word(Language language) const {
  require_no_parameter(language);
  return entry(language).has_empty_word;
}

Language LanguageTable::new_state(bool is_final) {
  const Language state = place({Type::state, {}, entries_.size()}, is_final);
  entry(state).moves.emplace();
  return state;
}

Language LanguageTable::range(std::uint32_t first, std::uint32_t last) {
  return first > last ? Language::none : place({Type::range, {}, first, last}, false);
}

Language LanguageTable::product(Language left, Language right) {
  if (is_parametric(left) || is_parametric(right)) {
    return place({Type::product, {left, right}}, false);
  }
  if (left == Language::none || right == Language::none) {
    return Language::none;
  }
  if (left == Language::empty_word || right == Language::empty_word) {
    return left == Language::empty_word ? right : left;
  }
  if ((left == Language::all && has_empty_word(right)) ||
      (right == Language::all && has_empty_word(left))) {
    return Language::all;
  }
  return place({Type::product, {left, right}}, has_empty_word(left) && has_empty_word(right));
}

/// Grouped to the right, so that what is left after the first factor is an expression already.
Language LanguageTable::product(const std::vector<Language>& factors) {
  Language result = Language::empty_word;
  for (auto factor = factors.rbegin(); factor != factors.rend(); ++factor) {
    result = product(*factor, result);
  }
  return result;
}

Language LanguageTable::loop(Language body, const mpz_class& least, const mpz_class& most) {
  if (is_parametric(body)) {
    return place({Type::loop, {body}, least, most}, false);
  }
  if (most != unbounded && least > most) {
    return Language::none;
  }
  if (most == 0 || (body == Language::none && least == 0)) {
    return Language::empty_word;
  }
  const Expression& inner = expression(body);
  const bool is_star = inner.type == Type::loop && inner.low == 0 && inner.high == unbounded;
  const bool is_optional = least == 0 || has_empty_word(body);
  if (body == Language::none || body == Language::empty_word || is_star ||
      (most == 1 && is_optional == has_empty_word(body))) {
    return body;
  }
  return place({Type::loop, {body}, is_optional ? mpz_class(0) : least, most}, is_optional);
}

std::span<const Language> LanguageTable::parts(const Language& language, Type type) const {
  const Expression& whole = expression(language);
  return whole.type == type ? std::span(whole.operands) : std::span(&language, 1);
}

/// The operands of a union or an intersection, as a sorted set without the unit.
std::vector<Language> LanguageTable::flattened(const std::vector<Language>& operands, Type type,
                                               Language unit) {
  std::vector<Language> set;
  for (const Language& operand : operands) {
    const std::span<const Language> inner = parts(operand, type);
    meter_.charge(inner.size());
    set.insert(set.end(), inner.begin(), inner.end());
  }
  std::erase(set, unit);
  std::sort(set.begin(), set.end());
  return {set.begin(), std::unique(set.begin(), set.end())};
}

Language LanguageTable::unite(const std::vector<Language>& operands) {
  if (has_parametric(operands)) {
    return place({Type::choice, operands}, false);
  }
  std::vector<Language> set = flattened(operands, Type::choice, Language::none);
  if (set.size() <= 1) {
    return set.empty() ? Language::none : set[0];
  }
  if (std::binary_search(set.begin(), set.end(), Language::all)) {
    return Language::all;
  }
  const bool is_optional =
      std::any_of(set.begin(), set.end(), [&](Language each) { return has_empty_word(each); });
  return place({Type::choice, std::move(set)}, is_optional);
}

/// True if `operand` is the complement of an intersection of some of the sorted `operands`, or of a
/// union with one of them. No word is then in all of them.
bool LanguageTable::excludes(Language operand, const std::vector<Language>& operands) {
  if (expression(operand).type != Type::complement) {
    return false;
  }
  const Language excluded = expression(operand).operands[0];
  const auto is_among = [&](std::span<const Language> set) {
    return [this, set](Language each) {
      meter_.charge(1);
      return std::binary_search(set.begin(), set.end(), each);
    };
  };
  const std::span<const Language> all = parts(excluded, Type::intersection);
  const std::span<const Language> one = parts(excluded, Type::choice);
  return std::all_of(all.begin(), all.end(), is_among(operands)) ||
         (one.size() > 1 && std::any_of(operands.begin(), operands.end(), is_among(one)));
}

Language LanguageTable::intersect(const std::vector<Language>& operands) {
  if (has_parametric(operands)) {
    return place({Type::intersection, operands}, false);
  }
  std::vector<Language> set = flattened(operands, Type::intersection, Language::all);
  if (set.size() <= 1) {
    return set.empty() ? Language::all : set[0];
  }
  if (set[0] == Language::none ||
      std::any_of(set.begin(), set.end(), [&](Language each) { return excludes(each, set); })) {
    return Language::none;
  }
  const bool is_optional =
      std::all_of(set.begin(), set.end(), [&](Language each) { return has_empty_word(each); });
  if (set[0] == Language::empty_word) {
    return is_optional ? Language::empty_word : Language::none;
  }
  return place({Type::intersection, std::move(set)}, is_optional);
}

Language LanguageTable::complement(Language language) {
  if (is_parametric(language)) {
    return place({Type::complement, {language}}, false);
  }
  if (language == Language::none || language == Language::all) {
    return language == Language::none ? Language::all : Language::none;
  }
  if (expression(language).type == Type::complement) {
    return expression(language).operands[0];
  }
  return place({Type::complement, {language}}, !has_empty_word(language));
}

Language LanguageTable::difference(Language left, Language right) {
  return intersect({left, complement(right)});
}

/// Each state is a language, and its edges are its moves.
Language LanguageTable::accepted_by(const Automaton& automaton) {
  meter_.charge(cost_of_expression + 4 * automaton.edges.size());
  if (const auto known = automata_.find(automaton); known != automata_.end()) {
    return known->second;
  }
  std::vector<Language> states;
  states.reserve(automaton.is_final.size());
  for (const bool is_final : automaton.is_final) {
    states.push_back(new_state(is_final));
  }
  for (const auto& [from, first, last, to] : automaton.edges) {
    entry(states.at(from)).moves->push_back({first, last, states.at(to)});
  }
  for (const Language state : states) {
    entry(state).moves = tidied(*entry(state).moves);
  }
  return automata_[automaton] = states.at(0);
}

}  // namespace checker
