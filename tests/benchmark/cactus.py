#!/usr/bin/env python3
"""Draws a cactus plot from the results of benchmark.py, with one panel for each file."""

from __future__ import annotations

import argparse
import csv
from pathlib import Path

import matplotlib
from contestants import ANSWERS
from matplotlib.figure import Figure


def times_by_solver(results: Path) -> tuple[dict[str, list[float]], int]:
    """The sorted times of the decided problems, and the number of all problems."""
    with results.open(newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    times: dict[str, list[float]] = {row["solver"]: [] for row in rows}
    for row in sorted(rows, key=lambda row: float(row["seconds"])):
        if row["answer"] in ANSWERS:
            times[row["solver"]].append(float(row["seconds"]))
    return times, len({row["file"] for row in rows})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, nargs="+", metavar="RESULTS.tsv")
    parser.add_argument("--output", type=Path, required=True, metavar="OUT.svg")
    options = parser.parse_args()
    figure = Figure(figsize=(3.6 * len(options.results), 3.4), layout="constrained")
    panels = figure.subplots(1, len(options.results), sharey=True, squeeze=False)[0]
    for panel, results in zip(panels, options.results, strict=True):
        times, count = times_by_solver(results)
        for solver, seconds in times.items():
            panel.plot(range(1, len(seconds) + 1), seconds, label=f"{solver} ({len(seconds)})")
        panel.set(title=results.stem, xlabel="problems decided", xlim=(0, count), yscale="log")
        panel.grid(alpha=0.3)
        panel.legend(loc="upper left")
    panels[0].set_ylabel("seconds for each")
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "wordeq"}):
        figure.savefig(options.output, metadata={"Date": None})


if __name__ == "__main__":
    main()
