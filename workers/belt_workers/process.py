"""One process of a worker's pool: what its tasks do."""

import gc
import logging
import os
import signal
import time
from collections import deque
from collections.abc import Callable
from functools import partial

import numpy as np

from belt_catalog import load_catalog
from belt_contracts import ENGINE_VERSION, Problem
from belt_contracts.columnar import Answers, Block, encode_blocks
from belt_jobs.database import Database
from belt_jobs.packing import decode_pieces
from belt_jobs.presence import build_of
from belt_jobs.publisher import Publisher
from belt_jobs.results import ResultsGone, StoredResults
from belt_jobs.settings import MB, Settings
from belt_jobs.spares import Outcome
from belt_jobs.store import JobStore
from belt_jobs.table import FEWEST_DRIVES_STORED, keep_flat_table, keep_table
from belt_jobs.work import Attempt, Failure, Piece, Tally, Work
from belt_sizing import Engine
from belt_workers.cached import OpenChunk
from belt_workers.documents import write_document
from belt_workers.failures import TRIES, gave_up
from belt_workers.isolation import size_in_isolation
from belt_workers.lease import LeaseKeeper
from belt_workers.outages import when_redis_serves
from belt_workers.outcomes import count_by_family

log = logging.getLogger(__name__)

# Failures in a row that no drive is to blame for.
_TRIES_TO_FAIL_JOB = 3 * TRIES
_CHUNKS_KEPT_OPEN = 3
# Blocks beyond these are read back for the tally, packed.
_MOST_BYTES_IN_HAND = 60 * MB
# The table of fewer takes much room for each, and is soon made when it is asked for.
_FEWEST_DRIVES_KEPT_FLAT = 1000

# The blocks that a task has stored, by family and stored size. The size tells them from those of an earlier attempt.
InHand = dict[tuple[str, int], list[Block]]


