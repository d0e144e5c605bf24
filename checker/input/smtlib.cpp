// The commands of an SMT-LIB script. Each check-sat becomes a question.
#include <algorithm>
#include <array>

#include "input/problem.hpp"
#include "input/smtlib_terms.hpp"

namespace checker {
namespace {

/// Commands that cannot change what a check-sat asks.
constexpr std::array<std::string_view, 7> passive_commands{
    "set-logic", "set-info", "set-option", "get-model", "get-value", "get-info", "echo"};

class ScriptReader {
 public:
  ScriptReader(Cursor& cursor, WordTable& table)
      : cursor_(cursor), meter_(table.meter), terms_(cursor, table) {}

  std::vector<Question> read() {
    for (std::deque<Sexpr> storage; read_sexpr(cursor_, storage);) {
      const Sexpr& command = storage.front();
      if (command.items.empty() || command[0].type != Sexpr::Type::symbol) {
        cursor_.fail(command.offset, "expected a command");
      }
      if (command[0].text == "exit") {
        break;
      }
      run(command);
    }
    if (questions_.empty()) {
      cursor_.fail("the script has no check-sat");
    }
    return questions_;
  }

 private:
  /// How much of each list belongs to the levels below a push.
  struct Level {
    std::size_t names;
    std::size_t declarations;
    std::size_t assertions;
  };

  void run(const Sexpr& command) {
    const std::string& name = command[0].text;
    if (name == "assert") {
      expect(command, command.items.size() == 2, "(assert term)");
      assertions_.push_back(std::get<Formula>(read_term(command[1], "Bool")));
    } else if (name == "check-sat") {
      expect(command, command.items.size() == 1, "(check-sat)");
      for (const Declaration& declaration : declarations_) {
        meter_.charge(sizeof(Declaration) + declaration.name.size());
      }
      questions_.push_back({declarations_, terms_.goal_of(assertions_)});
    } else if (name == "declare-const") {
      expect(command, command.items.size() == 3, "(declare-const name sort)");
      declare(command[1], command[2]);
    } else if (name == "declare-fun") {
      expect(command, has_no_parameters(command, 4), "(declare-fun name () sort)");
      declare(command[1], command[3]);
    } else if (name == "define-fun") {
      expect(command, has_no_parameters(command, 5), "(define-fun name () sort term)");
      define(command[1], read_term(command[4], command[3].text));
    } else if (name == "push" || name == "pop") {
      change_level(command);
    } else if (name == "set-option" && command.items.size() >= 3 &&
               command[1].text == ":global-declarations" && command[2].text != "false") {
      cursor_.fail(command[1].offset, "the option :global-declarations is not supported");
    } else if (std::count(passive_commands.begin(), passive_commands.end(), name) == 0) {
      cursor_.fail(command[0].offset, "the command '" + name + "' is not supported");
    }
  }

  static bool has_no_parameters(const Sexpr& command, std::size_t size) {
    return command.items.size() == size && command[2].type == Sexpr::Type::list &&
           command[2].items.empty();
  }

  void expect(const Sexpr& where, bool is_well_formed, const std::string& form) const {
    if (!is_well_formed) {
      cursor_.fail(where.offset, "expected " + form);
    }
  }

  Value read_term(const Sexpr& term, const std::string& sort) {
    constexpr std::array sorts{"String", "Int", "Bool"};
    Value value = terms_.read(term);
    expect(term, sort == sorts.at(value.index()), "a term of sort " + sort);
    return value;
  }

  void declare(const Sexpr& name, const Sexpr& sort) {
    expect(sort, sort.text == "String" || sort.text == "Int", "the sort String or Int");
    const bool is_word = sort.text == "String";
    Variable& next = is_word ? next_word_ : next_integer_;
    define(name, is_word ? Value(Word{Item::of(next)}) : Value(Term(next)));
    declarations_.push_back({name.text, next});
    next = after(next, 1);
  }

  void define(const Sexpr& name, Value value) {
    expect(name, name.type == Sexpr::Type::symbol, "a name");
    if (terms_.is_taken(name.text)) {
      cursor_.fail(name.offset, "'" + name.text + "' is already declared");
    }
    terms_.bind(name.text, std::move(value));
    names_.push_back(name.text);
  }

  void change_level(const Sexpr& command) {
    const bool has_count = command.items.size() == 2 && command[1].type == Sexpr::Type::numeral;
    expect(command, command.items.size() == 1 || (has_count && command[1].text.size() <= 6),
           "a number of levels below a million");
    const std::size_t count = has_count ? std::stoul(command[1].text) : 1;
    if (command[0].text == "push") {
      meter_.charge(count * sizeof(Level));
      levels_.insert(levels_.end(), count,
                     {names_.size(), declarations_.size(), assertions_.size()});
      return;
    }
    expect(command, count <= levels_.size(), "no more levels to pop than were pushed");
    for (std::size_t i = 0; i < count; ++i, levels_.pop_back()) {
      for (; names_.size() > levels_.back().names; names_.pop_back()) {
        terms_.unbind(names_.back());
      }
      declarations_.resize(levels_.back().declarations);
      assertions_.resize(levels_.back().assertions);
    }
  }

  Cursor& cursor_;
  Meter& meter_;
  TermReader terms_;
  std::vector<std::string> names_;
  std::vector<Declaration> declarations_;
  std::vector<Formula> assertions_;
  std::vector<Level> levels_;
  Variable next_word_{Kind::word, 0};
  Variable next_integer_{Kind::integer, 0};
  std::vector<Question> questions_;
};

}  // namespace

std::vector<Question> read_smtlib(Cursor& cursor, WordTable& table) {
  return ScriptReader(cursor, table).read();
}

}  // namespace checker
