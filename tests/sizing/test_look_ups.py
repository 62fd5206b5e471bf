"""The quick ways to look up and to rank give what NumPy's plain ones do."""

import numpy as np
import pytest

from belt_sizing.arrays import first_of_each, least_few, numbered, place_in_group
from belt_sizing.edges import GROUP_SPAN, Edges


@pytest.mark.parametrize("seed", range(12))
def test_many_values_are_ranked_as_by_a_binary_search(seed):
    random = np.random.default_rng(seed)
    groups, count = 1 + seed % 5, [8, 60, 3000][seed % 3]
    edges = np.round(10 ** random.uniform(-2, 5, count), seed % 4)
    edges[:3] = 0, GROUP_SPAN - 1, edges[3]
    keys = np.sort(random.integers(groups, size=count) * GROUP_SPAN + edges)
    near = random.choice(edges, 2000)
    values = np.concatenate([near, np.nextafter(near, 0), near + 1e-9, 10 ** random.uniform(-9, 9, 2000), [np.inf]])
    group = random.integers(-1, groups, len(values))
    for x in (values, np.append(values[1:], np.nan), -values, np.minimum(values, 1e6).astype(int)):
        key = group * GROUP_SPAN + np.minimum(x, GROUP_SPAN - 2)
        for side in ("left", "right"):
            assert (Edges(keys, groups).rank(x, group, side == "right") == keys.searchsorted(key, side)).all()


def test_the_first_of_each_group_is_that_of_a_sort():
    random = np.random.default_rng(1)
    group, keys = random.integers(0, 300, 2000) * 2, random.choice([0, 1, 2, np.nan], (3, 2000))
    order = np.lexsort((*keys[::-1], group))
    assert first_of_each(group, keys, 600).tolist() == order[np.unique(group[order], return_index=True)[1]].tolist()


@pytest.mark.parametrize("span", [1, 50, 10**6])
def test_numbered_is_unique_with_its_inverse(span):
    for count in (0, 1, 300):
        numbers = np.random.default_rng(span).integers(-1, span, count)
        assert [each.tolist() for each in numbered(numbers)] == [
            each.tolist() for each in np.unique(numbers, return_inverse=True)
        ]


def test_least_few_is_the_head_of_each_group_in_a_full_sort():
    random = np.random.default_rng(3)
    # Some groups are empty or short, and values differ by less than their sum with the group can tell.
    group = random.choice([0, 2, 3, 7999], 400, p=[0.5, 0.01, 0.2, 0.29])
    values, ties = random.integers(3, size=400) + random.integers(3, size=400) * 1e-11, random.random(400)
    order = np.lexsort((ties, values, group))
    assert least_few(group, values, ties, 12).tolist() == order[place_in_group(group[order]) < 12].tolist()
