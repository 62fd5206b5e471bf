"""The Celery application and its tasks. Celery's own tools take it as `-A belt_workers.app`."""

import contextlib
import os
import signal
import socket
import time
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import redis
from celery import Task, signals
from celery.exceptions import TimeLimitExceeded
from celery.worker.request import Request

from belt_jobs.broker import celery_app
from belt_jobs.database import Database
from belt_jobs.logs import log_fields, set_up_logging
from belt_jobs.publisher import DOCUMENT_TASK, SIZE_TASK, SPARES_TASK, Publisher
from belt_jobs.settings import load_settings
from belt_jobs.work import Attempt, Failure, Piece, Work
from belt_workers.process import WorkerProcess

# The worker finds its build once, and hands it to its pool's processes here.
BUILD_VARIABLE = "BELT_WORKERS_BUILD"
# On top of the solver's own limit: the drives are searched before it and after it.
_SPARES_SEARCH_LIMIT_S = 900
_NICENESS = 5

settings = load_settings()
database = Database(settings.redis_address)
# Its own, since a worker that takes only urgent tasks knows no other priority.
_publishing_app = celery_app(settings)
app = celery_app(settings)
app.conf.update(
    # A task is acknowledged when it has ended, and is delivered again if its process dies or passes its time limit.
    task_acks_late=True,
    task_reject_on_worker_lost=True,
    task_acks_on_timeout=False,
    # No task waits inside a worker, where an urgent one could not overtake it.
    worker_prefetch_multiplier=1,
    worker_enable_prefetch_count_reduction=False,
    worker_cancel_long_running_tasks_on_connection_loss=False,
    worker_proc_alive_timeout=120,
    worker_lost_wait=0.5,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    # A Redis with a full disk, or one that has become a replica, answers with errors that count as the channel's.
    broker_channel_error_retry=True,
    urgent_only=False,
)


def publisher() -> Publisher:
    return Publisher(_publishing_app, database, settings, os.environ[BUILD_VARIABLE])


@cache
def _process() -> WorkerProcess:
    return WorkerProcess(settings, database, publisher(), os.environ[BUILD_VARIABLE])


def _holder(task_id: str, pid: int) -> str:
    return f"{task_id} {pid}@{socket.gethostname()}"


class _Request(Request):  # type: ignore[misc]
    """In the worker's main process: ends the lease of a task whose process is gone, before Celery requeues it."""

    def on_failure(self, exc_info: Any, *args: Any, **kwargs: Any) -> None:
        is_killed = f"signal {signal.SIGKILL:d} " in str(exc_info.exception)
        failure: Failure = "time" if exc_info.type is TimeLimitExceeded else "killed" if is_killed else "fault"
        # If Redis is away, the lease lapses by itself. A message that is not ours names no piece.
        with contextlib.suppress(redis.RedisError, TypeError, ValueError):
            work = Work(database, os.environ[BUILD_VARIABLE], settings.lease_ms)
            job_id, part, *queues = map(str, self.args)
            for queue in queues:
                work.release(Piece(job_id, part, queue), _holder(self.id, self.worker_pid), failure)
        super().on_failure(exc_info, *args, **kwargs)


class _PieceTask(Task):  # type: ignore[misc]
    Request = _Request
    # The store counts the attempts, since it also sees those that end their process.
    max_retries = None

    def do(
        self, body: Callable[[WorkerProcess, Attempt], None], piece: Piece, is_last: bool = True, **fields: object
    ) -> None:
        with log_fields(job_id=piece.job_id, **fields):
            try:
                _process().run(piece, _holder(self.request.id, os.getpid()), body, is_last)
            # MemoryError too, for which Celery would end the whole worker.
            except Exception:
                raise self.retry(countdown=0) from None


def size(task: _PieceTask, job_id: str, chunk: int, *families: str) -> None:
    # A worker that started a moment ago may serve only some. The others are then published again.
    served = [family for family in families if family in settings.served_families]
    body = partial(WorkerProcess.size, in_hand={} if len(served) > 1 else None)
    deadline = time.monotonic() + settings.piece_time_limit_s / 4
    for family in served:
        # The time limit is meant for one piece. A new task passes over those that are done.
        if time.monotonic() > deadline:
            raise task.retry(countdown=0)
        task.do(body, Piece(job_id, str(chunk), family), family == served[-1], family=family, chunk=chunk)


def spares(task: _PieceTask, job_id: str, allowance_pct: str, queue: str) -> None:
    task.do(WorkerProcess.plan_spares, Piece(job_id, allowance_pct, queue), allowance_pct=float(allowance_pct))


def document(task: _PieceTask, job_id: str, name: str, queue: str) -> None:
    task.do(WorkerProcess.write_document, Piece(job_id, name, queue), document=name)


def _start_process(**_: Any) -> None:
    # On a shared machine the gateway, Redis, Celery's own process and an urgent worker go first: their turns are short.
    if not app.conf.urgent_only:
        os.nice(_NICENESS)
    # After the fork: a child of a process that has called polars hangs.
    _process()


def _set_up_logging(**_: Any) -> None:
    set_up_logging(settings, "worker")


_task = partial(app.task, base=_PieceTask, bind=True)
_task(size, name=SIZE_TASK, time_limit=settings.piece_time_limit_s)
_task(spares, name=SPARES_TASK, time_limit=settings.spares_time_limit_s + _SPARES_SEARCH_LIMIT_S)
_task(document, name=DOCUMENT_TASK, time_limit=settings.document_time_limit_s)
signals.worker_process_init.connect(_start_process)
signals.setup_logging.connect(_set_up_logging)
