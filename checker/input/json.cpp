#include "input/json.hpp"

#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "core/limits.hpp"
#include "input/text.hpp"

namespace checker {
namespace {

using Type = JsonDocument::Type;

/// Receives nlohmann/json's stream of events.
class Builder {
 public:
  Builder(JsonDocument& document, Cursor cursor)
      : document_(document), cursor_(std::move(cursor)) {}

  bool null() { return add(Type::null); }
  bool boolean(bool value) { return add_text(Type::literal, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(Type::number, value); }
  bool number_unsigned(std::uint64_t value) {
    return value > std::numeric_limits<std::int64_t>::max()
               ? add_text(Type::literal, std::to_string(value))
               : add(Type::number, static_cast<std::int64_t>(value));
  }
  /// Tools that hold all numbers as doubles may write 1000 as 1000.0 or 1e3.
  bool number_float(double value, const std::string& text) {
    const bool is_whole = value == std::trunc(value) && std::abs(value) < 0x1p53;
    return is_whole ? add(Type::number, static_cast<std::int64_t>(value))
                    : add_text(Type::literal, text);
  }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }
  bool string(const std::string& text) { return add_text(Type::string, text); }
  bool key(const std::string& text) { return string(text); }
  bool start_object(std::size_t /*size*/) { return open(Type::object); }
  bool start_array(std::size_t /*size*/) { return open(Type::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) const {
    fail(position);
  }

  /// `position` counts from 1.
  [[noreturn]] void fail(std::size_t position) const {
    const bool is_cut = position > cursor_.rest().size();
    throw Rejection(cursor_.place(position - 1) + (is_cut ? ": the certificate ends too early"
                                                          : ": the certificate is not JSON"));
  }

 private:
  bool add(Type type, std::int64_t value = 0, std::size_t size = 0) {
    document_.entries.push_back({value, static_cast<std::uint32_t>(size), type});
    return true;
  }
  bool add_text(Type type, const std::string& text) {
    add(type, static_cast<std::int64_t>(document_.strings.size()), text.size());
    document_.strings += text;
    return true;
  }
  bool open(Type type) {
    open_.push_back(document_.entries.size());
    nesting_limit.enforce(open_.size());
    return add(type);
  }
  bool close() {
    const std::size_t inside = document_.entries.size() - open_.back() - 1;
    document_.entries[open_.back()].size = static_cast<std::uint32_t>(inside);
    open_.pop_back();
    return true;
  }

  JsonDocument& document_;
  Cursor cursor_;
  std::vector<std::size_t> open_;
};

}  // namespace

JsonDocument::JsonDocument(const std::string& name, std::string_view text) {
  file_limit.enforce(text.size());
  Builder builder(*this, Cursor(name, text));
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    builder.fail(zero + 1);  // The parser would take it for the end.
  }
  nlohmann::json::sax_parse(text.begin(), text.end(), &builder);
}

bool Json::boolean() const {
  require(entry().type == Type::literal && (text() == "true" || text() == "false"),
          "expected true or false");
  return text() == "true";
}

std::string_view Json::string() const {
  require(is_string(), "expected a string");
  return text();
}

std::string_view Json::text() const {
  const auto start = static_cast<std::size_t>(entry().value);
  return std::string_view(document_->strings).substr(start, entry().size);
}

mpz_class Json::integer() const {
  if (is_number()) {
    return static_cast<long>(entry().value);
  }
  require(is_string() || entry().type == Type::literal, "expected an integer");
  const bool is_negative = text().starts_with('-');
  const std::string_view number = text().substr(is_negative ? 1 : 0);
  require(!number.empty() && number.find_first_not_of(digits) == std::string::npos,
          "expected an integer", is_string() ? "" : " (from 2^53 on, with all its digits)");
  return is_negative ? mpz_class(-decimal(number)) : decimal(number);
}

std::size_t Json::index(std::size_t bound) const {
  require(is_number() && entry().value >= 0 && static_cast<std::size_t>(entry().value) < bound,
          "expected a number that is at least 0 and below ", bound);
  return static_cast<std::size_t>(entry().value);
}

Json Json::next_sibling() const {
  const bool is_container = entry().type == Type::array || is_object();
  return Json(*document_, place_ + 1 + (is_container ? entry().size : 0));
}

std::vector<Json> Json::elements() const {
  require(entry().type == Type::array, "expected an array");
  std::vector<Json> found;
  const std::size_t end = next_sibling().place_;
  for (Json element = first_child(); element.place_ < end; element = element.next_sibling()) {
    found.push_back(element);
  }
  return found;
}

std::vector<std::pair<Json, Json>> Json::members() const {
  require(is_object(), "expected an object");
  std::vector<std::pair<Json, Json>> found;
  const std::size_t end = next_sibling().place_;
  for (Json key = first_child(); key.place_ < end; key = key.next_sibling().next_sibling()) {
    found.emplace_back(key, key.next_sibling());
  }
  return found;
}

std::optional<Json> Json::find(std::string_view key) const {
  require(is_object(), "expected an object");
  std::optional<Json> found;
  const std::size_t end = next_sibling().place_;
  for (Json name = first_child(); name.place_ < end; name = name.next_sibling().next_sibling()) {
    if (name.string() == key) {
      name.require(!found, "the key occurs twice");
      found = name.next_sibling();
    }
  }
  return found;
}

Json Json::operator[](std::string_view key) const {
  const std::optional<Json> found = find(key);
  require(found.has_value(), "\"", key, "\" is missing");
  return *found;
}

std::vector<Json> Json::list(std::string_view key) const {
  const std::optional<Json> found = find(key);
  return found ? found->elements() : std::vector<Json>{};
}

std::string Json::path() const {
  std::string path;
  for (Json outer(*document_); outer.place_ != place_;) {
    Json inner = outer.first_child();
    Json previous = inner;
    std::size_t count = 0;
    for (; inner.next_sibling().place_ <= place_; inner = inner.next_sibling(), ++count) {
      previous = inner;
    }
    if (outer.is_object()) {
      path += (path.empty() ? "" : ".") + std::string((count % 2 == 0 ? inner : previous).string());
    } else {
      path += "[" + std::to_string(count) + "]";
    }
    outer = inner;
  }
  return path.empty() ? "certificate" : path;
}

void Json::reject(const std::string& cause) const {
  throw Rejection(path() + ": " + cause);
}

}  // namespace checker
