"""What every drive has, and the drive between two shafts."""

from functools import lru_cache
from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import force_setattr

from belt_contracts.families import FAMILIES, GROUPS, families_for, families_named
from belt_contracts.quantities import (
    BeltCount,
    Celsius,
    DistanceMm,
    Factor,
    ForceN,
    HoursPerDay,
    Name,
    PartSizeMm,
    PowerKw,
    Rpm,
    Teeth,
    TorqueNm,
)

IdlerPosition = Literal["none", "inside", "outside", "inside_slack", "inside_tight", "outside_slack", "outside_tight"]
Cord = Literal["standard", "e"]
DriverType = Literal["motor", "gearmotor", "engine", "other"]
Compound = Literal["standard", "cold", "heat", "food"]
SpecialCompound = Annotated[Compound, Meta(description="Of the belt. Any but standard is made only in pu_timing.")]
Make = Literal["any", "optibelt"]
Market = Literal["metric", "inch"]
CenterMm = Annotated[DistanceMm, Meta(description="Met within 10 %.")]
SpeedTolerancePct = Annotated[float, Meta(ge=0, le=50)]
DiameterBasis = Literal["outside", "datum"]

_FAMILY_NAMES = f"{', '.join(FAMILIES)}, and the groups {' and '.join(GROUPS)}"
_Basis = Annotated[DiameterBasis, Meta(description="Which diameter of a V-pulley is given; datum is also pitch.")]


