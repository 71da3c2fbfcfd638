"""Converts frames to NumPy arrays, from full frames or from deltas."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from milieu.v1 import event_pb2, format_pb2, frame_pb2, social_pb2

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

# A motion table has one row per character. Its columns are x, y, heading, and the
# velocity's x and y. This is the index of the heading's column.
HEADING = 2


@dataclass(frozen=True, eq=False)
class Frame:
    """The world at one tick. Each array has one row per character in `ids`."""

    tick: int
    time: float
    events: list[event_pb2.Event]
    conversations: list[social_pb2.ConversationState]
    # The frame as received. It has the noises, hazards, dramas and closed doors.
    message: frame_pb2.Frame
    _motion: Floats
    # With deltas, the poses and velocities in these are stale; `_motion` is current.
    _states: Sequence[frame_pb2.CharacterState]

    @cached_property
    def ids(self) -> list[str]:
        return [state.id for state in self._states]

    @property
    def positions(self) -> Floats:
        """The x and y of each character, in metres unless the axes say otherwise."""
        return self._motion[:, :HEADING]

    @property
    def headings(self) -> Floats:
        """The direction that each character faces, in degrees."""
        return self._motion[:, HEADING]

    @property
    def velocities(self) -> Floats:
        """The velocity of each character, in the unit of `positions` per second."""
        return self._motion[:, -2:]

    @cached_property
    def characters(self) -> dict[str, frame_pb2.CharacterState]:
        """The full state of each character, by id. This is slower than the arrays."""
        characters = {}
        for known, row in zip(self._states, self._motion.tolist()):
            state = characters[known.id] = frame_pb2.CharacterState()
            state.CopyFrom(known)
            state.position.x, state.position.y, state.heading = row[:3]
            if state.HasField("velocity"):
                state.velocity.x, state.velocity.y = row[3:]
        return characters


def motion_of(states: Sequence[frame_pb2.CharacterState]) -> Floats:
    """Builds the motion table for these characters."""
    rows = [
        (at.position.x, at.position.y, at.heading, at.velocity.x, at.velocity.y)
        for at in states
    ]
    return np.array(rows, dtype=np.float64).reshape(-1, 5)


def full_frame(message: frame_pb2.Frame) -> Frame:
    """Wraps a frame that was sent without deltas."""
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
    """Expands the run-length encoding of Delta.movers into character numbers."""
    values = np.array(movers, dtype=np.int64)
    gaps = np.repeat(np.maximum(values, 1), np.maximum(-values, 1))
    return np.cumsum(gaps)


class DeltaDecoder:
    """Rebuilds complete frames from deltas. Use a new decoder after each opening."""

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
            (each.id, detached_copy(each)) for each in message.conversations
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
        """Applies the delta to the characters that only moved."""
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
        """Drops the characters that are gone, and adds or replaces those sent."""
        numbers = np.array([state.number for state in sent], dtype=np.int64)
        kept = np.flatnonzero(~np.isin(self._numbers, [*gone, *numbers]))
        steps = np.rint(motion_of(sent) * per_unit).astype(np.int64)
        states = [*(self._states[row] for row in kept), *map(detached_copy, sent)]
        numbers = np.concatenate([self._numbers[kept], numbers])
        order = np.argsort(numbers)
        self._numbers = numbers[order]
        self._steps = np.concatenate([self._steps[kept], steps])[order]
        self._states = [states[row] for row in order]


def detached_copy(part: Any) -> Any:
    """Copies a sub-message, which would otherwise keep its whole parent in memory."""
    copy = type(part)()
    copy.CopyFrom(part)
    return copy
