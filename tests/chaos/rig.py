"""The services that faults are injected into, and one job's way through them."""

import contextlib
import io
import json
import random
import time
from concurrent.futures import ThreadPoolExecutor

import redis

from belt_cli import Client
from belt_contracts import FAMILIES
from belt_contracts.families import V_BELTS
from belt_jobs import keys
from tests.chaos import faults
from tests.chaos.ledger import Ledger
from tests.support import serving, wait_until
from tests.support.cluster import clustered, redis_client, reserve_port
from tests.support.jobs import drive_list, sized_locally
from tests.support.service import scratch_folder
from tests.support.traps import Traps

_DRIVES = 240
# Slow drives stretch a job over seconds, so that faults find it unfinished.
_SLOW = {place: f"SLOW-{place}" for place in range(_DRIVES)}
_POISON = "CRASH"
_SETTINGS = {"chunk_drives": 20, "cache_mb": 0}
# A job that is merely slow, on a busy machine, has lost nothing: the ledger holds its recovery time.
_PATIENCE_S = 600
_MOST_FAULTS, _MOST_FAULTS_SERVED = 40, 8


class Rig:
    """A cluster of separate processes, and a `beltsizer serve`."""

    def __init__(self, cleanup, seed):
        self._seed, self.chance, self.ledger = seed, None, Ledger()
        self.traps = Traps(cleanup.enter_context(scratch_folder()))
        self.threads = cleanup.enter_context(ThreadPoolExecutor())
        self.cluster = cleanup.enter_context(clustered(workers=0, env=self.traps.env, **_SETTINGS))
        self.cluster.start_worker("--family=wedge", concurrency=2)
        self.cluster.start_worker(*(f"--family={family}" for family in FAMILIES if family not in V_BELTS))
        self.cluster.await_ready()
        # With two processes it has an urgent worker, and so publishes whole chunks.
        served = serving(self.traps.env, port=reserve_port(cleanup), concurrency=2, **_SETTINGS)
        self.stack = cleanup.enter_context(served)
        self._undisturbed = sized_locally(drive_list(_DRIVES, seed, _SLOW))
        self._accepted = {self.cluster.url: set(), self.stack.url: set()}

    def run_job(self):
        """Returns the names of the faults that the job met. They follow one another for as long as it is unfinished."""
        self.chance = random.Random(f"{self._seed} {self.ledger.jobs}")
        is_served = self.chance.random() < 0.2
        url, choices = (self.stack.url, faults.OF_SERVE) if is_served else (self.cluster.url, faults.OF_CLUSTER)
        redis_url = self.stack.redis_url if is_served else self.cluster.redis.url
        poison = {self.chance.randrange(_DRIVES): _POISON} if self.chance.random() < 0.2 else {}
        content = drive_list(_DRIVES, self._seed, _SLOW | poison)
        met = ["poison_drive"] * len(poison)
        with Client(url, patience_s=_PATIENCE_S) as client:
            job_id = client.submit(content).id
            self._accepted[url].add(job_id)
            for fault in self.chance.choices(choices, k=_MOST_FAULTS_SERVED if is_served else _MOST_FAULTS):
                time.sleep(self.chance.uniform(0, 0.8))
                if _has_ended(redis_url, job_id):
                    break
                with fault(self):
                    # Now and then for longer than a call to Redis may take.
                    time.sleep(self.chance.uniform(0, 3 if self.chance.random() < 0.2 else 0.3))
                met.append(fault.__name__)
            self.ledger.enter(self._results(client, job_id), self._undisturbed, poison.values())
        self.ledger.faults.update(met)
        return met

    def look_for_strays(self):
        """A job that vanished later has lost its drives, and one that nobody was told of has doubled some."""
        for url, accepted in self._accepted.items():
            with Client(url) as client:
                listed = {job.id: job.progress.total for job in client.jobs()}
            self.ledger.lost += _DRIVES * len(accepted - listed.keys())
            self.ledger.doubled += sum(listed[job_id] for job_id in listed.keys() - accepted)

    def _results(self, client, job_id):
        repaired = time.monotonic()
        job = client.job(job_id)
        while not job.finished_at and time.monotonic() - repaired < _PATIENCE_S:
            job = client.job(job_id, wait_s=60)
        self.ledger.longest_recovery_s = max(self.ledger.longest_recovery_s, time.monotonic() - repaired)
        if job.status != "done":
            print(job, self.cluster.logs(), self.stack.output()[-6000:], sep="\n")
            return []
        file = io.BytesIO()
        client.download(job_id, file, "ndjson")
        return [json.loads(line) for line in file.getvalue().splitlines()]


def _has_ended(redis_url, job_id):
    def ask():
        with contextlib.suppress(redis.ConnectionError), redis_client(redis_url) as store:
            return [store.hexists(keys.job(job_id), "finished_ms")]

    return wait_until(ask, _PATIENCE_S)[0]


def run(seed, faults, minutes):
    """The ledger of one rig, after so many faults or minutes, or at the first damage."""
    deadline = time.monotonic() + 60 * minutes
    with contextlib.ExitStack() as cleanup:
        rig = Rig(cleanup, seed)
        while rig.ledger.is_clean and rig.ledger.faults.total() < faults and time.monotonic() < deadline:
            met = ", ".join(rig.run_job()).replace("_", " ")
            state = f"{rig.ledger.faults.total()} faults, recovery up to {rig.ledger.longest_recovery_s:.0f} s"
            print(f"seed {seed}, job {rig.ledger.jobs} ({state}): {met}", flush=True)
        rig.look_for_strays()
        if not rig.ledger.is_clean:
            print(rig.cluster.logs(), *rig.ledger.lines(), sep="\n", flush=True)
    return rig.ledger
