"""Compares the shape of conversations with the party in the SALSA data set."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
from numpy.random import Generator

from validation import plots
from validation.report import Check, Report, check_table, table
from validation.runner import EVERY_TICK, Run, each, simulate
from validation.scenario import area, build
from validation.social import groups

# For each group size: the radius (m), the distance to the nearest member (m) and
# the body angle (degrees).
SALSA = {
    2: (0.42, 0.84, 33),
    3: (0.50, 0.77, 21),
    4: (0.61, 0.67, 16),
    5: (0.67, 0.67, 18),
    6: (0.67, 0.57, 12),
}
SALSA_SHARES = {2: 34, 3: 43, 4: 14, 5: 6, 6: 2}  # % of groups.
# The name, tolerance and decimals of each quantity, in the order used in SALSA.
QUANTITIES = (("radius, m", 0.08, 3), ("nearest, m", 0.15, 2), ("body angle, °", 12, 0))
WARM_UP = 20  # Seconds before measuring starts.
COPIES = 8  # The number of locked conversations of each size in one run.
SPACING = 20  # Metres between those conversations, so that they are out of earshot.

Start = list[tuple[complex, float]]  # Each member's offset and heading.


def scattered(size: int, random: Generator) -> Start:
    spots: list[complex] = []
    while len(spots) < size:
        spot = complex(*random.uniform(-1.5, 1.5, 2))
        if all(abs(spot - other) > 0.6 for other in spots):
            spots.append(spot)
    return [(spot, random.uniform(-180, 180)) for spot in spots]


def ring(size: int, random: Generator) -> Start:
    spots = np.exp(2j * np.pi * (np.arange(size) + random.random()) / size)
    return [(spot, float(np.angle(-spot, deg=True))) for spot in spots]


def locked(start: Callable[[int, Generator], Start], seed: int) -> Run:
    """Runs locked conversations of every size, whose members `start` places."""
    random = np.random.default_rng(seed)
    characters, conversations = [], []
    for size, copy in product(SALSA, range(COPIES)):
        name = f"g{size}-{copy}"
        members = [f"{name}-{number}" for number in range(size)]
        conversations.append({"id": name, "members": members, "locked": True})
        for member, (offset, heading) in zip(members, start(size, random)):
            at = SPACING * complex(copy + 1, size - 1) + offset
            characters.append(
                {"id": member, "position": (at.real, at.imag), "heading": heading}
            )
    floor = area((0, 0, SPACING * (COPIES + 1), SPACING * max(SALSA)))
    fields = {"characters": characters, "conversations": conversations}
    return simulate(build("circles", floor, duration=60, **fields), seed, EVERY_TICK)


SET_UPS: dict[str, Callable[[int], Run]] = {
    "Scattered": lambda seed: locked(scattered, seed),
    "Ring": lambda seed: locked(ring, seed),
    "Party": groups.small_party,
}


@dataclass(frozen=True)
class Measured:
    """Milieu's results for one set-up, over all seeds."""

    name: str
    shapes: dict[int, list[groups.Shape]]  # By size.
    drifts: list[float]
    alone: float  # The mean percentage of people who are in no conversation.

    def medians(self, size: int) -> list[float]:
        """Returns the median of each of QUANTITIES; NaN if no group had this size."""
        found = self.shapes[size]
        if not found:
            return [np.nan] * len(QUANTITIES)
        columns = zip(*((each.radius, each.nearest, each.angle) for each in found))
        return [float(np.median(np.hstack(column))) for column in columns]

    def share(self, size: int) -> float:
        """Returns the percentage of groups that have this size."""
        return 100 * len(self.shapes[size]) / sum(map(len, self.shapes.values()))

    def shape_checks(self, size: int) -> list[Check]:
        label = f"{self.name}, size {size}"
        return [
            Check(f"{label}: {what}", ours, real - within, real + within, digits)
            for ours, real, (what, within, digits) in zip(
                self.medians(size), SALSA[size], QUANTITIES
            )
        ]

    def growth_check(self) -> Check:
        growth = self.medians(6)[0] - self.medians(5)[0]
        return Check(
            f"{self.name}: radius at size 6 minus radius at size 5, m",
            growth,
            0.001,
            digits=3,
        )

    def drift_check(self) -> Check:
        return groups.drift_check(self.name, self.drifts)

    def mix_checks(self) -> list[Check]:
        small = self.share(2) + self.share(3)
        return [
            Check(f"{self.name}: pairs and trios, % of groups", small, 50, digits=0),
            Check(
                f"{self.name}: guests alone at any one time, %",
                self.alone,
                10,
                25,
                digits=1,
            ),
        ]


def measure(name: str, seeds: range) -> Measured:
    shapes: dict[int, list[groups.Shape]] = {size: [] for size in SALSA}
    drifts, alone = [], []
    for run in each(SET_UPS[name], seeds):
        for shape in groups.shapes(run.tracks, WARM_UP):
            shapes[min(shape.size, max(SALSA))].append(shape)
        drifts += groups.drifts(run.tracks)
        alone.append(groups.company(run.tracks)[run.tracks.times >= WARM_UP] == 0)
    return Measured(name, shapes, drifts, 100 * float(np.mean(alone)))


def plot(set_ups: list[Measured], images: Path) -> str:
    figure, panels = plots.panels(1, len(QUANTITIES), height=3)
    sizes = list(SALSA)
    for index, (axes, (what, within, _)) in enumerate(zip(panels, QUANTITIES)):
        real = np.array([SALSA[size][index] for size in sizes])
        axes.fill_between(sizes, real - within, real + within, **plots.LIMITS)
        axes.plot(sizes, real, label="SALSA", **plots.REAL)
        for ours in set_ups:
            medians = [ours.medians(size)[index] for size in sizes]
            axes.plot(sizes, medians, marker=".", label=ours.name)
        plots.finish(axes, xlabel="Members", ylabel=f"Median {what}")
        axes.set(xlim=(1.8, 6.2), xticks=sizes)
    return plots.save(figure, images, "circles", "The shape of a circle by its size")


def cell(check: Check) -> str:
    return check.shown if check.passed else f"{check.shown} {check.verdict}"


def report(seeds: range, images: Path) -> Report:
    set_ups = [measure(name, seeds) for name in SET_UPS]
    party = set_ups[-1]
    rows: list[tuple[object, ...]] = []
    shape_checks = []
    for size, real in SALSA.items():
        rows.append((size, "SALSA", *real))
        for ours in set_ups:
            checks = ours.shape_checks(size)
            shape_checks += checks
            rows.append(("", ours.name, *map(cell, checks)))
    others = [ours.growth_check() for ours in set_ups]
    others += [ours.drift_check() for ours in set_ups] + party.mix_checks()
    shares = [
        ("SALSA", *SALSA_SHARES.values()),
        (party.name, *(f"{party.share(size):.1f}" for size in SALSA)),
    ]
    drifts = ", ".join(f"{np.mean(o.drifts):.3f} ({o.name.lower()})" for o in set_ups)
    blocks = [
        table(("Size", "Set-up", "Radius, m", "Nearest, m", "Body angle, °"), rows),
        plot(set_ups, images),
        check_table(others),
        f"Mean drift in m/s is {drifts}. "
        "In SALSA, 17% of guests were alone at any one time.",
        table(("% of groups, by size", *map(str, SALSA)), shares),
    ]
    return Report(blocks, shape_checks + others)
