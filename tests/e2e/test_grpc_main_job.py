"""The main job, driven by stubs that grpcio generates."""

import json
import math

import pytest
from environment import ROOT
from lxml import etree
from service import Stream, attitude, create, events_of, get, send, step
from shapely import vectorized, wkt

pytestmark = pytest.mark.conformance

BML = "{http://www.bml-initiative.org/bml/bml-1.0}"
PLAN = ROOT.parent / "shared" / "data" / "floor-plans" / "BUW.wkt"


def distance(frame):
    first, second = ((c.position.x, c.position.y) for c in frame.characters)
    return math.dist(first, second)


def test_two_subscribers_see_the_same_reaction_and_its_bml(server, connect, stub):
    create(stub, clock={"speed": 5})
    view = {"bml": "BML_DIALECT_BML1"}
    streams = [Stream(connect(server), view=view) for _ in range(2)]
    assert all(distance(stream.first) < 1 for stream in streams)

    start = send(stub, attitude(-0.9), actor="director").tick
    end = start + 5 * 20 - 1
    first, second = (
        [frame for frame in stream.frames_until(end) if frame.tick >= start]
        for stream in streams
    )

    assert first == second
    assert [frame.tick for frame in first] == list(range(start, end + 1))
    assert distance(first[-1]) >= 1.5

    change, *reaction = events_of(first)
    assert (change.tick, change.actor) == (start, "director")
    assert change.attitude_changed.value == pytest.approx(-0.9)
    behaviours = [e.behavior for e in reaction if e.behavior.character == "ann"]
    assert {b.WhichOneof("kind") for b in behaviours} == {"locomotion", "gaze"}
    assert any(b.gaze.character == "bo" and b.gaze.offset for b in behaviours)
    elements = set()
    for behaviour in behaviours:
        document = etree.fromstring(behaviour.bml.encode())
        assert (document.tag, document.get("characterId")) == (BML + "bml", "ann")
        elements |= {etree.QName(child).localname for child in document}
    assert "locomotion" in elements
    assert elements & {"gaze", "gazeShift"}


@pytest.mark.skipif(not PLAN.exists(), reason="needs the BUW floor plan")
def test_200_people_leave_a_real_building_and_none_is_ever_in_a_wall(stub):
    door = "POLYGON ((30.01 8.27, 32.07 8.27, 32.07 9, 30.01 9, 30.01 8.27))"
    scenario = {
        "floor": {"walkable": PLAN.read_text()},
        "places": [{"id": "street", "area": door, "exit": True}],
        "crowds": [{"id": "visitor", "count": 200, "goal": "street"}],
    }
    create(stub, json.dumps(scenario))
    stream = Stream(stub)
    assert len(stream.first.characters) == 200

    frames = [stream.first]
    while frames[-1].characters:
        assert frames[-1].time < 600, "some never left"
        frames += stream.frames_until(step(stub, 100).tick)

    assert [frame.tick for frame in frames] == list(range(len(frames)))
    gone = [e.exited.character for e in events_of(frames) if e.HasField("exited")]
    assert sorted(gone) == sorted(c.id for c in stream.first.characters)
    assert get(stub).session.exited == 200

    # Whole bodies stay on the floor, to within a centimetre.
    radius = min(c.radius for c in stream.first.characters)
    clear = wkt.loads(PLAN.read_text()).buffer(0.01 - radius)
    spots = [c.position for frame in frames for c in frame.characters]
    inside = vectorized.contains(clear, [p.x for p in spots], [p.y for p in spots])
    assert inside.all(), spots[inside.argmin()]
