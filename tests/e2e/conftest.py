"""Fixtures that start the real server."""

import select
import subprocess
from dataclasses import dataclass, replace

import grpc
import pytest
from cli_driver import Cli
from environment import BIN, PATIENCE, server_command
from milieu.v1 import service_pb2_grpc
from nats_nodes import Nats
from stores import NatsSite, Site


def pytest_generate_tests(metafunc):
    """A `conformance` test runs on both back ends. On NATS its `server` owns no
    session, so that every call passes through another."""
    if not metafunc.definition.get_closest_marker("conformance"):
        return
    if "site" in metafunc.fixturenames:
        metafunc.parametrize("site", ["sqlite", "nats"], indirect=True)
    elif "server" in metafunc.fixturenames:
        metafunc.parametrize("server", ["alone", "relayed"], indirect=True)


@dataclass
class Server:
    grpc: str  # "host:port"
    http: str  # "http://host:port"
    process: subprocess.Popen
    owner: "Server | None" = None  # Of its sessions, if it only relays.


@pytest.fixture
def milieu(tmp_path):
    """The milieu command, run in the test's own folder."""
    cli = Cli(BIN / "milieu", tmp_path)
    yield cli
    cli.stop()


@pytest.fixture
def start_server(start_nats):
    """Starts servers, on free ports unless the arguments name others.

    The test fails if one of them crashes or will not stop.
    """
    processes = []

    def start(*args, **options):
        command = server_command(args)
        process = subprocess.Popen(
            command, stdout=subprocess.PIPE, text=True, **options
        )
        processes.append(process)
        assert select.select([process.stdout], [], [], PATIENCE)[0], "no address"
        lines = [process.stdout.readline().split() for _ in range(2)]
        assert all(lines), f"the server exited with status {process.wait()}"
        address = dict(lines)
        return Server(address["grpc"], address["http"].rstrip("/"), process)

    yield start

    for process in processes:
        process.terminate()
    try:
        statuses = [process.wait(PATIENCE) for process in processes]
    finally:
        for process in processes:
            process.kill()
            process.stdout.close()
    # A test may have killed a server on purpose.
    assert set(statuses) <= {0, -9}


@pytest.fixture
def run_server():
    """Runs a server that is expected to exit by itself."""

    def run(*args):
        command = server_command(args)
        return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)

    return run


@pytest.fixture
def site(request, start_nats, start_server, run_server, connect, tmp_path):
    if getattr(request, "param", "sqlite") == "nats":
        return NatsSite(start_server, run_server, connect, start_nats())
    return Site(start_server, run_server, connect, tmp_path / "my sessions.db")


@pytest.fixture
def start_nats(tmp_path):
    """`start_server` asks for it too, so that the servers stop first."""
    started = []

    def start(*args, **options):
        started.append(Nats(tmp_path, *args, **options))
        return started[-1]

    yield start

    for nats in started:
        nats.kill()


@pytest.fixture
def server(request, start_nats, start_server):
    if getattr(request, "param", "alone") == "alone":
        return start_server()
    store = "--store", start_nats().url
    owner = start_server(*store)
    return replace(start_server(*store, "--relay-only"), owner=owner)


@pytest.fixture
def connect():
    """Gives a stub of the service on a connection of its own."""
    channels = []

    def open_stub(server, *options):
        own = [("grpc.use_local_subchannel_pool", 1), ("grpc.enable_http_proxy", 0)]
        channels.append(grpc.insecure_channel(server.grpc, [*own, *options]))
        return service_pb2_grpc.MilieuServiceStub(channels[-1])

    yield open_stub

    for channel in channels:
        channel.close()


@pytest.fixture
def stub(server, connect):
    return connect(server)
