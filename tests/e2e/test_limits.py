"""Limits count what costs, and refuse before the work is done."""

import json
from contextlib import closing

import grpc
import pytest
import websockets
from bearers import DIRECTOR, Guarded
from burdens import SLOW_TO_LOAD, cpu_seconds, listed, peak_mib
from burdens import require_counted_memory
from environment import PATIENCE
from grpc import StatusCode
from service import ROOM, call, create, get, plaza, refusal, send, step, wait_until
from test_gateway import JSON, SERVICE, open_http, over_socket, post

CUES = [
    {"time": i / 10, "command": {"add_character": {"id": f"c{i}", "position": [i, 2]}}}
    for i in range(1, 11)
]
# Each adds ten characters to the two of ROOM.
ARRIVALS = {
    "sources": ROOM + "sources: [{id: guest, rate: 10, count: 10}]",
    "cues": ROOM + f"timeline: {json.dumps(CUES)}",
}


@pytest.mark.parametrize("origin", ARRIVALS)
def test_arrivals_wait_for_room_under_max_characters(start_server, connect, origin):
    stub = connect(start_server("--max-characters", "20"))
    create(stub, plaza(13), id="other")
    create(stub, ARRIVALS[origin])
    assert refusal(lambda: step(stub, 40))[0] == StatusCode.RESOURCE_EXHAUSTED
    stalled = get(stub).session
    assert stalled.characters == 7 and "characters" in stalled.problem

    call(stub, "DeleteSession", session="other")
    resumed = step(stub, 40 - stalled.tick).session
    assert (resumed.characters, resumed.problem) == (12, "")

    # The wait does not change what happens.
    outcome = get(stub).state_hash
    call(stub, "ResetSession", session="s")
    step(stub, 40)
    assert get(stub).state_hash == outcome


def test_a_stalled_clock_goes_on_by_itself(start_server, connect):
    stub = connect(start_server("--max-characters", "20"))
    create(stub, plaza(13), id="other")
    create(stub, ARRIVALS["sources"], clock={"speed": 20})
    wait_until(lambda: listed(stub)["s"].problem or listed(stub)["s"].characters > 7)
    assert get(stub).session.characters == 7
    call(stub, "DeleteSession", session="other")
    wait_until(lambda: get(stub).session.characters == 12)
    assert not get(stub).session.problem


def test_too_many_characters_are_refused_before_their_routes(start_server, connect):
    server = start_server("--max-characters", "20")
    code, _ = refusal(lambda: create(connect(server), SLOW_TO_LOAD))
    assert code == StatusCode.RESOURCE_EXHAUSTED
    assert cpu_seconds(server) < PATIENCE / 10


def test_all_worlds_share_max_memory(start_server, connect):
    require_counted_memory()
    stub = connect(start_server("--max-memory-mib", "32"))
    with pytest.raises(grpc.RpcError) as caught:
        for number in range(40):
            create(stub, plaza(10_000), id=f"s{number}")
    assert caught.value.code() == StatusCode.RESOURCE_EXHAUSTED
    assert "memory" in caught.value.details()
    assert len(listed(stub)) == number > 1
    for name in listed(stub):
        call(stub, "DeleteSession", session=name)
    create(stub, plaza(10_000))


def avatar(number):
    position = {"x": 1 + number % 18, "y": 1 + number // 18}
    return {"take_character": {"avatar": {"id": f"v{number}", "position": position}}}


@pytest.mark.parametrize("flags, limit", [((), 32), (("--max-avatars", "2"), 2)])
def test_an_invitation_has_few_avatars(start_server, connect, tmp_path, flags, limit):
    site = Guarded(start_server, connect, tmp_path, *flags)
    create(site.director)
    guest = site.invite()
    too_many = refusal(lambda: send(guest, *map(avatar, range(limit + 1)), actor="a"))
    assert too_many[0] == StatusCode.RESOURCE_EXHAUSTED and "avatars" in too_many[1]
    send(guest, *map(avatar, range(limit)), actor="a")
    for name in ("a", "another name"):
        code, _ = refusal(lambda: send(guest, avatar(limit), actor=name))
        assert code == StatusCode.RESOURCE_EXHAUSTED
    assert get(guest).session.characters == 2 + limit

    send(guest, avatar(0), actor="a")  # Taking one again adds none.
    send(site.invite(name="b"), avatar(limit + 1))
    send(guest, {"release_character": {"character": "v0"}}, actor="a")
    step(site.director)
    send(guest, avatar(limit), actor="a")


@pytest.mark.parametrize(
    "length", [("Content-Length", 16_385), ("Transfer-Encoding", "chunked")]
)
def test_a_large_body_is_not_awaited_without_a_token(
    start_server, connect, tmp_path, length
):
    server = Guarded(start_server, connect, tmp_path).server
    with closing(open_http(server)) as connection:
        connection.putrequest("POST", SERVICE + "CreateSession")
        for header in (*JSON.items(), length, ("Authorization", "Bearer unknown")):
            connection.putheader(*header)
        connection.endheaders()
        assert connection.getresponse().status == 401
    body = json.dumps({"source": {"text": ROOM + "#" * 100_000}})
    headers = {**JSON, "Authorization": f"Bearer {DIRECTOR}"}
    assert post(server, "CreateSession", body, headers)[0] == 200


def test_a_large_websocket_message_needs_a_token(start_server, connect, tmp_path):
    async def talk(peer):
        with pytest.raises(websockets.ConnectionClosed) as caught:
            await peer.send('{"session": "s"}' + " " * 20_000)
            while True:
                await peer.recv()
        return caught.value.code

    too_big = 1009
    assert over_socket(Guarded(start_server, connect, tmp_path).server, talk) == too_big


def test_sessions_and_dramas_share_a_script(server, stub):
    require_counted_memory()
    roles = "boy", "girl", "rival"
    dramas = [
        {
            "id": f"d{i}",
            "builtin": "quarrel",
            "cast": {role: f"guest{3 * i + k + 1}" for k, role in enumerate(roles)},
        }
        for i in range(100)
    ]
    quarrel = {"source": {"builtin": "quarrel"}, "clock": {"paused": True}}
    call(stub, "CreateSession", **quarrel)
    before = peak_mib(server)
    create(stub, plaza(300) + f"dramas: {json.dumps(dramas)}")
    for _ in range(100):
        call(stub, "CreateSession", **quarrel)
    # A copy of the script takes over 0.5 MiB.
    assert peak_mib(server) - before < 30
