#include "input/smtlib_terms.hpp"

#include <algorithm>
#include <set>

namespace checker {
namespace {

bool is_indexed(const Sexpr& term) {
  return term.items.size() >= 3 && term[0].is_reserved("_") && term[1].type == Sexpr::Type::symbol;
}

/// The name of a term's operator, which may have indices: ((_ re.^ 3) r).
const std::string& operator_of(const Sexpr& term) {
  return is_indexed(term[0]) ? term[0][1].text : term[0].text;
}

/// An associative operator inside the same one leaves its operands to the outer one.
bool merges_into(const Sexpr& inner, const Sexpr& outer) {
  const std::string& name = inner[0].text;
  return name == outer[0].text &&
         (name == "str.++" || name == "re.++" || name == "re.union" || name == "re.inter");
}

/// (_ char #x41)
Word read_character(const Sexpr& term, const Cursor& cursor) {
  const std::string& code = term[2].text;
  const bool is_well_formed = term.items.size() == 3 && term[1].text == "char" &&
                              term[2].type == Sexpr::Type::other && code.starts_with("#x") &&
                              code.size() > 2 && code.size() <= 7 &&
                              code.find_first_not_of(hex_digits, 2) == std::string::npos;
  const std::size_t letter = is_well_formed ? std::stoul(code.substr(2), nullptr, 16) : SIZE_MAX;
  cursor.fail_if(letter > last_letter, term.offset,
                 "expected (_ char #xH), with a code up to 2FFFF");
  return {Item::letter(static_cast<std::uint32_t>(letter))};
}

}  // namespace

Value TermReader::named(Value value) {
  if (Word* word = std::get_if<Word>(&value); word != nullptr) {
    *word = draft_.table.named(*word);
  }
  return value;
}

void TermReader::check_pairs(const Sexpr& list, const std::string& form) const {
  std::set<std::string_view> seen;
  for (const Sexpr* pair : list.items) {
    cursor_.fail_if(pair->items.size() != 2 || (*pair)[0].type != Sexpr::Type::symbol, pair->offset,
                    "expected ", form);
    if (const Operator* taken = find_operator((*pair)[0].text);
        taken != nullptr && !taken->takes(0)) {
      cursor_.fail((*pair)[0].offset, "'" + (*pair)[0].text + "' is the name of an operator");
    }
    cursor_.fail_if(!seen.insert((*pair)[0].text).second, (*pair)[0].offset, "'", (*pair)[0].text,
                    "' is bound twice");
  }
}

const TermReader::Local* TermReader::find_local(const std::string& name) const {
  const auto entry = locals_.find(name);
  const bool is_seen = entry != locals_.end() && !entry->second.empty() &&
                       entry->second.back().calls == calls_.size();
  return is_seen ? &entry->second.back() : nullptr;
}

/// A function sees only what came before it, so it cannot call itself.
const TermReader::Global* TermReader::find_global(const std::string& name) const {
  const auto entry = globals.find(name);
  const bool is_seen = entry != globals.end() && find_local(name) == nullptr &&
                       (calls_.empty() || entry->second.place < calls_.back()->place);
  return is_seen ? &entry->second : nullptr;
}

Value TermReader::read(const Sexpr& root, std::string_view sort) {
  std::vector<Frame> frames;
  std::vector<Operand> operands;
  const auto start = [&](const Sexpr& term) {
    draft_.table.meter.charge(sizeof(Frame) / 4 + term.text.size() + term.letters.size());
    if (term.type == Sexpr::Type::list && !is_indexed(term)) {
      frames.push_back(open(term, operands.size()));
    } else {
      operands.push_back({read_leaf(term), term.offset});
    }
  };
  for (start(root); !frames.empty();) {
    Frame& frame = frames.back();
    const std::span<Operand> own = std::span(operands).subspan(frame.first_operand);
    const std::size_t stage = frame.next++;
    if (stage < frame.operands.size()) {
      start(*frame.operands[stage]);
    } else if (stage == frame.operands.size() && frame.names != nullptr) {
      start(*enter_body(frame, own));
    } else {
      if (frames.size() == 1 || !merges_into(*frame.term, *frames[frames.size() - 2].term)) {
        Value value = close(frame, own);
        operands.resize(frame.first_operand);
        operands.push_back({std::move(value), frame.term->offset});
      }
      frames.pop_back();
    }
  }
  operands.back().require_sort(sort, cursor_);
  return std::move(operands.back().value);
}

Value TermReader::read_leaf(const Sexpr& leaf) {
  if (leaf.type == Sexpr::Type::list) {
    return read_character(leaf, cursor_);
  }
  if (leaf.type == Sexpr::Type::string) {
    return leaf.letters;
  }
  if (leaf.type == Sexpr::Type::numeral) {
    return Term(decimal(leaf.text));
  }
  cursor_.fail_if(leaf.type == Sexpr::Type::other, leaf.offset, "'", leaf.text,
                  "' is not a supported term");
  const Local* local = find_local(leaf.text);
  const Global* global = find_global(leaf.text);
  if (global != nullptr && !global->value) {
    cursor_.fail(leaf.offset, "'" + leaf.text +
                                  (global->function != nullptr ? "' needs arguments"
                                                               : "' is used before it is defined"));
  }
  if (local != nullptr || global != nullptr) {
    const Value& value = local != nullptr ? local->value : *global->value;
    const Term* term = std::get_if<Term>(&value);
    const Word* word = std::get_if<Word>(&value);
    draft_.table.meter.charge(term != nullptr ? term->size() : word != nullptr ? word->size() : 1);
    return value;
  }
  const Operator* constant = find_operator(leaf.text);
  cursor_.fail_if(constant == nullptr || !constant->takes(0), leaf.offset, "'", leaf.text,
                  "' is not declared");
  return constant->apply({leaf.text, leaf.offset, {}, cursor_, draft_});
}

/// Finds out what a term does, and which of its parts are operands.
TermReader::Frame TermReader::open(const Sexpr& term, std::size_t first_operand) const {
  if (term.items.size() < 2 || (term[0].type != Sexpr::Type::symbol && !is_indexed(term[0]))) {
    cursor_.fail(term.offset, "expected a supported operator and its operands");
  }
  draft_.table.meter.charge(term[0].text.size());
  Frame frame{&term, first_operand};
  if (term[0].is_reserved("!")) {
    draft_.table.meter.charge(term.items.size());
    term.require_attributes(2, cursor_);
    frame.operands = {&term[1]};
  } else if (term[0].is_reserved("let")) {
    cursor_.fail_if(term.items.size() != 3 || term[1].items.empty(), term.offset,
                    "expected (let ((name term) ...) term)");
    check_pairs(term[1], "(name term)");
    frame.names = &term[1];
    for (const Sexpr* binding : term[1].items) {
      frame.operands.push_back(&(*binding)[1]);
    }
  } else {
    open_application(frame);
  }
  return frame;
}

/// The indices of a loop become its last operands.
void TermReader::open_application(Frame& frame) const {
  const Sexpr& head = (*frame.term)[0];
  const std::string& name = operator_of(*frame.term);
  frame.operands.assign(frame.term->items.begin() + 1, frame.term->items.end());
  if (is_indexed(head)) {
    const auto is_numeral = [](const Sexpr* index) { return index->type == Sexpr::Type::numeral; };
    if (frame.operands.size() != 1 ||
        !std::all_of(head.items.begin() + 2, head.items.end(), is_numeral)) {
      cursor_.fail(head.offset, "expected numerals as indices, and one operand");
    }
    frame.operands.insert(frame.operands.end(), head.items.begin() + 2, head.items.end());
  }
  const Global* global = find_global(head.text);
  if (!is_indexed(head) && global != nullptr && global->function != nullptr) {
    frame.function = global;
    frame.names = &(*global->function)[2];
  } else {
    frame.operation = find_operator(name);
    if (frame.operation == nullptr || (name != "re.loop" && is_indexed(head) != (name == "re.^"))) {
      cursor_.fail(head.offset, "the operator '" + name + "' is not supported");
    }
  }
  const std::size_t count = frame.operands.size();
  if (frame.function != nullptr ? count != frame.names->items.size()
                                : !frame.operation->takes(count)) {
    cursor_.fail(frame.term->offset, "wrong number of operands for '" + name + "'");
  }
}

/// All the values of a let or a call are read before any of its names is bound.
const Sexpr* TermReader::enter_body(const Frame& frame, std::span<Operand> operands) {
  if (frame.function != nullptr) {
    calls_.push_back(frame.function);
  }
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const Sexpr& pair = (*frame.names)[i];
    if (frame.function != nullptr) {
      operands[i].require_sort(pair[1].text, cursor_);
    }
    draft_.table.meter.charge(pair[0].text.size());
    locals_[pair[0].text].push_back({named(std::move(operands[i].value)), calls_.size()});
  }
  return frame.function != nullptr ? frame.function->function->items[4] : frame.term->items[2];
}

/// The last operand of a let or a call is its body.
Value TermReader::close(const Frame& frame, std::span<Operand> operands) {
  if (frame.operation != nullptr) {
    return frame.operation->apply(
        {operator_of(*frame.term), frame.term->offset, operands, cursor_, draft_});
  }
  if (frame.names != nullptr) {
    for (const Sexpr* pair : frame.names->items) {
      locals_.at((*pair)[0].text).pop_back();
    }
  }
  if (frame.function != nullptr) {
    operands.back().require_sort((*frame.function->function)[3].text, cursor_);
    calls_.pop_back();
  }
  const Sexpr& term = *frame.term;
  for (std::size_t i = 2; calls_.empty() && frame.names == nullptr && i < term.items.size(); ++i) {
    if (term[i].type == Sexpr::Type::other && term[i].text == ":named") {
      const Sexpr& name = term[std::min(i + 1, term.items.size() - 1)];
      labels.emplace_back(&name, named(operands.back().value));
    }
  }
  return std::move(operands.back().value);
}

}  // namespace checker
