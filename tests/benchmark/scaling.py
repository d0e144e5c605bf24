#!/usr/bin/env python3
"""Measures how time and memory grow with the length of a one-variable equation, check included."""

from __future__ import annotations

import argparse
import random
import resource
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from measure import run
from report import markdown

WORDEQ = Path(__file__).resolve().parents[2] / "build" / "bin" / "wordeq"
ENGINES = {"one-variable": ["--engine", "one-variable"], "default": []}
LARGEST_RATIO = 15.0
MOST_SECONDS = 5.0

Sides = tuple[str, str]


def letters(rng: random.Random, count: int) -> str:
    return "".join(rng.choices("ab", k=count))


def abstracted(rng: random.Random, pieces: list[str], value: str, count: int) -> str:
    """Joins the pieces with X in `count` of the gaps, and with its value in the others."""
    gaps = ["X"] * count + [value] * (len(pieces) - 1 - count)
    rng.shuffle(gaps)
    return "".join(piece + gap for piece, gap in zip(pieces, [*gaps, ""], strict=True))


def with_solution(rng: random.Random, gaps: int, piece: int, value: str, surplus: int = 0) -> Sides:
    """Two ways to write one text. The sides differ at both ends, so nothing cancels."""
    pieces = [letters(rng, rng.randint(1, 2 * piece - 1)) for _ in range(gaps + 1)]
    left = abstracted(rng, pieces, value, gaps // 2 + surplus)
    right = abstracted(rng, pieces, value, gaps // 2)
    return f"X{left}{value}", f"{value}{right}X"


def spoiled(sides: Sides) -> Sides:
    """Changes one letter in the middle."""
    left, right = sides
    place = left.index("a", len(left) // 2)
    return f"{left[:place]}b{left[place + 1 :]}", right


def swapped(sides: Sides) -> Sides:
    """Swaps two letters in the middle, which counting cannot notice."""
    left, right = sides
    place = left.index("ab", len(left) // 2)
    return f"{left[:place]}ba{left[place + 2 :]}", right


def planted(rng: random.Random, size: int) -> Sides:
    return with_solution(rng, size // 200, 75, letters(rng, 49))


def short_constants(rng: random.Random, size: int) -> Sides:
    return with_solution(rng, size // 10, 2, "abaab")


def unbalanced(rng: random.Random, size: int) -> Sides:
    return with_solution(rng, size // 200, 75, letters(rng, 49), surplus=size // 1000)


def one_side(rng: random.Random, size: int) -> Sides:
    value = letters(rng, 19)
    left = "X" + "X".join(letters(rng, rng.randint(1, 29)) for _ in range(size // 50)) + "X"
    return left, left.replace("X", value)


def family(rng: random.Random, size: int) -> Sides:
    """X = (uv)^n u solves it for every n, since uv X = X vu."""
    u, v = letters(rng, 4), letters(rng, 3) + "c"
    tails = [letters(rng, rng.randint(1, 21)) for _ in range(size // 40)]
    return "".join(f"{u}{v}X{tail}" for tail in tails), "".join(f"X{v}{u}{tail}" for tail in tails)


def long_value(rng: random.Random, size: int) -> Sides:
    """A long value and many occurrences, so that the text is quadratically long."""
    u, v = letters(rng, size // 8), letters(rng, size // 8)
    rest = "".join("X" + letters(rng, rng.randint(1, 7)) for _ in range(size // 20))
    return f"{u}{v}X{rest}a{u}", f"X{v}{u}{rest}aX"


def fibonacci_word(size: int) -> str:
    shorter, word = "a", "ab"
    while len(word) < size:
        shorter, word = word, word + shorter
    return word[:size]


def square_prefixes(start: str) -> Sides:
    """Each square that `start` begins with gives a candidate, and all of them fail."""
    return f"{start}XabX", f"XXba{start[::-1]}"


def fibonacci(_: random.Random, size: int) -> Sides:
    return square_prefixes(fibonacci_word(size // 2))


def block(_: random.Random, size: int) -> Sides:
    return square_prefixes("a" * (size // 2) + "b")


def fibonacci_many(rng: random.Random, size: int) -> Sides:
    start = fibonacci_word(size // 4)
    rest = "".join("X" + letters(rng, rng.randint(1, 7)) for _ in range(size // 20))
    return f"{start}X{rest}abX", f"XX{rest}ba{start}"


KINDS: dict[str, Callable[[random.Random, int], Sides]] = {
    "planted": planted,
    "planted, letter changed": lambda rng, size: spoiled(planted(rng, size)),
    "planted, letters swapped": lambda rng, size: swapped(planted(rng, size)),
    "infinite family": family,
    "family, letters swapped": lambda rng, size: swapped(family(rng, size)),
    "short constants": short_constants,
    "short, letters swapped": lambda rng, size: swapped(short_constants(rng, size)),
    "long value": long_value,
    "Fibonacci start": fibonacci,
    "Fibonacci start, many X": fibonacci_many,
    "start a^m b": block,
    "unbalanced": unbalanced,
    "unbalanced, letters swapped": lambda rng, size: swapped(unbalanced(rng, size)),
    "one side": one_side,
    "one side, letters swapped": lambda rng, size: swapped(one_side(rng, size)),
}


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


def measure(kind: str, size: int, engine: str, options: argparse.Namespace) -> Cost:
    left, right = KINDS[kind](random.Random(options.seed), size)
    with tempfile.NamedTemporaryFile("w", suffix=".weq") as file:
        file.write(f"{left} = {right}\n")
        file.flush()
        command = [str(options.wordeq), file.name, "--check", *ENGINES[engine]]
        costs = [cost_of(command, options.timeout) for _ in range(options.repeat)]
    # The fastest run would favour the short equation, which fits into a quiet moment.
    return sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wordeq", type=Path, default=WORDEQ)
    parser.add_argument("--size", type=int, default=100_000, help="symbols of the shorter equation")
    parser.add_argument("--kind", action="append", choices=KINDS, help="the default is all")
    parser.add_argument("--engine", action="append", choices=ENGINES, help="the default is both")
    parser.add_argument("--repeat", type=int, default=3, help="the median run counts")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for each run")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    rows = [["kind", "engine", "answer", "s", "s at 10x", "ratio", "MB", "MB at 10x", "ratio"]]
    misses = []
    for kind in options.kind or KINDS:
        for engine in options.engine or ENGINES:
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
