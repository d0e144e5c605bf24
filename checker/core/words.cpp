#include "core/words.hpp"

#include <algorithm>

namespace checker {

void append(Word& word, WordView more) {
  word_limit.enforce(word.size() + more.size());
  word.insert(word.end(), more.begin(), more.end());
}

Word operator+(Word left, const Word& right) {
  append(left, right);
  return left;
}

Word slice(const Word& word, std::size_t from, std::size_t to) {
  const WordView part = WordView(word).subspan(from, to - from);
  return {part.begin(), part.end()};
}

Word WordTable::power(const Word& base, const Term& exponent) {
  if (base.empty()) {
    return {};
  }
  meter.charge(base.size() + exponent.size());
  auto entry = places_.find({base, exponent});
  if (entry == places_.end()) {
    // A limit may strike here, and later claims go on with the table. So the place is noted last.
    Power power{base, exponent, length(base).times(exponent, meter), variables(base)};
    const bool has_constant_part = exponent.is_constant() || power.variables.empty();
    exponent.collect(power.variables);
    power.is_linear = has_constant_part && is_linear(base) && exponent.is_evident() &&
                      !exponent.has_product() && !has_kind(power.variables, Kind::word);
    power.has_mirror = has_mirror(base);
    meter.charge(sizeof(Power) + 2 * exponent.size());
    symbol_limit.enforce(powers_.size());
    powers_.push_back(std::move(power));
    entry = places_.emplace(std::pair(base, exponent), powers_.size() - 1).first;
  }
  return {Item{Item::Type::power, entry->second}};
}

Term WordTable::length(WordView word) {
  meter.charge(word.size());
  Term sum = std::count_if(word.begin(), word.end(), [](Item item) { return item.is_letter(); });
  for (const Item item : word) {
    if (item.is_variable()) {
      sum += item.variable();
    } else if (item.is_power()) {
      meter.charge((*this)[item].length.size());
      sum += (*this)[item].length;
    }
  }
  return sum;
}

void WordTable::collect(WordView word, Variables& variables) {
  meter.charge(1 + word.size());
  for (const Item item : word) {
    if (item.is_variable()) {
      variables.insert(item.variable());
    } else if (item.is_power()) {
      const Variables& inner = (*this)[item].variables;
      meter.charge(inner.size() * sizeof(Variable));
      variables.insert(inner.begin(), inner.end());
    }
  }
}

Variables WordTable::variables(WordView word) {
  Variables found;
  collect(word, found);
  return found;
}

bool WordTable::is_linear(WordView word) {
  meter.charge(word.size());
  return std::all_of(word.begin(), word.end(), [&](Item item) {
    return item.is_power() ? (*this)[item].is_linear : item.is_letter();
  });
}

Word WordTable::abridged(const Word& word) {
  meter.charge(word.size());
  const auto varies = [&](Item item) {
    return item.is_power() ? !(*this)[item].variables.empty() : item.is_variable();
  };
  Word result;
  for (auto from = word.begin(); from != word.end();) {
    const auto to = std::max(from + 1, std::find_if(from, word.end(), varies));
    result.push_back(to == from + 1 ? *from : power({from, to}, 1).front());
    from = to;
  }
  return result;
}

/// The mirror images of powers hold for one involution only. Each is charged whenever it is made,
/// which pays for forgetting it too.
void WordTable::use(NewLetters letters) {
  if (letters != new_letters_) {
    new_letters_ = letters;
    mirrors_.clear();
  }
}

Item WordTable::partner(Item letter) const {
  if (new_letters_.contains(letter)) {
    const bool is_first_of_two = (letter.index - new_letters_.first) % 2 == 0;
    return Item::letter(is_first_of_two ? letter.index + 1 : letter.index - 1);
  }
  const auto entry = involution.find(letter);
  return entry == involution.end() ? letter : entry->second;
}

Word WordTable::moved_letters() {
  meter.charge(cost_of_note * (involution.size() + new_letters_.count));
  Word letters;
  for (const auto& [letter, image] : involution) {
    letters.push_back(letter);
  }
  for (std::uint32_t code = new_letters_.first; code < new_letters_.end(); ++code) {
    letters.push_back(Item::letter(code));
  }
  std::sort(letters.begin(), letters.end());
  return letters;
}

Word WordTable::mirrored(const Word& word) {
  const auto turned = [&](const Word& items) {
    meter.charge(cost_of_word + items.size());
    Word result(items.rbegin(), items.rend());
    for (Item& item : result) {
      if (item.is_variable()) {
        item.type = item.is_mirror() ? Item::Type::variable : Item::Type::mirror;
      } else {
        item = item.is_letter() ? partner(item) : mirrors_.at(item);
      }
    }
    return result;
  };
  for (const Item item : powers_in(word, [&](Item i) { return !mirrors_.contains(i); })) {
    meter.charge(cost_of_note + (*this)[item].exponent.size());
    mirrors_.emplace(item, power(turned((*this)[item].base), (*this)[item].exponent).front());
  }
  return turned(word);
}

bool WordTable::has_mirror(WordView word) {
  meter.charge(word.size());
  return std::any_of(word.begin(), word.end(), [&](Item item) {
    return item.is_power() ? (*this)[item].has_mirror : item.is_mirror();
  });
}

void Substitution::set_word(Variable variable, const Word& value) {
  words_[Item::of(variable)] = value;
  terms_[variable] = table_.length(value);
}

void Substitution::set_symmetric(Variable variable) {
  set_word(variable, {Item::of(variable)});
  words_[Item::mirror_of(variable)] = {Item::of(variable)};
}

Term Substitution::apply(const Term& term) {
  Term result = term.substituted(terms_, table_.meter);
  table_.meter.charge(term.size() + result.size());
  return result;
}

Word Substitution::apply(const Word& word) {
  const auto needs_value = [&](Item item) {
    const Variables& inner = table_[item].variables;
    table_.meter.charge(inner.size());
    return !words_.contains(item) &&
           std::any_of(inner.begin(), inner.end(), [&](Variable v) { return terms_.contains(v); });
  };
  for (const Item item : table_.powers_in(word, needs_value)) {
    words_[item] = table_.power(replace_items(table_[item].base), apply(table_[item].exponent));
  }
  return replace_items(word);
}

Word Substitution::replace_items(const Word& word) {
  Word result;
  result.reserve(word.size());
  for (const Item item : word) {
    if (item.is_mirror() && !words_.contains(item) && words_.contains(Item::of(item.variable()))) {
      words_.emplace(item, table_.mirrored(words_.at(Item::of(item.variable()))));
    }
    const auto value = item.is_letter() ? words_.end() : words_.find(item);
    if (value == words_.end()) {
      result.push_back(item);
    } else {
      append(result, value->second);
    }
  }
  table_.meter.charge(cost_of_word + result.size());
  return result;
}

}  // namespace checker
