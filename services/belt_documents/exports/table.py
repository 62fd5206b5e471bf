"""Results as a table: the same columns and types whatever a chunk holds."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from itertools import chain

import numpy as np
import polars as pl

from belt_catalog import Catalog
from belt_contracts import ENGINE_VERSION, Audit, Chunk, Problem
from belt_contracts.columnar import Answers
from belt_contracts.columnar.block import Ints
from belt_contracts.columnar.merge import STATUSES
from belt_contracts.columnar.rows import design_fields
from belt_contracts.drives import FieldError
from belt_contracts.summary import EnergySaving, ExportOptions, Units
from belt_contracts.units import INCH_DECIMALS, in_units
from belt_documents.design_frames import TEXT_LISTS, blank, design_frame
from belt_documents.inch import sentence_in
from belt_intake.headers.result_columns import KEY_COLUMNS, users_headers
from belt_plant.energy import SAVING_FIGURES, EnergyEstimator
from belt_plant.review import Review
from belt_plant.wording import describe_problems

_SENTENCES = ("notes", "problems", "warnings", "message")
REPLACEMENT_PATHS = (
    *("family", "profile", "belt.code", "belt.count"),
    *(f"{end}.{name}" for end in ("driver", "driven") for name in ("code", "diameter_mm", "bush", "bore_mm")),
    *("center_mm", "driven_rpm", "utilization", "tension.span_n", "tension.frequency_hz", "notes"),
    *("shaft_load_n", "running_shaft_load_n", "cost", "changes"),
)


def result_tables(answers: Iterable[Answers], options: ExportOptions, catalog: Catalog) -> Iterator[pl.DataFrame]:
    """A table for each chunk."""
    estimator = EnergyEstimator(catalog, options.energy)
    tables = (_table(Review(chunk, estimator), options) for chunk in of_one_job(answers, catalog))
    return _only(tables, options.fields)


def packed_table(answers: Answers, catalog: Catalog) -> bytes:
    """A chunk's table under the default options, to be kept for `unpacked_tables`."""
    (table,), file = result_tables([answers], ExportOptions(), catalog), io.BytesIO()
    table.write_parquet(file, compression="zstd", compression_level=1, statistics=False)
    return file.getvalue()


def unpacked_tables(
    parts: Iterable[Answers | bytes], fields: Sequence[str], catalog: Catalog
) -> Iterator[pl.DataFrame]:
    """As `result_tables` under the default options, for chunks of which some come as their `packed_table`."""
    tables = (
        pl.read_parquet(part) if isinstance(part, bytes) else next(result_tables([part], ExportOptions(), catalog))
        for part in parts
    )
    return _only(tables, fields)


def _only(tables: Iterator[pl.DataFrame], fields: Sequence[str]) -> Iterator[pl.DataFrame]:
    """No generator, so that a wrong name is refused before anything is sent."""
    if not (names := list(dict.fromkeys(fields))):
        return tables
    first = next(tables)
    for name in names:
        if name not in first.columns:
            near = get_close_matches(name, first.columns, n=1)
            advice = f"; did you mean {near[0]!r}?" if near else ""
            raise FieldError("field", f"names {name!r}, which is no column of these results{advice}")
    return (pl.DataFrame([table.get_column(name) for name in names]) for table in chain([first], tables))


def of_one_job(answers: Iterable[Answers], catalog: Catalog) -> Iterator[Answers]:
    """At least one chunk, so that there is always a header, and all with the same columns of the user's."""
    expected: list[str] | None = None
    for chunk in answers:
        headers = list(chunk.chunk.source)
        if expected is not None and headers != expected:
            raise ValueError(f"the chunks of one job have different columns: {expected} and {headers}")
        expected = headers
        yield chunk
    if expected is None:
        yield Answers(Chunk(rows=[], ids=[], drives=[]), [], catalog.digest, ENGINE_VERSION)


