"""Compares corridor speeds and lanes with experiments at Forschungszentrum Jülich."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from validation import plots
from validation.measures import inside, mean_density
from validation.report import Check, Report, table
from validation.runner import Floats, Tracks, runs, simulate
from validation.scenario import Box, Fields, area, build, crowd, way_out

TOLERANCE = 0.15  # The allowed difference from the real speed, in m/s.
WINDOW = 16  # The length in m of the measured section, which is centred on x = 0.
SETTLING = 7  # Seconds before measuring starts.
RUN_OUT = 45  # Metres from the crowd to an exit. Nobody gets there while measuring.
THINNING = 0.85  # The speed in m/s assumed for a crowd thinning from its front.
LANE = (4.0, 0.25)  # People within these metres along and across share a lane.
LEAST_LANE_ORDER = 0.2  # The required margin over shuffled directions.


@dataclass(frozen=True)
class Experiment:
    """One real measurement: the mean walking speed at a density."""

    two_way: bool
    density: float  # People per m².
    speed: float  # m/s

    @property
    def name(self) -> str:
        return f"{'Both ways' if self.two_way else 'One way'} at {self.density}/m²"

    @property
    def width(self) -> float:
        return 3.6 if self.two_way else 1.8

    @property
    def duration(self) -> float:
        return 28 if self.two_way else 20

    @property
    def window(self) -> Box:
        return -WINDOW / 2, 0, WINDOW / 2, self.width


ONE_WAY = [
    Experiment(False, density, speed)
    for density, speed in zip(
        (0.50, 0.67, 1.14, 1.56, 1.68, 2.06, 2.46, 3.06),
        (1.34, 1.34, 1.20, 0.99, 0.96, 0.66, 0.43, 0.34),
    )
]
TWO_WAY = [
    Experiment(True, density, speed)
    for density, speed in zip(
        (0.45, 1.04, 1.95, 2.18, 2.57), (1.50, 1.16, 0.66, 0.59, 0.53)
    )
]


@dataclass(frozen=True)
class Measured:
    """Milieu's results for one experiment, averaged over the seeds."""

    real: Experiment
    density: float
    speed: float
    lane_order: float
    shuffled_order: float

    @property
    def speed_check(self) -> Check:
        least, most = self.real.speed - TOLERANCE, self.real.speed + TOLERANCE
        return Check(f"{self.real.name}: speed, m/s", self.speed, least, most)

    @property
    def lane_check(self) -> Check:
        name = f"{self.real.name}: lane order above shuffled"
        return Check(name, self.lane_order - self.shuffled_order, LEAST_LANE_ORDER)


def rebuild(real: Experiment) -> Fields:
    """Builds the experiment's scenario.

    The crowd is so long that neither of its ends reaches the measured section.
    """
    reach = WINDOW / 2 + real.duration * max(real.speed + TOLERANCE, THINNING)
    end, width = reach + RUN_OUT, real.width
    goals = ("east", "west") if real.two_way else ("east",)
    count = round(real.density * 2 * reach * width / len(goals))
    return build(
        real.name,
        area((-end, 0, end, width)),
        duration=real.duration,
        places=[
            way_out("east", (end - 1, 0, end, width)),
            way_out("west", (-end, 0, 1 - end, width)),
        ],
        crowds=[crowd(goal, count, (-reach, 0, reach, width), goal) for goal in goals],
    )


def directions(tracks: Tracks) -> Floats:
    """Returns 1 for each character that walks east, and -1 for the others."""
    return np.array([1.0 if name.startswith("east") else -1.0 for name in tracks.ids])


def lane_order(x: Floats, y: Floats, direction: Floats) -> float:
    """Returns the mean square of the mean direction in each person's lane.

    It is 1 if every lane has only one direction.
    """
    along, across = LANE
    shared = (abs(x - x[:, None]) < along) & (abs(y - y[:, None]) < across)
    np.fill_diagonal(shared, False)
    shared = shared[shared.any(axis=1)]
    return float(np.mean((shared @ direction / shared.sum(axis=1)) ** 2))


