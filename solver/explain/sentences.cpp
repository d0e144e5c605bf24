#include "explain/sentences.hpp"

namespace wordeq::explain {
namespace {

/// A scene, with short ways to get at its arguments.
struct Use : Scene {
  std::size_t number(const char* key) const { return rule.at(key); }
  bool is_set(const char* key) const { return rule.contains(key) && rule.at(key) == true; }
  bool is_at_back() const { return rule.at("end") == "back"; }
  End end() const { return is_at_back() ? End::back : End::front; }
  const char* starts() const { return is_at_back() ? "ends" : "starts"; }
  const char* prefix() const { return is_at_back() ? "suffix" : "prefix"; }
  std::size_t cases() const { return rule.contains("cases") ? rule.at("cases").size() : 1; }

  std::string variable() const { return words.name(rule.at("variable")); }
  std::string term(const char* key) const { return words.text(words.term(rule.at(key))); }
  std::string word(const char* key) const { return words.text(words.word(rule.at(key), powers)); }
  std::string letter(const char* key) const { return words.letter(rule.at(key)); }
  std::string substitution() const { return words.substitution(application.substitutions.at(0)); }

  /// An atom needs no quoting if it is the only one of its kind.
  Text atom(const std::string& kind, std::size_t index) const {
    const Json& list = goal.at(kind + "s");
    return list.size() == 1 ? Text(Span{"the " + kind}) : words.atom(kind + "s", list.at(index));
  }
  Text atom(const std::string& kind) const { return atom(kind, rule.at(kind)); }
  Text atom() const { return atom(kind_in(rule)); }
  static std::string kind_in(const Json& json) {
    return json.contains("equation")      ? "equation"
           : json.contains("disequation") ? "disequation"
                                          : "membership";
  }

  Text equations() const {
    std::vector<Text> texts;
    for (const Json& index : rule.at("equations")) {
      texts.push_back(atom("equation", index));
    }
    return texts.empty() ? "no equation" : listing(texts);
  }

  Word side(const std::string& kind, std::size_t index) const {
    const Json& json = goal.at(kind + "s").at(rule.at(kind).get<std::size_t>());
    return words.word(kind == "membership" ? json.at("word") : json.at(index));
  }
  Word side(std::size_t index) const { return side("equation", index); }
  Word own_side() const { return side(kind_in(rule), number("side")); }
  Word other_side() const { return side(1 - number("side")); }
  /// The first items of a side of the equation, at the rule's end.
  std::string outer(std::size_t index, std::size_t size = 1) const {
    return words.text(at_end(side(index), end(), size));
  }

