#include "client/cli/output/json.h"

#include <fmt/compile.h>
#include <fmt/format.h>
#include <google/protobuf/util/json_util.h>

#include <cmath>
#include <iterator>

#include "sim/scenario/json_options.h"

// Protobuf's JSON printer is too slow for the frames of a large crowd, so this
// file has its own. Protobuf's is used only for types with a special JSON form.
namespace milieu::cli {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using google::protobuf::Reflection;

void AppendJsonMessage(const Message& message, std::string& json);

void AppendJson(std::string_view text, std::string& json) {
  json += '"';
  for (const char letter : text) {
    if (static_cast<unsigned char>(letter) < ' ') {
      json += fmt::format("\\u{:04x}", int{letter});
      continue;
    }
    if (letter == '"' || letter == '\\') json += '\\';
    json += letter;
  }
  json += '"';
}

template <typename Number>
  requires std::is_arithmetic_v<Number>
void AppendJson(Number number, std::string& json) {
  if constexpr (std::is_floating_point_v<Number>) {
    if (!std::isfinite(number)) {
      const char* infinity = number > 0 ? "Infinity" : "-Infinity";
      return AppendJson(std::isnan(number) ? "NaN" : infinity, json);
    }
    number += Number{0};  // Turns -0 into 0.
  }
  // JavaScript's numbers cannot hold every 64-bit integer.
  constexpr bool kQuoted = std::is_integral_v<Number> && sizeof(Number) == 8;
  if (kQuoted) json += '"';
  fmt::format_to(std::back_inserter(json), FMT_COMPILE("{}"), number);
  if (kQuoted) json += '"';
}

void AppendJson(const google::protobuf::EnumValueDescriptor* value,
                std::string& json) {
  if (value->type()->FindValueByNumber(value->number()) == nullptr) {
    return AppendJson(value->number(), json);
  }
  AppendJson(std::string(value->name()), json);
}

// Appends one value of `field`. `index` is ignored unless the field is
// repeated.
void AppendJsonField(const Message& message, const FieldDescriptor& field,
                     int index, std::string& json) {
  const Reflection& reflection = *message.GetReflection();
  const auto append = [&](auto get, auto get_repeated) {
    AppendJson(field.is_repeated()
                   ? (reflection.*get_repeated)(message, &field, index)
                   : (reflection.*get)(message, &field),
               json);
  };
  switch (field.cpp_type()) {
    case FieldDescriptor::CPPTYPE_INT32:
      return append(&Reflection::GetInt32, &Reflection::GetRepeatedInt32);
    case FieldDescriptor::CPPTYPE_INT64:
      return append(&Reflection::GetInt64, &Reflection::GetRepeatedInt64);
    case FieldDescriptor::CPPTYPE_UINT32:
      return append(&Reflection::GetUInt32, &Reflection::GetRepeatedUInt32);
    case FieldDescriptor::CPPTYPE_UINT64:
      return append(&Reflection::GetUInt64, &Reflection::GetRepeatedUInt64);
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return append(&Reflection::GetDouble, &Reflection::GetRepeatedDouble);
    case FieldDescriptor::CPPTYPE_FLOAT:
      return append(&Reflection::GetFloat, &Reflection::GetRepeatedFloat);
    case FieldDescriptor::CPPTYPE_BOOL:
      return append(&Reflection::GetBool, &Reflection::GetRepeatedBool);
    case FieldDescriptor::CPPTYPE_ENUM:
      return append(&Reflection::GetEnum, &Reflection::GetRepeatedEnum);
    case FieldDescriptor::CPPTYPE_STRING:
      return append(&Reflection::GetString, &Reflection::GetRepeatedString);
    case FieldDescriptor::CPPTYPE_MESSAGE:
      return AppendJsonMessage(
          field.is_repeated()
              ? reflection.GetRepeatedMessage(message, &field, index)
              : reflection.GetMessage(message, &field),
          json);
  }
}

// Returns false for a string, an enum or a field with presence that is not set.
// Numbers, booleans and lists are printed even when they are 0, false or empty.
bool ShouldPrintField(const Message& message, const FieldDescriptor& field) {
  if (field.is_repeated()) return true;
  const bool may_be_absent = field.has_presence() ||
                             field.type() == FieldDescriptor::TYPE_STRING ||
                             field.type() == FieldDescriptor::TYPE_ENUM;
  return !may_be_absent || message.GetReflection()->HasField(message, &field);
}

// Returns true for well-known types and for messages with a map or bytes field.
bool NeedsProtobufPrinter(const Descriptor& type) {
  for (int i = 0; i < type.field_count(); ++i) {
    const FieldDescriptor& field = *type.field(i);
    if (field.is_map() || field.type() == FieldDescriptor::TYPE_BYTES)
      return true;
  }
  return std::string(type.file()->package()) == "google.protobuf";
}

void AppendJsonMessage(const Message& message, std::string& json) {
  const Descriptor& type = *message.GetDescriptor();
  if (NeedsProtobufPrinter(type)) {
    google::protobuf::util::JsonPrintOptions options;
    PrintDefaultValues(options);
    std::string text;
    json += google::protobuf::util::MessageToJsonString(message, &text, options)
                    .ok()
                ? text
                : "null";
    return;
  }
  json += '{';
  for (int i = 0; i < type.field_count(); ++i) {
    const FieldDescriptor& field = *type.field(i);
    if (!ShouldPrintField(message, field)) continue;
    if (json.back() != '{') json += ',';
    json.append("\"").append(std::string(field.json_name())).append("\":");
    if (!field.is_repeated()) {
      AppendJsonField(message, field, 0, json);
      continue;
    }
    json += '[';
    const int size = message.GetReflection()->FieldSize(message, &field);
    for (int index = 0; index < size; ++index) {
      if (index > 0) json += ',';
      AppendJsonField(message, field, index, json);
    }
    json += ']';
  }
  json += '}';
}

}  // namespace

std::string ToJson(const Message& message) {
  std::string json;
  AppendJsonMessage(message, json);
  return json;
}

std::string JsonString(std::string_view text) {
  std::string json;
  AppendJson(text, json);
  return json;
}

}  // namespace milieu::cli
