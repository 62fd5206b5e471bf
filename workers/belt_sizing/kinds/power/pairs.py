"""Where a family's pulley pairs come from, and how many are tried at once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from belt_sizing.arrays import Ints, otherwise, runs, spread
from belt_sizing.kinds.power.batch import PowerBatch
from belt_sizing.kinds.power.candidates import PowerCandidates

WorkedOut = Callable[[PowerBatch, Ints], PowerCandidates]

# At the usual speed tolerance, so many drives have a million pairs. Fewer are taken where no screen thins them out.
SCREENED_AT_ONCE, _UNSCREENED_AT_ONCE = 8000, 800
_USUAL_SPEED_RANGE = 0.07


class PairSources(NamedTuple):
    """Beside the stock: pairs that are worked out for the drives that no stock pair suits, and for every drive."""

    made_to_order: WorkedOut | None = None
    beside_stock: WorkedOut | None = None

    def first(self, batch: PowerBatch, drives: Ints, or_nearest: bool = False) -> PowerCandidates:
        owner, pair = spread(*batch.stock_pairs(drives, or_nearest))
        stock = PowerCandidates.of_stock(batch, drives[owner], pair)
        more = self.beside_stock(batch, drives) if self.beside_stock else None
        return stock.joined(stock, more) if more else stock

    def special(self, batch: PowerBatch, drives: Ints) -> list[PowerCandidates]:
        pairs = self.made_to_order(batch, drives) if self.made_to_order and len(drives) else None
        return [pairs] if pairs else []


def few_at_a_time(batch: PowerBatch, drives: Ints, most: int = _UNSCREENED_AT_ONCE) -> list[Ints]:
    """A drive with a wide speed range has more pairs, and counts as several."""
    if len(drives) < 2:
        return [drives] * len(drives)
    least_rpm, most_rpm = batch.stated.driven_range_rpm
    weight = np.maximum(otherwise(np.log(most_rpm / least_rpm)[drives], 0) / _USUAL_SPEED_RANGE, 1)
    return [drives[rows] for rows in runs(weight, most) if len(rows)]
