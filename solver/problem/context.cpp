#include "problem/context.hpp"

#include <algorithm>

#include "problem/evaluation.hpp"
#include "words/reading.hpp"
#include "words/slicing.hpp"

namespace wordeq {
namespace {

constexpr std::int64_t longest_short_word = 1000;

/// Languages are left out, since one has many spellings.
Hash hash_of(const Call& call) {
  auto hash = static_cast<Hash>(call.function);
  for (const Value& operand : call.operands) {
    if (const Word* word = std::get_if<Word>(&operand)) {
      hash = mix(hash, wordeq::hash_of(*word));
    } else if (const Term* term = std::get_if<Term>(&operand)) {
      hash = mix(hash, term->hash());
    }
  }
  return hash;
}

bool is_computed(const Call& call, const Store& store) {
  return std::ranges::all_of(call.operands, [&](const Value& operand) {
    const Word* word = std::get_if<Word>(&operand);
    const Term* term = std::get_if<Term>(&operand);
    return word != nullptr ? is_short(*word, store) : term == nullptr || term->is_constant();
  });
}

}  // namespace

bool is_short(WordView word, const Store& store) {
  return store.is_constant(word) && store.constant_length(word) <= longest_short_word;
}

FormulaId Context::are_equal(const Value& left, const Value& right) {
  if (const Word* word = std::get_if<Word>(&left)) {
    return formulas.atom(Equation{*word, std::get<Word>(right)});
  }
  if (const Term* term = std::get_if<Term>(&left)) {
    return formulas.atom(relate(*term, Relation::equal, std::get<Term>(right)));
  }
  if (const Language* language = std::get_if<Language>(&left)) {
    return formulas.constant(
        store.languages().are_equal(*language, std::get<Language>(right), budget));
  }
  return formulas.equivalence(std::get<FormulaId>(left), std::get<FormulaId>(right));
}

Unknown Context::declare_helper(Unknown::Kind kind) {
  const Unknown unknown = new_unknown(kind);
  const std::string name = kind == Unknown::Kind::length ? "|X" : "|k";
  declarations.push_back(
      {name + std::to_string(unknown.index()), unknown, Declaration::Role::helper});
  return unknown;
}

void Context::define_last_helper(FormulaId assertion) {
  helpers.back().assertions.push_back(assertions.size());
  assertions.push_back(assertion);
}

Value Context::chosen(const Helper::Choice& choice) {
  const bool is_word = std::holds_alternative<Word>(choice.then);
  const Unknown unknown = declare_helper(is_word ? Unknown::Kind::length : Unknown::Kind::integer);
  helpers.push_back({unknown, choice});
  Value helper = is_word ? Value(Word{Symbol::of(unknown)}) : Value(Term(unknown));
  const FormulaId then = are_equal(helper, choice.then);
  const FormulaId otherwise = are_equal(helper, choice.otherwise);
  define_last_helper(formulas.choice(choice.condition, then, otherwise));
  return helper;
}

Term Context::quotient(const Helper::Quotient& division) {
  const Unknown result = declare_helper(Unknown::Kind::integer);
  helpers.push_back({result, division});
  const Term remainder = division.dividend - division.divisor * Term(result);
  define_last_helper(formulas.atom(Constraint{remainder}));
  define_last_helper(formulas.atom(relate(remainder, Relation::less, abs(division.divisor))));
  return result;
}

bool Context::are_alike(const Call& first, const Call& second) {
  const auto is_language = [](const Value& each) { return std::holds_alternative<Language>(each); };
  const auto may_agree = [&](const Value& a, const Value& b) { return is_language(a) || a == b; };
  const auto agree = [&](const Value& a, const Value& b) {
    return a == b || !is_language(a) ||
           store.languages().are_equal(std::get<Language>(a), std::get<Language>(b), budget);
  };
  return first.function == second.function &&
         std::ranges::equal(first.operands, second.operands, may_agree) &&
         std::ranges::equal(first.operands, second.operands, agree);
}

Unknown Context::result_of(Call call) {
  const Hash hash = hash_of(call);
  for (auto [entry, end] = calls_.equal_range(hash); entry != end; ++entry) {
    if (are_alike(std::get<Call>(helpers[entry->second].definition), call)) {
      return helpers[entry->second].unknown;
    }
  }
  const Unknown result =
      new_unknown(gives_word(call.function) ? Unknown::Kind::length : Unknown::Kind::integer);
  helpers.push_back({result, std::move(call)});
  calls_.emplace(hash, helpers.size() - 1);
  return result;
}

Value Context::apply(Call call) {
  const StringFunction function = call.function;
  if (is_computed(call, store)) {
    const Constant value = evaluate(call, store, budget);
    if (const Word* word = std::get_if<Word>(&value)) {
      Word letters = spelled_out(*word, store);
      budget.spend(letters.size());
      return letters;
    }
    return gives_truth(function) ? Value(formulas.constant(std::get<bool>(value)))
                                 : Value(Term(std::get<Integer>(value)));
  }
  const Unknown result = result_of(std::move(call));
  if (gives_truth(function)) {
    return formulas.atom(Constraint{Term(result) - 1});
  }
  return gives_word(function) ? Value(Word{Symbol::of(result)}) : Value(Term(result));
}

FormulaId Context::contains(const Word& text, const Word& pattern) {
  if (!is_short(pattern, store)) {
    return std::get<FormulaId>(apply({StringFunction::contains, {text, pattern}}));
  }
  const std::array factors{Language::all, language_of(pattern, store), Language::all};
  return formulas.atom(Membership{text, store.languages().concatenation(factors)});
}

FormulaId Context::starts_with(const Word& text, const Word& pattern) {
  if (!is_short(pattern, store)) {
    return are_equal(pattern,
                     apply({StringFunction::substr, {text, Term(), store.length(pattern)}}));
  }
  const std::array factors{language_of(pattern, store), Language::all};
  return formulas.atom(Membership{text, store.languages().concatenation(factors)});
}

FormulaId Context::ends_with(const Word& text, const Word& pattern) {
  if (!is_short(pattern, store)) {
    const Term start = store.length_difference(text, pattern);
    return are_equal(pattern,
                     apply({StringFunction::substr, {text, start, store.length(pattern)}}));
  }
  const std::array factors{Language::all, language_of(pattern, store)};
  return formulas.atom(Membership{text, store.languages().concatenation(factors)});
}

void Context::resume(const Definitions& definitions) {
  for (const Helper& helper : definitions.helpers) {
    if (const Call* call = std::get_if<Call>(&helper.definition)) {
      calls_.emplace(hash_of(*call), helpers.size());
    }
    helpers.push_back(helper);
  }
  words_declared = definitions.words_declared;
  integers_declared = definitions.integers_declared;
}

void Context::forget_since(const Mark& mark) {
  declarations.resize(mark.declarations);
  assertions.resize(mark.assertions);
  for (; helpers.size() > mark.helpers; helpers.pop_back()) {
    if (const Call* call = std::get_if<Call>(&helpers.back().definition)) {
      const auto [from, to] = calls_.equal_range(hash_of(*call));
      const auto is_last = [&](const auto& entry) { return entry.second + 1 == helpers.size(); };
      if (const auto entry = std::find_if(from, to, is_last); entry != to) {
        calls_.erase(entry);
      }
    }
  }
}

void Context::undo_since(const Mark& mark) {
  forget_since(mark);
  words_declared = mark.words_declared;
  integers_declared = mark.integers_declared;
}

Problem Context::problem() const {
  Problem asked = formulas.problem_of(assertions, store.languages(), integers_declared);
  asked.declarations = declarations;
  if (!calls_.empty()) {
    asked.definitions = {helpers, words_declared, integers_declared};
    std::vector<FormulaId*> conditions;
    for (Helper& helper : asked.definitions->helpers) {
      if (auto* choice = std::get_if<Helper::Choice>(&helper.definition)) {
        conditions.push_back(&choice->condition);
      }
    }
    asked.formula = formulas.extract(assertions, conditions);
  }
  return asked;
}

}  // namespace wordeq
