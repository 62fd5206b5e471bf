"""`beltsizer worker --urgent-only`, and the large, whole chunks that other workers take beside it."""

import base64
import json
import os
import signal

import pytest

from belt_jobs import keys
from tests.support import run_cli, wait_until
from tests.support.cluster import clustered
from tests.support.jobs import drive_list, results_of, sized_locally, status_of, submit

FAMILIES = ["classical", "falcon_htc", "wedge"]


@pytest.fixture(scope="module")
def _shared_cluster(traps, quick):
    with clustered(env=traps.env, **quick | {"lease_s": 4}) as cluster:
        cluster.start_worker("--urgent-only")
        yield cluster


@pytest.fixture
def cluster(_shared_cluster):
    """One worker of one process, and an urgent worker."""
    await_workers(_shared_cluster, 2)
    yield _shared_cluster
    print(_shared_cluster.logs())
    redis, owed = _shared_cluster.redis, (keys.ACTIVE, keys.LEASES, keys.BACKLOGS, "beltsizer:tasks:unacked")
    wait_until(lambda: not redis.messages() and not redis.client.exists(*owed))


@pytest.fixture(scope="module")
def long_list():
    content = drive_list(120, tags={5: "GATE"}, families=FAMILIES)
    return content, sized_locally(content)


def await_workers(cluster, count):
    wait_until(lambda: cluster.redis.client.zcard(keys.WORKERS) == count, 180, cluster.logs)


def waiting_tasks(cluster):
    messages = (message for messages in cluster.redis.messages().values() for message in messages)
    return sorted(json.loads(base64.b64decode(json.loads(message)["body"]))[0][1:] for message in messages)


def jobs_sized_by(worker):
    return {json.loads(line)["job_id"] for line in worker.output().splitlines() if '"piece sized"' in line}


def test_it_answers_a_small_job_while_the_others_are_busy_and_takes_no_long_one(cluster, traps, long_list):
    small = drive_list(100, families=FAMILIES)
    with traps.shut("sizing") as held:
        long = submit(cluster.http, long_list[0])
        held()
        waiting = submit(cluster.http, drive_list(101, families=("htd",)))
        assert results_of(cluster.http, answered := submit(cluster.http, small)) == sized_locally(small)
        assert status_of(cluster.http, waiting)["status"] == "queued"
    assert results_of(cluster.http, long) == long_list[1]
    assert len(results_of(cluster.http, waiting)) == 101
    assert jobs_sized_by(cluster.workers[1]) & {long, waiting, answered} == {answered}
    assert set(cluster.readiness()["workers"].values()) == {1}


def test_a_task_names_a_whole_chunk_and_a_lost_one_is_published_again(cluster, traps, long_list):
    with traps.shut("before-begin") as held:
        job = submit(cluster.http, long_list[0])
        held()
        assert waiting_tasks(cluster) == [[1, *FAMILIES]]
        cluster.redis.lose_messages()
    assert results_of(cluster.http, job) == long_list[1]


@pytest.mark.parametrize("gate", ["sizing", "after-finish", "before-tally"])
def test_a_whole_chunk_outlives_its_process(cluster, traps, long_list, gate):
    with traps.shut(gate) as held:
        job = submit(cluster.http, long_list[0])
        os.kill(held(), signal.SIGKILL)
    assert results_of(cluster.http, job) == long_list[1]


def test_workers_that_serve_different_families_get_single_pieces(cluster, traps, long_list):
    other = cluster.start_worker("--family=pu_timing")
    await_workers(cluster, 3)
    with traps.shut("before-begin") as held:
        job = submit(cluster.http, long_list[0])
        held()
        assert {len(task) for task in waiting_tasks(cluster)} == {2}
    assert results_of(cluster.http, job) == long_list[1]
    other.destroy()


def test_chunks_that_wait_for_a_family_without_a_worker_hold_up_no_other_job(traps, quick, long_list):
    with clustered(env=traps.env, **quick) as cluster:
        cluster.start_worker("--urgent-only")
        await_workers(cluster, 2)
        with traps.shut("before-begin") as held:
            submit(cluster.http, long_list[0])
            held()
            cluster.workers[0].destroy()
        cluster.start_worker("--family=wedge")
        wait_until(lambda: cluster.readiness()["workers"]["falcon_htc"] == 0 < cluster.readiness()["workers"]["wedge"])
        job = submit(cluster.http, drive_list(101, families=("wedge",)))
        wait_until(lambda: status_of(cluster.http, job)["status"] == "done", 30, cluster.logs)


def test_chunks_are_large_only_while_one_is_alive():
    def chunks_of_a_long_list():
        job = submit(cluster.http, drive_list(3100, families=("htd",)))
        return int(cluster.redis.client.hget(keys.job(job), "chunks"))

    with clustered(workers=0) as cluster:
        assert chunks_of_a_long_list() == 3
        cluster.start_worker("--urgent-only", "--family=pu_timing")
        await_workers(cluster, 1)
        assert chunks_of_a_long_list() == 1
        assert not cluster.readiness()["ready"]


def test_it_is_refused_with_rabbitmq():
    refused = run_cli("worker", "--urgent-only", broker_url="amqp://user:password@127.0.0.1:1/")
    assert (refused.returncode, "needs Redis as the broker" in refused.stderr) == (2, True)