  /// A power that is too deep to be read hides its items, so the bounds may be off.
  static Word slice(WordView word, std::size_t from, std::size_t size) {
    word = word.subspan(std::min(from, word.size()));
    return to_word(word.first(std::min(size, word.size())));
  }
  Word factor() const { return slice(own_side(), number("from"), number("size")); }
  Word base_at(const Word& word, std::size_t place) const {
    return place < word.size() && word[place].is_power() ? words.store()[word[place]].base : word;
  }
  Word stretch() const {
    const Json& path = rule.at("at");
    Word word = own_side();
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
      word = base_at(word, path[i]);
    }
    return slice(word, path.back(), number("size"));
  }
  Word root_of(Word word) const {
    for (std::size_t depth = rule.at("root").at(0); depth > 0; --depth) {
      word = base_at(word, 0);
    }
    return slice(word, 0, rule.at("root").at(1));
  }
};

Text on_cancel(const Use& use) {
  return say("Cancel what both sides of {} start or end with.", {use.atom()});
}

Text on_clash(const Use& use) {
  return say("One side of {} {} with {} and the other with {}, which is impossible.",
             {use.atom("equation"), use.starts(), use.outer(0), use.outer(1)});
}

Text on_define(const Use& use) {
  return say("An equation gives the value of {}, so substitute {}.",
             {use.words.text(use.side(use.number("side"))), use.substitution()});
}

Text on_substitute(const Use& use) {
  return say("Substitute the values that {} give to single variables.",
             {counted(use.rule.at("equations").size(), "equation")});
}

Text on_erase(const Use& use) {
  return say("The lengths force {} to be empty.", {use.variable()});
}

Text on_cut(const Use& use) {
  return say(
      "The prefixes {} and {} are equally long, so cut {} after them.",
      {use.words.text(Use::slice(use.side(0), 0, use.number("left"))),
       use.words.text(Use::slice(use.side(1), 0, use.number("right"))), use.atom("equation")});
}

Text on_name(const Use& use) {
  return say("Give one occurrence of {} in {} a name of its own.",
             {use.words.text(use.factor()), use.atom("equation")});
}

Text on_replace(const Use& use) {
  return say("In {}, replace {} by what it equals according to {}.",
             {use.atom(), use.words.text(use.factor()), use.atom("equation", use.number("by"))});
}

Text on_divide(const Use& use) {
  return say("Cut {} in two where its first part has the length {}: {}.",
             {use.variable(), use.term("term"), use.substitution()});
}

Text on_levi(const Use& use) {
  const std::string variable = use.outer(use.number("side"));
  const std::string run = use.outer(1 - use.number("side"), use.number("size"));
  return say(
      "One side of {} {} with {} and the other with {}. So {} is a {} of {}, or is longer and {} "
      "with it.",
      {use.atom("equation"), use.starts(), variable, run, variable, use.prefix(), run,
       use.starts()});
}

Text on_overlap(const Use& use) {
  return say(
      "One side of {} {} with {} and the other with {}. So one of the two is empty, or they "
      "are equal, or one is a proper {} of the other.",
      {use.atom("equation"), use.starts(), use.outer(use.number("side")),
       use.outer(1 - use.number("side")), use.prefix()});
}

Text on_period(const Use& use) {
  const std::string variable = use.outer(use.number("side"));
  const std::size_t size = use.number("size");
  const std::string root =
      use.words.text(use.root_of(to_word(at_end(use.other_side(), use.end(), size))));
  return say(
      "By {}, {} is a {} of {}. So it is a power of {}, {} a proper {} of {}.",
      {use.atom("equation"), variable, use.prefix(), use.outer(1 - use.number("side"), size + 1),
       root, use.is_at_back() ? "preceded by" : "followed by", use.prefix(), root});
}

Text respelling(const Use& use, const Word& before, const Word& after) {
  std::array texts{use.words.text(before), use.words.text(after)};
  Text sentence = say("Write {} as {}.", {texts[0], texts[1]});
  std::erase(texts[0], ' ');
  std::erase(texts[1], ' ');
  if (texts[0] != texts[1] || texts[0].find("...") != std::string::npos) {
    return sentence;
  }
  return use.rule.contains("cases") ? say("Bracket {} differently.", {use.words.text(before)})
                                    : Text();
}

Text on_regroup(const Use& use) {
  const Word stretch = use.stretch();
  const Word root = use.root_of(stretch);
  Word result;
  for (const Json& exponent : use.rule.at("into")) {
    append(result, exponent.is_null() ? root : use.words.power(root, use.words.term(exponent)));
  }
  return respelling(use, stretch, result);
}

Text on_rotate(const Use& use) {
  return say("In {}, move the power to the {} by rotating its base.",
             {use.words.text(use.stretch()), use.is_at_back() ? "back" : "front"});
}

Text on_rewrite(const Use& use) {
  return respelling(use, use.factor(), use.words.word(use.rule.at("into"), use.powers));
}

Text on_absent(const Use& use) {
  return say("One side of {} has the factor {}, but the other side, which is constant, does not.",
             {use.atom("equation"), use.words.text(use.factor())});
}

Text on_prefixes(const Use& use) {
  const Word other = use.other_side();
  const Word run(other.begin(), std::ranges::find_if_not(other, &Symbol::is_letter));
  const std::string variable = use.words.text(Use::slice(use.own_side(), 0, 1));
  return say(
      "By {}, {} is a prefix of a power of {}, and the letters after it must go on in that power. "
      "{}",
      {use.atom("equation"), variable, use.words.text(run),
       use.rule.at("progressions").empty() ? "They do so at no length."
                                           : "That leaves only the following values."});
}

Text on_pop(const Use& use) {
  const bool is_pair = use.rule.contains("pair");
  return say("Either {} does not {} with {}, or it does, and then {} is taken out of it.",
             {use.variable(), use.is_at_back() ? "end" : "start",
              is_pair ? use.word("pair") : use.letter("letter"),
              is_pair || use.is_set("block") ? "the whole block of repetitions" : "that letter"});
}

Text on_compress(const Use& use) {
  if (!use.is_set("mirrored") && use.rule.contains("pair")) {
    return say(
        "No {} crosses the border of a variable. So replace each by the new letter {}, in the "
        "variables too.",
        {use.word("pair"), use.letter("into")});
  }
  const std::string length = use.words.text(use.words.term(use.rule.at("lengths").at(0)));
  if (!use.is_set("mirrored")) {
    return say(
        "No block of {} crosses the border of a variable. So replace each maximal block of "
        "length {} by the new letter {}, in the variables too.",
        {use.letter("letter"), length, use.letter("into")});
  }
  return say(
      "Neither {} nor its mirror image crosses the border of a variable. So take each maximal "
      "chain of these pairs that starts with {} and has length {}. Replace it by the new "
      "letter {}, and its mirror image by that letter's partner, in the variables too.",
      {use.word("pair"), use.letter("letter"), length, use.letter("into")});
}

Text on_rename(const Use& use) {
  std::vector<Text> changes;
  for (const Json& range : use.rule.at("ranges")) {
    const std::string first = use.words.letter(range[0]);
    const std::string to = use.words.letter(range[2]);
    changes.push_back(range[0] == range[1] ? say("{} to {}", {first, to})
                                           : say("all from {} through {} to {}",
                                                 {first, use.words.letter(range[1]), to}));
  }
  return say("Rename letters, in the variables too{}: {}.",
             {use.is_set("mirrored") ? ", so that partners stay partners" : "",
              changes.empty() ? "none" : listing(changes)});
}

Text on_pair(const Use& use) {
  return say(
      "Set aside {} of new letters, from {} on. The two of a pair are each other's mirror images.",
      {counted(use.number("count"), "pair"), use.letter("first")});
}

Text on_letters(const Use& use) {
  std::vector<Text> letters;
  for (const Symbol letter : use.words.word(use.rule.at("letters"), use.powers)) {
    letters.emplace_back(use.words.text(Word{letter}));
  }
  return say("Count {} on both sides of {}, with a new integer for each count in a variable.",
             {letters.empty() ? "no letter" : listing(letters), use.equations()});
}

Text on_pattern(const Use& use) {
  return say(
      "Count the occurrences of {} on both sides of {}, with new integers for those inside a "
      "variable or a power, and for those across its border.",
      {use.word("pattern"), use.equations()});
}

Text on_same(const Use& use) {
  const bool is_alike = use.side("disequation", 0) == use.side("disequation", 1);
  return say("The sides of {} are {}, which is impossible.",
             {use.atom("disequation"), is_alike ? "the same" : "also those of an equation"});
}

Text on_differ(const Use& use) {
  return say(
      "One side of {} is shorter than the other, or they have different letters after a common "
      "prefix.",
      {use.atom("disequation")});
}

Text on_commute(const Use& use) {
  return say(
      "The sides of {} are equally long, so they would be equal if all their parts commuted. {}",
      {use.atom("disequation"), use.cases() == 0 ? "But they do." : "Hence some two do not."});
}

Text on_regular(const Use& use) {
  if (use.rule.at("languages").empty()) {
    return say("No words from the languages known for its parts satisfy {}.", {use.atom()});
  }
  return say("Use {} and the languages known for its parts to confine {} to {}.",
             {use.atom(), use.words.text(use.factor()),
              use.cases() == 1 ? "a language" : say("one of {} languages", {use.cases()})});
}

Text on_lengths(const Use& use) {
  const std::string member = use.words.text(use.side("membership", 0));
  std::vector<Text> ranges;
  for (const Json& progression : use.rule.at("progressions")) {
    const Term first = use.words.term(progression[0]);
    const Term period = use.words.term(progression[1]);
    const Term last =
        progression[2].is_null() ? -1 : first + period.constant * use.words.term(progression[2]);
    ranges.push_back(
        last == first
            ? use.words.text(first)
            : say("from {} {}{}",
                  {use.words.text(first),
                   progression[2].is_null() ? "on" : say("to {}", {use.words.text(last)}),
                   period == Term(1) ? "" : say(" in steps of {}", {use.words.text(period)})}));
  }
  return ranges.empty() ? say("No word is in all the languages known for {}.", {member})
                        : say("The language of {} allows only the lengths {}.",
                              {member, listing(ranges, ", or ")});
}

Text on_unfold(const Use& use) {
  return say("Every word in the language of {} has {}, so substitute {}.",
             {use.variable(), use.rule.contains("root") ? "one periodic form" : "the same ends",
              use.substitution()});
}

Text on_mirror(const Use& use) {
  return say("The mirror image of {} lies in the mirror image of its language.",
             {use.words.text(use.side("membership", 0))});
}

Text on_fold(const Use& use) {
  return say(
      "By {}, a word is its own mirror image. So it is a half, at most one letter, and the "
      "mirror image of that half: {}.",
      {use.atom("equation"), use.substitution()});
}

Text on_single(const Use& use) {
  return say("{} has at most one letter{}.",
             {use.variable(),
              use.rule.contains("equation")
                  ? " and is its own mirror image, so it is empty or a letter that mirroring fixes"
                  : ", so it is a letter that mirroring moves, or it is its own mirror image"});
}

Text on_expose(const Use& use) {
  std::vector<Text> windows;
  for (const Json& window : use.rule.at("windows")) {
    const std::string kind = Use::kind_in(window);
    const Json& side = window.at("sides").at(0);
    windows.push_back(
        say("{} from position {} of {}",
            {counted(side.at("items").size(), "letter"),
             use.words.text(use.words.term(side.at("start"))), use.atom(kind, window.at(kind))}));
  }
  return say(
      "Give names to single letters, the same name for the same place in a variable. Look at {}.",
      {windows.empty() ? "none" : listing(windows)});
}

Text on_arithmetic(const Use& use) {
  return witness_sentence(use);
}

Text on_split(const Use& use) {
  const Term term = use.words.term(use.rule.at("term"));
  return say("Either {} or {}.",
             {use.words.text(Constraint{-term}), use.words.text(Constraint{term - 1})});
}

Text on_derive(const Use& use) {
  return say("The lengths and constraints imply {}.",
             {use.words.atom("constraints", use.rule.at("constraint"))});
}

Text on_assign(const Use& use) {
  const std::string variable = use.variable();
  return say("The lengths and constraints imply {}, so substitute that.",
             {variable + " = " + use.term("term")});
}

Text on_shift(const Use& use) {
  const std::string variable = use.variable();
  const Term shifted =
      use.words.term(use.rule.at("term")) + use.words.unknown(use.rule.at("variable"));
  return say("The lengths and constraints imply {}, so substitute {}.",
             {variable + " >= " + use.term("term"), variable + " := " + use.words.text(shifted)});
}

/// An atom that the goal has twice may well stay.
Text on_drop(const Use& use) {
  std::vector<Text> dropped;
  for (const char* list : atom_lists) {
    const std::set<std::size_t> indices = optional_list(use.rule, list);
    const Json& atoms = use.goal.at(list);
    std::set<std::string> seen;
    for (std::size_t i = 0; !indices.empty() && i < std::min(atoms.size(), most_shown_atoms); ++i) {
      if (!indices.contains(i)) {
        seen.insert(use.words.atom(list, atoms[i]));
      }
    }
    for (const std::size_t index : indices) {
      const std::string atom = use.words.atom(list, atoms.at(index));
      if (seen.insert(atom).second && !use.words.is_trivial(list, atoms[index])) {
        dropped.emplace_back(atom);
      }
    }
  }
  if (use.is_set("values")) {
    dropped.emplace_back("which solution of the problem this is");
  }
  if (dropped.empty()) {
    return use.rule.contains("cases") ? "Forget what is repeated or trivial." : Text();
  }
  return say("Forget {}.", {listing(dropped)});
}

Text on_solved(const Use& use) {
  if (use.goal.at("values").is_null()) {
    return "No equation is left. Values that meet the conditions here and on the way give "
           "solutions.";
  }
  std::vector<Text> values;
  for (const auto& [name, variable, role] : use.words.problem().declarations) {
    if (variable.is(Unknown::Kind::length) && role != Declaration::Role::helper) {
      values.emplace_back(name + " = " +
                          use.words.text(use.words.word(use.goal.at("values").at(values.size()))));
    }
  }
  return say("This is the listed solution{}{}.", {values.empty() ? "" : " with ", listing(values)});
}

}  // namespace

