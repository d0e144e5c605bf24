// Tries to get a false claim past the checker. It changes the claim where the checker has just
// rejected it, and goes on from each change that leaves it well formed. So it is a crude search for
// a proof, in which parts of other proofs are the moves.
#pragma once

#include <regex>

#include "check.hpp"
#include "trust/random_rules.hpp"

class Forger {
 public:
  explicit Forger(Random& random) : random_(random), rules_(random) {}

  /// Keeps the parts of a claim, to splice them into others.
  void learn(const Draft& part, const std::string& key = "") {
    std::vector<Draft>& known = parts_[key];
    if (known.size() < 200) {
      known.push_back(part);
    } else {
      known[random_.place_in(known.size())] = part;
    }
    if (part.is_structured()) {
      for (const auto& entry : part.items()) {
        learn(entry.value(), key_of(part, entry.key(), key));
      }
    }
  }

  /// A certificate that verifies, or nothing. It differs from the claim, but not in the `kept`
  /// keys, nor in having `shorter`.
  std::string attack(const std::string& problem, const Draft& claim, int tries,
                     const std::vector<std::string>& kept = {"answer"}) {
    Draft current = claim;
    Draft next = claim;
    std::string rejection;
    for (int i = 1; i <= tries; ++i, ++tried) {
      std::string certificate =
          R"({"format":"wordeq-certificate","version":1,"claims":[)" + next.dump() + "]}";
      const checker::Verdict verdict =
          checker::check({"problem", problem}, {"c", certificate}, {}, false, false, 1U << 22U);
      if (verdict.status == checker::Status::verified) {
        return certificate;
      }
      const std::string& line = verdict.lines.back();
      const bool is_well_formed =
          line.find(": expected") == std::string::npos && !line.ends_with("is missing");
      well_formed += is_well_formed ? 1 : 0;
      if (i == 1 || is_well_formed) {
        current = next;
        rejection = line;
      }
      next = changed(i % 60 == 0 ? claim : current, rejection, kept);
      next = next == current ? changed(claim, "", kept) : next;
    }
    return "";
  }

  long tried = 0;
  long well_formed = 0;  ///< those that were rejected for what they say

 private:
  struct Place {
    Draft* value;
    std::string key;
  };

  /// The elements of an array go by its key, with a mark.
  static std::string key_of(const Draft& whole, const std::string& key, const std::string& outer) {
    return whole.is_array() ? outer + "[]" : key;
  }

  static void list_places(const Place& whole, std::vector<Place>& places) {
    places.push_back(whole);
    if (whole.value->is_structured()) {
      for (const auto& entry : whole.value->items()) {
        list_places({&entry.value(), key_of(*whole.value, entry.key(), whole.key)}, places);
      }
    }
  }

  /// The places from the claim down to the one that a rejection names.
  static std::vector<Place> path_of(Draft& claim, const std::string& rejection) {
    static const std::regex separators(R"([.\[\]]+)");
    const std::string start = "rejected: claims[0].";
    std::vector<Place> path{{&claim, ""}};
    if (!rejection.starts_with(start)) {
      return path;
    }
    const auto end = std::find(rejection.begin() + std::ssize(start), rejection.end(), ':');
    for (std::sregex_token_iterator
             name(rejection.begin() + std::ssize(start), end, separators, -1),
         last;
         name != last; ++name) {
      const Draft::json_pointer step("/" + name->str());
      Draft& whole = *path.back().value;
      if (!whole.contains(step)) {
        break;
      }
      path.push_back({&whole[step], key_of(whole, name->str(), path.back().key)});
    }
    return path;
  }

