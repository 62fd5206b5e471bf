"""What the routes work with, and the look-ups that they share."""

import time
from functools import partial
from typing import Annotated

from anyio.to_thread import run_sync
from fastapi import Depends, Path, Request

from belt_catalog import load_catalog
from belt_contracts import Status
from belt_contracts.columnar import Answers
from belt_gateway.access import Keyring
from belt_gateway.endings import Endings, pause
from belt_gateway.readers import Readers
from belt_gateway.replies import Refusal
from belt_gateway.upkeep import Upkeep
from belt_jobs.alarm import BrokerAlarm
from belt_jobs.broker import celery_app
from belt_jobs.database import Database
from belt_jobs.documents import DocumentStore
from belt_jobs.presence import build_of, has_urgent_worker
from belt_jobs.publisher import Publisher
from belt_jobs.record import JobRecord
from belt_jobs.results import StoredResults
from belt_jobs.settings import Settings
from belt_jobs.store import JobStore

JobId = Annotated[str, Path(description="The job's id.")]
Row = Annotated[int, Path(description="A result's `row`.")]


class Gateway:
    """The parts that live as long as the process."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.catalog = load_catalog(settings.catalog_path)
        self.build = build_of(self.catalog.digest)
        self.database = Database(settings.redis_address)
        self.readers = Readers(self.catalog, settings, partial(has_urgent_worker, self.database, self.build))
        self.store = JobStore(self.database)
        self.documents = DocumentStore(self.database, settings)
        celery = celery_app(settings)
        self.publisher = Publisher(celery, self.database, settings, self.build)
        self.alarm = BrokerAlarm(celery) if settings.broker_is_amqp else None
        self.upkeep = Upkeep(self.database, self.publisher, self.readers, self.build, self.alarm)
        self.keyring = Keyring(settings.api_keys)
        self.endings = Endings(self.database.address)


def gateway_of(request: Request) -> Gateway:
    gateway: Gateway = request.app.state.gateway
    return gateway


class Caller:
    """An authenticated request's view of the jobs. Its plain methods block, and raise `Refusal`."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.gateway = gateway_of(request)
        self.owner = self.gateway.keyring.owner(request)

    def job(self, job_id: str) -> JobRecord:
        record = self.gateway.store.find(job_id)
        # Another key's job is not told apart from one that never was.
        if record is None or record.owner != self.owner:
            raise Refusal(404, "no_such_job", "There is no job with this id.", field="id")
        if record.has_expired:
            detail = f"This job expired on {record.expires_at:%Y-%m-%d at %H:%M} UTC; submit the list again."
            raise Refusal(410, "expired", detail)
        return record

    async def awaited_job(self, job_id: str, wait_s: float) -> JobRecord:
        """The job once it has ended, or as it stands after `wait_s`."""
        deadline = time.monotonic() + wait_s
        with self.gateway.endings.watching(job_id) as woken:
            while not (record := await run_sync(self.job, job_id)).has_ended and time.monotonic() < deadline:
                await pause(woken, deadline - time.monotonic())
        return record

    def results(self, record: JobRecord, statuses: tuple[Status, ...] = ()) -> StoredResults:
        if not record.has_ended:
            detail = f"The job is still {record.state}. Ask again, or send `Prefer: wait=N` to wait for it."
            raise Refusal(409, "not_finished", detail, headers={"Retry-After": "1"})
        if record.state != "done":
            raise Refusal(409, f"job_{record.state}", f"The job ended as {record.state}, and has no results.")
        return StoredResults(self.gateway.database, record, statuses)

    def locate(self, job_id: str, row: int) -> tuple[Answers, int]:
        """The chunk that holds a row, and the row's place in it."""
        found = self.results(self.job(job_id)).locate(row)
        if found is None:
            raise Refusal(404, "no_such_row", f"The job has no drive in row {row}.", field="row")
        return found


async def authenticate(request: Request) -> Caller:
    return Caller(request)


Authenticated = Annotated[Caller, Depends(authenticate)]
