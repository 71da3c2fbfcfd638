from google.protobuf import wrappers_pb2 as _wrappers_pb2
from milieu.v1 import character_pb2 as _character_pb2
from milieu.v1 import command_pb2 as _command_pb2
from milieu.v1 import distribution_pb2 as _distribution_pb2
from milieu.v1 import drama_pb2 as _drama_pb2
from milieu.v1 import emotion_pb2 as _emotion_pb2
from milieu.v1 import geometry_pb2 as _geometry_pb2
from milieu.v1 import goal_pb2 as _goal_pb2
from milieu.v1 import social_pb2 as _social_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
LOCOMOTION_MODEL_BIOCROWDS: LocomotionModel
LOCOMOTION_MODEL_HEADWAY: LocomotionModel
LOCOMOTION_MODEL_SOCIAL_FORCE: LocomotionModel
LOCOMOTION_MODEL_UNSPECIFIED: LocomotionModel

class Crowd(_message.Message):
    __slots__ = ["affect", "area", "count", "delay", "goal", "id", "radius", "social", "speed", "urgency"]
    AFFECT_FIELD_NUMBER: _ClassVar[int]
    AREA_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    DELAY_FIELD_NUMBER: _ClassVar[int]
    GOAL_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    SOCIAL_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    URGENCY_FIELD_NUMBER: _ClassVar[int]
    affect: _emotion_pb2.Affect
    area: str
    count: int
    delay: _distribution_pb2.Distribution
    goal: _goal_pb2.Goal
    id: str
    radius: _distribution_pb2.Distribution
    social: _social_pb2.Sociability
    speed: _distribution_pb2.Distribution
    urgency: _distribution_pb2.Distribution
    def __init__(self, id: _Optional[str] = ..., count: _Optional[int] = ..., area: _Optional[str] = ..., speed: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., radius: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., goal: _Optional[_Union[_goal_pb2.Goal, _Mapping]] = ..., delay: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., urgency: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., social: _Optional[_Union[_social_pb2.Sociability, _Mapping]] = ..., affect: _Optional[_Union[_emotion_pb2.Affect, _Mapping]] = ...) -> None: ...

class Cue(_message.Message):
    __slots__ = ["actor", "command", "time"]
    ACTOR_FIELD_NUMBER: _ClassVar[int]
    COMMAND_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    actor: str
    command: _command_pb2.Command
    time: float
    def __init__(self, time: _Optional[float] = ..., command: _Optional[_Union[_command_pb2.Command, _Mapping]] = ..., actor: _Optional[str] = ...) -> None: ...

class Door(_message.Message):
    __slots__ = ["closed", "id", "max_flow", "to"]
    CLOSED_FIELD_NUMBER: _ClassVar[int]
    FROM_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    MAX_FLOW_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    closed: bool
    id: str
    max_flow: float
    to: _geometry_pb2.Vec2
    def __init__(self, id: _Optional[str] = ..., to: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., closed: bool = ..., max_flow: _Optional[float] = ..., **kwargs) -> None: ...

class Fault(_message.Message):
    __slots__ = ["column", "field", "file", "line", "message", "warning"]
    COLUMN_FIELD_NUMBER: _ClassVar[int]
    FIELD_FIELD_NUMBER: _ClassVar[int]
    FILE_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    WARNING_FIELD_NUMBER: _ClassVar[int]
    column: int
    field: str
    file: str
    line: int
    message: str
    warning: bool
    def __init__(self, file: _Optional[str] = ..., line: _Optional[int] = ..., column: _Optional[int] = ..., field: _Optional[str] = ..., message: _Optional[str] = ..., warning: bool = ...) -> None: ...

