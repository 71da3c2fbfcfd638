from milieu.v1 import behavior_pb2 as _behavior_pb2
from milieu.v1 import drama_pb2 as _drama_pb2
from milieu.v1 import emotion_pb2 as _emotion_pb2
from milieu.v1 import event_pb2 as _event_pb2
from milieu.v1 import geometry_pb2 as _geometry_pb2
from milieu.v1 import script_pb2 as _script_pb2
from milieu.v1 import social_pb2 as _social_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

ACTIVITY_CONTROLLED: Activity
ACTIVITY_CONVERSATION: Activity
ACTIVITY_DRAMA: Activity
ACTIVITY_ESCAPE: Activity
ACTIVITY_IDLE: Activity
ACTIVITY_IMPULSE: Activity
ACTIVITY_MINGLING: Activity
ACTIVITY_TRAVEL: Activity
ACTIVITY_UNSPECIFIED: Activity
ACTIVITY_WATCHING: Activity
DESCRIPTOR: _descriptor.FileDescriptor
DETAIL_EVENTS: Detail
DETAIL_POSE: Detail
DETAIL_STANDARD: Detail
DETAIL_UNSPECIFIED: Detail

class CharacterState(_message.Message):
    __slots__ = ["activity", "conversation", "emotion", "feelings", "gaze", "heading", "holder", "id", "number", "position", "radius", "velocity"]
    ACTIVITY_FIELD_NUMBER: _ClassVar[int]
    CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    EMOTION_FIELD_NUMBER: _ClassVar[int]
    FEELINGS_FIELD_NUMBER: _ClassVar[int]
    GAZE_FIELD_NUMBER: _ClassVar[int]
    HEADING_FIELD_NUMBER: _ClassVar[int]
    HOLDER_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    VELOCITY_FIELD_NUMBER: _ClassVar[int]
    activity: Activity
    conversation: str
    emotion: str
    feelings: _emotion_pb2.Feelings
    gaze: _behavior_pb2.Gaze
    heading: float
    holder: str
    id: str
    number: int
    position: _geometry_pb2.Vec2
    radius: float
    velocity: _geometry_pb2.Vec2
    def __init__(self, id: _Optional[str] = ..., position: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., heading: _Optional[float] = ..., number: _Optional[int] = ..., velocity: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., radius: _Optional[float] = ..., activity: _Optional[_Union[Activity, str]] = ..., gaze: _Optional[_Union[_behavior_pb2.Gaze, _Mapping]] = ..., conversation: _Optional[str] = ..., emotion: _Optional[str] = ..., feelings: _Optional[_Union[_emotion_pb2.Feelings, _Mapping]] = ..., holder: _Optional[str] = ...) -> None: ...

class Frame(_message.Message):
    __slots__ = ["characters", "closed_doors", "conversations", "dramas", "entered_view", "events", "hazards", "left_view", "more", "noises", "tick", "time"]
    CHARACTERS_FIELD_NUMBER: _ClassVar[int]
    CLOSED_DOORS_FIELD_NUMBER: _ClassVar[int]
    CONVERSATIONS_FIELD_NUMBER: _ClassVar[int]
    DRAMAS_FIELD_NUMBER: _ClassVar[int]
    ENTERED_VIEW_FIELD_NUMBER: _ClassVar[int]
    EVENTS_FIELD_NUMBER: _ClassVar[int]
    HAZARDS_FIELD_NUMBER: _ClassVar[int]
    LEFT_VIEW_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    NOISES_FIELD_NUMBER: _ClassVar[int]
    TICK_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    characters: _containers.RepeatedCompositeFieldContainer[CharacterState]
    closed_doors: _containers.RepeatedScalarFieldContainer[str]
    conversations: _containers.RepeatedCompositeFieldContainer[_social_pb2.ConversationState]
    dramas: _containers.RepeatedCompositeFieldContainer[_drama_pb2.DramaState]
    entered_view: _containers.RepeatedScalarFieldContainer[str]
    events: _containers.RepeatedCompositeFieldContainer[_event_pb2.Event]
    hazards: _containers.RepeatedCompositeFieldContainer[_emotion_pb2.Hazard]
    left_view: _containers.RepeatedScalarFieldContainer[str]
    more: bool
    noises: _containers.RepeatedCompositeFieldContainer[_social_pb2.Noise]
    tick: int
    time: float
    def __init__(self, tick: _Optional[int] = ..., time: _Optional[float] = ..., characters: _Optional[_Iterable[_Union[CharacterState, _Mapping]]] = ..., events: _Optional[_Iterable[_Union[_event_pb2.Event, _Mapping]]] = ..., more: bool = ..., entered_view: _Optional[_Iterable[str]] = ..., left_view: _Optional[_Iterable[str]] = ..., closed_doors: _Optional[_Iterable[str]] = ..., conversations: _Optional[_Iterable[_Union[_social_pb2.ConversationState, _Mapping]]] = ..., noises: _Optional[_Iterable[_Union[_social_pb2.Noise, _Mapping]]] = ..., hazards: _Optional[_Iterable[_Union[_emotion_pb2.Hazard, _Mapping]]] = ..., dramas: _Optional[_Iterable[_Union[_drama_pb2.DramaState, _Mapping]]] = ...) -> None: ...

