#include "proof/certificate.hpp"

#include <nlohmann/json.hpp>

namespace wordeq {
namespace {

using Json = nlohmann::ordered_json;

/// Other JSON tools keep integers exact up to here.
constexpr std::int64_t largest_json_integer = (std::int64_t{1} << 53U) - 1;

/// Turns values into JSON, and lists the powers and automata that they mention.
class Encoder {
 public:
  explicit Encoder(const Store& store) : store_(store) {}

  Json encode(std::size_t number) const { return number; }
  Json encode(bool flag) const { return flag; }
  Json encode(const LetterRange& range) const {
    return std::array<std::uint32_t, 3>{range.first, range.last, range.to};
  }
  Json encode(const LetterImage& image) const { return image; }
  Json encode(End end) const { return end == End::front ? "front" : "back"; }
  Json encode(Unknown unknown) const { return name(unknown); }

  Json encode(const Integer& value) const {
    return abs(value) <= largest_json_integer ? Json(*value.to_small()) : Json(value.to_string());
  }

  Json encode(const Term& term) const {
    if (term.is_constant()) {
      return encode(term.constant);
    }
    Json::object_t sum;
    for (const auto& [unknown, coefficient] : term.entries()) {
      sum.emplace_back(name(unknown), encode(coefficient));
    }
    if (!term.constant.is_zero()) {
      sum.emplace_back("1", encode(term.constant));
    }
    return sum;
  }

  Json encode(const std::optional<Term>& piece) const { return piece ? encode(*piece) : Json(); }

  Json encode(const Constraint& constraint) const {
    Json json;
    json[constraint.is_equality ? "zero" : "nonnegative"] = encode(constraint.term);
    return json;
  }

  Json encode(const Renaming& renaming) {
    Json::object_t json;
    for (const auto& [unknown, image] : renaming) {
      if (image != Term(unknown)) {
        json.emplace_back(name(unknown), unknown.is_natural()
                                             ? encode(image.entries().front().unknown)
                                             : encode(image));
      }
    }
    return json;
  }

  Json encode(const Witness::Summand& summand) const {
    const auto& [multiplier, premise] = summand;
    if (premise.source == Premise::Source::natural) {
      return Json::array({encode(multiplier * Term(premise.unknown))});
    }
    constexpr std::array sources{"constraint", "length", "fact"};
    return Json::array(
        {encode(multiplier), sources.at(static_cast<std::size_t>(premise.source)), premise.index});
  }

  Json encode(const Witness& witness) {
    Json lines = encode(witness.lines);
    if (witness.split) {
      lines.push_back({{"split", encode(*witness.split)},
                       {"low", encode(witness.branches[0])},
                       {"high", encode(witness.branches[1])}});
    }
    return lines;
  }

  Json encode(const Word& word) {
    const auto is_new = [&](Symbol symbol) { return !places_.contains(symbol); };
    for (const Symbol symbol : store_.powers_in(word, is_new)) {
      const Power& power = store_[symbol];
      powers.push_back(
          Json{{"base", items(power.base)}, {"exponent", encode(power.exponent)}}.dump());
      places_.emplace(symbol, places_.size());
    }
    return items(word);
  }

  Json encode(const Equation& equation) {
    return Json::array({encode(equation[0]), encode(equation[1])});
  }

  Json encode(Language language) {
    const auto [entry, is_new] = automaton_places_.try_emplace(language, automata.size());
    if (is_new) {
      const Automaton& automaton = store_.languages().automaton(language);
      Json edges = Json::array();
      for (State state = 0; state < automaton.size(); ++state) {
        for (const auto& [first, last, target] : automaton.transitions[state]) {
          edges.push_back(std::array<std::uint32_t, 4>{state, first, last, target});
        }
      }
      automata.push_back(Json{{"final", automaton.accepting}, {"edges", std::move(edges)}}.dump());
    }
    return entry->second;
  }

  Json encode(const Membership& membership) {
    return {{"word", encode(membership.word)}, {"language", encode(membership.language)}};
  }

