"""Users who play characters, through grpcio's stubs and a WebSocket."""

import asyncio
import json
from math import atan2, degrees, hypot

import grpc
import pytest
import websockets
from environment import PATIENCE
from milieu.v1.control_pb2 import ControlChanged
from service import (
    Participant,
    characters,
    refusal,
    Stream,
    call,
    create,
    events_of,
    send,
    step,
    wait_until,
)

pytestmark = pytest.mark.conformance

CAST = ("thomas", "barbara", "nataly")


def create_builtin(stub, name):
    source = {"builtin": name}
    call(stub, "CreateSession", id="s", source=source, clock={"paused": True})


def session(stub):
    return call(stub, "GetSession", session="s").session


def debrief(stub):
    return call(stub, "GetDebrief", session="s").debrief


def drop(stub, participant):
    """Breaks the stream off, and waits until the server has noticed."""
    before = session(stub).last_event
    participant.replies.cancel()
    wait_until(lambda: session(stub).last_event > before)


def test_three_play_one_watches_one_drops_and_all_see_one_story(server, connect, stub):
    create_builtin(stub, "quarrel")
    stubs = [connect(server) for _ in range(4)]
    view = {"detail": "DETAIL_EVENTS", "rate": 1}
    streams = [Stream(each, view=view, after_event=0) for each in stubs]
    players = [
        Participant(each, f"user-{role}", character=role, grace=2)
        for each, role in zip(stubs, CAST)
    ]
    for second in range(20):
        for place, player in enumerate(players):
            player.pose(10 + place, 8 + second / 20)
        target = CAST[(second + 1) % 3]
        assert players[second % 3].perform("argue", target).code == 0
        step(stub, 20)

    seen_before = events_of([streams[2].first, *streams[2].frames_until(400)])
    streams[2].messages.cancel()
    drop(stub, players[2])
    step(stub, 20)
    code, message = refusal(lambda: Participant(stubs[3], "other", character="nataly"))
    assert code == grpc.StatusCode.FAILED_PRECONDITION and "user-nataly" in message
    step(stub, 200)
    assert characters(stub)["nataly"].holder == ""

    returned = connect(server)
    streams[2] = Stream(returned, view=view, after_event=seen_before[-1].sequence)
    players[2] = Participant(returned, "user-nataly", character="nataly")
    assert characters(stub)["nataly"].holder == "user-nataly"
    end = step(stub, 20 * 220).tick

    stories = [events_of([each.first, *each.frames_until(end)]) for each in streams]
    stories[2] = seen_before + stories[2]
    assert all(story == stories[3] for story in stories)
    story = stories[3]
    assert sum(event.HasField("minibeat") for event in story) >= 8
    assert sum(event.HasField("ending") for event in story) == 1
    acts = [event for event in story if event.HasField("acted")]
    assert [(e.actor, e.acted.character) for e in acts] == [
        (f"user-{CAST[second % 3]}", CAST[second % 3]) for second in range(20)
    ]
    assert [
        ControlChanged.Change.Name(event.control_changed.change)
        for event in story
        if event.control_changed.character == "nataly"
    ] == ["CHANGE_TAKEN", "CHANGE_DROPPED", "CHANGE_LAPSED", "CHANGE_TAKEN"]


