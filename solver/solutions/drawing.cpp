#include "solutions/drawing.hpp"

#include <algorithm>

#include "engines/nielsen/replay.hpp"
#include "solutions/notation.hpp"

namespace wordeq {
namespace {

using Lines = std::vector<std::string>;

std::string system_text(const std::vector<Constraint>& constraints, Notation& notation) {
  return joined(notation.atoms({{}, constraints}), ", ");
}

std::string change_text(const Change& change, Notation& notation) {
  if (change.is_choice) {
    return "";
  }
  if (const Word* word = std::get_if<Word>(&change.value)) {
    return notation.name(change.unknown) + " := " + notation.text(*word);
  }
  if (const Term* term = std::get_if<Term>(&change.value)) {
    return notation.name(change.unknown) + " := " + notation.text(*term);
  }
  if (const auto* meanings = std::get_if<Change::Meanings>(&change.value)) {
    Lines letters;
    for (const auto& [letter, meaning] : *meanings) {
      letters.push_back(notation.text(Word{letter}) + " -> " + notation.text(meaning));
    }
    return joined(letters, ", ");
  }
  const auto* system = std::get_if<Change::System>(&change.value);
  return system_text(
      system != nullptr ? system->constraints : std::get<Change::Bounds>(change.value), notation);
}

Lines changes_text(const std::vector<Change>& changes, Notation& notation) {
  Lines lines;
  for (const Change& change : changes) {
    lines.push_back(change_text(change, notation));
  }
  return lines;
}

/// The conditions that the target lacks, and the variables that change their names.
Lines link_text(const Goal& goal, Goal target, Workspace& workspace, Notation& notation) {
  const std::optional<Renaming> renaming =
      renaming_for(goal, canonical_form(goal, workspace).order, target, workspace);
  Substitution substitution(workspace.store);
  Lines pairs;
  for (const auto& [unknown, image] : renaming.value_or(Renaming())) {
    const bool is_word = unknown.is(Unknown::Kind::length);
    if (is_word) {
      substitution.set(unknown, {Symbol::of(image.entries()[0].unknown)});
    } else {
      substitution.set_number(unknown, image);
    }
    if (image != Term(unknown)) {
      pairs.push_back((is_word ? notation.name(image.entries()[0].unknown) : notation.text(image)) +
                      " is the new " + notation.name(unknown));
    }
  }
  target.apply(substitution);
  const Lines kept = notation.atoms(target);
  Lines lines = notation.atoms({{}, goal.constraints, goal.disequations, goal.memberships});
  std::erase_if(lines, [&](const std::string& line) { return std::ranges::count(kept, line) > 0; });
  lines.push_back(joined(pairs, ", "));
  return lines;
}

Lines edge_text(const Search& search, const Search::Node& node, const Search::Edge& edge,
                Workspace& workspace, Notation& notation) {
  const Passage passage = replay_case(search, node, edge.case_index, workspace);
  Lines lines = changes_text(passage.changes, notation);
  // What a case assumes speaks of the variables after its own substitution.
  Goal assumed{{}, passage.chosen.constraints};
  if (passage.chosen.more) {
    assumed.memberships = passage.chosen.more->memberships;
  }
  lines.insert(lines.begin() + (passage.chosen.variable ? 1 : 0),
               joined(notation.atoms(assumed), ", "));
  if (edge.type == Search::Edge::Type::link) {
    for (std::string& line :
         link_text(passage.goal, search[edge.target].goal, workspace, notation)) {
      if (lines.empty() || line != lines.back()) {
        lines.push_back(std::move(line));
      }
    }
  }
  return lines;
}

}  // namespace

std::string graphviz_label(Lines lines) {
  std::erase(lines, "");
  std::string text = "label=\"";
  for (const char character : joined(lines, "\n")) {
    if (character == '\n' || character == '&') {
      text += character == '\n' ? "\\n" : "&amp;";
      continue;
    }
    text += character == '"' || character == '\\' ? "\\" : "";
    text += character >= 0 && character < ' ' ? ' ' : character;
  }
  return text + "\"";
}

void Drawing::add(const Goal& goal, const GraphBuilder& graph) {
  const Search* search = graph.engine().search();
  const std::vector<bool> is_live = search != nullptr ? live_nodes(*search) : std::vector{false};
  if (!is_live.front()) {
    return;
  }
  Workspace& workspace = graph.engine().workspace();
  workspace.budget.pause_at(UINT64_MAX);
  Notation notation(problem_, workspace, true);
  const Lines stated = notation.atoms(goal);
  const Lines opening = changes_text(graph.engine().opening().changes, notation);
  if (!opening.empty() || stated != notation.atoms((*search)[{}].goal)) {
    arrows_.push_back({boxes_.size(), boxes_.size() + 1, opening});
    boxes_.push_back({stated});
  }
  Indices places;
  for (std::size_t i = 0; i < search->size(); ++i) {
    places.push_back(boxes_.size());
    if (const Search::Node& node = (*search)[NodeId(i)]; is_live[i]) {
      boxes_.push_back({notation.atoms(node.goal), node.move.type == Move::Type::solved});
    }
  }
  for (std::size_t i = 0; i < search->size(); ++i) {
    const Search::Node& node = (*search)[NodeId(i)];
    for (const Search::Edge& edge : node.edges) {
      const auto target = static_cast<std::size_t>(edge.target);
      if (edge.type != Search::Edge::Type::lemma && is_live[target]) {
        arrows_.push_back(
            {places[i], places[target], edge_text(*search, node, edge, workspace, notation)});
      }
    }
  }
}

std::string Drawing::dot() const {
  std::string text = "digraph solutions {\n  node [shape=box];\n";
  for (std::size_t i = 0; i < boxes_.size(); ++i) {
    const auto& [lines, is_solved] = boxes_[i];
    text += "  " + std::to_string(i) + " [" +
            graphviz_label(lines.empty() ? Lines{"solved"} : lines) +
            (is_solved ? ", peripheries=2" : "") + "];\n";
  }
  for (const auto& [from, to, lines] : arrows_) {
    text += "  " + std::to_string(from) + " -> " + std::to_string(to) + " [" +
            graphviz_label(lines) + "];\n";
  }
  return text + "}\n";
}

}  // namespace wordeq
