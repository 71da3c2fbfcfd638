"""Measures the membership and the shape of conversations from trajectories."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from validation.report import Check
from validation.runner import ALONE, EVERY_TICK, Floats, Run, Tracks, simulate
from validation.scenario import area, build

SETTLING = 10  # A group is settled this many seconds after its members last changed.
# The shortest period over which drift is measured, in seconds. Over a shorter one,
# a single step would look like drift.
SHORTEST_STRETCH = 10


@dataclass(frozen=True)
class Shape:
    """The geometry of one conversation at one moment."""

    radius: float  # The members' mean distance from their centroid, in metres.
    nearest: Floats  # Each member's distance to its nearest neighbour, in metres.
    angle: Floats  # How far each member is turned from the centroid, in degrees.

    @property
    def size(self) -> int:
        return len(self.nearest)


@cache
def small_party(seed: int) -> Run:
    """Runs a party of 18 guests, as in SALSA, for 15 minutes."""
    guests = {"id": "guest", "count": 18, "social": {"mingles": True}}
    room = build("small-party", area((0, 0, 10, 10)), crowds=[guests], duration=900)
    return simulate(room, seed, EVERY_TICK)


def wrapped(degrees: Floats) -> Floats:
    return (degrees + 180) % 360 - 180


def shape_of(x: Floats, y: Floats, heading: Floats) -> Shape:
    at = x + 1j * y
    inwards = at.mean() - at
    apart = np.abs(at[:, None] - at)
    np.fill_diagonal(apart, np.inf)
    angle = np.abs(wrapped(heading - np.angle(inwards, deg=True)))
    return Shape(float(np.abs(inwards).mean()), apart.min(axis=1), angle)


def shapes(tracks: Tracks, start: float) -> Iterator[Shape]:
    """Yields the shape of every group of two or more, once a second from `start`."""
    for now in np.flatnonzero((tracks.times >= start) & (tracks.times % 1 == 0)):
        numbers = tracks.conversation[now]
        for number in set(numbers) - {ALONE}:
            who = now, np.flatnonzero(numbers == number)
            if len(who[1]) > 1:
                yield shape_of(tracks.x[who], tracks.y[who], tracks.heading[who])


def company(tracks: Tracks) -> NDArray[np.int64]:
    """Returns how many others share a conversation, by sample and character."""
    numbers = tracks.conversation
    same = [(numbers == own[:, None]).sum(axis=1) - 1 for own in numbers.T]
    return np.where(numbers == ALONE, 0, np.transpose(same))


def stretches(values: NDArray[np.generic]) -> list[tuple[int, int]]:
    """Returns the start index and the exclusive end of each run of equal values."""
    cuts = [0, *(np.flatnonzero(values[1:] != values[:-1]) + 1), len(values)]
    return list(zip(cuts, cuts[1:]))


def drifts(tracks: Tracks) -> list[float]:
    """Returns a member's mean speed in m/s, for each period in which it is settled."""
    speeds, times, found = tracks.speeds(), tracks.times, []
    for who, (own, others) in enumerate(zip(tracks.conversation.T, company(tracks).T)):
        for start, end in stretches(own * len(tracks.ids) + others):
            last = end - 1
            if (
                others[start]
                and times[last] - times[start] >= SETTLING + SHORTEST_STRETCH
            ):
                settled = np.searchsorted(times, times[start] + SETTLING)
                found.append(float(speeds[settled:last, who].mean()))
    return found


def drift_check(name: str, speeds: list[float]) -> Check:
    fastest = max(speeds, default=np.nan)
    return Check(f"{name}: fastest drift, m/s", fastest, most=0.05, digits=3)
