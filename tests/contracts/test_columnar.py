from itertools import product

import numpy as np
import pytest

from belt_contracts import Chunk, Problem
from belt_contracts.columnar import Answers, BlockBuilder, Labelled, decode_blocks, encode_blocks, problem_block


def designs(family, drives, scores, passed=True, warned=False, role="new"):
    block = BlockBuilder(family, drives, np.array(scores, dtype=float), 1.0, role)
    block.fields(profile="X", utilization=0.8)
    block.fields("belt", code=Labelled([f"belt {s}" for s in scores], np.arange(len(scores))), width_mm=1, length_mm=2)
    for end in ("driver", "driven"):
        block.fields(end, code="pulley", diameter_mm=3)
    block.check("capacity", "Capacity", passed)
    block.note("warning", "care", "Take care.", warned)
    return block.build()


def answers(blocks, count=1, problems=None):
    chunk = Chunk(rows=list(range(1, count + 1)), ids=[None] * count, drives=[None] * count, problems=problems or {})
    return Answers(chunk, blocks, "digest", "1")


def test_storing_changes_nothing():
    block = BlockBuilder("wedge", [0, 1, 2, 3], 0.0, np.array([3.0, 1.0, 4.0, 2.0]))
    block.field("center_mm", np.array([0.0004, -12.3456, np.nan, 4e9]))
    block.field("utilization", np.array([-0.00001, np.inf, 1 / 3, 214748.3647]))
    built = block.build()
    (stored,) = decode_blocks(encode_blocks([built]))
    assert stored.header == built.header
    assert stored.cells(4) == built.cells(4) == [0, -12.346, None, 4e9]
    assert stored.cells(5) == built.cells(5) == [0, None, 0.3333, 214748.3647]


@pytest.mark.parametrize("rows", [9, 9000])
def test_equal_columns_and_wide_ones_come_back_from_a_long_block(rows):
    random = np.random.default_rng(rows)
    block = BlockBuilder("wedge", np.arange(rows), 0.0, random.random(rows) * 1e10)
    whole, gappy = random.integers(-9, 9, rows) * 1.0, np.where(random.random(rows) < 0.5, np.nan, random.random(rows))
    for unit, values in [*product(["mm", "n", "mm"], [whole, gappy]), ("mm", whole * 1e9), ("mm", whole * 1e9)]:
        block.step("x", "A figure", values.copy(), unit)
    built = block.build()
    (stored,) = decode_blocks(encode_blocks([built]))
    np.testing.assert_array_equal(stored.cut([11, 8, 4, 3], np.array([8, 2])), built.values[[11, 8, 4, 3]][:, [8, 2]])
    np.testing.assert_array_equal(stored.values, built.values)


def test_a_later_format_is_refused_by_name():
    with pytest.raises(ValueError, match="format 3"):
        decode_blocks(b"\x03" + encode_blocks([])[1:])


def test_families_are_ranked_together_whatever_order_they_arrive_in():
    blocks = [designs("c", [0], [1], warned=True), designs("b", [0, 0], [5, 9]), designs("a", [0], [5])]
    for arrival in (blocks, blocks[::-1]):
        (result,) = answers(arrival).results()
        assert [(d.family, d.belt.code) for d in result.designs] == [
            ("a", "belt 5"),
            ("b", "belt 5"),
            ("b", "belt 9"),
            ("c", "belt 1"),
        ]


@pytest.mark.parametrize(
    ("parts", "status", "families"),
    [
        (["passes", "no_design"], "ok", ["passes"]),
        (["passes", "breaks"], "ok", ["passes"]),
        (["breaks", "elsewhere", "no_design"], "fails", ["breaks"]),
        (["elsewhere", "no_design"], "no_design", []),
        (["elsewhere"], "invalid", []),
        (["passes", "invalid"], "invalid", []),
        (["passes", "error"], "error", ["passes"]),
    ],
)
def test_the_status_follows_from_all_families(parts, status, families):
    blocks = [
        designs(part, [0], [1], passed=part == "passes")
        if part in ("passes", "breaks")
        else problem_block(part, part, [0], part, "Cause.")
        for part in parts
    ]
    (result,) = answers(blocks).results()
    assert (result.status, [design.family for design in result.designs]) == (status, families)
    assert bool(result.problems) == (status != "ok")


def test_a_slice_holds_its_own_rows():
    unread = {1: [Problem("missing", "No speed.", "driver_rpm")]}
    merged = answers([designs("a", [0, 2, 3], [1, 2, 3])], count=4, problems=unread)
    assert merged.results(1, 3) == merged.results()[1:3]
    assert [result.status for result in merged.results(1, 3)] == ["invalid", "ok"]
