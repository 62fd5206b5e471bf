"""Everything that is kept in Redis. The scripts in `lua/` spell the same names.

A piece is `<job>:<chunk>:<family>`, `<job>:<allowance>:spares` or `<job>:<document>:documents`. A build is
`<catalogue digest>-<engine version>`. A backlog is `<queue>:<build>:<priority>:<owner>`; a long job's pieces
start in one whose queue is `chunks`. Where Redis is also the broker, `tasks:*` is Celery's.

Only the scripts use these. The record of what is owed: `backlog:<backlog>` (a sorted set: pieces not published yet, by
rank) and `published:<backlog>` (a sorted set: pieces that no task has begun, by when their message counts as lost).
For the metrics: `counters` (a hash: `<what>:<labels>` -> running total), `running` (a set: the unfinished jobs that
have started) and `waiting:<queue>` (a sorted set: the pieces that no task holds, by since when).
"""

PREFIX = "beltsizer:"

FORMAT = f"{PREFIX}format"  # string: the newest format that anything here is stored in
ACTIVE = f"{PREFIX}active"  # hash: unfinished job -> its build
QUEUED = f"{PREFIX}queued"  # hash: owner -> drives without a result yet
AWAITED_BYTES = f"{PREFIX}awaited_bytes"  # string: the room set aside for those drives' results
BACKLOGS = f"{PREFIX}backlogs"  # set: the backlogs that hold pieces
LEASES = f"{PREFIX}leases"  # sorted set: pieces being worked on, by the end of their lease
WORKERS = f"{PREFIX}workers"  # sorted set: workers, by when they are presumed dead
WEBHOOKS = f"{PREFIX}webhooks"  # sorted set: jobs, by when their webhook is due
CACHE_INDEX = f"{PREFIX}cache:index"  # hash: start of a drive's key -> an entry that holds the drive
ENDED = f"{PREFIX}ended"  # channel: jobs that ended, or got a plan for fewest spares or a document

SPARES_QUEUE = "spares"
DOCUMENTS_QUEUE = "documents"


def job(job_id: str) -> str:
    """A hash: the job's record."""
    return f"{PREFIX}job:{job_id}"


def data(job_id: str) -> str:
    """A hash: `plan`, `chunk:N`, `families:N`, `sheets:N:<family>`, `statuses:N` and `spares:<allowance>`.

    `sheets` is what stored jobs call a piece's blocks. `table:N` and `flat:N` can be worked out from them again.
    `entry:N` and `cache_bound` are the cache's.
    """
    return f"{PREFIX}data:{job_id}"


def inherited(job_id: str) -> str:
    """A hash: what the cache has kept of a deleted job's data."""
    return f"{PREFIX}cache:job:{job_id}"


def listed(owner: str) -> str:
    """A sorted set: an owner's jobs, by serial number."""
    return f"{PREFIX}jobs:{owner}"


def idempotency(owner: str, key_digest: str) -> str:
    """A string: the job made under an Idempotency-Key."""
    return f"{PREFIX}idempotency:{owner}:{key_digest}"


def piece(name: str) -> str:
    """A hash, while the piece is owed: its backlog, its attempts, the task that holds it, and how far that has come."""
    return f"{PREFIX}piece:{name}"


def document(job_id: str, name: str) -> str:
    """A hash that expires: `arguments`, `part:N` and `outcome`."""
    return f"{PREFIX}document:{job_id}:{name}"


def documents(job_id: str) -> str:
    """A set: the keys of a job's documents."""
    return f"{PREFIX}documents:{job_id}"
