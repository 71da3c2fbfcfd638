"""The HTTP port: JSON, gRPC-Web, WebSocket and the page."""

import asyncio
import http.client
import json
import socket
import struct
import subprocess
from contextlib import closing

import pytest
import websockets
from environment import PATIENCE, ROOT
from milieu.v1.service_pb2 import GetSessionResponse
from milieu.v1.subscription_pb2 import SubscribeResponse
from service import ROOM, call, create, get, plaza, request, step, wait_until

SERVICE = "/milieu.v1.MilieuService/"
JSON = {"Content-Type": "application/json"}
GRPC_WEB = {"Content-Type": "application/grpc-web+proto"}


def open_http(server):
    return http.client.HTTPConnection(
        server.http.removeprefix("http://"), timeout=PATIENCE
    )


def fetch(server, verb, path, body=None, headers=JSON):
    with closing(open_http(server)) as connection:
        connection.request(verb, path, body, headers)
        response = connection.getresponse()
        return response.status, response.read()


def post(server, method, body, headers=JSON):
    status, reply = fetch(server, "POST", SERVICE + method, body, headers)
    return status, json.loads(reply)


def envelop(message):
    data = message.SerializeToString()
    return struct.pack(">BI", 0, len(data)) + data


def read_envelope(response):
    flags, length = struct.unpack(">BI", response.read(5))
    return flags, response.read(length)


def grpc_web(connection, method, body):
    connection.request("POST", SERVICE + method, body, GRPC_WEB)
    response = connection.getresponse()
    assert response.status == 200
    assert response.getheader("Content-Type") == GRPC_WEB["Content-Type"]
    return response


def over_socket(server, talk, method="Subscribe", **options):
    async def run():
        url = server.http.replace("http", "ws") + SERVICE + method
        async with websockets.connect(url, **options) as peer:
            return await asyncio.wait_for(talk(peer), PATIENCE)

    return asyncio.run(run())


def test_plain_curl_creates_a_session(server, stub):
    # For a body this long curl first asks whether it may send it.
    body = {"id": "s", "source": {"text": ROOM + "#" * 2**21}}
    command = ["curl", "-sS", "--fail", "--noproxy", "*", "--json", "@-"]
    command += ["--expect100-timeout", str(2 * PATIENCE)]
    reply = subprocess.check_output(
        [*command, server.http + SERVICE + "CreateSession"],
        input=json.dumps(body).encode(),
        timeout=PATIENCE,
    )
    assert json.loads(reply)["session"]["tick"] == 0
    assert get(stub).session.characters == 2


def test_one_connection_serves_json_and_binary_in_turn(server, stub):
    create(stub)
    with closing(open_http(server)) as connection:
        for tick in range(1, 20):
            connection.request("POST", SERVICE + "Step", '{"session": "s"}', JSON)
            assert json.load(connection.getresponse())["tick"] == tick
        body = request("GetSession", session="s").SerializeToString()
        binary = {"Content-Type": "application/proto"}
        connection.request("POST", SERVICE + "GetSession", body, binary)
        reply = connection.getresponse().read()
    assert GetSessionResponse.FromString(reply) == get(stub)


