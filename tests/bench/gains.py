"""What people wait for, beside the first release. The two take turns on the same list."""

from statistics import median

import polars as pl

from tests.bench.baseline import COMMIT, FIRST_FAMILIES, TODAY, baseline
from tests.bench.figures import Figure
from tests.bench.lists import EXAMPLE, as_csv, drive_list


def measure_service(run):
    drives, parquet = run.drives(100_000), run.folder / "served.parquet"
    then, every, four = [], [], []
    with baseline(run).service(run.cores) as old, TODAY.service(run.cores) as new:
        for stack in (old, new):
            stack.pass_through(as_csv(drive_list(run.drives(5000), run.seed())), parquet)
        for _ in range(run.repeats):
            csv = as_csv(drive_list(drives, run.seed()))
            then.append(old.pass_through(csv, parquet).total_s)
            every.append(new.pass_through(csv, parquet).total_s)
            # Another list, since the cache now holds that one.
            limited = drive_list(drives, run.seed()).with_columns(families=pl.lit(", ".join(FIRST_FAMILIES)))
            four.append(new.pass_through(as_csv(limited), parquet).total_s)
    yield _gain(f"{drives:,} drives, upload to Parquet, in every family", then, every, 1)
    yield _gain("… in the same four families", then, four, 1.7)


def measure_workbook(run):
    drives, listed = run.drives(10_000), run.folder / "list.csv"
    listed.write_bytes(as_csv(drive_list(drives, run.seed())))
    times = _in_turns(run, "size", listed, "-o", run.folder / "sized.xlsx")
    yield _gain(f"`size` to a workbook, {drives:,} drives", *times, 3)


def measure_report(run):
    listed = run.folder / "plant.csv"
    header, *rows = EXAMPLE.read_bytes().splitlines(keepends=True)
    listed.write_bytes(b"".join([header, *rows[: run.drives(len(rows))]]))
    yield _gain("`report examples/plant.csv`", *_in_turns(run, "report", listed, "-o", run.folder / "reports"), 3)


def _in_turns(run, *args):
    sources = baseline(run), TODAY
    return zip(*([source.command_seconds(*args) for source in sources] for _ in range(run.repeats)), strict=True)


def _gain(what, then, now, target):
    then_s, now_s = median(then), median(now)
    detail = f"{now_s:.1f} s; {then_s:.1f} s at {COMMIT}"
    return Figure(f"{what}: speed-up", then_s / now_s, "×", ("≥", target), detail)
