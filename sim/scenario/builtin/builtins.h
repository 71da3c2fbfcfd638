#ifndef MILIEU_SIM_SCENARIO_BUILTIN_BUILTINS_H_
#define MILIEU_SIM_SCENARIO_BUILTIN_BUILTINS_H_

#include <span>
#include <string>
#include <string_view>

namespace milieu {

// A scenario or script from scenarios/ that is compiled into the library.
struct Builtin {
  std::string_view name;  // The file's name without its extension.
  std::string_view description;
  std::string_view text;  // YAML.
};

// Returns all built-in scenarios, sorted by name.
std::span<const Builtin> Builtins();

// Returns the built-in scenario called `name`, or null if there is none.
const Builtin* FindBuiltin(std::string_view name);

// Returns the error message for an unknown built-in scenario. It suggests the
// closest name, or else lists all names.
std::string DescribeUnknownBuiltin(std::string_view name);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_BUILTIN_BUILTINS_H_
