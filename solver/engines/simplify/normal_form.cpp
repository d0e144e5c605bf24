// The normal form for powers: short constant ones are spelled out, long blocks of a letter become
// powers, a base is no repetition itself, and a power stands as far left as it can and has absorbed
// the copies of its base next to it. Names for long words, and powers with variables, stay closed.
#include <algorithm>

#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

constexpr std::int64_t longest_spelled_block = 8;
constexpr std::size_t longest_spelled_power = 32;
constexpr std::size_t longest_unnamed_constant = 2048;
constexpr std::size_t longest_unnamed_word = 16384;
constexpr std::size_t deepest_base = 32;
/// The base of a higher constant is not entered: its parts may be shared exponentially often, and
/// comparing it needs no normal form.
constexpr std::size_t highest_entered_constant = 4;

bool is_worth_a_name(std::size_t spelled_size, bool is_constant) {
  return spelled_size > (is_constant ? longest_unnamed_constant : longest_unnamed_word);
}

class Normaliser {
 public:
  Normaliser(Derivation& derivation, Stretch start, const Style& style)
      : derivation_(derivation), store_(derivation.store()), style_(style), at_(std::move(start)) {}

  /// Normalises the word that `at_` points into.
  void run() {
    for (bool has_changed = true; has_changed;) {
      has_changed = false;
      for (std::size_t i = 0; i < word().size();) {
        const std::size_t before = derivation_.steps();
        i = word()[i].is_power() ? visit_power(i) : visit_block(i);
        has_changed = has_changed || derivation_.steps() != before;
      }
    }
  }

 private:
  const Word& word() const { return derivation_.word_at(at_); }

  const Stretch& stretch(std::size_t from, std::size_t size) {
    at_.path.back() = from;
    at_.size = size;
    return at_;
  }

  /// These return the place to go on from.
  std::size_t visit_block(std::size_t from) {
    const Word& symbols = word();
    // Each rewriting copies the word, so a long word has only its very long blocks gathered.
    const std::size_t threshold =
        std::max<std::size_t>(longest_spelled_block, symbols.size() / 256);
    for (std::size_t to = from; from < symbols.size() && !symbols[from].is_power(); from = to) {
      while (to < symbols.size() && symbols[to] == symbols[from]) {
        ++to;
      }
      if (style_.gathers_powers && symbols[from].is_letter() && to - from > threshold) {
        derivation_.regroup(stretch(from, to - from), {0, 1}, {Integer::of_size(to - from)});
        break;
      }
    }
    return from;
  }

  std::size_t visit_power(std::size_t place) {
    const Power& power = store_[word()[place]];
    const Root base{1, power.base.size()};
    if (is_hollow(power)) {
      remove_innermost(place);
      return place;
    }
    if (is_short(power)) {
      const auto copies = static_cast<std::size_t>(*power.exponent.constant.to_small());
      derivation_.regroup(stretch(place, 1), base, Pieces(copies));
      return place;
    }
    if (!style_.gathers_powers || power.has_variables()) {
      return place + 1;
    }
    if (!power.is_name() && (simplify_base(place, power) || move_left(place, power))) {
      return at_.path.back();
    }
    return absorb(place, power) ? at_.path.back() : place + 1;
  }

  /// Its base would vanish while it is normalised, and take the path into it along.
  static bool is_hollow(const Power& power) { return power.base_length.is_zero(); }

  /// A hollow power has a zero exponent somewhere down its first symbols.
  void remove_innermost(std::size_t place) {
    Stretch inner = stretch(place, 1);
    const Power* power = &store_[word()[place]];
    for (; !power->exponent.is_zero() && is_hollow(*power); power = &store_[power->base.front()]) {
      inner.path.push_back(0);
    }
    derivation_.regroup(inner, {1, power->base.size()}, {});
  }

  bool is_short(const Power& power) const {
    if (!power.exponent.is_constant() || power.exponent.constant.sign() < 0) {
      return false;
    }
    if (power.exponent.constant.is_zero()) {
      return true;
    }
    if (power.is_name()) {
      return power.base.size() == 1 || !is_worth_a_name(power.spelled_size, power.is_constant());
    }
    if (power.has_variables() || !style_.gathers_powers) {
      return power.spelled_size <= longest_unnamed_word &&
             power.exponent.constant <= Integer::of_size(longest_unnamed_word);
    }
    return power.is_block()
               ? power.exponent.constant <= longest_spelled_block
               : power.spelled_size <= longest_spelled_power && !is_one_power(power.base);
  }

