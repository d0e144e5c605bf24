#include "explain/claims.hpp"

#include "explain/cases.hpp"
#include "explain/grammar.hpp"
#include "explain/question.hpp"
#include "explain/sentences.hpp"

namespace wordeq::explain {
namespace {

constexpr std::size_t most_shown_clauses = 30;

class ClaimWriter {
 public:
  ClaimWriter(const Json& claim, const Workings& workings, Vocabulary& words, Outline& outline)
      : claim_(claim),
        workings_(workings),
        question_(workings.question.read()),
        words_(words),
        outline_(outline) {}

  void write(const std::string& title, const std::string& verdict) {
    words_.start(question_);
    const bool is_open = !verdict.starts_with("verified ");
    const std::size_t top = outline_.blocks.size();
    Block& block =
        outline_.blocks.emplace_back(Block{.anchor = outline_.new_anchors(),
                                           .title = title,
                                           .subtitle = Span{is_open ? "open" : verdict}});
    explain_question(question_, words_, block);
    block.gist.push_back(block.subtitle.plain());
    const Json& answer = claim_.at("answer");
    if (is_open) {
      block.add("The certificate says unknown here, and proves nothing about this question.");
    } else if (answer == "sat") {
      write_solution(top);
    } else if (answer == "finite") {
      write_list(top);
    } else if (answer == "infinite") {
      write_family(top);
    } else {
      write_cover(claim_, top, "There is no solution", "Suppose that there is one.");
    }
  }

 private:
  /// The reference lasts until the next block is added.
  Block& add_section(std::size_t parent, const std::string& title, Anchor anchor = Anchor::none) {
    return outline_.blocks.emplace_back(
        Block{.anchor = anchor == Anchor::none ? outline_.new_anchors() : anchor,
              .parent = outline_.blocks[parent].anchor,
              .depth = outline_.blocks[parent].depth + 1,
              .title = title});
  }

  void write_values(const Json& values, Block& block) {
    Grammar grammar(claim_, question_, words_, outline_);
    for (Line& line : grammar.values(values)) {
      block.lines.push_back(std::move(line));
    }
    grammar.define_symbols(block);
  }

  void write_solution(std::size_t top) {
    Block& block = add_section(top, "A solution");
    block.add("The checker has put these values into the problem, and found it true.");
    write_values(claim_.at("values"), block);
    if (claim_.contains("shorter")) {
      write_cover(claim_.at("shorter"), top, "No solution is shorter",
                  "Suppose that the words of some solution have a smaller total length.");
    }
  }

  void write_list(std::size_t top) {
    Block& block = add_section(top, "The solutions");
    Grammar grammar(claim_, question_, words_, outline_);
    for (const Json& solution : claim_.at("solutions")) {
      block.lines.push_back(grammar.summary(solution));
    }
    grammar.define_symbols(block);
    write_cover(claim_, top, "There are no others",
                "Take any solution. Each case that it could fall into is impossible, or ends in a "
                "listed solution.");
  }

  void write_family(std::size_t top) {
    Block& block = add_section(top, "Infinitely many solutions");
    block.add(
        say("These values are a solution for infinitely many {}, and their length grows with it.",
            {words_.name("n0")}));
    write_values(claim_.at("family"), block);
    write_cover(
        claim_, top, "All solutions",
        "Every solution leads through the cases to a solved one, and is found by undoing the "
        "substitutions on the way.");
  }

  void write_cover(const Json& cover, std::size_t top, const std::string& title,
                   const char* opening) {
    const std::size_t section = outline_.blocks.size();
    add_section(top, title).add(opening);
    if (!cover.contains("resolution")) {
      write_refutation(cover);
      return;
    }
    const Json formula = workings_.formula.read();
    words_.name_results(formula);
    write_instances(cover, formula, section);
    const Json& lemmas = optional_list(cover, "lemmas");
    const Anchor first_lemma = outline_.new_anchors(lemmas.size());
    const bool is_counting = claim_.at("answer") == "finite" || claim_.at("answer") == "infinite";
    for (std::size_t i = 0; i < lemmas.size(); ++i) {
      Block& block = add_section(section, "Lemma " + std::to_string(i + 1), first_lemma + i);
      block.gist = literals_text(formula, lemmas[i].at("literals"), words_);
      const std::string all = joined(block.gist, " and ");
      const bool is_long = all.size() > longest_subtitle;
      block.subtitle = say(is_counting ? "the solutions in which {}" : "it is impossible that {}",
                           {is_long ? "all of the following hold" : Text(all)});
      // A graph starts by showing its goal.
      if (is_long && lemmas[i].at("refutation").contains("relators")) {
        block.display(block.gist);
      }
      write_refutation(lemmas[i].at("refutation"));
    }
    write_resolution(cover, formula, first_lemma, is_counting, add_section(section, "Conclusion"));
  }

  void write_refutation(const Json& refutation) {
    if (refutation.contains("relators")) {
      explain_relators(refutation.at("relators"), workings_.relators.at(0).read(), words_,
                       outline_.blocks.back());
      workings_.relators.pop_front();
    } else {
      explain_cases(refutation, workings_, words_, outline_);
    }
  }

