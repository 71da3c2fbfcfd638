"""A stored session or recording that is slow, damaged or too large harms no other."""

import signal
import subprocess

import grpc
import pytest
from burdens import GREEDY, GROW, TOO_LITTLE_FOR_GREEDY, comes_to_rest, listed
from burdens import require_counted_memory, start_slow_batch, wait_until_busy
from clusters import Cluster, eventually
from grpc import StatusCode
from milieu.v1.session_pb2 import Session
from service import PARTY, Stream, attitude, call, create, get, play, plaza, refusal
from service import send, step, wait_until


def check_set_aside(stub):
    """Checks that "s" is listed as failed, refuses calls, and can be deleted."""

    def has_failed():
        session = eventually(lambda: listed(stub)).get("s", Session())
        return session.state == Session.STATE_FAILED

    wait_until(has_failed)
    problem = listed(stub)["s"].problem
    assert problem
    for refused in (get, step, Stream, lambda stub: send(stub, attitude(1))):
        code, message = refusal(lambda: refused(stub))
        assert code == StatusCode.FAILED_PRECONDITION and problem in message
    assert call(stub, "Step", session="healthy").tick == 1
    call(stub, "DeleteSession", session="s")
    assert list(listed(stub)) == ["healthy"]
    assert create(stub).tick == 0
    return problem


def grow(stub):
    send(stub, GROW)
    step(stub, 2)


@pytest.mark.conformance
def test_a_slow_journal_holds_up_only_its_own_session(site):
    create(site.start(), PARTY)
    step(site.stub, 200)
    before = get(site.stub)
    batch = start_slow_batch(site.stub, "slow")
    wait_until_busy(site.server)
    assert not batch.done()
    site.kill()

    stub = site.start()
    assert get(stub) == before
    wait_until(lambda: "slow" in listed(stub))
    assert listed(stub)["slow"].recovering
    waiting = refusal(lambda: call(stub, "GetSession", 0.2, session="slow"))
    assert waiting[0] == StatusCode.DEADLINE_EXCEEDED
    call(stub, "DeleteSession", session="slow")
    assert list(listed(stub)) == ["s"]
    assert comes_to_rest(site.server)


def test_a_stop_during_recovery_keeps_the_session(site):
    batch = start_slow_batch(site.start(), "slow")
    wait_until_busy(site.server)
    assert not batch.done()
    site.kill()
    assert listed(site.start())["slow"].recovering
    site.stop()
    assert listed(site.start())["slow"].recovering


@pytest.mark.parametrize("ending", ["kill", "stop"])
@pytest.mark.conformance
def test_sleepers_stay_asleep_after_a_restart(site, ending):
    stub = site.start("--sleep-after", "0.05")
    create(stub, PARTY, id="other")
    create(stub, PARTY)
    step(stub, 30)
    before = get(stub)
    wait_until(lambda: all(each.asleep for each in listed(stub).values()))
    sleepers = listed(stub)
    getattr(site, ending)()

    stub = site.start()
    wait_until(lambda: len(eventually(lambda: listed(stub))) == 2)
    wait_until(lambda: not any(each.recovering for each in listed(stub).values()))
    assert listed(stub) == sleepers
    assert get(stub).state_hash == before.state_hash
    assert [each.asleep for each in listed(stub).values()] == [True, False]


@pytest.mark.parametrize(
    "table, column",
    [("sessions", "scenario"), ("checkpoints", "bytes"), ("entries", "bytes")],
)
def test_a_damaged_session_is_set_aside(site, table, column):
    create(site.start(), id="healthy")
    create(site.stub)
    site.stop()
    send(site.start(), attitude(0.5))
    site.kill()
    key = "(SELECT key FROM sessions WHERE CAST(id AS TEXT) = 's')"
    site.sql(f"UPDATE {table} SET {column} = x'00' WHERE key = {key}")
    check_set_aside(site.start())
    site.stop()
    assert site.sql("SELECT count(*) FROM sessions") == [(2,)]


