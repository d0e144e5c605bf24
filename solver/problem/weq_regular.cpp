#include "problem/weq_regular.hpp"

namespace wordeq {
namespace {

constexpr std::size_t deepest_group = 1000;

class ExpressionParser {
 public:
  ExpressionParser(Source& source, Languages& languages, std::u32string_view generators,
                   std::vector<std::string>& parameters)
      : source_(source),
        languages_(languages),
        generators_(generators),
        parameters_(parameters),
        start_(source.place()) {}

  Language parse() {
    source_.take();
    const Language language = parse_choice(0);
    if (!source_.accept(U"/")) {
      source_.fail(source_.place(), "this ')' closes nothing");
    }
    return language;
  }

 private:
  /// A single letter, a parameter, or a class of letters.
  struct Member {
    Language language;
    std::optional<Placeholder::End> letter;
  };

  bool is_next(std::u32string_view characters) {
    if (source_.peek() == Source::end || is_line_break(source_.peek())) {
      source_.fail(start_, "this regular expression has no closing slash");
    }
    return characters.find(source_.peek()) != std::u32string_view::npos;
  }

  Language parse_choice(std::size_t depth) {
    std::vector<Language> choices;
    do {
      std::vector<Language> factors;
      while (!is_next(U"|)/")) {
        factors.push_back(parse_repetition(parse_factor(depth)));
      }
      choices.push_back(languages_.concatenation(factors));
    } while (source_.accept(U"|"));
    return languages_.either(choices);
  }

  Language parse_factor(std::size_t depth) {
    const Place place = source_.place();
    if (is_next(U"*+?{")) {
      source_.fail(place, source_.describe_next() +
                              " has nothing to repeat (a repetition of one needs parentheses)");
    }
    if (is_next(U"^$]}")) {
      source_.fail(place, source_.describe_next() + " must be escaped with a backslash");
    }
    if (source_.accept(U"(")) {
      if (depth == deepest_group) {
        source_.fail(place, "parentheses are nested more than 1000 deep");
      }
      const Language inner = parse_choice(depth + 1);
      if (!source_.accept(U")")) {
        source_.fail(place, "this '(' is never closed");
      }
      return inner;
    }
    if (!generators_.empty()) {
      return parse_generator();
    }
    if (source_.accept(U"[")) {
      return parse_class(place);
    }
    return source_.accept(U".") ? Language::any_letter : parse_member().language;
  }

  Language parse_generator() {
    const Involution& inverse = languages_.involution();
    if (source_.accept(U".")) {
      std::vector<Language> letters;
      for (const auto& [letter, partner] : inverse.partners()) {
        letters.push_back(languages_.range(letter, letter));
      }
      return languages_.either(letters);
    }
    const bool is_inverse = source_.accept(U"~");
    if (!is_next(generators_)) {
      source_.fail(source_.place(),
                   "expected a generator of the group, but found " + source_.describe_next());
    }
    const char32_t letter = source_.take();
    return of_letter(is_inverse ? inverse(letter) : letter).language;
  }

  Language parse_repetition(Language body) {
    const Place place = source_.place();
    if (is_next(U"*+?")) {
      const char32_t sign = source_.take();
      return languages_.repetition(body, sign == '+' ? 1 : 0,
                                   sign == '?' ? std::optional<Integer>(1) : std::nullopt);
    }
    if (!source_.accept(U"{")) {
      return body;
    }
    const std::optional<Integer> least = parse_number();
    const std::optional<Integer> most = source_.accept(U",") ? parse_number() : least;
    if (!least || !source_.accept(U"}")) {
      source_.fail(place, "expected a repetition such as {3}, {3,} or {3,5}");
    }
    if (most && *most < *least) {
      source_.fail(place, "the upper bound of this repetition is below the lower one");
    }
    return languages_.repetition(body, *least, most);
  }

  std::optional<Integer> parse_number() {
    const std::string digits = source_.take_while(is_digit);
    return digits.empty() ? std::nullopt : std::optional(Integer::from_decimal(digits));
  }

