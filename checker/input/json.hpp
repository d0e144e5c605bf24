// A JSON text, held compactly, whose values know their place so that a rejection can name it.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/errors.hpp"

namespace checker {

/// The values in the order of the text. In an object, each value follows its key.
struct JsonDocument {
  /// A `literal` is true, false, or a number that is no 64-bit integer or may be rounded, kept as
  /// it is written.
  enum class Type : std::uint8_t { null, number, literal, string, array, object };
  struct Entry {
    std::int64_t value;  ///< a number, or where a string starts in `strings`
    std::uint32_t size;  ///< the bytes of a string, or the entries inside an array or object
    Type type;
  };

  /// Throws a Rejection with the line and column if the text is not JSON.
  JsonDocument(const std::string& name, std::string_view text);

  std::vector<Entry> entries;
  std::string strings;
};

/// One value. Every accessor throws a Rejection if the value is not of the kind asked for.
class Json {
 public:
  explicit Json(const JsonDocument& document, std::size_t place = 0)
      : document_(&document), place_(place) {}

  bool is_null() const { return entry().type == Type::null; }
  bool is_number() const { return entry().type == Type::number; }
  bool is_string() const { return entry().type == Type::string; }
  bool is_object() const { return entry().type == Type::object; }

  bool boolean() const;
  std::string_view string() const;
  /// A JSON integer, or a string of decimal digits with an optional minus sign.
  mpz_class integer() const;
  /// An integer from 0 up to, but without, `bound`.
  std::size_t index(std::size_t bound) const;
  /// The element of `list` that has this index.
  auto& pick(auto& list) const { return list[index(list.size())]; }

  std::vector<Json> elements() const;
  /// The keys and the values of an object.
  std::vector<std::pair<Json, Json>> members() const;
  std::optional<Json> find(std::string_view key) const;
  Json operator[](std::string_view key) const;
  /// The elements of the array under `key`, or none if there is no such key.
  std::vector<Json> list(std::string_view key) const;

  /// Throws a Rejection that names this value's path, such as claims[0].nodes[3].
  [[noreturn]] void reject(const std::string& cause) const;
  void require(bool condition, const auto&... cause) const {
    if (!condition) {
      reject(message(cause...));
    }
  }

 private:
  using Type = JsonDocument::Type;

  const JsonDocument::Entry& entry() const { return document_->entries[place_]; }
  std::string_view text() const;
  Json first_child() const { return Json(*document_, place_ + 1); }
  Json next_sibling() const;
  std::string path() const;

  const JsonDocument* document_;
  std::size_t place_;
};

}  // namespace checker
