"""Reproduces the plots of Karimaghalou, Bernardet and DiPaola 2014."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from validation import plots
from validation.report import Report, table
from validation.runner import Floats, Run, built_in, simulate
from validation.scenario import Fields

SUBJECT = "subject"
# High or low interest (HI, LI), and high or low dynamism (HD, LD).
GROUPS = ("HILD", "HIHD", "LIHD", "LILD")
FIGURES = {
    "interest": ("interest-equal", "interest-dynamic"),
    "boredom": ("boredom-0", "boredom-50", "boredom-100"),
}


def visits(run: Run, group: str) -> list[float]:
    """Returns the length in seconds of each of the subject's visits to `group`."""
    joined, left = (
        [
            event["time"]
            for event in run.of_kind(kind)
            if (event["character"], event["conversation"]) == (SUBJECT, group)
        ]
        for kind in ("joined", "left")
    )
    return [end - start for start, end in zip(joined, [*left, run.summary["time"]])]


def interest(run: Run, group: str) -> list[float]:
    """Returns the subject's interest in `group` for each recorded inner state.

    It is NaN while the subject is not considering that group.
    """
    known = (
        {each["conversation"]: each["current"] for each in line["state"]["interests"]}
        for line in run.inner_states
    )
    return [interests.get(group, np.nan) for interests in known]


def distance(run: Run, members: list[str]) -> Floats:
    """Returns the subject's distance from the centroid of `members`, by sample."""
    at, column = run.tracks.x + 1j * run.tracks.y, run.tracks.ids.index
    centre = at[:, [column(member) for member in members]].mean(axis=1)
    return np.asarray(np.abs(at[:, column(SUBJECT)] - centre))


def draw(panels: list[Axes], scenario: Fields, run: Run) -> None:
    interests, distances, heat = panels
    members = {each["id"]: each["members"] for each in scenario["conversations"]}
    times = [line["time"] for line in run.inner_states]
    tracks, column = run.tracks, run.tracks.ids.index
    for group in GROUPS:
        interests.plot(times, interest(run, group), linewidth=1, label=group)
        distances.plot(tracks.times, distance(run, members[group]), linewidth=1)
        first = column(members[group][0])
        corner = 1.3 * tracks.x[0, first], 1.3 * tracks.y[0, first]
        heat.text(*corner, group, ha="center", va="center", fontsize="small")
    for axes, label in ((interests, "Interest"), (distances, "Distance, m")):
        axes.set(xlabel="Time, s", ylabel=label, xlim=(0, times[-1]), ylim=(0, None))
        axes.spines[["top", "right"]].set_visible(False)
    plots.draw_floor(heat, scenario, scenario["name"])
    subject = column(SUBJECT)
    plots.draw_heat(heat, scenario, tracks.x[:, subject], tracks.y[:, subject])


def report(seeds: range, images: Path) -> Report:
    rows, pictures = [], []
    for title, names in FIGURES.items():
        figure, panels = plots.panels(len(names), 3, height=2.6)
        for name, row in zip(names, np.split(np.array(panels), len(names))):
            scenario = built_in(name)
            run = simulate(scenario, seeds[0], track_every=0.1, inspect=SUBJECT)
            draw(list(row), scenario, run)
            stays = [visits(run, group) for group in GROUPS]
            rows.append((name, *(f"{len(s)}, {sum(s):.0f} s" for s in stays)))
        panels[0].legend(
            loc="lower left", bbox_to_anchor=(0, 1), ncol=4, fontsize=7, frameon=False
        )
        caption = f"Interest, distance to each group and heat map in {', '.join(names)}"
        pictures.append(plots.save(figure, images, title, caption))
    return Report([table(("Visits and total time", *GROUPS), rows), *pictures], [])
