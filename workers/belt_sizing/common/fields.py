"""The fields of a batch of drives, as typed columns. Each is read when first asked for."""

from collections import deque
from collections.abc import Sequence
from functools import partial
from itertools import chain
from operator import is_
from typing import Any, ClassVar, NamedTuple, Self, get_args

import numpy as np
from msgspec.structs import astuple

from belt_contracts import DriveBase
from belt_contracts.drives import Compound, MotorDrive
from belt_sizing.arrays import Bools, Floats, Ints, distinct, otherwise
from belt_sizing.lazy import cached_property
from belt_sizing.mechanics.forces import KW_PER_NM_RPM


class Stated:
    """A number that drives may state; NaN where one does not."""

    def __init__(self, cells: Sequence[float | None]) -> None:
        self._any = cells.count(None) < len(cells)
        self.values: Floats = np.array(cells, dtype=float) if self._any else np.full(len(cells), np.nan)

    def __getitem__(self, drive: Ints) -> Floats:
        return self.values[drive]

    def any(self) -> bool:
        """A check that no drive asks for is not computed."""
        return self._any


def _column(name: str, kind: object, fields: "Fields") -> Stated | Bools:
    cells = fields.cells(name)
    return Stated(cells) if kind is Stated else np.array(cells, dtype=bool)


class Fields:
    """A subclass annotates fields of the contract `of`: a number as `Stated`, a yes or no as `Bools`."""

    _recent: ClassVar[deque["Fields"]] = deque(maxlen=4)

    def __init__(self, drives: Sequence[DriveBase]) -> None:
        self.drives = drives

    @cached_property
    def _cells(self) -> list[Any]:
        """Drive after drive; they are of one kind. One pass over them is much quicker than a pass for each field."""
        return list(chain.from_iterable(map(astuple, self.drives)))

    def cells(self, name: str) -> list[Any]:
        if not self.drives:
            return []
        names = self.drives[0].__struct_fields__
        return self._cells[names.index(name) :: len(names)]

    def distinct(self, *names: str) -> tuple[list[tuple[Any, ...]], Ints]:
        """The different values of some fields together, and each drive's place among them."""
        columns = list(map(self.cells, names))
        if self.drives and all(cells.count(cells[0]) == len(cells) for cells in columns):
            return [tuple(cells[0] for cells in columns)], np.zeros(len(self.drives), np.intp)
        return distinct(zip(*columns, strict=True))

    @classmethod
    def shared(cls, drives: Sequence[DriveBase]) -> Self:
        """The families size the same drives one after the other, and so need not each read them."""
        for each in list(cls._recent):
            if type(each) is cls and len(each.drives) == len(drives) and all(map(is_, each.drives, drives)):
                return each
        cls._recent.append(fields := cls(tuple(drives)))
        return fields

    def __init_subclass__(cls, of: type[DriveBase]) -> None:
        for name, kind in cls.__annotations__.items():
            if name == "drives":
                continue
            if name not in of.__struct_fields__:
                raise TypeError(f"{of.__name__} has no field {name}")
            column = cached_property(partial(_column, name, kind))
            column.__set_name__(cls, name)
            setattr(cls, name, column)


class DriveFields(Fields, of=DriveBase):
    ambient_c: Stated
    driver_shaft_mm: Stated
    driven_shaft_mm: Stated
    max_pulley_mm: Stated
    max_width_mm: Stated
    max_shaft_load_n: Stated


class _Options(NamedTuple):
    """Who asks for E cords, Optibelt's ratings and inch parts; and the place in `Compound`, 0 for the standard."""

    e_cord: Bools
    optibelt: Bools
    inch: Bools
    compound: Ints


class MotorFields(DriveFields, of=MotorDrive):
    drives: Sequence[MotorDrive]

    power_kw: Stated
    torque_nm: Stated
    driver_rpm: Stated
    service_factor: Stated
    start_torque_factor: Stated
    motor_radial_limit_n: Stated
    antistatic: Bools

    @cached_property
    def options(self) -> _Options:
        asked, place = self.distinct("cord", "make", "market", "compound")
        cord, make, market, compound = zip(*asked, strict=True)
        compounds = np.array(list(map(get_args(Compound).index, compound)))[place]
        e_cord, optibelt, inch = np.equal(cord, "e"), np.equal(make, "optibelt"), np.equal(market, "inch")
        return _Options(e_cord[place], optibelt[place], inch[place], compounds)

    @cached_property
    def duties(self) -> tuple[list[tuple[str | None, str | None, float | None]], Ints]:
        """Each (machine, start, hours a day), and each drive's place. The makers list engines as hard starters."""
        stated, place = self.distinct("machine", "start", "driver_type", "hours_per_day")
        return [(name, start or ("high" if by == "engine" else None), h) for name, start, by, h in stated], place

    @property
    def top_rpm(self) -> Floats:
        return self.driver_rpm.values

    @cached_property
    def load_kw(self) -> Floats:
        """From the power or the torque, whichever is stated."""
        return otherwise(self.power_kw.values, self.torque_nm.values * self.driver_rpm.values * KW_PER_NM_RPM)
