from milieu.v1 import geometry_pb2 as _geometry_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Goal(_message.Message):
    __slots__ = ["exits", "nearest_exit", "place", "point", "via"]
    EXITS_FIELD_NUMBER: _ClassVar[int]
    NEAREST_EXIT_FIELD_NUMBER: _ClassVar[int]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    VIA_FIELD_NUMBER: _ClassVar[int]
    exits: _containers.RepeatedScalarFieldContainer[str]
    nearest_exit: bool
    place: str
    point: _geometry_pb2.Vec2
    via: _containers.RepeatedCompositeFieldContainer[Waypoint]
    def __init__(self, place: _Optional[str] = ..., point: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., nearest_exit: bool = ..., via: _Optional[_Iterable[_Union[Waypoint, _Mapping]]] = ..., exits: _Optional[_Iterable[str]] = ...) -> None: ...

class Waypoint(_message.Message):
    __slots__ = ["place", "point", "radius"]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    place: str
    point: _geometry_pb2.Vec2
    radius: float
    def __init__(self, place: _Optional[str] = ..., point: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., radius: _Optional[float] = ...) -> None: ...
