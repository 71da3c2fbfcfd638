#ifndef MILIEU_CLIENT_CLI_FLAGS_FLAG_SET_H_
#define MILIEU_CLIENT_CLI_FLAGS_FLAG_SET_H_

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <limits>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"

namespace milieu::cli {

// Upper limits for FlagSet::AddNumber() that allow the type's whole range.
inline constexpr uint32_t kMaxUint32 = std::numeric_limits<uint32_t>::max();
inline constexpr uint64_t kMaxUint64 = std::numeric_limits<uint64_t>::max();

// Describes one argument of a subcommand: a flag such as "--seed", or a
// positional argument such as "SCENARIO". The setters can be chained.
struct Flag {
  // Returns why `value` is invalid, or an empty string if it is valid.
  using Validator = std::string (*)(const std::string& value);
  // Parses and stores `value`. An error's message is shown to the user as it
  // is.
  using Store = std::function<absl::Status(const std::string& value)>;

  Flag& Required();
  // Sets the placeholder that the help shows for the value, such as "FILE".
  Flag& ValueName(const char* placeholder);
  Flag& Validate(Validator check);
  // Accepts only these lower-case words. The user may type them in any case.
  Flag& OneOf(std::initializer_list<const char*> words);
  // Makes it an error to give this flag without the flag named `other`.
  Flag& Needs(const char* other);
  // Makes it an error to give both this flag and the flag named `other`.
  Flag& Excludes(const char* other);
  // Makes this switch also set `other` to true.
  Flag& Implies(bool& other);

  std::string first_name() const { return name.substr(0, name.find(',')); }

  std::string name;  // May list aliases, as in "TICKS,--ticks".
  std::string help;
  std::string value_name;
  bool required = false;
  Validator validator = nullptr;
  std::vector<std::string> choices;
  std::vector<std::string> needed_flags;
  std::vector<std::string> excluded_flags;
  bool* implied_switch = nullptr;

  // Exactly one of these three is set, for a flag that takes one value, no
  // value or any number of values.
  Store store;
  bool* switch_target = nullptr;
  std::vector<std::string>* list_target = nullptr;
};

// The flags of one subcommand, in the order of its help. Parsing writes a
// flag's value to its `target`, which is left unchanged if the flag is not
// given.
class FlagSet {
 public:
  // Adds a flag that takes no value.
  Flag& AddSwitch(const char* name, bool& target, const char* help);

  // Adds a flag whose value is not validated, such as a file's path.
  Flag& AddString(const char* name, std::string& target, const char* help);

  // Adds a flag whose value must be UTF-8, as Protobuf's string fields require.
  Flag& AddText(const char* name, std::string& target, const char* help);

  // Adds a flag that takes any number of UTF-8 values.
  Flag& AddTextList(const char* name, std::vector<std::string>& target,
                    const char* help);

  // Adds a flag whose value is a decimal number from `min` to `max` inclusive.
  Flag& AddNumber(const char* name, std::optional<double>& target, double min,
                  double max, const char* help);
  Flag& AddNumber(const char* name, std::optional<uint32_t>& target,
                  uint32_t min, uint32_t max, const char* help);
  Flag& AddNumber(const char* name, std::optional<uint64_t>& target,
                  uint64_t min, uint64_t max, const char* help);

  // Adds a flag whose value is parsed and stored by `store`.
  Flag& AddCustom(const char* name, Flag::Store store, const char* help);

  const std::list<Flag>& flags() const { return flags_; }

 private:
  Flag& Append(const char* name, const char* help);

  std::list<Flag> flags_;  // A list keeps the returned references valid.
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_FLAGS_FLAG_SET_H_
