"""One pulley of each candidate as a part: from stock with its bush, or made to order."""

from collections.abc import Iterator

import numpy as np

from belt_contracts.columnar import Labelled
from belt_contracts.columnar.builder import Column
from belt_sizing.arrays import Bools, Floats, Ints, given, labelled, numbered, otherwise
from belt_sizing.common.findings import Check, Note, holds
from belt_sizing.common.shafts import BORE_PER_HUB, SAME_BORE_MM, bore_checks
from belt_sizing.families.v_belts.belts import VBelts
from belt_sizing.lazy import cached_property


class Pulleys:
    """`size` is its place in the stock, `must_be_stock` where the search chose it there, and `name` its role.

    A `kept` pulley is fitted today, and may have more grooves than belts: `kept_grooves`, if they are told.
    """

    def __init__(
        self,
        belts: VBelts,
        name: str,
        size_mm: Floats,
        size: Ints,
        shaft_mm: Floats,
        must_be_stock: Bools,
        kept: Bools | None = None,
        kept_grooves: Floats | float = np.nan,
    ) -> None:
        self.belts, self.name, self.size_mm, self.size, self.shaft_mm = belts, name, size_mm, size, shaft_mm
        self.must_be_stock, self.kept_grooves = must_be_stock, kept_grooves
        self.kept = np.zeros(len(size), dtype=bool) if kept is None else kept
        self.family, self.stock, self.types, self.belt_type = (
            belts.family,
            belts.family.stock,
            belts.types,
            belts.belt_type,
        )
        # Until the length is chosen the number of belts is not known, nor therefore the part.
        self._settled = belts.candidates.has_length

    @cached_property
    def _least_grooves(self) -> Floats:
        return np.fmax(self.belts.strands, self.kept_grooves)

    @cached_property
    def part(self) -> Ints:
        """A size that the user fixed is made to order where the stock part does not take the shaft."""
        stock = self.stock
        part = stock.part(self.size, self._least_grooves)
        unfit = self.shaft_mm > stock.bushes.max_bore_mm[stock.bush[part]] + SAME_BORE_MM
        unfit |= self.shaft_mm < stock.bushes.min_bore_mm[stock.bush[part]] - SAME_BORE_MM
        unfit |= self.kept & (stock.parts.grooves[part] != self._least_grooves)
        return np.where(unfit & ~self.must_be_stock, -1, part)

    @cached_property
    def unlisted(self) -> Bools:
        return (self.part if self._settled else self.size) < 0

    @cached_property
    def bush(self) -> Ints:
        return self.stock.bush[self.part]

    @cached_property
    def grooves(self) -> Floats:
        return otherwise(self.stock.parts.grooves[self.part], self._least_grooves)

    @cached_property
    def outside_mm(self) -> Floats:
        return self.size_mm + self.types.outside_minus_size_mm[self.belt_type]

    @cached_property
    def face_width_mm(self) -> Floats:
        types, grooves = self.types, self.grooves if self._settled else self.belts.strands
        face_mm: Floats = (grooves - 1) * types.groove_pitch_mm[self.belt_type] + 2 * types.groove_edge_mm[
            self.belt_type
        ]
        return otherwise(self.stock.parts.face_width_mm[self.part], face_mm) if self._settled else face_mm

    @cached_property
    def max_bore_mm(self) -> Floats:
        """The bush's. Without one, no hub is wider than the bottom of the grooves."""
        bored_mm = np.floor((self.outside_mm - 2 * self.types.groove_depth_mm[self.belt_type]) * BORE_PER_HUB + 1e-9)
        bush_mm = self.stock.bushes.max_bore_mm[self.bush] if self._settled else self.stock.largest_bore_mm[self.size]
        # An installed pulley may be another maker's, with another hub.
        either = self.kept if self._settled else ~self.must_be_stock
        return np.where(either, np.fmax(bush_mm, bored_mm), otherwise(bush_mm, bored_mm))

    def groove_check(self) -> Check:
        cause = "no two stock pulleys of these sizes are made with enough grooves"
        strands = self.belts.strands
        grooves = self.stock.parts.grooves[self.stock.part(self.size, strands)]
        # A groove is left empty only where the user fixes the number of belts.
        made = np.where(given(self.belts.fixed_strands), given(grooves), grooves == strands)
        return holds("grooves", f"The {self.name} pulley is made with these grooves", made, cause, self.must_be_stock)

    def bore_checks(self) -> Iterator[Check]:
        smallest_mm = self.stock.bushes.min_bore_mm[self.bush] if self._settled else None
        # 47.63 mm is a bore of 1-7/8 in.
        shaft_mm = np.where(np.abs(self.shaft_mm - self.max_bore_mm) <= SAME_BORE_MM, self.max_bore_mm, self.shaft_mm)
        return bore_checks(self.name, shaft_mm, self.max_bore_mm, smallest_mm)

    def warnings(self, torque_nm: Floats) -> Iterator[Note]:
        """Of a pulley that is to be ordered."""
        text = f"The {self.name} pulley is not a stock one in this size, number of grooves and bore: it must be made."
        new = ~self.kept
        yield Note("warning", "pulley_not_stock", text, new & self.unlisted & ~self.types.made_to_order[self.belt_type])
        if not self._settled:
            return
        bushes = self.stock.bushes
        text = f"The {self.name} bush is rated for {{rated:g}} N·m, and gets {{torque:.0f}} N·m at the design power."
        figures = {"rated": bushes.torque_nm[self.bush], "torque": torque_nm}
        yield Note("warning", "bush_torque", text, new & (torque_nm > figures["rated"]), figures)
        if given(self.shaft_mm).any():
            text = f"The {self.name} bush is not stocked with a {{shaft:g}} mm bore: have one bored."
            listed = new & given(self.shaft_mm) & self.stock.has_bores[self.bush]
            odd = listed & (self.stock.bore(self.part, self.shaft_mm) < 0)
            yield Note("warning", "bore_not_stock", text, odd, {"shaft": self.shaft_mm})

    def notes(self) -> Iterator[Note]:
        parts, bushes = self.stock.parts, self.stock.bushes
        text = f"The {self.name} pulley has no listed bush. Its largest bore is taken as the groove bottom / 1.5."
        yield Note("derived", "pulley_by_size", text, self.bush < 0)
        text = f"The {self.name} pulley has more grooves than there are belts: use those nearest to the bearing."
        yield Note("info", "spare_groove", text, self.grooves > self.belts.strands)
        for code, table, row in (("pulley_derived", parts, self.part), ("bush_derived", bushes, self.bush)):
            different, place = numbered(row)
            rows = different.tolist()
            derived = np.array([each >= 0 and table.origin[each] == "derived" for each in rows], dtype=bool)[place]
            why = Labelled([table.remark[each] if each >= 0 else "" for each in rows], place)
            yield Note(
                "derived", code, f"The {self.name} {code.removesuffix('_derived')}: {{why}}.", derived, {"why": why}
            )

    def fields(self, shaft_mm: Floats) -> dict[str, Column]:
        """The fields of `Pulley` but `diameter_mm`."""
        parts, part, types, belt_type = self.stock.parts, self.part, self.types, self.belt_type
        steel = self.belts.too_fast_for_iron & ~self.kept
        stock, angles = (part >= 0) & ~steel, self.family.groove_angles
        keyways, drives = self.family.keyways, self.belts.candidates
        keyway = keyways.of(shaft_mm)
        shallow = self.stock.bores.shallow_key[self.stock.bore(part, shaft_mm)]
        bush_kg = otherwise(self.stock.bushes.mass_kg[self.bush], 0)
        material = np.where(steel, 1, np.where(stock & ~self.kept, 0, -1))
        fields: dict[str, Column] = {
            "code": labelled(self._code, part, steel, self.kept, belt_type, self.size_mm, self.grooves),
            "stock": stock,
            "material": Labelled(["cast iron", "steel"], material),
            "mass_kg": np.where(stock, parts.mass_kg[part] + bush_kg, np.nan),
            "bush": Labelled(self.stock.bushes.bush, self.bush),
            "screw_torque_nm": self.stock.bushes.screw_torque_nm[self.bush],
            "max_bore_mm": self.max_bore_mm,
            "key_width_mm": keyway.key_width_mm,
            "key_height_mm": np.where(shallow, np.nan, keyway.key_height_mm),
            "keyway_depth_mm": np.where(shallow, np.nan, keyway.keyway_depth_mm),
            "outside_diameter_mm": otherwise(parts.outside_mm[part], self.outside_mm),
            "pitch_diameter_mm": self.size_mm - types.size_minus_pitch_mm[belt_type],
            "face_width_mm": self.face_width_mm,
            "length_mm": parts.length_mm[part],
            "hub_diameter_mm": parts.hub_diameter_mm[part],
            "rim_inner_diameter_mm": parts.rim_inner_diameter_mm[part],
            "hub_offset_mm": parts.hub_offset_mm[part],
            "grooves": self.grooves,
            "groove_angle_deg": angles.angle_deg[angles.up_to(self.size_mm, belt_type)],
            "groove_width_mm": types.groove_width_mm[belt_type],
            "groove_depth_mm": types.groove_depth_mm[belt_type],
            "groove_pitch_mm": types.groove_pitch_mm[belt_type],
            "groove_edge_mm": types.groove_edge_mm[belt_type],
        }
        return keyways.with_us_keys(fields, shaft_mm, drives.batch.inch[drives.drive])

    def _code(self, part: int, steel: bool, kept: bool, belt_type: int, size_mm: float, grooves: float) -> str:
        name = self.stock.parts.code[part] if part >= 0 else self.family.pulley_name(belt_type, size_mm, grooves)
        return name + ", steel" * steel + ", made to order" * ((steel or part < 0) and not kept)
