// Random problems that are built around a solution, and their neighbours.
#pragma once

#include <array>
#include <regex>

#include "support/naive.hpp"
#include "support/random.hpp"

class Planted {
 public:
  explicit Planted(Random& random) : random_(random) {}

  std::string problem() {
    for (std::string& value : values_) {
      value = random_.text("ab", random_.between(0, 4));
    }
    using Kind = std::string (Planted::*)();
    return (this->*random_.one_of<Kind>({&Planted::words, &Planted::words, &Planted::words,
                                         &Planted::words, &Planted::group, &Planted::functions,
                                         &Planted::trees, &Planted::parameters}))();
  }

  /// The text with another letter, variable or digit. It may be unreadable.
  std::string neighbour(std::string text) {
    const std::string before = "abXY0123456789";
    const std::string after = "baYX1214365878";
    const std::size_t at = text.find_first_of(before, random_.place_in(text.size()));
    if (at != std::string::npos) {
      text[at] = after[before.find(text[at])];
    }
    return text;
  }

 private:
  /// x is the mirror image of X, under the involution that swaps a and b.
  std::string value_of(const std::string& word) const {
    std::string value;
    for (const char c : word) {
      std::string part = c < 'a' ? values_.at(c - 'X') : std::string{c};
      if (c == 'x') {
        part.assign(values_[0].rbegin(), values_[0].rend());
        std::ranges::for_each(part, [](char& letter) { letter = letter == 'a' ? 'b' : 'a'; });
      }
      value += part;
    }
    return value;
  }

  /// Another word with this value.
  std::string respelled(const std::string& value, const std::string& symbols) {
    std::string word;
    while (value_of(word) != value) {
      const std::string longer = word + random_.text(symbols, 1);
      word = value.starts_with(value_of(longer)) ? longer : word;
    }
    return word;
  }

  std::string true_fact(const std::string& symbols) {
    const std::string word = random_.text(symbols, random_.between(1, 3));
    const std::string value = value_of(word);
    const std::string other = random_.text(symbols, 2);
    const std::string expression =
        random_.one_of({"a*", "(ab)*a?", "[ab]*b", "(aa|b)*", "[ab]{1,3}", ".*ba.*"});
    switch (random_.between(0, 3)) {
      case 0:
        return "|" + word + random_.one_of({"| = ", "| <= ", "| >= "}) +
               std::to_string(value.size());
      case 1:
        return word + (std::regex_match(value, std::regex(expression)) ? " in /" : " not in /") +
               expression + "/";
      case 2:
        return word + other +
               (value + value_of(other) == value_of(other) + value ? " = " : " != ") + other + word;
      default:
        return word + " = " + respelled(value, symbols) + " 1 or aX = Xb";
    }
  }

  std::string words() {
    const std::string symbols = random_.one_of({"abX", "abXY", "abXY", "abXYZ", "abXYx"});
    std::string text;
    for (int count = random_.between(1, 2); count > 0; --count) {
      const std::string left = random_.text(symbols, random_.between(3, 7));
      text += left + " = " + respelled(value_of(left), symbols) + " 1\n";
    }
    for (int count = random_.between(-1, 3); count > 0; --count) {
      text += true_fact(symbols) + "\n";
    }
    return (symbols.ends_with('x') ? "involution a b\n" : "") +
           std::regex_replace(text, std::regex("x"), "~X");
  }

  std::string group() {
    const std::map<char, std::string> elements{{'X', random_.text("abAB", 2)},
                                               {'Y', random_.text("abAB", 3)}};
    std::string left;
    std::string value;
    for (const char c : random_.text(random_.one_of({"XXab", "XXYYa"}), random_.between(2, 5))) {
      const bool is_inverse = random_.one_in(3);
      const std::string element = elements.contains(c) ? elements.at(c) : std::string{c};
      left += std::string(is_inverse ? "~" : "") + c;
      value += is_inverse ? naive::inverse(element) : element;
    }
    return "group a b\n" + left + " = " + naive::as_weq(naive::reduced(value)) + "\n";
  }

  std::string functions() {
    const naive::Names names{{"X", naive::widened(values_[0])}, {"Y", naive::widened(values_[1])}};
    std::string text = "(declare-const X String)(declare-const Y String)\n";
    for (int count = random_.between(2, 4); count > 0; --count) {
      const std::string term =
          random_.one_of({"(str.len X)", "(str.++ X Y)", "(str.substr X 1 2)",
                          "(str.indexof X Y 0)", R"((str.indexof X "ab" 1))",
                          R"((str.replace X "a" Y))", R"((str.replace_all Y "b" "aa"))",
                          "(str.contains X Y)", "(str.< X Y)", "(str.to_code Y)"});
      const naive::Value value = naive::value_of(term, names);
      std::string written = naive::as_json(value);
      if (const auto* word = std::get_if<naive::Text>(&value)) {
        written = '"' + std::string(word->begin(), word->end()) + '"';
      }
      text.append("(assert (= ")
          .append(term)
          .append(" ")
          .append(written == "-1" ? "(- 1)" : written)
          .append("))\n");
    }
    return text + "(check-sat)\n";
  }

  /// A term, and its value. Where `is_open`, it may have the variables X and F.
  std::array<std::string, 2> tree(int depth, bool is_open,
                                  const std::array<std::string, 3>& plant) {
    const char head =
        random_.text(depth == 0 ? (is_open ? "abX" : "ab") : (is_open ? "gfFF" : "gf"), 1)[0];
    if (depth == 0) {
      return {std::string{head}, head == 'X' ? plant[0] : std::string{head}};
    }
    auto [text, value] = tree(random_.between(0, depth - 1), is_open, plant);
    if (head == 'f') {
      const auto [second_text, second_value] = tree(0, is_open, plant);
      text += "," + second_text;
      value += "," + second_value;
    }
    return {head + ("(" + text + ")"),
            head == 'F' ? plant[1] + value + plant[2] : head + ("(" + value + ")")};
  }

  std::string trees() {
    const bool forks = random_.one_in(2);
    const std::array<std::string, 3> plant{tree(1, false, {})[0], forks ? "f(a," : "g(g(",
                                           forks ? ")" : "))"};
    std::string text = "terms f/2 g/1 a/0 b/0\n";
    for (int count = random_.between(1, 3); count > 0; --count) {
      const auto [term, value] = tree(3, true, plant);
      text.append(term).append(" = ").append(value).append("\n");
    }
    return text;
  }

  /// P is the letter a.
  std::string parameters() {
    std::string expression;
    for (const char letter : values_[0] + "a") {
      expression += letter == 'a' ? "\\v{P}" : random_.one_of({"[^\\v{P}]", "[\\v{P}-b]"});
    }
    return "Xa in /" + expression + "/\nX = " + values_[0] + " 1\n";
  }

  Random& random_;
  std::array<std::string, 3> values_;
};
