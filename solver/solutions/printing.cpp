#include "solutions/printing.hpp"

#include <algorithm>
#include <set>

#include "problem/smtlib_lexer.hpp"
#include "solutions/notation.hpp"
#include "words/slicing.hpp"

namespace wordeq {
namespace {

constexpr std::int64_t longest_smt_literal = 100'000;
constexpr std::int64_t longest_plain_weq = 200;
constexpr std::size_t longest_inline_base = 40;

/// Calls `on_letters` for each run of letters, and `on_power` for each power.
template <typename OnLetters, typename OnPower>
void for_each_part(WordView word, const OnLetters& on_letters, const OnPower& on_power) {
  while (!word.empty()) {
    const auto letters = std::size_t(std::ranges::find_if(word, &Symbol::is_power) - word.begin());
    if (letters > 0) {
      on_letters(word.first(letters));
    } else {
      on_power(word.front());
    }
    word = word.subspan(std::max<std::size_t>(letters, 1));
  }
}

class WeqPrinter {
 public:
  WeqPrinter(const Problem& problem, const Store& store) : store_(store), group_(problem.group()) {
    if (group_ != nullptr) {
      taken_names_.insert(group_->universals.begin(), group_->universals.end());
    }
    for (const Declaration& declaration : problem.declarations) {
      taken_names_.insert(declaration.name);
    }
  }

  std::string value(const Word& word) {
    if (store_.length(word).constant <= longest_plain_weq) {
      return text_of(spelled_out(word, store_));
    }
    const auto is_new = [&](Symbol symbol) { return !powers_.contains(symbol); };
    for (const Symbol symbol : store_.powers_in(word, is_new)) {
      powers_[symbol] = text_of_power(store_[symbol]);
    }
    return text_of(word);
  }

  std::vector<std::string> definitions;

 private:
  std::string text_of(const Word& word) const {
    std::string text;
    for_each_part(
        word, [&](WordView letters) { text += " " + weq_letters(letters, group_); },
        [&](Symbol power) { text += " " + powers_.at(power); });
    if (text.empty()) {
      return group_ != nullptr ? "1" : "\"\"";
    }
    return text.substr(1);
  }

  std::string text_of_power(const Power& power) {
    std::string base = text_of(power.base);
    if (base.size() > longest_inline_base) {
      std::string name;
      do {
        name = "T" + std::to_string(++last_name_);
      } while (taken_names_.contains(name));
      definitions.push_back(name + " = " + base);
      base = name;
    } else if (!power.is_name() && !power.is_block()) {
      base = "(" + base + ")";
    }
    return power.is_name() ? base : base + "^" + power.exponent.constant.to_string();
  }

  const Store& store_;
  const Group* group_;
  std::set<std::string> taken_names_;
  std::map<Symbol, std::string> powers_;
  std::size_t last_name_ = 0;
};

class LetPrinter {
 public:
  explicit LetPrinter(const Store& store) : store_(store) {}

  std::string value(const Word& word) {
    for (const Symbol symbol : store_.powers_in(word, [](Symbol) { return true; })) {
      const Power& power = store_[symbol];
      names_[symbol] = raise(bind(concatenation(power.base)), power.exponent.constant);
    }
    return bindings_ + concatenation(word) + std::string(count_, ')');
  }

 private:
  std::string bind(const std::string& term) {
    std::string name = "w!" + std::to_string(++count_);
    bindings_ += "(let ((" + name + " " + term + ")) ";
    return name;
  }

  std::string concatenation(const Word& word) const {
    std::string parts;
    std::size_t count = 0;
    const auto add = [&](const std::string& part) { parts += (count++ == 0 ? "" : " ") + part; };
    for_each_part(
        word, [&](WordView letters) { add(smt_string(letters)); },
        [&](Symbol power) { add(names_.at(power)); });
    return count == 1 ? parts : "(str.++ " + parts + ")";
  }

  std::string raise(const std::string& base, Integer exponent) {
    if (exponent.is_zero()) {
      return "\"\"";
    }
    std::vector<bool> lower_bits;
    for (; exponent > 1; exponent = floor_div(exponent, 2)) {
      lower_bits.push_back(floor_mod(exponent, 2) == 1);
    }
    std::string result = base;
    for (; !lower_bits.empty(); lower_bits.pop_back()) {
      std::string term = "(str.++ ";
      term.append(result).append(" ").append(result).append(lower_bits.back() ? " " + base : "");
      result = bind(term + ")");
    }
    return result;
  }

  const Store& store_;
  std::map<Symbol, std::string> names_;
  std::string bindings_;
  std::size_t count_ = 0;
};

}  // namespace

std::string weq_solution(const Problem& problem, const Solution& solution, Store& store) {
  WeqPrinter printer(problem, store);
  std::string lines;
  for (const auto& [name, unknown, role] : problem.declarations) {
    if (role != Declaration::Role::helper) {
      lines +=
          name + " = " + printer.value(solution.evaluate(Word{Symbol::of(unknown)}, store)) + "\n";
    }
  }
  for (const std::string& definition : printer.definitions) {
    lines += definition + "\n";
  }
  return lines;
}

std::string weq_line(const Problem& problem, std::span<const Word> words, const Store& store) {
  WeqPrinter printer(problem, store);
  std::vector<std::string> parts = names_of_words(problem);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    parts[i] += " = " + printer.value(words[i]);
  }
  std::ranges::copy(printer.definitions, std::back_inserter(parts));
  return joined(parts, ", ") + "\n";
}

std::string smt_value(const Word& constant, const Store& store) {
  return store.length(constant).constant <= longest_smt_literal
             ? smt_string(spelled_out(constant, store))
             : LetPrinter(store).value(constant);
}

std::string smt_value(const Integer& number) {
  return number.sign() < 0 ? "(- " + abs(number).to_string() + ")" : number.to_string();
}

std::string smt_model(const Problem& problem, const Solution& solution, Store& store) {
  std::string text = "(\n";
  for (const auto& [name, unknown, role] : problem.declarations) {
    if (role == Declaration::Role::helper) {
      continue;
    }
    text += "  (define-fun " + smt_symbol(name);
    const Integer number = solution.evaluate(Term(unknown), store);
    if (unknown.is(Unknown::Kind::length)) {
      text += " () String " + smt_value(solution.evaluate(Word{Symbol::of(unknown)}, store), store);
    } else if (role == Declaration::Role::boolean) {
      text += number >= 1 ? " () Bool true" : " () Bool false";
    } else {
      text += " () Int " + smt_value(number);
    }
    text += ")\n";
  }
  return text + ")\n";
}

}  // namespace wordeq
