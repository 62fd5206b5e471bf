"""The one search for drives between two shafts. A family plugs in as a `Family` and a `PowerCalculation`."""

from belt_sizing.kinds.power.batch import IDLER_POSITIONS, PowerBatch
from belt_sizing.kinds.power.calculation import Foresight, PowerCalculation, Reach
from belt_sizing.kinds.power.candidates import End, PowerCandidates
from belt_sizing.kinds.power.sizer import PowerSizer

__all__ = [
    "IDLER_POSITIONS",
    "End",
    "Foresight",
    "PowerBatch",
    "PowerCalculation",
    "PowerCandidates",
    "PowerSizer",
    "Reach",
]
