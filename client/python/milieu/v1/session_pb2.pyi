from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Clock(_message.Message):
    __slots__ = ["paused", "speed"]
    PAUSED_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    paused: bool
    speed: float
    def __init__(self, paused: bool = ..., speed: _Optional[float] = ...) -> None: ...

class Session(_message.Message):
    __slots__ = ["asleep", "characters", "clock", "duration", "epoch", "exited", "id", "last_event", "overloaded", "problem", "recording", "recovering", "scenario", "seed", "state", "subscribers", "tick", "tick_rate", "time"]
    class State(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    ASLEEP_FIELD_NUMBER: _ClassVar[int]
    CHARACTERS_FIELD_NUMBER: _ClassVar[int]
    CLOCK_FIELD_NUMBER: _ClassVar[int]
    DURATION_FIELD_NUMBER: _ClassVar[int]
    EPOCH_FIELD_NUMBER: _ClassVar[int]
    EXITED_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LAST_EVENT_FIELD_NUMBER: _ClassVar[int]
    OVERLOADED_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    RECORDING_FIELD_NUMBER: _ClassVar[int]
    RECOVERING_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    STATE_FAILED: Session.State
    STATE_FIELD_NUMBER: _ClassVar[int]
    STATE_FINISHED: Session.State
    STATE_PAUSED: Session.State
    STATE_RUNNING: Session.State
    STATE_UNSPECIFIED: Session.State
    SUBSCRIBERS_FIELD_NUMBER: _ClassVar[int]
    TICK_FIELD_NUMBER: _ClassVar[int]
    TICK_RATE_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    asleep: bool
    characters: int
    clock: Clock
    duration: float
    epoch: int
    exited: int
    id: str
    last_event: int
    overloaded: bool
    problem: str
    recording: str
    recovering: bool
    scenario: str
    seed: int
    state: Session.State
    subscribers: int
    tick: int
    tick_rate: float
    time: float
    def __init__(self, id: _Optional[str] = ..., scenario: _Optional[str] = ..., seed: _Optional[int] = ..., state: _Optional[_Union[Session.State, str]] = ..., clock: _Optional[_Union[Clock, _Mapping]] = ..., tick: _Optional[int] = ..., time: _Optional[float] = ..., tick_rate: _Optional[float] = ..., duration: _Optional[float] = ..., epoch: _Optional[int] = ..., characters: _Optional[int] = ..., exited: _Optional[int] = ..., subscribers: _Optional[int] = ..., last_event: _Optional[int] = ..., recording: _Optional[str] = ..., overloaded: bool = ..., asleep: bool = ..., recovering: bool = ..., problem: _Optional[str] = ...) -> None: ...
