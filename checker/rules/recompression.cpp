// The steps of Jeż's recompression that prepare a compression or tidy up after one.
#include <algorithm>
#include <functional>

#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

Ranges read_ranges(Json list) {
  Ranges ranges;
  for (const Json json : list.elements()) {
    const std::vector<Json> parts = json.elements();
    json.require(parts.size() == 3, "expected a range: [first, last, to]");
    const Range range{read_letter(parts[0]).index, read_letter(parts[1]).index,
                      read_letter(parts[2]).index};
    json.require(range.first <= range.last && (ranges.empty() || ranges.back().last < range.first),
                 "the ranges are not ascending and disjoint");
    ranges.push_back(range);
  }
  return ranges;
}

/// The first range that does not end before the letter.
Ranges::const_iterator range_from(const Ranges& ranges, std::uint32_t letter) {
  return std::partition_point(ranges.begin(), ranges.end(),
                              [&](const Range& range) { return range.last < letter; });
}

Item renamed(Item letter, const Ranges& ranges) {
  const auto range = range_from(ranges, letter.index);
  return range != ranges.end() && range->first <= letter.index ? Item::letter(range->to) : letter;
}

/// True if the ranges permute the letters and leave the spare alone.
bool is_permutation(const Ranges& ranges) {
  std::set<std::uint32_t> sources;
  std::set<std::uint32_t> images;
  for (const auto& [first, last, to] : ranges) {
    if (first != last || (first == spare.index) != (to == spare.index)) {
      return false;
    }
    sources.insert(first);
    images.insert(to);
  }
  return sources == images;
}

/// The ends of the range, and the letters in it that the problem's involution moves. Each other
/// letter of the range has its partner there too: it is fixed, or new and next to its partner.
std::set<Item> letters_that_may_leave(const Range& range, WordTable& table) {
  std::set<Item> letters{Item::letter(range.first), Item::letter(range.last)};
  for (auto entry = table.involution.lower_bound(Item::letter(range.first));
       entry != table.involution.end() && entry->first.index <= range.last; ++entry) {
    letters.insert(entry->first);
  }
  table.meter.charge(cost_of_note * letters.size());
  return letters;
}

/// The image of each letter's partner must be the partner of its image. That holds for both
/// partners or for neither, and for both if neither is in a range.
void require_partners_kept(Step& step, const Ranges& ranges) {
  WordTable& table = step.table;
  const char* cause = "the image of a partner is not the partner of the image";
  for (const Range& range : ranges) {
    const Item image = Item::letter(range.to);
    const std::set<Item> leaving = letters_that_may_leave(range, table);
    for (const Item letter : leaving) {
      step.require(renamed(table.partner(letter), ranges) == table.partner(image), cause);
    }
    const bool has_other_letters = leaving.size() < range.last - range.first + 1;
    step.require(!has_other_letters || table.is_fixed(image), cause);
  }
}

/// The argument "pair" or "letter" of `pop`.
Word read_popped(Step& step) {
  const std::optional<Json> two = step.arguments.find("pair");
  step.require(!two || (!step.arguments.find("letter") && !step.arguments.find("block")),
               "a pair comes without letter and block");
  Word word = two ? read_letters(*two) : Word{read_letter(step.arguments["letter"])};
  step.require(!two || (word.size() == 2 && word[0] != word[1]),
               "the pair is not two different letters");
  step.require(std::none_of(word.begin(), word.end(), is_spare), "the letter is the spare");
  return word;
}

NewLetters read_new_letters(Step& step) {
  const std::uint32_t first = read_letter(step.arguments["first"]).index;
  const mpz_class count = step.arguments["count"].integer();
  step.require(count >= 1, "there is no new letter");
  step.require(first + 2 * count <= spare.index, "the new letters do not end before the spare");
  return {first, static_cast<std::uint32_t>(count.get_ui())};
}

}  // namespace

Language bordered_by(WordView constant, bool is_at_back, WordTable& table) {
  const Language border = table.singleton(constant);
  return is_at_back ? table.languages.product(Language::all, border)
                    : table.languages.product(border, Language::all);
}

void require_free_letters(const Step& step, bool commutes_with_mirroring) {
  step.require(step.goal.disequations.empty(), "the goal has a disequation");
  step.require(!step.goal.values, "the goal has values");
  step.require(commutes_with_mirroring || !step.table.has_mirror(step.goal.items(step.table)),
               "the goal has a mirror image");
}

