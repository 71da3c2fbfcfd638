from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Animation(_message.Message):
    __slots__ = ["action_units", "head", "motion"]
    ACTION_UNITS_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    MOTION_FIELD_NUMBER: _ClassVar[int]
    action_units: _containers.RepeatedScalarFieldContainer[int]
    head: str
    motion: str
    def __init__(self, motion: _Optional[str] = ..., head: _Optional[str] = ..., action_units: _Optional[_Iterable[int]] = ...) -> None: ...

class AnimationMap(_message.Message):
    __slots__ = ["action_units", "actions", "emoticons", "gestures", "mute", "postures", "scale"]
    class ActionsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: Animation
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[Animation, _Mapping]] = ...) -> None: ...
    class EmoticonsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: Animation
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[Animation, _Mapping]] = ...) -> None: ...
    class GesturesEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: Animation
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[Animation, _Mapping]] = ...) -> None: ...
    class PosturesEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: Animation
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[Animation, _Mapping]] = ...) -> None: ...
    ACTIONS_FIELD_NUMBER: _ClassVar[int]
    ACTION_UNITS_FIELD_NUMBER: _ClassVar[int]
    EMOTICONS_FIELD_NUMBER: _ClassVar[int]
    GESTURES_FIELD_NUMBER: _ClassVar[int]
    MUTE_FIELD_NUMBER: _ClassVar[int]
    POSTURES_FIELD_NUMBER: _ClassVar[int]
    SCALE_FIELD_NUMBER: _ClassVar[int]
    action_units: _containers.RepeatedScalarFieldContainer[int]
    actions: _containers.MessageMap[str, Animation]
    emoticons: _containers.MessageMap[str, Animation]
    gestures: _containers.MessageMap[str, Animation]
    mute: bool
    postures: _containers.MessageMap[str, Animation]
    scale: float
    def __init__(self, actions: _Optional[_Mapping[str, Animation]] = ..., gestures: _Optional[_Mapping[str, Animation]] = ..., postures: _Optional[_Mapping[str, Animation]] = ..., emoticons: _Optional[_Mapping[str, Animation]] = ..., action_units: _Optional[_Iterable[int]] = ..., scale: _Optional[float] = ..., mute: bool = ...) -> None: ...
