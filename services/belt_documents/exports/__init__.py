"""Results as files: JSON, NDJSON, CSV, Parquet and a workbook."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from belt_catalog import Catalog
from belt_contracts.columnar import Answers
from belt_contracts.reading import Reading
from belt_contracts.summary import ExportFormat, ExportOptions, SparesPlan
from belt_documents.exports.json_text import json_bytes, ndjson_bytes

__all__ = ["MEDIA_TYPES", "export_flat_parts", "export_results"]

MEDIA_TYPES: dict[ExportFormat, str] = {
    "json": "application/json",
    "ndjson": "application/x-ndjson",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "parquet": "application/vnd.apache.parquet",
}


def export_results(
    answers: Iterable[Answers],
    format: ExportFormat,
    options: ExportOptions,
    *,
    catalog: Catalog,
    reading: Reading | None = None,
    spares: SparesPlan | None = None,
) -> Iterator[bytes]:
    """A job's results as a file, in one pass over its chunks. Only the workbook shows `reading` and `spares`.

    With `options.fields`, the call itself reads the first chunk, and raises `FieldError` for an unknown column.
    """
    if format not in MEDIA_TYPES:
        raise ValueError(f"there is no format {format!r}; the formats are {', '.join(MEDIA_TYPES)}")
    options.check_fields(format)
    if format == "json":
        return json_bytes(answers, options)
    if format == "ndjson":
        return ndjson_bytes(answers, options)
    # Imported here, so that JSON does not wait for polars, nor CSV for XlsxWriter.
    if format == "xlsx":
        from belt_documents.exports.workbook import workbook_bytes

        return workbook_bytes(answers, options, catalog, reading, spares)
    from belt_documents.exports.flat_files import csv_bytes, parquet_bytes
    from belt_documents.exports.table import result_tables

    tables = result_tables(answers, options, catalog)
    return csv_bytes(tables) if format == "csv" else parquet_bytes(tables)


def export_flat_parts(
    parts: Iterator[Answers | bytes], format: ExportFormat, fields: Sequence[str], catalog: Catalog
) -> Iterator[bytes]:
    """CSV or Parquet under the default options, of chunks whose table may have been made and packed beforehand."""
    from belt_documents.exports.flat_files import csv_bytes, joined_parquet, parquet_bytes
    from belt_documents.exports.table import packed_table, unpacked_tables

    first = next(parts)
    parts = chain([first], parts)
    if format == "parquet" and not fields and isinstance(first, bytes):
        return joined_parquet(part if isinstance(part, bytes) else packed_table(part, catalog) for part in parts)
    tables = unpacked_tables(parts, fields, catalog)
    return csv_bytes(tables) if format == "csv" else parquet_bytes(tables)
