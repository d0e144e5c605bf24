// The rule that lists all solutions of relators with one variable.
#include "claims.hpp"
#include "input/notation.hpp"
#include "rules/one_variable.hpp"

namespace checker {
namespace {

using one_variable::Relator;

/// Converts between words and elements. A generator's edge is its code.
class Speller {
 public:
  Speller(const Word& generators, WordTable& table) : table_(table) {
    table.meter.charge(4 * cost_of_note * generators.size());
    for (const Item generator : generators) {
      const auto edge = static_cast<Edge>(generator.index);
      elements_[generator] = {edge};
      elements_[table.partner(generator)] = {-edge};
    }
  }

  /// A word of generators and their inverses.
  Element read(Json json) {
    const Word word = read_letters(json);
    for (const Item letter : word) {
      json.require(elements_.contains(letter), "a letter is no generator or inverse");
    }
    return product_of(word);
  }

  /// Every variable counts as X. The powers are expanded, by repeated squaring.
  Element expanded(const Word& relator) {
    const mpz_class size = table_.length(relator).norm();
    word_limit.enforce(size.fits_ulong_p() ? size.get_ui() : SIZE_MAX);
    for (const Variable variable : table_.variables(relator)) {
      elements_[Item::of(variable)] = {one_variable::unknown};
      elements_[Item::mirror_of(variable)] = {-one_variable::unknown};
    }
    for (const Item item :
         table_.powers_in(relator, [&](Item i) { return !elements_.contains(i); })) {
      const Element base = product_of(table_[item].base);
      Element power;
      for (const char digit : table_[item].exponent.constant().get_str(2)) {
        power = product({power, power, digit == '1' ? Path(base) : Path()}, table_.meter);
      }
      elements_[item] = std::move(power);
    }
    return product_of(relator);
  }

  Word written(const Element& element) const {
    Word word;
    for (const Edge edge : element) {
      const Item generator = Item::letter(static_cast<std::uint32_t>(std::abs(edge)));
      word.push_back(edge > 0 ? generator : table_.partner(generator));
    }
    return word;
  }

 private:
  Element product_of(const Word& word) {
    Element result;
    for (const Item item : word) {
      multiply(result, elements_.at(item), table_.meter);
    }
    return result;
  }

  WordTable& table_;
  std::map<Item, Element> elements_;
};

/// The elements r^n w.
struct Coset {
  Rooted r;
  Element w;

  bool has(const Element& element, Meter& meter) const {
    return r.generates(product({element, Path(w).inverse()}, meter), meter);
  }

  /// The values of this word are its elements.
  Parametric as_word(Meter& meter) const {
    Parametric word(meter);
    word.multiply(r.outside);
    word.multiply(r.root, {r.copies, 0});
    word.multiply(Path(r.outside).inverse());
    word.multiply(w);
    return word;
  }
};

class CosetRule {
 public:
  CosetRule(Json rule, const Question& question, WordTable& table)
      : rule_(rule), question_(question), table_(table), speller_(question.generators, table) {}

  /// The used relators have one variable, which is returned.
  Variable read_relators(const std::vector<Word>& all) {
    Variables variables;
    for (const Json index : rule_["used"].elements()) {
      if (used_.insert(index.index(all.size())).second) {
        table_.collect(index.pick(all), variables);
        rule_.require(variables.size() <= 1, "the relators do not have exactly one variable");
        relators_.emplace_back(speller_.expanded(index.pick(all)), table_.meter);
      }
    }
    rule_.require(!variables.empty(), "the relators do not have exactly one variable");
    return *variables.begin();
  }

  /// A relator that keeps a power is 1 for finitely many n only, so nothing true is rejected.
  void read_cosets() {
    for (const Json json : rule_["cosets"].elements()) {
      const std::vector<Json> parts = json.elements();
      json.require(parts.size() == 2, "expected a coset: [word, word]");
      cosets_.push_back({Rooted(speller_.read(parts[0]), table_.meter), speller_.read(parts[1])});
      const Parametric x = cosets_.back().as_word(table_.meter);
      for (const Relator& relator : relators_) {
        json.require(relator.with(x, table_.meter).is_one(), "an element is no solution");
      }
    }
  }

  /// Any relator with X leads to all candidates, and a constant other than 1 leaves none.
  void require_all_listed() {
    const Parametric one(table_.meter);
    const Relator* chosen = nullptr;
    for (const Relator& relator : relators_) {
      if (relator.occurrences().empty() && !relator.with(one, table_.meter).is_one()) {
        return;
      }
      chosen = chosen == nullptr && !relator.occurrences().empty() ? &relator : chosen;
    }
    rule_.require(chosen != nullptr, "the relators cancel to nothing");
    one_variable::for_solutions(relators_, *chosen, table_.meter,
                                [&](const Parametric& x) { require_listed(x); });
  }

  /// Each coset takes the place of a solved node. The result says whether the refutation is live.
  bool hand_in(Variable x, std::size_t relator_count, Count count, Solved& solved) {
    if (cosets_.empty()) {
      return false;
    }
    rule_.require(count != Count::none, "only a finite or an infinite claim has cosets");
    rule_.require(question_.words() == std::vector<Word>{{Item::of(x)}},
                  "the claim has other words than the variable");
    if (count == Count::infinite) {
      rule_.require(used_.size() == relator_count, "a relator is not used");
      return true;
    }
    const std::vector<Json> listed = rule_["cosets"].elements();
    for (std::size_t i = 0; i < listed.size(); ++i) {
      listed[i].require(cosets_[i].r.root.empty(), "the coset is infinite");
      solved.nodes.push_back(listed[i]);
      solved.values.push_back(speller_.written(cosets_[i].w));
    }
    return false;
  }

 private:
  /// The values of u c^φ v are among the (u c ~u)^n uv. A coset has all of these if it has those
  /// for n = 0 and n = 1. Words with two powers are known to solve no relator with X.
  void require_listed(const Parametric& x) {
    Meter& meter = table_.meter;
    rule_.require(x.power_count() <= 1, "the solutions are no cosets");
    const Element first = x.with_copies(0);
    const Element second = x.with_copies(1);
    const auto has_both = [&](const Coset& coset) {
      return coset.has(first, meter) && coset.has(second, meter);
    };
    rule_.require(std::any_of(cosets_.begin(), cosets_.end(), has_both),
                  "a solution is in no coset");
  }

  Json rule_;
  const Question& question_;
  WordTable& table_;
  Speller speller_;
  std::set<std::size_t> used_;
  std::vector<Relator> relators_;
  std::vector<Coset> cosets_;
};

}  // namespace

bool check_cosets(Json rule, const std::vector<Word>& relators, const Question& question,
                  Count count, Solved& solved, WordTable& table) {
  CosetRule cosets(rule, question, table);
  const Variable x = cosets.read_relators(relators);
  cosets.read_cosets();
  table.meter.allow_for_cosets();
  cosets.require_all_listed();
  return cosets.hand_in(x, relators.size(), count, solved);
}

}  // namespace checker
