"""Files as editors, word processors and JSON tools leave them mean the same to both programs."""

import json

import pytest

PROBLEMS = {
    "weq": '# café\nXa = aX\n\n|X| = 3\nY = "b c" X\n',
    "smt2": '; café\n(declare-const X String)\n\n(assert (= X "b c"))\n(check-sat)\n',
    "terms.weq": "# café\nterms f/2 a/0\n\nf(X, a) = f(a, Y)\n",
}
SAVINGS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: ("\ufeff" + text).replace("\n", "\r\n").encode("utf-16-le"),
    "big-endian UTF-16": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last line break": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: ("\n \t\n" + text.replace("\n", " \n\f\n")).encode(),
    "tabs": lambda text: text.replace("= ", "=\t").replace("\n", "\n\t").encode(),
    "wide spaces": lambda text: text.replace("= ", "=\u00a0\u2009\u202f\u3000").encode(),
}


@pytest.fixture
def outcome(run, tmp_path):
    """The answer, the certificate and the checker's verdict."""

    def of_file(name, contents):
        (tmp_path / name).write_bytes(contents)
        solved = run("wordeq", name, "--check", "--certificate", "c.json")
        assert (solved.returncode, solved.stderr) == (0, "")
        checked = run("wordeq-check", name, "c.json")
        assert checked.stdout == f"verified {solved.stdout.split()[0]}\n"
        return solved.stdout, (tmp_path / "c.json").read_text()

    return of_file


@pytest.mark.parametrize("extension", PROBLEMS)
@pytest.mark.parametrize("saving", SAVINGS)
def test_the_way_of_saving_and_the_extension_change_nothing(outcome, extension, saving):
    plain = outcome(f"p.{extension}", PROBLEMS[extension].encode())
    for name in (f"p.{extension}", f"P.{extension.upper()}", "p", "p.txt"):
        assert outcome(name, SAVINGS[saving](PROBLEMS[extension])) == plain


@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        ("X² = abab", "X^2 = abab"),
        ("X = ab¹² (ab) ³c⁰", "X = ab^12 (ab)^3c^0"),
        ("X = a¹²³⁴⁵⁶⁷⁸⁹⁰", "X = a^1234567890"),
        ("X₁X₂₀ = ab\n|X1| = 1", "X1X20 = ab\n|X1| = 1"),
        ("X · a ⋅ Y ≠ ϵ\nX = ε", "XaY != 1\nX = 1"),
        ("|X| ≥ 2\n|X| ≤ 2\n|Y| ⩾ 1\n|Y| ⩽ 1", "|X| >= 2\n|X| <= 2\n|Y| >= 1\n|Y| <= 1"),
        ("−1 + 2·|X| ≠ 0 − 1\n2⋅|X| < 3", "-1 + 2|X| != 0 - 1\n2|X| < 3"),
        ("X ∈ /a+/\nX ∉ /a/\nX not ∈ /aa/", "X in /a+/\nX not in /a/\nX not in /aa/"),
        ("X in /\\v{P₁}b/\nP₁ = c", "X in /\\v{P1}b/\nP1 = c"),
        ("group a b\nX⁻¹ = a⁻²b^−1", "group a b\nX^-1 = a^-2b^-1"),
        ("X² = a", "X^2 = a"),
        ('group a "or"\nX = a', "group a o r\nX = a"),
    ],
)
def test_pasted_signs_mean_what_typed_ones_do(outcome, pasted, typed):
    assert outcome("p.weq", pasted.encode()) == outcome("p.weq", typed.encode())


