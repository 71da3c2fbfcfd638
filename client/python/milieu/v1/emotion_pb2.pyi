from google.protobuf import wrappers_pb2 as _wrappers_pb2
from milieu.v1 import distribution_pb2 as _distribution_pb2
from milieu.v1 import geometry_pb2 as _geometry_pb2
from milieu.v1 import goal_pb2 as _goal_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
EXPRESSION_ANGER: Expression
EXPRESSION_FEAR: Expression
EXPRESSION_JOY: Expression
EXPRESSION_NONE: Expression
EXPRESSION_SADNESS: Expression
EXPRESSION_UNSPECIFIED: Expression

class Affect(_message.Message):
    __slots__ = ["emotions", "energy", "group", "knows_exits", "personality"]
    EMOTIONS_FIELD_NUMBER: _ClassVar[int]
    ENERGY_FIELD_NUMBER: _ClassVar[int]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    KNOWS_EXITS_FIELD_NUMBER: _ClassVar[int]
    PERSONALITY_FIELD_NUMBER: _ClassVar[int]
    emotions: _containers.RepeatedCompositeFieldContainer[EmotionProfile]
    energy: _distribution_pb2.Distribution
    group: str
    knows_exits: _wrappers_pb2.DoubleValue
    personality: Personality
    def __init__(self, personality: _Optional[_Union[Personality, _Mapping]] = ..., emotions: _Optional[_Iterable[_Union[EmotionProfile, _Mapping]]] = ..., group: _Optional[str] = ..., knows_exits: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ..., energy: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ...) -> None: ...

