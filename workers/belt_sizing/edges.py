"""Finds many values among a table's sorted edges, as `searchsorted` would in some four times as long."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from belt_sizing.arrays import Floats, Ints

# Groups share one sorted axis, this far apart: more than any length, speed or ratio.
GROUP_SPAN = 2.0**21
_LARGEST = GROUP_SPAN - 2
# A binary search is quicker for fewer values than this, or among fewer edges.
_FEW_VALUES, _FEW_EDGES = 400, 6
_MANTISSA_BITS, _MOST_BUCKETS = 52, 30_000


class _Buckets(NamedTuple):
    """A positive float's leading bits rise with it, and so number buckets that are even on a logarithmic scale."""

    shift: int
    lowest: int
    each_group: int
    # By group and bucket, the edges before it; and the most edges that one bucket holds.
    before: Ints
    depth: int


class Edges:
    def __init__(self, keys: Floats, groups: int) -> None:
        """`keys` are the edges, each with its group times GROUP_SPAN added, in rising order."""
        self._keys, self._groups = keys, groups
        self._padded = np.append(keys, np.inf)

    def rank(self, x: NDArray[Any], group: Ints | int, after_equal: bool) -> Ints:
        x = np.minimum(x, _LARGEST)
        key = group * GROUP_SPAN + x
        # The last test also turns NaN away.
        if x.size < _FEW_VALUES or len(self._keys) < _FEW_EDGES or not x.min() >= 0:
            searched: Ints = self._keys.searchsorted(key, "right" if after_equal else "left")
            return searched
        shift, lowest, each_group, before, depth = self._buckets
        bucket = np.minimum(np.maximum(x.view(np.int64) >> shift, lowest), lowest + each_group - 1)
        bucket += group * each_group - lowest
        rows: Ints = before.take(bucket)
        for _ in range(depth):
            rows += self._padded.take(rows) <= key if after_equal else self._padded.take(rows) < key
        return rows

    @cached_property
    def _buckets(self) -> _Buckets:
        """The widest that hold one edge each; or else the narrowest that fit in the processor's cache."""
        for shift in range(_MANTISSA_BITS, _MANTISSA_BITS - 10, -1):
            buckets = self._buckets_of(shift)
            if buckets.depth <= 1 or 2 * len(buckets.before) > _MOST_BUCKETS:
                break
        return buckets

    def _buckets_of(self, shift: int) -> _Buckets:
        edges = self._keys % GROUP_SPAN
        edges = np.append(edges[(edges > 0) & (edges <= _LARGEST)], 1.0)
        lowest, highest = (np.array([edges.min(), edges.max()]).view(np.int64) >> shift).tolist()
        inner = (np.arange(lowest, highest + 2) << shift).view(np.float64)
        bounds = np.concatenate([[0.0], np.minimum(inner, _LARGEST), [_LARGEST]])
        # Group -1, that of no row, comes last, where a negative index finds it.
        bounds = np.append(np.arange(self._groups), -1)[:, None] * GROUP_SPAN + bounds
        before, through = self._keys.searchsorted(bounds[:, :-1]), self._keys.searchsorted(bounds[:, 1:], "right")
        return _Buckets(shift, lowest - 1, before.shape[1], before.ravel(), int((through - before).max()))
