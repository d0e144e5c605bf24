"""Seeded random SMT-LIB scripts with regular constraints, disequations and Boolean structure."""

import random
from collections.abc import Callable

DECLARATIONS = (
    "(set-logic QF_SLIA)\n"
    "(declare-const X String)(declare-const Y String)(declare-const Z String)\n"
    "(declare-const i Int)(declare-const j Int)(declare-const p Bool)(declare-const q Bool)\n"
    "(define-fun twice ((X String)) String (str.++ X X))\n"
    "(define-fun longer ((w String) (n Int)) Bool (> (str.len w) (+ n (str.len Y))))\n"
)


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.variables = "XYZ"[: self.random.randint(1, 3)]
        self.letters = self.random.choice(["a", "ab", "ab", "ab", "abc"])

    def apply(self, operator: str, operand: Callable[[], str], fewest: int, most: int) -> str:
        operands = (operand() for _ in range(self.random.randint(fewest, most)))
        return f"({operator} {' '.join(operands)})"

    def literal(self) -> str:
        size = self.random.choice([0, 1, 1, 1, 1, 2, 2, 3])
        return '"' + "".join(self.random.choices(self.letters, k=size)) + '"'

    def number(self, low: int, high: int) -> str:
        value = self.random.randint(low, high)
        return str(value) if value >= 0 else f"(- {-value})"

    def word(self, depth: int) -> str:
        draw = self.random.random()
        if depth == 0 or draw < 0.3:
            is_variable = self.random.random() < 0.7
            return self.random.choice(self.variables) if is_variable else self.literal()
        if draw < 0.35:
            return f"(ite {self.formula(0)} {self.word(depth - 1)} {self.word(depth - 1)})"
        if draw < 0.4:
            return f"(twice {self.word(depth - 1)})"
        return self.apply("str.++", lambda: self.word(depth - 1), 2, 4)

    def integer(self, depth: int) -> str:
        def inner() -> str:
            return self.integer(depth - 1)

        leaves: list[Callable[[], str]] = [
            lambda: f"(str.len {self.word(0)})",
            lambda: f"(str.len {self.random.choice(self.variables)})",
            lambda: self.number(-1, 9),
            lambda: self.random.choice("ij"),
        ]
        others: list[Callable[[], str]] = [
            lambda: self.apply("+", inner, 2, 3),
            lambda: self.apply("-", inner, 1, 2),
            lambda: f"(* {self.number(-2, 4)} {inner()})",
            lambda: f"(div {inner()} {self.random.choice(['2', '3', '(- 2)'])})",
            lambda: f"(mod {inner()} {self.random.choice(['2', '3', '(- 3)'])})",
            lambda: f"(abs {inner()})",
            lambda: f"(ite {self.formula(0)} {inner()} {inner()})",
        ]
        return self.random.choice(leaves if depth == 0 else 2 * leaves + others)()

    def expression(self, depth: int) -> str:
        def inner() -> str:
            return self.expression(depth - self.random.randint(1, 2))

        if depth <= 0:
            rare = ["re.allchar", "re.all", "re.none", '(re.range "a" "b")', '(re.range "b" "z")']
            is_rare = self.random.random() < 0.25
            return self.random.choice(rare) if is_rare else f"(str.to_re {self.literal()})"
        low = self.random.randint(0, 3)
        choices: list[tuple[int, str, int, int]] = [
            (6, "re.++", 2, 3),
            (5, "re.union", 2, 3),
            (5, "re.*", 1, 1),
            (3, "re.+", 1, 1),
            (1, "re.opt", 1, 1),
            (1, "re.inter", 2, 2),
            (1, "re.diff", 2, 2),
            (1, "re.comp", 1, 1),
            (1, f"(_ re.^ {low + 1})", 1, 1),
            (1, f"(_ re.loop {low} {low + self.random.randint(1, 3)})", 1, 1),
        ]
        _, operator, fewest, most = self.random.choices(choices, [each[0] for each in choices])[0]
        return self.apply(operator, inner, fewest, most)

    def balanced_equation(self) -> str:
        """Sides with the same symbols get past the lengths and the counts."""
        left = [self.word(0) for _ in range(self.random.randint(2, 5))]
        right = self.random.sample(left, len(left))
        return f"(= (str.++ {' '.join(left)}) (str.++ {' '.join(right)}))"

    def atom(self) -> str:
        relation = self.random.choice(["=", "=", "<", "<=", ">=", "distinct"])
        choices: list[tuple[int, Callable[[], str]]] = [
            (6, lambda: f"(str.in_re {self.word(0)} {self.expression(3)})"),
            (4, lambda: f"(str.in_re {self.word(1)} {self.expression(3)})"),
            (3, lambda: f"(= {self.word(1)} {self.word(1)})"),
            (3, self.balanced_equation),
            (1, lambda: f"(not {self.balanced_equation()})"),
            (2, lambda: self.apply("distinct", lambda: self.word(1), 2, 3)),
            (4, lambda: f"({relation} {self.integer(2)} {self.integer(1)})"),
            (1, lambda: f"(longer {self.word(1)} {self.integer(0)})"),
            (1, lambda: self.random.choice("pq")),
        ]
        return self.random.choices(choices, [each[0] for each in choices])[0][1]()

    def formula(self, depth: int) -> str:
        def inner() -> str:
            return self.formula(depth - 1)

        if depth == 0 or self.random.random() < 0.3:
            return self.atom() if self.random.random() < 0.8 else f"(not {self.atom()})"
        operator = self.random.choice(["and", "and", "or", "or", "=>", "xor", "=", "ite", "let"])
        if operator == "let":
            return f"(let ((Y {self.word(1)}) (p {inner()})) (and {inner()} (or p {inner()})))"
        return self.apply(operator, inner, 3 if operator == "ite" else 2, 3)


def random_script(seed: int) -> str:
    generator = Generator(seed)
    depth = generator.random.choice([0, 0, 1, 2])
    count = generator.random.randint(2, 6)
    assertions = "".join(f"(assert {generator.formula(depth)})\n" for _ in range(count))
    return DECLARATIONS + assertions + "(check-sat)\n"