  Language parse_class(Place opening) {
    const bool is_negated = source_.accept(U"^");
    std::vector<Language> members;
    while (!source_.accept(U"]")) {
      if (source_.peek() == Source::end || is_line_break(source_.peek())) {
        source_.fail(opening, "this '[' is never closed");
      }
      const Place place = source_.place();
      const Member first = parse_member();
      if (source_.peek() != '-' || source_.peek(1) == ']') {
        members.push_back(first.language);
        continue;
      }
      source_.take();
      const Member last = parse_member();
      members.push_back(range_between(first, last, place));
    }
    if (members.empty()) {
      source_.fail(opening, "these brackets hold no letter");
    }
    const Language listed = languages_.either(members);
    return is_negated ? other_letters(listed) : listed;
  }

  Language range_between(const Member& first, const Member& last, Place place) {
    if (first.letter && last.letter && (first.letter->is_parameter || last.letter->is_parameter)) {
      return languages_.placeholder({*first.letter, last.letter});
    }
    if (!first.letter || !last.letter || last.letter->code < first.letter->code) {
      source_.fail(place, "a range goes from a letter up to a letter");
    }
    return languages_.range(first.letter->code, last.letter->code);
  }

  Member parse_parameter(Place place) {
    const bool has_name = source_.accept(U"{") && is_capital(source_.peek());
    std::string name = has_name ? source_.take_variable() : "";
    if (!has_name || !source_.accept(U"}")) {
      source_.fail(place, "expected a variable after '\\v', as in \\v{X}");
    }
    const Placeholder::End end{static_cast<std::uint32_t>(parameters_.size()), true};
    parameters_.push_back(std::move(name));
    return {languages_.placeholder({end}), end};
  }

  Language other_letters(Language letters) {
    return languages_.intersection(
        std::array{Language::any_letter, languages_.complement(letters)});
  }

  Member of_letter(char32_t letter) {
    return {languages_.range(letter, letter), Placeholder::End{letter}};
  }

  Member parse_member() {
    const Place place = source_.place();
    if (const std::optional<char32_t> letter = source_.take_escape()) {
      return of_letter(*letter);
    }
    if (source_.accept(U"\\v")) {
      return parse_parameter(place);
    }
    const bool is_escaped = source_.accept(U"\\");
    if (!is_next(U"") && source_.peek() > Symbol::last_letter) {
      source_.fail(place, "a regular expression cannot hold " + source_.describe_next());
    }
    const char32_t c = source_.take();
    if (!is_escaped || !(is_small(c) || is_capital(c) || is_digit(c))) {
      return of_letter(c);
    }
    if (const std::size_t i = std::u32string_view(U"nrt").find(c); i != std::string::npos) {
      return of_letter(std::u32string_view(U"\n\r\t")[i]);
    }
    const std::size_t index = std::u32string_view(U"dwsDWS").find(c);
    if (index == std::string::npos) {
      source_.fail(place, "'\\" + to_utf8(c) + "' is not a complete or known escape");
    }
    constexpr std::array<std::u32string_view, 3> ends_of_ranges{U"09", U"09AZ__az", U"\t\r  "};
    std::vector<Language> ranges;
    for (auto ends = ends_of_ranges.at(index % 3); !ends.empty(); ends.remove_prefix(2)) {
      ranges.push_back(languages_.range(ends[0], ends[1]));
    }
    const Language listed = languages_.either(ranges);
    return {is_capital(c) ? other_letters(listed) : listed, std::nullopt};
  }

  Source& source_;
  Languages& languages_;
  std::u32string_view generators_;
  std::vector<std::string>& parameters_;
  Place start_;
};

}  // namespace

Language read_regular_expression(Source& source, Languages& languages,
                                 std::u32string_view generators,
                                 std::vector<std::string>& parameters) {
  return ExpressionParser(source, languages, generators, parameters).parse();
}

}  // namespace wordeq
