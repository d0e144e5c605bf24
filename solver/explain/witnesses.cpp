// The gist of a Diophantine witness: what it starts from, where it splits, and how it ends.
#include "explain/sentences.hpp"

namespace wordeq::explain {
namespace {

constexpr std::size_t most_shown_sums = 4;

struct WitnessParts {
  std::set<std::size_t> equations;
  std::set<std::size_t> constraints;
  std::vector<const Json*> splits;
};

WitnessParts parts_of(const Json& witness) {
  WitnessParts parts;
  for (std::vector<const Json*> pending{&witness}; !pending.empty();) {
    const Json& lines = *pending.back();
    pending.pop_back();
    for (const Json& line : lines) {
      if (line.is_object()) {
        parts.splits.push_back(&line.at("split"));
        pending.insert(pending.end(), {&line.at("high"), &line.at("low")});
        continue;
      }
      for (const Json& summand : line) {
        if (summand.size() == 3 && summand[1] != "fact") {
          (summand[1] == "length" ? parts.equations : parts.constraints)
              .insert(summand[2].get<std::size_t>());
        }
      }
    }
  }
  return parts;
}

/// Says why if the sum fails on its own, at a glance or for want of an integer solution.
Text flaw_of(const Constraint& sum, Vocabulary& words) {
  const Integer divisor = sum.term.content();
  if (sum.is_equality && divisor > 1 && !floor_mod(sum.term.constant, divisor).is_zero()) {
    return say("is impossible modulo {}", {words.text(Term(divisor))});
  }
  if (!sum.term.is_evidently_negative() &&
      !(sum.is_equality && (-sum.term).is_evidently_negative())) {
    return {};
  }
  return sum.term.is_constant() ? "is false" : "is impossible for natural numbers";
}

/// The sums up to the first that fails, without those that repeat what is known.
Text chain_of(const Scene& scene, std::set<std::string> known) {
  std::vector<Text> chain;
  for (const Record& record : scene.application.sums) {
    const Json json = record.read();
    if (json.is_null()) {
      break;
    }
    const Constraint sum = scene.words.constraint(json);
    const std::string text = scene.words.text(sum);
    const bool is_new = known.insert(text).second;
    if (const Text flaw = flaw_of(sum, scene.words); !flaw.empty()) {
      if (!is_new) {
        return say("But {} {}.", {known.size() == 1 ? Text("that") : text, flaw});
      }
      if (chain.size() > most_shown_sums) {
        chain = {counted(chain.size(), "intermediate fact")};
      }
      chain.emplace_back(text);
      return say("Adding multiples and rounding to integers gives {}, which {}.",
                 {listing(chain, " and then "), flaw});
    }
    if (sum.is_equality) {
      known.insert(scene.words.text(Constraint{-sum.term, true}));
    }
    if (is_new) {
      chain.emplace_back(text);
    }
  }
  return "Adding multiples and rounding to integers gives a contradiction.";
}

}  // namespace

Text witness_sentence(const Scene& scene) {
  Vocabulary& words = scene.words;
  const WitnessParts parts = parts_of(scene.rule.at("proof"));
  std::set<std::string> known;
  std::vector<Text> lengths;
  for (const std::size_t index : parts.equations) {
    const Json& sides = scene.goal.at("equations").at(index);
    const Term difference =
        words.store().length_difference(words.word(sides[0]), words.word(sides[1]));
    lengths.emplace_back(*known.insert(words.text(Constraint{difference, true})).first);
  }
  std::vector<Text> constraints;
  for (const std::size_t index : parts.constraints) {
    constraints.emplace_back(
        *known.insert(words.atom("constraints", scene.goal.at("constraints").at(index))).first);
  }
  Text sentence = lengths.empty()
                      ? Text()
                      : say("Comparing the lengths of the sides gives {}. ", {listing(lengths)});
  if (!constraints.empty()) {
    sentence += say("We {}have {}. ", {lengths.empty() ? "" : "also ", listing(constraints)});
  }
  if (parts.splits.empty()) {
    return sentence += chain_of(scene, std::move(known));
  }
  const Term first = words.term(*parts.splits.front());
  return sentence +=
         say("Either {} or {}{}. Each time, adding multiples and rounding to integers gives a "
             "contradiction.",
             {words.text(Constraint{-first}), words.text(Constraint{first - 1}),
              parts.splits.size() == 1
                  ? ""
                  : say(", and so on for {} branches in all", {parts.splits.size() + 1})});
}

}  // namespace wordeq::explain
