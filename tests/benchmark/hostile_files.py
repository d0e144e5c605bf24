#!/usr/bin/env python3
"""Runs both programs on small files that ask for enormous work, under caps on memory and time."""

from __future__ import annotations

import argparse
import json
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import Run, run

PROGRAMS = Path(__file__).resolve().parents[2] / "build" / "bin"
HUGE = 10**30
X = "(declare-const X String)"
Json = dict[str, Any]
CLASH: Json = {"rule": "clash", "equation": 0, "end": "front"}


@dataclass(frozen=True)
class Case:
    name: str
    problem: str
    claim: Json | None = None  # Without one, the work is in reading the problem.

    def certificate(self) -> str:
        return json.dumps({"format": "wordeq-certificate", "version": 1, "claims": [self.claim]})


def long_value(base: str) -> Json:
    powers = [{"base": [base], "exponent": str(HUGE)}]
    return {"answer": "sat", "powers": powers, "values": {"X": [{"power": 0}]}}


def refutation(node: Json, **lists: list[Json]) -> Json:
    return {"answer": "unsat", "nodes": [node], **lists}


def doubling_functions(sort: str, twice: str, use: str) -> str:
    text = X + f"(define-fun f0 ((w {sort})) {sort} w)"
    for i in range(60):
        text += f"(define-fun f{i + 1} ((w {sort})) {sort} {twice.replace('F', f'f{i}')})"
    return f"{text}(assert {use})(check-sat)"


def late_a(letters: str) -> str:
    return f'(re.++ (re.* {letters}) (str.to_re "a") ((_ re.^ 40) {letters}))'


def problems() -> Iterator[Case]:
    yield Case("nested parentheses", "X = " + "(" * 100_000)
    yield Case(
        "functions on words",
        doubling_functions("String", "(str.++ (F w) (F w))", '(= "a" (f60 X))'),
    )
    yield Case("functions on truth", doubling_functions("Bool", "(F (F w))", '(f60 (= X "a"))'))
    squares = "".join(f"(define-fun n{i + 1} () Int (* n{i} n{i}))" for i in range(60))
    yield Case("squared numbers", f"(define-fun n0 () Int 3){squares}(check-sat)")
    yield Case("pairs of distinct", f"{X}(assert (distinct{' X' * 30_000}))(check-sat)")
    names = [f"k{i}" for i in range(500)]
    declarations = "".join(f"(declare-const {name} Int)" for name in names)
    sums = f"(assert (let ((t (+ {' '.join(names)}))) (distinct{' t' * 2000})))"
    yield Case("sums that cancel", f"{declarations}{sums}(check-sat)")
    yield Case("levels", "(push 999999)" * 5000 + "(check-sat)")
    wide, narrow = late_a("re.allchar"), late_a('(re.range "a" "b")')
    equal = f"(= {wide} (re.union {narrow} (re.++ {wide} (re.opt re.none))))"
    yield Case("equal expressions", f"(assert {equal})(check-sat)")
    yield Case("a power in a group", f"group a b\nX = (aX)^{'9' * 200_000}\n")
    yield Case("a rational subset", "group a b\nX in /(a|~a){1000000}/\n")
    growing = '"' + "a" * 1000 + '"'
    yield Case(
        "folded calls",
        doubling_functions(
            "String",
            f'(str.substr (str.replace_all (F (F w)) "a" {growing}) 0 999)',
            '(= X (f60 "a"))',
        ),
    )


def certificates() -> Iterator[Case]:
    yield Case("a counted loop", f"X in /a{{{HUGE}}}/", long_value("a"))
    for name, term, base in [
        ("replacing", '(str.len (str.replace_all X "ab" "c"))', "ab"),
        ("digits", "(str.to_int X)", "1"),
    ]:
        yield Case(name, f"{X}(assert (< 0 {term}))(check-sat)", long_value(base))
    inclusion = {"rule": "regular", "membership": 0, "side": 0, "from": 0, "size": 1}
    yield Case(
        "subsets of states",
        "X not in /.*a.{40}/\nX in /[ab]*a[ab]{40}/",
        refutation({**inclusion, "languages": []}),
    )
    turn, swap = [*range(1, 64), 0], [1, 0, *range(2, 64)]
    quotient = {"rule": "quotient", "images": [[97, turn], [98, swap]], "used": [0]}
    yield Case("a large group", "group a b\nX^2 = ab", {"answer": "unsat", "relators": quotient})
    cosets = {"rule": "cosets", "used": [0], "cosets": []}
    yield Case(
        "long relators",
        "group a b\nX (ab)^100000 X (ba)^100000 = a",
        {"answer": "unsat", "relators": cosets},
    )
    names = " ".join(f"X{i}" for i in range(10_000))
    yield Case(
        "commutators", f"{names} != {names}", refutation({"rule": "commute", "disequation": 0})
    )
    chain = "".join(f"X{i} = X{i + 1} X{i + 1}\n" for i in range(60)) + "a = bX0"
    steps = [{"rule": "define", "equation": 0, "side": 0}] * 60
    yield Case("definitions", chain, refutation({**CLASH, "steps": steps}))
    wide = {f"n{i}": 1 for i in range(50)}
    lines = [[[wide, "fact", i]] for i in range(50)]
    yield Case(
        "polynomials",
        "|X| > 0",
        refutation({"rule": "arithmetic", "proof": [[[1, "constraint", 0]], *lines]}),
    )


