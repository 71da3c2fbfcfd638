#ifndef MILIEU_SIM_SCENARIO_PARSE_SCALARS_H_
#define MILIEU_SIM_SCENARIO_PARSE_SCALARS_H_

#include <google/protobuf/message.h>

#include <string>

#include "absl/status/status.h"

namespace milieu {

// Parses `text` and sets the non-message `field` to the value, or appends the
// value if the field is repeated. An error says what the field accepts.
absl::Status StoreScalar(const std::string& text,
                         const google::protobuf::FieldDescriptor& field,
                         google::protobuf::Message& message);

// Describes the values that a non-message field accepts, as in "a finite
// number".
std::string DescribeScalar(const google::protobuf::FieldDescriptor& field);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_PARSE_SCALARS_H_
