from google.protobuf import wrappers_pb2 as _wrappers_pb2
from milieu.v1 import distribution_pb2 as _distribution_pb2
from milieu.v1 import geometry_pb2 as _geometry_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Conversation(_message.Message):
    __slots__ = ["id", "interest", "kind", "locked", "members", "scripted"]
    class Kind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    ID_FIELD_NUMBER: _ClassVar[int]
    INTEREST_FIELD_NUMBER: _ClassVar[int]
    KIND_CASUAL: Conversation.Kind
    KIND_DEBATE: Conversation.Kind
    KIND_DIRECTIONS: Conversation.Kind
    KIND_FIELD_NUMBER: _ClassVar[int]
    KIND_UNSPECIFIED: Conversation.Kind
    LOCKED_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    SCRIPTED_FIELD_NUMBER: _ClassVar[int]
    id: str
    interest: InterestCurve
    kind: Conversation.Kind
    locked: bool
    members: _containers.RepeatedScalarFieldContainer[str]
    scripted: bool
    def __init__(self, id: _Optional[str] = ..., members: _Optional[_Iterable[str]] = ..., locked: bool = ..., kind: _Optional[_Union[Conversation.Kind, str]] = ..., scripted: bool = ..., interest: _Optional[_Union[InterestCurve, _Mapping]] = ...) -> None: ...

class ConversationState(_message.Message):
    __slots__ = ["centre", "id", "kind", "members", "radius", "speaker"]
    CENTRE_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    SPEAKER_FIELD_NUMBER: _ClassVar[int]
    centre: _geometry_pb2.Vec2
    id: str
    kind: Conversation.Kind
    members: _containers.RepeatedScalarFieldContainer[str]
    radius: float
    speaker: str
    def __init__(self, id: _Optional[str] = ..., members: _Optional[_Iterable[str]] = ..., centre: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., radius: _Optional[float] = ..., speaker: _Optional[str] = ..., kind: _Optional[_Union[Conversation.Kind, str]] = ...) -> None: ...

