"""What the three client libraries do about silent servers and resets."""

import signal
import subprocess
import threading
from contextlib import ExitStack, closing, contextmanager, suppress
from http.client import HTTPConnection, HTTPException
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from broker import free_addresses, listens
from environment import PATIENCE, ROOT
from followers import bundle_typescript, start_followers
from milieu import Client, MilieuError
from service import (
    PARTY,
    attitude,
    call,
    characters,
    create,
    plaza,
    send,
    step,
    wait_until,
)

# Seconds within which a client must give up on a silent server.
PROMISE = 30


@pytest.fixture(scope="module")
def typescript(tmp_path_factory):
    return bundle_typescript(tmp_path_factory.mktemp("typescript"))


@pytest.fixture
def follow(typescript):
    with ExitStack() as stack:

        def start(grpc, http, reconnect=0):
            followers = start_followers(typescript, grpc, http, reconnect)
            for each in followers.values():
                stack.callback(each.stop)
            await_all(followers, lambda each: each.frames)
            return followers

        yield start


def await_all(followers, condition, patience=PATIENCE):
    with suppress(AssertionError):
        wait_until(lambda: all(map(condition, followers.values())), patience)
    assert {n: f.faults for n, f in followers.items() if not condition(f)} == {}


@contextmanager
def frozen(server):
    server.process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        server.process.send_signal(signal.SIGCONT)


@pytest.fixture
def start_balancer(tmp_path):
    """Runs docker/haproxy.cfg on loopback, before pairs of gRPC and HTTP addresses.

    Only the first pair gets connections for as long as it is ready.
    """
    with ExitStack() as stack:

        def start(*servers):
            text = (ROOT / "docker" / "haproxy.cfg").read_text()
            text = text[text.index("defaults") :].replace(" resolvers system", "")
            fronts = free_addresses(2)
            for kind, port in enumerate((50051, 8080)):
                text = text.replace(f"bind :{port}", f"bind {fronts[kind]}")
                for number, pair in enumerate(servers, 1):
                    line = f"{pair[kind]} port {pair[1].split(':')[1]}"
                    line += " backup" if number > 1 else ""
                    text = text.replace(f"server{number}:{port}", line)
                text = text.replace(f"server server3 server3:{port}", "")
            path = tmp_path / "haproxy.cfg"
            path.write_text(text)
            process = subprocess.Popen(["/usr/sbin/haproxy", "-db", "-f", path])
            stack.enter_context(process)
            stack.callback(process.kill)
            wait_until(lambda: all(map(listens, fronts)))
            return fronts

        yield start


def test_every_client_notices_a_frozen_server(server, stub, follow):
    create(stub)
    followers = follow(server.grpc, server.http)
    with frozen(server):
        await_all(
            followers,
            lambda each: each.reported("is unavailable") or each.reported("silent"),
            PROMISE,
        )
    step(stub, 3)
    wait_until(lambda: followers["typescript"].reached(3))


def test_every_client_resumes_through_the_balancer(
    start_nats, start_server, connect, start_balancer, follow
):
    store = "--store", start_nats().url
    owner = start_server(*store)
    relay = start_server(*store, "--relay-only")
    stub = connect(owner)
    create(stub, PARTY)
    step(stub, 20)
    grpc, http = start_balancer(
        *((each.grpc, each.http.removeprefix("http://")) for each in (relay, owner))
    )
    followers = follow(grpc, f"http://{http}/", reconnect=PATIENCE)
    with frozen(relay):
        send(stub, attitude(0.5))
        last = step(stub, 20).session.last_event
        await_all(followers, lambda each: each.reached(40), PROMISE)
    for each in followers.values():
        assert [int(e["sequence"]) for e in each.events] == list(range(1, last + 1))


class Backend(BaseHTTPRequestHandler):
    """Stands in for a server: answers with its name, and is as ready as it is told."""

    protocol_version = "HTTP/1.1"

    def do_GET(self):
        if self.path == "/readyz":
            self.server.awake.wait()
        self.send_response(self.server.status if self.path == "/readyz" else 200)
        self.send_header("Name", self.server.name)
        self.send_header("Content-Length", "0")
        self.end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def backend(name):
    with ThreadingHTTPServer(("127.0.0.1", 0), Backend) as server:
        server.name, server.status, server.awake = name, 200, threading.Event()
        server.address = f"127.0.0.1:{server.server_port}"
        server.handle_error = lambda *_: None  # HAProxy resets its checks.
        server.awake.set()
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.awake.set()
            server.shutdown()


def test_the_balancer_drains_an_unready_server_and_cuts_a_silent_one(start_balancer):
    def name_on(connection):
        with suppress(OSError, HTTPException):
            connection.request("GET", "/")
            with connection.getresponse() as response:
                return response.getheader("Name")

    def connect():
        return closing(HTTPConnection(front, timeout=PATIENCE))

    def name_on_a_new_connection():
        with connect() as connection:
            return name_on(connection)

    with backend("first") as first, backend("second") as second:
        _, front = start_balancer(*((each.address,) * 2 for each in (first, second)))
        with connect() as held:
            assert name_on(held) == "first"
            first.status = 503
            wait_until(lambda: name_on_a_new_connection() == "second")
            assert name_on(held) == "first"
            first.awake.clear()
            wait_until(lambda: name_on(held) != "first")
        first.status = 200
        first.awake.set()
        wait_until(lambda: name_on_a_new_connection() == "first")


def test_every_client_drops_the_events_of_an_earlier_world(server, stub, follow):
    create(stub, PARTY)
    old = step(stub, 100).session.last_event
    call(stub, "ResetSession", session="s")
    send(stub, attitude(0.5))
    last = step(stub, 10).session.last_event
    assert 0 < old < last
    for name, each in follow(server.grpc, server.http).items():
        seen = [(event["epoch"], int(event["sequence"])) for event in each.events]
        assert seen == [(2, number) for number in range(old + 1, last + 1)], name


def test_python_joins_the_behaviours_of_an_opening_in_small_parts(server, stub):
    create(stub, plaza(1000))
    goal = {"point": {"x": 1, "y": 1}}
    send(
        stub,
        *({"set_goal": {"character": id, "goal": goal}} for id in characters(stub)),
    )
    step(stub, 10)
    with Client(server.grpc) as client:
        with client.session("s").frames() as whole:
            assert whole.opening.ByteSize() > 2 * 16_384
        with client.session("s").frames(max_message_bytes=16_384) as split:
            assert len(next(split).ids) == 1000
        with pytest.raises(MilieuError, match="format.max_message_bytes"):
            client.session("s").frames(max_message_bytes=1)
    assert len(split.opening.behaviors) >= 1000 and not split.opening.more
    assert split.opening.behaviors == whole.opening.behaviors
