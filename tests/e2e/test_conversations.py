"""Conversations over the wire and through the command."""

import json

import grpc
import pytest
from cli_driver import box
from environment import ROOT
from google.protobuf.json_format import ParseDict
from lxml import etree
from milieu.v1.behavior_pb2 import Behavior
from milieu.v1.social_pb2 import Conversation
from service import Stream, call, create, events_of, get, send, step

SCHEMA = ROOT.parent / "shared" / "data" / "bml-schema" / "bml-1.0.xsd"
MEMBERS = ["ann", "bo", "cy", "di"]
PLACES = [[9.2, 5], [10, 4.2], [10.8, 5], [10, 5.8], [15, 5]]
WORDS = '<b>Tea</b> & "crème brûlée"?'


def circle(**settings):
    """Four in the conversation "chat", with ed standing by."""
    return {
        "floor": {"walkable": box(0, 0, 20, 10)},
        "characters": [
            {"id": name, "position": place}
            for name, place in zip([*MEMBERS, "ed"], PLACES)
        ],
        "conversations": [{"id": "chat", "members": MEMBERS, **settings}],
        "noises": [{"id": "radio", "position": [1, 1], "level": 55}],
    }


def start(stub, **settings):
    create(stub, json.dumps(circle(**settings)))
    step(stub, 200)


def groups(stub):
    return {c.id: sorted(c.members) for c in Stream(stub).first.conversations}


def inspect(stub, character):
    return call(stub, "InspectCharacter", session="s", character=character)


def behaviors(stub, ticks, **view):
    stream = Stream(stub, view={"detail": "DETAIL_EVENTS", "rate": 1, **view})
    events = events_of(stream.frames_until(step(stub, ticks).tick))
    return [event.behavior for event in events if event.HasField("behavior")]


@pytest.fixture
def hosted(milieu, server):
    milieu.server = server.grpc
    return milieu


def test_frames_show_conversations_and_noises(stub):
    start(stub, kind="debate")
    stream = Stream(stub)
    frames = stream.frames_until(step(stub, 400).tick)
    (chat,) = frames[-1].conversations
    assert (chat.id, chat.kind) == ("chat", Conversation.KIND_DEBATE)
    assert sorted(chat.members) == MEMBERS
    spots = [c.position for c in frames[-1].characters if c.id in MEMBERS]
    spots = [complex(spot.x, spot.y) for spot in spots]
    centre = complex(chat.centre.x, chat.centre.y)
    assert centre == pytest.approx(sum(spots) / 4, abs=0.01)
    radius = sum(abs(spot - centre) for spot in spots) / 4
    assert chat.radius == pytest.approx(radius, abs=0.01)
    speakers = {frame.conversations[0].speaker for frame in frames} - {""}
    assert len(speakers) > 1 and speakers <= set(MEMBERS)
    (radio,) = frames[-1].noises
    assert (radio.id, radio.level.value, radio.on.value) == ("radio", 55, True)


@pytest.mark.parametrize(
    "view, counts",
    [
        ({"detail": "DETAIL_STANDARD"}, (1, 1)),
        ({"detail": "DETAIL_POSE"}, (0, 0)),
        ({"detail": "DETAIL_EVENTS"}, (0, 0)),
        ({"area": {"min": {"x": 8}, "max": {"x": 12, "y": 10}}}, (1, 1)),
        ({"area": {"min": {"x": 13}, "max": {"x": 20, "y": 10}}}, (0, 1)),
    ],
)
def test_a_view_limits_conversations_and_noises(stub, view, counts):
    start(stub)
    frame = Stream(stub, view=view).first
    assert (len(frame.conversations), len(frame.noises)) == counts


