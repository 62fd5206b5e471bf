"""HY-T Wedge belts under their load: (base rating + ratio add-on) × arc factor × length factor."""

from collections.abc import Iterator

import numpy as np

from belt_contracts.codes import MM_PER_INCH
from belt_contracts.columnar import BlockBuilder, Labelled
from belt_sizing.arrays import Bools, Floats, given, labelled, otherwise
from belt_sizing.common.calculation import Tensioning, Travel
from belt_sizing.common.candidates import Candidates
from belt_sizing.common.describe import write_machine_factor
from belt_sizing.common.findings import Note
from belt_sizing.families.v_belts.belts import Running, VBelts
from belt_sizing.families.v_belts.fixed import fixed_codes
from belt_sizing.families.v_belts.goodyear import rating
from belt_sizing.families.v_belts.goodyear.family import WedgeFamily
from belt_sizing.families.v_belts.rating import difference_over_center, idler_factor, one_belt_kw
from belt_sizing.lazy import cached_property

_SOURCE = "HY-T Wedge"


class WedgeBelts(VBelts):
    def __init__(self, family: WedgeFamily, candidates: Candidates, running: Running) -> None:
        super().__init__(family, candidates, running)
        self.tables, self._beyond_own_cogged = family.tables, family.beyond_own_cogged

    @cached_property
    def by_optibelt(self) -> Bools:
        return np.zeros(len(self.candidates), dtype=bool)

    @cached_property
    def _condition_add_on(self) -> Floats:
        return rating.idler_add_on(self.tables, self.running.idler_position) + self.surroundings_add_on

    def factor_for(self, several: Bools | bool) -> Floats:
        drives = self.candidates
        add_on = self._condition_add_on + rating.speed_up_add_on(self.tables, drives.speed_gain > 1, several)
        return drives.machine_factor + add_on * ~drives.factor_is_final

    @cached_property
    def _beyond_table(self) -> Bools:
        return self.running.rpm > self.tables.types.table_max_rpm[self.belt_type]

    @cached_property
    def base_and_add_on_kw(self) -> tuple[Floats, Floats]:
        """Above the speeds of Goodyear's tables, the lower of its formula and Optibelt's rating for any make."""
        tables, family, belt_type = self.tables, self.family, self.belt_type
        size_mm, rpm, ratio = self.running.size_mm, self.running.rpm, self.running.ratio
        base_kw = rating.base_rating_kw(tables, belt_type, size_mm - self.candidates.pitch_offset_mm, rpm)
        add_on_kw = rating.ratio_add_on_kw(tables, belt_type, ratio, rpm)
        if self._beyond_table.any():
            other_kw, other_add_on_kw = rating.any_make_kw(tables, belt_type, size_mm, rpm, ratio)
            lower = self._beyond_table & ~(other_kw + other_add_on_kw >= base_kw + add_on_kw)
            base_kw, add_on_kw = np.where(lower, other_kw, base_kw), np.where(lower, other_add_on_kw, add_on_kw)
        printed = (size_mm >= family.least_size_mm[belt_type]) & (size_mm <= family.most_size_mm[belt_type])
        return np.where(printed & (rpm <= self.types.top_rpm[belt_type]) & (base_kw > 0), base_kw, np.nan), add_on_kw

    def arc_factor(self, wrap_deg: Floats) -> Floats:
        return rating.arc_factor(self.tables, difference_over_center(wrap_deg))

    @property
    def least_wrap_deg(self) -> float:
        return float(2 * np.degrees(np.arccos(self.tables.arcs.difference_over_center[-2] / 2)))

    @cached_property
    def one_belt_kw(self) -> Floats:
        arc = self.arc_factor(self.running.rated.wrap_deg)
        return one_belt_kw(*self.base_and_add_on_kw, arc, self.length_factor, self._idlers)

    @cached_property
    def _idlers(self) -> Floats:
        """The add-on covers one idler. Each further one costs what it does in Optibelt's table."""
        shared, idlers = self.family.shared, self.running.idlers
        return idler_factor(shared, idlers) / idler_factor(shared, np.minimum(idlers, 1))

    @cached_property
    def _table_force_n(self) -> tuple[Floats, Bools]:
        return rating.deflection_force_n(
            self.tables, self.belt_type, self.candidates.small_mm, self.candidates.small_rpm
        )

    @cached_property
    def tension_caps_n(self) -> tuple[Floats, Floats]:
        new_n = self._table_force_n[0] * self.tables.limits.span_tension_per_deflection_force
        return new_n, new_n / self.tables.limits.new_over_used_tension

    @cached_property
    def tensioning(self) -> Tensioning:
        return super().tensioning._replace(deflection_per_span=self.tables.limits.deflection_mm_per_m / 1000)

    @cached_property
    def _travel_mm(self) -> tuple[Floats, Floats, Bools]:
        listed = self.family.lengths.number[self.candidates.stock_length]
        size = otherwise(listed, np.rint(self.running.length_mm / MM_PER_INCH * 10))
        return rating.travel_mm(self.tables, self.belt_type, size)

    @property
    def travel(self) -> Travel:
        return Travel(*self._travel_mm[:2])

    def own_warnings(self) -> Iterator[Note]:
        if self.candidates.has_length:
            text = "The maker is running this length out: ask whether it can still be had."
            yield Note("warning", "discontinued", text, self.family.lengths.discontinued[self.candidates.stock_length])

    def own_notes(self) -> Iterator[Note]:
        types, belt_type = self.tables.types, self.belt_type

        def constants(n: int) -> str:
            scaled = (k[n] * types.scale[n] for k in (types.k1, types.k2, types.k3, types.k4))
            return ", ".join(f"K{number} = {k:.6g}" for number, k in enumerate(scaled, 1))

        text = "The base rating is worked from the RMA formula behind the maker's tables, with {constants}."
        yield Note("derived", "rating_by_formula", text, args={"constants": labelled(constants, belt_type)})
        text = "The maker's tables end below this speed: the rating is the lower of their formula and Optibelt's."
        yield Note("derived", "rating_beyond_table", text, self._beyond_table)
        text = "The belt's mass is another maker's figure, so the span frequency may be up to 6 % off."
        yield Note("derived", "mass_of_other_maker", text)
        text, evidence = "No printed table confirms this belt's rating: {evidence}.", Labelled(types.remark, belt_type)
        yield Note("derived", "rating_unconfirmed", text, ~types.confirmed[belt_type], {"evidence": evidence})
        text = "A banded belt needs pulleys with RMA grooves. A wide band may come as several narrower ones."
        yield Note("info", "banded", text, self.banded)
        text = (
            "The belt runs in {groove} grooves, a little above their datum line, which is the pulley's size here: "
            "the shafts will stand up to 6 mm closer."
        )
        iso = types.outside_minus_size_mm[belt_type] > 0
        yield Note("info", "iso_grooves", text, iso, {"groove": Labelled(types.groove, belt_type)})
        text = "The drive lies outside the table of deflection forces; the nearest row caps the tension."
        yield Note("derived", "tension_nearest_row", text, self._table_force_n[1])
        text = "The belt is longer than the travel table goes; the take-up is scaled from its last row."
        yield Note("derived", "travel_scaled", text, self._travel_mm[2])
        if given(self.candidates.batch.specs.length_mm).any():
            yield from self._construction_notes()

    def _construction_notes(self) -> Iterator[Note]:
        drives, cogged = self.candidates, self.types.cogged[self.belt_type]
        coded = np.array([code.construction if code else "" for code in fixed_codes(drives.batch)])[drives.drive]
        text = (
            "At this length a HY-T Wedge belt is cogged, and is rated so. A wrapped belt of another make carries less."
        )
        yield Note("assumption", "taken_as_cogged", text, (coded == "wrapped") & cogged)
        text = (
            "At this length a HY-T Wedge belt is wrapped, and is rated so. A cogged belt of another make carries more."
        )
        yield Note("assumption", "taken_as_wrapped", text, (coded == "cogged") & ~cogged)
        text = (
            "At this length a HY-T Wedge belt is wrapped: the cogged one is another maker's, rated by the same formula."
        )
        yield Note(
            "assumption", "cogged_of_other_maker", text, self._beyond_own_cogged(self.belt_type, drives.length_mm)
        )

    def write_one_belt(self, block: BlockBuilder) -> None:
        step, running, (base_kw, add_on_kw) = block.step, self.running, self.base_and_add_on_kw
        write_machine_factor(block, self.candidates, f"{_SOURCE}, table 2")
        add_ons = self.service_factor - self.candidates.machine_factor
        step("Ka", "Add-ons: idler, heat, speed-up, quarter turn", add_ons, source=f"{_SOURCE}, notes to table 2")
        step("Pd", "Design power", self.design_power_kw, "kW", "P × (Ks + Ka)")
        formula = "0.7355 × x × (K1 − 25.4 × K2 / dp − K3 × x² − K4 × log10 x), x = dp × n / 25400, K by belt"
        label, source = "Base rating of one belt", f"RMA formula behind {_SOURCE}, tables 8-11, 20"
        step("Pb", label, np.where(self._beyond_table, np.nan, base_kw), "kW", formula, source)
        formula, source = "the lower of the RMA formula and Optibelt's for any make", "Optibelt manual, pp. 82-94"
        step("Pb", label, np.where(self._beyond_table, base_kw, np.nan), "kW", formula, source)
        step("i", "Speed ratio", running.ratio, "", "of the pitch diameters")
        step("Pi", "Add-on for the ratio", add_on_kw, "kW", "at i and n", f"{_SOURCE}, tables 9 and 20")
        step("Ac", "Arc factor", self.arc_factor(running.rated.wrap_deg), "", "at (D − d) / C", f"{_SOURCE}, table 12")
        step("Lc", "Length factor", self.length_factor, "", "at L", f"{_SOURCE}, tables 13 and 18")
        if several := bool((running.idlers > 1).any()):
            step("Ic", "Factor for the idlers after the first", self._idlers, source="Optibelt manual, p. 116")
        step("P1", "Rating of one belt or rib", self.one_belt_kw, "kW", "(Pb + Pi) × Ac × Lc" + " × Ic" * several)
