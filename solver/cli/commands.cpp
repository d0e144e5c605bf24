#include "cli/commands.hpp"

#include "archive/audit.hpp"
#include "archive/batch.hpp"
#include "archive/merge.hpp"
#include "cli/flags.hpp"
#include "cli/hull_report.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "explain/explain.hpp"

namespace wordeq::cli {
namespace {

using CommandWords = std::span<const char* const>;

constexpr int failed_check = 1;

void parse(CLI::App& app, CommandWords words) {
  app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
}

void add_jobs(CLI::App& app, std::optional<double>& jobs) {
  app.add_option("-j,--jobs", jobs,
                 "Work on this many problems at once (default: what the processors allow)")
      ->type_name("N")
      ->check(number_up_to(1024, true));
}

std::size_t jobs_or_default(std::optional<double> jobs, std::size_t threads = 1) {
  return jobs ? static_cast<std::size_t>(*jobs)
              : std::max<std::size_t>(archive::available_processors() / threads, 1);
}

/// Arrays of jobs are numbered from 0 or from 1, so the shard 0 is the shard N.
archive::Shard shard_from(const std::string& text) {
  const std::size_t slash = std::min(text.find('/'), text.size());
  const std::string index = text.substr(0, slash);
  const std::string count = text.substr(std::min(slash + 1, text.size()));
  constexpr long most_shards = 1'000'000;
  if (!number_up_to(most_shards, true)(count).empty() ||
      !number_up_to(std::stol(count), true, true)(index).empty()) {
    throw CLI::ValidationError("--shard: expected I/N with I up to N, such as 1/4, but found '" +
                               text + "'");
  }
  return {std::stoul(std::stoul(index) == 0 ? count : index), std::stoul(count)};
}

int report(const archive::Summary& summary, const std::string& folder) {
  print(summary.tally.text() + "\n");
  if (summary.kept > 0) {
    print("kept from an earlier run: " + std::to_string(summary.kept) + "\n");
  }
  print("results: " + archive::printable(folder) + "/" + archive::file::table +
        "\nseal: " + summary.seal + "\n");
  return summary.tally[archive::Status::rejected] > 0 ? failed_check : 0;
}

/// Once an archive has been begun, any failure leaves it to be resumed.
template <typename Work>
auto resumable(const std::string& folder, const Work& work) {
  const std::string advice = "The archive is not finished. The same command resumes it.";
  try {
    return work();
  } catch (const Stopped&) {
    throw InputError(folder + ": the run was interrupted\n" + advice);
  } catch (const InputError& error) {
    if (std::string_view(error.what()).find(": cannot be written: ") == std::string_view::npos) {
      throw;
    }
    throw InputError(error.what() + ("\n" + advice));
  }
}

int batch_command(CLI::App& app, CommandWords words, const Stop& stop) {
  app.description("Solves and checks every problem under the paths, and stores all in an archive.");
  app.footer("An interrupted run is resumed by the same command.");
  archive::BatchRequest request;
  archive::SolverOptions& options = request.options;
  SearchFlags search;
  std::optional<double> jobs;
  std::string shard = "1/1";
  app.add_option("PATH", request.paths, "Problems, and folders of .weq, .smt2 and .smt files")
      ->type_name("")
      ->required();
  app.add_option("--archive", request.archive, "The folder to write")->type_name("DIR")->required();
  add_jobs(app, jobs);
  app.add_option("--shard", shard, "Take only the I-th of every N problems")->type_name("I/N");
  search.add_to(app, "For solving each problem, and again for checking it (default: 60)",
                "For each process (default: 4096)");
  app.add_flag("--shortest", options.wants_shortest,
               "Find shortest solutions, and prove that they are");
  app.add_flag("--check")->description("Changes nothing: every certificate is checked");
  parse(app, words);
  request.shard = shard_from(shard);
  options.timeout_seconds = search.seconds.value_or(options.timeout_seconds);
  options.memory_megabytes =
      search.megabytes ? static_cast<std::size_t>(*search.megabytes) : options.memory_megabytes;
  options.threads = static_cast<std::size_t>(search.threads.value_or(1));
  options.engine = search.engine;
  request.jobs = jobs_or_default(jobs, options.threads);
  const archive::BatchReport done = resumable(request.archive, [&] {
    ProgressBar bar;
    return run_batch(request, stop, std::ref(bar));
  });
  const int exit_code = report(done.summary, request.archive);
  if (done.other_files > 0) {
    print("passed over, as no .weq, .smt2 or .smt files: " + std::to_string(done.other_files) +
          "\n");
  }
  return exit_code;
}

int merge_command(CLI::App& app, CommandWords words, const Stop& stop) {
  app.description("Joins the archives of all shards of a batch into one.");
  std::vector<std::string> shards;
  std::string folder;
  app.add_option("DIR", shards, "The archives of the shards")->type_name("")->required();
  app.add_option("--archive", folder, "The folder to write")->type_name("DIR")->required();
  parse(app, words);
  const auto merge = [&] {
    ProgressBar bar;
    return archive::run_merge(shards, folder, stop, std::ref(bar));
  };
  return report(resumable(folder, merge), folder);
}

std::string audit_text(const archive::AuditReport& audit, bool reruns) {
  const std::size_t faults = audit.faults.size();
  std::string text = faults == 0 ? "audit passed: "
                                 : "audit failed: " + std::to_string(faults) +
                                       (faults == 1 ? " fault; " : " faults; ");
  text += std::to_string(audit.files) + " files, " + std::to_string(audit.rechecked) +
          " certificates rechecked\n";
  for (const std::string& line : audit.faults) {
    text += line + "\n";
  }
  text += "recorded: " + audit.recorded.text() + "\n";
  text += audit.is_same_checker
              ? ""
              : "note: this wordeq-check is another build than the recorded one\n";
  text += audit.is_same_solver ? "" : "note: this wordeq is another build than the recorded one\n";
  if (reruns) {
    text += "rerun: " + std::to_string(audit.identical) + " of " + std::to_string(audit.rechecked) +
            " certificates are byte-identical\n";
  }
  for (const std::string& line : audit.different) {
    text += line + "\n";
  }
  return audit.seal.empty() ? text : text + "seal: " + audit.seal + "\n";
}

int audit_command(CLI::App& app, CommandWords words, const Stop& stop) {
  app.description("Verifies the hashes of an archive, and rechecks every certificate in it.");
  archive::AuditRequest request;
  std::optional<double> jobs;
  app.add_option("DIR", request.archive, "The archive")->type_name("")->required();
  app.add_flag("--rerun", request.reruns,
               "Solve again, and say whether the certificates are byte-identical");
  add_jobs(app, jobs);
  parse(app, words);
  request.jobs = jobs_or_default(jobs);
  const archive::AuditReport audit = [&] {
    ProgressBar bar;
    return run_audit(request, stop, std::ref(bar));
  }();
  print(audit_text(audit, request.reruns));
  return audit.faults.empty() ? 0 : failed_check;
}

int explain_command(CLI::App& app, CommandWords words, const Stop& stop) {
  app.description("Checks a certificate, and writes it out for a human reader.");
  const std::map<std::string, explain::Format> formats{{"text", explain::Format::text},
                                                       {"dot", explain::Format::dot},
                                                       {"html", explain::Format::html}};
  std::string problem;
  std::string certificate;
  std::string format = "text";
  app.add_option("FILE", problem, "The problem")->type_name("")->required();
  app.add_option("CERT", certificate, "Its certificate")->type_name("")->required();
  app.add_option("--format", format, "Words (the default), a Graphviz graph, or one web page")
      ->type_name("text|dot|html");
  parse(app, words);
  if (!formats.contains(format)) {
    throw CLI::ValidationError("--format: expected text, dot or html");
  }
  try {
    print(explain::explanation(problem, certificate, formats.at(format), stop));
  } catch (const explain::Rejected& rejection) {
    remark(rejection.what());
    return failed_check;
  }
  return 0;
}

int hull_command(CLI::App& app, CommandWords words, const Stop& stop) {
  app.description("Says whether the words form a code, and gives the bases of their hulls.");
  std::vector<std::string> given;
  // A list option would take "[a,b]" apart, and leave out an empty word.
  app.add_option_function<std::string>(
         "WORD", [](const std::string&) {}, "A word, as it is typed")
      ->type_name("...");
  const auto first = std::ranges::find_if(
      words, [](std::string_view word) { return word == "--" || !word.starts_with('-'); });
  parse(app, {words.begin(), first});
  given.assign(first + (first != words.end() && std::string_view(*first) == "--" ? 1 : 0),
               words.end());
  if (given.empty()) {
    throw CLI::RequiredError("WORD");
  }
  print(hull_report(given, stop));
  return 0;
}

}  // namespace

std::optional<int> run_other_command(std::span<const char* const> words, const Stop& stop) {
  using Command = int (*)(CLI::App&, CommandWords, const Stop&);
  constexpr std::array<std::pair<std::string_view, Command>, 5> commands{
      {{"explain", explain_command},
       {"batch", batch_command},
       {"merge", merge_command},
       {"audit", audit_command},
       {"hull", hull_command}}};
  for (const auto& [name, command] : commands) {
    if (words.empty() || words.front() != name) {
      continue;
    }
    CLI::App app("", "wordeq " + std::string(name));
    try {
      return command(app, words.subspan(1), stop);
    } catch (const CLI::ParseError& error) {
      return app.exit(error) == 0 ? 0 : bad_usage;
    } catch (const Stopped&) {
      throw InputError("wordeq: the run was interrupted");
    }
  }
  return std::nullopt;
}

}  // namespace wordeq::cli
