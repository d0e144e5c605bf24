"""Seeded random SMT-LIB scripts with all the string functions."""

from collections.abc import Callable

from random_formulas import DECLARATIONS, Generator

Form = tuple[int, str, str]
"""A weight, an operator, and the sorts of its operands: w(ord), p(attern), i(nteger), r(egex)."""

WORDS: list[Form] = [
    (6, "str.++", "ww"),
    (8, "str.substr", "wii"),
    (4, "str.at", "wi"),
    (4, "str.replace", "wpp"),
    (1, "str.replace_all", "wpp"),
    (1, "str.replace_re", "wrp"),
    (1, "str.replace_re_all", "wrp"),
    (1, "str.from_int", "i"),
    (1, "str.from_code", "i"),
]
INTEGERS: list[Form] = [
    (4, "str.len", "w"),
    (5, "str.indexof", "wpi"),
    (2, "str.to_int", "w"),
    (1, "str.to_code", "w"),
    (2, "+", "ii"),
    (3, "-", "ii"),
]
ATOMS: list[Form] = [
    (6, "=", "ww"),
    (4, "=", "wp"),
    (4, "str.contains", "wp"),
    (2, "str.prefixof", "pw"),
    (2, "str.suffixof", "pw"),
    (1, "str.<", "ww"),
    (1, "str.<=", "wp"),
    (1, "str.is_digit", "w"),
    (2, "str.in_re", "wr"),
    (3, "=", "ii"),
    (3, "<", "ii"),
]


class FunctionGenerator(Generator):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.letters = self.random.choice(["ab", "ab", "abc", "01", "a01", "19"])
        self.earlier: dict[str, list[str]] = {"w": [], "i": []}

    def form(self, forms: list[Form], depth: int) -> str:
        _, operator, sorts = self.random.choices(forms, [each[0] for each in forms])[0]
        makers: dict[str, Callable[[int], str]] = {
            "w": self.word,
            "p": lambda deep: self.literal() if self.random.random() < 0.65 else self.word(deep),
            "i": self.integer,
            "r": lambda _: self.expression(2),
        }
        operands = (makers[sort](self.random.randint(0, depth)) for sort in sorts)
        return f"({operator} {' '.join(operands)})"

    def shared(self, sort: str, forms: list[Form], depth: int) -> str:
        """Programs test the same values again and again."""
        earlier = self.earlier[sort]
        if not earlier or self.random.random() < 0.7:
            earlier.append(self.form(forms, depth - 1))
            return earlier[-1]
        return self.random.choice(earlier)

    def word(self, depth: int) -> str:
        return super().word(0) if depth == 0 else self.shared("w", WORDS, depth)

    def integer(self, depth: int) -> str:
        if depth == 0 and self.random.random() < 0.5:
            return self.random.choice(["0", "0", "1", "1", "2", "10", "48", "97"])
        return super().integer(0) if depth == 0 else self.shared("i", INTEGERS, depth)

    def atom(self) -> str:
        return self.form(ATOMS, 3) if self.random.random() < 0.97 else super().atom()


def random_script_with_functions(seed: int) -> str:
    generator = FunctionGenerator(seed)
    depth = generator.random.choice([0, 0, 0, 1])
    count = generator.random.randint(1, 7)
    assertions = "".join(f"(assert {generator.formula(depth)})\n" for _ in range(count))
    return DECLARATIONS + assertions + "(check-sat)\n"
