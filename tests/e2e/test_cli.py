"""The subcommands of milieu that need no server."""

import csv
import json
import os
import pty
import re
import select
import signal
from pathlib import Path

import pytest
from cli_driver import PAIR, ROOM, next_line
from environment import PATIENCE
from google.protobuf import json_format
from milieu.v1 import event_pb2

TWO_ROOMS = """\
name: two-rooms
seed: 1
duration: 120                  # seconds; without it a hosted session runs on
floor:
  walkable: POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))   # or  file: plan.wkt
places:
  - {id: hall, area: "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))"}
  - {id: street, area: "POLYGON ((19 4, 20 4, 20 6, 19 6, 19 4))", exit: true}
characters:
  - {id: ann, position: [1, 2], speed: 1.34, radius: 0.2, goal: street}
  - {id: bo, position: [3, 3]}
  - {id: cy, position: [4, 3]}
crowds:
  - {id: guest, count: 200, area: hall, goal: street}     # guest1 ... guest200
attitudes:
  - {from: bo, to: cy, value: 0.6}
conversations:
  - {id: chat, members: [bo, cy], locked: true}           # locked: members stay
"""
STREET = {"id": "out", "area": "POLYGON ((19 4, 20 4, 20 6, 19 4))", "exit": True}


def test_every_subcommand_has_help_with_examples(milieu):
    listing = milieu("--help").stdout.split("Subcommands:")[1].split("Examples:")[0]
    names = re.findall(r"^  ([\w-]+)", listing, re.MULTILINE)
    assert {"check", "run", "create", "get", "attitude", "watch"} < set(names)
    for name in names:
        assert f"Examples:\n  milieu {name} " in milieu(name, "--help").stdout


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "name a subcommand"),
        ("chekc x", 'did you mean "check"?'),
        ("run", "SCENARIO is required"),
        ("run missing.yaml", "missing.yaml cannot be read"),
        ("run missing", "no such file"),
        ("run x --duration nan", "--duration: expected a number"),
        ("run x --seed -1", "--seed: expected a whole number"),
        ("run x --seeds 9..1", "--seeds: expected FIRST..LAST"),
        ("run x --seeds 1..2 --trajectories t.csv", "excludes"),
        ("door s gate ajar", 'STATE: expected open or closed, not "ajar"'),
        ("attitude s a b -1.5", "from -1 to 1"),
        ("get s --server nowhere", "expected HOST:PORT"),
        ("watch s --bml html", "expected bml1"),
        ("watch s --bml bml1 --json", "excludes"),
    ],
)
def test_bad_input_exits_with_2(milieu, words, cause):
    result = milieu(*words.split(), status=2)
    assert cause in result.stderr
    assert result.stdout == ""


def test_check_lists_every_fault_with_its_line(milieu):
    text = TWO_ROOMS.replace("speed: 1.34", "sped: 1.34").replace("0.6", "6")
    result = milieu("check", milieu.write("bad.yaml", text), "--json", status=2)
    assert result.stderr.splitlines() == [
        'bad.yaml:10:33: characters[0].sped: unknown key; did you mean "speed"?',
        "bad.yaml:16:31: attitudes[0].value: 6 is out of range; give -1 to 1",
        "milieu: the scenario has 2 faults",
    ]
    assert [fault["line"] for fault in json.loads(result.stdout)["faults"]] == [10, 16]


def test_a_floor_file_is_found_beside_its_scenario(milieu):
    milieu.write("site/plan.wkt", ROOM)
    milieu.write("site/s.yaml", "floor: {file: plan.wkt}")
    assert "ok" in milieu("check", "site/s.yaml").stdout


def test_a_printed_builtin_runs_as_the_builtin_does(milieu):
    name = milieu.json("scenarios")["scenarios"][0]["name"]
    assert name in milieu("scenarios").stdout
    text = milieu("scenarios", name).stdout
    piped = json.loads(milieu("run", "-", "--duration", 1, "--json", input=text).stdout)
    assert piped["stateHash"] == milieu.json("run", name, "--duration", 1)["stateHash"]


