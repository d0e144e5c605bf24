// Random goals, and random applications of the rules for words, in the certificate's notation. Most
// applications break a side condition, and many do so narrowly.
#pragma once

#include <functional>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/random.hpp"

using Draft = nlohmann::json;

class RandomRules {
 public:
  explicit RandomRules(Random& random) : random_(random) {}

  /// For each rule its arguments. `?` marks an optional one, and after `=` comes what it holds, if
  /// its name does not say. `atom` is one of the three indices.
  static const std::map<std::string, std::string>& signatures() {
    static const std::map<std::string, std::string> all{
        {"cancel", "atom"},
        {"clash", "equation end"},
        {"define", "equation side nonempty=truth?"},
        {"substitute", "equations sides=equations"},
        {"erase", "variable"},
        {"cut", "equation left=size right=size"},
        {"name", "equation side from size"},
        {"replace", "atom side from size by=equation"},
        {"divide", "variable term"},
        {"levi", "equation side end size"},
        {"overlap", "equation side end"},
        {"period", "equation side end size root"},
        {"regroup", "atom side at size root into=exponents"},
        {"rotate", "atom side at size end"},
        {"rewrite", "atom side from size into=linear"},
        {"absent", "atom side from size"},
        {"prefixes", "equation side progressions"},
        {"pop", "variable end letter? block=truth? pair?"},
        {"compress",
         "into=letter pair? letter? lengths=exponents others=exponents? progression? "
         "mirrored=truth?"},
        {"rename", "ranges mirrored=truth?"},
        {"pair", "first=letter count=size"},
        {"letters", "equations letters=text"},
        {"pattern", "equations pattern=text nonempty=variables?"},
        {"same", "disequation=equation"},
        {"differ", "disequation=equation"},
        {"commute", "disequation=equation"},
        {"regular", "atom side from size languages ignoring=equations?"},
        {"lengths", "membership=equation progressions"},
        {"unfold", "variable prefix=text suffix=text root=text?"},
        {"mirror", "membership=equation language"},
        {"fold", "equation"},
        {"single", "variable equation?"},
        {"expose", "windows"},
        {"arithmetic", "proof"},
        {"split", "term"},
        {"derive", "constraint"},
        {"assign", "variable=number term"},
        {"shift", "variable=number term"},
        {"drop",
         "equations? disequations=equations? memberships=equations? constraints=equations?"}};
    return all;
  }

  Draft application(const std::string& rule) {
    Draft made{{"rule", rule}};
    std::istringstream entries(signatures().at(rule));
    for (std::string entry; entries >> entry;) {
      if (entry.ends_with('?') && (entry.pop_back(), random_.one_in(2))) {
        continue;
      }
      const std::string key = entry == "atom" ? atom() : entry.substr(0, entry.find('='));
      made[key] = argument(entry == "atom" ? "equation" : entry.substr(entry.find('=') + 1));
    }
    return made;
  }

  Draft application() {
    return application(
        std::next(signatures().begin(), std::ptrdiff_t(random_.place_in(signatures().size())))
            ->first);
  }

  /// A stated goal, together with the `powers` and `automata` that it and the rules refer to.
  Draft goal() {
    const std::string symbols = random_.one_of(
        {"abXY", "abX", "aXY01", "abX012", "abX2345", "abXxY", "aXx2", "abcXYZ", "ab0123"});
    Draft made{{"powers", powers()}, {"automata", list(4, 4, [&] { return automaton(); })}};
    made["equations"] = list(0, 2, [&] { return sides(symbols); });
    made["disequations"] = list(-2, 1, [&] { return sides(symbols); });
    made["memberships"] = list(-1, 3, [&] {
      const std::string member = random_.one_in(4) ? text(symbols, 0, 3) : text("XXY", 1, 1);
      return Draft{{"word", word(member)}, {"language", argument("language")}};
    });
    made["constraints"] = list(-1, 2, [&] { return argument("constraint"); });
    return made;
  }

