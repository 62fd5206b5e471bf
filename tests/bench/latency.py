"""Short requests, on an idle service and on a busy one."""

from concurrent.futures import ThreadPoolExecutor
from statistics import median

import httpx
import numpy as np

from tests.bench.baseline import FIRST_FAMILIES
from tests.bench.figures import Figure, seconds
from tests.bench.lists import as_csv, drive_list
from tests.bench.no_op import no_op_trip
from tests.bench.service import largest_mb, sampling, service

_IDLE_TRIPS = 300


def measure(run):
    drives = run.drives(100_000)
    singles = drive_list(20_000, run.seed()).iter_rows(named=True)
    with service(run.cores) as stack, httpx.Client(base_url=stack.http.base_url, trust_env=False) as http:

        def one_drive_ms(**more):
            drive = {"kind": "power", **more} | {
                name: value for name, value in next(singles).items() if value is not None
            }
            return 1000 * seconds(_size_one, http, drive)

        with no_op_trip(stack.redis_url) as no_op_s:
            trips = [
                (one_drive_ms(), one_drive_ms(families=FIRST_FAMILIES), 1000 * no_op_s()) for _ in range(_IDLE_TRIPS)
            ]
        idle_ms, four_ms, no_op_ms = (median(times) for times in zip(*trips, strict=True))
        detail = f"{idle_ms:.1f} ms, {no_op_ms:.2f} ms"
        yield Figure("One drive against a no-op Celery round trip", idle_ms / no_op_ms, "×", ("≤", 10), detail)
        yield Figure("… in the first release's four families", four_ms / no_op_ms, "×", None, f"{four_ms:.1f} ms")

        health_ms, busy_ms = [], []
        for _ in range(run.repeats):
            csv = as_csv(drive_list(drives, run.seed()))
            with sampling(lambda: 1000 * seconds(http.get, "/healthz"), 0.01) as samples:
                job = stack.submit(csv)
            health_ms += samples
            with ThreadPoolExecutor(1) as pool:
                ending = pool.submit(stack.await_end, job)
                while not ending.done():
                    busy_ms.append(one_drive_ms())
                ending.result()
        detail = f"median {median(busy_ms):.0f} ms, {len(busy_ms)} requests"
        yield Figure(f"One drive while {drives:,} run, p99", np.percentile(busy_ms, 99), " ms", ("<", 250), detail)
        detail = f"{len(health_ms)} requests"
        yield Figure(f"/healthz while {drives:,} are taken in, slowest", max(health_ms), " ms", ("<", 100), detail)

        download = run.folder / "served.ndjson"
        with sampling(lambda: largest_mb("gateway"), 0.2) as sizes:
            stack.download(job, download, "ndjson")
        detail = f"{download.stat().st_size / 1e6:.0f} MB of NDJSON; from {sizes[0]:.0f} MB"
        yield Figure("The gateway's growth during a download", max(sizes) - sizes[0], " MB", None, detail)


def _size_one(http, drive):
    reply = http.post("/v1/jobs", json={"drives": [drive]}, headers={"Prefer": "wait=30"})
    if reply.status_code != 200 or reply.json()["progress"]["cache_hits"]:
        raise RuntimeError(f"the drive was not sized afresh: {reply.text[:300]}")
