"""Every setting. Each is read from the variable `BELTSIZER_<NAME>`, and checked at start-up."""

import base64
import difflib
import logging
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, get_origin
from urllib.parse import urlsplit

import msgspec
from msgspec import Meta

from belt_contracts import FAMILIES
from belt_contracts.families import families_named
from belt_contracts.reading import ReadLimits

PREFIX = "BELTSIZER_"
MB = 2**20
_SHORTEST_KEY = 16
_SHORTEST_SECRET_BYTES = 24
_PUBLIC_URL = re.compile(r"https?://[\w.:\[\]-]+(/[\w~-][\w.~-]*)*/?", re.ASCII)
_LIMITS = ReadLimits()
# So that a deployment with a worker for each of the first five families serves them all.
_ALSO_SERVED_BY = {"iso_wedge": "wedge", "classical": "wedge", "htd": "falcon_htc"}

log = logging.getLogger(__name__)

_Count = Annotated[int, Meta(ge=1)]
_Amount = Annotated[float, Meta(gt=0, le=1_000_000)]
_AmountOrZero = Annotated[float, Meta(ge=0, le=1_000_000)]


class SettingsError(Exception):
    """A setting that cannot be used. The message names its variable, and never holds a secret."""

    def __init__(self, name: str, cause: str) -> None:
        super().__init__(f"{PREFIX}{name.upper()} {cause}")


class Settings(msgspec.Struct, frozen=True, kw_only=True):
    """Described in docs/running/settings.md."""

    host: str = "127.0.0.1"
    port: Annotated[int, Meta(ge=0, le=65535)] = 8000
    public_url: str | None = None
    api_keys: tuple[str, ...] = ()
    allow_open_access: bool = False
    log_level: Literal["debug", "info", "warning", "error"] = "info"
    log_format: Literal["auto", "json", "text"] = "auto"
    catalog_dir: str | None = None

    redis_url: str | None = None
    broker_url: str | None = None
    task_events: bool = False
    data_dir: str | None = None
    redis_fsync: Literal["everysec", "always"] = "everysec"
    redis_max_mb: _Amount | None = None
    retention_days: Annotated[float, Meta(gt=0, le=36_500)] = 30.0
    document_keep_s: Annotated[float, Meta(ge=1, le=86_400)] = 600.0
    cache_mb: _AmountOrZero = 256.0

    families: tuple[str, ...] = ()
    concurrency: Annotated[int, Meta(ge=1, le=256)] | None = None
    chunk_drives: Annotated[int, Meta(ge=1, le=10_000)] | None = None
    lease_s: Annotated[float, Meta(ge=1, le=3600)] = 10.0
    piece_time_limit_s: Annotated[float, Meta(ge=2, le=86_400)] = 60.0
    spares_time_limit_s: Annotated[float, Meta(gt=0, le=86_400)] = 30.0
    document_time_limit_s: Annotated[float, Meta(ge=2, le=86_400)] = 1800.0

    max_drives: _Count = _LIMITS.max_drives
    max_upload_mb: _Amount = _LIMITS.max_bytes / MB
    max_unpacked_mb: _Amount = _LIMITS.max_unpacked_bytes / MB
    max_json_depth: Annotated[int, Meta(ge=6, le=200)] = _LIMITS.max_json_depth
    max_text_length: _Count = _LIMITS.max_text_length
    max_columns: _Count = _LIMITS.max_columns
    max_cells: _Count = _LIMITS.max_cells
    max_queued_drives: _Count = 2_000_000
    max_spares_drives: _Count = 100_000
    max_dossier_drives: _Count = 2000
    max_wait_s: _AmountOrZero = 120.0

    webhook_hosts: tuple[str, ...] = ()
    webhook_secret: str | None = None
    webhook_retry_s: tuple[_Amount, ...] = (5.0, 30.0, 300.0, 1800.0, 7200.0, 18_000.0, 36_000.0, 36_000.0)
    webhook_timeout_s: Annotated[float, Meta(gt=0, le=60)] = 15.0

    url: str | None = None
    api_key: str | None = None

    def __post_init__(self) -> None:
        for name in self.families:
            if not families_named(name):
                raise SettingsError("families", f"names {name!r}; the families are {', '.join(FAMILIES)}")
        if not all(re.fullmatch(rf"[!-~]{{{_SHORTEST_KEY},}}", key) for key in self.api_keys):
            raise SettingsError("api_keys", f"needs keys of {_SHORTEST_KEY} or more ASCII characters, without spaces")
        if self.api_key and not re.fullmatch("[!-~]+", self.api_key):
            raise SettingsError("api_key", "has to be ASCII characters, without spaces")
        if self.redis_url is not None:
            _require_redis_url("redis_url", self.redis_url)
        if self.broker_url is not None and not self.broker_url.startswith(("redis", "unix", "sentinel")):
            if not (self.broker_is_amqp and _is_url(self.broker_url, "amqp", "amqps")):
                raise SettingsError(
                    "broker_url", "has to read amqp://user:password@host[:port][/vhost], or name a Redis"
                )
        elif self.broker_url is not None:
            _require_redis_url("broker_url", self.broker_url)
        if self.service_url and not _is_url(self.service_url, "http", "https"):
            raise SettingsError("url", "has to read http://host[:port] or https://host[:port]")
        if self.public_url and not re.fullmatch(
            r"https?://[\w.:\[\]-]+(/[\w~-][\w.~-]*)*/?", self.public_url, re.ASCII
        ):
            raise SettingsError("public_url", "has to read https://host[:port][/path]")
        for host in self.webhook_hosts:
            if not re.fullmatch(r"([A-Za-z0-9_.-]+|\[[0-9A-Fa-f:]+\])(:[0-9]{1,5})?", host):
                raise SettingsError("webhook_hosts", f"holds {host!r}, which is neither host nor host:port")
        if (self.webhook_hosts or self.webhook_secret) and not _is_webhook_secret(self.webhook_secret or ""):
            cause = f"has to be whsec_ and {_SHORTEST_SECRET_BYTES} or more bytes in base64, to sign webhooks with"
            raise SettingsError("webhook_secret", cause)

    def __repr__(self) -> str:
        return "Settings(...)"  # It holds secrets.

    @property
    def served_families(self) -> tuple[str, ...]:
        named = {family for name in self.families for family in families_named(name)}
        return tuple(
            family for family in FAMILIES if not named or named & {family, _ALSO_SERVED_BY.get(family, family)}
        )

    def drives_a_chunk(self, with_urgent_worker: bool = False) -> int:
        """Large chunks are sized faster. But without an urgent worker, a single drive waits for a piece to end."""
        return self.chunk_drives or (8000 if with_urgent_worker else 1500)

    @property
    def worker_processes(self) -> int:
        return self.concurrency or usable_cores()

    @property
    def lease_ms(self) -> int:
        return round(self.lease_s * 1000)

    @property
    def heartbeat_s(self) -> float:
        return self.lease_s / 5

    @property
    def catalog_path(self) -> Path | None:
        return Path(self.catalog_dir).expanduser() if self.catalog_dir else None

    @property
    def data_path(self) -> Path:
        shared = os.environ.get("XDG_DATA_HOME") or "~/.local/share"
        return Path(self.data_dir or f"{shared}/beltsizer").expanduser().resolve()

    @property
    def redis_address(self) -> str:
        if self.redis_url is None:
            raise SettingsError("redis_url", "is not set: name a Redis, or use `beltsizer serve`, which brings its own")
        return self.redis_url

    @property
    def broker_address(self) -> str:
        return self.broker_url or self.redis_address

    @property
    def broker_is_amqp(self) -> bool:
        return (self.broker_url or "").startswith(("amqp://", "amqps://"))

    @property
    def service_url(self) -> str | None:
        return self.url and (self.url if "://" in self.url else f"http://{self.url}")

    @property
    def limits(self) -> ReadLimits:
        return ReadLimits(
            max_drives=self.max_drives,
            max_bytes=round(self.max_upload_mb * MB),
            max_unpacked_bytes=round(self.max_unpacked_mb * MB),
            max_json_depth=self.max_json_depth,
            max_text_length=self.max_text_length,
            max_columns=self.max_columns,
            max_cells=self.max_cells,
        )


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def load_settings(environ: Mapping[str, str] = os.environ) -> Settings:
    """An empty variable counts as unset; a list is separated by commas."""
    values: dict[str, Any] = {}
    for field in msgspec.structs.fields(Settings):
        if text := environ.get(PREFIX + field.name.upper(), "").strip():
            values[field.name] = _parse(field.name, text, field.type)
    return Settings(**values)


