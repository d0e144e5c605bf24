// Equal words have equally many occurrences of any letter or pattern. What cannot be read off the
// equation gets a fresh integer variable. Integer variables have no weight.
#include <algorithm>
#include <tuple>

#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

std::vector<Equation> chosen_equations(const Step& step) {
  std::vector<Equation> chosen;
  for (const Json index : step.arguments["equations"].elements()) {
    chosen.push_back(index.pick(step.goal.equations));
    step.table.meter.charge(chosen.back()[0].size() + chosen.back()[1].size());
  }
  return chosen;
}

/// Counts each occurrence of a pattern at the item in which it starts.
class PatternCounter {
 public:
  explicit PatternCounter(Step& step)
      : table_(step.table),
        pattern_(read_letters(step.arguments["pattern"])),
        fresh_(step.goal.fresh(Kind::integer, step.table)) {
    step.require(pattern_.size() >= 2, "the pattern has fewer than two letters");
    for (const Json name : step.arguments.list("nonempty")) {
      const Variable variable = read_variable(name, Kind::word);
      step.prove_nonnegative(Term(variable) - 1, "the variable is not empty");
      not_empty_.insert({Item::of(variable), Item::mirror_of(variable)});
    }
  }

  Term count(const Word& side) {
    Term total;
    const Word word = shortened(side, total);
    for (std::size_t i = 0; i < word.size(); ++i) {
      const WordView following = WordView(word).subspan(i + 1);
      if (word[i].is_letter()) {
        total += word[i] == pattern_[0] ? crossing({}, 1, following) : 0;
        continue;
      }
      if (!has_plain_base(word[i]) || per_copy(table_[word[i]].base) > 0) {
        total += unknown({{word[i]}, 0, 0, {}}, false);  // The occurrences inside the item.
      }
      for (std::size_t taken = 1; taken < pattern_.size(); ++taken) {
        total += crossing({word[i]}, taken, following);
      }
    }
    return total;
  }

  std::vector<Constraint> bounds;

 private:
  /// Everything that a count depends on: an item (or none), how many letters of the pattern it ends
  /// with, how many are matched before the window, and the window.
  using Key = std::tuple<Word, std::size_t, std::size_t, Word>;

  bool has_plain_base(Item item) const {
    table_.meter.charge(item.is_power() ? table_[item].base.size() + table_[item].exponent.size()
                                        : 0);
    return item.is_power() && std::all_of(table_[item].base.begin(), table_[item].base.end(),
                                          [](Item inner) { return inner.is_letter(); });
  }

  /// The occurrences that start in the first copy of base·base·base···
  long per_copy(const Word& base) {
    table_.meter.charge(base.size() * pattern_.size());
    long found = 0;
    for (std::size_t start = 0; start < base.size(); ++start) {
      std::size_t i = 0;
      while (i < pattern_.size() && base[(start + i) % base.size()] == pattern_[i]) {
        ++i;
      }
      found += i == pattern_.size() ? 1 : 0;
    }
    return found;
  }

  /// Once r copies of a base are |pattern| - 1 long, each further copy adds per_copy occurrences
  /// and changes nothing else. So such a power is spelled out as r copies, and the rest is counted.
  Word shortened(const Word& side, Term& total) {
    Word word;
    for (const Item item : side) {
      const Power* power = has_plain_base(item) ? &table_[item] : nullptr;
      const long kept =
          power == nullptr ? 0 : (std::ssize(pattern_) - 2) / std::ssize(power->base) + 1;
      if (power == nullptr || !(power->exponent - kept).is_evident()) {
        word.push_back(item);
        continue;
      }
      for (long i = 0; i < kept; ++i) {
        append(word, power->base);
      }
      total += (power->exponent - kept).times(per_copy(power->base), table_.meter);
    }
    return word;
  }

  /// 1 if `item` ends with the first `taken` letters and the others come next, and otherwise 0.
  Term crossing(const Word& item, std::size_t taken, WordView following) {
    table_.meter.charge(pattern_.size());
    std::size_t matched = taken;
    for (; matched < pattern_.size(); ++matched, following = following.subspan(1)) {
      if (following.empty() || (following[0].is_letter() && following[0] != pattern_[matched])) {
        return 0;
      }
      if (!following[0].is_letter()) {
        break;
      }
    }
    if (matched == pattern_.size() && item.empty()) {
      return 1;
    }
    return unknown({item, taken, matched, window(following, matched)}, true);
  }

