"""What the milieu command shows of hostile text and of damage, and its tokens."""

import json
import os
import re

import grpc
import pytest
from milieu import Client
from service import PARTY, ROOM, attitude, create, refusal, request, send, step
from test_tls import make_identity

HOSTILE = "x\x9b31m\x1b[2J\x7f\r\x85y"
CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")
SECRET = "secret-of-the-administrator"


def test_no_control_character_reaches_the_terminal(milieu, server):
    steps = [{"role": "a", "say": "Hi"}]
    script = {
        "roles": ["a"],
        "minibeats": [{"id": "m", "description": HOSTILE, "steps": steps}],
        "beats": [
            {"id": "b", "minibeats": ["m"], "ending": "e", "description": HOSTILE}
        ],
    }
    file = milieu.scenario(
        name=HOSTILE,
        characters=[{"id": "a", "position": [1, 1]}],
        dramas=[{"id": "d", "script": script}],
    )

    def shown(*words, status=0):
        result = milieu(*words, status=status)
        assert not CONTROL.search(result.stdout + result.stderr), words
        return result.stdout + result.stderr

    assert "x\\u009b31m" in shown("tell", file)
    shown("graph", file)
    shown("run", file, "--duration", 5, "--events", "-")
    assert "31m" in shown("check", HOSTILE + ".yaml", status=2)
    assert "31m" in shown("check", file, "--" + HOSTILE, status=2)
    milieu.server = server.grpc
    milieu("create", file, "--id", "s", "--paused")
    milieu("step", "s", 100)
    assert "\\u009b" in shown("debrief", "s")
    shown("list")
    shown("watch", "s", "--after-event", 0, "--frames", 1)
    assert json.loads(shown("get", "s", "--json"))["scenario"] == HOSTILE


def test_a_failed_session_is_listed_with_its_problem(milieu, site):
    create(site.start(), id="ruined")
    site.stop()
    site.sql("UPDATE checkpoints SET bytes = x'00'")
    site.start()
    milieu.server = site.server.grpc
    # This waits until the server has tried to restore the session.
    refused = milieu("get", "ruined", status=1).stderr
    (session,) = milieu.json("list")["sessions"]
    assert session["state"] == "STATE_FAILED" and session["problem"] in refused
    _, row, note = milieu("list").stdout.splitlines()
    assert row.split()[:2] == ["ruined", "failed"]
    assert note == f"ruined: {session['problem']}"
    milieu("delete", "ruined")
    assert milieu.json("list")["sessions"] == []


def test_a_damaged_recording_is_listed_with_its_problem(milieu, site):
    create(site.start(), PARTY, record={})
    step(site.stub, 20)
    milieu.server = site.server.grpc
    milieu("delete", "s")
    site.stop()
    site.sql("UPDATE recordings SET summary = x'00'")
    site.start()
    milieu.server = site.server.grpc
    (recording,) = milieu.json("recordings")["recordings"]
    _, row, note = milieu("recordings").stdout.splitlines()
    assert row.split()[:2] == [recording["id"], "damaged"] and "nan" not in row
    assert note == f"{recording['id']}: {recording['problem']}"


def test_watch_starts_with_behaviours_whose_events_are_gone(milieu, server, stub):
    create(stub)
    send(stub, attitude(1))
    step(stub, 20)
    flood_with_events(stub)
    milieu.server = server.grpc
    result = milieu("watch", "s", "--bml", "bml1", "--frames", 1)
    assert 'target="bo"' in result.stdout and result.stderr == ""


def flood_with_events(stub):
    """Pushes all earlier events out of what a session keeps for resuming."""
    for _ in range(10):
        send(stub, *[attitude(0.01, "bo", "ann"), attitude(0, "bo", "ann")] * 5000)


@pytest.fixture
def tokens(tmp_path):
    path = tmp_path / "tokens"
    path.write_text(f"administrator {SECRET}\n")
    return path


def test_scenarios_sends_the_token_and_trusts_the_authority(
    milieu, start_server, tokens, tmp_path
):
    certificate, key = make_identity(tmp_path, "server")
    tls = "--tls-certificate", certificate, "--tls-key", key
    milieu.server = "tls://" + start_server("--tokens", tokens, *tls).grpc
    env = {**os.environ, "MILIEU_TOKEN": SECRET, "MILIEU_CA_FILE": str(certificate)}
    assert "quarrel" in milieu("scenarios", env=env).stdout
    assert "floor:" in milieu("scenarios", "quarrel", env=env).stdout


def test_an_invitation_is_limited_to_a_character(milieu, start_server, connect, tokens):
    server = start_server("--tokens", tokens)
    stub = connect(server)
    milieu.server = server.grpc
    env = {**os.environ, "MILIEU_TOKEN": SECRET}

    def take(token, character):
        join = {"session": "s", "name": "di", "take": {"character": character}}
        replies = stub.Participate(
            iter([request("Participate", join=join)]),
            metadata=[("authorization", f"Bearer {token.strip()}")],
        )
        return next(replies).joined.character

    with Client(server.grpc, token=SECRET) as client:
        session = client.create(ROOM, id="s", paused=True)
        for token in (
            milieu("invite", "s", "participant", "--character", "bo", env=env).stdout,
            session.invite("participant", character="bo"),
        ):
            code, _ = refusal(lambda: take(token, "ann"))
            assert code == grpc.StatusCode.PERMISSION_DENIED
            assert take(token, "bo") == "bo"
