"""Designs as polars frames, straight from the blocks' columns."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import msgspec
import numpy as np
import polars as pl

from belt_contracts.columnar import Answers, Block
from belt_contracts.columnar.block import FAILED, Ints
from belt_contracts.columnar.rows import design_fields, designs_in, failed_checks_in
from belt_contracts.layout import Layout
from belt_documents.wording import layout_parts, span_to_pluck
from belt_plant.wording import SEPARATOR

# A table has no room for a layout's lists, into which its other fields point: these put them into words.
_LAYOUT_TEXTS: dict[str, Callable[[Layout], str | None]] = {
    "layout.parts": layout_parts,
    "layout.worst_pulley_name": lambda layout: layout.pulleys[layout.worst_pulley].name,
    "layout.test_span_name": span_to_pluck,
    "layout.moved_pulley_name": lambda layout: (
        None if layout.moved_pulley is None else layout.pulleys[layout.moved_pulley].name
    ),
}
TEXT_LISTS = (*_LAYOUT_TEXTS, "failed_checks", "changes", "notes")
_DTYPES: dict[type, pl.DataType] = {float: pl.Float64(), int: pl.Int64(), bool: pl.Boolean(), str: pl.String()}


def design_frame(answers: Answers, numbers: Ints, paths: Sequence[str]) -> pl.DataFrame:
    """A row for each of `numbers`, null for -1, and a column for each dotted path of `Design`.

    `failed_checks`, `changes` and `notes` are joined into one text each; `warnings` is the notes of that kind.
    """
    types = design_fields()
    blocks = list(answers.gather(numbers))
    present = {"family", "role", "belt.count", *TEXT_LISTS, "warnings"} if blocks else set()
    present.update(*(block.header.fields for _, block in blocks))
    numeric = [path for path in paths if path in present and types.get(path, str) is not str]
    figures = dict(zip(numeric, _figures(blocks, numeric, len(numbers)), strict=True))
    worded = [path for path in paths if path in present and path not in figures]
    texts = dict(zip(worded, _texts(blocks, worded, len(numbers)), strict=True))
    if "notes" in texts and (why := answers.why_first(numbers)):
        sentences = pl.Series([why.get(place) for place in range(len(numbers))], dtype=pl.String)
        joined = pl.concat_str(texts["notes"], sentences, separator=SEPARATOR, ignore_nulls=True)
        texts["notes"] = pl.select(joined.replace("", None)).to_series()

    def column(path: str) -> pl.Series:
        kind = types.get(path, str)
        if path not in figures:
            return (texts[path] if path in texts else blank(_DTYPES[kind], len(numbers))).alias(path)
        series = pl.Series(path, figures[path], nan_to_null=True)
        return series if kind is float else series.cast(_DTYPES[kind])

    return pl.DataFrame([column(path) for path in paths])


@lru_cache(maxsize=16)
def blank(dtype: pl.DataType, rows: int) -> pl.Series:
    return pl.Series(dtype=dtype).clear(rows)


def _figures(blocks: list[tuple[Ints, Block]], paths: list[str], rows: int) -> np.ndarray:
    figures = np.full((len(paths), rows), np.nan)
    for places, block in blocks:
        fields = block.header.fields
        for column, path in zip(figures, paths, strict=True):
            if path in fields:
                column[places] = block.values[fields[path]]
            elif path == "belt.count":
                column[places] = 1
    return figures


def _texts(blocks: list[tuple[Ints, Block]], paths: list[str], rows: int) -> list[pl.Series]:
    """All the columns in one look-up, since each call of polars costs as much as a thousand cells."""
    if not paths:
        return []
    labels: list[str | None] = [None]
    codes = np.zeros((len(paths), rows), dtype=np.uint32)
    for places, block in blocks:
        has_layouts = "layout.pulleys" in block.header.fields and not _LAYOUT_TEXTS.keys().isdisjoint(paths)
        layouts = [design.layout for design in designs_in(block, working=False)] if has_layouts else []
        for index, path in enumerate(paths):
            texts, chosen = _labelled(block, path, layouts)
            codes[index, places] = np.where(chosen >= 0, chosen + len(labels), 0)
            labels += texts
    cells = pl.Series(labels, dtype=pl.String).gather(codes.ravel())
    return [cells.slice(index * rows, rows) for index in range(len(paths))]


def _labelled(block: Block, path: str, layouts: list[Layout | None]) -> tuple[Sequence[str | None], np.ndarray]:
    """A block's texts for a field, and each row's place among them; NaN or a negative place is no text."""
    header = block.header
    if path in ("family", "role"):
        return [getattr(header, path)], np.zeros(len(block))
    if path in ("notes", "warnings"):
        return _notes(block, only_warnings=path == "warnings")
    if path == "failed_checks" and block.values[FAILED].any():
        return [SEPARATOR.join(names) or None for names in failed_checks_in(block)], np.arange(len(block))
    if path in _LAYOUT_TEXTS and layouts:
        return [_LAYOUT_TEXTS[path](layout) if layout else None for layout in layouts], np.arange(len(block))
    if (column := header.fields.get(path)) is None:
        return [], np.full(len(block), -1)
    if path == "changes":
        lists = (msgspec.json.decode(label) for label in header.labels[column])
        return [None if parts is None else ", ".join(parts) or "none" for parts in lists], block.values[column]
    return header.labels.get(column, []), block.values[column]


def _notes(block: Block, only_warnings: bool) -> tuple[list[str | None], Ints]:
    """Most rows share their notes with others, so each different set is put into words once."""
    messages = [message for message in block.header.messages if message.kind == "warning" or not only_warnings]
    is_carried = (block.values == 1).any(axis=1).tolist()
    messages = [message for message in messages if message.when is None or is_carried[message.when]]
    keys = [np.zeros(len(block))]
    for message in messages:
        carried = np.ones(len(block), dtype=bool) if message.when is None else block.values[message.when] == 1
        keys += (carried, *np.where(carried, block.values[list(message.text.args.values())], 0))
    differing = [keys[0], *(key for key in keys if (key != key[0]).any())]
    as_bytes = np.column_stack(differing).view(f"V{8 * len(differing)}").ravel()
    _, firsts, chosen = np.unique(as_bytes, return_index=True, return_inverse=True)
    different = block.take(firsts)
    notes: list[list[str]] = [[] for _ in firsts]
    for message in messages:
        prefix = "Warning: " if message.kind == "warning" and not only_warnings else ""
        for row, text in zip(*different.render(message), strict=True):
            notes[row].append(prefix + text)
    return [SEPARATOR.join(texts) or None for texts in notes], chosen
