"""NATS as operators set it up, and servers with limits of their own."""

import signal
import socket
import threading
from contextlib import contextmanager, suppress

import grpc
import pytest
from burdens import listed
from clusters import Cluster, eventually
from service import attitude, call, create, get, plaza, send, step, wait_until
from test_tls import make_identity


@contextmanager
def fake_nats(greeting):
    """Gives an address that greets each client, and the bytes that it receives."""
    received = bytearray()

    def serve():
        while True:
            try:
                link, _ = listener.accept()
            except OSError:
                return
            with link, suppress(OSError):
                link.sendall(greeting)
                received.extend(link.recv(1 << 16))

    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=serve, daemon=True)
        thread.start()
        try:
            yield f"127.0.0.1:{listener.getsockname()[1]}", received
        finally:
            listener.shutdown(socket.SHUT_RDWR)
            thread.join()


def test_a_tls_url_sends_no_password_in_clear(run_server):
    plain = b'INFO {"server_id": "x", "max_payload": 65536, "auth_required": true}\r\n'
    with fake_nats(plain) as (address, received):
        result = run_server("--store", f"tls://milieu:s3cret@{address}")
    assert b"s3cret" not in received
    assert result.returncode == 1 and "TLS" in result.stderr
    assert "s3cret" not in result.stderr


def test_a_nats_that_waits_for_a_handshake_is_explained(run_server, tmp_path):
    """With `handshake_first`, which NATS 2.9 lacks, a node sends no greeting."""
    trust = "--nats-ca", make_identity(tmp_path, "nats")[0]
    with fake_nats(b"") as (address, _):
        result = run_server("--store", f"tls://{address}", *trust)
    assert result.returncode == 1 and "handshake_first" in result.stderr


def test_a_password_may_be_percent_encoded(start_nats, start_server, connect):
    nats = start_nats(settings='authorization {user: "m@x", password: "p@s/s:,%"}')
    url = f"nats://m%40x:p%40s%2Fs%3A%2C%25@{nats.clients[0]}"
    stub = connect(start_server("--store", url))
    create(stub)
    assert step(stub).tick == 1


@pytest.mark.parametrize(
    "limit, words",
    [
        ("max_streams: 1", "3 streams"),
        ("max_bytes_required: true", "max_bytes_required"),
    ],
)
def test_an_accounts_limit_is_named(start_nats, run_server, limit, words):
    account = f"jetstream: {{{limit}}}, users: [{{user: milieu, password: s3cret}}]"
    nats = start_nats(settings=f"accounts {{tenant: {{{account}}}}}")
    result = run_server("--store", f"nats://milieu:s3cret@{nats.clients[0]}")
    assert result.returncode == 1
    assert "account" in result.stderr and words in result.stderr
    assert "--nats-replicas" not in result.stderr


def test_a_server_comes_back_after_refused_logins(start_nats, start_server, connect):
    def change_password(old, new):
        nats.kill()
        nats.files[0].write_text(nats.files[0].read_text().replace(old, new))
        nats.start(0)

    def refused_logins():
        closed = nats.report("connz?state=closed")["connections"]
        return sum("Authentication" in each["reason"] for each in closed)

    nats = start_nats(settings="authorization {user: milieu, password: s3cret}")
    url = f"nats://milieu:s3cret@{nats.clients[0]}"
    stub = connect(start_server("--store", url, "--lease", "2"))
    create(stub)
    send(stub, attitude(0.5))
    change_password("s3cret", "an0ther")
    wait_until(lambda: refused_logins() >= 2)
    change_password("an0ther", "s3cret")
    assert eventually(lambda: step(stub)).tick >= 1
    assert [each.value for each in get(stub).attitudes] == [0.5]


@pytest.fixture
def cluster(start_nats, start_server, connect):
    return Cluster(start_server, connect, start_nats(), "--lease", "2")


def test_a_session_that_one_server_refuses_goes_to_another(cluster):
    roomy = cluster.add()
    create(roomy.stub, plaza(500), id="big")
    small, relay = cluster.add("--max-characters", "10"), cluster.add("--relay-only")
    for name, server in zip("abc", (roomy, small, relay)):
        create(server.stub, plaza(50), id=name)
    assert cluster.counts() == [4, 0, 0]


def test_a_takeover_stays_within_max_sessions(cluster):
    def answers(name):
        with suppress(grpc.RpcError):
            return bool(call(heir.stub, "GetSession", 1, session=name))
        return False

    first = cluster.add()
    for name in "ab":
        create(first.stub, id=name)
    heir = cluster.add("--max-sessions", "1")
    cluster.end(first, signal.SIGKILL)
    wait_until(lambda: cluster.counts() != [0])
    assert sum(map(answers, "ab")) == 1
    assert cluster.counts() == [1]

    cluster.add()
    wait_until(lambda: cluster.counts() == [1, 1])
    assert list(listed(heir.stub)) == ["a", "b"]
