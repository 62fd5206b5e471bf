"""The sentence that says why a drive's first design beat the next. It is read from the columns that ranked them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from belt_contracts.columnar.block import PENALTY, SCORE, SIZE, Block, Ints
from belt_contracts.seriousness import UNPRICED, WARNINGS, points

_FIGURES = ("driver.diameter_mm", "driven.diameter_mm", "belt.count", "running_shaft_load_n")


class Standing(Struct, gc=False):
    """Of one design. `change` is how much of an installed drive it replaces, and `points` those of its warnings.

    A figure that the design lacks is NaN.
    """

    change: float
    points: float
    score: float
    size_mm3: float
    driver_mm: float
    driven_mm: float
    pieces: float
    running_load_n: float
    belt: str
    warnings: tuple[str, ...]

    @property
    def name(self) -> str:
        belts = f"{_whole(self.pieces)} × {self.belt}" if self.pieces > 1 else self.belt
        return f"{belts} on {_whole(self.driver_mm)}/{_whole(self.driven_mm)} mm pulleys"


@lru_cache(maxsize=4096)
def _whole(figure: float) -> str:
    """Formatting is slow, and stock sizes repeat."""
    return f"{figure:.0f}"


def standings(located: Iterable[tuple[Ints, Block, Ints]], count: int, per_change: int) -> Iterator[Standing]:
    """Of `count` designs, given as their places, their block and their rows in it. A table asks this of every drive."""
    figures, belts, warnings = (
        np.full((4 + len(_FIGURES), count), np.nan),
        np.empty(count, object),
        np.empty(count, object),
    )
    for places, block, rows in located:
        fields = block.header.fields
        code, known = fields["belt.code"], {at: fields[path] for at, path in enumerate(_FIGURES, 4) if path in fields}
        codes, penalty, *others = block.cut([code, PENALTY, SCORE, SIZE, *known.values()], rows)
        figures[np.ix_(np.array([*range(4), *known]), places)] = *np.divmod(penalty, per_change), *others
        belts[places] = np.array(block.header.labels[code], object)[codes.astype(np.intp)]
        warnings[places] = _warnings(block, rows)
    return map(Standing, *figures.tolist(), belts.tolist(), warnings.tolist())


def _warnings(block: Block, rows: Ints) -> NDArray[np.object_]:
    messages = [message for message in block.header.messages if message.kind == "warning"]
    codes = np.empty(len(rows), object)
    codes.fill(tuple(message.code for message in messages if message.when is None))
    if some := [(message.when, message.code) for message in messages if message.when is not None]:
        which, carriers = (block.cut([when for when, _ in some], rows) == 1).nonzero()
        for place, row in zip(which.tolist(), carriers.tolist(), strict=True):
            codes[row] += (some[place][1],)
    return codes


def why_first(first: Standing, second: Standing, objective: str) -> str:
    if first.change < second.change:
        reason = "changes more of the installed drive"
    elif first.points < second.points:
        reason = _by_warnings(first, second)
    else:
        reason = _by_objective(first, second, objective)
    return f"It ranks ahead of {second.name}, which {reason}."


def _by_warnings(first: Standing, second: Standing) -> str:
    fault, decides = _worst_extra(first.warnings, second.warnings)
    own_n, other_n = first.running_load_n, second.running_load_n
    if not decides and "motor_load" in first.warnings and "motor_load" in second.warnings and own_n < other_n:
        return f"overloads the motor's bearings further, with {other_n:.0f} N against {own_n:.0f} N"
    return fault


@lru_cache(maxsize=1024)
def _worst_extra(own: tuple[str, ...], others: tuple[str, ...]) -> tuple[str, bool]:
    """What only the other is warned of, and whether that outweighs what it is spared: else a degree decided."""
    extra, spared = Counter(others) - Counter(own), Counter(own) - Counter(others)
    if not extra:
        return "has the same warnings in a higher degree", False
    code = max(extra, key=points)
    fault = f"{WARNINGS[code].fault} (`{code}`)" if code in WARNINGS else f"has the warning `{code}`"
    return fault, sum(map(points, extra.elements())) > sum(map(points, spared.elements()))


def _by_objective(first: Standing, second: Standing, objective: str) -> str:
    own, other = first.score, second.score
    if "not_rated" in first.warnings:
        return "is no nearer to the ratio and the center distance that are wanted"
    if own < other and objective == "shaft_load":
        return f"loads the shafts with {other:.0f} N against {own:.0f} N"
    if own < other and objective == "speed":
        return f"misses the speed by {other:.2f} % against {own:.2f} %"
    if own < other and objective == "cost":
        return "has a part with no price" if other >= UNPRICED else f"costs {other:.2f} against {own:.2f}"
    more_pct = 100 * (second.size_mm3 / first.size_mm3 - 1) if first.size_mm3 else 0
    if more_pct >= 0.5:
        return f"takes {more_pct:.0f} % more room (pulley diameter² × belt width)"
    return "is about as good: the closer speed, or the catalogue's order, decides"
