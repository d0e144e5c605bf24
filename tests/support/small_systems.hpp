// Random systems in X and Y over a and b, whose solutions brute force can list.
#pragma once

#include <array>
#include <functional>
#include <regex>
#include <set>
#include <vector>

#include "support/random.hpp"

struct SmallSystem {
  using Values = std::array<std::string, 2>;
  using Test = std::function<bool(const Values&)>;

  /// Its first line mentions X and then Y, so that they are numbered in this order.
  std::string text = "|X| + |Y| >= 0\n";
  std::vector<Test> tests;

  static std::string value_of(const std::string& word, const Values& values) {
    std::string letters;
    for (const char symbol : word) {
      letters += symbol >= 'a' ? std::string(1, symbol) : values.at(symbol - 'X');
    }
    return letters;
  }

  static std::pair<std::string, Test> equation(const std::string& left, const std::string& right,
                                               bool is_wanted = true) {
    return {left + (is_wanted ? " = " : " != ") + right, [=](const Values& values) {
              return (value_of(left, values) == value_of(right, values)) == is_wanted;
            }};
  }

  static std::pair<std::string, Test> random_equation(Random& random, int longest) {
    const std::string left = random.text("abXY", random.between(2, longest));
    return equation(left, random.one_in(3) ? random.text("abXY", random.between(1, longest))
                                           : random.shuffled(left));
  }

  static std::pair<std::string, Test> random_membership(Random& random) {
    const std::array expressions{"a*",         "(ab)*a?",      "(a|b)*b", "(aa|b)*", "[ab]{1,3}",
                                 "b?(aaa)*b?", "[ab]*aa[ab]*", "(a|bb)+", "a?b*",    "(b*ab*a)*b*"};
    const std::string expression = expressions.at(random.place_in(expressions.size()));
    const std::string word = random.one_in(4) ? random.text("abXY", 3) : random.text("XY", 1);
    return {word + " in /" + expression + "/",
            [=, regex = std::regex(expression)](const Values& values) {
              return std::regex_match(value_of(word, values), regex);
            }};
  }

  static std::pair<std::string, Test> random_length(Random& random) {
    const int factor = random.between(0, 2);
    const int more = random.between(0, 4);
    const bool is_exact = random.one_in(2);
    return {std::string("|X|") + (is_exact ? " = " : " <= ") + std::to_string(factor) + "|Y| + " +
                std::to_string(more),
            [=](const Values& values) {
              const std::size_t bound = factor * values[1].size() + more;
              return is_exact ? values[0].size() == bound : values[0].size() <= bound;
            }};
  }

  void add(const std::pair<std::string, Test>& fact) {
    text += fact.first + "\n";
    tests.push_back(fact.second);
  }

  void add_either(const std::pair<std::string, Test>& first,
                  const std::pair<std::string, Test>& second) {
    add({first.first + " or " + second.first,
         [=](const Values& values) { return first.second(values) || second.second(values); }});
  }

  /// Those over a and b whose two words together have at most this many letters.
  std::set<Values> solutions_up_to(std::size_t length) const {
    std::vector<std::string> words{""};
    for (std::size_t i = 0; words[i].size() < length; ++i) {
      words.push_back(words[i] + "a");
      words.push_back(words[i] + "b");
    }
    std::set<Values> found;
    for (const std::string& both : words) {
      for (std::size_t cut = 0; cut <= both.size(); ++cut) {
        const Values values{both.substr(0, cut), both.substr(cut)};
        if (std::all_of(tests.begin(), tests.end(),
                        [&](const Test& test) { return test(values); })) {
          found.insert(values);
        }
      }
    }
    return found;
  }
};
