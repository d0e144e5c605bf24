#!/usr/bin/env python3
"""Measures the checker on a large refutation: a tree of splits, with a witness at each leaf."""

from __future__ import annotations

import argparse
import json
import sys
import tempfile
from pathlib import Path

from measure import run

CHECKER = Path(__file__).resolve().parents[2] / "build" / "bin" / "wordeq-check"
PROBLEM = "XabYbaX = YbaXabXa\n"
FORGET_SPLIT = [{"rule": "drop", "constraints": [0]}]
LEAF = {"steps": FORGET_SPLIT, "rule": "arithmetic", "proof": [[[1, "length", 0]]]}
BYTES_FOR_SPLIT_AND_LEAF = 197


def node(number: int, splits: int) -> str:
    """The nodes are listed level by level, so the goals of all leaves are held at once."""
    cases = [2 * number + 1, 2 * number + 2]
    steps = FORGET_SPLIT if number > 0 else []
    split = {"steps": steps, "rule": "split", "term": {"X0": 1}, "cases": cases}
    return json.dumps(split if number < splits else LEAF, separators=(",", ":"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, default=100)
    parser.add_argument("--checker", type=Path, default=CHECKER)
    options = parser.parse_args()
    splits = options.megabytes * 10**6 // BYTES_FOR_SPLIT_AND_LEAF
    with tempfile.TemporaryDirectory() as folder:
        problem, certificate = Path(folder, "p.weq"), Path(folder, "c.json")
        problem.write_text(PROBLEM)
        nodes = ",\n".join(node(number, splits) for number in range(2 * splits + 1))
        claim = f'{{"answer":"unsat","nodes":[{nodes}]}}'
        certificate.write_text(f'{{"format":"wordeq-certificate","version":1,"claims":[{claim}]}}')
        result = run([str(options.checker), str(problem), str(certificate)], 600)
        size = certificate.stat().st_size / 10**6
    print(result.stdout, end="")
    cost = f"{result.seconds:.1f} s, {result.megabytes:.0f} MB"
    print(f"{size:.0f} MB, {2 * splits + 1:,} nodes: {cost}")
    return result.exit_code


if __name__ == "__main__":
    sys.exit(main())