def train(stub, distance, actions):
    """Plays the trainee at that distance, with an action every few seconds."""
    create_builtin(stub, "de-escalation")
    trainee = Participant(stub, "learner", character="trainee")
    for turn in range(400):
        cast = characters(stub)
        here, there = cast["trainee"].position, cast["customer"].position
        dx, dy = there.x - here.x, there.y - here.y
        share = max(-0.5, min(0.5, hypot(dx, dy) - distance)) / hypot(dx, dy)
        trainee.pose(here.x + dx * share, here.y + dy * share, degrees(atan2(dy, dx)))
        if turn % 6 == 5:
            trainee.perform(actions[turn // 6 % len(actions)], "customer")
        trainee.settle()
        step(stub, 10)
        if (result := debrief(stub)).state.ending:
            call(stub, "DeleteSession", session="s")
            return result
    pytest.fail("the scene never ended")


def test_calm_and_aggressive_trainees_reach_different_endings(stub):
    calm = train(stub, 1.5, ("listen", "open_hands", "apologise", "offer"))
    rude = train(stub, 0.55, ("point", "shout", "threaten"))

    def anger(result):
        wanted = ("customer", "anger")
        return next(
            c.levels for c in result.curves if (c.character, c.emotion) == wanted
        )

    assert calm.state.ending != rude.state.ending
    assert anger(calm)[-1] < anger(rude)[-1] - 0.3
    assert len(anger(calm)) == len(calm.times)
    assert not calm.intrusions and rude.intrusions[0].closest < 0.78
    assert "apologise" in {moment.name for moment in calm.timeline}


def test_of_a_flood_of_poses_the_latest_wins(stub):
    create(stub, clock={"paused": False})
    avatar = {"id": "me", "position": {"x": 1, "y": 1}}
    user = Participant(stub, "user", avatar=avatar)
    for count in range(1, 5001):
        user.pose(1 + count / 1000, 2)
    wait_until(lambda: characters(stub)["me"].position.x == pytest.approx(6))
    user.put(leave={})
    assert [reply.ended.released for reply in user.replies] == [True]
    assert "me" not in characters(stub)


def test_a_bad_batch_is_refused_alone_and_a_retry_applies_once(stub):
    create(stub)
    user = Participant(stub, "user", character="ann")
    refused = user.perform("wav")
    assert refused.code == grpc.StatusCode.NOT_FOUND.value[0]
    assert 'did you mean "wave"' in refused.message
    assert user.send().code == grpc.StatusCode.INVALID_ARGUMENT.value[0]
    shift = {"shift_attitude": {"from": "bo", "to": "ann", "by": 0.25}}
    replies = [user.send(shift, batch_id="once") for _ in range(2)]
    assert [reply.outcome.duplicate for reply in replies] == [False, True]
    user.pose("NaN", 1)
    assert refusal(lambda: next(user.replies))[0] == grpc.StatusCode.INVALID_ARGUMENT


def test_a_stream_ends_with_its_reason(stub):
    create(stub)
    first = Participant(stub, "user", character="ann")
    second = Participant(stub, "user", character="ann")
    assert refusal(lambda: next(first.replies))[0] == grpc.StatusCode.ABORTED
    call(stub, "ResetSession", session="s")
    assert next(second.replies).joined.character == "ann"
    assert characters(stub)["ann"].holder == "user"

    closing = Participant(stub, "other", character="bo")
    closing.outgoing.put(None)
    assert [reply.ended.released for reply in closing.replies] == [False]
    assert refusal(lambda: list(stub.Participate(iter([]), timeout=PATIENCE)))[0] == (
        grpc.StatusCode.INVALID_ARGUMENT
    )
    call(stub, "DeleteSession", session="s")
    assert refusal(lambda: next(second.replies))[0] == grpc.StatusCode.NOT_FOUND


def test_unary_calls_are_enough(stub):
    create(stub)
    pose = {"set_pose": {"character": "ann", "position": {"x": 3, "y": 4}}}
    send(stub, {"take_character": {"character": "ann"}}, pose, actor="user")
    step(stub)
    assert characters(stub)["ann"].position.y == 4
    assert "held by" in refusal(lambda: send(stub, pose, actor="other"))[1]


def test_a_page_takes_part_over_a_websocket(server, stub):
    create(stub)
    url = server.http.replace("http", "ws") + "/milieu.v1.MilieuService/Participate"

    async def play():
        async with websockets.connect(url) as peer:
            join = {"session": "s", "name": "page", "take": {"character": "ann"}}
            wave = {"perform": {"character": "ann", "action": "wave"}}
            await peer.send(json.dumps({"join": join}))
            await peer.send(json.dumps({"pose": {"position": {"x": 2, "y": 7}}}))
            await peer.send(json.dumps({"batch": {"batchId": "1", "commands": [wave]}}))
            return [json.loads(await peer.recv()) for _ in range(2)]

    stream = Stream(stub)
    joined, reply = asyncio.run(asyncio.wait_for(play(), PATIENCE))
    assert joined["joined"]["character"] == "ann"
    assert (reply["reply"]["batchId"], reply["reply"]["code"]) == ("1", 0)
    step(stub)
    assert characters(stub)["ann"].position.y == 7
    dropped = ControlChanged.CHANGE_DROPPED
    assert any(
        event.control_changed.change == dropped
        for message in stream.messages
        for event in message.frame.events
    )


def test_the_command_line_directs_and_debriefs(server, stub, milieu):
    create_builtin(stub, "quarrel")
    milieu.server = server.grpc
    step(stub, 100)
    milieu("perform", "s", "thomas", "shrug", "nataly")
    step(stub, 100)
    assert "thomas: shrug to nataly" in milieu("debrief", "s").stdout
    milieu("start-drama", "s", "quarrel", "girl=nataly", "rival=barbara")
    step(stub)
    state = milieu.json("debrief", "s")["state"]
    assert {"role": "girl", "character": "nataly"} in state["cast"]


def test_check_gives_a_scripts_faults_the_lines_of_its_own_file(milieu, tmp_path):
    (tmp_path / "plays").mkdir()
    (tmp_path / "plays" / "row.yaml").write_text(
        "\ufeffroles: [ann, bo]\r\n"
        "minibeats:\r\n"
        "  - {id: one, steps: [{role: ann, action: wav}]}\r\n"
        "  - {id: two, tension: high}\r\n"
        "beats:\r\n"
        "  - {id: start, minibeats: [one]}\r\n"
    )
    (tmp_path / "scene.yaml").write_text(
        'floor: {walkable: "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))"}\n'
        "characters: [{id: ann, position: [1, 1]}]\n"
        "dramas: [{id: row, file: plays/row.yaml}]\n"
    )
    lines = milieu("check", "scene.yaml", status=2).stderr.splitlines()
    for place, words in (
        ("scene.yaml:3:", '"bo" is unbound'),
        ("plays/row.yaml:3:", 'no action "wav"'),
        ("plays/row.yaml:4:", "tension"),
        ("plays/row.yaml:6:", "dead end"),
    ):
        assert any(line.startswith(place) and words in line for line in lines), lines
