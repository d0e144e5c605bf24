#include "words/reading.hpp"

namespace wordeq {

Word to_word(std::u32string_view letters) {
  Word word;
  word.reserve(letters.size());
  for (const char32_t letter : letters) {
    word.push_back(Symbol::letter(letter));
  }
  return word;
}

Word to_word(const Lasso& lasso, Store& store) {
  Word word = to_word(lasso.prefix);
  append(word, store.power(to_word(lasso.cycle), lasso.copies));
  append(word, to_word(lasso.suffix));
  return word;
}

Language language_of(WordView constant, const Store& store) {
  Languages& languages = store.languages();
  std::map<Symbol, Language> powers;
  const auto spell = [&](WordView word) {
    std::vector<Language> parts;
    for (const Symbol symbol : word) {
      parts.push_back(symbol.is_power() ? powers.at(symbol)
                                        : languages.range(symbol.index(), symbol.index()));
    }
    return languages.concatenation(parts);
  };
  for (const Symbol symbol : store.powers_in(constant, [](Symbol) { return true; })) {
    const Integer copies = std::max<Integer>(store[symbol].exponent.constant, 0);
    powers[symbol] = languages.repetition(spell(store[symbol].base), copies, copies);
  }
  return spell(constant);
}

Language WordReader::derivative(Language language, WordView constant) {
  struct Frame {
    WordView rest;
    Symbol power{};
    Language start{};
    Integer copies_left{};
    std::map<Language, Integer> copies_left_at{};
  };
  std::vector<Frame> frames{{constant}};
  while (frames.size() > 1 || !frames.back().rest.empty()) {
    budget_.spend(4);
    Frame& frame = frames.back();
    if (!frame.rest.empty()) {
      const Symbol next = frame.rest.front();
      frame.rest = frame.rest.subspan(1);
      if (next.is_letter()) {
        language = store_.languages().derivative(language, next.index(), budget_);
      } else if (const auto entry = known_.find({next, language}); entry != known_.end()) {
        language = entry->second;
      } else {
        frames.push_back({{}, next, language, store_[next].exponent.constant});
      }
      continue;
    }
    if (frame.copies_left > 1) {
      const auto [earlier, is_new] = frame.copies_left_at.try_emplace(language, frame.copies_left);
      if (!is_new) {
        frame.copies_left = floor_mod(frame.copies_left, earlier->second - frame.copies_left);
      }
    }
    if (frame.copies_left.sign() > 0) {
      frame.copies_left -= 1;
      frame.rest = store_[frame.power].base;
    } else {
      known_.emplace(std::pair(frame.power, frame.start), language);
      frames.pop_back();
    }
  }
  return language;
}

}  // namespace wordeq
