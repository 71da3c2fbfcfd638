from google.protobuf import wrappers_pb2 as _wrappers_pb2
from milieu.v1 import character_pb2 as _character_pb2
from milieu.v1 import geometry_pb2 as _geometry_pb2
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Acted(_message.Message):
    __slots__ = ["action", "character", "missed", "target"]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    MISSED_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    action: str
    character: str
    missed: bool
    target: str
    def __init__(self, character: _Optional[str] = ..., action: _Optional[str] = ..., target: _Optional[str] = ..., missed: bool = ...) -> None: ...

class ControlChanged(_message.Message):
    __slots__ = ["change", "character", "participant"]
    class Change(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    CHANGE_DROPPED: ControlChanged.Change
    CHANGE_FIELD_NUMBER: _ClassVar[int]
    CHANGE_LAPSED: ControlChanged.Change
    CHANGE_RELEASED: ControlChanged.Change
    CHANGE_TAKEN: ControlChanged.Change
    CHANGE_UNSPECIFIED: ControlChanged.Change
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    PARTICIPANT_FIELD_NUMBER: _ClassVar[int]
    change: ControlChanged.Change
    character: str
    participant: str
    def __init__(self, character: _Optional[str] = ..., participant: _Optional[str] = ..., change: _Optional[_Union[ControlChanged.Change, str]] = ...) -> None: ...

class Intruded(_message.Message):
    __slots__ = ["character", "other"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    OTHER_FIELD_NUMBER: _ClassVar[int]
    character: str
    other: str
    def __init__(self, character: _Optional[str] = ..., other: _Optional[str] = ...) -> None: ...

class Perform(_message.Message):
    __slots__ = ["action", "character", "emoticon", "target"]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    EMOTICON_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    action: str
    character: str
    emoticon: str
    target: str
    def __init__(self, character: _Optional[str] = ..., action: _Optional[str] = ..., emoticon: _Optional[str] = ..., target: _Optional[str] = ...) -> None: ...

class Pose(_message.Message):
    __slots__ = ["character", "head_heading", "heading", "position"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    HEADING_FIELD_NUMBER: _ClassVar[int]
    HEAD_HEADING_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    character: str
    head_heading: _wrappers_pb2.DoubleValue
    heading: float
    position: _geometry_pb2.Vec2
    def __init__(self, character: _Optional[str] = ..., position: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., heading: _Optional[float] = ..., head_heading: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ...) -> None: ...

class ReleaseCharacter(_message.Message):
    __slots__ = ["character", "dropped"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    DROPPED_FIELD_NUMBER: _ClassVar[int]
    character: str
    dropped: bool
    def __init__(self, character: _Optional[str] = ..., dropped: bool = ...) -> None: ...

class TakeCharacter(_message.Message):
    __slots__ = ["avatar", "character", "connected", "grace"]
    AVATAR_FIELD_NUMBER: _ClassVar[int]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    CONNECTED_FIELD_NUMBER: _ClassVar[int]
    GRACE_FIELD_NUMBER: _ClassVar[int]
    avatar: _character_pb2.Character
    character: str
    connected: bool
    grace: float
    def __init__(self, character: _Optional[str] = ..., avatar: _Optional[_Union[_character_pb2.Character, _Mapping]] = ..., grace: _Optional[float] = ..., connected: bool = ...) -> None: ...
