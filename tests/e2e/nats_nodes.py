"""Debian's nats-server on loopback, and a way to cut a client off from it."""

import json
import socket
import subprocess
import threading
import urllib.request
from contextlib import suppress

from broker import free_addresses, listens
from environment import PATIENCE
from service import wait_until


class Nats:
    """One node, or a cluster of several. `settings` go into each one's file."""

    def __init__(self, folder, count=1, settings=""):
        addresses = free_addresses(3 * count)
        self.clients, routes, self.monitors = (addresses[i::3] for i in range(3))
        self.files = [folder / f"nats{i}.conf" for i in range(count)]
        for i, file in enumerate(self.files):
            text = f"""
                server_name: node{i}
                listen: {self.clients[i]}, http: {self.monitors[i]}
                jetstream {{store_dir: "{folder / f"nats{i}"}"}}
                {settings}
            """
            if count > 1:
                others = ", ".join(f"nats://{route}" for route in routes)
                text += f"""cluster {{
                    name: test, listen: {routes[i]}
                    routes: [{others}], no_advertise: true
                }}"""
            file.write_text(text)
        self.processes = [None] * count
        for node in range(count):
            self.start(node)

    @property
    def url(self):
        return "nats://" + ",".join(self.clients)

    def start(self, node):
        command = ["/usr/sbin/nats-server", "--config", self.files[node]]
        self.processes[node] = subprocess.Popen(command, stderr=subprocess.DEVNULL)
        wait_until(lambda: listens(self.clients[node]))

    def kill(self, *nodes):
        for node in nodes or range(len(self.processes)):
            self.processes[node].kill()
            self.processes[node].wait(PATIENCE)

    def report(self, path):
        """From a node that runs."""
        node = [each.poll() for each in self.processes].index(None)
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        page = f"http://{self.monitors[node]}/{path}"
        with opener.open(page, timeout=PATIENCE) as reply:
            return json.load(reply)

    def connections(self):
        return self.report("connz")["num_connections"]

    def streams(self):
        accounts = self.report("jsz?streams=true&config=true").get(
            "account_details", []
        )
        details = (each for a in accounts for each in a.get("stream_detail", []))
        return {each["name"]: each for each in details}

    def leader_of(self, stream):
        return int(self.streams()[stream]["cluster"]["leader"].removeprefix("node"))

    def request(self, subject, body):
        """One request in NATS's own protocol, and the JSON of its reply."""
        host, port = self.clients[0].split(":")
        data = json.dumps(body).encode()
        with socket.create_connection((host, int(port)), PATIENCE) as link:
            link.sendall(b'CONNECT {"verbose": false}\r\nSUB reply 1\r\n')
            link.sendall(
                f"PUB {subject} reply {len(data)}\r\n".encode() + data + b"\r\n"
            )
            lines = link.makefile("rb")
            while not lines.readline().startswith(b"MSG"):
                pass
            return json.loads(lines.readline())


class Cable:
    """Passes connections on to an address. While it is cut, nothing gets through
    and nobody is told."""

    def __init__(self, address):
        host, port = address.split(":")
        self.target = host, int(port)
        self.whole = threading.Event()
        self.whole.set()
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"127.0.0.1:{self.listener.getsockname()[1]}"
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self):
        while True:
            try:
                near, _ = self.listener.accept()
            except OSError:
                return
            try:
                far = socket.create_connection(self.target)
            except OSError:
                near.close()
                continue
            for pair in ((near, far), (far, near)):
                pair[1].setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                threading.Thread(target=self.carry, args=pair, daemon=True).start()

    def carry(self, source, sink):
        # What was under way arrives late, which is the worst that can happen.
        with suppress(OSError):
            while data := source.recv(1 << 16):
                self.whole.wait()
                sink.sendall(data)
        with suppress(OSError):
            sink.shutdown(socket.SHUT_RDWR)

    def close(self):
        self.whole.set()
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()
