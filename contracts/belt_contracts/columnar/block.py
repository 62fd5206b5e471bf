"""A block: many designs, or many problems, of one shape, held as one matrix."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]

DesignRole = Literal["new", "installed", "replacement"]
# What a problem means for its drive:
#   no_design    this family found nothing that passes
#   elsewhere    the parts named are not this family's; invalid if no family knows them
#   ruled_out    the path is impossible in this family's pitches; invalid if no family does better
#   invalid      the drive is impossible
#   error        our fault
#   not_checked  the installed drive could not be checked
#   remedy       no family found anything, and this change would give a design
ProblemRole = Literal["no_design", "elsewhere", "ruled_out", "invalid", "error", "not_checked", "remedy"]
DESIGN_ROLES = ("new", "installed", "replacement")

# Every design block starts with these columns, which rank a design among those of other families.
# The penalty is the summed points of its warnings.
FAILED, PENALTY, SCORE, SIZE = range(4)
_CELLS_IN_CACHE = 24_000


class Text(Struct, frozen=True, array_like=True):
    """A `str.format` template, and the column behind each of its names."""

    template: str
    args: dict[str, int] = {}


class MessageSpec(Struct, frozen=True, array_like=True):
    """A note or a problem, for the rows where column `when` is 1 (all rows if None)."""

    kind: str
    code: str
    text: Text
    when: int | None = None
    field: str | None = None


class StepSpec(Struct, frozen=True, array_like=True):
    """A line of the working, left out of rows whose value is unknown."""

    symbol: str
    label: str
    unit: str
    formula: str
    source: str
    value: int


class CheckSpec(Struct, frozen=True, array_like=True):
    """A check. Column `passed` holds 1 or 0, or NaN where the check does not apply."""

    name: str
    label: str
    unit: str
    bound: Literal["max", "min"]
    passed: int
    value: int | None
    limit: int | None


class Header(Struct, frozen=True):
    """What a block's columns mean. It is stored with them, so that a result opens without the engine that made it."""

    family: str
    role: DesignRole | ProblemRole
    decimals: list[int]
    # A text column holds places in its list of labels.
    labels: dict[int, list[str]] = {}
    # Dotted path in `Design` -> column.
    fields: dict[str, int] = {}
    # Fields whose labels are JSON documents.
    documents: list[str] = []
    messages: list[MessageSpec] = []
    steps: list[StepSpec] = []
    checks: list[CheckSpec] = []
    # From the user's own table, by order code: of a piece, or of a metre of open belt.
    prices: dict[str, float] = {}
    # What the score measures. Results that were stored without it do not say why a design ranks first.
    objective: str = ""


@dataclass
class Block:
    """`values[column, row]`, with NaN for what is unknown. A drive's rows are in the order of their rank."""

    header: Header
    drive: Ints
    values: Floats

    def __len__(self) -> int:
        return len(self.drive)

    @property
    def holds_designs(self) -> bool:
        return self.header.role in DESIGN_ROLES

    @property
    def ranking(self) -> Floats:
        """The columns FAILED to SIZE of a design block."""
        return self.values[: SIZE + 1]

    def take(self, rows: Ints | Bools) -> "Block":
        places = np.flatnonzero(rows) if rows.dtype == bool else rows
        return Block(self.header, self.drive[places], self.values.take(places, axis=1))

    def cut(self, columns: Sequence[int], rows: Ints) -> Floats:
        """These columns' values in these rows."""
        return self.values[np.ix_(np.asarray(columns, np.intp), rows)]

    def cells(self, column: int) -> list[Any]:
        """A column as Python values: floats or texts, and None for what is unknown."""
        values: list[float] = self.values[column].tolist()
        if (labels := self.header.labels.get(column)) is not None:
            return [labels[int(value)] if value == value else None for value in values]
        return [value if value == value else None for value in values]

    def carries(self, code: str) -> Bools:
        """For each row: has it a note of this code?"""
        found = np.zeros(len(self), dtype=bool)
        for message in self.header.messages:
            if message.code == code:
                found |= True if message.when is None else self.values[message.when] == 1
        return found

    def render(self, message: MessageSpec) -> tuple[list[int], list[str]]:
        """The rows that carry a message, and its text for each."""
        rows = np.arange(len(self)) if message.when is None else np.flatnonzero(self.values[message.when] == 1)
        template, args = message.text.template, message.text.args
        if not args:
            return rows.tolist(), [template] * len(rows)
        labels = [self.header.labels.get(column) for column in args.values()]
        row_values = list(zip(*(self.values[column, rows].tolist() for column in args.values()), strict=True))
        texts = {
            values: template.format_map(
                {
                    name: value if known is None else known[int(value)]
                    for name, value, known in zip(args, values, labels, strict=True)
                }
            )
            for values in set(row_values)
        }
        return rows.tolist(), [texts[values] for values in row_values]


def columns_in_cache(columns: int, rows: int) -> Iterator[slice]:
    """A matrix in parts, so that several passes over each find it in the processor's cache."""
    at_once = _CELLS_IN_CACHE // (rows + 1) + 1
    return (slice(start, start + at_once) for start in range(0, columns, at_once))


def renumber(blocks: Iterable[Block], places: Ints | list[int]) -> list[Block]:
    """Give drive `i` the number `places[i]`, and drop it where that is negative."""
    lookup = np.asarray(places, dtype=np.intp)
    moved = (Block(block.header, lookup[block.drive], block.values) for block in blocks)
    kept = (block if (block.drive >= 0).all() else block.take(block.drive >= 0) for block in moved)
    return [block for block in kept if len(block)]
