#include <nettle/base64.h>
#include <nettle/sha2.h>

#include <array>

#include "explain/renderers.hpp"

namespace wordeq::explain {
namespace {

/// A browser lays out only what is unfolded, so a large proof starts with just its first blocks.
constexpr std::size_t most_unfolded_blocks = 200;

constexpr std::string_view page_style = R"(
:root { color-scheme: light dark; --ink: #1c2128; --paper: #fff; --faint: #59636e; --rule: #d1d9e0;
  --link: #0550ae; --strict: #b3261e; --solved: #1a7f37; --mark: #fff3b8; --shade: #f3f5f7; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e3e8ee; --paper: #14181d; --faint: #9aa5b1; --rule: #3a434e; --link: #79b8ff;
    --strict: #ff8f87; --solved: #6bd585; --mark: #4a3f10; --shade: #1e242b; } }
body { max-width: 62rem; margin: 0 auto; padding: 0 1rem 40vh; color: var(--ink);
  background: var(--paper); font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
header { display: flex; gap: .5rem; align-items: center; position: sticky; top: 0; padding: .5rem 0;
  background: var(--paper); border-bottom: 1px solid var(--rule); }
h1 { flex: 1; margin: 0; font-size: 1.15rem; max-height: 3rem; overflow: auto; }
button { font: inherit; padding: .15rem .7rem; cursor: pointer; }
code { font: .93em ui-monospace, monospace; white-space: pre-wrap; }
a { color: var(--link); }
p { margin: .25rem 0; }
details, p { scroll-margin-top: 4.5rem; }
details { margin: .35rem 0; padding-left: 1.1rem; border-left: 2px solid var(--rule); }
main > details { margin-top: 1rem; }
summary { margin-left: -.7rem; cursor: pointer; }
.strict { border-color: var(--strict); }
.solved { border-color: var(--solved); }
.formula { padding: .1rem .7rem; margin: 0; background: var(--shade); }
small { margin-left: 1rem; color: var(--faint); }
details:target > summary, p:target { background: var(--mark); }
)";

constexpr std::string_view page_script = R"(
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  for (let at = target.closest("details"); at; at = at.parentElement.closest("details")) at.open = true;
  target.scrollIntoView();
  (target.querySelector("summary") || target).focus({preventScroll: true});
}
for (const button of document.querySelectorAll("button")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    for (const each of document.querySelectorAll("details")) each.open = button.id === "expand";
  });
}
addEventListener("click", event => {
  const link = event.target.closest("a");
  if (link) setTimeout(() => reveal(link.hash));
});
addEventListener("hashchange", () => reveal(location.hash));
reveal(location.hash);
)";

/// The policy names the one style and the one script by their hashes, and allows nothing else.
std::string policy_source(std::string_view text) {
  sha256_ctx context{};
  std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
  sha256_init(&context);
  sha256_update(&context, text.size(), reinterpret_cast<const std::uint8_t*>(text.data()));
  sha256_digest(&context, digest.size(), digest.data());
  std::string encoded(BASE64_ENCODE_RAW_LENGTH(digest.size()), '=');
  base64_encode_raw(encoded.data(), digest.size(), digest.data());
  return "'sha256-" + encoded + "'";
}

/// For the contents of an element. No user's text gets into an attribute.
std::string escaped_html(std::string_view text) {
  std::string html;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>') {
      html += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;";
    } else {
      html += c;
    }
  }
  return html;
}

std::string html_of(const Text& text) {
  std::string html;
  for (const auto& [words, is_formula, target] : text.spans) {
    html += target == Anchor::none ? "" : "<a href=\"#a" + number_of(target) + "\">";
    html += is_formula ? "<code>" + escaped_html(words) + "</code>" : escaped_html(words);
    html += target == Anchor::none ? "" : "</a>";
  }
  return html;
}

std::string id_of(Anchor anchor) {
  return anchor == Anchor::none ? "" : " id=\"a" + number_of(anchor) + "\"";
}

/// Without the end tag, which comes after the blocks inside.
std::string opening_of(const Block& block, bool is_unfolded) {
  std::string html = "<details" + id_of(block.anchor) + (is_unfolded ? " open" : "");
  html += block.kind == Block::Kind::solved ? " class=\"solved\""
          : block.edge == Edge::strict      ? " class=\"strict\""
                                            : "";
  html += "><summary><b>" + escaped_html(block.title) + "</b>";
  html += (block.subtitle.empty() ? "" : ": " + html_of(block.subtitle)) + "</summary>\n";
  for (const Line& line : block.lines) {
    html += "<p" + id_of(line.anchor) + (line.anchor == Anchor::none ? "" : " tabindex=\"-1\"");
    html += (line.kind == Line::Kind::sentence ? ">" : " class=\"formula\">") + html_of(line.text);
    html +=
        line.aside.empty() ? "</p>\n" : " <small>" + escaped_html(line.aside) + "</small></p>\n";
  }
  return html;
}

}  // namespace

std::string as_html(const Outline& outline) {
  const std::string title = escaped_html(outline.title);
  std::string page =
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; base-uri 'none'; "
      "form-action 'none'; style-src " +
      policy_source(page_style) + "; script-src " + policy_source(page_script) +
      "\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>" +
      title + "</title>\n<style>";
  page.append(page_style).append("</style>\n</head>\n<body>\n<header><h1>").append(title);
  page +=
      "</h1>\n<button id=\"expand\" hidden>Expand all</button>\n"
      "<button id=\"collapse\" hidden>Collapse all</button></header>\n<main>\n";
  std::size_t depth = 0;
  const auto close_down_to = [&](std::size_t wanted) {
    for (; depth > wanted; --depth) {
      page += "</details>\n";
    }
  };
  for (std::size_t i = 0; i < outline.blocks.size(); ++i, ++depth) {
    close_down_to(outline.blocks[i].depth);
    page += opening_of(outline.blocks[i], i < most_unfolded_blocks);
  }
  close_down_to(0);
  page.append("</main>\n<script>").append(page_script).append("</script>\n</body>\n</html>\n");
  return page;
}

}  // namespace wordeq::explain