class FieldError(ValueError):
    """Fields that are each valid but do not go together. The text starts with the field's name in backticks."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(f"`{field}` {cause}")


@lru_cache(maxsize=1024)
def _wanted_families(kind: str, names: tuple[str, ...] | None, compound: str = "standard") -> tuple[str, ...]:
    return tuple(name for name in families_for(kind, names) if compound == "standard" or name == "pu_timing")


class Fixed(Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True, gc=False):
    """Parts that are already decided. Sizes that are not stock are accepted, with a note."""

    belt: Annotated[Name, Meta(description="An order code, such as 5VX1120 or 8GTR-1280-36.")] | None = None
    profile: Name | None = None
    width_mm: PartSizeMm | None = None
    belt_length_mm: DistanceMm | None = None
    belts: BeltCount | None = None
    driver_teeth: Teeth | None = None
    driven_teeth: Teeth | None = None
    driver_mm: Annotated[PartSizeMm, Meta(description="Outside diameter for a V-belt, else pitch diameter.")] | None = (
        None
    )
    driven_mm: PartSizeMm | None = None
    driver_basis: _Basis | None = None
    driven_basis: _Basis | None = None
    grooves: Annotated[BeltCount, Meta(description="Of installed V-pulleys, if they have more than belts.")] | None = (
        None
    )
    driver_min_mm: (
        Annotated[PartSizeMm, Meta(description="An installed adjustable sheave's least datum diameter.")] | None
    ) = None
    driver_max_mm: PartSizeMm | None = None

    def __post_init__(self) -> None:
        if self.driver_min_mm or self.driver_max_mm:
            check_range("driver", "mm", self.driver_min_mm, None, self.driver_max_mm)
        if self.grooves and (self.belts or 0) > self.grooves:
            raise FieldError("belts", f"({self.belts}) is above `grooves` ({self.grooves})")

    @property
    def has_both_pulleys(self) -> bool:
        return bool((self.driver_teeth or self.driver_mm) and (self.driven_teeth or self.driven_mm))


class DriveBase(
    Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True, gc=False, tag_field="kind"
):
    """The fields of every kind of drive."""

    id: Annotated[str, Meta(description="Your tag: any text, repeats allowed.")] | None = None
    families: Annotated[tuple[Name, ...], Meta(max_length=20, description=f"Any of {_FAMILY_NAMES}.")] | None = None
    fixed: Fixed | None = None
    ambient_c: Celsius | None = None
    driver_shaft_mm: PartSizeMm | None = None
    driven_shaft_mm: PartSizeMm | None = None
    max_pulley_mm: PartSizeMm | None = None
    max_width_mm: PartSizeMm | None = None
    max_shaft_load_n: ForceN | None = None
    chemicals: Annotated[tuple[Name, ...], Meta(max_length=30, description="What the belt is exposed to.")] | None = (
        None
    )

    @property
    def kind(self) -> str:
        return str(self.__struct_config__.tag)

    @property
    def wanted_families(self) -> tuple[str, ...]:
        """The families that may offer a design."""
        return _wanted_families(
            self.kind, self.families and tuple(self.families), getattr(self, "compound", "standard")
        )

    @property
    def served_by(self) -> tuple[str, ...]:
        """The families that have work to do on this drive."""
        return self.wanted_families

    def __post_init__(self) -> None:
        if self.families:
            _check_families(type(self), tuple(self.families), getattr(self, "compound", "standard"))


@lru_cache(maxsize=1024)
def _check_families(drive: type[DriveBase], names: tuple[str, ...], compound: str) -> None:
    kind = str(drive.__struct_config__.tag)
    for name in names:
        if not families_named(name):
            raise FieldError("families", f"names {name!r}; the families are {_FAMILY_NAMES}")
    if not _wanted_families(kind, names, compound):
        if families_for(kind, names):
            raise FieldError("compound", "is made only in pu_timing, which `families` leaves out")
        raise FieldError("families", f"names none that serves kind {kind}; use {', '.join(families_for(kind))}")


class MotorDrive(DriveBase, frozen=True, kw_only=True):
    """A drive that passes a motor's power to a machine."""

    power_kw: PowerKw | None = None
    torque_nm: Annotated[TorqueNm, Meta(description="At the driver shaft.")] | None = None
    driver_rpm: Rpm
    machine: Annotated[Name, Meta(description="A name from the catalogue's list of machines.")] | None = None
    start: Annotated[Literal["normal", "high"], Meta(description="The motor's starting torque.")] | None = None
    hours_per_day: HoursPerDay | None = None
    service_factor: Annotated[Factor, Meta(description="Final: nothing is added to it.")] | None = None
    start_torque_factor: Annotated[Factor, Meta(description="Starting torque / running torque.")] | None = None
    driver_type: Annotated[DriverType, Meta(description="Only a motor has a standard frame assumed.")] = "motor"
    motor_frame: Annotated[Name, Meta(description="IEC or NEMA, such as 132M or 254T.")] | None = None
    motor_radial_limit_n: Annotated[ForceN, Meta(description="The data sheet's, at the pulley.")] | None = None
    antistatic: bool = False
    cord: Annotated[Cord, Meta(description="Polyurethane belts: E cords bend round smaller pulleys.")] = "standard"
    compound: SpecialCompound = "standard"
    make: Annotated[Make, Meta(description="Whose rating holds in iso_wedge, classical and htd.")] = "any"
    market: Annotated[Market, Meta(description="V-belts: taper bushes and ISO lengths, or QD and US ones.")] = "metric"

    @property
    def motor_shaft_mm(self) -> float | None:
        return self.driver_shaft_mm

    def __post_init__(self) -> None:
        # Called by name: `super()` is slow, and this runs for each row of a list.
        DriveBase.__post_init__(self)
        if self.power_kw is None and self.torque_nm is None:
            raise FieldError("power_kw", "is missing: give it, or `torque_nm`")
        if self.power_kw is not None and self.torque_nm is not None:
            raise FieldError("power_kw", "and `torque_nm` are both given: keep one")


