#!/usr/bin/env python3
"""Runs an SMT-LIB file with pip's cvc5, which has no command-line program."""

import sys
import time

import cvc5


def main(path: str) -> None:
    start = time.perf_counter()
    terms = cvc5.TermManager()
    solver = cvc5.Solver(terms)
    solver.setOption("strings-exp", "true")
    symbols = cvc5.SymbolManager(terms)
    parser = cvc5.InputParser(solver, symbols)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, path)
    while not (command := parser.nextCommand()).isNull():
        print(command.invoke(solver, symbols), end="", flush=True)
        if command.getCommandName() == "check-sat":
            break
    print(f"solver-seconds: {time.perf_counter() - start:.6f}", file=sys.stderr)


if __name__ == "__main__":
    main(sys.argv[1])
