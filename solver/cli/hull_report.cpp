#include "cli/hull_report.hpp"

#include <algorithm>

#include "codes/hulls.hpp"
#include "problem/smtlib_lexer.hpp"

namespace wordeq::cli {
namespace {

Word letters_in(const std::string& word, const std::string& name) {
  Source source(name, "." + word);  // A byte-order mark would be a letter here.
  Word letters;
  for (source.take(); source.peek() != Source::end;) {
    if (source.peek() > Symbol::last_letter) {
      throw InputError("wordeq: " + name + " cannot hold " + source.describe_next());
    }
    letters.push_back(Symbol::letter(source.take()));
  }
  return letters;
}

/// Each after a space. Unless a word has only ASCII letters and digits, it is an SMT-LIB literal.
template <typename Words>
std::string listed_words(const Words& words) {
  std::string text;
  for (const std::string& word : words) {
    const bool is_plain = !word.empty() && std::ranges::all_of(word, [](unsigned char c) {
      return is_small(c) || is_capital(c) || is_digit(c);
    });
    text += " " + (is_plain ? word : smt_string(letters_in(word, "a word")));
  }
  return text;
}

}  // namespace

std::string hull_report(const std::vector<std::string>& words, const Stop& stop) {
  for (std::size_t i = 0; i < words.size(); ++i) {
    letters_in(words[i], "word " + std::to_string(i + 1));
  }
  const codes::Words set(words.begin(), words.end());
  Budget budget(stop);
  const std::optional<codes::Factorisations> twice = codes::double_factorisation(set, budget);
  std::string text = twice ? "not a code\nfactorisations:" + listed_words((*twice)[0]) + " =" +
                                 listed_words((*twice)[1]) + "\n"
                           : "code\n";
  for (const auto& [name, hull] : {std::pair("free", codes::Hull::free),
                                   {"prefix", codes::Hull::prefix},
                                   {"omega", codes::Hull::omega}}) {
    text += std::string(name) + " hull:" + listed_words(codes::base_of(hull, set, budget)) + "\n";
  }
  return text;
}

}  // namespace wordeq::cli