class Floor(_message.Message):
    __slots__ = ["features", "file", "obstacles", "obstacles_file", "overlaps", "unit", "walkable"]
    class Overlaps(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class Unit(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class Features(_message.Message):
        __slots__ = ["ignored", "obstacles", "openings", "property", "walkable"]
        IGNORED_FIELD_NUMBER: _ClassVar[int]
        OBSTACLES_FIELD_NUMBER: _ClassVar[int]
        OPENINGS_FIELD_NUMBER: _ClassVar[int]
        PROPERTY_FIELD_NUMBER: _ClassVar[int]
        WALKABLE_FIELD_NUMBER: _ClassVar[int]
        ignored: _containers.RepeatedScalarFieldContainer[str]
        obstacles: _containers.RepeatedScalarFieldContainer[str]
        openings: _containers.RepeatedScalarFieldContainer[str]
        property: str
        walkable: _containers.RepeatedScalarFieldContainer[str]
        def __init__(self, property: _Optional[str] = ..., walkable: _Optional[_Iterable[str]] = ..., obstacles: _Optional[_Iterable[str]] = ..., openings: _Optional[_Iterable[str]] = ..., ignored: _Optional[_Iterable[str]] = ...) -> None: ...
    FEATURES_FIELD_NUMBER: _ClassVar[int]
    FILE_FIELD_NUMBER: _ClassVar[int]
    OBSTACLES_FIELD_NUMBER: _ClassVar[int]
    OBSTACLES_FILE_FIELD_NUMBER: _ClassVar[int]
    OVERLAPS_FIELD_NUMBER: _ClassVar[int]
    OVERLAPS_FLOOR: Floor.Overlaps
    OVERLAPS_OBSTACLES: Floor.Overlaps
    OVERLAPS_UNSPECIFIED: Floor.Overlaps
    UNIT_CENTIMETRES: Floor.Unit
    UNIT_DEGREES: Floor.Unit
    UNIT_FIELD_NUMBER: _ClassVar[int]
    UNIT_METRES: Floor.Unit
    UNIT_MILLIMETRES: Floor.Unit
    UNIT_UNSPECIFIED: Floor.Unit
    WALKABLE_FIELD_NUMBER: _ClassVar[int]
    features: Floor.Features
    file: str
    obstacles: _containers.RepeatedScalarFieldContainer[str]
    obstacles_file: str
    overlaps: Floor.Overlaps
    unit: Floor.Unit
    walkable: str
    def __init__(self, walkable: _Optional[str] = ..., file: _Optional[str] = ..., obstacles: _Optional[_Iterable[str]] = ..., obstacles_file: _Optional[str] = ..., unit: _Optional[_Union[Floor.Unit, str]] = ..., overlaps: _Optional[_Union[Floor.Overlaps, str]] = ..., features: _Optional[_Union[Floor.Features, _Mapping]] = ...) -> None: ...

class MeasuringLine(_message.Message):
    __slots__ = ["id", "to"]
    FROM_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    id: str
    to: _geometry_pb2.Vec2
    def __init__(self, id: _Optional[str] = ..., to: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., **kwargs) -> None: ...

class Place(_message.Message):
    __slots__ = ["area", "exit", "id", "indoor", "safe"]
    AREA_FIELD_NUMBER: _ClassVar[int]
    EXIT_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    INDOOR_FIELD_NUMBER: _ClassVar[int]
    SAFE_FIELD_NUMBER: _ClassVar[int]
    area: str
    exit: bool
    id: str
    indoor: bool
    safe: bool
    def __init__(self, id: _Optional[str] = ..., area: _Optional[str] = ..., exit: bool = ..., indoor: bool = ..., safe: bool = ...) -> None: ...

class Scenario(_message.Message):
    __slots__ = ["attitudes", "characters", "conversations", "crowds", "description", "doors", "dramas", "duration", "emotions", "floor", "lines", "locomotion", "name", "noises", "places", "seed", "sources", "tick_rate", "timeline"]
    ATTITUDES_FIELD_NUMBER: _ClassVar[int]
    CHARACTERS_FIELD_NUMBER: _ClassVar[int]
    CONVERSATIONS_FIELD_NUMBER: _ClassVar[int]
    CROWDS_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    DOORS_FIELD_NUMBER: _ClassVar[int]
    DRAMAS_FIELD_NUMBER: _ClassVar[int]
    DURATION_FIELD_NUMBER: _ClassVar[int]
    EMOTIONS_FIELD_NUMBER: _ClassVar[int]
    FLOOR_FIELD_NUMBER: _ClassVar[int]
    LINES_FIELD_NUMBER: _ClassVar[int]
    LOCOMOTION_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NOISES_FIELD_NUMBER: _ClassVar[int]
    PLACES_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    SOURCES_FIELD_NUMBER: _ClassVar[int]
    TICK_RATE_FIELD_NUMBER: _ClassVar[int]
    TIMELINE_FIELD_NUMBER: _ClassVar[int]
    attitudes: _containers.RepeatedCompositeFieldContainer[_character_pb2.Attitude]
    characters: _containers.RepeatedCompositeFieldContainer[_character_pb2.Character]
    conversations: _containers.RepeatedCompositeFieldContainer[_social_pb2.Conversation]
    crowds: _containers.RepeatedCompositeFieldContainer[Crowd]
    description: str
    doors: _containers.RepeatedCompositeFieldContainer[Door]
    dramas: _containers.RepeatedCompositeFieldContainer[_drama_pb2.Drama]
    duration: float
    emotions: _containers.RepeatedCompositeFieldContainer[_emotion_pb2.Emotion]
    floor: Floor
    lines: _containers.RepeatedCompositeFieldContainer[MeasuringLine]
    locomotion: LocomotionModel
    name: str
    noises: _containers.RepeatedCompositeFieldContainer[_social_pb2.Noise]
    places: _containers.RepeatedCompositeFieldContainer[Place]
    seed: _wrappers_pb2.UInt64Value
    sources: _containers.RepeatedCompositeFieldContainer[Source]
    tick_rate: float
    timeline: _containers.RepeatedCompositeFieldContainer[Cue]
    def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ..., seed: _Optional[_Union[_wrappers_pb2.UInt64Value, _Mapping]] = ..., duration: _Optional[float] = ..., tick_rate: _Optional[float] = ..., floor: _Optional[_Union[Floor, _Mapping]] = ..., places: _Optional[_Iterable[_Union[Place, _Mapping]]] = ..., characters: _Optional[_Iterable[_Union[_character_pb2.Character, _Mapping]]] = ..., crowds: _Optional[_Iterable[_Union[Crowd, _Mapping]]] = ..., attitudes: _Optional[_Iterable[_Union[_character_pb2.Attitude, _Mapping]]] = ..., conversations: _Optional[_Iterable[_Union[_social_pb2.Conversation, _Mapping]]] = ..., locomotion: _Optional[_Union[LocomotionModel, str]] = ..., doors: _Optional[_Iterable[_Union[Door, _Mapping]]] = ..., lines: _Optional[_Iterable[_Union[MeasuringLine, _Mapping]]] = ..., sources: _Optional[_Iterable[_Union[Source, _Mapping]]] = ..., timeline: _Optional[_Iterable[_Union[Cue, _Mapping]]] = ..., noises: _Optional[_Iterable[_Union[_social_pb2.Noise, _Mapping]]] = ..., emotions: _Optional[_Iterable[_Union[_emotion_pb2.Emotion, _Mapping]]] = ..., dramas: _Optional[_Iterable[_Union[_drama_pb2.Drama, _Mapping]]] = ...) -> None: ...

class ScenarioSource(_message.Message):
    __slots__ = ["builtin", "label", "scenario", "text"]
    BUILTIN_FIELD_NUMBER: _ClassVar[int]
    LABEL_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    builtin: str
    label: str
    scenario: Scenario
    text: str
    def __init__(self, scenario: _Optional[_Union[Scenario, _Mapping]] = ..., text: _Optional[str] = ..., builtin: _Optional[str] = ..., label: _Optional[str] = ...) -> None: ...

class Source(_message.Message):
    __slots__ = ["affect", "area", "count", "delay", "end", "goal", "id", "radius", "rate", "social", "speed", "start", "urgency"]
    AFFECT_FIELD_NUMBER: _ClassVar[int]
    AREA_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    DELAY_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    GOAL_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    RATE_FIELD_NUMBER: _ClassVar[int]
    SOCIAL_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    URGENCY_FIELD_NUMBER: _ClassVar[int]
    affect: _emotion_pb2.Affect
    area: str
    count: int
    delay: _distribution_pb2.Distribution
    end: float
    goal: _goal_pb2.Goal
    id: str
    radius: _distribution_pb2.Distribution
    rate: float
    social: _social_pb2.Sociability
    speed: _distribution_pb2.Distribution
    start: float
    urgency: _distribution_pb2.Distribution
    def __init__(self, id: _Optional[str] = ..., rate: _Optional[float] = ..., area: _Optional[str] = ..., speed: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., radius: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., goal: _Optional[_Union[_goal_pb2.Goal, _Mapping]] = ..., delay: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., urgency: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., start: _Optional[float] = ..., end: _Optional[float] = ..., count: _Optional[int] = ..., social: _Optional[_Union[_social_pb2.Sociability, _Mapping]] = ..., affect: _Optional[_Union[_emotion_pb2.Affect, _Mapping]] = ...) -> None: ...

class LocomotionModel(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
