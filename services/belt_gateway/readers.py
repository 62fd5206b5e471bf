"""Decides where an upload is read. A long list goes to another process, so that the gateway stays quick and small."""

import contextlib
import logging
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from queue import Empty, SimpleQueue

import anyio
import msgspec
from msgspec.structs import replace

from belt_catalog import Catalog
from belt_contracts.options import SizingOptions
from belt_gateway import reading
from belt_gateway.reading import Order, Outcome
from belt_gateway.replies import Refusal
from belt_gateway.uploads import SMALL_BYTES, Upload
from belt_jobs.settings import Settings

log = logging.getLogger(__name__)

_MOST_PROCESSES = 2
_IDLE_S = 300
_TIME_LIMIT_S = 600
# Workbooks and Parquet files: a small one may hold a long list.
_PACKED_STARTS = (b"PK", b"\xd0\xcf", b"PAR1")
# A process gives back the memory that such a list took only by ending.
_DRIVES_TO_RETIRE = 150_000
_STATUS_BY_REASON = {"malformed": 400, "too_large": 413, "unsupported": 415, "invalid": 422}


def _lost_its_line_ends(upload: Upload, start: bytes) -> bool:
    is_curl_default = upload.content_type == "application/x-www-form-urlencoded"
    return is_curl_default and start[:1].isalnum() and b"\n" not in start


class _ReaderProcess:
    def __init__(self) -> None:
        command = [sys.executable, "-P", "-m", reading.__name__]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._used_at = time.monotonic()

    @property
    def is_spent(self) -> bool:
        return self._process.poll() is not None or time.monotonic() - self._used_at > _IDLE_S

    def read(self, upload: Upload, order: Order) -> Outcome:
        requests, replies = self._process.stdin, self._process.stdout
        assert requests and replies
        timer = threading.Timer(_TIME_LIMIT_S, self._process.kill)
        timer.daemon = True
        timer.start()
        try:
            reading.write_frame(requests, msgspec.msgpack.encode(order))
            requests.write(reading.frame_head(upload.size))
            shutil.copyfileobj(upload.file, requests)
            requests.flush()
            return msgspec.msgpack.decode(reading.read_frame(replies), type=Outcome)
        finally:
            timer.cancel()
            self._used_at = time.monotonic()

    def end(self) -> int:
        """Gives the exit status, which is negative if it was killed."""
        with contextlib.suppress(BrokenPipeError), self._process:
            self._process.kill()
        return self._process.wait()


class Readers:
    """Reads uploads: small ones here, large ones in processes that are kept for the next."""

    def __init__(self, catalog: Catalog, settings: Settings, has_urgent_worker: Callable[[], bool]) -> None:
        self._catalog, self._settings, self._has_urgent_worker = catalog, settings, has_urgent_worker
        self._idle: SimpleQueue[_ReaderProcess] = SimpleQueue()
        self._turns = anyio.CapacityLimiter(_MOST_PROCESSES)

    async def read(self, upload: Upload, options: SizingOptions, preview_only: bool = False) -> Outcome:
        """A job or a preview. A file that is refused raises `Refusal`."""
        sizing = SizingOptions(**{name: getattr(options, name) for name in SizingOptions.__struct_fields__})
        order = Order(sizing, preview_only, upload.name, upload.content_type, self._settings.drives_a_chunk())
        upload.file.seek(0)
        start = upload.file.read(SMALL_BYTES)
        if upload.size <= SMALL_BYTES and not start.startswith(_PACKED_STARTS):
            outcome = await anyio.to_thread.run_sync(reading.read, start, order, self._catalog, self._settings)
        else:
            outcome = await anyio.to_thread.run_sync(self._read_elsewhere, upload, order, limiter=self._turns)
        if refused := outcome.refused:
            detail = " ".join(problem.message for problem in refused.problems)
            if _lost_its_line_ends(upload, start):
                detail += " It arrived as one line: with curl, send it with --data-binary, not -d."
            status, code = _STATUS_BY_REASON[refused.reason], refused.problems[0].code
            raise Refusal(status, code, detail, errors=refused.problems, reading=refused.reading)
        return outcome

    def retire_idle(self) -> None:
        if process := self._take_idle():
            self._idle.put(process)

    def _take_idle(self) -> _ReaderProcess | None:
        with contextlib.suppress(Empty):
            while (process := self._idle.get_nowait()).is_spent:
                process.end()
            return process
        return None

    def _read_elsewhere(self, upload: Upload, order: Order) -> Outcome:
        if not order.preview_only:
            order = replace(order, chunk_drives=self._settings.drives_a_chunk(self._has_urgent_worker()))
        process = self._take_idle() or _ReaderProcess()
        upload.file.seek(0)
        try:
            outcome = process.read(upload, order)
        except (EOFError, OSError):
            if process.end() > 0:
                # It raised, and would do so again: a 503 would have clients send the file over and over.
                raise
            log.error("the process that read a file of %d bytes died", upload.size)
            detail = "Reading the file was cut short. If that happens again, split the file or save it as CSV."
            raise Refusal(503, "reader_died", detail, headers={"Retry-After": "5"}) from None
        taken = outcome.job or outcome.preview
        if taken is None or taken.drives > _DRIVES_TO_RETIRE:
            process.end()
        else:
            self._idle.put(process)
        return outcome
