#include <algorithm>

#include "proof/derivation.hpp"

namespace wordeq {
namespace {

void splice(Word& word, std::span<const std::size_t> path, std::size_t size, WordView replacement,
            Store& store) {
  const auto first = word.begin() + std::ptrdiff_t(path.front());
  if (path.size() == 1) {
    word.insert(word.erase(first, first + std::ptrdiff_t(size)), replacement.begin(),
                replacement.end());
    return;
  }
  const Power& power = store[*first];
  Word base = power.base;
  splice(base, path.subspan(1), size, replacement, store);
  splice(word, path.first(1), 1, store.power(base, power.exponent), store);
}

}  // namespace

WordView root_of(WordView stretch, Root root, const Store& store) {
  for (std::size_t level = 0; level < root.depth; ++level) {
    stretch = store[stretch.front()].base;
  }
  return stretch.first(root.size);
}

std::optional<Term> copies_of(WordView root, WordView word, Store& store) {
  Term copies;
  for (std::size_t i = 0; i < word.size();) {
    if (i + root.size() <= word.size() && std::ranges::equal(word.subspan(i, root.size()), root)) {
      copies.constant += 1;
      i += root.size();
      continue;
    }
    const Symbol next = word[i++];
    const auto inner = next.is_power() ? copies_of(root, store[next].base, store) : std::nullopt;
    if (!inner) {
      return std::nullopt;
    }
    copies.add(1, store.multiply(store[next].exponent, *inner));
  }
  return copies;
}

Root shortest_root(WordView stretch, Store& store) {
  Root best{0, root_size(stretch)};
  WordView inner = stretch;
  for (std::size_t depth = 1; inner.front().is_power(); ++depth) {
    inner = store[inner.front()].base;
    if (const Root root{depth, root_size(inner)};
        copies_of(inner.first(root.size), stretch, store)) {
      best = root;
    }
  }
  return best;
}

const Word& Derivation::word_at(const Stretch& stretch) const {
  const Word* word = &side(stretch.atom, stretch.side);
  for (std::size_t level = 0; level + 1 < stretch.path.size(); ++level) {
    word = &store()[(*word)[stretch.path[level]]].base;
  }
  return *word;
}

void Derivation::replace(const Stretch& stretch, WordView replacement) {
  Word& word = word_of(stretch.atom, stretch.side);
  workspace_.budget.spend(40 + word.size() / 16 + replacement.size());
  splice(word, stretch.path, stretch.size, replacement, store());
}

void Derivation::regroup(const Stretch& stretch, Root root, const Pieces& pieces) {
  record("regroup", stretch.atom.key(), stretch.atom.index, "side", stretch.side, "at",
         stretch.path, "size", stretch.size, "root", Indices{root.depth, root.size}, "into",
         pieces);
  const WordView old = WordView(word_at(stretch)).subspan(stretch.path.back(), stretch.size);
  const WordView base = root_of(old, root, store());
  Word replacement;
  for (const std::optional<Term>& exponent : pieces) {
    if (exponent) {
      require(*exponent);
      append(replacement, store().power(base, *exponent));
    } else {
      append(replacement, base);
    }
  }
  if (is_proving()) {
    std::optional<Term> rest = copies_of(base, old, store());
    if (!rest) {
      throw GaveUp("a stretch that was regrouped is not a power");
    }
    for (const std::optional<Term>& exponent : pieces) {
      rest->add(-1, exponent.value_or(1));
    }
    require({*rest, true});
  }
  replace(stretch, replacement);
}

void Derivation::rotate(const Stretch& stretch, End end) {
  record("rotate", stretch.atom.key(), stretch.atom.index, "side", stretch.side, "at", stretch.path,
         "size", stretch.size, "end", end);
  Word symbols = to_word(WordView(word_at(stretch)).subspan(stretch.path.back(), stretch.size));
  const auto passed = std::ptrdiff_t(stretch.size - 1);
  const Power& power = store()[end == End::front ? symbols.back() : symbols.front()];
  Word base = power.base;
  std::rotate(base.begin(), end == End::front ? base.end() - passed : base.begin() + passed,
              base.end());
  std::rotate(symbols.begin(), end == End::front ? symbols.end() - 1 : symbols.begin() + 1,
              symbols.end());
  (end == End::front ? symbols.front() : symbols.back()) =
      store().power(base, power.exponent).front();
  replace(stretch, symbols);
}

}  // namespace wordeq
