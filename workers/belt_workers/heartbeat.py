"""Lists a worker as live for as long as it can receive tasks, and publishes again what its queues have lost."""

import contextlib
import logging
import os
import socket
from typing import Any

import redis
from celery import bootsteps

from belt_jobs.broker import task_queue
from belt_jobs.diagnosis import why_unusable
from belt_jobs.presence import Worker, served_queues, sign_off, sign_on
from belt_workers.app import BUILD_VARIABLE, database, publisher, settings

log = logging.getLogger(__name__)

# A broker that refuses the consumer has done so by then.
_FIRST_BEAT_S = 0.1


class Heartbeat(bootsteps.StartStopStep):  # type: ignore[misc]
    """A step of Celery's consumer: it runs in the loop that receives tasks, and stops when the broker is lost."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    _timer: Any = None
    _listed: Worker | None = None
    _outage: str | None = None

    def start(self, consumer: Any) -> None:
        self._timer = consumer.timer.call_after(_FIRST_BEAT_S, self._beat, (consumer,))

    def stop(self, consumer: Any) -> None:
        if self._timer:
            self._timer.cancel()
        with contextlib.suppress(redis.RedisError):
            self._sign_off()

    shutdown = stop

    def _sign_off(self) -> None:
        listed, self._listed = self._listed, None
        if listed:
            sign_off(database, listed)

    def _beat(self, consumer: Any) -> None:
        self._timer = consumer.timer.call_after(settings.heartbeat_s, self._beat, (consumer,))
        build, consumes = os.environ[BUILD_VARIABLE], consumer.task_consumer.consuming_from
        queues = tuple(name for name in served_queues(settings) if consumes(task_queue(settings, name, build).name))
        name, urgent_only = f"{os.getpid()}@{socket.gethostname()}", consumer.app.conf.urgent_only
        processes = consumer.pool.num_processes
        worker = Worker(name, build, () if urgent_only else queues, processes, urgent_only=urgent_only)
        try:
            if worker != self._listed:
                self._sign_off()
            self._listed = worker
            sign_on(database, worker, settings.lease_ms)
        except redis.RedisError as error:
            if self._outage != (cause := why_unusable(error)):
                log.warning("Redis cannot be used; waiting for it. %s (%s)", cause, error)
            self._outage = cause
            return
        if self._outage:
            log.info("Redis is back")
        self._outage = None
        publisher().publish_due(watched=worker.queues)
