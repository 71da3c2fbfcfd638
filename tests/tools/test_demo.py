"""The demo, from the point where ./dev has built the programs."""

import json
import signal
import socket
import subprocess
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from lint.project import ROOT

PATIENCE = 30  # s


def start_demo(http):
    return subprocess.Popen(
        [ROOT / "tools" / "demo.sh", "--grpc", "127.0.0.1:0", "--http", http],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background ignores it, and a shell cannot undo that.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_it_prints_a_live_scene_and_takes_its_server_with_it(stop):
    with start_demo("127.0.0.1:0") as demo:
        try:
            url = urlsplit(next(x for x in demo.stdout if "http://" in x).strip())
            assert (url.path, url.query) == ("/", "session=demo")
            request = Request(
                f"http://{url.netloc}/milieu.v1.MilieuService/GetSession",
                b'{"session": "demo"}',
                {"Content-Type": "application/json"},
            )
            with build_opener(ProxyHandler({})).open(request) as reply:
                assert json.load(reply)["session"]["state"] == "STATE_RUNNING"
        finally:
            demo.send_signal(stop)
        assert demo.wait(PATIENCE) == 0
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection((url.hostname, url.port))


def test_a_taken_port_gets_advice():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        demo = start_demo(f"127.0.0.1:{taken.getsockname()[1]}")
        _, errors = demo.communicate(timeout=PATIENCE)
    assert demo.returncode == 1
    assert "If a port is taken" in errors
