"""CSV and TSV."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice, zip_longest

import numpy as np
import polars as pl

from belt_contracts.reading import Reading, ReadLimits, ReadOptions
from belt_intake.formats.encoding import Text
from belt_intake.formats.regular_text import regular_cells
from belt_intake.grid import HEAD_ROWS, Grid, append_rows, empty_as_null
from belt_intake.headers.header_row import header_score
from belt_intake.headers.vocabulary import Vocabulary
from belt_intake.outcome import RefusedFile, check_extent, refusal, text_too_long, too_many_drives

_DELIMITERS = ",;\t|"
_SEP_LINE = re.compile(rb'"?sep=([^\r\n\w"])"?[ \t,;]*(?:\r\n|\r|\n)', re.IGNORECASE)
_SAMPLE_BYTES = 2**16
_SLICE_ROWS = 4000
_LONGEST_LINE = 2**20
# A spreadsheet may write out all its rows, blank or not.
_SHEET_ROWS = 2**20
# Follows the last line. If it is not a record of its own, a quote was left open.
_END = "\x00end\x00"


def delimited_grid(text: Text, options: ReadOptions, vocabulary: Vocabulary, limits: ReadLimits) -> Grid:
    data = text.utf8
    if declared := _SEP_LINE.match(data):
        # A spreadsheet does not show this line, so it has no row number.
        data, delimiter = data[declared.end() :], declared[1].decode("latin-1")
    else:
        delimiter = _delimiter(data[:_SAMPLE_BYTES].decode("utf-8", "ignore"), options, vocabulary)
    line_feeds = data.count(b"\n")
    _check_cells(data, line_feeds, delimiter, limits)
    if max(line_feeds, data.count(b"\r") if b"\r" in data else 0) > limits.max_drives + HEAD_ROWS:
        _check_count(data, delimiter, limits)

    reading = Reading(format="csv", encoding=text.encoding, delimiter=delimiter, warnings=text.warnings)
    if regular := regular_cells(data, delimiter, limits):
        columns, lengths = regular
        return Grid(reading, columns, np.arange(1, len(lengths) + 1), lengths=lengths)
    return _irregular_grid(data, delimiter, reading, limits)


def _check_cells(data: bytes, line_feeds: int, delimiter: str, limits: ReadLimits) -> None:
    """From the bytes alone: a list that is too large takes far longer to read than to refuse."""
    check_extent(data.count(delimiter.encode()), 1, limits)
    head = csv.reader(io.StringIO(data[:_SAMPLE_BYTES].decode("utf-8", "ignore"), newline=""), delimiter=delimiter)
    width = min(max(map(len, islice(head, HEAD_ROWS)), default=0), limits.max_columns)
    if width * (line_feeds + 1) > limits.max_cells:
        # Only lines that hold something count, and a line break within quotes starts no row.
        rows = quotes = 0
        for found in re.finditer(rb"[^\r\n" + re.escape(delimiter.encode()) + rb"][^\n]*", data):
            line = found[0]
            rows += quotes % 2 == 0 and bool(line.strip(b'\r\n"' + delimiter.encode()))
            quotes += line.count(b'"')
            check_extent(rows, width, limits)


def _irregular_grid(data: bytes, delimiter: str, reading: Reading, limits: ReadLimits) -> Grid:
    columns: list[pl.Series] = []
    rows: list[int] = []
    lengths: list[int] = []
    for first_row, part in _slices(data, delimiter, limits):
        numbered = [(row, record) for row, record in enumerate(part, first_row) if any(record)]
        records = [record for _, record in numbered]
        lengths += map(len, records)
        check_extent(len(lengths), max([len(columns), *map(len, records)]), limits)
        append_rows(columns, len(rows), [pl.Series(cells, dtype=pl.String) for cells in zip_longest(*records)])
        rows += (row for row, _ in numbered)
    columns = [empty_as_null(column).rechunk() for column in columns]
    grid = Grid(reading, columns, np.array(rows, dtype=np.int64), lengths=np.array(lengths, dtype=np.int64))
    if b'"' in data:
        _check_quotes(grid, delimiter)
    return grid


def _delimiter(sample: str, options: ReadOptions, vocabulary: Vocabulary) -> str:
    """The one under which a row reads best as a header, or else gives the most cells."""

    def merit(delimiter: str) -> tuple[float, int]:
        records = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
        head = [record for record in islice(filter(any, records), HEAD_ROWS) if len(record) > 1]
        return max((header_score(record, options, vocabulary) for record in head), default=0), sum(map(len, head))

    return max((delimiter for delimiter in _DELIMITERS if delimiter in sample), key=merit, default=",")


def _lines(data: bytes, limits: ReadLimits) -> Iterator[str]:
    stream = io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")
    while line := stream.readline(_LONGEST_LINE):
        if len(line) == _LONGEST_LINE:
            raise text_too_long("A line", limits)
        yield line


def _slices(data: bytes, delimiter: str, limits: ReadLimits) -> Iterator[tuple[int, list[list[str]]]]:
    """Records, some thousands at a time, with the row number of the first."""
    # Spaces are the user's, unless they stand between a delimiter and an opening quote.
    spaced_quotes = re.search(re.escape(delimiter).encode() + rb' +"[^"\r\n]+"', data[:_SAMPLE_BYTES]) is not None
    reader = csv.reader(chain(_lines(data, limits), [_END]), delimiter=delimiter, skipinitialspace=spaced_quotes)
    row = 1
    while True:
        part: list[list[str]] = []
        try:
            for record in islice(reader, _SLICE_ROWS):
                if len(record) > limits.max_columns:
                    record = _trimmed(record, limits)
                part.append(record)
        except csv.Error:
            raise text_too_long(f"Row {row + len(part)}, which may have a quote left open,", limits) from None
        if part[-1] == [_END]:
            yield row, part[:-1]
            return
        if part[-1] and part[-1][-1].endswith(_END):
            raise _open_quote(f"Row {row + len(part) - 1}")
        yield row, part
        row += len(part)
        if row > max(_SHEET_ROWS, 2 * limits.max_drives):
            raise refusal("too_large", "too_many_rows", f"The file has more than {row - 1:,} rows, blank or not.")


def _trimmed(record: list[str], limits: ReadLimits) -> list[str]:
    """A spreadsheet may write out thousands of empty columns."""
    if any(record[limits.max_columns :]):
        check_extent(1, len(record), limits)
    return record[: limits.max_columns]


def _check_count(data: bytes, delimiter: str, limits: ReadLimits) -> None:
    """Counts without keeping anything."""
    count = 0
    for _, part in _slices(data, delimiter, limits):
        count += sum(1 for record in part if "".join(record).strip())
        if count > limits.max_drives + HEAD_ROWS:
            raise too_many_drives(limits)


def _check_quotes(grid: Grid, delimiter: str) -> None:
    """Two stray quotes, such as ditto marks, would make one cell of the rows between them."""
    assert grid.lengths is not None
    usual_cells = int(np.median(grid.lengths)) if len(grid) else 0
    mark = re.escape(delimiter)
    number = re.compile(rf"(?:{mark}|\n)\s*\d[\d.,]*\s*(?={mark}|\r|\n)")
    for index, column in enumerate(grid.columns):
        for place in column.str.contains(r"[\r\n]").arg_true():
            cell: str = column[place]
            if cell.count(delimiter) >= usual_cells - 1 and len(number.findall(cell)) >= 2:
                raise _open_quote(grid.cell_name(index, place))


def _open_quote(where: str) -> RefusedFile:
    message = f'{where} opens a quote (") that runs on into the next rows: close it, or remove it.'
    return refusal("malformed", "open_quote", message)
