"""The RiMEA guideline's tests for one flat floor, as secondary sources define them."""

from collections.abc import Callable
from pathlib import Path

from validation import plots
from validation.report import Report, check_table, table
from validation.rimea import bottlenecks, diagrams, exits, walking
from validation.rimea.trial import TIME_LIMIT, Trial
from validation.runner import each, simulate
from validation.scenario import Fields

TRIALS: dict[str, Callable[[range], Trial]] = {
    "1": walking.corridor,
    "5": walking.delays,
    "6": walking.corner,
    "7": walking.assigned_speeds,
    "9": exits.shut_exits,
    "10": exits.assigned_exits,
    "11": exits.exit_choice,
    "12": bottlenecks.passage_and_exit,
    "12a": bottlenecks.goal_distance,
    "12b": bottlenecks.opening_length,
    "12c": bottlenecks.two_openings,
    "12d": bottlenecks.opening_width,
    "15": walking.bend,
}
CORRIDOR_WIDTH = 10  # m, in test 4.


def plot_tracks(scenarios: list[Fields], seed: int, images: Path) -> str:
    figure, panels = plots.panels(5, 3, height=2.3)
    done = each(
        lambda scenario: simulate({"duration": TIME_LIMIT} | scenario, seed, 0.25),
        scenarios,
    )
    for axes in panels:
        axes.set_axis_off()
    for axes, scenario, run in zip(panels, scenarios, done):
        plots.draw_tracks(axes, scenario, run.tracks)
    return plots.save(figure, images, "rimea-tracks", "Tracks in the RiMEA tests")


def report(seeds: range, images: Path) -> Report:
    trials = {test: trial(seeds) for test, trial in TRIALS.items()}
    wide = diagrams.corridor_diagram(CORRIDOR_WIDTH, seeds[0])
    single = diagrams.ring_diagram(seeds)

    checks = [check for trial in trials.values() for check in trial.checks]
    checks += diagrams.corridor_checks(wide) + diagrams.ring_checks(single)
    figures = [f"- Test {n}: {t.figures}" for n, t in trials.items() if t.figures]
    diagram = table(
        ("Test 4: nominal density, people/m²", "Measured density")
        + ("Speed, m/s", "Flow, people/s per m"),
        (
            (at, f"{s.density:.2f}", f"{s.speed:.3f}", f"{s.density * s.speed:.2f}")
            for at, s in zip(diagrams.CORRIDOR_DENSITIES, wide)
        ),
    )
    examples = [trial.example for trial in trials.values()]
    examples.append(diagrams.ring(1.1, seeds[0]))
    return Report(
        [check_table(checks), "\n".join(figures), diagram]
        + [
            diagrams.plot(wide, single, images),
            plot_tracks(examples, seeds[0], images),
        ],
        checks,
    )
