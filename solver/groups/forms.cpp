// Relators that say that two constants are conjugate, or that one is a power.
#include <algorithm>

#include "groups/refutations.hpp"
#include "words/free_group.hpp"

namespace wordeq {
namespace {

/// Each shift and each size is tried, which is not worth it for more items than these.
constexpr std::size_t most_open_items = 64;
constexpr std::size_t longest_constant_in_root = 64;

class FormMatcher {
 public:
  explicit FormMatcher(Workspace& workspace)
      : store_(workspace.store), budget_(workspace.budget), group_(store_, budget_) {}

  std::optional<Step> run(WordView relator, std::size_t index) {
    const Indices shifts = open_places(relator);
    for (std::size_t i = 0; shifts.size() <= most_open_items && i < shifts.size(); ++i) {
      const Word shifted =
          extended(relator.subspan(shifts[i]), End::front, relator.first(shifts[i]));
      budget_.spend(20 + shifted.size());
      std::optional<Step> rule = conjugacy(shifted);
      if (rule || (rule = root(shifted))) {
        rule->arguments.insert(rule->arguments.begin(), {{"relator", index}, {"shift", shifts[i]}});
        return rule;
      }
    }
    return std::nullopt;
  }

 private:
  Indices open_places(WordView word) const {
    Indices places;
    for (std::size_t i = 0; i < word.size(); ++i) {
      if (!store_.has_value(word[i])) {
        places.push_back(i);
      }
    }
    return places;
  }

  std::optional<Word> if_reduced(WordView constant) {
    Word element = group_.value(constant, {});
    const bool is_reduced = store_.constant_length(element) == store_.constant_length(constant);
    return is_reduced ? std::optional(std::move(element)) : std::nullopt;
  }

  std::optional<Step> conjugacy(WordView word) {
    const Indices open = open_places(word);
    if (open.size() % 2 != 0) {
      return std::nullopt;
    }
    const std::size_t size = open[open.size() / 2 - 1] + 1;
    const std::size_t second = open[open.size() / 2];
    if (second + size > word.size() ||
        !std::ranges::equal(store_.mirror(word.first(size)), word.subspan(second, size))) {
      return std::nullopt;
    }
    const std::optional<Word> u = if_reduced(word.subspan(size, second - size));
    const std::optional<Word> v = if_reduced(word.subspan(second + size));
    if (!u || !v || group_.conjugator(*u, group_.inverse(*v))) {
      return std::nullopt;
    }
    return Step{"conjugacy", {{"sizes", Indices{size, second - size}}}, {}};
  }

  std::optional<Step> root(WordView word) {
    const std::size_t least = open_places(word).back() + 1;
    for (std::size_t size = least; size <= std::min(word.size(), least + longest_constant_in_root);
         ++size) {
      budget_.spend(4 * size);
      const WordView head = word.first(size);
      const Root root = shortest_root(head, store_);
      const std::optional<Term> copies = copies_of(root_of(head, root, store_), head, store_);
      const std::optional<Word> rest =
          copies && copies->constant > 1 ? if_reduced(word.subspan(size)) : std::nullopt;
      if (rest && !group_.root(*rest, copies->constant)) {
        return Step{"root", {{"size", size}, {"root", Indices{root.depth, root.size}}}, {}};
      }
    }
    return std::nullopt;
  }

  Store& store_;
  Budget& budget_;
  FreeGroup group_;
};

}  // namespace

std::optional<Step> refute_by_form(std::span<const Word> relators, Workspace& workspace) {
  FormMatcher matcher(workspace);
  for (std::size_t i = 0; i < relators.size(); ++i) {
    if (std::optional<Step> rule = matcher.run(relators[i], i)) {
      return rule;
    }
  }
  return std::nullopt;
}

}  // namespace wordeq
