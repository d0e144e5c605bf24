// The rules that speak of the relators of equations in a free group.
#include "explain/sentences.hpp"

namespace wordeq::explain {
namespace {

struct RelatorUse {
  const Json& rule;
  const Json& relators;
  Vocabulary& words;

  std::string equation(std::size_t index) const {
    return words.text(words.word(relators.at(index))) + " = 1";
  }
  Text used() const {
    std::vector<Text> texts;
    for (const Json& index : rule.at("used")) {
      texts.emplace_back(equation(index));
    }
    return listing(texts);
  }
  Word shifted() const {
    Word relator = words.word(relators.at(rule.at("relator").get<std::size_t>()));
    std::rotate(relator.begin(), relator.begin() + rule.at("shift").get<std::ptrdiff_t>(),
                relator.end());
    return relator;
  }
};

std::string cycles_of(const std::vector<std::size_t>& permutation) {
  std::string cycles;
  std::vector<bool> is_seen(permutation.size());
  for (std::size_t start = 0; start < permutation.size(); ++start) {
    std::vector<std::string> cycle;
    for (std::size_t at = start; !is_seen[at]; at = permutation[at]) {
      is_seen[at] = true;
      cycle.push_back(std::to_string(at));
    }
    cycles += cycle.size() > 1 ? "(" + joined(cycle, " ") + ")" : "";
  }
  return cycles.empty() ? "()" : cycles;
}

Text on_sums(const RelatorUse& use) {
  std::vector<Text> summands;
  for (std::size_t i = 0; i < use.relators.size(); ++i) {
    if (const Term factor = use.words.term(use.rule.at("multipliers").at(i)); !factor.is_zero()) {
      summands.push_back(factor == Term(1)
                             ? use.equation(i)
                             : say("{} times {}", {use.words.text(factor), use.equation(i)}));
    }
  }
  return say(
      "Take the exponent sum of {} in {}. Whatever the sums in the variables are, it is not 0: "
      "the greatest common divisor of their coefficients does not divide the constant.",
      {use.words.letter(use.rule.at("letter")), listing(summands, " plus ")});
}

Text on_quotient(const RelatorUse& use) {
  std::vector<Text> images;
  for (const Json& image : use.rule.at("images")) {
    images.push_back(say("{} to {}", {use.words.letter(image[0]), cycles_of(image[1])}));
  }
  images.emplace_back("any other generator to the identity");
  return say(
      "Map {}. In the finite group that these permutations generate, no choice for the variables "
      "satisfies {}.",
      {listing(images), use.used()});
}

Text on_conjugacy(const RelatorUse& use) {
  const Word relator = use.shifted();
  const std::size_t outer = use.rule.at("sizes").at(0);
  const std::size_t inner = use.rule.at("sizes").at(1);
  return say(
      "The equation {} makes {} conjugate to the inverse of {}. But their cyclic reductions "
      "are not rotations of one another.",
      {use.words.text(relator) + " = 1", use.words.text(WordView(relator).subspan(outer, inner)),
       use.words.text(WordView(relator).subspan(2 * outer + inner))});
}

Text on_root(const RelatorUse& use) {
  const Word relator = use.shifted();
  const std::size_t size = use.rule.at("size");
  return say(
      "The equation {} makes {} the inverse of the power {}. But its cyclic reduction is no "
      "power with that exponent.",
      {use.words.text(relator) + " = 1", use.words.text(WordView(relator).subspan(size)),
       use.words.text(WordView(relator).first(size))});
}

Text on_cosets(const RelatorUse& use) {
  return say(
      "There is one variable in {}. In a solution, some occurrence of it cancels against its "
      "neighbours, which leaves finitely many families of candidates. The checker has tried them "
      "all, and {}",
      {use.used(), use.rule.at("cosets").empty()
                       ? "none is a solution."
                       : "the solutions are these, where an exponent is any integer:"});
}

std::string coset_text(const Json& coset, Vocabulary& words) {
  const Word root = words.word(coset[0]);
  const Word rest = words.word(coset[1]);
  return root.empty()
             ? words.text(rest)
             : "(" + words.text(root) + ")^n" + (rest.empty() ? "" : " " + words.text(rest));
}

}  // namespace

void explain_relators(const Json& rule, const Json& relators, Vocabulary& words, Block& block) {
  static const std::map<std::string, Text (*)(const RelatorUse&)> sentences{
      {"sums", on_sums},
      {"quotient", on_quotient},
      {"conjugacy", on_conjugacy},
      {"root", on_root},
      {"cosets", on_cosets}};
  block.add(sentences.at(rule.at("rule"))({rule, relators, words}));
  block.gist.push_back(block.lines.back().text.plain());
  if (rule.at("rule") == "cosets") {
    for (const Json& coset : rule.at("cosets")) {
      block.gist.push_back(coset_text(coset, words));
      block.display({block.gist.back()});
    }
  }
}

}  // namespace wordeq::explain
