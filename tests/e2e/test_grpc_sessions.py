"""Sessions, their clocks and their commands, over gRPC."""

import json
import subprocess

import grpc
import pytest
from environment import FULL, PATIENCE, ROOT
from service import (
    METHODS,
    ROOM,
    attitude,
    call,
    create,
    get,
    plaza,
    send,
    step,
    wait_until,
)

pytestmark = pytest.mark.conformance

CREATE = {"source": {"text": ROOM}}
NAN_BOX = {"min": {"x": "NaN"}}
BACKWARD_BOX = {"min": {"y": 2}, "max": {"y": 1}}

INVALID = [
    ("CreateSession", {}, "source"),
    ("CreateSession", {**CREATE, "id": "no spaces"}, "id"),
    ("CreateSession", {**CREATE, "id": "x" * 65}, "id"),
    ("CreateSession", {**CREATE, "clock": {"speed": "NaN"}}, "clock.speed"),
    ("CreateSession", {"source": {"text": "floor: {file: a.wkt}"}}, "floor.file"),
    ("GetSession", {}, "session"),
    ("GetSession", {"session": "s", "page_token": "-1"}, "page_token"),
    ("ListSessions", {"page_size": 1001}, "page_size"),
    ("SetClock", {"session": "s", "paused": False, "speed": 0}, "speed"),
    ("SetClock", {"session": "s", "speed": "Infinity"}, "speed"),
    ("Step", {"session": "s", "ticks": 100_001}, "ticks"),
    ("SendCommands", {"session": "s"}, "commands"),
    ("SendCommands", {"session": "s", "commands": [{}]}, "commands[0]"),
    ("SendCommands", {"session": "s", "actor": "x" * 129}, "actor"),
    ("SendCommands", {"session": "s", "batch_id": "x" * 129}, "batch_id"),
    (
        "SendCommands",
        {"session": "s", "commands": [attitude(0.5), attitude("NaN")]},
        "commands[1].set_attitude.value",
    ),
    ("Subscribe", {"session": "s", "view": {"rate": -1}}, "view.rate"),
    ("Subscribe", {"session": "s", "view": {"detail": 99}}, "view.detail"),
    ("Subscribe", {"session": "s", "view": {"bml": 99}}, "view.bml"),
    ("Subscribe", {"session": "s", "view": {"area": NAN_BOX}}, "view.area.min.x"),
    ("Subscribe", {"session": "s", "view": {"area": BACKWARD_BOX}}, "area.max.y"),
]


def refusal(stub, method, **fields):
    """The code's name and the message."""
    with pytest.raises(grpc.RpcError) as caught:
        next(call(stub, method, **fields))
    return caught.value.code().name, caught.value.details()


def test_bad_requests_name_their_field_and_change_nothing(stub):
    create(stub)
    before = get(stub)
    for method, fields, field in INVALID:
        code, message = refusal(stub, method, **fields)
        assert code == "INVALID_ARGUMENT" and f"{field}: " in message, (method, fields)
    assert get(stub) == before
    assert len(call(stub, "ListSessions").sessions) == 1


def test_other_refusals_have_the_fitting_code(stub):
    create(stub, clock={})
    stranger = [attitude(1, about="nobody")]
    for expected, method, fields in [
        ("ALREADY_EXISTS", "CreateSession", {**CREATE, "id": "s"}),
        ("NOT_FOUND", "CreateSession", {"source": {"builtin": "nothing"}}),
        ("NOT_FOUND", "GetScenario", {"name": "nothing"}),
        ("NOT_FOUND", "Subscribe", {"session": "other"}),
        ("NOT_FOUND", "DeleteSession", {"session": "other"}),
        ("NOT_FOUND", "SendCommands", {"session": "s", "commands": stranger}),
        ("FAILED_PRECONDITION", "Step", {"session": "s"}),
        ("OUT_OF_RANGE", "Subscribe", {"session": "s", "after_event": 10**6}),
    ]:
        assert refusal(stub, method, **fields)[0] == expected, (method, fields)


def test_a_flood_of_faults_still_fits_in_a_status(stub):
    text = ROOM + "".join(
        f"  - {{id: c{i}, position: [1, 1], speed: -1}}\n" for i in range(150)
    )
    code, message = refusal(stub, "CreateSession", source={"text": text})
    *listed, last = message.splitlines()
    assert code == "INVALID_ARGUMENT"
    assert last == f"and {150 - len(listed)} more faults"
    checked = call(stub, "ValidateScenario", source={"text": text})
    assert (checked.valid, len(checked.faults)) == (False, 150)


