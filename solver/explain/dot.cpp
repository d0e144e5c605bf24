#include <set>

#include "explain/renderers.hpp"
#include "solutions/drawing.hpp"

namespace wordeq::explain {
namespace {

constexpr std::size_t box_width = 48;
/// Graphviz refuses a string of 16 kB, and an escaped character takes up to five bytes.
constexpr std::size_t longest_label = 3000;
constexpr std::size_t longest_label_line = 200;

std::string fitted_label(const std::vector<std::string>& texts) {
  std::vector<std::string> lines;
  std::size_t size = 0;
  for (const std::string& text : texts) {
    for (const std::string& line : wrapped(text, box_width)) {
      lines.push_back(clipped(line, longest_label_line));
      if ((size += lines.back().size() + 1) > longest_label) {
        lines.back() = "...";
        return graphviz_label(lines);
      }
    }
  }
  return graphviz_label(lines);
}

std::string box(Anchor anchor, const std::vector<std::string>& texts, const std::string& style) {
  return "  " + number_of(anchor) + " [" + fitted_label(texts) + style + "];\n";
}

std::string arrow(Anchor from, Anchor to, const std::string& label, const std::string& style) {
  return "  " + number_of(from) + " -> " + number_of(to) + " [" + fitted_label({label}) + style +
         "];\n";
}

const char* style_of(Edge edge) {
  switch (edge) {
    case Edge::part:
      return ", style=dotted, arrowhead=none";
    case Edge::strict:
      return ", style=bold, color=firebrick, fontcolor=firebrick";
    case Edge::reset:
      return ", arrowhead=odiamond, color=darkorange3";
    default:
      return "";
  }
}

std::string grammar_of(const Block& block) {
  std::string graph;
  for (const Line& line : block.lines) {
    if (line.kind != Line::Kind::value && line.kind != Line::Kind::definition) {
      continue;
    }
    const bool is_value = line.kind == Line::Kind::value;
    graph += box(line.anchor, {line.text.plain(), line.aside}, is_value ? "" : ", style=rounded");
    graph += is_value ? arrow(block.anchor, line.anchor, "", style_of(Edge::part)) : "";
    std::set<Anchor> drawn{Anchor::none};
    for (const Span& span : line.text.spans) {
      graph += drawn.insert(span.target).second ? arrow(line.anchor, span.target, "", "") : "";
    }
  }
  return graph;
}

}  // namespace

std::string as_dot(const Outline& outline) {
  const std::string legend =
      outline.has_links ? "Along a bold arrow the solution gets smaller. A dashed arrow is a link."
                        : "";
  std::string graph = "digraph proof {\n  graph [" + fitted_label({outline.title, legend}) +
                      ", labelloc=t, fontname=Helvetica];\n"
                      "  node [shape=box, fontname=Helvetica];\n  edge [fontname=Helvetica];\n";
  for (const Block& block : outline.blocks) {
    if (block.kind == Block::Kind::pointer || block.kind == Block::Kind::note) {
      continue;
    }
    std::vector<std::string> texts{block.title};
    texts.insert(texts.end(), block.gist.begin(), block.gist.end());
    graph += box(block.anchor, texts,
                 block.kind == Block::Kind::section  ? ", shape=note"
                 : block.kind == Block::Kind::solved ? ", peripheries=2"
                                                     : "");
    if (block.parent != Anchor::none) {
      const std::string label = block.edge == Edge::part ? "" : block.subtitle.plain();
      graph += arrow(block.parent, block.anchor, label, style_of(block.edge));
    }
    if (block.link != Anchor::none) {
      graph += arrow(block.anchor, block.link, block.link_label,
                     ", style=dashed, color=royalblue, fontcolor=royalblue, constraint=false");
    }
    graph += grammar_of(block);
  }
  return graph + "}\n";
}

}  // namespace wordeq::explain