def test_errors_come_as_json_under_the_fitting_status(server):
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    packed = {**JSON, "Content-Encoding": "gzip"}
    for method, body, headers, status, word in [
        ("GetSession", '{"session": "x"}', JSON, 404, 'no session "x"'),
        ("GetSession", '{"sesion": "x"}', JSON, 400, "sesion"),
        ("GetSession", '{"session": ', JSON, 400, "JSON"),
        ("GetSession", b'{"session": "\xff"}', JSON, 400, "UTF-8"),
        ("GetSession", "[" * 100_000, JSON, 400, "JSON"),
        ("GetSession", b"\xff", {"Content-Type": "application/proto"}, 400, "binary"),
        ("SetClock", '{"session": "x", "speed": "NaN"}', JSON, 400, "speed"),
        ("GetSession", " " * 5 * 2**20, JSON, 429, "4 MiB"),
        ("GetSession", iter([b" " * 2**20] * 5), JSON, 429, "4 MiB"),
        ("GetSession", "{}", form, 415, "application/json"),
        ("GetSession", "{}", packed, 501, "compression"),
        ("Subscribe", "{}", JSON, 415, "WebSocket"),
        ("Dance", "{}", JSON, 404, "ListSessions"),
    ]:
        got, error = post(server, method, body, headers)
        assert got == status and word in error["message"], error
    assert post(server, "Step", '{"session": "x"}')[1]["code"] == "not_found"
    assert fetch(server, "GET", SERVICE + "ListSessions")[0] == 405
    assert post(server, "ListSessions", "")[1]["sessions"] == []


def test_what_is_not_http_is_refused(server):
    with closing(open_http(server)) as connection:
        connection.connect()
        connection.sock.sendall(b"\x16\x03\x01 hello\r\n\r\n")
        assert connection.sock.recv(12, socket.MSG_WAITALL) == b"HTTP/1.1 400"


def test_grpc_web_streams_and_ends_with_trailers(server, stub):
    create(stub)
    with closing(open_http(server)) as connection:
        body = envelop(request("Subscribe", session="s"))
        response = grpc_web(connection, "Subscribe", body)

        def receive():
            return SubscribeResponse.FromString(read_envelope(response)[1])

        assert receive().opening.session.id == "s"
        assert len(receive().frame.characters) == 2
        assert step(stub).tick == receive().frame.tick
        call(stub, "DeleteSession", session="s")
        end = receive().end
        assert end.reason == end.REASON_DELETED
        assert read_envelope(response) == (0x80, b"grpc-status: 0\r\n")
        assert response.read() == b""

        for payload, status in [(body, b"5"), (body[:-1], b"3"), (b"", b"3")]:
            response = grpc_web(connection, "Subscribe", payload)
            flags, trailers = read_envelope(response)
            assert flags == 0x80 and response.read() == b""
            assert trailers.startswith(b"grpc-status: %b\r\ngrpc-message: " % status)


@pytest.mark.parametrize("protocol", ["connect", "grpcweb"])
def test_buf_curl_speaks_to_the_gateway(server, stub, protocol):
    def buf_curl(method, session):
        command = [ROOT / "node_modules" / ".bin" / "buf", "curl"]
        command += ["--schema", ROOT / "proto", "--protocol", protocol]
        command += ["--data", json.dumps({"session": session})]
        command += [server.http + SERVICE + method]
        return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)

    create(stub, ROOM + "duration: 0.05")
    assert json.loads(buf_curl("Step", "s").stdout)["tick"] == 1
    streamed = buf_curl("Subscribe", "s")
    assert streamed.returncode == 0 and "REASON_FINISHED" in streamed.stdout
    for method in ("Step", "Subscribe"):
        assert json.loads(buf_curl(method, "x").stderr)["code"] == "not_found"


def test_a_websocket_answers_in_the_encoding_of_its_request(server, stub):
    create(stub, ROOM + "duration: 0.1")
    step(stub, 2)

    def replies_to(message):
        async def talk(peer):
            await peer.send(message)
            return [reply async for reply in peer]

        return over_socket(server, talk)

    binary = replies_to(request("Subscribe", session="s").SerializeToString())
    kinds = [SubscribeResponse.FromString(m).WhichOneof("kind") for m in binary]
    assert kinds == ["opening", "frame", "end"]

    opening, frame, end = map(json.loads, replies_to('{"session": "s"}'))
    assert opening["opening"]["session"]["id"] == "s"
    assert frame["frame"]["tick"] == 2
    assert end["end"]["reason"] == "REASON_FINISHED"

    [error] = replies_to(request("Subscribe", session="x").SerializeToString())
    assert isinstance(error, str)
    assert json.loads(error)["error"]["code"] == "not_found"


