#ifndef MILIEU_SIM_SCENARIO_PARSE_SCALARS_H_
#define MILIEU_SIM_SCENARIO_PARSE_SCALARS_H_

#include <google/protobuf/message.h>

#include <string>

#include "absl/status/status.h"

namespace milieu {

// Sets `field`, which holds no message, to the value that `text` spells, or
// appends that value if the field is repeated. An error says what would be
// right.
absl::Status StoreScalar(const std::string& text,
                         const google::protobuf::FieldDescriptor& field,
                         google::protobuf::Message& message);

// What such a field takes, as in "a number".
std::string DescribeScalar(const google::protobuf::FieldDescriptor& field);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_PARSE_SCALARS_H_
