"""Merges the families' blocks for a chunk: one ranking and one status for each drive."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import get_args

import numpy as np
from msgspec.structs import replace

from belt_contracts.columnar.audits import advice_in, audit_of, describe_failure, efficiency_class
from belt_contracts.columnar.block import FAILED, PENALTY, SCORE, SIZE, Block, Bools, Ints
from belt_contracts.columnar.rows import checks_in, designs_in, problems_in
from belt_contracts.columnar.why_first import standings, why_first
from belt_contracts.designs import Design, Note
from belt_contracts.jobs import Chunk
from belt_contracts.results import ACTIONS, Audit, Problem, Result, Status
from belt_contracts.seriousness import PER_ACTION, UNFIT

STATUSES: tuple[Status, ...] = get_args(Status)
_OK, _FAILS, _NO_DESIGN, _INVALID, _ERROR = range(5)
_RESULTS_AT_ONCE, _DESIGNS_AT_ONCE = 500, 3500


def _with_remedy(reasons: list[Problem], remedy: Problem) -> list[Problem]:
    """It leads the reasons of several families, and ends that of a single one."""
    if len({reason.family for reason in reasons}) == 1:
        first, *others = sorted(reasons, key=lambda reason: reason.code != remedy.code)
        return [replace(first, message=f"{first.message} {remedy.message}"), *others]
    return [remedy, *reasons]


class Answers:
    """A chunk's results, still in columns. The blocks number their drives by place in the chunk.

    The designs stand in one sequence, by drive and then by rank: those of place `p` are numbers
    `first[p]` up to `first[p + 1]`. `drive`, `failed`, `penalty`, `score` and `installed` have an entry for each.
    """

    def __init__(self, chunk: Chunk, blocks: Iterable[Block], catalog_digest: str, engine_version: str) -> None:
        self.chunk, self.catalog_digest, self.engine_version = chunk, catalog_digest, engine_version
        # Pieces arrive in any order; ties go by family.
        self.blocks = sorted(blocks, key=lambda block: block.header.family)
        self._problem_blocks = [block for block in self.blocks if not block.holds_designs]
        self._blocks = [block for block in self.blocks if block.holds_designs]
        sizes = [len(block) for block in self._blocks]
        drive = np.concatenate([np.empty(0, np.intp), *(block.drive for block in self._blocks)])
        keys = np.concatenate([np.empty((4, 0)), *(block.ranking for block in self._blocks)], axis=1)
        block_of = np.repeat(np.arange(len(sizes)), sizes)
        row_of = np.arange(len(drive)) - (np.cumsum(sizes, dtype=np.intp) - sizes)[block_of]
        installed = np.array([block.header.role == "installed" for block in self._blocks], dtype=bool)[block_of]
        failed = keys[FAILED] == 1
        self.status = self._statuses(drive, failed, installed)

        # A failing design stands only where it is the answer: never beside one that passes.
        status = self.status[drive]
        kept = np.flatnonzero((status != _INVALID) & (installed | ~failed | (status == _FAILS)))
        rank_keys = (keys[SIZE], keys[SCORE], keys[PENALTY], failed, ~installed, drive)
        order = kept[np.lexsort([key[kept] for key in rank_keys])]
        self.drive: Ints = drive[order]
        self.failed: Bools = failed[order]
        self.penalty = keys[PENALTY, order]
        self.score = keys[SCORE, order]
        self.installed: Bools = installed[order]
        self.first: Ints = np.searchsorted(self.drive, np.arange(len(self) + 1))
        self._block_of, self._row_of = block_of[order], row_of[order]

    def __len__(self) -> int:
        return len(self.chunk.rows)

    def _statuses(self, drive: Ints, failed: Bools, installed: Bools) -> Ints:
        """Each drive's place in STATUSES. A later line overrules an earlier one."""
        status = np.full(len(self), _NO_DESIGN)
        status[self._drives_with("elsewhere")] = _INVALID
        status[self._drives_with("ruled_out")] = _INVALID
        status[self._drives_with("no_design")] = _NO_DESIGN
        status[drive[failed]] = _FAILS
        status[drive[~failed]] = _OK
        status[drive[failed & installed]] = _FAILS
        status[self._drives_with("invalid")] = _INVALID
        status[list(self.chunk.problems)] = _INVALID
        status[self._drives_with("error")] = _ERROR
        return status

    def _drives_with(self, role: str) -> Ints:
        drives = (block.drive for block in self._problem_blocks if block.header.role == role)
        return np.concatenate([np.empty(0, np.intp), *drives])

    def counts(self) -> dict[Status, int]:
        return dict(zip(STATUSES, np.bincount(self.status, minlength=len(STATUSES)).tolist(), strict=True))

    @cached_property
    def best(self) -> Ints:
        """The number of each drive's first design, or -1."""
        return np.where(self.first[:-1] < self.first[1:], self.first[:-1], -1)

    @cached_property
    def to_order(self) -> Ints:
        """The number of each drive's best passing design that is not the installed one, or -1."""
        numbers = np.flatnonzero(~self.installed & ~self.failed)[::-1]
        chosen = np.full(len(self), -1)
        chosen[self.drive[numbers]] = numbers
        return chosen

    @cached_property
    def kept(self) -> Bools:
        """For each drive: should what is installed stay as it is?"""
        kept = np.zeros(len(self), dtype=bool)
        for block in self._blocks:
            kept[block.drive[block.carries("keep")]] = True
        return kept

    def gather(self, numbers: Ints) -> Iterator[tuple[Ints, Block]]:
        """The designs with these numbers, block by block, each with their places in `numbers`; -1 is passed over."""
        if np.array_equal(numbers, self.best):
            return iter(self._best_designs)
        return ((places, block.take(rows)) for places, block, rows in self._locate(numbers))

    @cached_property
    def _best_designs(self) -> list[tuple[Ints, Block]]:
        """Every table asks for these."""
        return [(places, block.take(rows)) for places, block, rows in self._locate(self.best)]

    def _locate(self, numbers: Ints) -> Iterator[tuple[Ints, Block, Ints]]:
        present = np.flatnonzero(numbers >= 0)
        block_of = self._block_of[numbers[present]]
        for index in np.flatnonzero(np.bincount(block_of)).tolist():
            places = present[block_of == index]
            yield places, self._blocks[index], self._row_of[numbers[places]]

    def designs(self, numbers: Ints, working: bool = False) -> list[Design]:
        found: dict[int, Design] = {}
        for places, block in self.gather(numbers):
            found.update(zip(places.tolist(), designs_in(block, working), strict=True))
        return [found[place] for place in sorted(found)]

    def _problems(self, roles: tuple[str, ...], wanted: Bools) -> dict[int, list[Problem]]:
        found: dict[int, list[Problem]] = {}
        for block in self._problem_blocks:
            if block.header.role in roles and (rows := wanted[block.drive]).any():
                part = block.take(rows)
                for place, problem in zip(part.drive.tolist(), problems_in(part), strict=True):
                    if problem not in found.setdefault(place, []):
                        found[place].append(problem)
        return found

    def problems(self, wanted: Bools) -> dict[int, list[Problem]]:
        """Why each wanted drive is not `ok`, by place."""
        found = self._problems(("invalid", "error"), wanted)
        found |= {place: problems for place, problems in self.chunk.problems.items() if wanted[place]}
        unanswered = self._problems(("no_design", "ruled_out"), wanted & (self.status == _NO_DESIGN))
        for place, remedy in self._problems(("remedy",), wanted & (self.status == _NO_DESIGN)).items():
            unanswered[place] = _with_remedy(unanswered.get(place, []), remedy[0])
        unclaimed = self._problems(("elsewhere",), wanted & (self.status == _INVALID))
        unclaimed |= self._problems(("ruled_out",), wanted & (self.status == _INVALID))
        found = unclaimed | unanswered | found
        for places, block in self.gather(np.where(wanted & (self.status == _FAILS), self.best, -1)):
            for place, checks in zip(places.tolist(), checks_in(block), strict=True):
                failures = (check for check in checks if not check.passed)
                found[place] = [Problem(c.name, describe_failure(c), family=block.header.family) for c in failures]
        return found

    def audits(self, wanted: Bools) -> dict[int, Audit]:
        """The verdict on each wanted drive that has installed parts, by place."""
        unchecked = self._problems(("not_checked",), wanted & (self.status != _INVALID))
        audits: dict[int, Audit] = {}
        for place, problems in unchecked.items():
            # The family that knows the profile has more to say than those that do not.
            reason = min(problems, key=lambda problem: problem.code == "unknown_profile")
            audits[place] = Audit(verdict="not_checked", message=reason.message)
        numbers = np.flatnonzero(self.installed & wanted[self.drive])[::-1]
        for _, block in self.gather(numbers):
            loads = block.cells(block.header.fields["utilization"])
            for place, utilization, checks in zip(block.drive.tolist(), loads, checks_in(block), strict=True):
                audits[place] = audit_of(utilization, checks, self.engine_version)
        return self._advised(audits) if audits else audits

    def _advised(self, audits: dict[int, Audit]) -> dict[int, Audit]:
        """With the least change that passes, and for a drive to keep, any design that loses less energy."""
        places = np.array(list(audits))
        advised = np.where(self.kept, self.best, self.to_order)[places]
        for rows, block in self.gather(advised):
            # Results from before there was advice have no `changes`.
            steps = block.values[PENALTY] // PER_ACTION if "changes" in block.header.fields else [None] * len(block)
            may_stay = block.carries("change") & ~block.carries("speed_change")
            columns = places[rows], advised[rows], steps, advice_in(block), may_stay
            for place, number, step, advice, is_optional in zip(*columns, strict=True):
                if is_optional and audits[place].verdict == "not_checked":
                    advice = f"A missing check alone is no reason to replace it. If it is to be renewed: {advice}"
                audits[place] = replace(
                    audits[place],
                    message=f"{audits[place].message.removesuffix('.')}. {advice}" if advice else audits[place].message,
                    replacement=int(number - self.first[place]),
                    action=None if step is None else ACTIONS[int(step)],
                )
        options = self._options(places[self.kept[places]])
        for _, block in self.gather(options):
            for place, code in zip(block.drive.tolist(), block.cells(block.header.fields["belt.code"]), strict=True):
                pulleys = "the same" if self.penalty[options[place]] // PER_ACTION == ACTIONS.index("belt") else "new"
                text = f"{audits[place].message} As an option, {code} on {pulleys} pulleys would lose less energy."
                audits[place] = replace(audits[place], message=text, option=int(options[place] - self.first[place]))
        return audits

    def _options(self, places: Ints) -> Ints:
        """By drive, for those at `places`: its first design that loses less and has no serious warning, or -1."""
        numbers = np.flatnonzero(np.isin(self.drive, places))
        classes = np.zeros(len(self.drive), dtype=np.intp)
        for rows, block in self.gather(numbers):
            classes[numbers[rows]] = efficiency_class(block) * ~block.carries("runs_faster")
        better = (classes > classes[self.best[self.drive]]) & (self.penalty % PER_ACTION < UNFIT) & ~self.failed
        options, numbers = np.full(len(self), -1), np.flatnonzero(better)[::-1]
        options[self.drive[numbers]] = numbers
        return options

    def why_first(self, numbers: Ints) -> dict[int, str]:
        """By place in `numbers`, for each that is its drive's first design to order: why it beat the next."""
        objective = next((block.header.objective for block in self._blocks), "")
        if not objective:
            return {}
        firsts = self.to_order[(self.to_order >= 0) & (self.to_order + 1 < self.first[1:]) & ~self.kept]
        places = np.flatnonzero(np.isin(numbers, firsts[~self.failed[firsts + 1]], kind="table"))
        own, others = (standings(self._locate(numbers[places] + step), len(places), PER_ACTION) for step in (0, 1))
        return {
            at: why_first(one, other, objective) for at, one, other in zip(places.tolist(), own, others, strict=True)
        }

    def result_parts(self, start: int = 0, stop: int | None = None, working: bool = False) -> Iterator[list[Result]]:
        """As `results`, a few at a time: structs take far more memory than columns."""
        start, stop, _ = slice(start, stop).indices(len(self))
        while start < stop:
            fitting = int(self.first.searchsorted(self.first[start] + _DESIGNS_AT_ONCE))
            end = min(fitting, start + _RESULTS_AT_ONCE, stop)
            yield self.results(start, end, working)
            start = end

    def results(self, start: int = 0, stop: int | None = None, working: bool = False) -> list[Result]:
        """The results of places `start` up to `stop`; with `working`, each design has its checks and steps."""
        start, stop, _ = slice(start, stop).indices(len(self))
        wanted = np.zeros(len(self), dtype=bool)
        wanted[start:stop] = True
        first: list[int] = (self.first - self.first[start]).tolist()
        numbers = np.arange(self.first[start], self.first[stop])
        designs = self.designs(numbers, working)
        for at, sentence in self.why_first(numbers).items():
            designs[at].notes.append(Note("info", "why_first", sentence))
        problems, audits = self.problems(wanted), self.audits(wanted)
        excluded = self._problems(("no_design", "ruled_out"), wanted & (self.status <= _FAILS))
        chunk = self.chunk
        return [
            Result(
                row=chunk.rows[place],
                id=chunk.ids[place],
                status=STATUSES[self.status[place]],
                designs=designs[first[place] : first[place + 1]],
                problems=problems.get(place, []),
                excluded=excluded.get(place, []),
                warnings=chunk.warnings.get(place, []),
                audit=audits.get(place),
                source={header: cells[place] for header, cells in chunk.source.items()} or None,
                catalog_digest=self.catalog_digest,
                engine_version=self.engine_version,
            )
            for place in range(start, stop)
        ]
