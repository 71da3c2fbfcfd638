"""Measures a cluster of three servers and three NATS nodes on this machine:
what a session and a subscriber cost, and how long a restart and a kill pause them."""

import argparse
import signal
import tempfile
import threading
import time
from contextlib import ExitStack
from pathlib import Path

import grpc
from clusters import Cluster
from milieu.v1.service_pb2_grpc import MilieuServiceStub
from nats_nodes import Nats
from processes import cpu_seconds, memory, running_server
from service import call, wait_until

RATE = 10  # Frames a second.


def connect(server):
    options = [("grpc.enable_http_proxy", 0), ("grpc.use_local_subchannel_pool", 1)]
    return MilieuServiceStub(grpc.insecure_channel(server.grpc, options))


def usage(cluster, seconds):
    """Cores and messages a second over a while, and bytes at its end."""
    servers = [server.process for server in cluster.servers]
    nats = cluster.nats

    def totals():
        written = nats.streams()["milieu-log"]["state"]["last_seq"]
        return cpu_seconds(servers), cpu_seconds(nats.processes), written

    before = totals()
    time.sleep(seconds)
    rates = [(after - first) / seconds for first, after in zip(before, totals())]
    stored = sum(each["state"]["bytes"] for each in nats.streams().values())
    return [*rates, memory(servers), stored]


def report(what, count, before, after):
    server, nats, records, resident, stored = (
        (late - early) / count for early, late in zip(before, after)
    )
    print(
        f"{what}: {1000 * server:.2f} ms/s in the servers, {1000 * nats:.2f} ms/s in"
        f" NATS, {records:.2f} records/s, {resident / 1024:.0f} KiB of memory,"
        f" {stored / 1024:.0f} KiB stored",
        flush=True,
    )


class Watcher(threading.Thread):
    """Notes the longest wait for a frame, and moves on when its server goes."""

    def __init__(self, cluster, session, turn):
        super().__init__(daemon=True)
        self.cluster, self.session, self.turn = cluster, session, turn
        self.tick = self.longest = 0
        self.last = None
        self.start()

    def run(self):
        while servers := list(self.cluster.servers):
            self.turn += 1
            stub = servers[self.turn % len(servers)].stub
            view = {"rate": RATE}
            try:
                for message in call(
                    stub, "Subscribe", None, session=self.session, view=view
                ):
                    if message.frame.tick > self.tick:
                        self.note(message.frame.tick)
            except grpc.RpcError:
                time.sleep(0.05)

    def note(self, tick):
        now = time.monotonic()
        self.longest = max(self.longest, now - (self.last or now))
        self.tick, self.last = tick, now


def pauses(watchers, disturb):
    for watcher in watchers:
        watcher.longest = 0
    disturb()
    ticks = [watcher.tick for watcher in watchers]
    wait_until(lambda: all(w.tick > t + 10 for w, t in zip(watchers, ticks)), 120)
    return max(watcher.longest for watcher in watchers)


def measure(cluster, sessions, seconds):
    for _ in range(3):
        cluster.add()
    idle = usage(cluster, seconds / 4)
    for number in range(sessions):
        fields = {"id": f"s{number}", "seed": number, "source": {"builtin": "quarrel"}}
        call(cluster.servers[number % 3].stub, "CreateSession", **fields)
    running = usage(cluster, seconds)
    report("A quarrel", sessions, idle, running)
    watchers = [Watcher(cluster, f"s{n}", n) for n in range(sessions)]
    wait_until(lambda: all(watcher.tick for watcher in watchers))
    report("Its subscriber", sessions, running, usage(cluster, seconds))
    print(f"{sum(cluster.counts('relays')):.0f} of {sessions} are relayed")

    def restart_each():
        for server in list(cluster.servers):
            cluster.end(server, signal.SIGTERM)
            cluster.add()

    def kill_the_busiest():
        counts = cluster.counts()
        cluster.end(cluster.servers[counts.index(max(counts))], signal.SIGKILL)

    print("The longest wait for a frame:")
    for what, disturb in [
        ("left alone", lambda: time.sleep(5)),
        ("in a rolling restart", restart_each),
        ("after a kill", kill_the_busiest),
    ]:
        print(f"  {what}: {pauses(watchers, disturb):.2f} s", flush=True)


def main():
    parser = argparse.ArgumentParser(prog="./dev bench-cluster", description=__doc__)
    parser.add_argument("--sessions", type=int, default=150)
    parser.add_argument("--seconds", type=float, default=30, help="for each cost")
    arguments = parser.parse_args()
    with ExitStack() as stack:
        nats = Nats(Path(stack.enter_context(tempfile.TemporaryDirectory())), 3)
        stack.callback(nats.kill)

        def start_server(*flags):
            return stack.enter_context(running_server(*flags))

        cluster = Cluster(start_server, connect, nats)
        stack.callback(cluster.servers.clear)
        measure(cluster, arguments.sessions, arguments.seconds)


if __name__ == "__main__":
    main()
