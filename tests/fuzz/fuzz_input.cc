#include "tests/fuzz/fuzz_input.h"

#include <array>
#include <bit>
#include <limits>

namespace milieu {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

size_t FuzzInput::Below(size_t count) {
  size_t value = 0;
  for (const char byte : Bytes(count > 256 ? 2 : 1))
    value = value << 8 | static_cast<uint8_t>(byte);
  return count == 0 ? 0 : value % count;
}

std::string_view FuzzInput::Bytes(size_t max_bytes) {
  const std::string_view bytes = rest_.substr(0, max_bytes);
  rest_.remove_prefix(bytes.size());
  return bytes;
}

std::string FuzzInput::Word(std::span<const std::string> words) {
  const size_t choice = Below(words.size() + 1);
  return choice < words.size() ? words[choice] : std::string(Bytes(Below(200)));
}

uint64_t FuzzInput::Integer() {
  uint64_t value = Below(256);
  if (value < 240) return value;
  for (const char byte : Bytes(sizeof(value)))
    value = value << 8 | static_cast<uint8_t>(byte);
  return value;
}

double FuzzInput::Number() {
  using Limits = std::numeric_limits<double>;
  constexpr std::array kExtremes = {Limits::quiet_NaN(),
                                    Limits::infinity(),
                                    -Limits::infinity(),
                                    Limits::max(),
                                    Limits::denorm_min(),
                                    1e9,
                                    -1e9,
                                    1e4};
  const size_t choice = Below(256);
  if (choice < 120) return static_cast<double>(choice) / 8;
  if (choice < 240) return (static_cast<double>(choice) - 180) / 60;
  return choice < 248 ? kExtremes.at(choice - 240)
                      : std::bit_cast<double>(Integer());
}

void FuzzInput::Mutate(Message& message, std::span<const std::string> words) {
  const google::protobuf::Descriptor& type = *message.GetDescriptor();
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  if (type.field_count() == 0 || empty()) return;
  const FieldDescriptor* field =
      type.field(static_cast<int>(Below(type.field_count())));
  // Usually keep a oneof's current case, so that mutations reach deep into it.
  if (const auto* oneof = field->containing_oneof();
      oneof != nullptr && reflection.HasOneof(message, oneof) && Below(16) < 15)
    field = reflection.GetOneofFieldDescriptor(message, oneof);
  if (Below(32) == 31) return reflection.ClearField(&message, field);

  const bool list = field->is_repeated();
  const auto put = [&](auto set, auto add, auto value) {
    (reflection.*(list ? add : set))(&message, field, std::move(value));
  };
  using Reflection = google::protobuf::Reflection;
  switch (field->cpp_type()) {
    case FieldDescriptor::CPPTYPE_MESSAGE: {
      if (!list)
        return Mutate(*reflection.MutableMessage(&message, field), words);
      const int size = reflection.FieldSize(message, field);
      const int index = static_cast<int>(Below(size + 1));
      return Mutate(index == size ? *reflection.AddMessage(&message, field)
                                  : *reflection.MutableRepeatedMessage(
                                        &message, field, index),
                    words);
    }
    case FieldDescriptor::CPPTYPE_STRING:
      return put(&Reflection::SetString, &Reflection::AddString, Word(words));
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return put(&Reflection::SetDouble, &Reflection::AddDouble, Number());
    case FieldDescriptor::CPPTYPE_FLOAT:
      return put(&Reflection::SetFloat, &Reflection::AddFloat,
                 static_cast<float>(Number()));
    case FieldDescriptor::CPPTYPE_BOOL:
      return put(&Reflection::SetBool, &Reflection::AddBool, Below(2) == 0);
    case FieldDescriptor::CPPTYPE_ENUM:
      return put(&Reflection::SetEnumValue, &Reflection::AddEnumValue,
                 static_cast<int>(Below(4) < 3
                                      ? Below(field->enum_type()->value_count())
                                      : Integer()));
    case FieldDescriptor::CPPTYPE_INT32:
      return put(&Reflection::SetInt32, &Reflection::AddInt32,
                 static_cast<int32_t>(Integer()));
    case FieldDescriptor::CPPTYPE_INT64:
      return put(&Reflection::SetInt64, &Reflection::AddInt64,
                 static_cast<int64_t>(Integer()));
    case FieldDescriptor::CPPTYPE_UINT32:
      return put(&Reflection::SetUInt32, &Reflection::AddUInt32,
                 static_cast<uint32_t>(Integer()));
    case FieldDescriptor::CPPTYPE_UINT64:
      return put(&Reflection::SetUInt64, &Reflection::AddUInt64, Integer());
  }
}

}  // namespace milieu
