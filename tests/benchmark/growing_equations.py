"""Equations with one variable, of any number of symbols."""

from __future__ import annotations

import random
from collections.abc import Callable

Sides = tuple[str, str]


def letters(rng: random.Random, count: int) -> str:
    return "".join(rng.choices("ab", k=count))


def abstracted(rng: random.Random, pieces: list[str], value: str, count: int) -> str:
    """Joins the pieces with X in `count` of the gaps, and with its value in the others."""
    gaps = ["X"] * count + [value] * (len(pieces) - 1 - count)
    rng.shuffle(gaps)
    return "".join(piece + gap for piece, gap in zip(pieces, [*gaps, ""], strict=True))


def with_solution(rng: random.Random, gaps: int, piece: int, value: str, surplus: int = 0) -> Sides:
    """Two ways to write one text. The sides differ at both ends, so nothing cancels."""
    pieces = [letters(rng, rng.randint(1, 2 * piece - 1)) for _ in range(gaps + 1)]
    left = abstracted(rng, pieces, value, gaps // 2 + surplus)
    right = abstracted(rng, pieces, value, gaps // 2)
    return f"X{left}{value}", f"{value}{right}X"


def spoiled(sides: Sides) -> Sides:
    """Changes one letter in the middle."""
    left, right = sides
    place = left.index("a", len(left) // 2)
    return f"{left[:place]}b{left[place + 1 :]}", right


def swapped(sides: Sides) -> Sides:
    """Swaps two letters in the middle, which counting cannot notice."""
    left, right = sides
    place = left.index("ab", len(left) // 2)
    return f"{left[:place]}ba{left[place + 2 :]}", right


def planted(rng: random.Random, size: int) -> Sides:
    return with_solution(rng, size // 200, 75, letters(rng, 49))


def short_constants(rng: random.Random, size: int) -> Sides:
    return with_solution(rng, size // 10, 2, "abaab")


def unbalanced(rng: random.Random, size: int) -> Sides:
    return with_solution(rng, size // 200, 75, letters(rng, 49), surplus=size // 1000)


def one_side(rng: random.Random, size: int) -> Sides:
    value = letters(rng, 19)
    left = "X" + "X".join(letters(rng, rng.randint(1, 29)) for _ in range(size // 50)) + "X"
    return left, left.replace("X", value)


def family(rng: random.Random, size: int) -> Sides:
    """X = (uv)^n u solves it for every n, since uv X = X vu."""
    u, v = letters(rng, 4), letters(rng, 3) + "c"
    tails = [letters(rng, rng.randint(1, 21)) for _ in range(size // 40)]
    return "".join(f"{u}{v}X{tail}" for tail in tails), "".join(f"X{v}{u}{tail}" for tail in tails)


def long_value(rng: random.Random, size: int) -> Sides:
    """A long value and many occurrences, so that the text is quadratically long."""
    u, v = letters(rng, size // 8), letters(rng, size // 8)
    rest = "".join("X" + letters(rng, rng.randint(1, 7)) for _ in range(size // 20))
    return f"{u}{v}X{rest}a{u}", f"X{v}{u}{rest}aX"


def fibonacci_word(size: int) -> str:
    shorter, word = "a", "ab"
    while len(word) < size:
        shorter, word = word, word + shorter
    return word[:size]


def square_prefixes(start: str) -> Sides:
    """Each square that `start` begins with gives a candidate, and all of them fail."""
    return f"{start}XabX", f"XXba{start[::-1]}"


def fibonacci(_: random.Random, size: int) -> Sides:
    return square_prefixes(fibonacci_word(size // 2))


def block(_: random.Random, size: int) -> Sides:
    return square_prefixes("a" * (size // 2) + "b")


def fibonacci_many(rng: random.Random, size: int) -> Sides:
    start = fibonacci_word(size // 4)
    rest = "".join("X" + letters(rng, rng.randint(1, 7)) for _ in range(size // 20))
    return f"{start}X{rest}abX", f"XX{rest}ba{start}"


KINDS: dict[str, Callable[[random.Random, int], Sides]] = {
    "planted": planted,
    "planted, letter changed": lambda rng, size: spoiled(planted(rng, size)),
    "planted, letters swapped": lambda rng, size: swapped(planted(rng, size)),
    "infinite family": family,
    "family, letters swapped": lambda rng, size: swapped(family(rng, size)),
    "short constants": short_constants,
    "short, letters swapped": lambda rng, size: swapped(short_constants(rng, size)),
    "long value": long_value,
    "Fibonacci start": fibonacci,
    "Fibonacci start, many X": fibonacci_many,
    "start a^m b": block,
    "unbalanced": unbalanced,
    "unbalanced, letters swapped": lambda rng, size: swapped(unbalanced(rng, size)),
    "one side": one_side,
    "one side, letters swapped": lambda rng, size: swapped(one_side(rng, size)),
}
