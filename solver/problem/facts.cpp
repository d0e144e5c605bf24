// Calls get their variables in the order of the documented text. So each is made in a statement of
// its own, or within braces, where C++ goes from left to right.
#include "problem/facts.hpp"

#include <map>

#include "problem/evaluation.hpp"

namespace wordeq {
namespace {

class FactBuilder {
 public:
  FactBuilder(const Instance& instance, Context& context)
      : arguments_(instance.arguments),
        context_(context),
        formulas_(context.formulas),
        languages_(context.store.languages()) {}

  FormulaId split() { return any({at_most(0, number(0)), formulas_.constant(true)}); }

  FormulaId differ() {
    const auto [u, a, b, x, y] = witnesses<5>();
    const auto [s, t] = words<2>();
    return any({equal(s, t), !equal(len(s), len(t)),
                all({equal(s, join({u, a, x})), equal(t, join({u, b, y})), equal(len(a), Term(1)),
                     equal(len(b), Term(1)), !equal(a, b)})});
  }

  FormulaId substr() {
    const auto [u, v] = witnesses<2>();
    const Word& s = word(0);
    const Term& i = number(1);
    const Term& n = number(2);
    const Word r = part(s, i, n);
    return formulas_.choice(all({at_most(0, i), at_most(i + 1, len(s)), at_most(1, n)}),
                            all({equal(s, join({u, r, v})), equal(len(u), i), at_most(len(r), n),
                                 any({at_most(n, len(r)), at_most(len(v), 0)})}),
                            is_empty(r));
  }

  FormulaId contains() {
    const auto [u, v] = witnesses<2>();
    const auto [s, t] = words<2>();
    return formulas_.choice(context_.contains(s, t), equal(s, join({u, t, v})),
                            all({!is_empty(t), !equal(s, t)}));
  }

  FormulaId occurrence() {
    const auto [s, t] = words<2>();
    return any({context_.contains(s, t), !equal(t, part(s, number(2), len(t)))});
  }

  FormulaId first() {
    const auto [u, v] = witnesses<2>();
    const auto [s, t] = words<2>();
    const Term k = index(s, t, 0);
    const FormulaId occurs = context_.contains(s, t);
    const FormulaId occurs_earlier = context_.contains(join({u, part(t, 0, len(t) - 1)}), t);
    return formulas_.choice(
        occurs,
        all({equal(s, join({u, t, v})), equal(k, len(u)), any({is_empty(u), !occurs_earlier})}),
        equal(k, Term(-1)));
  }

  /// For a word or a language.
  FormulaId indexof() {
    const Word& s = word(0);
    const Term& i = number(2);
    const Term k = index(s, arguments_[1], i);
    const Term r = index(part(s, i, len(s) - i), arguments_[1], 0);
    return formulas_.choice(all({at_most(0, i), at_most(i, len(s)), at_most(0, r)}),
                            equal(k, i + r), equal(k, Term(-1)));
  }

  FormulaId replace() {
    const auto [u, v] = witnesses<2>();
    const auto [s, t, w] = words<3>();
    const Value r = context_.apply({StringFunction::replace, arguments_});
    const FormulaId occurs = context_.contains(s, t);
    return formulas_.choice(
        occurs,
        all({equal(s, join({u, t, v})), equal(len(u), index(s, t, 0)), equal(r, join({u, w, v}))}),
        equal(r, s));
  }

  FormulaId replace_all() {
    const auto [u, v] = witnesses<2>();
    const auto [s, t, w] = words<3>();
    const Value r = context_.apply({StringFunction::replace_all, arguments_});
    const FormulaId occurs = all({!is_empty(t), context_.contains(s, t)});
    const Term k = index(s, t, 0);
    const Word rest = call<Word>(StringFunction::replace_all, {v, t, w});
    return formulas_.choice(
        occurs, all({equal(s, join({u, t, v})), equal(len(u), k), equal(r, join({u, w, rest}))}),
        equal(r, s));
  }

