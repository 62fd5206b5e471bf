"""Results by drive, so that a list sent again is sized only where it changed.

The cache copies nothing: an entry names a finished chunk of some job, and has the key of each of its drives. The same
chunk finds its entry by name. A changed one looks some of its keys up in an index, and takes the rows that it shares
from the chunks found there. A job that is deleted leaves its blocks to the cache; one that expires takes them along.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import msgspec
import numpy as np
import redis
import xxhash

from belt_contracts import VERSION, Drive
from belt_contracts.columnar import Block, decode_blocks
from belt_contracts.columnar.block import Ints
from belt_jobs import keys
from belt_jobs.database import Database
from belt_jobs.work import Attempt, Tally

_KEY_BYTES, _INDEX_KEY_BYTES = 16, 8
_UNREAD = bytes(_KEY_BYTES)
# A chunk up to this size has every drive in the index. A larger one has those whose key starts low: one in 32.
_SMALL_CHUNK = 64
_SAMPLED_BELOW = 8
# Opening an entry costs about as much as sizing an eighth of it.
_LEAST_SHARE = 1 / 8

# What taking a chunk from the cache has ended; None if it is not there.
Ended = Literal[b"chunk", b"job"] | None


class Source(NamedTuple):
    """An entry that shares drives with a chunk."""

    name: bytes
    job_id: str
    chunk: str
    # By place in the chunk that is being sized: the place of the same drive in this one, or -1.
    places: Ints


def drive_keys(drives: Sequence[Drive | None]) -> list[bytes]:
    """What identifies each drive: everything but its tag, which is its first field."""
    encode, digest, fields = msgspec.msgpack.Encoder().encode, xxhash.xxh3_128_digest, msgspec.structs.astuple
    return [digest(encode((type(drive).__name__, fields(drive)[1:]))) if drive else _UNREAD for drive in drives]


def drop_cache(database: Database) -> None:
    """Give the cache's memory up to a job."""
    database.run("cache_evict", 0)


def has_room(database: Database) -> bool:
    """Whether Redis takes a job, if need be at the cache's expense."""
    if not database.is_full():
        return True
    drop_cache(database)
    return not database.is_full()


def leave_to_cache(database: Database, job_id: str) -> None:
    """Before a job is deleted: hand over the blocks that entries name."""
    if max_bytes := database.run("cache_inherit", job_id):
        database.run("cache_evict", max_bytes)


class ChunkCache:
    """The cache as one chunk of a job sees it, under one build and the job's options."""

    def __init__(self, database: Database, max_bytes: int, build: str, attempt: Attempt) -> None:
        self._database, self._max_bytes, self._build = database, max_bytes, build
        self._job_id, self._chunk = attempt.piece.job_id, attempt.piece.part
        # No release reads another's cache, so the entries need no format of their own.
        self._scope = xxhash.xxh3_128_digest(msgspec.json.encode((VERSION, build, attempt.search)))
        self._name = xxhash.xxh3_128_hexdigest(self._scope + attempt.chunk)

    def copy_whole(self) -> Ended:
        """Finish the chunk, in every family, from the entry of its very bytes."""
        ended: Ended = self._database.run("cache_copy", self._job_id, self._chunk, self._build, self._name)
        return ended

    def sources(self, wanted: list[bytes]) -> list[Source]:
        """The entries that hold drives with these keys; first the one with the most."""
        index_keys = self._index_keys(wanted)
        votes = Counter(filter(None, self._database.redis.hmget(keys.CACHE_INDEX, index_keys) if index_keys else ()))
        found = []
        for name, count in votes.most_common():
            if count >= _LEAST_SHARE * len(index_keys) and (entry := self._database.run("cache_get", name)):
                job_id, chunk, held = entry
                place_of = {held[at : at + _KEY_BYTES]: at // _KEY_BYTES for at in range(0, len(held), _KEY_BYTES)}
                places = np.array([place_of.get(key, -1) for key in wanted], np.intp)
                found.append(Source(name, job_id.decode(), chunk.decode(), places))
        return found

    def rows(self, sources: list[Source], family: str, places: Ints) -> tuple[list[Block], Ints]:
        """A family's cached blocks for the drives at `places`, and the places that are still to size."""
        blocks: list[Block] = []
        for source in sources:
            is_held = source.places[places] >= 0
            if is_held.any() and (stored := self._stored(source, family)):
                targets = places[is_held][source.places[places[is_held]].argsort(kind="stable")]
                copies = (_copy_rows(block, source.places[targets], targets) for block in decode_blocks(stored))
                blocks += filter(len, copies)
                places = places[~is_held]
        return blocks, places

    def put(self, drive_keys: list[bytes], tally: Tally, drives_by_family: Mapping[str, int]) -> None:
        """Enter the chunk, whose blocks are all stored."""
        entry = (b"".join(drive_keys), *tally.encoded(), msgspec.json.encode(drives_by_family))
        chunk = (self._job_id, self._chunk, self._build, self._name)
        try:
            index_keys = b"".join(self._index_keys(drive_keys))
            if self._database.run("cache_put", *chunk, self._max_bytes, index_keys, *entry):
                self._database.run("cache_evict", self._max_bytes)
        except redis.OutOfMemoryError:
            drop_cache(self._database)

    def _stored(self, source: Source, family: str) -> bytes | None:
        for key in (keys.data(source.job_id), keys.inherited(source.job_id)):
            # A job that was started afresh has another build's blocks, and no longer names the entry.
            name, stored = self._database.redis.hmget(key, f"entry:{source.chunk}", f"sheets:{source.chunk}:{family}")
            if name == source.name:
                return bytes(stored) if stored else None
        return None

    def _index_keys(self, drive_keys: list[bytes]) -> list[bytes]:
        distinct = set(drive_keys) - {_UNREAD}
        sampled = distinct if len(distinct) <= _SMALL_CHUNK else (key for key in distinct if key[0] < _SAMPLED_BELOW)
        return [xxhash.xxh3_128_digest(self._scope + key)[:_INDEX_KEY_BYTES] for key in sampled]


def _copy_rows(block: Block, sources: Ints, targets: Ints) -> Block:
    """Give the rows of drive `sources[i]` to drive `targets[i]`. Sources are sorted, and repeat for equal drives."""
    first = np.searchsorted(sources, block.drive, "left")
    copies = np.searchsorted(sources, block.drive, "right") - first
    rows = np.repeat(np.arange(len(block)), copies)
    nth_copy = np.arange(len(rows)) - (np.cumsum(copies) - copies)[rows]
    return Block(block.header, targets[first[rows] + nth_copy], block.take(rows).values)
