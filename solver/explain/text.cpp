#include "explain/renderers.hpp"

namespace wordeq::explain {
namespace {

constexpr std::size_t page_width = 100;
constexpr std::size_t narrowest_column = 64;

void write_wrapped(std::string& page, const Text& text, std::size_t first_indent,
                   std::size_t indent) {
  const std::size_t width = std::max(page_width - std::min(indent, page_width), narrowest_column);
  for (const std::string& line : wrapped(text, width)) {
    page.append(std::exchange(first_indent, indent), ' ').append(line).append("\n");
  }
}

}  // namespace

std::string as_text(const Outline& outline) {
  std::string page;
  for (const Block& block : outline.blocks) {
    const std::size_t indent = 2 * block.depth;
    page += page.empty() ? "" : "\n";
    Text heading = Span{block.title};
    heading += block.subtitle.empty() ? Text() : say(": {}", {block.subtitle});
    write_wrapped(page, heading, indent, indent + 4);
    for (const Line& line : block.lines) {
      if (line.kind == Line::Kind::sentence) {
        write_wrapped(page, line.text, indent + 2, indent + 2);
      } else {
        page.append(indent + 6, ' ').append(line.text.plain());
        page += line.aside.empty() ? "\n" : "    # " + line.aside + "\n";
      }
    }
  }
  return page;
}

}  // namespace wordeq::explain
