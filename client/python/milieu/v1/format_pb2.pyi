from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Optional as _Optional, Union as _Union

AXES_GODOT: Axes
AXES_THREE_JS: Axes
AXES_UNITY: Axes
AXES_UNREAL: Axes
AXES_UNSPECIFIED: Axes
DESCRIPTOR: _descriptor.FileDescriptor

class Delta(_message.Message):
    __slots__ = ["gone", "gone_conversations", "heading", "movers", "steps_per_unit", "velocity_x", "velocity_y", "x", "y"]
    GONE_CONVERSATIONS_FIELD_NUMBER: _ClassVar[int]
    GONE_FIELD_NUMBER: _ClassVar[int]
    HEADING_FIELD_NUMBER: _ClassVar[int]
    MOVERS_FIELD_NUMBER: _ClassVar[int]
    STEPS_PER_UNIT_FIELD_NUMBER: _ClassVar[int]
    VELOCITY_X_FIELD_NUMBER: _ClassVar[int]
    VELOCITY_Y_FIELD_NUMBER: _ClassVar[int]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    gone: _containers.RepeatedScalarFieldContainer[int]
    gone_conversations: _containers.RepeatedScalarFieldContainer[str]
    heading: _containers.RepeatedScalarFieldContainer[int]
    movers: _containers.RepeatedScalarFieldContainer[int]
    steps_per_unit: int
    velocity_x: _containers.RepeatedScalarFieldContainer[int]
    velocity_y: _containers.RepeatedScalarFieldContainer[int]
    x: _containers.RepeatedScalarFieldContainer[int]
    y: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, steps_per_unit: _Optional[int] = ..., movers: _Optional[_Iterable[int]] = ..., x: _Optional[_Iterable[int]] = ..., y: _Optional[_Iterable[int]] = ..., heading: _Optional[_Iterable[int]] = ..., velocity_x: _Optional[_Iterable[int]] = ..., velocity_y: _Optional[_Iterable[int]] = ..., gone: _Optional[_Iterable[int]] = ..., gone_conversations: _Optional[_Iterable[str]] = ...) -> None: ...

class Format(_message.Message):
    __slots__ = ["axes", "deltas", "max_message_bytes"]
    AXES_FIELD_NUMBER: _ClassVar[int]
    DELTAS_FIELD_NUMBER: _ClassVar[int]
    MAX_MESSAGE_BYTES_FIELD_NUMBER: _ClassVar[int]
    axes: Axes
    deltas: bool
    max_message_bytes: int
    def __init__(self, axes: _Optional[_Union[Axes, str]] = ..., deltas: bool = ..., max_message_bytes: _Optional[int] = ...) -> None: ...

class Axes(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
