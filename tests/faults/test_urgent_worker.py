"""`beltsizer worker --urgent-only`, beside a worker that is busy with a long list."""

import json

import pytest

from belt_jobs import keys
from tests.support import run_cli, wait_until
from tests.support.cluster import clustered
from tests.support.jobs import drive_list, results_of, sized_locally, status_of, submit


@pytest.fixture(scope="module")
def cluster(traps):
    with clustered(env=traps.env, cache_mb=0) as running:
        yield running


def chunks_of_a_long_list(cluster):
    job = submit(cluster.http, drive_list(3100, families=("htd",)))
    chunks = int(cluster.redis.client.hget(keys.job(job), "chunks"))
    cluster.http.delete(f"/v1/jobs/{job}").raise_for_status()
    return chunks


def test_it_answers_small_jobs_alone_and_lets_long_lists_have_large_chunks(cluster, traps):
    assert chunks_of_a_long_list(cluster) == 3
    serving = cluster.readiness()["workers"]
    urgent = cluster.start_worker("--urgent-only")
    wait_until(lambda: cluster.redis.client.zcard(keys.WORKERS) == 2, 180, cluster.logs)
    assert cluster.readiness()["workers"] == serving
    assert chunks_of_a_long_list(cluster) == 1

    small = drive_list(100)
    with traps.shut("sizing") as held:
        long = submit(cluster.http, drive_list(101, tags={0: "GATE"}, families=("wedge",)))
        held()
        waiting = [submit(cluster.http, drive_list(101, seed, families=("htd",))) for seed in range(3)]
        assert results_of(cluster.http, answered := submit(cluster.http, small)) == sized_locally(small)
        assert {status_of(cluster.http, job)["status"] for job in waiting} == {"queued"}
    for job in (long, *waiting):
        assert len(results_of(cluster.http, job)) == 101
    sized = {json.loads(line)["job_id"] for line in urgent.output().splitlines() if '"piece sized"' in line}
    assert sized == {answered}


def test_it_is_refused_with_rabbitmq():
    refused = run_cli("worker", "--urgent-only", broker_url="amqp://user:password@127.0.0.1:1/")
    assert (refused.returncode, "needs Redis as the broker" in refused.stderr) == (2, True)
