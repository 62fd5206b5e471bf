"""What is known of a pair before it is worked out: whether it can serve a drive at all, and the least that it costs.

Some half of the stock pairs that give a speed are too weak, too fast, too small for the shafts or without a belt for
the space, and nearly all the rest too large or too often warned of to win. What each does at best is found once, by
the family's own calculation of a trial drive.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from belt_contracts import PowerDrive
from belt_sizing.arrays import Bools, Floats, Ints, combinations, counted, first_of_each, given, otherwise, runs
from belt_sizing.common.family import Family
from belt_sizing.common.findings import all_pass, penalty_of
from belt_sizing.common.shafts import SAME_BORE_MM
from belt_sizing.kinds.power import advice, rules
from belt_sizing.kinds.power.batch import PowerBatch
from belt_sizing.kinds.power.calculation import Calculate, PowerCalculation
from belt_sizing.kinds.power.candidates import PowerCandidates
from belt_sizing.mechanics import geometry

# A belt's rated torque falls with speed, and rises with the center distance. So a drive is bounded by the trial at the
# next lower of these speeds, which lie just under those of motors, and at the next greater of these distances.
_TRIAL_RPM = np.array([1e-3, 680.0, 900.0, 1350.0, 2700.0])
_TRIAL_CENTERS_MM = np.array([500.0, 800.0, 1300.0, 1e6])
# More than any belt carries, so that each is taken at its widest.
_TRIAL_KW = 1e5
# For no more pairs than this, bounds cost more than they save.
FEW_PAIRS = 200
# Each takes some 150 bytes on the way.
_SIFTED_AT_ONCE = 150_000
# The checks and warnings that go by the pulleys and their speed alone, and that more speed never cures.
_CHECKS_OF_PAIR = {"belt_speed", "rated_speed", "rated_pulley", "min_pulley", "min_teeth"}
_WARNINGS_OF_PAIR = {"pulley_not_stock", "width_not_stock", "no_flanges", "reduced_life", "steel_pulleys"}


class Screened(NamedTuple):
    """Pairs, each with the least points for warnings and the least size that any belt on it has."""

    pairs: PowerCandidates
    points: Floats
    size_mm3: Floats

    def joined(self, *more: "Screened") -> "Screened":
        pairs, *bounds = zip(self, *more, strict=True)
        return Screened(PowerCandidates.joined(*pairs), *map(np.concatenate, bounds))


class _AtBest(NamedTuple):
    """By pair, in single precision to spare memory. NaN is no limit."""

    # The most that it carries, in kW for each rpm of the driver; 0 if it cannot run so fast.
    torque: NDArray[np.float32]
    driver_bore_mm: NDArray[np.float32]
    driven_bore_mm: NDArray[np.float32]
    least_center_mm: NDArray[np.float32]
    most_center_mm: NDArray[np.float32]
    steps: NDArray[np.float32]
    # Of the small pulley, over the belt's width.
    more_face_mm: NDArray[np.float32]
    points: NDArray[np.float32]


def _unscreened(pairs: int) -> NDArray[np.float32]:
    return np.array([np.nan] * 5 + [0] * 3, np.float32)[:, None].repeat(pairs, axis=1)


class Screen:
    def __init__(self, family: Family, calculate: Calculate) -> None:
        self._family, self._calculate = family, calculate
        self._at_speed, self._table = lru_cache(maxsize=32)(self._at_speed_of), lru_cache(maxsize=64)(self._table_of)
        self._trials: dict[object, PowerDrive] = {}

    def stock(self, batch: PowerBatch, drives: Ints) -> Screened:
        """The stock pairs within each drive's speed tolerance that may serve it."""
        low, high = batch.stock_pairs(drives)
        counts, duty = np.maximum(high - low, 0), batch.duty
        trials = [self._trial(batch, place) for place in first_of_each(batch.pair_set, (), len(batch)).tolist()]
        if not any(trials):
            return self.worked_out(PowerCandidates.of_stock(batch, drives.repeat(counts), counted(low, counts)))
        speed = np.maximum(_TRIAL_RPM.searchsorted(duty.driver_rpm, "right") - 1, 0)
        center = _TRIAL_CENTERS_MM[:-1].searchsorted(otherwise(batch.center_max_mm, np.inf))
        cases, case = combinations(batch.pair_set, speed, batch.e_cord, center, batch.optibelt)
        sizes = np.diff(batch.pair_start).tolist()
        tables = [
            self._table(trial, *rest) if (trial := trials[which]) else _unscreened(sizes[which])
            for which, *rest in cases
        ]
        best = _AtBest(*(np.hstack(tables) if tables[1:] else tables[0]))
        # From a pair's number to its place in its drive's table.
        shift = np.cumsum([0, *(sizes[which] for which, *_ in cases)])[case] - batch.pair_start[batch.pair_set]
        first, *more = (
            self._sifted(batch, drives[part], low[part], counts[part], best, shift)
            for part in runs(counts, _SIFTED_AT_ONCE)
        )
        return first.joined(*more) if more else first

    def _sifted(self, batch: PowerBatch, drives: Ints, low: Ints, counts: Ints, best: _AtBest, shift: Ints) -> Screened:
        """Of so many pairs from each drive's `low`."""
        duty, stated, place = batch.duty, batch.stated, counted(low + shift[drives], counts)

        def each_pair(values: Floats) -> NDArray[np.float32]:
            return values[drives].astype(np.float32).repeat(counts)

        used = each_pair(duty.power_kw * duty.factor / duty.driver_rpm) / best.torque.take(place)
        fails = used > 1
        for asked_mm, is_beyond, limit_mm in (
            (stated.driver_shaft_mm.values, np.greater, best.driver_bore_mm),
            (stated.driven_shaft_mm.values, np.greater, best.driven_bore_mm),
            (batch.center_max_mm, np.less, best.least_center_mm),
            (batch.center_min_mm, np.greater, best.most_center_mm),
        ):
            if given(asked_mm).any():
                fails |= is_beyond(each_pair(asked_mm), limit_mm.take(place))
        kept = np.flatnonzero(~fails)
        drive, place = drives.repeat(counts).take(kept), place.take(kept)
        pairs = PowerCandidates.of_stock(batch, drive, place - shift[drive])
        if len(pairs) <= FEW_PAIRS:
            return _unbounded(pairs)
        steps = np.fmax(best.steps.take(place) * used.take(kept), 0).astype(float)
        return _foreseen(self._calculate(pairs), best.points.take(place), steps, best.more_face_mm.take(place))

    def worked_out(self, pairs: PowerCandidates) -> Screened:
        """For pairs that no trial has had."""
        if len(pairs) <= FEW_PAIRS:
            return _unbounded(pairs)
        calculation = self._calculate(pairs)
        return _foreseen(calculation, penalty_of(calculation.making_warnings(), len(pairs)), np.zeros(len(pairs)), 0.0)

    def _trial(self, batch: PowerBatch, place: int) -> PowerDrive | None:
        """A drive that gets the same belt types. Fixed parts leave few pairs, and those are not screened."""
        like, specs = batch.drives[place], batch.group_specs[batch.group[place]]
        if like.fixed is not None or not specs:
            return None
        if specs not in self._trials:
            trial = PowerDrive(power_kw=_TRIAL_KW, driver_rpm=1000, driven_rpm=1000, service_factor=1)
            self._trials[specs] = replace(trial, machine=like.machine, market=like.market, banded=like.banded)
        return self._trials[specs]

    def _tried(self, trial: PowerDrive) -> PowerCalculation:
        batch = PowerBatch(self._family, [trial])
        every = np.arange(batch.pair_start[-1])
        return self._calculate(PowerCandidates.of_stock(batch, np.zeros_like(every), every))

    def _at_speed_of(self, trial: PowerDrive) -> tuple[Bools, NDArray[np.float32]]:
        """Whether each pair can run so fast, and all of `_AtBest` but the torque."""
        tried = self._tried(trial)
        count = len(tried.candidates)
        can_run = all_pass((check for check in tried.own_checks() if check.name in _CHECKS_OF_PAIR), count)
        points = penalty_of((note for note in rules.warnings(tried) if note.code in _WARNINGS_OF_PAIR), count)
        bores_mm = (tried.max_bore_mm(end) + 2 * SAME_BORE_MM for end in tried.candidates.ends)
        more_face_mm = np.fmax(tried.small_face_mm - tried.belts.width_mm - 1e-3, 0)
        columns = (*bores_mm, *_center_range_mm(tried), tried.reach.steps, more_face_mm, points)
        return can_run, np.array(np.broadcast_arrays(*columns), np.float32)

    def _table_of(self, trial: PowerDrive, speed: int, e_cord: int, center: int, optibelt: int) -> NDArray[np.float32]:
        """The columns of `_AtBest`."""
        trial = replace(trial, driver_rpm=float(_TRIAL_RPM[speed]), cord="e" if e_cord else trial.cord)
        can_run, others = self._at_speed(trial)
        trial = replace(trial, center_max_mm=float(_TRIAL_CENTERS_MM[center]), make="optibelt" if optibelt else "any")
        torque = self._tried(trial).reach.most_kw * 1.0001 / trial.driver_rpm
        return np.vstack([np.where(can_run, torque, 0), others], dtype=np.float32)


