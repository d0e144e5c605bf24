// Compressed constants: the operations against plain strings, and their use against the checker.
#include "support/random.hpp"
#include "support/solving.hpp"
#include "words/comparison.hpp"
#include "words/factors.hpp"
#include "words/recompression.hpp"
#include "words/slicing.hpp"

namespace {

/// Random programs that share their parts, with the strings that they stand for.
class Programs {
 public:
  struct Constant {
    wordeq::Word word;
    std::string text;
  };

  Programs(Random& random, std::size_t longest) : random_(random) {
    for (const char letter : {'a', 'b'}) {
      parts_.push_back({{wordeq::Symbol::letter(letter)}, {letter}});
    }
    for (int i = 0; i < 30; ++i) {
      const Constant base = any();
      const int copies = random.one_in(2) ? 1 : random.between(0, 7);
      Constant power{store.power(base.word, copies), {}};
      for (int copy = 0; copy < copies; ++copy) {
        power.text += base.text;
      }
      if (power.text.size() <= longest) {
        parts_.push_back(std::move(power));
      }
    }
  }

  Constant any() {
    Constant joined;
    for (int i = random_.between(1, 3); i > 0; --i) {
      const Constant& part = parts_[random_.place_in(parts_.size())];
      wordeq::append(joined.word, part.word);
      joined.text += part.text;
    }
    return joined;
  }

  /// The text in a parse that has nothing to do with any other.
  wordeq::Word parsed_anew(const std::string& text) {
    if (text.size() <= 3) {
      return wordeq::to_word(std::u32string(text.begin(), text.end()));
    }
    const std::size_t middle = 1 + random_.place_in(text.size() - 1);
    wordeq::Word word = parsed_anew(text.substr(0, middle));
    wordeq::append(word, parsed_anew(text.substr(middle)));
    return store.power(word, 1);
  }

  /// A factor of the text, often with one letter changed.
  std::string near_factor(const std::string& text) {
    const std::size_t size = 1 + random_.place_in(random_.one_in(2) ? text.size() : 12);
    std::string factor = text.substr(random_.place_in(text.size()), size);
    if (random_.one_in(2)) {
      factor[random_.place_in(factor.size())] ^= 'a' ^ 'b';
    }
    return factor;
  }

  std::string text_of(wordeq::WordView word) const {
    std::string text;
    for (const wordeq::Symbol letter : wordeq::spelled_out(word, store)) {
      text += static_cast<char>(letter.index());
    }
    return text;
  }

  wordeq::Store store;

 private:
  Random& random_;
  std::vector<Constant> parts_;
};

std::int64_t common_letters(std::string left, std::string right, wordeq::End end) {
  if (end == wordeq::End::back) {
    std::ranges::reverse(left);
    std::ranges::reverse(right);
  }
  return std::ranges::mismatch(left, right).in1 - left.begin();
}

/// Defines a variable for each level. In `rule`, a capital followed by <, ~ or # stands for that
/// variable one, two or three levels down.
std::string recurrence(char name, int from, int levels, const std::string& rule) {
  std::string lines;
  for (int level = from; level <= levels; ++level) {
    lines += name + std::to_string(level) + " = ";
    for (const char symbol : rule) {
      lines += symbol == '<'   ? std::to_string(level - 1)
               : symbol == '~' ? std::to_string(level - 2)
               : symbol == '#' ? std::to_string(level - 3)
                               : std::string(1, symbol);
    }
    lines += "\n";
  }
  return lines;
}

/// M100 is a Thue-Morse word, and W100 its complement.
std::string morse_words() {
  return "M0 = a\nW0 = b\n" + recurrence('M', 1, 100, "M< W<") + recurrence('W', 1, 100, "W< M<");
}

}  // namespace

TEST_CASE("compressed words are compared like their texts") {
  Random random(setting("WORDEQ_SEED", 1));
  const wordeq::Stop stop;
  wordeq::Budget budget(stop);
  for (int round = setting("WORDEQ_ROUNDS", 150); round > 0; --round) {
    Programs programs(random, 400);
    const Programs::Constant left = programs.any();
    const std::string text = left.text.empty() || random.one_in(3) ? left.text
                             : random.one_in(2) ? left.text + programs.near_factor(left.text)
                                                : programs.any().text + left.text;
    const wordeq::Word right = programs.parsed_anew(text);
    CAPTURE(left.text, text);
    CHECK(are_equal(left.word, right, programs.store, budget) == (left.text == text));
    for (const wordeq::End end : wordeq::both_ends) {
      const std::int64_t expected = common_letters(left.text, text, end);
      CHECK(common_length(left.word, right, end, programs.store, budget).to_small() == expected);
      if (!left.text.empty()) {
        const std::array<wordeq::WordView, 2> words{left.word, right};
        const wordeq::Parse parse(words, programs.store, budget);
        wordeq::Parse::Runs rest{{parse.letter_of(0)}};
        wordeq::Parse::Runs other = {{parse.letter_of(1)}};
        parse.cancel(rest, other, end);
        CHECK(parse.length(rest).to_small() == std::ssize(left.text) - expected);
      }
    }
  }
}

