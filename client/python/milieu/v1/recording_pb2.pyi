from google.protobuf import wrappers_pb2 as _wrappers_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class DeleteRecordingRequest(_message.Message):
    __slots__ = ["recording"]
    RECORDING_FIELD_NUMBER: _ClassVar[int]
    recording: str
    def __init__(self, recording: _Optional[str] = ...) -> None: ...

class DeleteRecordingResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ExportRecordingRequest(_message.Message):
    __slots__ = ["page_token", "recording"]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    RECORDING_FIELD_NUMBER: _ClassVar[int]
    page_token: str
    recording: str
    def __init__(self, recording: _Optional[str] = ..., page_token: _Optional[str] = ...) -> None: ...

class ExportRecordingResponse(_message.Message):
    __slots__ = ["data", "next_page_token"]
    DATA_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    next_page_token: str
    def __init__(self, data: _Optional[bytes] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class GetRecordingRequest(_message.Message):
    __slots__ = ["recording"]
    RECORDING_FIELD_NUMBER: _ClassVar[int]
    recording: str
    def __init__(self, recording: _Optional[str] = ...) -> None: ...

class GetRecordingResponse(_message.Message):
    __slots__ = ["recording"]
    RECORDING_FIELD_NUMBER: _ClassVar[int]
    recording: Recording
    def __init__(self, recording: _Optional[_Union[Recording, _Mapping]] = ...) -> None: ...

class ImportRecordingRequest(_message.Message):
    __slots__ = ["data", "last", "session", "upload"]
    DATA_FIELD_NUMBER: _ClassVar[int]
    LAST_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    UPLOAD_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    last: bool
    session: str
    upload: str
    def __init__(self, upload: _Optional[str] = ..., data: _Optional[bytes] = ..., last: bool = ..., session: _Optional[str] = ...) -> None: ...

class ImportRecordingResponse(_message.Message):
    __slots__ = ["recording", "upload"]
    RECORDING_FIELD_NUMBER: _ClassVar[int]
    UPLOAD_FIELD_NUMBER: _ClassVar[int]
    recording: Recording
    upload: str
    def __init__(self, upload: _Optional[str] = ..., recording: _Optional[_Union[Recording, _Mapping]] = ...) -> None: ...

class ListRecordingsRequest(_message.Message):
    __slots__ = ["page_token", "session"]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    page_token: str
    session: str
    def __init__(self, session: _Optional[str] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListRecordingsResponse(_message.Message):
    __slots__ = ["next_page_token", "recordings"]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    RECORDINGS_FIELD_NUMBER: _ClassVar[int]
    next_page_token: str
    recordings: _containers.RepeatedCompositeFieldContainer[Recording]
    def __init__(self, recordings: _Optional[_Iterable[_Union[Recording, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class Playback(_message.Message):
    __slots__ = ["frames", "speed", "tick"]
    FRAMES_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    TICK_FIELD_NUMBER: _ClassVar[int]
    frames: int
    speed: _wrappers_pb2.DoubleValue
    tick: int
    def __init__(self, tick: _Optional[int] = ..., speed: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ..., frames: _Optional[int] = ...) -> None: ...

class Recording(_message.Message):
    __slots__ = ["began", "end_reason", "first_tick", "id", "last_tick", "open", "problem", "rate", "scenario", "seed", "size", "tick_rate"]
    BEGAN_FIELD_NUMBER: _ClassVar[int]
    END_REASON_FIELD_NUMBER: _ClassVar[int]
    FIRST_TICK_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LAST_TICK_FIELD_NUMBER: _ClassVar[int]
    OPEN_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    RATE_FIELD_NUMBER: _ClassVar[int]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    TICK_RATE_FIELD_NUMBER: _ClassVar[int]
    began: int
    end_reason: str
    first_tick: int
    id: str
    last_tick: int
    open: bool
    problem: str
    rate: float
    scenario: str
    seed: int
    size: int
    tick_rate: float
    def __init__(self, id: _Optional[str] = ..., scenario: _Optional[str] = ..., seed: _Optional[int] = ..., tick_rate: _Optional[float] = ..., rate: _Optional[float] = ..., first_tick: _Optional[int] = ..., last_tick: _Optional[int] = ..., open: bool = ..., end_reason: _Optional[str] = ..., size: _Optional[int] = ..., began: _Optional[int] = ..., problem: _Optional[str] = ...) -> None: ...

class RecordingOptions(_message.Message):
    __slots__ = ["rate"]
    RATE_FIELD_NUMBER: _ClassVar[int]
    rate: float
    def __init__(self, rate: _Optional[float] = ...) -> None: ...

class StartRecordingRequest(_message.Message):
    __slots__ = ["options", "session"]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    options: RecordingOptions
    session: str
    def __init__(self, session: _Optional[str] = ..., options: _Optional[_Union[RecordingOptions, _Mapping]] = ...) -> None: ...

class StartRecordingResponse(_message.Message):
    __slots__ = ["recording"]
    RECORDING_FIELD_NUMBER: _ClassVar[int]
    recording: Recording
    def __init__(self, recording: _Optional[_Union[Recording, _Mapping]] = ...) -> None: ...

class StopRecordingRequest(_message.Message):
    __slots__ = ["session"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    session: str
    def __init__(self, session: _Optional[str] = ...) -> None: ...

class StopRecordingResponse(_message.Message):
    __slots__ = ["recording"]
    RECORDING_FIELD_NUMBER: _ClassVar[int]
    recording: Recording
    def __init__(self, recording: _Optional[_Union[Recording, _Mapping]] = ...) -> None: ...
