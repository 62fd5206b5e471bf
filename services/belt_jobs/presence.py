"""Which workers are alive, and what each can size."""

import contextlib
from collections.abc import Iterable

import msgspec

from belt_contracts import ENGINE_VERSION, VERSION, Problem
from belt_jobs import keys
from belt_jobs.database import Database
from belt_jobs.settings import Settings


class Worker(msgspec.Struct, frozen=True):
    """A worker that can receive tasks. One that takes only the urgent ones lists no queues: no job can count on it."""

    name: str
    build: str
    queues: tuple[str, ...]
    processes: int
    version: str = VERSION
    urgent_only: bool = False


def build_of(catalog_digest: str) -> str:
    """What results depend on besides the drives. A piece goes only to a worker of its job's build."""
    return f"{catalog_digest}-{ENGINE_VERSION}"


def served_queues(settings: Settings) -> tuple[str, ...]:
    return (*settings.served_families, keys.SPARES_QUEUE, keys.DOCUMENTS_QUEUE)


def sign_on(database: Database, worker: Worker, lease_ms: int) -> None:
    database.run("heartbeat", msgspec.json.encode(worker), lease_ms)


def sign_off(database: Database, worker: Worker) -> None:
    database.redis.zrem(keys.WORKERS, msgspec.json.encode(worker))


def live_workers(database: Database) -> list[Worker]:
    workers = []
    for member in database.redis.zrange(keys.WORKERS, database.now_ms(), "+inf", byscore=True):
        # A worker of format 1 describes itself otherwise, and takes none of our tasks.
        with contextlib.suppress(msgspec.ValidationError):
            workers.append(msgspec.json.decode(member, type=Worker))
    return workers


def has_urgent_worker(database: Database, build: str) -> bool:
    return any(worker.urgent_only and worker.build == build for worker in live_workers(database))


def count_serving(workers: Iterable[Worker], queue: str, build: str) -> int:
    """Processes, of all the workers together."""
    return sum(worker.processes for worker in workers if queue in worker.queues and worker.build == build)


def unserved(workers: list[Worker], families: Iterable[str], build: str) -> list[Problem]:
    """A problem for each of the families that no live worker of this build serves."""
    problems = []
    for family in families:
        builds = {worker.build for worker in workers if family in worker.queues}
        if not builds:
            message = f"No worker serves {family}; start one with `beltsizer worker --family {family}`."
            problems.append(Problem("no_worker", message, family=family))
        elif build not in builds:
            message = (
                f"The workers for {family} have catalogue and engine {', '.join(sorted(builds))}, not {build}; "
                "give gateway and workers the same release and BELTSIZER_CATALOG_DIR."
            )
            problems.append(Problem("other_catalog", message, family=family))
    return problems
