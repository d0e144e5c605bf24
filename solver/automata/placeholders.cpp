// Expressions whose letters are parameters.
#include <algorithm>

#include "automata/expressions.hpp"

namespace wordeq {

Language Expressions::placeholder(const Placeholder& open) {
  for (const Placeholder::End end : {open.first, open.last.value_or(open.first)}) {
    if (!end.is_parameter) {
      range(end.code, end.code);  // It is a border.
    }
  }
  placeholders_.push_back(open);
  return intern({Kind::placeholder, static_cast<std::uint32_t>(placeholders_.size() - 1)});
}

bool Expressions::has_placeholders(std::span<const Language> operands) const {
  return !placeholders_.empty() &&
         std::ranges::any_of(operands, [&](Language each) { return has_placeholders(each); });
}

Language Expressions::rebuilt(const Node& node, std::span<const Language> operands) {
  switch (node.kind) {
    case Kind::concatenation:
      return concatenation(operands[0], operands[1]);
    case Kind::repetition:
      return repetition(operands[0], *bounds_[node.first], std::optional(bounds_[node.last]));
    case Kind::either:
      return either(operands);
    case Kind::intersection:
      return intersection(operands);
    default:
      return complement(operands[0]);
  }
}

/// An operand has a lower number than the expressions that it is in.
Language Expressions::filled(Language language, const Filling& filling) {
  if (!has_placeholders(language)) {
    return language;
  }
  std::map<Language, Language> images;
  for (std::vector<Language> pending{language}; !pending.empty();) {
    const Language next = pending.back();
    pending.pop_back();
    if (images.emplace(next, next).second && has_placeholders(next)) {
      pending.insert(pending.end(), (*this)[next].operands.begin(), (*this)[next].operands.end());
    }
  }
  for (auto& [open, image] : images) {
    const Node& node = (*this)[open];
    if (node.kind == Kind::placeholder) {
      image = filling(placeholders_[node.first]);
    } else if (node.has_placeholders) {
      std::vector<Language> operands;
      for (const Language operand : node.operands) {
        operands.push_back(images.at(operand));
      }
      image = rebuilt(node, operands);
    }
  }
  return images.at(language);
}

}  // namespace wordeq
