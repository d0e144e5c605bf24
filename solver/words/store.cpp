#include "words/store.hpp"

#include <algorithm>
#include <set>

#include "base/errors.hpp"

namespace wordeq {
namespace {

constexpr std::size_t size_ceiling = std::size_t{1} << 30U;

/// Substitution recurses through powers that have unknowns.
constexpr std::size_t highest_open_power = 1500;
constexpr std::size_t highest_degree = 32;

/// Adds up lengths. The first variables, which are nearly all there ever are, need no sorting.
class LengthTally {
 public:
  void add_variable(Symbol variable, int sign) {
    if (variable.index() >= counts_.size()) {
      others_.push_back({variable.variable(), sign});
      return;
    }
    counts_[variable.index()] += sign;
    used_ = std::max<std::size_t>(used_, variable.index() + 1);
  }

  void add_term(const Term& term, int sign) {
    constant_ += sign > 0 ? term.constant : -term.constant;
    for (const auto& [unknown, coefficient] : term.entries()) {
      if (others_.empty() || others_.back().unknown != unknown) {
        others_.push_back({unknown, 0});
      }
      others_.back().coefficient += sign > 0 ? coefficient : -coefficient;
    }
  }

  Term total() {
    Term sum = std::move(constant_);
    for (std::size_t index = 0; index < used_; ++index) {
      if (counts_[index] != 0) {
        sum.add(counts_[index], Unknown(Unknown::Kind::length, index));
      }
    }
    if (!others_.empty()) {
      sum.add(1, Term::sum(std::move(others_), 0));
    }
    return sum;
  }

