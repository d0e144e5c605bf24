import random
import resource
import signal
import subprocess
import time

import pytest
from archives import WORDEQ, outcomes_of, rows_of, write_problems

BATCH = [WORDEQ, "batch", "in", "--archive", "out", "--jobs", "2"]


def rows_in_journal(tmp_path):
    try:
        return (tmp_path / "out/unfinished.jsonl").read_bytes().count(b"\n") - 1
    except FileNotFoundError:
        return -1


@pytest.fixture
def finish(run, tmp_path):
    """Resumes the batch, and compares it with one that nothing has disturbed."""

    def resume_and_compare():
        done = subprocess.run(BATCH, cwd=tmp_path, capture_output=True, text=True, check=True)
        run("wordeq", "batch", "in", "--archive", "whole")
        assert outcomes_of(tmp_path / "out") == outcomes_of(tmp_path / "whole")
        assert run("wordeq", "audit", "out").returncode == 0
        return done.stdout

    return resume_and_compare


def cut_off(tmp_path, cause, rows, delay=0.0):
    """Signals a batch once its journal has that many rows. False if it was quicker."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(BATCH, cwd=tmp_path, **quiet) as batch:
        while batch.poll() is None and rows_in_journal(tmp_path) < rows:
            time.sleep(0.0005)
        time.sleep(delay)
        batch.send_signal(cause)
    return batch.returncode != 0


def test_after_twenty_kills_every_result_is_there_once(tmp_path, finish):
    count = 600
    write_problems(tmp_path / "in", count)
    rng = random.Random(7)
    # The first moments are before the journal, and the last ones while the archive is sealed.
    moments = [-1, -1, *sorted(rng.sample(range(count - 100), 16)), count, count]
    kills = [cut_off(tmp_path, signal.SIGKILL, rows, rng.uniform(0, 0.004)) for rows in moments]
    assert any(kills)
    assert "kept from an earlier run" in finish()


@pytest.mark.parametrize("cause", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_problem_has_no_row(run, write, tmp_path, endless, cause):
    write("in/a.weq", "X = a")
    write("in/b.weq", endless)
    assert cut_off(tmp_path, cause, 1, 0.1)
    assert rows_in_journal(tmp_path) == 1
    for command in (["audit", "out"], ["merge", "out", "--archive", "joined"]):
        refused = run("wordeq", *command)
        assert refused.returncode == 2
        assert "not finished" in refused.stderr


@pytest.mark.parametrize("most_bytes", [100, 3000, 15_000])
def test_a_failed_write_is_no_result(write, tmp_path, finish, most_bytes):
    """By the limit, it is the journal's first line, a certificate, or a file of the seal."""
    write_problems(tmp_path / "in", 3)
    write("in/q.weq", "".join(f"X{i} = a^{i}\n" for i in range(200)))

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))

    failed = subprocess.run(BATCH, cwd=tmp_path, capture_output=True, text=True, preexec_fn=limit)
    assert failed.returncode == 2
    assert "cannot be written: File too large" in failed.stderr
    assert "The same command resumes it" in failed.stderr
    finish()


def test_a_disk_that_fills_up_again_and_again(run, tmp_path):
    if subprocess.run(["unshare", "--mount", "true"], capture_output=True).returncode != 0:
        pytest.skip("a small disk needs the right to mount")
    write_problems(tmp_path / "in", 100)
    (tmp_path / "disk").mkdir()
    script = """
        size=4
        mount -t tmpfs -o size=${size}k tmpfs disk
        until "$0" batch in --archive disk/out --jobs 2; do
            size=$((size + 52))
            mount -o remount,size=${size}k disk
            test $size -lt 9000
        done
        cp -r disk/out out"""
    command = ["unshare", "--mount", "sh", "-ec", script, WORDEQ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0
    assert done.stderr.count("No space left on device") > 20
    assert [row["answer"] for row in rows_of(tmp_path / "out")] == ["sat", "unsat"] * 50
    assert run("wordeq", "audit", "out").returncode == 0


def test_what_has_changed_or_was_damaged_is_done_again(tmp_path, finish):
    write_problems(tmp_path / "in", 1000)
    assert cut_off(tmp_path, signal.SIGKILL, 20)
    (tmp_path / "in/p00000.weq").write_text("Xab = baX\n|X| = 2\n")
    (tmp_path / "out/data/certificates/in/p00001.weq.json").write_text("")
    (tmp_path / "out/data/certificates/in/.wordeq-1.part").write_text("{")
    journal = tmp_path / "out/unfinished.jsonl"
    lines = journal.read_bytes().split(b"\n")
    lines[5] = bytes(len(lines[5]))
    journal.write_bytes(b"\n".join(lines) + b'{"number":')
    finish()


def test_only_the_same_run_is_resumed(run, write, tmp_path):
    write_problems(tmp_path / "in", 2)
    first = run("wordeq", "batch", "in", "--archive", "out")
    again = run("wordeq", "batch", "in", "--archive", "out", "--jobs", "1")
    assert again.stdout.replace("kept from an earlier run: 2\n", "") == first.stdout

    def refusal(*options):
        refused = run("wordeq", "batch", "in", "--archive", "out", *options)
        assert refused.returncode == 2
        return refused.stderr

    assert "other options" in refusal("--timeout", "1")
    assert "the shard 1/1" in refusal("--shard", "1/2")
    write("in/p00000.weq", "Xab = baX\n|X| = 2\n")
    assert "another version of in/p00000.weq" in refusal()
    write("in/new.weq", "X = a")
    assert "other problems" in refusal()
    assert run("wordeq", "audit", "out").returncode == 0


def test_two_runs_do_not_write_one_archive(write, tmp_path, endless):
    write("in/a.weq", endless)
    with subprocess.Popen(BATCH, cwd=tmp_path) as first:
        while rows_in_journal(tmp_path) < 0:
            time.sleep(0.01)
        second = subprocess.run(BATCH, cwd=tmp_path, capture_output=True, text=True)
        first.kill()
    assert second.returncode == 2
    assert "another process is writing this archive" in second.stderr
