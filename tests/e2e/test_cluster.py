"""Several servers on one NATS, while all goes well."""

import json
import shutil
import signal
import subprocess
import urllib.request

import grpc
import pytest
from cli_driver import next_line
from clusters import Cluster, eventually
from environment import PATIENCE, ROOT, server_command
from service import PARTY, ROOM, Participant, Stream, attitude, call, characters, create
from service import export, get, metrics, play, plaza, refusal, request, send, step
from service import events_of, upload, wait_until
from test_gateway import JSON, post
from test_tls import make_identity


@pytest.fixture
def cluster(start_nats, start_server, connect):
    return Cluster(start_server, connect, start_nats(), "--lease", "3")


def ids(stub, **fields):
    return [each.id for each in call(stub, "ListSessions", **fields).sessions]


def test_sessions_go_to_the_least_loaded_and_any_server_serves_them(cluster):
    first, second, third = (cluster.add() for _ in range(3))
    create(first.stub, plaza(500), id="big")
    for name in "abcdef":
        create(first.stub, id=name)
    assert sorted(cluster.counts()) == [1, 3, 3]
    for name in "wxyz":
        call(third.stub, "ForkSession", source="big" if name == "w" else "a", id=name)
    assert max(cluster.counts("characters")) < 600
    assert sum(cluster.counts()) == 11

    everything = sorted(["big", *"abcdefwxyz"])
    for server in cluster.servers:
        assert ids(server.stub) == everything
        for name in everything:
            assert (
                post(server, "GetSession", json.dumps({"session": name}), JSON)[0]
                == 200
            )
        assert refusal(lambda: create(server.stub, id="a"))[0].name == "ALREADY_EXISTS"
        taken = refusal(lambda: call(server.stub, "ForkSession", source="a", id="big"))
        assert taken[0].name == "ALREADY_EXISTS"
    pages = [call(second.stub, "ListSessions", page_size=4)]
    while token := pages[-1].next_page_token:
        pages.append(call(first.stub, "ListSessions", page_size=4, page_token=token))
    assert [each.id for page in pages for each in page.sessions] == everything
    assert [len(page.sessions) for page in pages] == [4, 4, 3]


def test_a_relay_takes_a_stream_once_for_all_its_subscribers(cluster):
    owner, relay = cluster.add(), cluster.add("--relay-only")
    create(relay.stub, PARTY)
    step(relay.stub, 100)
    views = [{}, {"rate": 2}, {"feelings": True, "bml": 1}, {"detail": "DETAIL_POSE"}]
    pairs = [
        [Stream(each.stub, view=view, after_event=0) for each in (owner, relay)]
        for view in views * 5
    ]
    assert cluster.counts("subscribers") == [20 + 1, 20]
    send(relay.stub, attitude(-1))
    step(relay.stub, 60)
    for direct, relayed in pairs:
        assert direct.first == relayed.first
        assert direct.opening.scene == relayed.opening.scene
        assert direct.frames_until(160) == relayed.frames_until(160)
    assert [a.value for a in Stream(relay.stub).opening.attitudes] == [-1]
    for _, relayed in pairs:
        relayed.messages.cancel()
    wait_until(lambda: cluster.counts("subscribers") == [20, 0])


def test_a_stop_hands_over_sessions_sleepers_and_recordings(cluster):
    first = cluster.add("--sleep-after", "0.05")
    for name in ("s", "asleep", "gone"):
        create(first.stub, PARTY, id=name, record={})
        call(first.stub, "Step", session=name, ticks=50)
    call(first.stub, "DeleteSession", session="gone")
    second = cluster.add()
    stream = Stream(second.stub)
    player = Participant(second.stub, "user", character="ann")
    wait_until(lambda: metrics(first)["milieu_sleeping_sessions"] == 1)

    assert cluster.end(first, signal.SIGTERM) == 0
    assert cluster.counts() == [2] and cluster.counts("recordings") == [3]
    assert refusal(lambda: list(player.replies))[0] == grpc.StatusCode.UNAVAILABLE
    Participant(second.stub, "user", character="ann")
    step(second.stub, 10)
    assert stream.frames_until(60)[-1].characters[0].holder == "user"
    assert len(play(second.stub, "gone.1")[1]) == 51
    call(second.stub, "StopRecording", session="s")
    assert [frame.tick for frame in play(second.stub)[1]] == list(range(61))


