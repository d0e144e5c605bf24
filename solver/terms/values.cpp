#include "terms/values.hpp"

#include <set>

namespace wordeq::terms {
namespace {

constexpr std::size_t largest_spelled_value = 200;
constexpr std::size_t largest_spelled_part = 12;

class Printer {
 public:
  Printer(const Problem& problem, const Trees& values, Ground ground)
      : forest_(ground.forest),
        signature_(problem.signature),
        trees_(forest_.subtrees(values, ground.budget)) {
    for (const Variable& variable : problem.variables) {
      taken_.insert(variable.name);
    }
    for (const Tree tree : trees_) {
      Integer size = forest_[tree].kind == Kind::symbol ? 1 : 0;
      for (const Tree argument : forest_[tree].arguments) {
        size += Integer::of_size(size_of(argument));
      }
      size = forest_[tree].kind == Kind::power ? size * forest_.exponent(tree) : size;
      sizes_.push_back(*std::min(size, Integer::of_size(largest_spelled_value + 1)).to_small());
    }
  }

  std::string value(Tree tree) {
    return size_of(tree) <= largest_spelled_value ? spelled(tree, "_") : outermost(tree);
  }

  std::string definitions() {
    std::string lines;
    for (std::size_t done = 0; done < named_.size();) {
      const Tree tree = named_[done++];
      lines += names_.at(tree) + " = " + value(tree) + "\n";
    }
    return lines;
  }

 private:
  std::size_t size_of(Tree tree) const { return sizes_[place_of(tree, trees_)]; }

  template <typename Write>
  std::string application(const Node& node, const Write& write) {
    std::string text = signature_.names[node.index];
    for (std::size_t i = 0; i < node.arguments.size(); ++i) {
      text += (i == 0 ? "(" : ", ") + write(node.arguments[i]);
    }
    return text + (node.arguments.empty() ? "" : ")");
  }

  /// No part of a plug or a power is empty, so a small tree is not deep.
  std::string spelled(Tree tree, std::string hole) {
    const Node& node = forest_[tree];
    if (node.kind == Kind::symbol) {
      return application(node, [&](Tree argument) { return spelled(argument, hole); });
    }
    if (node.kind == Kind::plug) {
      return spelled(node.arguments[0], spelled(node.arguments[1], hole));
    }
    for (Integer i; node.kind == Kind::power && i < forest_.exponent(tree); i += 1) {
      hole = spelled(node.arguments[0], hole);
    }
    return hole;
  }

  std::string outermost(Tree tree) {
    const Node& node = forest_[tree];
    if (node.kind == Kind::symbol) {
      return application(node, [&](Tree argument) { return part(argument); });
    }
    const Tree context = node.kind == Kind::plug ? node.arguments[0] : tree;
    const std::string head =
        forest_[context].kind == Kind::power
            ? name(forest_[context].arguments[0]) + "^" + forest_.exponent(context).to_string()
            : name(context);
    return head + "(" + (node.kind == Kind::plug ? part(node.arguments[1]) : "_") + ")";
  }

  std::string part(Tree tree) {
    return size_of(tree) <= largest_spelled_part
               ? spelled(tree, "_")
               : name(tree) + (forest_[tree].has_hole ? "(_)" : "");
  }

  std::string name(Tree tree) {
    const auto [entry, is_new] = names_.try_emplace(tree);
    if (is_new) {
      do {
        entry->second = "T" + std::to_string(++names_tried_);
      } while (taken_.contains(entry->second));
      named_.push_back(tree);
    }
    return entry->second;
  }

  Forest& forest_;
  const Signature& signature_;
  Trees trees_;
  std::vector<std::size_t> sizes_;  ///< up to just above the largest that is spelled out
  std::set<std::string> taken_;
  std::map<Tree, std::string> names_;
  Trees named_;
  std::size_t names_tried_ = 0;
};

}  // namespace

Tree Values::of(Kind kind, std::uint32_t variable) const {
  const auto entry = values_.find({kind == Kind::term_variable, variable});
  if (entry != values_.end()) {
    return entry->second;
  }
  return kind == Kind::term_variable ? ground_.forest.symbol(ground_.signature.first_constant())
                                     : Tree::hole;
}

void Values::undo(const std::vector<Images>& changes) {
  Forest& forest = ground_.forest;
  for (auto change = changes.rbegin(); change != changes.rend(); ++change) {
    Trees images;
    for (const auto& entry : *change) {
      images.push_back(entry.second);
    }
    forest.rebuild(images, ground_.budget, [&](Tree tree, Trees arguments) {
      const Node& node = forest[tree];
      if (!node.is_variable()) {
        return forest.with_arguments(tree, std::move(arguments));
      }
      return forest.plug(of(node.kind, node.index), arguments.empty() ? Tree::hole : arguments[0]);
    });
    auto value = images.begin();
    for (const auto& [variable, image] : *change) {
      // Only `forget` puts a term variable for the one of its own number.
      const bool was_open =
          forest[image].kind == Kind::term_variable && forest[image].index == variable;
      set(forest[image].has_hole || was_open ? Kind::context_variable : Kind::term_variable,
          variable, *value++);
    }
  }
}

Trees Values::listed(const Problem& problem) const {
  Trees values;
  for (const Variable& variable : problem.variables) {
    values.push_back(of(variable.kind, static_cast<std::uint32_t>(values.size())));
  }
  return values;
}

/// Names have only letters, digits and `_`, so nothing needs escaping.
std::string claim_of(const Problem& problem, const Trees& values, Ground ground) {
  const Trees trees = ground.forest.subtrees(values, ground.budget);
  const auto number = [&](Tree tree) { return std::to_string(place_of(tree, trees)); };
  std::string claim = R"({"answer":"sat","trees":[)";
  for (const Tree tree : trees) {
    const auto& [kind, index, arguments, has_hole] = ground.forest[tree];
    claim += tree == trees.front() ? "\n{" : ",\n{";
    if (kind == Kind::hole) {
      claim += R"("hole":true)";
    } else if (kind == Kind::symbol) {
      claim += R"("symbol":")" + problem.signature.names[index] + R"(","arguments":[)";
      for (std::size_t i = 0; i < arguments.size(); ++i) {
        claim += (i == 0 ? "" : ",") + number(arguments[i]);
      }
      claim += "]";
    } else {
      claim += R"("context":)" + number(arguments[0]);
      claim += kind == Kind::plug
                   ? R"(,"argument":)" + number(arguments[1])
                   : R"(,"exponent":")" + ground.forest.exponent(tree).to_string() + "\"";
    }
    claim += "}";
  }
  claim += R"(],"values":{)";
  for (std::size_t i = 0; i < values.size(); ++i) {
    claim += (i == 0 ? "\"" : ",\"") + problem.variables[i].name + "\":" + number(values[i]);
  }
  return claim + "}}";
}

std::string text_of(const Problem& problem, const Trees& values, Ground ground) {
  Printer printer(problem, values, ground);
  std::string lines;
  for (std::size_t i = 0; i < values.size(); ++i) {
    lines += problem.variables[i].name + " = " + printer.value(values[i]) + "\n";
  }
  return lines + printer.definitions();
}

}  // namespace wordeq::terms
