#include "input/weq_group.hpp"

#include "core/free_group.hpp"

namespace checker {

GroupReader::GroupReader(Cursor& cursor, Draft& draft, const Word& generators, std::size_t offset)
    : cursor_(cursor), draft_(draft), table_(draft.table) {
  for (const Item letter : generators) {
    cursor.fail_if(letter.index < 'a' || letter.index > 'z' || !listed_.insert(letter).second,
                   offset, "the generators must be different small letters");
    add_generator(letter.index, letter.index - 'a' + 'A');
  }
}

void GroupReader::add_generator(std::uint32_t letter, std::uint32_t inverse) {
  draft_.generators.push_back(Item::letter(letter));
  table_.involution[Item::letter(letter)] = Item::letter(inverse);
  table_.involution[Item::letter(inverse)] = Item::letter(letter);
}

/// By Merzlyakov's theorem, a positive sentence is true exactly if it can be solved with a new
/// generator for each universal variable, which only the later existential ones may use.
Item GroupReader::universal(std::size_t offset) {
  cursor_.fail_if(listed_.size() < 2, offset,
                  "'forall' is not supported with one generator: Merzlyakov's theorem needs a free "
                  "group of rank two or more");
  const auto letter =
      static_cast<std::uint32_t>(256 + 2 * (draft_.generators.size() - listed_.size()));
  cursor_.fail_if(letter >= last_letter, offset, "there are more universal variables than letters");
  add_generator(letter, letter + 1);
  return draft_.generators.back();
}

Item GroupReader::existential(const std::string& name) {
  const Item variable = Item::of(draft_.declare(name, Kind::word));
  ranks_[variable] = draft_.generators.size();
  return variable;
}

void GroupReader::require_generators(const Word& letters, std::size_t offset) const {
  for (const Item letter : letters) {
    cursor_.fail_if(!listed_.contains(letter), offset,
                    "the letter is not a generator of the group");
  }
}

/// A generator, an inverse, or a dot for any of these.
Language GroupReader::read_letters() {
  const std::size_t start = cursor_.offset();
  cursor_.fail_if(cursor_.peek() == '[' || cursor_.peek() == '\\', start,
                  "a rational subset has no classes or escapes");
  Word letters;
  if (cursor_.accept(".")) {
    letters = draft_.generators + table_.mirrored(draft_.generators);
  } else {
    const bool is_inverse = cursor_.accept("~");
    const Item letter = Item::letter(static_cast<unsigned char>(cursor_.peek()));
    cursor_.expect(listed_.contains(letter), "a generator of the group");
    cursor_.advance();
    letters = {is_inverse ? table_.partner(letter) : letter};
  }
  std::vector<Language> choices;
  for (const Item letter : letters) {
    choices.push_back(table_.languages.range(letter.index, letter.index));
  }
  return table_.languages.unite(choices);
}

Language GroupReader::read_subset() {
  return descendants(read_regex(cursor_, table_.languages, {}, [&] { return read_letters(); }),
                     table_);
}

/// The word is reduced, and uses only the first `rank` generators.
void GroupReader::assert_reduced(const Word& word, std::size_t rank) {
  if (!reduced_.contains(rank)) {
    reduced_.emplace(rank, reduced_words(WordView(draft_.generators).first(rank), table_));
  }
  draft_.assertions.push_back(draft_.formula.add(Membership{word, reduced_.at(rank)}));
}

void GroupReader::assert_variables_reduced() {
  for (const Word& variable : draft_.words()) {
    const auto bound = ranks_.find(variable[0]);
    assert_reduced(variable, bound == ranks_.end() ? draft_.generators.size() : bound->second);
  }
}

bool GroupReader::is_constant(Item item) const {
  return item.is_power() ? table_[item].variables.empty() : item.is_letter();
}

/// True if it shows that nothing cancels between two reductions. None of their powers is empty.
bool GroupReader::meets(WordView x, WordView y) {
  if (x.empty() || y.empty() || !is_constant(x.back()) || !is_constant(y.front())) {
    return false;
  }
  Item last = x.back();
  Item first = y.front();
  while (last.is_power() || first.is_power()) {
    table_.meter.charge(1);
    last = last.is_power() ? table_[last].base.back() : last;
    first = first.is_power() ? table_[first].base.front() : first;
  }
  return table_.partner(last) != first;
}

/// Makes x the product of the reductions x and y. Of all R with x = PR and y = (~R)Q, just the
/// longest leaves PQ reduced, so the helpers have exactly one value.
void GroupReader::multiply(Word& x, WordView y) {
  table_.meter.charge(1 + y.size());
  while (!x.empty() && !y.empty() && x.back().is_letter() && table_.partner(x.back()) == y[0]) {
    x.pop_back();
    y = y.subspan(1);
  }
  if (x.empty() || y.empty() || meets(x, y)) {
    append(x, y);
    return;
  }
  table_.meter.charge(3 * sizeof(Declaration));
  const Item p = Item::of(draft_.helper(Kind::word));
  const Item r = Item::of(draft_.helper(Kind::word));
  const Item q = Item::of(draft_.helper(Kind::word));
  draft_.assertions.push_back(draft_.formula.add(Equation{x, Word{p, r}}));
  draft_.assertions.push_back(draft_.formula.add(
      Equation{Word(y.begin(), y.end()), Word{Item::mirror_of(r.variable()), q}}));
  x = {p, q};
  assert_reduced(x, draft_.generators.size());
}

/// Powers are nested at most twice as deep as the file's parentheses, which bounds the recursion.
const Word& GroupReader::reduction_of_power(Item item) {
  if (const auto known = reductions_.find(item); known != reductions_.end()) {
    return known->second;
  }
  const Word base = reduction(table_[item].base);
  const mpz_class exponent = table_[item].exponent.constant();
  WordView inner = base;
  while (inner.size() > 1 && inner[0].is_letter() && table_.partner(inner[0]) == inner.back()) {
    inner = inner.subspan(1, inner.size() - 2);
  }
  Word result;
  if (exponent != 0 && meets(inner, inner)) {
    const Word outer = slice(base, 0, (base.size() - inner.size()) / 2);
    result =
        outer + table_.power(Word(inner.begin(), inner.end()), exponent) + table_.mirrored(outer);
  } else {
    for (const char digit : exponent.get_str(2)) {
      multiply(result, Word(result));
      multiply(result, digit == '1' ? WordView(base) : WordView());
    }
  }
  return reductions_[item] = std::move(result);
}

Word GroupReader::reduction(const Word& word) {
  Word product;
  for (std::size_t i = 0; i < word.size();) {
    Word piece;
    do {
      multiply(piece, word[i].is_power() ? reduction_of_power(word[i]) : WordView(&word[i], 1));
      ++i;
    } while (i < word.size() && is_constant(word[i - 1]) && is_constant(word[i]));
    multiply(product, piece);
  }
  return product;
}

}  // namespace checker
