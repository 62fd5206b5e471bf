"""A job that is sized in this process."""

import contextlib
from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import IO

from belt_catalog import Catalog
from belt_cli.failure import CommandError
from belt_cli.files import read_input
from belt_cli.flags import options_from
from belt_cli.parallel import answered
from belt_cli.pool import Pool, further_processes, usable_cores
from belt_cli.progress import writing
from belt_cli.terminal import say, tell_reading
from belt_contracts import Result, SearchOptions, Status
from belt_contracts.columnar import Answers, renumber
from belt_contracts.dossier import DossierName, DossierOptions
from belt_contracts.options import ListOptions, ResultOptions, SummaryOptions
from belt_contracts.summary import ExportFormat, SparesPlan, Summary
from belt_documents.design_files import DXF, DesignFile
from belt_documents.dossier import write_dossier
from belt_documents.dossier.drives import Documented, documented
from belt_documents.drawings.lettering import one_line
from belt_documents.exports import export_results
from belt_documents.inch import summary_in
from belt_documents.solids import CadMissing, require_cad
from belt_intake import Intake, RefusedFile, read_job
from belt_jobs.selection import having_status, new_places, select_rows
from belt_jobs.settings import Settings
from belt_plant.wording import describe_problems, leading_problems
from belt_sizing import Engine

_CHUNK_DRIVES = 4000
# A longer list, or as many designs by `top`, is sized a second time for its summary, rather than held in memory.
_MOST_DRIVES_KEPT = 20_000
_DRIVES_DRAWN_APART = 20
_LONGEST_TAG = 60


def take_in(args: Namespace, catalog: Catalog, settings: Settings) -> Intake:
    """Read the command's FILE as its flags say."""
    options = options_from(args, ListOptions).read_options
    content = read_input(args.file, settings.limits.max_bytes)
    try:
        return read_job(content, catalog=catalog, name=args.file, options=options, limits=settings.limits)
    except RefusedFile as refused:
        tell_reading(refused.reading)
        raise CommandError(f"{args.file} is refused. {refused}") from None


class LocalJob:
    """Sizes chunk by chunk, as the results are asked for."""

    def __init__(self, intake: Intake, search: SearchOptions, catalog: Catalog, settings: Settings, pool: Pool) -> None:
        self._intake, self._search, self._settings, self._pool = intake, search, settings, pool
        self._engine = Engine(catalog)
        self._kept: list[Answers] | None = None
        self._counts: Counter[Status] | None = None
        self._plans: dict[float, SparesPlan] = {}
        self.met_fault = False

    def results(self, status: tuple[Status, ...]) -> Iterator[Result]:
        return (result for answers in self._selected(status) for part in answers.result_parts() for result in part)

    def export(self, file: IO[bytes], format: ExportFormat, options: ResultOptions) -> None:
        parts = export_results(
            self._selected(options.status),
            format,
            options.for_export(format),
            catalog=self._engine.catalog,
            reading=self._intake.reading,
            spares=self._spares(options.spares_allowance_pct),
        )
        file.writelines(parts)

    def dossier(self, file: IO[bytes], name: DossierName, options: DossierOptions) -> None:
        with self._documenting(options) as on_drive:
            answers = self._selected(options.status)
            write_dossier(name, file, answers, options, self._engine.catalog, on_drive, usable_cores())

    def design_files(self, files: Sequence[DesignFile], options: DossierOptions) -> Iterator[tuple[str, bytes]]:
        """These files of each design, with their names."""
        threads = usable_cores()
        if threads > 1 and self._intake.count >= _DRIVES_DRAWN_APART:
            # A DXF file is all Python, in which threads only take turns. Those that wait for one leave their core free.
            self._pool.import_ahead("belt_documents.drawings.dxf")
            files = [file._replace(write=self._pool.running(file.write)) if file is DXF else file for file in files]
            threads *= 2
        with self._documenting(options) as on_drive:
            for drive in documented(self._selected(options.status), options, lambda _: files, threads):
                yield from ((file.name, file.content) for file in drive.files if file.content is not None)
                on_drive(drive)

    def summary(self, options: SummaryOptions) -> Summary:
        from belt_plant import summarize

        spares = self._spares(options.spares_allowance_pct)
        return summary_in(summarize(self._answers(), self._engine.catalog, options.energy, spares), options.units)

    def counts(self) -> Mapping[Status, int]:
        if self._counts is None:
            for _ in self._answers():
                pass
        return self._counts or Counter()

    @contextlib.contextmanager
    def _documenting(self, options: DossierOptions) -> Iterator[Callable[[Documented], None]]:
        """Gives a function that shows progress, and names each drive that is not in order or lacks a file."""
        if options.solids:
            try:
                require_cad()
            except CadMissing as missing:
                raise CommandError(str(missing)) from None
        total = sum(self.counts()[status] for status in set(options.status)) if options.status else self._intake.count
        done = 0

        def on_drive(drive: Documented) -> None:
            nonlocal done
            result, done = drive.result, done + 1
            called = f"Row {result.row}" + (f" ({one_line(result.id, _LONGEST_TAG)})" if result.id else "")
            if result.status != "ok":
                reported = "" if result.designs else ", so no report"
                say(f"{called}: {result.status}{reported}. {describe_problems(leading_problems(result.problems))}")
            for file in drive.files:
                self.met_fault |= file.met_fault
                if file.content is None:
                    say(f"{called}: no {file.file.name}. {file.why_not}")
            show(done, total)

        with writing() as show:
            yield on_drive

    def _answers(self) -> Iterator[Answers]:
        if self._kept is not None:
            yield from self._kept
            return
        kept: list[Answers] = []
        counts: Counter[Status] = Counter()
        others = further_processes(self._intake.count)
        chunks = self._intake.chunks(_CHUNK_DRIVES, self._search.top)
        for answers in answered(chunks, self._engine, self._search, self._pool, others):
            counts.update(answers.counts())
            if self._intake.count * self._search.top <= _MOST_DRIVES_KEPT:
                kept.append(answers)
            yield answers
        self._kept, self._counts = kept or None, counts

    def _selected(self, status: tuple[Status, ...]) -> Iterator[Answers]:
        for answers in self._answers():
            if status:
                selected = having_status(answers.status, status)
                chunk, blocks = select_rows(answers.chunk, selected), renumber(answers.blocks, new_places(selected))
                answers = Answers(chunk, blocks, answers.catalog_digest, answers.engine_version)
            yield answers

    def _spares(self, allowance_pct: float | None) -> SparesPlan | None:
        if allowance_pct is None:
            return None
        if allowance_pct not in self._plans:
            from belt_sizing.spares import plan_spares

            chunks, limit_s = self._intake.chunks(_CHUNK_DRIVES), self._settings.spares_time_limit_s
            self._plans[allowance_pct] = plan_spares(self._engine, chunks, self._search, allowance_pct, limit_s)
        return self._plans[allowance_pct]
