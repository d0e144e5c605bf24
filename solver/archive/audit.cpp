#include "archive/audit.hpp"

#include <algorithm>
#include <mutex>
#include <set>

#include "archive/hashing.hpp"

namespace wordeq::archive {
namespace {

bool is_verified(const std::string& line) {
  return line.starts_with("verified ");
}

/// A recorded answer must be confirmed. One that was left open for a limit may be confirmed now.
bool confirms(const Row& fresh, const Row& recorded) {
  for (std::size_t i = 0; i < recorded.verdict.size(); ++i) {
    if (is_verified(recorded.verdict[i]) && (fresh.verdict.size() != recorded.verdict.size() ||
                                             fresh.verdict[i] != recorded.verdict[i])) {
      return false;
    }
  }
  if (recorded.status == Status::verified || recorded.status == Status::rejected) {
    return fresh.status == recorded.status && fresh.answer() == recorded.answer();
  }
  return fresh.status != Status::rejected;
}

std::string verdict_text(const Row& row) {
  std::string text;
  for (const std::string& line : row.verdict) {
    text += (text.empty() ? "" : "; ") + line;
  }
  return "\"" + printable(text.empty() ? row.reason : text) + "\"";
}

class Auditor {
 public:
  Auditor(const AuditRequest& request, const Stop& stop)
      : request_(request), stop_(stop), folder_(request.archive), bag_(verify_bag(folder_, stop)) {}

  AuditReport run(const Progress& progress) {
    report_.faults = bag_.faults;
    report_.files = bag_.listed;
    report_.seal = bag_.seal;
    const Program checker = identify(request_.programs.checker, stop_);
    try {
      run_ = read_run(folder_);
      report_.is_same_checker = checker == run_.checker;
      read_rows();
    } catch (const InputError& error) {
      report_.faults.push_back(printable(error.what()));
    }
    report_.is_same_solver =
        !request_.reruns || identify(request_.programs.solver, stop_) == run_.solver;
    run_tasks(certified_.size(), request_.jobs, stop_, progress,
              [&](std::size_t i, const Stop& own) { recheck(certified_[i], own); });
    for (auto& [number, line] : disagreements_) {
      report_.faults.push_back(std::move(line));
    }
    for (auto& [number, line] : differences_) {
      report_.different.push_back(std::move(line));
    }
    return std::move(report_);
  }

 private:
  /// The rows, the table and the files must tell the same story.
  void read_rows() {
    Sha512 table;
    table.add(csv_header());
    std::set<std::string> named;
    for_each_row(folder_, run_, [&](Row row) {
      table.add(csv_line_of(row));
      report_.recorded.add(row);
      const bool has_problem = is_as_recorded(row.problem, file::problems, named);
      const bool has_certificate = is_as_recorded(row.certificate, file::certificates, named);
      const bool claims =
          row.status == Status::verified || std::ranges::any_of(row.verdict, is_verified);
      if (claims && (row.problem.path.empty() || row.certificate.path.empty())) {
        report_.faults.push_back("unproved: " + printable(row.name) +
                                 ": its answer has no certificate");
      }
      if (has_problem && has_certificate) {
        certified_.push_back(std::move(row));
      }
    });
    if (!bag_.has({file::table, table.finish()}) && bag_.faults.empty()) {
      report_.faults.push_back(std::string("altered: ") + file::table +
                               " (it does not agree with " + file::results + ")");
    }
    for (const auto& [path, hash] : bag_.intact) {
      if ((path.starts_with(file::problems) || path.starts_with(file::certificates)) &&
          !named.contains(path)) {
        report_.faults.push_back("extra: " + printable(path) + " (no row of the results has it)");
      }
    }
  }

  /// A fault that the manifest has shown is not told again.
  bool is_as_recorded(const Stored& stored, const std::string& folder,
                      std::set<std::string>& named) {
    if (stored.path.empty()) {
      return false;
    }
    const std::string shown = printable(stored.path);
    if (!stored.path.starts_with(folder + "/") || !named.insert(stored.path).second) {
      report_.faults.push_back(file::results + (": a row may not have the file " + shown));
      return false;
    }
    if (bag_.intact.contains(stored.path) && !bag_.has(stored)) {
      report_.faults.push_back("altered: " + shown + " (the results have another hash)");
    } else if (!bag_.has(stored) && bag_.faults.empty()) {
      report_.faults.push_back("missing: " + shown);
    }
    return bag_.has(stored);
  }

  /// What is checked is what was hashed, even if the archive changes meanwhile.
  void copy(const Stored& stored, const std::string& path) const {
    if (copy_hashed(folder_.open(stored.path), path) != stored.hash) {
      throw InputError(folder_.path_of(printable(stored.path)) +
                       ": it has changed during the audit");
    }
  }

  void recheck(const Row& recorded, const Stop& stop) {
    const Scratch scratch(size_of(folder_.open(recorded.problem.path)) +
                          size_of(folder_.open(recorded.certificate.path)));
    const Folder copies(scratch.path());
    Row fresh;
    fresh.problem.path =
        "problems/" + recorded.problem.path.substr(recorded.problem.path.rfind('/') + 1);
    fresh.certificate.path = "certificate.json";
    copy(recorded.problem, copies.path_of(fresh.problem.path));
    copy(recorded.certificate, copies.path_of(fresh.certificate.path));
    check(fresh, copies, nullptr, request_.programs, stop);
    Row again{.name = {}, .problem = fresh.problem, .certificate = {"again.json", ""}};
    if (request_.reruns) {
      solve(again, copies, run_.options, request_.programs, stop);
    }
    const std::string shown = printable(recorded.certificate.path);
    const std::lock_guard lock(mutex_);
    ++report_.rechecked;
    if (!confirms(fresh, recorded)) {
      disagreements_[recorded.number] = "disagrees: " + shown + ": recorded " +
                                        verdict_text(recorded) + ", but the checker says " +
                                        verdict_text(fresh);
    }
    if (again.certificate.hash == recorded.certificate.hash) {
      ++report_.identical;
    } else if (request_.reruns) {
      differences_[recorded.number] =
          "different: " + shown +
          (again.certificate.path.empty() ? " (none now: " + printable(again.reason) + ")" : "");
    }
  }

  const AuditRequest& request_;
  const Stop& stop_;
  Folder folder_;
  Bag bag_;
  Run run_;
  std::vector<Row> certified_;
  std::mutex mutex_;
  std::map<std::size_t, std::string> disagreements_;  ///< by the number of the problem
  std::map<std::size_t, std::string> differences_;
  AuditReport report_;
};

}  // namespace

AuditReport run_audit(const AuditRequest& request, const Stop& stop, const Progress& progress) {
  return Auditor(request, stop).run(progress);
}

}  // namespace wordeq::archive
