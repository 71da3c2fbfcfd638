#ifndef MILIEU_SIM_SCENARIO_PARSE_JSON_H_
#define MILIEU_SIM_SCENARIO_PARSE_JSON_H_

#include <cstddef>
#include <deque>
#include <string_view>

#include "sim/scenario/parse/document.h"

namespace milieu {

// Parses UTF-8 `text` as strict JSON (RFC 8259), adds its values to `nodes` and
// returns the root. Returns null if it is not JSON, or nests more than
// `max_nesting` levels. YAML parsers refuse some valid JSON, such as long keys
// and raw C1 characters, and the JSON libraries at hand keep no positions.
const Node* ParseJson(std::string_view text, size_t max_nesting,
                      std::deque<Node>& nodes);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_PARSE_JSON_H_
