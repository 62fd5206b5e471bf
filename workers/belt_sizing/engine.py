"""The engine's front door: hands drives to their families, and keeps one bad drive from spoiling the rest."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from msgspec.structs import replace

from belt_catalog import Catalog, load_catalog
from belt_contracts import ENGINE_VERSION, FAMILIES, Chunk, Drive, Job, Objective, Result, SearchOptions
from belt_contracts.columnar import Answers, Block, problem_block, renumber
from belt_sizing.common.fixed import with_plain_names
from belt_sizing.common.practice import practice_in
from belt_sizing.families import Sizer, sizer_for
from belt_sizing.kinds.geometry import GeometrySizer, unrated_geometry
from belt_sizing.memory import keep_freed_memory
from belt_sizing.pricing import priced
from belt_sizing.smallest_change import SmallestChanges

log = logging.getLogger(__name__)

# More drives at once than this only take more memory.
BATCH_DRIVES = 8000


class Engine:
    """Sizes drives from one catalogue. A drive's result does not depend on the others in its batch."""

    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self._sizers: dict[tuple[str, str], Sizer] = {}
        keep_freed_memory()

    def warm(self, family: str) -> None:
        """Index a family's tables now, so that the first drive does not wait for it."""
        for kind in FAMILIES[family]:
            self._sizer(family, kind)

    def size(self, family: str, drives: Sequence[Drive], options: SearchOptions) -> list[Block]:
        """One family's designs and problems for drives that it serves, numbered by their place in `drives`."""
        drives = [with_plain_names(drive) if drive.families else drive for drive in drives]
        by_type: dict[type, list[int]] = defaultdict(list)
        for place, drive in enumerate(drives):
            by_type[type(drive)].append(place)
        blocks: list[Block] = []
        for places in by_type.values():
            sizer = partial(self._with_help, family, drives[places[0]].kind)
            for start in range(0, len(places), BATCH_DRIVES):
                blocks += self._isolating(sizer, family, drives, places[start : start + BATCH_DRIVES], options)
        return [self._scored(block, options.objective) if block.holds_designs else block for block in blocks]

    def _scored(self, block: Block, objective: Objective) -> Block:
        block.header = replace(block.header, objective=objective)
        return priced(block, practice_in(self.catalog).prices, objective)

    def answer(self, chunk: Chunk, options: SearchOptions) -> Answers:
        """Size a chunk in every family, in this process."""
        blocks: list[Block] = []
        served = chunk.places_by_family()
        for family in filter(served.__contains__, FAMILIES):
            blocks += renumber(self.size(family, chunk.drives_at(served[family]), options), served[family])
        return Answers(chunk, blocks, self.catalog.digest, ENGINE_VERSION)

    def _sizer(self, family: str, kind: str) -> Sizer:
        if (family, kind) not in self._sizers:
            self._sizers[family, kind] = sizer_for(self.catalog, family, kind)
        return self._sizers[family, kind]

    def _with_help(self, family: str, kind: str, drives: Sequence[Any], options: SearchOptions) -> list[Block]:
        """With what helps where there is no design: an unrated belt's geometry, and the smallest change."""
        blocks = self._sizer(family, kind)(drives, options)
        has_geometry = kind == "power" and "geometry" in FAMILIES[family]
        if has_geometry and isinstance(geometry := self._sizer(family, "geometry"), GeometrySizer):
            blocks += unrated_geometry(geometry, drives)
        # A plan for spares asks only for designs.
        if options.allowance_pct is None and kind != "geometry":
            blocks += SmallestChanges(partial(self._sizer, kind=kind)).of(family, drives, blocks)
        return blocks

    def _isolating(
        self, sizer: Sizer, family: str, drives: Sequence[Drive], places: list[int], options: SearchOptions
    ) -> list[Block]:
        """Halve a batch that raises until the drive at fault stands alone."""
        try:
            # NaN stands for "not given" and "no rating" throughout, so NumPy's warnings about it are noise.
            with np.errstate(all="ignore"):
                return renumber(sizer([drives[place] for place in places], options), places)
        except (ArithmeticError, LookupError, ValueError, TypeError, AttributeError, AssertionError) as error:
            if len(places) == 1:
                log.exception("sizing a drive in %s failed", family)
                message = (
                    f"Sizing this drive in {family} met a fault of ours ({type(error).__name__}); please report it."
                )
                return [problem_block(family, "error", places, "internal_error", message)]
        half = len(places) // 2
        return [
            *self._isolating(sizer, family, drives, places[:half], options),
            *self._isolating(sizer, family, drives, places[half:], options),
        ]


def size(job: Job, engine: Engine | None = None, working: bool = False) -> list[Result]:
    """Size a job in this process; pass an `engine` to size several without indexing the tables again."""
    rows = list(range(1, len(job.drives) + 1))
    chunk = Chunk(rows=rows, ids=[drive.id for drive in job.drives], drives=list(job.drives))
    options = SearchOptions(top=job.top, objective=job.objective)
    return (engine or Engine(load_catalog())).answer(chunk, options).results(working=working)
