#include "engines/nielsen/canonical.hpp"

#include <algorithm>

namespace wordeq {
namespace {

/// Looking a longer base up is cheaper than hashing it at each occurrence.
constexpr std::size_t longest_base_hashed_again = 32;

/// Hashes with each unknown replaced by the place of its first appearance.
class Numbering {
 public:
  explicit Numbering(const Store& store) : store_(store) { order.reserve(16); }

  Hash of(WordView word) {
    Hash hash = word.size();
    for (const Symbol symbol : word) {
      hash = hash * 0x9E3779B97F4A7C15 + (symbol.is_letter() ? symbol.code() : of_open(symbol));
      hash ^= hash >> 29U;
    }
    return hash;
  }

  Hash of(const Term& term) {
    Hash hash = mix(1, term.constant.hash());
    for (const auto& [unknown, coefficient] : term.entries()) {
      hash += mix(of(unknown), coefficient.hash());
    }
    return hash;
  }

  void clear() {
    order.clear();
    places_.clear();
    powers_.clear();
  }

  std::vector<Unknown> order;

 private:
  Hash of_open(Symbol symbol) {
    if (symbol.is_variable()) {
      return symbol.is_mirrored() ? ~of(symbol.variable()) : of(symbol.variable());
    }
    const Power& power = store_[symbol];
    if (power.is_constant()) {
      return power.shape;
    }
    if (power.height == 1 && power.base.size() <= longest_base_hashed_again) {
      const Hash base = of(power.base);
      return mix(base, of(power.exponent));
    }
    const auto [entry, is_new] = powers_.try_emplace(symbol);
    if (is_new) {
      const Hash base = of(power.base);
      entry->second = mix(base, of(power.exponent));
    }
    return entry->second;
  }

  Hash of(Unknown unknown) {
    if (unknown.is(Unknown::Kind::product)) {
      Hash hash = 0;
      for (const Unknown factor : store_.factors(unknown)) {
        hash += of(factor);
      }
      return mix(2, hash);
    }
    auto entry = std::ranges::lower_bound(places_, unknown, {}, &std::pair<Unknown, Hash>::first);
    if (entry == places_.end() || entry->first != unknown) {
      entry =
          places_.insert(entry, {unknown, mix(static_cast<Hash>(unknown.kind()), order.size())});
      order.push_back(unknown);
    }
    return entry->second;
  }

  const Store& store_;
  boost::container::small_vector<std::pair<Unknown, Hash>, 16> places_;
  std::map<Symbol, Hash> powers_;
};

/// An integer of the target that an equality pins down, such as the k in |X| = 2k, is moved by as
/// much as makes that equality one of this goal's.
void shift_integers(const Goal& goal, const Goal& target, Renaming& renaming) {
  const auto image_of = [&](Unknown unknown) {
    return std::ranges::find(renaming, unknown, &Renaming::value_type::first);
  };
  for (const auto& [term, is_equality] : target.constraints) {
    const auto entries = term.entries();
    if (!is_equality || entries.empty() || !entries.back().unknown.is(Unknown::Kind::integer)) {
      continue;
    }
    Term renamed = term.constant;
    for (const auto& [unknown, coefficient] : entries) {
      renamed.add(coefficient, image_of(unknown)->second);
    }
    for (const Constraint& own : goal.constraints) {
      const Term gap = own.term - renamed;
      if (own.is_equality && gap.is_constant() &&
          floor_mod(gap.constant, entries.back().coefficient).is_zero()) {
        image_of(entries.back().unknown)->second.constant +=
            floor_div(gap.constant, entries.back().coefficient);
        break;
      }
    }
  }
}

Canonical form_of(std::span<const Equation> equations, const Goal& others, Workspace& workspace) {
  struct Oriented {
    Hash shape;
    WordView first;
    WordView second;
  };
  Numbering numbering(workspace.store);
  const auto hash_sides = [&](WordView first, WordView second) {
    const Hash hash = numbering.of(first);
    return mix(hash, numbering.of(second));
  };
  std::vector<Oriented> sorted;
  for (const auto& [left, right] : equations) {
    workspace.budget.spend(30 + 2 * (left.size() + right.size()));
    const Hash forward = hash_sides(left, right);
    numbering.clear();
    const Hash backward = hash_sides(right, left);
    numbering.clear();
    sorted.push_back(forward <= backward ? Oriented{forward, left, right}
                                         : Oriented{backward, right, left});
  }
  if (sorted.size() > 1) {
    std::ranges::stable_sort(sorted, {}, &Oriented::shape);
  }
  Canonical form;
  for (const Oriented& equation : sorted) {
    form.equations = mix(form.equations, hash_sides(equation.first, equation.second));
  }
  form.everything = form.equations;
  for (const auto& [left, right] : others.disequations) {
    workspace.budget.spend(10 + left.size() + right.size());
    const Hash first = mix(5, numbering.of(left));
    form.everything += mix(6, first + mix(5, numbering.of(right)));
  }
  for (const auto& [word, language] : others.memberships) {
    workspace.budget.spend(5 + word.size());
    form.everything += mix(mix(7, static_cast<Hash>(language)), numbering.of(word));
  }
  for (const auto& [term, is_equality] : others.constraints) {
    form.everything += mix(is_equality ? 3 : 4, numbering.of(term));
  }
  form.order = std::move(numbering.order);
  return form;
}

}  // namespace

Canonical canonical_form(const Goal& goal, Workspace& workspace) {
  return form_of(goal.equations, goal, workspace);
}

Canonical canonical_form(const Equation& equation, Workspace& workspace) {
  return form_of({&equation, 1}, {}, workspace);
}

std::optional<Renaming> renaming_for(const Goal& goal, const std::vector<Unknown>& order,
                                     const Goal& target, Workspace& workspace) {
  const std::vector<Unknown> wanted = canonical_form(target, workspace).order;
  Renaming renaming;
  for (const auto kind : {Unknown::Kind::length, Unknown::Kind::exponent, Unknown::Kind::integer}) {
    const auto is_of_kind = [&](Unknown unknown) { return unknown.is(kind); };
    auto next = order.begin();
    for (const Unknown unknown : wanted) {
      if (!is_of_kind(unknown)) {
        continue;
      }
      next = std::find_if(next, order.end(), is_of_kind);
      if (next == order.end()) {
        return std::nullopt;
      }
      renaming.emplace_back(unknown, *next++);
    }
  }
  shift_integers(goal, target, renaming);
  return renaming;
}

bool try_link(Derivation& derivation, const std::vector<Unknown>& order, const Goal& target) {
  const std::optional<Renaming> renaming =
      renaming_for(derivation.goal(), order, target, derivation.workspace());
  return renaming && derivation.link(target, *renaming);
}

}  // namespace wordeq
