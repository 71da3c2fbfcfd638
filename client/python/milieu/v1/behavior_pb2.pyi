from google.protobuf import wrappers_pb2 as _wrappers_pb2
from milieu.v1 import emotion_pb2 as _emotion_pb2
from milieu.v1 import geometry_pb2 as _geometry_pb2
from milieu.v1 import script_pb2 as _script_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

BML_DIALECT_BML1: BmlDialect
BML_DIALECT_UNSPECIFIED: BmlDialect
DESCRIPTOR: _descriptor.FileDescriptor

class Action(_message.Message):
    __slots__ = ["name", "stream", "target"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    STREAM_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    name: str
    stream: _script_pb2.ActionKind.Stream
    target: str
    def __init__(self, name: _Optional[str] = ..., stream: _Optional[_Union[_script_pb2.ActionKind.Stream, str]] = ..., target: _Optional[str] = ...) -> None: ...

class Behavior(_message.Message):
    __slots__ = ["action", "bml", "character", "delay", "duration", "elapsed", "emoticon", "face", "feedback", "gaze", "gesture", "head", "id", "locomotion", "posture", "speech", "stop"]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    BML_FIELD_NUMBER: _ClassVar[int]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    DELAY_FIELD_NUMBER: _ClassVar[int]
    DURATION_FIELD_NUMBER: _ClassVar[int]
    ELAPSED_FIELD_NUMBER: _ClassVar[int]
    EMOTICON_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    FEEDBACK_FIELD_NUMBER: _ClassVar[int]
    GAZE_FIELD_NUMBER: _ClassVar[int]
    GESTURE_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LOCOMOTION_FIELD_NUMBER: _ClassVar[int]
    POSTURE_FIELD_NUMBER: _ClassVar[int]
    SPEECH_FIELD_NUMBER: _ClassVar[int]
    STOP_FIELD_NUMBER: _ClassVar[int]
    action: Action
    bml: str
    character: str
    delay: float
    duration: float
    elapsed: float
    emoticon: Emoticon
    face: Face
    feedback: Feedback
    gaze: Gaze
    gesture: Gesture
    head: Head
    id: int
    locomotion: Locomotion
    posture: Posture
    speech: Speech
    stop: Stop
    def __init__(self, id: _Optional[int] = ..., character: _Optional[str] = ..., delay: _Optional[float] = ..., duration: _Optional[float] = ..., bml: _Optional[str] = ..., elapsed: _Optional[float] = ..., locomotion: _Optional[_Union[Locomotion, _Mapping]] = ..., gaze: _Optional[_Union[Gaze, _Mapping]] = ..., speech: _Optional[_Union[Speech, _Mapping]] = ..., feedback: _Optional[_Union[Feedback, _Mapping]] = ..., head: _Optional[_Union[Head, _Mapping]] = ..., gesture: _Optional[_Union[Gesture, _Mapping]] = ..., posture: _Optional[_Union[Posture, _Mapping]] = ..., stop: _Optional[_Union[Stop, _Mapping]] = ..., face: _Optional[_Union[Face, _Mapping]] = ..., action: _Optional[_Union[Action, _Mapping]] = ..., emoticon: _Optional[_Union[Emoticon, _Mapping]] = ...) -> None: ...

class Emoticon(_message.Message):
    __slots__ = ["name", "target"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    name: str
    target: str
    def __init__(self, name: _Optional[str] = ..., target: _Optional[str] = ...) -> None: ...

class Face(_message.Message):
    __slots__ = ["expression", "units"]
    class ActionUnit(_message.Message):
        __slots__ = ["amount", "number"]
        AMOUNT_FIELD_NUMBER: _ClassVar[int]
        NUMBER_FIELD_NUMBER: _ClassVar[int]
        amount: float
        number: int
        def __init__(self, number: _Optional[int] = ..., amount: _Optional[float] = ...) -> None: ...
    EXPRESSION_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    expression: _emotion_pb2.Expression
    units: _containers.RepeatedCompositeFieldContainer[Face.ActionUnit]
    def __init__(self, expression: _Optional[_Union[_emotion_pb2.Expression, str]] = ..., units: _Optional[_Iterable[_Union[Face.ActionUnit, _Mapping]]] = ...) -> None: ...

class Feedback(_message.Message):
    __slots__ = ["addressee", "positive"]
    ADDRESSEE_FIELD_NUMBER: _ClassVar[int]
    POSITIVE_FIELD_NUMBER: _ClassVar[int]
    addressee: str
    positive: bool
    def __init__(self, positive: bool = ..., addressee: _Optional[str] = ...) -> None: ...

class Gaze(_message.Message):
    __slots__ = ["character", "offset", "point"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    character: str
    offset: float
    point: _geometry_pb2.Vec2
    def __init__(self, character: _Optional[str] = ..., point: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., offset: _Optional[float] = ...) -> None: ...

class Gesture(_message.Message):
    __slots__ = ["name", "target"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    name: str
    target: _geometry_pb2.Vec2
    def __init__(self, name: _Optional[str] = ..., target: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ...) -> None: ...

class Head(_message.Message):
    __slots__ = ["addressee", "movement"]
    class Movement(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    ADDRESSEE_FIELD_NUMBER: _ClassVar[int]
    MOVEMENT_FIELD_NUMBER: _ClassVar[int]
    MOVEMENT_NOD: Head.Movement
    MOVEMENT_SHAKE: Head.Movement
    MOVEMENT_UNSPECIFIED: Head.Movement
    addressee: str
    movement: Head.Movement
    def __init__(self, movement: _Optional[_Union[Head.Movement, str]] = ..., addressee: _Optional[str] = ...) -> None: ...

class Locomotion(_message.Message):
    __slots__ = ["facing", "manner", "place", "speed", "target"]
    class Manner(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    FACING_FIELD_NUMBER: _ClassVar[int]
    MANNER_FIELD_NUMBER: _ClassVar[int]
    MANNER_RUN: Locomotion.Manner
    MANNER_STEP: Locomotion.Manner
    MANNER_STOP: Locomotion.Manner
    MANNER_TURN: Locomotion.Manner
    MANNER_UNSPECIFIED: Locomotion.Manner
    MANNER_WALK: Locomotion.Manner
    PLACE_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    facing: _wrappers_pb2.DoubleValue
    manner: Locomotion.Manner
    place: str
    speed: float
    target: _geometry_pb2.Vec2
    def __init__(self, manner: _Optional[_Union[Locomotion.Manner, str]] = ..., target: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., place: _Optional[str] = ..., speed: _Optional[float] = ..., facing: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ...) -> None: ...

class Posture(_message.Message):
    __slots__ = ["name"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class Speech(_message.Message):
    __slots__ = ["addressee", "conversation", "interrupting", "text"]
    ADDRESSEE_FIELD_NUMBER: _ClassVar[int]
    CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    INTERRUPTING_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    addressee: str
    conversation: str
    interrupting: bool
    text: str
    def __init__(self, text: _Optional[str] = ..., addressee: _Optional[str] = ..., conversation: _Optional[str] = ..., interrupting: bool = ...) -> None: ...

class Stop(_message.Message):
    __slots__ = ["behavior"]
    BEHAVIOR_FIELD_NUMBER: _ClassVar[int]
    behavior: int
    def __init__(self, behavior: _Optional[int] = ...) -> None: ...

class BmlDialect(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
