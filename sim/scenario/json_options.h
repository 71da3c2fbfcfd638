#ifndef MILIEU_SIM_SCENARIO_JSON_OPTIONS_H_
#define MILIEU_SIM_SCENARIO_JSON_OPTIONS_H_

namespace milieu {

// Makes Protobuf's JSON printer write fields that have their default value. The
// option for that has another name in newer versions of Protobuf.
void PrintDefaultValues(auto& options) {
  if constexpr (requires { options.always_print_fields_with_no_presence; }) {
    options.always_print_fields_with_no_presence = true;
  } else {
    options.always_print_primitive_fields = true;
  }
}

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_JSON_OPTIONS_H_
