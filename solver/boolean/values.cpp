#include "boolean/values.hpp"

#include "words/fingerprint.hpp"
#include "words/reading.hpp"

namespace wordeq {
namespace {

class Evaluator {
 public:
  Evaluator(const Formula& formula, const Store& source, Solution solution, Store& store)
      : formula_(formula), source_(source), solution_(std::move(solution)), store_(store) {}

  void define(const Helper& helper) {
    if (const auto* quotient = std::get_if<Helper::Quotient>(&helper.definition)) {
      const Integer dividend = solution_.evaluate(quotient->dividend, store_);
      solution_.set_number(helper.unknown, euclidean_div(dividend, quotient->divisor));
      return;
    }
    const auto& [condition, then, otherwise] = std::get<Helper::Choice>(helper.definition);
    Constant value = of(std::get<bool>(of(condition)) ? then : otherwise);
    if (Word* word = std::get_if<Word>(&value)) {
      solution_.set(helper.unknown, std::move(*word), store_);
    } else {
      solution_.set_number(helper.unknown, std::get<Integer>(value));
    }
  }

  Constant of(const Value& term) {
    if (const Word* word = std::get_if<Word>(&term)) {
      return of_word(*word);
    }
    if (const Term* sum = std::get_if<Term>(&term)) {
      return solution_.evaluate(*sum, store_);
    }
    return holds(formula_.assertions[static_cast<std::size_t>(std::get<FormulaId>(term))]);
  }

 private:
  Word of_word(const Word& word) {
    return solution_.evaluate(store_.adopt(word, source_, adopted_), store_);
  }

  /// Only the nodes below the literal are looked at: others may need helpers that come later.
  bool holds(Literal literal) {
    const auto value = [&](Literal each) { return values_.at(std::abs(each)) == (each > 0); };
    const auto is_open = [&](Literal each) { return !values_.contains(std::abs(each)); };
    for (std::vector<Literal> pending{literal}; !pending.empty();) {
      const Literal next = pending.back();
      const std::vector<Literal>& parts = formula_[next].parts;
      if (is_open(next) && std::ranges::any_of(parts, is_open)) {
        std::ranges::copy_if(parts, std::back_inserter(pending), is_open);
        continue;
      }
      if (is_open(next)) {
        values_[std::abs(next)] =
            parts.empty() ? holds(formula_[next]) : std::ranges::all_of(parts, value);
      }
      pending.pop_back();
    }
    return value(literal);
  }

  bool holds(const Formula::Node& node) {
    if (const auto* sides = std::get_if<Equation>(&node.atom)) {
      Fingerprints fingerprints(store_);
      return fingerprints.of(of_word((*sides)[0])) == fingerprints.of(of_word((*sides)[1]));
    }
    if (const auto* membership = std::get_if<Membership>(&node.atom)) {
      const Stop never;
      Budget budget(never);
      return WordReader(store_, budget).matches(of_word(membership->word), membership->language);
    }
    return solution_.satisfies({std::get<Constraint>(node.atom)}, store_);
  }

  const Formula& formula_;
  const Store& source_;
  Solution solution_;
  Store& store_;
  std::map<Symbol, Symbol> adopted_;
  std::map<Literal, bool> values_;
};

}  // namespace

std::vector<Constant> values_of(const command::GetValue& request, const Store& source,
                                Solution solution, Store& store) {
  Evaluator evaluator(request.formula, source, std::move(solution), store);
  for (const Helper& helper : request.helpers) {
    evaluator.define(helper);
  }
  std::vector<Constant> values;
  for (const command::GetValue::Request& each : request.requests) {
    values.push_back(evaluator.of(each.term));
  }
  return values;
}

}  // namespace wordeq
