// Finds the solutions of a goal by trying values. Words, terms and mirror images are evaluated
// straight from their definitions. Only a membership asks the checker, whose languages have tests
// of their own.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "core/goal.hpp"

using Text = std::u32string;

/// A variable that is not listed is empty or 0.
struct Point {
  std::map<checker::Variable, Text> words;
  std::map<checker::Variable, long> numbers;  ///< a word's is its length

  long number(checker::Variable variable) const {
    return numbers.contains(variable) ? numbers.at(variable) : 0;
  }

  long weight() const {
    long sum = 0;
    for (const auto& [variable, value] : numbers) {
      sum += variable.kind == checker::Kind::integer ? 0 : value;
    }
    return sum;
  }
};

class GoalSearch {
 public:
  using Test = std::function<bool(const Point&)>;

  /// The values that are tried.
  struct Range {
    std::set<Text> words;
    long most_weight;
    long most_integer;
  };

  GoalSearch(const checker::Goal& goal, checker::WordTable& table) : goal_(goal), table_(table) {
    for (const bool is_equal : {true, false}) {
      for (const checker::Equation& sides : is_equal ? goal.equations : goal.disequations) {
        require(table.variables(sides[0] + sides[1]), [&, is_equal](const Point& at) {
          const std::optional<Text> left = value(sides[0], at);
          const std::optional<Text> right = value(sides[1], at);
          return left && right && (left == right) == is_equal;
        });
      }
    }
    for (const checker::Membership& membership : goal.memberships) {
      require(table.variables(membership.word), [&](const Point& at) {
        const std::optional<Text> text = value(membership.word, at);
        return text && is_in(*text, membership.language);
      });
    }
    for (const checker::Constraint& constraint : goal.constraints) {
      require(constraint.term.variables(), [&](const Point& at) {
        const long number = value(constraint.term, at);
        return constraint.is_equality ? number == 0 : number >= 0;
      });
    }
  }
  GoalSearch(const GoalSearch&) = delete;

  /// One more test, which looks at these variables only.
  void require(checker::Variables variables, Test test) {
    tests_.emplace_back(std::move(variables), std::move(test));
  }

  /// True if `visit` says so of some solution. It is also true if the search gets too long.
  bool any(const Range& range, const Test& visit) {
    if (due_.empty()) {
      plan();
    }
    Point at;
    steps_ = 0;
    return any_from(0, at, range, visit);
  }

  bool has_given_up() const { return steps_ > 200'000; }

  static long value(const checker::Term& term, const Point& at) {
    long sum = 0;
    for (const auto& [monomial, coefficient] : term.coefficients()) {
      long product = coefficient.get_si();
      for (const checker::Variable factor : monomial) {
        product *= at.number(factor);
      }
      sum += product;
    }
    return sum;
  }

  /// None if an exponent is negative.
  std::optional<Text> value(const checker::Word& word, const Point& at) const {
    Text text;
    for (const checker::Item item : word) {
      if (item.is_letter()) {
        text += static_cast<char32_t>(item.index);
      } else if (item.is_variable()) {
        const Text& own = at.words.at(item.variable());
        text += item.is_mirror() ? mirrored(own) : own;
      } else {
        const std::optional<Text> base = value(table_[item].base, at);
        long copies = value(table_[item].exponent, at);
        if (!base || copies < 0) {
          return {};
        }
        for (; copies > 0; --copies) {
          text += *base;
        }
      }
    }
    return text;
  }

  Text mirrored(const Text& text) const {
    Text result(text.rbegin(), text.rend());
    for (char32_t& code : result) {
      const checker::Item letter = checker::Item::letter(code);
      if (goal_.new_letters.contains(letter)) {
        code = goal_.new_letters.first + ((code - goal_.new_letters.first) ^ 1U);
      } else if (table_.involution.contains(letter)) {
        code = table_.involution.at(letter).index;
      }
    }
    return result;
  }

 private:
  bool is_in(const Text& text, checker::Language language) const {
    for (const char32_t letter : text) {
      language = table_.languages.derivative(language, letter);
    }
    return table_.languages.has_empty_word(language);
  }

  /// Next come the variables of the test that lacks the fewest.
  void plan() {
    due_.resize(1);
    for (auto open = tests_; !open.empty();) {
      const auto next =
          std::ranges::min_element(open, {}, [](const auto& test) { return test.first.size(); });
      if (next->first.empty()) {
        due_.back().push_back(next->second);
        open.erase(next);
        continue;
      }
      order_.push_back(*next->first.begin());
      due_.emplace_back();
      for (auto& [variables, test] : open) {
        variables.erase(order_.back());
      }
    }
  }

  bool any_from(std::size_t depth, Point& at, const Range& range, const Test& visit) {
    ++steps_;
    if (at.weight() > range.most_weight ||
        !std::ranges::all_of(due_[depth], [&](const Test& test) { return test(at); })) {
      return has_given_up();
    }
    if (depth == order_.size()) {
      return visit(at);
    }
    const checker::Variable variable = order_[depth];
    const auto leads_on = [&](long number) {
      at.numbers[variable] = number;
      return any_from(depth + 1, at, range, visit);
    };
    bool is_found = false;
    if (variable.kind == checker::Kind::word) {
      is_found = std::ranges::any_of(range.words, [&](const Text& word) {
        at.words[variable] = word;
        return leads_on(std::ssize(word));
      });
    } else {
      const bool is_integer = variable.kind == checker::Kind::integer;
      const long most = is_integer ? range.most_integer : std::min(range.most_weight, 8L);
      for (long number = is_integer ? -1 : 0; number <= most && !is_found; ++number) {
        is_found = leads_on(number);
      }
    }
    at.numbers.erase(variable);
    return is_found;
  }

  const checker::Goal& goal_;
  checker::WordTable& table_;
  std::vector<std::pair<checker::Variables, Test>> tests_;
  std::vector<checker::Variable> order_;
  std::vector<std::vector<Test>> due_;  ///< the tests that so many variables complete
  std::size_t steps_ = 0;
};
