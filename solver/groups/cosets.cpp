#include "groups/cosets.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "groups/parametric.hpp"
#include "words/comparison.hpp"
#include "words/free_group.hpp"

namespace wordeq {
namespace {

using parametric::Element;
using parametric::Text;

/// The checker repeats the work, and has its own limit.
constexpr std::uint64_t most_work_on_cosets = 60'000'000;
constexpr std::size_t longest_relator = 20'000;

/// The generators as bytes, with the variable as the last one.
class Alphabet {
 public:
  Alphabet(std::u32string_view generators, Unknown variable, const Store& store) : store_(store) {
    for (const char32_t generator : generators) {
      const Symbol letter = Symbol::letter(generator);
      symbols_.insert(symbols_.end(), {letter, store.partner(letter)});
    }
    symbols_.insert(symbols_.end(), {Symbol::of(variable), Symbol::of(variable).mirrored()});
  }

  char variable() const { return static_cast<char>(symbols_.size() - 2); }

  /// Reduced, with the variable as one more generator.
  Text text(WordView word) const {
    Text result;
    for (const Symbol symbol : word) {
      if (!symbol.is_power()) {
        const auto code = static_cast<char>(std::ranges::find(symbols_, symbol) - symbols_.begin());
        parametric::multiply(result, {&code, 1});
        continue;
      }
      const Text base = store_[symbol].exponent.is_zero() ? Text() : text(store_[symbol].base);
      for (Integer i; i < store_[symbol].exponent.constant; i += 1) {
        parametric::multiply(result, base);
      }
    }
    return result;
  }

  Word word(const Text& text) const {
    Word result;
    for (const char code : text) {
      result.push_back(symbols_[static_cast<unsigned char>(code)]);
    }
    return result;
  }

 private:
  const Store& store_;
  Word symbols_;
};

/// Whether the word has few symbols once it is spelled out, at little depth.
bool is_short(WordView word, const Store& store) {
  const Term length = store.length(word);
  Integer symbols = length.constant;
  for (const Term::Entry& entry : length.entries()) {
    symbols += entry.coefficient;
  }
  return symbols <= Integer::of_size(longest_relator) &&
         std::ranges::all_of(
             word, [&](Symbol symbol) { return !symbol.is_power() || store[symbol].height <= 64; });
}

/// An occurrence of the variable in a cyclic word, and the constant after it.
struct Occurrence {
  bool is_inverse;
  Text next;
};

using Relator = std::vector<Occurrence>;

/// The variable occurs in the text.
Relator cyclic_relator(parametric::TextView text, char variable) {
  const auto is_variable = [&](char code) { return (code & ~1) == variable; };
  Text cycle(text);
  const auto first = std::ranges::find_if(cycle, is_variable) - cycle.begin();
  std::rotate(cycle.begin(), cycle.begin() + first, cycle.end());
  Relator relator;
  for (const char code : cycle) {
    if (is_variable(code)) {
      relator.push_back({code != variable, {}});
    } else if (!relator.empty()) {
      relator.back().next += code;
    }
  }
  return relator;
}

parametric::TextView cyclic_core(parametric::TextView text) {
  while (text.size() > 1 && (text.front() ^ text.back()) == 1) {
    text = text.substr(1, text.size() - 2);
  }
  return text;
}

/// The reduced forms of the prefixes.
std::set<Text> prefixes_of(const Text& written) {
  std::set<Text> prefixes{Text()};
  Text prefix;
  for (const char& letter : written) {
    parametric::multiply(prefix, {&letter, 1});
    prefixes.insert(prefix);
  }
  return prefixes;
}

Text reduced(const Text& written) {
  Text result;
  for (const char& letter : written) {
    parametric::multiply(result, {&letter, 1});
  }
  return result;
}

class CosetFinder {
 public:
  CosetFinder(std::vector<Relator> relators, Budget& budget, std::uint64_t limit)
      : relators_(std::move(relators)), budget_(budget), limit_(limit) {}

  /// Elements with at most one power, which hold all solutions between them.
  std::optional<std::vector<Element>> run() {
    const Relator& relator = relators_.front();
    // Where the limit would be reached, nothing is gained by starting.
    std::uint64_t least_work = 0;
    for (const Occurrence& each : relator) {
      least_work += each.next.size() * each.next.size() * relator.size();
    }
    if (budget_.spent() + least_work > limit_) {
      return std::nullopt;
    }
    for (std::size_t i = 0; i < relator.size(); ++i) {
      const Occurrence& before = relator[(i + relator.size() - 1) % relator.size()];
      const Occurrence& own = relator[i];
      const bool is_after_inverse = relator[(i + 1) % relator.size()].is_inverse;
      if (own.is_inverse) {
        try_between(is_after_inverse, parametric::inverse(own.next),
                    parametric::inverse(before.next), before.is_inverse);
      } else {
        try_between(!before.is_inverse, before.next, own.next, !is_after_inverse);
      }
    }
    return is_late() ? std::nullopt : std::optional(std::move(found_));
  }

