from google.protobuf import wrappers_pb2 as _wrappers_pb2
from milieu.v1 import behavior_pb2 as _behavior_pb2
from milieu.v1 import character_pb2 as _character_pb2
from milieu.v1 import format_pb2 as _format_pb2
from milieu.v1 import frame_pb2 as _frame_pb2
from milieu.v1 import recording_pb2 as _recording_pb2
from milieu.v1 import session_pb2 as _session_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class EventGap(_message.Message):
    __slots__ = ["first", "last"]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    LAST_FIELD_NUMBER: _ClassVar[int]
    first: int
    last: int
    def __init__(self, first: _Optional[int] = ..., last: _Optional[int] = ...) -> None: ...

class Opening(_message.Message):
    __slots__ = ["attitudes", "behaviors", "more", "scene", "session"]
    ATTITUDES_FIELD_NUMBER: _ClassVar[int]
    BEHAVIORS_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    attitudes: _containers.RepeatedCompositeFieldContainer[_character_pb2.Attitude]
    behaviors: _containers.RepeatedCompositeFieldContainer[_behavior_pb2.Behavior]
    more: bool
    scene: _frame_pb2.Scene
    session: _session_pb2.Session
    def __init__(self, session: _Optional[_Union[_session_pb2.Session, _Mapping]] = ..., scene: _Optional[_Union[_frame_pb2.Scene, _Mapping]] = ..., attitudes: _Optional[_Iterable[_Union[_character_pb2.Attitude, _Mapping]]] = ..., more: bool = ..., behaviors: _Optional[_Iterable[_Union[_behavior_pb2.Behavior, _Mapping]]] = ...) -> None: ...

class StreamEnd(_message.Message):
    __slots__ = ["message", "reason"]
    class Reason(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    REASON_DELETED: StreamEnd.Reason
    REASON_FAILED: StreamEnd.Reason
    REASON_FIELD_NUMBER: _ClassVar[int]
    REASON_FINISHED: StreamEnd.Reason
    REASON_SHUTDOWN: StreamEnd.Reason
    REASON_UNSPECIFIED: StreamEnd.Reason
    message: str
    reason: StreamEnd.Reason
    def __init__(self, reason: _Optional[_Union[StreamEnd.Reason, str]] = ..., message: _Optional[str] = ...) -> None: ...

class SubscribeRequest(_message.Message):
    __slots__ = ["after_event", "format", "playback", "session", "view"]
    AFTER_EVENT_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    PLAYBACK_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    VIEW_FIELD_NUMBER: _ClassVar[int]
    after_event: _wrappers_pb2.UInt64Value
    format: _format_pb2.Format
    playback: _recording_pb2.Playback
    session: str
    view: _frame_pb2.View
    def __init__(self, session: _Optional[str] = ..., view: _Optional[_Union[_frame_pb2.View, _Mapping]] = ..., after_event: _Optional[_Union[_wrappers_pb2.UInt64Value, _Mapping]] = ..., playback: _Optional[_Union[_recording_pb2.Playback, _Mapping]] = ..., format: _Optional[_Union[_format_pb2.Format, _Mapping]] = ...) -> None: ...

class SubscribeResponse(_message.Message):
    __slots__ = ["delta", "end", "frame", "gap", "opening", "session"]
    DELTA_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    FRAME_FIELD_NUMBER: _ClassVar[int]
    GAP_FIELD_NUMBER: _ClassVar[int]
    OPENING_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    delta: _format_pb2.Delta
    end: StreamEnd
    frame: _frame_pb2.Frame
    gap: EventGap
    opening: Opening
    session: _session_pb2.Session
    def __init__(self, opening: _Optional[_Union[Opening, _Mapping]] = ..., frame: _Optional[_Union[_frame_pb2.Frame, _Mapping]] = ..., session: _Optional[_Union[_session_pb2.Session, _Mapping]] = ..., gap: _Optional[_Union[EventGap, _Mapping]] = ..., end: _Optional[_Union[StreamEnd, _Mapping]] = ..., delta: _Optional[_Union[_format_pb2.Delta, _Mapping]] = ...) -> None: ...
