"""Checks that the built-in party stays lively and smooth for an hour."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.path import Path as Outline
from numpy.typing import NDArray

from validation import plots
from validation.report import Check, Report, check_table, table
from validation.runner import ALONE, EVERY_TICK, TICK_RATE, Floats, Run, Tracks
from validation.runner import built_in, simulate
from validation.scenario import Fields, floor_of
from validation.social.groups import company, drift_check, drifts, stretches, wrapped

PERIOD = 600  # The length of each reporting period, in seconds.
REVERSAL_WITHIN = 0.5  # Opposite motions within this many seconds are a reversal.
SLOWEST_STEP = 0.02  # Slower steps than this, in m/s, are ignored.
SLOWEST_TURN = 5  # Slower turns than this, in degrees per second, are ignored.
BURST = 5  # The window for counting bursts of reversals, in seconds.
BY_A_WALL = 0.6  # A guest within this many metres of a wall is by that wall.
BODY_RADIUS = 0.2  # m


@dataclass(frozen=True)
class Period:
    """The party's figures for one PERIOD."""

    formed: int
    dissolved: int
    fewest_joins: int  # The fewest conversations that any one guest joined.
    alone: float  # The mean percentage of guests in no conversation.
    by_a_wall: float  # The mean percentage of guests by a wall.


def reversals(times: Floats, rates: NDArray[Any], slowest: float) -> Floats:
    """Returns the times at which a motion opposed the one just before it.

    `rates` are real numbers for turns, and complex numbers for steps in the plane.
    """
    moving = np.abs(rates) > slowest
    when, moves = times[moving], rates[moving]
    opposed = (moves[1:] * moves[:-1].conj()).real < 0
    return np.asarray(when[1:][opposed & (np.diff(when) <= REVERSAL_WITHIN)])


def worst_burst(times: Floats) -> int:
    """Returns the largest number of `times` that fall within BURST seconds."""
    following = np.searchsorted(times, times + BURST) - np.arange(len(times))
    return int(following.max(initial=0))


def jitter_checks(tracks: Tracks) -> list[Check]:
    steps = tracks.rate(tracks.x) + 1j * tracks.rate(tracks.y)
    turns = wrapped(np.diff(tracks.heading, axis=0, append=np.nan)) * TICK_RATE
    minutes, checks = tracks.times[-1] / 60, []
    for what, rates, slowest in (
        ("step", steps, SLOWEST_STEP),
        ("turn", turns, SLOWEST_TURN),
    ):
        found = [reversals(tracks.times, own, slowest) for own in rates.T]
        rate, burst = max(map(len, found)) / minutes, max(map(worst_burst, found))
        name = f"Most {what} reversals by one guest"
        checks.append(Check(f"{name}, per minute", rate, most=6, digits=1))
        checks.append(Check(f"{name} in {BURST} s", burst, most=10, digits=0))
    return checks


def longest_alone(tracks: Tracks) -> float:
    ticks = (
        end - start
        for others in company(tracks).T
        for start, end in stretches(others == 0)
        if others[start] == 0
    )
    return max(ticks, default=0) / TICK_RATE


def by_a_wall(scenario: Fields, x: Floats, y: Floats) -> float:
    """Returns the percentage of the positions that are within BY_A_WALL of a wall."""
    inner = floor_of(scenario).buffer(-BY_A_WALL)
    points = np.column_stack([x.ravel(), y.ravel()])
    rings = (
        Outline(np.array(ring.coords))
        for part in getattr(inner, "geoms", [inner])
        for ring in (part.exterior, *part.interiors)
    )
    enclosing = np.sum([ring.contains_points(points) for ring in rings], axis=0)
    return 100 * float(np.mean(enclosing % 2 == 0))


def period(scenario: Fields, run: Run, start: int) -> Period:
    tracks = run.tracks
    during = slice(start * TICK_RATE, (start + PERIOD) * TICK_RATE + 1, TICK_RATE)
    numbers = tracks.conversation[during]
    seen = set(np.unique(numbers)) - {ALONE}
    joins = [
        join["character"]
        for join in run.of_kind("joined")
        if start <= join["time"] < start + PERIOD
    ]
    return Period(
        formed=len(seen - set(numbers[0])),
        dissolved=len(seen - set(numbers[-1])),
        fewest_joins=min(map(joins.count, tracks.ids)),
        alone=100 * float(np.mean(numbers == ALONE)),
        by_a_wall=by_a_wall(scenario, tracks.x[during], tracks.y[during]),
    )


