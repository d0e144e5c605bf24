#include "archive/records.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "archive/hashing.hpp"
#include "base/errors.hpp"

namespace wordeq::archive {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* format_name = "wordeq-archive";
constexpr int format_version = 1;
constexpr std::size_t largest_run_file = std::size_t{1} << 20U;
constexpr std::array status_names{"verified", "unknown", "rejected", "bad-input", "crashed"};

/// A name need not be UTF-8, but JSON must.
std::string text_of(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json or_null(const std::string& text) {
  return text.empty() ? Json() : Json(text);
}

Json object_of(const Program& program) {
  return {{"version", program.version}, {"sha512", program.hash}};
}

Json object_of(const Row& row) {
  return {{"number", row.number},
          {"problem", row.name},
          {"answer", row.answer()},
          {"status", status_names.at(std::size_t(row.status))},
          {"verdict", row.verdict},
          {"reason", or_null(row.reason)},
          {"solve_seconds", row.solve_seconds},
          {"check_seconds", row.check_seconds},
          {"peak_megabytes", row.peak_megabytes},
          {"file", or_null(row.problem.path)},
          {"file_sha512", or_null(row.problem.hash)},
          {"certificate", or_null(row.certificate.path)},
          {"certificate_sha512", or_null(row.certificate.hash)}};
}

/// The members of a parsed object, each of the type that is asked for.
class Members {
 public:
  Members(const nlohmann::json& json, const std::string& place) : json_(json), place_(place) {
    require(json.is_object(), "expected a JSON object");
  }

  void require(bool condition, const std::string& cause) const {
    if (!condition) {
      throw InputError(place_ + ": " + cause);
    }
  }

  Members object(const char* key) const { return {at(key, &nlohmann::json::is_object), place_}; }
  std::size_t count(const char* key) const { return at(key, &nlohmann::json::is_number_unsigned); }
  double number(const char* key) const { return at(key, &nlohmann::json::is_number); }
  bool flag(const char* key) const { return at(key, &nlohmann::json::is_boolean); }
  std::string text(const char* key) const {
    return json_.contains(key) && json_[key].is_null()
               ? ""
               : at(key, &nlohmann::json::is_string).get<std::string>();
  }
  std::vector<std::string> texts(const char* key) const {
    const nlohmann::json& list = at(key, &nlohmann::json::is_array);
    require(
        std::all_of(list.begin(), list.end(), [](const auto& each) { return each.is_string(); }),
        std::string("\"") + key + "\" is no list of strings");
    return list;
  }

 private:
  const nlohmann::json& at(const char* key, bool (nlohmann::json::*is_right)() const) const {
    require(json_.contains(key) && (json_[key].*is_right)(),
            std::string("\"") + key + "\" is missing, or of another type");
    return json_[key];
  }

  const nlohmann::json& json_;
  const std::string& place_;
};

Program program_from(const Members& members) {
  return {members.text("version"), members.text("sha512")};
}

/// A spreadsheet would take some texts for formulas, unless an apostrophe comes first.
std::string csv_cell(const Json& value) {
  if (value.is_number() || value.is_null()) {
    return value.is_null() ? "" : value.dump();
  }
  std::string text;
  for (const Json& part : value.is_array() ? value : Json::array({value})) {
    text += (text.empty() ? "" : "; ") + part.get<std::string>();
  }
  const std::size_t start = text.find_first_not_of(' ');
  if (start != std::string::npos &&
      std::string_view("=+-@\t\r\n'").find(text[start]) != std::string::npos) {
    text.insert(0, "'");
  }
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) {
    return text;
  }
  std::string quoted = "\"";
  for (const char character : text) {
    quoted.append(character == '"' ? 2 : 1, character);
  }
  return quoted + "\"";
}

}  // namespace

std::vector<std::string> SolverOptions::flags() const {
  std::vector<std::string> words{"--timeout=" + Json(timeout_seconds).dump(),
                                 "--memory=" + std::to_string(memory_megabytes),
                                 "--threads=" + std::to_string(threads), "--engine=" + engine};
  if (wants_shortest) {
    words.emplace_back("--shortest");
  }
  return words;
}

std::optional<std::string> difference(const Run& first, const Run& second) {
  const auto flags_of = [](const Run& run) {
    std::string text;
    for (const std::string& flag : run.options.flags()) {
      text += (text.empty() ? "" : " ") + flag;
    }
    return printable(text);
  };
  if (first.problems != second.problems || first.list_hash != second.list_hash) {
    return "other problems (" + std::to_string(first.problems) + " against " +
           std::to_string(second.problems) + ", compared by their names and sizes)";
  }
  if (first.options != second.options) {
    return "other options (" + flags_of(first) + " against " + flags_of(second) + ")";
  }
  if (first.solver != second.solver || first.checker != second.checker) {
    return first.solver != second.solver ? "another build of wordeq"
                                         : "another build of wordeq-check";
  }
  return std::nullopt;
}

std::string Row::answer() const {
  if (status == Status::bad_input || status == Status::crashed) {
    return "error";
  }
  constexpr std::string_view verified = "verified ";
  std::string answers;
  for (const std::string& line : verdict) {
    answers += answers.empty() ? "" : " ";
    answers += line.starts_with(verified) ? line.substr(verified.size()) : "unknown";
  }
  return answers.empty() ? "unknown" : answers;
}

void Tally::add(const Row& row) {
  ++rows_;
  ++by_status_.at(std::size_t(row.status));
  sat_ += row.answer() == "sat" ? 1 : 0;
  unsat_ += row.answer() == "unsat" ? 1 : 0;
}

