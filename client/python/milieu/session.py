"""One session on a server."""

import dataclasses
import uuid
from collections.abc import Mapping
from typing import Any, Literal

from milieu.connection import Connection, MilieuError, RetryLimit
from milieu.frames import Frame
from milieu.subscription import Subscription
from milieu.v1 import command_pb2, service_pb2, session_pb2

Command = Mapping[str, Any] | command_pb2.Command
Point = tuple[float, float]

# A frame rate so low that only the frame at the end of each step arrives. The
# server sends that frame at any rate.
END_OF_STEP_RATE = 1e-9


class Session:
    """A handle to a session, from Client.create() or Client.session().

    When it is used in a `with` statement, the session is deleted on exit.
    """

    def __init__(self, connection: Connection, id: str, actor: str) -> None:
        self.id = id
        self._connection = connection
        self._actor = actor
        # The subscription from which step() reads its frames.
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
        """Returns the session's status, its state's hash and all of its attitudes."""
        whole: service_pb2.GetSessionResponse = self._call("GetSession")
        while whole.next_page_token:
            page = self._call("GetSession", page_token=whole.next_page_token)
            whole.attitudes.extend(page.attitudes)
            whole.next_page_token = page.next_page_token
        return whole

    def send(self, *commands: Command) -> int:
        """Applies all of the commands or none. A retry never applies them twice.

        Returns the first tick that is simulated after the commands.
        """
        batch = {"batch_id": uuid.uuid4().hex, "actor": self._actor}
        retry_limit = RetryLimit(self._connection.reconnect)
        while True:
            try:
                return int(self._call("SendCommands", commands=commands, **batch).tick)
            except MilieuError as error:
                retry_limit.wait_or_raise(error)

    def set_attitude(self, from_: str, to: str, value: float, /) -> int:
        """Sets one character's attitude to another, -1 (loathes) to 1 (adores).

        Returns the first tick that is simulated with the new attitude.
        """
        attitude = {"from": from_, "to": to, "value": value}
        return self.send({"set_attitude": attitude})

    def step(self, ticks: int = 1) -> Frame:
        """Advances a paused session, and returns the frame that it reaches.

        The frame has every event since the frame of the previous step, or since a
        reset if there was one.
        """
        if self._lockstep is None or self._lockstep.end is not None:
            self._lockstep = self.frames(rate=END_OF_STEP_RATE)
        reached = self._call("Step", ticks=ticks).session
        events = []
        for frame in self._lockstep:
            events += frame.events
            epoch = self._lockstep.opening.session.epoch
            if (epoch, frame.tick) >= (reached.epoch, reached.tick):
                if reached.state == session_pb2.Session.STATE_FINISHED:
                    self._stop_lockstep()
                events = [each for each in events if not 0 < each.epoch < epoch]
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
        max_message_bytes: int = 0,
    ) -> Subscription:
        """Subscribes to the session, and returns an iterator over its frames.

        Most arguments are fields of the View and Format messages.

        Args:
            area: A box to limit the frames to, as its corners with the least
                and the greatest coordinates.
            after_event: Starts with the event after this sequence number.
            speed: The playback speed, for a recording only. 0 plays it as fast
                as it is read.
            max_message_bytes: The size above which the server splits a message,
                for a proxy that limits it. Frames still arrive whole.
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
            "format": {
                "axes": axes and f"AXES_{axes.upper()}",
                "deltas": deltas,
                "max_message_bytes": max_message_bytes,
            },
            "after_event": after_event,
            "playback": None if speed is None else {"speed": speed},
        }
        return Subscription(self._connection, request)

    def invite(
        self,
        role: Literal["viewer", "participant", "director", "administrator"],
        *,
        name: str = "",
        character: str = "",
        lifetime: int = 0,
    ) -> str:
        """Returns an access token for this session, or "" if the server needs none.

        Args:
            name: The only name that the token's holder can act under.
            character: The only character or avatar that a participant can take.
            lifetime: Seconds until the token expires. 0 means a day.
        """
        limits = {"name": name, "character": character, "lifetime": lifetime}
        reply = self._call("CreateToken", role=f"ACCESS_ROLE_{role.upper()}", **limits)
        return str(reply.token)

    def pause(self) -> None:
        self._call("SetClock", paused=True)

    def resume(self, speed: float | None = None) -> None:
        """Lets a paused session run.

        `speed` is in simulated seconds per real second. None keeps the current speed.
        """
        self._stop_lockstep()
        self._call("SetClock", paused=False, speed=speed)

    def reset(self, seed: int | None = None) -> None:
        """Restarts the world from tick 0. None keeps the current seed."""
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
