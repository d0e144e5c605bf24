// Values for people and for SMT-LIB clients. A long value is printed compressed, and everything
// that is printed reads back as the same value.
#pragma once

#include "problem/problem.hpp"
#include "proof/solution.hpp"

namespace wordeq {

/// One line `X = ...` for each variable, followed by the definitions that those lines use.
std::string weq_solution(const Problem& problem, const Solution& solution, Store& store);

/// The same on one line, with commas, for the values of `words_of` the problem.
std::string weq_line(const Problem& problem, std::span<const Word> words, const Store& store);

/// A string literal, or nested `let` for a constant of more than 100,000 letters.
std::string smt_value(const Word& constant, const Store& store);
std::string smt_value(const Integer& number);

/// The response to get-model.
std::string smt_model(const Problem& problem, const Solution& solution, Store& store);

}  // namespace wordeq
