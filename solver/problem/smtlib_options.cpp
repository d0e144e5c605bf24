#include "problem/smtlib_options.hpp"

#include <array>
#include <cstdlib>

#include "problem/source.hpp"

namespace wordeq {
namespace {

struct OptionGroup {
  SmtOption::Kind kind;
  std::string_view initial;
  std::string_view names;  ///< between spaces; `smt.` stands for all that start with it
  bool has_flag = true;
};

constexpr std::string_view names_of_timeout = " timeout smt.timeout tlimit-per ";

constexpr std::array option_groups{
    OptionGroup{SmtOption::Kind::truth, "false", " print-success dump-models "},
    OptionGroup{SmtOption::Kind::milliseconds, "0", " timeout "},
    OptionGroup{SmtOption::Kind::channel, "\"stdout\"", " regular-output-channel "},
    OptionGroup{SmtOption::Kind::channel, "\"stderr\"", " diagnostic-output-channel "},
    OptionGroup{SmtOption::Kind::fixed, "false", " global-declarations global-decls "},
    OptionGroup{SmtOption::Kind::fixed, "unicode", " encoding "},
    OptionGroup{SmtOption::Kind::fixed, "196608", " strings-alpha-card "},
    // The standard's.
    OptionGroup{SmtOption::Kind::idle_switch, "false",
                " interactive-mode produce-assertions produce-assignments produce-models"
                " produce-proofs produce-unsat-assumptions produce-unsat-cores "},
    OptionGroup{SmtOption::Kind::idle_value, "0",
                " random-seed reproducible-resource-limit verbosity "},
    // z3's.
    OptionGroup{SmtOption::Kind::idle_switch, "",
                " auto-config model model-compress model-validate proof smtlib2-compliant"
                " type-check unsat-core warning well-sorted-check ",
                false},
    OptionGroup{SmtOption::Kind::idle_value, "",
                " combined-solver. model. model-evaluator. nlsat. nnf. parallel. pi. pp."
                " rewriter. sat. sls. smt. solver. str. tactic. ",
                false},
    // cvc5's.
    OptionGroup{SmtOption::Kind::idle_switch, "",
                " arrays-exp check-models check-proofs check-unsat-cores finite-model-find"
                " fmf-bound full-saturate-quant incremental interactive interactive-prompt"
                " minimal-unsat-cores nl-ext-tplanes quiet rewrite-divk strict-parsing"
                " strings-eager strings-eager-len-re strings-exp strings-fmf strings-guess-model"
                " strings-lazy-pp strings-mbr verbose "},
    OptionGroup{
        SmtOption::Kind::idle_value, "",
        " decision force-logic re-elim rlimit rlimit-per sat-random-seed seed simplification"
        " strings-model-max-len strings-process-loop-mode unsat-cores-mode "},
};

bool lists_name(std::string_view names, const std::string& name) {
  return name.find(' ') == std::string::npos && names.find(" " + name + " ") != std::string::npos;
}

}  // namespace

const char* SmtOption::wanted_instead_of(std::string_view value) const {
  if (kind == Kind::truth && value != "true" && value != "false") {
    return "true or false";
  }
  if (kind == Kind::milliseconds && !decimal_value(value)) {
    return "a number of milliseconds";
  }
  return nullptr;
}

bool SmtOption::supports(std::string_view value) const {
  if (kind == Kind::channel) {
    return value == "\"stdout\"" || value == "\"stderr\"";
  }
  return kind != Kind::fixed || value == initial;
}

std::optional<SmtOption> find_option(std::string_view name) {
  std::string usual;
  for (const char c : name) {
    const bool is_upper = is_capital(static_cast<char32_t>(c));
    usual += c == '_' ? '-' : static_cast<char>(is_upper ? c - 'A' + 'a' : c);
  }
  if (lists_name(names_of_timeout, usual)) {
    usual = "timeout";
  }
  const std::size_t dot = usual.find('.');
  const std::string key = dot == std::string::npos ? usual : usual.substr(0, dot + 1);
  for (const OptionGroup& group : option_groups) {
    if (lists_name(group.names, key)) {
      return SmtOption{usual, group.kind, group.initial, group.has_flag};
    }
  }
  return std::nullopt;
}

std::optional<double> decimal_value(std::string_view text) {
  const std::string number(text);
  char* end = nullptr;
  const double value = std::strtod(number.c_str(), &end);
  const bool is_decimal =
      !text.empty() && text.find_first_not_of("0123456789.") == std::string::npos && *end == '\0';
  return is_decimal ? std::optional(value) : std::nullopt;
}

}  // namespace wordeq
