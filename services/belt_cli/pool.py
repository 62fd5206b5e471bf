"""Further processes for the command. Nothing heavy is imported here, so that they can start before it has."""

import atexit
import contextlib
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, ParamSpec, TypeVar

from belt_contracts import FAMILIES
from belt_jobs import settings

if TYPE_CHECKING:
    from belt_sizing import Engine

# Each takes 150 MB, and the reading and writing in the command keep no more than these busy.
_MOST_PROCESSES = 8
# A further process takes as long to start as this many drives take to size.
_DRIVES_A_PROCESS = 5000
# Of a CSV file or a workbook; only a guess at a list's length rests on it.
_BYTES_A_DRIVE = 70
_Arguments = ParamSpec("_Arguments")
T = TypeVar("T")


def usable_cores() -> int:
    return min(settings.usable_cores(), _MOST_PROCESSES)


def further_processes(drives: int) -> int:
    return min(usable_cores() - 1, drives // _DRIVES_A_PROCESS)


class Pool:
    """Starts its processes when they are first needed."""

    def __init__(self, catalog_path: Path | None) -> None:
        self.catalog_path = catalog_path
        self._executor: ProcessPoolExecutor | None = None

    def get_ready_for(self, file: str) -> None:
        """If the list looks long, the processes index the catalogue while the command still imports and reads."""
        # Whoever reads the file says what is wrong with it.
        with contextlib.suppress(OSError):
            for _ in range(further_processes(Path(file).stat().st_size // _BYTES_A_DRIVE)):
                _submit(self._started(), _warm, self.catalog_path)

    def import_ahead(self, module: str) -> None:
        _submit(self._started(), _import, module)

    def running(self, function: Callable[_Arguments, bytes]) -> Callable[_Arguments, bytes]:
        """The function, run in a further process while the calling thread waits."""
        executor = self._started()
        return lambda *args, **named: _submit(executor, function, *args, **named).result()

    def close(self) -> None:
        if self._executor:
            self._executor.shutdown(cancel_futures=True)

    def _started(self) -> ProcessPoolExecutor:
        if not self._executor:
            # A process must not fork once polars has run.
            spawning = multiprocessing.get_context("spawn")
            self._executor = ProcessPoolExecutor(usable_cores() - 1, spawning, initializer=_follow_parent)
        return self._executor


def collect_seldom() -> None:
    """Sizing and drawing make many small objects, and each full collection walks the whole catalogue."""
    gc.set_threshold(50_000)
    # Nor need Python collect as it ends.
    atexit.register(gc.freeze)


def _submit(
    executor: ProcessPoolExecutor, function: Callable[_Arguments, T], *args: _Arguments.args, **named: _Arguments.kwargs
) -> Future[T]:
    """This may start a process. It inherits the blocked signal, so Ctrl-C cannot reach it before `_follow_parent`."""
    with contextlib.ExitStack() as stack:
        if hasattr(signal, "pthread_sigmask"):
            before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        return executor.submit(function, *args, **named)


def _follow_parent() -> None:
    """Leave Ctrl-C to the command, and end if it is killed."""

    def await_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    collect_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=await_parent, daemon=True).start()


@cache
def engine_for(catalog_path: Path | None) -> "Engine":
    from belt_catalog import load_catalog
    from belt_sizing import Engine

    return Engine(load_catalog(catalog_path))


def _import(module: str) -> None:
    import_module(module)


def _warm(catalog_path: Path | None) -> None:
    for family in FAMILIES:
        engine_for(catalog_path).warm(family)
