#include "sim/scenario/parse/scalars.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_replace.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

using google::protobuf::EnumDescriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using google::protobuf::Reflection;

// A double represents every integer up to this value exactly.
constexpr double kMaxExactInteger = 0x1p53;

template <typename Real>
std::optional<Real> ParseReal(const std::string& text) {
  double value = 0;
  if (absl::SimpleAtod(text, &value) &&
      std::abs(value) <= std::numeric_limits<Real>::max()) {
    return static_cast<Real>(value);
  }
  return std::nullopt;
}

template <typename Integer>
std::optional<Integer> ParseInteger(const std::string& text) {
  Integer value = 0;
  if (absl::SimpleAtoi(text, &value)) return value;
  // Programs write 200.0 and people write 1e6.
  const std::optional<double> real = ParseReal<double>(text);
  if (!real || std::trunc(*real) != *real ||
      std::abs(*real) > kMaxExactInteger ||
      !std::in_range<Integer>(static_cast<int64_t>(*real))) {
    return std::nullopt;
  }
  return static_cast<Integer>(*real);
}

std::optional<bool> ParseBool(const std::string& text) {
  const std::string word = absl::AsciiStrToLower(text);
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  return std::nullopt;
}

std::optional<std::string> ParseString(const std::string& text,
                                       const FieldDescriptor& field) {
  if (field.type() != FieldDescriptor::TYPE_BYTES) return text;
  std::string bytes;
  if (absl::Base64Unescape(text, &bytes)) return bytes;
  return std::nullopt;
}

// Returns an enum value's name in lower case and without the enum's prefix. The
// prefix is the part of the first value's name before UNSPECIFIED.
std::string ShortName(const EnumDescriptor& type, int index) {
  const std::string first(type.value(0)->name());
  const std::string prefix = first.substr(0, first.rfind('_') + 1);
  const std::string name(type.value(index)->name());
  return absl::AsciiStrToLower(
      name.substr(name.starts_with(prefix) ? prefix.size() : 0));
}

std::vector<std::string> Choices(const EnumDescriptor& type) {
  std::vector<std::string> names;
  for (int i = 1; i < type.value_count(); ++i) {
    names.push_back(ShortName(type, i));
  }
  return names;
}

// Maps unit symbols and American spellings to the names of the enum values.
std::string SpeltOut(const std::string& word) {
  if (word == "m") return "metres";
  if (word == "cm") return "centimetres";
  if (word == "mm") return "millimetres";
  return absl::StrReplaceAll(word, {{"meters", "metres"}});
}

std::optional<int> ParseEnum(const std::string& text,
                             const EnumDescriptor& type) {
  const std::string word = SpeltOut(absl::StrReplaceAll(
      absl::AsciiStrToLower(text), {{"-", "_"}, {" ", "_"}}));
  for (int i = 0; i < type.value_count(); ++i) {
    const int number = type.value(i)->number();
    if (word == ShortName(type, i) || word == std::to_string(number) ||
        word == absl::AsciiStrToLower(type.value(i)->name())) {
      return number;
    }
  }
  return std::nullopt;
}

template <typename Integer>
std::string DescribeInteger() {
  return fmt::format("a whole number from {} to {}",
                     std::numeric_limits<Integer>::min(),
                     std::numeric_limits<Integer>::max());
}

bool TryStore(const std::string& text, const FieldDescriptor& field,
              Message& message) {
  const auto store = [&](auto value, auto set, auto add) {
    if (!value) return false;
    (message.GetReflection()->*(field.is_repeated() ? add : set))(
        &message, &field, *std::move(value));
    return true;
  };
  switch (field.cpp_type()) {
    case FieldDescriptor::CPPTYPE_INT32:
      return store(ParseInteger<int32_t>(text), &Reflection::SetInt32,
                   &Reflection::AddInt32);
    case FieldDescriptor::CPPTYPE_INT64:
      return store(ParseInteger<int64_t>(text), &Reflection::SetInt64,
                   &Reflection::AddInt64);
    case FieldDescriptor::CPPTYPE_UINT32:
      return store(ParseInteger<uint32_t>(text), &Reflection::SetUInt32,
                   &Reflection::AddUInt32);
    case FieldDescriptor::CPPTYPE_UINT64:
      return store(ParseInteger<uint64_t>(text), &Reflection::SetUInt64,
                   &Reflection::AddUInt64);
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return store(ParseReal<double>(text), &Reflection::SetDouble,
                   &Reflection::AddDouble);
    case FieldDescriptor::CPPTYPE_FLOAT:
      return store(ParseReal<float>(text), &Reflection::SetFloat,
                   &Reflection::AddFloat);
    case FieldDescriptor::CPPTYPE_BOOL:
      return store(ParseBool(text), &Reflection::SetBool, &Reflection::AddBool);
    case FieldDescriptor::CPPTYPE_ENUM:
      return store(ParseEnum(text, *field.enum_type()),
                   &Reflection::SetEnumValue, &Reflection::AddEnumValue);
    case FieldDescriptor::CPPTYPE_STRING:
      // Newer Protobuf overloads SetString(), so its address needs a type.
      return store(ParseString(text, field),
                   static_cast<void (Reflection::*)(
                       Message*, const FieldDescriptor*, std::string) const>(
                       &Reflection::SetString),
                   &Reflection::AddString);
    case FieldDescriptor::CPPTYPE_MESSAGE:
      break;
  }
  return false;
}

}  // namespace

absl::Status StoreScalar(const std::string& text, const FieldDescriptor& field,
                         Message& message) {
  if (TryStore(text, field, message)) return absl::OkStatus();
  std::string hint;
  if (field.enum_type() != nullptr) {
    hint = DidYouMean(text, Choices(*field.enum_type()));
  } else if (ParseReal<double>(absl::StrReplaceAll(text, {{",", ""}})) &&
             text.find(',') != std::string::npos) {
    hint = "; write numbers without commas, as in 1234.5";
  }
  return absl::InvalidArgumentError(fmt::format(
      "expected {}, not {}{}", DescribeScalar(field), Quoted(text), hint));
}

std::string DescribeScalar(const FieldDescriptor& field) {
  switch (field.cpp_type()) {
    case FieldDescriptor::CPPTYPE_INT32:
      return DescribeInteger<int32_t>();
    case FieldDescriptor::CPPTYPE_INT64:
      return DescribeInteger<int64_t>();
    case FieldDescriptor::CPPTYPE_UINT32:
      return DescribeInteger<uint32_t>();
    case FieldDescriptor::CPPTYPE_UINT64:
      return DescribeInteger<uint64_t>();
    case FieldDescriptor::CPPTYPE_DOUBLE:
    case FieldDescriptor::CPPTYPE_FLOAT:
      return "a finite number";
    case FieldDescriptor::CPPTYPE_BOOL:
      return "true or false";
    case FieldDescriptor::CPPTYPE_ENUM:
      return fmt::format("one of {}",
                         fmt::join(Choices(*field.enum_type()), ", "));
    default:
      return field.type() == FieldDescriptor::TYPE_BYTES ? "base64" : "text";
  }
}

}  // namespace milieu