  /// Short witnesses, of which one often proves a true side condition.
  static std::vector<Draft> witnesses() {
    const Draft fact{1, "fact", 0};
    std::vector<Draft> all{
        Draft::array({Draft::array({fact})}), Draft::parse(R"([[[-1,"fact",0]]])"),
        Draft::parse(R"([[[1,"fact",0]],[[1,"fact",1]],[[1,"fact",2],[1,"fact",3]]])")};
    for (int i = 0; i < 8; ++i) {
      const Draft premise{i % 2 == 0 ? 1 : -1, i % 4 < 2 ? "constraint" : "length", i / 4};
      all.push_back(Draft::array({Draft::array({fact, premise})}));
    }
    return all;
  }

 private:
  Draft list(int fewest, int most, const std::function<Draft()>& element) {
    Draft made = Draft::array();
    for (int count = random_.between(fewest, most); count > 0; --count) {
      made.push_back(element());
    }
    return made;
  }

  std::string text(const std::string& symbols, int fewest, int most) {
    return random_.text(symbols, random_.between(fewest, most));
  }

  /// X, Y and Z are variables, x is ~X, and a digit is a power.
  static Draft word(const std::string& symbols) {
    Draft made = Draft::array();
    for (const char c : symbols) {
      if (c <= '9') {
        made.push_back({{"power", c - '0'}});
      } else if (c <= 'Z') {
        made.push_back({{"variable", "X" + std::to_string(c - 'X')}});
      } else {
        made.push_back(c == 'x' ? Draft{{"mirror", "X0"}} : Draft(std::string{c}));
      }
    }
    return made;
  }

  Draft sides(const std::string& symbols) {
    const std::string left = text(symbols, 1, 4);
    const std::string run = text(symbols.find('0') == std::string::npos ? "ab" : "a012", 1, 3);
    const std::vector<std::array<std::string, 2>> forms{
        {left, random_.shuffled(left)},
        {left, text(symbols, 0, 4)},
        {text("XY", 1, 1), text(symbols, 0, 3)},
        {"X" + random_.shuffled(run), run + "X"},
        {"X" + text(symbols, 0, 3), run + text(symbols, 0, 2)},
        {"X", symbols.find('x') == std::string::npos ? left : "x"}};
    const auto& [first, second] = forms[random_.place_in(forms.size())];
    return Draft::array({word(first), word(second)});
  }

  Draft exponent() {
    return Draft::parse(
        random_.one_of({R"({"n0":1})", R"({"n0":1})", R"({"n1":1})", R"({"n0":1,"1":1})",
                        R"({"n0":1,"1":-1})", R"({"n0":1,"n1":1})", R"({"n0":2})", R"({"k0":1})",
                        R"({"X0":1})", "0", "1", "1", "2", "2", "3"}));
  }

  Draft powers() {
    Draft made = Draft::array();
    for (const std::string& base :
         std::vector<std::string>{"a", "a", "ab", "ba", text("abX0", 1, 2), text("ab2", 1, 2)}) {
      made.push_back({{"base", word(base)}, {"exponent", exponent()}});
    }
    return made;
  }

  Draft term() {
    Draft made{{"1", random_.between(-2, 2)}};
    for (int count = random_.between(0, 2); count > 0; --count) {
      made[random_.one_of({"X0", "X0", "X1", "X3", "n0", "n0", "n1", "k0", "n0*n1"})] =
          random_.one_of({1, 1, -1, -1, 2, -2});
    }
    return made;
  }

  /// Half of them say little more than which letters a word may start and end with.
  Draft automaton() {
    const auto edge = [&](int from, int to, int most) {
      const int first = random_.between('a', 'c');
      return Draft{from, first, std::min(first + random_.between(0, most), int{'c'}), to};
    };
    if (random_.one_in(2)) {
      const Draft edges{edge(0, 1, 1), Draft{1, 'a', 'c', 1}, edge(1, 2, 1), edge(0, 2, 0)};
      return {{"edges", edges}, {"final", random_.one_in(3) ? Draft{0, 2} : Draft::array({2})}};
    }
    const auto state = [&] { return random_.between(0, 2); };
    const auto any_edge = [&] {
      const int from = state();
      return edge(from, state(), 1);
    };
    return {{"edges", list(2, 4, any_edge)}, {"final", list(1, 2, state)}};
  }

