"""Candidate two-shaft drives, as arrays: their pulleys, lengths and geometry."""

from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np

from belt_sizing.arrays import Bools, Floats, Ints, first_of_each, given, otherwise, runs, spread
from belt_sizing.common.candidates import Candidates
from belt_sizing.kinds.power.batch import PowerBatch
from belt_sizing.kinds.power.load import TwoShaftLoad
from belt_sizing.lazy import cached_property
from belt_sizing.mechanics import geometry

# The most candidates that are worked out together. Each takes up to a kilobyte on the way.
AT_ONCE = 20_000


class End(NamedTuple):
    """The `driver` or the `driven` pulley. `has_shaft` is false if no drive of the batch states this shaft."""

    name: str
    size: Floats
    diameter_mm: Floats
    shaft_mm: Floats
    has_shaft: bool


class PowerCandidates(Candidates):
    """They start as pulley pairs alone, and `with_lengths` gives each pair its belts.

    Until then a quantity that depends on the length takes its most favourable value: a pair that fails even so is
    dropped early.
    """

    batch: PowerBatch

    def __init__(
        self, batch: PowerBatch, drive: Ints, spec: Ints, driver: Floats, driven: Floats, length: Floats | None = None
    ) -> None:
        super().__init__(batch, drive, spec, driver, driven, length)

    @classmethod
    def none(cls, batch: PowerBatch) -> Self:
        no_rows, no_sizes = np.empty(0, np.intp), np.empty(0)
        return cls(batch, no_rows, no_rows, no_sizes, no_sizes, no_sizes)

    @classmethod
    def of_stock(cls, batch: PowerBatch, drive: Ints, pair: Ints) -> Self:
        spec = batch.first_spec.take(drive) + batch.pair_spec.take(pair)
        return cls(batch, drive, spec, batch.pair_driver.take(pair), batch.pair_driven.take(pair))

    def take(self, rows: Ints, length_mm: Floats | None = None) -> Self:
        length = self.length_mm.take(rows) if self.has_length else length_mm
        driver, driven = self.driver_size.take(rows), self.driven_size.take(rows)
        return type(self)(self.batch, self.drive.take(rows), self.spec.take(rows), driver, driven, length)

    @classmethod
    def joined(cls, *parts: Self) -> Self:
        """One after the other. Either all have their lengths, or none."""
        columns = ((each.drive, each.spec, each.driver_size, each.driven_size, each.length_mm) for each in parts)
        drive, spec, driver, driven, length = map(np.concatenate, zip(*columns, strict=True))
        return cls(parts[0].batch, drive, spec, driver, driven, length if parts[0].has_length else None)

    def parts(self) -> Iterator[Self]:
        """Few enough to work out together."""
        return iter([self]) if len(self) <= AT_ONCE else map(self.take, runs(np.ones(len(self)), AT_ONCE))

    def with_lengths(self, or_nearest: bool = False, leeway: float = 1.0) -> Iterator[Self]:
        """Each pair with each length that it may use, in parts. With `or_nearest`, one without any gets its neighbours.

        A `leeway` over 1 goes that factor beyond the range of the center distance, and at least to where pulleys clear.
        """
        low, high = self._length_rows(or_nearest, leeway)
        for pairs in runs(np.maximum(high - low, 0), AT_ONCE):
            owner, row = spread(low[pairs], high[pairs])
            yield self._with_length(pairs[owner], row)

    def with_nearest_length(self) -> tuple[Ints, Self]:
        """The rows of the pairs for which a belt is made; and each with the one nearest the wanted center distance."""
        low, high = self._length_rows()
        above = np.clip(self._length_row(self.center_aim_mm, 0), low, high)
        owner, row = spread(np.maximum(above - 1, low), np.minimum(above + 1, high))
        either_side = self._with_length(owner, row)
        nearer = first_of_each(owner, [either_side.off_center_mm], len(self))
        nearest = either_side.take(nearer)
        nearest.center_mm = either_side.center_mm[nearer]
        return owner[nearer], nearest

    def that_have_lengths(self) -> tuple[Ints, Self]:
        """The rows of the pairs for which a belt is made; and those pairs, each knowing its shortest and longest."""
        low, high = self._length_rows()
        pairs = self.take(rows := np.flatnonzero(low < high))
        pairs.shortest_mm, pairs.longest_mm = pairs._length_in(low[rows]), pairs._length_in(high[rows] - 1)
        return rows, pairs

    @cached_property
    def shortest_mm(self) -> Floats:
        """The belt's length; until that is chosen, the shortest that it may be."""
        return self.length_mm if self.has_length else self._length_in(self.batch.family.lengths.first[self.belt_type])

    @cached_property
    def longest_mm(self) -> Floats:
        return self.length_mm if self.has_length else self._length_in(self.batch.family.lengths.last[self.belt_type])

    def _length_in(self, row: Ints, pair: Ints | slice = slice(None)) -> Floats:
        """That row of the stock lengths, unless the length is fixed."""
        return otherwise(self.batch.specs.length_mm[self.spec[pair]], self.batch.family.lengths.length_mm[row])

    def _with_length(self, pair: Ints, row: Ints) -> Self:
        return self.take(pair, self._length_in(row, pair))

    def _length_row(self, center_mm: Floats, slack_mm: float) -> Ints:
        """Of the shortest stock belt that reaches so far."""
        reach = np.maximum(center_mm, (self.large_mm - self.small_mm) / 2 + 1e-6)
        length_mm = geometry.length_mm(self.small_mm, self.large_mm, reach)
        return self.batch.family.lengths.rank(length_mm + slack_mm, self.belt_type)

    def _length_rows(self, or_nearest: bool = False, leeway: float = 1.0) -> tuple[Ints, Ints]:
        """The range of each pair's stock lengths; of one row, for a fixed length."""
        low = self._length_row(otherwise(self.center_min_mm / leeway, 0), -1e-6)
        most_mm = np.maximum(self.center_max_mm * leeway, (self.small_mm + self.large_mm) * (leeway > 1))
        high = self._length_row(otherwise(most_mm, 1e6), 1e-6)
        is_open = (~given(self.batch.center_aim_mm) & ~self.batch.stated.quarter_turn)[self.drive]
        if is_open.any():
            # The shortest belt that reaches the aim, or else the longest there is.
            one = np.maximum(np.minimum(self._length_row(self.center_aim_mm, -1e-6), high - 1), low)
            low, high = np.where(is_open, one, low), np.where(is_open, np.minimum(one + 1, high), high)
        if or_nearest:
            stock, empty = self.batch.family.lengths, low >= high
            low = np.maximum(low - empty, stock.first[self.belt_type])
            high = np.minimum(high + empty, stock.last[self.belt_type] + 1)
        is_fixed = given(self.batch.specs.length_mm[self.spec])
        return np.where(is_fixed, 0, low), np.where(is_fixed, 1, high)

    @cached_property
    def ends(self) -> tuple[End, End]:
        driver, driven = self.batch.stated.driver_shaft_mm, self.batch.stated.driven_shaft_mm
        return (
            End("driver", self.driver_size, self.driver_mm, driver[self.drive], driver.any()),
            End("driven", self.driven_size, self.driven_size * self.mm_per_size, driven[self.drive], driven.any()),
        )

    def kept(self, end: End) -> Bools:
        """Where the pulley is one that is fitted today."""
        if not self.batch.keeps_pulleys:
            return np.zeros(len(self), dtype=bool)
        return given(self.batch.specs.driver if end.name == "driver" else self.batch.specs.driven)[self.spec]

    @cached_property
    def load(self) -> TwoShaftLoad:
        return TwoShaftLoad(self.batch, self.drive, self.driven_rpm)

    @cached_property
    def small_rpm(self) -> Floats:
        """At the top of the driver's speed range."""
        rpm = super().small_rpm
        return rpm * self.batch.top_over_nominal[self.drive] if self.batch.stated.driver_max_rpm.any() else rpm

    @cached_property
    def large_mm(self) -> Floats:
        return np.maximum(self.driver_size, self.driven_size) * self.mm_per_size

    @cached_property
    def diameters_mm2(self) -> Floats:
        return self.small_mm**2 + self.large_mm**2

    @cached_property
    def speed_error_pct(self) -> Floats:
        return (self.driven_rpm / self.batch.stated.driven_rpm[self.drive] - 1) * 100

    @cached_property
    def center_min_mm(self) -> Floats:
        return self.batch.center_min_mm[self.drive]

    @cached_property
    def center_max_mm(self) -> Floats:
        return self.batch.center_max_mm[self.drive]

    @cached_property
    def center_aim_mm(self) -> Floats:
        """Where it is open, the sum of the diameters: a wrap of at least 120°, and spans too short to flap."""
        sensible = np.fmin(np.fmax(self.small_mm + self.large_mm, self.center_min_mm), self.center_max_mm)
        return otherwise(self.batch.center_aim_mm[self.drive], sensible)

    @cached_property
    def center_mm(self) -> Floats:
        return geometry.center_mm(self.small_mm, self.large_mm, self.length_mm)

    @property
    def off_center_mm(self) -> Floats:
        """From the wanted center distance. It is rounded, so that belts that are equal but for noise tie."""
        off_mm: Floats = np.abs(self.center_mm - self.center_aim_mm).round(3)
        return off_mm

    @cached_property
    def wrap_deg(self) -> Floats:
        return geometry.wrap_deg(self.small_mm, self.large_mm, self.center_mm)

    @cached_property
    def span_mm(self) -> Floats:
        return geometry.span_mm(self.small_mm, self.large_mm, self.center_mm)

    @cached_property
    def teeth_in_mesh(self) -> Floats:
        return geometry.teeth_in_mesh(self.small_size, self.wrap_deg if self.has_length else 180.0)
