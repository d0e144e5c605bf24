// The operators of SMT-LIB that make and use regular expressions.
#include "problem/smtlib_operators.hpp"
#include "words/reading.hpp"

namespace wordeq {
namespace {

Languages& languages_of(const Application& call) {
  return call.context.store.languages();
}

/// Nothing if the operand is a constant.
std::optional<Placeholder::End> parameter_at(const Application& call, std::size_t index) {
  const Word& word = call.get<Word>(index);
  if (call.context.store.is_constant(word)) {
    return std::nullopt;
  }
  if (word.size() != 1 || !word[0].is_variable() || word[0].is_mirrored()) {
    call.lexer.fail(call.operands[index].place, "'" + call.head.text +
                                                    "' is supported only for constant strings and "
                                                    "single variables");
  }
  return Placeholder::End{word[0].index(), true};
}

Value in_language(const Application& call) {
  Word& word = call.get<Word>(0);
  return call.context.formulas.atom(Membership{std::move(word), call.get<Language>(1)});
}

Value only_word(const Application& call) {
  const std::optional<Placeholder::End> parameter = parameter_at(call, 0);
  return parameter ? languages_of(call).placeholder({*parameter})
                   : language_of(call.get<Word>(0), call.context.store);
}

Value letter_range(const Application& call) {
  Languages& languages = languages_of(call);
  std::array ends{parameter_at(call, 0), parameter_at(call, 1)};
  const std::optional<Placeholder::End> parameter = ends[0] ? ends[0] : ends[1];
  for (std::size_t i = 0; i < 2; ++i) {
    if (const Word& word = call.get<Word>(i); word.size() == 1 && word[0].is_letter()) {
      ends.at(i) = {word[0].index()};
    }
  }
  if (ends[0] && ends[1]) {
    return parameter ? languages.placeholder({*ends[0], ends[1]})
                     : languages.range(ends[0]->code, ends[1]->code);
  }
  // The range is empty, but a certificate goes by how it is written.
  return parameter ? languages.intersection(
                         std::array{Language::none, languages.placeholder({*parameter, parameter})})
                   : Language::none;
}

template <Language (Languages::*combine)(std::span<const Language>)>
Value combination(const Application& call) {
  return (languages_of(call).*combine)(call.all<Language>());
}

Value difference(const Application& call) {
  std::vector<Language> operands = call.all<Language>();
  for (Language& removed : std::span(operands).subspan(1)) {
    removed = languages_of(call).complement(removed);
  }
  return languages_of(call).intersection(operands);
}

Value complement_of(const Application& call) {
  return languages_of(call).complement(call.get<Language>(0));
}

template <int least>
Value at_least(const Application& call) {
  return languages_of(call).repetition(call.get<Language>(0), least, std::nullopt);
}

Value at_most_once(const Application& call) {
  return languages_of(call).repetition(call.get<Language>(0), 0, 1);
}

Value exactly(const Application& call) {
  if (call.indices.size() != 1) {
    call.fail("takes one index, as in ((_ re.^ 3) R)");
  }
  return languages_of(call).repetition(call.get<Language>(0), call.indices[0], call.indices[0]);
}

/// The bounds are indices or, in the old spelling, further operands.
Value loop(const Application& call) {
  std::vector<Integer> bounds(call.indices.begin(), call.indices.end());
  for (std::size_t i = 1; i < call.operands.size(); ++i) {
    const Term& bound = call.get<Term>(i);
    if (!call.indices.empty() || !bound.is_constant() || bound.constant.sign() < 0) {
      call.lexer.fail(call.operands[i].place, "expected the bounds of 're.loop' once, as numerals");
    }
    bounds.push_back(bound.constant);
  }
  if (bounds.empty() || bounds.size() > 2) {
    call.fail("takes one or two bounds, as in ((_ re.loop 2 5) R)");
  }
  return languages_of(call).repetition(
      call.get<Language>(0), bounds[0],
      bounds.size() == 2 ? std::optional(bounds[1]) : std::nullopt);
}

constexpr std::array table_of_regular_operators{
    Operator{"str.to_re", 1, 1, only_word},
    Operator{"re.++", 1, Operator::any, combination<&Languages::concatenation>, true},
    Operator{"re.union", 1, Operator::any, combination<&Languages::either>, true},
    Operator{"re.inter", 1, Operator::any, combination<&Languages::intersection>, true},
    Operator{"re.range", 2, 2, letter_range},
    Operator{"re.diff", 2, Operator::any, difference},
    Operator{"re.comp", 1, 1, complement_of},
    Operator{"re.*", 1, 1, at_least<0>},
    Operator{"re.+", 1, 1, at_least<1>},
    Operator{"re.opt", 1, 1, at_most_once},
    Operator{"re.^", 1, 1, exactly},
    Operator{"re.loop", 1, 3, loop},
    Operator{"str.in_re", 2, 2, in_language},
    Operator{"str.in.re", 2, 2, in_language},
    Operator{"str.to.re", 1, 1, only_word},
};

}  // namespace

std::span<const Operator> regular_operators() {
  return table_of_regular_operators;
}

std::optional<Language> regular_constant(std::string_view name) {
  if (name == "re.none" || name == "re.nostr") {
    return Language::none;
  }
  if (name == "re.all" || name == "re.allchar") {
    return name == "re.all" ? Language::all : Language::any_letter;
  }
  return std::nullopt;
}

}  // namespace wordeq
