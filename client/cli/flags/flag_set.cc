#include "client/cli/flags/flag_set.h"

#include <fmt/format.h>

#include <type_traits>
#include <utility>

#include "absl/strings/numbers.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

std::string ValidateUtf8(const std::string& text) {
  return IsUtf8(text) ? "" : Quoted(text) + " is not UTF-8";
}

// Makes `flag` parse a number into `target`. CLI11's own number parser reads
// "010" as 8, and its range check accepts NaN.
template <typename Number>
Flag& MakeNumeric(Flag& flag, std::optional<Number>& target, Number min,
                  Number max) {
  constexpr bool kWhole = std::is_integral_v<Number>;
  flag.store = [&flag, &target, min, max](const std::string& text) {
    Number number = 0;
    bool parsed = false;
    if constexpr (kWhole) {
      parsed = absl::SimpleAtoi(text, &number);
    } else {
      parsed = absl::SimpleAtod(text, &number);
    }
    if (!parsed || !(number >= min && number <= max)) {
      return absl::InvalidArgumentError(fmt::format(
          "{}: expected a {}number from {} to {}, not {}", flag.first_name(),
          kWhole ? "whole " : "", min, max, Quoted(text)));
    }
    target = number;
    return absl::OkStatus();
  };
  return flag.ValueName(kWhole ? "N" : "X");
}

}  // namespace

Flag& Flag::Required() {
  required = true;
  return *this;
}

Flag& Flag::ValueName(const char* placeholder) {
  value_name = placeholder;
  return *this;
}

Flag& Flag::Validate(Validator check) {
  validator = check;
  return *this;
}

Flag& Flag::OneOf(std::initializer_list<const char*> words) {
  choices.assign(words.begin(), words.end());
  return *this;
}

Flag& Flag::Needs(const char* other) {
  needed_flags.emplace_back(other);
  return *this;
}

Flag& Flag::Excludes(const char* other) {
  excluded_flags.emplace_back(other);
  return *this;
}

Flag& Flag::Implies(bool& other) {
  implied_switch = &other;
  return *this;
}

Flag& FlagSet::AddSwitch(const char* name, bool& target, const char* help) {
  Flag& flag = Append(name, help);
  flag.switch_target = &target;
  return flag;
}

Flag& FlagSet::AddString(const char* name, std::string& target,
                         const char* help) {
  const auto store = [&target](const std::string& value) {
    target = value;
    return absl::OkStatus();
  };
  return AddCustom(name, store, help);
}

Flag& FlagSet::AddText(const char* name, std::string& target,
                       const char* help) {
  return AddString(name, target, help).Validate(ValidateUtf8);
}

Flag& FlagSet::AddTextList(const char* name, std::vector<std::string>& target,
                           const char* help) {
  Flag& flag = Append(name, help);
  flag.list_target = &target;
  return flag.Validate(ValidateUtf8);
}

Flag& FlagSet::AddNumber(const char* name, std::optional<double>& target,
                         double min, double max, const char* help) {
  return MakeNumeric(Append(name, help), target, min, max);
}

Flag& FlagSet::AddNumber(const char* name, std::optional<uint32_t>& target,
                         uint32_t min, uint32_t max, const char* help) {
  return MakeNumeric(Append(name, help), target, min, max);
}

Flag& FlagSet::AddNumber(const char* name, std::optional<uint64_t>& target,
                         uint64_t min, uint64_t max, const char* help) {
  return MakeNumeric(Append(name, help), target, min, max);
}

Flag& FlagSet::AddCustom(const char* name, Flag::Store store,
                         const char* help) {
  Flag& flag = Append(name, help);
  flag.store = std::move(store);
  return flag;
}

Flag& FlagSet::Append(const char* name, const char* help) {
  Flag& flag = flags_.emplace_back();
  flag.name = name;
  flag.help = help;
  return flag;
}

}  // namespace milieu::cli