def test_a_frame_in_parts_has_each_conversation_once(stub, hosted):
    # Long ids make the conversations and the events after them overflow a part.
    names = [f"{n:0120}" for n in range(12_000)]
    scenario = {
        **circle(),
        "floor": {"walkable": box(0, 0, 200, 400)},
        "characters": [
            {"id": name, "position": [1 + n % 100, 1 + n // 100 * 3]}
            for n, name in enumerate(names)
        ],
        "conversations": [],
    }
    create(stub, json.dumps(scenario))
    pairs = [{"id": a, "members": [a, b]} for a, b in zip(names[::2], names[1::2])]
    send(stub, *({"start_conversation": pair} for pair in pairs))
    stream = Stream(stub, after_event=0)
    parts = [stream.first]
    while parts[-1].more:
        parts.append(stream.next("frame"))
    assert sum(bool(part.conversations) for part in parts) > 1
    assert sorted(c.id for part in parts for c in part.conversations) == names[::2]
    assert [noise.id for part in parts for noise in part.noises] == ["radio"]
    joined = hosted.json("watch", "s", "--frames", 1)
    assert sorted(c["id"] for c in joined["conversations"]) == names[::2]
    assert len(joined["noises"]) == 1


def test_inspecting_shows_beliefs(stub, hosted):
    start(stub)
    reply = inspect(stub, "ann")
    assert (reply.tick, reply.state.conversation) == (200, "chat")
    assert sorted(reply.state.believed_members) == MEMBERS[1:]
    assert not inspect(stub, "ed").state.believed_members

    assert ParseDict(hosted.json("inspect", "s", "ann"), type(reply)()) == reply
    assert "conversation  chat" in hosted("inspect", "s", "ann").stdout
    assert "ann" in hosted("inspect", "s", "anne", status=2).stderr
    assert "character" in hosted("inspect", "s", "", status=2).stderr


def test_joining_splitting_and_leaving(stub, hosted):
    start(stub)
    hosted("join", "s", "ed", "chat")
    step(stub, 600)
    assert groups(stub) == {"chat": [*MEMBERS, "ed"]}

    send(stub, {"split_conversation": {"members": ["cy", "di"]}})
    step(stub, 600)
    (aside,) = set(groups(stub)) - {"chat"}
    assert aside.startswith("#")
    assert groups(stub) == {"chat": ["ann", "bo", "ed"], aside: ["cy", "di"]}

    hosted("join", "s", "ed", aside)
    hosted("leave", "s", "ann")
    step(stub, 600)
    assert groups(stub) == {aside: ["cy", "di", "ed"]}


def test_words_are_spoken_as_given(stub, hosted):
    start(stub, scripted=True)
    hosted("say", "s", "bo", WORDS)
    step(stub, 200)
    events = Stream(stub, after_event=0).first.events
    spoken = [e.behavior for e in events if e.behavior.HasField("speech")]
    assert [(b.character, b.speech.text) for b in spoken] == [("bo", WORDS)]


@pytest.mark.parametrize(
    "kind, fields, code, field",
    [
        (
            "join_conversation",
            {"character": "ed", "conversation": "cat"},
            "NOT_FOUND",
            "conversation",
        ),
        (
            "join_conversation",
            {"character": "zed", "conversation": "chat"},
            "NOT_FOUND",
            "character",
        ),
        ("leave_conversation", {"character": "ed"}, "FAILED_PRECONDITION", "character"),
        ("split_conversation", {"members": MEMBERS}, "FAILED_PRECONDITION", "members"),
        (
            "split_conversation",
            {"members": ["ann", "ed"]},
            "FAILED_PRECONDITION",
            "members",
        ),
        (
            "split_conversation",
            {"members": ["ann", "bo"], "id": "chat"},
            "ALREADY_EXISTS",
            "id",
        ),
        ("say", {"character": "ann"}, "INVALID_ARGUMENT", "text"),
        ("say", {"character": "ann", "text": "a\x01"}, "INVALID_ARGUMENT", "text"),
        (
            "say",
            {"character": "ann", "text": "Hi", "addressee": "zed"},
            "NOT_FOUND",
            "addressee",
        ),
    ],
)
def test_a_bad_command_names_its_field_and_changes_nothing(
    stub, kind, fields, code, field
):
    start(stub)
    before = get(stub).state_hash
    with pytest.raises(grpc.RpcError) as error:
        send(stub, {kind: fields})
    assert error.value.code().name == code
    assert f"commands[0].{kind}.{field}" in error.value.details()
    assert get(stub).state_hash == before


def test_watch_replays_only_speech_that_goes_on(stub, hosted):
    def replayed(*flags):
        return hosted("watch", "s", "--bml", "bml1", "--frames", 1, *flags).stdout

    start(stub, scripted=True)
    send(stub, *({"say": {"character": name, "text": WORDS}} for name in 3 * MEMBERS))
    send(stub, {"say": {"character": "ann", "text": "Lengthy", "duration": 300}})
    step(stub, 1200)
    assert "Lengthy" in replayed()
    cut = {"character": "bo", "text": "Enough", "duration": 1, "interrupt": True}
    send(stub, {"say": cut})
    step(stub, 400)
    assert "<speech" not in replayed()
    step(stub, 6000)  # Past the end of all that was planned.
    history = replayed("--after-event", 0)
    documents = replayed()
    assert "<gaze" in documents
    for finished in ("<speech", "<head", "<gesture", "REPLACE"):
        assert finished in history and finished not in documents


@pytest.mark.skipif(not SCHEMA.exists(), reason="the BML schema is absent")
def test_every_kind_of_behaviour_is_valid_bml(stub):
    call(
        stub,
        "CreateSession",
        id="s",
        source={"builtin": "party"},
        clock={"paused": True},
    )
    seen = behaviors(stub, 1200, bml="BML_DIALECT_BML1")
    for kind in ("debate", "directions"):
        call(stub, "DeleteSession", session="s")
        create(stub, json.dumps(circle(kind=kind)))
        send(stub, {"say": {"character": "ann", "text": WORDS}})
        send(stub, {"set_emotion": {"character": "ed", "emotion": "fear", "value": 1}})
        seen += behaviors(stub, 2400, bml="BML_DIALECT_BML1")
    call(stub, "DeleteSession", session="s")
    source = {"builtin": "quarrel"}
    call(stub, "CreateSession", id="s", source=source, clock={"paused": True})
    seen += behaviors(stub, 2400, bml="BML_DIALECT_BML1")
    kinds = {field.name for field in Behavior.DESCRIPTOR.oneofs_by_name["kind"].fields}
    assert {behavior.WhichOneof("kind") for behavior in seen} == kinds
    assert any(WORDS in etree.fromstring(b.bml).itertext() for b in seen)
    schema = etree.XMLSchema(file=str(SCHEMA))
    for behavior in seen:
        assert schema.validate(etree.fromstring(behavior.bml)), (
            behavior.bml,
            schema.error_log,
        )


def test_a_run_records_an_inner_state_without_changing(milieu):
    run = ["run", "party", "--duration", 30]
    flags = ["--inspect", "guest1", "--inspect-file", "inner.jsonl"]
    assert milieu.json(*run, *flags)["stateHash"] == milieu.json(*run)["stateHash"]
    text = (milieu.folder / "inner.jsonl").read_text()
    lines = [json.loads(line) for line in text.splitlines()]
    assert [line["time"] for line in lines] == [n / 4 for n in range(121)]
    assert lines[0]["state"]["believedMembers"] == []
    assert any(line["state"]["interests"] for line in lines)

    assert "--inspect-file" in milieu(*run, *flags[:2], status=2).stderr
    assert "gust1" in milieu(*run, "--inspect", "gust1", *flags[2:], status=2).stderr
    assert (milieu.folder / "inner.jsonl").read_text() == text