class Scene(_message.Message):
    __slots__ = ["actions", "bounds", "doors", "emoticons", "floor", "lines", "origin", "places"]
    ACTIONS_FIELD_NUMBER: _ClassVar[int]
    BOUNDS_FIELD_NUMBER: _ClassVar[int]
    DOORS_FIELD_NUMBER: _ClassVar[int]
    EMOTICONS_FIELD_NUMBER: _ClassVar[int]
    FLOOR_FIELD_NUMBER: _ClassVar[int]
    LINES_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    PLACES_FIELD_NUMBER: _ClassVar[int]
    actions: _containers.RepeatedCompositeFieldContainer[_script_pb2.ActionKind]
    bounds: _geometry_pb2.Box
    doors: _containers.RepeatedCompositeFieldContainer[SceneLine]
    emoticons: _containers.RepeatedScalarFieldContainer[str]
    floor: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.Polygon]
    lines: _containers.RepeatedCompositeFieldContainer[SceneLine]
    origin: _geometry_pb2.Vec2
    places: _containers.RepeatedCompositeFieldContainer[ScenePlace]
    def __init__(self, floor: _Optional[_Iterable[_Union[_geometry_pb2.Polygon, _Mapping]]] = ..., places: _Optional[_Iterable[_Union[ScenePlace, _Mapping]]] = ..., bounds: _Optional[_Union[_geometry_pb2.Box, _Mapping]] = ..., doors: _Optional[_Iterable[_Union[SceneLine, _Mapping]]] = ..., lines: _Optional[_Iterable[_Union[SceneLine, _Mapping]]] = ..., origin: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., actions: _Optional[_Iterable[_Union[_script_pb2.ActionKind, _Mapping]]] = ..., emoticons: _Optional[_Iterable[str]] = ...) -> None: ...

class SceneLine(_message.Message):
    __slots__ = ["id", "to"]
    FROM_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    id: str
    to: _geometry_pb2.Vec2
    def __init__(self, id: _Optional[str] = ..., to: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., **kwargs) -> None: ...

class ScenePlace(_message.Message):
    __slots__ = ["area", "exit", "id", "indoor", "safe"]
    AREA_FIELD_NUMBER: _ClassVar[int]
    EXIT_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    INDOOR_FIELD_NUMBER: _ClassVar[int]
    SAFE_FIELD_NUMBER: _ClassVar[int]
    area: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.Polygon]
    exit: bool
    id: str
    indoor: bool
    safe: bool
    def __init__(self, id: _Optional[str] = ..., area: _Optional[_Iterable[_Union[_geometry_pb2.Polygon, _Mapping]]] = ..., exit: bool = ..., indoor: bool = ..., safe: bool = ...) -> None: ...

class View(_message.Message):
    __slots__ = ["area", "bml", "detail", "feelings", "rate"]
    AREA_FIELD_NUMBER: _ClassVar[int]
    BML_FIELD_NUMBER: _ClassVar[int]
    DETAIL_FIELD_NUMBER: _ClassVar[int]
    FEELINGS_FIELD_NUMBER: _ClassVar[int]
    RATE_FIELD_NUMBER: _ClassVar[int]
    area: _geometry_pb2.Box
    bml: _behavior_pb2.BmlDialect
    detail: Detail
    feelings: bool
    rate: float
    def __init__(self, rate: _Optional[float] = ..., area: _Optional[_Union[_geometry_pb2.Box, _Mapping]] = ..., detail: _Optional[_Union[Detail, str]] = ..., bml: _Optional[_Union[_behavior_pb2.BmlDialect, str]] = ..., feelings: bool = ...) -> None: ...

class Activity(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Detail(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
