#include "words/free_group.hpp"

#include <algorithm>

#include "words/comparison.hpp"
#include "words/factors.hpp"
#include "words/slicing.hpp"

namespace wordeq {
namespace {

constexpr std::int64_t longest_spelled_power = 64;

}  // namespace

Symbol FreeGroup::tip(WordView element, End end) const {
  Symbol symbol = from_end(element, end);
  while (symbol.is_power()) {
    symbol = from_end(store_[symbol].base, end);
  }
  return symbol;
}

Integer FreeGroup::cancelling(WordView left, WordView right) {
  std::int64_t letters = 0;
  for (; !left.empty() && !right.empty(); ++letters) {
    if (involution_(tip(left, End::back).index()) != tip(right, End::front).index()) {
      break;
    }
    if (left.back().is_power() || right.front().is_power()) {
      return letters + common_length(inverse(left), right, End::front, store_, budget_);
    }
    left = left.first(left.size() - 1);
    right = right.subspan(1);
  }
  return letters;
}

Word FreeGroup::factor(WordView element, const Integer& from, const Integer& length) {
  if (is_plain(element)) {
    return to_word(element.subspan(*from.to_small(), *length.to_small()));
  }
  return slice(without_prefix(element, from, store_), End::front, length, store_).outer;
}

void FreeGroup::multiply(Word& left, WordView right) {
  budget_.spend(3 + right.size() / 8);
  const Integer lost = cancelling(left, right);
  if (lost <= Integer::of_size(std::min(left.size(), right.size()))) {
    const auto size = static_cast<std::size_t>(*lost.to_small());
    if (is_plain(WordView(left).last(size)) && is_plain(right.first(size))) {
      left.resize(left.size() - size);
      append(left, right.subspan(size));
      return;
    }
  }
  const Slice end = slice(left, End::back, lost, store_);
  left.resize(left.size() - end.size);
  append(left, end.inner);
  append(left, without_prefix(right, lost, store_));
}

FreeGroup::Cyclic FreeGroup::cyclic(WordView element) {
  budget_.spend(10);
  const Integer outer = cancelling(element, element);
  return {factor(element, 0, outer),
          factor(element, outer, store_.constant_length(element) - 2 * outer)};
}

Word FreeGroup::conjugate(const Word& outer, WordView core) {
  Word element = outer;
  append(element, core);
  append(element, inverse(outer));
  return element;
}

Word FreeGroup::power(WordView base, const Integer& exponent) {
  if (exponent.is_zero() || base.empty()) {
    return {};
  }
  auto [outer, core] = cyclic(base);
  core = exponent.sign() < 0 ? inverse(core) : core;
  if (abs(exponent) * Integer::of_size(core.size()) > longest_spelled_power) {
    return conjugate(outer, store_.power(core, abs(exponent)));
  }
  Word copies;
  for (Integer i; i < abs(exponent); i += 1) {
    append(copies, core);
  }
  return conjugate(outer, copies);
}

Word FreeGroup::value(WordView word, const Values& values) {
  std::map<Symbol, Word> open;
  const auto table_of = [&](Symbol symbol) -> auto& {
    return store_[symbol].is_constant() ? constants_ : open;
  };
  const auto product = [&](WordView symbols) {
    Word result;
    result.reserve(32);
    for (const Symbol symbol : symbols) {
      if (symbol.is_letter()) {
        multiply(result, {&symbol, 1});
      } else if (symbol.is_power()) {
        multiply(result, table_of(symbol).at(symbol));
      } else if (symbol.is_mirrored()) {
        multiply(result, inverse(values[symbol.index()]));
      } else {
        multiply(result, values[symbol.index()]);
      }
    }
    return result;
  };
  if (std::ranges::any_of(word, &Symbol::is_power)) {
    const auto is_new = [&](Symbol symbol) { return !constants_.contains(symbol); };
    for (const Symbol symbol : store_.powers_in(word, is_new)) {
      budget_.spend(40);
      Word element = power(product(store_[symbol].base), store_[symbol].exponent.constant);
      table_of(symbol)[symbol] = std::move(element);
    }
  }
  return product(word);
}

/// If the core of u is s t and that of v is t s, then ~s takes the one to the other.
std::optional<Word> FreeGroup::conjugator(WordView u, WordView v) {
  const Cyclic from = cyclic(u);
  Cyclic to = cyclic(v);
  if (store_.constant_length(from.core) != store_.constant_length(to.core)) {
    return std::nullopt;
  }
  const std::optional<Integer> turn =
      find_factor(to.core, extended(from.core, End::front, from.core), store_, budget_);
  if (!turn) {
    return std::nullopt;
  }
  multiply(to.outer, inverse(factor(from.core, 0, *turn)));
  multiply(to.outer, inverse(from.outer));
  return std::move(to.outer);
}

std::optional<Word> FreeGroup::root(WordView element, const Integer& n) {
  const auto [outer, core] = cyclic(n.sign() < 0 ? inverse(element) : to_word(element));
  const Integer length = store_.constant_length(core);
  if (!floor_mod(length, abs(n)).is_zero()) {
    return std::nullopt;
  }
  const Word part = factor(core, 0, floor_div(length, abs(n)));
  if (cancelling(part, part).sign() > 0 || !are_equal(power(part, abs(n)), core, store_, budget_)) {
    return std::nullopt;
  }
  return conjugate(outer, part);
}

}  // namespace wordeq
