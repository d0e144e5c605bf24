// Seeded choices that are the same with every standard library.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <random>
#include <string>

/// WORDEQ_ROUNDS and WORDEQ_SEED make for longer or other runs of the random tests.
inline int setting(const char* name, int fallback) {
  const char* value = std::getenv(name);
  return value != nullptr ? std::stoi(value) : fallback;
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// Both ends are included.
  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool one_in(int count) { return between(1, count) == 1; }
  std::size_t place_in(std::size_t size) { return engine_() % size; }

  template <typename Choice>
  Choice one_of(std::initializer_list<Choice> choices) {
    return choices.begin()[place_in(choices.size())];
  }

  std::string text(const std::string& symbols, int size) {
    std::string result;
    for (int i = 0; i < size; ++i) {
      result += symbols[place_in(symbols.size())];
    }
    return result;
  }

  std::string shuffled(std::string text) {
    for (std::size_t i = text.size(); i > 1; --i) {
      std::swap(text[i - 1], text[place_in(i)]);
    }
    return text;
  }

 private:
  std::mt19937_64 engine_;
};
