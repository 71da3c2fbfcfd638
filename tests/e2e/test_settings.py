"""The server's limits, by flag and from the environment."""

import grpc
import pytest
from service import Stream, create, refusal


@pytest.mark.parametrize(
    "flag, room_for_one, action",
    [
        ("--max-sessions", 1, lambda stub: create(stub, id="more")),
        ("--max-characters", 3, lambda stub: create(stub, id="more")),
        ("--max-subscribers", 1, Stream),
        ("--max-watched", 3, Stream),
    ],
)
def test_limits_can_be_set(start_server, connect, flag, room_for_one, action):
    stub = connect(start_server(flag, str(room_for_one)))
    create(stub)
    first = Stream(stub)
    code, message = refusal(lambda: action(stub))
    assert code == grpc.StatusCode.RESOURCE_EXHAUSTED
    assert f"at most {room_for_one} " in message
    first.messages.cancel()


def test_the_environment_gives_what_flags_do_not(start_server, connect, monkeypatch):
    monkeypatch.setenv("MILIEU_SERVER_MAX_SESSIONS", "1")
    strict = connect(start_server())
    roomy = connect(start_server("--max-sessions", "2"))
    for stub in (strict, roomy):
        create(stub)
    assert create(roomy, id="more").id == "more"
    assert "at most 1 " in refusal(lambda: create(strict, id="more"))[1]
