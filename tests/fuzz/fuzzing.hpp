// What the fuzzers share.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

/// For the checker. Its own limit is for patient users, and a fuzzer would spend all its time
/// there.
inline constexpr std::size_t fuzzing_work = std::size_t{1} << 20U;

/// Several files are one input, with a zero byte between them. The last takes the rest.
inline std::vector<std::string> files_in(const std::uint8_t* data, std::size_t size,
                                         std::size_t count) {
  std::vector<std::string> files(1);
  for (const std::uint8_t* byte = data; byte != data + size; ++byte) {
    if (*byte == 0 && files.size() < count) {
      files.emplace_back();
    } else {
      files.back() += static_cast<char>(*byte);
    }
  }
  files.resize(count);
  return files;
}

inline void abort_unless(bool is_as_promised, const std::string& complaint) {
  if (!is_as_promised) {
    std::fprintf(stderr, "BROKEN PROMISE: %s\n", complaint.c_str());
    std::abort();
  }
}
