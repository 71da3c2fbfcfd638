"""What the users of a soak do. Each goes on until the crowd is told that it is over."""

import asyncio
import itertools
import json
import random
import threading
from collections import Counter

import grpc
import websockets
from milieu.v1.service_pb2_grpc import MilieuServiceStub
from service import PARTY, attitude, call, create, export, metrics, play, plaza, upload

__all__ = ["ALL", "Crowd", "metrics"]

DAY = 86_400


class Crowd:
    def __init__(self, server):
        self.server = server
        self.over = threading.Event()
        self.counts = Counter()

    def channel(self, *options):
        own = [("grpc.use_local_subchannel_pool", 1), ("grpc.enable_http_proxy", 0)]
        return grpc.insecure_channel(self.server.grpc, [*own, *options])

    def rounds(self, what, pause):
        """Yields a stub on a new connection, after each `pause` in seconds."""
        while not self.over.wait(pause):
            with self.channel() as channel:
                yield MilieuServiceStub(channel)
            self.counts[what] += 1


def host_scenes(crowd):
    """Keeps twelve sessions, of which the older half is paused and so falls asleep."""
    dice = random.Random(1)
    names = itertools.cycle(["quarrel", "party", "gala", "earthquake"])
    for number, stub in enumerate(crowd.rounds("sessions", 0.3)):
        session = f"scene{number}"
        call(
            stub,
            "CreateSession",
            id=session,
            source={"builtin": next(names)},
            seed=number,
        )
        viewers = [
            call(stub, "Subscribe", session=session, view={"rate": dice.choice([0, 5])})
            for _ in range(3)
        ]
        crowd.counts["subscribers"] += len([next(viewer) for viewer in viewers])
        if number >= 6:
            call(stub, "SetClock", session=f"scene{number - 6}", paused=True)
        if number >= 12:
            if dice.random() < 0.5:
                call(stub, "GetSession", session=f"scene{number - 12}")
            call(stub, "DeleteSession", session=f"scene{number - 12}")


def train(crowd):
    """Records a session, and plays, forks and copies the recording."""
    for stub in crowd.rounds("recordings", 1):
        create(stub, PARTY, id="training", record={})
        call(stub, "Step", session="training", ticks=200)
        call(stub, "DeleteSession", session="training")
        assert len(play(stub, "training.1", tick=150)[1]) == 51
        upload(stub, export(stub, "training.1"))
        call(stub, "ForkSession", source="training.2", tick=100, id="retry")
        call(stub, "DeleteSession", session="retry")
        for number in (1, 2):
            call(stub, "DeleteRecording", recording=f"training.{number}")


def reset(crowd):
    """Ids and results must stay the same."""
    outcomes = set()
    for stub in crowd.rounds("resets", 0.2):
        if not outcomes:
            create(stub, PARTY, id="again")
        call(stub, "ResetSession", session="again")
        call(stub, "SendCommands", session="again", commands=[attitude(-0.9)])
        call(stub, "Step", session="again", ticks=40)
        outcomes.add(call(stub, "GetSession", session="again").state_hash)
        assert len(outcomes) == 1


def watch(crowd):
    """Follows 30 frames a second and resumes, beside viewers who never read."""
    url = crowd.server.http.replace("http", "ws") + "/milieu.v1.MilieuService/Subscribe"

    async def visit(last):
        async with websockets.connect(url, max_size=None, max_queue=None) as peer:
            view = {"bml": "BML_DIALECT_BML1"}
            await peer.send(
                json.dumps({"session": "long", "afterEvent": last, "view": view})
            )
            for _ in range(300):
                for event in (
                    json.loads(await peer.recv()).get("frame", {}).get("events", [])
                ):
                    last += 1
                    assert int(event["sequence"]) == last
                crowd.counts["frames over WebSocket"] += 1
        return last

    with crowd.channel(
        ("grpc.http2.bdp_probe", 0), ("grpc.http2.lookahead_bytes", 1024)
    ) as channel:
        stub = MilieuServiceStub(channel)
        create(stub, PARTY, id="long", clock={"speed": 1.5})
        create(stub, plaza(500), id="crowded", clock={})
        stalled = [
            call(stub, "Subscribe", DAY, session=session)
            for session in ("long", "crowded")
        ]
        last = 0
        while not crowd.over.is_set():
            last = asyncio.run(visit(last))
        assert all(stream.is_active() for stream in stalled)


def ping(crowd):
    """Waits on a paused session for the whole time, and pings every 10 s."""
    with crowd.channel(
        ("grpc.keepalive_time_ms", 10_000), ("grpc.http2.max_pings_without_data", 0)
    ) as channel:
        stub = MilieuServiceStub(channel)
        create(stub, id="paused")
        stream = call(stub, "Subscribe", DAY, session="paused")
        threading.Thread(
            target=lambda: crowd.over.wait() and call(stub, "Step", session="paused")
        ).start()
        assert [next(stream).frame.tick for _ in range(3)] == [0, 0, 1]
        call(stub, "GetSession", session="paused")


ALL = [host_scenes, train, reset, watch, ping]
