from milieu.v1 import geometry_pb2 as _geometry_pb2
from milieu.v1 import script_pb2 as _script_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class CastEntry(_message.Message):
    __slots__ = ["character", "role"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    character: str
    role: str
    def __init__(self, role: _Optional[str] = ..., character: _Optional[str] = ...) -> None: ...

class Debrief(_message.Message):
    __slots__ = ["curves", "intrusions", "state", "timeline", "times"]
    class Curve(_message.Message):
        __slots__ = ["character", "emotion", "levels"]
        CHARACTER_FIELD_NUMBER: _ClassVar[int]
        EMOTION_FIELD_NUMBER: _ClassVar[int]
        LEVELS_FIELD_NUMBER: _ClassVar[int]
        character: str
        emotion: str
        levels: _containers.RepeatedScalarFieldContainer[float]
        def __init__(self, character: _Optional[str] = ..., emotion: _Optional[str] = ..., levels: _Optional[_Iterable[float]] = ...) -> None: ...
    class Intrusion(_message.Message):
        __slots__ = ["character", "closest", "duration", "other", "time"]
        CHARACTER_FIELD_NUMBER: _ClassVar[int]
        CLOSEST_FIELD_NUMBER: _ClassVar[int]
        DURATION_FIELD_NUMBER: _ClassVar[int]
        OTHER_FIELD_NUMBER: _ClassVar[int]
        TIME_FIELD_NUMBER: _ClassVar[int]
        character: str
        closest: float
        duration: float
        other: str
        time: float
        def __init__(self, time: _Optional[float] = ..., character: _Optional[str] = ..., other: _Optional[str] = ..., duration: _Optional[float] = ..., closest: _Optional[float] = ...) -> None: ...
    class Moment(_message.Message):
        __slots__ = ["character", "kind", "name", "target", "text", "time", "tone"]
        class Kind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
            __slots__ = []
        CHARACTER_FIELD_NUMBER: _ClassVar[int]
        KIND_ACTION: Debrief.Moment.Kind
        KIND_ENDING: Debrief.Moment.Kind
        KIND_FIELD_NUMBER: _ClassVar[int]
        KIND_INTERRUPTED: Debrief.Moment.Kind
        KIND_MINIBEAT: Debrief.Moment.Kind
        KIND_RESUMED: Debrief.Moment.Kind
        KIND_SPEECH: Debrief.Moment.Kind
        KIND_UNSPECIFIED: Debrief.Moment.Kind
        NAME_FIELD_NUMBER: _ClassVar[int]
        TARGET_FIELD_NUMBER: _ClassVar[int]
        TEXT_FIELD_NUMBER: _ClassVar[int]
        TIME_FIELD_NUMBER: _ClassVar[int]
        TONE_FIELD_NUMBER: _ClassVar[int]
        character: str
        kind: Debrief.Moment.Kind
        name: str
        target: str
        text: str
        time: float
        tone: float
        def __init__(self, time: _Optional[float] = ..., kind: _Optional[_Union[Debrief.Moment.Kind, str]] = ..., name: _Optional[str] = ..., character: _Optional[str] = ..., target: _Optional[str] = ..., text: _Optional[str] = ..., tone: _Optional[float] = ...) -> None: ...
    CURVES_FIELD_NUMBER: _ClassVar[int]
    INTRUSIONS_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    TIMELINE_FIELD_NUMBER: _ClassVar[int]
    TIMES_FIELD_NUMBER: _ClassVar[int]
    curves: _containers.RepeatedCompositeFieldContainer[Debrief.Curve]
    intrusions: _containers.RepeatedCompositeFieldContainer[Debrief.Intrusion]
    state: DramaState
    timeline: _containers.RepeatedCompositeFieldContainer[Debrief.Moment]
    times: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, state: _Optional[_Union[DramaState, _Mapping]] = ..., timeline: _Optional[_Iterable[_Union[Debrief.Moment, _Mapping]]] = ..., intrusions: _Optional[_Iterable[_Union[Debrief.Intrusion, _Mapping]]] = ..., times: _Optional[_Iterable[float]] = ..., curves: _Optional[_Iterable[_Union[Debrief.Curve, _Mapping]]] = ...) -> None: ...

