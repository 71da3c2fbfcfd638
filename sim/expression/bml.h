#ifndef MILIEU_SIM_EXPRESSION_BML_H_
#define MILIEU_SIM_EXPRESSION_BML_H_

#include <string>

#include "milieu/v1/behavior.pb.h"

namespace milieu {

// `behavior` as one BML document on one line; empty for no dialect.
std::string WriteBml(const v1::Behavior& behavior, v1::BmlDialect dialect);

}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_BML_H_
