"""Finds each drive's best candidates: exactly those that trying every pair with every length would give."""

import numpy as np

from belt_contracts import SearchOptions
from belt_sizing.arrays import Floats, Ints, first_of_each, least_of_each, place_in_group
from belt_sizing.common.findings import MOST_ALTERNATIVES
from belt_sizing.kinds.power.calculation import Calculate
from belt_sizing.kinds.power.candidates import PowerCandidates
from belt_sizing.kinds.power.costs import Bounds, cost_of, widened
from belt_sizing.kinds.power.screen import FEW_PAIRS, Screened

# Each round gives belts to the pairs within so much of the best one that has had none. A last round takes the rest.
_ROUNDS = (1.0, 1.1)
# With fewer pairs left, one more round costs more than it saves.
_FEW_FOR_A_ROUND = 1000


def best_candidates(calculate: Calculate, screened: Screened, options: SearchOptions) -> PowerCandidates:
    """The candidates worth reporting, by drive and then by rank."""
    found = _Found(calculate, screened.pairs, options)
    if len(screened.pairs) <= FEW_PAIRS:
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
    """The candidates that pass, with what ranks them: first the cost."""

    def __init__(self, calculate: Calculate, pairs: PowerCandidates, options: SearchOptions) -> None:
        self._calculate, self._options = calculate, options
        self._found, self._keys = PowerCandidates.none(pairs.batch), np.empty((4, 0))

    def try_these(self, candidates: PowerCandidates) -> Floats:
        return np.concatenate([np.empty(0), *map(self._try, filter(len, candidates.parts()))])

    def _try(self, candidates: PowerCandidates) -> Floats:
        """Ties in cost go to the more compact, the closer in speed, and the closer in center distance."""
        calculation = self._calculate(candidates)
        cost = cost_of(calculation, self._options.objective)
        keys = [cost, np.rint(calculation.belts.size_mm3), calculation.score("speed"), candidates.off_center_mm]
        passing = np.flatnonzero(cost < np.inf)
        self._found = PowerCandidates.joined(self._found, candidates.take(passing))
        self._keys = np.concatenate([self._keys, np.array(keys).take(passing, axis=1)], axis=1)
        return cost

    def try_every_length(self, pairs: PowerCandidates) -> None:
        """Of many, only the best so far are kept, which bounds the memory."""
        for number, part in enumerate(pairs.with_lengths() if len(pairs) else ()):
            if number:
                kept = self._best_rows()
                self._found, self._keys = self._found.take(kept), self._keys[:, kept]
            self.try_these(part)

    def cutoff(self) -> Floats:
        """For each drive, the cost above which a candidate is of no more interest."""
        drive, cost, drives, options = self._found.drive, self._keys[0], len(self._found.batch), self._options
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
        kept = np.flatnonzero(self._keys[0] <= self.cutoff()[self._found.drive])
        if len(kept) < 2:
            return kept
        best: Ints = kept[_ranked(self._calculate, self._found.take(kept), self._keys[:, kept], self._options)]
        return best


def _ranked(calculate: Calculate, found: PowerCandidates, ranking: Floats, options: SearchOptions) -> Ints:
    """What `ranking` leaves equal goes in catalogue order."""
    keys = [*ranking, found.belt_type.astype(float), found.driver_size, found.driven_size, found.length_mm]
    if options.allowance_pct is None and options.top == 1:
        return first_of_each(found.drive, keys, len(found.batch))
    order = np.lexsort((*reversed(keys), found.drive))
    if options.allowance_pct is None:
        return order[place_in_group(found.drive[order]) < options.top]
    codes = calculate(found).belts.code()
    same_code = np.unique(codes.labels, return_inverse=True)[1][codes.places]
    _, firsts = np.unique((found.drive * len(codes.labels) + same_code)[order], return_index=True)
    order = order[np.sort(firsts)]
    return order[place_in_group(found.drive[order]) < MOST_ALTERNATIVES]
