"""Scenarios as other programs write them: strict JSON, and shared scripts."""

import json

import pytest
from service import ROOM, call, create, plaza, step

SQUARE = {"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [9, 9], [0, 9], [0, 0]]]}


def feature(properties):
    return {"type": "Feature", "properties": properties, "geometry": SQUARE}


def validate(stub, text):
    return call(stub, "ValidateScenario", source={"text": text})


@pytest.mark.parametrize(
    "geojson",
    [
        json.dumps(feature({"k" * 2000: 1})),
        json.dumps(feature({"note": "a\x7fb\x9bc"}), ensure_ascii=False),
        json.dumps(feature({}), separators=(",", "\n:")),
    ],
    ids=["long key", "raw controls", "line break before a colon"],
)
def test_any_valid_json_is_read_as_geojson(stub, geojson):
    reply = validate(stub, json.dumps({"floor": {"walkable": geojson}}))
    assert reply.valid, reply.faults
    assert reply.scene.bounds.max.x == 9


def test_any_valid_json_is_read_as_a_scenario(stub):
    scenario = {"floor": {"walkable": json.dumps(SQUARE)}, "tick_rate": 1000}
    (fault,) = validate(stub, json.dumps(scenario, separators=(",", "\n:"))).faults
    assert fault.field == "tick_rate" and fault.line > 1


SCRIPT = """{roles: [host],
      minibeats: [{id: greet, steps: [{role: host, say: Hello.}]}],
      beats: [{id: only, minibeats: [greet], ending: greeted}]}"""


def test_a_drama_plays_an_earlier_dramas_script(site):
    dramas = f"""dramas:
  - {{id: first, cast: {{host: guest1}}, script: {SCRIPT}}}
  - {{id: second, cast: {{host: guest2}}, same_script_as: first}}
"""
    create(site.start(), plaza(2) + dramas)
    site.kill()
    step(site.start(), 300)
    state = call(site.stub, "GetDebrief", session="s", drama="second").debrief.state
    assert (state.ending, state.cast[0].character) == ("greeted", "guest2")


@pytest.mark.parametrize("name", ["first", "second", "unknown"])
def test_a_shared_script_must_come_earlier(stub, name):
    dramas = f"""dramas:
  - {{id: first, cast: {{host: ann}}, same_script_as: {name}}}
  - {{id: second, cast: {{host: bo}}, script: {SCRIPT}}}
"""
    (fault,) = validate(stub, ROOM + dramas).faults
    assert fault.field == "dramas[0].same_script_as" and "earlier" in fault.message
