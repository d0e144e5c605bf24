#include "explain/vocabulary.hpp"

#include "problem/source.hpp"
#include "solutions/regex.hpp"

namespace wordeq::explain {
namespace {

constexpr std::size_t longest_formula = 600;
constexpr std::size_t items_at_each_end = 80;
constexpr std::size_t longest_name = 200;
constexpr std::size_t most_minimised_states = 200;
constexpr std::size_t most_named_ranks = 30;
constexpr std::string_view reduced_words = "the reduced words";

/// It stands for whatever is left out. The certificate's variables move up by one to make room.
constexpr Unknown ellipsis(Unknown::Kind::length, 0);

Integer read_integer(const Json& json) {
  if (!json.is_string()) {
    return json.get<std::int64_t>();
  }
  const std::string digits = json;
  return digits.starts_with('-') ? -Integer::from_decimal(digits.substr(1))
                                 : Integer::from_decimal(digits);
}

bool is_weq_name(const std::string& name) {
  return !name.empty() && is_capital(name[0]) &&
         std::all_of(name.begin() + 1, name.end(), is_digit);
}

/// Brackets keep a name such as `a = b` from being read as a formula.
std::string shown_name(const std::string& name, const std::string& variable) {
  if (name.size() > longest_name) {
    return "⟨" + clipped(visible(name), longest_name) + " " + variable + "⟩";
  }
  const auto is_plain = [](char c) {
    return is_small(c) || is_capital(c) || is_digit(c) || c == '_' || c < 0;
  };
  const bool is_bare = !name.empty() && !is_digit(name[0]) && std::ranges::all_of(name, is_plain);
  return is_bare ? visible(name) : "⟨" + visible(name) + "⟩";
}

Automaton read_automaton(const Json& json) {
  Automaton automaton{std::vector<Transitions>(json.at("edges").size() + 1), {0}, json.at("final")};
  for (const Json& edge : json.at("edges")) {
    automaton.transitions.at(edge.at(0)).push_back({edge.at(1), edge.at(2), edge.at(3)});
  }
  std::ranges::for_each(automaton.transitions, coalesce);
  sort_unique(automaton.accepting);
  return trimmed(automaton);
}

}  // namespace

Powers Powers::of(const Json& owner) {
  return {[&owner](std::size_t index) -> const Json& { return owner.at("powers").at(index); }};
}

Vocabulary::Vocabulary(const Transcript& transcript, const Stop& stop)
    : transcript_(transcript),
      workspace_(Store(), stop),
      computed_{[&transcript](std::size_t index) -> const Json& {
        return transcript.powers.at(index);
      }} {}

void Vocabulary::start(const Json& question) {
  using enum Declaration::Role;
  problem_ = {};
  booleans_.clear();
  results_.clear();
  for (const Json& each : question.at("variables")) {
    const std::string name = each.at("name");
    problem_.declarations.push_back({shown_name(name, each.at("variable")),
                                     unknown(each.at("variable")),
                                     name.starts_with('|') ? helper
                                     : each.at("boolean")  ? boolean
                                                           : plain});
  }
  read_group(question);
  notation_.emplace(problem_, workspace_, true);
  notation_->declare(ellipsis, "...");
  for (auto& [name, variable, role] : problem_.declarations) {
    const bool is_word = variable.is(Unknown::Kind::length);
    if (role == helper) {
      name = notation_->new_name(is_word ? "H" : "h");
      notation_->declare(variable, name);
    } else if (role == boolean) {
      booleans_.insert(variable);
    } else if (is_word && !is_weq_name(name)) {
      notation_->quote_all_letters();
    }
  }
  name_results(question);
}

void Vocabulary::name_results(const Json& question) {
  for (const Json& call : question.at("calls")) {
    if (const Unknown result = unknown(call.at("result")); results_.insert(result).second) {
      notation_->declare(result, notation_->new_name(result.is(Unknown::Kind::length) ? "R" : "r"));
    }
  }
}

/// The languages of reduced words are everywhere in a group, and their expressions are unreadable.
void Vocabulary::read_group(const Json& question) {
  const std::u32string generators = codes_of(word(question.at("generators")));
  if (generators.empty()) {
    return;
  }
  problem_.formula.emplace().group = Group{generators, transcript_.universals};
  Involution involution;
  for (const Json& pair : question.at("involution")) {
    involution.pair(word(pair)[0].index(), word(pair)[1].index());
  }
  std::vector<std::string> names;
  for (std::size_t rank = 1; rank <= std::min(generators.size(), most_named_ranks); ++rank) {
    names.push_back(weq_letters(Word{Symbol::letter(generators[rank - 1])}, problem_.group()));
    const Automaton reduced = involution.reduced_words(generators.substr(0, rank));
    known_languages_[*store().languages().minimal(reduced, SIZE_MAX, budget())] =
        std::string(reduced_words) +
        (rank < generators.size() ? " over " + joined(names, " ") : "");
  }
}

Unknown Vocabulary::unknown(const std::string& variable) {
  // Nine digits are more than an Unknown has room for.
  constexpr std::size_t large = std::size_t{1} << 28U;
  std::size_t index = std::stoul(variable.substr(1)) + 1;
  if (index >= large) {
    index = large + large_numbers_.emplace(index, large_numbers_.size()).first->second;
  }
  using enum Unknown::Kind;
  return {variable[0] == 'X' ? length : variable[0] == 'n' ? exponent : integer, index};
}

Term Vocabulary::term(const Json& json) try {
  if (!json.is_object()) {
    return read_integer(json);
  }
  Term::Entries entries;
  Integer constant;
  for (const auto& [monomial, coefficient] : json.items()) {
    Term product = read_integer(coefficient);
    for (std::size_t from = 0; monomial != "1" && from < monomial.size();) {
      const std::size_t to = std::min(monomial.find('*', from), monomial.size());
      product = store().multiply(product, unknown(monomial.substr(from, to - from)));
      from = to + 1;
    }
    entries.insert(entries.end(), product.entries().begin(), product.entries().end());
    constant += product.constant;
  }
  return Term::sum(std::move(entries), constant);
} catch (const GaveUp&) {
  return ellipsis;
}

Constraint Vocabulary::constraint(const Json& json) {
  return {term(json.front()), json.contains("zero")};
}

Word Vocabulary::power(WordView base, const Term& exponent) try {
  return store().power(base, exponent);
} catch (const GaveUp&) {
  return {Symbol::of(ellipsis)};
}

Word Vocabulary::word(const Json& json, Powers& powers) {
  for (const Json& part : json) {
    if (part.contains("power")) {
      read_power(part.at("power"), powers);
    }
  }
  return read_items(json, powers);
}

/// Without recursion, since powers may be nested to any depth.
void Vocabulary::read_power(std::size_t index, Powers& powers) {
  std::set<std::size_t> missing;
  for (std::vector<std::size_t> pending{index}; !pending.empty();) {
    const std::size_t next = pending.back();
    pending.pop_back();
    if (powers.known.contains(next) || !missing.insert(next).second) {
      continue;
    }
    for (const Json& part : powers.entry(next).at("base")) {
      if (part.contains("power")) {
        pending.push_back(part.at("power"));
      }
    }
  }
  for (const std::size_t next : missing) {
    const Json& entry = powers.entry(next);
    powers.known[next] = power(read_items(entry.at("base"), powers), term(entry.at("exponent")));
  }
}

Word Vocabulary::read_items(const Json& json, const Powers& powers) {
  budget().spend(json.size());
  Word items;
  for (const Json& part : json) {
    if (part.is_string()) {
      for (const char character : part.get_ref<const std::string&>()) {
        items.push_back(Symbol::letter(character));
      }
    } else if (part.contains("letter")) {
      items.push_back(Symbol::letter(part.front().get<char32_t>()));
    } else if (part.contains("power")) {
      append(items, powers.known.at(part.front()));
    } else {
      const Symbol variable = Symbol::of(unknown(part.front()));
      items.push_back(part.contains("mirror") ? variable.mirrored() : variable);
    }
  }
  return items;
}

Unknowns Vocabulary::unknowns(const Json& goal) {
  Goal read;
  for (const char* list : {"equations", "disequations"}) {
    for (const Json& sides : goal.at(list)) {
      read.equations.push_back({word(sides[0]), word(sides[1])});
    }
  }
  for (const Json& each : goal.at("memberships")) {
    read.memberships.push_back({word(each.at("word"))});
  }
  for (const Json& value : goal.at("values")) {
    read.memberships.push_back({word(value)});
  }
  for (const Json& each : goal.at("constraints")) {
    read.constraints.push_back(constraint(each));
  }
  return read.unknowns(store());
}

std::string Vocabulary::fitted(std::string text) {
  text = clipped(std::move(text), longest_formula);
  has_cut_short_ = has_cut_short_ || text.find("...") != std::string::npos;
  return text;
}

/// Rules work at both ends of a word, so its middle is what goes.
std::string Vocabulary::text(WordView word) {
  if (word.size() <= 2 * items_at_each_end) {
    return fitted(notation_->text(word));
  }
  const std::string front = notation_->text(word.first(items_at_each_end));
  return fitted(front + " ... " + notation_->text(word.last(items_at_each_end)));
}

std::string Vocabulary::text(const Term& term) {
  return fitted(notation_->text(term));
}

std::string Vocabulary::text(const Constraint& constraint) {
  return fitted(notation_->text(constraint));
}

std::string Vocabulary::describe(const Json& json) {
  const auto named = [&](const Text& size) {
    // Languages outlive a question, and no variable's name has braces.
    std::string name = "{L" + std::to_string(glossary_.size() + 1) + "}";
    glossary_.push_back(
        say("{} is a regular language that is too large to write: {}.", {name, size}));
    return name;
  };
  if (json.is_null()) {
    return named("its automaton is left out");
  }
  const Automaton read = read_automaton(json);
  const std::optional<Language> minimal =
      store().languages().minimal(read, most_minimised_states, budget());
  if (!minimal) {
    return named(say("an automaton for it has {}", {counted(read.size(), "state")}));
  }
  std::string& known = known_languages_[*minimal];
  if (known.empty()) {
    std::optional<std::string> regex =
        *minimal == Language::none ? "{}" : notation_->regex(*minimal);
    // The checker's automaton follows the user's expression, which may be the shorter one.
    if (*minimal != Language::none && problem_.group() == nullptr) {
      if (const auto own = regex_of(read); own && (!regex || own->size() + 2 < regex->size())) {
        regex = "/" + *own + "/";
      }
    }
    known = regex ? *regex
                  : named(say("its minimal automaton has {}",
                              {counted(store().languages().automaton(*minimal).size(), "state")}));
  }
  return known;
}

std::string Vocabulary::automaton(const Json& json) {
  std::string& known = automata_[&json];
  if (known.empty()) {
    known = describe(json);
  }
  return known;
}

std::string Vocabulary::membership(const Json& json, bool is_negated) {
  const std::string member = text(word(json.at("word")));
  const std::string set = language(json.at("language"));
  if (set.starts_with(reduced_words)) {
    return member + (is_negated ? " is not reduced" : " is reduced") +
           set.substr(reduced_words.size());
  }
  return member + (is_negated ? " not in " : " in ") + set;
}

std::string Vocabulary::atom(std::string_view list, const Json& json, bool is_negated) {
  if (list == "memberships") {
    return membership(json, is_negated);
  }
  if (list != "constraints") {
    const std::string left = text(word(json[0]));
    return left + ((list == "equations") != is_negated ? " = " : " != ") + text(word(json[1]));
  }
  const Constraint read = constraint(json);
  if (is_negated && !read.is_equality) {
    return text(Constraint{-read.term - 1});
  }
  return is_negated ? "not (" + text(read) + ")" : text(read);
}

bool Vocabulary::is_trivial(std::string_view list, const Json& json) {
  if (list != "constraints") {
    return false;
  }
  const auto [value, is_equality] = constraint(json);
  return is_equality ? value.is_zero() : value.is_constant() && value.constant >= 0;
}

std::vector<std::string> Vocabulary::atoms(const Json& goal) {
  if (goal.is_null()) {
    return {fitted("... (too large to show)")};
  }
  std::vector<std::string> texts;
  std::size_t count = 0;
  for (const char* list : atom_lists) {
    for (const Json& each : goal.at(list)) {
      if (++count > most_shown_atoms || is_trivial(list, each)) {
        continue;
      }
      if (std::string text = atom(list, each); std::ranges::count(texts, text) == 0) {
        texts.push_back(std::move(text));
      }
    }
  }
  if (count > most_shown_atoms) {
    texts.push_back(fitted("... (" + std::to_string(count - most_shown_atoms) + " more)"));
  }
  return texts.empty() ? std::vector<std::string>{"true"} : texts;
}

std::string Vocabulary::substitution(const Record& record) {
  const Json sides = record.read();
  if (sides.is_null()) {
    return fitted("... := ...");
  }
  const std::string variable = text(word(sides[0]));
  return variable + " := " + text(word(sides[1]));
}

}  // namespace wordeq::explain
