// The regular expressions of the .weq format, as docs/weq.md defines them.
#include <cctype>
#include <optional>

#include "input/problem.hpp"

namespace checker {
namespace {

class RegexReader {
 public:
  RegexReader(Cursor& cursor, LanguageTable& languages, std::function<Language()> read_parameter,
              std::function<Language()> read_letters)
      : cursor_(cursor),
        languages_(languages),
        read_parameter_(std::move(read_parameter)),
        read_letters_(std::move(read_letters)) {}

  /// Reads alternatives, and the character that closes them.
  Language read_choice(std::string_view closing, std::size_t depth) {
    cursor_.limit_depth(depth);
    std::vector<Language> alternatives;
    do {
      std::vector<Language> factors;
      while (!at_line_end() && !cursor_.at_one_of("|)/")) {
        factors.push_back(read_repetition(read_factor(depth)));
      }
      alternatives.push_back(languages_.product(factors));
    } while (cursor_.accept("|"));
    expect(closing);
    return languages_.unite(alternatives);
  }

 private:
  /// A single letter, a parameter, or a class such as \d.
  struct Member {
    Language language;
    std::optional<std::uint32_t> letter{};
  };

  bool at_line_end() const { return cursor_.at_end() || cursor_.at_one_of("\r\n"); }
  void expect(std::string_view token) { cursor_.expect(cursor_.accept(token), "'", token, "'"); }

  Language read_factor(std::size_t depth) {
    if (cursor_.at_one_of("*+?{")) {
      cursor_.fail(cursor_.describe_next() + " must follow a letter, a class or a group");
    }
    if (cursor_.accept("(")) {
      return read_choice(")", depth + 1);
    }
    if (read_letters_) {
      cursor_.fail_if(cursor_.rest().starts_with("\\v{"), cursor_.offset(),
                      "a parameter is not supported in a group");
      return read_letters_();
    }
    if (cursor_.at_one_of("^$]}")) {
      cursor_.fail(cursor_.describe_next() + " must be escaped");
    }
    if (cursor_.accept("[")) {
      return read_class();
    }
    return cursor_.accept(".") ? Language::any_letter : read_member().language;
  }

  Language read_repetition(Language body) {
    const std::size_t start = cursor_.offset();
    if (cursor_.at_one_of("*+?")) {
      const std::uint32_t sign = cursor_.take_character();
      return languages_.loop(body, sign == '+' ? 1 : 0, sign == '?' ? 1 : unbounded);
    }
    if (!cursor_.accept("{")) {
      return body;
    }
    const std::string_view least = cursor_.take_any_of(digits);
    cursor_.expect(!least.empty(), "a number");
    const std::string_view most = cursor_.accept(",") ? cursor_.take_any_of(digits) : least;
    expect("}");
    cursor_.fail_if(!most.empty() && decimal(most) < decimal(least), start,
                    "the upper bound is below the lower one");
    return languages_.loop(body, decimal(least),
                           most.empty() ? mpz_class(unbounded) : decimal(most));
  }

  Language read_class() {
    const bool is_negated = cursor_.accept("^");
    std::vector<Language> members;
    while (!at_line_end() && !cursor_.at_one_of("]")) {
      members.push_back(read_range());
    }
    cursor_.fail_if(members.empty(), cursor_.offset(), "a class needs at least one member");
    expect("]");
    return letters_of(members, is_negated);
  }

  Language read_range() {
    const std::size_t start = cursor_.offset();
    const Member first = read_member();
    if (cursor_.rest().starts_with("-]") || !cursor_.accept("-")) {
      return first.language;
    }
    const Member last = read_member();
    const auto is_bound = [&](const Member& end) {
      return end.letter || languages_.is_parametric(end.language);
    };
    const bool is_reversed = first.letter && last.letter && *first.letter > *last.letter;
    cursor_.fail_if(!is_bound(first) || !is_bound(last) || is_reversed, start,
                    "a range needs two letters in order");
    return languages_.between(first.language, last.language);
  }

  Member read_member() {
    const std::size_t start = cursor_.offset();
    if (Word escaped; cursor_.take_escape(escaped)) {
      return single(escaped[0].index);
    }
    if (cursor_.accept("\\v{")) {
      const Language parameter = read_parameter_();
      expect("}");
      return {parameter};
    }
    const bool is_escaped = cursor_.accept("\\");
    cursor_.expect(!at_line_end(), "a letter");
    const std::uint32_t code = cursor_.take_character();
    cursor_.fail_if(code > last_letter, start, "the expression has a character beyond U+2FFFF");
    const bool is_name = is_escaped && code < 0x80 && std::isalnum(static_cast<int>(code)) != 0;
    return is_name ? named_member(static_cast<char>(code), start) : single(code);
  }

  Member named_member(char name, std::size_t start) {
    if (const std::size_t i = std::string_view("nrt").find(name); i != std::string_view::npos) {
      return single(std::string_view("\n\r\t")[i]);
    }
    // Each two characters are the ends of a range.
    static const std::map<int, std::string_view> classes{
        {'d', "09"}, {'w', "09AZ__az"}, {'s', "\t\r  "}};
    const auto entry = classes.find(std::tolower(name));
    if (entry == classes.end()) {
      cursor_.fail(start, std::string("the escape \\") + name + " is unknown or malformed");
    }
    std::vector<Language> ranges;
    for (std::size_t i = 0; i < entry->second.size(); i += 2) {
      ranges.push_back(languages_.range(entry->second[i], entry->second[i + 1]));
    }
    return {letters_of(ranges, name != entry->first)};
  }

  Member single(std::uint32_t letter) { return {languages_.range(letter, letter), letter}; }

  Language letters_of(const std::vector<Language>& members, bool is_negated) {
    const Language listed = languages_.unite(members);
    return is_negated ? languages_.difference(Language::any_letter, listed) : listed;
  }

  Cursor& cursor_;
  LanguageTable& languages_;
  std::function<Language()> read_parameter_;
  std::function<Language()> read_letters_;
};

}  // namespace

Language read_regex(Cursor& cursor, LanguageTable& languages,
                    const std::function<Language()>& read_parameter,
                    const std::function<Language()>& read_letters) {
  return RegexReader(cursor, languages, read_parameter, read_letters).read_choice("/", 0);
}

}  // namespace checker