  /// The instances are the last assertions.
  void write_instances(const Json& cover, const Json& formula, std::size_t section) {
    const Json& instances = optional_list(cover, "instances");
    if (instances.empty()) {
      return;
    }
    Block& block = add_section(section, "Facts about the string functions");
    explain_calls(formula, question_.at("calls").size(), words_, block);
    Powers powers = Powers::of(cover);
    std::size_t place = formula.at("assertions").size() - instances.size();
    for (const Json& instance : instances) {
      const std::string fact = instance.at("fact");
      std::vector<Text> arguments;
      for (const Json& argument : instance.at("arguments")) {
        const bool is_language =
            arguments.size() == 1 && (fact.ends_with("_re") || fact.ends_with("_re_all"));
        arguments.emplace_back(
            is_language ? words_.automaton(cover.at("automata").at(argument.get<std::size_t>()))
            : argument.is_array() ? words_.text(words_.word(argument, powers))
                                  : words_.text(words_.term(argument)));
      }
      block.add(say("By the fact {} for {}:", {fact, listing(arguments)}));
      block.gist.push_back(literal_text(formula, formula.at("assertions").at(place++), words_));
      block.display({block.gist.back()});
    }
    block.add("A variable that is new in a fact stands for some word that makes it true.");
  }

  /// The number of the clauses that come from the formula, which are the first.
  static std::size_t clauses_of(const Json& formula) {
    std::size_t count = formula.at("assertions").size();
    for (const Json& node : formula.at("nodes")) {
      count += node.at("parts").empty() ? 0 : node.at("parts").size() + 1;
    }
    return count;
  }

  void write_resolution(const Json& cover, const Json& formula, Anchor first_lemma,
                        bool is_counting, Block& block) {
    const Json& steps = cover.at("resolution");
    const std::size_t lemmas = optional_list(cover, "lemmas").size();
    block.add(
        say("{}The rest is propositional logic, in {} of resolution from the assertions and {}.",
            {is_counting ? "Suppose that a solution falls under no lemma. " : "",
             counted(steps.size(), "step"), counted(lemmas, "lemma")}));
    block.gist.push_back(block.lines.back().text.plain());
    const std::size_t given = clauses_of(formula);
    const std::size_t first = steps.size() - std::min(steps.size(), most_shown_clauses);
    if (first > 0) {
      block.add(say("Only the last {} are shown.", {most_shown_clauses}));
    }
    for (std::size_t i = first; i < steps.size(); ++i) {
      std::vector<Text> reasons;
      for (const std::size_t hint : steps[i].at("hints").get<std::set<std::size_t>>()) {
        if (hint >= given + lemmas) {
          reasons.push_back(say("step {}", {hint - given - lemmas + 1}));
        } else if (hint >= given) {
          reasons.emplace_back(Span{"lemma " + std::to_string(hint - given + 1), false,
                                    first_lemma + (hint - given)});
        } else if (reasons.empty()) {
          reasons.emplace_back("the assertions");
        }
      }
      block.add(say("Step {}. From {} we get {}.",
                    {i + 1, listing(reasons), clause_text(formula, steps[i].at("clause"))}));
    }
  }

  Text clause_text(const Json& formula, const Json& clause) {
    std::vector<Text> literals;
    for (const std::string& literal : literals_text(formula, clause, words_)) {
      literals.emplace_back(clause.size() > 1 && literal.find(" and ") != std::string::npos
                                ? "(" + literal + ")"
                                : literal);
    }
    return clause.empty() ? "a contradiction" : listing(literals, " or ");
  }

  static constexpr std::size_t longest_subtitle = 160;

  const Json& claim_;
  Workings workings_;
  Json question_;
  Vocabulary& words_;
  Outline& outline_;
};

void add_notes(const Vocabulary& words, Outline& outline) {
  if (outline.has_links) {
    Block& block = outline.blocks.emplace_back(
        Block{.kind = Block::Kind::note, .title = "Why the cases may refer to each other"});
    block.add(
        "Weigh a solution by the total length of its words plus the sum of its unknown exponents. "
        "The checker has confirmed that every way from a case back to itself makes a word shorter "
        "or an exponent smaller, and makes the solution heavier nowhere. A weight cannot fall for "
        "ever, so each solution arrives at a case that leads to no other.");
    if (outline.has_resets) {
      block.add(
          "A case that names parts of a word by new variables may add weight, but it lies on no "
          "such way.");
    }
  }
  Block block{.kind = Block::Kind::note, .title = "Notes"};
  if (std::ranges::count(outline.blocks, Edge::strict, &Block::edge) > 0) {
    block.add(say(
        "After a substitution such as {}, the variable stands for what is left of its old value.",
        {std::string("X := a X")}));
  }
  for (const Text& entry : words.glossary()) {
    block.add(entry);
  }
  if (words.has_cut_short()) {
    block.add(
        say("What is too long to read has been cut short at {}. The checker has seen all of it.",
            {std::string("...")}));
  }
  if (outline.blocks.empty()) {
    block.add("The script asks no question.");
  }
  if (!block.lines.empty()) {
    outline.blocks.push_back(std::move(block));
  }
}

}  // namespace

Outline outline_of(const Transcript& transcript, const std::string& title, const Stop& stop) {
  Outline outline{title};
  Vocabulary words(transcript, stop);
  const std::size_t count = transcript.workings.size();
  for (std::size_t i = 0; i < count; ++i) {
    ClaimWriter(transcript.claim(i), transcript.workings[i], words, outline)
        .write(count == 1 ? "The problem" : "Question " + std::to_string(i + 1),
               transcript.verdicts.at(i));
  }
  add_notes(words, outline);
  return outline;
}

}  // namespace wordeq::explain