  Json encode(const Instance& instance) {
    Json arguments = Json::array();
    for (const Value& argument : instance.arguments) {
      const Word* word = std::get_if<Word>(&argument);
      const Term* term = std::get_if<Term>(&argument);
      arguments.push_back(word != nullptr   ? encode(*word)
                          : term != nullptr ? encode(*term)
                                            : encode(std::get<Language>(argument)));
    }
    return {{"fact", instance.fact}, {"arguments", std::move(arguments)}};
  }

  Json encode(const Window& window) const {
    Json sides = Json::array();
    for (const auto& [start, indices] : window.sides) {
      Json list = Json::array();
      for (const std::optional<std::size_t> index : indices) {
        list.push_back(index ? Json(*index) : Json());
      }
      sides.push_back({{"start", encode(start)}, {"items", std::move(list)}});
    }
    return {{window.atom.key(), window.atom.index}, {"sides", std::move(sides)}};
  }

  Json encode(const Progression& progression) const {
    const auto& [first, step, steps] = progression;
    return Json::array({first, step, steps ? Json(*steps) : Json()});
  }

  Json encode(const Goal& goal) {
    Json json{{"equations", encode(goal.equations)}, {"constraints", encode(goal.constraints)}};
    if (!goal.is_plain()) {
      json["disequations"] = encode(goal.disequations);
      json["memberships"] = encode(goal.memberships);
    }
    return json;
  }

  template <typename Element>
  Json encode(const std::vector<Element>& elements) {
    Json list = Json::array();
    for (const Element& element : elements) {
      list.push_back(encode(element));
    }
    return list;
  }

  Json encode(const Step& step) {
    Json::object_t json;
    json.reserve(step.arguments.size() + 4);
    json.emplace_back("rule", step.rule);
    for (const auto& [key, argument] : step.arguments) {
      Json value = std::visit([&](const auto& each) { return encode(each); }, argument);
      const bool is_optional = key == "renaming" || key == "nonempty" || step.rule == "drop";
      if (!is_optional || !value.empty()) {
        json.emplace_back(key, std::move(value));
      }
    }
    if (!step.proofs.empty()) {
      json.emplace_back("proofs", encode(step.proofs));
    }
    return json;
  }

  Json encode(const Refutation::Node& node) {
    Json json = encode(node.steps.back());
    if (node.target) {
      json["to"] = *node.target;
    }
    if (!node.cases.empty()) {
      json["cases"] = node.cases;
    }
    auto& members = json.get_ref<Json::object_t&>();
    Json::object_t opening;
    opening.reserve(members.size() + 2);
    if (node.stated) {
      opening.emplace_back("goal", encode(*node.stated));
    }
    for (const Step& step : std::span(node.steps).first(node.steps.size() - 1)) {
      opening["steps"].push_back(encode(step));
    }
    for (auto& [key, value] : members) {
      opening.emplace_back(key, std::move(value));
    }
    return opening;
  }

  std::vector<std::string> powers;
  std::vector<std::string> automata;

 private:
  std::string name(Unknown unknown) const {
    if (!unknown.is(Unknown::Kind::product)) {
      return std::string_view("Xnk")[static_cast<std::size_t>(unknown.kind())] +
             std::to_string(unknown.index());
    }
    std::string product;
    for (const Unknown factor : store_.factors(unknown)) {
      product += (product.empty() ? "" : "*") + name(factor);
    }
    return product;
  }

  Json items(const Word& word) const {
    Json list = Json::array();
    for (const Symbol symbol : word) {
      if (symbol.is_power()) {
        list.push_back({{"power", places_.at(symbol)}});
      } else if (symbol.is_variable()) {
        list.push_back({{symbol.is_mirrored() ? "mirror" : "variable", name(symbol.variable())}});
      } else if (symbol.index() < ' ' || symbol.index() > '~') {
        list.push_back({{"letter", symbol.index()}});
      } else {
        if (list.empty() || !list.back().is_string()) {
          list.push_back("");
        }
        list.back().get_ref<std::string&>() += static_cast<char>(symbol.index());
      }
    }
    return list;
  }