class InnerState(_message.Message):
    __slots__ = ["believed_members", "character", "conversation", "decay", "forces", "interests", "leaving_threshold", "noise", "rule"]
    class Rule(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class Forces(_message.Message):
        __slots__ = ["attraction", "circle", "noise", "proximity", "repulsion", "speaker"]
        ATTRACTION_FIELD_NUMBER: _ClassVar[int]
        CIRCLE_FIELD_NUMBER: _ClassVar[int]
        NOISE_FIELD_NUMBER: _ClassVar[int]
        PROXIMITY_FIELD_NUMBER: _ClassVar[int]
        REPULSION_FIELD_NUMBER: _ClassVar[int]
        SPEAKER_FIELD_NUMBER: _ClassVar[int]
        attraction: _geometry_pb2.Vec2
        circle: _geometry_pb2.Vec2
        noise: _geometry_pb2.Vec2
        proximity: _geometry_pb2.Vec2
        repulsion: _geometry_pb2.Vec2
        speaker: _geometry_pb2.Vec2
        def __init__(self, speaker: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., noise: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., proximity: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., circle: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., attraction: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., repulsion: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ...) -> None: ...
    class Interest(_message.Message):
        __slots__ = ["appeal", "conversation", "current", "distance", "initial"]
        APPEAL_FIELD_NUMBER: _ClassVar[int]
        CONVERSATION_FIELD_NUMBER: _ClassVar[int]
        CURRENT_FIELD_NUMBER: _ClassVar[int]
        DISTANCE_FIELD_NUMBER: _ClassVar[int]
        INITIAL_FIELD_NUMBER: _ClassVar[int]
        appeal: float
        conversation: str
        current: float
        distance: float
        initial: float
        def __init__(self, conversation: _Optional[str] = ..., initial: _Optional[float] = ..., current: _Optional[float] = ..., distance: _Optional[float] = ..., appeal: _Optional[float] = ...) -> None: ...
    BELIEVED_MEMBERS_FIELD_NUMBER: _ClassVar[int]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    CONVERSATION_FIELD_NUMBER: _ClassVar[int]
    DECAY_FIELD_NUMBER: _ClassVar[int]
    FORCES_FIELD_NUMBER: _ClassVar[int]
    INTERESTS_FIELD_NUMBER: _ClassVar[int]
    LEAVING_THRESHOLD_FIELD_NUMBER: _ClassVar[int]
    NOISE_FIELD_NUMBER: _ClassVar[int]
    RULE_CIRCLE: InnerState.Rule
    RULE_FIELD_NUMBER: _ClassVar[int]
    RULE_NOISE_OVER_SPEAKER: InnerState.Rule
    RULE_SPEAKER_TOO_LOW: InnerState.Rule
    RULE_TOO_CLOSE: InnerState.Rule
    RULE_TOO_NOISY: InnerState.Rule
    RULE_UNSPECIFIED: InnerState.Rule
    believed_members: _containers.RepeatedScalarFieldContainer[str]
    character: str
    conversation: str
    decay: float
    forces: InnerState.Forces
    interests: _containers.RepeatedCompositeFieldContainer[InnerState.Interest]
    leaving_threshold: float
    noise: float
    rule: InnerState.Rule
    def __init__(self, character: _Optional[str] = ..., conversation: _Optional[str] = ..., believed_members: _Optional[_Iterable[str]] = ..., rule: _Optional[_Union[InnerState.Rule, str]] = ..., forces: _Optional[_Union[InnerState.Forces, _Mapping]] = ..., noise: _Optional[float] = ..., interests: _Optional[_Iterable[_Union[InnerState.Interest, _Mapping]]] = ..., decay: _Optional[float] = ..., leaving_threshold: _Optional[float] = ...) -> None: ...

class InterestCurve(_message.Message):
    __slots__ = ["decay_monotony", "decay_time", "recovery_monotony", "recovery_time"]
    DECAY_MONOTONY_FIELD_NUMBER: _ClassVar[int]
    DECAY_TIME_FIELD_NUMBER: _ClassVar[int]
    RECOVERY_MONOTONY_FIELD_NUMBER: _ClassVar[int]
    RECOVERY_TIME_FIELD_NUMBER: _ClassVar[int]
    decay_monotony: float
    decay_time: float
    recovery_monotony: float
    recovery_time: float
    def __init__(self, decay_time: _Optional[float] = ..., decay_monotony: _Optional[float] = ..., recovery_time: _Optional[float] = ..., recovery_monotony: _Optional[float] = ...) -> None: ...

class Mingling(_message.Message):
    __slots__ = ["boredom", "distance_scale", "distractibility", "pause", "sight"]
    BOREDOM_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_SCALE_FIELD_NUMBER: _ClassVar[int]
    DISTRACTIBILITY_FIELD_NUMBER: _ClassVar[int]
    PAUSE_FIELD_NUMBER: _ClassVar[int]
    SIGHT_FIELD_NUMBER: _ClassVar[int]
    boredom: _distribution_pb2.Distribution
    distance_scale: _distribution_pb2.Distribution
    distractibility: _distribution_pb2.Distribution
    pause: _distribution_pb2.Distribution
    sight: _distribution_pb2.Distribution
    def __init__(self, boredom: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., distractibility: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., sight: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., distance_scale: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., pause: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ...) -> None: ...

class Noise(_message.Message):
    __slots__ = ["id", "level", "on", "position"]
    ID_FIELD_NUMBER: _ClassVar[int]
    LEVEL_FIELD_NUMBER: _ClassVar[int]
    ON_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    id: str
    level: _wrappers_pb2.DoubleValue
    on: _wrappers_pb2.BoolValue
    position: _geometry_pb2.Vec2
    def __init__(self, id: _Optional[str] = ..., position: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., level: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ..., on: _Optional[_Union[_wrappers_pb2.BoolValue, _Mapping]] = ...) -> None: ...

class Proxemics(_message.Message):
    __slots__ = ["acquaintance", "close", "preset", "stranger"]
    class Preset(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    ACQUAINTANCE_FIELD_NUMBER: _ClassVar[int]
    CLOSE_FIELD_NUMBER: _ClassVar[int]
    PRESET_ARGENTINA: Proxemics.Preset
    PRESET_FIELD_NUMBER: _ClassVar[int]
    PRESET_HALL: Proxemics.Preset
    PRESET_PARTY: Proxemics.Preset
    PRESET_UNITED_STATES: Proxemics.Preset
    PRESET_UNSPECIFIED: Proxemics.Preset
    STRANGER_FIELD_NUMBER: _ClassVar[int]
    acquaintance: Zone
    close: Zone
    preset: Proxemics.Preset
    stranger: Zone
    def __init__(self, preset: _Optional[_Union[Proxemics.Preset, str]] = ..., stranger: _Optional[_Union[Zone, _Mapping]] = ..., acquaintance: _Optional[_Union[Zone, _Mapping]] = ..., close: _Optional[_Union[Zone, _Mapping]] = ...) -> None: ...

class Sociability(_message.Message):
    __slots__ = ["animation", "hearing_threshold", "interestingness", "interruptiveness", "loudness", "mingles", "mingling", "noise_tolerance", "proxemics", "responsiveness", "talkativeness", "verbosity"]
    ANIMATION_FIELD_NUMBER: _ClassVar[int]
    HEARING_THRESHOLD_FIELD_NUMBER: _ClassVar[int]
    INTERESTINGNESS_FIELD_NUMBER: _ClassVar[int]
    INTERRUPTIVENESS_FIELD_NUMBER: _ClassVar[int]
    LOUDNESS_FIELD_NUMBER: _ClassVar[int]
    MINGLES_FIELD_NUMBER: _ClassVar[int]
    MINGLING_FIELD_NUMBER: _ClassVar[int]
    NOISE_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    PROXEMICS_FIELD_NUMBER: _ClassVar[int]
    RESPONSIVENESS_FIELD_NUMBER: _ClassVar[int]
    TALKATIVENESS_FIELD_NUMBER: _ClassVar[int]
    VERBOSITY_FIELD_NUMBER: _ClassVar[int]
    animation: _distribution_pb2.Distribution
    hearing_threshold: _distribution_pb2.Distribution
    interestingness: _distribution_pb2.Distribution
    interruptiveness: _distribution_pb2.Distribution
    loudness: _distribution_pb2.Distribution
    mingles: bool
    mingling: Mingling
    noise_tolerance: _distribution_pb2.Distribution
    proxemics: Proxemics
    responsiveness: _distribution_pb2.Distribution
    talkativeness: _distribution_pb2.Distribution
    verbosity: _distribution_pb2.Distribution
    def __init__(self, mingles: bool = ..., talkativeness: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., verbosity: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., interruptiveness: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., responsiveness: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., animation: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., loudness: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., hearing_threshold: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., noise_tolerance: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., interestingness: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., proxemics: _Optional[_Union[Proxemics, _Mapping]] = ..., mingling: _Optional[_Union[Mingling, _Mapping]] = ...) -> None: ...

class Zone(_message.Message):
    __slots__ = ["farthest", "nearest", "preferred"]
    FARTHEST_FIELD_NUMBER: _ClassVar[int]
    NEAREST_FIELD_NUMBER: _ClassVar[int]
    PREFERRED_FIELD_NUMBER: _ClassVar[int]
    farthest: float
    nearest: float
    preferred: float
    def __init__(self, nearest: _Optional[float] = ..., preferred: _Optional[float] = ..., farthest: _Optional[float] = ...) -> None: ...
