from google.protobuf import wrappers_pb2 as _wrappers_pb2
from milieu.v1 import access_pb2 as _access_pb2
from milieu.v1 import character_pb2 as _character_pb2
from milieu.v1 import command_pb2 as _command_pb2
from milieu.v1 import control_pb2 as _control_pb2
from milieu.v1 import drama_pb2 as _drama_pb2
from milieu.v1 import frame_pb2 as _frame_pb2
from milieu.v1 import recording_pb2 as _recording_pb2
from milieu.v1 import scenario_pb2 as _scenario_pb2
from milieu.v1 import session_pb2 as _session_pb2
from milieu.v1 import social_pb2 as _social_pb2
from milieu.v1 import subscription_pb2 as _subscription_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class BuiltinScenario(_message.Message):
    __slots__ = ["description", "name"]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    description: str
    name: str
    def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ...) -> None: ...

class CreateSessionRequest(_message.Message):
    __slots__ = ["clock", "id", "record", "seed", "source"]
    CLOCK_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    RECORD_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    clock: _session_pb2.Clock
    id: str
    record: _recording_pb2.RecordingOptions
    seed: _wrappers_pb2.UInt64Value
    source: _scenario_pb2.ScenarioSource
    def __init__(self, source: _Optional[_Union[_scenario_pb2.ScenarioSource, _Mapping]] = ..., id: _Optional[str] = ..., seed: _Optional[_Union[_wrappers_pb2.UInt64Value, _Mapping]] = ..., clock: _Optional[_Union[_session_pb2.Clock, _Mapping]] = ..., record: _Optional[_Union[_recording_pb2.RecordingOptions, _Mapping]] = ...) -> None: ...

