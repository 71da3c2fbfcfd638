"""TLS on both ports."""

import asyncio
import http.client
import json
import ssl
import subprocess
from contextlib import closing

import grpc
import pytest
import websockets
from environment import PATIENCE
from milieu.v1.service_pb2_grpc import MilieuServiceStub
from service import call, create, get, plaza, refusal, request, wait_until
from test_gateway import JSON, SERVICE, envelop, grpc_web, read_envelope


def make_identity(folder, name, host="IP:127.0.0.1"):
    certificate, key = folder / f"{name}.crt", folder / f"{name}.key"
    command = "openssl req -x509 -nodes -days 2 -subj /CN=localhost -newkey ec"
    command += f" -pkeyopt ec_paramgen_curve:P-256 -addext subjectAltName={host}"
    subprocess.run(
        [*command.split(), "-out", certificate, "-keyout", key],
        check=True,
        capture_output=True,
    )
    return certificate, key


@pytest.fixture
def secure(start_server, tmp_path):
    certificate, key = make_identity(tmp_path, "server")
    server = start_server("--tls-certificate", certificate, "--tls-key", key)
    server.certificate = certificate
    server.context = ssl.create_default_context(cafile=certificate)
    credentials = grpc.ssl_channel_credentials(certificate.read_bytes())
    with grpc.secure_channel(
        server.grpc, credentials, [("grpc.enable_http_proxy", 0)]
    ) as channel:
        server.stub = MilieuServiceStub(channel)
        yield server


def open_https(server):
    address = server.http.removeprefix("https://")
    return closing(
        http.client.HTTPSConnection(address, timeout=PATIENCE, context=server.context)
    )


def test_every_transport_speaks_it_and_forgets_those_who_hang_up(secure):
    create(secure.stub, plaza(5000))
    with open_https(secure) as connection:
        for padding in (0, 2**20):
            connection.request(
                "POST", SERVICE + "Step", '{"session": "s"}' + " " * padding, JSON
            )
            reply = json.load(connection.getresponse())
        assert reply["tick"] == 2
        response = grpc_web(
            connection, "Subscribe", envelop(request("Subscribe", session="s"))
        )
        assert [len(read_envelope(response)[1]) > 10**5 for _ in range(2)] == [
            False,
            True,
        ]
        # TLS's own farewell comes before the socket's.
        connection.sock.setblocking(False)
        with pytest.raises(ssl.SSLError):
            connection.sock.unwrap()
        response.close()

    async def watch():
        url = secure.http.replace("https", "wss") + SERVICE + "Subscribe"
        async with websockets.connect(url, ssl=secure.context, max_size=None) as peer:
            await peer.send('{"session": "s"}')
            return [json.loads(await peer.recv()) for _ in range(2)]

    assert asyncio.run(asyncio.wait_for(watch(), PATIENCE))[1]["frame"]["tick"] == 2
    wait_until(lambda: get(secure.stub).session.subscribers == 0)


def test_neither_port_answers_in_the_clear(secure, connect):
    assert (
        refusal(lambda: call(connect(secure), "ListSessions"))[0]
        == grpc.StatusCode.UNAVAILABLE
    )
    plain = http.client.HTTPConnection(
        secure.http.removeprefix("https://"), timeout=PATIENCE
    )
    with closing(plain), pytest.raises((ConnectionError, http.client.BadStatusLine)):
        plain.request("GET", "/")
        plain.getresponse()
    assert not call(secure.stub, "ListSessions").sessions


def test_the_command_line_checks_the_certificate(secure, milieu, tmp_path, monkeypatch):
    milieu.server = "tls://" + secure.grpc
    assert "unavailable" in milieu("list", status=1).stderr
    monkeypatch.setenv("MILIEU_CA_FILE", str(make_identity(tmp_path, "other")[0]))
    assert "unavailable" in milieu("list", status=1).stderr
    monkeypatch.setenv("MILIEU_CA_FILE", str(tmp_path / "missing"))
    assert "MILIEU_CA_FILE" in milieu("list", status=2).stderr
    monkeypatch.setenv("MILIEU_CA_FILE", str(secure.certificate))
    assert milieu.json("list") == {"sessions": []}


def test_an_identity_that_cannot_serve_is_named(run_server, tmp_path):
    certificate, key = make_identity(tmp_path, "one")
    for files, word in [
        ((tmp_path / "missing", key), "No such file"),
        ((key, certificate), "not in PEM"),
        (
            (certificate, make_identity(tmp_path, "two")[1]),
            "must match the certificate",
        ),
    ]:
        result = run_server("--tls-certificate", files[0], "--tls-key", files[1])
        assert result.returncode == 1 and word in result.stderr
    assert run_server("--tls-key", key).returncode == 2
