"""A column on its way from cells to values, and what is remarked on the way."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from belt_contracts import Problem
from belt_intake.grid import Bools, Grid, where
from belt_intake.headers.header_row import Header
from belt_intake.headers.vocabulary import Rank
from belt_intake.outcome import quoted
from belt_intake.units import Unit

# Floats with NaN for an empty cell, or objects with None.
Values = NDArray[Any]
# The same for every row, or worded for the row at a place.
Cause = str | Callable[[int], str]
# fault: the row is not sized. unread: it is sized without the cell, with a warning, if it can do without.
Weight = Literal["fault", "unread", "warning"]

_EMPTY = r"(?i)^(?:-{1,3}|[–—/?]|n[./]?[ad]\.?|k\.a\.|null|none|tbd|unknown|nessun[oa]|keine|aucune?|ningun[oa])$"
FIGURES = r"^-?[0-9]{1,15}(?:[.,][0-9]+)?$"
_DIGIT = re.compile(r"\d")
_SAMPLE_CELLS = 500
_NEEDED = ("power_kw", "torque_nm", "driver_rpm", "driven_rpm")
LEFT_OUT = " The cell was left out."
_PADDING = " \t\r\n\x00\x1a\xa0\u2007\u2009\u202f\u3000\u200b\ufeff"
# Apart, each is looked for at one end only.
_UNTIDY_START, _UNTIDY_END = f"^[{_PADDING}'=]", f"[{_PADDING}]$"
# A Mac may write an accent as a letter of its own.
_ACCENT = "[\u0300-\u036f]"


@dataclass(eq=False)
class Column:
    """`path` is None while the column is not used. `unit` is that of the cells that name none."""

    index: int
    header: Header
    grid: Grid
    path: str | None = None
    unit: Unit | None = None
    rank: Rank = Rank.WEAK
    notes: list[str] = field(default_factory=list)
    # What the header's words stand for.
    ideas: frozenset[str] = frozenset()
    # It names machines, and serves as the tag if no other column does.
    is_also_tag: bool = False
    # The user has asked that it be left alone.
    is_ignored: bool = False
    # Its cells together with those of another column for the same field.
    joined: pl.Series | None = None
    # It holds the belt of another drive in the same row, which is only counted; and the column of its count.
    is_further_belt: bool = False
    counted_by: "Column | None" = None
    # It holds the driven machine's power, which is only held against the motor's.
    is_machines_power: bool = False

    @property
    def basis(self) -> str | None:
        """Which of a pulley's diameters the header says it is."""
        return next((basis for basis in ("datum", "outside") if basis in self.ideas), None)

    @property
    def cells(self) -> pl.Series:
        return self.grid.columns[self.index] if self.joined is None else self.joined

    @property
    def label(self) -> str:
        return quoted(self.header.name.strip())

    def trimmed(self) -> pl.Series:
        """Without padding, or the guards that keep a spreadsheet from changing a text: '=A1, ="007"."""
        if not _holds_any(self.cells, _UNTIDY_START, _UNTIDY_END):
            return self.cells
        bare = self.cells.str.strip_chars(_PADDING).str.replace(r"^'([=+\-@])", "$1")
        return bare.str.replace(r'^="([^"]*)"$', "$1").replace("", None)

    @cached_property
    def figures(self) -> Bools:
        """The cells that are a plain number."""
        return where(self.cells.str.contains(FIGURES))

    @property
    def is_all_figures(self) -> bool:
        return int(np.count_nonzero(self.figures)) == len(self.cells) - self.cells.null_count()

    @cached_property
    def texts(self) -> pl.Series:
        """Trimmed, and null for "n/a" and its like."""
        if self.is_all_figures or not _holds_any(self.cells.unique(), _UNTIDY_START, _UNTIDY_END, _ACCENT, _EMPTY):
            return self.cells
        trimmed = self.trimmed()
        if _holds_any(trimmed, _ACCENT):
            trimmed = trimmed.str.normalize("NFC")
        empty = trimmed.str.contains(_EMPTY).arg_true()
        return trimmed.clone().scatter(empty, None) if len(empty) else trimmed

    @cached_property
    def phrases(self) -> list[str]:
        """The different texts that have no digit."""
        return [text for text in self.texts.drop_nulls().unique() if not _DIGIT.search(text)]

    def given(self) -> Bools:
        return self.texts.is_not_null().to_numpy()

    def share(self, holds: Callable[[str], object]) -> float:
        """Of the first cells that are not empty."""
        sample = self.texts.drop_nulls().head(_SAMPLE_CELLS).str.head(200).value_counts(name="\0").rows()
        return float(sum(count for text, count in sample if holds(text)) / max(sum(count for _, count in sample), 1))

    def take(self, rows: Bools) -> pl.Series:
        """Empties the cells in these rows, and gives them as a column of their own."""
        taken = self.texts.clone().scatter(np.flatnonzero(~rows), None)
        self.texts = self.texts.clone().scatter(np.flatnonzero(rows), None)
        return taken

    def pass_through(self, why: str) -> None:
        self.path, self.unit = None, None
        self.notes.append(why)


