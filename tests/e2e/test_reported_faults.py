"""Faults that users of other simulators and game servers have reported."""

import math
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import grpc
import pytest
from environment import FULL, PATIENCE
from service import (
    PARTY,
    ROOM,
    Stream,
    attitude,
    call,
    characters,
    create,
    get,
    plaza,
    refusal,
    request,
    send,
    stall,
    step,
    wait_until,
)

STEPPER = """
import sys, urllib.request as web
body = b'{"session": "s", "ticks": 100000}'
url = sys.argv[1] + "/milieu.v1.MilieuService/Step"
request = web.Request(url, body, {"Content-Type": "application/json"})
web.build_opener(web.ProxyHandler({})).open(request)
"""


@pytest.mark.parametrize("feeling", [-1, -0.5, 0, 0.5, 1])
def test_personal_space_follows_an_avatars_latest_position(stub, feeling):
    """Ann walks along y = 5, and the avatar steps from elsewhere into her way."""
    create(stub, ROOM.replace("[10.8, 5]", "[1, 9]").replace("[10, 5]", "[2, 5]"))
    avatar = {"id": "me", "position": {"x": 5, "y": 5}}
    send(
        stub,
        {"take_character": {"avatar": avatar, "grace": 1000}},
        attitude(feeling, "ann", "me"),
        actor="user",
    )
    send(
        stub,
        {"set_pose": {"character": "me", "position": {"x": 12, "y": 5}}},
        actor="user",
    )
    step(stub, 10)
    send(stub, {"set_goal": {"character": "ann", "goal": {"point": {"x": 18, "y": 5}}}})
    stream = Stream(stub)
    path = [
        each.position
        for frame in stream.frames_until(step(stub, 400).tick)
        for each in frame.characters
        if each.id == "ann"
    ]

    def nearest(x):
        return min(math.hypot(point.x - x, point.y - 5) for point in path)

    assert max(point.x for point in path) > 17.5
    assert nearest(5) < 0.2 and nearest(12) > 0.45


def test_a_stepper_that_is_killed_frees_the_others_at_once(server, stub):
    create(stub, plaza(20_000))
    with subprocess.Popen([sys.executable, "-c", STEPPER, server.http]) as stepper:
        try:
            wait_until(lambda: call(stub, "ListSessions").sessions[0].tick > 0)
            waiting = stub.Step.future(request("Step", session="s"), timeout=PATIENCE)
        finally:
            stepper.kill()
    assert waiting.result().tick < 50_000


def test_runs_on_a_loaded_machine_agree_at_every_tick(stub):
    create(stub, plaza(3000), id="load", clock={"speed": 1000})

    def run(number):
        session = create(stub, PARTY, id=f"run{number}", seed=5).id
        hashes = []
        for tick in range(40):
            if tick % 10 == 0:
                call(
                    stub,
                    "SendCommands",
                    session=session,
                    commands=[attitude(tick / 20 - 1)],
                )
            call(stub, "Step", session=session)
            hashes.append(call(stub, "GetSession", session=session).state_hash)
        return tuple(hashes)

    with ThreadPoolExecutor(4 * os.cpu_count()) as pool:
        (hashes,) = set(pool.map(run, range(100 if FULL else 12)))
    assert len(set(hashes)) == 40


def test_what_changes_in_an_empty_room_reaches_the_next_viewer(stub):
    create(stub)
    Stream(stub).messages.cancel()
    wait_until(lambda: get(stub).session.subscribers == 0)
    send(stub, {"add_character": {"id": "cy", "position": {"x": 2, "y": 2}}})
    assert set(characters(stub)) == {"ann", "bo", "cy"}


def test_a_subscriber_who_races_the_creation_starts_with_everything(stub):
    creation = threading.Thread(
        target=create, args=(stub, plaza(20_000)), kwargs={"clock": {}}
    )
    streams = []

    def join():
        try:
            streams.append(Stream(stub, view={"detail": "DETAIL_POSE"}))
        except grpc.RpcError as error:
            assert error.code() == grpc.StatusCode.NOT_FOUND
        return streams

    creation.start()
    wait_until(join)
    creation.join()
    assert (
        len(streams[0].first.characters)
        == streams[0].opening.session.characters
        == 20_000
    )


def test_an_id_from_before_a_restart_without_a_store_is_not_found(
    start_server, connect
):
    first = start_server()
    session = create(connect(first), id="").id
    first.process.kill()
    stub = connect(start_server())
    create(stub, id="")
    stream = call(stub, "Subscribe", session=session, after_event=5)
    assert refusal(lambda: next(stream))[0] == grpc.StatusCode.NOT_FOUND


def test_a_viewer_is_told_who_leaves_its_area_and_who_returns(stub):
    create(stub)
    stream = Stream(
        stub, view={"area": {"min": {"x": 8, "y": 0}, "max": {"x": 20, "y": 10}}}
    )
    notices = []
    for x in (2, 9):
        send(
            stub,
            {"set_goal": {"character": "ann", "goal": {"point": {"x": x, "y": 5}}}},
        )
        for frame in stream.frames_until(step(stub, 200).tick):
            notices += [("left", *frame.left_view)] * len(frame.left_view)
            notices += [("entered", *frame.entered_view)] * len(frame.entered_view)
    assert notices == [("left", "ann"), ("entered", "ann")]


def test_nine_viewers_miss_no_tick_while_a_tenth_reads_nothing(server, connect, stub):
    create(stub, plaza(300))
    stalled = stall(server, connect)
    viewers = [Stream(connect(server)) for _ in range(9)]
    for end in range(20, 1201 if FULL else 101, 20):
        step(stub, 20)
        for viewer in viewers:
            assert [frame.tick for frame in viewer.frames_until(end)] == list(
                range(end - 19, end + 1)
            )
    stalled.messages.cancel()
