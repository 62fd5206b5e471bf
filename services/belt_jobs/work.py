"""A task's side of the store: the lease on its piece, the count of attempts, and the results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import msgspec

from belt_contracts import SearchOptions, Status
from belt_jobs import keys
from belt_jobs.database import Database

# How an attempt ended, as far as is known: a worker that vanishes whole tells nothing.
Failure = Literal["memory", "time", "killed", "fault", ""]


class Piece(NamedTuple):
    """What one task does: a chunk for one family, a plan for fewest spares, or a document."""

    job_id: str
    # The chunk's number, the plan's allowance, or the document's name.
    part: str
    queue: str

    @property
    def name(self) -> str:
        return ":".join(self)


class Progress(msgspec.Struct, frozen=True):
    """How far the repeated attempts at a chunk have come."""

    # The first of the drives that are being tried; their number when all have been.
    position: int = 0
    # The drives before this position are tried alone, since their group has failed.
    alone_until: int = 0
    # Tries begun at this position. An attempt that ended before it got there is not one.
    tries: int = 0
    # The drives that are given up, by position.
    failed: dict[int, Failure] = {}
    # Then the others are sized in batches: their size, how many are stored, and the drives in those.
    batch: int = 0
    batches: int = 0
    sized: int = 0


@dataclass(frozen=True)
class Attempt:
    """One task's run at a piece."""

    piece: Piece
    holder: str
    number: int
    # Attempts, this one included, since progress was last noted.
    without_progress: int
    last_failure: Failure
    progress: Progress
    search: SearchOptions
    chunk: bytes
    # Its blocks are stored, and only its chunk's tally may be left.
    is_sized: bool


class Tally(NamedTuple):
    """What became of a chunk's drives."""

    # A byte for each drive.
    statuses: bytes
    counts: Mapping[Status, int]
    # By `<family>:<status>`.
    family_counts: Mapping[str, int]

    def encoded(self) -> tuple[bytes, bytes, bytes]:
        return self.statuses, msgspec.json.encode(self.counts), msgspec.json.encode(self.family_counts)


class Work:
    """Repeating any call is harmless."""

    def __init__(self, database: Database, build: str, lease_ms: int) -> None:
        self._database, self._build, self._lease_ms = database, build, lease_ms

    def begin(self, piece: Piece, holder: str) -> Attempt | None:
        """None for a second delivery: the piece is done or cancelled, or another task is at work on it."""
        begun = self._database.run("begin", piece.name, self._build, holder, self._lease_ms)
        if begun is None:
            return None
        search, chunk, is_sized, number, without_progress, last_failure, progress = begun
        return Attempt(
            piece,
            holder,
            int(number),
            int(without_progress),
            last_failure.decode() if last_failure else "",
            msgspec.json.decode(progress or b"{}", type=Progress),
            msgspec.json.decode(search or b"{}", type=SearchOptions),
            chunk or b"",
            bool(is_sized),
        )

    def renew(self, attempt: Attempt) -> None:
        self._database.run("renew", attempt.piece.name, attempt.holder, self._lease_ms)

    def note_progress(self, attempt: Attempt, progress: Progress, batch: bytes = b"") -> bool:
        """Also stores the last batch's blocks. False if the piece has been cancelled or given to another task."""
        fields = (msgspec.json.encode(progress), *((f"batch:{progress.batches - 1}", batch) if batch else ()))
        return bool(self._database.run("progress", attempt.piece.name, attempt.holder, *fields))

    def stored_batches(self, attempt: Attempt) -> list[bytes | None]:
        names = [f"batch:{number}" for number in range(attempt.progress.batches)]
        return list(self._database.redis.hmget(keys.piece(attempt.piece.name), names)) if names else []

    def finish(self, attempt: Attempt, served: Sequence[str], blocks: bytes, cache_hits: int) -> dict[str, int] | None:
        """Store a piece's blocks, which are empty if it `is_sized`.

        If its chunk is now complete, returns the size of each family's, and the caller must `tally`. Or it returns no
        family: a piece in one of those `served` is then owed once more for that.
        """
        sizes = self._database.run(
            "finish", attempt.piece.name, self._build, attempt.holder, blocks, cache_hits, *served
        )
        return None if sizes is None else {family.decode(): size for family, size in sizes}

    def stored_blocks(self, piece: Piece, families: Sequence[str]) -> list[bytes | None]:
        """Of the piece's chunk. Not by a script: Lua would copy and hash megabytes."""
        fields = [f"sheets:{piece.part}:{family}" for family in families]
        return list(self._database.redis.hmget(keys.data(piece.job_id), fields)) if fields else []

    def tally(self, piece: Piece, tally: Tally) -> bool:
        """Count a complete chunk. True if that ended the job."""
        return bool(self._database.run("tally", piece.name, self._build, *tally.encoded()))

    def finish_spares(self, piece: Piece, outcome: bytes) -> None:
        self._database.run("spares_finish", piece.name, outcome)

    def release(self, piece: Piece, holder: str, failure: Failure) -> None:
        """End the lease of a task that has failed."""
        self._database.run("release", piece.name, holder, self._lease_ms, failure)
