"""Says why a drive has no design: the checks that its nearest candidate fails."""

from collections.abc import Iterable, Mapping

import numpy as np

from belt_contracts import Problem
from belt_contracts.columnar import Block, Labelled, problem_block
from belt_contracts.columnar.block import ProblemRole
from belt_contracts.columnar.builder import Column
from belt_sizing.arrays import Floats, Ints, distinct
from belt_sizing.common.findings import Check

# Without a rating or a geometry, nothing tells how far a candidate is from working: it counts as several failures.
_UNTOLD = {"rating": 2.0, "length": 4.0, "belt_fit": 1.5}


def problem_blocks(family: str, role: ProblemRole, problems: Mapping[int, Problem]) -> list[Block]:
    """Problems by drive, as a block for each code and field."""
    alike: dict[tuple[str, str | None], list[int]] = {}
    for place, problem in problems.items():
        alike.setdefault((problem.code, problem.field), []).append(place)
    blocks = []
    for (code, field), places in alike.items():
        why = Labelled(*distinct(problems[place].message for place in places))
        blocks.append(problem_block(family, role, places, code, "{why}", field, why=why))
    return blocks


def misses(checks: Iterable[Check], count: int) -> Floats:
    """The number of failed checks, plus a fraction for how badly they fail."""
    missed = np.zeros(count)
    for check in checks:
        if not check.passed.all():
            missed += ~check.passed * (_UNTOLD.get(check.name, 1.0) + check.shortfall / 8)
    return np.round(missed, 9)


def failures(family: str, drive: Ints, checks: Iterable[Check], what: Labelled) -> list[Block]:
    """A problem for each check that a drive's nearest candidate, called `what`, fails."""
    failing = [check for check in checks if not check.passed.all()]
    failed = sum(~check.passed * 1 for check in failing)
    blocks = []
    for check in failing:
        # Where another check fails too, that one says why there is no rating.
        rows = np.flatnonzero(~check.passed & ((failed == 1) | (check.name != "rating")))
        args: dict[str, Column] = {"what": Labelled(what.labels, what.places[rows])}
        if check.value is not None and check.limit is not None:
            args |= {"value": check.value[rows], "limit": np.broadcast_to(check.limit, len(drive))[rows]}
        template = f"No {family} design passes. With the nearest ({{what}}), {check.cause}."
        blocks.append(problem_block(family, "no_design", drive[rows], check.name, template, check.field, **args))
    return blocks
