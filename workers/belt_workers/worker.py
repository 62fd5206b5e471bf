"""Starts Celery's worker, once Redis is known to serve."""

import logging
import os
import socket
import time
import warnings
from typing import Any

import redis
from celery.apps.worker import install_worker_term_handler
from celery.worker.consumer import Consumer as CeleryConsumer
from celery.worker.state import maybe_shutdown

from belt_jobs.broker import take_urgent_only, task_queue
from belt_jobs.database import Database
from belt_jobs.diagnosis import why_unusable
from belt_jobs.presence import served_queues
from belt_jobs.settings import SettingsError
from belt_jobs.startup import refuse_unfit_redis
from belt_workers.app import BUILD_VARIABLE, app, settings
from belt_workers.heartbeat import Heartbeat

log = logging.getLogger(__name__)


class Consumer(CeleryConsumer):  # type: ignore[misc]
    """Tries to reconnect every second or two. Celery's own pause grows to 30 s, which would hold up recovery."""

    def ensure_connected(self, conn: Any) -> Any:
        # At each lost connection Celery urges a choice, which has been made.
        warnings.filterwarnings("ignore", r"\s*In Celery 5.1 we introduced")
        causes = set()

        def report(error: Exception, _: float) -> None:
            if (cause := str(error)) not in causes:
                causes.add(cause)
                what = "The broker" if settings.broker_url else "Redis"
                log.warning("%s cannot be used; waiting for it (%s)", what, cause)

        conn.ensure_connection(report, interval_start=0.5, interval_step=0.5, interval_max=2, callback=maybe_shutdown)
        return super().ensure_connected(conn)


class _Worker(app.Worker):  # type: ignore[misc]
    """Stops without printing a line that is not part of the log."""

    def install_platform_tweaks(self, worker: Any) -> None:
        super().install_platform_tweaks(worker)
        install_worker_term_handler(worker, verbose=False)


def run_worker(build: str, urgent_only: bool = False) -> int:
    """Serve the families in the settings until told to stop."""
    os.environ[BUILD_VARIABLE] = build
    # A small job's spares and documents are urgent too, but can take minutes.
    queues = settings.served_families if urgent_only else served_queues(settings)
    if urgent_only:
        take_urgent_only(app)
    app.conf.update(
        urgent_only=urgent_only,
        task_queues=[task_queue(settings, name, build) for name in queues],
        worker_consumer=f"{__name__}:Consumer",
        worker_enable_remote_control=_await_redis(),
    )
    app.steps["consumer"].add(Heartbeat)
    worker = _Worker(
        hostname=f"beltsizer-{os.getpid()}@{socket.gethostname()}",
        concurrency=settings.worker_processes,
        include=["belt_workers.app"],
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=not settings.task_events,
    )
    worker.start()
    return int(worker.exitcode or 0)


def _await_redis() -> bool:
    """Returns whether the broker allows what Celery's tools need."""
    started, said = time.monotonic(), None
    while True:
        try:
            refuse_unfit_redis(settings)
            return settings.broker_is_amqp or _allows_tools(Database(settings.broker_address))
        except redis.RedisError as error:
            # Under `serve`, Redis starts at the same time.
            if said != (cause := why_unusable(error)) and time.monotonic() - started > 1:
                log.warning("Redis cannot be used; waiting for it. %s (%s)", said := cause, error)
            time.sleep(0.2)


def _allows_tools(broker: Database) -> bool:
    try:
        broker.redis.exists("_kombu.binding.celery.pidbox")
        with broker.redis.pubsub() as subscription:
            subscription.psubscribe(f"/{broker.address.options.get('db', 0)}.celery.pidbox")
            subscription.get_message(timeout=1)
    except redis.exceptions.NoPermissionError:
        cause = "Redis's user lacks the rights `~* &*`"
        if settings.task_events:
            raise SettingsError("task_events", f"cannot be true: {cause}.") from None
        log.info("Celery's remote control is off: %s", cause)
        return False
    return True