class Emotion(_message.Message):
    __slots__ = ["decay", "expression", "goal", "id", "rate", "reach", "rule"]
    class Rule(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    DECAY_FIELD_NUMBER: _ClassVar[int]
    EXPRESSION_FIELD_NUMBER: _ClassVar[int]
    GOAL_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    RATE_FIELD_NUMBER: _ClassVar[int]
    REACH_FIELD_NUMBER: _ClassVar[int]
    RULE_BOSSE: Emotion.Rule
    RULE_EMERGENCY: Emotion.Rule
    RULE_FIELD_NUMBER: _ClassVar[int]
    RULE_NONE: Emotion.Rule
    RULE_UNSPECIFIED: Emotion.Rule
    decay: _wrappers_pb2.DoubleValue
    expression: Expression
    goal: _goal_pb2.Goal
    id: str
    rate: float
    reach: float
    rule: Emotion.Rule
    def __init__(self, id: _Optional[str] = ..., rule: _Optional[_Union[Emotion.Rule, str]] = ..., rate: _Optional[float] = ..., reach: _Optional[float] = ..., decay: _Optional[_Union[_wrappers_pb2.DoubleValue, _Mapping]] = ..., goal: _Optional[_Union[_goal_pb2.Goal, _Mapping]] = ..., expression: _Optional[_Union[Expression, str]] = ...) -> None: ...

class EmotionProfile(_message.Message):
    __slots__ = ["affinity", "amplification", "bias", "emotion", "expressiveness", "goal", "level", "susceptibility"]
    AFFINITY_FIELD_NUMBER: _ClassVar[int]
    AMPLIFICATION_FIELD_NUMBER: _ClassVar[int]
    BIAS_FIELD_NUMBER: _ClassVar[int]
    EMOTION_FIELD_NUMBER: _ClassVar[int]
    EXPRESSIVENESS_FIELD_NUMBER: _ClassVar[int]
    GOAL_FIELD_NUMBER: _ClassVar[int]
    LEVEL_FIELD_NUMBER: _ClassVar[int]
    SUSCEPTIBILITY_FIELD_NUMBER: _ClassVar[int]
    affinity: _distribution_pb2.Distribution
    amplification: _distribution_pb2.Distribution
    bias: _distribution_pb2.Distribution
    emotion: str
    expressiveness: _distribution_pb2.Distribution
    goal: _goal_pb2.Goal
    level: _distribution_pb2.Distribution
    susceptibility: _distribution_pb2.Distribution
    def __init__(self, emotion: _Optional[str] = ..., level: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., expressiveness: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., susceptibility: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., amplification: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., bias: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., affinity: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., goal: _Optional[_Union[_goal_pb2.Goal, _Mapping]] = ...) -> None: ...

class Feelings(_message.Message):
    __slots__ = ["energy", "face", "levels"]
    class Blend(_message.Message):
        __slots__ = ["expression", "weight"]
        EXPRESSION_FIELD_NUMBER: _ClassVar[int]
        WEIGHT_FIELD_NUMBER: _ClassVar[int]
        expression: Expression
        weight: float
        def __init__(self, expression: _Optional[_Union[Expression, str]] = ..., weight: _Optional[float] = ...) -> None: ...
    class Level(_message.Message):
        __slots__ = ["emotion", "level"]
        EMOTION_FIELD_NUMBER: _ClassVar[int]
        LEVEL_FIELD_NUMBER: _ClassVar[int]
        emotion: str
        level: float
        def __init__(self, emotion: _Optional[str] = ..., level: _Optional[float] = ...) -> None: ...
    ENERGY_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    energy: float
    face: _containers.RepeatedCompositeFieldContainer[Feelings.Blend]
    levels: _containers.RepeatedCompositeFieldContainer[Feelings.Level]
    def __init__(self, levels: _Optional[_Iterable[_Union[Feelings.Level, _Mapping]]] = ..., energy: _Optional[float] = ..., face: _Optional[_Iterable[_Union[Feelings.Blend, _Mapping]]] = ...) -> None: ...

class Hazard(_message.Message):
    __slots__ = ["danger", "earthquake", "id"]
    class Danger(_message.Message):
        __slots__ = ["position", "reach"]
        POSITION_FIELD_NUMBER: _ClassVar[int]
        REACH_FIELD_NUMBER: _ClassVar[int]
        position: _geometry_pb2.Vec2
        reach: float
        def __init__(self, position: _Optional[_Union[_geometry_pb2.Vec2, _Mapping]] = ..., reach: _Optional[float] = ...) -> None: ...
    class Earthquake(_message.Message):
        __slots__ = ["magnitude", "shaking"]
        MAGNITUDE_FIELD_NUMBER: _ClassVar[int]
        SHAKING_FIELD_NUMBER: _ClassVar[int]
        magnitude: float
        shaking: float
        def __init__(self, magnitude: _Optional[float] = ..., shaking: _Optional[float] = ...) -> None: ...
    DANGER_FIELD_NUMBER: _ClassVar[int]
    EARTHQUAKE_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    danger: Hazard.Danger
    earthquake: Hazard.Earthquake
    id: str
    def __init__(self, id: _Optional[str] = ..., earthquake: _Optional[_Union[Hazard.Earthquake, _Mapping]] = ..., danger: _Optional[_Union[Hazard.Danger, _Mapping]] = ...) -> None: ...

class Personality(_message.Message):
    __slots__ = ["agreeableness", "conscientiousness", "extraversion", "neuroticism", "openness", "type"]
    class Type(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    AGREEABLENESS_FIELD_NUMBER: _ClassVar[int]
    CONSCIENTIOUSNESS_FIELD_NUMBER: _ClassVar[int]
    EXTRAVERSION_FIELD_NUMBER: _ClassVar[int]
    NEUROTICISM_FIELD_NUMBER: _ClassVar[int]
    OPENNESS_FIELD_NUMBER: _ClassVar[int]
    TYPE_CONSCIENTIOUS: Personality.Type
    TYPE_FIELD_NUMBER: _ClassVar[int]
    TYPE_NEUROTIC: Personality.Type
    TYPE_OUTGOING: Personality.Type
    TYPE_UNSPECIFIED: Personality.Type
    agreeableness: _distribution_pb2.Distribution
    conscientiousness: _distribution_pb2.Distribution
    extraversion: _distribution_pb2.Distribution
    neuroticism: _distribution_pb2.Distribution
    openness: _distribution_pb2.Distribution
    type: Personality.Type
    def __init__(self, type: _Optional[_Union[Personality.Type, str]] = ..., openness: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., conscientiousness: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., extraversion: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., agreeableness: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ..., neuroticism: _Optional[_Union[_distribution_pb2.Distribution, _Mapping]] = ...) -> None: ...

class Expression(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