  FormulaId replaced() {
    const auto [s, t, w] = words<3>();
    const Word r = call<Word>(StringFunction::replace_all, arguments_);
    return all({any({!equal(t, w), equal(r, s)}),
                any({at_most(len(w) + 1, len(t)), at_most(len(s), len(r))}),
                any({at_most(len(t) + 1, len(w)), at_most(len(r), len(s))})});
  }

  FormulaId kept() {
    const auto [s, t, w, c] = words<4>();
    const Word r = call<Word>(StringFunction::replace_all, {s, t, w});
    const FormulaId is_in_result = context_.contains(r, c);
    const FormulaId has_source =
        any({context_.contains(w, c), all({context_.contains(s, c), !equal(t, c)})});
    const FormulaId has_cause = any({context_.contains(t, c), !context_.contains(s, c)});
    return any({!equal(len(c), Term(1)), formulas_.choice(is_in_result, has_source, has_cause)});
  }

  FormulaId kept_re() {
    const Word& c = word(3);
    const Word r = call<Word>(StringFunction::replace_re_all, {word(0), language(), word(2)});
    return any({!equal(len(c), Term(1)), !context_.contains(r, c), context_.contains(word(2), c),
                all({context_.contains(word(0), c), !is_in(c, language())})});
  }

  FormulaId first_re() {
    const auto [u, v] = witnesses<2>();
    const Word& s = word(0);
    const Term k = index(s, language(), 0);
    const Language anywhere = containing(language(), languages_);
    return formulas_.choice(is_in(s, anywhere),
                            all({equal(s, join({u, v})), equal(k, len(u)),
                                 is_in(v, starting_with(language(), languages_)),
                                 any({is_empty(u), !is_in(u, anywhere)})}),
                            equal(k, Term(-1)));
  }

  FormulaId occurrence_re() {
    const Word& s = word(0);
    const Term& i = number(2);
    return any({at_most(i + 1, 0),
                !is_in(part(s, i, len(s) - i), starting_with(language(), languages_)),
                at_most(index(s, language(), 0), i)});
  }

  FormulaId replace_re() { return replace_match(StringFunction::replace_re, language()); }

  FormulaId replace_re_all() {
    return replace_match(StringFunction::replace_re_all, nonempty(language(), languages_));
  }

  FormulaId less() {
    const auto [u, a, b, x, y] = witnesses<5>();
    const auto [s, t] = words<2>();
    const auto is_less = call<FormulaId>(StringFunction::less, arguments_);
    const Term left = code(a);
    const Term right = code(b);
    return all({equal(s, join({u, a, x})), equal(t, join({u, b, y})),
                any({equal(len(a), Term(1)), is_empty(join({a, x}))}),
                any({equal(len(b), Term(1)), is_empty(join({b, y}))}),
                formulas_.choice(is_less, at_most(left + 1, right),
                                 any({at_most(right + 1, left), is_empty(join({a, b}))}))});
  }

  FormulaId to_code() {
    const Term k = code(word(0));
    return formulas_.choice(equal(len(word(0)), Term(1)), is_within(k, last_code),
                            equal(k, Term(-1)));
  }

  FormulaId code_from() {
    const Term& n = number(1);
    const Word least = call<Word>(StringFunction::from_code, {n});
    const Language letters =
        least.empty() ? Language::none : languages_.range(least[0].index(), Symbol::last_letter);
    return any({at_most(n + 1, 0),
                formulas_.equivalence(at_most(n, code(word(0))), is_in(word(0), letters))});
  }

  FormulaId same_code() {
    const auto [s, t] = words<2>();
    const std::array codes{code(s), code(t)};
    return any(
        {!equal(len(s), Term(1)), formulas_.equivalence(equal(s, t), equal(codes[0], codes[1]))});
  }