def test_run_sums_up_and_writes_events(milieu):
    milieu.write("s.yaml", TWO_ROOMS)
    summary = milieu.json("run", "s.yaml", "--events", "e.jsonl")
    assert (summary["ticks"], summary["characters"]) == (2400, 203)
    assert (summary["exited"], summary["stuck"]) == (201, [])
    assert summary["stepSeconds"] > 0
    assert summary["wallSeconds"] > 0

    lines = (milieu.folder / "e.jsonl").read_text().splitlines()
    assert all("time" in json.loads(line) for line in lines)
    events = [json_format.Parse(line, event_pb2.Event()) for line in lines]
    assert [event.sequence for event in events] == list(range(1, len(events) + 1))
    assert sum(event.HasField("exited") for event in events) == 201


def test_only_the_seed_changes_a_run(milieu):
    def state(*flags):
        return milieu.json("run", "s.yaml", "--duration", 2, *flags)["stateHash"]

    milieu.write("s.yaml", TWO_ROOMS)
    assert state("--threads", 1) == state("--threads", 3, "--trajectories", "t.csv")
    assert state("--seed", "010") == state("--seed", 10) != state()


def test_trajectories_keep_ids_as_text(milieu):
    ids = ['a,"b"', "=1+1", "Zoë"]
    scenario = milieu.scenario(
        floor={"walkable": "POLYGON ((-9 -9, 9 -9, 9 9, -9 9, -9 -9))"},
        characters=[
            {"id": name, "position": [-0.05, 3 * i], "heading": -90}
            for i, name in enumerate(ids)
        ],
        conversations=[{"id": "@chat", "members": ids[1:]}],
    )
    milieu("run", scenario, "--duration", 0.15, "--trajectories", "t.csv")
    with (milieu.folder / "t.csv").open(newline="") as file:
        header, *rows = csv.reader(file)
    assert ",".join(header) == "time,id,x,y,heading,conversation,emotion"
    assert [row[0] for row in rows[::3]] == ["0", "0.05", "0.1", "0.15"]
    first = {row[1]: row[2:] for row in rows[:3]}
    assert first.keys() == {'a,"b"', "'=1+1", "Zoë"}
    assert first['a,"b"'] == ["-0.0500", "0.0000", "-90.00", "", ""]
    assert first["Zoë"][3] == "'@chat"


def test_a_run_ends_when_everyone_has_left(milieu):
    walker = {"id": "ann", "position": [15, 5], "goal": "out"}
    scenario = milieu.scenario(places=[STREET], characters=[walker], duration=100)
    summary = milieu.json("run", scenario)
    assert (summary["endedBy"], summary["exited"]) == ("deserted", 1)
    assert summary["time"] < 10


def test_a_run_without_an_end_stops_and_says_so(milieu):
    result = milieu("run", milieu.scenario(characters=PAIR), "--json")
    assert json.loads(result.stdout)["time"] == 600
    assert "--duration" in result.stderr


def test_a_run_does_not_write_over_its_inputs(milieu):
    milieu.write("plan.wkt", ROOM)
    milieu.write("s.yaml", "floor: {file: plan.wkt}")
    milieu("run", "s.yaml", "--events", "./plan.wkt", status=2)
    milieu("run", "s.yaml", "--events", "x", "--trajectories", "x", status=2)
    assert (milieu.folder / "plan.wkt").read_text() == ROOM


def test_write_errors_are_failures(milieu):
    scenario = milieu.scenario(characters=PAIR, duration=1e7)
    result = milieu("run", scenario, "--trajectories", "/dev/full", status=1)
    assert "cannot write /dev/full" in result.stderr
    with Path("/dev/full").open("w") as full:
        milieu("check", scenario, stdout=full, status=1)

    process = milieu.start("run", scenario, "--trajectories", "-")
    assert next_line(process).startswith(b"time,")
    process.stdout.close()
    assert process.wait(PATIENCE) == 1


def test_a_long_run_shows_progress_and_can_be_interrupted(milieu):
    scenario = milieu.scenario(characters=PAIR, duration=1e7)
    screen, terminal = pty.openpty()
    process = milieu.start("run", scenario, "--json", stderr=terminal)
    assert select.select([screen], [], [], PATIENCE)[0], "no progress"
    assert b"%), 2 present" in os.read(screen, 1000)
    process.send_signal(signal.SIGINT)
    assert json.loads(next_line(process))["endedBy"] == "interrupt"
    assert process.wait(PATIENCE) == 1
    os.close(screen)
    os.close(terminal)
