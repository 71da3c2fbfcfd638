"""Sessions that outlive their server: crashes, restarts and failing disks."""

import json
import lzma
import random
import resource
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import grpc
import pytest
from cli_driver import next_line
from environment import FULL, PATIENCE, ROOT
from milieu.v1.drama_pb2 import DramaState
from service import (
    PARTY,
    Participant,
    Stream,
    attitude,
    call,
    characters,
    create,
    get,
    refusal,
    send,
    step,
    wait_until,
)
from witnesses import Sender, check_one_history, read_until_it_breaks, subscribe_after


def ids(stub):
    return [each.id for each in call(stub, "ListSessions").sessions]


@pytest.mark.parametrize("seed", range(5 if FULL else 1))
@pytest.mark.conformance
def test_fifty_kills_lose_and_repeat_nothing(site, stub, seed):
    flags = ("--checkpoint-interval", "0.02")
    dice = random.Random(seed)
    create(site.start(*flags), PARTY, seed=seed, clock={"speed": 10})
    senders = [Sender(name, None) for name in "abc"]
    seen = []
    for _ in range(50):
        acknowledged = threading.Semaphore(0)
        with ThreadPoolExecutor(4) as pool:
            stream = subscribe_after(site.stub, seen)
            tasks = [pool.submit(read_until_it_breaks, stream, seen)]
            for sender in senders:
                sender.acknowledged = acknowledged
                tasks.append(pool.submit(sender.run, site.stub))
            try:
                for _ in range(dice.randint(1, 60)):
                    assert acknowledged.acquire(timeout=PATIENCE)
            finally:
                site.kill()
        for task in tasks:
            task.result()
        site.start(*flags)
    stream = subscribe_after(site.stub, seen)
    for sender in senders:
        sender.send(site.stub)
    call(site.stub, "SetClock", session="s", paused=True)
    end = step(site.stub).tick
    seen += stream.frames_until(end)

    check_one_history([seen], senders, get(site.stub), stub, seed)


@pytest.mark.parametrize("ending", ["kill", "stop"])
@pytest.mark.conformance
def test_sessions_come_back_as_they_were(site, ending):
    stub = site.start()
    create(stub, PARTY, seed=3)
    create(stub, id="gone")
    call(stub, "DeleteSession", session="gone")
    step(stub, 30)
    call(stub, "ResetSession", session="s", seed=8)
    call(stub, "SetClock", session="s", speed=4)
    step(stub, 500)
    first = send(stub, attitude(-0.5), batch_id="once")
    refusal(lambda: send(stub, attitude(1, "nobody")))
    before = get(stub)

    getattr(site, ending)()
    stub = site.start()
    assert ids(stub) == ["s"]
    assert get(stub) == before
    again = send(stub, attitude(1), batch_id="once")
    assert (again.duplicate, again.tick) == (True, first.tick)


@pytest.mark.conformance
def test_what_a_stop_refuses_is_not_applied_after_it(site):
    def reset_until_refused(stub):
        count = 0
        with suppress(grpc.RpcError):
            while True:
                call(stub, "ResetSession", session="s")
                count += 1
        return count

    create(site.start())
    for _ in range(4):
        epoch = get(site.stub).session.epoch
        with ThreadPoolExecutor() as pool:
            counts = [pool.submit(reset_until_refused, site.stub) for _ in range(4)]
            wait_until(lambda: get(site.stub).session.epoch > epoch + 20)
            site.stop()
        assert get(site.start()).session.epoch == epoch + sum(
            each.result() for each in counts
        )


@pytest.mark.conformance
def test_a_drama_goes_on_to_the_same_end(site, stub):
    for each in (site.start(), stub):
        source = {"builtin": "quarrel"}
        call(each, "CreateSession", id="s", source=source, clock={"paused": True})
        step(each, 700)
        send(each, attitude(0.9, "barbara", "thomas"))
        step(each, 100)
    site.kill()
    ends = []
    for each in (site.start(), stub):
        step(each, 4000)
        ends.append((get(each).state_hash, call(each, "GetDebrief", session="s")))
    assert ends[0] == ends[1]


@pytest.mark.conformance
def test_a_participant_gets_its_character_back(site):
    stub = site.start()
    create(stub)
    player = Participant(stub, "user", character="ann", grace=1)
    player.pose(4, 4)
    player.settle()
    step(stub)
    site.kill()

    stub = site.start()
    ann = characters(stub)["ann"]
    assert (ann.holder, ann.position.x, ann.position.y) == ("user", 4, 4)
    assert "user" in refusal(lambda: Participant(stub, "other", character="ann"))[1]
    player = Participant(stub, "user", character="ann", grace=1)
    step(stub, 100)
    assert characters(stub)["ann"].holder == "user"
    site.kill()

    step(site.start(), 100)
    assert characters(site.stub)["ann"].holder == ""


def test_a_full_disk_refuses_and_loses_nothing(site):
    stub = site.start()
    create(stub, PARTY)
    send(stub, attitude(0.5))
    before = get(stub)
    site.limit_files(0)
    for refused in (
        lambda: send(stub, attitude(-1), batch_id="later"),
        lambda: step(stub),
        lambda: call(stub, "ResetSession", session="s"),
        lambda: call(stub, "DeleteSession", session="s"),
        lambda: create(stub, id="other"),
    ):
        code, message = refusal(refused)
        assert code == grpc.StatusCode.UNAVAILABLE and "store" in message
    assert get(stub) == before

    site.limit_files(resource.RLIM_INFINITY)
    assert not send(stub, attitude(-1), batch_id="later").duplicate
    step(stub, 10)
    before = get(stub)
    site.limit_files(0)
    refusal(lambda: send(stub, attitude(1)))
    site.kill()
    assert get(site.start()) == before
    assert ids(site.stub) == ["s"]


