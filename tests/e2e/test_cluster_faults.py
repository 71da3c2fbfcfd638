"""Three servers on three NATS nodes, which fail while commands flow."""

import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import grpc
import pytest
from clusters import Cluster, Persistent, eventually
from environment import FULL, PATIENCE
from nats_nodes import Cable
from service import PARTY, attitude, call, create, events_of, get, metrics, refusal
from service import send, step, wait_until
from witnesses import Sender, check_one_history

SEEDS = range(3 if FULL else 1)


class Reader:
    """Follows "s" through whichever server will have it."""

    def __init__(self):
        self.frames = []
        self.last_event = 0
        self.streams = []

    def follow(self, stub):
        fields = {"session": "s", "after_event": self.last_event}
        self.streams.append(call(stub, "Subscribe", 10 * PATIENCE, **fields))
        for message in self.streams[-1]:
            assert not message.HasField("gap")
            if message.HasField("frame"):
                self.frames.append(message.frame)
                self.last_event += len(events_of([message.frame]))
            elif message.HasField("end"):
                assert message.end.reason == message.end.REASON_SHUTDOWN

    @property
    def tick(self):
        return self.frames[-1].tick if self.frames else 0


def kill_the_owner(cluster, owner, flow):
    cluster.end(owner, signal.SIGKILL)
    flow()


def stop_the_owner(cluster, owner, flow):
    assert cluster.end(owner, signal.SIGTERM) == 0
    flow()


def kill_the_leader_of_nats(cluster, owner, flow):
    cluster.nats.kill(cluster.nats.leader_of("milieu-log"))
    flow()


def taken_over(cluster, owner):
    others = (server for server in cluster.servers if server is not owner)
    return any(metrics(server)["milieu_sessions"] for server in others)


def freeze_the_owner_past_its_lease(cluster, owner, flow):
    owner.process.send_signal(signal.SIGSTOP)
    try:
        wait_until(lambda: taken_over(cluster, owner))
        flow(without=owner)
    finally:
        owner.process.send_signal(signal.SIGCONT)
    wait_until(lambda: metrics(owner)["milieu_sessions"] == 0)
    flow()


def cut_the_owner_off_from_nats(cluster, owner, flow):
    for cable in owner.cables:
        cable.whole.clear()
    try:
        wait_until(lambda: taken_over(cluster, owner))
        wait_until(lambda: metrics(owner)["milieu_subscribers"] == 0)
        code, message = refusal(lambda: send(owner.stub, attitude(1), actor="never"))
        assert code == grpc.StatusCode.UNAVAILABLE and "NATS" in message
        flow()
    finally:
        for cable in owner.cables:
            cable.whole.set()
    eventually(lambda: get(owner.stub))
    flow()


def restart_all_of_nats(cluster, owner, flow):
    cluster.nats.kill()
    code, message = refusal(lambda: send(owner.stub, attitude(1), actor="never"))
    assert code == grpc.StatusCode.UNAVAILABLE and "NATS" in message
    for node in range(3):
        cluster.nats.start(node)
    flow()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    "fault",
    [
        kill_the_owner,
        stop_the_owner,
        kill_the_leader_of_nats,
        freeze_the_owner_past_its_lease,
        cut_the_owner_off_from_nats,
        restart_all_of_nats,
    ],
)
def test_a_fault_leaves_one_history(
    request, start_nats, start_server, connect, stub, fault, seed
):
    # A lease of the usual length outlasts an election; a short one saves time.
    short = not FULL and fault is not kill_the_leader_of_nats
    flags = ("--lease", "3") if short else ()
    cluster = Cluster(start_server, connect, start_nats(3), *flags)
    for _ in range(3):
        cables = [Cable(address) for address in cluster.nats.clients]
        for cable in cables:
            request.addfinalizer(cable.close)
        url = "nats://" + ",".join(cable.address for cable in cables)
        cluster.add(url=url).cables = cables
    stubs = [server.stub for server in cluster.servers]
    assert {s["config"]["num_replicas"] for s in cluster.nats.streams().values()} == {3}
    create(stubs[0], PARTY, seed=seed, clock={"speed": 4}, record={})
    owner = cluster.owner()

    acknowledged = threading.Semaphore(0)
    senders = [Sender(name, acknowledged, timeout=4) for name in "abc"]
    readers = [Reader() for _ in stubs]
    works = [sender.send for sender in senders] + [each.follow for each in readers]
    clients = [
        Persistent(stubs[i % 3 :] + stubs[: i % 3], work)
        for i, work in enumerate(works)
    ]

    def flow(without=None):
        """Waits until all but a frozen server's clients have got on."""
        spared = [
            i for i in range(3) if without is None or stubs[i] is not without.stub
        ]
        before = [(len(senders[i].sent), readers[i].tick) for i in spared]
        wait_until(
            lambda: any(task.done() for task in tasks)
            or all(
                len(senders[i].sent) > sent + 50 and readers[i].tick > tick + 100
                for i, (sent, tick) in zip(spared, before)
            ),
            2 * PATIENCE,
        )

    with ThreadPoolExecutor(len(clients)) as pool:
        tasks = [pool.submit(client.run) for client in clients]
        try:
            flow()
            fault(cluster, owner, flow)
            for client in clients[:3]:
                client.over.set()
            last = cluster.servers[-1].stub
            for sender, task in zip(senders, tasks):
                task.result()
                eventually(lambda: sender.send(last))
            call(last, "SetClock", session="s", paused=True)
            end = step(last).tick
            wait_until(lambda: all(reader.tick == end for reader in readers))
        finally:
            for client in clients:
                client.over.set()
            for stream in (each for reader in readers for each in reader.streams):
                stream.cancel()
        for task in tasks:
            task.result()

    outcome = get(last)
    check_one_history([each.frames for each in readers], senders, outcome, stub, seed)
    if fault in (kill_the_owner, stop_the_owner):
        # Those of the other servers never lost their streams.
        assert sorted(len(each.streams) for each in readers)[:2] == [1, 1]

    # With no checkpoint since the fault, this replays the journal.
    cluster.end(cluster.owner(), signal.SIGKILL)
    last = cluster.servers[0].stub
    assert eventually(lambda: get(last)).state_hash == outcome.state_hash
    call(last, "StopRecording", session="s")
    fields = {"session": "s.1", "playback": {"speed": 0}, "view": {"detail": 1}}
    recorded = [each.frame for each in call(last, "Subscribe", **fields)][1:-1]
    assert [frame.tick for frame in recorded] == list(range(end + 1))
    assert events_of(recorded) == events_of(readers[0].frames)
