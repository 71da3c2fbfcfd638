"""Subscriptions over gRPC."""

import threading

import pytest
from environment import FULL
from service import (
    ROOM,
    Stream,
    attitude,
    call,
    create,
    events_of,
    get,
    plaza,
    send,
    stall,
    step,
    wait_until,
)

pytestmark = pytest.mark.conformance


def ticks_of(frames):
    return [frame.tick for frame in frames]


def test_a_late_viewer_starts_with_the_present_state(stub):
    create(stub)
    send(stub, {"add_character": {"id": "cy", "position": {"x": 2, "y": 2}}})
    send(stub, attitude(0.5))
    step(stub, 7)
    stream = Stream(stub)
    assert stream.opening.session == get(stub).session
    assert stream.opening.attitudes == get(stub).attitudes
    assert stream.opening.scene.bounds.max.x == 20
    assert {c.id for c in stream.first.characters} == {"ann", "bo", "cy"}
    assert (stream.first.tick, len(stream.first.events)) == (7, 0)


def test_a_command_shows_at_once_in_a_paused_session(stub):
    create(stub)
    stream = Stream(stub, view={"rate": 1})
    send(stub, {"remove_character": {"character": "bo"}})
    frame = stream.next("frame")
    assert (frame.tick, [c.id for c in frame.characters]) == (0, ["ann"])
    assert frame.events[0].removed.character == "bo"


def test_stepping_and_reading_stay_in_lockstep(stub):
    create(stub)
    stream = Stream(stub)
    for tick in range(1, 50_000 if FULL else 300):
        assert step(stub).tick == stream.next("frame").tick == tick


def test_a_long_step_gives_each_view_its_ticks(stub):
    create(stub)
    every = Stream(stub)
    sparse = Stream(stub, view={"rate": 0.1, "detail": "DETAIL_EVENTS"})
    step(stub, 1003)
    assert ticks_of(every.frames_until(1003)) == list(range(1, 1004))
    frames = sparse.frames_until(1003)
    assert ticks_of(frames) == [200, 400, 600, 800, 1000, 1003]
    assert not any(frame.characters for frame in frames)


def test_a_pause_shows_its_tick_whatever_the_rate(stub):
    create(stub, clock={})
    stream = Stream(stub, view={"rate": 0.001})
    wait_until(lambda: get(stub).session.tick > stream.first.tick)
    paused = call(stub, "SetClock", session="s", paused=True).session
    assert stream.next("frame").tick == paused.tick
    assert stream.next("session") == paused


def test_a_finished_session_shows_its_last_tick_and_says_so(stub):
    create(stub, ROOM + "duration: 2.35")
    stream = Stream(stub, view={"rate": 1})
    call(stub, "SetClock", session="s", paused=False, speed=100)
    assert ticks_of(stream.frames_until(47)) == [20, 40, 47]
    assert stream.reason() == "REASON_FINISHED"
    late = Stream(stub)
    assert (late.first.tick, late.reason()) == (47, "REASON_FINISHED")


def test_a_reset_opens_the_stream_again(stub):
    create(stub)
    stream = Stream(stub)
    send(stub, attitude(-0.9))
    before = events_of(stream.frames_until(step(stub, 20).tick))
    call(stub, "ResetSession", session="s")
    opening = stream.next("opening")
    assert (opening.session.epoch, len(opening.attitudes)) == (2, 0)
    send(stub, attitude(-0.9))
    after = events_of(stream.frames_until(step(stub, 20).tick))
    numbers = [event.sequence for event in before + after]
    assert numbers == list(range(numbers[0], get(stub).session.last_event + 1))


def test_resuming_loses_and_repeats_nothing(stub):
    create(stub)
    view = {"bml": "BML_DIALECT_BML1"}
    steady = Stream(stub, view=view, after_event=0)
    pieced = []
    for value in (-0.9, 0.9, -0.5, 0):
        send(stub, attitude(value))
        tick = step(stub, 30).tick
        last = pieced[-1].sequence if pieced else 0
        visit = Stream(stub, view=view, after_event=last)
        pieced += visit.first.events
        visit.messages.cancel()
    assert any(event.behavior.bml for event in pieced)
    assert pieced == events_of([steady.first, *steady.frames_until(tick)])
    wait_until(lambda: get(stub).session.subscribers == 1)


def test_resuming_too_late_reports_the_gap(stub):
    create(stub)
    for _ in range(6):
        send(stub, *[attitude(0.1), attitude(0.2)] * 2000, actor="x" * 128)
    messages = call(stub, "Subscribe", session="s", after_event=1)
    gap, opening, frame = next(messages).gap, next(messages), next(messages).frame
    assert gap.first == 2
    numbers = [event.sequence for event in frame.events]
    assert numbers == list(range(gap.last + 1, opening.opening.session.last_event + 1))


def test_a_stalled_reader_skips_ticks_and_holds_up_nobody(server, connect, stub):
    create(stub, plaza(2000))
    stalled = stall(server, connect)
    keen = Stream(stub)
    frames = []
    for i in range(20):
        send(stub, attitude(-0.5, "guest1", f"guest{i + 2}"))
        frames += keen.frames_until(step(stub, 10).tick)
    assert set(ticks_of(frames)) == set(range(201))

    late = stalled.frames_until(200)
    assert len(late) < len(frames) / 2
    assert events_of(late) == events_of(frames)


def test_a_large_world_reaches_a_client_with_default_settings(stub):
    create(stub, plaza(100_000))
    stream = Stream(stub)
    parts = [stream.first]
    while parts[-1].more:
        parts.append(stream.next("frame"))
    assert len(parts) > 1
    assert len({c.id for part in parts for c in part.characters}) == 100_000


def test_deleting_a_session_tells_every_viewer(stub):
    create(stub, clock={})
    streams = [Stream(stub) for _ in range(3)]
    call(stub, "DeleteSession", session="s")
    assert [stream.reason() for stream in streams] == ["REASON_DELETED"] * 3


def test_a_paused_stream_survives_keepalive_pings(server, connect):
    # By default gRPC hangs up at the fourth ping.
    seconds, pings = (10, 7) if FULL else (1, 6)
    stub = connect(
        server,
        ("grpc.keepalive_time_ms", seconds * 1000),
        ("grpc.http2.max_pings_without_data", 0),
    )
    create(stub)
    stream = Stream(stub)
    # The client pings only while it waits for a message.
    later = threading.Timer(seconds * pings, step, [stub])
    later.start()
    assert stream.next("frame").tick == 1
    later.join()
