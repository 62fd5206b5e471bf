"""Files in: as a new job, or only to see how they read."""

import hashlib
import logging
import time

import msgspec
import redis
from anyio.to_thread import run_sync
from fastapi import APIRouter, Response

from belt_contracts.options import JobOptions, ListOptions, SizingOptions
from belt_contracts.service import FinishedJob, JobStatus, Preview
from belt_gateway.context import Authenticated, Caller, Gateway
from belt_gateway.endings import pause
from belt_gateway.openapi import PREFER, operation, reply, upload_body
from belt_gateway.proxies import public_path
from belt_gateway.query import preferred_wait_s, read_query
from belt_gateway.replies import Refusal, json_reply
from belt_gateway.routes.results import PAGE_RESULTS
from belt_gateway.uploads import SMALL_BYTES, Upload, declared_size, received
from belt_gateway.webhooks import objection_to
from belt_jobs import keys
from belt_jobs.cache import has_room
from belt_jobs.diagnosis import FailingOver, NotOnDisk
from belt_jobs.packing import PackedJob
from belt_jobs.record import JobRecord
from belt_jobs.submission import Submission, TooManyQueued, earlier_job, submit

log = logging.getLogger(__name__)
router = APIRouter(tags=["jobs"])

_LONGEST_KEY = 255
_IDEMPOTENCY_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    "description": "Makes a retry safe: the same key, file and options give the same job.",
    "schema": {"type": "string", "minLength": 1, "maxLength": _LONGEST_KEY},
}
_HEADERS = ("Location", "Idempotent-Replayed")
_FILE_REFUSALS = (400, 408, 413, 415, 422, 503)


@router.post(
    "/jobs",
    **operation(
        {
            202: reply("Accepted; Location is the job.", JobStatus, headers=_HEADERS),
            200: reply("Done within the wait.", FinishedJob, headers=_HEADERS),
        },
        (*_FILE_REFUSALS, 404, 410, 429),
        query=JobOptions,
        headers=[PREFER, _IDEMPOTENCY_KEY],
        body=upload_body(),
    ),
)
async def submit_job(caller: Authenticated) -> Response:
    """Size a JSON job or a drive list. A row that cannot be read comes back as `invalid`; the rest are sized."""
    request, gateway = caller.request, caller.gateway
    options = read_query(request, JobOptions)
    if options.webhook is not None and (objection := objection_to(options.webhook, gateway.settings.webhook_hosts)):
        raise Refusal(422, "webhook_refused", f"`webhook` {objection}.", field="webhook")
    key_digest = _idempotency_digest(caller)
    if key_digest is None and (declared_size(request) or SMALL_BYTES) >= SMALL_BYTES:
        await run_sync(_require_room, caller)
    wait_s = preferred_wait_s(request, gateway.settings.max_wait_s)

    async with received(request, gateway.settings.limits.max_bytes) as upload:
        content_digest = upload.digest() if upload.size <= SMALL_BYTES else await run_sync(upload.digest)
        submission = Submission(
            owner=caller.owner,
            build=gateway.build,
            fingerprint=hashlib.sha256(content_digest.encode() + msgspec.json.encode(options)).hexdigest(),
            name=options.name or upload.name,
            idempotency_digest=key_digest,
            webhook_url=options.webhook,
        )
        with gateway.endings.watching(submission.id) as woken:
            job_id = await _create_once(caller, submission, upload, options)
            deadline = time.monotonic() + wait_s
            # A job that has just been queued is not worth a look yet.
            if job_id == submission.id and wait_s:
                await pause(woken, wait_s)
    try:
        record = await caller.awaited_job(job_id, deadline - time.monotonic())
    except Refusal:
        # Stored on one master, and looked for on its successor.
        if gateway.database.address.sentinels:
            raise FailingOver from None
        raise
    return await run_sync(_answer, caller, record, wait_s > 0, job_id != submission.id)


@router.post(
    "/preview",
    **operation({200: reply("How it reads.", Preview)}, _FILE_REFUSALS, query=ListOptions, body=upload_body()),
)
async def preview_list(caller: Authenticated) -> Response:
    """Show how a file's columns would be read, and which rows cannot be. Nothing is sized or stored."""
    options = SizingOptions(**msgspec.structs.asdict(read_query(caller.request, ListOptions)))
    async with received(caller.request, caller.gateway.settings.limits.max_bytes) as upload:
        return json_reply((await caller.gateway.readers.read(upload, options, preview_only=True)).preview)


