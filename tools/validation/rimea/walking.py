"""RiMEA 1, 5, 6, 7 and 15: speeds, delays and corners."""

import numpy as np
from shapely.geometry import MultiPoint

from validation.report import Check
from validation.rimea.trial import Trial, all_leave, evacuate, mean_time
from validation.runner import Run
from validation.scenario import (
    Fields,
    area,
    build,
    crowd,
    floor_of,
    gate,
    person,
    way_out,
)

BODY_RADIUS = 0.16  # m, the default.
# The speed in m/s at which a person counts as having started. Stepping out of
# somebody's way is slower.
SETTING_OFF = 0.5
SPEEDS_BY_DECADE = (1.62, 1.54, 1.48, 1.41, 1.27, 1.07)  # m/s, at ages 20 to 70.


def corridor(seeds: range) -> Trial:
    scenario = build(
        "1: corridor",
        area((-1, 0, 41, 2)),
        places=[way_out("out", (40, 0, 41, 2))],
        characters=[person(0, (0, 1), "out", speed=1.33)],
    )
    time = mean_time(scenario, seeds[:1])
    return Trial([Check("RiMEA 1: time for 40 m, s", time, 26, 34, 1)], scenario)


def delays(seeds: range) -> Trial:
    def room(seed: int) -> Fields:
        waits = np.random.default_rng(seed).uniform(10, 100, 10)
        return build(
            "5: delays",
            area((0, 0, 8, 5), (8, 2, 9, 3)),
            places=[way_out("out", (8.5, 2, 9, 3))],
            characters=[
                person(n, (1 + 1.4 * (n // 2), 1.5 + 2 * (n % 2)), "out", delay=wait)
                for n, wait in enumerate(waits)
            ],
        )

    lags, done = [], []
    for seed in seeds:
        scenario = room(seed)
        done += evacuate(scenario, range(seed, seed + 1), track_every=0.1)
        tracks = done[-1].tracks
        starts = tracks.times[np.argmax(tracks.speeds() > SETTING_OFF, axis=0)]
        started = dict(zip(tracks.ids, starts))
        lags += [started[who["id"]] - who["delay"] for who in scenario["characters"]]
    checks = [
        Check("RiMEA 5: least time from delay to start, s", min(lags), 0, 1),
        Check("RiMEA 5: most time from delay to start, s", max(lags), 0, 1),
        all_leave("5", done),
    ]
    return Trial(checks, room(seeds[0]))


def wall_clearance(scenario: Fields, run: Run) -> float:
    """Returns the least distance of any centre from a wall; 0 if one left the floor."""
    points = np.column_stack([run.tracks.x.ravel(), run.tracks.y.ravel()])
    centres = MultiPoint(points[~np.isnan(points[:, 0])])
    floor = floor_of(scenario)
    return float(floor.boundary.distance(centres)) if floor.contains(centres) else 0


def corner(seeds: range) -> Trial:
    scenario = build(
        "6: corner",
        area((0, 0, 12, 2), (10, 0, 12, 12)),
        places=[way_out("out", (10, 11.5, 12, 12))],
        crowds=[crowd("p", 20, (0, 0, 6, 2), "out")],
    )
    done = evacuate(scenario, seeds, track_every=0.05)
    clearance = min(wall_clearance(scenario, run) for run in done)
    depth = 1000 * max(0, BODY_RADIUS - clearance)
    check = Check("RiMEA 6: deepest overlap with a wall, mm", depth, most=1, digits=1)
    return Trial([check, all_leave("6", done)], scenario)


def assigned_speeds(seeds: range) -> Trial:
    speeds = np.resize(SPEEDS_BY_DECADE, 50)
    scenario = build(
        "7: assigned speeds",
        area((0, 0, 40, 51)),
        places=[way_out("out", (39, 0, 40, 51))],
        lines=[gate("start", 5, 0, 51), gate("end", 35, 0, 51)],
        characters=[
            person(n, (1, n + 1), "out", speed=speed) for n, speed in enumerate(speeds)
        ],
    )
    (run,) = evacuate(scenario, seeds[:1])
    start, end = run.first_crossings("start"), run.first_crossings("end")
    ids = [who["id"] for who in scenario["characters"]]
    walked = 30 / np.array([end.get(n, np.nan) - start.get(n, np.nan) for n in ids])
    error = 100 * float(np.max(abs(walked / speeds - 1)))
    check = Check("RiMEA 7: largest speed error, %", error, most=2, digits=1)
    return Trial([check], scenario)


def bend(seeds: range) -> Trial:
    start = [crowd("p", 500, (0, 0, 6, 20), "out") | {"urgency": 1}]

    def straight(length: float) -> Fields:
        out = way_out("out", (length, 0, length + 1, 20))
        floor = area((0, 0, length + 1, 20))
        return build("15: straight", floor, places=[out], crowds=start)

    bent = build(
        "15: bend",
        area((0, 0, 42, 20), (22, 0, 42, 43)),
        places=[way_out("out", (22, 42, 42, 43))],
        crowds=start,
    )
    short, long = (mean_time(straight(length), seeds) for length in (44, 75.4))
    time = mean_time(bent, seeds)
    name = "RiMEA 15: time for the bend (limits: the two straights' times), s"
    return Trial([Check(name, time, round(short, 1), round(long, 1), 1)], bent)