class CreateSessionResponse(_message.Message):
    __slots__ = ["session", "warnings"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    session: _session_pb2.Session
    warnings: _containers.RepeatedCompositeFieldContainer[_scenario_pb2.Fault]
    def __init__(self, session: _Optional[_Union[_session_pb2.Session, _Mapping]] = ..., warnings: _Optional[_Iterable[_Union[_scenario_pb2.Fault, _Mapping]]] = ...) -> None: ...

class DeleteSessionRequest(_message.Message):
    __slots__ = ["session"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    session: str
    def __init__(self, session: _Optional[str] = ...) -> None: ...

class DeleteSessionResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ForkSessionRequest(_message.Message):
    __slots__ = ["clock", "id", "record", "source", "tick"]
    CLOCK_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    RECORD_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TICK_FIELD_NUMBER: _ClassVar[int]
    clock: _session_pb2.Clock
    id: str
    record: _recording_pb2.RecordingOptions
    source: str
    tick: _wrappers_pb2.UInt32Value
    def __init__(self, source: _Optional[str] = ..., tick: _Optional[_Union[_wrappers_pb2.UInt32Value, _Mapping]] = ..., id: _Optional[str] = ..., clock: _Optional[_Union[_session_pb2.Clock, _Mapping]] = ..., record: _Optional[_Union[_recording_pb2.RecordingOptions, _Mapping]] = ...) -> None: ...

class ForkSessionResponse(_message.Message):
    __slots__ = ["session"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    session: _session_pb2.Session
    def __init__(self, session: _Optional[_Union[_session_pb2.Session, _Mapping]] = ...) -> None: ...

class GetDebriefRequest(_message.Message):
    __slots__ = ["drama", "session"]
    DRAMA_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    drama: str
    session: str
    def __init__(self, session: _Optional[str] = ..., drama: _Optional[str] = ...) -> None: ...

class GetDebriefResponse(_message.Message):
    __slots__ = ["debrief"]
    DEBRIEF_FIELD_NUMBER: _ClassVar[int]
    debrief: _drama_pb2.Debrief
    def __init__(self, debrief: _Optional[_Union[_drama_pb2.Debrief, _Mapping]] = ...) -> None: ...

class GetScenarioRequest(_message.Message):
    __slots__ = ["name"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class GetScenarioResponse(_message.Message):
    __slots__ = ["text"]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    text: str
    def __init__(self, text: _Optional[str] = ...) -> None: ...

class GetSessionRequest(_message.Message):
    __slots__ = ["page_token", "session"]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    page_token: str
    session: str
    def __init__(self, session: _Optional[str] = ..., page_token: _Optional[str] = ...) -> None: ...

class GetSessionResponse(_message.Message):
    __slots__ = ["attitudes", "next_page_token", "session", "state_hash"]
    ATTITUDES_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    STATE_HASH_FIELD_NUMBER: _ClassVar[int]
    attitudes: _containers.RepeatedCompositeFieldContainer[_character_pb2.Attitude]
    next_page_token: str
    session: _session_pb2.Session
    state_hash: str
    def __init__(self, session: _Optional[_Union[_session_pb2.Session, _Mapping]] = ..., attitudes: _Optional[_Iterable[_Union[_character_pb2.Attitude, _Mapping]]] = ..., next_page_token: _Optional[str] = ..., state_hash: _Optional[str] = ...) -> None: ...

class InspectCharacterRequest(_message.Message):
    __slots__ = ["character", "session"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    character: str
    session: str
    def __init__(self, session: _Optional[str] = ..., character: _Optional[str] = ...) -> None: ...

class InspectCharacterResponse(_message.Message):
    __slots__ = ["state", "tick"]
    STATE_FIELD_NUMBER: _ClassVar[int]
    TICK_FIELD_NUMBER: _ClassVar[int]
    state: _social_pb2.InnerState
    tick: int
    def __init__(self, tick: _Optional[int] = ..., state: _Optional[_Union[_social_pb2.InnerState, _Mapping]] = ...) -> None: ...

class ListScenariosRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListScenariosResponse(_message.Message):
    __slots__ = ["scenarios"]
    SCENARIOS_FIELD_NUMBER: _ClassVar[int]
    scenarios: _containers.RepeatedCompositeFieldContainer[BuiltinScenario]
    def __init__(self, scenarios: _Optional[_Iterable[_Union[BuiltinScenario, _Mapping]]] = ...) -> None: ...

class ListSessionsRequest(_message.Message):
    __slots__ = ["page_size", "page_token"]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListSessionsResponse(_message.Message):
    __slots__ = ["next_page_token", "sessions"]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SESSIONS_FIELD_NUMBER: _ClassVar[int]
    next_page_token: str
    sessions: _containers.RepeatedCompositeFieldContainer[_session_pb2.Session]
    def __init__(self, sessions: _Optional[_Iterable[_Union[_session_pb2.Session, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class ParticipateRequest(_message.Message):
    __slots__ = ["batch", "join", "leave", "pose"]
    class Batch(_message.Message):
        __slots__ = ["batch_id", "commands"]
        BATCH_ID_FIELD_NUMBER: _ClassVar[int]
        COMMANDS_FIELD_NUMBER: _ClassVar[int]
        batch_id: str
        commands: _containers.RepeatedCompositeFieldContainer[_command_pb2.Command]
        def __init__(self, batch_id: _Optional[str] = ..., commands: _Optional[_Iterable[_Union[_command_pb2.Command, _Mapping]]] = ...) -> None: ...
    class Join(_message.Message):
        __slots__ = ["name", "session", "take"]
        NAME_FIELD_NUMBER: _ClassVar[int]
        SESSION_FIELD_NUMBER: _ClassVar[int]
        TAKE_FIELD_NUMBER: _ClassVar[int]
        name: str
        session: str
        take: _control_pb2.TakeCharacter
        def __init__(self, session: _Optional[str] = ..., name: _Optional[str] = ..., take: _Optional[_Union[_control_pb2.TakeCharacter, _Mapping]] = ...) -> None: ...
    class Leave(_message.Message):
        __slots__ = []
        def __init__(self) -> None: ...
    BATCH_FIELD_NUMBER: _ClassVar[int]
    JOIN_FIELD_NUMBER: _ClassVar[int]
    LEAVE_FIELD_NUMBER: _ClassVar[int]
    POSE_FIELD_NUMBER: _ClassVar[int]
    batch: ParticipateRequest.Batch
    join: ParticipateRequest.Join
    leave: ParticipateRequest.Leave
    pose: _control_pb2.Pose
    def __init__(self, join: _Optional[_Union[ParticipateRequest.Join, _Mapping]] = ..., pose: _Optional[_Union[_control_pb2.Pose, _Mapping]] = ..., batch: _Optional[_Union[ParticipateRequest.Batch, _Mapping]] = ..., leave: _Optional[_Union[ParticipateRequest.Leave, _Mapping]] = ...) -> None: ...

class ParticipateResponse(_message.Message):
    __slots__ = ["ended", "joined", "reply"]
    class Ended(_message.Message):
        __slots__ = ["released"]
        RELEASED_FIELD_NUMBER: _ClassVar[int]
        released: bool
        def __init__(self, released: bool = ...) -> None: ...
    class Joined(_message.Message):
        __slots__ = ["character", "tick"]
        CHARACTER_FIELD_NUMBER: _ClassVar[int]
        TICK_FIELD_NUMBER: _ClassVar[int]
        character: str
        tick: int
        def __init__(self, character: _Optional[str] = ..., tick: _Optional[int] = ...) -> None: ...
    class Reply(_message.Message):
        __slots__ = ["batch_id", "code", "message", "outcome"]
        BATCH_ID_FIELD_NUMBER: _ClassVar[int]
        CODE_FIELD_NUMBER: _ClassVar[int]
        MESSAGE_FIELD_NUMBER: _ClassVar[int]
        OUTCOME_FIELD_NUMBER: _ClassVar[int]
        batch_id: str
        code: int
        message: str
        outcome: SendCommandsResponse
        def __init__(self, batch_id: _Optional[str] = ..., outcome: _Optional[_Union[SendCommandsResponse, _Mapping]] = ..., code: _Optional[int] = ..., message: _Optional[str] = ...) -> None: ...
    ENDED_FIELD_NUMBER: _ClassVar[int]
    JOINED_FIELD_NUMBER: _ClassVar[int]
    REPLY_FIELD_NUMBER: _ClassVar[int]
    ended: ParticipateResponse.Ended
    joined: ParticipateResponse.Joined
    reply: ParticipateResponse.Reply
    def __init__(self, joined: _Optional[_Union[ParticipateResponse.Joined, _Mapping]] = ..., reply: _Optional[_Union[ParticipateResponse.Reply, _Mapping]] = ..., ended: _Optional[_Union[ParticipateResponse.Ended, _Mapping]] = ...) -> None: ...

class ResetSessionRequest(_message.Message):
    __slots__ = ["seed", "session"]
    SEED_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    seed: _wrappers_pb2.UInt64Value
    session: str
    def __init__(self, session: _Optional[str] = ..., seed: _Optional[_Union[_wrappers_pb2.UInt64Value, _Mapping]] = ...) -> None: ...

class ResetSessionResponse(_message.Message):
    __slots__ = ["session"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    session: _session_pb2.Session
    def __init__(self, session: _Optional[_Union[_session_pb2.Session, _Mapping]] = ...) -> None: ...

class SendCommandsRequest(_message.Message):
    __slots__ = ["actor", "batch_id", "commands", "session"]
    ACTOR_FIELD_NUMBER: _ClassVar[int]
    BATCH_ID_FIELD_NUMBER: _ClassVar[int]
    COMMANDS_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    actor: str
    batch_id: str
    commands: _containers.RepeatedCompositeFieldContainer[_command_pb2.Command]
    session: str
    def __init__(self, session: _Optional[str] = ..., batch_id: _Optional[str] = ..., commands: _Optional[_Iterable[_Union[_command_pb2.Command, _Mapping]]] = ..., actor: _Optional[str] = ...) -> None: ...

class SendCommandsResponse(_message.Message):
    __slots__ = ["duplicate", "tick"]
    DUPLICATE_FIELD_NUMBER: _ClassVar[int]
    TICK_FIELD_NUMBER: _ClassVar[int]
    duplicate: bool
    tick: int
    def __init__(self, tick: _Optional[int] = ..., duplicate: bool = ...) -> None: ...

class SetClockRequest(_message.Message):
    __slots__ = ["paused", "session", "speed"]
    PAUSED_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    paused: _wrappers_pb2.BoolValue
    session: str
    speed: _wrappers_pb2.DoubleValue
    def __init__(self, session: _Optional[str] = ..., paused: _Optional[_Union[_wrappers_pb2.BoolValue, _Mapping]] = ..., speed: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ...) -> None: ...

class SetClockResponse(_message.Message):
    __slots__ = ["session"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    session: _session_pb2.Session
    def __init__(self, session: _Optional[_Union[_session_pb2.Session, _Mapping]] = ...) -> None: ...

class StepRequest(_message.Message):
    __slots__ = ["session", "ticks"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    TICKS_FIELD_NUMBER: _ClassVar[int]
    session: str
    ticks: int
    def __init__(self, session: _Optional[str] = ..., ticks: _Optional[int] = ...) -> None: ...

class StepResponse(_message.Message):
    __slots__ = ["session", "tick"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    TICK_FIELD_NUMBER: _ClassVar[int]
    session: _session_pb2.Session
    tick: int
    def __init__(self, tick: _Optional[int] = ..., session: _Optional[_Union[_session_pb2.Session, _Mapping]] = ...) -> None: ...

class ValidateScenarioRequest(_message.Message):
    __slots__ = ["source"]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    source: _scenario_pb2.ScenarioSource
    def __init__(self, source: _Optional[_Union[_scenario_pb2.ScenarioSource, _Mapping]] = ...) -> None: ...

class ValidateScenarioResponse(_message.Message):
    __slots__ = ["faults", "scene", "valid"]
    FAULTS_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    VALID_FIELD_NUMBER: _ClassVar[int]
    faults: _containers.RepeatedCompositeFieldContainer[_scenario_pb2.Fault]
    scene: _frame_pb2.Scene
    valid: bool
    def __init__(self, valid: bool = ..., faults: _Optional[_Iterable[_Union[_scenario_pb2.Fault, _Mapping]]] = ..., scene: _Optional[_Union[_frame_pb2.Scene, _Mapping]] = ...) -> None: ...
