"""Starts the service's processes, keeps them running, and stops them."""

import contextlib
import signal
import sys
import threading
import time
from collections.abc import Iterator, Mapping

import httpx

from belt_catalog import load_catalog
from belt_cli.failure import CommandError, Exit
from belt_cli.stack.children import Children
from belt_cli.stack.embedded_redis import EmbeddedRedis
from belt_jobs.listening import listen, require_safe_address, url_of
from belt_jobs.settings import load_settings

_BELTSIZER = [sys.executable, "-P", "-m", "belt_cli"]
_GRACE_S = 6
_POLL_S = 0.1


class Stack:
    """A service that is up."""

    def __init__(self, url: str, children: Children) -> None:
        self.url, self._children = url, children
        self._stopping = threading.Event()
        self._turn = threading.Lock()

    def supervise(self) -> None:
        """Restart whatever dies, until the stack is stopped."""
        while not self._stopping.wait(_POLL_S):
            with self._turn:
                if not self._stopping.is_set():
                    self._children.revive()

    def stop(self) -> None:
        self._stopping.set()
        with self._turn:
            self._children.stop(_GRACE_S)


def stop_on_signals() -> None:
    """Make SIGTERM and SIGHUP as orderly as Ctrl-C. Under nohup, SIGHUP stays ignored."""
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.default_int_handler)


@contextlib.contextmanager
def running_stack(environ: Mapping[str, str]) -> Iterator[Stack]:
    """The service that these variables describe, once it takes jobs."""
    settings, environment = load_settings(environ), dict(environ)
    require_safe_address(settings)
    load_catalog(settings.catalog_path)
    with contextlib.ExitStack() as cleanup:
        embedded = None if settings.redis_url else EmbeddedRedis(settings)
        lock = [cleanup.enter_context(embedded.locked())] if embedded else []
        # Held here, so that requests wait instead of failing while the gateway restarts.
        listener = cleanup.enter_context(listen(settings))
        children = Children(environment | ({"BELTSIZER_REDIS_URL": embedded.url} if embedded else {}))
        stack = Stack(url_of(listener), children)
        cleanup.callback(stack.stop)
        if embedded:
            children.start("Redis", embedded.command(), lock)
        children.start("worker", [*_BELTSIZER, "worker"])
        if settings.worker_processes > 1 and not settings.broker_is_amqp:
            children.start("urgent worker", [*_BELTSIZER, "worker", "--urgent-only", "--concurrency", "1"])
        port = listener.fileno()
        children.start("gateway", [*_BELTSIZER, "gateway", "--socket-fd", str(port)], [port, *lock])
        _await_readiness(stack.url, children, f" Redis's log is {embedded.log}." if embedded else "")
        yield stack


def _await_readiness(url: str, children: Children, hint: str) -> None:
    with httpx.Client(trust_env=False, timeout=3) as http:
        while not children.dead():
            with contextlib.suppress(httpx.TransportError):
                if any(http.get(f"{url}/readyz").json()["workers"].values()):
                    return
            time.sleep(_POLL_S)
    raise CommandError(f"The {' and the '.join(children.dead())} did not start.{hint}", Exit.FAILED)
