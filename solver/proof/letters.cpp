#include "proof/letters.hpp"

#include <algorithm>

namespace wordeq {

Word powers_of(const Goal& goal, const Store& store) {
  Word outermost;
  goal.for_each_word([&](const Word& word) {
    std::ranges::copy_if(word, std::back_inserter(outermost), &Symbol::is_power);
  });
  return store.powers_in(outermost, [](Symbol) { return true; });
}

Word letters_of(const Goal& goal, const Store& store) {
  Word letters;
  const auto add = [&](const Word& word) {
    std::ranges::copy_if(word, std::back_inserter(letters), &Symbol::is_letter);
  };
  goal.for_each_word(add);
  for (const Symbol power : powers_of(goal, store)) {
    add(store[power].base);
  }
  std::sort(letters.begin(), letters.end());
  letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
  return letters;
}

bool is_block_of(Symbol letter, Symbol symbol, const Store& store) {
  return symbol == letter ||
         (symbol.is_power() && store[symbol].is_block() && store[symbol].base[0] == letter);
}

Word WordEditor::edited(Word word) const {
  if (powers_.empty()) {
    return edit_(std::move(word));
  }
  Word entered;
  for (const Symbol symbol : word) {
    const auto image = symbol.is_power() ? powers_.find(symbol) : powers_.end();
    append(entered, image != powers_.end() ? WordView(image->second) : WordView(&symbol, 1));
  }
  return edit_(std::move(entered));
}

void WordEditor::apply(Word& word) {
  const auto is_new = [&](Symbol power) {
    return !powers_.contains(power) && (closed_ == nullptr || !closed_->is_in_run(power));
  };
  for (const Symbol power : store_.powers_in(word, is_new)) {
    Word image = store_.power(edited(store_[power].base), store_[power].exponent);
    powers_.emplace(power, std::move(image));
  }
  word = edited(std::move(word));
}

}  // namespace wordeq
