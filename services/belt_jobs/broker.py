"""Celery's settings for the broker, which gateway and workers share."""

import ssl
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from celery import Celery
from kombu import Queue

from belt_jobs import transport
from belt_jobs.address import parse_address
from belt_jobs.database import TIMEOUT_S
from belt_jobs.keys import PREFIX
from belt_jobs.settings import Settings

# RabbitMQ deletes the queues of a build that has had no worker for this long.
_UNUSED_QUEUE_S = 86_400
_REDIS_PRIORITIES = (0, 9)


def celery_app(settings: Settings) -> Celery:
    app = Celery("beltsizer", set_as_current=False)
    url, options = _rabbitmq(settings.broker_address) if settings.broker_is_amqp else _redis(settings)
    app.conf.update(
        options,
        broker_url=url,
        # CELERY_BROKER_URL, set for some other program, would go before `broker_url`.
        broker_read_url=url,
        broker_write_url=url,
        broker_connection_timeout=TIMEOUT_S,
        accept_content=["json"],
        task_ignore_result=True,
        task_send_sent_event=settings.task_events,
        worker_send_task_events=settings.task_events,
        # One more try replaces a connection that RabbitMQ has dropped; redis-py does that by itself.
        task_publish_retry=settings.broker_is_amqp,
        task_publish_retry_policy={"max_retries": 1, "interval_start": 0},
    )
    return app


def task_queue(settings: Settings, name: str, build: str) -> Queue:
    """Named with its build, so that a task reaches only a worker with its job's catalogue and engine."""
    full_name = f"{PREFIX}tasks:{name}:{build}"
    if settings.broker_is_amqp:
        return Queue(full_name, routing_key=full_name, max_priority=1, expires=_UNUSED_QUEUE_S)
    # In Redis a queue needs no declaring, which would write outside our prefix.
    return Queue(full_name, routing_key=full_name, no_declare=True)


def task_priority(settings: Settings, is_urgent: bool) -> int:
    """RabbitMQ serves the highest number first, and Redis the lowest."""
    urgent, normal = (1, 0) if settings.broker_is_amqp else _REDIS_PRIORITIES
    return urgent if is_urgent else normal


def take_urgent_only(app: Celery) -> None:
    """In Redis each priority is a list of its own. What this application publishes from now on is urgent too.

    So it leaves it to the other workers to put overdue messages back.
    """
    app.conf.broker_transport_options.update(priority_steps=_REDIS_PRIORITIES[:1], visibility_timeout=10**9)


def _rabbitmq(url: str) -> tuple[str, dict[str, Any]]:
    parts = urlsplit(url)
    query = dict(parse_qsl(parts.query))
    files = {name: query[f"ssl_{name}"] for name in ("ca_certs", "certfile", "keyfile") if f"ssl_{name}" in query}
    # Left to itself, kombu would not check the server's certificate.
    tls = files | {"cert_reqs": ssl.CERT_REQUIRED, "server_hostname": parts.hostname}
    return url.partition("?")[0], {
        "broker_use_ssl": tls if parts.scheme == "amqps" else None,
        "broker_heartbeat": 30,
        "broker_transport_options": {"max_retries": 0, "read_timeout": 5, "write_timeout": TIMEOUT_S},
    }


def _redis(settings: Settings) -> tuple[str, dict[str, Any]]:
    transport.install()
    address = parse_address(settings.broker_address)
    options: dict[str, Any] = {
        "max_retries": 0,
        "socket_timeout": TIMEOUT_S,
        "socket_connect_timeout": TIMEOUT_S,
        "health_check_interval": 5,
        # Each step is one more list to poll for each queue.
        "priority_steps": _REDIS_PRIORITIES,
        # With kombu's defaults a killed worker's task would come back after an hour.
        "visibility_timeout": settings.lease_s,
        "unacked_restore_interval": settings.lease_s / 5,
        "unacked_restore_throttle": 1,
        "unacked_mutex_expire": settings.lease_s,
        **{f"{name}_key": f"{PREFIX}tasks:{name}" for name in ("unacked", "unacked_index", "unacked_mutex")},
    }
    if address.sentinels:
        options |= {"master_name": address.master, "sentinel_kwargs": address.asking_sentinels()}
    return address.kombu_url(), {"broker_use_ssl": address.tls or None, "broker_transport_options": options}
