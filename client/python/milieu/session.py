"""One session on a server."""

import dataclasses
import uuid
from collections.abc import Mapping
from typing import Any, Literal

from milieu.connection import Connection, MilieuError, Patience
from milieu.frames import Frame
from milieu.subscription import Subscription
from milieu.v1 import command_pb2, service_pb2, session_pb2

Command = Mapping[str, Any] | command_pb2.Command
Point = tuple[float, float]

# A view gets the tick at the end of a step whatever its rate.
ONLY_AT_REST = 1e-9


class Session:
    """From Client.create() or Client.session(). `with` deletes it at the end."""

    def __init__(self, connection: Connection, id: str, actor: str) -> None:
        self.id = id
        self._connection = connection
        self._actor = actor
        self._lockstep: Subscription | None = None

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self.delete()
        except MilieuError as error:
            if error.code != "NOT_FOUND":
                raise

    def get(self) -> service_pb2.GetSessionResponse:
        """The session, the hash of its state and all of its attitudes."""
        whole: service_pb2.GetSessionResponse = self._call("GetSession")
        while whole.next_page_token:
            page = self._call("GetSession", page_token=whole.next_page_token)
            whole.attitudes.extend(page.attitudes)
            whole.next_page_token = page.next_page_token
        return whole

    def send(self, *commands: Command) -> int:
        """Applies all of the commands or none, once, and gives their tick."""
        batch = {"batch_id": uuid.uuid4().hex, "actor": self._actor}
        patience = Patience(self._connection.reconnect)
        while True:
            try:
                return int(self._call("SendCommands", commands=commands, **batch).tick)
            except MilieuError as error:
                patience.wait_or_raise(error)

    def set_attitude(self, from_: str, to: str, value: float, /) -> int:
        """`value` is from -1 (loathes) to 1 (adores)."""
        attitude = {"from": from_, "to": to, "value": value}
        return self.send({"set_attitude": attitude})

    def step(self, ticks: int = 1) -> Frame:
        """Advances a paused session, and gives the frame that it reaches.

        That has every event since the frame of the last step.
        """
        if self._lockstep is None or self._lockstep.end is not None:
            self._lockstep = self.frames(rate=ONLY_AT_REST)
        reached = self._call("Step", ticks=ticks).session
        events = []
        for frame in self._lockstep:
            events += frame.events
            epoch = self._lockstep.opening.session.epoch
            if (epoch, frame.tick) >= (reached.epoch, reached.tick):
                if reached.state == session_pb2.Session.STATE_FINISHED:
                    self._stop_lockstep()
                return dataclasses.replace(frame, events=events)
        raise MilieuError("NOT_FOUND", f"session {self.id} has ended")

    def frames(
        self,
        *,
        rate: float = 0,
        area: tuple[Point, Point] | None = None,
        detail: Literal["events", "pose", "standard"] = "standard",
        feelings: bool = False,
        bml: bool = False,
        axes: Literal["unity", "unreal", "godot", "three_js"] | None = None,
        deltas: bool = False,
        after_event: int | None = None,
        speed: float | None = None,
    ) -> Subscription:
        """Subscribes. See View and Format in proto/ for the arguments.

        Args:
            area: The corners with the least and the greatest coordinates.
            speed: Only for a recording; 0 plays it as fast as it is read.
        """
        view: dict[str, Any] = {"rate": rate, "feelings": feelings}
        view["detail"] = f"DETAIL_{detail.upper()}"
        view["bml"] = "BML_DIALECT_BML1" if bml else None
        if area is not None:
            low, high = ({"x": x, "y": y} for x, y in area)
            view["area"] = {"min": low, "max": high}
        request = {
            "session": self.id,
            "view": view,
            "format": {"axes": axes and f"AXES_{axes.upper()}", "deltas": deltas},
            "after_event": after_event,
            "playback": None if speed is None else {"speed": speed},
        }
        return Subscription(self._connection, request)

    def pause(self) -> None:
        self._call("SetClock", paused=True)

    def resume(self, speed: float | None = None) -> None:
        """`speed` is in simulated seconds per real second; None keeps the last."""
        self._stop_lockstep()
        self._call("SetClock", paused=False, speed=speed)

    def reset(self, seed: int | None = None) -> None:
        self._stop_lockstep()
        self._call("ResetSession", seed=seed)

    def delete(self) -> None:
        self._stop_lockstep()
        self._call("DeleteSession")

    def _call(self, method: str, **fields: Any) -> Any:
        return self._connection.call(method, {"session": self.id, **fields})

    def _stop_lockstep(self) -> None:
        if self._lockstep is not None:
            self._lockstep.close()
        self._lockstep = None
