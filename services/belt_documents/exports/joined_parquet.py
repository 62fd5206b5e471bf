"""Joins Parquet files of one schema by copying their pages and merging their footers, which polars cannot do."""

from collections.abc import Iterable, Iterator

from belt_documents.exports import thrift
from belt_documents.exports.thrift import I64, LIST, STRUCT, Fields

_MAGIC = b"PAR1"
# Field numbers in the format's `parquet.thrift`: of FileMetaData, RowGroup, ColumnChunk and ColumnMetaData.
_SCHEMA, _ROWS, _ROW_GROUPS = 2, 3, 4
_COLUMNS, _GROUP_OFFSET, _ORDINAL = 1, 5, 7
_COLUMN_OFFSET, _COLUMN_METADATA = 2, 3
_PAGE_OFFSETS = (9, 10, 11, 14)


def joined_parquet(files: Iterable[bytes]) -> Iterator[bytes]:
    """Of one file or more."""
    yield _MAGIC
    first: Fields = {}
    groups: list[bytes] = []
    shift = rows = 0
    for file in files:
        end = len(file) - 8 - int.from_bytes(file[-8:-4], "little")
        yield file[len(_MAGIC) : end]
        footer = thrift.decode(file[end:])
        first = first or footer
        if footer[_SCHEMA] != first[_SCHEMA]:
            raise ValueError("the Parquet files to join have different columns")
        groups += (thrift.encode(_moved(group, shift)) for group in footer[_ROW_GROUPS][1][1])
        rows += footer[_ROWS][1]
        shift += end - len(_MAGIC)
    merged = thrift.encode(first | {_ROWS: (I64, rows), _ROW_GROUPS: (LIST, (STRUCT, groups))})
    yield merged + len(merged).to_bytes(4, "little") + _MAGIC


def _moved(group: Fields, shift: int) -> Fields:
    """Without its ordinal, and without the page indexes, which hold offsets outside the footer. Both are optional."""

    def shifted(fields: Fields, *offsets: int) -> Fields:
        return fields | {number: (I64, fields[number][1] + shift) for number in offsets if number in fields}

    columns = [
        {
            _COLUMN_OFFSET: (I64, column[_COLUMN_OFFSET][1] + shift),
            _COLUMN_METADATA: (STRUCT, shifted(column[_COLUMN_METADATA][1], *_PAGE_OFFSETS)),
        }
        for column in group[_COLUMNS][1][1]
    ]
    group.pop(_ORDINAL, None)
    return shifted(group, _GROUP_OFFSET) | {_COLUMNS: (LIST, (STRUCT, columns))}
