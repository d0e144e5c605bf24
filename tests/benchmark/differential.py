#!/usr/bin/env python3
"""Compares wordeq, with its checker, against peers on seeded random formulas."""

import argparse
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from random_formulas import random_script
from random_functions import random_script_with_functions

WORDEQ = Path(__file__).resolve().parents[2] / "build" / "bin" / "wordeq"
DECIDED = ("sat", "unsat")
FAULTS = ("contradicted", "failed")


def answer_of(command: list[str], seconds: float) -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        return "unknown"
    return done.stdout.split("\n")[0] if done.returncode == 0 else "failed"


def compare(script: str, peers: list[str], seconds: float) -> str:
    """Asks the peers in turn, until one of them gives wordeq's answer."""
    with tempfile.NamedTemporaryFile("w", suffix=".smt2") as file:
        file.write(script)
        file.flush()
        command = [str(WORDEQ), file.name, "--check", "--timeout", str(seconds)]
        own = answer_of(command, seconds + 10)
        if own not in DECIDED:
            return own
        is_contradicted = False
        for peer in peers:
            answer = answer_of([*shlex.split(peer), file.name], seconds)
            if answer == own:
                return "peers differ" if is_contradicted else f"{own}, agreed"
            is_contradicted = is_contradicted or answer in DECIDED
        return "contradicted" if is_contradicted else f"{own}, no peer answered"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", action="append", default=[], help="a command that takes a file")
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--timeout", type=float, default=5, help="seconds for each solver")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--show", type=int, metavar="SEED", help="print this script and stop")
    parser.add_argument("--functions", action="store_true", help="use all string functions")
    options = parser.parse_args()
    script_of = random_script_with_functions if options.functions else random_script
    if options.show is not None:
        print(script_of(options.show), end="")
        return 0
    seeds = range(options.first_seed, options.first_seed + options.count)
    tally: Counter[str] = Counter()
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = pool.map(
            lambda seed: compare(script_of(seed), options.peer, options.timeout), seeds
        )
        for seed, outcome in zip(seeds, outcomes, strict=True):
            tally[outcome] += 1
            if "," not in outcome:
                print(f"seed {seed}: {outcome}", flush=True)
    for outcome, count in sorted(tally.items()):
        print(f"{count:8} {outcome}")
    return 1 if any(tally[fault] for fault in FAULTS) else 0


if __name__ == "__main__":
    sys.exit(main())
