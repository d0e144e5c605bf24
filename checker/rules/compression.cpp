// The step of recompression that replaces a pair, a block or an ab-block by one letter.
#include "input/notation.hpp"
#include "rules/chains.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

/// Lengths change, so the goal may say no more of them than that some variables are not empty.
/// Returns those.
Variables require_free_lengths(Step& step) {
  for (const Item item : step.goal.items(step.table)) {
    step.require(!item.is_power() || !has_kind(step.table[item].variables, Kind::word),
                 "a power mentions a word variable");
  }
  Variables not_empty;
  for (const auto& [term, is_equality] : step.goal.constraints) {
    if (const Variables inner = term.variables(); has_kind(inner, Kind::word)) {
      step.require(!is_equality && term == Term(*inner.begin()) - 1,
                   "a constraint is about a length");
      not_empty.insert(*inner.begin());
    }
  }
  return not_empty;
}

/// The replacement by c of the maximal chains from x that have one length, and, if it is mirrored,
/// of their mirror images by ~c. A plain pair ab is the chain from a of length 2.
class Compression {
 public:
  explicit Compression(Step& step)
      : step_(step), table_(step.table), chains_(step), is_pair_(!step.arguments.find("letter")) {
    step.require(!is_pair_ || !step.is_set("mirrored"), "there is no first letter of the chains");
    const Item x = is_pair_ ? read_letters(step.arguments["pair"]).front()
                            : read_letter(step.arguments["letter"]);
    const Item c = read_letter(step.arguments["into"]);
    if (!is_pair_) {
      read_first_and_period();
    }
    add_letter(x, c);
    if (step.is_set("mirrored")) {
      add_partner(x, c);
    }
    require_letters_unused();
  }

  Goal result() {
    const Variables not_empty = require_free_lengths(step_);
    const std::set<Item> powers = table_.powers_in(
        step_.goal.items(table_), [&](Item power) { return !chains_.is_in_run(power); });
    chains_.require_uncrossed(powers, not_empty);
    if (!is_pair_) {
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
  /// A letter that replaces chains. It may stand for `shortest`, followed by a word of `repeats`.
  struct Replacement {
    Item letter;
    Word shortest;
    Language repeats;
  };

  /// The period is a number of whole turns, so all the chains from x end in the same letter.
  void read_first_and_period() {
    const std::vector<Json> given = step_.arguments.list("progression");
    step_.require(given.size() == 2 || !step_.arguments.find("progression"),
                  "expected a progression: [first, period]");
    first_ = given.empty() ? 1 : given[0].integer();
    period_ = given.empty() ? 1 : given[1].integer();
    step_.require(first_ >= 1 && period_ >= 0, "a number of the progression is too small");
    step_.require(period_ == 0 || (chains_.turn() > 0 && period_ % chains_.turn() == 0),
                  "the period is not a multiple of a turn");
  }

  /// The chains from `start` become `letter`.
  void add_letter(Item start, Item letter) {
    const Word shortest = chains_.chain(start, first_);
    const Word more =
        period_ == 0 ? Word{} : chains_.chain(chains_.letter_at(start, first_), period_);
    replacements_[start] = {letter, shortest, table_.languages.star(table_.singleton(more))};
  }

  /// The mirror images of the chains from x are those from y. Replacing them by ~c commutes with
  /// mirroring, and so does putting a fixed spare for c and ~c.
  void add_partner(Item x, Item c) {
    const Item y = table_.partner(chains_.letter_at(x, first_ - 1));
    step_.require(table_.is_fixed(c) == (y == x),
                  "the new letter must be fixed exactly if the chain is its own mirror image");
    step_.require(table_.is_fixed(spare), "the involution moves the spare");
    add_letter(y, table_.partner(c));
  }

  void require_letters_unused() {
    std::set<Item> letters;
    for (const auto& [start, replacement] : replacements_) {
      letters.insert(replacement.letter);
    }
    step_.require(!chains_.has(spare) && !letters.contains(spare), "a letter is the spare");
    for (const Item letter : letters) {
      step_.require(!chains_.has(letter), "the new letter is one that it replaces");
      to_spare_.push_back({letter.index, letter.index, spare.index});
    }
    const auto is_needed = [&](Item letter) { return letters.contains(letter) || letter == spare; };
    step_.require(!step_.goal.writes(is_needed, table_),
                  "the goal writes the new letter or the spare");
  }

  /// The listed lengths are one number, which is at least 1.
  void prove_lengths() {
    const std::vector<Json> listed = step_.arguments["lengths"].elements();
    step_.require(!listed.empty(), "there is no length");
    length_ = read_term(listed[0]);
    lengths_.clear();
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
  /// p - 1.
  void prove_progression() {
    const char* claim = "the length is in the progression";
    step_.prove({length_ - first_, period_ == 0}, claim);
    if (period_ >= 2) {
      const Variable k = step_.goal.fresh(Kind::integer, table_);
      step_.require(!length_.variables().contains(k), "the length mentions the fresh integer");
      const Term remainder = length_ - first_ - Term(k).times(period_, table_.meter);
      step_.refute({{remainder - 1}, {Term(period_) - 1 - remainder}}, claim);
    }
  }

  /// No run from x or y that stays is as long as those that go.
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
    for (const WordView piece : chains_.pieces(word)) {
      const auto entry = chains_.is_in_run(piece[0])
                             ? replacements_.find(chains_.first_of(piece[0]))
                             : replacements_.end();
      if (entry != replacements_.end() && is_listed(piece)) {
        result.push_back(entry->second.letter);
      } else {
        append(result, piece);
      }
    }
    return result;
  }

  /// The old c is read as the spare, and the new one as any chain that it may stand for. So is ~c.
  Language compressed(Language language) {
    return table_.languages.with_moves(language, [&](Language state) {
      Moves moves = renamed_moves(state, to_spare_, table_);
      for (const auto& [start, replacement] : replacements_) {
        const auto& [letter, shortest, repeats] = replacement;
        const Language rest =
            table_.languages.quotient(table_.derivative(state, shortest), repeats);
        moves.push_back({letter.index, letter.index, rest});
      }
      return moves;
    });
  }

  Step& step_;
  WordTable& table_;
  Chains chains_;
  bool is_pair_;  ///< a plain pair has no arguments for the next four, which start as its own
  mpz_class first_ = 2;
  mpz_class period_ = 0;
  Term length_ = 2;                  ///< of the chains that are replaced
  std::set<Term> lengths_{length_};  ///< the ways in which that is written
  std::set<Term> others_;            ///< lengths of runs that are not yet known to differ from it
  std::map<Item, Replacement> replacements_;  ///< by the first letter of their chains
  Ranges to_spare_;
};

}  // namespace

/// Replace c by the spare in the solution, and then compress the value of every word. That is a
/// function of the value, so equal sides stay equal. As nothing crosses, each maximal chain lies
/// within a variable or is a run of the goal, so it is enough to compress those. No variable
/// becomes longer or empty, and the numbers stay. If the rule is mirrored, both changes commute
/// with mirroring, so the new value of ~X is the mirror image of that of X.
Children compress(Step& step) {
  require_free_letters(step, step.is_set("mirrored"));
  step.goal = Compression(step).result();
  return step.only_child();
}

}  // namespace checker::rules
