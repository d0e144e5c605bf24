#include <algorithm>

#include "proof/derivation.hpp"
#include "proof/letters.hpp"

namespace wordeq {
namespace {

/// The words that do not have the letters at this end.
Language avoiding(WordView letters, End end, Workspace& workspace) {
  Languages& languages = workspace.store.languages();
  std::vector<Language> each;
  for (const char32_t letter : codes_of(letters)) {
    each.push_back(languages.range(letter, letter));
  }
  std::array parts{languages.concatenation(each), Language::all};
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

/// The chain from `first` with the length of the blocks.
Word chain_of(const Joints& joints, Symbol first, const Blocks& blocks, Store& store) {
  if (joints.turn() == 0) {
    return joints.chain(first, std::size_t(*blocks.first.to_small()));
  }
  const Integer turn = Integer::of_size(joints.turn());
  Term copies = blocks.lengths.front();
  copies.divide(turn);
  Word chain = store.power(joints.chain(first, joints.turn()), copies);
  append(chain, joints.chain(first, std::size_t(*floor_mod(blocks.first, turn).to_small())));
  return chain;
}

/// Where the chains from `first` lead whose length is in the progression of the blocks.
States states_after_chains(const Automaton& automaton, State from, const Joints& joints,
                           Symbol first, const Blocks& blocks, Budget& budget) {
  States reached{from};
  Integer rest = blocks.first;
  if (joints.turn() > 0) {
    const Integer turn = Integer::of_size(joints.turn());
    reached = states_after_block(automaton, from, codes_of(joints.chain(first, joints.turn())),
                                 floor_div(rest, turn), floor_div(blocks.step, turn), budget);
    rest = floor_mod(rest, turn);
  }
  return states_after_letters(automaton, std::move(reached),
                              codes_of(joints.chain(first, std::size_t(*rest.to_small()))));
}

/// A letter of the range that a solution may have in the place of `to`. With an involution to
/// respect, both are fixed or both are moved.
std::optional<char32_t> source_in(const LetterRange& range, const Involution* involution) {
  const char32_t wish = readable_letter(range.first, range.last);
  for (const char32_t from : {wish, range.first}) {
    for (char32_t letter = from; letter <= range.last; ++letter) {
      if (involution == nullptr || involution->moves(letter) == involution->moves(range.to)) {
        return letter;
      }
    }
  }
  return std::nullopt;
}

/// For each image, the source that is nearest after `a`. Partners get partners.
Change::Meanings inverse_of(const LetterMap& map, const Involution* involution) {
  Change::Meanings meanings;
  for (const LetterRange& range : map) {
    if (const std::optional<char32_t> source = source_in(range, involution)) {
      const Symbol letter = Symbol::letter(*source);
      Symbol& kept = meanings.try_emplace(Symbol::letter(range.to), Word{letter}).first->second[0];
      kept = letter.index() - 'a' < kept.index() - 'a' ? letter : kept;
    }
  }
  for (const auto& [image, source] : meanings) {
    if (involution != nullptr && (*involution)(image.index()) > image.index()) {
      meanings[Symbol::letter((*involution)(image.index()))] = {
          Symbol::letter((*involution)(source[0].index()))};
    }
  }
  return meanings;
}

}  // namespace

Cases Derivation::pop(Unknown variable, End end, const Word& letters, bool is_block) {
  const Membership unpopped{{Symbol::of(variable)}, avoiding(letters, end, workspace_)};
  record("pop", "variable", variable, "end", end);
  if (is_proving() && letters.size() > 1) {
    record_arguments("pair", letters);
  } else if (is_proving()) {
    record_arguments("letter", std::size_t{letters[0].index()});
    if (is_block) {
      record_arguments("block", true);
    }
  }
  Cases cases(2);
  cases[0].more = std::make_shared<Case::More>(Case::More{.memberships = {unpopped}});
  cases[1] = {variable, letters, {}, true};
  if (is_block) {
    cases[1].value = store().power(letters, Term(fresh(Unknown::Kind::exponent)) + 1);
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

void Derivation::record_compression(const Joints& joints, const Blocks& blocks, Symbol into) {
  record("compress");
  if (!is_proving()) {
    return;
  }
  const LetterPair pair = joints.pairs().front();
  if (joints.is_mirrored()) {
    record_arguments("mirrored", true);
  }
  if (joints.is_mirrored() || !pair.is_block()) {
    record_arguments("pair", Word{pair.first, pair.second});
  }
  if (joints.is_mirrored() || pair.is_block()) {
    record_arguments("letter", std::size_t{blocks.letter.index()}, "lengths",
                     as_pieces(blocks.lengths), "others", as_pieces(blocks.others), "progression",
                     Pieces{blocks.first, blocks.step});
    require_lengths(blocks);
  }
  record_arguments("into", std::size_t{into.index()});
}

void Derivation::compress(const Joints& joints, const Blocks& blocks, Symbol into) {
  record_compression(joints, blocks, into);
  // The new letter for each letter that the chains start with.
  std::map<Symbol, Symbol> names{{blocks.letter, into}};
  names.emplace(joints.opposite_start(blocks.letter, blocks.first), store().partner(into));
  change_languages(goal_, workspace_, [&](const Automaton& old) {
    Automaton changed = old;
    for (const auto& [start, name] : names) {
      changed = with_meaning(changed, name.index(), [&, start = start](State state) {
        return states_after_chains(old, state, joints, start, blocks, workspace_.budget);
      });
    }
    return changed;
  });
  const auto compress = [&](const Word& word) {
    Word result;
    for (WordView rest = word; !rest.empty();) {
      const std::size_t size = joints.run_size(rest);
      const WordView part = rest.first(std::max<std::size_t>(size, 1));
      const auto name = size > 0 ? names.find(joints.tip(part, End::front)) : names.end();
      const bool is_replaced =
          name != names.end() && std::ranges::count(blocks.lengths, store().length(part)) > 0;
      append(result, is_replaced ? WordView(&name->second, 1) : part);
      rest = rest.subspan(part.size());
    }
    return result;
  };
  Change::Meanings meanings;
  for (const auto& [start, name] : names) {
    meanings.emplace(name, is_solving() ? chain_of(joints, start, blocks, store()) : Word());
  }
  edit_words({store(), compress, &joints}, std::move(meanings));
}

void Derivation::pair(char32_t first, std::size_t count) {
  record("pair", "first", std::size_t{first}, "count", count);
  const auto last = static_cast<char32_t>(first + 2 * count - 1);
  change_languages(goal_, workspace_, [&](const Automaton& old) {
    return renamed(old, {{first, last, spare_letter}});
  });
  if (is_solving()) {
    Change::Meanings meanings;
    for (char32_t letter = first; letter <= last; ++letter) {
      meanings.emplace(Symbol::letter(letter), Word{Symbol::letter(spare_letter)});
    }
    trace_->changes.push_back({{}, std::move(meanings), true});
  }
}

void Derivation::rename(const LetterMap& map) {
  const bool is_mirrored = goal_.has_mirrors(store());
  record("rename", "ranges", map);
  if (is_proving() && is_mirrored) {
    record_arguments("mirrored", true);
  }
  change_languages(goal_, workspace_, [&](const Automaton& old) { return renamed(old, map); });
  const auto rename = [&](Word word) {
    for (Symbol& symbol : word) {
      symbol = symbol.is_letter() ? Symbol::letter(image_of(symbol.index(), map)) : symbol;
    }
    return word;
  };
  edit_words({store(), rename}, is_solving()
                                    ? inverse_of(map, is_mirrored ? &store().involution() : nullptr)
                                    : Change::Meanings());
}

}  // namespace wordeq