def test_a_dead_servers_sessions_come_back_with_no_request(cluster):
    first = cluster.add()
    for name in "abcdefghijklmnopqrst":
        create(first.stub, id=name, clock={"paused": False})
    second, _ = cluster.add(), cluster.add()
    cluster.add("--relay-only")
    cluster.end(first, signal.SIGKILL)
    wait_until(lambda: sum(cluster.counts("running_sessions")) == 20)
    assert min(cluster.counts()[:2]) > 0 and len(ids(second.stub)) == 20


def test_a_full_server_leaves_its_share_of_orphans_to_others(cluster):
    first = cluster.add()
    for name in "abcdefghijkl":
        create(first.stub, plaza(100), id=name, clock={"paused": False})
    cluster.add("--max-characters", "50")
    cluster.add("--max-sessions", "1")
    cluster.add()
    cluster.end(first, signal.SIGKILL)
    wait_until(lambda: sum(cluster.counts("running_sessions")) == 12)
    assert cluster.counts()[0] == 0


def test_a_relay_sends_no_event_twice_across_handovers(cluster):
    owner, relay = cluster.add(), cluster.add("--relay-only")
    create(relay.stub, PARTY, clock={"speed": 50})
    stream = Stream(relay.stub, after_event=0)
    for number in range(6):
        heir = cluster.add()
        send(relay.stub, attitude(number / 10))
        assert cluster.end(owner, signal.SIGTERM) == 0
        owner = heir
    call(relay.stub, "SetClock", session="s", paused=True)
    frames = [stream.first, *stream.frames_until(step(relay.stub).tick)]
    story = events_of(frames)
    assert [event.sequence for event in story] == list(range(1, len(story) + 1))
    assert list(Stream(relay.stub, after_event=0).first.events) == story


def test_a_relay_does_not_splice_a_new_session_onto_a_deleted_one(cluster):
    first, relay = cluster.add(), cluster.add("--relay-only")
    create(first.stub, PARTY)
    stream = Stream(relay.stub)
    second = cluster.add()
    relay.process.send_signal(signal.SIGSTOP)
    try:
        cluster.end(first, signal.SIGTERM)
        call(second.stub, "DeleteSession", session="s")
        create(second.stub, PARTY)
        step(second.stub, 100)
    finally:
        relay.process.send_signal(signal.SIGCONT)
    rest = list(stream.messages)
    assert rest[-1].end.reason in (
        rest[-1].end.REASON_DELETED,
        rest[-1].end.REASON_SHUTDOWN,
    )
    assert all(message.frame.tick == 0 for message in rest)


def test_a_server_whose_lease_has_vanished_lets_go(cluster):
    first = cluster.add()
    create(first.stub)
    stream = Stream(first.stub)
    assert cluster.nats.request("$JS.API.STREAM.PURGE.milieu-lease", {})["success"]
    last = list(stream.messages)[-1]
    assert last.end.reason == last.end.REASON_SHUTDOWN and "lease" in last.end.message
    assert eventually(lambda: step(first.stub)).tick == 1


def test_a_store_of_format_1_opens_whole(start_nats, start_server, connect, tmp_path):
    """Its "s" was stopped cleanly, and its "crashed" has a journal to replay."""
    shutil.unpack_archive(ROOT / "tests/e2e/fixtures/nats-1.tar.xz", tmp_path)
    stub = Cluster(start_server, connect, start_nats()).add().stub
    wait_until(lambda: eventually(lambda: ids(stub)) == ["crashed", "s"])
    session = get(stub).session
    assert (session.scenario, session.tick, session.epoch) == ("quarrel", 200, 1)
    assert send(stub, attitude(1), batch_id="first").duplicate
    assert [frame.tick for frame in play(stub)[1]] == list(range(201))
    call(stub, "ForkSession", source="s.1", id="fork", clock={"paused": True})
    crashed = call(stub, "GetSession", session="crashed")
    assert crashed.session.tick == 40
    assert [each.value for each in crashed.attitudes] == [-0.75]