 private:
  bool is_late() const { return budget_.spent() > limit_; }

  /// The middle one cancels in X^s u X v X^t, where the flags say that s and t are 1.
  void try_between(bool s, const Text& u, const Text& v, bool t) {
    const Text not_u = parametric::inverse(u);
    const Text not_v = parametric::inverse(v);
    const Text g = !s ? u : t ? not_u + v : not_u + v + u;
    const Text h = !t ? v : s ? v + not_u : v + u + not_v;
    try_products(Element::centraliser(reduced(g), {1, 0}), g, h,
                 Element::centraliser(reduced(h), {0, 1}));
    if (s) {
      try_products({}, not_u, u, {});
    }
    if (t) {
      try_products({}, not_v, v, {});
    }
  }

  /// Tries `left g' ~h' right` for all prefixes g' of g and h' of h.
  void try_products(const Element& left, const Text& g, const Text& h, const Element& right) {
    if (!seen_.emplace(g, h, left.powers().size() + right.powers().size()).second) {
      return;
    }
    const std::set<Text> ends = prefixes_of(h);
    std::unordered_set<Text> middles;
    for (const Text& start : prefixes_of(g)) {
      for (auto end = ends.begin(); end != ends.end() && !is_late(); ++end) {
        budget_.spend(10);
        if (const Text middle = parametric::product(start, parametric::inverse(*end));
            middles.insert(middle).second) {
          Element candidate = left;
          candidate.multiply(middle);
          candidate.multiply(right);
          narrow(candidate);
        }
      }
    }
  }

  /// Finds all solutions among the candidate's values.
  void narrow(const Element& candidate) {
    if (is_late() || (candidate.powers().empty() && !tried_.insert(candidate.tail()).second)) {
      return;
    }
    const Element inverse = candidate.inverted();
    for (const Relator& relator : relators_) {
      Element value;
      for (const auto& [is_inverse, next] : relator) {
        budget_.spend(3 + 10 * candidate.powers().size() + (candidate.size() + next.size()) / 16);
        value.multiply(is_inverse ? inverse : candidate);
        value.multiply(next);
      }
      if (value.powers().empty() && value.tail().empty()) {
        continue;
      }
      budget_.spend(20 * value.powers().size());
      for (const parametric::Line& line : value.lines_of_zeros()) {
        budget_.spend(20);
        narrow(candidate.on(line));
      }
      return;
    }
    found_.push_back(candidate);
  }

  std::vector<Relator> relators_;
  Budget& budget_;
  std::uint64_t limit_;
  std::set<std::tuple<Text, Text, std::size_t>> seen_;
  std::unordered_set<Text> tried_;
  std::vector<Element> found_;
};

/// `before base^n after`, in texts.
struct Spelled {
  Text before;
  Text base;
  Text after;

  Text member() const { return parametric::product(before, after); }

  bool has(const Text& element) const {
    const Text rest = parametric::product(parametric::product(parametric::inverse(before), element),
                                          parametric::inverse(after));
    Text copies;
    while (!base.empty() && copies.size() < rest.size()) {
      copies += base;
    }
    return rest == copies || rest == parametric::inverse(copies);
  }