 private:
  std::array<std::int32_t, 128> counts_{};
  std::size_t used_ = 0;
  Term::Entries others_;
  Integer constant_;
};

}  // namespace

void sort_unique(Unknowns& unknowns) {
  std::sort(unknowns.begin(), unknowns.end());
  unknowns.erase(std::unique(unknowns.begin(), unknowns.end()), unknowns.end());
}

bool contains(const Unknowns& unknowns, Unknown unknown) {
  return std::binary_search(unknowns.begin(), unknowns.end(), unknown);
}

Hash shape_of(const Term& term) {
  Hash shape = mix(0, term.constant.hash());
  for (const auto& [unknown, coefficient] : term.entries()) {
    shape += mix(static_cast<Hash>(unknown.kind()) + 1, coefficient.hash());
  }
  return shape;
}

Word Store::power(WordView base, const Term& exponent) {
  if (base.empty()) {
    return {};
  }
  const Hash hash = mix(hash_of(base), exponent.hash());
  for (auto [entry, last] = powers_by_hash_.equal_range(hash); entry != last; ++entry) {
    const Symbol known = Symbol::of(entry->second);
    if ((*this)[known].exponent == exponent && std::ranges::equal((*this)[known].base, base)) {
      return {known};
    }
  }
  Power power{to_word(base), exponent, length(base), {}, {}};
  power.length = multiply(power.base_length, exponent);
  collect(base, power.unknowns);
  collect(exponent, power.unknowns);
  sort_unique(power.unknowns);
  power.has_value = power.is_constant() && exponent.constant.sign() >= 0 &&
                    constant_end(base, End::front).size() == base.size();
  power.has_mirrors = has_mirrors(base);
  power.shape = shape_of(exponent);
  for (const Symbol symbol : base) {
    const Hash shape = symbol.is_power() ? (*this)[symbol].shape : symbol.code();
    power.shape = mix(power.shape, symbol.is_variable() ? ~Hash{0} : shape);
    power.height = std::max(power.height, symbol.is_power() ? (*this)[symbol].height + 1 : 1);
  }
  if (!power.is_constant() && power.height > highest_open_power) {
    throw GaveUp("powers and definitions with variables are nested too deeply (more than 1500)");
  }
  if (!power.is_block()) {
    const Integer copies = exponent.is_constant() ? exponent.constant : 1;
    const Integer size = copies * Integer::of_size(spelled_size(base));
    power.spelled_size = *std::min(size, Integer::of_size(size_ceiling)).to_small();
  }
  const auto id = static_cast<PowerId>(powers_.size());
  powers_.push_back(std::move(power));
  powers_by_hash_.emplace(hash, id);
  return {Symbol::of(id)};
}

void Store::pair_new_letters(char32_t first, std::size_t count) {
  Involution extended = languages_->involution();
  for (char32_t letter = first; letter < first + 2 * count; letter += 2) {
    extended.pair(letter, letter + 1);
  }
  own_involution_ = std::make_shared<const Involution>(std::move(extended));
}

Language Store::mirror(Language language, Budget& budget) {
  if (!own_involution_) {
    return languages_->mirror(language, budget);
  }
  if (!own_mirrors_.contains(language)) {
    const Automaton& own = languages_->automaton(*languages_->minimal(language, SIZE_MAX, budget));
    own_mirrors_[language] = *languages_->minimal(own_involution_->mirrored(own), SIZE_MAX, budget);
  }
  return own_mirrors_.at(language);
}

Symbol Store::mirror(Symbol symbol) {
  if (!symbol.is_power()) {
    return symbol.is_variable() ? symbol.mirrored() : partner(symbol);
  }
  const auto is_new = [&](Symbol each) { return !mirrors_.contains(each); };
  for (const Symbol each : powers_in({&symbol, 1}, is_new)) {
    const Symbol image = power(mirror((*this)[each].base), (*this)[each].exponent).front();
    mirrors_.emplace(each, image);
    mirrors_.emplace(image, each);
  }
  return mirrors_.at(symbol);
}

Word Store::mirror(WordView word) {
  Word image(word.rbegin(), word.rend());
  for (Symbol& symbol : image) {
    symbol = mirror(symbol);
  }
  return image;
}

bool Store::has_mirrors(WordView word) const {
  return std::ranges::any_of(word, [&](Symbol symbol) {
    return symbol.is_power() ? (*this)[symbol].has_mirrors : symbol.is_mirrored();
  });
}

Word Store::adopt(WordView word, const Store& other, std::map<Symbol, Symbol>& adopted) {
  const auto translated = [&](WordView symbols) {
    Word result;
    for (const Symbol symbol : symbols) {
      result.push_back(symbol.is_power() ? adopted.at(symbol) : symbol);
    }
    return result;
  };
  const auto is_new = [&](Symbol symbol) { return !adopted.contains(symbol); };
  for (const Symbol symbol : other.powers_in(word, is_new)) {
    adopted[symbol] = power(translated(other[symbol].base), other[symbol].exponent).front();
  }
  return translated(word);
}

Unknown Store::product(Unknown left, Unknown right) {
  std::vector<Unknown> all;
  for (const Unknown unknown : {left, right}) {
    if (unknown.is(Unknown::Kind::product)) {
      all.insert(all.end(), factors(unknown).begin(), factors(unknown).end());
    } else {
      all.push_back(unknown);
    }
  }
  if (all.size() > highest_degree) {
    throw GaveUp("powers with unknown exponents are nested too deeply");
  }
  std::sort(all.begin(), all.end());
  const auto [entry, is_new] =
      products_by_factors_.try_emplace(all, Unknown::Kind::product, products_.size());
  if (is_new) {
    products_.push_back(std::move(all));
  }
  return entry->second;
}

Term Store::multiply(const Term& left, const Term& right) {
  Term result = left.constant * right;
  for (const auto& [first, a] : left.entries()) {
    result.add(a * right.constant, first);
    for (const auto& [second, b] : right.entries()) {
      result.add(a * b, product(first, second));
    }
  }
  return result;
}

Term Store::length(WordView word) const {
  return length_difference(word, {});
}

Integer Store::constant_length(WordView constant) const {
  Integer in_powers;
  std::int64_t letters = 0;
  for (const Symbol symbol : constant) {
    if (symbol.is_letter()) {
      ++letters;
    } else {
      in_powers += (*this)[symbol].length.constant;
    }
  }
  return in_powers + letters;
}

Term Store::length_difference(WordView left, WordView right) const {
  LengthTally tally;
  for (const auto& [word, sign] : {std::pair(left, 1), std::pair(right, -1)}) {
    std::int64_t letters = 0;
    for (const Symbol symbol : word) {
      if (symbol.is_letter()) {
        ++letters;
      } else if (symbol.is_variable()) {
        tally.add_variable(symbol, sign);
      } else {
        tally.add_term((*this)[symbol].length, sign);
      }
    }
    tally.add_term(sign * letters, 1);
  }
  return tally.total();
}

std::size_t Store::spelled_size(WordView word) const {
  std::size_t size = 0;
  for (const Symbol symbol : word) {
    size += symbol.is_power() ? (*this)[symbol].spelled_size : 1;
  }
  return std::min(size, size_ceiling);
}

bool Store::is_constant(WordView word) const {
  return std::all_of(word.begin(), word.end(), [&](Symbol symbol) {
    return symbol.is_letter() || (symbol.is_power() && (*this)[symbol].is_constant());
  });
}

WordView Store::constant_end(WordView word, End end) const {
  std::size_t size = 0;
  while (size < word.size() && has_value(from_end(word, end, size))) {
    ++size;
  }
  return at_end(word, end, size);
}

bool Store::mentions(WordView word, Unknown unknown) const {
  return std::any_of(word.begin(), word.end(), [&](Symbol symbol) {
    return symbol.is_power() ? contains((*this)[symbol].unknowns, unknown)
                             : symbol.is_variable() && symbol.variable() == unknown;
  });
}

void Store::collect(WordView word, Unknowns& unknowns) const {
  for (const Symbol symbol : word) {
    if (symbol.is_variable()) {
      unknowns.push_back(symbol.variable());
    } else if (symbol.is_power()) {
      const Unknowns& inner = (*this)[symbol].unknowns;
      unknowns.insert(unknowns.end(), inner.begin(), inner.end());
    }
  }
}

void Store::collect(const Term& term, Unknowns& unknowns) const {
  for (const Term::Entry& entry : term.entries()) {
    if (entry.unknown.is(Unknown::Kind::product)) {
      const std::vector<Unknown>& inner = factors(entry.unknown);
      unknowns.insert(unknowns.end(), inner.begin(), inner.end());
    } else {
      unknowns.push_back(entry.unknown);
    }
  }
}

Word Store::powers_in(WordView word, const std::function<bool(Symbol)>& is_wanted) const {
  std::set<Symbol> seen;
  Word order;
  const auto visit = [&](WordView symbols) {
    for (const Symbol symbol : symbols) {
      if (symbol.is_power() && is_wanted(symbol) && seen.insert(symbol).second) {
        order.push_back(symbol);
      }
    }
  };
  visit(word);
  for (std::size_t done = 0; done < order.size();) {
    visit((*this)[order[done++]].base);
  }
  return {seen.begin(), seen.end()};
}

}  // namespace wordeq
