"""The result of a RiMEA test, and helpers that the tests share."""

from dataclasses import dataclass

import numpy as np

from validation.report import Check
from validation.runner import Run, runs
from validation.scenario import Fields

TIME_LIMIT = 900  # A run that takes more seconds than this counts as deadlocked.


@dataclass(frozen=True)
class Trial:
    """The result of one RiMEA test."""

    checks: list[Check]
    example: Fields  # The scenario whose tracks the page shows.
    figures: str = ""  # A sentence with the measurements behind the checks.


def evacuate(scenario: Fields, seeds: range, track_every: float = 0) -> list[Run]:
    return runs(scenario | {"duration": TIME_LIMIT}, seeds, track_every)


def mean_time(scenario: Fields, seeds: range) -> float:
    return float(np.mean([run.evacuation_time for run in evacuate(scenario, seeds)]))


def all_leave(test: str, done: list[Run]) -> Check:
    """Checks that everybody got out in every run."""
    left = sum(run.remaining for run in done)
    return Check(f"RiMEA {test}: people who never get out", left, 0, 0, digits=0)