def _center_range_mm(tried: PowerCalculation) -> tuple[Floats, Floats]:
    """With the shortest and the longest stock belt; a little wide, for single precision."""
    pairs = tried.candidates
    least_mm, most_mm = (
        geometry.center_mm(pairs.small_mm, pairs.large_mm, belt_mm) for belt_mm in (pairs.shortest_mm, pairs.longest_mm)
    )
    return np.fmax(least_mm, tried.touching_mm) * 0.9999, otherwise(most_mm, 0) * 1.0001


def _unbounded(pairs: PowerCandidates) -> Screened:
    return Screened(pairs, np.zeros(len(pairs)), np.zeros(len(pairs)))


def _foreseen(
    calculation: PowerCalculation,
    points: NDArray[np.floating],
    steps: Floats,
    more_face_mm: NDArray[np.floating] | float,
) -> Screened:
    """With the warnings that take no rating, for belts of at least so many steps."""
    pairs, (width_mm, own_warnings) = calculation.candidates, calculation.foresee(steps)
    warnings = [*own_warnings, *advice.foreseen_warnings(pairs, width_mm + more_face_mm)]
    # Without the arrays that were worked out on the way, which take twice their room.
    bare = PowerCandidates(pairs.batch, pairs.drive, pairs.spec, pairs.driver_size, pairs.driven_size)
    return Screened(bare, points + penalty_of(warnings, len(pairs)), pairs.diameters_mm2 * width_mm)