  /// Two elements determine a coset, as its base is no proper power.
  bool has(const Spelled& other) const {
    return has(other.member()) &&
           has(parametric::product(parametric::product(other.before, other.base), other.after));
  }
};

/// Moves n = 0 to a shortest element, and the base as far to the front as it goes.
Spelled tidied(const Element& element) {
  if (element.powers().empty()) {
    return {{}, {}, element.tail()};
  }
  // The centraliser has the base at the place where its line is nearest to 1.
  const auto& [before, base, form] = element.powers().front();
  const Text root =
      parametric::product(parametric::product(before, base), parametric::inverse(before));
  const Element::Power front = Element::centraliser(root, {1, 0}).powers().front();
  Spelled coset{front.before, front.base,
                parametric::product(parametric::inverse(front.before),
                                    parametric::product(before, element.tail()))};
  if (const Text back = parametric::inverse(coset.base); back < coset.base) {
    coset.base = back;
  }
  // Away from the few elements in which the base cancels, the lengths only grow.
  for (const Text& step : {coset.base, parametric::inverse(coset.base)}) {
    Spelled next = coset;
    for (std::size_t i = 0, most = 2 + coset.after.size() / step.size(); i < most; ++i) {
      next.after = parametric::product(step, next.after);
      coset = next.member().size() < coset.member().size() ? next : coset;
    }
  }
  return coset;
}

std::vector<Coset> without_repeats(const std::vector<Element>& found, const Alphabet& alphabet) {
  std::vector<Spelled> kept;
  for (const Element& element : found) {
    if (element.powers().size() > 1) {
      throw GaveUp("the solutions of an equation with one variable have two parameters");
    }
    const Spelled coset = tidied(element);
    if (std::ranges::none_of(kept, [&](const Spelled& each) { return each.has(coset); })) {
      std::erase_if(kept, [&](const Spelled& each) { return coset.has(each); });
      kept.push_back(coset);
    }
  }
  std::ranges::stable_sort(kept, {}, [](const Spelled& each) { return each.member().size(); });
  std::vector<Coset> cosets;
  cosets.reserve(kept.size());
  for (const auto& [before, base, after] : kept) {
    cosets.push_back({alphabet.word(before), alphabet.word(base), alphabet.word(after)});
  }
  return cosets;
}

}  // namespace

Step SolutionSet::rule(Workspace& workspace) const {
  FreeGroup free(workspace.store, workspace.budget);
  std::vector<Equation> listed;
  for (const Coset& coset : cosets) {
    Word root = coset.before;
    free.multiply(root, coset.base);
    free.multiply(root, free.inverse(coset.before));
    listed.push_back({std::move(root), member(coset, 0, workspace)});
  }
  return {"cosets", {{"used", used}, {"cosets", std::move(listed)}}, {}};
}

std::optional<SolutionSet> solve_for(Unknown variable, std::span<const Word> relators,
                                     std::u32string_view generators, Workspace& workspace,
                                     std::uint64_t limit) {
  const Store& store = workspace.store;
  const Alphabet alphabet(generators, variable, store);
  SolutionSet solutions;
  std::vector<Relator> spelled;
  bool is_false = false;
  bool is_mentioned = false;
  for (std::size_t i = 0; i < relators.size(); ++i) {
    Unknowns mentioned;
    store.collect(relators[i], mentioned);
    if (std::erase(mentioned, variable); !mentioned.empty() || !is_short(relators[i], store)) {
      continue;
    }
    solutions.used.push_back(i);
    is_mentioned = is_mentioned || !store.is_constant(relators[i]);
    const Text text = alphabet.text(relators[i]);
    workspace.budget.spend(20 + text.size());
    if (Relator relator = cyclic_relator(cyclic_core(text), alphabet.variable());
        !relator.empty()) {
      spelled.push_back(std::move(relator));
    } else {
      is_false = is_false || !text.empty();
    }
  }
  if (is_false || spelled.empty()) {
    return is_false && is_mentioned ? std::optional(std::move(solutions)) : std::nullopt;
  }
  limit = std::min(limit, workspace.budget.spent() + most_work_on_cosets);
  const auto found = CosetFinder(std::move(spelled), workspace.budget, limit).run();
  if (!found) {
    return std::nullopt;
  }
  solutions.cosets = without_repeats(*found, alphabet);
  return solutions;
}

Word member(const Coset& coset, const Integer& n, Workspace& workspace) {
  FreeGroup free(workspace.store, workspace.budget);
  Word element = coset.before;
  free.multiply(element, free.power(coset.base, n));
  free.multiply(element, coset.after);
  return element;
}

std::vector<Word> shortest_members(std::span<const Coset> cosets, std::size_t count,
                                   Workspace& workspace) {
  // Each entry is a length, a coset, and an n from which to go on away from 0.
  std::set<std::tuple<Integer, std::size_t, bool, Integer>> next;
  const auto offer = [&](std::size_t coset, const Integer& n) {
    next.emplace(workspace.store.constant_length(member(cosets[coset], n, workspace)), coset,
                 n.sign() < 0, n);
  };
  for (std::size_t i = 0; i < cosets.size(); ++i) {
    offer(i, 0);
    if (!cosets[i].base.empty()) {
      offer(i, -1);
    }
  }
  std::vector<Word> members;
  std::size_t first_as_long = 0;
  while (members.size() < count && !next.empty()) {
    const auto [length, coset, is_negative, n] = next.extract(next.begin()).value();
    if (!cosets[coset].base.empty()) {
      offer(coset, n + (is_negative ? -1 : 1));
    }
    if (!members.empty() && workspace.store.constant_length(members.back()) < length) {
      first_as_long = members.size();
    }
    const Word element = member(cosets[coset], n, workspace);
    if (std::ranges::none_of(std::span(members).subspan(first_as_long), [&](const Word& other) {
          return are_equal(element, other, workspace.store, workspace.budget);
        })) {
      members.push_back(element);
    }
  }
  return members;
}

}  // namespace wordeq