@pytest.mark.parametrize(
    ("name", "contents", "place", "cause"),
    [
        ("p.weq", "X = a".encode("utf-16-le"), "1:2", "UTF-16 with a byte-order mark"),
        ("p.smt2", "(check-sat)".encode("utf-16-be"), "1:1", "UTF-16 with a byte-order mark"),
        ("p.weq", "X = a".encode("utf-32"), "1:1", "save the file as UTF-8"),
        ("p.weq", 'X = "é"'.encode("cp1252"), "1:6", "save the file as UTF-8"),
        ("p.weq", "X\u00a0= a".encode("cp1252"), "1:2", "save the file as UTF-8"),
        ("p.weq", "X = “a”".encode(), "1:5", "a curly quote"),
        ("p.smt2", "(assert (= “a” “a”))".encode(), "1:12", "a curly quote"),
        ("p.weq", "X = a\u200b".encode(), "1:6", "U+200B"),
        ("p.weq", "X = aⁿ".encode(), "1:6", "U+207F"),
        ("p.weq", "X⁻¹ = a".encode(), "1:2", "a negative exponent needs"),
        ("p.smt2", b"(set-info :status sat\n(assert false))(check-sat)", "2:1", "')' missing"),
        ("p.smt2", b"(set-logic ALL\n(assert false))(check-sat)", "2:1", "')' missing"),
        ("p.smt2", b"(assert (! true :named a\n(assert false)))(check-sat)", "2:1", "')' missing"),
        ("p.smt2", b"(set-info :a |\\| |)\n(assert false)\n;|)", "1:14", "ends in a backslash"),
        ("p.smt2", b"(define-fun ! ((p Bool)) Bool p)(check-sat)", "1:13", "a reserved word"),
    ],
)
def test_both_programs_say_why_a_form_is_ambiguous(run, tmp_path, name, contents, place, cause):
    (tmp_path / name).write_bytes(contents)
    (tmp_path / "c.json").write_text("{}")
    for result in (run("wordeq", name), run("wordeq-check", name, "c.json")):
        assert (result.returncode, result.stdout) == (2, "")
        assert result.stderr.startswith(f"{name}:{place}: ")
        assert cause in result.stderr


def test_a_session_gives_no_answer_that_ignores_a_swallowed_assertion(run):
    for opening in ("(set-info :status sat", "(get-model", "(set-option :verbosity 1"):
        lines = run("wordeq", input=f"{opening} (assert false))(check-sat)").stdout.splitlines()
        assert lines[0].startswith("(error ")
        assert lines[1:] == ["unknown"]


def escaping_all(value):
    text = json.dumps(value)
    return text.replace("rule", "\\u0072ule").replace("X", "\\u0058")


REFORMATTINGS = {
    "sorted and indented": lambda value: json.dumps(value, sort_keys=True, indent="\t").encode(),
    "for Windows": lambda value: json.dumps(value, indent=2).replace("\n", "\r\n").encode("utf-16"),
    "with a mark": lambda value: json.dumps(value).encode("utf-8-sig"),
    "with escapes": lambda value: escaping_all(value).encode(),
    "through doubles": lambda value: json.dumps(
        json.loads(json.dumps(value), parse_int=float)
    ).encode(),
}


@pytest.mark.parametrize("tool", REFORMATTINGS)
def test_a_reformatted_certificate_gets_the_same_verdict(run, root, tmp_path, tool):
    for problem in sorted((root / "certificates" / "v1").glob("*.[ws]*")):
        original = problem.with_suffix(".json")
        (tmp_path / "c.json").write_bytes(REFORMATTINGS[tool](json.loads(original.read_text())))
        checked = run("wordeq-check", problem, "c.json")
        assert checked.returncode == 0
        assert checked.stdout == run("wordeq-check", problem, original).stdout


@pytest.mark.parametrize(
    ("number", "verdict"),
    [("1e3", "verified sat"), ("1000.5", "expected an integer"), ("1e+21", "with all its digits")],
)
def test_a_number_that_may_have_been_rounded_is_not_guessed(run, write, number, verdict):
    claim = '{"answer":"sat","powers":[{"base":["a"],"exponent":N}],"values":{"X":[{"power":0}]}}'
    text = '{"format":"wordeq-certificate","version":1.0,"claims":[' + claim + "]}"
    certificate = write("c.json", text.replace("N", number))
    assert verdict in run("wordeq-check", write("p.weq", "|X| = 1000"), certificate).stdout


def test_a_certificate_cannot_add_a_line_to_the_verdict(run, write):
    claim = {"answer": "sat", "values": {"\n\x85\u2028verified sat\u2029": []}}
    text = json.dumps({"format": "wordeq-certificate", "version": 1, "claims": [claim]})
    checked = run("wordeq-check", write("p.weq", "X = a"), write("c.json", text))
    assert checked.returncode == 1
    assert len(checked.stdout.splitlines()) == 1
