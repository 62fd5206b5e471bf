"""Runs the benchmark, and prints a Markdown table. The exit status is 1 if a target was missed."""

import argparse
import itertools
import os
import platform
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

# As the command does, and before NumPy is imported.
os.environ.update({f"{library}_NUM_THREADS": "1" for library in ("OPENBLAS", "OMP", "MKL")})

from belt_jobs.settings import usable_cores
from tests.bench import batches, commands, gains, latency, scaling, search, table
from tests.bench.figures import HEADER

PARTS = {
    "search": search.measure,
    "batches": batches.measure,
    "latency": latency.measure,
    "workers": scaling.measure_workers,
    "drives": scaling.measure_drives,
    "table": table.measure,
    "commands": commands.measure,
    "service": gains.measure_service,
    "workbook": gains.measure_workbook,
    "report": gains.measure_report,
}


@dataclass
class Run:
    repeats: int
    scale: float
    folder: Path
    cores: int = usable_cores()
    _seeds: itertools.count = field(default_factory=itertools.count)

    def seed(self):
        """A new one each time, so that no list finds another's drives in the cache."""
        return next(self._seeds)

    def drives(self, full):
        return round(full * self.scale)


def main():
    parser = argparse.ArgumentParser(prog="make bench ARGS=", description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="one part; repeatable")
    parser.add_argument("--repeats", type=int, default=3, help="runs behind each median; default: %(default)s")
    parser.add_argument("--scale", type=float, default=1, help="of the lists' lengths; the targets are meant for 1")
    args = parser.parse_args()
    missed = False
    with tempfile.TemporaryDirectory(prefix="beltsizer-bench-") as folder:
        run = Run(args.repeats, args.scale, Path(folder))
        print(f"{run.cores} cores, {platform.machine()}, Python {platform.python_version()}\n\n{HEADER}", flush=True)
        for part in args.only or PARTS:
            for figure in PARTS[part](run):
                print(figure, flush=True)
                missed |= figure.is_missed
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
