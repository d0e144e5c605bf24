// Rules that change the letters of a solution: the steps of Jeż's recompression.
#include <algorithm>
#include <functional>

#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

/// The words that start with the letter, or that end in it.
Language bordered_by(Item letter, bool is_at_back, LanguageTable& languages) {
  const Language one = languages.range(letter.index, letter.index);
  return is_at_back ? languages.product(Language::all, one) : languages.product(one, Language::all);
}

/// Changing letters can make different words equal, would change what the values spell, and does
/// not commute with mirroring.
void require_free_letters(const Step& step) {
  step.require(step.goal.disequations.empty(), "the goal has a disequation");
  step.require(!step.goal.values, "the goal has values");
  step.require(!step.table.has_mirror(step.goal.items(step.table)), "the goal has a mirror image");
}

/// The goal with `edit` applied to each word, and to the base of each of `powers`.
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

/// The replacement of the pair ab by c, or, if a and b are one letter, of some blocks of it.
class Compression {
 public:
  explicit Compression(Step& step)
      : step_(step), table_(step.table), c_(read_letter(step.arguments["into"])) {
    const std::optional<Json> pair = step.arguments.find("pair");
    step.require(pair.has_value() != step.arguments.find("letter").has_value(),
                 "expected exactly one of pair and letter");
    factor_ = pair ? read_letters(*pair) : Word(2, read_letter(step.arguments["letter"]));
    step.require(!pair || (factor_.size() == 2 && factor_[0] != factor_[1]),
                 "the pair is not two different letters");
    a_ = factor_[0];
    b_ = factor_[1];
    step.require(a_ != spare && b_ != spare && c_ != spare, "a letter is the spare");
    step.require(c_ != a_ && c_ != b_, "the new letter is one that it replaces");
    step.require(!step.goal.writes(c_, table_) && !step.goal.writes(spare, table_),
                 "the goal writes the new letter or the spare");
  }

  Goal result() {
    const Word items = step_.goal.items(table_);
    check_lengths_are_free(items);
    const std::set<Item> powers = table_.powers_in(items, [&](Item i) { return !is_in_run(i); });
    for (const Item power : powers) {
      Ends ends = uncrossed(table_[power].base);
      step_.require(!ends.may_end_in_a || !ends.may_start_with_b,
                    "the pair crosses between two copies of a base");
      ends.may_be_empty = ends.may_be_empty || !(table_[power].exponent - 1).is_evident();
      ends_.emplace(power, ends);
    }
    for_words(step_.goal, [&](const Word& word) { uncrossed(word); });
    if (is_block()) {
      prove_lengths();
      prove_progression();
    }
    Goal goal = edited(step_, powers, [&](const Word& word) { return compressed(word); });
    prove_others();
    for (Membership& membership : goal.memberships) {
      membership.language = compressed(membership.language);
    }
    return goal;
  }

 private:
  /// What an item or a word may do.
  struct Ends {
    bool may_start_with_b = false;
    bool may_end_in_a = false;
    bool may_be_empty = true;
  };

  bool is_block() const { return a_ == b_; }

  bool is_in_run(Item item) const {
    const WordView base = item.is_power() ? table_[item].base : WordView(&item, 1);
    return is_block() && base.size() == 1 && base[0] == a_;
  }

  /// True if the two neighbours are the pair, or belong to one run.
  bool are_joined(Item left, Item right) const {
    return (left == a_ && right == b_) || (is_in_run(left) && is_in_run(right));
  }

  /// Lengths change, so the goal may say no more of them than that a variable is not empty.
  void check_lengths_are_free(const Word& items) {
    for (const Item item : items) {
      step_.require(!item.is_power() || !has_kind(table_[item].variables, Kind::word),
                    "a power mentions a word variable");
    }
    for (const auto& [term, is_equality] : step_.goal.constraints) {
      if (const Variables inner = term.variables(); has_kind(inner, Kind::word)) {
        step_.require(!is_equality && term == Term(*inner.begin()) - 1,
                      "a constraint is about a length");
        not_empty_.insert(*inner.begin());
      }
    }
  }

