import csv
import json
import os
import pty
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import bagit
import pytest
from archives import WORDEQ, hash_of, outcomes_of, rows_of, write_problems


def test_a_batch_is_a_valid_bag_with_the_right_answers(run, tmp_path):
    write_problems(tmp_path / "in", 6)
    done = run("wordeq", "batch", "in", "--archive", "out", "--jobs", "3", "--timeout", "30")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines()[0] == "6 problems: 6 verified (3 sat, 3 unsat)"
    archive = tmp_path / "out"
    assert f"seal: {hash_of(archive / 'tagmanifest-sha512.txt')}" in done.stdout
    bagit.Bag(str(archive)).validate()
    rows = rows_of(archive)
    assert [row["answer"] for row in rows] == ["sat", "unsat"] * 3
    assert all(hash_of(tmp_path / row["problem"]) == row["file_sha512"] for row in rows)
    with (archive / "data/results.csv").open(newline="") as table:
        cells = [(row["problem"], row["verdict"]) for row in csv.DictReader(table)]
    assert cells == [(row["problem"], f"verified {row['answer']}") for row in rows]
    recorded = json.loads((archive / "data/run.json").read_text())
    assert recorded["options"]["timeout"] == 30
    for name, program in recorded["programs"].items():
        assert program["sha512"] == hash_of(WORDEQ.with_name(name))
        assert run(name, "--version").stdout == f"{name} {program['version']}\n"


def test_the_archive_has_the_checker_s_source_and_its_note_works(run, tmp_path, root):
    write_problems(tmp_path / "in", 2)
    run("wordeq", "batch", "in", "--archive", "out")
    for source in (root / "checker").rglob("*.*"):
        copy = tmp_path / "out/data" / source.relative_to(root)
        assert copy.read_bytes() == source.read_bytes()
    note = (tmp_path / "out/data/RECHECK.md").read_text()
    verify, _, recheck = re.findall(r"```sh\n(.*?)```", note, re.S)
    done = subprocess.run(
        ["sh", "-ec", verify + recheck],
        cwd=tmp_path / "out",
        env={**os.environ, "checker": str(WORDEQ.with_name("wordeq-check"))},
        capture_output=True,
        text=True,
    )
    assert done.stdout == "in/p00000.weq: verified sat\nin/p00001.weq: verified unsat\n"


def test_each_kind_of_failure_is_one_row(run, write, tmp_path, endless, endless_commands):
    write("in/a-bad.weq", "X = (a")
    write("in/b-endless.weq", endless)
    write("in/c-partly.smt2", f"(check-sat){endless_commands}(check-sat)")
    write("in/d-two.SMT2", "(check-sat)(assert false)(check-sat)")
    (tmp_path / "in/e-gone.weq").symlink_to("nowhere")
    os.mkfifo(tmp_path / "in/f-pipe.weq")
    write("in/notes.txt", "no problem")
    done = run("wordeq", "batch", "in", "--archive", "out", "--timeout", "1")
    assert done.returncode == 0
    assert "passed over, as no .weq, .smt2 or .smt files: 1" in done.stdout
    rows = rows_of(tmp_path / "out")
    assert [(row["status"], row["answer"]) for row in rows] == [
        ("bad-input", "error"),
        ("unknown", "unknown"),
        ("unknown", "sat unknown"),
        ("verified", "sat unsat"),
        ("bad-input", "error"),
        ("bad-input", "error"),
    ]
    assert rows[0]["reason"].startswith("data/problems/in/a-bad.weq:1:")
    assert rows[1]["reason"] == "the time limit was reached"
    assert run("wordeq", "audit", "out").returncode == 0


def test_the_memory_limit_is_for_each_problem(run, write, tmp_path):
    write("in/large.weq", "X = " + "ab" * 4_000_000 + "Y\nXY = YX")
    write("in/small.weq", "X = a")
    run("wordeq", "batch", "in", "--archive", "out", "--memory", "24")
    large, small = rows_of(tmp_path / "out")
    assert "the memory limit was reached" in large["reason"]
    assert (large["answer"], small["answer"]) == ("unknown", "sat")


def solver_of(batch):
    while True:
        for children in Path(f"/proc/{batch.pid}/task").glob("*/children"):
            for child in children.read_text().split():
                with open(f"/proc/{child}/cmdline", "rb") as command:
                    if b"--certificate" in command.read():
                        return int(child)
        time.sleep(0.1)


