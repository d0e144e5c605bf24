"""Judges the outcomes of a benchmark, and lays them out as a table."""

from __future__ import annotations

import statistics
from pathlib import PurePath

from contestants import ANSWERS, Outcome, Wordeq

# For each problem, by its path in the corpus, the outcome of each contestant.
Outcomes = dict[str, dict[str, Outcome]]


def mark_wrong(outcomes: dict[str, Outcome], expected: str | None, ours: list[Wordeq]) -> None:
    """An answer is wrong if it goes against the expected one, or else against a verified one."""
    verified = [outcomes[each.name].answer for each in ours]
    truth = next((answer for answer in [expected, *verified] if answer in ANSWERS), None)
    for outcome in outcomes.values():
        if truth is not None and outcome.answer in ANSWERS and outcome.answer != truth:
            outcome.answer, outcome.note = "wrong", f"answered {outcome.answer}, not {truth}"


def par2(outcomes: list[Outcome], limit: float) -> float:
    """The total time, with twice the limit for each problem that was not decided."""
    return sum(each.seconds if each.answer in ANSWERS else 2 * limit for each in outcomes)


def table(outcomes: Outcomes, names: list[str], limit: float) -> str:
    families: dict[str, list[str]] = {}
    for problem in sorted(outcomes):
        families.setdefault(str(PurePath(problem).parent), []).append(problem)
    rows = [["family", "files"]]
    for name in names:
        rows[0] += [name, "PAR-2 s", "peak MB"]
    for family, problems in [*families.items(), ("all", list(outcomes))]:
        rows.append([family, str(len(problems))])
        for name in names:
            own = [outcomes[problem][name] for problem in problems]
            rows[-1] += [
                str(sum(each.answer in ANSWERS for each in own)),
                f"{par2(own, limit):.1f}",
                f"{max(each.megabytes for each in own):.0f}",
            ]
    return markdown(rows)


def markdown(cells_by_row: list[list[str]]) -> str:
    """The first row is the heading. All columns but the first are aligned to the right."""
    rows = list(cells_by_row)
    widths = [max(len(cell) for cell in column) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * widths[0]] + ["-" * (width - 1) + ":" for width in widths[1:]])
    lines = []
    for first, *rest in rows:
        cells = [cell.rjust(width) for cell, width in zip(rest, widths[1:], strict=True)]
        lines.append("| " + " | ".join([first.ljust(widths[0]), *cells]) + " |")
    return "\n".join(lines)


def comparisons(outcomes: Outcomes, names: list[str]) -> list[str]:
    """How the first contestant's median time compares, on the problems that both decide."""
    lines = []
    for other in names[1:]:
        both = [
            (row[names[0]].seconds, row[other].seconds)
            for row in outcomes.values()
            if row[names[0]].answer in ANSWERS and row[other].answer in ANSWERS
        ]
        if both:
            ours, theirs = (1000 * statistics.median(times) for times in zip(*both, strict=True))
            lines.append(
                f"On the {len(both)} that both decide, the median is {ours:.1f} ms "
                f"for {names[0]} and {theirs:.1f} ms for {other}."
            )
    return lines


def cost_of_checking(outcomes: Outcomes, name: str) -> list[str]:
    """Only on refutations that take a while, where starting the checker does not matter."""
    times = [
        (row[name].seconds - row[name].check_seconds, row[name].check_seconds)
        for row in outcomes.values()
        if row[name].answer == "unsat" and row[name].seconds > 0.1
    ]
    if not times:
        return []
    solving, checking = (sum(column) for column in zip(*times, strict=True))
    return [
        f"On the {len(times)} unsat that take over 0.1 s, solving takes {solving:.2f} s "
        f"and checking {checking:.2f} s."
    ]


def faults(outcomes: Outcomes, names: list[str]) -> list[str]:
    return [
        f"{row[name].answer}: {name} on {problem}: {row[name].note}"
        for problem, row in sorted(outcomes.items())
        for name in names
        if row[name].answer in ("wrong", "rejected")
    ]
