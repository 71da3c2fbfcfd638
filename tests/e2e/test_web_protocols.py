"""What common web clients send and expect: Base64, timeouts and signs of life."""

import base64
import io
import json
import re
from contextlib import closing

import pytest
from burdens import SLOW_TO_LOAD, comes_to_rest
from milieu.v1.service_pb2 import GetSessionResponse
from milieu.v1.subscription_pb2 import SubscribeResponse
from service import create, get, request, step
from test_gateway import JSON, SERVICE, envelop, open_http, over_socket, post
from test_gateway import read_envelope


def ask_in_base64(server, content_type, method, body):
    """The messages of the reply, and its trailers."""
    with closing(open_http(server)) as connection:
        headers = {"Content-Type": content_type}
        connection.request("POST", SERVICE + method, body, headers)
        response = connection.getresponse()
        assert response.status == 200
        assert response.getheader("Content-Type") == content_type
        # Each piece of the body has its own padding.
        pieces = re.findall(rb"[^=]+=*", response.read())
    reply = io.BytesIO(b"".join(base64.b64decode(p, validate=True) for p in pieces))
    messages = []
    while (envelope := read_envelope(reply))[0] == 0:
        messages.append(envelope[1])
    return messages, envelope[1].replace(b" ", b"")


@pytest.mark.parametrize("suffix", ["", "+proto"])
def test_grpc_web_text_serves_calls_and_streams(server, stub, suffix):
    def ask(method, **fields):
        body = base64.b64encode(envelop(request(method, **fields)))
        return ask_in_base64(server, content_type, method, body)

    content_type = "application/grpc-web-text" + suffix
    create(stub, record={})
    step(stub, 3)
    (reply,), trailers = ask("GetSession", session="s")
    assert GetSessionResponse.FromString(reply) == get(stub)
    assert b"grpc-status:0" in trailers
    stub.StopRecording(request("StopRecording", session="s"))
    replies, trailers = ask("Subscribe", session="s.1", playback={"speed": 0})
    kinds = [SubscribeResponse.FromString(e).WhichOneof("kind") for e in replies]
    assert kinds == ["opening", *["frame"] * 4, "end"] and b"grpc-status:0" in trailers
    assert b"grpc-status:5" in ask("GetSession", session="none")[1]
    assert b"grpc-status:3" in ask_in_base64(server, content_type, "Step", b"%%")[1]


def test_connect_timeout_ends_a_call_and_its_work(server):
    def validate(text, timeout):
        body = json.dumps({"source": {"text": text}})
        headers = {**JSON, "Connect-Timeout-Ms": timeout}
        status, reply = post(server, "ValidateScenario", body, headers)
        return status, reply.get("code")

    assert validate("", "soon") == (400, "invalid_argument")
    assert validate("", "600000") == (200, None)
    assert validate(SLOW_TO_LOAD, "300") == (504, "deadline_exceeded")
    assert comes_to_rest(server)


def test_a_quiet_websocket_sends_heartbeats_if_asked(server, stub):
    async def next_content(peer):
        while not (message := json.loads(await peer.recv())):
            pass
        return message

    async def talk(peer):
        await peer.send('{"session": "s"}')
        messages = [await next_content(peer), await next_content(peer)]
        messages.append(json.loads(await peer.recv()))
        step(stub)
        return [list(each) for each in (*messages, await next_content(peer))]

    create(stub)
    kinds = over_socket(server, talk, "Subscribe?heartbeat=1")
    assert kinds == [["opening"], ["frame"], [], ["frame"]]
