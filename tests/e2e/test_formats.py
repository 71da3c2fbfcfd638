"""Streams in an engine's axes, and as deltas."""

import json
import math

import grpc
import numpy as np
import pytest
from milieu import Client
from milieu.v1 import subscription_pb2
from service import PARTY, Stream, call, create, plaza, refusal, send, step

POSED = """
floor: {walkable: "POLYGON ((1 2, 21 2, 21 12, 1 12, 1 2))"}
characters:
  - {id: ann, position: [3, 4], heading: 0, radius: 0.2}
  - {id: bo, position: [10, 9], heading: 90}
  - {id: cy, position: [15, 5], heading: -135}
  - {id: di, position: [3, 10], goal: [19, 3], speed: 1.5}
attitudes: [{from: bo, to: cy, value: -0.9}, {from: cy, to: bo, value: 1}]
"""

# Where ann stands, the yaws of ann, bo and cy, and the units in a metre.
POSES = {
    "UNITY": ((3, 4), (90, 0, -135), 1),
    "UNREAL": ((300, -400), (0, -90, 135), 100),
    "GODOT": ((3, -4), (90, 180, -45), 1),
    "THREE_JS": ((3, -4), (90, 180, -45), 1),
}


def point(vector):
    return vector.x, vector.y


def forward(engine, yaw):
    """Where a model at this yaw faces, along the engine's two floor axes."""
    cosine, sine = math.cos(math.radians(yaw)), math.sin(math.radians(yaw))
    return (cosine, sine) if engine == "UNREAL" else (sine, cosine)


@pytest.mark.parametrize("engine", POSES)
def test_known_poses_in_each_engines_axes(stub, engine):
    position, yaws, unit = POSES[engine]
    create(stub, POSED)
    stream = Stream(stub, format={"axes": f"AXES_{engine}"})
    ann, bo, cy, _ = stream.first.characters
    assert point(ann.position) == position
    assert (ann.heading, bo.heading, cy.heading) == pytest.approx(yaws)
    assert ann.radius == pytest.approx(0.2 * unit)
    bounds = stream.opening.scene.bounds
    assert bounds.max.x - bounds.min.x == 20 * unit
    assert bounds.max.y - bounds.min.y == 10 * unit
    assert bounds.min.y < ann.position.y < bounds.max.y

    own = Stream(stub)
    step(stub, 100)
    frames, own_frames = stream.frames_until(100), own.frames_until(100)
    di = frames[-1].characters[3]
    speed = math.hypot(*point(di.velocity))
    assert speed == pytest.approx(1.5 * unit, rel=0.05)
    course = di.velocity.x / speed, di.velocity.y / speed
    assert forward(engine, di.heading) == pytest.approx(course, abs=0.05)

    # A turn and a look aside are the same turn and look in any axes.
    def converted(heading):
        (x, y), radians = position, math.radians(heading)
        return math.cos(radians) * x / 3 / unit, math.sin(radians) * y / 4 / unit

    bo, own_bo = frames[-1].characters[1], own_frames[-1].characters[1]
    assert own_bo.gaze.offset != 0
    assert forward(engine, bo.heading + bo.gaze.offset) == pytest.approx(
        converted(own_bo.heading + own_bo.gaze.offset), abs=1e-4
    )
    moves, own_moves = (
        [e.behavior.locomotion for f in some for e in f.events]
        for some in (frames, own_frames)
    )
    assert any(move.HasField("facing") for move in moves)
    for move, own_move in zip(moves, own_moves, strict=True):
        assert move.speed == pytest.approx(own_move.speed * unit)
        assert move.target.x == pytest.approx(own_move.target.x * unit)
        if move.HasField("facing"):
            assert forward(engine, move.facing.value) == pytest.approx(
                converted(own_move.facing.value), abs=1e-4
            )


