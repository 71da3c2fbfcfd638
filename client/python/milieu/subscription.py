"""An iterator over a stream's frames, which resumes after a lost connection."""

from collections.abc import Iterator, Mapping
from typing import Any

import grpc

from milieu.connection import Connection, MilieuError, RetryLimit, fill
from milieu.frames import DeltaDecoder, Frame, full_frame
from milieu.v1.subscription_pb2 import (
    Opening,
    StreamEnd,
    SubscribeRequest,
    SubscribeResponse,
)


class Subscription(Iterator[Frame]):
    """The frames of a session or a recording, until it finishes or is deleted.

    Frames leave out events of an earlier epoch than the latest opening's.

    Attributes:
        opening: The latest Opening, with the scene, and the attitudes and behaviours
            in force at that time. Its `session` is updated when the clock changes.
        missed_events: How many events were lost because the server no longer
            had them.
        end: Why the stream ended, or None until it has.
    """

    def __init__(self, connection: Connection, request: Mapping[str, Any]) -> None:
        self.missed_events = 0
        self.end: StreamEnd | None = None
        self.opening = Opening()
        self._connection = connection
        self._request: SubscribeRequest = fill(SubscribeRequest(), request)
        self._retry_limit = RetryLimit(connection.reconnect)
        self._deltas = DeltaDecoder()
        self._closed = False
        self._subscribe()
        while not self.opening.HasField("session") and self.end is None:
            self._handle(self._receive())

    def __next__(self) -> Frame:
        while self.end is None and not self._closed:
            try:
                if frame := self._handle(self._receive()):
                    return frame
            except MilieuError as error:
                if self._closed:
                    break
                self._retry_limit.wait_or_raise(error)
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
        """Reads the next message, and reassembles it if it arrives in parts."""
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
            raise self._connection.convert_error(error) from None
        raise MilieuError("UNAVAILABLE", "the stream closed without a reason")

    def _handle(self, message: SubscribeResponse) -> Frame | None:
        """Updates the state from a message. Returns its frame, if it has one."""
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
        opening.more = False
        self.opening = opening
        self._retry_limit.reset()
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
        # Events are in order, so those of earlier worlds come first.
        epoch = self.opening.session.epoch
        stale = [i for i, event in enumerate(frame.events) if 0 < event.epoch < epoch]
        if stale:
            del frame.events[: stale[-1] + 1]
        if self._plays_recording:
            self._request.playback.tick = frame.tick + 1
        if message.HasField("delta"):
            return self._deltas.decode(frame, message.delta)
        return full_frame(frame)

    @property
    def _plays_recording(self) -> bool:
        return "." in self._request.session
