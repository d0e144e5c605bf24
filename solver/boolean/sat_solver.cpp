#include "boolean/sat_solver.hpp"

#include <cadical.hpp>
#include <cstdio>

namespace wordeq {
namespace {

class StopTerminator : public CaDiCaL::Terminator {
 public:
  explicit StopTerminator(const Stop& stop) : stop_(stop) {}
  bool terminate() override { return stop_.is_requested(); }

 private:
  const Stop& stop_;
};

}  // namespace

Clause negated(std::vector<Literal> literals) {
  for (Literal& literal : literals) {
    literal = -literal;
  }
  return literals;
}

/// CaDiCaL writes its proof to a FILE, and this one appends to a string.
struct SatSolver::Trace {
  static ssize_t append(void* text, const char* bytes, std::size_t size) {
    static_cast<std::string*>(text)->append(bytes, size);
    return static_cast<ssize_t>(size);
  }

  std::string text;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file{
      fopencookie(&text, "w", {nullptr, append, nullptr, nullptr}), std::fclose};
};

SatSolver::SatSolver(const Stop& stop, bool traces)
    : stop_(stop),
      trace_(traces ? std::make_unique<Trace>() : nullptr),
      solver_(std::make_unique<CaDiCaL::Solver>()) {
  solver_->set("quiet", 1);
  // Few true equations make few conflicts, and a model that stays near the last one makes progress.
  solver_->set("phase", 0);
  solver_->set("lucky", 0);
  if (traces) {
    solver_->set("binary", 0);
    if (!trace_->file || !solver_->trace_proof(trace_->file.get(), "proof")) {
      throw std::bad_alloc();
    }
  }
}

SatSolver::~SatSolver() = default;

void SatSolver::add(const Clause& clause) {
  for (const Literal literal : clause) {
    solver_->add(literal);
  }
  solver_->add(0);
}

bool SatSolver::solve(std::span<const Literal> assumptions) {
  for (const Literal literal : assumptions) {
    solver_->assume(literal);
  }
  StopTerminator terminator(stop_);
  solver_->connect_terminator(&terminator);
  const int status = solver_->solve();
  solver_->disconnect_terminator();
  if (status == 0 || stop_.is_requested()) {
    throw Stopped();
  }
  constexpr int satisfiable = 10;
  return status == satisfiable;
}

bool SatSolver::holds(Literal literal) const {
  return (solver_->val(std::abs(literal)) > 0) == (literal > 0);
}

bool SatSolver::is_fixed(Literal literal) const {
  return solver_->fixed(literal) > 0;
}

std::string_view SatSolver::finish_proof() {
  solver_->close_proof_trace();
  std::fflush(trace_->file.get());
  return trace_->text;
}

}  // namespace wordeq
