"""The measurements of groups and turns, on cases whose answers are known."""

import numpy as np
import pytest
from validation.runner import ALONE, Run, Tracks
from validation.scenario import area, build
from validation.social import groups, mingling, party, turns


def standing_pair(seconds=30):
    times = np.arange(20 * seconds + 1) / 20
    x, y, heading = np.zeros((3, len(times), 2))
    x[:, 1] = 1
    return Tracks(["a", "b"], times, x, y, heading, np.ones_like(x))


def test_a_shape_is_measured_from_the_centroid():
    shape = groups.shape_of(np.array([0, 1, 5]), np.zeros(3), np.array([30, 0, -170]))
    assert shape.radius == 2
    assert shape.nearest == pytest.approx([1, 1, 4])
    assert shape.angle == pytest.approx([30, 0, 10])


def test_trembling_on_the_spot_is_drift_and_jitter():
    tracks = standing_pair()
    assert all(check.passed for check in party.jitter_checks(tracks))
    tracks.x[::2, 0] += 0.01
    tracks.heading[:, 0] = 179
    tracks.heading[::2, 0] = -179
    assert groups.drifts(tracks) == pytest.approx([0.2, 0])
    assert not any(check.passed for check in party.jitter_checks(tracks))


def test_the_only_member_of_a_conversation_is_alone():
    tracks = standing_pair()
    tracks.conversation[100:200, 0] = ALONE
    assert groups.company(tracks)[150].tolist() == [0, 0]
    assert party.longest_alone(tracks) == 5


def test_furniture_counts_as_a_wall():
    room = area((0, 0, 9, 4), (0, 5, 9, 9), (0, 0, 4, 9), (5, 0, 9, 9))
    x, y = np.array([0.3, 2, 3.7, 7]), np.full(4, 4.5)
    assert party.by_a_wall(build("room", room), x, y) == 50


def test_gaps_follow_stops_and_need_a_change_of_speaker():
    def event(time, who, duration, **kind):
        fields = {"id": str(time), "character": who, "delay": 0, "duration": duration}
        return {"time": time, "behavior": fields | kind}

    speech = {"conversation": "c"}
    events = [
        event(0, "a", 1, speech=speech),
        event(1.2, "b", 9, speech=speech),
        event(2, "a", 1, speech=speech),
        event(2.1, "b", 0, stop={"behavior": "1.2"}),
        event(4, "a", 2, speech=speech),
    ]
    timing = turns.timing([Run({}, events, None)])
    assert timing.gaps.tolist() == [200, -100]
    assert timing.lengths == pytest.approx([1, 0.9, 1, 2])


def test_the_last_visit_lasts_until_the_end():
    member = {"character": "subject", "conversation": "g"}
    changes = ((1, "joined"), (3, "left"), (6, "joined"))
    events = [{"time": time, kind: member} for time, kind in changes]
    assert mingling.visits(Run({"time": 10}, events, None), "g") == [2, 4]