  Draft changed(const Draft& claim, const std::string& rejection,
                const std::vector<std::string>& kept) {
    Draft result = claim;
    const std::vector<Place> path = path_of(result, rejection);
    if (!mend(path, rejection)) {
      std::vector<Place> places;
      const int up = random_.one_of({0, 0, 1, 1, 2, 100});
      list_places(path[std::max(0, int(path.size()) - 1 - up)], places);
      change(random_.one_in(3) ? places[0] : places[random_.place_in(places.size())]);
    }
    for (const std::string& key : kept) {
      result[key] = claim[key];
    }
    return claim.contains("shorter") && !result.contains("shorter") ? claim : result;
  }

  /// Gives a node as many cases as its rule has, or a node without a parent a false goal.
  bool mend(const std::vector<Place>& path, const std::string& rejection) {
    if (path.back().key != "nodes[]" || !path.back().value->is_object()) {
      return false;
    }
    Draft& node = *path.back().value;
    if (rejection.ends_with("not a case of an earlier node")) {
      node = Draft::parse(
          R"({"goal":{"constraints":[{"zero":1}]},"rule":"arithmetic","proof":[[[1,"constraint",0]]]})");
      return true;
    }
    const std::size_t said = rejection.find("the rule has ");
    if (said == std::string::npos) {
      return false;
    }
    Draft& nodes = *path[path.size() - 2].value;
    std::vector<Draft> cases = node.value("cases", Draft::array());
    const std::size_t had = cases.size();
    cases.resize(std::min(std::stoul(rejection.substr(said + 13)), 20UL));
    for (std::size_t i = had; i < cases.size(); ++i) {
      cases[i] = nodes.size() + i - had;
    }
    node["cases"] = cases;
    for (std::size_t i = had; i < cases.size(); ++i) {
      nodes.push_back(leaf());
    }
    return true;
  }

  Draft leaf() {
    Draft made =
        rules_.application(random_.one_of({"clash", "clash", "arithmetic", "same", "regular"}));
    if (random_.one_in(3)) {
      made = {{"rule", "link"}, {"to", random_.between(0, 2)}};
    }
    if (random_.one_in(2)) {
      made["steps"] = Draft::array({rules_.application("cancel")});
    }
    return made;
  }

  Draft application() {
    static const std::vector<Draft> witnesses = RandomRules::witnesses();
    Draft made = rules_.application();
    made["proofs"] = Draft::array({witnesses[random_.place_in(witnesses.size())], witnesses[0]});
    return made;
  }

  void change(const Place& place) {
    Draft& value = *place.value;
    const std::vector<Draft>& known = parts_[place.key];
    if (!known.empty() && random_.one_in(3)) {
      value = known[random_.place_in(known.size())];
    } else if ((place.key == "nodes[]" || place.key == "steps[]") && random_.one_in(2)) {
      change_rule(value, place.key == "nodes[]");
    } else if (value.is_number_integer()) {
      const auto number = value.get<long>();
      value = random_.one_of({number + 1, number - 1, -number, 0L, 1L, 2L});
    } else if (value.is_boolean()) {
      value = !value.get<bool>();
    } else if (value.is_string()) {
      std::string text = value;
      value = text.empty()
                  ? "a"
                  : text.replace(text.size() - 1, random_.between(0, 1), random_.text("ab012", 1));
    } else if (value.is_structured() && !value.empty()) {
      change_members(value);
    }
  }

  void change_rule(Draft& value, bool is_node) {
    if (is_node && value.contains("steps") && value["steps"].is_array() && random_.one_in(2)) {
      value["steps"].push_back(application());
    } else {
      value = is_node && random_.one_in(2) ? leaf() : application();
    }
  }

  void change_members(Draft& whole) {
    const auto member = [&] {
      return std::next(whole.begin(), std::ptrdiff_t(random_.place_in(whole.size())));
    };
    const auto first = member();
    if (whole.is_object() || random_.one_in(3)) {
      whole.erase(first);
    } else if (const auto second = member(); random_.one_in(2)) {
      std::swap(*first, *second);
    } else {
      whole.insert(first, Draft(*second));
    }
  }

  Random& random_;
  RandomRules rules_;
  std::map<std::string, std::vector<Draft>> parts_;
};
