"""Array helpers. NaN stands for "not given" and "no figure" throughout the engine."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from belt_contracts.columnar import Labelled

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Key = TypeVar("Key", bound=Hashable)


def given(values: Floats) -> Bools:
    """True where there is a figure."""
    known: Bools = values == values
    return known


def otherwise(values: Floats, fallback: Floats | float) -> Floats:
    return np.where(values == values, values, fallback)


def distinct(items: Iterable[Key]) -> tuple[list[Key], Ints]:
    """The different items, and each item's place among them."""
    places: dict[Key, int] = {}
    index = np.array([places.setdefault(item, len(places)) for item in items], dtype=np.intp)
    return list(places), index


def numbered(numbers: Ints) -> tuple[Ints, Ints]:
    """As `np.unique` with its inverse, but without sorting where the numbers lie close together."""
    if len(numbers) < 2:
        return numbers, np.zeros(len(numbers), np.intp)
    least = numbers.min()
    if numbers.max() - least > 8 * len(numbers):
        return np.unique(numbers, return_inverse=True)
    occurs = np.bincount(above := numbers - least) > 0
    return np.flatnonzero(occurs) + least, (occurs.cumsum() - 1)[above]


def combinations(*columns: Ints | Bools) -> tuple[list[list[int]], Ints]:
    """The different rows of columns of small whole numbers, sorted, and each row's place among them."""
    if len(columns[0]) == 1:
        return [[int(column[0]) for column in columns]], np.zeros(1, np.intp)
    shape = [int(column.max(initial=0)) + 1 for column in columns]
    different, place = numbered(np.ravel_multi_index(columns, shape))
    return np.transpose(np.unravel_index(different, shape)).tolist(), place


def labelled(text: Callable[..., str], *columns: NDArray[Any]) -> Labelled:
    """`text(*row)` for each row, computed once for each different row."""
    if len(columns[0]) == 1:
        return Labelled([text(*(values.item() for values in columns))], np.zeros(1, np.intp))
    order = np.lexsort([values for values in columns if (values != values[:1]).any()] or columns)
    ordered = [values[order] for values in columns]
    is_new = np.ones(len(order), dtype=bool)
    is_new[1:] = np.logical_or.reduce([values[1:] != values[:-1] for values in ordered])
    places = np.empty(len(order), dtype=np.intp)
    places[order] = np.cumsum(is_new) - 1
    return Labelled(list(map(text, *(values[is_new].tolist() for values in ordered))), places)


def picked(labels: Sequence[str], places: NDArray[Any]) -> Labelled:
    return Labelled(labels, places.astype(np.intp, copy=False))


def spread(starts: Ints, stops: Ints) -> tuple[Ints, Ints]:
    """Every number of every range, with the range that it belongs to: (range, number)."""
    counts = np.maximum(stops - starts, 0)
    return np.arange(len(counts)).repeat(counts), counted(starts, counts)


def counted(starts: Ints, counts: Ints) -> Ints:
    """So many numbers from each start."""
    numbers: Ints = (starts - (counts.cumsum() - counts)).repeat(counts)
    numbers += np.arange(len(numbers))
    return numbers


def runs(weights: NDArray[Any], most: float) -> list[Ints]:
    """The places of the weights, cut into runs that each weigh about `most` at most. There is at least one run."""
    if weights.sum() <= most:
        return [np.arange(len(weights))]
    run = (np.cumsum(weights) - weights) // most
    return np.split(np.arange(len(weights)), np.flatnonzero(np.diff(run)) + 1)


def place_in_group(group: Ints) -> Ints:
    """0, 1, 2... within each run of a sorted array."""
    return np.arange(len(group)) - np.searchsorted(group, group)


def least_few(group: Ints, values: Floats, ties: Floats, count: int) -> Ints:
    """The rows of each group's least `values`, which lie between 0 and 1,000; by group, value and `ties`."""
    rough = group * 1024.0 + values
    starts = (ordered := np.sort(rough)).searchsorted(np.arange(group.max(initial=0) + 1) * 1024.0)
    rows = np.flatnonzero(rough <= np.append(ordered, np.inf)[np.minimum(starts + count - 1, len(group))][group])
    rows = rows[np.lexsort((ties[rows], values[rows], group[rows]))]
    return rows[place_in_group(group[rows]) < count]


def least_of_each(group: Ints, values: Floats, groups: int) -> Floats:
    """Infinite for a group without values."""
    least = np.full(groups, np.inf)
    np.minimum.at(least, group, values)
    return least


def first_of_each(group: Ints, keys: Iterable[Floats], groups: int) -> Ints:
    """The row of each group that sorting by `keys` would put first. Later keys are read only while there are ties."""
    rows = np.arange(len(group))
    for key in keys:
        own, values = group[rows], np.fmin(key[rows], np.inf)
        rows = rows[values == least_of_each(own, values, groups)[own]]
        if len(rows) == np.count_nonzero(np.bincount(own)):
            break
    first = np.full(groups, len(group))
    np.minimum.at(first, group[rows], rows)
    return first[first < len(group)]