  FormulaId from_code() {
    const Word r = call<Word>(StringFunction::from_code, arguments_);
    return formulas_.choice(is_within(number(0), last_code), equal(code(r), number(0)),
                            is_empty(r));
  }

  FormulaId to_int() {
    const auto [u, a, v] = witnesses<3>();
    const Word& s = word(0);
    const Term k = decimal(s);
    const Language digit = languages_.range('0', '9');
    const Language other =
        languages_.intersection(std::array{Language::any_letter, languages_.complement(digit)});
    return formulas_.choice(
        at_most(0, k), is_in(s, languages_.repetition(digit, 1, std::nullopt)),
        all({equal(k, Term(-1)),
             any({is_empty(s), all({equal(s, join({u, a, v})), is_in(a, other)})})}));
  }

  FormulaId last_digit() {
    const auto [u, a] = witnesses<2>();
    const Term k = decimal(word(0));
    const Term d = code(a) - '0';
    const Term rest = decimal(u);
    return any(
        {at_most(k + 1, 0),
         all({equal(word(0), join({u, a})), is_within(d, 9),
              formulas_.choice(is_empty(u), equal(k, d),
                               all({at_most(0, rest), equal(k, Integer(10) * rest + d)}))})});
  }

  FormulaId numeral() {
    const auto [u] = witnesses<1>();
    const Term k = decimal(word(0));
    const Language zeros = languages_.repetition(languages_.text(U"0"), 0, std::nullopt);
    return any({at_most(k + 1, 0), all({equal(word(0), join({u, digits(k)})), is_in(u, zeros)})});
  }

  FormulaId same_int() { return congruence(StringFunction::to_int); }

  FormulaId from_int() {
    const Word r = digits(number(0));
    const FormulaId has_leading_zero = context_.starts_with(r, {Symbol::letter('0')});
    return formulas_.choice(at_most(0, number(0)),
                            all({equal(decimal(r), number(0)),
                                 any({equal(len(r), Term(1)),
                                      all({!has_leading_zero, at_most(len(r) + 1, number(0))})})}),
                            is_empty(r));
  }

  FormulaId fewer_digits() {
    const std::array numerals{digits(number(0)), digits(number(1))};
    return any({at_most(number(1) + 1, number(0)), at_most(len(numerals[0]), len(numerals[1]))});
  }

  FormulaId same_digits() { return congruence(StringFunction::from_int); }

 private:
  static constexpr std::int64_t last_code = Symbol::last_letter;

  FormulaId replace_match(StringFunction function, Language match) {
    const auto [u, x, v] = witnesses<3>();
    const Word& s = word(0);
    const Value r = context_.apply({function, arguments_});
    const Term k = index(s, match, 0);
    const Word rest =
        function == StringFunction::replace_re ? v : call<Word>(function, {v, language(), word(2)});
    const Language longer =
        languages_.concatenation(std::array{match, Language::any_letter, Language::all});
    const Language shortest =
        languages_.intersection(std::array{match, languages_.complement(longer)});
    return formulas_.choice(at_most(0, k),
                            all({equal(s, join({u, x, v})), equal(len(u), k), is_in(x, shortest),
                                 equal(r, join({u, word(2), rest}))}),
                            equal(r, s));
  }

  FormulaId congruence(StringFunction function) {
    const std::array results{context_.apply({function, {arguments_[0]}}),
                             context_.apply({function, {arguments_[1]}})};
    return any({!equal(arguments_[0], arguments_[1]), equal(results[0], results[1])});
  }

  const Word& word(std::size_t i) const { return std::get<Word>(arguments_[i]); }
  const Term& number(std::size_t i) const { return std::get<Term>(arguments_[i]); }
  Language language() const { return std::get<Language>(arguments_[1]); }

  template <std::size_t count>
  std::array<Word, count> words() const {
    std::array<Word, count> first_ones;
    for (std::size_t i = 0; i < count; ++i) {
      first_ones.at(i) = word(i);
    }
    return first_ones;
  }

