"""Tokens: every RPC, with every role, on every transport."""

import json
import re
import signal
from contextlib import closing

import grpc
import pytest
from environment import PATIENCE
from google.protobuf.json_format import MessageToJson
from milieu.v1.command_pb2 import Command
from service import METHODS, ROOM, attitude, refusal, request, wait_until
from test_gateway import (
    GRPC_WEB,
    JSON,
    SERVICE,
    envelop,
    fetch,
    open_http,
    over_socket,
    post,
    read_envelope,
)

ROLES = ("viewer", "participant", "director", "administrator")
SCOPES = ("", "s", "other")
DENIED, UNKNOWN = "permission_denied", "unauthenticated"
SOURCE = {"source": {"text": ROOM}}
JOIN = {"join": {"session": "s", "name": "user", "take": {"character": "ann"}}}

# The least role, the scopes that will do, and a request that succeeds.
WHOLE, OWN = {""}, {"", "s"}
TABLE = {
    "ListScenarios": ("viewer", SCOPES, {}),
    "GetScenario": ("viewer", SCOPES, {"name": "quarrel"}),
    "ListSessions": ("viewer", WHOLE, {}),
    "GetSession": ("viewer", OWN, {"session": "s"}),
    "Subscribe": ("viewer", OWN, {"session": "s"}),
    "InspectCharacter": ("viewer", OWN, {"session": "s", "character": "ann"}),
    "GetDebrief": ("viewer", OWN, {"session": "s"}),
    "Participate": ("participant", OWN, JOIN),
    "SendCommands": ("participant", OWN, {"session": "s", "commands": [attitude(1)]}),
    "SetClock": ("director", OWN, {"session": "s", "speed": 2}),
    "Step": ("director", OWN, {"session": "s"}),
    "ResetSession": ("director", OWN, {"session": "s"}),
    "CreateSession": ("director", WHOLE, SOURCE),
    "ValidateScenario": ("director", WHOLE, SOURCE),
    "ForkSession": ("director", WHOLE, {"source": "s.1", "clock": {"paused": True}}),
    "StartRecording": ("director", OWN, {"session": "s"}),
    "StopRecording": ("director", OWN, {"session": "s"}),
    "GetRecording": ("viewer", OWN, {"recording": "s.1"}),
    "ListRecordings": ("viewer", OWN, {"session": "s"}),
    "ExportRecording": ("director", OWN, {"recording": "s.1"}),
    "ImportRecording": ("administrator", WHOLE, {}),
    "DeleteRecording": ("administrator", OWN, {"recording": "s.1"}),
    "CreateToken": ("director", OWN, {"session": "s", "role": "ACCESS_ROLE_VIEWER"}),
    "DeleteSession": ("administrator", OWN, {"session": "s"}),
}
# What must come first, for those that succeed only once.
PRELUDES = {
    "DeleteSession": None,
    "DeleteRecording": None,
    "Participate": None,
    "StopRecording": None,
    "ResetSession": None,
    "StartRecording": "StopRecording",
}
PARTICIPANTS_COMMANDS = {
    *("take_character", "release_character", "set_pose", "perform", "say"),
    *("set_attitude", "shift_attitude", "set_goal"),
}
DRAMA = """
dramas: [{id: row, builtin: quarrel, cast: {boy: ann, girl: bo, rival: cy1}}]
crowds: [{id: cy, count: 1}]
"""


def token_of(role, scope=""):
    return f"secret-of-the-{role}-{scope}"


def header(token):
    return {"authorization": f"Bearer {token}"} if token else {}


def by_grpc(server, method, message, token):
    sent = iter([message]) if method == "Participate" else message
    metadata = list(header(token).items())
    try:
        reply = getattr(server.stub, method)(sent, metadata=metadata, timeout=PATIENCE)
        if method in ("Subscribe", "Participate"):
            next(reply)
            reply.cancel()
    except grpc.RpcError as error:
        return error.code().name.lower()
    return "ok"


def by_connect(server, method, message, token):
    body = MessageToJson(message).encode()
    if method not in ("Subscribe", "Participate"):
        return post(server, method, body, {**JSON, **header(token)})[1].get(
            "code", "ok"
        )
    headers = {"Content-Type": "application/connect+json", **header(token)}
    with closing(open_http(server)) as connection:
        body = len(body).to_bytes(5, "big") + body
        connection.request("POST", SERVICE + method, body, headers)
        _, reply = read_envelope(connection.getresponse())
    return json.loads(reply).get("error", {}).get("code", "ok")


def by_grpc_web(server, method, message, token):
    with closing(open_http(server)) as connection:
        headers = {**GRPC_WEB, **header(token)}
        connection.request("POST", SERVICE + method, envelop(message), headers)
        flags, reply = read_envelope(connection.getresponse())
    number = int(re.search(rb"grpc-status: *(\d+)", reply)[1]) if flags else 0
    return next(c.name.lower() for c in grpc.StatusCode if c.value[0] == number)


