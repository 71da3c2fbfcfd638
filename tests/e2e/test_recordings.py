"""Recording, playback, forks and files."""

import json
import random
import resource
import shutil
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from cli_driver import next_line
from environment import FULL, PATIENCE, ROOT
from grpc import StatusCode
from service import (
    PARTY,
    ROOM,
    Stream,
    attitude,
    call,
    characters,
    create,
    events_of,
    export,
    get,
    metrics,
    play,
    plaza,
    refusal,
    send,
    step,
    upload,
    wait_until,
)

RICH = {"bml": "BML_DIALECT_BML1", "feelings": True}
FIXTURES = ROOT / "tests/e2e/fixtures"


def stop(stub):
    return call(stub, "StopRecording", session="s").recording


def listed(stub, **fields):
    return {each.id: each for each in call(stub, "ListRecordings", **fields).recordings}


def fork(stub, source="s.1", **fields):
    """The state of a fork, which is left paused."""
    made = call(stub, "ForkSession", source=source, clock={"paused": True}, **fields)
    return call(stub, "GetSession", session=made.session.id)


def ticks_of(frames):
    return [frame.tick for frame in frames]


def meddle(stub, rounds, seed=1):
    """Sends commands between steps, and gives the state after each step by its tick."""
    dice = random.Random(seed)
    states = {}
    for _ in range(rounds):
        pair = dice.sample(["ann", "bo", "guest1", "guest2"], 2)
        send(stub, attitude(dice.choice([-0.9, 0, 0.7]), *pair), actor="director")
        tick = step(stub, dice.randint(1, 90)).tick
        states[tick] = get(stub)
    return states


def pairs(attitudes):
    return {(getattr(each, "from"), each.to): each.value for each in attitudes}


@pytest.mark.parametrize(
    "view",
    [
        RICH,
        {"rate": 3, "detail": "DETAIL_POSE"},
        {"area": {"min": {"x": 2, "y": 2}, "max": {"x": 9, "y": 9}}},
    ],
)
@pytest.mark.parametrize("scenario", ["gala", "earthquake"])
@pytest.mark.conformance
def test_a_playback_is_what_a_subscriber_saw(stub, scenario, view):
    fields = {"source": {"builtin": scenario}, "clock": {"paused": True}, "record": {}}
    assert call(stub, "CreateSession", id="s", **fields).session.recording == "s.1"
    live = Stream(stub, view=view, after_event=0)
    with ThreadPoolExecutor() as pool:
        reading = pool.submit(live.frames_until, 333)
        step(stub, 333)
        seen = [live.first, *reading.result()]
    recording = stop(stub)
    assert (recording.first_tick, recording.last_tick, recording.open) == (
        0,
        333,
        False,
    )
    call(stub, "DeleteSession", session="s")

    opening, frames = play(stub, view=view)
    assert opening.scene == live.opening.scene
    assert pairs(opening.attitudes) == pairs(live.opening.attitudes)
    assert frames == seen


@pytest.mark.conformance
def test_any_moment_can_be_sought_and_forked(stub):
    create(stub, PARTY)
    step(stub, 7)
    assert call(stub, "StartRecording", session="s").recording.first_tick == 7
    states = meddle(stub, 15)
    send(stub, {"remove_character": {"character": "bo"}})
    last = step(stub, 3).tick
    states[last] = get(stub)
    stop(stub)
    _, whole = play(stub)
    assert ticks_of(whole) == list(range(7, max(states) + 1))

    for tick, state in states.items():
        opening, frames = play(stub, tick=tick, frames=2)
        assert frames == whole[tick - 7 :][:2]
        assert pairs(opening.attitudes) == pairs(state.attitudes)
        assert fork(stub, tick=tick).state_hash == state.state_hash
    assert play(stub, tick=10**9)[1] == whole[-1:]
    for tick in (6, max(states) + 1):
        code, message = refusal(lambda: fork(stub, tick=tick))
        assert code == StatusCode.OUT_OF_RANGE and f"7 to {max(states)}" in message


