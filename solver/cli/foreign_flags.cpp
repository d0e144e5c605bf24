#include "cli/foreign_flags.hpp"

#include <algorithm>
#include <filesystem>

#include "base/errors.hpp"
#include "problem/smtlib_options.hpp"

namespace wordeq::cli {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

/// A word in two parts. The second is missing if the separator is.
struct Halves {
  Halves(const std::string& word, char separator) : name(word.substr(0, word.find(separator))) {
    if (name.size() < word.size()) {
      value = word.substr(name.size() + 1);
    }
  }

  std::string name;
  std::optional<std::string> value;
};

class Translation {
 public:
  Translation(std::span<const char* const> words, const OwnFlags& own, Arguments& arguments)
      : words_(words), own_(own), arguments_(arguments) {}

  std::vector<std::string> run() {
    while (!words_.empty()) {
      const std::string word = take();
      if (word == "--") {
        rest_.push_back(word);
        rest_.insert(rest_.end(), words_.begin(), words_.end());
        break;
      }
      translate(word);
    }
    return std::move(rest_);
  }

 private:
  void translate(const std::string& word) {
    const Halves halves(word, '=');
    flag_ = halves.name;
    if (const auto own = own_.find(halves.name); own != own_.end()) {
      rest_.push_back(word);
      if (own->second && !halves.value && !words_.empty()) {
        rest_.push_back(take());
      }
      return;
    }
    const bool is_known = word.starts_with("--")  ? long_of_cvc5(halves)
                          : word.starts_with('-') ? flag_of_z3(word) || short_of_cvc5(word)
                                                  : parameter_of_z3(word, halves);
    if (!is_known) {
      rest_.push_back(word);
    }
  }

  bool flag_of_z3(const std::string& word) {
    const Halves flag(word, ':');
    flag_ = flag.name;
    return flag.value ? valued_flag_of_z3(*flag.value) : plain_flag_of_z3();
  }

  bool plain_flag_of_z3() {
    if (flag_ == "-in") {
      arguments_.is_script = true;
      rest_.emplace_back("-");
    } else if (flag_ == "-smt2") {
      arguments_.is_script = true;
    } else if (flag_ == "-st") {
      arguments_.prints_statistics = true;
    } else if (flag_ == "-model") {
      set("dump-models", "true");
    } else if (flag_ == "-version" || flag_ == "-?") {
      rest_.emplace_back(flag_ == "-?" ? "--help" : "--version");
    } else {
      return flag_ == "-nw";
    }
    return true;
  }

  bool valued_flag_of_z3(const std::string& value) {
    if (flag_ == "-T") {
      arguments_.options.timeout_seconds = limit(value, 1);
    } else if (flag_ == "-t") {
      set("timeout", value);
    } else if (flag_ == "-memory") {
      limit_memory(value);
    } else if (flag_ == "-file") {
      rest_.push_back(value);
    } else {
      return flag_ == "-v";
    }
    return true;
  }

  /// The name of a file may have an equals sign too.
  bool parameter_of_z3(const std::string& word, const Halves& parameter) {
    std::error_code ignored;
    if (!parameter.value || std::filesystem::exists(word, ignored)) {
      return false;
    }
    if (flag_ == "memory_max_size") {
      limit_memory(*parameter.value);
    } else if (flag_ == "smtlib2_compliant") {
      set("print-success", *parameter.value);
    } else if (flag_ == "stats") {
      arguments_.prints_statistics = parameter.value == "true";
    } else if (find_option(flag_)) {
      set(flag_, *parameter.value);
    } else {
      throw InputError(word + ": there is no such file, and no such parameter");
    }
    return true;
  }

  bool short_of_cvc5(const std::string& word) {
    flag_ = word.substr(0, 2);
    if (flag_ == "-L") {
      choose_language(word == flag_ ? take_value() : word.substr(word[2] == '=' ? 3 : 2));
    } else if (word == "-s") {
      set("seed", take_value());
    } else if (word == "-V") {
      rest_.emplace_back("--version");
    } else if (word == "-" || word.find_first_not_of("imqv", 1) != std::string::npos) {
      return false;
    } else if (word.find('m') != std::string::npos) {
      set("produce-models", "true");
    }
    return true;
  }

  bool long_of_cvc5(const Halves& flag) {
    const auto value = [&] { return flag.value ? *flag.value : take_value(); };
    const std::string name = flag.name.substr(2);
    if (is_among(name, {"lang", "input-language", "output-lang", "output-language"})) {
      choose_language(value());
      return true;
    }
    if (name == "tlimit") {
      arguments_.options.timeout_seconds = limit(value(), 1000);
      return true;
    }
    const bool is_negated = name.starts_with("no-");
    const std::optional<SmtOption> option = find_option(name.substr(is_negated ? 3 : 0));
    const bool is_switch =
        option && (option->kind == SmtOption::Kind::idle_switch || option->initial == "false");
    if (!option || !option->has_flag || (is_negated && (!is_switch || flag.value))) {
      return false;
    }
    set(option->name, is_switch ? flag.value.value_or(is_negated ? "false" : "true") : value());
    return true;
  }

  void choose_language(const std::string& language) {
    if (is_among(language, {"smt", "smtlib", "smt2", "smtlib2", "smt2.6", "smtlib2.6"})) {
      arguments_.is_script = true;
    } else if (language != "auto") {
      refuse("smt2, smt2.6, smtlib or auto", language);
    }
  }

  void set(const std::string& name, std::string value) {
    const SmtOption option = find_option(name).value();
    if (option.kind == SmtOption::Kind::channel) {
      value = "\"" + value + "\"";
    }
    if (const char* wanted = option.wanted_instead_of(value)) {
      refuse(wanted, value);
    }
    if (!option.supports(value)) {
      throw InputError(flag_ + ": the value " + value + " is not supported");
    }
    arguments_.settings.set(option.name, value);
  }

  /// For both solvers, 0 means that there is none.
  std::optional<double> limit(const std::string& text, double divisor) const {
    const std::optional<double> number = decimal_value(text);
    if (!number) {
      refuse("a number", text);
    }
    return *number > 0 ? std::optional(*number / divisor) : std::nullopt;
  }

  void limit_memory(const std::string& text) {
    arguments_.options.memory_megabytes.reset();
    if (const std::optional<double> megabytes = limit(text, 1)) {
      arguments_.options.memory_megabytes = static_cast<std::size_t>(std::min(*megabytes, 1e9));
    }
  }

  std::string take() {
    std::string word = words_.front();
    words_ = words_.subspan(1);
    return word;
  }

  std::string take_value() {
    if (words_.empty()) {
      throw InputError(flag_ + ": expected a value");
    }
    return take();
  }

  [[noreturn]] void refuse(const std::string& wanted, const std::string& found) const {
    throw InputError(flag_ + ": expected " + wanted + ", but found '" + found + "'");
  }

  std::span<const char* const> words_;
  const OwnFlags& own_;
  Arguments& arguments_;
  std::string flag_;  ///< the one that is being read, without its value
  std::vector<std::string> rest_;
};

}  // namespace

std::vector<std::string> take_foreign_flags(std::span<const char* const> words, const OwnFlags& own,
                                            Arguments& arguments) {
  return Translation(words, own, arguments).run();
}

}  // namespace wordeq::cli