class WorkerProcess:
    """Everything that a process needs for its tasks; made once, after the fork."""

    def __init__(self, settings: Settings, database: Database, publisher: Publisher, build: str) -> None:
        self._settings, self._database, self._publisher = settings, database, publisher
        self._engine = Engine(load_catalog(settings.catalog_path))
        if build_of(self._engine.catalog.digest) != build:
            log.critical("the tables have changed since this worker started; it stops, to be started again")
            os.kill(os.getppid(), signal.SIGTERM)
            raise SystemExit(1)
        for family in settings.served_families:
            try:
                self._engine.warm(family)
            except Exception:
                log.exception("%s cannot be set up; its drives will end as errors", family)
        # A chunk is many small objects and no cycles, and each full collection would walk the whole catalogue.
        gc.freeze()
        gc.set_threshold(50_000)
        self._build = build
        self._work = Work(database, build, settings.lease_ms)
        self._open_chunks: deque[OpenChunk] = deque(maxlen=_CHUNKS_KEPT_OPEN)
        self._lease = LeaseKeeper(self._work, settings.heartbeat_s)
        log.info("serving %s", ", ".join(settings.served_families))

    def run(self, piece: Piece, holder: str, body: Callable[["WorkerProcess", Attempt], None], is_last: bool) -> None:
        """Do a piece, unless this is a second delivery. If that raises, the piece is free for the task's retry.

        A task's last piece publishes the next tasks.
        """
        attempt = when_redis_serves(partial(self._work.begin, piece, holder))
        try:
            with self._lease.holding(attempt):
                if is_last:
                    self._publisher.publish_due()
                if attempt:
                    body(self, attempt)
        except Exception as error:
            log.exception("the task failed, and is tried again")
            failure: Failure = "memory" if isinstance(error, MemoryError) else "fault"
            when_redis_serves(partial(self._work.release, piece, holder, failure))
            raise

    def size(self, attempt: Attempt, in_hand: InHand | None) -> None:
        """`in_hand` is shared by the pieces of a task that has several. Such a task tallies its chunk itself."""
        piece, started = attempt.piece, time.perf_counter()
        if max(attempt.without_progress, attempt.progress.tries) > _TRIES_TO_FAIL_JOB:
            log.error("job failed: this piece keeps ending its task")
            cause = gave_up(f"Sizing part of this job in {piece.queue}", attempt.last_failure)
            when_redis_serves(partial(JobStore(self._database).fail, piece.job_id, cause))
            return
        if attempt.number > 1:
            log.warning("piece tried again", extra={"attempt": attempt.number})
        opened = self._open(attempt)
        if ended := when_redis_serves(opened.copy_from_cache):
            log.info("chunk taken from the cache", extra={"duration_s": _since(started)})
            if ended == b"job":
                log.info("job done")
            return
        if (sized := ([], 0) if attempt.is_sized else self._search(attempt, opened)) is None:
            return
        blocks, cache_hits = sized
        encoded = b"" if attempt.is_sized else encode_blocks(blocks)
        served, in_hand = (self._settings.served_families, {}) if in_hand is None else ((), in_hand)
        if sum(block.values.nbytes for held in (blocks, *in_hand.values()) for block in held) < _MOST_BYTES_IN_HAND:
            in_hand[piece.queue, len(encoded)] = blocks
        sizes = when_redis_serves(partial(self._work.finish, attempt, served, encoded, cache_hits))
        if not attempt.is_sized:
            log.info("piece sized", extra={"cache_hits": cache_hits, "duration_s": _since(started)})
        if sizes:
            self._tally(piece, opened, sizes, in_hand)
            self._open_chunks.remove(opened)
        elif sizes is not None:
            self._publisher.publish_due()

    def plan_spares(self, attempt: Attempt) -> None:
        started = time.perf_counter()
        outcome = when_redis_serves(partial(self._plan, attempt)).encode()
        when_redis_serves(partial(self._work.finish_spares, attempt.piece, outcome))
        log.info("spares planned", extra={"duration_s": _since(started)})

    def write_document(self, attempt: Attempt) -> None:
        started = time.perf_counter()
        write_document(attempt, self._database, self._engine.catalog, self._settings)
        log.info("document ended", extra={"duration_s": _since(started)})

    def _search(self, attempt: Attempt, opened: OpenChunk) -> tuple[list[Block], int] | None:
        """The piece's blocks and its cache hits, or None if it is no longer this attempt's."""
        # A worker that vanishes once was most likely restarted. Drive by drive, a piece takes many times as long.
        if attempt.number == 1 or (attempt.number == 2 and not attempt.last_failure):
            return when_redis_serves(partial(opened.size, self._engine, attempt.piece.queue))
        isolated = size_in_isolation(self._engine.size, attempt, self._work)
        return None if isolated is None else (isolated, 0)

    def _open(self, attempt: Attempt) -> OpenChunk:
        for opened in self._open_chunks:
            if opened.has(attempt):
                return opened
        self._open_chunks.append(OpenChunk(attempt, self._database, round(self._settings.cache_mb * MB), self._build))
        return self._open_chunks[-1]

    def _tally(self, piece: Piece, opened: OpenChunk, sizes: dict[str, int], in_hand: InHand) -> None:
        if (blocks := when_redis_serves(partial(self._blocks_of_chunk, piece, sizes, in_hand))) is None:
            return
        answers = Answers(opened.chunk, blocks, self._engine.catalog.digest, ENGINE_VERSION)
        if len(answers) >= FEWEST_DRIVES_STORED:
            when_redis_serves(partial(keep_table, self._database, piece.job_id, self._build, int(piece.part), answers))
        if len(answers) >= _FEWEST_DRIVES_KEPT_FLAT:
            self._keep_flat_table(piece, answers)
        statuses = answers.status.astype(np.uint8).tobytes()
        tally = Tally(statuses, answers.counts(), count_by_family(blocks, len(answers)))
        when_redis_serves(partial(opened.enter_in_cache, blocks, tally))
        if when_redis_serves(partial(self._work.tally, piece, tally)):
            log.info("job done")

    def _blocks_of_chunk(self, piece: Piece, sizes: dict[str, int], in_hand: InHand) -> list[Block] | None:
        """None if the job was stopped meanwhile."""
        others = [family for family, size in sizes.items() if (family, size) not in in_hand]
        stored = dict(zip(others, self._work.stored_blocks(piece, others), strict=True))
        blocks: list[Block] = []
        for family, size in sizes.items():
            if family not in stored:
                blocks += in_hand[family, size]
            elif encoded := stored[family]:
                blocks += decode_pieces([encoded])
            else:
                return None
        return blocks

    def _keep_flat_table(self, piece: Piece, answers: Answers) -> None:
        """Made here, on every worker's cores, a long download costs the gateway little."""
        from belt_documents.exports.table import packed_table

        try:
            rows = packed_table(answers, self._engine.catalog)
        except Exception:
            log.exception("the chunk's flat table could not be made; a download will try again")
            return
        when_redis_serves(partial(keep_flat_table, self._database, piece.job_id, self._build, int(piece.part), rows))

    def _plan(self, attempt: Attempt) -> Outcome:
        # Imported here: most workers never need the solver.
        from belt_sizing.spares import plan_spares

        record = JobStore(self._database).find(attempt.piece.job_id)
        if attempt.number > TRIES or record is None:
            return Outcome(problem=Problem("spares_failed", gave_up("Working out the plan", attempt.last_failure)))
        chunks, allowance_pct = StoredResults(self._database, record).chunks(), float(attempt.piece.part)
        try:
            plan = plan_spares(self._engine, chunks, attempt.search, allowance_pct, self._settings.spares_time_limit_s)
        except ResultsGone:
            return Outcome()
        return Outcome(plan=plan)


def _since(started: float) -> float:
    return round(time.perf_counter() - started, 4)
