#include "input/sexpr.hpp"

namespace checker {
namespace {

constexpr std::string_view symbol_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789~!@$%^&*_-+=<>.?/";

void read_atom(Cursor& cursor, Sexpr& atom) {
  if (cursor.peek() == '"') {
    atom.type = Sexpr::Type::string;
    atom.letters = cursor.take_string();
  } else if (cursor.accept("|")) {
    const std::size_t size = cursor.rest().find('|');
    cursor.fail_if(size == std::string::npos, atom.offset, "the quoted symbol is never closed");
    cursor.fail_if(cursor.rest().substr(0, size).ends_with('\\'), atom.offset,
                   "the quoted symbol ends in a backslash, which does not escape a bar");
    atom.type = Sexpr::Type::symbol;
    atom.has_bars = true;
    atom.text = cursor.rest().substr(0, size);
    cursor.advance(size + 1);
  } else {
    const bool is_marked = cursor.peek() == ':' || cursor.peek() == '#';
    if (is_marked) {
      atom.text = cursor.peek();
      cursor.advance();
    }
    atom.text += cursor.take_any_of(symbol_characters);
    if (atom.text.empty()) {
      cursor.fail("did not expect " + cursor.describe_next());
    }
    const std::size_t non_digit = atom.text.find_first_not_of(digits);
    atom.type = non_digit == std::string::npos ? Sexpr::Type::numeral
                : non_digit > 0 || is_marked   ? Sexpr::Type::other
                                               : Sexpr::Type::symbol;
  }
}

}  // namespace

void Sexpr::require_attributes(std::size_t from, const Cursor& cursor) const {
  for (std::size_t i = from; i < items.size(); ++i) {
    const bool is_value = items[i - 1]->type == Type::other && items[i - 1]->text.starts_with(':');
    cursor.fail_if(items[i]->type == Type::list && !is_value, items[i]->offset,
                   "did not expect '(' (is a ')' missing before it?)");
  }
}

bool read_sexpr(Cursor& cursor, std::deque<Sexpr>& storage) {
  storage.clear();
  std::vector<Sexpr*> open;
  do {
    for (cursor.skip_space(); cursor.peek() == ';'; cursor.skip_space()) {
      cursor.skip_comment();
    }
    if (cursor.at_end()) {
      if (open.empty()) {
        return false;
      }
      cursor.fail(open.front()->offset, "this '(' is never closed");
    }
    if (cursor.peek() == ')') {
      cursor.fail_if(open.empty(), cursor.offset(), "this ')' closes nothing");
      cursor.advance();
      open.pop_back();
      continue;
    }
    Sexpr& next = storage.emplace_back();
    next.offset = cursor.offset();
    if (!open.empty()) {
      open.back()->items.push_back(&next);
    }
    if (cursor.accept("(")) {
      open.push_back(&next);
    } else {
      read_atom(cursor, next);
    }
  } while (!open.empty());
  return true;
}

}  // namespace checker
