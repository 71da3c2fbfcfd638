"""The look of the page's plots."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from validation.runner import Tracks
from validation.scenario import Fields, floor_of

OURS = {"color": "tab:blue", "marker": "o", "markersize": 4}
REAL = {"color": "black", "marker": "D", "linestyle": "none", "zorder": 3}
LIMITS = {"color": "0.88", "label": "Limits"}
MOST_TRACKS = 200  # More would only blot each other out.


def panels(rows: int, columns: int, height: float = 3.6) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(10, rows * height), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False).flat)


def finish(axes: Axes, **labels: Any) -> None:
    axes.set(xlim=(0, None), ylim=(0, None), **labels)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False, fontsize="small")


def draw_tracks(axes: Axes, scenario: Fields, tracks: Tracks) -> None:
    floor = floor_of(scenario)
    for ring in (floor.exterior, *floor.interiors):
        axes.plot(*ring.xy, color="black", linewidth=0.8)
    count = len(tracks.ids)
    some = np.random.default_rng(0).permutation(count)[:MOST_TRACKS]
    axes.plot(tracks.x[:, some], tracks.y[:, some], linewidth=0.4)
    axes.set_title(scenario["name"], fontsize="small")
    axes.set_aspect("equal")
    axes.set_axis_off()


def save(figure: Figure, images: Path, name: str, caption: str) -> str:
    """Writes the picture, and gives the Markdown that shows it."""
    path = images / f"validation-{name}.png"
    figure.savefig(path, dpi=90, metadata={"Software": None})
    return f"![{caption}]({images.name}/{path.name})"