@pytest.mark.conformance
def test_a_fork_can_take_another_course_and_harms_nothing(stub):
    create(stub, PARTY, record={})
    step(stub, 50)
    send(stub, attitude(-0.9))
    step(stub, 100)
    stop(stub)
    before = get(stub)
    ends = []
    for value in (-0.9, 0.9):
        other = fork(stub, tick=50).session.id
        call(stub, "SendCommands", session=other, commands=[attitude(value)])
        call(stub, "Step", session=other, ticks=100)
        ends.append(call(stub, "GetSession", session=other).state_hash)
    assert ends[0] == before.state_hash != ends[1]
    assert fork(stub, "s").state_hash == before.state_hash
    assert get(stub) == before


@pytest.mark.conformance
def test_a_held_character_is_let_go_in_a_fork(stub):
    create(stub, id="first")
    take = {"take_character": {"character": "ann", "grace": 1, "connected": True}}
    call(stub, "SendCommands", session="first", commands=[take], actor="user")
    fork(stub, "first", id="s")
    assert characters(stub)["ann"].holder == "user"
    step(stub, 100)
    assert characters(stub)["ann"].holder == ""


@pytest.mark.conformance
def test_a_renderer_steps_frame_by_frame_or_reads_slowly_and_misses_nothing(
    server, connect, stub
):
    create(stub, plaza(500), record={})
    step(stub, 40)
    stop(stub)
    _, whole = play(stub)
    assert [play(stub, tick=tick, frames=1)[1][0] for tick in range(41)] == whole

    # Its buffer holds no frame, and at this speed all are overdue at once.
    narrow = connect(
        server, ("grpc.http2.bdp_probe", 0), ("grpc.http2.lookahead_bytes", 1024)
    )
    frames = []
    for message in call(
        narrow, "Subscribe", 10 * PATIENCE, session="s.1", playback={"speed": 1000}
    ):
        time.sleep(1 if FULL else 0.01)  # The rendering.
        frames += [message.frame] if message.HasField("frame") else []
    assert frames == whole


@pytest.mark.conformance
def test_a_playback_keeps_to_its_speed_and_is_forgotten_when_its_reader_goes(
    server, stub
):
    create(stub, record={})
    step(stub, 2000)
    stop(stub)
    began = time.monotonic()
    assert len(play(stub, speed=4, frames=41)[1]) == 41
    assert time.monotonic() - began >= 0.5

    slow = call(stub, "Subscribe", session="s.1", playback={"speed": 0.01})
    next(slow)
    assert metrics(server.owner or server)["milieu_playbacks"] == 1
    slow.cancel()
    wait_until(lambda: metrics(server.owner or server)["milieu_playbacks"] == 0)


@pytest.mark.conformance
def test_a_lower_rate_keeps_every_event_and_every_moment(stub):
    create(stub, PARTY, record={"rate": 2})
    states = meddle(stub, 5)
    send(stub, attitude(0.123))
    last = stop(stub).last_tick
    _, frames = play(stub)
    assert ticks_of(frames) == [*range(0, last + 1, 10), last]
    numbers = [event.sequence for event in events_of(frames)]
    assert numbers == list(range(1, get(stub).session.last_event + 1))
    assert all(fork(stub, tick=t).state_hash == s.state_hash for t, s in states.items())


@pytest.mark.conformance
def test_an_open_recording_can_be_used_and_a_reset_begins_the_next(stub):
    create(stub, PARTY, record={})
    step(stub, 30)
    wait_until(lambda: listed(stub)["s.1"].last_tick == 30)
    assert ticks_of(play(stub)[1]) == list(range(31))
    assert upload(stub, export(stub), session="copy").last_tick == 30
    assert call(stub, "ResetSession", session="s").session.recording == "s.2"
    step(stub, 5)
    call(stub, "DeleteSession", session="s")
    both = listed(stub, session="s")
    assert [(each.last_tick, each.open) for each in both.values()] == [
        (30, False),
        (5, False),
    ]
    assert "reset" in both["s.1"].end_reason and "deleted" in both["s.2"].end_reason


