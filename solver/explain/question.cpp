#include "explain/question.hpp"

namespace wordeq::explain {
namespace {

constexpr std::size_t most_shown_literals = 60;
/// Nodes are shared, so a formula may be exponentially longer than its file.
constexpr std::size_t most_written_nodes = 60;

class LiteralWriter {
 public:
  LiteralWriter(const Json& question, Vocabulary& words)
      : nodes_(question.at("nodes")), words_(words) {}

  std::string text(std::int64_t literal, bool is_outermost) {
    const Json& node = nodes_.at(std::abs(literal) - 1);
    --nodes_left_;
    if (node.contains("constraint")) {
      return constraint(node.at("constraint"), literal < 0);
    }
    for (const std::string kind : {"equation", "membership"}) {
      if (node.contains(kind)) {
        return words_.atom(kind + "s", node.at(kind), literal < 0);
      }
    }
    std::vector<std::string> parts;
    for (const std::int64_t part : node.at("parts")) {
      if (nodes_left_ == 0) {
        parts.emplace_back("...");
        break;
      }
      parts.push_back(text(literal < 0 ? -part : part, false));
    }
    if (parts.empty()) {
      return literal < 0 ? "false" : "true";
    }
    const std::string all = joined(parts, literal < 0 ? " or " : " and ");
    return is_outermost ? all : "(" + all + ")";
  }

 private:
  /// A variable of sort Bool is an integer that is at least 1.
  std::string constraint(const Json& json, bool is_negated) {
    const Constraint read = words_.constraint(json);
    if (read.term.entries().size() == 1 && words_.is_boolean(read.term.entries()[0].unknown)) {
      return (is_negated ? "not " : "") + words_.notation().name(read.term.entries()[0].unknown);
    }
    return words_.atom("constraints", json, is_negated);
  }

  const Json& nodes_;
  Vocabulary& words_;
  std::size_t nodes_left_ = most_written_nodes;
};

std::string call_text(const Json& call, Vocabulary& words) {
  // In the order in which the checker numbers them.
  constexpr std::array functions{"substr", "contains", "indexof",   "replace", "replace_all",
                                 "<",      "to_code",  "from_code", "to_int",  "from_int"};
  std::string function = functions.at(call.at("function"));
  std::vector<std::string> operands;
  for (const Json& word : call.at("words")) {
    operands.push_back(words.text(words.word(word)));
  }
  if (!call.at("language").is_null()) {
    operands.insert(operands.begin() + 1, words.language(call.at("language")));
    function = function == "replace_all" ? "replace_re_all" : function + "_re";
  }
  for (const Json& number : call.at("numbers")) {
    operands.push_back(words.text(words.term(number)));
  }
  const std::string applied = "str." + function + "(" + joined(operands, ", ") + ")";
  const bool is_truth = function == "contains" || function == "<";
  return words.name(call.at("result")) + " = " +
         (is_truth ? "1 if " + applied + ", else 0" : applied);
}

void explain_setting(const Json& question, Vocabulary& words, Block& block) {
  std::vector<Text> letters;
  if (const Group* group = words.problem().group()) {
    for (std::size_t i = 0; i + group->universals.size() < group->generators.size(); ++i) {
      letters.emplace_back(words.text(Word{Symbol::letter(group->generators[i])}));
    }
    block.add(
        say("An element of the free group on {} is written as its reduced word, and {} is the "
            "inverse of {}.",
            {listing(letters), std::string("~w"), std::string("w")}));
    if (!group->universals.empty()) {
      block.add(
          say("By Merzlyakov's theorem, the sentence is true exactly if it can be solved with {} "
              "as further generators.",
              {listing({group->universals.begin(), group->universals.end()})}));
    }
    return;
  }
  for (const Json& pair : question.at("involution")) {
    if (const Word swapped = words.word(pair); swapped[0] < swapped[1]) {
      letters.push_back(
          say("{} with {}", {words.text(Word{swapped[0]}), words.text(Word{swapped[1]})}));
    }
  }
  if (!letters.empty()) {
    block.add(say("The mirror image {} reverses {} and swaps {}.",
                  {std::string("~w"), std::string("w"), listing(letters)}));
  }
}

}  // namespace

std::string literal_text(const Json& question, std::int64_t literal, Vocabulary& words) {
  return LiteralWriter(question, words).text(literal, true);
}

std::vector<std::string> literals_text(const Json& question, const Json& literals,
                                       Vocabulary& words) {
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < std::min(literals.size(), most_shown_literals); ++i) {
    texts.push_back(literal_text(question, literals[i], words));
  }
  if (literals.size() > texts.size()) {
    texts.push_back("... (" + std::to_string(literals.size() - texts.size()) + " more)");
  }
  return texts.empty() ? std::vector<std::string>{"true"} : texts;
}

void explain_calls(const Json& question, std::size_t first, Vocabulary& words, Block& block) {
  const Json& calls = question.at("calls");
  if (first < calls.size()) {
    block.add("The values of string functions have names:");
  }
  for (std::size_t i = first; i < calls.size(); ++i) {
    block.gist.push_back(call_text(calls[i], words));
    block.display({block.gist.back()});
  }
}

void explain_question(const Json& question, Vocabulary& words, Block& block) {
  explain_setting(question, words, block);
  block.gist = literals_text(question, question.at("assertions"), words);
  block.display(block.gist);
  std::vector<Text> helpers;
  std::vector<Text> truths;
  for (const auto& [name, variable, role] : words.problem().declarations) {
    if (role != Declaration::Role::plain) {
      (role == Declaration::Role::helper ? helpers : truths).emplace_back(name);
    }
  }
  if (!helpers.empty()) {
    block.add(say("This has {}, {}, for {}. The other variables fix the value of a helper.",
                  {counted(helpers.size(), "helper"), listing(helpers),
                   words.problem().group() != nullptr ? "what cancels in a product and what is left"
                                                      : "conditional terms and quotients"}));
  }
  if (!truths.empty()) {
    block.add(say("In arithmetic, a truth value ({}) is an integer that is at least 1 for true.",
                  {listing(truths)}));
  }
  explain_calls(question, 0, words, block);
}

}  // namespace wordeq::explain
