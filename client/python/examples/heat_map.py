"""Plots where people spend their time.

Usage: python3 heat_map.py SCENARIO OUTPUT.png [HOST:PORT]
"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import milieu

SECONDS = 120
CELL = 0.25  # m


def main(scenario: str, output: str, server: str = "127.0.0.1:50051") -> None:
    with milieu.Client(server).create(scenario, paused=True) as session:
        with session.frames(detail="events") as stream:
            scene, clock = stream.opening.scene, stream.opening.session
        seconds = min(SECONDS, int(clock.duration) or SECONDS)
        frames = [session.step(round(clock.tick_rate)) for _ in range(seconds)]

    x, y = np.concatenate([frame.positions for frame in frames]).T
    low, high = scene.bounds.min, scene.bounds.max
    bins = [
        np.arange(low.x, high.x + CELL, CELL),
        np.arange(low.y, high.y + CELL, CELL),
    ]
    figure, axes = plt.subplots(layout="constrained")
    *_, image = axes.hist2d(x, y, bins, cmin=1, norm="log")
    for polygon in scene.floor:
        for ring in (polygon.outline, *polygon.holes):
            corners = [(point.x, point.y) for point in ring.points]
            axes.add_patch(plt.Polygon(corners, fill=False))
    axes.set(aspect="equal", title=scenario, xlabel="x (m)", ylabel="y (m)")
    figure.colorbar(image, label="seconds spent there")
    figure.savefig(output)
    print(f"{len(x)} positions in {seconds} s")


if __name__ == "__main__":
    main(*sys.argv[1:])
