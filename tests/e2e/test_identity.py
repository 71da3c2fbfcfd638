"""Nobody acts as another, and nobody's batch is taken for another's."""

import subprocess

import pytest
from bearers import Guarded
from environment import PATIENCE
from grpc import StatusCode
from service import ROOM, Participant, Stream, attitude, call, characters, create, get
from service import refusal, send, step


@pytest.fixture
def guarded(start_server, connect, tmp_path):
    guarded = Guarded(start_server, connect, tmp_path)
    create(guarded.director)
    return guarded


def take(character):
    return {"take_character": {"character": character, "grace": 600}}


def say(character):
    return {"say": {"character": character, "text": "Hello."}}


def walk(character):
    return {"set_goal": {"character": character, "goal": {"point": {"x": 3, "y": 5}}}}


def code_of(stub, *commands, **fields):
    return refusal(lambda: send(stub, *commands, **fields))[0]


@pytest.mark.conformance
def test_only_its_holder_speaks_as_a_character(stub):
    create(stub)
    send(stub, take("ann"), actor="ada")
    for actor in ("bob", ""):
        code, message = refusal(lambda: send(stub, say("ann"), actor=actor))
        assert code == StatusCode.FAILED_PRECONDITION and '"ada"' in message
    send(stub, say("ann"), actor="ada")
    send(stub, say("bo"), actor="bob")


def test_a_participant_cannot_change_another_holders_attitudes(guarded):
    ada, bob = guarded.invite(name="ada"), guarded.invite(name="bob")
    send(ada, take("ann"))
    shift = {"shift_attitude": {"from": "ann", "to": "bo", "by": 0.5}}
    for command in (attitude(1), shift):
        assert code_of(bob, command) == StatusCode.FAILED_PRECONDITION
        send(ada, command)
        send(guarded.director, command)


def test_a_participant_sends_only_its_own_character_to_a_goal(guarded):
    ada, bob = guarded.invite(name="ada"), guarded.invite(name="bob")
    send(ada, take("ann"))
    send(ada, walk("ann"))
    assert code_of(bob, walk("ann")) == StatusCode.FAILED_PRECONDITION
    assert code_of(ada, walk("bo")) == StatusCode.FAILED_PRECONDITION
    step(guarded.director, 200)
    assert characters(ada)["ann"].position.x == pytest.approx(3, abs=0.5)


def test_an_invitation_can_be_for_one_character(guarded):
    guest = guarded.invite(name="ada", character="ann")
    avatar = {"take_character": {"avatar": {"id": "v", "position": {"x": 2, "y": 2}}}}
    for command in (take("bo"), say("bo"), attitude(1, "bo", "ann"), avatar):
        assert code_of(guest, command) == StatusCode.PERMISSION_DENIED
    joining = refusal(lambda: Participant(guest, "ada", character="bo"))
    assert joining[0] == StatusCode.PERMISSION_DENIED
    player = Participant(guest, "ada", character="ann")
    assert player.send(say("ann"), attitude(1)).code == 0
    assert refusal(lambda: player.send(say("bo")))[0] == StatusCode.PERMISSION_DENIED
    for_viewer = refusal(lambda: guarded.invite("VIEWER", character="ann"))
    assert for_viewer[0] == StatusCode.INVALID_ARGUMENT


def test_an_unnamed_invitation_cannot_borrow_a_name(guarded):
    ada, stranger = guarded.invite(name="ada"), guarded.invite()
    send(ada, take("ann"))
    release = {"release_character": {"character": "ann"}}
    for command in (say("ann"), take("ann"), release):
        assert code_of(stranger, command, actor="ada") == StatusCode.PERMISSION_DENIED
    joining = refusal(lambda: Participant(stranger, "ada", character="ann"))
    assert joining[0] == StatusCode.PERMISSION_DENIED
    send(stranger, take("bo"), actor="bob")
    send(ada, say("ann"))


@pytest.mark.parametrize("cause", ["expiry", "revocation"])
def test_open_streams_end_with_their_token(guarded, cause):
    guest = guarded.invite(name="ada", lifetime=2 if cause == "expiry" else 0)
    bystander = Stream(guarded.administrator)
    stream = Stream(guest, PATIENCE)
    player = Participant(guest, "ada", character="ann")
    if cause == "revocation":
        guarded.revoke_director()
    for messages in (stream.messages, player.replies):
        assert refusal(lambda: list(messages))[0] == StatusCode.UNAUTHENTICATED
    step(guarded.administrator)
    assert bystander.frames_until(1)


@pytest.mark.parametrize("ending", ["kill", "stop"])
@pytest.mark.conformance
def test_batch_ids_are_per_actor(site, ending):
    def is_duplicate(actor, batch_id, command=attitude(-1)):
        return send(site.stub, command, actor=actor, batch_id=batch_id).duplicate

    create(site.start())
    assert not is_duplicate("ada", "1", attitude(0.5))
    assert not is_duplicate("bob", "1", attitude(0.25, "bo", "ann"))
    assert is_duplicate("ada", "1")
    getattr(site, ending)()
    site.start()
    assert is_duplicate("ada", "1") and is_duplicate("bob", "1")
    assert sorted(each.value for each in get(site.stub).attitudes) == [0.25, 0.5]
    assert not is_duplicate("cy", "1") and not is_duplicate("ad", "a1")


@pytest.mark.parametrize("form", ["text", "json"])
def test_control_characters_are_escaped_in_the_log(start_server, connect, form):
    server = start_server("--log-format", form, stderr=subprocess.PIPE)
    source = {"text": ROOM + r'name: "red\u009b31m\u0085"'}
    call(connect(server), "CreateSession", source=source)
    server.process.terminate()
    with server.process.stderr as pipe:
        log = pipe.read()
    assert r"red\u009b31m\u0085" in log
    assert "\x9b" not in log and "\x85" not in log
