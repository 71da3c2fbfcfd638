"""Reproduces the plots of the emergency paper and of Fortes Neto and others."""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from shapely import wkt

from validation import plots
from validation.measures import inside
from validation.report import Report, table
from validation.runner import Feelings, Floats, Run, built_in, each, simulate
from validation.scenario import Fields

# The personality type of each named character in the `earthquake` scenario.
TYPES = {"jack": "N", "bob": "C", "joan": "O/E/A"}
CURVES = {"fear": "Fear", "hope": "Hope", "speed": "Speed, m/s", "energy": "Energy"}
BRIDGES = ("bridge", "bridge-no-contagion")
BRIDGE_MOMENTS = (5, 15, 25)  # s
STANDING = ("standing-50", "standing-80", "standing-110")
SAMPLE = 0.25  # s between the rows of `--feelings`.


def nearest(times: Floats, time: float) -> int:
    """Returns the index of the sample that is closest to `time`."""
    return int(np.argmin(abs(times - time)))


def members(felt: Feelings, crowd: Fields) -> list[str]:
    """Returns the ids of a crowd's members."""
    pattern = re.compile(re.escape(crowd["id"]) + r"-?\d+")
    return [who for who in felt.ids if pattern.fullmatch(who)]


def is_red(felt: Feelings, crowd: Fields) -> NDArray[np.bool_]:
    """Returns whether red exceeds blue, indexed by sample and crowd member."""
    ids = members(felt, crowd)
    return felt.of(ids, "red") > felt.of(ids, "blue")


def time_outdoors(scenario: Fields, run: Run, who: str) -> float:
    """Returns when `who` first leaves the indoor place, or NaN if it never does."""
    (hall,) = (place for place in scenario["places"] if place.get("indoor"))
    indoors = inside(run.tracks, wkt.loads(hall["area"]).bounds)
    times = run.tracks.times[~indoors[:, run.tracks.ids.index(who)]]
    return float(times[0]) if len(times) else np.nan


def earthquake(seed: int, images: Path) -> str:
    scenario = built_in("earthquake")
    run = simulate(scenario, seed, SAMPLE, feelings=True)
    felt = run.feelings
    doors = [time_outdoors(scenario, run, who) for who in TYPES]
    start, end = (entry["time"] for entry in scenario["timeline"])
    figure, panels = plots.panels(2, 2, height=2.8)
    for axes, (name, label) in zip(panels, CURVES.items()):
        axes.axvspan(start, end, color="0.94", label="Until the all-clear")
        for who, door, curve in zip(TYPES, doors, felt.of(TYPES, name).T):
            (line,) = axes.plot(felt.times, curve, label=f"{who}, {TYPES[who]}")
            level = np.interp(door, felt.times, curve)
            axes.plot(door, level, "o", color=line.get_color(), mec="black", zorder=3)
        axes.plot([], [], "o", color="white", mec="black", label="Passes the door")
        plots.finish(axes, xlabel="Time, s", ylabel=label)
    caption = "Fear, hope, speed and energy by type of personality"
    return plots.save(figure, images, "earthquake", caption)


def bridges(seed: int, images: Path) -> str:
    figure, panels = plots.panels(len(BRIDGE_MOMENTS), len(BRIDGES), height=0.9)
    for column, name in enumerate(BRIDGES):
        scenario = built_in(name) | {"duration": BRIDGE_MOMENTS[-1] + 1}
        run = simulate(scenario, seed, SAMPLE, feelings=True)
        tracks, felt = run.tracks, run.feelings
        for row, time in enumerate(BRIDGE_MOMENTS):
            axes = panels[row * len(BRIDGES) + column]
            fear = felt.of(tracks.ids, "fear")[nearest(felt.times, time)]
            now = nearest(tracks.times, time)
            x, y = tracks.x[now], tracks.y[now]
            dots = axes.scatter(x, y, 6, fear, cmap="coolwarm", vmin=0, vmax=1)
            title = f"{name} at {time} s: mean fear {np.nanmean(fear):.2f}"
            plots.draw_floor(axes, scenario, title)
    figure.colorbar(dots, ax=panels, label="Fear", pad=0.01)
    return plots.save(figure, images, "bridge", "The bridge with and without contagion")


def counterflow(seed: int, images: Path) -> str:
    scenario = built_in("counterflow")
    felt = simulate(scenario, seed, feelings=True).feelings
    figure, panels = plots.panels(2, 3, height=2.6)
    for axes, walker, crowd in zip(panels, scenario["characters"], scenario["crowds"]):
        group = members(felt, crowd)
        red = felt.of([walker["id"]], "red")
        curves = [
            axes.plot(felt.times, red, color="tab:red"),
            axes.plot(felt.times, felt.of(group, "red"), color="tab:blue", lw=0.8),
            axes.plot(felt.times, felt.of(group[:1], "blue"), "k--", lw=0.8),
        ]
        turned = is_red(felt, crowd).any(axis=0).sum()
        axes.set_title(f"{crowd['id']}: {turned} of {len(group)} turn", size="medium")
        axes.set(xlabel="Time, s", ylabel="Red", ylim=(-0.02, 1.02))
        axes.spines[["top", "right"]].set_visible(False)
    labels = ("The walker", "The group's members", "Threshold")
    panels[-1].legend([lines[0] for lines in curves], labels, loc="center")
    panels[-1].set_axis_off()
    return plots.save(figure, images, "counterflow", "Red in the five corridors")


def red_shares(name: str, seeds: range) -> tuple[Floats, Floats]:
    """Returns the sample times, and the percentage that is red by sample and seed."""
    scenario = built_in(name)
    felts = each(lambda seed: simulate(scenario, seed, feelings=True).feelings, seeds)
    shares = [is_red(felt, scenario["crowds"][0]).mean(axis=1) for felt in felts]
    return felts[0].times, 100 * np.array(shares, dtype=np.float64).T


def standing(seeds: range, images: Path) -> list[str]:
    figure, panels = plots.panels(1, len(STANDING), height=2.8)
    rows = []
    for axes, name in zip(panels, STANDING):
        times, shares = red_shares(name, seeds)
        axes.plot(times, shares, color="tab:red", linewidth=0.8)
        axes.set(title=name, xlabel="Time, s", ylabel="Red, %", ylim=(-2, 102))
        axes.spines[["top", "right"]].set_visible(False)
        by_seed = ", ".join(f"{share:.0f}" for share in shares[-1])
        rows.append((name, f"{np.median(shares[-1]):.0f}", by_seed))
    return [
        table(("Scenario", "Median share that is red at the end, %", "By seed"), rows),
        plots.save(figure, images, "standing", "The share that is red, for each seed"),
    ]


def report(seeds: range, images: Path) -> Report:
    pictures = [draw(seeds[0], images) for draw in (earthquake, bridges, counterflow)]
    return Report(pictures + standing(seeds, images), [])
