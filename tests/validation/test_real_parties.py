"""The checks of docs/validation.md on circles, turn-taking and the party."""

import os
from functools import cache

import pytest
from validation.report import misses
from validation.social import circles, mingling, party, turns

FULL = os.environ.get("MILIEU_FULL") == "1"
SEEDS = range(1, 6 if FULL else 4)


@cache
def measured(set_up):
    return circles.measure(set_up, SEEDS if FULL or set_up == "Party" else SEEDS[:2])


@pytest.fixture(scope="module")
def big_party():
    return party.measure(seed=1, duration=3600 if FULL else 600)


@pytest.mark.parametrize("size", circles.SALSA)
@pytest.mark.parametrize("set_up", circles.SET_UPS)
def test_circles_have_the_real_shape(set_up, size):
    assert misses(measured(set_up).shape_checks(size)) == []


@pytest.mark.parametrize("set_up", circles.SET_UPS)
def test_six_stand_wider_than_five(set_up):
    assert misses([measured(set_up).growth_check()]) == []


@pytest.mark.parametrize("set_up", circles.SET_UPS)
def test_settled_members_hardly_drift(set_up):
    assert misses([measured(set_up).drift_check()]) == []


def test_most_groups_are_small_and_some_guests_are_alone():
    assert misses(measured("Party").mix_checks()) == []


def test_turns_have_the_published_timing():
    assert misses(turns.measure(SEEDS).checks()) == []


def test_the_party_stays_alive(big_party):
    assert misses(big_party.life_checks()) == []


def test_no_guest_jitters(big_party):
    assert misses(party.jitter_checks(big_party.run.tracks)) == []


def test_settled_guests_hardly_drift(big_party):
    assert misses([big_party.drift_check()]) == []


def test_guests_do_not_drift_to_the_walls(big_party):
    assert misses(big_party.wall_checks()) == []


@pytest.mark.skipif(not FULL, reason="drawing is slow")
def test_the_mingling_plots_are_drawn(tmp_path):
    mingling.report(SEEDS, tmp_path)
    assert len(list(tmp_path.glob("*.png"))) == len(mingling.FIGURES)
