"""Drives that end the worker that sizes them."""

import json
import time

import pytest

from belt_jobs import keys
from tests.support.cluster import clustered
from tests.support.jobs import drive_list, results_of, sized_locally, submit

# Not the first or last of its chunk, and the two ends of another.
POISON = {13: "CRASH-a", 20: "RAISE-b", 29: "RAISE-c"}


@pytest.fixture(scope="module")
def quick(quick):
    # Celery can take 5 s to see that a process has died. A lease that lapsed sooner would add a try.
    return quick | {"cache_mb": 16, "lease_s": 10}


def test_a_poison_drive_ends_as_error_after_three_tries_and_the_rest_are_sized(cluster, traps):
    content = drive_list(40, tags=POISON)
    results = results_of(cluster.http, submit(cluster.http, content))
    for place, (result, undisturbed) in enumerate(zip(results, sized_locally(content), strict=True)):
        if place in POISON:
            assert (result["id"], result["status"]) == (POISON[place], "error")
            assert [(problem["code"], problem["family"]) for problem in result["problems"]] == [
                ("worker_crashed", "wedge")
            ]
        else:
            assert result == undisturbed
    assert "killed each time it was tried, most likely for want of memory" in results[13]["problems"][0]["message"]
    assert "ran out of memory" in results[20]["problems"][0]["message"]
    assert traps.tries("CRASH-a") == traps.tries("RAISE-b") == 3
    # The batch never got as far as this one, which stands behind another.
    assert traps.tries("RAISE-c") == 2

    # The cache goes by a drive's figures, not its tag, and must not have kept the error.
    cured = results_of(cluster.http, submit(cluster.http, drive_list(40)))
    assert "error" not in {result["status"] for result in cured}


def test_in_a_large_chunk_only_the_poison_drives_group_is_tried_drive_by_drive(quick, traps):
    tags = {70: "CRASH-e", 99: "RAISE-f", 100: "RAISE-g", 119: "RAISE-h"}
    content = drive_list(120, tags=tags, families=("wedge",))
    with clustered(env=traps.env, **quick | {"chunk_drives": 120}) as cluster:
        results = results_of(cluster.http, submit(cluster.http, content))
    assert [place for place, result in enumerate(results) if result["status"] == "error"] == list(tags)
    sound = [place for place in range(120) if place not in tags]
    undisturbed = sized_locally(content)
    assert [results[place] for place in sound] == [undisturbed[place] for place in sound]
    # With its chunk, with its group, and twice alone; the others stand behind it in the chunk.
    assert [traps.tries(tag) for tag in tags.values()] == [4, 2, 3, 2]


def test_a_single_poison_drive_is_tried_three_times_and_the_families_that_share_its_task_answer(cluster, traps):
    families = ("classical", "falcon_htc", "wedge")
    (result,) = results_of(cluster.http, submit(cluster.http, drive_list(1, tags={0: "CRASH-d"}, families=families)))
    assert (result["status"], traps.tries("CRASH-d")) == ("error", 3)
    assert {design["family"] for design in result["designs"]} == {"classical", "falcon_htc"}


def test_a_drive_that_never_ends_is_set_aside(cluster, traps):
    cluster.workers[0].destroy()
    cluster.start_worker(piece_time_limit_s=2, concurrency=2)
    results = results_of(cluster.http, submit(cluster.http, drive_list(3, tags={1: "HANG"})))
    assert [result["status"] == "error" for result in results] == [False, True, False]
    assert "time limit" in results[1]["problems"][0]["message"]
    assert traps.tries("HANG") == 3


def test_a_chunk_that_is_too_slow_for_one_task_is_finished_by_several(cluster):
    cluster.workers[0].destroy()
    cluster.start_worker(piece_time_limit_s=2, concurrency=2)
    content = drive_list(10, tags={place: f"CRAWL{place}" for place in range(10)})
    assert results_of(cluster.http, submit(cluster.http, content)) == sized_locally(content)


def test_a_task_that_has_used_much_of_its_time_leaves_its_other_pieces_to_a_new_one(cluster, traps):
    cluster.workers[0].destroy()
    cluster.redis.client.delete(keys.WORKERS)
    cluster.start_worker(piece_time_limit_s=12, concurrency=1)
    cluster.await_ready()
    content = drive_list(1, seed=5, tags={0: "GATE"}, families=("htd", "wedge"))
    with traps.shut("sizing") as in_wedge:
        with traps.shut("after-finish") as after_htd:
            job = submit(cluster.http, content)
            after_htd()
            time.sleep(3)
        in_wedge()
        tasks = [json.loads(message)[0] for message in cluster.redis.client.hvals("beltsizer:tasks:unacked")]
    assert 1 in {task["headers"]["retries"] for task in tasks}
    assert results_of(cluster.http, job) == sized_locally(content)


def test_a_batch_that_is_too_much_for_its_worker_is_sized_in_parts(cluster, traps):
    content = drive_list(10, tags={4: "HEAVY"})
    assert results_of(cluster.http, submit(cluster.http, content)) == sized_locally(content)
    assert traps.tries("HEAVY") == 3
