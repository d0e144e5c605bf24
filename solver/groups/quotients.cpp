// Random permutations mostly generate a huge group in which everything has a solution. So they are
// drawn from wreath products, whose subgroups are small and often solvable.
#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

#include "groups/refutations.hpp"

namespace wordeq {
namespace {

constexpr std::size_t largest_degree = 16;
/// A multiple of the order of every permutation of that degree.
constexpr std::int64_t common_order = 720'720;
/// The checker does as many products as the search, for the quotient that succeeds.
constexpr std::uint64_t most_products = 4'000'000;
constexpr std::size_t largest_order = 2000;

/// The degrees of the symmetric groups in each wreath product, from the outermost on.
constexpr std::array<std::array<std::uint8_t, 4>, 14> wreaths{{{3, 1, 1, 1},
                                                               {2, 2, 1, 1},
                                                               {4, 1, 1, 1},
                                                               {2, 2, 2, 1},
                                                               {5, 1, 1, 1},
                                                               {3, 2, 1, 1},
                                                               {2, 3, 1, 1},
                                                               {2, 2, 2, 2},
                                                               {3, 3, 1, 1},
                                                               {6, 1, 1, 1},
                                                               {4, 2, 1, 1},
                                                               {7, 1, 1, 1},
                                                               {2, 2, 3, 1},
                                                               {2, 2, 2, 1}}};

using Permutation = std::array<std::uint8_t, largest_degree>;

constexpr Permutation identity{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

Permutation followed_by(const Permutation& first, const Permutation& second) {
  Permutation both;
  std::ranges::transform(first, both.begin(), [&](std::uint8_t point) { return second.at(point); });
  return both;
}

Permutation inverse_of(const Permutation& permutation) {
  Permutation inverse;
  for (const std::uint8_t point : identity) {
    inverse.at(permutation.at(point)) = point;
  }
  return inverse;
}

Permutation raised(Permutation base, std::int64_t exponent) {
  Permutation result = identity;
  for (; exponent > 0; exponent /= 2, base = followed_by(base, base)) {
    result = exponent % 2 == 1 ? followed_by(result, base) : result;
  }
  return result;
}

/// Relators as products of slots. A slot holds the permutation of a symbol.
class Program {
 public:
  Program(std::span<const Word> relators, Store& store) {
    for (const Word& relator : relators) {
      for (const Symbol power :
           store.powers_in(relator, [&](Symbol each) { return !slots_.contains(each); })) {
        const Integer exponent = floor_mod(store[power].exponent.constant, common_order);
        lines_.push_back({slots_of(store[power].base), *exponent.to_small(), slot(power)});
        cost += lines_.back().factors.size() +
                2 * std::bit_width(std::uint64_t(lines_.back().exponent));
      }
      lines_.push_back({slots_of(relator), 1, std::nullopt});
      cost += relator.size();
      store.collect(relator, unknowns_);
    }
    sort_unique(unknowns_);
    for (const Unknown each : unknowns_) {
      variables_.emplace_back(slot(Symbol::of(each)), slot(Symbol::of(each).mirrored()));
    }
  }

  std::size_t variables() const { return variables_.size(); }
  bool writes(Symbol letter) const { return slots_.contains(letter); }
  void set(Symbol letter, const Permutation& image) { values_[slot(letter)] = image; }

  bool has_solution(const std::vector<Permutation>& elements, Budget& budget) {
    for (Indices digits(variables_.size()); true;) {
      budget.spend(cost + 2 * digits.size());
      for (std::size_t i = 0; i < digits.size(); ++i) {
        values_[variables_[i].first] = elements[digits[i]];
        values_[variables_[i].second] = inverse_of(elements[digits[i]]);
      }
      if (holds()) {
        return true;
      }
      std::size_t place = 0;
      for (; place < digits.size() && ++digits[place] == elements.size(); ++place) {
        digits[place] = 0;
      }
      if (place == digits.size()) {
        return false;
      }
    }
  }

  std::uint64_t cost = 1;  ///< in products, for one choice of the variables

 private:
  struct Line {
    Indices factors;
    std::int64_t exponent;
    std::optional<std::size_t> result;  ///< none for a relator
  };

  std::size_t slot(Symbol symbol) {
    const std::size_t index = slots_.try_emplace(symbol, slots_.size()).first->second;
    values_.resize(slots_.size(), identity);
    return index;
  }

  Indices slots_of(WordView word) {
    Indices indices;
    std::ranges::transform(word, std::back_inserter(indices),
                           [&](Symbol each) { return slot(each); });
    return indices;
  }

  bool holds() {
    for (const auto& [factors, exponent, result] : lines_) {
      Permutation product = identity;
      for (const std::size_t factor : factors) {
        product = followed_by(product, values_[factor]);
      }
      if (result) {
        values_[*result] = raised(product, exponent);
      } else if (product != identity) {
        return false;
      }
    }
    return true;
  }

  std::map<Symbol, std::size_t> slots_;
  std::vector<Permutation> values_;
  std::vector<Line> lines_;
  Unknowns unknowns_;
  std::vector<std::pair<std::size_t, std::size_t>> variables_;  ///< the slots of X and of ~X
};

class QuotientSearch {
 public:
  QuotientSearch(std::u32string_view generators, Workspace& workspace)
      : generators_(generators), store_(workspace.store), budget_(workspace.budget) {}

  /// Draws one image for each generator that the relators write.
  std::optional<Step> attempt(Program& program, const Indices& used, std::size_t wreath) {
    std::vector<Permutation> drawn;
    std::vector<LetterImage> images;
    for (const char32_t generator : generators_) {
      const Symbol letter = Symbol::letter(generator);
      if (program.writes(letter) || program.writes(store_.mirror(letter))) {
        const Indices image = draw(wreaths.at(wreath));
        std::ranges::copy(image, drawn.emplace_back(identity).begin());
        program.set(letter, drawn.back());
        program.set(store_.mirror(letter), inverse_of(drawn.back()));
        images.emplace_back(generator, image);
      }
    }
    budget_.spend(100 + 50 * drawn.size());
    const std::vector<Permutation> elements = generated(drawn, affordable_order(program));
    if (elements.size() < 2 || program.has_solution(elements, budget_)) {
      return std::nullopt;
    }
    return Step{"quotient", {{"images", std::move(images)}, {"used", used}}, {}};
  }

 private:
  /// The limit grows with the work done, so that small groups are not kept waiting.
  std::size_t affordable_order(const Program& program) const {
    const double choices =
        double(std::min(most_products, 20'000 + budget_.spent() / 8)) / double(program.cost);
    const double order =
        std::pow(choices, 1.0 / double(std::max<std::size_t>(program.variables(), 1)));
    return std::min(static_cast<std::size_t>(order), largest_order);
  }

  /// Permutes the blocks, and then draws anew within each.
  Indices draw(std::span<const std::uint8_t> degrees) {
    if (degrees.empty()) {
      return {0};
    }
    Indices blocks(degrees.front());
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      blocks[i] = i;
      std::swap(blocks[i], blocks[(mix(1, ++draws_) >> 32U) % (i + 1)]);
    }
    Indices image;
    for (const std::size_t block : blocks) {
      const Indices inner = draw(degrees.subspan(1));
      for (const std::size_t point : inner) {
        image.push_back(block * inner.size() + point);
      }
    }
    return image;
  }

  /// Nothing if the group has more than `most` elements.
  std::vector<Permutation> generated(const std::vector<Permutation>& generators, std::size_t most) {
    std::vector<Permutation> elements{identity};
    std::set<Permutation> seen{identity};
    for (std::size_t next = 0; next < elements.size(); ++next) {
      budget_.spend(20 * generators.size());
      for (const Permutation& generator : generators) {
        if (const Permutation product = followed_by(elements[next], generator);
            seen.insert(product).second) {
          elements.push_back(product);
        }
      }
      if (elements.size() > most) {
        return {};
      }
    }
    return elements;
  }

  std::u32string_view generators_;
  Store& store_;
  Budget& budget_;
  Hash draws_ = 0;
};

}  // namespace

std::optional<Step> refute_by_quotient(std::span<const Word> relators,
                                       std::u32string_view generators, Workspace& workspace,
                                       std::uint64_t limit) {
  std::vector<std::pair<Program, Indices>> systems;
  for (std::size_t i = 0; i < relators.size(); ++i) {
    systems.emplace_back(Program(relators.subspan(i, 1), workspace.store), Indices{i});
  }
  if (relators.size() > 1) {
    systems.emplace_back(Program(relators, workspace.store), all_but({}, relators.size()));
  }
  QuotientSearch search(generators, workspace);
  for (std::size_t round = 0; !systems.empty() && workspace.budget.spent() < limit; ++round) {
    auto& [program, used] = systems[round % systems.size()];
    if (auto rule = search.attempt(program, used, round / systems.size() % wreaths.size())) {
      return rule;
    }
  }
  return std::nullopt;
}

}  // namespace wordeq
