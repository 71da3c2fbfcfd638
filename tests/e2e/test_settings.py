"""The server's limits, by flag and from the environment."""

import grpc
import pytest
from service import (
    ROOM,
    Participant,
    Stream,
    attitude,
    call,
    create,
    get,
    refusal,
    send,
    step,
)


@pytest.mark.parametrize(
    "flag, room_for_one, action",
    [
        ("--max-sessions", 1, lambda stub: create(stub, id="more")),
        ("--max-characters", 3, lambda stub: create(stub, id="more")),
        ("--max-subscribers", 1, Stream),
        ("--max-watched", 3, Stream),
        ("--max-recordings", 1, lambda stub: create(stub, id="more", record={})),
    ],
)
def test_limits_can_be_set(start_server, connect, flag, room_for_one, action):
    stub = connect(start_server(flag, str(room_for_one)))
    create(stub, record={})
    first = Stream(stub)
    code, message = refusal(lambda: action(stub))
    assert code == grpc.StatusCode.RESOURCE_EXHAUSTED
    assert f"at most {room_for_one} " in message
    first.messages.cancel()


HOLED = (
    'floor: {walkable: "POLYGON ((0 0, 20 0, 20 9, 0 9, 0 0), (1 1, 2 1, 2 2, 1 1))"}'
)
ALIASED = ROOM + "description: &a " + "x" * 4000 + "\nplaces: [" + "*a, " * 300 + "]"


@pytest.mark.parametrize(
    "flag, limit, text, word",
    [
        ("--max-scenario-kib", 1, ROOM + "#" * 1024, "at most 1024"),
        (
            "--max-nesting",
            5,
            ROOM + "crowds: [{id: g, count: 1, goal: {via: [[1, 1]]}}]",
            "at most 5 levels",
        ),
        ("--max-alias-mib", 1, ALIASED, "more than 1 MiB"),
        ("--max-vertices", 5, HOLED, "at most 5"),
        ("--max-extent", 20, ROOM.replace("20", "21"), "at most 20 m"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_scenarios_can_be_capped(start_server, connect, stub, flag, limit, text, word):
    def faults(stub):
        try:
            return str(call(stub, "ValidateScenario", source={"text": text}).faults)
        except grpc.RpcError as error:
            return error.details()

    strict = connect(start_server(flag, str(limit)))
    assert word in faults(strict) and word not in faults(stub)
    assert word in refusal(lambda: create(strict, text))[1]
    assert create(strict).id == "s"


def test_a_stored_session_outlives_a_lowered_cap(site):
    create(site.start())
    site.stop()
    assert step(site.start("--max-extent", "5")).tick == 1


def test_steps_commands_and_playbacks_can_be_limited(start_server, connect):
    limits = (
        "--max-step-ticks",
        "50",
        "--max-command-rate",
        "1",
        "--max-playbacks",
        "1",
    )
    stub = connect(start_server(*limits))
    create(stub, record={})
    assert "0 to 50" in refusal(lambda: step(stub, 51))[1]
    assert step(stub, 50).tick == 50

    send(stub, *[attitude(0.5)] * 1000)
    code, message = refusal(lambda: send(stub, attitude(1)))
    assert (
        code == grpc.StatusCode.RESOURCE_EXHAUSTED and "at most 1 a second" in message
    )
    player = Participant(stub, "user", character="ann")
    assert player.send(attitude(1)).code == code.value[0]
    assert [each.value for each in get(stub).attitudes] == [0.5]
    create(stub, id="other")
    call(stub, "SendCommands", session="other", commands=[attitude(1)])

    call(stub, "StopRecording", session="s")
    fields = {"session": "s.1", "playback": {"speed": 0.01}}
    first = call(stub, "Subscribe", **fields)
    next(first)
    assert "at most 1 " in refusal(lambda: next(call(stub, "Subscribe", **fields)))[1]


def test_the_environment_gives_what_flags_do_not(start_server, connect, monkeypatch):
    monkeypatch.setenv("MILIEU_SERVER_MAX_SESSIONS", "1")
    strict = connect(start_server())
    roomy = connect(start_server("--max-sessions", "2"))
    for stub in (strict, roomy):
        create(stub)
    assert create(roomy, id="more").id == "more"
    assert "at most 1 " in refusal(lambda: create(strict, id="more"))[1]
