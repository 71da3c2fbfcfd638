from milieu.v1 import distribution_pb2 as _distribution_pb2
from milieu.v1 import emotion_pb2 as _emotion_pb2
from milieu.v1 import geometry_pb2 as _geometry_pb2
from milieu.v1 import goal_pb2 as _goal_pb2
from milieu.v1 import social_pb2 as _social_pb2
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Attitude(_message.Message):
    __slots__ = ["to", "value"]
    FROM_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    to: str
    value: float
    def __init__(self, to: _Optional[str] = ..., value: _Optional[float] = ..., **kwargs) -> None: ...

class Character(_message.Message):
    __slots__ = ["affect", "delay", "goal", "heading", "id", "position", "radius", "social", "speed", "unyielding", "urgency"]
    AFFECT_FIELD_NUMBER: _ClassVar[int]
    DELAY_FIELD_NUMBER: _ClassVar[int]
    GOAL_FIELD_NUMBER: _ClassVar[int]
    HEADING_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    SOCIAL_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    UNYIELDING_FIELD_NUMBER: _ClassVar[int]
    URGENCY_FIELD_NUMBER: _ClassVar[int]
    affect: _emotion_pb2.Affect
    delay: _distribution_pb2.Distribution
    goal: _goal_pb2.Goal
    heading: float
    id: str
    position: _geometry_pb2.Vec2
    radius: _distribution_pb2.Distribution
    social: _social_pb2.Sociability
    speed: _distribution_pb2.Distribution
    unyielding: bool
    urgency: _distribution_pb2.Distribution
    def __init__(self, id: _Optional[str] = ..., position: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., heading: _Optional[float] = ..., speed: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., radius: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., goal: _Optional[_Union[_goal_pb2.Goal, _Mapping]] = ..., delay: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., urgency: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., unyielding: bool = ..., social: _Optional[_Union[_social_pb2.Sociability, _Mapping]] = ..., affect: _Optional[_Union[_emotion_pb2.Affect, _Mapping]] = ...) -> None: ...