  /// As much of `following` as decides whether it starts with the rest of the pattern: the rest
  /// cannot reach past as many non-empty items as it has letters, nor cover a letter it lacks.
  Word window(WordView following, std::size_t matched) {
    const WordView rest = WordView(pattern_).subspan(matched);
    Word items;
    std::size_t known_length = 0;
    for (const Item item : following) {
      table_.meter.charge(rest.size());
      if (known_length == rest.size() ||
          (item.is_letter() && std::find(rest.begin(), rest.end(), item) == rest.end())) {
        break;
      }
      items.push_back(item);
      known_length += item.is_letter() || not_empty_.contains(item) ? 1 : 0;
    }
    return items;
  }

  Term unknown(const Key& key, bool is_at_most_one) {
    const auto [entry, is_new] = unknowns_.try_emplace(key, after(fresh_, unknowns_.size()));
    if (is_new) {
      table_.meter.charge(sizeof(Key));
      bounds.push_back({entry->second});
      if (is_at_most_one) {
        bounds.push_back({1 - Term(entry->second)});
      }
    }
    return entry->second;
  }

  WordTable& table_;
  Word pattern_;
  Variable fresh_;
  std::set<Item> not_empty_;
  std::map<Key, Variable> unknowns_;
};

}  // namespace

Term count_in(const Word& word, std::map<Item, Term>& counts, WordTable& table) {
  const auto sum = [&](const Word& items) {
    Term total;
    for (const Item item : items) {
      if (const auto entry = counts.find(item); entry != counts.end()) {
        table.meter.charge(entry->second.size());
        total += entry->second;
      }
    }
    return total;
  };
  for (const Item item : table.powers_in(word, [&](Item i) { return !counts.contains(i); })) {
    counts[item] = table[item].exponent.times(sum(table[item].base), table.meter);
  }
  return sum(word);
}

/// Each variable gets a count of each letter. Different letters take different places, so the
/// counts of a variable sum to at most its length. ~X has a letter as often as X has its partner.
Children letters(Step& step) {
  WordTable& table = step.table;
  const Word alphabet = read_letters(step.arguments["letters"]);
  std::map<Item, std::size_t> places;
  for (const Item letter : alphabet) {
    step.require(places.emplace(letter, places.size()).second, "a letter is listed twice");
  }
  const std::vector<Equation> equations = chosen_equations(step);
  Variables variables;
  bool has_mirror = false;
  for (const auto& [left, right] : equations) {
    table.collect(left + right, variables);
    has_mirror = has_mirror || table.has_mirror(left + right);
  }
  std::erase_if(variables, [](Variable variable) { return variable.kind != Kind::word; });

  const Variable fresh = step.goal.fresh(Kind::integer, table);
  std::vector<Constraint>& constraints = step.goal.constraints;
  std::map<Variable, Term> counted;
  for (const Item letter : alphabet) {
    table.meter.charge(64 * (variables.size() + equations.size()));
    step.require(!has_mirror || places.contains(table.partner(letter)),
                 "the partner of a letter is not listed");
    std::map<Item, Term> counts{{letter, 1}};
    std::size_t place = 0;
    for (const Variable variable : variables) {
      const auto count_of = [&](Item a) {
        return after(fresh, places.at(a) * variables.size() + place);
      };
      counts[Item::of(variable)] = count_of(letter);
      if (has_mirror) {
        counts[Item::mirror_of(variable)] = count_of(table.partner(letter));
      }
      counted[variable] += count_of(letter);
      constraints.push_back({count_of(letter)});
      ++place;
    }
    for (const auto& [left, right] : equations) {
      const Term on_left = count_in(left, counts, table);
      constraints.push_back({on_left - count_in(right, counts, table), true});
    }
  }
  for (const auto& [variable, sum] : counted) {
    constraints.push_back({variable - sum});
  }
  return step.only_child();
}

/// Each fresh variable takes the value that its key describes, and then both sums are true counts.
Children pattern(Step& step) {
  PatternCounter counter(step);
  std::vector<Constraint>& constraints = step.goal.constraints;
  for (const auto& [left, right] : chosen_equations(step)) {
    const Term on_left = counter.count(left);
    constraints.push_back({on_left - counter.count(right), true});
  }
  constraints.insert(constraints.end(), counter.bounds.begin(), counter.bounds.end());
  return step.only_child();
}

}  // namespace checker::rules