  const Store& store_;
  std::map<Symbol, std::size_t> places_;
  std::map<Language, std::size_t> automaton_places_;
};

/// One entry a line, which keeps a certificate readable and makes it easy to compare.
std::string lines_between(char open, std::span<const std::string> entries, char close) {
  std::string text(1, open);
  for (const std::string& entry : entries) {
    text += &entry == entries.data() ? "\n" : ",\n";
    text += entry;
  }
  return std::move(text) + (entries.empty() ? "" : "\n") + close;
}

constexpr std::string_view unsat_opening = R"({"answer":"unsat",)";

/// The members of a claim that list what `body` mentions, and then the body and the closing brace.
std::string rest_of_claim(const Encoder& encoder, const std::string& body) {
  const std::string automata =
      encoder.automata.empty() ? ""
                               : R"("automata":)" + lines_between('[', encoder.automata, ']') + ",";
  return R"("powers":)" + lines_between('[', encoder.powers, ']') + "," + automata + body + "}";
}

std::string claim(const std::string& answer, const Encoder& encoder, const std::string& body) {
  return R"({"answer":")" + answer + R"(",)" + rest_of_claim(encoder, body);
}

/// `word_of` and `number_of` give the value of an unknown.
template <typename WordOf, typename NumberOf>
std::vector<std::string> values_of(const Problem& problem, Encoder& encoder, const WordOf& word_of,
                                   const NumberOf& number_of) {
  std::vector<std::string> values;
  for (const auto& [name, unknown, role] : problem.declarations) {
    Json value;
    if (unknown.is(Unknown::Kind::length)) {
      value = encoder.encode(word_of(unknown));
    } else if (const Term number = number_of(unknown); role == Declaration::Role::boolean) {
      value = number.is_constant() ? number.constant >= 1 : number.has_sign(1);
    } else {
      value = encoder.encode(number);
    }
    values.push_back(Json(name).dump() + ":" + value.dump());
  }
  return values;
}

std::vector<std::string> values_of(const Problem& problem, const Solution& solution,
                                   Encoder& encoder, Workspace& workspace) {
  Store& store = workspace.store;
  const auto word_of = [&](Unknown variable) {
    workspace.budget.spend(1);
    return solution.evaluate(Word{Symbol::of(variable)}, store);
  };
  return values_of(problem, encoder, word_of,
                   [&](Unknown unknown) { return solution.evaluate(Term(unknown), store); });
}

std::string members_of(const Refutation& refutation, Encoder& encoder, Budget& budget) {
  std::vector<std::string> nodes;
  for (const Refutation::Node& node : refutation.nodes) {
    budget.spend(1);
    nodes.push_back(encoder.encode(node).dump());
  }
  return R"("nodes":)" + lines_between('[', nodes, ']');
}

std::string members_of(std::span<const Lemma> lemmas, std::span<const Resolvent> resolution) {
  std::vector<std::string> proved;
  for (const auto& [literals, claim] : lemmas) {
    proved.push_back(R"({"literals":)" + Json(literals).dump() + R"(,"refutation":)" + claim + "}");
  }
  std::vector<std::string> steps;
  for (const auto& [clause, hints] : resolution) {
    steps.push_back(Json{{"clause", clause}, {"hints", hints}}.dump());
  }
  return R"("lemmas":)" + lines_between('[', proved, ']') + R"(,"resolution":)" +
         lines_between('[', steps, ']');
}

std::string members_of(const Graphs& graphs, Encoder& encoder, Budget& budget) {
  if (const Step* rule = std::get_if<Step>(&graphs)) {
    return R"("relators":)" + encoder.encode(*rule).dump();
  }
  const auto* resolution = std::get_if<Resolution>(&graphs);
  return resolution != nullptr ? members_of(resolution->lemmas, resolution->steps)
                               : members_of(std::get<Refutation>(graphs), encoder, budget);
}

}  // namespace

std::string sat_claim(const Problem& problem, const Solution& solution, Workspace& workspace) {
  Encoder encoder(workspace.store);
  const std::vector<std::string> values = values_of(problem, solution, encoder, workspace);
  return claim("sat", encoder, R"("values":)" + lines_between('{', values, '}'));
}

std::string unsat_claim(const Refutation& refutation, Workspace& workspace) {
  Encoder encoder(workspace.store);
  return claim("unsat", encoder, members_of(refutation, encoder, workspace.budget));
}

std::string unsat_claim(std::span<const Lemma> lemmas, std::span<const Resolvent> resolution) {
  return std::string(unsat_opening) + members_of(lemmas, resolution) + "}";
}

std::string unsat_claim(std::span<const Instance> instances, const Resolution& resolution,
                        const Store& store) {
  Encoder encoder(store);
  std::vector<std::string> entries;
  for (const Instance& instance : instances) {
    entries.push_back(encoder.encode(instance).dump());
  }
  return claim("unsat", encoder,
               R"("instances":)" + lines_between('[', entries, ']') + "," +
                   members_of(resolution.lemmas, resolution.steps));
}

std::string unsat_claim(const Step& on_relators, const Store& store) {
  return std::string(unsat_opening) + R"("relators":)" + Encoder(store).encode(on_relators).dump() +
         "}";
}

std::string split_claim(Unknown parameter, std::u32string_view letters,
                        std::span<const std::string> cases) {
  std::string claim = R"({"answer":"unsat","parameter":"X)" + std::to_string(parameter.index()) +
                      R"(","letters":)" +
                      Json(std::vector<std::uint32_t>(letters.begin(), letters.end())).dump() +
                      R"(,"cases":[)";
  for (const std::string& each : cases) {
    claim += (&each == cases.data() ? "\n" : ",\n") + each;
  }
  return claim + "]}";
}

