// Rules that write a stretch of a word in another way, without changing its value.
#include <algorithm>
#include <functional>

#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

/// The t with word = root^t, if the word consists of copies of the root and of powers of such
/// words.
Term count_copies(Step& step, const Word& word, const Word& root, std::size_t depth) {
  nesting_limit.enforce(depth);
  Term count;
  for (WordView rest = word; !rest.empty();) {
    step.table.meter.charge(root.size() + count.size());
    if (rest.size() >= root.size() && std::equal(root.begin(), root.end(), rest.begin())) {
      count += 1;
      rest = rest.subspan(root.size());
    } else {
      step.require(rest[0].is_power(), "the stretch is not a power of the root");
      const Power& power = step.table[rest[0]];
      count +=
          power.exponent.times(count_copies(step, power.base, root, depth + 1), step.table.meter);
      rest = rest.subspan(1);
    }
  }
  return count;
}

using Rewrite = std::function<Word(const Word&)>;

/// Rewrites "size" items. The last number of `path` is their place; each earlier one enters a
/// power.
Word rewritten(Step& step, const Word& word, std::span<const Json> path, const Rewrite& rewrite) {
  step.table.meter.charge(word.size());
  const std::size_t from = path[0].index(word.size());
  std::size_t to = from + 1;
  Word middle;
  if (path.size() == 1) {
    to = from + step.arguments["size"].index(word.size() - from + 1);
    middle = rewrite(slice(word, from, to));
  } else {
    path[0].require(word[from].is_power(), "the item is not a power");
    const Power& power = step.table[word[from]];
    const Word base = rewritten(step, power.base, path.subspan(1), rewrite);
    middle = step.table.power(base, power.exponent);
  }
  return slice(word, 0, from) + middle + slice(word, to, word.size());
}

Children rewrite_stretch(Step& step, const Rewrite& rewrite) {
  const std::vector<Json> path = step.arguments["at"].elements();
  step.require(!path.empty(), "the path is empty");
  nesting_limit.enforce(path.size());
  Word& side = step.word();
  side = rewritten(step, side, path, rewrite);
  return step.only_child();
}

}  // namespace

Repetition as_repetition(Step& step, const Word& word) {
  const std::vector<Json> where = step.arguments["root"].elements();
  step.require(where.size() == 2, "expected a root: [depth, size]");
  const Word* inner = &word;
  for (std::size_t depth = where[0].index(SIZE_MAX); depth > 0; --depth) {
    step.table.meter.charge(1);
    step.require(!inner->empty() && inner->front().is_power(), "the root is not that deep");
    inner = &step.table[inner->front()].base;
  }
  const Word root = slice(*inner, 0, where[1].index(inner->size() + 1));
  step.require(!root.empty(), "the root has no items");
  return {root, count_copies(step, word, root, 0)};
}

/// r^t = r^e1 ... r^ek when the exponents are at least 0 and sum to t. A null is one plain r.
Children regroup(Step& step) {
  return rewrite_stretch(step, [&](const Word& stretch) {
    auto [root, remaining] = as_repetition(step, stretch);
    Word result;
    for (const Json piece : step.arguments["into"].elements()) {
      const Term exponent = piece.is_null() ? 1 : read_term(piece);
      step.prove_nonnegative(exponent, "the new exponent is at least 0");
      step.table.meter.charge(root.size());
      append(result, piece.is_null() ? root : step.table.power(root, exponent));
      remaining -= exponent;
    }
    step.prove({remaining, true}, "the exponents have the same sum");
    return result;
  });
}

/// u(vu)^e = (uv)^e u: both are u v u ... v u with e copies of v. The power moves to the "end".
Children rotate(Step& step) {
  return rewrite_stretch(step, [&](const Word& stretch) {
    const bool to_back = step.is_at_back();
    step.require(!stretch.empty() && (to_back ? stretch.front() : stretch.back()).is_power(),
                 "there is no power to move");
    const Power& power = step.table[to_back ? stretch.front() : stretch.back()];
    const Word& base = power.base;
    const std::size_t size = stretch.size() - 1;
    step.require(size <= base.size(), "the stretch is longer than the base");
    const std::size_t middle = to_back ? size : base.size() - size;
    const Word head = slice(base, 0, middle);
    const Word tail = slice(base, middle, base.size());
    step.require(to_back ? head == slice(stretch, 1, size + 1) : tail == slice(stretch, 0, size),
                 "the items do not match the base");
    const Word moved = step.table.power(tail + head, power.exponent);
    return to_back ? head + moved : moved + tail;
  });
}

}  // namespace checker::rules
