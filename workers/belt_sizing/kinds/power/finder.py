"""Searches a batch in one family, and says why a drive got nothing."""

import numpy as np

from belt_contracts import SearchOptions
from belt_contracts.columnar import Block, problem_block
from belt_sizing.arrays import Ints, given
from belt_sizing.common.family import Family
from belt_sizing.kinds.power.batch import PowerBatch
from belt_sizing.kinds.power.calculation import Calculate
from belt_sizing.kinds.power.candidates import PowerCandidates
from belt_sizing.kinds.power.explain import explain
from belt_sizing.kinds.power.pairs import SCREENED_AT_ONCE, PairSources, few_at_a_time
from belt_sizing.kinds.power.screen import Screen
from belt_sizing.kinds.power.search import best_candidates


class Finder:
    def __init__(self, family: Family, calculate: Calculate, sources: PairSources) -> None:
        self.calculate, self.sources = calculate, sources
        self._screen = Screen(family, calculate)

    def best(self, batch: PowerBatch, options: SearchOptions) -> PowerCandidates:
        """Each drive's best candidates. That of a wholly fixed drive may fail."""
        found = [PowerCandidates.none(batch)]
        for drives in few_at_a_time(batch, np.flatnonzero(batch.searched), SCREENED_AT_ONCE):
            pairs = self._screen.stock(batch, drives)
            if self.sources.beside_stock and (more := self.sources.beside_stock(batch, drives)):
                pairs = pairs.joined(self._screen.worked_out(more))
            found.append(best_candidates(self.calculate, pairs, options))
            for unanswered in few_at_a_time(batch, _unanswered(drives, found[-1])):
                special = map(self._screen.worked_out, self.sources.special(batch, unanswered))
                found += [best_candidates(self.calculate, each, options) for each in special]
        return PowerCandidates.joined(*found)

    def answers(self, batch: PowerBatch, options: SearchOptions) -> tuple[PowerCandidates, list[Block]]:
        """The candidates to report, and the problems of the drives that have none."""
        found, problems = self.best(batch, options), batch.problems()
        for drives in few_at_a_time(batch, _unanswered(np.flatnonzero(batch.searched), found)):
            nearest = self.sources.first(batch, drives, or_nearest=True)
            problems += explain(self.calculate, nearest, *self.sources.special(batch, drives))
        if batch.whole.any() and not (closes := given(found.center_mm)).all():
            problems.append(_too_short(found.take(np.flatnonzero(~closes))))
            found = found.take(np.flatnonzero(closes))
        return found, problems


def _unanswered(drives: Ints, found: PowerCandidates) -> Ints:
    answered = np.zeros(len(found.batch), dtype=bool)
    answered[found.drive] = True
    return drives[~answered[drives]]


def _too_short(drives: PowerCandidates) -> Block:
    cause = "a belt of {length:g} mm does not go round pulleys of {small:.4g} and {large:.4g} mm."
    args = {"length": drives.length_mm, "small": drives.small_mm, "large": drives.large_mm}
    name, field = drives.batch.family.name, "fixed.belt_length_mm"
    if drives.batch.role == "installed":
        text = f"The installed drive was not checked: {cause}"
        return problem_block(name, "not_checked", drives.drive, "belt_too_short", text, **args)
    return problem_block(name, "invalid", drives.drive, "belt_too_short", f"`{field}`: {cause}", field, **args)