@pytest.mark.conformance
def test_refusals_name_their_cause(stub):
    create(stub, record={})
    for method, fields, code, word in [
        ("StartRecording", {"session": "s"}, "FAILED_PRECONDITION", "s.1"),
        (
            "StartRecording",
            {"session": "s", "options": {"rate": -1}},
            "INVALID_ARGUMENT",
            "options.rate",
        ),
        ("Step", {"session": "s.1"}, "INVALID_ARGUMENT", "fork the recording"),
        ("ForkSession", {"source": "s", "tick": 0}, "INVALID_ARGUMENT", "tick"),
        ("ForkSession", {"source": "s.9"}, "NOT_FOUND", "source"),
        ("ForkSession", {"source": "s.1", "id": "s"}, "ALREADY_EXISTS", "id"),
        ("GetRecording", {"recording": "s"}, "INVALID_ARGUMENT", "demo.1"),
        ("GetRecording", {"recording": "s.01"}, "INVALID_ARGUMENT", "demo.1"),
        (
            "ExportRecording",
            {"recording": "s.1", "page_token": "1.1.1.1"},
            "INVALID_ARGUMENT",
            "page_token",
        ),
        ("ImportRecording", {"upload": "x"}, "NOT_FOUND", "upload"),
    ]:
        refused, message = refusal(lambda: call(stub, method, **fields))
        assert (refused.name, word in message) == (code, True), message
    assert "playback" in refusal(lambda: Stream(stub, playback={}))[1]

    call(stub, "DeleteRecording", recording="s.1")
    assert step(stub, 5).session.recording == ""
    assert refusal(lambda: stop(stub))[0] == StatusCode.FAILED_PRECONDITION
    assert not listed(stub)


@pytest.mark.conformance
def test_a_long_recording_goes_to_another_server_in_pieces(start_server, connect, stub):
    create(stub, plaza(3000).replace("3000}", "3000, goal: [200, 200]}"), record={})
    step(stub, 120)
    recording = stop(stub)
    data = export(stub)
    assert len(data) > 4 * 2**20

    other = connect(start_server())
    assert upload(other, data) == recording
    assert play(other, tick=110) == play(stub, tick=110)
    assert fork(other).state_hash == get(stub).state_hash
    assert export(other) == data


@pytest.mark.conformance
def test_a_damaged_file_is_refused_and_leaves_nothing(server, stub):
    create(stub, PARTY, record={})
    step(stub, 20)
    size = stop(stub).size
    data = export(stub)
    middle = len(data) // 2
    for damaged, word in [
        (b"", "not a Milieu recording"),
        (PARTY.encode(), "not a Milieu recording"),
        (data.replace(b"\n", b"\r\n"), "not a Milieu recording"),
        (data[:8] + b"\x63" + data[9:], "format 99"),
        (data[:-1], "cut short"),
        (data + b"\n", "follows the end"),
        (data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1 :], "damaged"),
    ]:
        assert word in refusal(lambda: upload(stub, damaged, piece=1000))[1]
    assert list(listed(stub)) == ["s.1"]
    owner = server.owner or server
    wait_until(lambda: metrics(owner)["milieu_recording_bytes"] == size)
    assert upload(stub, data, piece=7).id == "s.2"


