"""Sizes a piece whose task has failed before, without letting one drive take the others with it.

The drives are tried in groups, and those of a group that fails alone, after noting in Redis which: if the task fails
again, the suspect is known. The others are then sized together, or, should that fail for want of memory or time, in
ever smaller batches that are stored one by one.
"""

import logging
from collections.abc import Callable, Sequence
from functools import partial

from msgspec.structs import replace

from belt_contracts import Drive, SearchOptions
from belt_contracts.columnar import Block, encode_blocks, problem_block, renumber
from belt_jobs.packing import decode_chunk, decode_pieces
from belt_jobs.work import Attempt, Progress, Work
from belt_workers.failures import TRIES, gave_up
from belt_workers.outages import when_redis_serves

log = logging.getLogger(__name__)

Search = Callable[[str, Sequence[Drive], SearchOptions], list[Block]]

# So many drives take about twice as long as one.
_GROUP = 50
# The batch size that follows each: at first a whole chunk of the largest size.
_NEXT_BATCH = {0: 10_000, 10_000: _GROUP, _GROUP: 1, 1: 1}


def size_in_isolation(search: Search, attempt: Attempt, work: Work) -> list[Block] | None:
    """The piece's blocks, or None if the piece is no longer this attempt's."""

    def note(progress: Progress, batch: bytes = b"") -> bool:
        return when_redis_serves(partial(work.note_progress, attempt, progress, batch))

    family, progress, chunk = attempt.piece.queue, attempt.progress, decode_chunk(attempt.chunk)
    places, drives = chunk.drives_of(family)
    if len(drives) <= _GROUP:
        progress = replace(progress, alone_until=len(drives))
    if progress.tries and progress.alone_until <= progress.position < len(drives):
        progress = replace(progress, tries=0, alone_until=progress.position + _GROUP)
    # A drive has had its first try with its chunk.
    if progress.position < len(drives) and progress.tries >= TRIES - 1:
        log.error("this row ends its task, and is set aside", extra={"row": chunk.rows[places[progress.position]]})
        failed = progress.failed | {progress.position: attempt.last_failure}
        progress = replace(progress, position=progress.position + 1, tries=0, failed=failed)
    while (position := progress.position) < len(drives):
        if not note(replace(progress, tries=progress.tries + 1)):
            return None
        stop = position + (1 if position < progress.alone_until else _GROUP)
        search(family, drives[position:stop], attempt.search)
        progress = replace(progress, position=stop, tries=0)

    batch = _NEXT_BATCH[progress.batch]
    tries = progress.tries + 1 if progress.batch else 1
    progress = replace(progress, position=len(drives), tries=tries, batch=batch)
    stored = when_redis_serves(partial(work.stored_batches, attempt))
    if not note(progress):
        return None
    blocks = decode_pieces(filter(None, stored))
    sound = [position for position in range(len(drives)) if position not in progress.failed]
    while part := sound[progress.sized : progress.sized + batch]:
        sized = search(family, [drives[position] for position in part], attempt.search)
        sized = renumber(sized, [places[position] for position in part])
        progress = replace(progress, tries=1, batches=progress.batches + 1, sized=progress.sized + len(part))
        if not note(progress, encode_blocks(sized)):
            return None
        blocks += sized
    for position, failure in progress.failed.items():
        message = gave_up(f"Sizing this drive in {family}", failure)
        blocks.append(problem_block(family, "error", [places[position]], "worker_crashed", message))
    return blocks
