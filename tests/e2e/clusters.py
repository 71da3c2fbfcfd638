"""Servers that share a NATS."""

import threading
from contextlib import suppress

import grpc
from environment import PATIENCE
from service import metrics, wait_until


class Cluster:
    def __init__(self, start_server, connect, nats, *flags):
        self.start_server, self.connect = start_server, connect
        self.nats, self.flags = nats, flags
        self.servers = []

    def add(self, *flags, url=None):
        store = "--store", url or self.nats.url
        server = self.start_server(*store, *self.flags, *flags)
        server.stub = self.connect(server)
        self.servers.append(server)
        return server

    def end(self, server, signal):
        self.servers.remove(server)
        server.process.send_signal(signal)
        return server.process.wait(PATIENCE)

    def counts(self, gauge="sessions"):
        return [metrics(server)[f"milieu_{gauge}"] for server in self.servers]

    def owner(self):
        """Of the only session."""
        wait_until(lambda: sum(self.counts()) == 1)
        return self.servers[self.counts().index(1)]


class Persistent:
    """Repeats `work` with one stub after another, whichever of them is down."""

    def __init__(self, stubs, work):
        self.stubs, self.work = stubs, work
        self.over = threading.Event()

    def run(self):
        passing = grpc.StatusCode.UNAVAILABLE, grpc.StatusCode.DEADLINE_EXCEEDED
        while not self.over.is_set():
            try:
                self.work(self.stubs[0])
            except grpc.RpcError as error:
                if error.code() not in passing and not self.over.is_set():
                    raise
                self.stubs = self.stubs[1:] + self.stubs[:1]
                self.over.wait(0.05)


def eventually(action):
    """Gives what `action` does, once the cluster can do it."""
    results = []

    def attempt():
        with suppress(grpc.RpcError):
            results.append(action())
        return results

    wait_until(attempt)
    return results[0]
