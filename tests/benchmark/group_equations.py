#!/usr/bin/env python3
"""Counts how many random equations in the free group on a and b are decided and verified."""

import argparse
import random
import subprocess
import time
from collections import Counter
from pathlib import Path


def equation(seed: int, variables: int, size: int) -> str:
    """No symbol is next to its inverse, so all of them count."""
    rng = random.Random(seed)
    names = "ab" + "XYZ"[:variables]
    word: list[str] = []
    while len(word) < size:
        symbol = rng.choice(["", "~"]) + rng.choice(names)
        if not word or word[-1] == symbol or word[-1][-1] != symbol[-1]:
            word.append(symbol)
    return f"group a b\n{' '.join(word)} = 1\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=Path("build/bin"))
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--variables", type=int, choices=[1, 2, 3], default=2)
    parser.add_argument("--size", type=int, default=8)
    parser.add_argument("--command", choices=["solve", "solutions"], default="solve")
    parser.add_argument("--timeout", default="5")
    options = parser.parse_args()
    answers: Counter[str] = Counter()
    slowest = 0.0
    for seed in range(options.count):
        problem = equation(seed, options.variables, options.size)
        start = time.monotonic()
        solver = subprocess.run(
            [options.bin / "wordeq", options.command, "--check", "--timeout", options.timeout],
            input=problem,
            capture_output=True,
            text=True,
            check=False,
        )
        slowest = max(slowest, time.monotonic() - start)
        answer = solver.stdout.split()[0] if solver.returncode == 0 else "failed"
        answers[answer] += 1
        if answer in ("unknown", "failed"):
            print(f"{answer}: {problem.splitlines()[1]}")
    print(", ".join(f"{count} {answer}" for answer, count in answers.most_common()))
    print(f"The slowest took {slowest:.2f} s.")
    return 1 if answers["failed"] else 0


if __name__ == "__main__":
    raise SystemExit(main())
