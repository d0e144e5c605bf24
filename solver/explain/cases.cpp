#include "explain/cases.hpp"

#include "explain/sentences.hpp"

namespace wordeq::explain {
namespace {

/// Deeper cases are put off. That bounds the indentation, and browsers cap the nesting of elements.
constexpr std::size_t deepest_case = 12;

/// The atoms of `after` that `before` lacks. A substitution changes the old atoms, but then the new
/// ones are just those at the end of each list.
std::vector<Text> new_atoms(const Json& before, const Json& after, bool skips_old,
                            Vocabulary& words) {
  std::vector<Text> texts;
  if (before.is_null() || after.is_null()) {
    return texts;
  }
  const auto by_value = [](const Json* a, const Json* b) { return *a < *b; };
  for (const char* list : atom_lists) {
    std::set<const Json*, decltype(by_value)> old;
    for (const Json& atom : before.at(list)) {
      old.insert(&atom);
    }
    for (std::size_t i = skips_old ? before.at(list).size() : 0; i < after.at(list).size(); ++i) {
      if (const Json& atom = after.at(list)[i];
          (skips_old || !old.contains(&atom)) && !words.is_trivial(list, atom)) {
        texts.emplace_back(words.atom(list, atom));
      }
    }
  }
  return texts;
}

std::size_t atom_count(const Json& goal) {
  std::size_t count = 0;
  for (const char* list : atom_lists) {
    count += goal.is_null() ? 0 : goal.at(list).size();
  }
  return count;
}

class Cases {
 public:
  Cases(const Json& graph, Workings& workings, Vocabulary& words, Outline& outline)
      : json_(graph.at("nodes")),
        workings_(workings),
        words_(words),
        outline_(outline),
        powers_(Powers::of(graph)),
        first_(outline.new_anchors(json_.size())),
        nodes_(json_.size()) {
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      nodes_[i].first_application = applications_;
      applications_ += optional_list(json_[i], "steps").size() + 1;
      const Json edge = workings.edges.at(i).read();
      nodes_[i].block = {
          .kind = json_[i].at("rule") == "solved" ? Block::Kind::solved : Block::Kind::goal,
          .anchor = first_ + i,
          .parent = outline.blocks.back().anchor,
          .title = "Case " + std::to_string(i),
          .edge = edge == "strict"  ? Edge::strict
                  : edge == "reset" ? Edge::reset
                                    : Edge::level};
    }
  }