def warn_of_unknown_variables(environ: Mapping[str, str] = os.environ) -> None:
    known = [PREFIX + name.upper() for name in Settings.__struct_fields__]
    for name in environ:
        if name.startswith(PREFIX) and name not in known:
            near = difflib.get_close_matches(name, known, n=1, cutoff=0.85)
            log.warning("%s is not a setting%s", name, f"; did you mean {near[0]}?" if near else "")


def _parse(name: str, text: str, kind: Any) -> Any:
    parts = [part.strip() for part in text.split(",") if part.strip()]
    if get_origin(kind) is tuple and not parts:
        raise SettingsError(name, "holds commas only")
    given = parts if get_origin(kind) is tuple else text.lower() if get_origin(kind) is Literal else text
    try:
        return msgspec.convert(given, kind, strict=False)
    except msgspec.ValidationError as error:
        raise SettingsError(name, f"cannot be {text!r}: {error}") from None


def _require_redis_url(name: str, url: str) -> None:
    # Imported here: most commands name no Redis, and start sooner without its library.
    from belt_jobs.address import parse_address

    try:
        parse_address(url)
    except ValueError as error:
        raise SettingsError(name, str(error)) from None


def _is_url(url: str, *schemes: str) -> bool:
    try:
        parts = urlsplit(url)
        return parts.scheme in schemes and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False


def _is_webhook_secret(secret: str) -> bool:
    try:
        return len(base64.b64decode(secret.removeprefix("whsec_"), validate=True)) >= _SHORTEST_SECRET_BYTES
    except ValueError:
        return False