def observe(real: Experiment, tracks: Tracks) -> tuple[float, float, float, float]:
    """Returns one run's density, speed, lane order and shuffled lane order."""
    direction = directions(tracks)
    present = inside(tracks, real.window)
    settled = np.flatnonzero(tracks.times >= SETTLING)
    velocity = tracks.rate(tracks.x) * direction
    random = np.random.default_rng(0)
    orders, shuffled = [], []
    for sample in settled:
        here = present[sample]
        x, y = tracks.x[sample, here], tracks.y[sample, here]
        orders.append(lane_order(x, y, direction[here]))
        shuffled.append(lane_order(x, y, random.permutation(direction[here])))
    return (
        mean_density(tracks, real.window, SETTLING, real.duration),
        float(np.nanmean(velocity[settled][present[settled]])),
        float(np.mean(orders)),
        float(np.mean(shuffled)),
    )


def measure(real: Experiment, seeds: range) -> Measured:
    done = runs(rebuild(real), seeds, track_every=0.5)
    return Measured(real, *np.mean([observe(real, run.tracks) for run in done], axis=0))


def lock_up_check(real: Experiment, seeds: range) -> Check:
    """Checks that everybody gets out within 600 s."""
    done = runs(rebuild(real) | {"duration": 600}, seeds)
    left = sum(run.remaining for run in done)
    return Check(f"{real.name}: people who never get out", left, 0, 0, digits=0)


def plot_speeds(groups: list[list[Measured]], images: Path) -> str:
    figure, panels = plots.panels(1, 2)
    for axes, group, title in zip(panels, groups, ("One way", "Both ways")):
        density, speed = np.array([(m.real.density, m.real.speed) for m in group]).T
        axes.fill_between(density, speed - TOLERANCE, speed + TOLERANCE, **plots.LIMITS)
        axes.plot(density, speed, label="Jülich", **plots.REAL)
        ours = np.array([(m.density, m.speed) for m in group]).T
        axes.plot(*ours, label="Milieu", **plots.OURS)
        plots.finish(axes, title=title, xlabel="Density, 1/m²", ylabel="Speed, m/s")
    return plots.save(figure, images, "corridors", "Speed against density")


def plot_lanes(seed: int, images: Path) -> str:
    figure, panels = plots.panels(3, 1, height=1.5)
    for axes, real in zip(panels, TWO_WAY[::2]):
        tracks = simulate(rebuild(real), seed, track_every=0.5).tracks
        for sign, colour in ((1, "tab:blue"), (-1, "tab:orange")):
            who = directions(tracks) == sign
            x, y = tracks.x[-7:, who], tracks.y[-7:, who]
            axes.plot(x, y, color=colour, linewidth=0.5)
            axes.plot(x[-1], y[-1], "o", color=colour, markersize=5)
        axes.set(xlim=(-WINDOW, WINDOW), ylim=(0, real.width), aspect="equal")
        axes.set(xticks=[], yticks=[], title=real.name)
    return plots.save(
        figure, images, "lanes", "Two-way flow, with the last 3 s of each path"
    )


def report(seeds: range, images: Path) -> Report:
    one_way = [measure(real, seeds) for real in ONE_WAY]
    two_way = [measure(real, seeds) for real in TWO_WAY]
    lock_ups = [lock_up_check(real, seeds) for real in TWO_WAY]
    speeds = table(
        ("Corridor", "Measured density, people/m²", "Real speed, m/s")
        + ("Milieu's speed", "Difference", "Result"),
        (
            (m.real.name, f"{m.density:.2f}", f"{m.real.speed:.2f}", f"{m.speed:.2f}")
            + (f"{m.speed - m.real.speed:+.2f}", m.speed_check.verdict)
            for m in one_way + two_way
        ),
    )
    lanes = table(
        ("Corridor", "Lane order", "When shuffled", "Result")
        + ("People who never get out", "Result"),
        (
            (m.real.name, f"{m.lane_order:.2f}", f"{m.shuffled_order:.2f}")
            + (m.lane_check.verdict, lock_up.shown, lock_up.verdict)
            for m, lock_up in zip(two_way, lock_ups)
        ),
    )
    return Report(
        [speeds, plot_speeds([one_way, two_way], images)]
        + [lanes, plot_lanes(seeds[0], images)],
        [m.speed_check for m in one_way + two_way]
        + [m.lane_check for m in two_way]
        + lock_ups,
    )