def test_files_and_forks_cross_servers(cluster):
    first = cluster.add()
    create(first.stub, PARTY, record={})
    step(first.stub, 50)
    call(first.stub, "StopRecording", session="s")
    data = export(first.stub)
    second = cluster.add()

    class Balancer:
        stubs = [first.stub, second.stub]

        def ImportRecording(self, message, timeout):
            self.stubs.reverse()
            return self.stubs[0].ImportRecording(message, timeout=timeout)

    assert upload(Balancer(), data, piece=500).id == "s.2"
    assert upload(Balancer(), data, piece=500, session="old").id == "old.1"
    assert cluster.counts("recordings") == [2, 1]
    # The id "old" is the second server's, and the source the first's.
    call(second.stub, "ForkSession", source="s.2", id="old", clock={"paused": True})
    fork = call(first.stub, "GetSession", session="old")
    assert fork.state_hash == get(first.stub).state_hash
    listed = call(second.stub, "ListRecordings").recordings
    assert [each.id for each in listed] == ["old.1", "s.1", "s.2"]
    assert play(first.stub, "old.1")[1] == play(second.stub, "s.1")[1]


def stored_bytes(nats):
    streams = nats.streams()
    return sum(streams[f"milieu-{kind}"]["state"]["bytes"] for kind in ("log", "blob"))


def test_a_world_and_a_batch_larger_than_a_message_come_back(cluster):
    first, relay = cluster.add(), cluster.add("--relay-only")
    create(relay.stub, plaza(60_000))
    for value in (0.25, 0.5):
        pairs = [(f"guest{i}", f"guest{i + 1}") for i in range(1, 10_001)]
        send(relay.stub, *(attitude(value, *pair) for pair in pairs))
    step(relay.stub, 2)
    assert len(characters(relay.stub)) == 60_000
    before = get(relay.stub)
    cluster.add()
    cluster.end(first, signal.SIGKILL)
    assert eventually(lambda: get(relay.stub)).state_hash == before.state_hash

    assert stored_bytes(cluster.nats) > 2**20
    call(relay.stub, "DeleteSession", session="s")
    wait_until(lambda: stored_bytes(cluster.nats) == 0)


def test_the_store_does_not_grow_with_a_long_journal(cluster):
    stub = cluster.add("--checkpoint-interval", "0.2").stub
    create(stub)
    sizes = []
    for _ in range(6):
        for number in range(400):
            say = {"say": {"character": "nobody", "text": f"{number}" * 100}}
            refusal(lambda: send(stub, say))
        sizes.append(cluster.nats.streams()["milieu-blob"]["state"]["messages"])
    assert cluster.nats.streams()["milieu-log"]["state"]["messages"] < 140
    assert max(sizes) < 20


def test_a_long_journal_is_replayed_whole(cluster):
    first = cluster.add()
    create(first.stub, PARTY)
    for number in range(700):
        send(first.stub, attitude(number / 700), actor="x" * 100)
        step(first.stub)
    before = get(first.stub)
    second = cluster.add()
    cluster.end(first, signal.SIGKILL)
    assert eventually(lambda: get(second.stub)) == before


