"""Sizes and checks two-shaft drives in one family."""

from collections.abc import Sequence

from belt_catalog import Catalog
from belt_contracts import PowerDrive, SearchOptions
from belt_contracts.columnar import Block, renumber
from belt_sizing.common.family import Family
from belt_sizing.kinds.power.batch import PowerBatch
from belt_sizing.kinds.power.calculation import Calculate
from belt_sizing.kinds.power.describe import describe
from belt_sizing.kinds.power.finder import Finder
from belt_sizing.kinds.power.installed import Auditor
from belt_sizing.kinds.power.pairs import PairSources, WorkedOut
from belt_sizing.kinds.power.relaxing import Relaxation, relaxations


class PowerSizer:
    """A `Sizer` for kind `power`.

    `made_to_order` gives pulley pairs for the drives that no stock pair suits, and `beside_stock` for every drive.
    """

    def __init__(
        self,
        catalog: Catalog,
        family: Family,
        calculate: Calculate,
        made_to_order: WorkedOut | None = None,
        beside_stock: WorkedOut | None = None,
    ) -> None:
        self.family, self._finder = family, Finder(family, calculate, PairSources(made_to_order, beside_stock))
        self._auditor = Auditor(catalog, family, self._finder)

    def __call__(self, drives: Sequence[PowerDrive], options: SearchOptions) -> list[Block]:
        installed = {place: drive for place, drive in enumerate(drives) if drive.installed is not None}
        if not installed:
            return self._size(drives, options)
        new = [place for place in range(len(drives)) if place not in installed]
        return renumber(self._size([drives[place] for place in new], options), new) + self._auditor(installed, options)

    def _size(self, drives: Sequence[PowerDrive], options: SearchOptions) -> list[Block]:
        if not drives:
            return []
        found, blocks = self._finder.answers(PowerBatch(self.family, drives), options)
        if len(found):
            blocks.append(describe(self._finder.calculate(found), options.objective).build())
        return blocks

    def served(self, drives: Sequence[PowerDrive]) -> list[int]:
        """The places of the drives that have a design."""
        places: list[int] = self._finder.best(PowerBatch(self.family, drives), SearchOptions()).drive.tolist()
        return places

    def relaxations(self, drives: Sequence[PowerDrive]) -> dict[int, Relaxation]:
        return relaxations(self._finder.calculate, self._finder.sources, PowerBatch(self.family, drives))
