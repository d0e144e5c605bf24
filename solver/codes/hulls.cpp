#include "codes/hulls.hpp"

#include <algorithm>
#include <unordered_map>

namespace wordeq::codes {
namespace {

/// Sardinas and Patterson's graph. Of two factorisations that start differently, one is ahead by a
/// remainder. An edge adds a word to the other one.
class Remainders {
 public:
  struct Node {
    std::string_view text;
    /// On a shortest way here: the node before and the word added, or else the two first words.
    std::optional<std::size_t> parent;
    std::string_view added;
    std::string_view first_ahead{};
    std::vector<std::size_t> sources{};
    std::size_t degree = 0;
  };

  /// None of the words is empty.
  Remainders(const Words& words, Budget& budget) : words_(words), budget_(budget) {
    for (const std::string& word : words) {
      sizes_.insert(word.size());
    }
    for (const std::string_view word : words) {
      for (const std::string_view prefix : prefixes_of(word.substr(0, word.size() - 1))) {
        reach({word.substr(prefix.size()), std::nullopt, prefix, word});
      }
    }
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      add_edges(i);
    }
  }

  const Node& operator[](std::size_t node) const { return nodes_[node]; }
  std::optional<std::size_t> find(std::string_view text) const {
    const auto entry = places_.find(text);
    return entry == places_.end() ? std::nullopt : std::optional(entry->second);
  }

  /// The words of the set that the text starts with, the shortest first.
  std::vector<std::string_view> prefixes_of(std::string_view text) const {
    std::vector<std::string_view> found;
    for (auto size = sizes_.begin(); size != sizes_.end() && *size <= text.size(); ++size) {
      budget_.spend(10 + *size / 16);
      if (words_.contains(text.substr(0, *size))) {
        found.push_back(text.substr(0, *size));
      }
    }
    return found;
  }

  /// For each node, whether the hull must have it, given that it has what leads there: the two
  /// factorisations can end together, or can go on for ever, or anything.
  std::vector<bool> forced(Hull hull) const {
    std::vector<bool> is_forced(nodes_.size(), hull != Hull::free);
    std::vector<std::size_t> pending;
    std::vector<std::size_t> degrees;
    for (const Node& node : nodes_) {
      const bool is_dead_end = node.degree == 0 && !node.text.empty();
      if ((hull == Hull::free && node.text.empty()) || (hull == Hull::omega && is_dead_end)) {
        pending.push_back(degrees.size());
      }
      degrees.push_back(hull == Hull::free ? 1 : node.degree);
    }
    while (!pending.empty()) {
      const std::size_t node = pending.back();
      pending.pop_back();
      is_forced[node] = hull == Hull::free;
      for (const std::size_t source : nodes_[node].sources) {
        if (degrees[source] > 0 && --degrees[source] == 0) {
          pending.push_back(source);
        }
      }
    }
    return is_forced;
  }

 private:
  std::size_t reach(Node node) {
    budget_.spend(20 + node.text.size() / 8);
    const auto [entry, is_new] = places_.emplace(node.text, nodes_.size());
    if (is_new) {
      nodes_.push_back(std::move(node));
    }
    return entry->second;
  }

  void add_edges(std::size_t from) {
    const std::string_view text = nodes_[from].text;
    const auto add = [&](std::string_view rest, std::string_view word) {
      const std::size_t to = reach({rest, from, word});
      nodes_[to].sources.push_back(from);
      ++nodes_[from].degree;
    };
    for (const std::string_view prefix : prefixes_of(text)) {
      add(text.substr(prefix.size()), prefix);
    }
    for (auto word = words_.upper_bound(text);
         !text.empty() && word != words_.end() && word->starts_with(text); ++word) {
      add(std::string_view(*word).substr(text.size()), *word);
    }
  }

  const Words& words_;
  Budget& budget_;
  std::set<std::size_t> sizes_;
  std::vector<Node> nodes_;
  std::unordered_map<std::string_view, std::size_t> places_;
};

}  // namespace

std::optional<Factorisations> double_factorisation(const Words& words, Budget& budget) {
  if (words.contains("")) {
    return Factorisations{{{""}, {"", ""}}};
  }
  const Remainders graph(words, budget);
  std::vector<std::size_t> path;
  for (auto node = graph.find(""); node; node = graph[*node].parent) {
    path.push_back(*node);
  }
  if (path.empty()) {
    return std::nullopt;
  }
  Factorisations sides{{{std::string(graph[path.back()].first_ahead)}, {}}};
  std::array<std::size_t, 2> lengths{sides[0][0].size(), 0};
  for (auto node = path.rbegin(); node != path.rend(); ++node) {
    const std::size_t behind = lengths[0] < lengths[1] ? 0 : 1;
    lengths.at(behind) += sides.at(behind).emplace_back(graph[*node].added).size();
  }
  return sides;
}

/// If u = vw for words u and v of the set and a forced w, then w replaces u. The hull stays the
/// same, and the words get shorter until they are its base.
Words base_of(Hull hull, Words words, Budget& budget) {
  words.erase("");
  for (bool has_changed = true; has_changed;) {
    const Remainders graph(words, budget);
    const std::vector<bool> is_forced = graph.forced(hull);
    const auto forced_rest = [&](std::string_view text, std::size_t longest_prefix) {
      for (const std::string_view prefix : graph.prefixes_of(text.substr(0, longest_prefix))) {
        if (is_forced[*graph.find(text.substr(prefix.size()))]) {
          return text.substr(prefix.size());
        }
      }
      return text;
    };
    Words shorter;
    for (const std::string& word : words) {
      std::string_view rest = word;
      for (std::size_t before = 0; before != rest.size() && !rest.empty();) {
        before = rest.size();
        rest = forced_rest(rest, word.size() - 1);
      }
      shorter.emplace(rest);
    }
    shorter.erase("");
    has_changed = shorter != words;
    words = std::move(shorter);
  }
  return words;
}

}  // namespace wordeq::codes
