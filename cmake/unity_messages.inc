// Precedes each generated Protobuf source in a unity build. The header comes
// first, since it has members of the names that are then redefined.
#include <google/protobuf/generated_message_reflection.h>

#ifndef MILIEU_JOIN
#define MILIEU_JOIN_TOKENS(a, b) a##b
#define MILIEU_JOIN(a, b) MILIEU_JOIN_TOKENS(a, b)
#define schemas MILIEU_JOIN(schemas_, MILIEU_UNITY_ID)
#define file_default_instances MILIEU_JOIN(default_instances_, MILIEU_UNITY_ID)
#endif
