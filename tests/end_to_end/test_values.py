"""What is printed reads back as the same value, and terms may be deep."""

import random
import re

import pytest

PIECES = [*'"\\u{}0aF |;()\n\r\t\0\x7f\x80é\ud800\udfff\uffff\U0002ffff', "\\u{41}", "\\u0041"]
NAMES = [
    "",
    "a b",
    "1",
    "-1",
    "-a",
    "let",
    "_",
    "assert",
    ":a",
    "#x0",
    'q"',
    "é",
    "(;",
    "w!1",
    "a\nb",
]
NUMBERS = [0, -1, 2**63, -(2**63), 10**400, -(10**400)]


def by_code_points(text):
    return '(str.++ "" ' + " ".join(f"(_ char #x{ord(letter):x})" for letter in text) + ")"


def read_back(certified, sorts, values):
    """Has a model printed for the values, and proves that its definitions equal them."""
    declared = "".join(f"(declare-const |{name}| {sorts[name]})" for name in values)
    equal = "(and " + " ".join(f"(= |{name}| {value})" for name, value in values.items()) + ")"
    model = "\n".join(certified(f"{declared}(assert {equal})(check-sat)(get-model)")[2:-1])
    assert certified(f"{model}(assert (not {equal}))(check-sat)") == ["unsat"]
    return model


def test_models_read_back(certified):
    chance = random.Random(3)
    texts = {
        name: "".join(chance.choices(PIECES, k=chance.randrange(8)))
        for name in NAMES + [f"x{i}" for i in range(100)]
    }
    numbers = {f"k{i}": str(n) if n >= 0 else f"(- {-n})" for i, n in enumerate(NUMBERS)}
    sorts = dict.fromkeys(texts, "String") | dict.fromkeys(numbers, "Int")
    words = {name: by_code_points(text) for name, text in texts.items()}
    model = read_back(certified, sorts, words | numbers)
    assert "|assert|" in model and "|-1|" in model

    # This reading of the literals shares nothing with the solver's.
    for name, literal in re.findall(r'\(define-fun (x\d+) \(\) String "(.*)"\)', model):
        assert literal.isascii() and literal.isprintable()
        unescaped = re.sub(
            r'""|\\u\{(\w{1,5})\}|\\u(\w{4})',
            lambda found: '"' if found[0] == '""' else chr(int(found[1] or found[2], 16)),
            literal,
        )
        assert unescaped == texts[name]


def test_a_long_value_reads_back(certified):
    doubling = "(let ((w (str.++ w w))) " * 40
    value = "(let ((w " + by_code_points('\\u{41}"') + f")) {doubling}w" + ")" * 41
    script = f"(declare-const |w!1| String)(assert (= w!1 {value}))"
    response = certified(script + "(check-sat)(get-value (w!1))")[1]
    assert response.startswith("((w!1 (let ")
    assert certified(f"{script}(assert (= {response[2:-2]}))(check-sat)") == ["sat"]


DEPTH = 100_000
DECLARED = "(declare-const X String)(declare-const p Bool)(declare-const k Int)"


@pytest.mark.parametrize(
    ("around", "opening", "core", "closing"),
    [
        ("{}", "(and p ", "p", ")"),
        ("{}", "(or ", "p", " (not p))"),
        ("{}", "(not ", "p", ")"),
        ("{}", "(ite p ", "p", " false)"),
        ("{}", "(let ((p (and p p))) ", "p", ")"),
        ("{}", "(let ((q ", "p", ")) q)"),
        ("{}", "(! ", "p", " :weight 1)"),
        ("(= 0 {})", "(ite p ", "k", " 1)"),
        ("(< 0 {})", "(+ 1 ", "k", ")"),
        ("(distinct X {})", "(str.++ ", "X", ' "a")'),
        ('(let ((w "a")) (distinct X {}))', '(let ((w (str.++ w "a"))) ', "w", ")"),
        ("(str.in_re X {})", "(re.* ", '(str.to_re "a")', ")"),
        ("(str.in_re X {})", "(re.comp ", "re.all", ")"),
        ("(str.in_re X {})", '(re.union (str.to_re "") (re.++ re.allchar ', "re.all", "))"),
    ],
)
def test_deep_terms_are_read_and_evaluated(run, around, opening, core, closing):
    term = around.format(opening * DEPTH + core + closing * DEPTH)
    script = f"{DECLARED}(push)(assert {term})(pop)(assert p)(check-sat)(get-value ({term}))"
    solved = run("wordeq", input=script)
    assert solved.returncode == 0
    assert solved.stdout == f"sat\n(({term} true))\n"


def test_too_many_names_that_build_on_one_another_are_refused(run):
    def chain(depth):
        return "(assert (= X " + '(let ((X (str.++ X "a"))) ' * depth + "X" + ")" * (depth + 2)

    script = f"{DECLARED}(push)\n{chain(1501)}(pop){chain(1500)}(check-sat)"
    error, answer = run("wordeq", input=script).stdout.splitlines()
    assert error.startswith("(error \"<stdin>:2:39021: 'X' cannot be defined: ")
    assert answer == "unsat"