def test_clients_that_hang_up_are_forgotten(server, stub):
    create(stub, plaza(5000))

    async def talk(peer):
        await peer.send('{"session": "s", "view": {"detail": "DETAIL_EVENTS"}}')
        await peer.recv()
        await (await peer.ping())
        assert get(stub).session.subscribers == 1

    over_socket(server, talk)
    wait_until(lambda: get(stub).session.subscribers == 0)

    with closing(open_http(server)) as connection:
        body = envelop(request("Subscribe", session="s"))
        with grpc_web(connection, "Subscribe", body):
            assert get(stub).session.subscribers == 1
    wait_until(lambda: get(stub).session.subscribers == 0)

    with closing(open_http(server)) as connection:
        body = '{"session": "s", "ticks": 100000}'
        connection.request("POST", SERVICE + "Step", body, JSON)
        wait_until(lambda: get(stub).session.tick > 0)
    assert step(stub).tick < 100_000


def test_other_sites_cannot_drive_the_server(server):
    port = server.http.rpartition(":")[2]
    for headers, status in [
        ({"Origin": server.http}, 200),
        ({"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}, 200),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Host": "other.example", "Origin": "http://other.example"}, 403),
        ({"Host": f"127.0.0.1.example:{port}"}, 403),
    ]:
        assert post(server, "ListSessions", "{}", JSON | headers)[0] == status, headers
        assert fetch(server, "GET", "/", headers=headers)[0] == status, headers
    with pytest.raises(websockets.InvalidHandshake, match="403"):
        over_socket(server, None, origin="http://other.example")


def test_pages_of_an_allowed_origin_may_call_it(start_server, run_server):
    server = start_server(
        "--allow-origin", "HTTPS://App.Example:443/,http://localhost:5173"
    )

    def ask(verb, **headers):
        with closing(open_http(server)) as connection:
            connection.request(verb, SERVICE + "ListSessions", "{}", JSON | headers)
            response = connection.getresponse()
            return response.status, response.getheader("Access-Control-Allow-Origin")

    for verb in ("OPTIONS", "POST"):
        for origin in ("https://app.example", "http://localhost:5173"):
            assert ask(verb, Origin=origin) == (200, origin)
        for origin in ("http://app.example", "https://app.example.org", "null"):
            assert ask(verb, Origin=origin) == (403, None)
    # As behind a proxy.
    assert [ask("POST", Host=host)[0] for host in ("app.example", "example")] == [
        200,
        403,
    ]
    for bad in ("*", "app.example", "https://app.example/page"):
        assert run_server("--allow-origin", bad).returncode == 2


def test_the_page_is_served_and_nothing_else(server):
    status, page = fetch(server, "GET", "/?session=s")
    assert status == 200 and b"<html" in page
    assert fetch(server, "GET", "/index.html") == (200, page)
    assert fetch(server, "HEAD", "/") == (200, b"")
    assert fetch(server, "GET", "/../CMakeLists.txt")[0] == 404


def test_a_character_is_inspected_over_every_transport(server, stub):
    create(stub, ROOM + "conversations: [{id: chat, members: [ann, bo]}]")
    step(stub, 100)
    fields = {"session": "s", "character": "ann"}
    expected = call(stub, "InspectCharacter", **fields)
    assert expected.state.believed_members == ["bo"]
    status, reply = post(server, "InspectCharacter", json.dumps(fields))
    assert (status, reply["state"]["believedMembers"]) == (200, ["bo"])

    message = request("InspectCharacter", **fields)
    with closing(open_http(server)) as connection:
        response = grpc_web(connection, "InspectCharacter", envelop(message))
        assert type(expected).FromString(read_envelope(response)[1]) == expected

    async def talk(peer):
        await peer.send(message.SerializeToString())
        return await peer.recv()

    received = over_socket(server, talk, "InspectCharacter")
    assert type(expected).FromString(received) == expected
