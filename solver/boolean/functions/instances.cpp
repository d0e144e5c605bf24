#include "boolean/functions/instances.hpp"

#include <algorithm>

#include "proof/letters.hpp"
#include "words/comparison.hpp"
#include "words/slicing.hpp"

namespace wordeq::functions {
namespace {

constexpr std::int64_t most_unfolded_zeros = 3;
constexpr std::size_t most_letters_at_once = 8;

Integer digits_of(const Integer& number) {
  return Integer::of_size(number.to_string().size());
}

Hash hash_of(const Instance& instance) {
  Hash hash = instance.fact.size();
  for (const Value& argument : instance.arguments) {
    if (const Word* word = std::get_if<Word>(&argument)) {
      hash = mix(hash, wordeq::hash_of(*word));
    } else if (const Term* term = std::get_if<Term>(&argument)) {
      hash = mix(hash, term->hash());
    }
  }
  return hash;
}

bool are_same(const Constant& left, const Constant& right, const Store& store, Budget& budget) {
  const Word* word = std::get_if<Word>(&left);
  return word != nullptr && left.index() == right.index()
             ? are_equal(*word, std::get<Word>(right), store, budget)
             : left == right;
}

Value term_of(Unknown result) {
  return result.is(Unknown::Kind::length) ? Value(Word{Symbol::of(result)}) : Value(Term(result));
}

}  // namespace

Instances::Instances(const Problem& problem, Store& store, const Stop& stop, Skeleton& skeleton,
                     Relevance& relevance)
    : context_(store, stop),
      skeleton_(skeleton),
      relevance_(relevance),
      formula_(*problem.formula) {
  context_.resume(*problem.definitions);
  skeleton.extend(formula_);
  std::vector<bool> is_definition(formula_.assertions.size());
  for (const Helper& helper : context_.helpers) {
    unguessed_.insert(helper.unknown);
    for (const std::size_t place : helper.assertions) {
      is_definition[place] = true;
      relevance.attach(helper.unknown, skeleton.image(formula_.assertions[place]));
    }
  }
  for (std::size_t place = 0; place < is_definition.size(); ++place) {
    const Literal root = skeleton.image(formula_.assertions[place]);
    skeleton.solver().add({root});
    if (!is_definition[place] && formula_.focus.empty()) {
      relevance.require(root);
    }
  }
  for (const Literal literal : formula_.focus) {
    relevance.require(skeleton.image(literal));
  }
  define_new_calls();
}

const Call* Instances::call_of(Unknown unknown) const {
  const auto entry = by_result_.find(unknown.code());
  return entry == by_result_.end() ? nullptr : entry->second;
}

Literal Instances::append(const Instance& instance) {
  context_.formulas = {};
  const FormulaId body = body_of(instance, context_);
  Formula added = context_.formulas.extract({&body, 1});
  const auto offset = static_cast<Literal>(formula_.nodes.size());
  const auto shifted = [&](Literal literal) { return literal + (literal > 0 ? offset : -offset); };
  for (Formula::Node& node : added.nodes) {
    std::ranges::transform(node.parts, node.parts.begin(), shifted);
    formula_.nodes.push_back(std::move(node));
  }
  list_.push_back(instance);
  return formula_.assertions.emplace_back(shifted(added.assertions.front()));
}

Literal Instances::add_split(const Term& term) {
  const auto atom = static_cast<Literal>(formula_.nodes.size() + 1);
  append({"split", {term}});
  return atom;
}

template <typename Trigger>
bool Instances::add(Instance instance, Trigger trigger) {
  for (Value& argument : instance.arguments) {
    if (Language* language = std::get_if<Language>(&argument)) {
      *language = *context_.store.languages().minimal(*language, SIZE_MAX, context_.budget);
    }
  }
  const Hash hash = hash_of(instance);
  const auto [from, to] = by_hash_.equal_range(hash);
  if (std::any_of(from, to, [&](const auto& entry) { return list_[entry.second] == instance; })) {
    return false;
  }
  by_hash_.emplace(hash, list_.size());
  const Literal assertion = append(instance);
  skeleton_.extend(formula_);
  skeleton_.solver().add({skeleton_.image(assertion)});
  relevance_.attach(trigger, skeleton_.image(assertion));
  return true;
}

void Instances::define_new_calls() {
  for (; helpers_seen_ < context_.helpers.size(); ++helpers_seen_) {
    const Helper& helper = context_.helpers[helpers_seen_];
    if (const Call* found = std::get_if<Call>(&helper.definition)) {
      const auto& [result, call] = calls_.emplace_back(helper.unknown, *found);
      by_result_.emplace(result.code(), &call);
      Unknowns operands;
      for (const Value& operand : call.operands) {
        if (const Word* word = std::get_if<Word>(&operand)) {
          context_.store.collect(*word, operands);
        } else if (const Term* term = std::get_if<Term>(&operand)) {
          context_.store.collect(*term, operands);
        }
      }
      relevance_.attach(result, operands);
      define(result, call);
    }
  }
}

void Instances::define(Unknown result, const Call& call) {
  constexpr std::array<std::string_view, 13> facts{
      "substr", "contains", "indexof", "indexof_re", "replace", "replaced", "replace_re",
      "",       "less",     "to_code", "from_code",  "to_int",  "from_int"};
  const bool is_for_word = call.function == StringFunction::indexof;
  if ((is_for_word || call.function == StringFunction::indexof_re) && call.number(2).is_zero()) {
    add({is_for_word ? "first" : "first_re", {call.operands[0], call.operands[1]}}, result);
  } else if (const std::string_view fact = facts.at(static_cast<std::size_t>(call.function));
             !fact.empty()) {
    add({fact, call.operands}, result);
  }
}

bool Instances::add_about_code(const Instance& instance) {
  const Value code = context_.apply({StringFunction::to_code, {instance.arguments[0]}});
  return add(instance, std::get<Term>(code).entries().front().unknown);
}

bool Instances::add_witness(Literal literal) {
  const auto& atom = skeleton_.formula()[literal].atom;
  if (const auto* sides = std::get_if<Equation>(&atom)) {
    return add({"differ", {(*sides)[0], (*sides)[1]}}, literal);
  }
  const Word& factor = *skeleton_.meaning(literal).profiles.at(literal > 0 ? 1 : 0)->factor;
  const bool is_new = add({"contains", {std::get<Membership>(atom).word, factor}}, literal);
  define_new_calls();
  return is_new;
}

bool Instances::refine(Solution& model, std::span<const Unknown> unknowns, const Placer& place_of) {
  Store& store = context_.store;
  Evaluator evaluator(formula_, store, model, store, context_.budget);
  std::vector<std::pair<Unknown, Constant>> converted;
  bool has_news = false;
  for (const Unknown result : unknowns) {
    const Call* call = call_of(result);
    if (call == nullptr) {
      continue;
    }
    Constant given = evaluator.of(term_of(result));
    if (gives_truth(call->function)) {
      given = std::get<Integer>(given) >= 1;
    }
    if (!are_same(given, evaluator.of(*call), store, context_.budget)) {
      has_news = correct(result, *call, model, place_of) || has_news;
    }
    if (call->function == StringFunction::to_int || call->function == StringFunction::from_int) {
      converted.emplace_back(result, evaluator.of(call->operands[0]));
    }
  }
  has_news = add_congruences(converted, model) || has_news;
  define_new_calls();
  return has_news;
}

/// The other functions are wrong only where a call in their definition is.
bool Instances::correct(Unknown result, const Call& call, Solution& model, const Placer& place_of) {
  Store& store = context_.store;
  Evaluator evaluator(formula_, store, model, store, context_.budget);
  const auto first_place = [&](StringFunction search) {
    return std::get<Integer>(
        evaluator.of(Call{search, {call.operands[0], call.operands[1], Term()}}));
  };
  switch (call.function) {
    case StringFunction::contains: {
      const Integer place = first_place(StringFunction::indexof);
      const auto add_at = [&](const Term& term) {
        return add({"occurrence", {call.word(0), call.word(1), term}}, result);
      };
      return (place.is_zero() && add_at(0)) ||
             (place.sign() >= 0 && add_at(place_of(call.word(0), call.word(1), place)));
    }
    case StringFunction::indexof_re: {
      const Integer place = first_place(StringFunction::indexof_re);
      return place.sign() >= 0 && call.number(2).is_zero() &&
             add({"occurrence_re", {call.word(0), call.operands[1], Term(place)}}, result);
    }
    case StringFunction::replace_all:
    case StringFunction::replace_re_all:
      return correct_replacement(result, call, model);
    case StringFunction::to_int:
      return guess_operand(result, "same_int", evaluator) ||
             correct_value(result, call.word(0), model);
    case StringFunction::from_int:
      return guess_operand(result, "same_digits", evaluator) ||
             correct_digits(result, call.number(0), model);
    case StringFunction::to_code: {
      const Integer code = model.evaluate(Term(result), store);
      const bool is_new = add({"code_from", {call.word(0), Term(code)}}, result);
      return add({"code_from", {call.word(0), Term(code + 1)}}, result) || is_new;
    }
    default:
      return false;
  }
}

/// An operand often has just one value. So the first that a call of the problem meets is computed.
bool Instances::guess_operand(Unknown result, std::string_view fact, Evaluator& evaluator) {
  const Value& operand = call_of(result)->operands[0];
  const Constant value = unguessed_.erase(result) > 0 ? evaluator.of(operand) : Constant(false);
  if (const Word* word = std::get_if<Word>(&value);
      word != nullptr && is_short(*word, context_.store)) {
    return add({fact, {operand, spelled_out(*word, context_.store)}}, result);
  }
  const Integer* number = std::get_if<Integer>(&value);
  return number != nullptr && add({fact, {operand, Term(*number)}}, result);
}

/// Going match by match never shows that a letter cannot arise or vanish, so that is said outright.
bool Instances::correct_replacement(Unknown result, const Call& call, Solution& model) {
  Store& store = context_.store;
  Evaluator evaluator(formula_, store, model, store, context_.budget);
  const auto letters_in = [&](const Constant& value) {
    return letters_of({{{std::get<Word>(value), {}}}, {}}, store);
  };
  Word wrong;
  std::ranges::set_symmetric_difference(letters_in(evaluator.of(term_of(result))),
                                        letters_in(evaluator.of(call)), std::back_inserter(wrong));
  const bool is_for_word = call.function == StringFunction::replace_all;
  std::size_t added = 0;
  for (auto letter = wrong.begin(); letter != wrong.end() && added < most_letters_at_once;
       ++letter) {
    std::vector<Value> arguments = call.operands;
    arguments.emplace_back(Word{*letter});
    added += add({is_for_word ? "kept" : "kept_re", std::move(arguments)}, result) ? 1 : 0;
  }
  return add({is_for_word ? "replace_all" : "replace_re_all", call.operands}, result) || added > 0;
}

/// Going digit by digit would not end where the word may have any number of leading zeros.
bool Instances::correct_value(Unknown result, const Word& word, const Solution& model) {
  const Store& store = context_.store;
  const Integer zeros =
      model.evaluate(store.length(word), store) - digits_of(model.evaluate(Term(result), store));
  const Call* source = word.size() == 1 && word[0].is_variable() && !word[0].is_mirrored()
                           ? call_of(word[0].variable())
                           : nullptr;
  const bool has_no_zeros = source != nullptr && source->function == StringFunction::from_int;
  if (zeros > most_unfolded_zeros && !has_no_zeros && !unfolded_.contains(word) &&
      add({"numeral", {word}}, result)) {
    return true;
  }
  const Word start{Symbol::of(Unknown(Unknown::Kind::length, context_.words_declared))};
  const bool is_new = add({"last_digit", {word}}, result);
  if (is_new) {
    unfolded_.insert(start);
  }
  return is_new;
}

/// Compares the number with the nearest one that has a digit more or less.
bool Instances::correct_digits(Unknown result, const Term& number, const Solution& model) {
  const Integer value = model.evaluate(number, context_.store);
  const Integer excess = model.evaluate(Term(result), context_.store) - digits_of(value);
  if (value.sign() < 0 || excess.is_zero()) {
    return false;
  }
  const std::size_t size = value.to_string().size();
  return excess.sign() > 0
             ? add({"fewer_digits", {number, Term(Integer::from_decimal(std::string(size, '9')))}},
                   result)
             : add({"fewer_digits",
                    {Term(Integer::from_decimal("1" + std::string(size - 1, '0'))), number}},
                   result);
}

/// Unfolding digit by digit would never show that two long numerals have one value.
bool Instances::add_congruences(const std::vector<std::pair<Unknown, Constant>>& operands,
                                Solution& model) {
  Store& store = context_.store;
  Evaluator evaluator(formula_, store, model, store, context_.budget);
  bool has_news = false;
  for (auto entry = operands.begin(); entry != operands.end(); ++entry) {
    const auto earlier = std::find_if(operands.begin(), entry, [&](const auto& other) {
      return are_same(other.second, entry->second, store, context_.budget);
    });
    if (earlier != entry &&
        !are_same(evaluator.of(term_of(earlier->first)), evaluator.of(term_of(entry->first)), store,
                  context_.budget)) {
      const char* fact = std::holds_alternative<Word>(entry->second) ? "same_int" : "same_digits";
      has_news =
          add({fact, {call_of(earlier->first)->operands[0], call_of(entry->first)->operands[0]}},
              entry->first) ||
          has_news;
    }
  }
  return has_news;
}

}  // namespace wordeq::functions
