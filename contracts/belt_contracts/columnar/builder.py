"""Fills a block, column by column."""

from collections.abc import Sequence
from functools import cache
from typing import Any, Literal, NamedTuple

import msgspec
import numpy as np
from numpy.typing import NDArray

from belt_contracts.columnar.block import (
    FAILED,
    PENALTY,
    Block,
    Bools,
    CheckSpec,
    DesignRole,
    Header,
    Ints,
    MessageSpec,
    ProblemRole,
    StepSpec,
    Text,
    columns_in_cache,
)
from belt_contracts.designs import NoteKind
from belt_contracts.seriousness import points


class Labelled(NamedTuple):
    """A text for each row, as its place in `labels`; a negative place is no text."""

    labels: Sequence[str]
    places: Ints


Numbers = NDArray[Any] | float
# One value serves for all rows.
Column = Numbers | Labelled | str

# Figures are rounded once, here, so that every format and every route shows the same ones.
_DECIMALS = {"mm": 3, "n": 1, "kw": 4, "rpm": 2, "hz": 2, "deg": 2, "pct": 2, "db": 0, "ms": 2}
_DEFAULT_DECIMALS = 4


@cache
def _decimals_of(name: str) -> int:
    """By the unit, or by the unit that ends a field's name."""
    unit = name.lower().replace("°", "deg").replace("%", "pct").rpartition("_")[2]
    return _DECIMALS.get(unit, _DEFAULT_DECIMALS)


class _Columns:
    def __init__(self, drive: Ints | Sequence[int]) -> None:
        self.drive = np.asarray(drive, dtype=np.intp)
        self.values: list[Numbers] = []
        self.decimals: list[int] = []
        self.labels: dict[int, list[str]] = {}
        self._seen: dict[tuple[int, int], int] = {}

    def add(self, column: Column, decimals: int = _DEFAULT_DECIMALS) -> int:
        place = len(self.values)
        if isinstance(column, str):
            self.labels[place], column, decimals = [column], 0.0, 0
        elif isinstance(column, Labelled):
            self.labels[place], column = _used_labels(column)
            decimals = 0
        elif isinstance(column, np.ndarray):
            decimals = decimals if column.dtype.kind == "f" else 0
            # An array that a field, a check and a step all show is stored once.
            if (earlier := self._seen.setdefault((id(column), decimals), place)) != place:
                return earlier
        self.values.append(column)
        self.decimals.append(decimals)
        return place

    def text(self, template: str, args: dict[str, Column]) -> Text:
        return Text(template, {name: self.add(column) for name, column in args.items()})

    def matrix(self) -> NDArray[np.float64]:
        matrix = np.empty((len(self.values), len(self.drive)))
        scales = 10.0 ** np.array(self.decimals)[:, None]
        for columns in columns_in_cache(*matrix.shape):
            part, scale = matrix[columns], scales[columns]
            for place, column in enumerate(self.values[columns]):
                part[place] = column
            part *= scale
            np.rint(part, out=part)
            # Too large to store, infinity included, is unknown. Adding zero turns -0.0 into 0.0, as storing does.
            part[np.abs(part) > 2.0**62] = np.nan
            part /= scale
            part += 0.0
        return matrix


def _used_labels(column: Labelled) -> tuple[list[str], Numbers]:
    if len(column.places) == 1:
        place = int(column.places[0])
        return ([column.labels[place]], 0.0) if place >= 0 else ([], np.nan)
    used = np.zeros(len(column.labels) + 1, dtype=bool)
    used[column.places] = True
    places = np.cumsum(used) - 1.0
    places[-1] = np.nan
    return [column.labels[place] for place in np.flatnonzero(used[:-1]).tolist()], places[column.places]


