#include "explain/transcript.hpp"

namespace wordeq::explain {

const Json& optional_list(const Json& object, const char* key) {
  static const Json none = Json::array();
  return object.contains(key) ? object.at(key) : none;
}

Json Record::read() const {
  return Json::parse(text.begin(), text.end());
}

Transcript::Transcript(std::string output) : output_(std::move(output)) {
  for (std::string_view rest = output_; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    // A record is {"key":value}.
    if (const std::size_t colon = line.find(':'); line.starts_with('{') && line.ends_with('}')) {
      add(line.substr(2, colon - 3), {line.substr(colon + 1, line.size() - colon - 2)});
    } else {
      verdicts.emplace_back(line);
    }
  }
}

bool Transcript::is_open(std::size_t index) const {
  return index < workings.size() && claim(index).contains("answer") &&
         claim(index).at("answer") == "unknown" &&
         verdicts[index].find("the answer is not sat or unsat") != std::string::npos;
}

void Transcript::add(std::string_view key, Record record) {
  if (key == "goal") {
    workings.back().applications.push_back({record});
  } else if (key == "substitution") {
    workings.back().applications.back().substitutions.push_back(record);
  } else if (key == "sum") {
    workings.back().applications.back().sums.push_back(record);
  } else if (key == "edge") {
    workings.back().edges.push_back(record);
  } else if (key == "relators") {
    workings.back().relators.push_back(record);
  } else if (key == "question") {
    workings.push_back({record});
  } else if (key == "formula") {
    workings.back().formula = record;
  } else if (key == "universal") {
    universals.push_back(record.read());
  } else if (key == "certificate") {
    certificate_ = record.read();
  } else if (key == "power") {
    Json power = record.read();
    const std::size_t index = power.at("index");
    powers[index] = std::move(power);
  } else if (key == "language") {
    Json language = record.read();
    automata[language.at("index")] = std::move(language.at("automaton"));
  }
}

}  // namespace wordeq::explain
