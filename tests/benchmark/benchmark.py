#!/usr/bin/env python3
"""Runs wordeq and its peers side by side on a folder of problems. See docs/benchmark.md."""

from __future__ import annotations

import argparse
import csv
import dataclasses
import functools
import os
import shlex
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import report
from contestants import Contestant, Outcome, Peer, Wordeq
from measure import GNU_TIME


def named_command(text: str) -> tuple[str, list[str]]:
    name, equals, command = text.partition("=")
    if not name or not equals:
        raise argparse.ArgumentTypeError(f"expected NAME=..., but found {text!r}")
    return name, shlex.split(command)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("corpus", type=Path, help="a folder of .smt2 and .weq files; each subfolder is a family")
    add("--bin", type=Path, default=Path(__file__).resolve().parents[2] / "build" / "bin",
        help="the folder with wordeq and wordeq-check (default: build/bin)")  # fmt: skip
    add("--peer", type=named_command, action="append", default=[], metavar="NAME=COMMAND",
        help="another solver; the problem's path is added to the command")  # fmt: skip
    add("--variant", type=named_command, action="append", default=[], metavar="NAME=OPTIONS",
        help="wordeq once more, with these options")  # fmt: skip
    add("--skip", action="append", default=[], metavar="FAMILY", help="leave out this subfolder")
    add("--timeout", type=float, default=5.0, help="seconds for each problem (default: 5)")
    add("--jobs", type=int, default=1, help="problems at once (default: 1)")
    add("--results", type=Path, metavar="OUT.tsv", help="write every outcome here")
    arguments = parser.parse_args()
    names = ["wordeq"] + [name for name, _ in arguments.peer + arguments.variant]
    if not arguments.corpus.is_dir():
        parser.error(f"{arguments.corpus} is not a folder")
    if arguments.timeout <= 0 or arguments.jobs < 1:
        parser.error("--timeout and --jobs must be above 0")
    if len(set(names)) != len(names):
        parser.error("two solvers have the same name")
    if arguments.results and not os.access(arguments.results.parent, os.W_OK):
        parser.error(f"{arguments.results} cannot be written")
    programs = [GNU_TIME, str(arguments.bin / "wordeq"), str(arguments.bin / "wordeq-check")]
    for program in programs + [(command or [""])[0] for _, command in arguments.peer]:
        if shutil.which(program) is None:
            parser.error(f"the program {program!r} was not found")
    return arguments


def expected_answers(corpus: Path) -> dict[Path, str]:
    """From the nearest expected.tsv, whose first two columns are a path and an answer."""
    for folder in [corpus, *corpus.parents]:
        if (folder / "expected.tsv").is_file():
            lines = (folder / "expected.tsv").read_text(encoding="utf-8-sig").splitlines()
            rows = [line.split("\t") for line in lines]
            return {folder / row[0]: row[1].strip() for row in rows if len(row) > 1}
    return {}


def write_results(path: Path, outcomes: report.Outcomes) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file, delimiter="\t", lineterminator="\n")
        writer.writerow(["file", "solver", *(field.name for field in dataclasses.fields(Outcome))])
        for problem, row in sorted(outcomes.items()):
            for name, outcome in row.items():
                values = dataclasses.astuple(outcome)
                rounded = [round(v, 4) if isinstance(v, float) else v for v in values]
                writer.writerow([problem, name, *rounded])


def contest(contestants: list[Contestant], limit: float, problem: Path) -> dict[str, Outcome]:
    return {each.name: each.attempt(problem, limit) for each in contestants}


def main() -> int:
    arguments = parse_arguments()
    corpus = arguments.corpus.resolve()
    problems = [
        path
        for path in sorted(corpus.rglob("*"))
        if path.suffix.lower() in (".smt2", ".weq")
        and not set(path.relative_to(corpus).parts[:-1]) & set(arguments.skip)
    ]
    if not problems:
        print(f"{corpus}: there are no .smt2 or .weq files", file=sys.stderr)
        return 2
    variants: list[tuple[str, list[str]]] = [("wordeq", []), *arguments.variant]
    ours = [Wordeq(name, arguments.bin.resolve(), options) for name, options in variants]
    contestants: list[Contestant] = [*ours, *(Peer(*peer) for peer in arguments.peer)]
    expected = expected_answers(corpus)

    outcomes: report.Outcomes = {}
    attempts = functools.partial(contest, contestants, arguments.timeout)
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for problem, row in zip(problems, pool.map(attempts, problems), strict=True):
            report.mark_wrong(row, expected.get(problem), ours)
            outcomes[str(problem.relative_to(corpus))] = row
            if sys.stderr.isatty():
                print(f"{len(outcomes)} of {len(problems)}", end="\r", file=sys.stderr)
    if arguments.results:
        write_results(arguments.results, outcomes)
    names = [each.name for each in contestants]
    print(report.table(outcomes, names, arguments.timeout), end="\n\n")
    for line in report.comparisons(outcomes, names) + report.cost_of_checking(outcomes, names[0]):
        print(line)
    print("\n".join(report.faults(outcomes, names)) or "None is wrong, and none is rejected.")
    return 1 if report.faults(outcomes, [each.name for each in ours]) else 0


if __name__ == "__main__":
    sys.exit(main())
