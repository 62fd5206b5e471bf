"""Pulley pairs that are worked out for a drive's ratio: each preferred small pulley, and the large one to suit."""

import numpy as np

from belt_sizing.arrays import Bools, Floats, Ints, given, otherwise, spread
from belt_sizing.families.v_belts.family import VFamily
from belt_sizing.kinds.power import PowerBatch, PowerCandidates

# A pulley is made to this step, or to whole millimetres where that would miss the speed.
STEP_MM = 5.0
# Our judgement: beyond this ratio an engineer reduces in two stages.
MOST_RATIO = 10.0


class MadeToOrder:
    """Banded belts, which no metric stock pulley takes, are tried `beside_stock`; others only `instead_of_stock`."""

    def __init__(self, family: VFamily) -> None:
        self._family, types = family, family.belt_types
        self._always: Bools = types.made_to_order & types.always_tried

    def beside_stock(self, batch: PowerBatch, drives: Ints) -> PowerCandidates:
        return self._pairs(batch, drives, self._always)

    def instead_of_stock(self, batch: PowerBatch, drives: Ints) -> PowerCandidates:
        return self._pairs(batch, drives, self._family.belt_types.made_to_order & ~self._always)

    def _pairs(self, batch: PowerBatch, drives: Ints, types: Bools) -> PowerCandidates:
        specs, small = batch.specs, self._family.preferred_mm
        owner, spec = spread(batch.first_spec[drives], batch.stop_spec[drives])
        drive, belt_type = drives[owner], specs.belt_type[spec]
        open_ends = (~given(specs.driver[spec])).astype(np.intp) + ~given(specs.driven[spec])
        tried = types[belt_type] & (np.abs(np.log(batch.wanted_gain[drive])) <= np.log(MOST_RATIO) + 1e-9)
        first = small.first[belt_type]
        count = np.where(open_ends == 2, small.last[belt_type] + 1 - first, open_ends) * tried
        which, row = spread(first, first + count)
        drive, spec, free = drive[which], spec[which], open_ends[which] == 2

        least, most = ((rpm / batch.duty.driver_rpm)[drive] for rpm in batch.stated.driven_range_rpm)
        gain, offset_mm = np.clip(batch.wanted_gain[drive], least, most), self._family.pitch_offset_mm[belt_type[which]]
        driver = np.where(free & (gain <= 1), small.start[row], specs.driver[spec])
        driven = np.where(free & (gain > 1), small.start[row], specs.driven[spec])
        driver, driven = (
            otherwise(driver, _mate_mm(driven, offset_mm, gain, least, most)),
            otherwise(driven, _mate_mm(driver, offset_mm, 1 / gain, 1 / most, 1 / least)),
        )
        real = np.flatnonzero(np.minimum(driver, driven) > offset_mm)
        return PowerCandidates(batch, drive[real], spec[real], driver[real], driven[real])


def _mate_mm(size_mm: Floats, offset_mm: Floats, ratio: Floats, least: Floats, most: Floats) -> Floats:
    """The size whose pitch diameter is `ratio` times this one's, within `least` to `most` times."""
    exact_mm, least_mm, most_mm = ((size_mm - offset_mm) * each + offset_mm for each in (ratio, least, most))
    stepped_mm = np.rint(exact_mm / STEP_MM) * STEP_MM
    whole_mm = np.clip(np.rint(exact_mm), np.ceil(least_mm), np.floor(most_mm))
    return np.where(
        ratio == 1, size_mm, np.where((stepped_mm >= least_mm) & (stepped_mm <= most_mm), stepped_mm, whole_mm)
    )