def by_socket(server, method, message, token):
    async def talk(peer):
        await peer.send(MessageToJson(message))
        return json.loads(await peer.recv()).get("error", {}).get("code", "ok")

    return over_socket(server, talk, method + (f"?token={token}" if token else ""))


@pytest.fixture
def tokens(tmp_path):
    path = tmp_path / "tokens.txt"
    lines = [f"{r}\t{token_of(r, s)}  {s} # note" for r in ROLES for s in SCOPES]
    path.write_bytes("\r\n".join(["# As Notepad saves it", *lines]).encode("utf-8-sig"))
    return path


@pytest.fixture
def guarded(start_server, connect, tokens):
    server = start_server("--tokens", tokens)
    server.stub = connect(server)
    renew(server)
    return server


def ask(server, method, token, **fields):
    return by_grpc(server, method, request(method, **fields), token)


def renew(server):
    token = token_of("administrator")
    ask(server, "DeleteSession", token, session="s")
    for number in (1, 2):
        ask(server, "DeleteRecording", token, recording=f"s.{number}")
    fields = {"source": {"text": ROOM + DRAMA}, "clock": {"paused": True}, "record": {}}
    assert ask(server, "CreateSession", token, id="s", **fields) == "ok"


def prepare(server, method):
    renew(server)
    if PRELUDES[method]:
        assert ask(server, PRELUDES[method], token_of("director"), session="s") == "ok"


@pytest.mark.parametrize("transport", [by_grpc, by_connect, by_grpc_web, by_socket])
def test_every_rpc_with_every_role(guarded, transport):
    assert set(TABLE) == set(METHODS)
    for method, (least, scopes, fields) in TABLE.items():
        message = request(method, **fields)
        for stranger in ("", "x", token_of("administrator")[:-1]):
            assert transport(guarded, method, message, stranger) == UNKNOWN, method
        for role in ROLES:
            for scope in SCOPES:
                may = ROLES.index(role) >= ROLES.index(least) and scope in scopes
                if may and method in PRELUDES:
                    prepare(guarded, method)
                outcome = transport(guarded, method, message, token_of(role, scope))
                assert outcome == ("ok" if may else DENIED), (method, role, scope)
        if method in PRELUDES:
            renew(guarded)


@pytest.mark.parametrize("role", ["participant", "director"])
def test_a_participant_sends_only_its_own_kinds_of_command(guarded, role):
    token = token_of(role, "s")
    for kind in Command.DESCRIPTOR.fields_by_name:
        commands = [attitude(1), {kind: {}}]
        denied = role == "participant" and kind not in PARTICIPANTS_COMMANDS
        outcome = ask(guarded, "SendCommands", token, session="s", commands=commands)
        assert (outcome == DENIED) == denied, kind

        async def talk(peer):
            await peer.send(json.dumps(JOIN))
            assert "joined" in json.loads(await peer.recv())
            await peer.send(json.dumps({"batch": {"commands": commands}}))
            return json.loads(await peer.recv())

        reply = over_socket(guarded, talk, f"Participate?token={token}")
        assert reply["error"]["code"] == DENIED if denied else "reply" in reply, kind
        renew(guarded)


def invite(server, maker, role, **fields):
    fields = {"session": "s", "role": f"ACCESS_ROLE_{role.upper()}", **fields}
    metadata = list(header(maker).items())
    return server.stub.CreateToken(
        request("CreateToken", **fields), metadata=metadata, timeout=PATIENCE
    ).token


@pytest.mark.parametrize("transport", [by_grpc, by_socket])
def test_a_scoped_token_plays_only_its_own_recordings(guarded, transport):
    play = request("Subscribe", session="s.1")
    outcomes = [
        transport(guarded, "Subscribe", play, token_of("viewer", s)) for s in SCOPES
    ]
    assert outcomes == ["ok", "ok", DENIED]
    assert (
        transport(
            guarded,
            "ListRecordings",
            request("ListRecordings"),
            token_of("viewer", "s"),
        )
        == DENIED
    )


def test_an_invitation_allows_what_it_says_and_no_more(guarded):
    token = invite(guarded, token_of("director", "s"), "participant", name="Zo\xeb <b>")
    assert (
        by_socket(guarded, "Subscribe", request("Subscribe", session="s"), token)
        == "ok"
    )
    assert ask(guarded, "Step", token, session="s") == DENIED
    assert ask(guarded, "GetSession", token, session="other") == DENIED
    for forged in (
        token.replace("participant", "director"),
        token.replace(".s.", ".t."),
        token[:-1],
        token + "A",
        ".",
    ):
        assert ask(guarded, "GetSession", forged, session="s") == UNKNOWN

    assert (
        ask(
            guarded,
            "SendCommands",
            token,
            session="s",
            actor="boss",
            commands=[attitude(1)],
        )
        == "ok"
    )
    assert ask(guarded, "Participate", token, **JOIN) == "ok"
    metadata = list(header(token).items())
    stream = guarded.stub.Subscribe(
        request("Subscribe", session="s", after_event=0), metadata=metadata
    )
    _, frame = next(stream), next(stream).frame
    assert {event.actor for event in frame.events} - {""} == {"Zo\xeb <b>"}
    assert [each.holder for each in frame.characters if each.holder] == ["Zo\xeb <b>"]

    for maker, role in [
        (token_of("director"), "administrator"),
        (invite(guarded, token_of("director"), "director"), "viewer"),
    ]:
        assert refusal(lambda: invite(guarded, maker, role))[0].name.lower() == DENIED


