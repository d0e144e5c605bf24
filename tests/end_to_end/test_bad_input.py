import pytest


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.weq"], "missing.weq: No such file"),
        (["."], ".: Is a directory"),
        (["p.weq", "--timeout", "0"], "--timeout: expected a number above 0"),
        (["p.weq", "--timeout", "nan"], "--timeout: expected a number above 0"),
        (["p.weq", "--memory", "-5"], "--memory: expected a whole number"),
        (["p.weq", "--threads", "1.5"], "--threads: expected a whole number"),
        (["p.weq", "--engine", "magic"], "--engine: magic not in"),
        (["p.weq", "--frobnicate"], "--frobnicate"),
        (["solve", "p.weq", "p.weq"], "solve takes one file"),
        (["dissolve", "p.weq"], "'dissolve' is not a command"),
        (["p.weq", "--certificate", "nowhere/c.json"], "nowhere/c.json: cannot be written"),
        (["p.weq", "--certificate", "."], "cannot be written"),
        (["p.weq", "--certificate", "./p.weq"], "would replace the problem"),
    ],
)
def test_bad_usage_of_the_solver(run, write, arguments, message):
    problem = write("p.weq", "X = a")
    result = run("wordeq", *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
    assert problem.read_text() == "X = a"


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["p.weq"],
        ["p.weq", "missing.json"],
        ["missing.weq", "c.json"],
        ["p.weq", "c.json", "c.json"],
        ["p.weq", "c.json", "--expect"],
        ["p.weq", "c.json", "--expect="],
        ["p.weq", "c.json", "--expect", "maybe"],
        ["p.weq", "c.json", "--help"],
    ],
)
def test_bad_usage_of_the_checker(run, write, arguments):
    run("wordeq", write("p.weq", "X = a"), "--certificate", "c.json")
    result = run("wordeq-check", *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr


@pytest.mark.parametrize(
    ("name", "text", "place"),
    [
        ("p.weq", "X = a\r\nY = (b\r\n", "p.weq:2:7: "),
        ("p.smt2", '(check-sat)\n(assert (= "é" Y))', "p.smt2:2:16: "),
        ("p.weq", "X = a\nX in /a[z-a]/\n", "p.weq:2:9: "),
        ("p.smt2", "(declare-const X String)\n", "p.smt2:2:1: "),
    ],
)
def test_both_programs_name_the_place_of_an_error(run, write, name, text, place):
    write(name, text)
    write("c.json", "{}")
    for result in (run("wordeq", name), run("wordeq-check", name, "c.json")):
        assert (result.returncode, result.stdout) == (2, "")
        assert result.stderr.startswith(place)


@pytest.mark.parametrize(
    ("text", "exit_code"), [("", 1), ('{"format":"wordeq-cert', 1), ("{}", 1), ("[" * 5000, 3)]
)
def test_a_bad_certificate_gets_one_line(run, write, text, exit_code):
    result = run("wordeq-check", write("p.weq", "a = b"), write("c.json", text))
    assert result.returncode == exit_code
    assert result.stdout.startswith("rejected: ")
    assert result.stdout.count("\n") == 1
