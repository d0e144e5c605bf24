"""SMT-LIB scripts of any size: longer constants, more independent equations, more assertions."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterable

# The sizes are in symbols. An assertion has about this many.
SYMBOLS_PER_ASSERTION = 50


def script(variables: Iterable[str], assertions: Iterable[str]) -> str:
    declarations = "".join(f"(declare-const {name} String)\n" for name in variables)
    return declarations + "".join(f"(assert {each})\n" for each in assertions) + "(check-sat)\n"


def text(rng: random.Random, size: int) -> str:
    return "".join(rng.choices("ab", k=size))


def conjugates(rng: random.Random, size: int) -> str:
    u, v = text(rng, size // 4), text(rng, size // 4)
    return script("xy", [f'(= (str.++ "{u}{v}" x y) (str.++ x "{v}{u}" y))'])


def factors(rng: random.Random, size: int) -> str:
    parts = [text(rng, size // 7) for _ in range(5)]
    pattern = f'(str.++ x "{parts[1]}" y "{parts[3]}" z)'
    return script("xyz", [f'(= {pattern} "{"".join(parts)}")'])


def swapped_letters(rng: random.Random, size: int) -> str:
    u, v = text(rng, size // 4), text(rng, size // 4)
    return script(
        "xy",
        [f'(= (str.++ x "{u}cd{v}" y) (str.++ y "{u}dc{v}" x))', "(= (str.len x) (str.len y))"],
    )


def matched(rng: random.Random, size: int) -> str:
    language = '(re.++ (re.* (re.range "a" "b")) (str.to_re "c") re.all)'
    return script("xy", [f'(= y (str.++ "{text(rng, size)}" x))', f"(str.in_re y {language})"])


def searched(rng: random.Random, size: int) -> str:
    return script("x", [f'(= x "{text(rng, size)}c")', '(< 5 (str.indexof x "c" 0))'])


def each_of(
    make: Callable[[int], str], last: Callable[[int], str] = lambda _: "true"
) -> Callable[[random.Random, int], str]:
    """An assertion about the variables of each number, and one more after them."""

    def generate(_: random.Random, size: int) -> str:
        count = size // SYMBOLS_PER_ASSERTION
        names = [f"{name}{i}" for i in range(count + 1) for name in "xy"]
        return script(names, [*map(make, range(count)), last(count)])

    return generate


def member(i: int) -> str:
    return f'(str.in_re (str.++ x{i} "b" y{i}) (re.+ (str.to_re "ab{i}")))'


KINDS: dict[str, Callable[[random.Random, int], str]] = {
    "constants: conjugates": conjugates,
    "constants: factors": factors,
    "constants: letters swapped": swapped_letters,
    "constants: in a language": matched,
    "constants: searched": searched,
    "independent: equations": each_of(
        lambda i: f'(= (str.++ x{i} "ab" y{i} "{i}") (str.++ "ba" y{i} x{i} "{i}"))'
    ),
    "independent: last one false": each_of(
        lambda i: f'(= (str.++ x{i} "ab") (str.++ "ba" x{i}))',
        lambda n: f'(= (str.++ x{n} "aabb") (str.++ "abab" x{n}))',
    ),
    "independent: memberships": each_of(member),
    "independent: disjunctions": each_of(
        lambda i: f'(or (= (str.++ x{i} "a") (str.++ "b" x{i})) (= (str.++ x{i} y{i}) "c{i}"))'
    ),
    "independent: disjunctions, last false": each_of(
        lambda i: f'(or (= x{i} "a") (= (str.++ x{i} y{i}) "c{i}"))',
        lambda n: f'(or (= (str.++ x{n} "a") (str.++ "b" x{n})) (< (str.len y{n}) 0))',
    ),
    "independent: functions, last false": each_of(
        lambda i: f'(= (str.at x{i} 2) "a")', lambda n: f'(= (str.at x{n} 2) "ab")'
    ),
    "independent: functions": each_of(lambda i: f'(= (str.at x{i} 2) (str.substr y{i} 1 1) "a")'),
    "assertions: chain of equalities": each_of(
        lambda i: f"(= x{i} x{i + 1})", lambda n: f'(= x{n} "a")'
    ),
    "assertions: chain with two ends": each_of(
        lambda i: f'(= x{i + 1} (str.++ x{i} "a"))',
        lambda n: f'(= (str.++ "b" x{n}) (str.++ x{n} "c"))',
    ),
    "assertions: chain of new variables": each_of(
        lambda i: f'(and (= x{i + 1} (str.++ x{i} y{i})) (distinct y{i} ""))'
    ),
    "assertions: cycle of lengths": each_of(
        lambda i: f"(<= (str.len x{i}) (str.len x{i + 1}))",
        lambda n: f"(< (str.len x{n}) (str.len x0))",
    ),
    "assertions: chain of definitions": each_of(
        lambda i: f'(= x{i + 1} (str.++ x{i} "a"))', lambda n: f"(= (str.len x{n}) {n + 1})"
    ),
    "assertions: chain of lengths": each_of(
        lambda i: f"(< (str.len x{i}) (str.len x{i + 1}))", lambda n: f"(< (str.len x{n}) {n})"
    ),
    "assertions: bounds on one variable": each_of(lambda i: f"(< {i} (str.len x0))"),
    "assertions: disequations of one variable": each_of(lambda i: f'(distinct x0 "{i}")'),
    "assertions: equations with one variable": each_of(
        lambda i: f'(= (str.++ x0 "ab{i}") (str.++ "ba" x0 "{i}"))'
    ),
    "assertions: one shared variable": each_of(
        lambda i: f'(= (str.++ y{i} "{i}") (str.++ x0 "a{i}"))', lambda _: "(= (str.len x0) 3)"
    ),
}