def test_an_invitation_serves_on_any_server_until_it_expires_or_its_maker_goes(
    guarded, start_server, connect, tokens
):
    maker = token_of("director")
    brief, lasting = (invite(guarded, maker, "viewer", lifetime=s) for s in (1, 0))
    wait_until(lambda: ask(guarded, "ListScenarios", brief) == UNKNOWN)
    for line, outcome in [
        (f"director {maker}", "ok"),
        (f"viewer {maker}", UNKNOWN),
        (f"director {maker} t", UNKNOWN),
        (f"director {maker}2", UNKNOWN),
    ]:
        tokens.write_text(line, encoding="utf-16")
        other = start_server("--tokens", tokens)
        other.stub = connect(other)
        assert ask(other, "ListScenarios", lasting) == outcome, line


def test_metrics_take_a_token_and_health_does_not(guarded):
    for token, status in [
        ("", 401),
        (token_of("viewer", "s"), 403),
        (token_of("viewer"), 200),
    ]:
        assert fetch(guarded, "GET", "/metrics", headers=header(token))[0] == status
    assert [fetch(guarded, "GET", path)[0] for path in ("/healthz", "/readyz")] == [
        200
    ] * 2


@pytest.mark.parametrize("flag", ["--grpc", "--http"])
def test_listening_beyond_loopback_takes_tokens_or_a_flag(
    run_server, tokens, tmp_path, monkeypatch, flag
):
    # A store that cannot be had stops it once the address has passed, before it serves.
    elsewhere = (flag, "0.0.0.0:0", "--store", tmp_path)
    result = run_server(*elsewhere)
    assert result.returncode == 2 and "--allow-anonymous" in result.stderr
    for more in (["--allow-anonymous"], ["--tokens", tokens]):
        assert "cannot use the store" in run_server(*elsewhere, *more).stderr
    for value, status in (("true", 1), ("false", 2), ("0", 2)):
        monkeypatch.setenv("MILIEU_SERVER_ALLOW_ANONYMOUS", value)
        assert run_server(*elsewhere).returncode == status


def test_sighup_takes_a_good_file_and_no_token_is_logged(
    capfd, start_server, connect, tokens
):
    # capfd sees only the processes that the test itself starts.
    guarded = start_server("--tokens", tokens)
    guarded.stub = connect(guarded)
    log = []

    def reload(text, word):
        tokens.write_text(text)
        guarded.process.send_signal(signal.SIGHUP)
        wait_until(lambda: log.append(capfd.readouterr().err) or word in "".join(log))

    old, new = token_of("viewer"), "secret-that-is-new"
    reload(f"{new} viewer", "line 1")
    assert [ask(guarded, "ListSessions", t) for t in (old, new)] == ["ok", UNKNOWN]
    reload(f"viewer {new}", "again")
    assert [ask(guarded, "ListSessions", t) for t in (old, new)] == [UNKNOWN, "ok"]
    assert "secret" not in "".join(log)


@pytest.mark.parametrize(
    "text, word",
    [
        (None, "No such file"),
        ("# none yet\n", "no token"),
        ("viewer secret", "16 to 512"),
        ("\nboss secret-secret-secret", "line 2"),
        ("viewer secret-secret-secret a b", "ROLE TOKEN"),
        ("viewer secret-secret-secret\ndirector secret-secret-secret", "same token"),
    ],
)
def test_a_bad_file_keeps_the_server_from_starting(run_server, tmp_path, text, word):
    if text is not None:
        (tmp_path / "t").write_text(text)
    result = run_server("--tokens", tmp_path / "t")
    assert result.returncode == 1
    assert word in result.stderr and "secret" not in result.stderr


def test_the_command_line_takes_its_token_from_the_environment(
    guarded, milieu, monkeypatch
):
    milieu.server = guarded.grpc
    assert "asks for a token" in milieu("get", "s", status=1).stderr
    monkeypatch.setenv("MILIEU_TOKEN", "caf\xe9\nnonsense")
    assert "does not know" in milieu("get", "s", status=1).stderr
    monkeypatch.setenv("MILIEU_TOKEN", token_of("viewer", "s") + "\r\n")
    assert milieu.json("watch", "s", "--frames", 1)["tick"] == 0
    assert "director" in milieu("step", "s", status=1).stderr
    monkeypatch.setenv("MILIEU_TOKEN", token_of("director"))
    monkeypatch.setenv("MILIEU_TOKEN", milieu("invite", "s", "Viewer").stdout)
    assert milieu.json("get", "s")["id"] == "s"
    assert "only for" in milieu("list", status=1).stderr
