"""A subscription that resumes after a break."""

from collections.abc import Iterator, Mapping
from typing import Any

import grpc

from milieu.connection import Connection, MilieuError, Patience, fill
from milieu.frames import DeltaDecoder, Frame, full_frame
from milieu.v1.subscription_pb2 import (
    Opening,
    StreamEnd,
    SubscribeRequest,
    SubscribeResponse,
)


class Subscription(Iterator[Frame]):
    """The frames of a session or a recording, until it finishes or is deleted.

    Attributes:
        opening: The scene, and the attitudes as they were at the last opening.
            Its `session` follows changes of the clock.
        missed_events: How many events the server no longer held.
        end: Why the stream ended, once it has.
    """

    def __init__(self, connection: Connection, request: Mapping[str, Any]) -> None:
        self.missed_events = 0
        self.end: StreamEnd | None = None
        self.opening = Opening()
        self._connection = connection
        self._request: SubscribeRequest = fill(SubscribeRequest(), request)
        self._patience = Patience(connection.reconnect)
        self._deltas = DeltaDecoder()
        self._closed = False
        self._subscribe()
        while not self.opening.HasField("session") and self.end is None:
            self._follow(self._receive())

    def __next__(self) -> Frame:
        while self.end is None and not self._closed:
            try:
                if frame := self._follow(self._receive()):
                    return frame
            except MilieuError as error:
                if self._closed:
                    break
                self._patience.wait_or_raise(error)
                self._subscribe()
        raise StopIteration

    def close(self) -> None:
        """Ends the iteration. Any thread may call it."""
        self._closed = True
        self._call.cancel()

    def __enter__(self) -> "Subscription":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _subscribe(self) -> None:
        self._call = self._connection.stream("Subscribe", self._request)
        if self._closed:
            self._call.cancel()

    def _receive(self) -> SubscribeResponse:
        """The next message, with its parts joined."""
        whole = SubscribeResponse()
        try:
            for part in self._call:
                same = part.WhichOneof("kind") == whole.WhichOneof("kind")
                more = part.frame.more or part.opening.more
                if same:
                    whole.MergeFrom(part)
                else:
                    whole = part
                if not more:
                    return whole
        except grpc.RpcError as error:
            raise self._connection.explain(error) from None
        raise MilieuError("UNAVAILABLE", "the stream closed without a reason")

    def _follow(self, message: SubscribeResponse) -> Frame | None:
        match message.WhichOneof("kind"):
            case "opening":
                self._open(message.opening)
            case "session":
                self.opening.session.CopyFrom(message.session)
            case "gap":
                self.missed_events += message.gap.last - message.gap.first + 1
                self._request.after_event.value = message.gap.last
            case "end":
                self._finish(message.end)
            case "frame":
                return self._read_frame(message)
        return None

    def _open(self, opening: Opening) -> None:
        self.opening = opening
        self._patience.restore()
        self._deltas = DeltaDecoder()
        if not self._request.HasField("after_event") and not self._plays_recording:
            self._request.after_event.value = opening.session.last_event

    def _finish(self, end: StreamEnd) -> None:
        if end.reason == StreamEnd.REASON_SHUTDOWN:
            raise MilieuError("UNAVAILABLE", end.message)
        self.end = end
        if end.reason not in (StreamEnd.REASON_FINISHED, StreamEnd.REASON_DELETED):
            raise MilieuError("INTERNAL", end.message)

    def _read_frame(self, message: SubscribeResponse) -> Frame:
        frame = message.frame
        if frame.events:
            self._request.after_event.value = frame.events[-1].sequence
        if self._plays_recording:
            self._request.playback.tick = frame.tick + 1
        if message.HasField("delta"):
            return self._deltas.decode(frame, message.delta)
        return full_frame(frame)

    @property
    def _plays_recording(self) -> bool:
        return "." in self._request.session
