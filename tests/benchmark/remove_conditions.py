#!/usr/bin/env python3
"""Removes each side condition of the checker in turn, and lists those that no test misses.

A condition is a conjunct of a `require`, or a call that demands a proof or checks a part of a
claim. A copy of the checker is built once, with a switch at each.
"""

from __future__ import annotations

import argparse
import os
import re
import shutil
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COPY = ROOT / "build" / "conditions"
REQUIRE = re.compile(r"(?:\.|->|^ +)require\(", re.MULTILINE)
DEMAND = re.compile(
    r"^ +((?:[\w.\[\]]+(?:\.|->|::))?(?:prove|refute|require_|check_)\w*"
    r"\((?:[^;{]|\{[^;]*\})*\));$",
    re.MULTILINE,
)
# No input can break this one (docs/rules.md, "One variable"). It only guards the argument.
UNBREAKABLE = "x.power_count() <= 1"
SWITCH = """
#pragma once
#include <cstdio>
#include <cstdlib>
/// True if this condition is removed. Without a removal, notes that it has mattered.
inline bool is_removed(int condition) {
  static const char* removed = std::getenv("REMOVED");
  static bool is_noted[10000];
  if (removed == nullptr && !is_noted[condition]) {
    is_noted[condition] = true;
    std::fprintf(stderr, "condition %d\\n", condition);
  }
  return removed != nullptr && std::atoi(removed) == condition;
}
"""


def conjuncts(text: str, start: int) -> list[tuple[int, int]]:
    """The parts of the first argument, which starts here. With || or ?: it is one part."""
    cuts, depth, is_whole = [start - 2], 0, False
    for token in re.compile(r""""(?:\\.|[^"\\])*"|'.'|&&|\|\||[][(){},?]""").finditer(text, start):
        sign = token.group()
        depth += (sign in "([{") - (sign in ")]}")
        if depth == 0 and sign == ",":
            cuts = [*(cuts[:1] if is_whole else cuts), token.start()]
            return [(left + 2, right) for left, right in zip(cuts, cuts[1:], strict=False)]
        is_whole = is_whole or (depth == 0 and sign in ("||", "?"))
        cuts += [token.start()] if depth == 0 and sign == "&&" else []
    raise ValueError("a require has no cause")


def sites(text: str) -> Iterator[tuple[int, int, str]]:
    """Where each condition is, and what takes its place."""
    for call in REQUIRE.finditer(text):
        for start, end in conjuncts(text, call.end()):
            if text[start:end] not in ("condition", UNBREAKABLE):
                yield start, end, "(bool({code}) || is_removed({number}))"
    for call in DEMAND.finditer(text):
        if "require(" not in call.group(1):
            yield *call.span(1), "if (!is_removed({number})) {code}"


def build_with_switches() -> list[str]:
    conditions: list[str] = []
    for folder in ("checker", "solver", "packaging", "tests", "docs", "certificates", "scripts"):
        shutil.copytree(ROOT / folder, COPY / folder, dirs_exist_ok=True)
    for name in ("CMakeLists.txt", "README.md", "LICENSE"):
        shutil.copy2(ROOT / name, COPY)
    for path in sorted((COPY / "checker").rglob("*.?pp")):
        text = path.read_text()
        for start, end, form in sorted(sites(text), reverse=True):
            code = text[start:end]
            line = text.count("\n", 0, start) + 1
            text = text[:start] + form.format(code=code, number=len(conditions)) + text[end:]
            conditions.append(f"{path.relative_to(COPY)}:{line}: {' '.join(code.split())}")
        path.write_text(text)
    if not (COPY / "switch.hpp").exists():
        (COPY / "switch.hpp").write_text(SWITCH)
    flags = f"-DCMAKE_CXX_FLAGS=-O1 -w -D_GLIBCXX_ASSERTIONS -include {COPY}/switch.hpp"
    options = ["-DWORDEQ_TESTS=ON", "-DCMAKE_BUILD_TYPE=None", flags]
    for command in (["-S.", "-Bb", *options], ["--build", "b", "-j2", "--target", "checker_tests"]):
        subprocess.run(["cmake", *command], cwd=COPY, check=True, stdout=subprocess.DEVNULL)
    return conditions


def run_tests(*arguments: str, removed: int | None = None) -> subprocess.CompletedProcess[str]:
    environment = {**os.environ, **({} if removed is None else {"REMOVED": str(removed)})}
    command = [
        "prlimit",
        f"--as={4 << 30}",
        "--cpu=30",
        str(COPY / "b/tests/checker_tests"),
        *arguments,
    ]
    return subprocess.run(command, env=environment, capture_output=True, errors="replace")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    conditions = build_with_switches()
    meeting: defaultdict[int, list[tuple[float, str]]] = defaultdict(list)
    for line in run_tests("--list-test-names-only").stdout.splitlines():
        name, start = re.sub(r"([,\[\]\\*~])", r"\\\1", line), time.monotonic()
        done = run_tests(name)
        if done.returncode != 0 or "All tests passed" not in done.stdout:
            sys.exit(f"'{line}' fails with nothing removed")
        for number in re.findall(r"condition (\d+)", done.stderr):
            meeting[int(number)].append((time.monotonic() - start, name))

    def is_missed(number: int) -> bool:
        names = (name for _, name in sorted(meeting[number]))
        return any(run_tests(name, "--abort", removed=number).returncode != 0 for name in names)

    with ThreadPoolExecutor(options.jobs) as pool:
        missed = list(pool.map(is_missed, range(len(conditions))))
    for condition, is_tested in zip(conditions, missed, strict=True):
        if not is_tested:
            print(condition)
    print(f"Removing a condition fails a test for {sum(missed)} of {len(conditions)}.")
    return 0 if all(missed) else 1


if __name__ == "__main__":
    sys.exit(main())
