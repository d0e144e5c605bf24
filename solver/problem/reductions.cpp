#include "problem/reductions.hpp"

#include <algorithm>

#include "base/errors.hpp"

namespace wordeq {
namespace {

constexpr std::size_t most_saturated_states = 1000;
constexpr std::size_t most_cancellations = 100'000;
constexpr std::size_t longest_reduction = 10'000'000;
constexpr std::size_t deepest_reduction = 2500;
constexpr const char* too_large_to_reduce = "this word is too large to be reduced";

}  // namespace

Language Reducer::reduced_words(std::size_t rank) {
  const auto [entry, is_new] = reduced_words_.try_emplace(rank);
  if (is_new) {
    Languages& languages = store_.languages();
    Budget budget(never_);
    entry->second = *languages.minimal(
        languages.involution().reduced_words(group_.generators.substr(0, rank)), SIZE_MAX, budget);
  }
  return entry->second;
}

std::optional<Language> Reducer::descendants(Language language) {
  Languages& languages = store_.languages();
  Budget budget(never_);
  if (!languages.has_automaton(language, most_saturated_states, budget)) {
    return std::nullopt;
  }
  return languages.of_automaton(languages.involution().descendants(languages.automaton(language)));
}

Word Reducer::reduction(WordView word) {
  return of_word(word, 0);
}

Word Reducer::of_word(WordView word, std::size_t depth) {
  if (depth > deepest_reduction) {
    throw GaveUp("powers are nested too deeply");
  }
  Word result;
  while (!word.empty()) {
    const std::size_t size = std::max<std::size_t>(1, store_.constant_end(word, End::front).size());
    Word piece;
    for (const Symbol item : word.first(size)) {
      multiply(piece, of_item(item, depth));
    }
    multiply(result, piece);
    word = word.subspan(size);
  }
  return result;
}

Word Reducer::of_item(Symbol item, std::size_t depth) {
  if (item.is_power() && !powers_.contains(item)) {
    Word reduced = of_power(store_[item], depth);
    powers_.emplace(item, std::move(reduced));
  }
  return item.is_power() ? powers_.at(item) : Word{item};
}

Word Reducer::of_power(const Power& power, std::size_t depth) {
  const Word base = of_word(power.base, depth + 1);
  Integer exponent = power.exponent.constant;
  if (exponent.is_zero() || base.empty()) {
    return {};
  }
  WordView inner = base;
  while (inner.size() > 1 && inner[0].is_letter() && store_.mirror(inner[0]) == inner.back()) {
    inner = inner.subspan(1, inner.size() - 2);
  }
  if (meets(inner, inner)) {
    const WordView outer = WordView(base).first((base.size() - inner.size()) / 2);
    return extended(extended(outer, End::front, store_.power(inner, exponent)), End::front,
                    store_.mirror(outer));
  }
  if (64 * (exponent.words() - 1) > most_cancellations) {  // Each binary digit takes one.
    throw GaveUp(too_large_to_reduce);
  }
  std::vector<bool> digits;
  for (; exponent > 1; exponent = floor_div(exponent, 2)) {
    digits.push_back(floor_mod(exponent, 2) == 1);
  }
  Word result = base;
  for (; !digits.empty(); digits.pop_back()) {
    multiply(result, Word(result));
    if (digits.back()) {
      multiply(result, base);
    }
  }
  return result;
}

bool Reducer::meets(WordView left, WordView right) const {
  if (left.empty() || right.empty() || !store_.has_value(left.back()) ||
      !store_.has_value(right.front())) {
    return false;
  }
  const auto letter_at = [&](WordView word, End end) {
    while (from_end(word, end).is_power()) {
      word = store_[from_end(word, end)].base;
    }
    return from_end(word, end).index();
  };
  return store_.languages().involution()(letter_at(left, End::back)) !=
         letter_at(right, End::front);
}

Symbol Reducer::new_helper() {
  const Unknown helper(Unknown::Kind::length, declarations_.size());
  declarations_.push_back(
      {"|X" + std::to_string(helper.index()), helper, Declaration::Role::helper});
  return Symbol::of(helper);
}

void Reducer::multiply(Word& left, WordView right) {
  while (!left.empty() && !right.empty() && left.back().is_letter() &&
         store_.mirror(left.back()) == right.front()) {
    left.pop_back();
    right = right.subspan(1);
  }
  if (left.size() + right.size() > longest_reduction ||
      group_.cancellations.size() == most_cancellations) {
    throw GaveUp(too_large_to_reduce);
  }
  if (left.empty() || right.empty() || meets(left, right)) {
    append(left, right);
    return;
  }
  const auto [p, r, q] = std::array{new_helper(), new_helper(), new_helper()};
  group_.cancellations.push_back({left, to_word(right), p.variable()});
  assertions_.push_back(formulas_.atom(Equation{left, Word{p, r}}));
  assertions_.push_back(formulas_.atom(Equation{to_word(right), Word{r.mirrored(), q}}));
  left = {p, q};
  assertions_.push_back(formulas_.atom(Membership{left, reduced_words(group_.generators.size())}));
}

}  // namespace wordeq
