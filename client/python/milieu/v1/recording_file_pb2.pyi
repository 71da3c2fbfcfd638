from milieu.v1 import character_pb2 as _character_pb2
from milieu.v1 import command_pb2 as _command_pb2
from milieu.v1 import emotion_pb2 as _emotion_pb2
from milieu.v1 import event_pb2 as _event_pb2
from milieu.v1 import frame_pb2 as _frame_pb2
from milieu.v1 import recording_pb2 as _recording_pb2
from milieu.v1 import scenario_pb2 as _scenario_pb2
from milieu.v1 import session_pb2 as _session_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class RecordedCheckpoint(_message.Message):
    __slots__ = ["behaviors", "lists_behaviors", "tick", "world"]
    BEHAVIORS_FIELD_NUMBER: _ClassVar[int]
    LISTS_BEHAVIORS_FIELD_NUMBER: _ClassVar[int]
    TICK_FIELD_NUMBER: _ClassVar[int]
    WORLD_FIELD_NUMBER: _ClassVar[int]
    behaviors: _containers.RepeatedScalarFieldContainer[bytes]
    lists_behaviors: bool
    tick: int
    world: bytes
    def __init__(self, tick: _Optional[int] = ..., world: _Optional[bytes] = ..., behaviors: _Optional[_Iterable[bytes]] = ..., lists_behaviors: bool = ...) -> None: ...

class RecordedFrame(_message.Message):
    __slots__ = ["emotions", "energy", "exited", "frame", "levels", "showiness"]
    class Emotion(_message.Message):
        __slots__ = ["expression", "id"]
        EXPRESSION_FIELD_NUMBER: _ClassVar[int]
        ID_FIELD_NUMBER: _ClassVar[int]
        expression: _emotion_pb2.Expression
        id: str
        def __init__(self, id: _Optional[str] = ..., expression: _Optional[_Union[_emotion_pb2.Expression, str]] = ...) -> None: ...
    EMOTIONS_FIELD_NUMBER: _ClassVar[int]
    ENERGY_FIELD_NUMBER: _ClassVar[int]
    EXITED_FIELD_NUMBER: _ClassVar[int]
    FRAME_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    SHOWINESS_FIELD_NUMBER: _ClassVar[int]
    emotions: _containers.RepeatedCompositeFieldContainer[RecordedFrame.Emotion]
    energy: _containers.RepeatedScalarFieldContainer[float]
    exited: int
    frame: _frame_pb2.Frame
    levels: _containers.RepeatedScalarFieldContainer[float]
    showiness: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, frame: _Optional[_Union[_frame_pb2.Frame, _Mapping]] = ..., emotions: _Optional[_Iterable[_Union[RecordedFrame.Emotion, _Mapping]]] = ..., levels: _Optional[_Iterable[float]] = ..., energy: _Optional[_Iterable[float]] = ..., showiness: _Optional[_Iterable[float]] = ..., exited: _Optional[int] = ...) -> None: ...

class RecordedStretch(_message.Message):
    __slots__ = ["attitudes", "items", "last_event"]
    class Batch(_message.Message):
        __slots__ = ["actor", "commands", "tick"]
        ACTOR_FIELD_NUMBER: _ClassVar[int]
        COMMANDS_FIELD_NUMBER: _ClassVar[int]
        TICK_FIELD_NUMBER: _ClassVar[int]
        actor: str
        commands: _containers.RepeatedCompositeFieldContainer[_command_pb2.Command]
        tick: int
        def __init__(self, tick: _Optional[int] = ..., actor: _Optional[str] = ..., commands: _Optional[_Iterable[_Union[_command_pb2.Command, _Mapping]]] = ...) -> None: ...
    class Item(_message.Message):
        __slots__ = ["batch", "event", "frame"]
        BATCH_FIELD_NUMBER: _ClassVar[int]
        EVENT_FIELD_NUMBER: _ClassVar[int]
        FRAME_FIELD_NUMBER: _ClassVar[int]
        batch: RecordedStretch.Batch
        event: _event_pb2.Event
        frame: RecordedFrame
        def __init__(self, batch: _Optional[_Union[RecordedStretch.Batch, _Mapping]] = ..., event: _Optional[_Union[_event_pb2.Event, _Mapping]] = ..., frame: _Optional[_Union[RecordedFrame, _Mapping]] = ...) -> None: ...
    ATTITUDES_FIELD_NUMBER: _ClassVar[int]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    LAST_EVENT_FIELD_NUMBER: _ClassVar[int]
    attitudes: _containers.RepeatedCompositeFieldContainer[_character_pb2.Attitude]
    items: _containers.RepeatedCompositeFieldContainer[RecordedStretch.Item]
    last_event: int
    def __init__(self, attitudes: _Optional[_Iterable[_Union[_character_pb2.Attitude, _Mapping]]] = ..., last_event: _Optional[int] = ..., items: _Optional[_Iterable[_Union[RecordedStretch.Item, _Mapping]]] = ...) -> None: ...

class RecordingHeader(_message.Message):
    __slots__ = ["scenario", "scene", "session"]
    SCENARIO_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    scenario: _scenario_pb2.Scenario
    scene: _frame_pb2.Scene
    session: _session_pb2.Session
    def __init__(self, session: _Optional[_Union[_session_pb2.Session, _Mapping]] = ..., scenario: _Optional[_Union[_scenario_pb2.Scenario, _Mapping]] = ..., scene: _Optional[_Union[_frame_pb2.Scene, _Mapping]] = ...) -> None: ...

class RecordingPart(_message.Message):
    __slots__ = ["checkpoint", "end", "header", "stretch"]
    CHECKPOINT_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    HEADER_FIELD_NUMBER: _ClassVar[int]
    STRETCH_FIELD_NUMBER: _ClassVar[int]
    checkpoint: RecordedCheckpoint
    end: _recording_pb2.Recording
    header: RecordingHeader
    stretch: RecordedStretch
    def __init__(self, header: _Optional[_Union[RecordingHeader, _Mapping]] = ..., checkpoint: _Optional[_Union[RecordedCheckpoint, _Mapping]] = ..., stretch: _Optional[_Union[RecordedStretch, _Mapping]] = ..., end: _Optional[_Union[_recording_pb2.Recording, _Mapping]] = ...) -> None: ...