def test_every_built_in_scenario_can_be_read_checked_and_started(stub):
    names = [scenario.name for scenario in call(stub, "ListScenarios").scenarios]
    assert names
    for name in names:
        text = call(stub, "GetScenario", name=name).text
        checked = call(stub, "ValidateScenario", source={"text": text})
        assert checked.valid and checked.scene.floor
        session = call(stub, "CreateSession", source={"builtin": name}).session
        assert (session.state, session.tick) == (session.STATE_RUNNING, 0)
        call(stub, "DeleteSession", session=session.id)
    assert not call(stub, "ListSessions").sessions


def test_sessions_and_attitudes_come_in_pages(stub):
    create(stub, plaza(110))
    create(stub, id="b")
    create(stub, id="a")
    first = call(stub, "ListSessions", page_size=2)
    second = call(stub, "ListSessions", page_token=first.next_page_token)
    assert [s.id for s in [*first.sessions, *second.sessions]] == ["a", "b", "s"]
    assert not second.next_page_token

    guests = [f"guest{i}" for i in range(1, 111)]
    pairs = [(a, b) for a in guests for b in guests if a != b]
    for half in (pairs[::2], pairs[1::2]):
        send(stub, *(attitude(0.5, *pair) for pair in half))
    first = get(stub)
    second = call(stub, "GetSession", session="s", page_token=first.next_page_token)
    listed = [(getattr(a, "from"), a.to) for a in [*first.attitudes, *second.attitudes]]
    assert sorted(listed) == sorted(pairs)
    assert not second.next_page_token


def test_a_batch_that_is_sent_twice_applies_once(stub):
    create(stub)
    shift = {"shift_attitude": {"from": "ann", "to": "bo", "by": 0.25}}
    first = send(stub, shift, batch_id="one")
    step(stub, 3)
    again = send(stub, shift, batch_id="one")
    assert (first.tick, first.duplicate) == (1, False)
    assert (again.tick, again.duplicate) == (1, True)
    assert send(stub, shift).tick == 4
    assert get(stub).attitudes[0].value == 0.5


def test_resets_repeat_the_run(stub):
    create(stub, ROOM + "crowds: [{id: g, count: 20, goal: [2, 2]}]", seed=7)

    def run():
        send(stub, attitude(-0.9))
        step(stub, 40)
        return get(stub).state_hash

    expected = run()
    for epoch in range(2, 1000 if FULL else 20):
        session = call(stub, "ResetSession", session="s").session
        assert (session.epoch, session.tick, session.seed) == (epoch, 0, 7)
        assert run() == expected
    assert call(stub, "ResetSession", session="s", seed=8).session.seed == 8
    assert run() != expected


def test_a_running_clock_reaches_the_state_that_steps_do(stub):
    create(stub, ROOM + "duration: 30\ncrowds: [{id: g, count: 20, goal: [2, 2]}]")
    stepped = step(stub, 1000)
    assert (stepped.tick, stepped.session.state) == (
        600,
        stepped.session.STATE_FINISHED,
    )
    expected = get(stub).state_hash
    code, _ = refusal(stub, "SendCommands", session="s", commands=[attitude(1)])
    assert code == "FAILED_PRECONDITION"

    call(stub, "ResetSession", session="s")
    call(stub, "SetClock", session="s", paused=False, speed=1000)
    wait_until(lambda: get(stub).session.state == stepped.session.STATE_FINISHED)
    assert get(stub).state_hash == expected


def test_a_step_past_its_deadline_stops(stub):
    create(stub, plaza(20_000))
    code, _ = refusal(stub, "Step", timeout=0.2, session="s", ticks=100_000)
    assert code == "DEADLINE_EXCEEDED"
    assert step(stub).tick < 100_000


def test_buf_curl_works_by_reflection(server):
    def buf_curl(path, *flags):
        command = [ROOT / "node_modules" / ".bin" / "buf", "curl", *flags]
        command += ["--protocol", "grpc", "--http2-prior-knowledge"]
        command += [f"http://{server.grpc}{path}"]
        return subprocess.check_output(command, text=True, timeout=PATIENCE)

    service = "milieu.v1.MilieuService"
    listed = set(buf_curl("", "--list-methods").split())
    assert {f"{service}/{name}" for name in METHODS} <= listed
    for name in ("", service):
        data = json.dumps({"service": name})
        assert "SERVING" in buf_curl("/grpc.health.v1.Health/Check", "--data", data)
    created = buf_curl(f"/{service}/CreateSession", "--data", json.dumps(CREATE))
    assert json.loads(created)["session"]["characters"] == 2