@pytest.mark.conformance
def test_a_session_that_outgrows_its_memory_is_set_aside(site):
    require_counted_memory()
    stub = site.start(*TOO_LITTLE_FOR_GREEDY)
    create(stub, id="healthy")
    create(stub, GREEDY)
    stream = Stream(stub, view={"detail": "DETAIL_EVENTS"})
    refusal(lambda: grow(stub))
    assert stream.reason() == "REASON_FAILED"
    wait_until(lambda: listed(stub)["s"].state == Session.STATE_FAILED)
    site.kill()
    assert "--max-session-mib" in check_set_aside(site.start(*TOO_LITTLE_FOR_GREEDY))


def test_a_session_that_outgrows_its_memory_is_removed_without_a_store(
    start_server, connect
):
    require_counted_memory()
    stub = connect(start_server(*TOO_LITTLE_FOR_GREEDY))
    create(stub, id="healthy")
    create(stub, GREEDY)
    assert "--max-session-mib" in refusal(lambda: grow(stub))[1]
    wait_until(lambda: list(listed(stub)) == ["healthy"])
    assert call(stub, "Step", session="healthy").tick == 1


def test_a_takeover_sets_aside_a_damaged_session(start_nats, start_server, connect):
    cluster = Cluster(start_server, connect, start_nats(), "--lease", "2")
    first = cluster.add()
    create(first.stub)
    assert cluster.nats.request("$JS.API.STREAM.PURGE.milieu-blob", {})["success"]
    create(first.stub, id="healthy")
    heir = cluster.add()
    cluster.end(first, signal.SIGKILL)
    wait_until(lambda: "healthy" in eventually(lambda: listed(heir.stub)))
    check_set_aside(heir.stub)


def test_a_takeover_sets_aside_a_session_that_it_cannot_replay(
    start_nats, start_server, connect
):
    require_counted_memory()
    cluster = Cluster(start_server, connect, start_nats(), "--lease", "2")
    first = cluster.add()
    create(first.stub, id="healthy")
    create(first.stub, GREEDY)
    grow(first.stub)
    heir = cluster.add(*TOO_LITTLE_FOR_GREEDY)
    cluster.end(first, signal.SIGKILL)
    wait_until(lambda: "healthy" in eventually(lambda: listed(heir.stub)))
    assert "--max-session-mib" in check_set_aside(heir.stub)


def test_a_recording_with_a_damaged_description_is_listed_and_deleted(site):
    def recordings():
        return {e.id: e for e in call(site.stub, "ListRecordings").recordings}

    create(site.start())
    for _ in range(2):
        call(site.stub, "StartRecording", session="s")
        step(site.stub, 5)
        call(site.stub, "StopRecording", session="s")
    site.stop()
    (key,), _ = site.sql("SELECT key FROM recordings")
    site.sql(f"UPDATE recordings SET summary = x'00' WHERE key = {key}")

    site.start()
    damaged, whole = recordings().values()
    assert damaged.id == f"damaged.{key % 2**64}" and damaged.problem
    assert not whole.problem and len(play(site.stub, whole.id)[1]) == 6
    refusal(lambda: play(site.stub, damaged.id))
    call(site.stub, "DeleteRecording", recording=damaged.id)
    assert list(recordings()) == [whole.id]
    site.stop()
    assert site.sql(f"SELECT count(*) FROM parts WHERE key = {key}") == [(0,)]


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=8m", "tmpfs", disk]
    if subprocess.run(mount, capture_output=True).returncode != 0:
        pytest.skip("mounting a tmpfs is not permitted")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


@pytest.mark.parametrize("restart", [False, True])
def test_a_store_that_filled_its_disk_recovers_after_deletes(small_disk, site, restart):
    site.path = small_disk / "store.db"
    site.start()
    with pytest.raises(grpc.RpcError) as caught:
        for number in range(1000):
            create(site.stub, plaza(2000), id=f"s{number}")
    assert caught.value.code() == StatusCode.RESOURCE_EXHAUSTED
    if restart:
        site.kill()
        site.start()
    assert len(listed(site.stub)) == number > 0
    for name in listed(site.stub):
        call(site.stub, "DeleteSession", session=name)
    create(site.stub, plaza(2000))
    assert step(site.stub).tick == 1
