#include "explain/grammar.hpp"

#include "words/slicing.hpp"

namespace wordeq::explain {
namespace {

constexpr std::int64_t longest_spelled_value = 60;
constexpr std::size_t most_digits_of_length = 60;

}  // namespace

std::vector<Line> Grammar::values(const Json& solution) {
  std::vector<Line> lines;
  for (std::size_t i = 0; i < words_.problem().declarations.size(); ++i) {
    lines.push_back(value(i, solution));
  }
  return lines;
}

Line Grammar::summary(const Json& solution) {
  Line line{{}, Line::Kind::value, outline_.new_anchors()};
  std::vector<std::string> asides;
  for (std::size_t i = 0; i < words_.problem().declarations.size(); ++i) {
    if (words_.problem().declarations[i].role != Declaration::Role::helper) {
      const Line part = value(i, solution);
      line.text += line.text.empty() ? Text() : std::string(",  ");
      line.text += part.text;
      asides.push_back(part.aside);
    }
  }
  std::erase(asides, "");
  line.aside = joined(asides, "; ");
  return line;
}

Line Grammar::value(std::size_t variable, const Json& solution) {
  const Declaration& declaration = words_.problem().declarations[variable];
  const Json& json =
      solution.at(question_.at("variables").at(variable).at("name").get<std::string>());
  Line line{declaration.name + " = ", Line::Kind::value, outline_.new_anchors()};
  if (!declaration.unknown.is(Unknown::Kind::length)) {
    line.text += json.is_boolean() ? json.dump() : words_.notation().text(words_.term(json));
    return line;
  }
  const Word word = words_.word(json, powers_);
  line.text += text(word);
  line.aside = length(word);
  const Store& store = words_.store();
  if (!is_plain(word) && store.is_constant(word) &&
      store.constant_length(word) <= longest_spelled_value) {
    line.aside += ": " + words_.text(spelled_out(word, store));
  }
  return line;
}

void Grammar::define_symbols(Block& block) {
  if (!symbols_.empty()) {
    block.add("The symbols are defined by this grammar:");
  }
  // The list grows as the bases are written.
  for (std::size_t next = 0; next < symbols_.size();) {
    const Symbol symbol = symbols_[next++];
    const Power& power = words_.store()[symbol];
    const bool is_bare = power.is_name() || power.base.size() == 1;
    Line line{names_[symbol].text + (is_bare ? " = " : " = ("), Line::Kind::definition,
              names_[symbol].target, length(Word{symbol})};
    line.text += text(power.base);
    if (!power.is_name()) {
      const std::string exponent = words_.notation().text(power.exponent);
      const bool is_sum = exponent.find(' ') != std::string::npos;
      line.text += (is_bare ? "^" : ")^") + (is_sum ? "(" + exponent + ")" : exponent);
    }
    block.lines.push_back(std::move(line));
  }
}

Text Grammar::text(WordView word) {
  Text all = word.empty() ? words_.text(word) : Text();
  while (!word.empty()) {
    const auto letters =
        std::size_t(std::ranges::find_if_not(word, &Symbol::is_letter) - word.begin());
    all += all.empty() ? Text() : std::string(" ");
    if (letters > 0) {
      all += words_.notation().letters(word.first(letters));
    } else if (!word[0].is_power()) {
      all += words_.text(word.first(1));
    } else {
      if (!names_.contains(word[0])) {
        names_[word[0]] = {words_.notation().new_name("T"), true, outline_.new_anchors()};
        symbols_.push_back(word[0]);
      }
      all += names_[word[0]];
    }
    word = word.subspan(std::max<std::size_t>(letters, 1));
  }
  return all;
}

/// Each symbol may double the length, so that all their digits would take quadratic room.
std::string Grammar::length(WordView word) {
  words_.budget().spend(word.size());
  const Term term = words_.store().length(word);
  if (!term.is_constant()) {
    return "length " + words_.text(term);
  }
  if (term.constant.words() > most_digits_of_length) {
    return "length at least 2^" + std::to_string(64 * (term.constant.words() - 1));
  }
  const std::string digits = term.constant.to_string();
  return digits.size() <= most_digits_of_length
             ? "length " + digits
             : "length about " + digits.substr(0, 1) + "." + digits.substr(1, 3) + " * 10^" +
                   std::to_string(digits.size() - 1);
}

}  // namespace wordeq::explain
