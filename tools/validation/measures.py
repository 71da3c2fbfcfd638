"""Quantities that several sections read from a run."""

import numpy as np
from numpy.typing import NDArray

from validation.runner import Run, Tracks
from validation.scenario import Box


def steady_period(run: Run, line: str) -> tuple[float, float, int]:
    """The times of the 10% and the 90% crossing, and how many crossed between."""
    times = list(run.first_crossings(line).values())
    first, last = (int(run.summary["characters"] * share) for share in (0.1, 0.9))
    if last >= len(times):
        return np.nan, np.nan, 0
    return times[first], times[last], last - first


def steady_flow(run: Run, line: str) -> float:
    """People per second; NaN if the flow stopped for good."""
    start, end, count = steady_period(run, line)
    return count / (end - start)


def inside(tracks: Tracks, where: Box) -> NDArray[np.bool_]:
    """Who is in the box, by sample and character."""
    west, south, east, north = where
    x, y = tracks.x, tracks.y
    return (west <= x) & (x < east) & (south <= y) & (y < north)


def mean_density(tracks: Tracks, where: Box, start: float, end: float) -> float:
    """People per m² in the box, between two times."""
    west, south, east, north = where
    during = (start <= tracks.times) & (tracks.times <= end)
    counts = inside(tracks, where)[during].sum(axis=1)
    return float(counts.mean()) / ((east - west) * (north - south))
