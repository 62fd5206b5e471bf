"""Finds the nearest candidate of each drive that has no design, to say what it fails."""

import numpy as np

from belt_contracts.columnar import Block, Labelled
from belt_sizing.arrays import Floats, first_of_each, labelled, least_few
from belt_sizing.common.explain import failures, misses
from belt_sizing.kinds.power import rules
from belt_sizing.kinds.power.calculation import Calculate, PowerCalculation
from belt_sizing.kinds.power.candidates import PowerCandidates
from belt_sizing.kinds.power.relaxing import USERS_LIMITS

_PAIRS_TRIED = 12


def explain(calculate: Calculate, *pairs: PowerCandidates) -> list[Block]:
    promising = PowerCandidates.joined(*(_nearest(calculate, each, _PAIRS_TRIED) for each in pairs))
    near = [_nearest(calculate, part, 1) for part in promising.with_lengths(or_nearest=True)]
    nearest = calculate(_nearest(calculate, PowerCandidates.joined(*near), 1) if near[1:] else near[0])
    # What to change is said once, after a search has borne it out.
    checks = (
        c._replace(cause=c.cause.partition("; ")[0]) if c.name in USERS_LIMITS else c for c in rules.checks(nearest)
    )
    return failures(pairs[0].batch.family.name, nearest.candidates.drive, checks, _in_words(nearest))


def _nearest(calculate: Calculate, drives: PowerCandidates, count: int) -> PowerCandidates:
    missed = np.concatenate([_misses(calculate(part)) for part in drives.parts()])
    sum_mm = drives.small_mm + drives.large_mm
    if count == 1:
        return drives.take(first_of_each(drives.drive, (missed, sum_mm), len(drives.batch)))
    return drives.take(least_few(drives.drive, missed, sum_mm, count))


def _misses(calculation: PowerCalculation) -> Floats:
    drives = calculation.candidates
    missed = misses(rules.checks(calculation), len(drives))
    # Pairs too large for the space fail later, on their length; count that now.
    return missed if drives.has_length else missed + (calculation.touching_mm > drives.center_max_mm)


def _in_words(calculation: PowerCalculation) -> Labelled:
    codes, (driver, driven) = calculation.belts.code(), calculation.candidates.ends

    def text(code: int, pieces: float, driver_mm: float, driven_mm: float) -> str:
        count = f"{pieces:g} × " if pieces > 1 else ""
        return f"{count}{codes.labels[code]} on pulleys of {driver_mm:.0f} and {driven_mm:.0f} mm"

    pieces = np.broadcast_to(np.nan_to_num(calculation.belts.pieces, nan=1.0), len(codes.places))
    return labelled(text, codes.places, pieces, driver.diameter_mm, driven.diameter_mm)
