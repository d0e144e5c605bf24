#!/usr/bin/env python3
"""Runs one engine, with the checker, on all short equations over a, b, X, Y, or on random ones."""

import argparse
import itertools
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

WORDEQ = Path(__file__).resolve().parents[2] / "build" / "bin" / "wordeq"
SYMBOLS = ["a", "b", "X", "Y"]
MIRRORS = ["~X", "~Y"]


def all_equations(symbols: list[str], size: int) -> Iterator[str]:
    """Leaves out those whose sides start or end alike, since they cancel to shorter ones."""
    sides = [("1",)] + [
        side for count in range(1, size + 1) for side in itertools.product(symbols, repeat=count)
    ]
    for left, right in itertools.product(sides, repeat=2):
        if left[0] != right[0] and left[-1] != right[-1]:
            yield f"{''.join(left)} = {''.join(right)}"


def balanced_equations(symbols: list[str], size: int, count: int, seed: int) -> Iterator[str]:
    """The sides have the same symbols, up to mirror images."""
    rng = random.Random(seed)
    for _ in range(count):
        left = rng.choices(symbols, k=size)
        right = rng.sample(left, size)
        if len(symbols) > len(SYMBOLS):
            right = [rng.choice(["", "~"]) + symbol[-1] for symbol in right]
        yield f"{''.join(left)} = {''.join(right)}"


def outcome_of(header: str, equation: str, command: list[str]) -> tuple[str, float, str]:
    with tempfile.NamedTemporaryFile("w", suffix=".weq") as file:
        file.write(header + equation)
        file.flush()
        start = time.perf_counter()
        done = subprocess.run([*command, file.name], capture_output=True, text=True)
        answer = done.stdout.split()[0] if done.returncode == 0 else "failed"
        return answer, time.perf_counter() - start, equation


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=4, help="symbols a side")
    parser.add_argument("--random", type=int, metavar="N", help="with the same symbols a side")
    parser.add_argument("--sample", type=int, metavar="N", help="only so many, picked at random")
    parser.add_argument("--mirrors", action="store_true", help="also ~X and ~Y")
    parser.add_argument("--involution", metavar="PAIRS", help="such as 'a b'")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--command", choices=["solve", "solutions"], default="solve")
    parser.add_argument("--engine", default="recompression")
    parser.add_argument("--timeout", default="5", help="seconds for each equation")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--wordeq", type=Path, default=WORDEQ)
    options = parser.parse_args()
    command = [str(options.wordeq), options.command, "--check", "--engine", options.engine]
    command += ["--timeout", options.timeout]
    symbols = SYMBOLS + (MIRRORS if options.mirrors else [])
    header = f"involution {options.involution}\n" if options.involution else ""
    equations = (
        balanced_equations(symbols, options.size, options.random, options.seed)
        if options.random
        else all_equations(symbols, options.size)
    )
    if options.sample:
        equations = iter(random.Random(options.seed).sample(list(equations), options.sample))
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = list(pool.map(lambda each: outcome_of(header, each, command), equations))
    for answer, _, equation in outcomes:
        if answer in ("unknown", "failed"):
            print(f"{equation}: {answer}")
    tally = Counter(answer for answer, _, _ in outcomes)
    for answer, count in sorted(tally.items()):
        print(f"{count:8} {answer}")
    seconds, slowest = max((seconds, equation) for _, seconds, equation in outcomes)
    print(f"slowest: {slowest}, {seconds:.2f} s")
    return 1 if tally["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
