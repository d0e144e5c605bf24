#include "terms/preorder.hpp"

#include <algorithm>

#include "proof/certificate.hpp"
#include "words/slicing.hpp"

namespace wordeq::terms {
namespace {

constexpr char32_t letter_of_first_symbol = 'a';

Unknown word_variable(std::uint32_t variable, bool is_after_hole = false) {
  return {Unknown::Kind::length, 2 * variable + (is_after_hole ? 1 : 0)};
}

}  // namespace

Preorder::Preorder(const Sides& sides, Ground ground, const Options& options, bool only_chains)
    : ground_(ground), options_(options) {
  const bool has_branches = !only_chains && ground.signature.highest_arity() > 1;
  const Trees trees = ground.forest.subtrees(sides, ground.budget);
  std::vector<Word> words;
  Unknowns nonempty;
  try {
    for (const Tree tree : trees) {
      const Node& node = ground.forest[tree];
      Word word{node.is_variable() ? Symbol::of(word_variable(node.index))
                                   : Symbol::letter(letter_of_first_symbol + node.index)};
      for (const Tree argument : node.arguments) {
        append(word, words[place_of(argument, trees)]);
      }
      if (node.kind == Kind::context_variable && has_branches) {
        word.push_back(Symbol::of(word_variable(node.index, true)));
      } else if (node.kind == Kind::term_variable) {
        nonempty.push_back(word_variable(node.index));
      }
      if (node.is_variable()) {
        variables_.push_back(tree);
      }
      ground.budget.spend(50 + word.size());
      words.push_back(word.size() > 1 ? store_.power(word, 1) : word);
    }
  } catch (const GaveUp& error) {
    failure_ = error.what();
    return;
  }
  for (std::size_t i = 0; i < sides.size(); i += 2) {
    words_.goal.equations.push_back(
        {words[place_of(sides[i], trees)], words[place_of(sides[i + 1], trees)]});
  }
  sort_unique(nonempty);
  for (const Unknown variable : nonempty) {
    words_.goal.constraints.push_back({Term(variable) - 1});
  }
}

std::optional<std::string> Preorder::refute_at_once() {
  Workspace workspace(store_, ground_.budget.stop());
  const auto opening = [](Derivation& derivation) {
    return wordeq::simplify(derivation, {.counts_jointly = true});
  };
  std::optional<std::string> claim;
  try {
    if (Derivation trial(workspace, words_.goal); !failure_ && opening(trial) == Outcome::refuted) {
      claim = unsat_claim(refutation_by_simplifying(workspace, words_.goal, opening), workspace);
    }
  } catch (const GaveUp&) {
    // The goal stays open for the other rules.
  }
  ground_.budget.spend(workspace.budget.spent());
  return claim;
}

Result Preorder::solve(std::uint64_t work) {
  if (failure_) {
    Result unknown;
    unknown.reason = *failure_;
    return unknown;
  }
  if (!portfolio_) {
    portfolio_.emplace(words_, store_, options_, ground_.budget.stop());
  }
  const std::uint64_t before = portfolio_->work_done();
  Result result = portfolio_->solve(before + work);
  ground_.budget.spend(portfolio_->work_done() - before);
  return result;
}

/// Erasing all letters but the unary symbols keeps the sides equal. They end alike too, so a term
/// variable ends in its last letter if that is a constant, and otherwise in the first constant.
Values Preorder::values_of(Result& result) const {
  Forest& forest = ground_.forest;
  Store& store = result.store;
  const std::vector<std::size_t>& arities = ground_.signature.arities;
  const auto symbol_with = [&](std::size_t arity, Symbol letter) {
    const std::uint32_t index = letter.index() - letter_of_first_symbol;
    return index < arities.size() && arities[index] == arity ? std::optional(index) : std::nullopt;
  };
  std::map<Symbol, Tree> powers;
  const auto context_of = [&](const Word& word) {
    Tree context = Tree::hole;
    for (auto each = word.rbegin(); each != word.rend(); ++each) {
      if (each->is_power()) {
        context = forest.plug(powers.at(*each), context);
      } else if (const std::optional<std::uint32_t> symbol = symbol_with(1, *each)) {
        context = forest.symbol(*symbol, {context});
      }
    }
    return context;
  };
  Values values(ground_);
  for (const Tree variable : variables_) {
    const Node& node = forest[variable];
    const Word word = result.solution.evaluate(Word{Symbol::of(word_variable(node.index))}, store);
    for (const Symbol power :
         store.powers_in(word, [&](Symbol each) { return !powers.contains(each); })) {
      powers[power] = forest.power(context_of(store[power].base), store[power].exponent.constant);
    }
    Tree value = context_of(word);
    if (node.kind == Kind::term_variable) {
      const Symbol last = slice_before_letter(word, End::back, 0, store).inner.back();
      value = forest.plug(
          value, forest.symbol(symbol_with(0, last).value_or(ground_.signature.first_constant())));
    }
    values.set(node.kind, node.index, value);
  }
  return values;
}

}  // namespace wordeq::terms
