"""The checks of docs/validation.md on doors, corridors and the RiMEA tests."""

import os

import pytest
from validation import corridors, doors, rimea
from validation.report import misses
from validation.rimea import diagrams

FULL = os.environ.get("MILIEU_FULL") == "1"


def seeds(quick):
    """The page's own seeds in the full tier, and otherwise the first few."""
    return range(1, 1 + (5 if FULL else quick))


def expect(checks):
    assert not misses(checks), "\n".join(misses(checks))


def by_name(experiment):
    return experiment.name


def test_doors_pass_as_many_people_as_real_ones():
    measured = [doors.measure(real, seeds(3)) for real in doors.EXPERIMENTS]
    expect(doors.checks(measured))


def test_a_wider_door_passes_more_people():
    widths = doors.SWEEPS[doors.HALL] if FULL else (1.0, 2.4, 5.0)
    flows = [doors.flow_at(doors.HALL, width, seeds(1)) for width in widths]
    assert all(narrow < wide for narrow, wide in zip(flows, flows[1:])), flows


@pytest.mark.parametrize("real", corridors.ONE_WAY, ids=by_name)
def test_one_way_flow_has_the_real_speed(real):
    expect([corridors.measure(real, seeds(2)).speed_check])


@pytest.mark.parametrize("real", corridors.TWO_WAY, ids=by_name)
def test_two_way_flow_has_the_real_speed_and_forms_lanes(real):
    measured = corridors.measure(real, seeds(2))
    expect([measured.speed_check, measured.lane_check])


@pytest.mark.parametrize("real", corridors.TWO_WAY, ids=by_name)
def test_two_way_flow_never_locks_up(real):
    expect([corridors.lock_up_check(real, seeds(1))])


KNOWN_MISS = pytest.mark.xfail(
    reason="on some seeds 10 queue at the second opening; see docs/validation.md"
)


@pytest.mark.parametrize(
    "test",
    [pytest.param(t, marks=[KNOWN_MISS] if t == "12c" else []) for t in rimea.TRIALS],
)
def test_rimea(test):
    expect(rimea.TRIALS[test](seeds(1)).checks)


def test_rimea_4():
    samples = diagrams.corridor_diagram(rimea.CORRIDOR_WIDTH if FULL else 2, seed=1)
    expect(diagrams.corridor_checks(samples))


def test_rimea_16():
    expect(diagrams.ring_checks(diagrams.ring_diagram(seeds(1))))
