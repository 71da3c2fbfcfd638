from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

ACCESS_ROLE_ADMINISTRATOR: AccessRole
ACCESS_ROLE_DIRECTOR: AccessRole
ACCESS_ROLE_PARTICIPANT: AccessRole
ACCESS_ROLE_UNSPECIFIED: AccessRole
ACCESS_ROLE_VIEWER: AccessRole
DESCRIPTOR: _descriptor.FileDescriptor

class CreateTokenRequest(_message.Message):
    __slots__ = ["character", "lifetime", "name", "role", "session"]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    LIFETIME_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    character: str
    lifetime: int
    name: str
    role: AccessRole
    session: str
    def __init__(self, session: _Optional[str] = ..., role: _Optional[_Union[AccessRole, str]] = ..., lifetime: _Optional[int] = ..., name: _Optional[str] = ..., character: _Optional[str] = ...) -> None: ...

class CreateTokenResponse(_message.Message):
    __slots__ = ["expires", "token"]
    EXPIRES_FIELD_NUMBER: _ClassVar[int]
    TOKEN_FIELD_NUMBER: _ClassVar[int]
    expires: int
    token: str
    def __init__(self, token: _Optional[str] = ..., expires: _Optional[int] = ...) -> None: ...

class AccessRole(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
