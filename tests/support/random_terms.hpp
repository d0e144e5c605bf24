// Random SMT-LIB terms, each with its meaning written straight from the definitions.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "support/random.hpp"

/// Values for the variables X, Y, Z, i and p.
struct Assignment {
  std::array<std::string, 3> words;
  int number = 0;
  bool truth = false;
};

template <typename Result, typename Argument = Assignment>
struct Meaningful {
  std::string text;
  std::function<Result(const Argument&)> value;
};

using RandomWord = Meaningful<std::string>;
using RandomNumber = Meaningful<int>;
using RandomFormula = Meaningful<bool>;
using RandomExpression = Meaningful<bool, std::string>;

template <typename... Operands>
std::string applied(const std::string& name, const Operands&... operands) {
  return "(" + name + ((" " + operands.text) + ...) + ")";
}

class RandomTerms {
 public:
  RandomTerms(Random& random, std::string symbols)
      : random_(random), symbols_(std::move(symbols)) {}

  /// Capitals are variables.
  static RandomWord word_of(const std::string& symbols) {
    std::string text = "(str.++ \"\"";
    for (const char c : symbols) {
      text += c >= 'a' ? std::string{' ', '"', c, '"'} : std::string{' ', c};
    }
    return {text + ")", [symbols](const Assignment& at) {
              std::string value;
              for (const char c : symbols) {
                value += c >= 'a' ? std::string(1, c) : at.words.at(c - 'X');
              }
              return value;
            }};
  }

  static RandomFormula equation(const RandomWord& left, const RandomWord& right) {
    return {applied("=", left, right),
            [=](const Assignment& at) { return left.value(at) == right.value(at); }};
  }

  static RandomFormula membership(const RandomWord& word, const RandomExpression& language) {
    return {applied("str.in_re", word, language),
            [=](const Assignment& at) { return language.value(word.value(at)); }};
  }

  static RandomFormula negation(const RandomFormula& formula) {
    return {applied("not", formula), [=](const Assignment& at) { return !formula.value(at); }};
  }

  RandomExpression expression(int depth) {
    if (depth <= 0) {
      return leaf_expression();
    }
    const RandomExpression a = expression(depth - 1);
    const RandomExpression b = expression(depth - random_.between(1, 2));
    const int least = random_.between(0, 2);
    const int most = random_.between(1, 3);
    const int choice = random_.between(0, 13);
    if (choice < 4) {
      return remembered(applied("re.++", a, b),
                        [=](const std::string& w) { return splits(w, 0, a, b.value); });
    }
    if (choice < 7) {
      return remembered(applied("re.union", a, b),
                        [=](const std::string& w) { return a.value(w) || b.value(w); });
    }
    if (choice < 10) {
      return remembered(applied(least == 1 ? "re.+" : "re.*", a),
                        [=](const std::string& w) { return repeats(w, a, least % 2, 99); });
    }
    if (choice == 10) {
      const std::string loop =
          "(_ re.loop " + std::to_string(least) + " " + std::to_string(most) + ")";
      return remembered(applied(loop, a),
                        [=](const std::string& w) { return repeats(w, a, least, most); });
    }
    if (choice == 11) {
      return {applied("re.comp", a), [=](const std::string& w) { return !a.value(w); }};
    }
    return {applied(choice == 12 ? "re.inter" : "re.diff", a, b),
            [=](const std::string& w) { return a.value(w) && b.value(w) == (choice == 12); }};
  }

  RandomWord word(int fewest, int most) {
    return word_of(random_.text(symbols_, random_.between(fewest, most)));
  }

  RandomFormula word_equation() {
    // Sides with the same symbols get past the lengths and the counts.
    const std::string symbols = random_.text(symbols_, random_.between(1, 6));
    const RandomWord right = random_.one_in(3) ? word(0, 4) : word_of(random_.shuffled(symbols));
    return equation(word_of(symbols), right);
  }

  /// An atom of a goal.
  RandomFormula literal() {
    const int choice = random_.between(0, 9);
    if (choice < 5) {
      const RandomWord member =
          choice < 3 ? word_of(random_.text(symbols_.substr(2), 1)) : word(2, 4);
      const RandomFormula atom = membership(member, expression(3));
      return random_.one_in(4) ? negation(atom) : atom;
    }
    if (choice < 9) {
      return choice < 7 ? word_equation() : negation(word_equation());
    }
    return comparison(0);
  }

