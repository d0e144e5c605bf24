#!/usr/bin/env python3
"""Compares a batch of small problems with solving and checking them one by one."""

import argparse
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

# One shell for each job, so that nothing but the two programs is started for a problem.
ONE_BY_ONE = """
for job in $(seq "$2"); do
  while read -r name; do
    "$0/wordeq" "in/$name" --certificate "$1/$name.json" &&
      "$0/wordeq-check" "in/$name" "$1/$name.json"
  done < "list-$job" > /dev/null &
done
wait"""


def cost_of(command: list[str], folder: Path) -> tuple[float, int]:
    """The seconds, and the peak memory of the largest process in kilobytes."""
    subprocess.run(["sync"], check=True)
    start = time.perf_counter()
    timed = ["time", "--format=%M", *command]
    done = subprocess.run(timed, cwd=folder, capture_output=True, text=True, check=True)
    return time.perf_counter() - start, int(done.stderr)


def measure(count: int, jobs: int, rounds: int, programs: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "in").mkdir()
        names = [f"p{i}.weq" for i in range(count)]
        for i, each in enumerate(names):
            (folder / "in" / each).write_text(f"Xab = baX\n|X| = {i}\n")
        for job in range(jobs):
            (folder / f"list-{job + 1}").write_text("".join(f"{n}\n" for n in names[job::jobs]))
        singly, together = [], []
        for turn in range(rounds):
            (folder / f"single-{turn}").mkdir()
            script = ["sh", "-c", ONE_BY_ONE, str(programs), f"single-{turn}", str(jobs)]
            singly.append(cost_of(script, folder)[0])
            batch = ["batch", "in", f"--archive=batch-{turn}", f"--jobs={jobs}"]
            together.append(cost_of([str(programs / "wordeq"), *batch], folder))
    single = statistics.median(singly)
    seconds = statistics.median(seconds for seconds, _ in together)
    megabytes = max(kilobytes for _, kilobytes in together) / 1024
    times = f"{single:.1f} s | {seconds:.1f} s | {seconds / single:.2f}"
    print(f"| {count:,} | {times} | {megabytes:.1f} MB |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("counts", type=int, nargs="*", default=[1000, 10_000])
    parser.add_argument("--bin", type=Path, default=Path("build/bin"))
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    print("| problems | one by one | batch | ratio | peak memory |\n|---:|---:|---:|---:|---:|")
    for count in options.counts:
        measure(count, options.jobs, options.rounds, options.bin.resolve())


if __name__ == "__main__":
    main()