@pytest.mark.parametrize("cause", [signal.SIGSEGV, signal.SIGKILL])
def test_a_crash_is_one_row(write, tmp_path, endless, cause):
    write("in/a.weq", endless)
    write("in/b.weq", "X = a")
    command = [WORDEQ, "batch", "in", "--archive", "out", "--jobs", "1"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL) as batch:
        time.sleep(0.3)
        os.kill(solver_of(batch), cause)
    assert batch.returncode == 0
    crashed, solved = rows_of(tmp_path / "out")
    assert (crashed["status"], solved["status"]) == ("crashed", "verified")
    assert f"signal {int(cause)}" in crashed["reason"]


def test_an_answer_that_the_checker_rejects_is_no_answer(write, tmp_path):
    write("in/a.weq", "X = a")
    shutil.copy(WORDEQ, tmp_path)
    write("wordeq-check", "#!/bin/sh\necho 'rejected: claims[0]: no'\nexit 1\n").chmod(0o755)
    done = subprocess.run(["./wordeq", "batch", "in", "--archive", "out"], cwd=tmp_path)
    (row,) = rows_of(tmp_path / "out")
    assert (done.returncode, row["status"], row["answer"]) == (1, "rejected", "unknown")


def test_names_stay_text(run, tmp_path):
    names = [
        b"=1+1.weq",
        b'a, "b".weq',
        b"line\nbreak.weq",
        b"$(touch hit) `touch hit`.weq",
        b"100%0A \\ *.weq",
        b"\xff.weq",
        b"\xfe.weq",
        "é".encode() * 120 + b"1.weq",
        "é".encode() * 120 + b"2.weq",
        b"-x.weq",
        b"x.weq",
        b"x.weq.json/y.weq",
    ]
    (tmp_path / "@in/x.weq.json").mkdir(parents=True)
    for name in names:
        (tmp_path / "@in" / os.fsdecode(name)).write_text("X = a")
    done = run("wordeq", "batch", "@in", "--archive", "out")
    assert done.stdout.startswith(f"{len(names)} problems: {len(names)} verified")
    archive = tmp_path / "out"
    bagit.Bag(str(archive)).validate()
    assert run("wordeq", "audit", "out").returncode == 0
    rows = rows_of(archive)
    assert all(re.fullmatch(r"[\w./+-]+", row["file"], re.A) for row in rows)
    expected = ["@in/" + name.decode(errors="replace") for name in sorted(names)]
    assert [row["problem"] for row in rows] == expected
    with (archive / "data/results.csv").open(newline="", errors="replace") as table:
        assert [row["problem"] for row in csv.DictReader(table)] == ["'" + n for n in expected]


def test_paths_are_told_apart_and_archives_are_not_entered(run, write, tmp_path):
    write("a/set/p.weq", "X = a")
    write("b/set/p.weq", "a = b")
    write("plain", "X = b")
    (tmp_path / "a/set/loop").symlink_to(".")
    paths = ["a/set/", "b/set", "plain", "./a/set"]
    run("wordeq", "batch", *paths, "--archive", "a/set/first")
    run("wordeq", "batch", *paths, "--archive", "second")
    outcomes = outcomes_of(tmp_path / "second")
    assert [row["problem"] for row in outcomes] == ["set/p.weq", "set-2/p.weq", "plain"]
    assert outcomes == outcomes_of(tmp_path / "a/set/first")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("nowhere --archive out", "nowhere: No such file or directory"),
        ("empty --archive out", "empty: there is no .weq"),
        ("in --archive in", "in: the folder is not empty"),
        ("in --archive in/p00000.weq", "cannot be written"),
        ("in", "--archive is required"),
        ("in --archive out --jobs 0", "--jobs"),
        ("in --archive out --shard 5/4", "expected I/N"),
        ("in --archive out --shard 1/0", "expected I/N"),
        ("in --archive out --shard 1", "expected I/N"),
        ("in --archive out --engine guess", "--engine"),
    ],
)
def test_bad_usage_writes_nothing(run, tmp_path, arguments, message):
    write_problems(tmp_path / "in", 1)
    (tmp_path / "empty").mkdir()
    done = run("wordeq", "batch", *arguments.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["empty", "in", "p00000.weq"]


def test_progress_is_shown_on_a_terminal(tmp_path):
    write_problems(tmp_path / "in", 3)
    reader, terminal = pty.openpty()
    command = [WORDEQ, "batch", "in", "--archive", "out"]
    subprocess.run(command, cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    shown = os.read(reader, 4096).decode()
    os.close(reader)
    os.close(terminal)
    assert "] 0/3" in shown
    assert "#] 3/3" in shown
