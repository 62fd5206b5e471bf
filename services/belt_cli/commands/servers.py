"""`serve`, `gateway` and `worker`: the commands that keep running."""

import contextlib
import logging
import os
import signal
import socket
import subprocess
import sys
import warnings
from argparse import Namespace

from belt_cli.failure import CommandError, Exit
from belt_jobs.listening import listen, url_of
from belt_jobs.logs import set_up_logging
from belt_jobs.settings import Settings

log = logging.getLogger(__name__)


def serve(args: Namespace, settings: Settings) -> Exit:
    from belt_cli.stack.supervisor import running_stack, stop_on_signals

    set_up_logging(settings, "serve")
    stop_on_signals()
    try:
        with running_stack(os.environ) as stack:
            kept = "the Redis at BELTSIZER_REDIS_URL" if settings.redis_url else settings.data_path
            print(f"beltsizer is ready at {stack.url} (API: {stack.url}/docs). Jobs are kept in {kept}.", flush=True)
            stack.supervise()
    except KeyboardInterrupt:
        log.info("stopped")
    return Exit.OK


def gateway(args: Namespace, settings: Settings) -> Exit:
    set_up_logging(settings, "gateway")
    listener = listen(settings) if args.socket_fd is None else socket.socket(fileno=args.socket_fd)
    import redis

    from belt_gateway.app import create_app, run_gateway
    from belt_jobs.startup import refuse_unfit_redis

    # One that is away now is looked at when it answers.
    with contextlib.suppress(redis.RedisError):
        refuse_unfit_redis(settings)
    app = create_app(settings)
    log.info("listening at %s", url_of(listener))
    # Uvicorn raises the signal again after its orderly stop.
    signal.signal(signal.SIGTERM, lambda *_: None)
    run_gateway(app, listener)
    return Exit.OK


def worker(args: Namespace, settings: Settings) -> int:
    if args.urgent_only and settings.broker_is_amqp:
        raise CommandError("--urgent-only needs Redis as the broker: RabbitMQ cannot deliver one priority alone.")
    set_up_logging(settings, "worker")
    # Until Celery sets its own handler, there is no task to finish.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(Exit.OK))
    os.environ.setdefault("POLARS_MAX_THREADS", "1")
    from belt_catalog import load_catalog
    from belt_jobs.presence import build_of

    if settings.catalog_dir:
        # A bad table is refused once, rather than by each process of the pool for ever. That takes a process of its
        # own: one polars call before a fork hangs the child.
        reader = subprocess.run([sys.executable, "-P", "-m", "belt_workers.build"], stdout=subprocess.PIPE, text=True)
        if reader.returncode:
            return reader.returncode
    build = reader.stdout.strip() if settings.catalog_dir else build_of(load_catalog().digest)
    # Celery warns a root user of pickle, which is never accepted here.
    warnings.filterwarnings("ignore", "You're running the worker with superuser")
    from belt_workers.worker import run_worker

    return run_worker(build, args.urgent_only)
