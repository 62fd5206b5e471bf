"""Reads one upload into a job. Run as a module, it does so for the gateway in a process of its own."""

import gc
import signal
import sys
from typing import IO

import msgspec

from belt_catalog import Catalog, load_catalog
from belt_contracts import Problem
from belt_contracts.options import SizingOptions
from belt_contracts.reading import Reading
from belt_contracts.service import Preview
from belt_intake import RefusedFile, read_job
from belt_jobs.packing import PackedJob, pack_job
from belt_jobs.preview import preview_of
from belt_jobs.settings import Settings, load_settings

_LENGTH_BYTES = 8


class Order(msgspec.Struct, frozen=True):
    """What to make of a file."""

    options: SizingOptions
    preview_only: bool
    name: str | None
    content_type: str | None
    chunk_drives: int


class Refused(msgspec.Struct, frozen=True):
    reason: str
    problems: list[Problem]
    reading: Reading | None


class Outcome(msgspec.Struct, frozen=True):
    """Exactly one of the three."""

    job: PackedJob | None = None
    preview: Preview | None = None
    refused: Refused | None = None


def read(content: bytes, order: Order, catalog: Catalog, settings: Settings) -> Outcome:
    try:
        intake = read_job(
            content,
            catalog=catalog,
            name=order.name,
            content_type=order.content_type,
            options=order.options.read_options,
            limits=settings.limits,
        )
    except RefusedFile as refused:
        return Outcome(refused=Refused(refused.reason, refused.problems, refused.reading))
    search = order.options.search(intake.search)
    chunks = intake.chunks(order.chunk_drives, search.top)
    if order.preview_only:
        return Outcome(preview=preview_of(chunks, intake.reading))
    return Outcome(job=pack_job(chunks, search, intake.reading))


def frame_head(length: int) -> bytes:
    return length.to_bytes(_LENGTH_BYTES, "big")


def write_frame(pipe: IO[bytes], content: bytes) -> None:
    pipe.writelines([frame_head(len(content)), content])
    pipe.flush()


def read_frame(pipe: IO[bytes]) -> bytes:
    head = pipe.read(_LENGTH_BYTES)
    length = int.from_bytes(head, "big")
    content = pipe.read(length)
    if len(head) < _LENGTH_BYTES or len(content) < length:
        raise EOFError
    return content


def _serve_gateway() -> None:
    """Answer each order and file on stdin with an outcome on stdout, until the gateway closes the pipe or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    settings = load_settings()
    catalog = load_catalog(settings.catalog_path)
    # A chunk is many small objects and no cycles, and each full collection would walk the whole catalogue.
    gc.set_threshold(50_000)
    requests, replies, sys.stdout = sys.stdin.buffer, sys.stdout.buffer, sys.stderr
    try:
        while True:
            order = msgspec.msgpack.decode(read_frame(requests), type=Order)
            write_frame(replies, msgspec.msgpack.encode(read(read_frame(requests), order, catalog, settings)))
    except (EOFError, BrokenPipeError):
        return


if __name__ == "__main__":
    _serve_gateway()
