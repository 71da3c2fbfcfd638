"""Runs a scenario through the `milieu` command and reads what it writes."""

import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from validation.scenario import Fields

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("MILIEU_BIN", ROOT / "build" / "bin")) / "milieu"
TICK_RATE = 20

Floats = NDArray[np.float64]
Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Tracks:
    """Positions by sample and character. They are NaN once it has left."""

    ids: list[str]
    times: Floats
    x: Floats
    y: Floats

    def rate(self, values: Floats) -> Floats:
        """The change per second from each sample to the next; NaN at the last."""
        step = float(self.times[1] - self.times[0])
        return np.diff(values, axis=0, append=np.nan) / step

    def speeds(self) -> Floats:
        return np.asarray(np.hypot(self.rate(self.x), self.rate(self.y)))


@dataclass(frozen=True)
class Run:
    summary: Fields
    events: list[Fields]
    tracks: Tracks

    @property
    def remaining(self) -> int:
        return int(self.summary["characters"] - self.summary["exited"])

    @property
    def evacuation_time(self) -> float:
        """When the last one left. NaN, which fails every check, if some never did."""
        return np.nan if self.remaining else float(self.summary["time"])

    def exits(self) -> dict[str, str]:
        """The exit that each character took."""
        exited = (event["exited"] for event in self.events if "exited" in event)
        return {each["character"]: each["place"] for each in exited}

    def crossings(self, line: str) -> list[Fields]:
        """Every crossing of the line, with its time, in order."""
        return [
            {"time": event["time"], **event["crossed"]}
            for event in self.events
            if "crossed" in event and event["crossed"]["line"] == line
        ]

    def first_crossings(self, line: str) -> dict[str, float]:
        """When each character first crossed the line, in order."""
        times: dict[str, float] = {}
        for crossing in self.crossings(line):
            times.setdefault(crossing["character"], crossing["time"])
        return times


def read_tracks(path: Path, interval: float) -> Tracks:
    stride = round(interval * TICK_RATE)
    times, samples = [], []
    with path.open() as rows:
        next(rows)
        ticks = groupby(rows, lambda row: row[: row.index(",")])
        for tick, (time, group) in enumerate(ticks):
            if tick % stride == 0:
                times.append(float(time))
                samples.append([row.split(",", 4)[1:4] for row in group])

    ids = list(dict.fromkeys(row[0] for sample in samples for row in sample))
    column = {name: index for index, name in enumerate(ids)}
    x, y = np.full((2, len(times), len(ids)), np.nan)
    for index, sample in enumerate(samples):
        columns = [column[row[0]] for row in sample]
        x[index, columns] = [float(row[1]) for row in sample]
        y[index, columns] = [float(row[2]) for row in sample]
    return Tracks(ids, np.array(times), x, y)


def simulate(scenario: Fields, seed: int, track_every: float = 0) -> Run:
    """Runs the scenario. Tracks cost more than the run, so 0 s leaves them empty."""
    with tempfile.TemporaryDirectory(prefix="milieu-validation-") as folder:
        events, rows = Path(folder, "events.jsonl"), Path(folder, "tracks.csv")
        command = [str(PROGRAM), "run", "-", "--json", "--threads=1"]
        command += [f"--seed={seed}", f"--events={events}"]
        if track_every:
            command.append(f"--trajectories={rows}")
        done = subprocess.run(
            command, input=json.dumps(scenario), capture_output=True, text=True
        )
        if done.returncode != 0:
            raise RuntimeError(f"{scenario['name']}, seed {seed}: {done.stderr}")

        tracks = Tracks([], np.empty(0), np.empty((0, 0)), np.empty((0, 0)))
        if track_every:
            tracks = read_tracks(rows, track_every)
        happened = [json.loads(row) for row in events.read_text().splitlines()]
        return Run(json.loads(done.stdout), happened, tracks)


def each(measure: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Like map, on every core."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(measure, items))


def runs(scenario: Fields, seeds: range, track_every: float = 0) -> list[Run]:
    return each(lambda seed: simulate(scenario, seed, track_every), seeds)