  std::string atom() {
    return random_.one_of({"equation", "equation", "disequation", "membership"});
  }

  Draft window() {
    const std::string kind = atom();
    const Draft start = random_.one_in(2) ? Draft(random_.between(0, 1)) : term();
    const auto cell = [&] { return random_.one_in(3) ? Draft() : argument("from"); };
    const auto side = [&] {
      return Draft{{"start", random_.one_in(4) ? term() : start}, {"items", list(1, 2, cell)}};
    };
    const int count = kind == "membership" ? 1 : 2;
    return {{kind, argument("equation")}, {"sides", list(count, count, side)}};
  }

  Draft witness(int depth) {
    const auto summand = [&] {
      return Draft{random_.one_in(6) ? term() : Draft(random_.one_of({1, 1, -1, 2})),
                   random_.one_of({"constraint", "length", "fact"}), argument("equation")};
    };
    Draft lines = list(1, 2, [&] { return list(1, 2, summand); });
    if (depth > 0 && random_.one_in(8)) {
      lines.push_back({{"split", term()}, {"low", witness(0)}, {"high", witness(0)}});
    }
    return lines;
  }

  Draft argument(const std::string& kind) {
    const auto number = [this](int low, int high) -> std::function<Draft()> {
      return [=, this] { return random_.between(low, high); };
    };
    const auto each = [this](int fewest, int most, const char* element) -> std::function<Draft()> {
      return [=, this] { return list(fewest, most, [&] { return argument(element); }); };
    };
    if (kinds_.empty()) {
      kinds_ = {{"equation", [this] { return random_.one_in(3) ? 1 : 0; }},
                {"equations", each(1, 2, "equation")},
                {"side", number(0, 1)},
                {"from", [this] { return std::max(0, random_.between(-1, 3)); }},
                {"size",
                 [this] {
                   return random_.one_of({0, 1, 1, 1, 2, 2, 3});
                 }},
                {"end",
                 [this] {
                   return random_.one_of({"front", "back"});
                 }},
                {"truth", [] { return true; }},
                {"variable",
                 [this] {
                   return random_.one_of({"X0", "X0", "X1", "X3"});
                 }},
                {"variables", each(1, 2, "variable")},
                {"number",
                 [this] {
                   return random_.one_of({"n0", "n0", "n1", "k0", "X0"});
                 }},
                {"term", [this] { return term(); }},
                {"constraint",
                 [this] {
                   return Draft{{random_.one_in(3) ? "zero" : "nonnegative", term()}};
                 }},
                {"exponent", [this] { return random_.one_in(5) ? Draft() : exponent(); }},
                {"exponents", each(0, 2, "exponent")},
                {"root",
                 [this] {
                   return Draft{random_.between(0, 1), random_.between(1, 2)};
                 }},
                {"at", each(1, 2, "from")},
                {"letter", number('a', 'd')},
                {"text", [this] { return word(text("aabbc", 0, 3)); }},
                {"pair", [this] { return word(text("aabbc", 2, 2)); }},
                {"linear", [this] { return word(text("ab01235", 0, 3)); }},
                {"language", number(0, 3)},
                {"languages", each(0, 2, "language")},
                {"progression",
                 [this] {
                   return Draft{random_.between(0, 3), random_.between(0, 2)};
                 }},
                {"lengths",
                 [this] {
                   return Draft{random_.between(0, 2), random_.between(1, 3),
                                random_.one_in(2) ? Draft() : argument("size")};
                 }},
                {"progressions", each(0, 3, "lengths")},
                {"range",
                 [this] {
                   const int first = random_.between('a', 'd');
                   return Draft{first, first + (random_.one_in(4) ? 1 : 0), argument("letter")};
                 }},
                {"ranges", each(1, 3, "range")},
                {"window", [this] { return window(); }},
                {"windows", each(1, 2, "window")},
                {"proof", [this] { return witness(1); }}};
    }
    return kinds_.at(kind)();
  }

  Random& random_;
  std::map<std::string, std::function<Draft()>> kinds_;
};
