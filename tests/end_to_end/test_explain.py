import base64
import hashlib
import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest

FOLDER = Path(__file__).resolve().parents[2] / "certificates"
EXAMPLES = sorted(
    path
    for path in FOLDER.glob("v*/*")
    if path.suffix != ".json" and not path.name.startswith(("terms", "parameters"))
)
FORMATS = ("text", "dot", "html")
ELEMENTS = "html head meta title style body header h1 button main details summary b p code a small"
ATTRIBUTES = "lang charset http-equiv content name id hidden open class href tabindex"
CLASH = {"rule": "clash", "equation": 0, "end": "front"}


needs_dot = pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")


class Page(HTMLParser):
    """Requires that a page has only our own elements, and that its links lead somewhere."""

    def __init__(self, html):
        super().__init__()
        self.open, self.ids, self.links, self.code = [], [], [], []
        self.text, self.policy, self.depth = [], "", 0
        self.feed(html)
        assert self.open == []
        assert len(set(self.ids)) == len(self.ids)
        assert set(self.links) <= {f"#{name}" for name in self.ids}
        assert self.policy.startswith("default-src 'none';") and "unsafe" not in self.policy
        assert len(self.code) == 2
        for code in self.code:
            digest = base64.b64encode(hashlib.sha256(code.encode()).digest()).decode()
            assert f"'sha256-{digest}'" in self.policy

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        assert tag in [*ELEMENTS.split(), "script"]
        assert set(attributes) <= set(ATTRIBUTES.split())
        self.open += [] if tag == "meta" else [tag]
        self.depth = max(self.depth, len(self.open))
        self.ids += [attributes["id"]] if "id" in attributes else []
        self.links += [attributes["href"]] if tag == "a" else []
        self.policy += attributes["content"] if "http-equiv" in attributes else ""

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        (self.code if self.open[-1:] in (["style"], ["script"]) else self.text).append(data)


def drawn_text(graph):
    drawn = subprocess.run(["dot", "-Tsvg"], input=graph, capture_output=True, text=True)
    assert (drawn.returncode, drawn.stderr) == (0, "")
    texts = ElementTree.fromstring(drawn.stdout).findall(".//{*}text")
    return " ".join(text.text for text in texts)


def certificate_of(*claims):
    return json.dumps({"format": "wordeq-certificate", "version": 1, "claims": claims})


def flowing(text):
    return " ".join(text.split())


@pytest.fixture
def explain(run):
    def explanation(problem, certificate, form="text"):
        explained = run("wordeq", "explain", "--format", form, "--", problem, certificate)
        assert (explained.returncode, explained.stderr) == (0, "")
        return explained.stdout

    return explanation


@pytest.fixture
def solved(run, write):
    def problem_and_certificate(name, text, *arguments):
        problem = write(name, text)
        run("wordeq", *arguments, problem, "--certificate", "solved.json")
        return problem, "solved.json"

    return problem_and_certificate


@pytest.mark.parametrize("problem", EXAMPLES, ids=lambda path: path.name)
def test_every_example_is_explained(run, explain, problem):
    certificate = problem.with_suffix(".json")
    text = explain(problem, certificate)
    assert "too large to show" not in text
    page = flowing("".join(Page(explain(problem, certificate, "html")).text))
    for verdict in run("wordeq-check", problem, certificate).stdout.splitlines():
        assert verdict in text and verdict in page
    assert len(re.findall(r"^ *Case \d+:", text, re.M)) == len(re.findall(r"Case \d+:", page))


@needs_dot
@pytest.mark.parametrize("problem", EXAMPLES, ids=lambda path: path.name)
def test_every_example_is_drawn(explain, problem):
    assert "verified" in drawn_text(explain(problem, problem.with_suffix(".json"), "dot"))


def test_every_rule_of_the_schema_has_a_sentence(root):
    forms = json.loads((FOLDER / "schema.json").read_text())["$defs"]
    rules = set(forms["application"]["properties"]["rule"]["enum"])
    for form in forms["byRelators"]["properties"]["relators"]["oneOf"]:
        rules.add(form["$ref"].rpartition("/")[2])
    source = "".join(path.read_text() for path in (root / "solver/explain").glob("*.cpp"))
    assert set(re.findall(r'\{"(\w+)", on_\1\}', source)) | {"link"} == rules


