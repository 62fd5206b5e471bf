"""`preview`: how a file would be read."""

import sys
from argparse import Namespace

import msgspec

from belt_catalog import load_catalog
from belt_cli.failure import Exit
from belt_cli.local import take_in
from belt_cli.terminal import columns_table, console_for, plain
from belt_contracts.service import Preview
from belt_jobs.preview import preview_of
from belt_jobs.settings import Settings


def preview(args: Namespace, settings: Settings) -> Exit:
    intake = take_in(args, load_catalog(settings.catalog_path), settings)
    seen = preview_of(intake.chunks(settings.drives_a_chunk()), intake.reading)
    if args.format == "json":
        sys.stdout.buffer.write(msgspec.json.encode(seen))
    else:
        _print_preview(seen)
    return Exit.SOME_INVALID if seen.unreadable else Exit.OK


def _print_preview(seen: Preview) -> None:
    if reading := seen.reading:
        facts = ("format", "sheet", "encoding", "delimiter", "decimal", "header_row")
        known = {name.replace("_", " "): value for name in facts if (value := getattr(reading, name)) is not None}
        print(", ".join(f"{name} {value!r}" for name, value in known.items()), end="\n\n")
        console_for(sys.stdout).print(columns_table(reading), "")
        for warning in reading.warnings:
            print(plain(f"Warning: {warning.message}"))
    for row in seen.unreadable_rows:
        tag = f" ({row.id})" if row.id else ""
        print(plain(f"Row {row.row}{tag}: {' '.join(problem.message for problem in row.problems)}"))
    print(f"Rows: {seen.drives:,}. Unreadable: {seen.unreadable:,}.")
