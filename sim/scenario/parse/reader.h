#ifndef MILIEU_SIM_SCENARIO_PARSE_READER_H_
#define MILIEU_SIM_SCENARIO_PARSE_READER_H_

#include <google/protobuf/message.h>

#include <string>
#include <vector>

#include "sim/scenario/faults.h"
#include "sim/scenario/parse/document.h"

namespace milieu {

// Fills in `message` from `document` by reflection, so a new field needs no
// code here. Takes protobuf's JSON forms and the shorthands of
// docs/scenarios.md.
//
// Goes on after a fault: a bad item keeps its place in its list, and a misspelt
// key is read as the field that it suggests. Returns the paths of the fields
// whose values were lost, about which later checks have nothing to add. All
// paths start with `path`.
std::vector<std::string> ReadMessage(const Document& document,
                                     google::protobuf::Message& message,
                                     Faults& faults,
                                     const std::string& path = "");

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_PARSE_READER_H_