Text sentence_for(const Scene& scene) {
  static const std::map<std::string, Text (*)(const Use&)> sentences{
      {"cancel", on_cancel},         {"clash", on_clash},     {"define", on_define},
      {"erase", on_erase},           {"cut", on_cut},         {"levi", on_levi},
      {"overlap", on_overlap},       {"period", on_period},   {"regroup", on_regroup},
      {"rotate", on_rotate},         {"rewrite", on_rewrite}, {"absent", on_absent},
      {"prefixes", on_prefixes},     {"pop", on_pop},         {"compress", on_compress},
      {"rename", on_rename},         {"pair", on_pair},       {"letters", on_letters},
      {"pattern", on_pattern},       {"same", on_same},       {"differ", on_differ},
      {"commute", on_commute},       {"regular", on_regular}, {"lengths", on_lengths},
      {"unfold", on_unfold},         {"mirror", on_mirror},   {"fold", on_fold},
      {"single", on_single},         {"expose", on_expose},   {"arithmetic", on_arithmetic},
      {"split", on_split},           {"derive", on_derive},   {"assign", on_assign},
      {"shift", on_shift},           {"drop", on_drop},       {"solved", on_solved},
      {"substitute", on_substitute}, {"name", on_name},       {"replace", on_replace},
      {"divide", on_divide}};
  const std::string name = scene.rule.at("rule");
  const auto sentence = sentences.find(name);
  if (sentence == sentences.end()) {
    throw std::logic_error("there is no sentence for the rule " + name);
  }
  return scene.goal.is_null() ? say("Apply the rule {}; the goal is too large to show how.", {name})
                              : sentence->second(Use{scene});
}

}  // namespace wordeq::explain