  static bool is_one_power(const Word& base) { return base.size() == 1 && base[0].is_power(); }

  bool simplify_base(std::size_t place, const Power& power) {
    if (is_one_power(power.base)) {
      const Power& inner = store_[power.base[0]];
      const Term exponent = store_.multiply(power.exponent, inner.exponent);
      if (!is_safe(exponent)) {
        return false;
      }
      derivation_.regroup(stretch(place, 1), {2, inner.base.size()}, {exponent});
      return true;
    }
    if (const std::size_t size = root_size(power.base); size < power.base.size()) {
      const Term exponent = Integer::of_size(power.base.size() / size) * power.exponent;
      if (is_safe(exponent)) {
        derivation_.regroup(stretch(place, 1), {1, size}, {exponent});
        return true;
      }
    }
    if (power.base.size() == 1 || at_.path.size() == deepest_base ||
        (power.is_constant() && power.height > highest_entered_constant)) {
      return false;
    }
    const std::size_t before = derivation_.steps();
    Stretch inside = stretch(place, 1);
    inside.path.push_back(0);
    Normaliser(derivation_, std::move(inside), style_).run();
    return derivation_.steps() != before;
  }

  /// A new exponent has to be provably at least 0.
  bool is_safe(const Term& exponent) { return derivation_.knows(exponent); }

  bool move_left(std::size_t place, const Power& power) {
    const WordView before = WordView(word()).first(place);
    std::size_t size = 0;
    while (size < std::min(place, power.base.size()) &&
           from_end(before, End::back, size) == from_end(power.base, End::back, size)) {
      ++size;
    }
    if (size == 0 || size == power.base.size()) {
      return false;  // A whole copy is absorbed instead.
    }
    derivation_.rotate(stretch(place - size, size + 1), End::front);
    return true;
  }

  bool absorb(std::size_t place, const Power& power) {
    const WordView symbols = word();
    const WordView base = power.base;
    Term exponent = power.exponent;
    // How many symbols at this end of `rest` are one more copy or power of the base.
    const auto take = [&](WordView rest, End end) -> std::size_t {
      if (rest.size() >= base.size() && std::ranges::equal(at_end(rest, end, base.size()), base)) {
        exponent.constant += 1;
        return base.size();
      }
      const Symbol next = rest.empty() ? Symbol() : from_end(rest, end);
      if (!next.is_power() || store_[next].base != power.base) {
        return 0;
      }
      exponent.add(1, store_[next].exponent);
      return 1;
    };
    std::size_t from = place;
    std::size_t to = place + 1;
    while (const std::size_t size = take(symbols.first(from), End::back)) {
      from -= size;
    }
    while (const std::size_t size = take(symbols.subspan(to), End::front)) {
      to += size;
    }
    if (to - from == 1 || !is_safe(exponent)) {
      return false;
    }
    const bool starts_with_power =
        symbols[from].is_power() && store_[symbols[from]].base == power.base;
    derivation_.regroup(stretch(from, to - from), {starts_with_power ? 1U : 0U, base.size()},
                        {exponent});
    return true;
  }

  Derivation& derivation_;
  Store& store_;
  const Style& style_;
  Stretch at_;
};

bool may_need_work(const Word& side, const Style& style) {
  std::int64_t block = 0;
  Symbol previous;
  for (const Symbol symbol : side) {
    block = symbol == previous ? block + 1 : 1;
    previous = symbol;
    if (symbol.is_power() || (block > longest_spelled_block && style.gathers_powers)) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool deserves_name(WordView word, const Store& store) {
  return is_worth_a_name(store.spelled_size(word), store.is_constant(word));
}

void normalise(Derivation& derivation, Atom atom, const Style& style) {
  for (std::size_t side = 0; side < (atom.kind == Atom::Kind::membership ? 1 : 2); ++side) {
    const Word& word = derivation.side(atom, side);
    if (may_need_work(word, style)) {
      derivation.workspace().budget.spend(20 + 2 * word.size());
      Normaliser(derivation, {atom, side, {0}}, style).run();
    }
  }
}

}  // namespace wordeq
