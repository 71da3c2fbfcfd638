"""Runs a scenario through the `milieu` command and reads what it writes."""

import csv
import json
import os
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import groupby, islice
from pathlib import Path
from typing import TypeVar

import numpy as np
import yaml
from numpy.typing import NDArray

from validation.scenario import Fields

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("MILIEU_BIN", ROOT / "build" / "bin")) / "milieu"
TICK_RATE = 20
EVERY_TICK = 1 / TICK_RATE
ALONE = 0  # The value of `Tracks.conversation` for a character in no conversation.

Floats = NDArray[np.float64]
Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Tracks:
    """Trajectories, as arrays indexed by sample and character.

    A value is NaN while its character is not in the world.
    """

    ids: list[str]
    times: Floats
    x: Floats
    y: Floats
    heading: Floats  # Degrees.
    conversation: Floats  # A number that identifies the conversation, or ALONE.

    def rate(self, values: Floats) -> Floats:
        """Returns the change per second to the next sample; NaN at the last one."""
        step = float(self.times[1] - self.times[0])
        return np.diff(values, axis=0, append=np.nan) / step

    def speeds(self) -> Floats:
        return np.asarray(np.hypot(self.rate(self.x), self.rate(self.y)))


@dataclass(frozen=True)
class Feelings:
    """Energy, speed and emotion levels, as arrays indexed by sample and character.

    A value is NaN while its character is not in the world.
    """

    ids: list[str] = field(default_factory=list)
    times: Floats = field(default_factory=lambda: np.empty(0))
    levels: dict[str, Floats] = field(default_factory=dict)

    def of(self, ids: Iterable[str], name: str) -> Floats:
        """Returns the quantity `name`, with one column for each of `ids`."""
        return self.levels[name][:, [self.ids.index(who) for who in ids]]


@dataclass(frozen=True)
class Run:
    """The output of one `milieu run`."""

    summary: Fields
    events: list[Fields]
    tracks: Tracks
    inner_states: list[Fields] = field(default_factory=list)
    feelings: Feelings = field(default_factory=Feelings)

    @property
    def remaining(self) -> int:
        """How many characters never left through an exit."""
        return int(self.summary["characters"] - self.summary["exited"])

    @property
    def evacuation_time(self) -> float:
        """When the last character left. NaN, which fails any check, if some stayed."""
        return np.nan if self.remaining else float(self.summary["time"])

    def of_kind(self, kind: str) -> list[Fields]:
        """The events of one kind, each with its time, in order."""
        found = (event for event in self.events if kind in event)
        return [{"time": event["time"], **event[kind]} for event in found]

    def exits(self) -> dict[str, str]:
        """The exit that each character took."""
        return {each["character"]: each["place"] for each in self.of_kind("exited")}

    def crossings(self, line: str) -> list[Fields]:
        """Every crossing of the line, with its time, in order."""
        return [each for each in self.of_kind("crossed") if each["line"] == line]

    def first_crossings(self, line: str) -> dict[str, float]:
        """When each character first crossed the line, in order."""
        times: dict[str, float] = {}
        for crossing in self.crossings(line):
            times.setdefault(crossing["character"], crossing["time"])
        return times


def read_tracks(path: Path, interval: float) -> Tracks:
    """Reads a CSV file of trajectories, with one sample every `interval` seconds."""
    stride = round(interval * TICK_RATE)
    columns: dict[str, int] = defaultdict(lambda: len(columns))
    numbers: dict[str, int] = defaultdict(lambda: len(numbers), {"": ALONE})
    times, samples = [], []
    with path.open() as rows:
        next(rows)
        ticks = groupby(rows, lambda row: row[: row.index(",")])
        for time, group in islice(ticks, 0, None, stride):
            _, ids, *pose, talks, _ = zip(*(row.split(",", 6) for row in group))
            values = np.array([*pose, [numbers[talk] for talk in talks]], dtype=float)
            times.append(float(time))
            samples.append(([columns[name] for name in ids], values))

    table = np.full((4, len(times), len(columns)), np.nan)
    for index, (present, values) in enumerate(samples):
        table[:, index][:, present] = values
    return Tracks(list(columns), np.array(times), *table)


def read_feelings(path: Path) -> Feelings:
    with path.open(newline="") as file:
        (_, _, *names), *rows = csv.reader(file)
    stamps, whose, *values = zip(*rows)
    times, samples = np.unique(np.array(stamps, dtype=float), return_inverse=True)
    ids, columns = np.unique(whose, return_inverse=True)
    table = np.full((len(names), len(times), len(ids)), np.nan)
    table[:, samples, columns] = np.array(values, dtype=float)
    return Feelings(ids.tolist(), times, dict(zip(names, table)))


def milieu(*arguments: str, stdin: str = "") -> str:
    """Runs the `milieu` command, and returns its standard output."""
    done = subprocess.run(
        [PROGRAM, *arguments], input=stdin, capture_output=True, text=True
    )
    if done.returncode != 0:
        raise RuntimeError(f"milieu {' '.join(arguments)}: {done.stderr}")
    return done.stdout


def built_in(name: str) -> Fields:
    return dict(yaml.safe_load(milieu("scenarios", name)))


def read_lines(path: Path) -> list[Fields]:
    with path.open() as rows:
        return [json.loads(row) for row in rows]


def simulate(
    scenario: Fields,
    seed: int,
    track_every: float = 0,
    inspect: str = "",
    feelings: bool = False,
) -> Run:
    """Runs the scenario with one seed.

    `track_every` is the seconds between samples of the trajectories. With 0 none are
    written, which saves more time than the run itself takes. `inspect` is the id of a
    character whose inner states to record.
    """
    with tempfile.TemporaryDirectory(prefix="milieu-validation-") as folder:
        events, rows = Path(folder, "events.jsonl"), Path(folder, "tracks.csv")
        states, levels = Path(folder, "states.jsonl"), Path(folder, "feelings.csv")
        flags = ["--json", "--threads=1", f"--seed={seed}", f"--events={events}"]
        if track_every:
            flags.append(f"--trajectories={rows}")
        if inspect:
            flags += [f"--inspect={inspect}", f"--inspect-file={states}"]
        if feelings:
            flags.append(f"--feelings={levels}")
        summary = milieu("run", "-", *flags, stdin=json.dumps(scenario))

        tracks = Tracks([], np.empty(0), *np.empty((4, 0, 0)))
        if track_every:
            tracks = read_tracks(rows, track_every)
        inner = read_lines(states) if inspect else []
        felt = read_feelings(levels) if feelings else Feelings()
        return Run(json.loads(summary), read_lines(events), tracks, inner, felt)


def each(measure: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Like map(), but runs the calls in parallel on every core."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(measure, items))


def runs(scenario: Fields, seeds: range, track_every: float = 0) -> list[Run]:
    return each(lambda seed: simulate(scenario, seed, track_every), seeds)
