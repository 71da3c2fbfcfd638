"""Compares the timing of turns with published figures."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from validation import plots
from validation.report import Check, Report, check_table, table
from validation.runner import Floats, Run, each
from validation.social.groups import small_party


@dataclass(frozen=True, order=True)
class Turn:
    start: float
    end: float
    speaker: str


@dataclass(frozen=True)
class Timing:
    lengths: Floats  # The length of each turn, in seconds.
    gaps: Floats  # The gap at each change of speaker, in ms. Overlaps are negative.

    def checks(self) -> list[Check]:
        return [
            Check("Median gap, ms", float(np.median(self.gaps)), 150, 250, digits=0),
            Check("Median turn, s", float(np.median(self.lengths)), 1.5, 2.5),
            Check("Mean turn, s", float(self.lengths.mean()), 1.5, 2.5),
        ]


def conversations(run: Run) -> list[list[Turn]]:
    """The turns of each conversation, in order."""
    behaviours = run.of_kind("behavior")
    stops = {
        b["stop"]["behavior"]: b["time"] + b["delay"] for b in behaviours if "stop" in b
    }
    turns = defaultdict(list)
    for said in (behaviour for behaviour in behaviours if "speech" in behaviour):
        start = said["time"] + said["delay"]
        end = min(start + said["duration"], stops.get(said["id"], np.inf))
        if end > start:
            turn = Turn(start, end, said["character"])
            turns[said["speech"]["conversation"]].append(turn)
    return [sorted(talk) for talk in turns.values()]


def timing(runs: list[Run]) -> Timing:
    talks = [talk for run in runs for talk in conversations(run)]
    gaps = [
        round(1000 * (second.start - first.end))
        for talk in talks
        for first, second in pairwise(talk)
        if first.speaker != second.speaker
    ]
    lengths = [turn.end - turn.start for talk in talks for turn in talk]
    return Timing(np.array(lengths), np.array(gaps, dtype=float))


def measure(seeds: range) -> Timing:
    return timing(each(small_party, seeds))


def plot(ours: Timing, images: Path) -> str:
    figure, (gaps, lengths) = plots.panels(1, 2, height=2.8)
    # The bins' edges lie between ticks, so that every bin covers equally many ticks.
    for axes, values, bins, real, label in (
        (gaps, ours.gaps, np.arange(-1025, 1550, 50), 200, "Gap, ms"),
        (lengths, ours.lengths, np.arange(0.025, 8, 0.2), 2, "Length of a turn, s"),
    ):
        axes.hist(values, bins, label="Milieu")
        axes.axvline(real, color="black", label="Published")
        plots.finish(axes, xlabel=label, ylabel="Turns")
        axes.set_xlim(bins[0], bins[-1])
    return plots.save(figure, images, "turns", "Gaps between turns, and their lengths")


def report(seeds: range, images: Path) -> Report:
    ours = measure(seeds)
    gap, length, _ = checks = ours.checks()
    overlaps = -ours.gaps[ours.gaps < 0]
    rows = [
        (gap.name, "about 200", gap.shown),
        (length.name, "about 2", length.shown),
        ("Turns that overlap, %", 17, f"{100 * len(overlaps) / len(ours.gaps):.0f}"),
        ("Median overlap, ms", "about 100", f"{np.median(overlaps):.0f}"),
    ]
    figures = table((f"Over {len(ours.lengths):,} turns", "Published", "Milieu"), rows)
    return Report([figures, check_table(checks), plot(ours, images)], checks)
