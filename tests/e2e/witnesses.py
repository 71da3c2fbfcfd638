"""Clients that note all they are told while servers fail, and a check of it."""

import itertools
import random
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import grpc
import pytest
from environment import PATIENCE
from service import PARTY, Stream, attitude, create, events_of, get, send, step


def places(frame):
    return [(each.id, each.position.x, each.position.y) for each in frame.characters]


class Sender:
    """Sends one batch after another, each until it has been acknowledged."""

    def __init__(self, name, acknowledged, timeout=PATIENCE):
        self.timeout = timeout
        self.acknowledged = acknowledged
        self.names = (f"{name}{number}" for number in itertools.count())
        self.random = random.Random(name)
        self.batch = None
        self.sent = {}  # By batch: its command, and the tick of its reply.

    def send(self, stub):
        if self.batch is None:
            pair = self.random.sample(["ann", "bo"], 2)
            self.batch = next(self.names), attitude(self.random.uniform(-1, 1), *pair)
        name, command = self.batch
        reply = send(stub, command, batch_id=name, actor=name, timeout=self.timeout)
        self.sent[name] = command, reply.tick
        self.batch = None
        self.acknowledged.release()

    def run(self, stub):
        with pytest.raises(grpc.RpcError) as caught:
            while True:
                self.send(stub)
        assert caught.value.code() == grpc.StatusCode.UNAVAILABLE


def subscribe_after(stub, frames):
    seen = events_of(frames)
    stream = Stream(stub, after_event=seen[-1].sequence if seen else 0)
    frames.append(stream.first)
    return stream


def read_until_it_breaks(stream, frames):
    with suppress(grpc.RpcError):
        for message in stream.messages:
            if message.HasField("frame"):
                frames.append(message.frame)


def check_one_history(views, senders, outcome, stub, seed):
    """Holds each reader's frames of PARTY against an undisturbed run on `stub`."""
    end = outcome.session.tick
    story = events_of(views[0])
    assert all(events_of(seen) == story for seen in views)
    assert [event.sequence for event in story] == list(range(1, len(story) + 1))
    commands = [event for event in story if event.actor]
    sent = {name: each for sender in senders for name, each in sender.sent.items()}
    assert sorted((event.actor, event.tick) for event in commands) == sorted(
        (name, tick) for name, (_, tick) in sent.items()
    )

    create(stub, PARTY, seed=seed)
    undisturbed = Stream(stub, after_event=0)
    with ThreadPoolExecutor(1) as pool:
        reading = pool.submit(undisturbed.frames_until, end)
        now = 0
        for event in commands:
            if event.tick - 1 > now:
                now = step(stub, event.tick - 1 - now).tick
            send(stub, sent[event.actor][0], actor=event.actor)
        step(stub, end - now)
        frames = [undisturbed.first, *reading.result()]
    assert outcome.state_hash == get(stub).state_hash
    assert story == events_of(frames)
    truth = {frame.tick: places(frame) for frame in frames}
    assert truth[0] != truth[end]
    assert all(places(frame) == truth[frame.tick] for seen in views for frame in seen)
