"""A batch of two-shaft drives as columns, with the pulley pairs that each may use."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from belt_contracts import PowerDrive
from belt_contracts.columnar.block import DesignRole
from belt_sizing.arrays import Bools, Floats, Ints, distinct, given, otherwise
from belt_sizing.common.batch import Choices, MotorBatch
from belt_sizing.common.candidates import CENTER_TOLERANCE
from belt_sizing.common.family import Family
from belt_sizing.common.fields import MotorFields, Stated
from belt_sizing.common.fixed import Spec
from belt_sizing.lazy import cached_property

# Where an idler runs; one whose place is not told is taken at its worst.
IDLER_POSITIONS = ("none", "inside_slack", "inside_tight", "outside_slack", "outside_tight")
_IDLER_TAKEN_AS = {False: "none", True: "outside_tight", "inside": "inside_tight", "outside": "outside_tight"}
_IDLER_NUMBERS: dict[object, int] = {name: number for number, name in enumerate(IDLER_POSITIONS)}
_IDLER_NUMBERS |= {told: _IDLER_NUMBERS[name] for told, name in _IDLER_TAKEN_AS.items()}
# The groups' pairs share one sorted axis, this far apart: more than twice any logarithm of a ratio.
_GROUP_SPAN = 64.0


class PowerFields(MotorFields, of=PowerDrive):
    drives: Sequence[PowerDrive]

    driven_rpm: Stated
    speed_tolerance_pct: Stated
    driven_min_rpm: Stated
    driven_max_rpm: Stated
    measured_driven_rpm: Stated
    driver_min_rpm: Stated
    driver_max_rpm: Stated
    load_inertia_kg_m2: Stated
    ramp_s: Stated
    brake_torque_nm: Stated
    vibration_pct: Stated
    min_margin_pct: Stated
    reversing: Bools
    center_mm: Stated
    center_min_mm: Stated
    center_max_mm: Stated
    max_belts: Stated
    quarter_turn: Bools
    banded: Bools

    @cached_property
    def choices(self) -> Choices:
        return self.distinct("fixed", "banded", "market")

    @property
    def top_rpm(self) -> Floats:
        return otherwise(self.driver_max_rpm.values, self.driver_rpm.values)

    @cached_property
    def idler(self) -> Ints:
        """Places in IDLER_POSITIONS."""
        told, place = self.distinct("idler")
        return np.array([_IDLER_NUMBERS[idler] for (idler,) in told], np.intp)[place]

    @cached_property
    def idler_assumed(self) -> Bools:
        told, place = self.distinct("idler")
        return np.array([idler is not False and idler in _IDLER_TAKEN_AS for (idler,) in told], bool)[place]

    @cached_property
    def driven_range_rpm(self) -> tuple[Floats, Floats]:
        """A stated bound takes the place of the tolerance on its side."""
        wanted_rpm, tolerance = self.driven_rpm.values, self.speed_tolerance_pct.values / 100
        return (
            otherwise(self.driven_min_rpm.values, wanted_rpm * (1 - tolerance)),
            otherwise(self.driven_max_rpm.values, wanted_rpm * (1 + tolerance)),
        )

    @cached_property
    def center_range_mm(self) -> tuple[Floats, Floats]:
        """NaN where an end is open."""
        return (
            otherwise(self.center_min_mm.values, self.center_mm.values * (1 - CENTER_TOLERANCE)),
            otherwise(self.center_max_mm.values, self.center_mm.values * (1 + CENTER_TOLERANCE)),
        )


class _Pairs(NamedTuple):
    """The pulley pairs that some specs allow, by rising logarithm of driven speed over driver speed."""

    spec: Ints
    driver: Floats
    driven: Floats
    log_gain: Floats


def _pulleys_of(spec: Spec) -> Spec:
    """An open size is always the same NaN, as only then are two specs equal."""
    return Spec(spec.belt_type, *(size if size == size else np.nan for size in (spec.driver, spec.driven)))


@lru_cache(maxsize=4096)
def _pairs(family: Family, specs: tuple[Spec, ...]) -> _Pairs:
    places, drivers, drivens = [np.empty(0, np.intp)], [np.empty(0)], [np.empty(0)]
    for place, spec in enumerate(specs):
        stock = family.types[spec.belt_type].pulley_sizes
        driver, driven = (np.array([size] if size == size else stock, float) for size in (spec.driver, spec.driven))
        driver, driven = driver.repeat(len(driven)), np.tile(driven, len(driver))
        useful = family.worth_trying(spec, driver, driven)
        places.append(np.full(useful.sum(), place))
        drivers.append(driver[useful])
        drivens.append(driven[useful])
    place_of, driver_of, driven_of = np.concatenate(places), np.concatenate(drivers), np.concatenate(drivens)
    offset = family.pitch_offset_mm[[spec.belt_type for spec in specs]][place_of]
    log_gain = np.log(np.maximum(driver_of - offset, 1e-3) / np.maximum(driven_of - offset, 1e-3))
    order = np.argsort(log_gain, kind="stable")
    return _Pairs(place_of[order], driver_of[order], driven_of[order], log_gain[order])


class PowerBatch(MotorBatch):
    drives: Sequence[PowerDrive]
    stated: PowerFields

    def __init__(
        self, family: Family, drives: Sequence[PowerDrive], role: DesignRole = "new", keeps_pulleys: bool = False
    ) -> None:
        """With `keeps_pulleys`, the fixed pulleys are those fitted today, and are not ordered."""
        stated = PowerFields.shared(drives)
        super().__init__(family, drives, stated, stated.choices, role != "new")
        self.role, self.keeps_pulleys = role, keeps_pulleys or role == "installed"
        self.idler, self.idler_assumed = stated.idler, stated.idler_assumed
        # Groups that differ only in their fixed belts share one set of pairs, which can take a megabyte.
        sets, set_of_group = distinct(
            (tuple(map(_pulleys_of, specs)), fixed is None)
            for specs, fixed in zip(self.group_specs, self.group_fixed, strict=True)
        )
        groups, self.pair_set = [_pairs(family, specs) for specs, _ in sets], set_of_group[self.group]
        # The stock pairs, one set after the other. A pair's spec is counted from its drive's first.
        self.pair_start: Ints = np.cumsum([0, *(len(pairs.spec) for pairs in groups)])
        apart = [pairs._replace(log_gain=pairs.log_gain + n * _GROUP_SPAN) for n, pairs in enumerate(groups[1:], 1)]
        every = _Pairs(*map(np.concatenate, zip(groups[0], *apart, strict=True))) if apart else groups[0]
        self.pair_spec, self.pair_driver, self.pair_driven, self._keys = every
        # A wholly fixed drive has one candidate, which is reported whether it passes or not.
        self.whole: Bools = np.array([len(specs) == 1 and not specs[0].missing for specs in self.group_specs])[
            self.group
        ]
        self.wanted_gain = self.stated.driven_rpm.values / self.duty.driver_rpm
        self.center_min_mm, self.center_max_mm = self.stated.center_range_mm
        # The wanted center distance; NaN where it is open on one side or both.
        self.center_aim_mm = otherwise(self.stated.center_mm.values, (self.center_min_mm + self.center_max_mm) / 2)

    @cached_property
    def top_over_nominal(self) -> Floats:
        """The driver's top speed over `driver_rpm`."""
        return self.stated.top_rpm / self.duty.driver_rpm

    @cached_property
    def fan_rpm(self) -> Floats:
        """The speed at which a fan or pump takes the stated power. NaN for other machines, and as installed."""
        rpm = otherwise(self.stated.measured_driven_rpm.values, self.stated.driven_rpm.values)
        return np.where(self.duty.advice.fan_law.holds & (self.role != "installed"), rpm, np.nan)

    @property
    def full_load_rpm(self) -> Floats:
        """The speed above which the machine takes more than the stated power. NaN where there is none."""
        return self.fan_rpm

    def stock_pairs(self, drives: Ints, or_nearest: bool = False) -> tuple[Ints, Ints]:
        """The range, among the stock pairs, of those within each drive's speed tolerance.

        With `or_nearest`, a drive that has none gets the pair on either side, to show how far off they are.
        """
        base, wanted = self.pair_set[drives] * _GROUP_SPAN, self.wanted_gain[drives]
        least, most = ((rpm / self.duty.driver_rpm)[drives] for rpm in self.stated.driven_range_rpm)
        first, stop = self.pair_start[self.pair_set[drives]], self.pair_start[self.pair_set[drives] + 1]
        # A little wide: the speed check has the last word.
        low = self._keys.searchsorted(base + np.log(least) - 1e-7)
        high = self._keys.searchsorted(base + np.log(most) + 1e-7)
        if or_nearest:
            empty = low == high
            low, high = np.maximum(low - empty, first), np.minimum(high + empty, stop)
        every = ~given(wanted) | self.whole[drives]
        return np.where(every, first, low), np.where(every, stop, high)
