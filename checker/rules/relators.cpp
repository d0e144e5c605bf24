// Rules that show that some words cannot all be 1 in a free group. Their exponents are constant and
// not negative, as they were written in the problem.
#include <numeric>

#include "claims.hpp"
#include "core/equality.hpp"
#include "core/free_group.hpp"
#include "core/functions.hpp"
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker {
namespace relator_rules {
namespace {

/// One application of a rule. The step's goal is empty.
struct Relators : Step {
  const std::vector<Word>& words;
  const Word& generators;
};

/// The count of a letter is a homomorphism to the integers, and maps each relator to 0. In the sum
/// below, a variable stands for its own count, which may be any integer.
void sums(Relators& step) {
  WordTable& table = step.table;
  const Item letter = read_letter(step.arguments["letter"]);
  const std::vector<Json> multipliers = step.arguments["multipliers"].elements();
  step.require(multipliers.size() == step.words.size(), "expected a multiplier for each relator");
  std::map<Item, Term> counts{{letter, 1}, {table.partner(letter), -1}};
  Term sum;
  for (std::size_t i = 0; i < multipliers.size(); ++i) {
    for (const Variable variable : table.variables(step.words[i])) {
      counts[Item::of(variable)] = variable;
      counts[Item::mirror_of(variable)] = -Term(variable);
    }
    sum +=
        rules::count_in(step.words[i], counts, table).times(multipliers[i].integer(), table.meter);
  }
  const mpz_class divisor = sum.divisor();
  step.require(divisor == 0 ? sum.constant() != 0 : sum.constant() % divisor != 0,
               "the counts of the variables can make up for that of the letter");
}

/// The image of each point. The points beyond those that a certificate lists stay.
struct Permutation {
  static constexpr std::size_t points = 64;
  static constexpr std::size_t cost = points / 8;

  Permutation() { std::iota(images.begin(), images.end(), 0); }
  bool operator<(const Permutation& other) const { return images < other.images; }
  bool is_identity() const { return std::is_sorted(images.begin(), images.end()); }

  /// This one first, and then `next`.
  Permutation then(const Permutation& next, Meter& meter) const {
    meter.charge(cost);
    Permutation result = *this;
    for (std::uint8_t& image : result.images) {
      image = next.images[image];
    }
    return result;
  }

  Permutation inverse() const {
    Permutation result;
    for (std::uint8_t point = 0; point < points; ++point) {
      result.images[images[point]] = point;
    }
    return result;
  }

  std::array<std::uint8_t, points> images{};
};

/// The permutations of items. A letter that has none gets the identity.
using Images = std::map<Item, Permutation>;

Images read_images(Relators& step) {
  const std::set<Item> generators(step.generators.begin(), step.generators.end());
  Images images;
  std::size_t degree = 0;
  for (const Json entry : step.arguments["images"].elements()) {
    const std::vector<Json> parts = entry.elements();
    entry.require(parts.size() == 2, "expected an image: [letter, permutation]");
    const Item letter = read_letter(parts[0]);
    entry.require(generators.contains(letter) && !images.contains(letter),
                  "the letter is no generator, or is listed twice");
    const std::vector<Json> listed = parts[1].elements();
    degree = images.empty() ? listed.size() : degree;
    entry.require(listed.size() == degree && degree >= 1 && degree <= Permutation::points,
                  "the permutations must have one size, from 1 to 64");
    Permutation& permutation = images[letter];
    std::set<std::size_t> seen;
    for (std::size_t point = 0; point < degree; ++point) {
      permutation.images[point] = static_cast<std::uint8_t>(listed[point].index(degree));
      entry.require(seen.insert(permutation.images[point]).second, "this is not a permutation");
    }
    images[step.table.partner(letter)] = permutation.inverse();
  }
  return images;
}

std::vector<Permutation> generated_by(const Images& images, Meter& meter) {
  std::vector<Permutation> elements(1);
  std::set<Permutation> seen(elements.begin(), elements.end());
  for (std::size_t i = 0; i < elements.size(); ++i) {
    for (const auto& [letter, image] : images) {
      if (const Permutation next = elements[i].then(image, meter); seen.insert(next).second) {
        meter.charge(cost_of_note + 3 * Permutation::cost);
        elements.push_back(next);
      }
    }
  }
  return elements;
}

Permutation image_of(const Word& word, const Images& images, Meter& meter) {
  meter.charge(1 + word.size());
  Permutation product;
  for (const Item item : word) {
    if (const auto entry = images.find(item); entry != images.end()) {
      product = product.then(entry->second, meter);
    }
  }
  return product;
}

/// Gives each of the powers its image, by repeated squaring.
void set_powers(const std::set<Item>& powers, Images& images, WordTable& table) {
  for (const Item item : powers) {
    const Permutation base = image_of(table[item].base, images, table.meter);
    Permutation power;
    for (const char digit : table[item].exponent.constant().get_str(2)) {
      power = power.then(power, table.meter);
      power = digit == '1' ? power.then(base, table.meter) : power;
    }
    images[item] = power;
  }
}

/// Counts upwards in this base. False if the digits have come round to 0.
bool count_on(std::map<Variable, std::size_t>& number, std::size_t base) {
  for (auto& [variable, digit] : number) {
    digit = (digit + 1) % base;
    if (digit != 0) {
      return true;
    }
  }
  return false;
}

/// The images define a homomorphism onto the group that they generate. It would map a solution to
/// elements of that group for which every relator is the identity.
void quotient(Relators& step) {
  WordTable& table = step.table;
  Images images = read_images(step);
  const std::vector<Permutation> elements = generated_by(images, table.meter);
  std::vector<Word> used;
  Word items;
  for (const Json index : step.arguments["used"].elements()) {
    used.push_back(table.abridged(index.pick(step.words)));
    append(items, used.back());
  }
  std::set<Item> powers = table.powers_in(items);
  std::map<Variable, std::size_t> way;
  for (const Variable variable : table.variables(items)) {
    way[variable] = 0;
  }
  const auto is_one = [&](const Word& word) {
    return image_of(word, images, table.meter).is_identity();
  };
  do {
    for (const auto& [variable, element] : way) {
      table.meter.charge(2 * Permutation::cost);
      images[Item::of(variable)] = elements[element];
      images[Item::mirror_of(variable)] = elements[element].inverse();
    }
    set_powers(powers, images, table);
    std::erase_if(powers, [&](Item power) { return table[power].variables.empty(); });
    step.require(!std::all_of(used.begin(), used.end(), is_one),
                 "the relators have a solution in the finite group");
  } while (count_on(way, elements.size()));
}

/// A conjugate of 1 is 1.
Word shifted(Relators& step) {
  const Word& relator = step.arguments["relator"].pick(step.words);
  const std::size_t shift = step.arguments["shift"].index(relator.size() + 1);
  return slice(relator, shift, relator.size()) + slice(relator, 0, shift);
}

/// If w is p c ~p and cc is reduced, then p is the longest common prefix of w and ~w, or c is empty
/// and so is w.
Word core(Relators& step, const Word& word) {
  WordTable& table = step.table;
  step.require(table.is_constant(word) && table.is_in(word, reduced_words(step.generators, table)),
               "a word is not constant and reduced");
  const mpz_class outside = common_length(word, table.mirrored(word), table);
  return substr(word, outside, table.length(word).constant() - 2 * outside, table);
}

/// W u ~W v = 1 says that u and ~v are conjugate. Then their cores are rotations of one another.
void conjugacy(Relators& step) {
  WordTable& table = step.table;
  const Word relator = shifted(step);
  const std::vector<Json> sizes = step.arguments["sizes"].elements();
  step.require(sizes.size() == 2, "expected two sizes");
  const std::size_t i = sizes[0].index(relator.size() / 2 + 1);
  const std::size_t j = sizes[1].index(relator.size() - 2 * i + 1);
  step.require(table.mirrored(slice(relator, 0, i)) == slice(relator, i + j, 2 * i + j),
               "the relator is not of the form W u ~W v");
  const Word u = core(step, slice(relator, i, i + j));
  const Word v = core(step, table.mirrored(slice(relator, 2 * i + j, relator.size())));
  step.require(table.length(u) != table.length(v) || !is_factor(v, u + u, table),
               "the words are conjugate");
}

/// W^n v = 1 says that v is an n-th power. Then its core is the n-th power of a word.
void root(Relators& step) {
  WordTable& table = step.table;
  const Word relator = shifted(step);
  const std::size_t size = step.arguments["size"].index(relator.size() + 1);
  const mpz_class n = rules::as_repetition(step, slice(relator, 0, size)).count.constant();
  step.require(n >= 1, "the exponent is 0");
  const Word v = core(step, slice(relator, size, relator.size()));
  const Word start = substr(v, 0, table.length(v).constant() / n, table);
  const std::vector<std::size_t> texts = identify({v, table.power(start, n)}, table);
  step.require(texts[0] != texts[1], "the word has such a root");
}

}  // namespace
}  // namespace relator_rules

void check_relators(Json rule, const std::vector<Word>& relators, const Word& generators,
                    WordTable& table) {
  using namespace relator_rules;
  static const std::map<std::string_view, void (*)(Relators&)> rules_by_name{
      {"sums", sums}, {"quotient", quotient}, {"conjugacy", conjugacy}, {"root", root}};
  const Json name = rule["rule"];
  const auto entry = rules_by_name.find(name.string());
  name.require(entry != rules_by_name.end(), "there is no such rule for relators: ", name.string());
  table.meter.charge(cost_of_note * generators.size());
  Relators step{Step(rule, {}, table), relators, generators};
  entry->second(step);
}

}  // namespace checker
