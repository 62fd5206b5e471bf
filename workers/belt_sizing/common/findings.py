"""Checks and notes on a batch of candidates: written once, and used by search, explanation and report alike."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

import numpy as np

from belt_contracts.columnar import BlockBuilder
from belt_contracts.columnar.builder import Column
from belt_contracts.designs import NoteKind
from belt_contracts.seriousness import points
from belt_sizing.arrays import Bools, Floats, given

# Keeps a figure that is exactly at its limit from failing on floating-point noise.
_NOISE = 1e-9
# The most different belts that a drive offers to the plan for fewest spares.
MOST_ALTERNATIVES = 50


class Check(NamedTuple):
    """`cause` tells a user why a candidate fails and what would help; it may use {value} and {limit}."""

    name: str
    label: str
    passed: Bools
    cause: str
    # Where a yes-or-no check applies.
    condition: Bools | bool = True
    value: Floats | None = None
    limit: Floats | float | None = None
    unit: str = ""
    bound: Literal["max", "min"] = "max"
    # The input that the cause is about.
    field: str | None = None
    # The rating tables end there. Any other check is of a limit that a maker or the user sets.
    ends_table: bool = False

    def as_table_end(self) -> "Check":
        return self._replace(ends_table=True)

    @property
    def applies(self) -> Bools | bool:
        """Where it does not, `passed` is true and the result leaves the check out."""
        return self.condition if self.value is None or self.limit is None else given(self.value + self.limit)

    @property
    def shortfall(self) -> Floats | float:
        """How far it misses, between 0 and 1."""
        if self.value is None or self.limit is None:
            return 1.0
        gap = np.abs(self.value - self.limit)
        share: Floats = np.fmin(gap / (gap + np.abs(self.limit)), 1.0)
        return share


def at_most(
    name: str, label: str, value: Floats, limit: Floats | float, unit: str, cause: str, field: str | None = None
) -> Check:
    """It applies where both figures are known. A figure that must be known needs a check of its own."""
    return Check(name, label, ~(value > limit + _NOISE), cause, True, value, limit, unit, "max", field)


def at_least(
    name: str, label: str, value: Floats, limit: Floats | float, unit: str, cause: str, field: str | None = None
) -> Check:
    return Check(name, label, ~(value < limit - _NOISE), cause, True, value, limit, unit, "min", field)


def holds(
    name: str, label: str, met: Bools, cause: str, applies: Bools | bool = True, field: str | None = None
) -> Check:
    """A yes-or-no check."""
    return Check(name, label, met | np.logical_not(applies), cause, applies, field=field)


class Note(NamedTuple):
    """A note for the rows where `when` holds. With `args`, `template` is for `str.format`."""

    kind: NoteKind
    code: str
    template: str
    when: Bools | bool = True
    args: Mapping[str, Column] = {}
    # How many times a warning's points count in the ranking.
    weight: Floats | float = 1.0


def all_pass(checks: Iterable[Check], count: int) -> Bools:
    passed = np.ones(count, dtype=bool)
    for check in checks:
        passed &= check.passed
    return passed


def penalty_of(warnings: Iterable[Note], count: int) -> Floats:
    """Warnings add up, so that one which every design has does not hide the others."""
    penalty = np.zeros(count)
    for warning in warnings:
        if np.count_nonzero(warning.when):
            rows = warning.when.nonzero() if isinstance(warning.when, np.ndarray) else slice(None)
            weight = warning.weight[rows] if np.ndim(warning.weight) else warning.weight  # type: ignore[index]
            penalty[rows] += np.fmax(np.rint(weight * points(warning.code)), 0)
    return penalty


def write_findings(block: BlockBuilder, checks: Iterable[Check], notes: Iterable[Note]) -> None:
    for check in checks:
        block.check(
            check.name, check.label, check.passed, check.value, check.limit, check.unit, check.bound, check.applies
        )
    for note in notes:
        block.note(note.kind, note.code, note.template, note.when, note.weight, **note.args)
