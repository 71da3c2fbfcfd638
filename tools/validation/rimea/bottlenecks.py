"""RiMEA 12 (version 3) and 12a to 12d (version 4): bottlenecks between rooms."""

from collections.abc import Sequence

import numpy as np

from validation.measures import inside, steady_flow
from validation.report import Check
from validation.rimea.trial import Trial, all_leave, evacuate, mean_time
from validation.runner import Run
from validation.scenario import Box, Fields, area, build, crowd, gate, way_out

ROOM = 10  # The width and length of each room, in metres.
THIN, LONG = 0.2, 5.0  # m, the lengths of openings.
QUEUEING = 0.5  # A person slower than this, in m/s, counts as queueing.
JAM = 10  # A queue of this many people in one room counts as a jam.
SETTLING = 5  # Seconds for the crowd to start moving, before queues are counted.


def rooms(lengths: Sequence[float]) -> list[Box]:
    """Rooms from west to east, with openings of those lengths between them."""
    wests = np.cumsum([0, *(ROOM + length for length in lengths)])
    return [(west, -ROOM / 2, west + ROOM, ROOM / 2) for west in wests]


def suite(
    name: str, lengths: Sequence[float], width: float = 1, goal: float = ROOM - 0.5
) -> Fields:
    """Builds a row of rooms, with 150 people in the west half of the first room.

    `lengths` and `width` are those of the openings. The exit starts `goal` metres into
    the last room.
    """
    chain = rooms(lengths)
    last = chain[-1][0]
    return build(
        name,
        area(*chain, (0, -width / 2, last, width / 2)),
        places=[way_out("out", (last + goal, -ROOM / 2, last + ROOM, ROOM / 2))],
        lines=[gate("opening", ROOM + lengths[0] / 2, -width / 2, width / 2)],
        crowds=[crowd("p", 150, (0, -ROOM / 2, ROOM / 2, ROOM / 2), "out")],
    )


def longest_queue(run: Run, room: Box) -> int:
    tracks = run.tracks
    queueing = inside(tracks, room) & (tracks.speeds() < QUEUEING)
    return int(queueing[tracks.times >= SETTLING].sum(axis=1).max())


def only_first_jams(
    test: str, lengths: Sequence[float], goal: float, urgency: float, seeds: range
) -> Trial:
    """Checks that a jam forms at the first opening but not at the second."""
    scenario = suite(f"{test}: two bottlenecks", lengths, goal=goal)
    scenario["crowds"][0]["urgency"] = urgency
    done = evacuate(scenario, seeds, track_every=0.5)
    first, second = (
        [longest_queue(run, room) for run in done] for room in rooms(lengths)[:2]
    )
    name = f"RiMEA {test}: longest queue at the"
    checks = [
        Check(f"{name} first opening", min(first), least=JAM, digits=0),
        Check(f"{name} second opening", max(second), most=JAM - 1, digits=0),
        all_leave(test, done),
    ]
    return Trial(checks, scenario)


def passage_and_exit(seeds: range) -> Trial:
    return only_first_jams("12", (LONG, THIN), 0.5, 0, seeds)


def two_openings(seeds: range) -> Trial:
    # Without urgency, the pressing crowd passes the first opening much faster than
    # the calm queue passes the second.
    return only_first_jams("12c", (THIN, THIN), ROOM - 0.5, 1, seeds)


def rises(name: str, values: Sequence[float], least: float) -> Check:
    """Checks that each value exceeds the one before it by at least `least`."""
    return Check(name, float(np.min(np.diff(values))), least)


def goal_distance(seeds: range) -> Trial:
    scenarios = [suite("12a: goal", [THIN], goal=goal) for goal in (0, ROOM - 0.5)]
    near, far = (mean_time(scenario, seeds) for scenario in scenarios)
    check = rises("RiMEA 12a: time saved by the nearer goal, s", (near, far), 0.05)
    figures = f"{near:.1f} s with the goal at the opening, {far:.1f} s at the far wall."
    return Trial([check], scenarios[-1], figures)


def opening_length(seeds: range) -> Trial:
    scenarios = [suite("12b: long opening", [length]) for length in (THIN, LONG)]
    thin, long = (mean_time(scenario, seeds) for scenario in scenarios)
    check = rises("RiMEA 12b: time lost in the long opening, s", (thin, long), 0.05)
    figures = f"{thin:.1f} s through {THIN:g} m, {long:.1f} s through {LONG:g} m."
    return Trial([check], scenarios[-1], figures)


def opening_width(seeds: range) -> Trial:
    scenarios = [suite(f"12d: {w} m wide", [LONG], w) for w in (0.8, 1.0, 1.2)]
    flows = [
        float(np.mean([steady_flow(run, "opening") for run in evacuate(each, seeds)]))
        for each in scenarios
    ]
    check = rises(
        "RiMEA 12d: least gain in flow per 0.2 m of width, people/s", flows, 0.01
    )
    figures = "{:.2f}, {:.2f} and {:.2f} people/s at 0.8, 1.0 and 1.2 m.".format(*flows)
    return Trial([check], scenarios[0], figures)