  RandomFormula formula(int depth) {
    if (depth == 0) {
      return random_.one_in(8) ? RandomFormula{"p", [](const Assignment& at) { return at.truth; }}
                               : literal();
    }
    const RandomFormula a = formula(depth - 1);
    const RandomFormula b = formula(random_.between(0, depth - 1));
    // The truth table of each connective, from (false, false) to (true, true).
    constexpr std::array<std::pair<const char*, const char*>, 6> connectives{
        {{"and", "0001"},
         {"or", "0111"},
         {"=>", "1101"},
         {"xor", "0110"},
         {"=", "1001"},
         {"distinct", "0110"}}};
    const std::size_t choice = random_.place_in(connectives.size() + 4);
    if (choice < connectives.size()) {
      const std::string table = connectives.at(choice).second;
      return {applied(connectives.at(choice).first, a, b), [=](const Assignment& at) {
                return table[(a.value(at) ? 2 : 0) + (b.value(at) ? 1 : 0)] == '1';
              }};
    }
    if (choice == connectives.size()) {
      return conditional(a, b, formula(0));
    }
    if (choice == connectives.size() + 1) {
      const RandomWord then = word(1, 2);
      const RandomWord chosen = conditional(a, then, word(0, 2));
      return equation(chosen, word(1, 3));
    }
    return comparison(2);
  }

 private:
  using Matcher = std::function<bool(const std::string&)>;

  static RandomExpression remembered(std::string text, const Matcher& matches) {
    const auto known = std::make_shared<std::map<std::string, bool>>();
    return {std::move(text), [=](const std::string& w) {
              const auto entry = known->find(w);
              return entry != known->end() ? entry->second : (*known)[w] = matches(w);
            }};
  }

  static bool splits(const std::string& w, std::size_t shortest, const RandomExpression& first,
                     const Matcher& rest) {
    for (std::size_t size = shortest; size <= w.size(); ++size) {
      if (first.value(w.substr(0, size)) && rest(w.substr(size))) {
        return true;
      }
    }
    return false;
  }

  static bool repeats(const std::string& w, const RandomExpression& body, int least, int most) {
    if (least > most || w.empty()) {
      return least <= most && (least <= 0 || body.value(w));
    }
    return most > 0 && splits(w, 1, body, [&](const std::string& rest) {
             return repeats(rest, body, least - 1, most - 1);
           });
  }

  RandomExpression leaf_expression() {
    const int choice = random_.between(0, 11);
    if (choice < 2) {
      return {choice == 0 ? "re.all" : "re.allchar",
              [=](const std::string& w) { return choice == 0 || w.size() == 1; }};
    }
    if (choice < 4) {
      return {choice == 2 ? R"((re.range "a" "b"))" : R"((re.range "b" "c"))",
              [=](const std::string& w) { return w == "b" || w == (choice == 2 ? "a" : "c"); }};
    }
    const std::string text = random_.text("ab", random_.one_in(2) ? 1 : random_.between(0, 3));
    return {"(str.to_re \"" + text + "\")", [=](const std::string& w) { return w == text; }};
  }

  template <typename Result>
  static Meaningful<Result> conditional(const RandomFormula& condition,
                                        const Meaningful<Result>& then,
                                        const Meaningful<Result>& otherwise) {
    return {applied("ite", condition, then, otherwise), [=](const Assignment& at) {
              return condition.value(at) ? then.value(at) : otherwise.value(at);
            }};
  }

  static RandomNumber numeral(int value) {
    return {value < 0 ? "(- " + std::to_string(-value) + ")" : std::to_string(value),
            [=](const Assignment&) { return value; }};
  }

  RandomNumber number(int depth) {
    if (depth == 0) {
      const RandomWord measured = word(1, 3);
      return {applied("str.len", measured),
              [=](const Assignment& at) { return static_cast<int>(measured.value(at).size()); }};
    }
    const RandomNumber a = number(depth - 1);
    const int by = random_.one_in(3) ? -2 : random_.between(2, 3);
    const auto remainder = [=](const Assignment& at) { return (a.value(at) % by + 6) % by; };
    switch (random_.between(0, 4)) {
      case 0:
        return {applied("mod", a, numeral(by)), remainder};
      case 1:
        return {applied("div", a, numeral(by)),
                [=](const Assignment& at) { return (a.value(at) - remainder(at)) / by; }};
      case 2:
        return {"(abs (- " + a.text + " 3))",
                [=](const Assignment& at) { return std::abs(a.value(at) - 3); }};
      case 3:
        return conditional(formula(0), a, numeral(by));
      default:
        return {"(- i " + a.text + ")",
                [=](const Assignment& at) { return at.number - a.value(at); }};
    }
  }

  RandomFormula comparison(int depth) {
    const RandomNumber a = number(depth);
    const RandomNumber b = random_.one_in(2) ? number(0) : numeral(random_.between(0, 5));
    const int sign = random_.between(-1, 1);
    return {applied(std::array{"<", "=", ">"}.at(sign + 1), a, b), [=](const Assignment& at) {
              return std::clamp(a.value(at) - b.value(at), -1, 1) == sign;
            }};
  }

  Random& random_;
  std::string symbols_;  ///< two letters, and then variables
};
