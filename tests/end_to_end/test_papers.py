import json
import re

import pytest

TERMS = "terms f/2 a/0\nF(a) = f(a, X)\n"
PARAMETER = "X in /\\v{P}+/\nX = abY\n"


@pytest.mark.parametrize("page", ["terms", "parameters", "codes", "makanin"])
def test_the_examples_in_the_manual_are_what_happens(run, write, root, page):
    sessions = re.findall(r"```console\n(.*?)```", (root / f"docs/{page}.md").read_text(), re.S)
    assert sessions
    for part in "".join(sessions).split("$ ")[1:]:
        command, output = part.split("\n", 1)
        if command.startswith("cat "):
            write(command.removeprefix("cat "), output)
        else:
            done = run(*command.split())
            assert (done.returncode, done.stdout) == (0, output)


def test_the_certificate_for_terms_in_the_manual_verifies(run, write, root):
    claim = re.search(r"```json\n(.*?)```", (root / "docs/term-rules.md").read_text(), re.S)
    whole = {"format": "wordeq-certificate", "version": 1, "claims": [json.loads(claim.group(1))]}
    files = write("p.weq", "terms g/1 a/0\nF(a) = X\n"), write("c.json", json.dumps(whole))
    assert run("wordeq-check", *files).stdout == "verified sat\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_equation_gets_a_verdict_and_a_claim(run, write, encoding):
    problem = write("p.weq", "")
    text = "# é\r\nXY = YX\r\n|X| = |Y|\r\nX = a or X = b\r\nXXY = YXX\r\nY = a\r\nX != b\r\n"
    problem.write_bytes(text.encode(encoding))
    done = run("wordeq", "independent", problem, "--check", "--certificate", "c.json")
    assert (done.returncode, done.stdout) == (0, "follows 2\nfollows 5\nfollows 6\n")
    checked = run("wordeq-check", problem, "c.json", "--independent")
    assert (checked.returncode, checked.stdout) == (0, "verified unsat\n" * 3)
    assert run("wordeq-check", problem, "c.json").returncode == 1


def test_a_hard_equation_leaves_time_for_the_next(run, write, endless):
    problem = write("p.weq", f"Z = a\nZ = a\nU = b\n{endless}")
    lines = run("wordeq", "independent", problem, "--timeout", "2.5").stdout.splitlines()
    assert lines[:3] == ["follows 1", "follows 2", "unknown 3"] and len(lines) == 5


def test_independence_in_a_group(run, write):
    problem = write("p.weq", "group a b\nX = ab\nX ~b = a\nY = b\n")
    done = run("wordeq", "independent", problem, "--check")
    assert done.stdout.startswith("follows 2\nfollows 3\nindependent 4: X = ab, Y = ")


@pytest.mark.parametrize(
    ("words", "lines"),
    [
        (["a", "a"], ["code", "free hull: a"]),
        (["", "b"], ["not a code", 'factorisations: "" = "" ""', "free hull: b"]),
        (["--", "-x", "[a,b]"], ["code", 'free hull: "-x" "[a,b]"']),
        (["é", "éè"], ["code", 'free hull: "\\u{e9}" "\\u{e9}\\u{e8}"']),
    ],
)
def test_words_are_taken_as_they_are_typed(run, words, lines):
    assert run("wordeq", "hull", *words).stdout.splitlines()[: len(lines)] == lines


@pytest.mark.parametrize(
    ("arguments", "text", "cause"),
    [
        (["hull"], "", "WORD is required"),
        (["hull", "a", "\udcff"], "", "word 2 cannot hold"),
        (["independent", "p"], "(check-sat)", "takes a .weq file"),
        (["independent", "p"], "|X| = 1\n", "no line is a single equation"),
        (["independent", "p", "--shortest"], "X = a\n", "not an option of independent"),
        (["independent", "p"], TERMS, "p:1:1: 'terms'"),
        (["solutions", "p"], TERMS, "neither counted nor made shortest"),
        (["p"], "X in /\\v{x}/\n", "p:1:7: expected a variable"),
        (["p"], "(declare-const p String)(assert (= re.all (str.to_re p)))", "takes no regular"),
    ],
)
def test_refusals_name_the_cause(run, write, arguments, text, cause):
    write("p", text)
    done = run("wordeq", *arguments)
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr


@pytest.mark.parametrize("text", [TERMS, PARAMETER])
def test_terms_and_parameters_are_archived_but_not_explained(run, write, text):
    problem = write("in/p.weq", text)
    assert run("wordeq", "batch", "in", "--archive", "out").returncode == 0
    assert run("wordeq", "audit", "out", "--rerun").returncode == 0
    run("wordeq", problem, "--certificate", "c.json")
    explained = run("wordeq", "explain", problem, "c.json")
    assert explained.returncode == 2 and "explain" in explained.stderr


def test_parameters_with_shortest_and_solutions(run, write):
    problem = write("p.weq", "X in /\\v{P}\\v{P}+/\nX = YbZ\n")
    assert run("wordeq", problem, "--shortest", "--check").stdout.startswith("sat\nX = bb\n")
    counted = run("wordeq", "solutions", problem)
    assert counted.stdout == "unknown\n" and "parameter" in counted.stderr


def test_values_of_memberships_with_parameters(certified):
    script = """(declare-const p String)(assert (str.in_re "kk" (re.+ (re.range p p))))
    (check-sat)(get-value (p (str.in_re "k" (str.to_re p))))"""
    assert certified(script)[-1].endswith("true))")