  void explain() {
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      explain_node(i);
    }
    number_subtrees();
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (is_link(i)) {
        explain_link(i);
      }
    }
    lay_out();
    words_.notation().keep_names_below(whole_scope);
    workings_.applications.erase(workings_.applications.begin(),
                                 workings_.applications.begin() + applications_);
    workings_.edges.erase(workings_.edges.begin(), workings_.edges.begin() + nodes_.size());
  }

 private:
  struct Node {
    Block block;
    std::size_t first_application = 0;
    std::optional<std::size_t> parent;
    Scope scope = whole_scope;      ///< at its start, and later that of its goal
    std::optional<Unknown> shrunk;  ///< what the last strict edge on the way here has made smaller
    std::size_t last_strict = 0;    ///< the node that this edge leads to
    std::size_t place = 0;          ///< in preorder
    std::size_t size = 1;           ///< of its subtree
  };

  bool is_link(std::size_t index) const { return json_[index].at("rule") == "link"; }
  const Json& cases(std::size_t index) const { return optional_list(json_[index], "cases"); }
  const Application& application(std::size_t index, std::size_t step) const {
    return workings_.applications.at(nodes_[index].first_application + step);
  }
  const Application& own_rule(std::size_t index) const {
    return application(index, optional_list(json_[index], "steps").size());
  }
  Text reference(std::size_t index) const {
    return Span{"case " + std::to_string(index), false, first_ + index};
  }

  /// A fresh variable comes after the last one of the goal.
  void narrow(Scope& scope, const Json& goal) {
    if (!goal.is_null()) {
      Scope used{1, 1};
      for (const Unknown unknown : words_.unknowns(goal)) {
        if (!unknown.is(Unknown::Kind::exponent)) {
          std::size_t& count = used[unknown.is(Unknown::Kind::length) ? 0 : 1];
          count = std::max<std::size_t>(count, unknown.index() + 1);
        }
      }
      scope = {std::min(scope[0], used[0]), std::min(scope[1], used[1])};
    }
    words_.notation().keep_names_below(scope);
  }

  void explain_node(std::size_t index) {
    Node& node = nodes_[index];
    Block& block = node.block;
    if (!node.parent) {
      block.edge = Edge::part;
      block.subtitle = index == 0 ? "the start" : "stated on its own, for use in other cases";
    }
    outline_.has_resets = outline_.has_resets || block.edge == Edge::reset;
    Json goal = application(index, 0).goal.read();
    narrow(node.scope, goal);
    block.gist = words_.atoms(goal);
    block.display(block.gist);
    const std::size_t lines_at_start = block.lines.size();
    const Json& steps = optional_list(json_[index], "steps");
    for (std::size_t i = 0; i < steps.size(); ++i) {
      Json next = application(index, i + 1).goal.read();
      explain_step(index, {words_, powers_, steps[i], goal, application(index, i)}, next,
                   i + 1 == steps.size());
      goal = std::move(next);
      narrow(node.scope, goal);
    }
    if (block.lines.size() > lines_at_start) {
      block.gist = words_.atoms(goal);
      block.display(block.gist);
    }
    if (is_link(index)) {
      return;
    }
    const Scene scene{words_, powers_, json_[index], goal, own_rule(index)};
    block.add(sentence_for(scene));
    if (cases(index).empty()) {
      block.gist.push_back(block.lines.back().text.plain());
    }
    for (std::size_t i = 0; i < cases(index).size(); ++i) {
      start_case(index, i, scene);
    }
  }

  /// The variable that the rule makes smaller, if any does.
  void note_shrinking(std::size_t index, const Json& rule, const Record* substitution) {
    Node& node = nodes_[index];
    if (node.block.edge != Edge::strict) {
      return;
    }
    const Json sides = substitution != nullptr ? substitution->read() : Json();
    if (rule.at("rule") == "shift" && words_.term(rule.at("term")).constant > 0) {
      node.shrunk = words_.unknown(rule.at("variable"));
      node.last_strict = index;
    } else if (!sides.is_null() && rule.at("rule") != "fold" && sides[1].size() > 1 &&
               std::find(sides[1].begin(), sides[1].end(), sides[0][0]) != sides[1].end()) {
      node.shrunk = words_.word(sides[0])[0].variable();
      node.last_strict = index;
    }
  }

  /// A language may be written anew as its minimal automaton, which a reader cannot tell.
  bool only_restates(const Scene& scene, const Json& next) {
    const Json& rule = scene.rule.at("rule");
    return (rule == "regular" || rule == "mirror") && !next.is_null() && !scene.goal.is_null() &&
           atom_count(next) <= most_shown_atoms && words_.atoms(scene.goal) == words_.atoms(next);
  }

  /// The goal after the last step is displayed, so that step need not say what it gives.
  void explain_step(std::size_t index, const Scene& scene, const Json& next, bool is_last) {
    const std::vector<Record>& substitutions = scene.application.substitutions;
    note_shrinking(index, scene.rule, substitutions.empty() ? nullptr : substitutions.data());
    Text sentence = sentence_for(scene);
    if (sentence.empty() || only_restates(scene, next)) {
      return;
    }
    if (!is_last && scene.rule.at("rule") != "derive") {
      const std::vector<Text> changed = new_atoms(scene.goal, next, false, words_);
      sentence += changed.empty() ? Text() : say(" This gives {}.", {listing(changed)});
    }
    nodes_[index].block.add(std::move(sentence));
  }

  void start_case(std::size_t parent, std::size_t place, const Scene& scene) {
    const std::size_t index = cases(parent)[place];
    Node& node = nodes_[index];
    node.parent = parent;
    node.block.parent = first_ + parent;
    node.scope = nodes_[parent].scope;
    node.shrunk = nodes_[parent].shrunk;
    node.last_strict = nodes_[parent].last_strict;
    // Substitutions go with the first cases, except that the first case of `pop` has none.
    const std::string rule = scene.rule.at("rule");
    const std::vector<Record>& substitutions = scene.application.substitutions;
    const std::size_t own = place - (rule == "pop" ? 1 : 0);
    const Record* substitution = own < substitutions.size() ? &substitutions[own] : nullptr;
    note_shrinking(index, scene.rule, substitution);
    std::vector<Text> parts;
    if (cases(parent).size() > 1 || substitution != nullptr || rule == "regular" ||
        rule == "lengths" || rule == "commute") {
      parts = new_atoms(scene.goal, application(index, 0).goal.read(),
                        substitution != nullptr || rule == "single", words_);
    }
    if (substitution != nullptr) {
      parts.insert(parts.begin(), words_.substitution(*substitution));
    }
    node.block.subtitle = parts.empty() ? say("after the rule {}", {rule}) : listing(parts, ", ");
  }

  /// A case comes after its parent, so no walk is needed.
  void number_subtrees() {
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      if (nodes_[i].parent) {
        nodes_[*nodes_[i].parent].size += nodes_[i].size;
      }
    }
    std::size_t next_root = 0;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (!nodes_[i].parent) {
        nodes_[i].place = std::exchange(next_root, next_root + nodes_[i].size);
      }
      std::size_t next = nodes_[i].place + 1;
      for (const std::size_t child : cases(i)) {
        nodes_[child].place = std::exchange(next, next + nodes_[child].size);
      }
    }
  }

  bool is_below(std::size_t lower, std::size_t upper) const {
    return nodes_[upper].place < nodes_[lower].place &&
           nodes_[lower].place < nodes_[upper].place + nodes_[upper].size;
  }

  /// Each side is named as it is in its own goal, and an unlisted variable can differ in that.
  std::vector<Text> renaming_of(std::size_t index, const Json& target) {
    const Json& link = json_[index];
    const Unknowns unknowns = words_.unknowns(target);
    std::map<Unknown, const Json*> images;
    for (const auto& [variable, image] : optional_list(link, "renaming").items()) {
      images[words_.unknown(variable)] = &image;
    }
    std::vector<Text> pairs;
    for (const Unknown unknown : unknowns) {
      words_.notation().keep_names_below(nodes_[link.at("to")].scope);
      const std::string there = words_.notation().name(unknown);
      words_.notation().keep_names_below(nodes_[index].scope);
      const Json* image = images.contains(unknown) ? images[unknown] : nullptr;
      const bool is_variable =
          image != nullptr && image->is_string() && image->get<std::string>()[0] > '9';
      const std::string here = image == nullptr ? words_.notation().name(unknown)
                               : is_variable    ? words_.name(*image)
                                                : words_.text(words_.term(*image));
      if (here != there) {
        pairs.push_back(say("{} for its {}", {here, there}));
      }
    }
    return pairs;
  }

  void explain_link(std::size_t index) {
    Node& node = nodes_[index];
    const std::size_t to = json_[index].at("to");
    const Json target = own_rule(to).goal.read();
    std::vector<Text> changes = target.is_null() ? std::vector<Text>() : renaming_of(index, target);
    words_.notation().keep_names_below(node.scope);
    if (node.shrunk && is_below(index, to) && is_below(node.last_strict, to)) {
      changes.insert(changes.begin(),
                     say(node.shrunk->is(Unknown::Kind::length) ? "a shorter {}" : "a smaller {}",
                         {words_.notation().name(*node.shrunk)}));
    }
    const bool has_more =
        !target.is_null() && atom_count(own_rule(index).goal.read()) > atom_count(target);
    node.block.add(say(
        "{} {}{}{}{}.",
        {has_more ? "Apart from further conditions, this is" : "This is", reference(to),
         is_below(index, to) ? " again" : "", changes.empty() ? "" : ", with ", listing(changes)}));
    node.block.link = first_ + to;
    node.block.link_label = listing(changes).plain();
    outline_.has_links = true;
  }

  void lay_out() {
    const std::size_t top = outline_.blocks.back().depth + 1;
    std::deque<std::size_t> roots;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (!nodes_[i].parent) {
        roots.push_back(i);
      }
    }
    for (; !roots.empty(); roots.pop_front()) {
      lay_out(roots.front(), top, deepest_case, roots);
    }
  }

  void lay_out(std::size_t index, std::size_t depth, std::size_t room,
               std::deque<std::size_t>& put_off) {
    Block& block = nodes_[index].block;
    if (room == 0 && !cases(index).empty()) {
      outline_.blocks.push_back({.kind = Block::Kind::pointer,
                                 .depth = depth,
                                 .title = block.title,
                                 .subtitle = block.subtitle,
                                 .edge = block.edge});
      outline_.blocks.back().add(say("See {} below.", {reference(index)}));
      block.lines.insert(block.lines.begin(),
                         {say("This continues {}.", {reference(*nodes_[index].parent)})});
      put_off.push_back(index);
      return;
    }
    block.depth = depth;
    outline_.blocks.push_back(std::move(block));
    for (const std::size_t child : cases(index)) {
      lay_out(child, depth + 1, room - 1, put_off);
    }
  }

  const Json& json_;
  Workings& workings_;
  Vocabulary& words_;
  Outline& outline_;
  Powers powers_;
  Anchor first_;
  std::vector<Node> nodes_;
  std::size_t applications_ = 0;
};

}  // namespace

void explain_cases(const Json& graph, Workings& workings, Vocabulary& words, Outline& outline) {
  Cases(graph, workings, words, outline).explain();
}

}  // namespace wordeq::explain
