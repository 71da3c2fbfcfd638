"""The commands of the systemd unit, run as systemd would run them."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
from cli_driver import next_line
from environment import BIN, PATIENCE, ROOT
from milieu import Client, MilieuError
from service import wait_until
from test_tls import make_identity

NOBODY = 65534
UNIT = (ROOT / "packaging" / "milieu.service").read_text().splitlines()
FIRST, SECOND = "the-first-secret-token", "the-second-secret-token"

pytestmark = pytest.mark.skipif(os.geteuid() != 0, reason="it changes its user")


@pytest.fixture
def folder():
    """Has the programs, a runtime directory and a folder for root's secrets."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        folder.chmod(0o755)
        shutil.copy(BIN / "milieu-server", folder)
        shutil.copy(ROOT / "packaging" / "milieu-service.sh", folder / "milieu-service")
        (folder / "secrets").mkdir(0o700)
        (folder / "run").mkdir(0o700)
        os.chown(folder / "run", NOBODY, NOBODY)
        yield folder


def launch(setting, env):
    """Starts the setting's commands in turn. Only those with a + run as root."""
    for line in UNIT:
        name, _, command = line.partition("=")
        if name == setting:
            user = {"user": NOBODY, "group": NOBODY, "extra_groups": []}
            yield subprocess.Popen(
                ["sh", "-c", "exec " + command.removeprefix("+")],
                env=env,
                cwd="/",
                stdout=subprocess.PIPE,
                bufsize=0,
                **({} if command.startswith("+") else user),
            )


def succeeds(setting, env):
    for process in launch(setting, env):
        with process:
            if process.wait(PATIENCE) != 0:
                return False
    return True


def test_the_service_starts_and_reloads_with_files_that_only_root_reads(folder):
    certificate, key = make_identity(folder / "secrets", "server")
    tokens = folder / "secrets" / "my tokens"
    tokens.write_text(f"viewer {FIRST}\n")
    env = {
        "PATH": f"{folder}:/usr/bin:/bin",
        "RUNTIME_DIRECTORY": str(folder / "run"),
        "MILIEU_SERVER_GRPC": "127.0.0.1:0",
        "MILIEU_SERVER_HTTP": "127.0.0.1:0",
        "MILIEU_SERVER_TOKENS": str(tokens),
        "MILIEU_SERVER_TLS_CERTIFICATE": str(certificate),
        "MILIEU_SERVER_TLS_KEY": str(key),
    }

    def admits(token):
        with Client(address, token=token, trusted=certificate.read_bytes()) as client:
            try:
                return client.sessions() == []
            except MilieuError as error:
                assert error.code == "UNAUTHENTICATED"
                return False

    assert succeeds("ExecStartPre", env)
    (server,) = launch("ExecStart", env)
    with server:
        try:
            address = "tls://" + next_line(server).decode().split()[1]
            env["MAINPID"] = str(server.pid)
            assert admits(FIRST) and not admits(SECOND)
            assert {c.stat().st_mode & 0o777 for c in (folder / "run").iterdir()} == {
                0o600
            }

            tokens.unlink()
            assert not succeeds("ExecReload", env) and admits(FIRST)
            tokens.write_text(f"viewer {SECOND}\n")
            assert succeeds("ExecReload", env)
            wait_until(lambda: admits(SECOND))
            assert not admits(FIRST)

            # The service cannot make root write to another file.
            (folder / "run" / "MILIEU_SERVER_TOKENS.new").symlink_to(key)
            before = key.read_bytes()
            assert not succeeds("ExecReload", env) and key.read_bytes() == before
        finally:
            server.terminate()
