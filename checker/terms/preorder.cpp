// Each symbol has one arity, so a tree is determined by its symbols in preorder. One with a hole is
// determined by the two words before and after the hole.
#include "terms/problem.hpp"

namespace checker::terms {
namespace {

struct Spelling {
  Word front;  ///< up to the hole, or to the end
  std::optional<Word> back{};

  /// At most one of the two has a hole.
  void add(const Spelling& more) {
    append(back ? *back : front, more.front);
    back = back ? back : more.back;
  }

  /// This has a hole.
  Spelling around(const Spelling& inner) const {
    Spelling result{front};
    result.add(inner);
    result.add({back.value()});
    return result;
  }
};

/// If no symbol branches, then nothing follows a hole.
Spelling spelling_of(const Top& top, const std::map<Tree, Spelling>& known, bool has_branching,
                     Problem& problem) {
  const auto argument = [&](std::size_t i) -> const Spelling& {
    return known.at(top.arguments[i]);
  };
  if (top.is_symbol()) {
    Spelling result{{Item::letter(static_cast<std::uint32_t>('a' + top.index))}};
    for (const Tree each : top.arguments) {
      result.add(known.at(each));
    }
    return result;
  }
  if (top.is_variable()) {
    const Variable front = front_of(top.index);
    const Word back = has_branching ? Word{Item::of(after(front, 1))} : Word{};
    return top.head == Head::term ? Spelling{{Item::of(front)}}
                                  : Spelling{{Item::of(front)}, back}.around(argument(0));
  }
  if (top.head == Head::repeated) {
    const mpz_class& copies = problem.forest.exponents[top.index];
    return {problem.table.power(argument(0).front, copies),
            problem.table.power(argument(0).back.value(), copies)};
  }
  return top.head == Head::hole ? Spelling{{}, Word{}} : argument(0).around(argument(1));
}

}  // namespace

std::vector<Equation> in_preorder(const System& system, Problem& problem) {
  WordTable& table = problem.table;
  table.meter.charge(problem.arities.size());
  const bool has_branching = *std::max_element(problem.arities.begin(), problem.arities.end()) > 1;
  std::map<Tree, Spelling> known;
  for (const Tree tree : problem.forest.subterms(system)) {
    table.meter.charge(cost_of_note + 2 * cost_of_word);
    const auto [front, back] = spelling_of(problem.forest[tree], known, has_branching, problem);
    known[tree] = {table.named(front), back ? std::optional(table.named(*back)) : std::nullopt};
  }
  std::vector<Equation> equations;
  for (const auto& [left, right] : system) {
    equations.push_back({known.at(left).front, known.at(right).front});
  }
  return equations;
}

}  // namespace checker::terms