def _holds_any(cells: pl.Series, *patterns: str) -> bool:
    return any(cells.str.contains(pattern).any() for pattern in patterns)


class RowRemark(NamedTuple):
    """With a column, `cause` goes on from 'Cell C7 ("Motor kW") holds "abc"'."""

    rows: Bools
    code: str
    cause: Cause
    field: str | None = None
    column: Column | None = None
    weight: Weight = "fault"

    def problem(self, place: int, cell: str | None) -> Problem:
        cause = self.cause if isinstance(self.cause, str) else self.cause(place)
        if self.column is None:
            return Problem(self.code, cause, self.field)
        name = self.column.grid.cell_name(self.column.index, place)
        return Problem(self.code, f"{name} ({self.column.label}) holds {quoted(cell or '')}{cause}", self.field)


@dataclass
class Remarks:
    """What the reading has to say about rows, and about the file."""

    on_rows: list[RowRemark] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    # Rows of headers, totals or notes, of which nothing more need be said.
    not_drives: Bools | None = None

    def reject(self, column: Column, rows: Bools, code: str, cause: str) -> None:
        self.add(RowRemark(rows, code, cause, column.path, column))

    def leave_out(self, column: Column, rows: Bools, code: str, cause: Cause) -> None:
        """For cells that cannot be read. Without its kind or a fixed part, a row would ask another question."""
        is_vital = column.path in ("kind", "families") or (column.path or "").startswith("fixed.")
        self.add(RowRemark(rows, code, cause, column.path, column, "fault" if is_vital else "unread"))

    def doubt(self, column: Column, rows: Bools, code: str, cause: Cause) -> None:
        self.add(RowRemark(rows, code, cause, column.path, column, "warning"))

    def warn(self, code: str, message: str, path: str | None, rows: Bools | None = None) -> None:
        """On the reading, and on `rows` too where the result may be wrong for it."""
        self.warnings.append(Problem(code, message, path))
        if rows is not None:
            self.add(RowRemark(rows, code, message, path, weight="warning"))

    def add(self, remark: RowRemark) -> None:
        rows = remark.rows if self.not_drives is None else remark.rows & ~self.not_drives
        if rows.any():
            self.on_rows.append(remark._replace(rows=rows))

    def faulty(self, path: str) -> Bools:
        """The rows whose cell for this field could not be used."""
        rows = [each.rows for each in self.on_rows if each.field == path and each.weight != "warning"]
        return np.asarray(np.any(rows, axis=0))

    def summed_up(self, grid: Grid) -> list[Problem]:
        """The file's warnings, and one for each kind of warning on rows, so that all are seen before sizing."""
        said, summed = {warning.message for warning in self.warnings}, []
        for each in self.on_rows:
            is_seen_otherwise = each.weight == "fault" or (each.weight == "unread" and each.field in _NEEDED)
            if is_seen_otherwise or each.cause in said:
                continue
            place, others = int(each.rows.argmax()), int(each.rows.sum()) - 1
            message = each.problem(place, each.column.cells[place] if each.column else None).message
            start = "" if each.column else f"Row {grid.rows[place]}: "
            end = f" Likewise in {others:,} more row{'s' * (others > 1)}." if others else ""
            summed.append(Problem(each.code, start + message + LEFT_OUT * (each.weight == "unread") + end, each.field))
        return [*self.warnings, *summed]


def filled_in(values: dict[str, Values], path: str, rows: int, dtype: type = float) -> Values:
    """A field's values, which are added, all empty, if the list has none."""
    if path not in values:
        values[path] = np.full(rows, None if dtype is object else np.nan, dtype=dtype)
    return values[path]


def given(values: Values) -> Bools:
    is_given: Bools = np.not_equal(values, np.array(None)) if values.dtype == object else ~np.isnan(values)
    return is_given


def by_distinct(texts: pl.Series) -> tuple[list[str], NDArray[np.intp]]:
    """The different texts, and each cell's place among them; an empty cell has the place after the last."""
    distinct = texts.drop_nulls().unique().sort()
    places = texts.cast(pl.Enum(distinct)).to_physical().cast(pl.Int64).fill_null(len(distinct))
    return distinct.to_list(), places.to_numpy().astype(np.intp)


def each_distinct(texts: pl.Series, read: Callable[[str], object]) -> Values:
    """What `read` makes of each cell, asked once for each different text."""
    distinct, places = by_distinct(texts)
    return np.fromiter((*map(read, distinct), None), dtype=object, count=len(distinct) + 1)[places]
