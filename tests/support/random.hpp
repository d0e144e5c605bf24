// Seeded choices that are the same with every standard library.
#pragma once

#include <cstdint>
#include <random>
#include <string>

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// Both ends are included.
  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool one_in(int count) { return between(1, count) == 1; }
  std::size_t place_in(std::size_t size) { return engine_() % size; }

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