  /// The powers have been entered by now, and a variable is entered when it is first met.
  Ends ends_of(Item item) {
    if (is_in_run(item)) {
      return {true, true, false};
    }
    if (item.is_letter()) {
      return {item == b_, item == a_, false};
    }
    if (!ends_.contains(item)) {
      LanguageTable& languages = table_.languages;
      const Language values = known(step_, {item});
      const auto meets = [&](Language other) {
        return !languages.is_empty(languages.intersect({values, other}));
      };
      ends_[item] = {meets(bordered_by(b_, false, languages)),
                     meets(bordered_by(a_, true, languages)),
                     languages.has_empty_word(values) && !not_empty_.contains(item.variable())};
    }
    return ends_.at(item);
  }

  /// What the word may do. Returns only if the pair does not cross in it.
  Ends uncrossed(const Word& word) {
    Ends so_far;
    for (std::size_t i = 0; i < word.size(); ++i) {
      const Ends next = ends_of(word[i]);
      step_.require(
          !so_far.may_end_in_a || !next.may_start_with_b || are_joined(word[i - 1], word[i]),
          "the pair crosses");
      so_far = {so_far.may_start_with_b || (so_far.may_be_empty && next.may_start_with_b),
                next.may_end_in_a || (next.may_be_empty && so_far.may_end_in_a),
                so_far.may_be_empty && next.may_be_empty};
    }
    return so_far;
  }

  /// The listed lengths are one number, which is at least 1.
  void prove_lengths() {
    const std::vector<Json> listed = step_.arguments["lengths"].elements();
    step_.require(!listed.empty(), "there is no length");
    length_ = read_term(listed[0]);
    step_.prove_nonnegative(length_ - 1, "the block is not empty");
    for (const Json json : listed) {
      const Term length = read_term(json);
      json.require(!has_kind(length.variables(), Kind::word),
                   "the length mentions a word variable");
      table_.meter.charge(length_.size());
      step_.prove({length - length_, true}, "the lengths are equal");
      lengths_.insert(length);
    }
  }

  /// The length is f + p·k for some k >= 0: it is at least f, and leaves no remainder from 1 to
  /// p - 1. So the block is a^f, followed by copies of a^p.
  void prove_progression() {
    const std::vector<Json> given = step_.arguments.list("progression");
    step_.require(given.size() == 2 || !step_.arguments.find("progression"),
                  "expected a progression: [first, period]");
    const mpz_class first = given.empty() ? 1 : given[0].integer();
    const mpz_class period = given.empty() ? 1 : given[1].integer();
    step_.require(first >= 1 && period >= 0, "a number of the progression is too small");
    const char* claim = "the length is in the progression";
    step_.prove({length_ - first, period == 0}, claim);
    if (period >= 2) {
      const Variable k = step_.goal.fresh(Kind::integer, table_);
      step_.require(!length_.variables().contains(k), "the length mentions the fresh integer");
      const Term remainder = length_ - first - Term(k).times(period, table_.meter);
      step_.refute({{remainder - 1}, {Term(period) - 1 - remainder}}, claim);
    }
    factor_ = table_.power({a_}, first);
    repeats_ = table_.languages.star(table_.singleton(table_.power({a_}, period)));
  }

  /// No run that stays is as long as those that go.
  void prove_others() {
    for (const Json json : step_.arguments.list("others")) {
      if (const Term other = read_term(json); others_.erase(other) > 0) {
        step_.refute({{other - length_, true}}, "another run has another length");
      }
    }
    step_.require(others_.empty(), "the length of a run is not listed");
  }

  /// True if the run has a listed length. Otherwise notes what is left to prove.
  bool is_listed(WordView run) {
    const Term length = table_.length(run);
    table_.meter.charge(length.size() + length_.size());
    if (!lengths_.contains(length) && !(length - length_).is_constant()) {
      others_.insert(length);
    }
    return lengths_.contains(length);
  }

