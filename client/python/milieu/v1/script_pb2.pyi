from google.protobuf import wrappers_pb2 as _wrappers_pb2
from milieu.v1 import emotion_pb2 as _emotion_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ActionKind(_message.Message):
    __slots__ = ["description", "duration", "id", "push", "reach", "reaction", "recoil", "stream", "tone", "uninterruptible"]
    class Stream(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    DURATION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    PUSH_FIELD_NUMBER: _ClassVar[int]
    REACH_FIELD_NUMBER: _ClassVar[int]
    REACTION_FIELD_NUMBER: _ClassVar[int]
    RECOIL_FIELD_NUMBER: _ClassVar[int]
    STREAM_FIELD_NUMBER: _ClassVar[int]
    STREAM_HEAD: ActionKind.Stream
    STREAM_LEGS: ActionKind.Stream
    STREAM_TORSO: ActionKind.Stream
    STREAM_UNSPECIFIED: ActionKind.Stream
    TONE_FIELD_NUMBER: _ClassVar[int]
    UNINTERRUPTIBLE_FIELD_NUMBER: _ClassVar[int]
    description: str
    duration: float
    id: str
    push: float
    reach: float
    reaction: str
    recoil: float
    stream: ActionKind.Stream
    tone: float
    uninterruptible: bool
    def __init__(self, id: _Optional[str] = ..., description: _Optional[str] = ..., stream: _Optional[_Union[ActionKind.Stream, str]] = ..., duration: _Optional[float] = ..., reach: _Optional[float] = ..., push: _Optional[float] = ..., recoil: _Optional[float] = ..., uninterruptible: bool = ..., tone: _Optional[float] = ..., reaction: _Optional[str] = ...) -> None: ...

class Beat(_message.Message):
    __slots__ = ["count", "description", "ending", "id", "minibeats", "next", "slots", "when"]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    ENDING_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    MINIBEATS_FIELD_NUMBER: _ClassVar[int]
    NEXT_FIELD_NUMBER: _ClassVar[int]
    SLOTS_FIELD_NUMBER: _ClassVar[int]
    WHEN_FIELD_NUMBER: _ClassVar[int]
    count: Interval
    description: str
    ending: str
    id: str
    minibeats: _containers.RepeatedCompositeFieldContainer[Transition]
    next: _containers.RepeatedCompositeFieldContainer[Transition]
    slots: _containers.RepeatedCompositeFieldContainer[RoleSlot]
    when: _containers.RepeatedCompositeFieldContainer[Condition]
    def __init__(self, id: _Optional[str] = ..., description: _Optional[str] = ..., slots: _Optional[_Iterable[_Union[RoleSlot, _Mapping]]] = ..., when: _Optional[_Iterable[_Union[Condition, _Mapping]]] = ..., minibeats: _Optional[_Iterable[_Union[Transition, _Mapping]]] = ..., count: _Optional[_Union[Interval, _Mapping]] = ..., next: _Optional[_Iterable[_Union[Transition, _Mapping]]] = ..., ending: _Optional[str] = ...) -> None: ...

class Condition(_message.Message):
    __slots__ = ["above", "acts", "attitude", "below", "conduct", "did", "distance", "elapsed", "emotion", "favour", "gaze", "held", "intrusions", "played"]
    ABOVE_FIELD_NUMBER: _ClassVar[int]
    ACTS_FIELD_NUMBER: _ClassVar[int]
    ATTITUDE_FIELD_NUMBER: _ClassVar[int]
    BELOW_FIELD_NUMBER: _ClassVar[int]
    CONDUCT_FIELD_NUMBER: _ClassVar[int]
    DID_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    ELAPSED_FIELD_NUMBER: _ClassVar[int]
    EMOTION_FIELD_NUMBER: _ClassVar[int]
    FAVOUR_FIELD_NUMBER: _ClassVar[int]
    GAZE_FIELD_NUMBER: _ClassVar[int]
    HELD_FIELD_NUMBER: _ClassVar[int]
    INTRUSIONS_FIELD_NUMBER: _ClassVar[int]
    PLAYED_FIELD_NUMBER: _ClassVar[int]
    above: _wrappers_pb2.DoubleValue
    acts: str
    attitude: NamePair
    below: _wrappers_pb2.DoubleValue
    conduct: str
    did: NamePair
    distance: NamePair
    elapsed: bool
    emotion: NamePair
    favour: float
    gaze: NamePair
    held: str
    intrusions: str
    played: str
    def __init__(self, attitude: _Optional[_Union[NamePair, _Mapping]] = ..., emotion: _Optional[_Union[NamePair, _Mapping]] = ..., distance: _Optional[_Union[NamePair, _Mapping]] = ..., gaze: _Optional[_Union[NamePair, _Mapping]] = ..., did: _Optional[_Union[NamePair, _Mapping]] = ..., acts: _Optional[str] = ..., conduct: _Optional[str] = ..., intrusions: _Optional[str] = ..., held: _Optional[str] = ..., played: _Optional[str] = ..., elapsed: bool = ..., above: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ..., below: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ..., favour: _Optional[float] = ...) -> None: ...

class Effect(_message.Message):
    __slots__ = ["attitude", "by", "emotion"]
    ATTITUDE_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    EMOTION_FIELD_NUMBER: _ClassVar[int]
    attitude: NamePair
    by: float
    emotion: NamePair
    def __init__(self, attitude: _Optional[_Union[NamePair, _Mapping]] = ..., emotion: _Optional[_Union[NamePair, _Mapping]] = ..., by: _Optional[float] = ...) -> None: ...

class Formation(_message.Message):
    __slots__ = ["apart", "roles", "shape", "spacing"]
    class Shape(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    APART_FIELD_NUMBER: _ClassVar[int]
    ROLES_FIELD_NUMBER: _ClassVar[int]
    SHAPE_ALLIES: Formation.Shape
    SHAPE_CIRCLE: Formation.Shape
    SHAPE_CONFRONT: Formation.Shape
    SHAPE_FIELD_NUMBER: _ClassVar[int]
    SHAPE_LINE: Formation.Shape
    SHAPE_SHIELD: Formation.Shape
    SHAPE_SURROUND: Formation.Shape
    SHAPE_UNSPECIFIED: Formation.Shape
    SPACING_FIELD_NUMBER: _ClassVar[int]
    apart: float
    roles: _containers.RepeatedScalarFieldContainer[str]
    shape: Formation.Shape
    spacing: float
    def __init__(self, shape: _Optional[_Union[Formation.Shape, str]] = ..., roles: _Optional[_Iterable[str]] = ..., spacing: _Optional[float] = ..., apart: _Optional[float] = ...) -> None: ...

class Interval(_message.Message):
    __slots__ = ["max", "min"]
    MAX_FIELD_NUMBER: _ClassVar[int]
    MIN_FIELD_NUMBER: _ClassVar[int]
    max: float
    min: float
    def __init__(self, min: _Optional[float] = ..., max: _Optional[float] = ...) -> None: ...

class Minibeat(_message.Message):
    __slots__ = ["description", "effects", "formation", "id", "slots", "steering", "steps", "tension", "timeout", "until", "when"]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    EFFECTS_FIELD_NUMBER: _ClassVar[int]
    FORMATION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    SLOTS_FIELD_NUMBER: _ClassVar[int]
    STEERING_FIELD_NUMBER: _ClassVar[int]
    STEPS_FIELD_NUMBER: _ClassVar[int]
    TENSION_FIELD_NUMBER: _ClassVar[int]
    TIMEOUT_FIELD_NUMBER: _ClassVar[int]
    UNTIL_FIELD_NUMBER: _ClassVar[int]
    WHEN_FIELD_NUMBER: _ClassVar[int]
    description: str
    effects: _containers.RepeatedCompositeFieldContainer[Effect]
    formation: Formation
    id: str
    slots: _containers.RepeatedCompositeFieldContainer[RoleSlot]
    steering: _containers.RepeatedCompositeFieldContainer[Steering]
    steps: _containers.RepeatedCompositeFieldContainer[MinibeatStep]
    tension: float
    timeout: float
    until: _containers.RepeatedCompositeFieldContainer[Condition]
    when: _containers.RepeatedCompositeFieldContainer[Condition]
    def __init__(self, id: _Optional[str] = ..., description: _Optional[str] = ..., slots: _Optional[_Iterable[_Union[RoleSlot, _Mapping]]] = ..., when: _Optional[_Iterable[_Union[Condition, _Mapping]]] = ..., tension: _Optional[float] = ..., timeout: _Optional[float] = ..., until: _Optional[_Iterable[_Union[Condition, _Mapping]]] = ..., formation: _Optional[_Union[Formation, _Mapping]] = ..., steering: _Optional[_Iterable[_Union[Steering, _Mapping]]] = ..., steps: _Optional[_Iterable[_Union[MinibeatStep, _Mapping]]] = ..., effects: _Optional[_Iterable[_Union[Effect, _Mapping]]] = ...) -> None: ...

class MinibeatStep(_message.Message):
    __slots__ = ["action", "after", "delay", "duration", "during", "effects", "emoticon", "id", "in_place", "role", "say", "target", "uninterruptible"]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    DELAY_FIELD_NUMBER: _ClassVar[int]
    DURATION_FIELD_NUMBER: _ClassVar[int]
    DURING_FIELD_NUMBER: _ClassVar[int]
    EFFECTS_FIELD_NUMBER: _ClassVar[int]
    EMOTICON_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    IN_PLACE_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    SAY_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    UNINTERRUPTIBLE_FIELD_NUMBER: _ClassVar[int]
    action: str
    after: _containers.RepeatedScalarFieldContainer[str]
    delay: float
    duration: float
    during: str
    effects: _containers.RepeatedCompositeFieldContainer[Effect]
    emoticon: str
    id: str
    in_place: bool
    role: str
    say: str
    target: str
    uninterruptible: bool
    def __init__(self, id: _Optional[str] = ..., role: _Optional[str] = ..., action: _Optional[str] = ..., emoticon: _Optional[str] = ..., say: _Optional[str] = ..., target: _Optional[str] = ..., after: _Optional[_Iterable[str]] = ..., during: _Optional[str] = ..., in_place: bool = ..., delay: _Optional[float] = ..., duration: _Optional[float] = ..., uninterruptible: bool = ..., effects: _Optional[_Iterable[_Union[Effect, _Mapping]]] = ...) -> None: ...

class NamePair(_message.Message):
    __slots__ = ["to"]
    FROM_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    to: str
    def __init__(self, to: _Optional[str] = ..., **kwargs) -> None: ...

class RoleSlot(_message.Message):
    __slots__ = ["among", "id"]
    AMONG_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    among: _containers.RepeatedScalarFieldContainer[str]
    id: str
    def __init__(self, id: _Optional[str] = ..., among: _Optional[_Iterable[str]] = ...) -> None: ...

class Script(_message.Message):
    __slots__ = ["actions", "beats", "climax", "description", "emoticons", "emotions", "length", "loudness", "minibeats", "onlookers", "openings", "roles"]
    ACTIONS_FIELD_NUMBER: _ClassVar[int]
    BEATS_FIELD_NUMBER: _ClassVar[int]
    CLIMAX_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    EMOTICONS_FIELD_NUMBER: _ClassVar[int]
    EMOTIONS_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    LOUDNESS_FIELD_NUMBER: _ClassVar[int]
    MINIBEATS_FIELD_NUMBER: _ClassVar[int]
    ONLOOKERS_FIELD_NUMBER: _ClassVar[int]
    OPENINGS_FIELD_NUMBER: _ClassVar[int]
    ROLES_FIELD_NUMBER: _ClassVar[int]
    actions: _containers.RepeatedCompositeFieldContainer[ActionKind]
    beats: _containers.RepeatedCompositeFieldContainer[Beat]
    climax: float
    description: str
    emoticons: _containers.RepeatedScalarFieldContainer[str]
    emotions: _containers.RepeatedCompositeFieldContainer[_emotion_pb2.Emotion]
    length: Interval
    loudness: _wrappers_pb2.DoubleValue
    minibeats: _containers.RepeatedCompositeFieldContainer[Minibeat]
    onlookers: _wrappers_pb2.DoubleValue
    openings: _containers.RepeatedCompositeFieldContainer[Transition]
    roles: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, description: _Optional[str] = ..., roles: _Optional[_Iterable[str]] = ..., actions: _Optional[_Iterable[_Union[ActionKind, _Mapping]]] = ..., emoticons: _Optional[_Iterable[str]] = ..., emotions: _Optional[_Iterable[_Union[_emotion_pb2.Emotion, _Mapping]]] = ..., minibeats: _Optional[_Iterable[_Union[Minibeat, _Mapping]]] = ..., beats: _Optional[_Iterable[_Union[Beat, _Mapping]]] = ..., openings: _Optional[_Iterable[_Union[Transition, _Mapping]]] = ..., length: _Optional[_Union[Interval, _Mapping]] = ..., climax: _Optional[float] = ..., loudness: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ..., onlookers: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ...) -> None: ...

class Steering(_message.Message):
    __slots__ = ["along", "approach", "backwards", "delay", "distance", "face", "follow", "leave", "role", "speed", "triangle", "turn"]
    ALONG_FIELD_NUMBER: _ClassVar[int]
    APPROACH_FIELD_NUMBER: _ClassVar[int]
    BACKWARDS_FIELD_NUMBER: _ClassVar[int]
    DELAY_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    FOLLOW_FIELD_NUMBER: _ClassVar[int]
    LEAVE_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    TRIANGLE_FIELD_NUMBER: _ClassVar[int]
    TURN_FIELD_NUMBER: _ClassVar[int]
    along: str
    approach: str
    backwards: bool
    delay: float
    distance: float
    face: str
    follow: str
    leave: str
    role: str
    speed: float
    triangle: TriangularSteering
    turn: float
    def __init__(self, role: _Optional[str] = ..., triangle: _Optional[_Union[TriangularSteering, _Mapping]] = ..., follow: _Optional[str] = ..., approach: _Optional[str] = ..., along: _Optional[str] = ..., leave: _Optional[str] = ..., distance: _Optional[float] = ..., delay: _Optional[float] = ..., speed: _Optional[float] = ..., face: _Optional[str] = ..., turn: _Optional[float] = ..., backwards: bool = ...) -> None: ...

class Transition(_message.Message):
    __slots__ = ["after", "first", "steps", "to", "weight", "when"]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    STEPS_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    WHEN_FIELD_NUMBER: _ClassVar[int]
    after: _containers.RepeatedScalarFieldContainer[str]
    first: bool
    steps: _containers.RepeatedCompositeFieldContainer[MinibeatStep]
    to: str
    weight: float
    when: _containers.RepeatedCompositeFieldContainer[Condition]
    def __init__(self, to: _Optional[str] = ..., after: _Optional[_Iterable[str]] = ..., first: bool = ..., weight: _Optional[float] = ..., when: _Optional[_Iterable[_Union[Condition, _Mapping]]] = ..., steps: _Optional[_Iterable[_Union[MinibeatStep, _Mapping]]] = ...) -> None: ...

class TriangularSteering(_message.Message):
    __slots__ = ["a", "angle", "b", "to_a", "to_b", "towards"]
    ANGLE_FIELD_NUMBER: _ClassVar[int]
    A_FIELD_NUMBER: _ClassVar[int]
    B_FIELD_NUMBER: _ClassVar[int]
    TOWARDS_FIELD_NUMBER: _ClassVar[int]
    TO_A_FIELD_NUMBER: _ClassVar[int]
    TO_B_FIELD_NUMBER: _ClassVar[int]
    a: str
    angle: Interval
    b: str
    to_a: Interval
    to_b: Interval
    towards: _wrappers_pb2.DoubleValue
    def __init__(self, a: _Optional[str] = ..., b: _Optional[str] = ..., to_a: _Optional[_Union[Interval, _Mapping]] = ..., to_b: _Optional[_Union[Interval, _Mapping]] = ..., angle: _Optional[_Union[Interval, _Mapping]] = ..., towards: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ...) -> None: ...
