"""The quick way through delimited text: polars reads it, if no line leaves room for doubt."""

from collections.abc import Iterator

import numpy as np
import polars as pl

from belt_contracts.reading import ReadLimits
from belt_intake.formats.encoding import SLICE_BYTES
from belt_intake.grid import Ints, append_rows, empty_as_null

_QUOTE, _LINE_FEED = b'"\n'


def regular_cells(data: bytes, delimiter: str, limits: ReadLimits) -> tuple[list[pl.Series], Ints] | None:
    """The columns, and each row's number of cells. Blank rows are kept.

    None if a record takes several lines, a quote stands inside a cell, or a limit is passed.
    """
    has_lone_returns = b"\r" in data and data.count(b"\r") != data.count(b"\r\n")
    if has_lone_returns or b"\x00" in data or not delimiter.isascii():
        return None
    columns: list[pl.Series] = []
    lengths: list[Ints] = []
    height = 0
    for part in _slices(data):
        if len(part) > 2 * SLICE_BYTES:
            return None
        if (counts := _cell_counts(part, delimiter)) is None:
            return None
        lengths.append(counts)
        width = int(counts.max())
        if width > limits.max_columns or (height + len(counts)) * max(width, len(columns)) > limits.max_cells:
            return None
        names = delimiter.join(f"c{index}" for index in range(width))
        frame = pl.read_csv(names.encode() + b"\n" + part, separator=delimiter, infer_schema=False)
        if frame.height != len(counts):
            return None
        has_empty_quotes = b'"' in part and b'""' in part
        append_rows(columns, height, [empty_as_null(column) if has_empty_quotes else column for column in frame])
        height += frame.height
    return (columns, np.concatenate(lengths)) if lengths else None


def _cell_counts(lines: bytes, delimiter: str) -> Ints | None:
    """For each line; None unless each quote opens a cell, closes it in the same line, or is doubled within it."""
    letters, mark = np.frombuffer(lines, np.uint8), ord(delimiter)
    quotes, marks, ends = (np.flatnonzero(letters == letter) for letter in (_QUOTE, mark, _LINE_FEED))
    if (quotes.searchsorted(ends) % 2).any():
        return None
    opening, closing = quotes[::2], quotes[1::2]
    # Before the first line, the index wraps round to the last line feed.
    if not np.isin(letters[np.concatenate([opening - 1, closing + 1])], (_QUOTE, mark, _LINE_FEED)).all():
        return None
    quoted_marks = np.cumsum(np.append(0, marks.searchsorted(closing) - marks.searchsorted(opening)))
    counts: Ints = np.diff(marks.searchsorted(ends) - quoted_marks[opening.searchsorted(ends)], prepend=0) + 1
    return counts


def _slices(data: bytes) -> Iterator[bytes]:
    """Whole lines, each ending in a line feed alone. Every return stands before one."""
    start = 0
    while start < len(data):
        stop = data.find(b"\n", start + SLICE_BYTES) + 1 or len(data)
        yield data[start:stop].replace(b"\r", b"").removesuffix(b"\n") + b"\n"
        start = stop