@pytest.mark.parametrize(
    ("name", "passage"),
    [
        ("conjugate.weq", "Case 2: X := (ab)^n a"),
        ("conjugate.weq", "We have 2n = 999999999999999999999. But that is impossible modulo 2."),
        ("diophantine.weq", "Comparing the lengths of the sides gives 3|X| + 5|Y| = 7."),
        ("infinite.weq", "this is case 3 again, with a shorter X."),
        ("infinite.weq", "T1 = (ba)^(n + 2147483648)"),
        ("finite.weq", "This is the listed solution with X = a and Y = ba."),
        ("shortest.weq", "No solution is shorter"),
        ("tower.weq", "T2 = a^1000000000000 # length 1000000000000"),
        ("sentence.weq", "Y = X a ~X # length 3"),
        ("relators.weq", "Take the exponent sum of a in X^2 ~a = 1."),
        ("functions.smt2", "r1 = str.to_code(x)"),
        ("functions.smt2", "Lemma 1: it is impossible that r1 >= 196608 and r1 <= 196607"),
        ("boolean.smt2", "|X| = 2h1 + 1 or (p and X c = c X)"),
        ("session.smt2", r'word := ("!\u{e9}")^n "!"'),
    ],
)
def test_sentences_have_their_arguments(explain, name, passage):
    problem = FOLDER / "v1" / name
    assert passage in flowing(explain(problem, problem.with_suffix(".json")))


def test_the_example_in_the_manual_is_what_happens(run, write, root):
    session = re.search(r"```console\n(.*?)```", (root / "docs/explain.md").read_text(), re.S)
    _, listing, *commands = (part.split("\n", 1) for part in session.group(1).split("$ "))
    write(listing[0].removeprefix("cat "), listing[1])
    for command, output in commands:
        assert run(*command.split()).stdout == output


def test_cosets_are_listed(explain, solved):
    files = solved("p.weq", "group a b\nX ab = ab X\n", "solutions")
    assert "where an exponent is any integer" in flowing(explain(*files))


def test_a_fresh_variable_does_not_take_the_name_of_one_that_has_left(explain, write):
    problem = write("p.weq", "X = ~X\nY = a\naX = bX\n")
    steps = [{"rule": "define", "equation": 1, "side": 0}, {"rule": "fold", "equation": 0}]
    claim = {"answer": "unsat", "nodes": [{**CLASH, "equation": 1, "steps": steps}]}
    assert "X := X U ~X" in explain(problem, write("c.json", certificate_of(claim)))


@pytest.mark.parametrize("form", FORMATS)
def test_a_users_text_stays_text(explain, solved, form):
    attack = "</script><img/src=x/onerror=alert(1)>&lt;"
    name = f'{attack}"];\x1b[31m\n\u202e\x9b'
    script = f"""(declare-const |{name}| String)
    (push)(assert (= (str.++ |{name}| "{attack}") (str.++ "\\u{{1b}}\\N""\\" |{name}|)))(check-sat)
    (pop)(assert (= |{name}| "{attack}\\u{{0}}"))(check-sat)"""
    problem, certificate = solved("p.smt2", script)
    hostile = os.fsdecode(b'-<b onclick="x">\\N\x1b[2J\xff\n.smt2')
    problem.rename(problem.with_name(hostile))
    shown = explain(hostile, certificate, form)
    assert not re.search("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]", shown)
    if form == "dot" and not shutil.which("dot"):
        pytest.skip("Graphviz is not installed")
    if form != "text":
        shown = drawn_text(shown) if form == "dot" else "".join(Page(shown).text)
        assert '-<b onclick="x">\\N\\u{1b}[2J\ufffd\\u{a}.smt2' in shown
    assert f'⟨{attack}"];\\u{{1b}}[31m\\u{{a}}\\u{{202e}}\\u{{9b}}⟩' in shown


@pytest.mark.parametrize("form", FORMATS)
def test_only_what_the_checker_accepts_is_explained(run, write, form):
    problem = write("p.weq", "aX = aY\n")
    wrong = certificate_of({"answer": "unsat", "nodes": [CLASH]})
    for text in (wrong, wrong[:-3], "", certificate_of({"answer": "unknown"}), certificate_of(3)):
        certificate = write("c.json", text)
        explained = run("wordeq", "explain", problem, certificate, "--format", form)
        assert (explained.returncode, explained.stdout) == (1, "")
        assert explained.stderr == run("wordeq-check", problem, certificate).stdout


