#include "solutions/regex.hpp"

#include <map>
#include <sstream>

namespace wordeq {
namespace {

constexpr std::size_t most_eliminated_states = 64;
constexpr std::size_t longest_regex = 400;

struct Regex {
  /// What it is at the top, from the loosest to the tightest.
  enum class Level : std::uint8_t { choice, product, repetition, atom };

  std::string text;  ///< empty for the empty word
  Level level = Level::atom;

  std::string as(Level wanted) const { return level < wanted ? "(" + text + ")" : text; }
};

using Level = Regex::Level;

Regex then(const Regex& first, const Regex& second) {
  if (first.text.empty() || second.text.empty()) {
    return first.text.empty() ? second : first;
  }
  if (second.text == first.as(Level::atom) + "*") {
    return {first.as(Level::atom) + "+", Level::repetition};
  }
  return {first.as(Level::product) + second.as(Level::product), Level::product};
}

Regex either(const Regex& first, const Regex& second) {
  if (first.text.empty() == second.text.empty()) {
    return first.text == second.text ? first : Regex{first.text + "|" + second.text, Level::choice};
  }
  const Regex& other = first.text.empty() ? second : first;
  if (other.level == Level::repetition && other.text.ends_with('+')) {
    return {other.text.substr(0, other.text.size() - 1) + "*", Level::repetition};
  }
  return {other.as(Level::atom) + "?", Level::repetition};
}

std::string escaped(char32_t letter) {
  if (letter <= ' ' || letter > '~') {
    std::ostringstream text;
    text << "\\u{" << std::hex << static_cast<std::uint32_t>(letter) << "}";
    return text.str();
  }
  const auto character = static_cast<char>(letter);
  const bool is_special =
      std::string_view("\\/.[](){}|*+?^$-").find(character) != std::string::npos;
  return std::string(is_special ? "\\" : "") + character;
}

/// The ranges are ascending and do not touch.
Regex one_of(const Transitions& ranges) {
  const bool is_negated = ranges.front().first == 0 && ranges.back().last == last_code_point;
  if (ranges.size() == 1 && (is_negated || ranges[0].first == ranges[0].last)) {
    return {is_negated ? "." : escaped(ranges[0].first)};
  }
  std::string text = is_negated ? "[^" : "[";
  for (std::size_t i = is_negated ? 1 : 0; i < ranges.size(); ++i) {
    const char32_t first = is_negated ? ranges[i - 1].last + 1 : ranges[i].first;
    const char32_t last = is_negated ? ranges[i].first - 1 : ranges[i].last;
    text += escaped(first) + (last > first + 1 ? "-" : "") + (last > first ? escaped(last) : "");
  }
  return {text + "]"};
}

Regex each_of(const Transitions& ranges, const LetterSpelling& spell) {
  std::optional<Regex> all;
  for (const Transition& range : ranges) {
    for (char32_t letter = range.first; letter <= range.last; ++letter) {
      all = all ? either(*all, {spell(letter)}) : Regex{spell(letter)};
      if (all->text.size() > longest_regex) {
        return *all;  // It will not be used, and a range may have 10^5 letters.
      }
    }
  }
  return *all;
}

class Eliminator {
 public:
  Eliminator(const Automaton& automaton, const LetterSpelling& spell)
      : start_(static_cast<State>(automaton.size())), finish_(start_ + 1) {
    for (State state = 0; state < start_; ++state) {
      std::map<State, Transitions> by_target;
      for (const Transition& transition : automaton.transitions[state]) {
        by_target[transition.target].push_back(transition);
      }
      for (const auto& [target, ranges] : by_target) {
        add(state, target, spell ? each_of(ranges, spell) : one_of(ranges));
      }
    }
    for (const State state : automaton.initial) {
      add(start_, state, {});
    }
    for (const State state : automaton.accepting) {
      add(state, finish_, {});
    }
  }

  std::optional<std::string> run() {
    for (State state = start_; state-- > 0 && !is_too_long_;) {
      eliminate(state);
    }
    return is_too_long_ ? std::nullopt : std::optional(edges_.at({start_, finish_}).text);
  }

 private:
  void add(State from, State to, const Regex& regex) {
    const auto [entry, is_new] = edges_.try_emplace({from, to}, regex);
    entry->second = is_new ? regex : either(entry->second, regex);
    is_too_long_ = is_too_long_ || entry->second.text.size() > longest_regex;
  }

  void eliminate(State state) {
    Regex loop;
    if (const auto own = edges_.extract({state, state})) {
      loop = {own.mapped().as(Level::atom) + "*", Level::repetition};
    }
    std::vector<std::pair<State, Regex>> incoming;
    std::vector<std::pair<State, Regex>> outgoing;
    for (const auto& [ends, regex] : edges_) {
      if (ends.first == state || ends.second == state) {
        (ends.first == state ? outgoing : incoming)
            .emplace_back(ends.first + ends.second - state, regex);
      }
    }
    std::erase_if(edges_, [&](const auto& edge) {
      return edge.first.first == state || edge.first.second == state;
    });
    for (const auto& [from, before] : incoming) {
      for (const auto& [to, after] : outgoing) {
        add(from, to, then(then(before, loop), after));
      }
    }
  }

  State start_;
  State finish_;
  std::map<std::pair<State, State>, Regex> edges_;
  bool is_too_long_ = false;
};

}  // namespace

std::optional<std::string> regex_of(const Automaton& automaton, const LetterSpelling& spell) {
  return automaton.size() > most_eliminated_states ? std::nullopt
                                                   : Eliminator(automaton, spell).run();
}

}  // namespace wordeq
