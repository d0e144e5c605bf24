import json
import re

import pytest


@pytest.mark.parametrize("page", ["command-line.md", "recompression.md"])
def test_the_examples_in_the_manual_are_what_happens(run, write, root, tmp_path, page):
    session = re.search(r"```console\n(.*?)```", (root / "docs" / page).read_text(), re.S).group(1)
    _, listing, *commands = (part.split("\n", 1) for part in session.split("$ "))
    write(listing[0].removeprefix("cat "), listing[1])
    assert len(commands) == 2
    for command, output in commands:
        program, *arguments = command.split()
        if program == "cat":
            assert (tmp_path / arguments[0]).read_text() == output
        else:
            assert run(program, *arguments).stdout == output


@pytest.mark.parametrize(
    ("problem", "answer", "listed"),
    [("Xa = bbX", "none", 0), ("XYZ = abcde", "finite 21", 10), ("XbY = YbX", "infinite", 10)],
)
def test_the_count_comes_first_and_is_verified(run, write, problem, answer, listed):
    path = write("p.weq", problem)
    result = run("wordeq", "solutions", path, "--check", "--certificate", "c.json")
    first, *solutions = result.stdout.splitlines()
    assert (result.returncode, first, len(set(solutions))) == (0, answer, listed)
    assert run("wordeq-check", path, "c.json").stdout == f"verified {answer}\n"
    assert run("wordeq-check", path, "c.json", "--expect", answer.split()[0]).returncode == 0
    for solution in solutions:
        fixed = write("fixed.weq", problem + "\n" + solution.replace(", ", "\n"))
        assert run("wordeq", fixed).stdout.startswith("sat\n")


def test_a_limit_of_zero_lists_nothing(run, write):
    assert (
        run("wordeq", "solutions", write("p.weq", "X = ab"), "--limit", "0").stdout == "finite 1\n"
    )


def test_closed_forms_stay_out_of_the_list(run, write):
    result = run("wordeq", "solutions", write("p.weq", "bX = Xb"), "--limit", "1")
    assert (result.stdout, result.stderr) == ('infinite\nX = ""\n', "family: X = b^n\n")


def test_a_count_that_is_out_of_reach_lists_what_was_found(run, write, tmp_path):
    path = write("p.weq", "X in /[a-z]{30}/")
    result = run(
        "wordeq", "solutions", path, "--timeout", "1", "--limit", "1", "--certificate", "c.json"
    )
    assert (result.returncode, result.stdout) == (0, f"unknown\nX = {'a' * 30}\n")
    assert "time limit" in result.stderr
    assert not (tmp_path / "c.json").exists()


def test_each_question_of_a_script_is_counted(run, write):
    path = write(
        "p.smt2",
        '(declare-const s String)(assert (= (str.++ s "c") (str.++ "c" s)))(check-sat)(get-model)'
        "(assert (< (str.len s) 2))(check-sat)",
    )
    result = run("wordeq", "solutions", path, "--limit", "1", "--certificate", "c.json")
    assert result.stdout == 'infinite\ns = ""\nfinite 2\ns = ""\n'
    assert run("wordeq-check", path, "c.json").stdout == "verified infinite\nverified finite 2\n"


def test_text_stays_text_in_the_graph(run, write, tmp_path):
    path = write(
        "p.smt2",
        '(declare-const |a"] &b| String)'
        '(assert (= (str.++ |a"] &b| "\\") (str.++ "\\" |a"] &b|)))(check-sat)',
    )
    assert run("wordeq", "solutions", path, "--graph", "g.dot").returncode == 0
    statement = r'  \d+( -> \d+)? \[label="([^"\\&]|\\["\\n]|&amp;)*"(, peripheries=2)?\];'
    _, _, *lines, _ = (tmp_path / "g.dot").read_text().splitlines()
    assert len(lines) >= 3
    assert [line for line in lines if not re.fullmatch(statement, line)] == []


def test_a_shortest_solution_has_its_proof_and_its_figures(run, write, tmp_path):
    path = write("p.weq", "abcX = Xcab\n|X| >= 1000")
    result = run("wordeq", path, "--shortest", "--stats", "--certificate", "c.json")
    assert result.stdout == "sat\nX = (abc)^333 ab\n"
    assert "solution-length: 1001\nprogram-size: 6\nlargest-exponent: 333\n" in result.stderr
    assert run("wordeq-check", path, "c.json", "--expect", "shortest").returncode == 0
    certificate = json.loads((tmp_path / "c.json").read_text())
    certificate["claims"][0]["powers"][0]["exponent"] = 334
    assert run("wordeq-check", path, write("longer.json", json.dumps(certificate))).returncode == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solutions", "p.weq", "--shortest"], "--shortest is not an option of solutions"),
        (["p.weq", "--limit", "3"], "--limit is not an option of solve"),
        (["solutions", "p.weq", "--limit", "-1"], "expected a whole number"),
        (["solutions", "p.weq", "--graph", "p.weq"], "the graph would replace the problem"),
        (["solutions", "p.weq", "--graph", "o", "--certificate", "o"], "replace the certificate"),
        (["solutions", "p.weq", "p.weq"], "solutions takes one file"),
    ],
)
def test_bad_usage_is_named(run, write, arguments, message):
    write("p.weq", "X = a")
    result = run("wordeq", *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