def variable(number: int) -> Json:
    return {"variable": f"X{number}"}


def with_lemma(
    name: str, powers: list[Json], side: list[Json], step: Json, copies: int = 0
) -> Case:
    """The step acts on X99 = X0, once X0 has become 2^copies times the side."""
    chain = [[[variable(i)], [variable(i + 1)] * 2] for i in reversed(range(copies))]
    equations = [[[variable(99)], [variable(0)]], [[variable(copies)], side], *chain]
    places = list(range(1, len(equations)))
    spell = {"rule": "substitute", "equations": places, "sides": [0] * len(places)}
    lemma = {"goal": {"equations": equations}, "steps": [spell], "equation": 0, **step}
    return Case(name, "a = b", {"answer": "unsat", "powers": powers, "nodes": [CLASH, lemma]})


def large_powers() -> Iterator[Case]:
    """One power is large, and a rule looks at it again and again."""
    wide = {f"n{i}": 1 for i in range(3000)} | {"1": 1}
    first: list[Json] = [{"power": 0}]
    levi = {"rule": "levi", "side": 0, "end": "front", "size": 1}
    yield with_lemma(
        "cases with a long exponent", [{"base": ["a" * 4000], "exponent": wide}], first, levi
    )
    tower: list[Json] = [{"base": ["ab"], "exponent": 2}]
    tower += [{"base": [{"power": i}, {"power": i}], "exponent": 2} for i in range(60)]
    yield with_lemma("prefixes", tower, [{"power": 60}], levi)
    pattern = {"rule": "pattern", "equations": [0], "pattern": ["ab"]}
    long_base = {"base": ["a" * 20_000, variable(98)], "exponent": 1}
    yield with_lemma("a long base", [long_base], first, pattern, 18)
    nothing: list[Json] = [{"base": ["a"], "exponent": 0}, {"base": first, "exponent": wide}]
    regroup = {"rule": "regroup", "side": 1, "at": [0], "size": 2**14, "root": [2, 1], "into": []}
    yield with_lemma("products with 0", nothing, [{"power": 1}], regroup, 14)


def all_cases() -> list[Case]:
    return [*problems(), *certificates(), *large_powers()]


def row(case: Case, program: str, result: Run) -> str:
    last = (result.stderr or result.stdout).strip().split("\n")[-1]
    cause = "KILLED" if result.was_killed else last.split(": ", 1)[-1][:90]
    cost = f"{result.seconds:.1f} s | {result.megabytes:.0f} MB"
    return f"| {case.name} | {program} | {result.exit_code} | {cost} | {cause} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--megabytes", type=int, default=4096, help="of address space")
    parser.add_argument("--max-work", help="for the checker")
    parser.add_argument("--only", default="", help="a part of the names of the cases")
    options = parser.parse_args()
    cap = ["prlimit", f"--as={options.megabytes << 20}"]
    work = ["--max-work", options.max_work] if options.max_work else []
    faults = 0
    with tempfile.TemporaryDirectory() as folder:
        problem, certificate = Path(folder, "problem"), Path(folder, "certificate")
        for case in (each for each in all_cases() if options.only in each.name):
            problem.write_text(case.problem)
            certificate.write_text(case.certificate())
            commands = {"wordeq-check": [str(problem), str(certificate), *work]}
            if case.claim is None:
                commands["wordeq"] = [str(problem), "--timeout", "10"]
            for program, arguments in commands.items():
                result = run([*cap, str(PROGRAMS / program), *arguments], options.seconds)
                faults += result.was_killed or result.exit_code > 3
                print(row(case, program, result), flush=True)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