std::string shortest_claim(std::string sat, const std::string& shorter) {
  sat.pop_back();
  return std::move(sat) + R"(,"shorter":)" + shorter + "}";
}

std::string none_claim(const std::string& unsat) {
  return R"({"answer":"none",)" + unsat.substr(unsat_opening.size());
}

std::string finite_claim(const Problem& problem, std::span<const Solution> solutions,
                         const Graphs& graphs, Workspace& workspace) {
  Encoder encoder(workspace.store);
  std::vector<std::string> listed;
  for (const Solution& solution : solutions) {
    std::string text = lines_between('{', values_of(problem, solution, encoder, workspace), '}');
    std::erase(text, '\n');
    listed.push_back(std::move(text));
  }
  return claim("finite", encoder,
               R"("solutions":)" + lines_between('[', listed, ']') + "," +
                   members_of(graphs, encoder, workspace.budget));
}

std::string infinite_claim(const Problem& problem, const Pump& pump, const Graphs& graphs,
                           Workspace& workspace) {
  Encoder encoder(workspace.store);
  const std::vector<std::string> family = values_of(
      problem, encoder,
      [&](Unknown variable) {
        return pump.words.contains(variable) ? pump.words.at(variable) : Word();
      },
      [&](Unknown unknown) {
        return pump.numbers.contains(unknown) ? pump.numbers.at(unknown) : Term();
      });
  return claim("infinite", encoder,
               R"("family":)" + lines_between('{', family, '}') + "," +
                   members_of(graphs, encoder, workspace.budget));
}

std::string graph_of_lemma(const Refutation& graph, Workspace& workspace) {
  Encoder encoder(workspace.store);
  return "{" + rest_of_claim(encoder, members_of(graph, encoder, workspace.budget));
}

std::string unknown_claim() {
  return R"({"answer":"unknown"})";
}

std::string certificate_of(std::span<const std::string> claims) {
  return R"({"format":"wordeq-certificate","version":1,"claims":)" +
         lines_between('[', claims, ']') + "}\n";
}

}  // namespace wordeq
