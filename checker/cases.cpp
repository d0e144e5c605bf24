// Refutes a question with parameters in its regular expressions, by cases on their letters.
// docs/parameters.md has the argument at length.
//
// Let a membership be free to be true or false if it uses a parameter as a word that is not one
// letter. That only adds solutions. A split leaves such a solution in one of its cases, and at the
// end it gives a solution of a question without parameters.
#include "claims.hpp"
#include "input/notation.hpp"

namespace checker {
namespace {

class Splits {
 public:
  Splits(const Question& question, WordTable& table) : question_(question), table_(table) {
    const Goal atoms = question.formula.atoms();
    std::vector<Language> languages;
    for (const Membership& membership : atoms.memberships) {
      languages.push_back(membership.language);
    }
    mentions_ = table.languages.mentions(languages);
    mentions_.borders.insert(0);
    const Word items = atoms.items(table);
    add_borders(items + table.moved_letters());
    for (const Item power : table.powers_in(items)) {
      add_borders(table[power].base);
    }
    doubtful_equations_ = atoms.equations.size() - question.goal().equations.size();
  }

  /// The depth of the recursion is limited by that of the JSON.
  void check(Json json) {
    if (!json.find("parameter")) {
      check_cover(json, settled_question(), Count::none, table_);
      return;
    }
    const std::uint32_t parameter = read_variable(json["parameter"], Kind::word).index;
    json.require(open_parameters().contains(parameter), "the variable is no open parameter");
    json.require(question_.calls.empty(), "a question with calls cannot be split on a parameter");
    std::vector<std::optional<Item>> letters;
    for (const Json code : json["letters"].elements()) {
      letters.emplace_back(read_letter(code));
    }
    check_letters(json["letters"], {letters.begin(), letters.end()});
    letters.emplace_back();
    const std::vector<Json> cases = json["cases"].elements();
    json.require(cases.size() == letters.size(), "the split has ", letters.size(),
                 " cases, but lists ", cases.size());
    for (std::size_t i = 0; i < cases.size(); ++i) {
      way_.push_back(parameter);
      given_[parameter] = letters[i];
      check(cases[i]);
      given_.erase(parameter);
      way_.pop_back();
    }
  }

 private:
  void add_borders(const Word& word) {
    for (const Item item : word) {
      if (item.is_letter()) {
        mentions_.borders.insert({item.index, item.index + 1});
      }
    }
  }

  std::set<std::uint32_t> open_parameters() const {
    table_.meter.charge(cost_of_note * (mentions_.words.size() + mentions_.bounds.size()));
    std::set<std::uint32_t> open = mentions_.words;
    open.insert(mentions_.bounds.begin(), mentions_.bounds.end());
    std::erase_if(open, [&](std::uint32_t parameter) { return given_.contains(parameter); });
    return open;
  }

  /// The question does not tell apart the letters from one border to before the next. If no bound
  /// is open, a parameter's letter can be swapped with the first of them. Otherwise they can be
  /// pushed down in order, as long as these stay apart: the open parameters, the gap below each,
  /// and two letters for each equation that is false.
  std::size_t letters_needed() const {
    const std::set<std::uint32_t> open = open_parameters();
    const auto is_bound = [&](std::uint32_t each) { return mentions_.bounds.contains(each); };
    const bool has_bound = std::any_of(open.begin(), open.end(), is_bound);
    return has_bound ? 2 * (open.size() + doubtful_equations_) : 1;
  }

  void check_letters(Json json, const std::set<std::optional<Item>>& letters) const {
    table_.meter.charge(cost_of_note * (mentions_.borders.size() + letters.size()));
    std::set<std::uint32_t> borders = mentions_.borders;
    for (const auto& [parameter, letter] : given_) {
      if (letter) {
        borders.insert({letter->index, letter->index + 1});
      }
    }
    const std::size_t needed = letters_needed();
    std::uint32_t code = 0;
    for (const std::uint32_t border : borders) {
      for (code = std::max(code, border); code < border + needed && code <= last_letter; ++code) {
        json.require(letters.contains(Item::letter(code)), "the letter ", code, " is missing");
      }
    }
  }

  bool is_settled(Language language) const {
    const Mentions used = table_.languages.mentions({language});
    const auto is_given = [&](std::uint32_t each) { return given_.contains(each); };
    const auto has_letter = [&](std::uint32_t each) { return is_given(each) && given_.at(each); };
    return std::all_of(used.words.begin(), used.words.end(), has_letter) &&
           std::all_of(used.bounds.begin(), used.bounds.end(), is_given);
  }

  /// A membership that is not settled becomes an atom that can take either truth value.
  Question settled_question() const {
    const auto value_of = [&](std::uint32_t parameter) {
      const std::optional<Item> letter = given_.at(parameter);
      return letter ? table_.languages.range(letter->index, letter->index) : Language::none;
    };
    Draft draft(question_, table_);
    for (const std::size_t node : draft.formula.parametric_nodes()) {
      const Variable truth = draft.fresh(Kind::integer);
      Formula::Atom& atom = draft.formula.atom_at(node);
      if (Language& language = std::get<Membership>(atom).language; is_settled(language)) {
        language = table_.languages.with_values(language, value_of);
      } else {
        atom = Constraint{Term(truth) - 1};
      }
    }
    for (const std::uint32_t parameter : way_) {
      const Word word{Item::of({Kind::word, parameter})};
      const std::optional<Item> letter = given_.at(parameter);
      draft.assertions.push_back(letter
                                     ? draft.formula.add(Equation{word, Word{*letter}})
                                     : !draft.formula.add(Membership{word, Language::any_letter}));
    }
    return draft.question();
  }

  const Question& question_;
  WordTable& table_;
  Mentions mentions_;               ///< with all borders but those of given letters
  std::size_t doubtful_equations_;  ///< those that a solution may make false
  std::vector<std::uint32_t> way_;  ///< the parameters that have been split on, in order
  std::map<std::uint32_t, std::optional<Item>> given_;  ///< their letters
};

}  // namespace

void check_unsolvable(Json claim, const Question& question, WordTable& table) {
  if (question.has_parameters()) {
    Splits(question, table).check(claim);
  } else {
    check_cover(claim, question, Count::none, table);
  }
}

}  // namespace checker