def test_tokens_and_invitations_hold_on_every_server(cluster, tmp_path):
    (tmp_path / "tokens").write_text("director d1234567890123456789\n")
    flags = "--tokens", tmp_path / "tokens"
    owner, relay = cluster.add(*flags), cluster.add(*flags, "--relay-only")

    def ask(server, token, method, **fields):
        metadata = [("authorization", f"Bearer {token}")]
        message = request(method, **fields)
        return getattr(server.stub, method)(
            message, metadata=metadata, timeout=PATIENCE
        )

    director = "d1234567890123456789"
    ask(relay, director, "CreateSession", id="s", source={"text": ROOM})
    fields = {"session": "s", "role": "ACCESS_ROLE_PARTICIPANT", "name": "Zo\xeb"}
    guest = ask(owner, director, "CreateToken", **fields).token
    ask(
        relay, guest, "SendCommands", session="s", commands=[attitude(1)], actor="other"
    )
    stream = ask(relay, guest, "Subscribe", session="s", after_event=0)
    assert next(e.actor for m in stream for e in m.frame.events if e.actor) == "Zo\xeb"
    assert (
        refusal(lambda: ask(relay, guest, "Step", session="s"))[0].name
        == "PERMISSION_DENIED"
    )
    assert refusal(lambda: get(relay.stub))[0] == grpc.StatusCode.UNAUTHENTICATED

    # What follows the first message is checked by the owner.
    join = {"session": "s", "take": {"character": "ann"}}
    door = {"commands": [{"remove_character": {"character": "bo"}}]}
    sent = [request("Participate", join=join), request("Participate", batch=door)]
    metadata = [("authorization", f"Bearer {guest}")]
    replies = relay.stub.Participate(iter(sent), metadata=metadata, timeout=PATIENCE)
    assert refusal(lambda: list(replies))[0] == grpc.StatusCode.PERMISSION_DENIED


def test_nats_may_ask_for_a_password_and_tls(
    start_nats, start_server, run_server, connect, tmp_path
):
    certificate, key = make_identity(tmp_path, "nats", "DNS:localhost")
    nats = start_nats(
        settings=f"""
        tls {{cert_file: "{certificate}", key_file: "{key}"
             ca_file: "{certificate}", verify: true}}
        authorization {{user: milieu, password: s3cret}}"""
    )
    address = nats.clients[0].replace("127.0.0.1", "localhost")
    trust = "--nats-ca", certificate
    identity = "--nats-certificate", certificate, "--nats-key", key
    stranger = "--nats-ca", make_identity(tmp_path, "other")[0]
    for password, flags in [
        ("wr0ng", (*trust, *identity)),
        ("s3cret", trust),
        ("s3cret", (*stranger, *identity)),
    ]:
        result = run_server("--store", f"nats://milieu:{password}@{address}", *flags)
        assert result.returncode == 1 and "NATS" in result.stderr
        assert password not in result.stderr

    flags = "--store", f"tls://milieu:s3cret@{address}", *trust, *identity
    start_server(*flags)
    relay = connect(start_server(*flags, "--relay-only"))
    create(relay)
    assert step(relay).tick == 1


def test_clusters_of_other_names_are_apart(cluster):
    create(cluster.add().stub)
    assert ids(cluster.add("--nats-name", "staging").stub) == []


def test_a_store_that_is_not_for_this_release_is_refused(cluster, run_server):
    for name, description, words in [
        ("newer", "Milieu, format 99", "format 99"),
        ("foreign", "orders", "another program"),
    ]:
        stream = {"name": f"{name}-lease", "description": description}
        cluster.nats.request(f"$JS.API.STREAM.CREATE.{name}-lease", stream)
        result = run_server("--store", cluster.nats.url, "--nats-name", name)
        assert result.returncode == 1 and words in result.stderr
    cluster.nats.kill()
    result = run_server("--store", cluster.nats.url)
    assert result.returncode == 1 and "NATS" in result.stderr


def test_a_server_waits_for_a_nats_that_starts_after_it(start_nats):
    nats = start_nats()
    nats.kill()
    with subprocess.Popen(
        server_command(["--store", nats.url, "--log-level", "info"]),
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    ) as process:
        try:
            assert b"waiting for NATS" in next_line(process, "stderr")
            nats.start(0)
            assert next_line(process).startswith(b"grpc ")
        finally:
            process.kill()


def test_a_server_is_not_ready_without_nats(cluster):
    server = cluster.add()
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def ready():
        try:
            return opener.open(server.http + "/readyz", timeout=PATIENCE).status == 200
        except urllib.error.HTTPError:
            return False

    create(server.stub)
    send(server.stub, attitude(0.5))
    assert ready()
    cluster.nats.kill()
    wait_until(lambda: not ready())
    cluster.nats.start(0)
    wait_until(ready)
    wait_until(lambda: cluster.counts() == [1])
    assert [each.value for each in get(server.stub).attitudes] == [0.5]
