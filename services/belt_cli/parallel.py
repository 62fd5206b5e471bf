"""Sizes a long list on every core: in this process, and in one more for each further core.

The work is shared out by family, since a process pays as much to index one as to size some thousand drives in it.
"""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import lru_cache
from itertools import islice, product
from pathlib import Path
from typing import NamedTuple

import msgspec

from belt_cli.pool import Pool, engine_for
from belt_contracts import ENGINE_VERSION, FAMILIES, Chunk, SearchOptions
from belt_contracts.columnar import Answers, Block, decode_blocks, encode_blocks, renumber
from belt_sizing import Engine

# With one more for each further process.
_CHUNKS_AHEAD = 3


class _InHand(NamedTuple):
    """A chunk, with the blocks of each family."""

    chunk: Chunk
    places: dict[str, list[int]]
    sized: dict[str, list[Block]]
    awaited: dict[str, Future[bytes]]


def answered(
    chunks: Iterator[Chunk], engine: Engine, search: SearchOptions, pool: Pool, others: int
) -> Iterator[Answers]:
    """In order. All is offered to the `others`; this process takes some back whenever it would otherwise wait."""
    if not others:
        yield from (engine.answer(chunk, search) for chunk in chunks)
        return
    # Each waits for one piece, so that a process has its next at hand. What none has begun can be cancelled.
    senders = ThreadPoolExecutor(2 * others)
    size, ahead = pool.running(_size), deque[_InHand]()

    def offered(chunk: Chunk) -> _InHand:
        encoded, places = msgspec.msgpack.encode(chunk), chunk.places_by_family()
        awaited = {
            f: senders.submit(size, encoded, f, places[f], search, pool.catalog_path) for f in FAMILIES if f in places
        }
        return _InHand(chunk, places, {}, awaited)

    def size_one_here() -> bool:
        # From the far end of the families, and so mostly the same ones.
        for family, (chunk, places, sized, awaited) in product(reversed(FAMILIES), ahead):
            if family in awaited and awaited[family].cancel():
                del awaited[family]
                sized[family] = _blocks(engine, chunk, family, places[family], search)
                return True
        return False

    try:
        while True:
            ahead += map(offered, islice(chunks, _CHUNKS_AHEAD + others - len(ahead)))
            if not ahead:
                return
            chunk, _, sized, awaited = ahead[0]
            while not all(future.done() for future in awaited.values()) and size_one_here():
                pass
            sized |= {family: decode_blocks(future.result()) for family, future in awaited.items()}
            ahead.popleft()
            blocks = [block for family in FAMILIES for block in sized.get(family, ())]
            yield Answers(chunk, blocks, engine.catalog.digest, ENGINE_VERSION)
    finally:
        senders.shutdown(wait=False, cancel_futures=True)


def _blocks(engine: Engine, chunk: Chunk, family: str, places: list[int], search: SearchOptions) -> list[Block]:
    return renumber(engine.size(family, chunk.drives_at(places), search), places)


@lru_cache(maxsize=1)
def _decoded(chunk: bytes) -> Chunk:
    return msgspec.msgpack.decode(chunk, type=Chunk)


def _size(chunk: bytes, family: str, places: list[int], search: SearchOptions, catalog_path: Path | None) -> bytes:
    return encode_blocks(_blocks(engine_for(catalog_path), _decoded(chunk), family, places, search))