def test_bad_input_and_usage(run, write):
    problem, broken = write("p.weq", "a = b\n"), write("broken.weq", "X = (\n")
    certificate = write("c.json", certificate_of({"answer": "unsat", "nodes": [CLASH]}))
    for arguments in (
        ["missing\x1b.weq", certificate],
        [problem, "missing.json"],
        [broken, certificate],
        [problem],
        [problem, certificate, "--format", "pdf"],
    ):
        explained = run("wordeq", "explain", *arguments)
        assert (explained.returncode, explained.stdout) == (2, "")
        assert explained.stderr and "\x1b" not in explained.stderr


def test_an_unknown_claim_is_open_beside_verified_ones(run, explain, write):
    problem = write("p.smt2", '(assert (= "a" "b"))(check-sat)(check-sat)(check-sat)')
    right, unknown = {"answer": "unsat", "nodes": [CLASH]}, {"answer": "unknown"}
    text = explain(problem, write("c.json", certificate_of(unknown, right, right)))
    assert "Question 1: open" in text and "Question 3: verified unsat" in text
    wrong = write("c.json", certificate_of(unknown, right, {"answer": "sat", "values": {}}))
    explained = run("wordeq", "explain", problem, wrong)
    assert (explained.returncode, explained.stdout) == (1, "")
    assert "claims[2]" in explained.stderr


def test_what_the_checker_ignores_is_ignored(explain, write):
    problem = write("p.weq", "aX = bX\n")
    node = {**CLASH, "size": 1.5, "block": [[]], "renaming": 7}
    claim = {"answer": "unsat", "nodes": [node], "lemmas": 3, "instances": [0], "shorter": None}
    certificate = write("c.json", "")
    certificate.write_bytes(certificate_of(claim).encode("utf-16"))
    assert "starts with a and the other with b" in explain(problem, certificate)


def test_a_deep_proof_takes_linear_room(explain, write):
    depth = 20_000
    nodes = []
    for level in range(depth):
        drop = {"rule": "drop", "constraints": [0] if level > 0 else []}
        cases = [2 * level + 1, 2 * level + 2]
        nodes += [{"steps": [drop], "rule": "split", "term": {"X0": 1}, "cases": cases}, CLASH]
    claim = {"answer": "unsat", "nodes": [*nodes, CLASH]}
    files = write("p.weq", "aX = bX\n"), write("c.json", certificate_of(claim))
    for form in FORMATS:
        shown = explain(*files, form)
        assert f"Case {2 * depth}" in shown and len(shown) < 1000 * len(nodes)
    assert Page(shown).depth < 30


def test_a_deep_grammar_is_not_expanded(explain, write):
    depth = 10_000
    powers = [{"base": ["ab"], "exponent": 10**100}]
    powers += [{"base": [{"power": i}, "c", {"power": i}], "exponent": 1} for i in range(depth)]
    claim = {"answer": "sat", "powers": powers, "values": {"X": [{"power": depth}]}}
    files = write("p.weq", "|X| > 1\n"), write("c.json", certificate_of(claim))
    text = explain(*files)
    assert f"T{depth + 1} = (ab)^{10**100}" in text and len(text) < 100 * depth
    assert len(Page(explain(*files, "html")).links) == 2 * depth + 1


def test_what_is_cut_short_says_so(explain, write):
    long = f"a{'cd' * 20_000}X = b{'cd' * 20_000}X\nX in /.*a.{{20}}/\nY in /a{{99999}}/\n"
    claim = {"answer": "unsat", "nodes": [{**CLASH, "steps": [{"rule": "drop"}] * 14}]}
    text = flowing(explain(write("p.weq", long), write("c.json", certificate_of(claim))))
    assert len(text) < 10_000
    for passage in ("has been cut short", "too large to write", "the goal is too large to show"):
        assert passage in text


@pytest.mark.parametrize("problem", EXAMPLES, ids=lambda path: path.name)
def test_goals_are_json_lines_before_the_same_verdicts(run, problem):
    for certificate in (problem.with_suffix(".json"), FOLDER / "v1/cycle.json"):
        plain = run("wordeq-check", problem, certificate)
        logged = run("wordeq-check", problem, certificate, "--goals")
        assert logged.returncode == plain.returncode and logged.stdout.endswith(plain.stdout)
        for line in logged.stdout.removesuffix(plain.stdout).splitlines():
            assert len(json.loads(line)) == 1
