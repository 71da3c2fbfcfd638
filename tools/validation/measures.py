"""Quantities that several sections read from a run."""

import numpy as np
from numpy.typing import NDArray

from validation.runner import Run, Tracks
from validation.scenario import Box


def steady_period(run: Run, line: str) -> tuple[float, float, int]:
    """Returns when 10% and 90% of the people had crossed, and the count between."""
    times = list(run.first_crossings(line).values())
    first, last = (int(run.summary["characters"] * share) for share in (0.1, 0.9))
    if last >= len(times):
        return np.nan, np.nan, 0
    return times[first], times[last], last - first


def steady_flow(run: Run, line: str) -> float:
    """Returns the flow in people per second, or NaN if 90% never crossed."""
    start, end, count = steady_period(run, line)
    return count / (end - start)


def inside(tracks: Tracks, where: Box) -> NDArray[np.bool_]:
    """Returns whether each character is in the box, by sample and character."""
    west, south, east, north = where
    x, y = tracks.x, tracks.y
    return (west <= x) & (x < east) & (south <= y) & (y < north)


def mean_density(tracks: Tracks, where: Box, start: float, end: float) -> float:
    """Returns the mean density in the box between two times, in people per m²."""
    west, south, east, north = where
    during = (start <= tracks.times) & (tracks.times <= end)
    counts = inside(tracks, where)[during].sum(axis=1)
    return float(counts.mean()) / ((east - west) * (north - south))
