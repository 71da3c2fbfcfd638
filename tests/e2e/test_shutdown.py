"""How the server's process starts and stops."""

import asyncio
import fcntl
import json
import os
import pty
import signal
import subprocess
import termios

import grpc
import pytest
import websockets
from cli_driver import next_line
from environment import server_command
from service import Stream, create, get, plaza, request, stall, wait_until

STOPS_WITHIN = 5  # Seconds, as docs/server.md promises.


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
def test_a_signal_ends_streams_with_a_reason(server, stub, stop):
    create(stub)
    stream = Stream(stub)

    async def listen():
        url = server.http.replace("http", "ws") + "/milieu.v1.MilieuService/Subscribe"
        async with websockets.connect(url) as peer:
            await peer.send('{"session": "s"}')
            await peer.recv()
            server.process.send_signal(stop)
            return [json.loads(message) async for message in peer]

    assert asyncio.run(listen())[-1]["end"]["reason"] == "REASON_SHUTDOWN"
    assert stream.reason() == "REASON_SHUTDOWN"
    assert server.process.wait(STOPS_WITHIN) == 0
    assert server.process.stdout.read() == ""


def test_a_service_without_tokens_outlives_a_reload(start_server, connect):
    server = start_server(
        "--log-level", "info", start_new_session=True, stderr=subprocess.PIPE
    )
    with server.process.stderr:
        server.process.send_signal(signal.SIGHUP)
        assert "no tokens to read again" in next_line(server.process, "stderr")
        create(connect(server))


def test_a_server_without_tokens_ends_with_its_terminal():
    window, terminal = pty.openpty()
    with subprocess.Popen(
        server_command([]),
        stdin=terminal,
        stdout=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
    ) as process:
        try:
            next_line(process)
            os.close(terminal)
            os.close(window)
            assert process.wait(STOPS_WITHIN) == -signal.SIGHUP
        finally:
            process.kill()


def test_nothing_under_way_holds_up_the_exit(server, connect, stub):
    create(stub, plaza(20_000))
    stalled = stall(server, connect)
    stepping = stub.Step.future(request("Step", session="s", ticks=100_000))
    huge = """
floor: {walkable: "POLYGON ((0 0, 2000 0, 2000 2000, 0 2000, 0 0))"}
crowds: [{id: guest, count: 1000000}]
"""
    loading = stub.CreateSession.future(request("CreateSession", source={"text": huge}))
    wait_until(lambda: get(stub).session.tick > 20)

    server.process.terminate()
    assert server.process.wait(STOPS_WITHIN) == 0
    assert stepping.code() == grpc.StatusCode.UNAVAILABLE
    assert loading.code() in (grpc.StatusCode.OK, grpc.StatusCode.UNAVAILABLE)
    with pytest.raises(grpc.RpcError):
        stalled.reason()


def test_a_server_can_take_the_ports_of_one_that_just_stopped(
    server, stub, start_server
):
    create(stub)
    server.process.terminate()
    server.process.wait(STOPS_WITHIN)
    http = server.http.removeprefix("http://")
    again = start_server("--grpc", server.grpc, "--http", http)
    assert (again.grpc, again.http) == (server.grpc, server.http)


def test_a_taken_port_is_an_error(server, run_server):
    taken = server.grpc
    for flag, other in [("--grpc", "--http"), ("--http", "--grpc")]:
        result = run_server(flag, taken, other, "127.0.0.1:0")
        assert (result.returncode, result.stdout) == (1, "")
        assert f"{taken}: Address already in use" in result.stderr
        assert flag in result.stderr


def test_bad_flags_exit_with_2(run_server):
    for args in [
        ("--grpc", "50051"),
        ("--http", "127.0.0.1:65536"),
        ("--workers", "0"),
        ("--max-sessions", "-1"),
        ("--store", "nats://127.0.0.1"),
        ("--checkpoint-interval", "nan"),
        ("--colour",),
    ]:
        result = run_server(*args)
        assert (result.returncode, result.stdout) == (2, "")
        assert args[0] in result.stderr


def test_help_has_the_defaults_and_examples(run_server):
    result = run_server("--help")
    assert result.returncode == 0
    for text in ("127.0.0.1:50051", "127.0.0.1:8080", "Examples:"):
        assert text in result.stdout


def test_a_bad_setting_in_the_environment_exits_with_2(run_server, monkeypatch):
    monkeypatch.setenv("MILIEU_SERVER_WORKERS", "0")
    result = run_server("--grpc", "127.0.0.1:0", "--http", "127.0.0.1:0")
    assert result.returncode == 2 and "--workers" in result.stderr
