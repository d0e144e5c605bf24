#include "automata/expressions.hpp"

#include <algorithm>

namespace wordeq {
namespace {

constexpr std::int64_t farthest = 1 << 24;

}  // namespace

Expressions::Expressions() {
  intern({Kind::none});
  intern({Kind::empty_word});
  intern({Kind::range, 0, last_code_point});
  intern({Kind::repetition, bound_number(0), bound_number(std::nullopt), {Language::any_letter}});
}

Language Expressions::intern(Node node) {
  Hash hash = mix(static_cast<Hash>(node.kind), (Hash{node.first} << 32U) + node.last);
  for (const Language operand : node.operands) {
    hash = mix(hash, static_cast<Hash>(operand));
  }
  hash >>= 32U;
  std::size_t place = hash & (slots_.size() - 1);
  for (; slots_[place] != 0; place = (place + 1) & (slots_.size() - 1)) {
    const Language language{static_cast<std::uint32_t>(slots_[place]) - 1};
    if (slots_[place] >> 32U != hash) {
      continue;
    }
    if (const Node& known = (*this)[language];
        known.kind == node.kind && known.first == node.first && known.last == node.last &&
        known.operands == node.operands) {
      return language;
    }
  }
  measure(node);
  nodes_.push_back(std::move(node));
  slots_[place] = (hash << 32U) + nodes_.size();
  if (2 * nodes_.size() > slots_.size()) {
    grow_slots();
  }
  return static_cast<Language>(nodes_.size() - 1);
}

void Expressions::grow_slots() {
  std::vector<Hash> larger(2 * slots_.size());
  for (const Hash slot : slots_) {
    std::size_t place = (slot >> 32U) & (larger.size() - 1);
    for (; slot != 0 && larger[place] != 0; place = (place + 1) & (larger.size() - 1)) {
    }
    larger[place] |= slot;
  }
  slots_ = std::move(larger);
}

void Expressions::measure(Node& node) const {
  std::int64_t sum = 0;
  std::int64_t least = farthest;
  node.is_blind = node.kind == Kind::range ? node.last - node.first == last_code_point
                                           : node.kind < Kind::state;
  node.has_placeholders = node.kind == Kind::placeholder || has_placeholders(node.operands);
  for (const Language operand : node.operands) {
    node.is_blind = node.is_blind && is_blind(operand);
    sum += distance(operand);
    least = std::min<std::int64_t>(least, distance(operand));
  }
  std::int64_t guess = sum;  // It is 0 exactly for a language with the empty word.
  if (node.kind == Kind::none || node.kind == Kind::range || node.kind == Kind::placeholder) {
    guess = 1;
  } else if (node.kind == Kind::either) {
    guess = least;
  } else if (node.kind == Kind::repetition) {
    guess = sum * *std::min<Integer>(*bounds_[node.first], farthest).to_small();
  } else if (node.kind == Kind::complement) {
    guess = sum == 0 ? 1 : 0;
  } else if (node.kind == Kind::state) {
    const auto& [automaton, end] = automata_[node.first];
    guess = (end ? *end == node.last : automaton->accepts_at(node.last)) ? 0 : 1;
  }
  node.distance = static_cast<std::uint32_t>(std::min(guess, farthest));
}

std::uint32_t Expressions::bound_number(const std::optional<Integer>& bound) {
  const auto [entry, is_new] = bound_numbers_.try_emplace(bound, bounds_.size());
  if (is_new) {
    bounds_.push_back(bound);
  }
  return entry->second;
}

Language Expressions::range(char32_t first, char32_t last) {
  const std::size_t known = nodes_.size();
  const Language language = first > last ? Language::none : intern({Kind::range, first, last});
  if (nodes_.size() > known) {
    borders_.insert({first, last + 1});
  }
  return language;
}

Language Expressions::concatenation(Language first, Language second) {
  if (has_placeholders(first) || has_placeholders(second)) {
    return intern({Kind::concatenation, 0, 0, {first, second}});
  }
  if (first == Language::none || second == Language::empty_word) {
    return first;
  }
  if (second == Language::none || first == Language::empty_word) {
    return second;
  }
  if ((first == Language::all && has_empty_word(second)) ||
      (second == Language::all && has_empty_word(first))) {
    return Language::all;
  }
  return intern({Kind::concatenation, 0, 0, {first, second}});
}

Language Expressions::repetition(Language body, Integer least, const std::optional<Integer>& most) {
  if (has_placeholders(body)) {
    return intern({Kind::repetition, bound_number(least), bound_number(most), {body}});
  }
  if (most && *most < least) {
    return Language::none;
  }
  if (has_empty_word(body)) {
    least = 0;
  }
  if (most == 0 || body == Language::empty_word || body == Language::none) {
    return least.is_zero() ? Language::empty_word : Language::none;
  }
  if (body == Language::all || (most == 1 && (least == 1 || has_empty_word(body)))) {
    return body;
  }
  return intern({Kind::repetition, bound_number(least), bound_number(most), {body}});
}

std::vector<Language> Expressions::flattened(Kind kind, std::span<const Language> operands,
                                             Language neutral) const {
  std::vector<Language> flat;
  flat.reserve(operands.size());
  for (const Language operand : operands) {
    if (const Node& node = (*this)[operand]; node.kind == kind) {
      flat.insert(flat.end(), node.operands.begin(), node.operands.end());
    } else if (operand != neutral) {
      flat.push_back(operand);
    }
  }
  std::sort(flat.begin(), flat.end());
  flat.erase(std::unique(flat.begin(), flat.end()), flat.end());
  return flat;
}

Language Expressions::either(std::span<const Language> operands) {
  std::vector<Language> flat = flattened(Kind::either, operands, Language::none);
  if (flat.size() < 2) {
    return flat.empty() ? Language::none : flat.front();
  }
  return std::ranges::binary_search(flat, Language::all) && !has_placeholders(flat)
             ? Language::all
             : intern({Kind::either, 0, 0, std::move(flat)});
}

Language Expressions::either(const States& targets) {
  std::vector<Language> operands;
  operands.reserve(targets.size());
  for (const State target : targets) {
    operands.push_back(static_cast<Language>(target));
  }
  return either(operands);
}

Language Expressions::intersection(std::span<const Language> operands) {
  std::vector<Language> flat = flattened(Kind::intersection, operands, Language::all);
  if (flat.size() < 2) {
    return flat.empty() ? Language::all : flat.front();
  }
  if (has_placeholders(flat)) {
    return intern({Kind::intersection, 0, 0, std::move(flat)});
  }
  const auto denies_others = [&](Language operand) {
    if ((*this)[operand].kind != Kind::complement) {
      return false;
    }
    const std::vector<Language>& denied = (*this)[operand].operands;
    const Node& inner = (*this)[denied.front()];
    return std::ranges::includes(flat, inner.kind == Kind::intersection ? inner.operands : denied);
  };
  if (flat.front() == Language::none || std::ranges::any_of(flat, denies_others)) {
    return Language::none;
  }
  if (flat.front() == Language::empty_word) {
    const auto allows = [&](Language operand) { return has_empty_word(operand); };
    return std::ranges::all_of(flat, allows) ? Language::empty_word : Language::none;
  }
  return intern({Kind::intersection, 0, 0, std::move(flat)});
}

Language Expressions::complement(Language language) {
  if (language == Language::none || language == Language::all) {
    return language == Language::none ? Language::all : Language::none;
  }
  const Node& node = (*this)[language];
  return node.kind == Kind::complement ? node.operands.front()
                                       : intern({Kind::complement, 0, 0, {language}});
}

Language Expressions::of_state(const Automaton& automaton, State state, std::optional<State> end) {
  const auto [entry, is_new] = automaton_numbers_.try_emplace({&automaton, end}, automata_.size());
  if (is_new) {
    automata_.push_back(entry->first);
  }
  return intern({Kind::state, entry->second, state});
}

/// The operands whose derivatives make up the node's.
std::span<const Language> Expressions::needed_by(const Node& node) const {
  const bool is_first_only = node.kind == Kind::concatenation && !has_empty_word(node.operands[0]);
  return std::span(node.operands).first(is_first_only ? 1 : node.operands.size());
}

const Transitions& Expressions::derivatives(Language language, Budget& budget) {
  for (std::vector<Language> pending; !(*this)[language].derivatives;) {
    Node& node = nodes_[std::size_t(pending.empty() ? language : pending.back())];
    const std::size_t before = pending.size();
    for (const Language operand : needed_by(node)) {
      if (!(*this)[operand].derivatives) {
        pending.push_back(operand);
      }
    }
    if (pending.size() > before) {
      continue;
    }
    if (!node.derivatives) {
      Transitions found = derive(node, budget);
      budget.spend(20 + 15 * found.size());
      std::erase_if(found, [](const Transition& each) { return each.target == 0; });
      coalesce(found);
      node.derivatives = std::move(found);
    }
    pending.resize(std::max<std::size_t>(before, 1) - 1);
  }
  return *(*this)[language].derivatives;
}

Transitions Expressions::followed_by(Language first, Language rest) {
  Transitions found = *(*this)[first].derivatives;
  for (Transition& each : found) {
    each.target = State(concatenation(Language{each.target}, rest));
  }
  return found;
}

Transitions Expressions::derive(const Node& node, Budget& budget) {
  Transitions found;
  const auto add_those_of = [&](std::span<const Language> operands) {
    for (const Language operand : operands) {
      const Transitions& more = *(*this)[operand].derivatives;
      found.insert(found.end(), more.begin(), more.end());
    }
  };
  switch (node.kind) {
    case Kind::placeholder:
      throw GaveUp("a regular expression with a parameter was used where none is supported");
    case Kind::range:
      return {{node.first, node.last, State(Language::empty_word)}};
    case Kind::concatenation:
      found = followed_by(node.operands[0], node.operands[1]);
      add_those_of(needed_by(node).subspan(1));
      return found;
    case Kind::repetition: {
      const Integer least = std::max<Integer>(*bounds_[node.first] - 1, 0);
      const auto most = bounds_[node.last] ? std::optional(*bounds_[node.last] - 1) : std::nullopt;
      return followed_by(node.operands[0], repetition(node.operands[0], least, most));
    }
    case Kind::intersection:
      return derive_intersection(node, budget);
    case Kind::complement:
      for_each_piece(*(*this)[node.operands[0]].derivatives,
                     [&](char32_t first, char32_t last, const States& targets) {
                       budget.spend(2 * targets.size());
                       found.push_back({first, last, State(complement(either(targets)))});
                     });
      return found;
    case Kind::state:
      found = automata_[node.first].first->transitions[node.last];
      for (Transition& each : found) {
        each.target = State(intern({Kind::state, node.first, each.target}));
      }
      return found;
    default:
      add_those_of(node.operands);
      return found;
  }
}

/// Chooses a derivative of each operand in every way that leaves a common letter.
Transitions Expressions::derive_intersection(const Node& node, Budget& budget) {
  struct Choice {
    char32_t first;
    char32_t last;
    std::size_t next;
  };
  Transitions found;
  std::vector<Language> targets(node.operands.size());
  for (std::vector<Choice> choices{{0, last_code_point, 0}}; !choices.empty();) {
    const std::size_t depth = choices.size() - 1;
    const Transitions& offered = *(*this)[node.operands[depth]].derivatives;
    Choice& choice = choices.back();
    if (choice.next == offered.size() || offered[choice.next].first > choice.last) {
      budget.spend(1 + choice.next / 2);
      choices.pop_back();
      continue;
    }
    const Transition& taken = offered[choice.next++];
    const Choice inner{std::max(choice.first, taken.first), std::min(choice.last, taken.last), 0};
    targets[depth] = Language{taken.target};
    if (inner.first <= inner.last && depth + 1 < targets.size()) {
      choices.push_back(inner);
    } else if (inner.first <= inner.last) {
      found.push_back({inner.first, inner.last, State(intersection(targets))});
    }
  }
  return found;
}

Transitions Expressions::disjoint_derivatives(Language language, Budget& budget) {
  Transitions found;
  for_each_piece(derivatives(language, budget),
                 [&](char32_t first, char32_t last, const States& targets) {
                   budget.spend(4 + 3 * targets.size());
                   if (!targets.empty()) {
                     found.push_back({first, last, State(either(targets))});
                   }
                 });
  return found;
}

Language Expressions::derivative(Language language, char32_t letter, Budget& budget) {
  // The derivatives of a union are not kept: along a word, most unions come up only once.
  const Node& node = (*this)[language];
  States targets;
  for (const Language operand :
       node.kind == Kind::either ? node.operands : std::span<const Language>(&language, 1)) {
    const Transitions& all = derivatives(operand, budget);
    budget.spend(4 + all.size() / 2);
    for (const auto& [first, last, target] : all) {
      if (first <= letter && letter <= last) {
        targets.push_back(target);
      }
    }
  }
  return either(targets);
}

}  // namespace wordeq
