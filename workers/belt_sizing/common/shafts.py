"""How a pulley sits on its shaft: the bore that it can take, and the key."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from belt_catalog import Catalog
from belt_contracts.codes import MM_PER_INCH
from belt_contracts.columnar.builder import Column
from belt_sizing.arrays import Bools, Floats, given, otherwise
from belt_sizing.common.findings import Check, at_least, at_most
from belt_sizing.tables import Bands, where

# The Eagle NRG tables bore a hub to at most this share of its diameter.
BORE_PER_HUB = 1 / 1.5
# A shaft within this of a listed bore is that size: 47.6 is 1-7/8 in.
SAME_BORE_MM = 0.05


def bore_checks(end: str, shaft_mm: Floats, largest_mm: Floats, smallest_mm: Floats | None = None) -> Iterator[Check]:
    """`end` is driver or driven."""
    field = f"{end}_shaft_mm"
    cause = (
        f"the {{value:g}} mm {end} shaft exceeds the largest bore of its pulley or bush, which takes {{limit:.4g}} mm; "
        "step the shaft down, or have a pulley made"
    )
    yield at_most(f"{end}_bore", f"{end.capitalize()} shaft, largest bore", shaft_mm, largest_mm, "mm", cause, field)
    if smallest_mm is not None:
        cause = f"the {{value:g}} mm {end} shaft is thinner than the smallest bore, {{limit:.4g}} mm; sleeve it"
        label = f"{end.capitalize()} shaft, smallest bore"
        yield at_least(f"{end}_bore", label, shaft_mm, smallest_mm - SAME_BORE_MM, "mm", cause, field)


def is_inch_size(shaft_mm: Floats) -> Bools:
    sixteenth = MM_PER_INCH / 16
    off_mm = np.abs(np.rint(shaft_mm / sixteenth) * sixteenth - shaft_mm)
    inch: Bools = (off_mm <= SAME_BORE_MM) & (shaft_mm != np.floor(shaft_mm))
    return inch


class _Keys(Bands):
    max_bore_mm: Floats
    min_bore_mm: Floats
    key_width_mm: Floats
    key_height_mm: Floats
    keyway_depth_mm: Floats


class _UsKeys(Bands):
    max_shaft_mm: Floats
    width_mm: Floats


class Keyway(NamedTuple):
    """The fields of `Pulley` that depend on the shaft alone."""

    bore_mm: Floats
    key_width_mm: Floats
    key_height_mm: Floats
    keyway_depth_mm: Floats


class Keyways:
    """Parallel keys by shaft: British inch keys for a shaft that is a whole number of sixteenths, else metric."""

    def __init__(self, catalog: Catalog) -> None:
        rows = catalog.rows("falcon_htc/keyways")
        self._table = _Keys([where(rows, system="metric"), where(rows, system="inch")])
        self._us_keys = _UsKeys([catalog.rows("v_belts/us_keys")])

    def of(self, shaft_mm: Floats) -> Keyway:
        keys, inch = self._table, is_inch_size(shaft_mm)
        system = inch.astype(np.intp)
        row = keys.up_to(shaft_mm - SAME_BORE_MM * inch, system)
        row = np.where(shaft_mm + SAME_BORE_MM >= keys.min_bore_mm[keys.first[system]], row, -1)
        return Keyway(shaft_mm, keys.key_width_mm[row], keys.key_height_mm[row], keys.keyway_depth_mm[row])

    def with_us_keys(self, pulley: Mapping[str, Column], shaft_mm: Floats, us: Bools) -> dict[str, Column]:
        """A pulley's fields, with the square US key on an inch shaft where `us` holds. A shallow one is not known."""
        if not (us := us & is_inch_size(shaft_mm)).any():
            return dict(pulley)
        width_mm = self._us_keys.width_mm[self._us_keys.up_to(otherwise(shaft_mm, 0) - SAME_BORE_MM)]
        height_mm = np.where(given(np.asarray(pulley["key_height_mm"])), width_mm, np.nan)
        key = {"key_width_mm": width_mm, "key_height_mm": height_mm, "keyway_depth_mm": height_mm / 2}
        return {**pulley, **{name: np.where(us, mm, np.asarray(pulley[name])) for name, mm in key.items()}}
