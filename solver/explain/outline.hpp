// An explanation, before it has a format. All its strings are valid UTF-8 without controls.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace wordeq::explain {

/// Something that a link can lead to.
enum class Anchor : std::size_t { none };

struct Span {
  std::string text;
  bool is_formula = false;
  Anchor target = Anchor::none;
};

/// Prose is written in the source, as literals. A computed string is a formula.
struct Text {
  Text() = default;
  Text(const char* prose) : spans{{prose}} {}
  Text(std::string formula) : spans{{std::move(formula), true}} {}
  Text(std::size_t number) : spans{{std::to_string(number)}} {}
  Text(Span span) : spans{std::move(span)} {}

  Text& operator+=(const Text& more);
  bool empty() const { return spans.empty(); }
  std::string plain() const;

  std::vector<Span> spans;
};

/// The pattern, with the next argument for each {}.
Text say(std::string_view pattern, std::initializer_list<Text> arguments);
/// "a", "a and b", "a, b and c".
Text listing(const std::vector<Text>& texts, const char* last_separator = " and ");
/// "1 case", "2 cases".
Text counted(std::size_t count, const std::string& noun);

struct Line {
  enum class Kind : std::uint8_t {
    sentence,
    formula,
    value,      ///< a start of a grammar
    definition  ///< of a grammar's symbol
  };

  Text text;
  Kind kind = Kind::sentence;
  Anchor anchor = Anchor::none;
  std::string aside{};  ///< such as a length
};

/// How a block is reached from its parent.
enum class Edge : std::uint8_t { part, level, strict, reset };

struct Block {
  enum class Kind : std::uint8_t {
    section,
    goal,
    solved,
    pointer,  ///< holds the place of a case that comes later, so that nothing is nested too deeply
    note      ///< for a reader of the words only
  };

  Kind kind = Kind::section;
  Anchor anchor = Anchor::none;
  Anchor parent = Anchor::none;
  std::size_t depth = 0;  ///< at most one more than that of the block before
  std::string title{};
  Text subtitle{};  ///< of a case, what it substitutes and assumes
  Edge edge = Edge::part;
  std::vector<Line> lines{};
  std::vector<std::string> gist{};  ///< what a drawing has room for
  Anchor link = Anchor::none;
  std::string link_label{};

  void add(Text sentence) { lines.push_back({std::move(sentence)}); }
  /// Short formulas share a line.
  void display(const std::vector<std::string>& formulas);
};

struct Outline {
  /// The first of `count` new anchors in a row.
  Anchor new_anchors(std::size_t count = 1);

  std::string title;
  std::vector<Block> blocks{};
  std::size_t anchors = 0;
  bool has_links = false;
  bool has_resets = false;
};

inline Anchor operator+(Anchor first, std::size_t steps) {
  return Anchor{static_cast<std::size_t>(first) + steps};
}

inline std::string number_of(Anchor anchor) {
  return std::to_string(static_cast<std::size_t>(anchor));
}

/// A user's text as it can be shown. What would act on a terminal or reorder a line is written as
/// \u{1b}, and what is not UTF-8 as U+FFFD.
std::string visible(const std::string& bytes);

/// At most about so many bytes, and "..." if there were more.
std::string clipped(std::string text, std::size_t most);

/// Lines of about this width, broken at spaces. A formula that fits on a line is not broken.
std::vector<std::string> wrapped(const Text& text, std::size_t width);

}  // namespace wordeq::explain
