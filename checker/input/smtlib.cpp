// The commands of an SMT-LIB script. Each check-sat becomes a question.
#include <algorithm>
#include <utility>

#include "input/problem.hpp"
#include "input/smtlib_terms.hpp"

namespace checker {
namespace {

/// True for a command that cannot change what a check-sat asks.
bool is_passive(std::string_view name) {
  return name == "echo" || name == "set-logic" || name == "set-info" || name == "set-option" ||
         name.starts_with("get-");
}

class ScriptReader {
 public:
  ScriptReader(Cursor& cursor, WordTable& table)
      : cursor_(cursor), draft_(table), terms_(cursor, draft_) {}

  std::vector<Question> read() {
    for (std::deque<Sexpr> storage; read_sexpr(cursor_, storage);) {
      const Sexpr& command = storage.front();
      cursor_.fail_if(command.items.empty() || command[0].type != Sexpr::Type::symbol,
                      command.offset, "expected a command");
      if (command[0].text == "exit") {
        command.require_attributes(1, cursor_);
        break;
      }
      run(command);
      for (auto& [name, value] : std::exchange(terms_.labels, {})) {
        add_name(*name, {std::move(value)});
      }
      if (command[0].text == "define-fun" && !command[2].items.empty()) {
        functions_.emplace_back().swap(storage);
      }
    }
    cursor_.fail_if(questions_.empty(), cursor_.offset(), "the script has no check-sat");
    return std::move(questions_);
  }

 private:
  /// How much of each list belongs to the levels below a push.
  struct Level {
    std::size_t names;
    std::size_t definitions;
    std::size_t declarations;
    std::size_t assertions;
    std::size_t calls;
  };

  void run(const Sexpr& command) {
    const std::string& name = command[0].text;
    if (name == "assert") {
      expect(command, command.items.size() == 2, "(assert term)");
      add_assertion(command[1]);
    } else if (name == "check-sat") {
      expect(command, command.items.size() == 1, "(check-sat)");
      questions_.push_back(draft_.question());
    } else if (name == "check-sat-assuming") {
      expect(command, command.items.size() == 2 && command[1].type == Sexpr::Type::list,
             "(check-sat-assuming (term ...))");
      ask_assuming(command[1]);
    } else if (name == "declare-const") {
      expect(command, command.items.size() == 3, "(declare-const name sort)");
      declare(command[1], command[2]);
    } else if (name == "declare-fun") {
      expect(command, has_parameter_list(command, 4) && command[2].items.empty(),
             "(declare-fun name () sort)");
      declare(command[1], command[3]);
    } else if (name == "define-fun") {
      expect(command, has_parameter_list(command, 5), "(define-fun name (parameters) sort term)");
      define_function(command);
    } else if (name == "define-const") {
      expect(command, command.items.size() == 4, "(define-const name sort term)");
      define_constant(command[1], command[2], command[3]);
    } else if (name == "push" || name == "pop") {
      change_level(command);
    } else if (name == "reset" || name == "reset-assertions") {
      expect(command, command.items.size() == 1, "(" + name + ")");
      levels_.clear();
      go_back_to({});
      if (name == "reset") {
        draft_.given_out.clear();
      }
    } else if (is_passive(name)) {
      command.require_attributes(name == "get-value" ? 2 : 1, cursor_);
    } else {
      cursor_.fail(command[0].offset, "the command '" + name + "' is not supported");
    }
  }

  static bool has_parameter_list(const Sexpr& command, std::size_t size) {
    return command.items.size() == size && command[2].type == Sexpr::Type::list;
  }

  void expect(const Sexpr& where, bool is_well_formed, const std::string& form) const {
    cursor_.fail_if(!is_well_formed, where.offset, "expected ", form);
  }

  const std::string& read_sort(const Sexpr& sort) const {
    expect(sort, std::count(sorts.begin(), sorts.end(), sort.text) > 0,
           "the sort String, Int, Bool or RegLan");
    return sort.text;
  }

  /// An assertion that equates a RegLan variable without a value defines it instead.
  void add_assertion(const Sexpr& term) {
    const bool is_equation = term.items.size() == 3 && term[0].text == "=";
    for (std::size_t side = 1; is_equation && side <= 2; ++side) {
      const auto entry = terms_.globals.find(term[side].text);
      if (term[side].type == Sexpr::Type::symbol && entry != terms_.globals.end() &&
          !entry->second.value && entry->second.function == nullptr) {
        entry->second.value = terms_.read(term[3 - side], "RegLan");
        definitions_.push_back(entry->first);
        return;
      }
    }
    assume(term);
  }

