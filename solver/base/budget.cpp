#include "base/budget.hpp"

namespace wordeq {

const char* describe(StopReason reason) {
  switch (reason) {
    case StopReason::timeout:
      return "the time limit was reached";
    case StopReason::memory:
      return "the memory limit was reached";
    case StopReason::interrupt:
      return "the run was interrupted";
    default:
      return "the run was stopped";
  }
}

}  // namespace wordeq
