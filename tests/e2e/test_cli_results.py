"""What `milieu run` gives an analyst, and when it ends."""

import csv
import json
import math
import sqlite3
import statistics
from contextlib import closing

import numpy
import pytest
from cli_driver import PAIR, box
from shapely import wkt

EXITS = [
    {"id": "east", "area": box(19, 4, 20, 6), "exit": True},
    {"id": "unused", "area": box(0, 9, 1, 10), "exit": True},
]
EVACUATION = {
    "places": EXITS,
    "crowds": [{"id": "g", "count": 40, "area": box(0, 0, 8, 8), "goal": "east"}],
    "lines": [{"id": "middle", "from": [10, 10], "to": [10, 0]}],
}
WALKER = {"id": "ann", "position": [15, 5], "goal": "east"}
SOURCE = {"id": "s", "area": box(14, 4, 16, 6), "goal": "east"}


def test_the_three_formats_hold_the_same_paths(milieu):
    scenario = milieu.scenario(
        floor={"walkable": box(0, 0, 20, 10), "obstacles": [box(12, 1, 13, 2)]},
        tick_rate=12.5,
        places=EXITS,
        characters=[{**WALKER, "id": "it's in cm"}],
        sources=[{**SOURCE, "rate": 0.5, "count": 3}],
    )
    milieu.write("t.SQLite", "what an earlier run left")
    for name in ("t.csv", "t.txt", "t.SQLite"):
        ticks = milieu.json("run", scenario, "--trajectories", name)["ticks"]

    with (milieu.folder / "t.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    with closing(sqlite3.connect(milieu.folder / "t.SQLite")) as database:
        tables = {
            table: database.execute(f"SELECT * FROM {table}").fetchall()
            for table in (
                "trajectory_data",
                "metadata",
                "geometry",
                "frame_data",
                "characters",
            )
        }
    number = {name: number for number, name in tables["characters"]}
    assert number == {"it's in cm": 1, "s1": 2, "s2": 3, "s3": 4}
    expected = numpy.array(
        [
            [
                float(row["time"]) * 12.5,
                number[row["id"]],
                float(row["x"]),
                float(row["y"]),
            ]
            + [f(math.radians(float(row["heading"]))) for f in (math.cos, math.sin)]
            for row in rows
        ]
    )
    assert numpy.array(tables["trajectory_data"]) == pytest.approx(expected, abs=1e-3)
    assert dict(tables["metadata"]) == {
        **{"version": "2", "fps": "12.5"},
        **{"xmin": "0", "xmax": "20", "ymin": "0", "ymax": "10"},
    }
    [(key, floor)] = tables["geometry"]
    assert wkt.loads(floor).area == 199
    assert tables["frame_data"] == [(frame, key) for frame in range(ticks + 1)]

    lines = (milieu.folder / "t.txt").read_text().splitlines()
    assert lines[:3] == [
        "# framerate: 12.5",
        "# id frame x/m y/m",
        "1 0 15.0000 5.0000",
    ]
    assert numpy.loadtxt(lines) == pytest.approx(expected[:, [1, 0, 2, 3]])


def test_a_database_that_cannot_be_written_is_reported(milieu):
    scenario = milieu.scenario(characters=PAIR, duration=1)
    assert (
        "cannot write"
        in milieu("run", scenario, "--trajectories", "no/t.db", status=2).stderr
    )


def test_flows_agree_with_the_events(milieu):
    scenario = milieu.scenario(**EVACUATION)
    summary = milieu.json("run", scenario)
    text = milieu("run", scenario, "--events", "e.jsonl").stdout
    events = list(map(json.loads, (milieu.folder / "e.jsonl").read_text().splitlines()))
    for kind, flow in (
        ("exited", summary["exits"][0]),
        ("crossed", summary["lines"][0]),
    ):
        times = [event["time"] for event in events if kind in event]
        assert (flow["count"], flow["first"], flow["last"]) == (40, times[0], times[-1])
        assert flow["steadyFlow"] == pytest.approx(32 / (times[36] - times[4]))
        row = [
            flow["id"],
            "40",
            *(f"{flow[key]:.2f}" for key in ("first", "last", "steadyFlow")),
        ]
        assert row in [line.split() for line in text.splitlines()]
    assert summary["lines"][0]["leftward"] == 40
    assert summary["exits"][1] == {
        **{"id": "unused", "count": 0},
        **dict.fromkeys(("first", "last", "steadyFlow")),
    }
    assert summary["evacuationTime"] == summary["exits"][0]["last"]
    assert f"evacuation  {summary['evacuationTime']:.2f} s" in text


def test_a_line_counts_each_person_once(milieu):
    goal = {"point": [12, 5], "via": [[13, 5], [7, 5]]}
    pacer = {"id": "ann", "position": [8, 5], "goal": goal}
    scenario = milieu.scenario(
        characters=[pacer], lines=EVACUATION["lines"], duration=20
    )
    [line] = milieu.json("run", scenario, "--events", "e.jsonl")["lines"]
    assert (milieu.folder / "e.jsonl").read_text().count('"crossed"') == 3
    assert (line["count"], line["steadyFlow"]) == (1, None)


def test_an_evacuation_has_a_time_only_once_it_is_over(milieu):
    slow = {**WALKER, "id": "slow", "delay": 20}
    scenario = milieu.scenario(places=EXITS, characters=[WALKER, slow, *PAIR])
    for duration in (10, 21):
        summary = milieu.json("run", scenario, "--duration", duration)
        assert (summary["exited"], summary["evacuationTime"]) == (1, None)
    assert 22 < milieu.json("run", scenario, "--duration", 40)["evacuationTime"] < 26


@pytest.mark.parametrize(
    "fields",
    [
        {"characters": [{**WALKER, "delay": 700}]},
        {"sources": [{**SOURCE, "rate": 1, "count": 1, "start": 700}]},
        {
            "characters": [{"id": "ann", "position": [15, 5]}],
            "timeline": [
                {
                    "time": 700,
                    "command": {"set_goal": {"character": "ann", "goal": "east"}},
                }
            ],
        },
        {
            "floor": {"walkable": box(-1000, 0, 20, 10)},
            "characters": [{**WALKER, "position": [-990, 5]}],
        },
    ],
    ids=["delay", "source", "cue", "long walk"],
)
def test_a_run_without_a_duration_waits_for(milieu, fields):
    summary = milieu.json("run", milieu.scenario(places=EXITS, **fields))
    assert (summary["endedBy"], summary["exited"]) == ("deserted", 1)
    assert summary["evacuationTime"] > 700


def test_an_endless_source_does_not_run_for_ever(milieu):
    scenario = milieu.scenario(places=EXITS, sources=[{**SOURCE, "rate": 0.1}])
    result = milieu("run", scenario, "--json")
    summary = json.loads(result.stdout)
    assert (summary["endedBy"], summary["time"]) == ("limit", 600)
    assert summary["evacuationTime"] is None
    assert "no `end` or `count`" in result.stderr


def test_a_failed_cue_is_reported(milieu):
    cue = {"time": 9, "command": {"remove_character": {"character": "ann"}}}
    scenario = milieu.scenario(
        places=EXITS, characters=[WALKER, *PAIR], timeline=[cue], duration=10
    )
    warning = milieu("run", scenario).stderr
    assert "timeline[0].command.remove_character" in warning
    assert '"ann"' in warning


def test_a_batch_is_its_single_runs_and_their_spread(milieu):
    scenario = milieu.scenario(**EVACUATION)
    batch = milieu.json("run", scenario, "--seeds", "3..7", "--threads", 2)
    assert [run["seed"] for run in batch["runs"]] == [3, 4, 5, 6, 7]
    for run in batch["runs"]:
        assert (
            run.items() <= milieu.json("run", scenario, "--seed", run["seed"]).items()
        )
    times = [run["evacuationTime"] for run in batch["runs"]]
    assert len(set(times)) > 1
    assert batch["evacuationTime"] == pytest.approx(
        {
            **{"runs": 5, "min": min(times), "max": max(times)},
            **{"mean": statistics.mean(times), "sd": statistics.stdev(times)},
            **{"median": statistics.median(times), "p95": numpy.percentile(times, 95)},
        }
    )
    assert batch["lines"][0]["count"]["mean"] == 40
    text = milieu("run", scenario, "--seeds", "3..7").stdout
    assert f"{statistics.mean(times):.2f}" in text


def test_a_batch_names_who_is_stuck(milieu):
    door = {"id": "gate", "from": [17, 0], "to": [17, 10], "closed": True}
    scenario = milieu.scenario(
        places=EXITS, characters=[WALKER], doors=[door], duration=60
    )
    batch = milieu.json("run", scenario, "--seeds", "1..2")
    assert [run["stuck"] for run in batch["runs"]] == [["ann"], ["ann"]]
    assert batch["evacuationTime"] is None
    assert "seed 2 has 1: ann" in milieu("run", scenario, "--seeds", "1..2").stdout
