"""Frames as NumPy arrays, from full frames or from deltas."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from milieu.v1 import event_pb2, format_pb2, frame_pb2, social_pb2

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

# The columns of a table of motion are x, y, heading, and the velocity's x and y.
HEADING = 2


@dataclass(frozen=True, eq=False)
class Frame:
    """The world at one tick. Each array has a row for each of `ids`."""

    tick: int
    time: float
    events: list[event_pb2.Event]
    conversations: list[social_pb2.ConversationState]
    # Has the noises, hazards, dramas and shut doors.
    message: frame_pb2.Frame
    _motion: Floats
    # With deltas, their own pose and velocity may be old.
    _states: Sequence[frame_pb2.CharacterState]

    @cached_property
    def ids(self) -> list[str]:
        return [state.id for state in self._states]

    @property
    def positions(self) -> Floats:
        return self._motion[:, :HEADING]

    @property
    def headings(self) -> Floats:
        return self._motion[:, HEADING]

    @property
    def velocities(self) -> Floats:
        return self._motion[:, -2:]

    @cached_property
    def characters(self) -> dict[str, frame_pb2.CharacterState]:
        """Everything about each character, by id. Slower than the arrays."""
        characters = {}
        for known, row in zip(self._states, self._motion.tolist()):
            state = characters[known.id] = frame_pb2.CharacterState()
            state.CopyFrom(known)
            state.position.x, state.position.y, state.heading = row[:3]
            if state.HasField("velocity"):
                state.velocity.x, state.velocity.y = row[3:]
        return characters


def motion_of(states: Sequence[frame_pb2.CharacterState]) -> Floats:
    rows = [
        (at.position.x, at.position.y, at.heading, at.velocity.x, at.velocity.y)
        for at in states
    ]
    return np.array(rows, dtype=np.float64).reshape(-1, 5)


def full_frame(message: frame_pb2.Frame) -> Frame:
    return Frame(
        message.tick,
        message.time,
        list(message.events),
        list(message.conversations),
        message,
        motion_of(message.characters),
        message.characters,
    )


def mover_numbers(movers: Sequence[int]) -> Integers:
    values = np.array(movers, dtype=np.int64)
    gaps = np.repeat(np.maximum(values, 1), np.maximum(-values, 1))
    return np.cumsum(gaps)


class DeltaDecoder:
    """Follows the frames after one opening."""

    def __init__(self) -> None:
        self._numbers: Integers = np.zeros(0, dtype=np.int64)  # Sorted.
        self._steps: Integers = np.zeros((0, 5), dtype=np.int64)
        self._states: list[frame_pb2.CharacterState] = []
        self._conversations: dict[str, social_pb2.ConversationState] = {}

    def decode(self, message: frame_pb2.Frame, delta: format_pb2.Delta) -> Frame:
        per_unit = np.full(5, delta.steps_per_unit)
        per_unit[HEADING] = 1
        self._move(delta)
        if delta.gone or message.characters:
            self._replace(delta.gone, message.characters, per_unit)
        for name in delta.gone_conversations:
            del self._conversations[name]
        self._conversations.update(
            (each.id, own_copy(each)) for each in message.conversations
        )
        return Frame(
            message.tick,
            message.time,
            list(message.events),
            list(self._conversations.values()),
            message,
            self._steps / per_unit,
            self._states,
        )

    def _move(self, delta: format_pb2.Delta) -> None:
        rows = np.searchsorted(self._numbers, mover_numbers(delta.movers))
        columns = delta.x, delta.y, delta.heading, delta.velocity_x, delta.velocity_y
        for column, changes in enumerate(columns):
            if changes:
                self._steps[rows, column] += np.array(changes, dtype=np.int64)
        self._steps[rows, HEADING] = 180 - (180 - self._steps[rows, HEADING]) % 360

    def _replace(
        self,
        gone: Sequence[int],
        sent: Sequence[frame_pb2.CharacterState],
        per_unit: Integers,
    ) -> None:
        numbers = np.array([state.number for state in sent], dtype=np.int64)
        kept = np.flatnonzero(~np.isin(self._numbers, [*gone, *numbers]))
        steps = np.rint(motion_of(sent) * per_unit).astype(np.int64)
        states = [*(self._states[row] for row in kept), *map(own_copy, sent)]
        numbers = np.concatenate([self._numbers[kept], numbers])
        order = np.argsort(numbers)
        self._numbers = numbers[order]
        self._steps = np.concatenate([self._steps[kept], steps])[order]
        self._states = [states[row] for row in order]


def own_copy(part: Any) -> Any:
    """A part of a message would keep all of that message alive."""
    copy = type(part)()
    copy.CopyFrom(part)
    return copy
