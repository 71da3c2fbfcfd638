"""The subcommands of milieu that talk to a server."""

import json
import socket
from xml.etree import ElementTree

import pytest
from cli_driver import PAIR, ROOM, next_line
from environment import PATIENCE
from google.protobuf import json_format
from milieu.v1 import frame_pb2


@pytest.fixture
def hosted(milieu, server):
    """The command, with a server that holds the paused session "demo"."""
    milieu.server = server.grpc
    scenario = milieu.scenario(characters=PAIR)
    assert milieu("create", scenario, "--id", "demo", "--paused").stdout == "demo\n"
    return milieu


def test_a_session_from_start_to_end(hosted):
    assert hosted.json("step", "demo", 20)["tick"] == 20
    assert hosted.json("step", "demo")["tick"] == 21
    assert hosted("reset", "demo", "--seed", 5).stdout.startswith("demo is paused")
    session = hosted.json("get", "demo")
    assert (session["tick"], session["seed"], session["attitudes"]) == (0, "5", [])
    assert hosted.json("resume", "demo", "--speed", 4)["clock"]["speed"] == 4
    hosted("step", "demo", status=1)
    hosted("pause", "demo")
    assert hosted("list").stdout.splitlines()[1].split()[:2] == ["demo", "paused"]
    hosted("delete", "demo")
    assert hosted.json("list") == {"sessions": []}


def test_create_inlines_files_and_runs_in_real_time(hosted):
    hosted.write("plan.wkt", ROOM)
    session = hosted("create", hosted.write("s.yaml", "floor: {file: plan.wkt}"))
    assert hosted.json("get", session.stdout.strip())["state"] == "STATE_RUNNING"
    builtin = hosted.json("scenarios")["scenarios"][0]["name"]
    assert hosted("create", builtin, "--id", "b", "--paused").stdout == "b\n"


def test_a_hosted_run_equals_a_headless_one(hosted):
    crowd = hosted.scenario(crowds=[{"id": "g", "count": 50, "goal": [18, 5]}])
    hosted("create", crowd, "--id", "crowd", "--paused", "--seed", 9)
    hosted("step", "crowd", 40)
    state = hosted.json("get", "crowd")["stateHash"]
    hosted.server = None
    assert hosted.json("run", crowd, "--seed", 9, "--duration", 2)["stateHash"] == state


@pytest.mark.parametrize("value", ["-0.8", "-.8", "-8e-1"])
def test_a_negative_attitude_is_a_value(hosted, value):
    hosted("attitude", "demo", "bo", "cy", value)
    attitudes = hosted.json("get", "demo")["attitudes"]
    assert attitudes == [{"from": "bo", "to": "cy", "value": -0.8}]


def test_get_joins_the_pages_of_attitudes(hosted):
    names = [f"g{n}" for n in range(1, 103)]
    attitudes = [
        {"from": a, "to": b, "value": 0.5} for a in names for b in names if a != b
    ]
    scenario = hosted.scenario(crowds=[{"id": "g", "count": 102}], attitudes=attitudes)
    hosted("create", scenario, "--id", "many", "--paused")
    assert len(hosted.json("get", "many")["attitudes"]) == len(attitudes) > 10_000


def test_refusals_are_bad_input(hosted):
    assert "nobody" in hosted("get", "nobody", status=2).stderr
    assert "zed" in hosted("attitude", "demo", "bo", "zed", 1, status=2).stderr
    assert "demo" in hosted("create", "s.json", "--id", "demo", status=2).stderr
    assert "nobody" in hosted("watch", "nobody", status=2).stderr


def test_a_missing_server_is_a_failure(milieu):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        milieu.server = f"127.0.0.1:{deaf.getsockname()[1]}"
        assert milieu.server in milieu("list", status=1).stderr
        assert milieu.server in milieu("watch", "demo", status=1).stderr


def test_watch_prints_each_frame_as_it_comes(hosted):
    watch = hosted.start("watch", "demo", "--json", "--frames", 4)
    first = json.loads(next_line(watch))
    assert (first["tick"], first["events"]) == (0, [])
    bo = next(each for each in first["characters"] if each["id"] == "bo")
    assert (bo["position"], bo["heading"]) == ({"x": 0.5, "y": 3}, 0)
    for tick in (1, 2, 3):
        hosted("step", "demo")
        assert json_format.Parse(next_line(watch), frame_pb2.Frame()).tick == tick
    assert watch.wait(PATIENCE) == 0


def test_doors_are_worked_and_watched(hosted):
    def across(name, x, **more):
        return {"id": name, "from": [x, 0], "to": [x, 10], **more}

    doors = [across("west", 5), across("east", 15, closed=True)]
    hosted("create", hosted.scenario(doors=doors), "--id", "doors", "--paused")
    watch = hosted.start("watch", "doors", "--json")
    assert json.loads(next_line(watch))["closedDoors"] == ["east"]
    assert (
        hosted("door", "doors", "west", "Closed").stdout
        == "west is closed from tick 1\n"
    )
    assert json.loads(next_line(watch))["closedDoors"] == ["west", "east"]
    hosted("door", "doors", "east", "open")
    assert json.loads(next_line(watch))["closedDoors"] == ["west"]
    assert "wset" in hosted("door", "doors", "wset", "open", status=2).stderr


def test_watch_starts_with_the_bml_in_force(hosted):
    def documents(*flags):
        result = hosted("watch", "demo", "--bml", "bml1", "--frames", 1, *flags)
        return result.stdout.splitlines()

    for value in (0.9, -0.9):
        hosted("attitude", "demo", "bo", "cy", value)
        hosted("step", "demo", 100)
    history, in_force = documents("--after-event", 0), documents()
    assert history[-1] in in_force
    assert set(in_force) < set(history)
    assert all(ElementTree.fromstring(line).tag.endswith("bml") for line in history)
    hosted("reset", "demo")
    assert documents() == []


def test_watch_ends_with_the_session_or_the_server(hosted, server):
    hosted("create", "s.json", "--id", "other", "--paused")
    deleted, stopped = hosted.start("watch", "demo"), hosted.start("watch", "other")
    assert next_line(deleted).startswith(b"demo is paused")
    assert next_line(stopped).startswith(b"other is paused")
    hosted("attitude", "demo", "bo", "cy", 0.5)
    hosted("step", "demo")
    assert b'attitude_changed { from: "bo" to: "cy" value: 0.50 }' in next_line(deleted)
    hosted("delete", "demo")
    assert deleted.wait(PATIENCE) == 0
    server.process.terminate()
    assert stopped.wait(PATIENCE) == 1
    assert server.process.wait(PATIENCE) == 0


def test_watch_stops_when_its_reader_does(hosted):
    hosted("resume", "demo")
    watch = hosted.start("watch", "demo", "--json")
    next_line(watch)
    watch.stdout.close()
    assert watch.wait(PATIENCE) == 1
