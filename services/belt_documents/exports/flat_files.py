"""Tables as CSV and Parquet."""

import io
from collections.abc import Iterable, Iterator
from itertools import chain, compress
from pathlib import Path

import polars as pl
from polars.io.plugins import register_io_source

from belt_documents.exports.spool import spooled

# What a spreadsheet would start to calculate. A lone dash is a common way to write "none", and is harmless.
_FORMULA = r"^(\s*([=+@]|-[\s\S])|[\t\r])"
_NEGATIVE_NUMBER = r"^ *-[0-9]*[.,]?[0-9][0-9.,]*([eE][+-]?[0-9]+)? *$"
_ROW_GROUP_ROWS = 16_384


def csv_bytes(tables: Iterable[pl.DataFrame]) -> Iterator[bytes]:
    for index, table in enumerate(tables):
        if index == 0:
            yield _csv(pl.DataFrame([table.columns], orient="row"))
        yield _csv(table)


def _csv(table: pl.DataFrame) -> bytes:
    """Rows without a header, with an apostrophe before what a spreadsheet would take for a formula."""
    # Columns go by place, since polars takes some names, such as "*", for patterns.
    texts = [at for at, cells in enumerate(table) if cells.dtype == pl.String and cells.null_count() < len(cells)]
    if texts:
        risky = table.select(pl.nth(texts).str.contains(_FORMULA).any()).row(0)
        table = table.with_columns(_as_text(at, table.columns[at]) for at in compress(texts, risky))
    buffer = io.BytesIO()
    table.write_csv(buffer, include_header=False, float_scientific=False)
    return buffer.getvalue()


def _as_text(place: int, name: str) -> pl.Expr:
    cell = pl.nth(place)
    formula = cell.str.contains(_FORMULA)
    if name != "id":
        formula &= ~cell.str.contains(_NEGATIVE_NUMBER)
    return pl.when(formula).then(pl.lit("'") + cell).otherwise(cell).alias(name)


def parquet_bytes(tables: Iterator[pl.DataFrame]) -> Iterator[bytes]:
    """polars pulls the tables one by one, and writes each row group as it fills."""
    first = next(tables)
    raised: list[Exception] = []

    def source(*_: object) -> Iterator[pl.DataFrame]:
        try:
            yield from chain([first], tables)
        except Exception as error:
            # polars would wrap it, and callers must be able to tell a store that is down from a fault.
            raised.append(error)

    with spooled() as spool:
        _sink(register_io_source(source, schema=first.schema), spool.path)
        if raised:
            raise raised[0]
        yield from spool.blocks()


def joined_parquet(files: Iterable[bytes]) -> Iterator[bytes]:
    """Of Parquet files with the same columns. From disk, polars reads them on every core while it writes."""
    with spooled() as spool:
        paths: list[Path] = []
        for file in files:
            paths.append(spool.path.with_name(str(len(paths))))
            paths[-1].write_bytes(file)
        _sink(pl.scan_parquet(paths, glob=False), spool.path)
        yield from spool.blocks()


def _sink(table: pl.LazyFrame, path: Path) -> None:
    table.sink_parquet(path, compression="zstd", compression_level=1, row_group_size=_ROW_GROUP_ROWS)