def _table(review: Review, options: ExportOptions) -> pl.DataFrame:
    answers = review.answers
    drives, users = drive_frame(review), users_frame(answers)
    replacements = design_frame(answers, advised(review), REPLACEMENT_PATHS)
    numbers, rank = answers.best, np.ones(len(answers), dtype=np.int64)
    if options.all_designs:
        places, numbers = _every_design(answers)
        rank = numbers - answers.first[places] + 1
        drives, replacements, users = drives[places], replacements[places], [column[places] for column in users]
    designs = design_frame(answers, numbers, [*design_fields(), *TEXT_LISTS])
    ranks = pl.Series("design.rank", np.where(numbers >= 0, rank, np.nan), nan_to_null=True).cast(pl.Int64)
    versions = {"catalog_digest": answers.catalog_digest, "engine_version": answers.engine_version}
    ours = [
        *(converted(column, options.units) for column in drives),
        ranks,
        *(converted(column, options.units, "design.") for column in designs),
        *(converted(column, options.units, "replacement.") for column in replacements),
        *(pl.Series(name, [text]).new_from_index(0, len(numbers)) for name, text in versions.items()),
    ]
    names = users_headers(answers.chunk.source, (column.name for column in ours))
    theirs = (column.alias(name) for column, name in zip(users, names.values(), strict=True))
    return pl.DataFrame([*ours[: len(KEY_COLUMNS)], *theirs, *ours[len(KEY_COLUMNS) :]])


def advised(review: Review) -> Ints:
    """The number of the design that each audit names as its replacement, or -1: the installed one, if that stays."""
    answers = review.answers
    return np.where(answers.kept, answers.best, review.replacements)


def _every_design(answers: Answers) -> tuple[Ints, Ints]:
    """The place and the number of each design, and of one row with number -1 for each drive that has none."""
    without = np.flatnonzero(answers.best < 0)
    places = np.concatenate([answers.drive, without])
    numbers = np.concatenate([np.arange(len(answers.drive)), np.full(len(without), -1)])
    order = np.argsort(places, kind="stable")
    return places[order], numbers[order]


def users_frame(answers: Answers) -> list[pl.Series]:
    return [pl.Series(header, cells, dtype=pl.String) for header, cells in answers.chunk.source.items()]


def drive_frame(review: Review) -> pl.DataFrame:
    """What is said of each drive, apart from its designs."""
    answers = review.answers

    def sparse(name: str, values: Mapping[int, str | float | None], dtype: type[pl.DataType]) -> pl.Series:
        if not values:
            return blank(dtype(), len(answers)).alias(name)
        cells: list[str | float | None] = [None] * len(answers)
        for place, value in values.items():
            cells[place] = value
        return pl.Series(name, cells, dtype=dtype)

    def joined(name: str, problems: Mapping[int, Sequence[Problem]]) -> pl.Series:
        texts = {place: describe_problems(found) or None for place, found in problems.items()}
        return sparse(name, texts, pl.String)

    def field(name: str, structs: Mapping[int, Audit | EnergySaving], dtype: type[pl.DataType]) -> pl.Series:
        attribute = name.partition(".")[2]
        return sparse(name, {place: getattr(struct, attribute) for place, struct in structs.items()}, dtype)

    return pl.DataFrame(
        [
            pl.Series("row", answers.chunk.rows, dtype=pl.Int64),
            pl.Series("id", answers.chunk.ids, dtype=pl.String),
            pl.Series("status", STATUSES).gather(answers.status),
            joined("problems", review.problems),
            joined("warnings", answers.chunk.warnings),
            field("audit.verdict", review.audits, pl.String),
            field("audit.margin_pct", review.audits, pl.Float64),
            field("audit.message", review.audits, pl.String),
            field("audit.action", review.audits, pl.String),
            *(field(f"energy.{name}", review.energy.savings, pl.Float64) for name in SAVING_FIGURES),
        ]
    )


def converted(column: pl.Series, units: Units, prefix: str = "") -> pl.Series:
    """A column in a system of units, with that unit in its name."""
    name, unit = in_units(column.name, units)
    if units == "inch" and column.dtype == pl.String and name.rpartition(".")[2] in _SENTENCES:
        texts = column.drop_nulls().unique().to_list()
        column = column.replace(texts, [sentence_in(text, units, both=name == "warnings") for text in texts])
    if unit.factor != 1:
        column = (column * unit.factor).round(INCH_DECIMALS)
    return column.alias(prefix + name)