std::string Tally::text() const {
  const std::size_t verified = (*this)[Status::verified];
  std::string text = std::to_string(rows_) + (rows_ == 1 ? " problem: " : " problems: ") +
                     std::to_string(verified) + " verified (" + std::to_string(sat_) + " sat, " +
                     std::to_string(unsat_) + " unsat";
  if (verified > sat_ + unsat_) {
    text += ", " + std::to_string(verified - sat_ - unsat_) + " with several questions";
  }
  text += ")";
  for (std::size_t i = 1; i < by_status_.size(); ++i) {
    if (by_status_.at(i) > 0) {
      text += ", " + std::to_string(by_status_.at(i)) + " " + status_names.at(i);
    }
  }
  return text;
}

std::string json_of(const Run& run, bool is_one_line) {
  const Json json{
      {"format", format_name},
      {"version", format_version},
      {"shard", {{"index", run.shard.index}, {"count", run.shard.count}}},
      {"problems", {{"count", run.problems}, {"list_sha512", run.list_hash}}},
      {"options",
       {{"timeout", run.options.timeout_seconds},
        {"memory", run.options.memory_megabytes},
        {"threads", run.options.threads},
        {"engine", run.options.engine},
        {"shortest", run.options.wants_shortest}}},
      {"seeds", "built in"},
      {"programs", {{"wordeq", object_of(run.solver)}, {"wordeq-check", object_of(run.checker)}}}};
  return text_of(json, is_one_line ? -1 : 2) + "\n";
}

std::string json_line_of(const Row& row) {
  return text_of(object_of(row)) + "\n";
}

std::string csv_header() {
  const Json columns = object_of(Row());
  std::string line;
  for (const auto& column : columns.items()) {
    line += (line.empty() ? "" : ",") + column.key();
  }
  return line + "\r\n";
}

std::string csv_line_of(const Row& row) {
  std::string line;
  for (const Json& value : object_of(row)) {
    line += (line.empty() ? "" : ",") + csv_cell(value);
  }
  return line + "\r\n";
}

Run run_from(const std::string& json, const std::string& place) {
  const nlohmann::json parsed = nlohmann::json::parse(json, nullptr, false);
  const Members all(parsed, place);
  all.require(all.text("format") == format_name, "this is not a wordeq archive");
  all.require(all.count("version") == format_version,
              "this wordeq reads archives of version 1 only");
  const Members options = all.object("options");
  Run run{{all.object("shard").count("index"), all.object("shard").count("count")},
          all.object("problems").count("count"),
          all.object("problems").text("list_sha512"),
          {options.number("timeout"), options.count("memory"), options.count("threads"),
           options.text("engine"), options.flag("shortest")},
          program_from(all.object("programs").object("wordeq")),
          program_from(all.object("programs").object("wordeq-check"))};
  all.require(run.shard.index >= 1 && run.shard.index <= run.shard.count &&
                  std::max(run.shard.count, run.problems) <= UINT32_MAX,
              "the shard or the number of problems is out of range");
  return run;
}

Row row_from(const std::string& json, const std::string& place) {
  const nlohmann::json parsed = nlohmann::json::parse(json, nullptr, false);
  const Members all(parsed, place);
  const auto status = std::ranges::find(status_names, all.text("status")) - status_names.begin();
  all.require(status < std::ssize(status_names), "there is no such status");
  Row row{all.count("number"),
          all.text("problem"),
          static_cast<Status>(status),
          all.texts("verdict"),
          all.text("reason"),
          {all.text("file"), all.text("file_sha512")},
          {all.text("certificate"), all.text("certificate_sha512")},
          all.number("solve_seconds"),
          all.number("check_seconds"),
          all.count("peak_megabytes")};
  all.require(all.text("answer") == row.answer(), "the answer is not that of the verdict");
  return row;
}

Run read_run(const Folder& archive) {
  const Descriptor opened = archive.open(file::run);
  if (!opened.is_open() || size_of(opened) > largest_run_file) {
    throw InputError(std::string(file::run) + ": it is missing, or too large");
  }
  std::string json;
  for (LineReader reader(opened); const std::optional<std::string> line = reader.next();) {
    json += *line;
  }
  return run_from(json, file::run);
}

void for_each_row(const Folder& archive, const Run& run, const std::function<void(Row)>& visit) {
  const Descriptor opened = archive.open(file::results);
  const std::size_t expected = run.shard.share_of(run.problems);
  std::size_t count = 0;
  for (LineReader reader(opened); const std::optional<std::string> line = reader.next(); ++count) {
    const std::string place = file::results + (":" + std::to_string(count + 1));
    Row row = row_from(*line, place);
    if (count == expected || row.number != run.shard.number_at(count)) {
      throw InputError(place + ": problem number " + std::to_string(row.number) +
                       " does not belong here");
    }
    visit(std::move(row));
  }
  if (count < expected) {
    throw InputError(std::string(file::results) + ": there are " + std::to_string(count) +
                     " rows for " + std::to_string(expected) + " problems");
  }
}

std::string printable(std::string_view text) {
  std::string result;
  for (const char character : text) {
    const auto code = static_cast<unsigned char>(character);
    constexpr std::string_view digits = "0123456789abcdef";
    result += code >= ' ' && code != 0x7F
                  ? std::string{character}
                  : std::string{'\\', 'x', digits[code / 16U], digits[code % 16U]};
  }
  return result;
}

}  // namespace wordeq::archive
