#ifndef MILIEU_SIM_SCENARIO_BUILTIN_BUILTINS_H_
#define MILIEU_SIM_SCENARIO_BUILTIN_BUILTINS_H_

#include <span>
#include <string>
#include <string_view>

namespace milieu {

// A file of scenarios/, compiled into the library.
struct Builtin {
  std::string_view name;
  std::string_view description;
  std::string_view text;  // YAML.
};

// In order of name.
std::span<const Builtin> Builtins();

// Null if there is none of that name.
const Builtin* FindBuiltin(std::string_view name);

// Says that there is none of that name, and what there is.
std::string DescribeUnknownBuiltin(std::string_view name);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_BUILTIN_BUILTINS_H_
