"""Compares flows through doors with three experiments at Forschungszentrum Jülich."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import yaml
from shapely.ops import transform

from validation import plots
from validation.measures import mean_density, steady_flow, steady_period
from validation.report import Check, Report, check_table, table
from validation.runner import each, simulate
from validation.scenario import Fields, floor_of, line

JITTER = 0.04  # A seed shifts each start by up to this many metres along each axis.
BEFORE_THE_DOOR = (-0.8, 1.0, 0.8, 2.25)  # The box in which density is measured.


@dataclass(frozen=True)
class Experiment:
    """One real measurement: the steady flow through a door."""

    name: str
    width: float  # m
    flow: float  # People per second.
    density: float  # People per m² before the door.


GATE = Experiment("gate-050", 0.5, 1.16, 7.4)
CORRIDOR = Experiment("corridor-095", 0.95, 1.76, 2.3)
HALL = Experiment("hall-300", 3.0, 7.17, 5.1)
EXPERIMENTS = (GATE, CORRIDOR, HALL)
FLOWS_AT_ONE_METRE = (1.85, 1.90)  # Kretz 2006 and Seyfried 2009, second-hand.
SWEEPS = {HALL: (0.7, 1.0, 1.5, 2.4, 3.0, 3.6, 4.4, 5.0), CORRIDOR: (0.7, 0.95, 1.2)}


@dataclass(frozen=True)
class Measured:
    """Milieu's results for one experiment."""

    real: Experiment
    flows: list[float]  # One for each seed.
    density: float

    @property
    def error(self) -> float:
        """The relative error of the mean flow, in per cent."""
        return 100 * (float(np.mean(self.flows)) / self.real.flow - 1)


def rebuild(real: Experiment, width: float, seed: int) -> Fields:
    """Builds the experiment's scenario, with a door of `width` centred on (0, 0)."""
    path = Path(__file__).with_name("data") / f"{real.name}.yaml"
    scenario: Fields = yaml.load(path.read_text(), yaml.CSafeLoader)

    def move_jambs(x: float, y: float) -> tuple[float, float]:
        return (np.sign(x) * width / 2 if abs(x) == real.width / 2 else x), y

    scenario["floor"]["walkable"] = transform(move_jambs, floor_of(scenario)).wkt
    scenario["lines"] = [line("door", (-width / 2, 0), (width / 2, 0))]
    scenario["duration"] = 600  # The whole hall must fit through the narrowest door.
    random = np.random.default_rng(seed)
    for character in scenario["characters"]:
        shift = random.uniform(-JITTER, JITTER, 2)
        character["position"] = (character["position"] + shift).tolist()
    return scenario


def measure(real: Experiment, seeds: range) -> Measured:
    def once(seed: int) -> tuple[float, float]:
        run = simulate(rebuild(real, real.width, seed), seed, track_every=0.5)
        start, end, _ = steady_period(run, "door")
        density = mean_density(run.tracks, BEFORE_THE_DOOR, start, end)
        return steady_flow(run, "door"), density

    flows, densities = zip(*each(once, seeds))
    return Measured(real, list(flows), float(np.mean(densities)))


def flow_at(real: Experiment, width: float, seeds: range) -> float:
    """Returns the mean steady flow when the experiment's door is `width` wide."""

    def once(seed: int) -> float:
        return steady_flow(simulate(rebuild(real, width, seed), seed), "door")

    return float(np.mean(each(once, seeds)))


def checks(doors: list[Measured]) -> list[Check]:
    mean_error = float(np.mean([abs(door.error) for door in doors]))
    return [
        *(Check(f"{d.real.name}: flow error, %", d.error, -12, 12, 1) for d in doors),
        Check("Doors: mean absolute flow error, %", mean_error, most=6, digits=1),
    ]


def plot(sweeps: dict[Experiment, list[float]], images: Path) -> str:
    figure, (total, specific) = plots.panels(1, 2)
    widths = np.array([real.width for real in EXPERIMENTS])
    flows = np.array([real.flow for real in EXPERIMENTS])
    for axes, power, unit in ((total, 0, "1/s"), (specific, 1, "1/s per metre")):
        for (real, ours), colour in zip(sweeps.items(), ("tab:blue", "tab:orange")):
            swept = np.array(SWEEPS[real])
            style = plots.OURS | {"color": colour, "label": f"Milieu, as {real.name}"}
            axes.plot(swept, np.array(ours) / swept**power, **style)
        axes.plot(widths, flows / widths**power, label="Jülich", **plots.REAL)
        axes.plot((1, 1), FLOWS_AT_ONE_METRE, "k+", label="Kretz; Seyfried")
        plots.finish(axes, xlabel="Door width, m", ylabel=f"Steady flow, {unit}")
    return plots.save(figure, images, "doors", "Flow against the width of the door")


def report(seeds: range, images: Path) -> Report:
    doors = [measure(real, seeds) for real in EXPERIMENTS]
    sweeps = {
        real: [flow_at(real, width, seeds) for width in widths]
        for real, widths in SWEEPS.items()
    }
    figures = table(
        ("Scenario", "Door width, m", "Real flow, people/s")
        + ("Milieu's flow (range over seeds)", "Real density, people/m²")
        + ("Milieu's density",),
        (
            (
                door.real.name,
                door.real.width,
                door.real.flow,
                f"{np.mean(door.flows):.2f} "
                f"({min(door.flows):.2f} to {max(door.flows):.2f})",
                door.real.density,
                f"{door.density:.1f}",
            )
            for door in doors
        ),
    )
    widths = table(
        ("Set-up", "Door width, m", "Milieu's flow, people/s", "Per metre of door"),
        (
            (real.name, width, f"{flow:.2f}", f"{flow / width:.2f}")
            for real, flows in sweeps.items()
            for width, flow in zip(SWEEPS[real], flows)
        ),
    )
    results = checks(doors)
    return Report(
        [figures, check_table(results), plot(sweeps, images), widths], results
    )
