"""Finds each drive's best candidates: exactly those that trying every pair with every length would give."""

from collections.abc import Iterator

import numpy as np

from belt_contracts import SearchOptions
from belt_sizing.arrays import Floats, Ints, first_of_each, least_of_each, place_in_group
from belt_sizing.common.findings import MOST_ALTERNATIVES
from belt_sizing.kinds.power.calculation import Calculate, PowerCalculation
from belt_sizing.kinds.power.candidates import PowerCandidates
from belt_sizing.kinds.power.costs import Bounds, cost_of, widened
from belt_sizing.kinds.power.screen import Screened

# Each round gives belts to the pairs within so much of the best one that has had none. A last round takes the rest.
_ROUNDS = (1.0, 1.1)
# Below this many pairs, bounds cost more than they save; and so does one more round.
_FEW_PAIRS, _FEW_FOR_A_ROUND = 200, 1000


def best_candidates(calculate: Calculate, screened: Screened, options: SearchOptions) -> PowerCandidates:
    """The candidates worth reporting, by drive and then by rank."""
    found = _Found(calculate, screened.pairs, options)
    if len(screened.pairs) <= _FEW_PAIRS:
        found.try_every_length(screened.pairs)
        return found.best()
    # The promising pairs are tried first, and of the rest only those that could still beat what was found.
    bounds, unfinished = Bounds(calculate, screened, options.objective), []
    best_only = options.top == 1 and options.objective == "compact" and options.allowance_pct is None
    for factor in _ROUNDS:
        pairs, bound = bounds.pairs.take(rows := bounds.promising(factor)), bounds.cost[rows]
        if best_only:
            others = _try_nearest(found, pairs, bound)
            unfinished.append((pairs.take(others), bound[others]))
        else:
            found.try_every_length(pairs)
        bounds.drop(rows, cutoff := found.cutoff())
        if len(bounds.pairs) <= _FEW_FOR_A_ROUND:
            break
    rest = [pairs.take(np.flatnonzero(bound <= cutoff[pairs.drive])) for pairs, bound in unfinished]
    found.try_every_length(PowerCandidates.joined(bounds.pairs.take(bounds.within(cutoff)), *rest))
    return found.best()


def _try_nearest(found: "_Found", pairs: PowerCandidates, bound: Floats) -> Ints:
    """Only the belt nearest to the wanted center distance. Returns the pairs that another might do better."""
    if not len(pairs):
        return np.empty(0, np.intp)
    owner, nearest = pairs.with_nearest_length()
    return owner[found.try_these(nearest) > bound[owner]]


class _Found:
    """The candidates that pass, with their costs."""

    def __init__(self, calculate: Calculate, pairs: PowerCandidates, options: SearchOptions) -> None:
        self._calculate, self._options = calculate, options
        self._found, self._cost = PowerCandidates.none(pairs.batch), np.empty(0)

    def try_these(self, candidates: PowerCandidates) -> Floats:
        cost = cost_of(self._calculate, candidates, self._options.objective)
        passing = np.flatnonzero(cost < np.inf)
        self._found = PowerCandidates.joined(self._found, candidates.take(passing))
        self._cost = np.concatenate([self._cost, cost[passing]])
        return cost

    def try_every_length(self, pairs: PowerCandidates) -> None:
        """Of many, only the best so far are kept, which bounds the memory."""
        for number, part in enumerate(pairs.with_lengths() if len(pairs) else ()):
            if number:
                kept = self._best_rows()
                self._found, self._cost = self._found.take(kept), self._cost[kept]
            self.try_these(part)

    def cutoff(self) -> Floats:
        """For each drive, the cost above which a candidate is of no more interest."""
        drive, cost, drives, options = self._found.drive, self._cost, len(self._found.batch), self._options
        if options.allowance_pct is not None:
            return widened(least_of_each(drive, cost, drives), 1 + options.allowance_pct / 100)
        if options.top == 1:
            return least_of_each(drive, cost, drives)
        order = np.lexsort((cost, drive))
        last = order[place_in_group(drive[order]) == options.top - 1]
        return least_of_each(drive[last], cost[last], drives)

    def best(self) -> PowerCandidates:
        return self._found.take(self._best_rows())

    def _best_rows(self) -> Ints:
        kept = np.flatnonzero(self._cost <= self.cutoff()[self._found.drive])
        if len(kept) < 2:
            return kept
        best: Ints = kept[_ranked(self._calculate(self._found.take(kept)), self._cost[kept], self._options)]
        return best


def _ranking_keys(calculation: PowerCalculation, cost: Floats) -> Iterator[Floats]:
    """Ties go to the more compact, the closer in speed, the closer in center distance, then catalogue order."""
    found = calculation.candidates
    yield cost
    yield np.rint(calculation.belts.size_mm3)
    yield calculation.score("speed")
    yield found.off_center_mm
    yield from (found.belt_type.astype(float), found.driver_size, found.driven_size, found.length_mm)


def _ranked(calculation: PowerCalculation, cost: Floats, options: SearchOptions) -> Ints:
    found, keys = calculation.candidates, _ranking_keys(calculation, cost)
    if options.allowance_pct is None and options.top == 1:
        return first_of_each(found.drive, keys, len(found.batch))
    order = np.lexsort((*reversed(list(keys)), found.drive))
    if options.allowance_pct is None:
        return order[place_in_group(found.drive[order]) < options.top]
    codes = calculation.belts.code()
    same_code = np.unique(codes.labels, return_inverse=True)[1][codes.places]
    _, firsts = np.unique((found.drive * len(codes.labels) + same_code)[order], return_index=True)
    order = order[np.sort(firsts)]
    return order[place_in_group(found.drive[order]) < MOST_ALTERNATIVES]
