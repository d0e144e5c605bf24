#include "boolean/components.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

namespace wordeq {
namespace {

constexpr std::size_t fewest_components = 24;

/// Calls `visit` with each word and term of a node or of a helper's definition.
template <typename Visit>
void visit_contents(Formula::Node& node, const Visit& visit) {
  if (auto* sides = std::get_if<Equation>(&node.atom)) {
    std::ranges::for_each(*sides, visit);
  } else if (auto* membership = std::get_if<Membership>(&node.atom)) {
    visit(membership->word);
  } else if (auto* constraint = std::get_if<Constraint>(&node.atom)) {
    visit(constraint->term);
  }
}

template <typename Visit>
void visit_contents(Helper& helper, const Visit& visit) {
  const auto visit_value = [&](Value& value) {
    if (Word* word = std::get_if<Word>(&value)) {
      visit(*word);
    } else if (Term* term = std::get_if<Term>(&value)) {
      visit(*term);
    }
  };
  if (auto* choice = std::get_if<Helper::Choice>(&helper.definition)) {
    visit_value(choice->then);
    visit_value(choice->otherwise);
  } else if (auto* call = std::get_if<Call>(&helper.definition)) {
    std::ranges::for_each(call->operands, visit_value);
  } else {
    visit(std::get<Helper::Quotient>(helper.definition).dividend);
  }
}

class Divider {
 public:
  Divider(const Problem& problem, const Store& store)
      : problem_(problem),
        store_(store),
        formula_(*problem.formula),
        helpers_(problem.definitions ? problem.definitions->helpers : std::vector<Helper>()),
        numbers_(formula_.nodes.size() + 1),
        sets_(numbers_.size() + helpers_.size()) {}

  std::deque<Component> run() {
    find_roots();
    connect();
    for (const Literal root : roots_) {
      places_.try_emplace(sets_.find_set(std::size_t(std::abs(root))), places_.size());
    }
    if (places_.size() < fewest_components) {
      return {};
    }
    while (components_.size() < places_.size()) {
      components_.push_back({{{}, {}, Formula()}, store_.sibling()});
    }
    deal_nodes();
    deal_assertions();
    deal_unknowns();
    for (Component& component : components_) {
      Problem& own = component.problem;
      Cube atoms = own.formula->assertions;
      std::erase_if(atoms, [&](Literal each) { return !own.formula->is_atom(each); });
      own.goal = own.formula->goal_of(atoms, store_.languages());
      if (!own.definitions && atoms.size() == own.formula->assertions.size()) {
        own.formula.reset();
      }
    }
    return std::move(components_);
  }

 private:
  /// Conjunctions that are asserted outright are taken apart, unless they define a helper.
  void find_roots() {
    std::vector<Literal> stated = formula_.assertions;
    for (const Helper& helper : helpers_) {
      for (const std::size_t place : helper.assertions) {
        numbers_[std::abs(formula_.assertions[place])] = 1;
        stated[place] = 0;
      }
    }
    std::erase(stated, 0);
    roots_ = formula_.conjuncts(std::move(stated));
    for (const Literal root : roots_) {
      numbers_[std::abs(root)] = 1;
    }
  }

  /// Marks the nodes below the roots, and joins them with their parts and unknowns.
  void connect() {
    const auto join = [&](std::size_t element, auto& holder, Unknowns unknowns) {
      visit_contents(holder, [&](const auto& each) { store_.collect(each, unknowns); });
      for (const Unknown unknown : unknowns) {
        sets_.union_set(element, holders_.try_emplace(unknown, element).first->second);
      }
    };
    for (std::size_t node = formula_.nodes.size(); node > 0; --node) {
      if (numbers_[node] == 0) {
        continue;
      }
      join(node, formula_.nodes[node - 1], {});
      for (const Literal part : formula_.nodes[node - 1].parts) {
        numbers_[std::abs(part)] = 1;
        sets_.union_set(node, std::size_t(std::abs(part)));
      }
    }
    for (std::size_t i = 0; i < helpers_.size(); ++i) {
      join(numbers_.size() + i, helpers_[i], {helpers_[i].unknown});
    }
  }

  /// A helper that no root mentions is a component without roots.
  Component& component_of(std::size_t element) {
    const auto [place, is_new] = places_.try_emplace(sets_.find_set(element), places_.size());
    if (is_new) {
      components_.push_back({{{}, {}, Formula()}, store_.sibling()});
    }
    return components_[place->second];
  }

  Literal renumbered(Literal literal) const {
    return literal > 0 ? numbers_[literal] : -numbers_[-literal];
  }

  void adopt(auto& holder, Component& component) {
    visit_contents(holder, [&]<typename Content>(Content& each) {
      if constexpr (std::is_same_v<Content, Word>) {
        each = component.store.adopt(each, store_, adopted_[&component]);
      }
    });
  }

  void deal_nodes() {
    for (std::size_t node = 1; node < numbers_.size(); ++node) {
      if (numbers_[node] != 0) {
        Component& component = component_of(node);
        std::vector<Formula::Node>& nodes = component.problem.formula->nodes;
        adopt(nodes.emplace_back(std::move(formula_.nodes[node - 1])), component);
        for (Literal& part : nodes.back().parts) {
          part = renumbered(part);
        }
        numbers_[node] = static_cast<Literal>(nodes.size());
      }
    }
  }

  void deal_assertions() {
    for (const Literal root : roots_) {
      Component& component = component_of(std::abs(root));
      component.roots.push_back(root);
      component.problem.formula->assertions.push_back(renumbered(root));
    }
    for (std::size_t i = 0; i < helpers_.size(); ++i) {
      Helper& helper = helpers_[i];
      Component& component = component_of(numbers_.size() + i);
      Problem& own = component.problem;
      adopt(helper, component);
      if (auto* choice = std::get_if<Helper::Choice>(&helper.definition)) {
        choice->condition = FormulaId{renumbered(static_cast<Literal>(choice->condition))};
      }
      for (std::size_t& place : helper.assertions) {
        own.formula->assertions.push_back(renumbered(formula_.assertions[place]));
        place = own.formula->assertions.size() - 1;
      }
      if (!own.definitions) {
        own.definitions = {
            {}, problem_.definitions->words_declared, problem_.definitions->integers_declared};
      }
      own.definitions->helpers.push_back(std::move(helper));
    }
  }

  void deal_unknowns() {
    for (const auto& [unknown, element] : holders_) {
      component_of(element).unknowns.push_back(unknown);
    }
    for (const Declaration& declaration : problem_.declarations) {
      if (const auto holder = holders_.find(declaration.unknown); holder != holders_.end()) {
        component_of(holder->second).problem.declarations.push_back(declaration);
      }
    }
  }

  const Problem& problem_;
  const Store& store_;
  Formula formula_;
  std::vector<Helper> helpers_;
  /// For each node below a root, its number in its component, or at first 1.
  std::vector<Literal> numbers_;
  /// The elements are the nodes by their numbers, and then the helpers.
  boost::disjoint_sets_with_storage<> sets_;
  Cube roots_;
  std::map<Unknown, std::size_t> holders_;     ///< an element that mentions the unknown
  std::map<std::size_t, std::size_t> places_;  ///< of the sets among the components
  std::deque<Component> components_;
  std::map<const Component*, std::map<Symbol, Symbol>> adopted_;
};

}  // namespace

std::deque<Component> independent_components(const Problem& problem, const Store& store) {
  const Formula& formula = *problem.formula;
  if (formula.group || !formula.focus.empty() || formula.nodes.size() < fewest_components) {
    return {};
  }
  return Divider(problem, store).run();
}

}  // namespace wordeq