def test_a_recording_ends_when_the_room_is_used_up_and_its_session_goes_on(
    start_server, connect
):
    stub = connect(start_server("--max-recording-mib", "1"))
    create(stub, plaza(500).replace("500}", "500, goal: [200, 200]}"), record={})
    assert step(stub, 1000).tick == 1000
    wait_until(lambda: not listed(stub)["s.1"].open)
    recording = listed(stub)["s.1"]
    assert "at most 1 MiB" in recording.end_reason
    assert ticks_of(play(stub)[1]) == list(range(recording.last_tick + 1))
    data = export(stub)
    assert "at most 1 MiB" in refusal(lambda: [upload(stub, data) for _ in range(9)])[1]
    call(stub, "DeleteRecording", recording="s.1")
    assert call(stub, "StartRecording", session="s").recording.open


@pytest.mark.parametrize("interval", ["0.01", "30"])
@pytest.mark.conformance
def test_a_recording_has_no_hole_after_crashes_stops_and_sleep(site, stub, interval):
    flags = ("--checkpoint-interval", interval, "--sleep-after", "0.3")
    for each in (site.start(*flags), stub):
        create(each, PARTY, record={})
    for seed in range(30 if FULL else 6):
        for each in (site.stub, stub):
            meddle(each, 3, seed)
            send(each, attitude(seed / 100))
        if seed % 6 == 1:
            wait_until(lambda: call(site.stub, "ListSessions").sessions[0].asleep)
        else:
            site.stop() if seed % 6 == 3 else site.kill()
            site.start(*flags)
    assert stop(site.stub).last_tick == stop(stub).last_tick
    assert play(site.stub, view=RICH) == play(stub, view=RICH)
    site.kill()
    assert fork(site.start(), tick=500).state_hash == fork(stub, tick=500).state_hash


@pytest.mark.conformance
def test_a_crash_right_after_a_reset_leaves_the_session_recorded(site):
    create(site.start(), PARTY, record={})
    for number in range(2, 10):
        step(site.stub, 5)
        call(site.stub, "ResetSession", session="s")
        site.kill()
        assert get(site.start()).session.recording == f"s.{number}"
    step(site.stub, 5)
    stop(site.stub)
    wait_until(lambda: not any(each.open for each in listed(site.stub).values()))
    assert all(
        ticks_of(play(site.stub, id)[1]) == list(range(6)) for id in listed(site.stub)
    )


def test_a_refused_deletion_leaves_an_open_recording_whole(site):
    stub = site.start()
    create(stub, PARTY, record={}, clock={"speed": 100})
    for _ in range(5):
        site.limit_files(0)
        for _ in range(20):
            refusal(lambda: call(stub, "DeleteRecording", recording="s.1"))
        site.limit_files(resource.RLIM_INFINITY)
        tick = get(stub).session.tick
        wait_until(lambda: get(stub).session.tick > tick + 100)
    last = stop(stub).last_tick
    assert ticks_of(play(stub, view={"detail": "DETAIL_EVENTS"})[1]) == list(
        range(last + 1)
    )


def test_a_recording_waits_for_a_full_disk(site):
    stub = site.start()
    create(stub, PARTY, record={})
    step(stub, 10)
    site.limit_files(0)
    assert "has stopped" in refusal(lambda: stop(stub))[1]
    assert "store" in refusal(lambda: call(stub, "StartRecording", session="s"))[1]
    site.limit_files(resource.RLIM_INFINITY)
    wait_until(lambda: not listed(stub)["s.1"].open)
    assert step(stub).session.recording == ""
    site.stop()
    assert list(listed(site.start())) == ["s.1"]
    assert ticks_of(play(site.stub)[1]) == list(range(11))


@pytest.mark.conformance
def test_a_fork_outlives_a_crash_and_a_sleepers_recording_ends_with_it(site):
    stub = site.start("--sleep-after", "0.05")
    create(stub, PARTY, id="first")
    call(stub, "Step", session="first", ticks=40)
    fork(stub, "first", id="s", record={"rate": 0.1})
    step(stub, 10)
    before = get(stub)
    site.kill()
    stub = site.start("--sleep-after", "0.05")
    assert get(stub) == before
    wait_until(lambda: call(stub, "ListSessions").sessions[1].asleep)
    call(stub, "DeleteSession", session="s")
    recording = listed(stub)["s.1"]
    assert (recording.first_tick, recording.last_tick, recording.open) == (
        40,
        50,
        False,
    )