  Word compressed(const Word& word) {
    Word result;
    for (std::size_t from = 0, to = 1; from < word.size(); from = to++) {
      while (to < word.size() && are_joined(word[to - 1], word[to])) {
        ++to;
      }
      const WordView joined = WordView(word).subspan(from, to - from);
      const bool is_replaced = is_in_run(joined[0]) ? is_listed(joined) : joined.size() == 2;
      append(result, is_replaced ? WordView(&c_, 1) : joined);
    }
    return result;
  }

  /// The old c is read as the spare, and the new one as any factor that it may stand for.
  Language compressed(Language language) {
    return table_.languages.with_moves(language, [&](Language state) {
      Moves moves = renamed_moves(state, {{c_.index, c_.index, spare.index}}, table_);
      const Language rest = table_.languages.quotient(table_.derivative(state, factor_), repeats_);
      moves.push_back({c_.index, c_.index, rest});
      return moves;
    });
  }

  Step& step_;
  WordTable& table_;
  Item a_{};
  Item b_{};
  Item c_;
  Word factor_;  ///< c stands for this word, followed by one of `repeats_`
  Language repeats_ = Language::empty_word;
  Variables not_empty_;
  std::map<Item, Ends> ends_;  ///< of variables and powers
  Term length_;                ///< of the blocks that are replaced
  std::set<Term> lengths_;     ///< the ways in which that is written
  std::set<Term> others_;      ///< lengths of runs that are not yet known to differ from it
};

}  // namespace

Language with_letters(Language language, const Ranges& ranges, WordTable& table) {
  return table.languages.with_moves(
      language, [&](Language state) { return renamed_moves(state, ranges, table); });
}

/// X starts with a or does not. If it does, it loses that letter, or all the n + 1 that it starts
/// with, which is more than n weighs.
Children pop(Step& step) {
  LanguageTable& languages = step.table.languages;
  const Variable variable = read_variable(step.arguments["variable"], Kind::word);
  const Item letter = read_letter(step.arguments["letter"]);
  step.require(letter != spare, "the letter is the spare");
  const Word x{Item::of(variable)};
  const Membership without{x,
                           languages.complement(bordered_by(letter, step.is_at_back(), languages))};
  const bool is_block = step.is_set("block");
  const Word popped =
      is_block ? step.table.power({letter}, Term(step.goal.fresh(Kind::exponent, step.table)) + 1)
               : Word{letter};
  Children children = step.copies(1);
  children[0].goal.memberships.push_back(without);
  children.push_back({step.with_word(x[0], step.is_at_back() ? x + popped : popped + x), true});
  if (is_block) {
    children[1].goal.memberships.push_back(without);
  }
  return children;
}

/// Replace c by the spare in the solution, and then compress the value of every word. That is a
/// function of the value, so equal sides stay equal. As nothing crosses, each pair or maximal block
/// lies within a variable or is written in the goal, so it is enough to compress those. No variable
/// becomes longer or empty, and the numbers stay.
Children compress(Step& step) {
  require_free_letters(step);
  step.goal = Compression(step).result();
  return step.only_child();
}

/// Rename the solution too. Equal words stay equal, and no length changes.
Children rename(Step& step) {
  require_free_letters(step);
  WordTable& table = step.table;
  const Ranges ranges = read_ranges(step.arguments["ranges"]);
  const std::set<Item> powers = table.powers_in(step.goal.items(table), [](Item) { return true; });
  step.goal = edited(step, powers, [&](Word word) {
    for (Item& item : word) {
      const auto range = range_from(ranges, item.index);
      if (item.is_letter() && range != ranges.end() && range->first <= item.index) {
        item.index = range->to;
      }
    }
    return word;
  });
  for (Membership& membership : step.goal.memberships) {
    membership.language = with_letters(membership.language, ranges, table);
  }
  return step.only_child(false, !is_permutation(ranges));
}

}  // namespace checker::rules
