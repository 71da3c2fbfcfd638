from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Box(_message.Message):
    __slots__ = ["max", "min"]
    MAX_FIELD_NUMBER: _ClassVar[int]
    MIN_FIELD_NUMBER: _ClassVar[int]
    max: Vec2
    min: Vec2
    def __init__(self, min: _Optional[_Union[Vec2, _Mapping]] = ..., max: _Optional[_Union[Vec2, _Mapping]] = ...) -> None: ...

class Circle(_message.Message):
    __slots__ = ["centre", "radius"]
    CENTRE_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    centre: Vec2
    radius: float
    def __init__(self, centre: _Optional[_Union[Vec2, _Mapping]] = ..., radius: _Optional[float] = ...) -> None: ...

class Polygon(_message.Message):
    __slots__ = ["holes", "outline"]
    HOLES_FIELD_NUMBER: _ClassVar[int]
    OUTLINE_FIELD_NUMBER: _ClassVar[int]
    holes: _containers.RepeatedCompositeFieldContainer[Ring]
    outline: Ring
    def __init__(self, outline: _Optional[_Union[Ring, _Mapping]] = ..., holes: _Optional[_Iterable[_Union[Ring, _Mapping]]] = ...) -> None: ...

class Ring(_message.Message):
    __slots__ = ["points"]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    points: _containers.RepeatedCompositeFieldContainer[Vec2]
    def __init__(self, points: _Optional[_Iterable[_Union[Vec2, _Mapping]]] = ...) -> None: ...

class Vec2(_message.Message):
    __slots__ = ["x", "y"]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    x: float
    y: float
    def __init__(self, x: _Optional[float] = ..., y: _Optional[float] = ...) -> None: ...
