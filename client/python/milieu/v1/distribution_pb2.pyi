from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Distribution(_message.Message):
    __slots__ = ["normal", "uniform", "value"]
    class Normal(_message.Message):
        __slots__ = ["mean", "sd"]
        MEAN_FIELD_NUMBER: _ClassVar[int]
        SD_FIELD_NUMBER: _ClassVar[int]
        mean: float
        sd: float
        def __init__(self, mean: _Optional[float] = ..., sd: _Optional[float] = ...) -> None: ...
    class Uniform(_message.Message):
        __slots__ = ["max", "min"]
        MAX_FIELD_NUMBER: _ClassVar[int]
        MIN_FIELD_NUMBER: _ClassVar[int]
        max: float
        min: float
        def __init__(self, min: _Optional[float] = ..., max: _Optional[float] = ...) -> None: ...
    NORMAL_FIELD_NUMBER: _ClassVar[int]
    UNIFORM_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    normal: Distribution.Normal
    uniform: Distribution.Uniform
    value: float
    def __init__(self, value: _Optional[float] = ..., uniform: _Optional[_Union[Distribution.Uniform, _Mapping]] = ..., normal: _Optional[_Union[Distribution.Normal, _Mapping]] = ...) -> None: ...
