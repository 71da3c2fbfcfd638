#ifndef MILIEU_SIM_SCENARIO_PARSE_READER_H_
#define MILIEU_SIM_SCENARIO_PARSE_READER_H_

#include <google/protobuf/message.h>

#include <string>
#include <vector>

#include "sim/scenario/faults.h"
#include "sim/scenario/parse/document.h"

namespace milieu {

// Fills in `message` from `document` by reflection, so a new field needs no
// code here. Accepts protobuf's JSON forms and the shorthands of
// docs/scenarios.md.
//
// Reading continues after a fault: a bad item keeps its index in its list, and
// a misspelt key is read as the field that it most resembles. Returns the paths
// of the fields that could not be read, so that the caller can drop later
// faults about them. All paths start with `path`.
std::vector<std::string> ReadMessage(const Document& document,
                                     google::protobuf::Message& message,
                                     Faults& faults,
                                     const std::string& path = "");

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_PARSE_READER_H_
