#include "rules/chains.hpp"

#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

/// The joint ab of the arguments, which is aa for blocks.
Word read_joint(Step& step) {
  const std::optional<Json> two = step.arguments.find("pair");
  if (step.is_set("mirrored")) {
    Word joint = read_letters(step.arguments["pair"]);
    step.require(joint.size() == 2, "the pair is not two letters");
    return joint;
  }
  step.require(two.has_value() != step.arguments.find("letter").has_value(),
               "expected exactly one of pair and letter");
  Word joint = two ? read_letters(*two) : Word(2, read_letter(step.arguments["letter"]));
  step.require(!two || (joint.size() == 2 && joint[0] != joint[1]),
               "the pair is not two different letters");
  return joint;
}

/// Looks for a place where one joint ab may lie across the border of a run, a variable or a power.
class Crossings {
 public:
  Crossings(Step& step, const Chains& chains, Item a, Item b, const Variables& not_empty)
      : step_(step), table_(step.table), chains_(chains), a_(a), b_(b), not_empty_(not_empty) {}

  void require_none(const std::set<Item>& powers) {
    for (const Item power : powers) {
      Ends ends = uncrossed(table_[power].base);
      step_.require(!ends.may_end_in_a || !ends.may_start_with_b,
                    "the pair crosses between two copies of a base");
      ends.may_be_empty = ends.may_be_empty || !(table_[power].exponent - 1).is_evident();
      ends_.emplace(power, ends);
    }
    for_words(step_.goal, [&](const Word& word) { uncrossed(word); });
  }

 private:
  /// What a piece or a word may do.
  struct Ends {
    bool may_start_with_b = false;
    bool may_end_in_a = false;
    bool may_be_empty = true;
  };

  /// ~X starts with a letter if X ends in its partner, and the other way round.
  Ends ends_of_variable(Item item) {
    LanguageTable& languages = table_.languages;
    const Language values = known(step_, {Item::of(item.variable())});
    const auto may_have = [&](Item letter, bool is_at_back) {
      const Word in_x{item.is_mirror() ? table_.partner(letter) : letter};
      const Language bordered = bordered_by(in_x, is_at_back != item.is_mirror(), table_);
      return !languages.is_empty(languages.intersect({values, bordered}));
    };
    return {may_have(b_, false), may_have(a_, true),
            languages.has_empty_word(values) && !not_empty_.contains(item.variable())};
  }

  /// The powers have been entered by now, and a variable is entered when it is first met.
  Ends ends_of(WordView piece) {
    const Item item = piece.front();
    if (chains_.is_in_run(item)) {
      return {chains_.first_of(item) == b_, chains_.last_of(piece.back()) == a_,
              !(table_.length(piece) - 1).is_evident()};
    }
    if (item.is_letter()) {
      return {false, false, false};
    }
    if (!ends_.contains(item)) {
      ends_.emplace(item, ends_of_variable(item));
    }
    return ends_.at(item);
  }

  /// What the word may do. Returns only if the joint does not cross in it.
  Ends uncrossed(const Word& word) {
    Ends so_far;
    for (const WordView piece : chains_.pieces(word)) {
      const Ends next = ends_of(piece);
      step_.require(!so_far.may_end_in_a || !next.may_start_with_b, "the pair crosses");
      so_far = {so_far.may_start_with_b || (so_far.may_be_empty && next.may_start_with_b),
                next.may_end_in_a || (next.may_be_empty && so_far.may_end_in_a),
                so_far.may_be_empty && next.may_be_empty};
    }
    return so_far;
  }

  Step& step_;
  WordTable& table_;
  const Chains& chains_;
  Item a_;
  Item b_;
  const Variables& not_empty_;
  std::map<Item, Ends> ends_;  ///< of variables, their mirror images, and powers
};

}  // namespace

/// If ab and ~(ab) start with the same letter, or end in it, they are the same pair. So the first
/// letter of a chain determines all others, and the maximal chains of a word do not overlap.
Chains::Chains(Step& step) : step_(step), table_(step.table) {
  const Word joint = read_joint(step);
  const Item a = joint[0];
  const Item b = joint[1];
  joints_.emplace(a, b);
  if (step.is_set("mirrored")) {
    joints_.emplace(table_.partner(b), table_.partner(a));
  }
  if (is_joint(b, a)) {
    turn_ = a == b ? 1 : 2;
  }
}

bool Chains::has(Item letter) const {
  return std::any_of(joints_.begin(), joints_.end(), [&](const auto& joint) {
    return joint.first == letter || joint.second == letter;
  });
}

bool Chains::is_joint(Item left, Item right) const {
  const auto joint = joints_.find(left);
  return joint != joints_.end() && joint->second == right;
}

/// Without a turn, the walk ends within three letters.
Item Chains::letter_at(Item first, const mpz_class& place) const {
  step_.require(has(first), "there is no such chain");
  Item letter = first;
  for (mpz_class left = turn_ == 0 ? place : place % turn_; left > 0; --left) {
    step_.require(joints_.contains(letter), "there is no such chain");
    letter = joints_.at(letter);
  }
  return letter;
}

Word Chains::chain(Item first, const mpz_class& length) const {
  const auto spelled = [&](const mpz_class& count) {
    Word letters;
    while (letters.size() < count) {
      letters.push_back(letter_at(first, letters.size()));
    }
    return letters;
  };
  if (turn_ == 0) {
    return spelled(length);
  }
  return table_.power(spelled(turn_), mpz_class(length / turn_)) + spelled(length % turn_);
}

/// A base of one or two letters is a whole turn if its last letter forms a joint with its first.
bool Chains::is_in_run(Item item) const {
  if (!item.is_power()) {
    return has(item);
  }
  const Word& base = table_[item].base;
  return base.size() == turn_ && is_joint(base.back(), base.front());
}

bool Chains::are_joined(Item left, Item right) const {
  return is_in_run(left) && is_in_run(right) && is_joint(last_of(left), first_of(right));
}

std::vector<WordView> Chains::pieces(const Word& word) const {
  table_.meter.charge(2 * word.size());
  std::vector<WordView> found;
  for (std::size_t from = 0, to = 1; from < word.size(); from = to++) {
    while (to < word.size() && are_joined(word[to - 1], word[to])) {
      ++to;
    }
    found.push_back(WordView(word).subspan(from, to - from));
  }
  return found;
}

void Chains::require_uncrossed(const std::set<Item>& powers, const Variables& not_empty) const {
  for (const auto& [a, b] : joints_) {
    Crossings(step_, *this, a, b, not_empty).require_none(powers);
  }
}

}  // namespace checker::rules
