#ifndef MILIEU_SIM_SCENARIO_PARSE_SYNTAX_ERROR_H_
#define MILIEU_SIM_SCENARIO_PARSE_SYNTAX_ERROR_H_

#include <yaml.h>

#include <string_view>

#include "milieu/v1/scenario.pb.h"

namespace milieu {

// Returns a fault that says why libyaml's `parser` failed on `text`, and
// suggests the likely remedy.
v1::Fault ExplainSyntaxError(const yaml_parser_t& parser,
                             std::string_view text);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_PARSE_SYNTAX_ERROR_H_