class Drama(_message.Message):
    __slots__ = ["builtin", "cast", "director", "file", "final", "id", "on_command", "same_script_as", "script", "start"]
    class Director(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class CastEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    BUILTIN_FIELD_NUMBER: _ClassVar[int]
    CAST_FIELD_NUMBER: _ClassVar[int]
    DIRECTOR_FIELD_NUMBER: _ClassVar[int]
    DIRECTOR_PLANNER: Drama.Director
    DIRECTOR_RANDOM_WALK: Drama.Director
    DIRECTOR_UNSPECIFIED: Drama.Director
    FILE_FIELD_NUMBER: _ClassVar[int]
    FINAL_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    ON_COMMAND_FIELD_NUMBER: _ClassVar[int]
    SAME_SCRIPT_AS_FIELD_NUMBER: _ClassVar[int]
    SCRIPT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    builtin: str
    cast: _containers.ScalarMap[str, str]
    director: Drama.Director
    file: str
    final: bool
    id: str
    on_command: bool
    same_script_as: str
    script: _script_pb2.Script
    start: float
    def __init__(self, id: _Optional[str] = ..., script: _Optional[_Union[_script_pb2.Script, _Mapping]] = ..., file: _Optional[str] = ..., builtin: _Optional[str] = ..., same_script_as: _Optional[str] = ..., cast: _Optional[_Mapping[str, str]] = ..., start: _Optional[float] = ..., on_command: bool = ..., final: bool = ..., director: _Optional[_Union[Drama.Director, str]] = ...) -> None: ...

class DramaEnded(_message.Message):
    __slots__ = ["description", "drama", "name"]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    DRAMA_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    description: str
    drama: str
    name: str
    def __init__(self, name: _Optional[str] = ..., drama: _Optional[str] = ..., description: _Optional[str] = ...) -> None: ...

class DramaState(_message.Message):
    __slots__ = ["beat", "cast", "centre", "description", "elapsed", "ending", "id", "minibeat", "phase", "tension"]
    class Phase(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    BEAT_FIELD_NUMBER: _ClassVar[int]
    CAST_FIELD_NUMBER: _ClassVar[int]
    CENTRE_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    ELAPSED_FIELD_NUMBER: _ClassVar[int]
    ENDING_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    MINIBEAT_FIELD_NUMBER: _ClassVar[int]
    PHASE_ABANDONED: DramaState.Phase
    PHASE_ENDED: DramaState.Phase
    PHASE_FIELD_NUMBER: _ClassVar[int]
    PHASE_INTERRUPTED: DramaState.Phase
    PHASE_PLAYING: DramaState.Phase
    PHASE_UNSPECIFIED: DramaState.Phase
    PHASE_WAITING: DramaState.Phase
    TENSION_FIELD_NUMBER: _ClassVar[int]
    beat: str
    cast: _containers.RepeatedCompositeFieldContainer[CastEntry]
    centre: _geometry_pb2.Vec2
    description: str
    elapsed: float
    ending: str
    id: str
    minibeat: str
    phase: DramaState.Phase
    tension: float
    def __init__(self, id: _Optional[str] = ..., phase: _Optional[_Union[DramaState.Phase, str]] = ..., cast: _Optional[_Iterable[_Union[CastEntry, _Mapping]]] = ..., beat: _Optional[str] = ..., minibeat: _Optional[str] = ..., description: _Optional[str] = ..., tension: _Optional[float] = ..., centre: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., ending: _Optional[str] = ..., elapsed: _Optional[float] = ...) -> None: ...

class MinibeatStarted(_message.Message):
    __slots__ = ["beat", "description", "drama", "name", "reason", "slots", "tension"]
    BEAT_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    DRAMA_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    SLOTS_FIELD_NUMBER: _ClassVar[int]
    TENSION_FIELD_NUMBER: _ClassVar[int]
    beat: str
    description: str
    drama: str
    name: str
    reason: str
    slots: _containers.RepeatedCompositeFieldContainer[CastEntry]
    tension: float
    def __init__(self, name: _Optional[str] = ..., drama: _Optional[str] = ..., beat: _Optional[str] = ..., slots: _Optional[_Iterable[_Union[CastEntry, _Mapping]]] = ..., description: _Optional[str] = ..., reason: _Optional[str] = ..., tension: _Optional[float] = ...) -> None: ...

class Prompt(_message.Message):
    __slots__ = ["action", "character", "emoticon", "say", "target"]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    EMOTICON_FIELD_NUMBER: _ClassVar[int]
    SAY_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    action: str
    character: str
    emoticon: str
    say: str
    target: str
    def __init__(self, character: _Optional[str] = ..., action: _Optional[str] = ..., emoticon: _Optional[str] = ..., say: _Optional[str] = ..., target: _Optional[str] = ...) -> None: ...

class StartDrama(_message.Message):
    __slots__ = ["cast", "drama"]
    class CastEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    CAST_FIELD_NUMBER: _ClassVar[int]
    DRAMA_FIELD_NUMBER: _ClassVar[int]
    cast: _containers.ScalarMap[str, str]
    drama: str
    def __init__(self, drama: _Optional[str] = ..., cast: _Optional[_Mapping[str, str]] = ...) -> None: ...

class StopDrama(_message.Message):
    __slots__ = ["drama"]
    DRAMA_FIELD_NUMBER: _ClassVar[int]
    drama: str
    def __init__(self, drama: _Optional[str] = ...) -> None: ...
