// wordeq audit: verifies the hashes of an archive, and rechecks its certificates. The archive is
// only read, and the programs see copies of its files.
#pragma once

#include "archive/attempt.hpp"
#include "archive/bag.hpp"
#include "archive/crew.hpp"

namespace wordeq::archive {

struct AuditRequest {
  std::string archive;
  std::size_t jobs = 1;
  bool reruns = false;
  Programs programs{};
};

struct AuditReport {
  Faults faults;
  std::size_t files = 0;
  std::size_t rechecked = 0;
  Tally recorded;
  std::string seal;
  /// Whether the programs at hand are the recorded ones. Neither has to be.
  bool is_same_solver = true;
  bool is_same_checker = true;

  std::size_t identical = 0;           ///< certificates that came out the same when solved again
  std::vector<std::string> different;  ///< a line for each of the others
};

/// Throws Stopped, or an InputError if there is nothing to audit.
AuditReport run_audit(const AuditRequest& request, const Stop& stop, const Progress& progress);

}  // namespace wordeq::archive
