"""Blocks as bytes: one byte of format version, then MessagePack under Zstandard."""

from collections.abc import Sequence
from functools import cached_property

import msgspec
import numpy as np
import xxhash
import zstandard
from numpy.typing import NDArray

from belt_contracts.columnar.block import SIZE, Block, Bools, Floats, Header, Ints, columns_in_cache

FORMAT_VERSION = 2
# Unpacking this many rows whole costs no more than unpacking one column.
_FEW_ROWS = 8
# So many rows compress well enough at the quickest level.
_MANY_ROWS = 4000


class _StoredBlock(msgspec.Struct):
    header: Header
    drive: bytes
    # Values × 10^decimals as whole numbers; the least number stands for NaN. Narrow columns take 4 bytes, wide ones 8.
    narrow: memoryview
    wide: bytes
    wide_columns: list[int]
    # Where each row's values stand: like designs are put together, which compresses a fifth better. Not in format 1.
    position: bytes = b""
    # For each column of the header, the stored one: a fifth repeat another. Not in format 1.
    stored_columns: list[int] = []


_decoder = msgspec.msgpack.Decoder(list[_StoredBlock])


def _pack(scaled: Floats, order: Ints, planes: NDArray[np.uint8]) -> None:
    """Each column byte plane by byte plane: the high planes are nearly constant, and compress to nothing."""
    width = planes.shape[1]
    whole = np.fmax(scaled, -(2.0 ** (8 * width - 1)), out=scaled).astype(f"<i{width}").take(order, axis=1)
    for plane in range(width):
        planes[:, plane] = whole >> 8 * plane


def _planes(data: bytes | memoryview, rows: int, width: int) -> NDArray[np.uint8]:
    return np.frombuffer(data, np.uint8).reshape(-1, width, rows)


def _unpack(planes: NDArray[np.uint8]) -> Floats:
    columns, width, rows = planes.shape
    interleaved = np.empty((columns, rows, width), np.uint8)
    for plane in range(width):
        interleaved[:, :, plane] = planes[:, plane]
    whole = interleaved.view(f"<i{width}")[:, :, 0]
    scaled = whole.astype(np.float64)
    scaled[whole == -(2 ** (8 * width - 1))] = np.nan
    return scaled


def _scale(header: Header) -> Floats:
    return 10.0 ** np.array(header.decimals, dtype=np.float64)[:, None]


def _distinct_columns(block: Block) -> tuple[Ints, list[int]]:
    """The first of each set of equal columns, and each column's set."""
    if len(block) <= _FEW_ROWS:
        return np.arange(len(block.values)), []
    digests = map(xxhash.xxh3_128_digest, np.ascontiguousarray(block.values))
    sets: dict[tuple[bytes, int], int] = {}
    set_of = [sets.setdefault(key, len(sets)) for key in zip(digests, block.header.decimals, strict=True)]
    return np.unique(set_of, return_index=True)[1], set_of


def _store(block: Block) -> _StoredBlock:
    order = block.values[SIZE].argsort() if block.holds_designs else np.arange(len(block))
    (distinct, stored_columns), scale = _distinct_columns(block), _scale(block.header)
    narrow = np.empty((len(distinct), 4, len(block)), np.uint8)
    wide, wide_columns = b"", []
    for part in columns_in_cache(len(distinct), len(block)):
        scaled = block.values[distinct[part]]
        scaled *= scale[distinct[part]]
        np.rint(scaled, out=scaled)
        if len(large := np.flatnonzero((np.abs(scaled) >= 2**31 - 1).any(axis=1))):
            _pack(scaled[large], order, planes := np.empty((len(large), 8, len(block)), np.uint8))
            wide, scaled[large] = wide + planes.tobytes(), 0
            wide_columns += (large + part.start).tolist()
        _pack(scaled, order, narrow[part])
    position = np.empty(len(block), "<i4")
    position[order] = np.arange(len(block))
    drive = block.drive.astype("<i4").tobytes()
    return _StoredBlock(
        block.header, drive, narrow.ravel().data, wide, wide_columns, position.tobytes(), stored_columns
    )


class _PackedBlock(Block):
    """Unpacks only what is asked for: a status needs four columns, and a table only each drive's best design."""

    def __init__(self, stored: _StoredBlock) -> None:
        self.header, self.drive = stored.header, np.frombuffer(stored.drive, "<i4").astype(np.intp)
        self._narrow, self._wide = _planes(stored.narrow, len(self), 4), _planes(stored.wide, len(self), 8)
        self._wide_columns = stored.wide_columns
        self._position = np.frombuffer(stored.position, "<i4") if stored.position else np.arange(len(self))
        self._stored_columns = np.array(stored.stored_columns or range(len(self._narrow)), np.intp)
        self._scale = _scale(stored.header)

    @cached_property
    def values(self) -> Floats:  # type: ignore[override]
        return self.take(np.arange(len(self))).values

    @property
    def ranking(self) -> Floats:
        return self.cut(range(SIZE + 1), np.arange(len(self)))

    def take(self, rows: Ints | Bools) -> Block:
        return Block(self.header, self.drive[rows], self._restored(slice(None), rows))

    def cut(self, columns: Sequence[int], rows: Ints) -> Floats:
        return self._restored(np.asarray(columns, np.intp), rows)

    def _restored(self, columns: Ints | slice, rows: Ints | Bools) -> Floats:
        positions, stored = self._position[rows], self._stored_columns[columns]
        values = _unpack(self._narrow[stored].take(positions, axis=2))
        places, wide = np.equal.outer(stored, self._wide_columns).nonzero()
        if len(wide):
            values[places] = _unpack(self._wide[wide].take(positions, axis=2))
        values /= self._scale[columns]
        return values


def encode_blocks(blocks: list[Block]) -> bytes:
    packed = msgspec.msgpack.encode([_store(block) for block in blocks if len(block)])
    return bytes([FORMAT_VERSION]) + zstandard.compress(packed, 1 if sum(map(len, blocks)) >= _MANY_ROWS else 3)


def decode_blocks(data: bytes) -> list[Block]:
    if data[0] > FORMAT_VERSION:
        raise ValueError(f"results are stored in format {data[0]}; this release reads format {FORMAT_VERSION}")
    blocks = map(_PackedBlock, _decoder.decode(zstandard.decompress(data[1:])))
    return [block if len(block) > _FEW_ROWS else Block(block.header, block.drive, block.values) for block in blocks]