class BlockBuilder:
    """Designs, one a row, for the drives numbered in `drive`; a drive's rows go best first.

    `score` is the objective's value and `size` the compactness (Σ diameter² × width, mm³), which breaks ties.
    Arrays are kept until `build`, not copied.
    """

    def __init__(
        self, family: str, drive: Ints | Sequence[int], score: Numbers, size: Numbers, role: DesignRole = "new"
    ) -> None:
        self._columns = _Columns(drive)
        for column, decimals in ((0.0, 0), (0.0, 0), (score, 4), (size, 0)):
            # Copies, so that a score that is the size still gets a column of its own.
            self._columns.add(np.array(column, dtype=float), decimals)
        self._header = Header(family, role, self._columns.decimals, self._columns.labels)
        self._penalty = np.zeros(len(self._columns.drive))

    def field(self, path: str, column: Column) -> None:
        """Set a field of `Design` by its dotted path, such as `belt.code`."""
        self._header.fields[path] = self._columns.add(column, _decimals_of(path))

    def fields(self, prefix: str = "", /, **columns: Column) -> None:
        for name, column in columns.items():
            self.field(f"{prefix}.{name}" if prefix else name, column)

    def document(self, path: str, values: Sequence[object], by_row: Ints | None = None) -> None:
        """Set a field that holds a list or a whole struct: one value a row, unless `by_row` picks among them."""
        places: dict[str, int] = {}
        rows = [places.setdefault(msgspec.json.encode(value).decode(), len(places)) for value in values]
        self.field(path, Labelled(list(places), np.array(rows, dtype=np.intp)[... if by_row is None else by_row]))
        self._header.documents.append(path)

    def step(
        self, symbol: str, label: str, value: Numbers, unit: str = "", formula: str = "", source: str = ""
    ) -> None:
        """Add a line of the working. `formula` uses the symbols of earlier lines."""
        column = self._columns.add(value, _decimals_of(unit))
        self._header.steps.append(StepSpec(symbol, label, unit, formula, source, column))

    def check(
        self,
        name: str,
        label: str,
        passed: Bools | bool,
        value: Numbers | None = None,
        limit: Numbers | None = None,
        unit: str = "",
        bound: Literal["max", "min"] = "max",
        applies: Bools | bool = True,
    ) -> None:
        if not (count := np.count_nonzero(applies)):
            return
        add, decimals = self._columns.add, _decimals_of(unit)
        outcome = add(passed if count == len(self._penalty) else np.where(applies, passed, np.nan), 0)
        figures = [None if figure is None else add(figure, decimals) for figure in (value, limit)]
        self._header.checks.append(CheckSpec(name, label, unit, bound, outcome, figures[0], figures[1]))

    def note(
        self,
        kind: NoteKind,
        code: str,
        template: str,
        when: Bools | bool = True,
        weight: Numbers = 1,
        /,
        **args: Column,
    ) -> None:
        """Add a note where `when` holds. With `args`, `template` is for `str.format`; users' text goes in `args`.

        A warning adds its points, `weight` times, to the penalty that ranks a design.
        """
        if np.count_nonzero(when):
            if kind == "warning":
                self._penalty += np.where(when, np.rint(weight * points(code)), 0)
            column = self._columns.add(when) if isinstance(when, np.ndarray) else None
            self._header.messages.append(MessageSpec(kind, code, self._columns.text(template, args), column))

    def rank_behind(self, points: int) -> None:
        self._penalty += points

    def build(self) -> Block:
        matrix = self._columns.matrix()
        matrix[FAILED] = (matrix[[check.passed for check in self._header.checks]] == 0).any(axis=0)
        matrix[PENALTY] = self._penalty
        # The warnings come first, the most serious at their head.
        self._header.messages.sort(key=lambda note: -points(note.code) if note.kind == "warning" else 0)
        return Block(self._header, self._columns.drive, matrix)


def problem_block(
    family: str,
    role: ProblemRole,
    drive: Ints | Sequence[int],
    code: str,
    template: str,
    field: str | None = None,
    /,
    **args: Column,
) -> Block:
    """The same problem for each of some drives. With `args`, `template` is for `str.format`."""
    columns = _Columns(drive)
    message = MessageSpec(role, code, columns.text(template, args), None, field)
    return Block(
        Header(family, role, columns.decimals, columns.labels, messages=[message]), columns.drive, columns.matrix()
    )