def _idempotency_digest(caller: Caller) -> str | None:
    key = caller.request.headers.get("idempotency-key")
    if key is not None and not 0 < len(key) <= _LONGEST_KEY:
        detail = f"`Idempotency-Key` has to be 1 to {_LONGEST_KEY} characters."
        raise Refusal(422, "invalid_option", detail, field="Idempotency-Key")
    return key and hashlib.sha256(key.encode()).hexdigest()


def _require_room(caller: Caller) -> None:
    """Refuse before a long file is read in vain."""
    database = caller.gateway.database
    queued = int(database.redis.hget(keys.QUEUED, caller.owner) or 0)
    if queued >= caller.gateway.settings.max_queued_drives:
        raise _too_many_queued(caller, queued)
    if not has_room(database):
        raise redis.OutOfMemoryError


async def _create_once(caller: Caller, submission: Submission, upload: Upload, options: JobOptions) -> str:
    gateway = caller.gateway
    if submission.idempotency_key:
        earlier_id = await run_sync(earlier_job, gateway.database, submission)
        is_retry = earlier_id is not None and await run_sync(_is_retry_of, caller, submission, earlier_id)
        if earlier_id and is_retry:
            return earlier_id
        await run_sync(_require_room, caller)
    job = (await gateway.readers.read(upload, options)).job
    assert job is not None
    if job.drives > gateway.settings.max_queued_drives:
        detail = f"The file holds more than the {gateway.settings.max_queued_drives:,} drives that may be queued."
        raise Refusal(413, "too_many_drives", detail, field="drives")
    try:
        job_id = await run_sync(_submit, gateway, submission, job)
    except TooManyQueued as busy:
        raise _too_many_queued(caller, busy.queued) from None
    if job_id == submission.id:
        log.info("job %s accepted: %d drives", job_id, job.drives, extra={"job_id": job_id})
    else:
        await run_sync(_is_retry_of, caller, submission, job_id)
    return job_id


def _submit(gateway: Gateway, submission: Submission, job: PackedJob) -> str:
    gateway.upkeep.require_fit_redis()
    job_id = submit(gateway.database, gateway.settings, submission, job)
    gateway.publisher.publish_due()
    return job_id


def _is_retry_of(caller: Caller, submission: Submission, job_id: str) -> bool:
    """False if that job has been deleted. Refuses a key that was used for something else."""
    earlier = caller.gateway.store.find(job_id)
    if earlier is not None and earlier.fingerprint != submission.fingerprint:
        detail = "This `Idempotency-Key` was used for another file or other options."
        raise Refusal(422, "idempotency_key_reused", detail, field="Idempotency-Key")
    return earlier is not None


def _too_many_queued(caller: Caller, queued: int) -> Refusal:
    limit = caller.gateway.settings.max_queued_drives
    detail = f"You have {queued:,} drives waiting; this job would pass the limit of {limit:,}. Wait, or cancel a job."
    return Refusal(429, "too_many_queued", detail, headers={"Retry-After": "10"})


def _await_durability(caller: Caller, record: JobRecord) -> None:
    """A 202 promises that the job outlives a restart of Redis."""
    try:
        caller.gateway.database.await_durability(keys.job(record.id))
    except NotOnDisk:
        if "idempotency-key" not in caller.request.headers:
            caller.gateway.upkeep.refused_jobs.add(record.id)
        raise


def _answer(caller: Caller, record: JobRecord, waited: bool, replayed: bool) -> Response:
    location = public_path(caller.request, f"/v1/jobs/{record.id}")
    headers = {"Location": location} | ({"Idempotent-Replayed": "true"} if replayed else {})
    status = caller.gateway.store.status(record)
    if not (waited and record.state == "done"):
        _await_durability(caller, record)
        return json_reply(status, 202, headers)
    results = [result for part in caller.results(record).page(0, PAGE_RESULTS) for result in part]
    following = None
    if record.drives > PAGE_RESULTS:
        following = str(caller.request.url.replace(path=f"{location}/results", query=f"offset={PAGE_RESULTS}"))
    return json_reply(FinishedJob(**msgspec.structs.asdict(status), results=results, next=following), 200, headers)
