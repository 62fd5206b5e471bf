"""Sizes a chunk's pieces, taking what it can from the cache."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from belt_contracts import Chunk
from belt_contracts.columnar import Block, renumber
from belt_jobs import keys
from belt_jobs.cache import ChunkCache, Ended, Source, drive_keys
from belt_jobs.database import Database
from belt_jobs.packing import decode_chunk
from belt_jobs.work import Attempt, Tally
from belt_sizing import Engine

# Each edit of a list adds blocks to its chunks. Past this many for a family, the earlier entry is the better one.
_MOST_BLOCKS_CACHED = 200


class OpenChunk:
    """What a chunk's pieces share; they come one after another, so one process often gets several.

    With a bound of zero there is no cache.
    """

    def __init__(self, attempt: Attempt, database: Database, max_bytes: int, build: str) -> None:
        self._attempt, self._database = attempt, database
        self._cache = ChunkCache(database, max_bytes, build, attempt) if max_bytes else None
        self._is_missed = False

    def has(self, attempt: Attempt) -> bool:
        return attempt.piece[:2] == self._attempt.piece[:2]

    @cached_property
    def chunk(self) -> Chunk:
        return decode_chunk(self._attempt.chunk)

    def copy_from_cache(self) -> Ended:
        ended = self._cache.copy_whole() if self._cache and not self._is_missed else None
        self._is_missed = not ended
        return ended

    def size(self, engine: Engine, family: str) -> tuple[list[Block], int]:
        """A family's blocks, and how many of its drives the cache answered."""
        places = np.array(self._places.get(family, ()), np.intp)
        blocks, missing = self._cache.rows(self._sources, family, places) if self._cache else ([], places)
        drives = self.chunk.drives_at(missing.tolist())
        blocks += renumber(engine.size(family, drives, self._attempt.search), missing)
        return blocks, len(places) - len(missing)

    def enter_in_cache(self, blocks: Sequence[Block], tally: Tally) -> None:
        if not self._cache or any(block.header.role == "error" for block in blocks):
            return
        is_in_bits = len(blocks) > _MOST_BLOCKS_CACHED * len(self._places)
        if not (is_in_bits and int(self._database.redis.hget(keys.job(self._attempt.piece.job_id), "cache_hits") or 0)):
            self._cache.put(self._keys, tally, {family: len(places) for family, places in self._places.items()})

    @cached_property
    def _places(self) -> dict[str, list[int]]:
        return self.chunk.places_by_family()

    @cached_property
    def _keys(self) -> list[bytes]:
        return drive_keys(self.chunk.drives)

    @cached_property
    def _sources(self) -> list[Source]:
        return self._cache.sources(self._keys) if self._cache else []
