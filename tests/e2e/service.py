"""Short ways to call the service through generated stubs."""

import queue
import time
import urllib.request

import grpc
import pytest
from environment import PATIENCE
from google.protobuf import symbol_database
from google.protobuf.json_format import ParseDict
from milieu.v1 import service_pb2

METHODS = service_pb2.DESCRIPTOR.services_by_name["MilieuService"].methods_by_name

ROOM = """
floor: {walkable: "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))"}
characters:
  - {id: ann, position: [10, 5]}
  - {id: bo, position: [10.8, 5], heading: 180}
"""

PARTY = """
floor: {walkable: "POLYGON ((0 0, 12 0, 12 10, 0 10, 0 0))"}
characters:
  - {id: ann, position: [6, 5]}
  - {id: bo, position: [6.9, 5], heading: 180}
crowds: [{id: guest, count: 8}]
conversations: [{id: chat, members: [ann, bo]}]
"""


def plaza(count):
    """A crowd that stands about."""
    return f"""
floor: {{walkable: "POLYGON ((0 0, 400 0, 400 400, 0 400, 0 0))"}}
crowds: [{{id: guest, count: {count}}}]
"""


def request(method, **fields):
    """The method's request, from fields as in JSON."""
    name = METHODS[method].input_type.full_name
    return ParseDict(fields, symbol_database.Default().GetSymbol(name)())


def call(stub, method, timeout=PATIENCE, **fields):
    return getattr(stub, method)(request(method, **fields), timeout=timeout)


def create(stub, text=ROOM, **fields):
    """Starts a session, by default "s" and paused."""
    fields = {"id": "s", "clock": {"paused": True}, **fields}
    return call(stub, "CreateSession", source={"text": text}, **fields).session


def get(stub):
    return call(stub, "GetSession", session="s")


def step(stub, ticks=1):
    return call(stub, "Step", session="s", ticks=ticks)


def send(stub, *commands, **fields):
    return call(stub, "SendCommands", session="s", commands=list(commands), **fields)


def attitude(value, holder="ann", about="bo"):
    return {"set_attitude": {"from": holder, "to": about, "value": value}}


def wait_until(condition, patience=PATIENCE):
    deadline = time.monotonic() + patience
    while not condition():
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.01)


class Stream:
    """A subscription to "s" whose opening and first frame have arrived."""

    def __init__(self, stub, timeout=10 * PATIENCE, **fields):
        self.messages = call(stub, "Subscribe", timeout, session="s", **fields)
        self.opening = self.next("opening")
        self.first = self.next("frame")

    def next(self, kind):
        message = next(self.messages)
        assert message.WhichOneof("kind") == kind
        return getattr(message, kind)

    def frames_until(self, tick):
        frames = []
        while not frames or frames[-1].tick < tick:
            message = next(self.messages)
            if not message.HasField("session"):
                assert message.HasField("frame"), message
                frames.append(message.frame)
        return frames

    def reason(self):
        """Reads to the end, and gives the name of its reason."""
        *_, last = self.messages
        assert last.end.message
        return last.end.Reason.Name(last.end.reason)


def events_of(frames):
    return [event for frame in frames for event in frame.events]


def stall(server, connect):
    """Subscribes with so little buffer that the server soon cannot write."""
    small = [("grpc.http2.bdp_probe", 0), ("grpc.http2.lookahead_bytes", 1024)]
    return Stream(connect(server, *small))


class Participant:
    """A Participate stream to "s" that has joined."""

    def __init__(self, stub, name, **take):
        self.outgoing = queue.SimpleQueue()
        self.put(join={"session": "s", "name": name, "take": take})
        self.replies = stub.Participate(
            iter(self.outgoing.get, None), timeout=10 * PATIENCE
        )
        self.replies.add_callback(lambda: self.outgoing.put(None))
        self.joined = next(self.replies).joined

    def put(self, **fields):
        self.outgoing.put(request("Participate", **fields))

    def pose(self, x, y, heading=0):
        self.put(pose={"position": {"x": x, "y": y}, "heading": heading})

    def send(self, *commands, batch_id=""):
        self.put(batch={"batch_id": batch_id, "commands": list(commands)})
        return next(self.replies).reply

    def perform(self, action, target=""):
        fields = {"character": self.joined.character, "action": action}
        return self.send({"perform": {**fields, "target": target}})

    def settle(self):
        """Returns once all that was sent has been applied."""
        emote = {"character": self.joined.character, "emoticon": "ellipsis"}
        assert self.send({"perform": emote}).code == 0


def characters(stub):
    stream = Stream(stub)
    stream.messages.cancel()
    return {each.id: each for each in stream.first.characters}


def metrics(server, headers={}):
    """The samples of /metrics, by their names with their labels."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    asked = urllib.request.Request(server.http + "/metrics", headers=headers)
    with opener.open(asked, timeout=PATIENCE) as page:
        lines = page.read().decode().splitlines()
    samples = (line.rsplit(" ", 1) for line in lines if not line.startswith("#"))
    return {name: float(value) for name, value in samples}


def play(stub, recording="s.1", view={}, **playback):
    """The opening and the frames of a playback, by default at full speed."""
    fields = {"session": recording, "view": view, "playback": {"speed": 0, **playback}}
    first, *rest, last = call(stub, "Subscribe", **fields)
    assert last.end.reason == last.end.REASON_FINISHED
    assert all(message.HasField("frame") for message in rest)
    return first.opening, [message.frame for message in rest]


def export(stub, recording="s.1"):
    pieces = [call(stub, "ExportRecording", recording=recording)]
    while token := pieces[-1].next_page_token:
        pieces.append(
            call(stub, "ExportRecording", recording=recording, page_token=token)
        )
    return b"".join(piece.data for piece in pieces)


def upload(stub, data, piece=2**20, **fields):
    message = request("ImportRecording", **fields)
    for start in range(0, max(len(data), 1), piece):
        end = start + piece
        message.data, message.last = data[start:end], end >= len(data)
        reply = stub.ImportRecording(message, timeout=PATIENCE)
        message.upload = reply.upload
    return reply.recording


def refusal(action):
    with pytest.raises(grpc.RpcError) as caught:
        action()
    return caught.value.code(), caught.value.details()
