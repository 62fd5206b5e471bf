"""Sizes drives in this process, with no servers."""

from collections.abc import Iterable
from functools import cache, lru_cache
from os import PathLike
from pathlib import Path

import msgspec

from belt_catalog import Catalog, load_catalog
from belt_contracts import DriveBase, Job, Result
from belt_contracts.options import SizingOptions
from belt_intake import read_job
from belt_sizing import Engine

Source = Job | DriveBase | Iterable[DriveBase] | str | PathLike[str] | bytes

_CHUNK_DRIVES = 4000
_shipped_catalog = cache(load_catalog)
# An engine indexes its tables once, which takes longer than sizing a drive.
_engine_of = lru_cache(maxsize=2)(Engine)


def size(
    source: Source, options: SizingOptions | None = None, *, working: bool = False, catalog: Catalog | None = None
) -> list[Result]:
    """A result for each drive of a job, of one drive or several, or of a file given by its path or its content.

    A drive with a bad field comes back `invalid`, as from the service. A file that cannot be read raises `RefusedFile`.
    """
    options, engine = options or SizingOptions(), _engine_of(catalog or _shipped_catalog())
    intake = read_job(_as_file(source), catalog=engine.catalog, options=options.read_options)
    search = options.search(intake.search)
    chunks = (engine.answer(chunk, search) for chunk in intake.chunks(_CHUNK_DRIVES))
    return [result for answers in chunks for result in answers.results(working=working)]


def _as_file(source: Source) -> bytes | Path:
    """Structs go by way of JSON, since their constructors check no bounds."""
    if isinstance(source, str | PathLike):
        return Path(source)
    if isinstance(source, bytes):
        return source
    if not isinstance(source, Job):
        return _encode({"drives": [source] if isinstance(source, DriveBase) else list(source)})
    return _encode(source)


def _encode(job: object) -> bytes:
    return msgspec.json.encode(job, enc_hook=_plain_number)


def _plain_number(value: object) -> object:
    """NumPy's numbers, as a data frame gives them."""
    if not hasattr(value, "item"):
        raise TypeError(f"a drive cannot hold a {type(value).__name__}")
    return value.item()
