from milieu.v1 import character_pb2 as _character_pb2
from milieu.v1 import control_pb2 as _control_pb2
from milieu.v1 import drama_pb2 as _drama_pb2
from milieu.v1 import emotion_pb2 as _emotion_pb2
from milieu.v1 import geometry_pb2 as _geometry_pb2
from milieu.v1 import goal_pb2 as _goal_pb2
from milieu.v1 import social_pb2 as _social_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ChangeEmotion(_message.Message):
    __slots__ = ["character", "circle", "emotion", "group", "place", "value"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    CIRCLE_FIELD_NUMBER: _ClassVar[int]
    EMOTION_FIELD_NUMBER: _ClassVar[int]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    character: str
    circle: _geometry_pb2.Circle
    emotion: str
    group: str
    place: str
    value: float
    def __init__(self, emotion: _Optional[str] = ..., value: _Optional[float] = ..., character: _Optional[str] = ..., group: _Optional[str] = ..., place: _Optional[str] = ..., circle: _Optional[_Union[_geometry_pb2.Circle, _Mapping]] = ...) -> None: ...

class Command(_message.Message):
    __slots__ = ["add_character", "end_conversation", "end_hazard", "join_conversation", "leave_conversation", "merge_conversations", "perform", "release_character", "remove_character", "say", "set_attitude", "set_door", "set_emotion", "set_goal", "set_noise", "set_pose", "shift_attitude", "shift_emotion", "split_conversation", "start_conversation", "start_drama", "start_hazard", "stop_drama", "take_character"]
    ADD_CHARACTER_FIELD_NUMBER: _ClassVar[int]
    END_CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    END_HAZARD_FIELD_NUMBER: _ClassVar[int]
    JOIN_CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    LEAVE_CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    MERGE_CONVERSATIONS_FIELD_NUMBER: _ClassVar[int]
    PERFORM_FIELD_NUMBER: _ClassVar[int]
    RELEASE_CHARACTER_FIELD_NUMBER: _ClassVar[int]
    REMOVE_CHARACTER_FIELD_NUMBER: _ClassVar[int]
    SAY_FIELD_NUMBER: _ClassVar[int]
    SET_ATTITUDE_FIELD_NUMBER: _ClassVar[int]
    SET_DOOR_FIELD_NUMBER: _ClassVar[int]
    SET_EMOTION_FIELD_NUMBER: _ClassVar[int]
    SET_GOAL_FIELD_NUMBER: _ClassVar[int]
    SET_NOISE_FIELD_NUMBER: _ClassVar[int]
    SET_POSE_FIELD_NUMBER: _ClassVar[int]
    SHIFT_ATTITUDE_FIELD_NUMBER: _ClassVar[int]
    SHIFT_EMOTION_FIELD_NUMBER: _ClassVar[int]
    SPLIT_CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    START_CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    START_DRAMA_FIELD_NUMBER: _ClassVar[int]
    START_HAZARD_FIELD_NUMBER: _ClassVar[int]
    STOP_DRAMA_FIELD_NUMBER: _ClassVar[int]
    TAKE_CHARACTER_FIELD_NUMBER: _ClassVar[int]
    add_character: _character_pb2.Character
    end_conversation: EndConversation
    end_hazard: EndHazard
    join_conversation: JoinConversation
    leave_conversation: LeaveConversation
    merge_conversations: MergeConversations
    perform: _control_pb2.Perform
    release_character: _control_pb2.ReleaseCharacter
    remove_character: RemoveCharacter
    say: Say
    set_attitude: _character_pb2.Attitude
    set_door: SetDoor
    set_emotion: ChangeEmotion
    set_goal: SetGoal
    set_noise: _social_pb2.Noise
    set_pose: _control_pb2.Pose
    shift_attitude: ShiftAttitude
    shift_emotion: ChangeEmotion
    split_conversation: SplitConversation
    start_conversation: _social_pb2.Conversation
    start_drama: _drama_pb2.StartDrama
    start_hazard: _emotion_pb2.Hazard
    stop_drama: _drama_pb2.StopDrama
    take_character: _control_pb2.TakeCharacter
    def __init__(self, set_attitude: _Optional[_Union[_character_pb2.Attitude, _Mapping]] = ..., shift_attitude: _Optional[_Union[ShiftAttitude, _Mapping]] = ..., add_character: _Optional[_Union[_character_pb2.Character, _Mapping]] = ..., remove_character: _Optional[_Union[RemoveCharacter, _Mapping]] = ..., set_goal: _Optional[_Union[SetGoal, _Mapping]] = ..., set_door: _Optional[_Union[SetDoor, _Mapping]] = ..., start_conversation: _Optional[_Union[_social_pb2.Conversation, _Mapping]] = ..., join_conversation: _Optional[_Union[JoinConversation, _Mapping]] = ..., leave_conversation: _Optional[_Union[LeaveConversation, _Mapping]] = ..., split_conversation: _Optional[_Union[SplitConversation, _Mapping]] = ..., merge_conversations: _Optional[_Union[MergeConversations, _Mapping]] = ..., end_conversation: _Optional[_Union[EndConversation, _Mapping]] = ..., say: _Optional[_Union[Say, _Mapping]] = ..., set_noise: _Optional[_Union[_social_pb2.Noise, _Mapping]] = ..., set_emotion: _Optional[_Union[ChangeEmotion, _Mapping]] = ..., shift_emotion: _Optional[_Union[ChangeEmotion, _Mapping]] = ..., start_hazard: _Optional[_Union[_emotion_pb2.Hazard, _Mapping]] = ..., end_hazard: _Optional[_Union[EndHazard, _Mapping]] = ..., start_drama: _Optional[_Union[_drama_pb2.StartDrama, _Mapping]] = ..., stop_drama: _Optional[_Union[_drama_pb2.StopDrama, _Mapping]] = ..., take_character: _Optional[_Union[_control_pb2.TakeCharacter, _Mapping]] = ..., release_character: _Optional[_Union[_control_pb2.ReleaseCharacter, _Mapping]] = ..., set_pose: _Optional[_Union[_control_pb2.Pose, _Mapping]] = ..., perform: _Optional[_Union[_control_pb2.Perform, _Mapping]] = ...) -> None: ...

class EndConversation(_message.Message):
    __slots__ = ["conversation"]
    CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    conversation: str
    def __init__(self, conversation: _Optional[str] = ...) -> None: ...

class EndHazard(_message.Message):
    __slots__ = ["hazard"]
    HAZARD_FIELD_NUMBER: _ClassVar[int]
    hazard: str
    def __init__(self, hazard: _Optional[str] = ...) -> None: ...

class JoinConversation(_message.Message):
    __slots__ = ["character", "conversation"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    character: str
    conversation: str
    def __init__(self, character: _Optional[str] = ..., conversation: _Optional[str] = ...) -> None: ...

class LeaveConversation(_message.Message):
    __slots__ = ["character"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    character: str
    def __init__(self, character: _Optional[str] = ...) -> None: ...

class MergeConversations(_message.Message):
    __slots__ = ["into"]
    FROM_FIELD_NUMBER: _ClassVar[int]
    INTO_FIELD_NUMBER: _ClassVar[int]
    into: str
    def __init__(self, into: _Optional[str] = ..., **kwargs) -> None: ...

class RemoveCharacter(_message.Message):
    __slots__ = ["character"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    character: str
    def __init__(self, character: _Optional[str] = ...) -> None: ...

class Say(_message.Message):
    __slots__ = ["addressee", "character", "duration", "interrupt", "text"]
    ADDRESSEE_FIELD_NUMBER: _ClassVar[int]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    DURATION_FIELD_NUMBER: _ClassVar[int]
    INTERRUPT_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    addressee: str
    character: str
    duration: float
    interrupt: bool
    text: str
    def __init__(self, character: _Optional[str] = ..., text: _Optional[str] = ..., duration: _Optional[float] = ..., addressee: _Optional[str] = ..., interrupt: bool = ...) -> None: ...

class SetDoor(_message.Message):
    __slots__ = ["closed", "door"]
    CLOSED_FIELD_NUMBER: _ClassVar[int]
    DOOR_FIELD_NUMBER: _ClassVar[int]
    closed: bool
    door: str
    def __init__(self, door: _Optional[str] = ..., closed: bool = ...) -> None: ...

class SetGoal(_message.Message):
    __slots__ = ["character", "goal"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    GOAL_FIELD_NUMBER: _ClassVar[int]
    character: str
    goal: _goal_pb2.Goal
    def __init__(self, character: _Optional[str] = ..., goal: _Optional[_Union[_goal_pb2.Goal, _Mapping]] = ...) -> None: ...

class ShiftAttitude(_message.Message):
    __slots__ = ["by", "to"]
    BY_FIELD_NUMBER: _ClassVar[int]
    FROM_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    by: float
    to: str
    def __init__(self, to: _Optional[str] = ..., by: _Optional[float] = ..., **kwargs) -> None: ...

class SplitConversation(_message.Message):
    __slots__ = ["id", "members"]
    ID_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    id: str
    members: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, members: _Optional[_Iterable[str]] = ..., id: _Optional[str] = ...) -> None: ...
