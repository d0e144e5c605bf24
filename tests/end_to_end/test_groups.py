import re

import pytest


def test_the_examples_in_the_manual_are_what_happens(run, write, root):
    manual = (root / "docs" / "groups.md").read_text()
    sessions = "".join(re.findall(r"```console\n(.*?)```", manual, re.S))
    commands = [part.split("\n", 1) for part in sessions.split("$ ")[1:]]
    assert len(commands) > 10
    for command, output in commands:
        if command.startswith("cat "):
            write(command.removeprefix("cat "), output)
        else:
            assert run(*command.split(), "--check").stdout == output


@pytest.mark.parametrize(
    "problem",
    [
        "group a b\nX^2 = (b ~a ~b)^2000000000000",
        "group o r i n\nX = o ~r ~i o r\nY = o r",
        "group a b\nX a Y = ~b^300 a^300\n|X| = 150",
        'involution a "é"\nX = ~(ab)^1000 a',
    ],
)
def test_a_printed_solution_reads_back_as_one(run, write, problem):
    answer, values = run("wordeq", write("p.weq", problem), "--check").stdout.split("\n", 1)
    assert answer == "sat"
    again = run("wordeq", write("q.weq", f"{problem}\n{values}"), "--check")
    assert again.stdout.startswith("sat\n")


def test_families_in_a_group_are_written_with_inverses(run, write):
    problem = write("p.weq", "group a b\nX a X^-1 = b a b^-1")
    cosets = run("wordeq", "solutions", problem, "--families", "--check").stdout
    assert cosets == "infinite\nX = b a^n for any integer n\n"
    problem = write("p.weq", "group a b\nX a X^-1 = b a b^-1\nX != a")
    answer, *families = run("wordeq", "solutions", problem, "--families", "--check").stdout.split(
        "\n"
    )
    assert answer == "infinite"
    assert any(re.fullmatch(r"X = b a\^\S.*", family) for family in families)
    assert any(re.fullmatch(r"X = b ~a\^\S.*", family) for family in families)


@pytest.mark.parametrize(
    ("problem", "place", "cause"),
    [
        ("group a\nforall X\nX = a", "2:8", "two generators"),
        ("group a b\nforall X\nX != a", "3:3", "positive"),
        ("group a b\nforall X\n|X| = 1", "3:1", "positive"),
        ("group a b\nforall X\nX not in /a/", "3:3", "positive"),
        ("group a b\nforall X\nX = Y", "3:5", "Y is not bound"),
        ("group a b\nforall X exists X\nX = a", "2:17", "bound twice"),
        ("group a b\nforall exists X\nX = a", "2:8", "a variable"),
        ("forall X\nX = a", "1:1", "needs a 'group'"),
        ("group a b a\nX = a", "1:11", "listed twice"),
        ("group\nX = a", "1:6", "a generator"),
        ("group a\nX = c", "2:5", "not a generator"),
        ("group a\nX in /a[a]/", "2:8", "a generator"),
        ("group a\nX = a\ngroup b", "3:1", "comes once"),
        ("group a\nalphabet a\nX = a", "2:1", "its own alphabet"),
        ("involution a b c\nX = a", "1:12", "a pair"),
        ("involution a b, b c\nX = a", "1:17", "an earlier pair"),
        ("[X,Y] = a", "1:1", "needs a 'group'"),
        ("X^-1 = a", "1:3", "a negative exponent"),
        ("X = ~", "1:6", "after '~'"),
    ],
)
def test_both_programs_refuse_what_the_theory_does_not_cover(run, write, problem, place, cause):
    path = write("p.weq", problem)
    refused = run("wordeq", path)
    assert refused.returncode == 2
    assert f"p.weq:{place}:" in refused.stderr
    assert cause in refused.stderr
    assert run("wordeq-check", path, write("c.json", "{}")).returncode == 2
