from milieu.v1 import behavior_pb2 as _behavior_pb2
from milieu.v1 import character_pb2 as _character_pb2
from milieu.v1 import control_pb2 as _control_pb2
from milieu.v1 import drama_pb2 as _drama_pb2
from milieu.v1 import emotion_pb2 as _emotion_pb2
from milieu.v1 import geometry_pb2 as _geometry_pb2
from milieu.v1 import social_pb2 as _social_pb2
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class BeliefChanged(_message.Message):
    __slots__ = ["character", "member", "other"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    MEMBER_FIELD_NUMBER: _ClassVar[int]
    OTHER_FIELD_NUMBER: _ClassVar[int]
    character: str
    member: bool
    other: str
    def __init__(self, character: _Optional[str] = ..., other: _Optional[str] = ..., member: bool = ...) -> None: ...

class CharacterAdded(_message.Message):
    __slots__ = ["character", "position"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    character: str
    position: _geometry_pb2.Vec2
    def __init__(self, character: _Optional[str] = ..., position: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ...) -> None: ...

class CharacterArrived(_message.Message):
    __slots__ = ["character", "place"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    character: str
    place: str
    def __init__(self, character: _Optional[str] = ..., place: _Optional[str] = ...) -> None: ...

class CharacterExited(_message.Message):
    __slots__ = ["character", "place"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    character: str
    place: str
    def __init__(self, character: _Optional[str] = ..., place: _Optional[str] = ...) -> None: ...

class CharacterRemoved(_message.Message):
    __slots__ = ["character"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    character: str
    def __init__(self, character: _Optional[str] = ...) -> None: ...

class CharacterSafe(_message.Message):
    __slots__ = ["character", "place"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    character: str
    place: str
    def __init__(self, character: _Optional[str] = ..., place: _Optional[str] = ...) -> None: ...

class CharacterStuck(_message.Message):
    __slots__ = ["character", "no_route", "position"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    NO_ROUTE_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    character: str
    no_route: bool
    position: _geometry_pb2.Vec2
    def __init__(self, character: _Optional[str] = ..., position: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., no_route: bool = ...) -> None: ...

class CueFailed(_message.Message):
    __slots__ = ["index", "message"]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    index: int
    message: str
    def __init__(self, index: _Optional[int] = ..., message: _Optional[str] = ...) -> None: ...

class DoorChanged(_message.Message):
    __slots__ = ["closed", "door"]
    CLOSED_FIELD_NUMBER: _ClassVar[int]
    DOOR_FIELD_NUMBER: _ClassVar[int]
    closed: bool
    door: str
    def __init__(self, door: _Optional[str] = ..., closed: bool = ...) -> None: ...

class EmotionChanged(_message.Message):
    __slots__ = ["character", "emotion"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    EMOTION_FIELD_NUMBER: _ClassVar[int]
    character: str
    emotion: str
    def __init__(self, character: _Optional[str] = ..., emotion: _Optional[str] = ...) -> None: ...

class Event(_message.Message):
    __slots__ = ["acted", "actor", "added", "arrived", "attitude_changed", "behavior", "belief_changed", "control_changed", "crossed", "cue_failed", "door_changed", "drama_changed", "emotion_changed", "ending", "epoch", "exited", "hazard_ended", "hazard_started", "intruded", "joined", "left", "minibeat", "noise_changed", "prompt", "removed", "safe", "sequence", "stuck", "tick", "time"]
    ACTED_FIELD_NUMBER: _ClassVar[int]
    ACTOR_FIELD_NUMBER: _ClassVar[int]
    ADDED_FIELD_NUMBER: _ClassVar[int]
    ARRIVED_FIELD_NUMBER: _ClassVar[int]
    ATTITUDE_CHANGED_FIELD_NUMBER: _ClassVar[int]
    BEHAVIOR_FIELD_NUMBER: _ClassVar[int]
    BELIEF_CHANGED_FIELD_NUMBER: _ClassVar[int]
    CONTROL_CHANGED_FIELD_NUMBER: _ClassVar[int]
    CROSSED_FIELD_NUMBER: _ClassVar[int]
    CUE_FAILED_FIELD_NUMBER: _ClassVar[int]
    DOOR_CHANGED_FIELD_NUMBER: _ClassVar[int]
    DRAMA_CHANGED_FIELD_NUMBER: _ClassVar[int]
    EMOTION_CHANGED_FIELD_NUMBER: _ClassVar[int]
    ENDING_FIELD_NUMBER: _ClassVar[int]
    EPOCH_FIELD_NUMBER: _ClassVar[int]
    EXITED_FIELD_NUMBER: _ClassVar[int]
    HAZARD_ENDED_FIELD_NUMBER: _ClassVar[int]
    HAZARD_STARTED_FIELD_NUMBER: _ClassVar[int]
    INTRUDED_FIELD_NUMBER: _ClassVar[int]
    JOINED_FIELD_NUMBER: _ClassVar[int]
    LEFT_FIELD_NUMBER: _ClassVar[int]
    MINIBEAT_FIELD_NUMBER: _ClassVar[int]
    NOISE_CHANGED_FIELD_NUMBER: _ClassVar[int]
    PROMPT_FIELD_NUMBER: _ClassVar[int]
    REMOVED_FIELD_NUMBER: _ClassVar[int]
    SAFE_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    STUCK_FIELD_NUMBER: _ClassVar[int]
    TICK_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    acted: _control_pb2.Acted
    actor: str
    added: CharacterAdded
    arrived: CharacterArrived
    attitude_changed: _character_pb2.Attitude
    behavior: _behavior_pb2.Behavior
    belief_changed: BeliefChanged
    control_changed: _control_pb2.ControlChanged
    crossed: LineCrossed
    cue_failed: CueFailed
    door_changed: DoorChanged
    drama_changed: _drama_pb2.DramaState
    emotion_changed: EmotionChanged
    ending: _drama_pb2.DramaEnded
    epoch: int
    exited: CharacterExited
    hazard_ended: HazardEnded
    hazard_started: _emotion_pb2.Hazard
    intruded: _control_pb2.Intruded
    joined: Membership
    left: Membership
    minibeat: _drama_pb2.MinibeatStarted
    noise_changed: _social_pb2.Noise
    prompt: _drama_pb2.Prompt
    removed: CharacterRemoved
    safe: CharacterSafe
    sequence: int
    stuck: CharacterStuck
    tick: int
    time: float
    def __init__(self, sequence: _Optional[int] = ..., tick: _Optional[int] = ..., time: _Optional[float] = ..., actor: _Optional[str] = ..., epoch: _Optional[int] = ..., behavior: _Optional[_Union[_behavior_pb2.Behavior, _Mapping]] = ..., attitude_changed: _Optional[_Union[_character_pb2.Attitude, _Mapping]] = ..., added: _Optional[_Union[CharacterAdded, _Mapping]] = ..., removed: _Optional[_Union[CharacterRemoved, _Mapping]] = ..., exited: _Optional[_Union[CharacterExited, _Mapping]] = ..., arrived: _Optional[_Union[CharacterArrived, _Mapping]] = ..., stuck: _Optional[_Union[CharacterStuck, _Mapping]] = ..., joined: _Optional[_Union[Membership, _Mapping]] = ..., left: _Optional[_Union[Membership, _Mapping]] = ..., door_changed: _Optional[_Union[DoorChanged, _Mapping]] = ..., crossed: _Optional[_Union[LineCrossed, _Mapping]] = ..., cue_failed: _Optional[_Union[CueFailed, _Mapping]] = ..., belief_changed: _Optional[_Union[BeliefChanged, _Mapping]] = ..., noise_changed: _Optional[_Union[_social_pb2.Noise, _Mapping]] = ..., emotion_changed: _Optional[_Union[EmotionChanged, _Mapping]] = ..., hazard_started: _Optional[_Union[_emotion_pb2.Hazard, _Mapping]] = ..., hazard_ended: _Optional[_Union[HazardEnded, _Mapping]] = ..., safe: _Optional[_Union[CharacterSafe, _Mapping]] = ..., minibeat: _Optional[_Union[_drama_pb2.MinibeatStarted, _Mapping]] = ..., ending: _Optional[_Union[_drama_pb2.DramaEnded, _Mapping]] = ..., drama_changed: _Optional[_Union[_drama_pb2.DramaState, _Mapping]] = ..., prompt: _Optional[_Union[_drama_pb2.Prompt, _Mapping]] = ..., control_changed: _Optional[_Union[_control_pb2.ControlChanged, _Mapping]] = ..., acted: _Optional[_Union[_control_pb2.Acted, _Mapping]] = ..., intruded: _Optional[_Union[_control_pb2.Intruded, _Mapping]] = ...) -> None: ...

class HazardEnded(_message.Message):
    __slots__ = ["hazard"]
    HAZARD_FIELD_NUMBER: _ClassVar[int]
    hazard: str
    def __init__(self, hazard: _Optional[str] = ...) -> None: ...

class LineCrossed(_message.Message):
    __slots__ = ["character", "leftward", "line"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    LEFTWARD_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    character: str
    leftward: bool
    line: str
    def __init__(self, character: _Optional[str] = ..., line: _Optional[str] = ..., leftward: bool = ...) -> None: ...

class Membership(_message.Message):
    __slots__ = ["character", "conversation"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    character: str
    conversation: str
    def __init__(self, character: _Optional[str] = ..., conversation: _Optional[str] = ...) -> None: ...
