#include "words/substitution.hpp"

#include <algorithm>

namespace wordeq {

void Substitution::set(Unknown variable, Word value) {
  Term length = store_.length(value);
  insert({variable, std::move(value), std::move(length)});
}

void Substitution::set_number(Unknown unknown, Term value) {
  insert({unknown, {}, std::move(value)});
}

void Substitution::set_palindrome(Unknown variable) {
  insert({variable, {Symbol::of(variable)}, variable, true});
}

void Substitution::insert(Image image) {
  constexpr std::size_t most_unindexed = 24;
  images_.push_back(std::move(image));
  for (std::size_t i = places_.size(); images_.size() > most_unindexed && i < images_.size(); ++i) {
    places_.emplace(images_[i].unknown.code(), i);
  }
}

const Substitution::Image* Substitution::find(Unknown unknown) const {
  if (places_.empty()) {
    const auto image = std::ranges::find(images_, unknown, &Image::unknown);
    return image != images_.end() ? &*image : nullptr;
  }
  const auto place = places_.find(unknown.code());
  return place != places_.end() ? &images_[place->second] : nullptr;
}

bool Substitution::touches(std::span<const Unknown> unknowns) const {
  return std::ranges::any_of(unknowns, [&](Unknown unknown) { return find(unknown) != nullptr; });
}

bool Substitution::touches(Symbol symbol) const {
  return symbol.is_power() ? touches(store_[symbol].unknowns) : find(symbol.variable()) != nullptr;
}

bool Substitution::touches(Unknown unknown) const {
  return unknown.is(Unknown::Kind::product) ? touches(store_.factors(unknown))
                                            : find(unknown) != nullptr;
}

void Substitution::apply(Word& word) {
  // A long word has the same few symbols again and again.
  Symbol replaced;
  Symbol kept;
  const Word* image = nullptr;
  const auto next_touched = [&](Word::iterator place) {
    for (;; ++place) {
      place = std::find_if(place, word.end(),
                           [kept](Symbol symbol) { return !symbol.is_letter() && symbol != kept; });
      if (place == word.end() || *place == replaced) {
        return place;
      }
      if (touches(*place)) {
        replaced = *place;
        image = &image_of(*place);
        return place;
      }
      kept = *place;
    }
  };
  auto next = next_touched(word.begin());
  for (; next != word.end() && image->size() == 1; next = next_touched(next + 1)) {
    *next = image->front();
  }
  if (next == word.end()) {
    return;
  }
  Word result;
  result.reserve(word.size() + 8);
  result.assign(word.begin(), next);
  while (next != word.end()) {
    append(result, *image);
    const auto from = next + 1;
    next = next_touched(from);
    result.insert(result.end(), from, next);
  }
  word = std::move(result);
}

const Word& Substitution::image_of(Symbol symbol) {
  const Image* image = symbol.is_variable() ? find(symbol.variable()) : nullptr;
  if (image != nullptr && (!symbol.is_mirrored() || image->is_palindrome)) {
    return image->word;
  }
  const auto [entry, is_new] = derived_.try_emplace(symbol);
  if (is_new && image != nullptr) {
    entry->second = store_.mirror(image->word);
  } else if (is_new) {
    Word base = store_[symbol].base;
    Term exponent = store_[symbol].exponent;
    apply(base);
    apply(exponent);
    entry->second = store_.power(base, exponent);
  }
  return entry->second;
}

Term Substitution::image_of(Unknown unknown) {
  if (!unknown.is(Unknown::Kind::product)) {
    const Image* image = find(unknown);
    return image != nullptr ? image->term : unknown;
  }
  Term product = 1;
  for (const Unknown factor : store_.factors(unknown)) {
    product = store_.multiply(product, image_of(factor));
  }
  return product;
}

void Substitution::apply(Term& term) {
  Term change;
  for (const auto& [unknown, coefficient] : term.entries()) {
    if (touches(unknown)) {
      change.add(coefficient, image_of(unknown));
      change.add(-coefficient, unknown);
    }
  }
  term.add(1, change);
}

}  // namespace wordeq
