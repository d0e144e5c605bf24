"""The solvers of a benchmark, and what becomes of one problem in their hands."""

from __future__ import annotations

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from measure import Run, own_seconds, run

ANSWERS = ("sat", "unsat")

# Room for a solver to notice its own limit, or for an interpreter to start.
GRACE_SECONDS = 0.5


@dataclass
class Outcome:
    """`answer` is sat or unsat if it counts; else unknown, error, rejected or wrong."""

    answer: str
    seconds: float
    megabytes: float
    check_seconds: float = 0.0
    certificate_bytes: int = 0
    note: str = ""


class Contestant(Protocol):
    name: str

    def attempt(self, problem: Path, limit: float) -> Outcome: ...


def _answer_of(result: Run) -> str:
    for line in result.stdout.splitlines():
        if line.strip() in (*ANSWERS, "unknown"):
            return line.strip()
        if line.startswith("(error"):
            return "error"  # A later answer may have ignored an assertion.
    return "unknown" if result.was_killed else "error"


def _last_line(text: str) -> str:
    return text.strip().rpartition("\n")[2]


@dataclass
class Wordeq:
    """An answer counts only if the checker verifies it, and both finish within the limit."""

    name: str
    folder: Path
    options: list[str]

    def attempt(self, problem: Path, limit: float) -> Outcome:
        with tempfile.TemporaryDirectory(prefix="wordeq-benchmark-") as scratch:
            certificate = Path(scratch, "certificate.json")
            solve = [str(self.folder / "wordeq"), "solve", str(problem), f"--timeout={limit}"]
            solve += [f"--certificate={certificate}", *self.options]
            solving = run(solve, limit + GRACE_SECONDS)
            outcome = Outcome(_answer_of(solving), solving.seconds, solving.megabytes)
            outcome.note = _last_line(solving.stderr)
            if outcome.answer not in ANSWERS:
                return outcome
            check = [str(self.folder / "wordeq-check"), str(problem), str(certificate)]
            check += ["--expect", outcome.answer]
            outcome.seconds = own_seconds(solve, solving, certificate)
            checking = run(check, 10 * limit)
            outcome.check_seconds = own_seconds(check, checking)
            outcome.certificate_bytes = certificate.stat().st_size if certificate.exists() else 0
        outcome.seconds += outcome.check_seconds
        outcome.megabytes = max(outcome.megabytes, checking.megabytes)
        if checking.exit_code != 0 and not checking.was_killed:
            outcome.answer, outcome.note = "rejected", _last_line(checking.stdout + checking.stderr)
        elif outcome.seconds > limit:
            outcome.answer, outcome.note = "unknown", "solving and checking took too long"
        return outcome


@dataclass
class Peer:
    """A peer may print `solver-seconds: S` on standard error, to leave out its start-up."""

    name: str
    command: list[str]

    def attempt(self, problem: Path, limit: float) -> Outcome:
        command = [*self.command, str(problem)]
        result = run(command, limit + GRACE_SECONDS)
        reported = re.search(r"^solver-seconds: ([0-9.]+)$", result.stderr, re.MULTILINE)
        seconds = float(reported.group(1)) if reported else own_seconds(command, result)
        answer = _answer_of(result) if seconds <= limit else "unknown"
        return Outcome(answer, seconds, result.megabytes)