  template <std::size_t count>
  std::array<Word, count> witnesses() {
    std::array<Word, count> variables;
    for (Word& variable : variables) {
      variable = {Symbol::of(context_.new_unknown(Unknown::Kind::length))};
    }
    return variables;
  }

  template <typename Sort>
  Sort call(StringFunction function, std::vector<Value> operands) {
    return std::get<Sort>(context_.apply({function, std::move(operands)}));
  }
  Word part(const Word& s, const Term& i, const Term& n) {
    return call<Word>(StringFunction::substr, {s, i, n});
  }
  Term index(const Word& s, const Value& pattern, const Term& i) {
    const bool is_word = std::holds_alternative<Word>(pattern);
    return call<Term>(is_word ? StringFunction::indexof : StringFunction::indexof_re,
                      {s, pattern, i});
  }
  Term code(const Word& s) { return call<Term>(StringFunction::to_code, {s}); }
  Term decimal(const Word& s) { return call<Term>(StringFunction::to_int, {s}); }
  Word digits(const Term& n) { return call<Word>(StringFunction::from_int, {n}); }
  Term len(const Word& s) const { return context_.store.length(s); }

  static Word join(std::initializer_list<Word> factors) {
    Word joined;
    for (const Word& factor : factors) {
      append(joined, factor);
    }
    return joined;
  }

  FormulaId all(std::initializer_list<FormulaId> parts) { return formulas_.all_of(parts); }
  FormulaId any(std::initializer_list<FormulaId> parts) { return formulas_.any_of(parts); }
  FormulaId equal(const Value& left, const Value& right) { return context_.are_equal(left, right); }
  FormulaId is_empty(const Word& s) { return equal(s, Word()); }
  FormulaId is_in(const Word& s, Language words) { return formulas_.atom(Membership{s, words}); }
  FormulaId at_most(const Term& left, const Term& right) {
    return formulas_.atom(Constraint{right - left});
  }
  FormulaId is_within(const Term& n, std::int64_t most) {
    return all({at_most(0, n), at_most(n, most)});
  }

  const std::vector<Value>& arguments_;
  Context& context_;
  Formulas& formulas_;
  Languages& languages_;
};

}  // namespace

FormulaId body_of(const Instance& instance, Context& context) {
  static const std::map<std::string_view, FormulaId (FactBuilder::*)()> facts{
      {"split", &FactBuilder::split},
      {"differ", &FactBuilder::differ},
      {"substr", &FactBuilder::substr},
      {"contains", &FactBuilder::contains},
      {"occurrence", &FactBuilder::occurrence},
      {"first", &FactBuilder::first},
      {"indexof", &FactBuilder::indexof},
      {"replace", &FactBuilder::replace},
      {"replace_all", &FactBuilder::replace_all},
      {"replaced", &FactBuilder::replaced},
      {"kept", &FactBuilder::kept},
      {"kept_re", &FactBuilder::kept_re},
      {"first_re", &FactBuilder::first_re},
      {"occurrence_re", &FactBuilder::occurrence_re},
      {"indexof_re", &FactBuilder::indexof},
      {"replace_re", &FactBuilder::replace_re},
      {"replace_re_all", &FactBuilder::replace_re_all},
      {"less", &FactBuilder::less},
      {"to_code", &FactBuilder::to_code},
      {"code_from", &FactBuilder::code_from},
      {"same_code", &FactBuilder::same_code},
      {"from_code", &FactBuilder::from_code},
      {"to_int", &FactBuilder::to_int},
      {"last_digit", &FactBuilder::last_digit},
      {"numeral", &FactBuilder::numeral},
      {"fewer_digits", &FactBuilder::fewer_digits},
      {"same_int", &FactBuilder::same_int},
      {"from_int", &FactBuilder::from_int},
      {"same_digits", &FactBuilder::same_digits}};
  FactBuilder builder(instance, context);
  return (builder.*facts.at(instance.fact))();
}

}  // namespace wordeq
