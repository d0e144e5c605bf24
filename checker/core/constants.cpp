// Constant words and regular languages. No power is expanded.
#include <algorithm>

#include "core/words.hpp"

namespace checker {
namespace {

mpz_class copies_in(const Power& power) {
  return std::max(power.exponent.constant(), mpz_class(0));
}

/// A power that is being read, copy by copy.
struct Reading {
  std::uint64_t key;  ///< the language before the power, and the power
  WordView base;
  mpz_class copies_left;
  WordView rest{};  ///< of the current copy
  std::size_t copies_read = 0;
  std::map<Language, std::size_t> seen{};  ///< after how many copies each language first came up

  /// Starts a copy, if one is left. Once a language repeats, whole rounds of that cycle change
  /// nothing, and are skipped. There may be no other shortcut, such as arithmetic on a counted
  /// loop: check_infinite relies on 2^64 copies being read only if they run into a cycle.
  bool start_copy(Language language) {
    if (const auto [earlier, is_new] = seen.try_emplace(language, copies_read); !is_new) {
      copies_left %= copies_read - earlier->second;
    }
    rest = base;
    ++copies_read;
    return --copies_left >= 0;
  }
};

}  // namespace

Language WordTable::singleton(WordView constant) {
  const auto spell = [&](WordView word) {
    std::vector<Language> factors;
    for (const Item item : word) {
      factors.push_back(item.is_power() ? singletons_.at(item)
                                        : languages.range(item.index, item.index));
    }
    return languages.product(factors);
  };
  for (const Item item : powers_in(constant, [&](Item i) { return !singletons_.contains(i); })) {
    const mpz_class copies = copies_in((*this)[item]);
    singletons_.emplace(item, languages.loop(spell((*this)[item].base), copies, copies));
  }
  return spell(constant);
}

Language WordTable::derivative(Language language, WordView constant) {
  std::vector<Reading> open;
  while (!constant.empty() || !open.empty()) {
    meter.charge(1);
    WordView& rest = open.empty() ? constant : open.back().rest;
    if (rest.empty()) {
      meter.charge(cost_of_note);
      if (!open.back().start_copy(language)) {
        derivatives_.emplace(open.back().key, language);
        open.pop_back();
      }
      continue;
    }
    const Item item = rest.front();
    rest = rest.subspan(1);
    if (item.is_letter()) {
      language = languages.derivative(language, item.index);
      continue;
    }
    const std::uint64_t key = pair_key(language, item.index);
    meter.charge_bucket(derivatives_, key);
    if (const auto known = derivatives_.find(key); known != derivatives_.end()) {
      language = known->second;
    } else {
      meter.charge((*this)[item].exponent.size());
      open.push_back({key, (*this)[item].base, copies_in((*this)[item])});
    }
  }
  return language;
}

}  // namespace checker