def test_an_area_is_in_the_streams_axes(stub):
    create(stub, POSED)
    area = {"min": {"x": 200, "y": -500}, "max": {"x": 400, "y": -300}}
    stream = Stream(stub, view={"area": area}, format={"axes": "AXES_UNREAL"})
    assert [each.id for each in stream.first.characters] == ["ann"]
    code, message = refusal(lambda: Stream(stub, format={"axes": 99}))
    assert code == grpc.StatusCode.INVALID_ARGUMENT and "format.axes" in message


LENGTHS = """ActionKind.reach ActionKind.push ActionKind.recoil Locomotion.speed
CharacterState.radius ConversationState.radius Danger.reach Vec2.x Vec2.y""".split()
ANGLES = "CharacterState.heading Gaze.offset Locomotion.facing".split()
NEITHER = """Clock.speed Session.time Session.tick_rate Session.duration Frame.time
ActionKind.duration ActionKind.tone Attitude.value Level.level Blend.weight Event.time
Feelings.energy ActionUnit.amount Behavior.delay Behavior.duration Noise.level
Earthquake.magnitude Earthquake.shaking MinibeatStarted.tension DramaState.tension
DramaState.elapsed Behavior.elapsed""".split()


def test_every_number_of_a_stream_is_known_to_the_axes():
    """Lists each number. server/streaming/axes_converter.h says how to name one."""
    seen, numbers = set(), set()
    pending = [subscription_pb2.SubscribeResponse.DESCRIPTOR]
    while pending:
        message = pending.pop()
        seen.add(message)
        for field in message.fields:
            inner = field.message_type
            real = field.type in (field.TYPE_DOUBLE, field.TYPE_FLOAT)
            if real or (inner and inner.name == "DoubleValue"):
                numbers.add(f"{message.name}.{field.name}")
            elif inner and inner not in seen:
                pending.append(inner)
    assert numbers == {*LENGTHS, *ANGLES, *NEITHER}


def leaves(message):
    for field, value in message.ListFields():
        repeated = field.label == field.LABEL_REPEATED
        for item in value if repeated else [value]:
            if field.message_type:
                yield from leaves(item)
            else:
                yield f"{message.DESCRIPTOR.name}.{field.name}", item


def test_every_length_is_in_centimetres_for_unreal(stub):
    lawn = 'places: [{id: lawn, area: "POLYGON ((9 0, 12 0, 12 3, 9 0))", safe: true}]'
    create(stub, PARTY + lawn)
    danger = {"id": "fire", "danger": {"position": {"x": 1, "y": 1}, "reach": 2}}
    goal = {"character": "guest1", "goal": {"point": {"x": 11, "y": 9}}}
    send(stub, {"start_hazard": danger}, {"set_goal": goal})
    step(stub, 10)

    def lengths(**format):
        stream = Stream(stub, format=format, after_event=0)
        found = [*leaves(stream.opening), *leaves(stream.first)]
        return sorted((name, abs(value)) for name, value in found if name in LENGTHS)

    metres, centimetres = lengths(), lengths(axes="AXES_UNREAL")
    assert {name for name, _ in metres} == set(LENGTHS)
    assert [100 * value for _, value in metres] == pytest.approx(
        [value for _, value in centimetres]
    )


def assert_same(decoded, full, unit=1):
    """Within the rounding of deltas."""
    assert (decoded.tick, decoded.events) == (full.tick, full.events)
    assert sorted(decoded.ids) == sorted(full.ids)
    rows = [full.ids.index(id) for id in decoded.ids]
    error = 0.005001 * unit
    assert np.allclose(decoded.positions, full.positions[rows], 0, error)
    assert np.allclose(decoded.velocities, full.velocities[rows], 0, error)
    turns = (decoded.headings - full.headings[rows] + 180) % 360 - 180
    assert np.all(abs(turns) <= 0.5001) and np.all(abs(decoded.headings) <= 180)
    for id, state in decoded.characters.items():
        whole = full.characters[id]
        for field in ("activity", "gaze", "conversation", "emotion", "feelings"):
            assert getattr(state, field) == getattr(whole, field)
    talks = [
        {each.id: (list(each.members), each.speaker) for each in frame.conversations}
        for frame in (decoded, full)
    ]
    assert talks[0] == talks[1]


