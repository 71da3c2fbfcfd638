#ifndef MILIEU_SIM_EXPRESSION_BML_H_
#define MILIEU_SIM_EXPRESSION_BML_H_

#include <string>

#include "milieu/v1/behavior.pb.h"

namespace milieu {

// Returns `behavior` as a Behavior Markup Language (BML) document on one line.
// Returns an empty string unless `dialect` is BML_DIALECT_BML1.
std::string WriteBml(const v1::Behavior& behavior, v1::BmlDialect dialect);

}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_BML_H_
