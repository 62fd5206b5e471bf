"""A real service to measure, on an empty data folder."""

import contextlib
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

import httpx
import psutil
import redis

from belt_cli.stack.embedded_redis import EmbeddedRedis
from belt_cli.stack.supervisor import running_stack
from belt_jobs import keys
from belt_jobs.settings import PREFIX, load_settings

_WAIT = {"Prefer": "wait=60"}


class Passage(NamedTuple):
    """A list's way through the service, in seconds."""

    upload_s: float
    sizing_s: float
    download_s: float

    @property
    def total_s(self):
        return sum(self)


class Service:
    def __init__(self, http, redis_url):
        self.http, self.redis_url = http, redis_url

    def submit(self, csv):
        return self.http.post("/v1/jobs", content=csv).raise_for_status().headers["Location"]

    def await_end(self, job):
        while (status := self.http.get(job, headers=_WAIT).raise_for_status().json())["status"] != "done":
            if status["status"] not in ("queued", "running"):
                raise RuntimeError(f"the job ended as {status['status']}: {status['problems']}")
        if status["counts"].get("invalid") or status["counts"].get("error"):
            raise RuntimeError(f"not every drive was sized: {status['counts']}")

    def download(self, job, target, format="parquet"):
        with self.http.stream("GET", f"{job}/results?format={format}") as reply, Path(target).open("wb") as file:
            file.writelines(reply.raise_for_status().iter_bytes())

    def pass_through(self, csv, parquet):
        start = time.perf_counter()
        job = self.submit(csv)
        accepted = time.perf_counter()
        self.await_end(job)
        done = time.perf_counter()
        self.download(job, parquet)
        return Passage(accepted - start, done - accepted, time.perf_counter() - done)

    def redis_bytes(self):
        with redis.Redis.from_url(self.redis_url) as client:
            return client.info("memory")["used_memory"]


def foreign_environment():
    return {name: value for name, value in os.environ.items() if not name.startswith(PREFIX)}


@contextlib.contextmanager
def service(workers):
    with tempfile.TemporaryDirectory(prefix="beltsizer-") as folder:
        own = {"DATA_DIR": folder, "PORT": "0", "LOG_LEVEL": "warning", "CONCURRENCY": str(workers)}
        environ = foreign_environment() | {PREFIX + name: value for name, value in own.items()}
        redis_url = EmbeddedRedis(load_settings(environ)).url
        with (
            running_stack(environ) as stack,
            httpx.Client(base_url=stack.url, timeout=600, trust_env=False) as http,
            _urgent_worker(environ, redis_url) if workers == 1 else contextlib.nullcontext(),
            redis.Redis.from_url(redis_url) as store,
        ):
            while store.zcard(keys.WORKERS) < 2:
                time.sleep(0.1)
            yield Service(http, redis_url)


@contextlib.contextmanager
def _urgent_worker(environ, redis_url):
    """One process gets none from `serve`, and would then have smaller chunks than the two that it is held against."""
    command = [sys.executable, "-m", "belt_cli", "worker", "--urgent-only"]
    with subprocess.Popen(command, env=environ | {f"{PREFIX}REDIS_URL": redis_url}) as worker:
        try:
            yield
        finally:
            worker.terminate()


@contextlib.contextmanager
def sampling(sample, every_s):
    """Collects what `sample` returns, from another thread, while the block runs."""
    samples, stop = [], threading.Event()

    def collect():
        while True:
            samples.append(sample())
            if stop.wait(every_s):
                return

    thread = threading.Thread(target=collect)
    thread.start()
    try:
        yield samples
    finally:
        stop.set()
        thread.join()


def largest_mb(command):
    """The resident memory of the largest process that runs this command of ours."""
    sizes = [0]
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error):
            if command in process.cmdline():
                sizes.append(process.memory_info().rss)
    return max(sizes) / 1e6
