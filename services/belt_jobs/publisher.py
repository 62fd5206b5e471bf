"""Publishes the pieces that are owed as Celery tasks, a few at a time."""

import logging
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import redis
from celery import Celery

from belt_contracts.families import V_BELTS
from belt_jobs.broker import task_priority, task_queue
from belt_jobs.database import Database
from belt_jobs.keys import DOCUMENTS_QUEUE, SPARES_QUEUE
from belt_jobs.presence import live_workers
from belt_jobs.settings import Settings
from belt_jobs.work import Piece

log = logging.getLogger(__name__)

SIZE_TASK, SPARES_TASK, DOCUMENT_TASK = "beltsizer.size", "beltsizer.spares", "beltsizer.document"
_TASKS = {SPARES_QUEUE: SPARES_TASK, DOCUMENTS_QUEUE: DOCUMENT_TASK}
# Tasks that one API key may have waiting in a queue at one priority. Each that begins publishes the next, so any
# number of workers is kept busy, and the keys take turns.
_AHEAD = 2


class _Task(NamedTuple):
    """Several pieces are families of one chunk. It goes to the queue of the first."""

    pieces: list[Piece]
    is_urgent: bool


class Publisher:
    """Safe to share between threads."""

    def __init__(self, app: Celery, database: Database, settings: Settings, build: str) -> None:
        self._app, self._database, self._settings, self._build = app, database, settings, build

    def publish_due(self, watched: Sequence[str] = (), build: str | None = None) -> None:
        """Never raises: what is not published now stays owed.

        In the `watched` queues, a piece that no task has begun within the lease time is published again. Only a
        queue's workers watch it, so that no messages pile up while it has none.
        """
        build = build or self._build
        try:
            tasks = self._tasks(self._database.run("due", build, self._settings.lease_ms, _AHEAD, *watched), build)
        except redis.RedisError:
            return
        try:
            for task in tasks:
                self._publish(task, build)
        # Each transport has errors of its own, and kombu wraps only some.
        except Exception as error:
            log.warning("the broker takes no tasks; they will be published again (%s)", error)

    def _tasks(self, due: list[list[bytes]], build: str) -> list[_Task]:
        """One for each piece, or for a whole chunk. A single drive's pieces cost hardly more than tasks, and share."""
        tasks: list[_Task] = []
        chunks: dict[tuple[str, str], list[Piece]] = {}
        single_drives: dict[str, list[Piece]] = {}
        for name, priority, sharing in due:
            piece = Piece(*name.decode().split(":"))
            if sharing == b"chunk":
                chunks.setdefault((piece.job_id, piece.part), []).append(piece)
            elif sharing == b"single" and piece.queue not in _TASKS:
                single_drives.setdefault(piece.job_id, []).append(piece)
            else:
                tasks.append(_Task([piece], priority == b"urgent"))
        tasks += (_Task(pieces, is_urgent=False) for pieces in chunks.values())
        for pieces in single_drives.values():
            shares = self._shares({piece.queue for piece in pieces}, build)
            # Of two tasks, one gets the four toothed families and one the three V-belt ones, which take longer each.
            pieces.sort(key=lambda piece: (piece.queue in V_BELTS, piece.queue))
            ends = [math.ceil(share * len(pieces) / shares) for share in range(shares + 1)]
            tasks += (_Task(pieces[start:stop], is_urgent=True) for start, stop in pairwise(ends))
        return tasks

    def _shares(self, families: set[str], build: str) -> int:
        """A task for each live process, if each serves all of these families; otherwise one for each family."""
        live = live_workers(self._database) if len(families) > 1 else []
        workers = [worker for worker in live if worker.build == build and not families.isdisjoint(worker.queues)]
        if workers and all(families.issubset(worker.queues) for worker in workers):
            return min(max(sum(worker.processes for worker in workers), 1), len(families))
        return len(families)

    def _publish(self, task: _Task, build: str) -> None:
        job_id, part, queue = task.pieces[0]
        self._app.send_task(
            _TASKS.get(queue, SIZE_TASK),
            (job_id, int(part) if part.isdecimal() else part, *(piece.queue for piece in task.pieces)),
            queue=task_queue(self._settings, queue, build),
            priority=task_priority(self._settings, task.is_urgent),
            ignore_result=True,
        )