@dataclass(frozen=True)
class Measured:
    scenario: Fields
    run: Run
    periods: list[Period]

    def life_checks(self) -> list[Check]:
        formed = min(each.formed for each in self.periods)
        dissolved = min(each.dissolved for each in self.periods)
        joins = min(each.fewest_joins for each in self.periods)
        alone, stuck = longest_alone(self.run.tracks), len(self.run.of_kind("stuck"))
        return [
            Check("Fewest groups formed in ten minutes", formed, 10, digits=0),
            Check("Fewest groups dissolved in ten minutes", dissolved, 10, digits=0),
            Check("Fewest groups joined by a guest in ten minutes", joins, 1, digits=0),
            Check("Longest time that a guest is alone, s", alone, most=120, digits=0),
            Check("Times that a guest is stuck", stuck, 0, 0, digits=0),
        ]

    def drift_check(self) -> Check:
        return drift_check("Settled guests", drifts(self.run.tracks))

    def wall_checks(self) -> list[Check]:
        floor = floor_of(self.scenario)
        even = 1 - floor.buffer(-BY_A_WALL).area / floor.buffer(-BODY_RADIUS).area
        shares = [each.by_a_wall for each in self.periods]
        name = "Guests by a wall in the worst ten minutes, %"
        checks = [Check(name, max(shares), most=round(100 * even, 1), digits=1)]
        if len(shares) > 1:
            half = len(shares) // 2
            rise = float(np.mean(shares[half:]) - np.mean(shares[:half]))
            name = "Guests by a wall: rise in the second half, percentage points"
            checks.append(Check(name, rise, most=5, digits=1))
        return checks


def measure(seed: int, duration: int) -> Measured:
    scenario = {**built_in("party"), "duration": duration}
    run = simulate(scenario, seed, EVERY_TICK)
    periods = [period(scenario, run, start) for start in range(0, duration, PERIOD)]
    return Measured(scenario, run, periods)


def draw_last_moment(axes: Axes, tracks: Tracks) -> None:
    lately = slice(-20 * TICK_RATE, None)
    axes.plot(tracks.x[lately], tracks.y[lately], color="0.7", linewidth=0.5)
    x, y, numbers = tracks.x[-1], tracks.y[-1], tracks.conversation[-1]
    rank = np.unique(numbers, return_inverse=True)[1]
    colours = ["black" if n == ALONE else f"C{r}" for n, r in zip(numbers, rank)]
    facing = np.radians(tracks.heading[-1])
    axes.scatter(x, y, s=40, c=colours, zorder=3)
    axes.quiver(x, y, np.cos(facing), np.sin(facing), scale=40, width=0.003, zorder=2)


def plot(party: Measured, images: Path) -> str:
    figure, (moment, heat) = plots.panels(1, 2, height=4)
    tracks = party.run.tracks
    plots.draw_floor(moment, party.scenario, "The end, with the last 20 s walked")
    draw_last_moment(moment, tracks)
    moment.set_adjustable("datalim")
    plots.draw_floor(heat, party.scenario, "Where the time was spent")
    plots.draw_heat(heat, party.scenario, tracks.x[::TICK_RATE], tracks.y[::TICK_RATE])
    caption = "The party's groups after an hour, and its heat map"
    return plots.save(figure, images, "party", caption)


def report(seeds: range, images: Path) -> Report:
    party = measure(seeds[0], 6 * PERIOD)
    checks = party.life_checks() + jitter_checks(party.run.tracks) + party.wall_checks()
    checks.append(party.drift_check())
    periods = table(
        ("Minutes", "Groups formed", "Groups dissolved")
        + ("Guests alone, %", "Guests by a wall, %"),
        (
            (f"{10 * n} to {10 * n + 10}", each.formed, each.dissolved)
            + (f"{each.alone:.1f}", f"{each.by_a_wall:.1f}")
            for n, each in enumerate(party.periods)
        ),
    )
    return Report([check_table(checks), periods, plot(party, images)], checks)
