#include "engines/simplify/long_constants.hpp"

#include <algorithm>

#include "engines/simplify/simplify.hpp"
#include "words/comparison.hpp"

namespace wordeq {
namespace {

/// Each search reads the whole text, so an equation gets only a few.
constexpr std::size_t most_searched_factors = 8;
constexpr std::size_t most_unnamed_pieces = 8;
constexpr std::size_t most_spelled_names = 8;
/// Spelling moves the whole equation, at a cost for each symbol that is lower by about this factor.
constexpr std::size_t spelling_gain = 64;

std::vector<Stretch> inner_constants(const Derivation& derivation, Atom atom, std::size_t side) {
  const WordView word = derivation.side(atom, side);
  std::vector<Stretch> stretches;
  for (std::size_t from = 0; from < word.size(); ++from) {
    const std::size_t size = derivation.store().constant_end(word.subspan(from), End::front).size();
    if (size > 0 && from > 0 && from + size < word.size()) {
      stretches.push_back({atom, side, {from}, size});
    }
    from += size;
  }
  return stretches;
}

/// The places of the powers that hold the first `length` letters at this end, if they are few, and
/// each has at most one copy of a base of letters.
std::optional<Indices> plain_names(WordView side, End end, Integer length, const Store& store) {
  Indices places;
  for (std::size_t i = 0; length.sign() > 0; ++i) {
    const Symbol symbol = from_end(side, end, i);
    if (symbol.is_letter()) {
      length -= 1;
      continue;
    }
    const Power& power = store[symbol];
    if (places.size() == most_spelled_names || power.exponent.constant > 1 ||
        !is_plain(power.base)) {
      return std::nullopt;
    }
    places.push_back(end == End::front ? i : side.size() - 1 - i);
    length -= power.length.constant;
  }
  std::ranges::sort(places, std::greater<>());
  return places;
}

/// Brings a difference within the first `length` letters into the open, if a few names hide it. The
/// checker then compares letters, which is much cheaper than the recompression for a `rewrite`.
bool spell_names(Derivation& derivation, Atom atom, End end, const Integer& length) {
  const Store& store = derivation.store();
  const Equation& sides = derivation.equation(atom);
  if (length < Integer::of_size((sides[0].size() + sides[1].size()) / spelling_gain)) {
    return false;
  }
  const std::array names{plain_names(sides[0], end, length, store),
                         plain_names(sides[1], end, length, store)};
  if (!names[0] || !names[1]) {
    return false;
  }
  for (std::size_t side = 0; side < 2; ++side) {
    for (const std::size_t place : *names.at(side)) {
      const Power& power = store[sides.at(side)[place]];
      derivation.regroup({atom, side, {place}, 1}, {1, power.base.size()},
                         Pieces(power.is_name() ? 1 : 0));
    }
  }
  return true;
}

}  // namespace

void rewrite_end(Derivation& derivation, const Site& site, std::size_t size, WordView into) {
  const WordView side = derivation.side(site.atom, site.side);
  const WordView old = at_end(side, site.end, size);
  if (std::ranges::equal(old, into)) {
    return;
  }
  // What stays the same need not be written down, nor compared by the checker.
  const std::size_t before = std::min(common_size(old, into, End::front), size - 1);
  const std::size_t after = common_size(old.subspan(before + 1), into.subspan(before), End::back);
  const std::size_t from = (site.end == End::front ? 0 : side.size() - size) + before;
  derivation.rewrite({site.atom, site.side, {from}, size - before - after},
                     to_word(into.subspan(before, into.size() - before - after)));
}

Word compact(Word constant, Store& store) {
  const bool is_named = constant.size() > most_unnamed_pieces && deserves_name(constant, store);
  return is_named ? store.power(constant, 1) : std::move(constant);
}

void cancel_slices(Derivation& derivation, Atom atom, End end, const std::array<Slice, 2>& slices) {
  const Word& common = slices.at(slices[0].outer.size() <= slices[1].outer.size() ? 0 : 1).outer;
  for (std::size_t side = 0; side < 2; ++side) {
    rewrite_end(derivation, {atom, side, end}, slices.at(side).size,
                extended(common, end, slices.at(side).inner));
  }
  derivation.cancel(atom);
}

bool face_long_constants(const Equation& sides, End end, const Store& store) {
  return std::ranges::all_of(sides, [&](const Word& side) {
    return store.constant_length(store.constant_end(side, end)) >= shortest_long_constant;
  });
}

EndState resolve_constants(Derivation& derivation, Atom atom, End end, bool may_act,
                           std::size_t most_symbols) {
  Store& store = derivation.store();
  const auto constant_of = [&](WordView side) {
    return store.constant_end(at_end(side, end, std::min(side.size(), most_symbols)), end);
  };
  const WordView left = constant_of(derivation.side(atom, 0));
  const WordView right = constant_of(derivation.side(atom, 1));
  const Integer length = common_length(left, right, end, store, derivation.workspace().budget);
  const bool differ = length < std::min(store.constant_length(left), store.constant_length(right));
  if (!may_act || (differ && !atom.is_equation())) {
    return differ ? EndState::refuted : EndState::changed;
  }
  const auto part_of = [&](WordView constant) {
    if (differ) {
      return slice_before_letter(constant, end, length, store);
    }
    Slice parts = slice(constant, end, length, store);
    parts.inner = compact(std::move(parts.inner), store);
    return parts;
  };
  if (!differ || !spell_names(derivation, atom, end, length + 1)) {
    cancel_slices(derivation, atom, end, {part_of(left), part_of(right)});
  } else if (can_cancel(derivation.equation(atom))) {
    derivation.cancel(atom);
  }
  // Cancelling at the other end may have taken one of the two letters along.
  return differ && refute_by_plain_end(derivation, atom.index) ? EndState::refuted
                                                               : EndState::changed;
}

std::optional<FactorQuestion> factor_question(const Derivation& derivation, std::size_t equation) {
  const Store& store = derivation.store();
  for (std::size_t side = 0; side < 2; ++side) {
    const Word& text = derivation.side(equation, side);
    if (store.constant_end(text, End::front).size() == text.size() &&
        store.constant_length(text) >= shortest_long_constant) {
      return FactorQuestion{text, inner_constants(derivation, equation, 1 - side)};
    }
  }
  return std::nullopt;
}

Outcome search_factors(Derivation& derivation) {
  Workspace& workspace = derivation.workspace();
  Store& store = derivation.store();
  const auto symbols_of = [&](const Stretch& factor) {
    return WordView(derivation.word_at(factor)).subspan(factor.path.front(), factor.size);
  };
  for (std::size_t i = 0; i < derivation.goal().equations.size(); ++i) {
    auto [text, factors] = factor_question(derivation, i).value_or(FactorQuestion{});
    std::ranges::stable_sort(factors, std::greater<>(), [&](const Stretch& factor) {
      return store.constant_length(symbols_of(factor));
    });
    factors.resize(std::min(factors.size(), most_searched_factors));
    for (const Stretch& factor : factors) {
      if (!workspace.factors.find(symbols_of(factor), text, store, workspace.budget)) {
        derivation.absent(factor);
        return Outcome::refuted;
      }
    }
  }
  return Outcome::open;
}

}  // namespace wordeq
