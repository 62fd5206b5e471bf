"""A job as it is stored: compressed chunks, and a plan of who sizes which."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import Any

import msgspec
import zstandard
from msgspec.structs import replace

from belt_contracts import FAMILIES, Chunk, Drive, SearchOptions
from belt_contracts.columnar import Block, decode_blocks
from belt_contracts.reading import Reading
from belt_jobs.formats import FORMAT_VERSION, require_known

_chunk_decoder = msgspec.msgpack.Decoder(Chunk)
_drives_decoder = msgspec.msgpack.Decoder(list[Drive | None])
# Its thread starts with the first job, which no process that forks ever packs.
_compressor = ThreadPoolExecutor(1)


class PlannedChunk(msgspec.Struct, frozen=True):
    """What can be known of a chunk without opening it."""

    first_row: int
    drives: int
    families: list[str]


class PackedJob(msgspec.Struct, frozen=True):
    """A job that has been read, and is ready to store."""

    search: SearchOptions
    reading: Reading | None
    plan: list[PlannedChunk]
    chunks: list[bytes]

    @property
    def drives(self) -> int:
        return sum(planned.drives for planned in self.plan)


class _LazyDrives(Sequence[Drive | None]):
    def __init__(self, packed: msgspec.Raw) -> None:
        self._packed = packed

    @cached_property
    def _drives(self) -> list[Drive | None]:
        return _drives_decoder.decode(self._packed)

    def __len__(self) -> int:
        return len(self._drives)

    def __getitem__(self, place: Any) -> Any:
        return self._drives[place]


def encode_chunk(chunk: Chunk) -> bytes:
    return bytes([FORMAT_VERSION]) + zstandard.compress(msgspec.msgpack.encode(chunk), 1)


def decode_chunk(data: bytes) -> Chunk:
    return _chunk_decoder.decode(unpack_chunk(data))


def decode_chunk_lazily(data: bytes) -> Chunk:
    """For reading results, which seldom need the drives: those take most of the time to decode."""
    fields = msgspec.msgpack.decode(unpack_chunk(data), type=dict[str, msgspec.Raw])
    drives = _LazyDrives(fields["drives"])
    return replace(_chunk_decoder.decode(msgspec.msgpack.encode(fields | {"drives": []})), drives=drives)


def unpack_chunk(data: bytes) -> bytes:
    """As MessagePack."""
    require_known(data[0])
    return zstandard.decompress(data[1:])


def decode_pieces(pieces: Iterable[bytes]) -> list[Block]:
    """The blocks that a chunk's families stored."""
    blocks: list[Block] = []
    for piece in pieces:
        require_known(piece[0])
        blocks += decode_blocks(piece)
    return blocks


def plan_chunk(chunk: Chunk) -> PlannedChunk:
    served = chunk.places_by_family()
    return PlannedChunk(chunk.rows[0], len(chunk.rows), [name for name in FAMILIES if name in served])


def pack_job(chunks: Iterable[Chunk], search: SearchOptions, reading: Reading | None) -> PackedJob:
    """Each chunk is compressed on another core while the next is built."""
    packed = [(plan_chunk(chunk), _compressor.submit(encode_chunk, chunk)) for chunk in chunks]
    return PackedJob(search, reading, [planned for planned, _ in packed], [stored.result() for _, stored in packed])
