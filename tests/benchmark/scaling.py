#!/usr/bin/env python3
"""Measures how time and memory grow with the size of a problem, check included."""

from __future__ import annotations

import argparse
import random
import resource
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import growing_equations
import growing_scripts
from measure import run
from report import markdown

WORDEQ = Path(__file__).resolve().parents[2] / "build" / "bin" / "wordeq"
ENGINES = {"one-variable": ["--engine", "one-variable"], "default": []}
KINDS = [*growing_equations.KINDS, *growing_scripts.KINDS]
LARGEST_RATIO = 15.0
MOST_SECONDS = 5.0


@dataclass(frozen=True)
class Cost:
    answer: str
    seconds: float
    megabytes: float


def cpu_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cost_of(command: list[str], limit: float) -> Cost:
    """Counts processor time, which other work on the machine disturbs less than the clock."""
    before = cpu_seconds_of_children()
    result = run(command, limit)
    answer = result.stdout.partition("\n")[0] if result.exit_code == 0 else "failed"
    return Cost(answer, cpu_seconds_of_children() - before, result.megabytes)


def text_of(kind: str, rng: random.Random, size: int) -> str:
    if kind in growing_scripts.KINDS:
        return growing_scripts.KINDS[kind](rng, size)
    return " = ".join(growing_equations.KINDS[kind](rng, size)) + "\n"


def measure(kind: str, size: int, engine: str, options: argparse.Namespace) -> Cost:
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(text_of(kind, random.Random(options.seed), size))
        file.flush()
        command = [str(options.wordeq), file.name, "--check", *ENGINES[engine]]
        costs = [cost_of(command, options.timeout) for _ in range(options.repeat)]
    # The fastest run would favour the short equation, which fits into a quiet moment.
    return sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wordeq", type=Path, default=WORDEQ)
    parser.add_argument("--size", type=int, default=100_000, help="symbols of the smaller problem")
    parser.add_argument("--kind", action="append", choices=KINDS, help="the default is all")
    parser.add_argument("--scripts", action="store_true", help="take scripts, not one equation")
    parser.add_argument("--engine", action="append", choices=ENGINES, help="the default is both")
    parser.add_argument("--repeat", type=int, default=3, help="the median run counts")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for each run")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    rows = [["kind", "engine", "answer", "s", "s at 10x", "ratio", "MB", "MB at 10x", "ratio"]]
    misses = []
    for kind in options.kind or (growing_scripts if options.scripts else growing_equations).KINDS:
        for engine in options.engine or (["default"] if kind in growing_scripts.KINDS else ENGINES):
            short, long = (measure(kind, n * options.size, engine, options) for n in (1, 10))
            time, memory = long.seconds / short.seconds, long.megabytes / short.megabytes
            rows.append([kind, engine, long.answer])
            rows[-1] += [f"{short.seconds:.3f}", f"{long.seconds:.3f}", f"{time:.1f}"]
            rows[-1] += [f"{short.megabytes:.0f}", f"{long.megabytes:.0f}", f"{memory:.1f}"]
            is_decided = {short.answer, long.answer} <= {"sat", "unsat"}
            if not is_decided or max(time, memory) > LARGEST_RATIO or long.seconds > MOST_SECONDS:
                misses.append(f"missed: {kind} with the engine {engine}")
    print("\n".join([markdown(rows), *misses]))
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