Goal edited(Step& step, const std::set<Item>& powers,
            const std::function<Word(const Word&)>& edit) {
  std::map<Item, Item> images;
  const auto image = [&](const Word& word) {
    Word result = edit(word);
    for (Item& item : result) {
      item = item.is_power() && images.contains(item) ? images.at(item) : item;
    }
    return result;
  };
  for (const Item item : powers) {
    step.table.meter.charge(step.table[item].exponent.size());
    images.emplace(item,
                   step.table.power(image(step.table[item].base), step.table[item].exponent).at(0));
  }
  Goal goal = step.goal;
  for_words(goal, [&](Word& word) { word = image(word); });
  return goal;
}

Moves renamed_moves(Language state, const Ranges& ranges, WordTable& table) {
  Moves result;
  for (Move rest : table.languages.moves(state)) {
    for (auto range = range_from(ranges, rest.first);
         range != ranges.end() && range->first <= rest.last; ++range) {
      table.meter.charge(4);
      if (rest.first < range->first) {
        result.push_back({rest.first, range->first - 1, rest.target});
      }
      result.push_back({range->to, range->to, rest.target});
      rest.first = range->last + 1;
    }
    if (rest.first <= rest.last) {
      result.push_back(rest);
    }
  }
  return result;
}

Language with_letters(Language language, const Ranges& ranges, WordTable& table) {
  return table.languages.with_moves(
      language, [&](Language state) { return renamed_moves(state, ranges, table); });
}

/// X starts with the letter or pair w, or does not. If it does, it loses w, or all the n + 1 copies
/// of w that it starts with, which is more than n weighs.
Children pop(Step& step) {
  WordTable& table = step.table;
  const Word x{Item::of(read_variable(step.arguments["variable"], Kind::word))};
  const Word w = read_popped(step);
  const Membership without{x, table.languages.complement(bordered_by(w, step.is_at_back(), table))};
  const bool is_block = w.size() == 2 || step.is_set("block");
  const Word popped =
      is_block ? table.power(w, Term(step.goal.fresh(Kind::exponent, table)) + 1) : w;
  Children children = step.copies(1);
  children[0].goal.memberships.push_back(without);
  children.push_back({step.with_word(x[0], step.is_at_back() ? x + popped : popped + x), true});
  if (is_block) {
    children[1].goal.memberships.push_back(without);
  }
  return children;
}

/// Rename the solution too. Equal words stay equal, and no length changes. If partners go to
/// partners, the renamed value of ~X is the mirror image of the renamed value of X.
Children rename(Step& step) {
  WordTable& table = step.table;
  require_free_letters(step, step.is_set("mirrored"));
  const Ranges ranges = read_ranges(step.arguments["ranges"]);
  if (step.is_set("mirrored")) {
    require_partners_kept(step, ranges);
  }
  const std::set<Item> powers = table.powers_in(step.goal.items(table));
  step.goal = edited(step, powers, [&](Word word) {
    for (Item& item : word) {
      item = item.is_letter() ? renamed(item, ranges) : item;
    }
    return word;
  });
  for (Membership& membership : step.goal.memberships) {
    membership.language = with_letters(membership.language, ranges, table);
  }
  return step.only_child(false, !is_permutation(ranges));
}

/// Put the spare for every new letter in the solution. All of them are fixed and none is written,
/// so the equations still hold. No value then has a new letter, so their partners do not matter.
Children pair(Step& step) {
  WordTable& table = step.table;
  require_free_letters(step, true);
  step.require(step.goal.new_letters.count == 0, "the goal has new letters already");
  const NewLetters added = read_new_letters(step);
  const auto next_moved = table.involution.lower_bound(Item::letter(added.first));
  step.require(next_moved == table.involution.end() || !added.contains(next_moved->first),
               "the involution moves a new letter");
  step.require(table.is_fixed(spare), "the involution moves the spare");
  const auto is_needed = [&](Item letter) { return added.contains(letter) || letter == spare; };
  step.require(!step.goal.writes(is_needed, table), "the goal writes a new letter or the spare");
  const Ranges to_spare{{added.first, added.end() - 1, spare.index}};
  for (Membership& membership : step.goal.memberships) {
    membership.language = with_letters(membership.language, to_spare, table);
  }
  step.goal.new_letters = added;
  return step.only_child();
}

}  // namespace checker::rules
