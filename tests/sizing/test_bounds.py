"""The screen and the bounds may save time, but never change an answer."""

import msgspec
import numpy as np
import pytest

from belt_contracts import PowerDrive, SearchOptions
from belt_sizing.common.findings import all_pass
from belt_sizing.families import sizer_for
from belt_sizing.kinds.power import PowerBatch, PowerCandidates, search
from belt_sizing.kinds.power.costs import Bounds, cost_of
from belt_sizing.kinds.power.screen import _CHECKS_OF_PAIR
from tests.sizing.drives import CATALOG, POWER_FAMILIES, random_drives

OPTIONS = [SearchOptions(), SearchOptions(top=3), SearchOptions(objective="speed"), SearchOptions(allowance_pct=20)]


@pytest.fixture(scope="module", params=POWER_FAMILIES)
def sizer(request):
    with np.errstate(all="ignore"):
        yield sizer_for(CATALOG, request.param, "power")


def parts(found, drives):
    columns = np.stack([found.drive, found.belt_type, found.driver_size, found.driven_size, found.length_mm])
    return columns[:, np.isin(found.drive, drives)].T.tolist()


def pairs_in(found):
    return map(tuple, np.stack([found.drive, found.spec, found.driver_size, found.driven_size]).T.tolist())


def test_the_search_keeps_what_every_stock_pair_with_every_length_gives(sizer):
    batch = PowerBatch(sizer.family, msgspec.convert(random_drives(120, seed=31), list[PowerDrive]))
    finder = sizer._finder
    every = finder.sources.first(batch, np.flatnonzero(batch.searched))
    for options in OPTIONS:
        found = search._Found(finder.calculate, every, options)
        found.try_every_length(every)
        best = found.best()
        assert len(set(best.drive)) > 40
        assert parts(finder.best(batch, options), best.drive) == parts(best, best.drive)


def test_the_screen_drops_no_pair_that_passes_and_overrates_no_cost(sizer):
    batch = PowerBatch(sizer.family, msgspec.convert(random_drives(150, seed=32), list[PowerDrive]))
    finder, drives = sizer._finder, np.flatnonzero(batch.searched)
    screened = finder._screen.stock(batch, drives)
    more = [*finder.sources.special(batch, drives[:20])]
    if finder.sources.beside_stock:
        more.append(finder.sources.beside_stock(batch, drives))
    for pairs in more:
        screened = screened.joined(finder._screen.worked_out(pairs))
    bounds = dict(zip(pairs_in(screened.pairs), Bounds(finder.calculate, screened, "compact").cost, strict=True))
    _, belted = PowerCandidates.joined(finder.sources.first(batch, drives), *more).with_nearest_length()
    costs = cost_of(finder.calculate(belted), "compact")
    assert np.isfinite(costs).sum() > 500
    assert [pair for pair, cost in zip(pairs_in(belted), costs, strict=True) if bounds.get(pair, np.inf) > cost] == []


def test_no_pair_carries_more_torque_than_at_the_trial_speed_below(sizer):
    screen, trial = sizer._finder._screen, PowerDrive(power_kw=1e5, driver_rpm=1000, driven_rpm=1000, service_factor=1)
    for speed, speeds in enumerate(
        [(0.01, 12, 60, 250, 660), (730, 880), (970, 1180), (1480, 1780, 2500), (2950, 5000)]
    ):
        bound = screen._table(trial, speed, False, 3, False)[0]
        for rpm in speeds:
            tried = screen._tried(msgspec.structs.replace(trial, driver_rpm=rpm))
            torque = np.minimum(tried.reach.most_kw, tried.belts.rated_power_kw) / rpm
            torque[~all_pass((c for c in tried.own_checks() if c.name in _CHECKS_OF_PAIR), len(torque))] = 0
            assert (torque > 0).any()
            assert not (torque > bound).any(), (rpm, np.nanmax(torque / bound))