  void assume(const Sexpr& term) {
    const Literal assertion = std::get<Literal>(terms_.read(term, "Bool"));
    draft_.assertions.push_back(assertion);
  }

  void ask_assuming(const Sexpr& assumptions) {
    const Level before = level();
    for (const Sexpr* term : assumptions.items) {
      assume(*term);
    }
    questions_.push_back(draft_.question());
    terms_.labels.clear();
    go_back_to(before);
  }

  void declare(const Sexpr& name, const Sexpr& sort) {
    std::optional<Value> value;
    if (read_sort(sort) == "String") {
      value = Word{Item::of(draft_.declare(name.text, Kind::word))};
    } else if (sort.text == "Int") {
      value = Term(draft_.declare(name.text, Kind::integer));
    } else if (sort.text == "Bool") {
      value = draft_.formula.compare(draft_.declare(name.text, Kind::integer, true), ">=", 1);
    }
    add_name(name, {std::move(value)});
  }

  void define_function(const Sexpr& command) {
    terms_.check_pairs(command[2], "(name sort)");
    for (const Sexpr* parameter : command[2].items) {
      read_sort((*parameter)[1]);
    }
    if (command[2].items.empty()) {
      define_constant(command[1], command[3], command[4]);
    } else {
      read_sort(command[3]);
      add_name(command[1], {std::nullopt, &command});
    }
  }

  void define_constant(const Sexpr& name, const Sexpr& sort, const Sexpr& term) {
    add_name(name, {terms_.named(terms_.read(term, read_sort(sort)))});
  }

  void add_name(const Sexpr& name, TermReader::Global global) {
    expect(name, name.type == Sexpr::Type::symbol, "a name");
    cursor_.fail_if(name.is_reserved("!") || name.is_reserved("let"), name.offset, "'", name.text,
                    "' is a reserved word");
    global.place = names_.size();
    if (find_operator(name.text) != nullptr ||
        !terms_.globals.emplace(name.text, std::move(global)).second) {
      cursor_.fail(name.offset, "'" + name.text + "' is already declared");
    }
    names_.push_back(name.text);
  }

  void change_level(const Sexpr& command) {
    const bool has_count = command.items.size() == 2 && command[1].type == Sexpr::Type::numeral;
    expect(command, command.items.size() == 1 || (has_count && command[1].text.size() <= 6),
           "a number of levels below a million");
    const std::size_t count = has_count ? std::stoul(command[1].text) : 1;
    if (command[0].text == "push") {
      draft_.table.meter.charge(count * sizeof(Level));
      levels_.insert(levels_.end(), count, level());
      return;
    }
    expect(command, count <= levels_.size(), "no more levels to pop than were pushed");
    for (std::size_t i = 0; i < count; ++i, levels_.pop_back()) {
      go_back_to(levels_.back());
    }
  }

  Level level() const {
    return {names_.size(), definitions_.size(), draft_.declarations.size(),
            draft_.assertions.size(), draft_.calls.size()};
  }

  void go_back_to(const Level& earlier) {
    for (; definitions_.size() > earlier.definitions; definitions_.pop_back()) {
      terms_.globals.at(definitions_.back()).value.reset();
    }
    for (; names_.size() > earlier.names; names_.pop_back()) {
      terms_.globals.erase(names_.back());
    }
    draft_.declarations.resize(earlier.declarations);
    draft_.assertions.resize(earlier.assertions);
    draft_.forget_calls_from(earlier.calls);
  }

  Cursor& cursor_;
  Draft draft_;
  TermReader terms_;
  std::vector<std::string> names_;
  std::vector<std::string> definitions_;     ///< the RegLan variables that have a value
  std::deque<std::deque<Sexpr>> functions_;  ///< the commands that are read again at each call
  std::vector<Level> levels_;
  std::vector<Question> questions_;
};

}  // namespace

std::vector<Question> read_smtlib(Cursor& cursor, WordTable& table) {
  return ScriptReader(cursor, table).read();
}

}  // namespace checker
