"""A small file that asks for enormous work ends at a stated limit, within a cap on memory."""

import resource

import hostile_files
import pytest

CASES = hostile_files.all_cases()
REFUSALS = {
    "nested parentheses": "nested more than 1000 deep",
    "functions on words": "more than 10 million tokens",
    "functions on truth": "more than 10 million tokens",
    "folded calls": "more than 10 million tokens",
    "squared numbers": "more than 5 million digits",
    "pairs of distinct": "more than 3000 operands",
    "a power in a group": "too large to be reduced",
    "a rational subset": "over 1000 states",
}


def limit_memory():
    resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_the_checker_counts_the_work_before_the_memory_runs_out(run, write, case):
    files = write("p", case.problem), write("c", case.certificate())
    checked = run("wordeq-check", *files, "--max-work", "10000000", preexec_fn=limit_memory)
    if case.name == "nested parentheses":
        assert (checked.returncode, REFUSALS[case.name] in checked.stderr) == (2, True)
    else:
        assert checked.returncode == 3
        assert "limit reached: more than 10000000 units of work" in checked.stdout


@pytest.mark.parametrize("name", REFUSALS)
def test_the_solver_refuses_what_it_could_not_read(run, write, name):
    write("p", next(case.problem for case in CASES if case.name == name))
    solved = run("wordeq", "p", preexec_fn=limit_memory)
    assert (solved.returncode, solved.stdout) == (2, "")
    assert solved.stderr.startswith("p:")
    assert REFUSALS[name] in solved.stderr


def test_running_out_of_memory_is_a_limit_too(run, write):
    case = next(case for case in CASES if case.name == "pairs of distinct")
    files = write("p", case.problem), write("c", case.certificate())
    checked = run("wordeq-check", *files, preexec_fn=limit_memory)
    assert (checked.returncode, checked.stdout) == (3, "rejected: limit reached: out of memory\n")


def test_a_file_that_is_too_large_is_not_read(run, write):
    with write("c", "").open("wb") as sparse:
        sparse.truncate(1 << 32)
    checked = run("wordeq-check", write("p", "a = b"), "c", preexec_fn=limit_memory)
    assert checked.returncode == 3
    assert "bytes in a file" in checked.stdout


@pytest.mark.parametrize("units", ["0", "-1", "1e9", "", "9" * 30])
def test_the_limit_on_work_is_a_whole_number(run, units):
    refused = run("wordeq-check", "p", "c", f"--max-work={units}")
    assert refused.returncode == 2
    assert "--max-work takes one whole number" in refused.stderr
