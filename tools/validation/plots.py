"""Styles and helpers that the page's plots share."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from validation.runner import Floats, Tracks
from validation.scenario import Fields, floor_of

OURS = {"color": "tab:blue", "marker": "o", "markersize": 4}
REAL = {"color": "black", "marker": "D", "linestyle": "none", "zorder": 3}
LIMITS = {"color": "0.88", "label": "Limits"}
HEAT_CELL = 0.4  # The width of a heat map cell, in metres.
MOST_TRACKS = 200  # More tracks than this would hide each other.


def panels(rows: int, columns: int, height: float = 3.6) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(10, rows * height), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False).flat)


def finish(axes: Axes, **labels: Any) -> None:
    """Labels a plot, starts both axes at 0, and adds the legend."""
    axes.set(xlim=(0, None), ylim=(0, None), **labels)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False, fontsize="small")


def draw_floor(axes: Axes, scenario: Fields, title: str) -> None:
    floor = floor_of(scenario)
    for ring in (floor.exterior, *floor.interiors):
        axes.plot(*ring.xy, color="black", linewidth=0.8)
    axes.set_title(title, fontsize="small")
    axes.set_aspect("equal")
    axes.set_axis_off()


def draw_heat(axes: Axes, scenario: Fields, x: Floats, y: Floats) -> None:
    """Draws a heat map of the positions, on a logarithmic scale."""
    west, south, east, north = floor_of(scenario).bounds
    cells = [np.arange(*ends, HEAT_CELL) for ends in ((west, east), (south, north))]
    edges = [np.append(starts, starts[-1] + HEAT_CELL) for starts in cells]
    axes.hist2d(x.ravel(), y.ravel(), edges, norm=LogNorm(), cmap="YlOrRd")
    axes.use_sticky_edges = False
    axes.set_adjustable("datalim")
    axes.autoscale()


def draw_tracks(axes: Axes, scenario: Fields, tracks: Tracks) -> None:
    draw_floor(axes, scenario, scenario["name"])
    count = len(tracks.ids)
    some = np.random.default_rng(0).permutation(count)[:MOST_TRACKS]
    axes.plot(tracks.x[:, some], tracks.y[:, some], linewidth=0.4)


def save(figure: Figure, images: Path, name: str, caption: str) -> str:
    """Saves the figure as a PNG file, and returns the Markdown that shows it."""
    path = images / f"validation-{name}.png"
    figure.savefig(path, dpi=90, metadata={"Software": None})
    return f"![{caption}]({images.name}/{path.name})"