@pytest.mark.parametrize(
    "scenario, options",
    [
        ("party", {}),
        ("party", {"rate": 0.5, "axes": "unreal"}),
        ("party", {"area": ((2, 2), (8, 8)), "detail": "pose"}),
        ("two-rooms", {"rate": 5}),
        ("earthquake", {"rate": 2, "feelings": True, "axes": "godot"}),
    ],
)
def test_deltas_decode_to_the_full_frames(server, scenario, options):
    with Client(server.grpc) as client:
        session = client.create(scenario, id="s", paused=True, record=True)
        client.call("Step", session="s", ticks=800)
        session.delete()
        recording = client.session("s.1")
        full = list(recording.frames(speed=0, **options))
        decoded = list(recording.frames(speed=0, deltas=True, **options))
    assert len(full) > 20
    for pair in zip(decoded, full, strict=True):
        assert_same(*pair, unit=100 if options.get("axes") == "unreal" else 1)


def test_deltas_survive_resets_newcomers_and_readers_who_join_late(server):
    with Client(server.grpc) as client:
        session = client.create(PARTY, paused=True)
        streams = [session.frames(), session.frames(deltas=True)]

        def compare(count):
            for _ in range(count):
                full, *decoded = map(next, streams)
                for each in decoded:
                    assert_same(each, full)
            return full

        def advance():
            client.call("Step", session=session.id, ticks=30)
            return compare(30)

        compare(1)
        advance()
        streams.append(session.frames(deltas=True))
        next(streams[-1])
        session.send({"remove_character": {"character": "guest2"}})
        compare(1)
        newcomer = {"id": "eve", "position": {"x": 1, "y": 1}}
        session.send({"add_character": newcomer})
        compare(1)
        assert {"eve", "guest2"} & set(advance().ids) == {"eve"}
        session.reset()
        while compare(1).tick > 0:
            pass
        assert {"eve", "guest2"} & set(advance().ids) == {"guest2"}


WALKERS = """
floor: {walkable: "POLYGON ((0 0, 90 0, 90 40, 0 40, 0 0))"}
places: [{id: start, area: "POLYGON ((0 0, 30 0, 30 40, 0 40, 0 0))"}]
crowds:
  - {id: walker, count: 500, area: start, goal: [89, 20]}
"""


def delta_sizes(stub, text):
    """The bytes of each frame, less its events, and how many moved in it."""
    create(stub, text)
    step(stub, 60)
    stream = Stream(stub, format={"deltas": True})
    step(stub, 20)
    messages = [next(stream.messages) for _ in range(20)]
    for message in messages:
        message.frame.ClearField("events")
    call(stub, "DeleteSession", session="s")
    return [(each.ByteSize(), len(each.delta.x)) for each in messages]


def test_a_walker_takes_six_bytes_at_most_and_one_at_rest_none(stub):
    for size, movers in delta_sizes(stub, WALKERS):
        assert movers > 490 and size <= 6 * movers
    assert delta_sizes(stub, plaza(500)) == delta_sizes(stub, plaza(1))


def test_a_delta_too_large_for_one_message_comes_in_parts(server):
    crowd = plaza(100_000).replace("count:", "goal: [399, 399], count:")
    crowd = crowd.replace("id: guest", "id: " + "g" * 40)
    with Client(server.grpc) as client:
        session = client.create(crowd, paused=True)
        streams = session.frames(deltas=True), session.frames()
        for _ in range(2):
            decoded, full = map(next, streams)
            assert len(decoded.ids) == 100_000
            assert np.allclose(decoded.positions, full.positions, 0, 0.005001)
            client.call("Step", session=session.id)


def test_watch_takes_axes(milieu, server, stub):
    create(stub, POSED)
    milieu.server = server.grpc
    result = milieu("watch", "s", "--json", "--frames", 1, "--axes", "Unreal")
    ann = json.loads(result.stdout)["characters"][0]
    assert ann["position"] == {"x": 300, "y": -400}
