"""What a candidate costs in the ranking, and lower bounds on that for pulley pairs that have no belt yet."""

import numpy as np

from belt_contracts import Objective
from belt_sizing.arrays import Floats, Ints, least_of_each, otherwise, runs
from belt_sizing.common.calculation import compact_score
from belt_sizing.common.findings import all_pass, penalty_of
from belt_sizing.kinds.power import rules
from belt_sizing.kinds.power.calculation import Calculate, PowerCalculation
from belt_sizing.kinds.power.candidates import AT_ONCE
from belt_sizing.kinds.power.screen import Screened
from belt_sizing.lazy import cached_property

# More than any score: a point more for warnings ranks a design behind all that have fewer.
_PER_POINT = 1e9
# A pair that fails costs infinity, and is not within even an open bound.
_MOST_COST = np.finfo(float).max
# Pairs are worked out in rounds: those whose rough bound is within so much of the least that a drive has left.
_ROUNDS = (1.03, 1.15, 1.5, 2.2)
# A round takes as long as so many pairs, whatever its size.
_PAIRS_FOR_A_ROUND = 1500


def cost_of(calculation: PowerCalculation, objective: Objective) -> Floats:
    """Infinite for a candidate that fails, unless it is wholly fixed."""
    drives = calculation.candidates
    passes = all_pass(rules.checks(calculation), len(drives))
    if not drives.has_length and (limit_n := drives.batch.stated.max_shaft_load_n).any():
        passes &= ~(calculation.least_shaft_load_n() > limit_n[drives.drive])
    cost = penalty_of(rules.warnings(calculation), len(drives)) * _PER_POINT + calculation.score(objective)
    return np.where(passes | drives.batch.whole[drives.drive], otherwise(cost, _PER_POINT), np.inf)


def widened(cost: Floats, factor: float) -> Floats:
    """A cost with its score, but not its penalty, multiplied."""
    score = cost - np.floor(cost / _PER_POINT) * _PER_POINT
    return cost + np.fmax(score, 0) * (factor - 1) + 1e-5


class Bounds:
    """Of each pair: the screen's rough one at first, and its cost without a belt once it is worked out."""

    def __init__(self, calculate: Calculate, screened: Screened, objective: Objective) -> None:
        self.pairs, self._calculate, self._objective = screened.pairs, calculate, objective
        self.cost = screened.points * _PER_POINT
        if objective == "compact":
            self.cost += compact_score(screened.size_mm3 * (1 - 1e-9))
        self._worked_out = np.zeros(len(self.pairs), dtype=bool)

    def promising(self, factor: float) -> Ints:
        """The pairs whose bound is within `factor` of their drive's least. The roughly best are worked out first."""
        best, left = self._some(np.flatnonzero(self._worked_out)).least, self._all()
        for step in _ROUNDS:
            if len(left.cost) <= 2 * _PAIRS_FOR_A_ROUND:
                break
            first = left.at_most(np.minimum(widened(left.least, step), best))
            if np.count_nonzero(~self._worked_out[first]) >= _PAIRS_FOR_A_ROUND or step == _ROUNDS[-1]:
                self._work_out(first)
                best = np.minimum(best, self._some(first).least)
                rows = left.at_most(best)
                left = self._some(rows[~self._worked_out[rows]])
        self._work_out(left.at_most(best))
        done = self._some(np.flatnonzero(self._worked_out))
        return done.at_most(done.least) if factor == 1 else self.within(widened(done.least, factor))

    def within(self, most: Floats) -> Ints:
        """The pairs that could cost no more than their drive's `most`. It works out those that it must."""
        self._work_out(rows := self._all().at_most(most))
        return self._some(rows).at_most(most)

    def drop(self, tried: Ints, cutoff: Floats) -> None:
        """Forgets the pairs that have had their belts, and those that cannot beat what was found."""
        self.cost[tried] = np.inf
        kept = self._all().at_most(cutoff)
        self.pairs, self.cost, self._worked_out = self.pairs.take(kept), self.cost[kept], self._worked_out[kept]

    def _all(self) -> "_ByDrive":
        return _ByDrive(self.pairs.drive, self.cost, len(self.pairs.batch))

    def _some(self, rows: Ints) -> "_ByDrive":
        return _ByDrive(self.pairs.drive[rows], self.cost[rows], len(self.pairs.batch), rows)

    def _work_out(self, rows: Ints) -> None:
        rows = rows[~self._worked_out[rows]]
        self.cost[rows], self._worked_out[rows] = np.inf, True
        for part in runs(np.ones(len(rows)), AT_ONCE) if len(rows) else ():
            belted, pairs = self.pairs.take(rows[part]).that_have_lengths()
            if len(pairs):
                self.cost[rows[part][belted]] = cost_of(self._calculate(pairs), self._objective)


class _ByDrive:
    """The costs of some `rows`, or of all. A drive's stand together, and are handled a run at a time."""

    def __init__(self, drive: Ints, cost: Floats, drives: int, rows: Ints | None = None) -> None:
        self.cost, self._drives, self._rows = cost, drives, rows
        edges = np.ones(len(drive) + 1, dtype=bool)
        np.not_equal(drive[1:], drive[:-1], out=edges[1:-1])
        bounds = np.flatnonzero(edges)
        self._starts, self._lengths, self._drive = bounds[:-1], bounds[1:] - bounds[:-1], drive[bounds[:-1]]

    @cached_property
    def least(self) -> Floats:
        return least_of_each(self._drive, np.minimum.reduceat(self.cost, self._starts), self._drives)

    def at_most(self, most: Floats) -> Ints:
        """The rows that cost no more than their drive's `most`."""
        found = np.flatnonzero(self.cost <= np.minimum(most, _MOST_COST)[self._drive].repeat(self._lengths))
        return found if self._rows is None else self._rows[found]