class PowerDrive(MotorDrive, frozen=True, kw_only=True, tag="power"):
    """A belt between two shafts."""

    driven_rpm: Rpm | None = None
    speed_tolerance_pct: SpeedTolerancePct = 3.0
    driven_min_rpm: Annotated[Rpm, Meta(description="Takes the place of the tolerance below.")] | None = None
    driven_max_rpm: Annotated[Rpm, Meta(description="Takes the place of the tolerance above.")] | None = None
    measured_driven_rpm: Annotated[Rpm, Meta(description="Today's speed, slip included.")] | None = None
    driver_min_rpm: Annotated[Rpm, Meta(description="Of a variable-frequency drive.")] | None = None
    driver_max_rpm: Annotated[Rpm, Meta(description="Of a variable-frequency drive.")] | None = None
    load_inertia_kg_m2: Annotated[float, Meta(gt=0, le=1e7, description="At the driven shaft.")] | None = None
    ramp_s: Annotated[float, Meta(ge=0.001, le=3600, description="The shortest start or stop.")] | None = None
    brake_torque_nm: Annotated[TorqueNm, Meta(description="Of a brake at the driver shaft.")] | None = None
    reversing: Annotated[bool, Meta(description="The drive runs both ways.")] = False
    vibration_pct: Annotated[float, Meta(ge=0, le=500, description="The load's swing about its mean.")] | None = None
    min_margin_pct: Annotated[float, Meta(ge=0, le=500, description="Of rated over design power.")] = 0.0
    center_mm: CenterMm | None = None
    center_min_mm: DistanceMm | None = None
    center_max_mm: DistanceMm | None = None
    idler: Annotated[bool | IdlerPosition, Meta(description="What is left unsaid is taken at its worst.")] = False
    quarter_turn: bool = False
    max_belts: Annotated[BeltCount, Meta(description="V-belts, or ribs, side by side; 10 if left out.")] | None = None
    banded: Annotated[bool, Meta(description="V-belts: true for banded only, false for single only.")] | None = None
    installed: Annotated[Fixed, Meta(description="What is fitted today: checked, and given a replacement.")] | None = (
        None
    )
    hours_per_year: Annotated[float, Meta(gt=0, le=8784, description="For the energy estimate.")] | None = None
    load_pct: Annotated[float, Meta(gt=0, le=150, description="Mean load, for the energy estimate.")] | None = None
    price_per_kwh: Annotated[float, Meta(ge=0, le=100_000, description="For the energy estimate.")] | None = None

    @property
    def served_by(self) -> tuple[str, ...]:
        # Installed parts are checked by their own family, whichever are wanted for the replacement.
        return self.wanted_families if self.installed is None else _wanted_families(self.kind, None)

    def __post_init__(self) -> None:
        MotorDrive.__post_init__(self)
        if self.driven_min_rpm or self.driven_max_rpm:
            bounds = [rpm for rpm in (self.driven_min_rpm, self.driven_max_rpm) if rpm]
            force_setattr(self, "driven_rpm", self.driven_rpm or sum(bounds) / len(bounds))
            check_range("driven", "rpm", self.driven_min_rpm, self.driven_rpm, self.driven_max_rpm)
        if self.driven_rpm is None and not any(
            parts is not None and parts.has_both_pulleys for parts in (self.fixed, self.installed)
        ):
            if self.measured_driven_rpm is None:
                raise FieldError("driven_rpm", "is missing: give it, or the sizes of both pulleys")
            force_setattr(self, "driven_rpm", self.measured_driven_rpm)
        if self.driver_min_rpm or self.driver_max_rpm:
            check_range("driver", "rpm", self.driver_min_rpm, self.driver_rpm, self.driver_max_rpm)
        if self.center_min_mm or self.center_max_mm:
            check_range("center", "mm", self.center_min_mm, self.center_mm, self.center_max_mm)


def check_range(name: str, unit: str, low: float | None, value: float | None, high: float | None) -> None:
    least, most = f"{name}_min_{unit}", f"{name}_max_{unit}"
    if low is not None and high is not None and low > high:
        raise FieldError(least, f"({low:g}) is above `{most}` ({high:g})")
    if value is not None and not (low or 0) <= value <= (high or value):
        raise FieldError(f"{name}_{unit}", f"({value:g}) lies outside `{least}` to `{most}`")
