"""Runs one process under a time limit, and measures its time and memory."""

from __future__ import annotations

import os
import select
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

# A child's own peak would include this interpreter's, which it inherits at the fork.
GNU_TIME = "/usr/bin/time"
SHORT_SECONDS = 0.1


@dataclass(frozen=True)
class Run:
    stdout: str
    stderr: str
    exit_code: int
    seconds: float
    megabytes: float
    was_killed: bool


def _kill_children(parent: int) -> None:
    """Kills what GNU time runs, but not GNU time, which still has to report."""
    try:
        children = Path(f"/proc/{parent}/task/{parent}/children").read_text().split()
        for child in children:
            os.kill(int(child), signal.SIGKILL)
    except OSError:
        _kill_group(parent)


def _kill_group(leader: int) -> None:
    try:
        os.killpg(leader, signal.SIGKILL)
    except ProcessLookupError:
        return


def run(command: list[str], limit: float) -> Run:
    """Runs the command, and kills it after `limit` seconds."""
    with tempfile.TemporaryDirectory(prefix="wordeq-run-") as folder:
        out, err, usage = (Path(folder, name) for name in ("out", "err", "usage"))
        with out.open("wb") as stdout, err.open("wb") as stderr:
            start = time.perf_counter()
            process = subprocess.Popen(
                [GNU_TIME, "--quiet", "--format=%M", f"--output={usage}", *command],
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                start_new_session=True,
            )
            timer = threading.Timer(limit, _kill_children, [process.pid])
            timer.start()
            try:
                # The unreaped process keeps its id, so the group that is killed is still its own.
                os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOWAIT)
                seconds = time.perf_counter() - start
            finally:
                timer.cancel()
                _kill_group(process.pid)
                exit_code = process.wait()
        kilobytes = usage.read_text().strip()
        return Run(
            stdout=out.read_text(errors="replace"),
            stderr=err.read_text(errors="replace"),
            exit_code=exit_code,
            seconds=seconds,
            megabytes=int(kilobytes) / 1024 if kilobytes.isdigit() else 0.0,
            was_killed=seconds >= limit,
        )


def bare_seconds(command: list[str], limit: float) -> float:
    """The time from start to exit, without GNU time and with the output thrown away."""
    quiet = [(os.POSIX_SPAWN_OPEN, number, os.devnull, os.O_RDWR, 0) for number in range(3)]
    environment = dict(os.environb)
    start = time.perf_counter()
    process = os.posix_spawnp(command[0], command, environment, file_actions=quiet, setsid=True)
    handle = os.pidfd_open(process)
    try:
        select.select([handle], [], [], limit)
        return time.perf_counter() - start
    finally:
        _kill_group(process)
        os.waitpid(process, 0)
        os.close(handle)


def own_seconds(command: list[str], first: Run, output: Path | None = None) -> float:
    """GNU time adds about a millisecond, so a short run is timed again without it.

    The file that the command writes is removed each time, as it was absent at first.
    """
    if first.seconds > SHORT_SECONDS or first.was_killed:
        return first.seconds
    times = []
    for _ in range(3):
        if output is not None:
            output.unlink(missing_ok=True)
        times.append(bare_seconds(command, 10 * SHORT_SECONDS))
    return statistics.median(times)
