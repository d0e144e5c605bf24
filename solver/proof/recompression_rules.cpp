#include <algorithm>

#include "proof/derivation.hpp"
#include "proof/letters.hpp"

namespace wordeq {
namespace {

/// The words that do not have the letter at this end.
Language avoiding(Symbol letter, End end, Workspace& workspace) {
  Languages& languages = workspace.store.languages();
  std::array parts{languages.range(letter.index(), letter.index()), Language::all};
  if (end == End::back) {
    std::swap(parts[0], parts[1]);
  }
  return *languages.minimal(languages.complement(languages.concatenation(parts)), SIZE_MAX,
                            workspace.budget);
}

/// Replaces each language by that of `change` of its minimal automaton.
template <typename Change>
void change_languages(Goal& goal, Workspace& workspace, const Change& change) {
  Languages& languages = workspace.store.languages();
  for (Membership& membership : goal.memberships) {
    const Automaton& old =
        languages.automaton(*languages.minimal(membership.language, SIZE_MAX, workspace.budget));
    workspace.budget.spend(100 + 10 * old.cost());
    membership.language = *languages.minimal(change(old), SIZE_MAX, workspace.budget);
  }
}

Pieces as_pieces(const std::vector<Term>& terms) {
  return {terms.begin(), terms.end()};
}

}  // namespace

Cases Derivation::pop(Unknown variable, End end, Symbol letter, bool is_block) {
  const Membership unpopped{{Symbol::of(variable)}, avoiding(letter, end, workspace_)};
  record("pop", "variable", variable, "end", end, "letter", std::size_t{letter.index()});
  Cases cases(2);
  cases[0].more = std::make_shared<Case::More>(Case::More{.memberships = {unpopped}});
  cases[1] = {variable, {letter}, {}, true};
  if (is_block) {
    if (is_proving()) {
      record_arguments("block", true);
    }
    cases[1].value = store().power(Word{letter}, Term(fresh(Unknown::Kind::exponent)) + 1);
    cases[1].more = cases[0].more;
  }
  Word& value = cases[1].value;
  value.insert(end == End::front ? value.end() : value.begin(), Symbol::of(variable));
  return cases;
}

void Derivation::edit_words(WordEditor editor, Change::Meanings meanings) {
  workspace_.budget.spend(4 * goal_.cost());
  goal_.change_each_word([&](Word& word) { editor.apply(word); });
  arithmetic_.reset();
  if (is_solving()) {
    trace_->changes.push_back({{}, std::move(meanings)});
  }
}

void Derivation::compress_pair(Symbol first, Symbol second, Symbol into) {
  const Word pair{first, second};
  record("compress", "pair", pair, "into", std::size_t{into.index()});
  change_languages(goal_, workspace_, [&](const Automaton& old) {
    return with_meaning(old, into.index(), [&](State state) {
      return states_after(old, states_after(old, {state}, first.index()), second.index());
    });
  });
  const auto compress = [&](const Word& word) {
    Word result;
    for (const Symbol symbol : word) {
      if (symbol == second && !result.empty() && result.back() == first) {
        result.back() = into;
      } else {
        result.push_back(symbol);
      }
    }
    return result;
  };
  edit_words({store(), compress}, {{into, pair}});
}

void Derivation::require_lengths(const Blocks& blocks) {
  const Term& length = blocks.lengths.front();
  require(length - 1);
  for (const Term& other : std::span(blocks.lengths).subspan(1)) {
    require({other - length, true});
  }
  require(length - blocks.first);
  if (blocks.step.is_zero()) {
    require(blocks.first - length);
  } else if (blocks.step > 1) {
    const Term rest = length - blocks.first - blocks.step * Term(fresh(Unknown::Kind::integer));
    require_absurd({{rest - 1}, {blocks.step - 1 - rest}});
  }
  for (const Term& other : blocks.others) {
    require_absurd({{other - length, true}});
  }
}

void Derivation::compress_blocks(const Blocks& blocks, Symbol into) {
  const Symbol letter = blocks.letter;
  record("compress", "letter", std::size_t{letter.index()}, "lengths", as_pieces(blocks.lengths),
         "others", as_pieces(blocks.others), "progression", Pieces{blocks.first, blocks.step},
         "into", std::size_t{into.index()});
  if (is_proving()) {
    require_lengths(blocks);
  }
  change_languages(goal_, workspace_, [&](const Automaton& old) {
    return with_meaning(old, into.index(), [&](State state) {
      return states_after_block(old, state, letter.index(), blocks.first, blocks.step,
                                workspace_.budget);
    });
  });
  const auto compress = [&](const Word& word) {
    Word result;
    for (WordView rest = word; !rest.empty();) {
      const std::size_t size = run_size(letter, rest, store());
      const WordView part = rest.first(std::max<std::size_t>(size, 1));
      const bool is_replaced =
          size > 0 && std::ranges::count(blocks.lengths, store().length(part)) > 0;
      append(result, is_replaced ? WordView(&into, 1) : part);
      rest = rest.subspan(part.size());
    }
    return result;
  };
  edit_words({store(), compress, letter},
             {{into, store().power(Word{letter}, blocks.lengths.front())}});
}

void Derivation::rename(const LetterMap& map) {
  record("rename", "ranges", map);
  change_languages(goal_, workspace_, [&](const Automaton& old) { return renamed(old, map); });
  Change::Meanings meanings;
  for (const auto& [first, last, to] : is_solving() ? map : LetterMap()) {
    const Symbol letter = Symbol::letter(readable_letter(first, last));
    Symbol& kept = meanings.try_emplace(Symbol::letter(to), Word{letter}).first->second.front();
    kept = letter.index() - 'a' < kept.index() - 'a' ? letter : kept;  // The nearest after `a`.
  }
  const auto rename = [&](Word word) {
    for (Symbol& symbol : word) {
      symbol = symbol.is_letter() ? Symbol::letter(image_of(symbol.index(), map)) : symbol;
    }
    return word;
  };
  edit_words({store(), rename}, std::move(meanings));
}

}  // namespace wordeq
