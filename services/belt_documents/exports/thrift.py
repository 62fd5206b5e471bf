"""As much of Thrift's compact protocol as a Parquet footer needs. It knows no schema, so unknown fields are kept."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

_TRUE, _FALSE, _BYTE, _I16, _I32, I64, _DOUBLE, _BINARY, LIST, STRUCT = 1, 2, 3, 4, 5, 6, 7, 8, 9, 12
_FIXED_BYTES = {_TRUE: 0, _FALSE: 0, _BYTE: 1, _DOUBLE: 8}
_LONG_LIST = 15

# Field number -> its type and its value. A list's value is the type of its items, and the items.
Fields = dict[int, tuple[int, Any]]


def decode(data: bytes) -> Fields:
    fields: Fields = _read(iter(data), STRUCT)
    return fields


def encode(fields: Fields) -> bytes:
    """A struct within may be given as its own encoding."""
    written = bytearray()
    _write(written, STRUCT, fields)
    return bytes(written)


def _read(data: Iterator[int], kind: int) -> Any:
    if _I16 <= kind <= I64:
        zigzag = _read_varint(data)
        return zigzag >> 1 ^ -(zigzag & 1)
    if kind == STRUCT:
        fields, number = {}, 0
        while head := next(data):
            number = number + (head >> 4) if head >> 4 else _read(data, _I16)
            fields[number] = head & 15, _read(data, head & 15)
        return fields
    if kind == LIST:
        count, item = divmod(next(data), 16)
        return item, [_read(data, item) for _ in range(_read_varint(data) if count == _LONG_LIST else count)]
    return bytes(islice(data, _read_varint(data) if kind == _BINARY else _FIXED_BYTES[kind]))


def _read_varint(data: Iterator[int]) -> int:
    number = shift = 0
    while (byte := next(data)) > 127:
        number |= (byte & 127) << shift
        shift += 7
    return number | byte << shift


def _write(written: bytearray, kind: int, value: Any) -> None:
    if _I16 <= kind <= I64:
        _write_varint(written, value << 1 ^ value >> 63)
    elif isinstance(value, bytes):
        if kind == _BINARY:
            _write_varint(written, len(value))
        written += value
    elif kind == LIST:
        item, items = value
        written.append(min(len(items), _LONG_LIST) << 4 | item)
        if len(items) >= _LONG_LIST:
            _write_varint(written, len(items))
        for each in items:
            _write(written, item, each)
    else:
        last = 0
        for number, (inner, each) in value.items():
            if 0 < number - last <= 15:
                written.append((number - last) << 4 | inner)
            else:
                written.append(inner)
                _write(written, _I16, number)
            _write(written, inner, each)
            last = number
        written.append(0)


def _write_varint(written: bytearray, number: int) -> None:
    while number > 127:
        written.append(number & 127 | 128)
        number >>= 7
    written.append(number)