TEST_CASE("a slice keeps the text and cuts it where it is asked to") {
  Random random(setting("WORDEQ_SEED", 2));
  for (int round = setting("WORDEQ_ROUNDS", 300); round > 0; --round) {
    Programs programs(random, 300);
    Programs::Constant whole = programs.any();
    if (whole.text.empty()) {
      continue;
    }
    const wordeq::End end = random.one_in(2) ? wordeq::End::front : wordeq::End::back;
    const auto length = static_cast<std::int64_t>(random.place_in(whole.text.size()));
    const wordeq::Slice exposed = slice_before_letter(whole.word, end, length, programs.store);
    CHECK(from_end(exposed.inner, end).is_letter());
    for (const wordeq::Slice& parts : {exposed, slice(whole.word, end, length, programs.store)}) {
      CHECK(std::ssize(programs.text_of(parts.outer)) == length);
      CHECK(programs.text_of(extended(parts.outer, end, parts.inner)) ==
            programs.text_of(at_end(whole.word, end, parts.size)));
    }
  }
}

TEST_CASE("a compressed factor is found where it first occurs") {
  Random random(setting("WORDEQ_SEED", 3));
  const wordeq::Stop stop;
  wordeq::Budget budget(stop);
  for (int round = setting("WORDEQ_ROUNDS", 200); round > 0; --round) {
    Programs programs(random, 300);
    Programs::Constant text = programs.any();
    if (text.text.empty()) {
      continue;
    }
    const std::string pattern = programs.near_factor(text.text);
    if (!random.one_in(5)) {  // A short text would be spelled out.
      append(text.word, programs.store.power(programs.parsed_anew("c"), 1'000'000));
    }
    CAPTURE(pattern, text.text);
    const auto found =
        find_factor(programs.parsed_anew(pattern), text.word, programs.store, budget);
    CHECK(found.value_or(-1).to_small() == static_cast<std::int64_t>(text.text.find(pattern)));
  }
}

TEST_CASE("long constants are compared however they are parsed") {
  const std::string nested = "U0 = ab\nV0 = ab\n" + recurrence('U', 1, 30, "(U< c)^1000 U<") +
                             recurrence('V', 1, 30, "V< (c V<)^1000");
  CHECK(decision_on(nested + "U30 a X = V30 b Y") == "verified unsat");
  CHECK(decision_on(nested + "X U30 != X V30") == "verified unsat");
  CHECK(decision_on(nested + "U30 X = V30 Y a") == verified_sat);

  const std::string fibonacci = "F0 = b\nF1 = a\nG0 = b\nG1 = a\nG2 = ab\n" +
                                recurrence('F', 2, 80, "F< F~") +
                                recurrence('G', 3, 80, "G~ G# G~");
  CHECK(decision_on(fibonacci + "F80 = G80") == verified_sat);
  CHECK(decision_on(fibonacci + "F80 != G80") == "verified unsat");
  CHECK(decision_on(fibonacci + "F79 F78 X = G78 G79 Y") == "verified unsat");

  const std::string by_quarters = "N0 = a\nN1 = ab\nV0 = b\nV1 = ba\n" +
                                  recurrence('N', 2, 100, "N~ V~ V~ N~") +
                                  recurrence('V', 2, 100, "V~ N~ N~ V~");
  CHECK(decision_on(morse_words() + by_quarters + "M100 != N100") == "verified unsat");
}

TEST_CASE("a long constant is searched for a factor") {
  CHECK(decision_on(morse_words() + "M100 = X ababa Y") == "verified unsat");
  CHECK(decision_on(morse_words() + "M100 = X M60 M60 a Y") == "verified unsat");
  CHECK(decision_on(morse_words() + "M100 = X M60 M60 b Y W70 W70 Z") == verified_sat);
  CHECK(decision_on(morse_words() + "M100 = X abba Y\n|X| >= 1000000000000") == verified_sat);
}

TEST_CASE("an equation is cut inside a long constant") {
  CHECK(decision_on(morse_words() + "M100 = X X") == "verified unsat");
  CHECK(decision_on(morse_words() + "M100 = X Y Y X\n|X| = |Y|") == verified_sat);
  CHECK(decision_on(morse_words() + "M100 = X aa Y\n|X| = 1000000000000") == "verified unsat");
}
