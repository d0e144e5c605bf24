#include "cli/statistics.hpp"

#include <algorithm>

#include "base/watchdog.hpp"
#include "solutions/shortest.hpp"

namespace wordeq::cli {
namespace {

std::string proof_size(std::size_t nodes, std::size_t claim_bytes) {
  return "\nproof-nodes: " + std::to_string(nodes) +
         "\nclaim-bytes: " + std::to_string(claim_bytes);
}

/// The program is the values, and the base of each power that they use.
std::string solution_size(const Problem& problem, const Solution& solution, Store& store) {
  Word values;
  for (const Unknown variable : words_of(problem)) {
    append(values, solution.evaluate(Word{Symbol::of(variable)}, store));
  }
  std::size_t symbols = values.size();
  Integer largest_exponent = values.empty() ? 0 : 1;
  for (const Symbol power : store.powers_in(values, [](Symbol) { return true; })) {
    symbols += store[power].base.size();
    largest_exponent = std::max(largest_exponent, store[power].exponent.constant);
  }
  return "\nsolution-length: " + store.length(values).constant.to_string() +
         "\nprogram-size: " + std::to_string(symbols) +
         "\nlargest-exponent: " + largest_exponent.to_string();
}

}  // namespace

std::string statistics(double seconds) {
  return "seconds: " + std::to_string(seconds) +
         "\npeak-megabytes: " + std::to_string(peak_resident_bytes() >> 20U);
}

std::string statistics(const Problem& problem, Result& result, std::size_t claim_bytes) {
  if (result.answer == Answer::unknown) {
    return "";
  }
  return "\nengine: " + result.engine + "\nwork: " + std::to_string(result.work) +
         proof_size(result.proof_nodes, claim_bytes) +
         (result.answer == Answer::sat && !result.engine.starts_with("terms/")
              ? solution_size(problem, result.solution, result.store)
              : "");
}

std::string statistics(const CensusReport& report, std::size_t claim_bytes) {
  return report.count == Count::unknown
             ? ""
             : "\nengine: " + report.engine + proof_size(report.proof_nodes, claim_bytes);
}

}  // namespace wordeq::cli
