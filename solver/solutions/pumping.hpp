// Finds the witness of `infinite`: solutions with one parameter, whose lengths grow with it.
#pragma once

#include "proof/certificate.hpp"

namespace wordeq {

/// `family` is a goal with values and without equations, whose solutions solve `goal`. The values
/// belong to the variables `words`. The result gives all the unknowns of `goal`.
std::optional<Pump> find_pump(const Goal& family, const Goal& goal, const Unknowns& words,
                              Workspace& workspace);

}  // namespace wordeq
