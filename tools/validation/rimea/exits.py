"""RiMEA 9, 10 and 11: who leaves by which exit."""

import numpy as np

from validation.report import Check
from validation.rimea.trial import Trial, all_leave, evacuate, mean_time
from validation.scenario import Box, Fields, area, build, crowd, line, way_out

NEAREST: Fields = {"nearest_exit": True}


def hall(name: str, south: list[float], north: list[float], start: Box) -> Fields:
    """Builds a room of 30 x 20 m, with 1,000 people in the box `start`.

    `south` and `north` are the x of each 1 m exit in the two long walls.
    """
    ways: list[Box] = [(x - 0.5, -1, x + 0.5, 0) for x in south]
    ways += [(x - 0.5, 20, x + 0.5, 21) for x in north]
    return build(
        name,
        area((0, 0, 30, 20), *ways),
        places=[way_out(f"south-{x}", (x - 0.5, -1, x + 0.5, -0.5)) for x in south]
        + [way_out(f"north-{x}", (x - 0.5, 20.5, x + 0.5, 21)) for x in north],
        crowds=[crowd("p", 1000, start, NEAREST)],
    )


def shut_exits(seeds: range) -> Trial:
    four = hall("9: two exits shut", [4, 26], [4, 26], (0, 0, 30, 20))
    doors = [line(f"door-{x}", (x - 0.5, 20.1), (x + 0.5, 20.1)) for x in (4, 26)]
    two = four | {"doors": [door | {"closed": True} for door in doors]}
    quick, slow = mean_time(four, seeds), mean_time(two, seeds)
    check = Check(
        "RiMEA 9: time with two exits divided by time with four", slow / quick, 1.5, 2.5
    )
    return Trial([check], two, f"{quick:.0f} s with four exits, {slow:.0f} s with two.")


def assigned_exits(seeds: range) -> Trial:
    # Each row has six rooms along 18 m, with walls of 0.1 m between them.
    south: list[tuple[float, float]] = [(x, x + 3) for x in range(0, 18, 3)]
    north = [*south[:2], (7.2, 9), *south[3:]]
    floor: list[Box] = [(0, 0, 19, 1), (6, 1, 7.2, 7)]
    crowds = []
    for number, (west, east) in enumerate(north + south, start=1):
        near, far = (1.1, 6.1) if number <= 6 else (-0.1, -5.1)
        room = (west + 0.05, min(near, far), east - 0.05, max(near, far))
        middle = (west + east) / 2
        floor += [room, (middle - 0.45, min(near, 0), middle + 0.45, max(near, 1))]
        goal = "main" if number in (1, 2, 3, 4, 7, 8, 9, 10) else "other"
        crowds.append(crowd(f"{goal}-{number}-", 1 if number == 3 else 2, room, goal))
    scenario = build(
        "10: assigned exits",
        area(*floor),
        places=[way_out("main", (6, 6.5, 7.2, 7)), way_out("other", (18.5, 0, 19, 1))],
        crowds=crowds,
    )
    right = min(
        sum(who.startswith(taken) for who, taken in run.exits().items())
        for run in evacuate(scenario, seeds)
    )
    check = Check("RiMEA 10: people who leave by their own exit", right, 23, 23, 0)
    return Trial([check], scenario)


def exit_choice(seeds: range) -> Trial:
    scenario = hall("11: choice of exit", [], [21, 27], (0, 0, 15, 20))
    done = evacuate(scenario, seeds)
    farther = [list(run.exits().values()).count("north-27") for run in done]
    name = "RiMEA 11: people of 1,000 who take the farther exit"
    checks = [
        Check(f"{name}, fewest", min(farther), 1, 499, 0),
        Check(f"{name}, most", max(farther), 1, 499, 0),
        all_leave("11", done),
    ]
    time = np.mean([run.evacuation_time for run in done])
    return Trial(checks, scenario, f"The room is empty after {time:.0f} s.")