@pytest.mark.conformance
def test_a_playback_ends_with_its_reason(server, stub):
    create(stub, ROOM, record={})
    step(stub, 100)
    stop(stub)
    stream = call(stub, "Subscribe", session="s.1", playback={"speed": 0.01})
    next(stream)
    server.process.terminate()
    *_, last = stream
    assert last.end.reason == last.end.REASON_SHUTDOWN


def test_the_command_line_records_plays_forks_and_keeps_files(site, milieu, tmp_path):
    site.start()
    milieu.server = site.server.grpc
    milieu("create", "quarrel", "--id", "s", "--paused", "--record")
    milieu("step", "s", 60)
    assert milieu.json("stop-recording", "s")["lastTick"] == 60
    assert milieu("record", "s", "--rate", 5).stdout == "s.2\n"
    assert "0..60" in milieu("recordings", "s").stdout
    milieu("export", "s.1", "my run.milieu")
    saved = (tmp_path / "my run.milieu").read_bytes()
    milieu("export", "s.7", "my run.milieu", status=2)
    assert [file.read_bytes() for file in tmp_path.glob("my run*")] == [saved]
    assert milieu("import", "my run.milieu", "--session", "kept").stdout == "kept.1\n"
    assert milieu.json("watch", "kept.1", "--tick", 50, "--frames", 1)["tick"] == 50
    assert (
        milieu("fork", "kept.1", "--tick", 20, "--id", "b", "--paused").stdout == "b\n"
    )
    assert milieu.json("get", "b")["tick"] == 20
    milieu("delete", "s.1")
    assert [each["id"] for each in milieu.json("recordings")["recordings"]] == [
        "kept.1",
        "s.2",
    ]

    watch = milieu.start(
        "watch", "kept.1", "--json", "--speed", 2, "--reconnect", PATIENCE
    )
    frames = [json.loads(next_line(watch)) for _ in range(5)]
    site.kill()
    site.start("--grpc", milieu.server)
    frames += [json.loads(next_line(watch)) for _ in range(56)]
    whole = milieu("watch", "kept.1", "--json", "--speed", 0).stdout
    assert frames == [json.loads(line) for line in whole.splitlines()]


def check_the_kept_recording(stub, recording):
    """It is of the quarrel's first 450 ticks, with one command at tick 100."""
    opening, frames = play(stub, recording, view=RICH)
    assert (opening.session.scenario, ticks_of(frames)) == (
        "quarrel",
        list(range(0, 451, 10)),
    )
    events = events_of(frames)
    assert [event.sequence for event in events] == list(range(1, len(events) + 1))
    assert [event.tick for event in events if event.actor == "director"] == [101]
    assert any(event.behavior.bml for event in events)
    assert all(len(frame.characters) == 3 for frame in frames)
    for tick, adores in [(100, False), (101, True), (450, None)]:
        state = fork(stub, recording, tick=tick)
        assert state.session.tick == tick
        assert adores in (None, pairs(state.attitudes)["barbara", "thomas"] == 0.875)


@pytest.mark.conformance
def test_a_file_of_format_1_opens_whole(stub):
    recording = upload(stub, (FIXTURES / "recording-1.milieu").read_bytes())
    check_the_kept_recording(stub, recording.id)


def test_a_store_of_format_2_opens_whole(site):
    """Its session is being recorded for the second time."""
    shutil.copy(FIXTURES / "store-2.db", site.path)
    stub = site.start()
    check_the_kept_recording(stub, "s.1")
    assert step(stub, 10).session.recording == "s.2"
    stop(stub)
    assert ticks_of(play(stub, "s.2")[1]) == list(range(450, 471))
