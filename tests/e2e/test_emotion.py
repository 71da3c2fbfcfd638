"""Emotions and hazards over the wire and through the command."""

import csv
import json
import math
import statistics

import grpc
import pytest
from cli_driver import box
from environment import ROOT
from lxml import etree
from milieu.v1.frame_pb2 import ACTIVITY_ESCAPE
from service import Stream, create, events_of, send, step

SCHEMA = ROOT.parent / "shared" / "data" / "bml-schema" / "bml-1.0.xsd"
QUAKE = {"start_hazard": {"id": "quake", "earthquake": {"magnitude": 6}}}
HALL = {
    "floor": {"walkable": box(0, 0, 20, 10)},
    "places": [{"id": "lawn", "area": box(15, 0, 20, 10), "safe": True}],
    "characters": [{"id": "bo", "position": [2, 2]}, {"id": "cy", "position": [5, 8]}],
    "emotions": [{"id": "joy"}],
}


def feel(emotion, value, character="bo"):
    return {"set_emotion": {"character": character, "emotion": emotion, "value": value}}


def rows(milieu, name):
    return list(csv.DictReader((milieu.folder / name).read_text().splitlines()))


@pytest.fixture
def hall(stub):
    create(stub, json.dumps(HALL))
    return stub


def test_feelings_go_only_to_those_who_ask(hall):
    plain, asking = Stream(hall), Stream(hall, view={"feelings": True})
    send(hall, feel("joy", 0.75))
    tick = step(hall, 10).tick
    bo, cy = asking.frames_until(tick)[-1].characters
    assert (bo.emotion, cy.emotion) == ("joy", "")
    assert [(f.emotion, f.level) for f in bo.feelings.levels] == [("joy", 0.75)]
    assert bo.feelings.energy == 1 and bo.feelings.face[0].weight > 0
    bo, _ = plain.frames_until(tick)[-1].characters
    assert bo.emotion == "joy" and not bo.HasField("feelings")


@pytest.mark.parametrize(
    "command, code, words",
    [
        (feel("joy", 1.5), "INVALID_ARGUMENT", "set_emotion.value"),
        (feel("glee", 1), "NOT_FOUND", "glee"),
        (feel("joy", 1, "zed"), "NOT_FOUND", "zed"),
        ({"end_hazard": {"hazard": "flood"}}, "NOT_FOUND", "flood"),
    ],
)
def test_a_bad_command_names_its_fault(hall, command, code, words):
    with pytest.raises(grpc.RpcError) as error:
        send(hall, command)
    assert error.value.code().name == code
    assert words in error.value.details()


def test_a_hazard_by_command_sends_everyone_to_safety(hall):
    stream = Stream(hall, view={"rate": 1})
    send(hall, QUAKE)
    frames = stream.frames_until(step(hall, 600).tick)
    assert [hazard.id for hazard in frames[-1].hazards] == ["quake"]
    assert {c.activity for c in frames[-1].characters} == {ACTIVITY_ESCAPE}
    safe = [event.safe for event in events_of(frames) if event.HasField("safe")]
    assert sorted(s.character for s in safe) == ["bo", "cy"]
    send(hall, {"end_hazard": {"hazard": "quake"}})
    assert not stream.frames_until(step(hall).tick)[-1].hazards


@pytest.mark.skipif(not SCHEMA.exists(), reason="the BML schema is absent")
def test_faces_are_valid_bml(hall):
    stream = Stream(hall, view={"bml": "BML_DIALECT_BML1"})
    for command in (feel("joy", 1), feel("joy", 0), feel("fear", 1)):
        send(hall, command)
        tick = step(hall, 40).tick
    behaviors = [event.behavior for event in events_of(stream.frames_until(tick))]
    faces = [b for b in behaviors if b.HasField("face")]
    assert len({b.face.expression for b in faces}) == 3
    schema = etree.XMLSchema(file=str(SCHEMA))
    for face in faces:
        assert schema.validate(etree.fromstring(face.bml)), schema.error_log


def test_the_command_directs_and_watches(milieu, server, hall):
    def watch(flag):
        return json.loads(milieu("watch", "s", flag, "--frames", 1).stdout)

    milieu.server = server.grpc
    milieu("emotion", "s", "bo", "joy", 0.5)
    milieu("step", "s", 10)
    bo = watch("--json")["characters"][0]
    assert bo["emotion"] == "joy" and "feelings" not in bo
    levels = watch("--feelings")["characters"][0]["feelings"]["levels"]
    assert levels == [{"emotion": "joy", "level": 0.5}]
    assert "glee" in milieu("emotion", "s", "bo", "glee", 1, status=2).stderr
    milieu("earthquake", "s", 6)
    assert watch("--json")["hazards"][0]["earthquake"]["magnitude"] == 6
    milieu("all-clear", "s", "earthquake")
    assert watch("--json")["hazards"] == []


def test_the_summary_of_an_emergency_agrees_with_the_files(milieu):
    scenario = milieu.scenario(
        **HALL,
        crowds=[{"id": "p", "count": 40, "area": box(0, 0, 10, 10)}],
        timeline=[{"time": 2, "command": QUAKE}],
        duration=40,
    )
    files = ["--events", "e.jsonl", "--feelings", "f.csv", "--trajectories", "t.csv"]
    report = milieu.json("run", scenario, *files)["emergency"]
    assert milieu.json("run", scenario)["emergency"] == report
    assert report["start"] == pytest.approx(2, abs=0.06)

    events = map(json.loads, (milieu.folder / "e.jsonl").read_text().splitlines())
    times = [event["time"] - report["start"] for event in events if "safe" in event]
    assert report["timeToSafety"] == pytest.approx(
        {"count": 42, "median": statistics.median(times), "last": max(times)}
    )

    feelings = rows(milieu, "f.csv")
    assert ",".join(feelings[0]) == "time,id,energy,speed,fear,hope,joy"
    assert len(feelings) == 42 * (4 * 40 + 1)
    top = max(report["fear"], key=lambda sample: sample["mean"])
    fears = [float(r["fear"]) for r in feelings if float(r["time"]) == top["time"]]
    assert 0.1 < top["mean"] == pytest.approx(statistics.mean(fears), abs=1e-3)

    peak, poses = report["peakDensity"], rows(milieu, "t.csv")
    near = [
        row
        for row in poses
        if float(row["time"]) == peak["time"]
        and math.hypot(float(row["x"]) - peak["x"], float(row["y"]) - peak["y"]) <= 1
    ]
    assert peak["density"] == pytest.approx(len(near) / math.pi)
    assert "fear" in {row["emotion"] for row in poses}
    assert "safe        42" in milieu("run", scenario).stdout


def test_a_run_without_a_duration_waits_for_its_hazard(milieu):
    scenario = milieu.scenario(**HALL, timeline=[{"time": 900, "command": QUAKE}])
    report = milieu.json("run", scenario)["emergency"]
    assert report["timeToSafety"]["count"] == 2
    assert 300 <= len(report["fear"]) <= 600
    assert milieu.json("run", scenario, "--duration", 5)["emergency"] is None
