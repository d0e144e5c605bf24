import csv
import subprocess
import sys

import pytest


@pytest.fixture
def benchmark(run, write, root, endless):
    write("corpus/easy/yes.weq", "X = a")
    write("corpus/easy/no.weq", "a = b")
    write("corpus/hard/open.weq", endless)

    def run_benchmark(*arguments):
        return run(sys.executable, root / "tests/benchmark/benchmark.py", "corpus", *arguments)

    return run_benchmark


def rows_of(output):
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in output.splitlines()]
    return {row[0]: row[1:] for row in rows if row}


def test_families_are_counted_and_peers_are_judged(benchmark, tmp_path):
    result = benchmark(
        "--timeout=1", "--jobs=2", "--results=out.tsv",
        "--peer=yes=sh -c 'echo sat; echo solver-seconds: 0.25 >&2'",
        "--peer=slow=sh -c 'sleep 100'",
    )  # fmt: skip
    assert result.returncode == 0
    rows = rows_of(result.stdout)
    assert [rows[family][1] for family in ("easy", "hard", "all")] == ["2", "0", "2"]
    assert rows["hard"][2] == "2.0"
    assert float(rows["hard"][3]) > 0
    assert rows["all"][4:6] == ["2", "2.5"]
    assert rows["all"][7:9] == ["0", "6.0"]
    assert "wrong: yes on easy/no.weq: answered sat, not unsat" in result.stdout
    with (tmp_path / "out.tsv").open() as file:
        assert len(list(csv.DictReader(file, delimiter="\t"))) == 9


def test_an_answer_against_the_expected_one_fails_the_run(benchmark, write):
    write("corpus/expected.tsv", "file\texpected\neasy/yes.weq\tunsat\n")
    result = benchmark("--skip", "hard")
    assert result.returncode == 1
    assert "wrong: wordeq on easy/yes.weq" in result.stdout


def test_an_answer_without_a_certificate_does_not_count(benchmark, write, root, tmp_path):
    write("bin/wordeq", "#!/bin/sh\necho sat\n").chmod(0o755)
    (tmp_path / "bin/wordeq-check").symlink_to(root / "build/bin/wordeq-check")
    result = benchmark("--bin", "bin")
    assert result.returncode == 1
    assert rows_of(result.stdout)["all"][1] == "0"


def test_a_missing_peer_is_named(benchmark):
    result = benchmark("--peer", "ghost=no-such-solver")
    assert result.returncode == 2
    assert "no-such-solver" in result.stderr


def test_the_differential_run_notices_a_peer_that_disagrees(root):
    def compare(peer):
        command = [root / "tests/benchmark/differential.py", "--count", "12", "--peer", peer]
        return subprocess.run(command, capture_output=True, text=True)

    agreeing = compare(str(root / "build/bin/wordeq"))
    assert agreeing.returncode == 0
    assert "sat, agreed" in agreeing.stdout
    contradicting = compare("sh -c 'echo unsat'")
    assert contradicting.returncode == 1
    assert "contradicted" in contradicting.stdout


def test_the_run_on_small_equations_counts_the_answers(root):
    command = [root / "tests/benchmark/small_equations.py", "--size", "1"]
    result = subprocess.run(command, capture_output=True, text=True)
    # Of the 20 pairs of different sides, 6 set a letter against the other one or the empty word.
    assert (result.returncode, result.stdout.split()[:4]) == (0, ["14", "sat", "6", "unsat"])
