"""RiMEA 4 and 16: speed against density, in a wide corridor and in single file."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from shapely.geometry import Point

from validation import plots
from validation.report import Check
from validation.runner import Floats, Run, each, simulate
from validation.scenario import Fields, area, build, gate, people, person, way_out

SETTLING, DURATION = 10, 70  # When measuring starts and ends, in seconds.
FREE_SPEED = 1.4  # m/s, the default.

CORRIDOR_DENSITIES = (0.5, 1, 2, 3, 4, 5, 6)  # People per m².
GATES = (-5, 0, 5)  # The x of each measuring line, in metres.

RING, RING_WIDTH = 30, 0.6  # The ring's length along its middle, and its width, in m.
RING_DENSITIES = (0.3, 0.5, 0.7, 0.9, 1.1, 1.3, 1.5, 1.7, 1.9, 2.0)  # People per m.
BAND = Path(__file__).parents[1] / "data" / "single-file-band.csv"


@dataclass(frozen=True)
class Sample:
    """One point of a plot of speed (m/s) against density."""

    density: float
    speed: float


def corridor(density: float, width: float, seed: int) -> Fields:
    """Builds a crowd on a jittered grid, whose ends never reach the measuring lines."""
    # A denser crowd is slower, so it needs fewer people behind the lines.
    west = GATES[0] - DURATION * FREE_SPEED * min(1, 1.5 / density) - 5
    east = GATES[-1] + DURATION * (0.2 if density <= 1 else 1)
    rows = round(width * density**0.5)
    x, y = np.meshgrid(
        np.arange(west, east, rows / width / density),
        (np.arange(rows) + 0.5) * width / rows,
    )
    random = np.random.default_rng(seed)
    x, y = (axis.ravel() + random.uniform(-0.04, 0.04, x.size) for axis in (x, y))
    return build(
        f"4: {density}/m²",
        area((west - 1, 0, east + 6, width)),
        duration=DURATION,
        places=[way_out("out", (east + 5, 0, east + 6, width))],
        lines=[gate(str(at), at, 0, width) for at in GATES],
        characters=people(zip(x, y), "out"),
    )


def passed(run: Run, gate_x: float, times: Floats) -> Floats:
    """Returns the net number of people who have crossed a line by each of `times`."""
    crossings = run.crossings(str(gate_x))
    totals = np.cumsum([0, *(1 if each["leftward"] else -1 for each in crossings)])
    return totals[np.searchsorted([each["time"] for each in crossings], times, "right")]


def corridor_sample(density: float, width: float, seed: int) -> Sample:
    scenario = corridor(density, width, seed)
    run = simulate(scenario, seed)
    times = np.linspace(SETTLING, DURATION, 121)
    counts = [passed(run, at, times) for at in GATES]
    starts = (who["position"][0] for who in scenario["characters"])
    between = sum(GATES[0] < x < GATES[-1] for x in starts) + counts[0] - counts[-1]
    measured = float(between.mean()) / (GATES[-1] - GATES[0]) / width
    crossed = float(np.mean([count[-1] - count[0] for count in counts]))
    return Sample(measured, crossed / (DURATION - SETTLING) / width / measured)


def corridor_diagram(width: float, seed: int) -> list[Sample]:
    return each(lambda at: corridor_sample(at, width, seed), CORRIDOR_DENSITIES)


def corridor_checks(samples: list[Sample]) -> list[Check]:
    drops = -np.diff([sample.speed for sample in samples])
    name = "RiMEA 4: smallest drop in speed from one density to the next, m/s"
    return [Check(name, float(drops.min()), least=0.001, digits=3)]


def ring(density: float, seed: int) -> Fields:
    """Builds a ring round (0, 0) that people walk anticlockwise, by waypoints."""
    radius = RING / (2 * np.pi)

    def at(metres: float) -> tuple[float, float]:
        angle = metres % RING / radius
        return radius * np.cos(angle), radius * np.sin(angle)

    random = np.random.default_rng(seed)
    characters = []
    for number in range(round(density * RING)):
        start = number / density + random.uniform(-0.04, 0.04)
        *via, end = (at(round(start) + n) for n in range(1, 2 * DURATION))
        heading = (np.degrees(start / radius) + 90) % 360
        goal = {"point": end, "via": via}
        characters.append(person(number, at(start), goal, heading=heading))
    outer, inner = (Point(0, 0).buffer(radius + s * RING_WIDTH / 2) for s in (1, -1))
    floor = outer.difference(inner).wkt
    return build(f"16: {density}/m", floor, duration=DURATION, characters=characters)


def ring_sample(density: float, seeds: range) -> Sample:
    def once(seed: int) -> float:
        tracks = simulate(ring(density, seed), seed, track_every=1).tracks
        laps = np.unwrap(np.arctan2(tracks.y, tracks.x), axis=0) / (2 * np.pi)
        return float(np.nanmean(tracks.rate(laps * RING)[tracks.times >= SETTLING]))

    return Sample(density, float(np.mean(each(once, seeds))))


def ring_diagram(seeds: range) -> list[Sample]:
    return [ring_sample(density, seeds) for density in RING_DENSITIES]


def ring_checks(samples: list[Sample]) -> list[Check]:
    densities, slow, _, fast = np.loadtxt(BAND, delimiter=",", unpack=True)
    return [
        Check(
            f"RiMEA 16: speed at {sample.density} people per metre, m/s",
            sample.speed,
            float(np.interp(sample.density, densities, slow)),
            float(np.interp(sample.density, densities, fast)),
            digits=3,
        )
        for sample in samples
    ]


def plot(wide: list[Sample], single: list[Sample], images: Path) -> str:
    figure, (left, right) = plots.panels(1, 2)
    density, speed = np.array([(each.density, each.speed) for each in wide]).T
    left.plot(density, speed, label="Speed, m/s", **plots.OURS)
    left.plot(density, density * speed, "o--", markersize=4, label="Flow, 1/s per m")
    plots.finish(left, title="RiMEA 4", xlabel="Density, 1/m²")

    densities, slow, median, fast = np.loadtxt(BAND, delimiter=",", unpack=True)
    right.fill_between(densities, slow, fast, **plots.LIMITS)
    right.plot(densities, median, label="Real median", **plots.REAL)
    density, speed = np.array([(each.density, each.speed) for each in single]).T
    right.plot(density, speed, label="Milieu", **plots.OURS)
    plots.finish(right, title="RiMEA 16", xlabel="Density, 1/m", ylabel="Speed, m/s")
    return plots.save(figure, images, "rimea-diagrams", "RiMEA 4 and 16")