def test_a_running_clock_goes_on_once_the_disk_has_room(site):
    stub = site.start()
    create(stub, clock={"speed": 20})
    site.limit_files(0)
    refusal(lambda: send(stub, attitude(1)))
    tick = get(stub).session.tick
    site.limit_files(resource.RLIM_INFINITY)
    wait_until(lambda: get(stub).session.tick > tick + 300)


def test_a_damaged_checkpoint_gives_way_to_the_one_before(site):
    create(site.start(), PARTY)
    for value in (0.2, -0.7, 0.9):
        send(site.stub, attitude(value))
        step(site.stub, 50)
        before = get(site.stub)
        site.stop()
        if value == 0.9:
            assert site.sql("SELECT count(*) FROM checkpoints") == [(2,)]
            assert site.sql("SELECT number FROM entries") == [(3,)]
            site.sql(
                "UPDATE checkpoints SET bytes = zeroblob(length(bytes))"
                " WHERE age = (SELECT max(age) FROM checkpoints)"
            )
        assert get(site.start()) == before


def test_a_ruined_session_stays_in_the_store_and_harms_no_other(site):
    create(site.start(), id="ruined")
    create(site.stub)
    site.stop()
    ruined = "(SELECT key FROM sessions WHERE CAST(id AS TEXT) = 'ruined')"
    site.sql(f"UPDATE checkpoints SET bytes = x'00' WHERE key = {ruined}")
    assert ids(site.start()) == ["ruined", "s"]
    assert step(site.stub).tick == 1
    site.stop()
    assert site.sql("SELECT count(*) FROM sessions") == [(2,)]


def test_a_second_server_is_refused(site):
    create(site.start())
    assert "another server" in site.refused()
    assert step(site.stub).tick == 1


def test_files_that_are_not_for_this_release_are_refused_untouched(site):
    def refused():
        before = site.path.read_bytes()
        message = site.refused()
        assert site.path.read_bytes() == before
        site.path.unlink()
        return message

    site.start()
    site.stop()
    site.sql("PRAGMA user_version = 99")
    assert "format 99" in refused()
    site.sql("CREATE TABLE recipes (name)")
    assert "another program" in refused()
    site.path.write_text("name: a scenario, given by mistake\n" * 20)
    assert "not a database" in refused()


def test_a_store_of_format_1_opens_whole(site):
    """Its "s" was stopped cleanly, and its "crashed" has a journal to replay."""
    shutil.copy(ROOT / "tests/e2e/fixtures/store-1.db", site.path)
    stub = site.start()
    assert ids(stub) == ["crashed", "s"]
    session = get(stub).session
    assert (session.scenario, session.tick, session.epoch) == ("quarrel", 600, 1)
    assert send(stub, attitude(1), batch_id="first").duplicate
    story = Stream(stub, after_event=0).first.events
    assert story[-1].sequence == session.last_event
    assert [event.actor for event in story if event.actor] == ["director"]
    step(stub, 4000)
    assert (
        call(stub, "GetDebrief", session="s").debrief.state.phase
        == DramaState.PHASE_ENDED
    )

    # Another build wrote that journal, so viewers must start afresh.
    crashed = call(stub, "GetSession", session="crashed")
    assert (crashed.session.tick, crashed.session.epoch) == (40, 2)
    assert [each.value for each in crashed.attitudes] == [-0.75]
    stream = call(stub, "Subscribe", session="crashed", after_event=1)
    assert next(stream).opening.session.epoch == 2


def test_a_store_of_format_3_opens_whole(site):
    """Its "s" has checkpoints in pieces, and its "crashed" a journal to replay."""
    packed = ROOT / "tests/e2e/fixtures/store-3.db.xz"
    site.path.write_bytes(lzma.decompress(packed.read_bytes()))
    stub = site.start()
    session = get(stub).session
    assert (session.characters, session.tick) == (2500, 2)
    crashed = call(stub, "GetSession", session="crashed")
    assert crashed.session.tick == 40
    assert -0.75 in [each.value for each in crashed.attitudes]
    again = {"session": "crashed", "batch_id": "1", "commands": [attitude(1)]}
    assert call(stub, "SendCommands", actor="ada", **again).duplicate


def test_the_command_line_waits_for_a_restart(site, milieu):
    create(site.start())
    milieu.server = site.server.grpc
    watch = milieu.start("watch", "s", "--json", "--reconnect", PATIENCE)
    next_line(watch)

    def next_change():
        while True:
            for event in json.loads(next_line(watch))["events"]:
                if "attitudeChanged" in event:
                    return event["attitudeChanged"]["value"]

    send(site.stub, attitude(0.25))
    assert next_change() == 0.25
    for ending, value in ((site.kill, 0.5), (site.stop, 0.75)):
        ending()
        arguments = ("s", "ann", "bo", value, "--reconnect", PATIENCE)
        command = milieu.start("attitude", *arguments)
        site.start("--grpc", milieu.server)
        assert command.wait(PATIENCE) == 0
        assert next_change() == value
