#include "server/streaming/axes_converter.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"

namespace milieu::server {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// A float or double field is in metres or m/s if its name ends in one of these
// words, as `reach` and `seat_height` do.
constexpr std::array<std::string_view, 11> kLengthWords = {
    "depth",  "distance", "elevation", "height", "length", "push",
    "radius", "reach",    "recoil",    "speed",  "width"};

// The fields that AxesConverter::ConvertCoreFields() converts.
constexpr std::array<int, 5> kCoreFields = {
    v1::CharacterState::kPositionFieldNumber,
    v1::CharacterState::kHeadingFieldNumber,
    v1::CharacterState::kRadiusFieldNumber,
    v1::CharacterState::kVelocityFieldNumber,
    v1::CharacterState::kGazeFieldNumber};

bool IsFloatingPoint(const FieldDescriptor& field) {
  return field.type() == FieldDescriptor::TYPE_FLOAT ||
         field.type() == FieldDescriptor::TYPE_DOUBLE;
}

bool IsLength(const FieldDescriptor& field) {
  if (!IsFloatingPoint(field)) return false;
  const std::string_view name = field.name();
  const std::string_view last_word = name.substr(name.rfind('_') + 1);
  return std::ranges::find(kLengthWords, last_word) != kLengthWords.end();
}

// Adding 0 turns -0 into 0, which takes no bytes on the wire and prints without
// a sign.
double Scaled(double value, double factor) { return value * factor + 0.0; }

// Replaces each value of a float or double field by convert(value).
void TransformNumbers(const FieldDescriptor& field, Message& message,
                      absl::FunctionRef<double(double)> convert) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  const bool is_float = field.type() == FieldDescriptor::TYPE_FLOAT;
  if (field.is_repeated()) {
    for (int i = 0; i < reflection.FieldSize(message, &field); ++i) {
      if (is_float) {
        const double value = reflection.GetRepeatedFloat(message, &field, i);
        reflection.SetRepeatedFloat(&message, &field, i,
                                    static_cast<float>(convert(value)));
      } else {
        const double value = reflection.GetRepeatedDouble(message, &field, i);
        reflection.SetRepeatedDouble(&message, &field, i, convert(value));
      }
    }
  } else if (is_float) {
    const double value = reflection.GetFloat(message, &field);
    reflection.SetFloat(&message, &field, static_cast<float>(convert(value)));
  } else {
    const double value = reflection.GetDouble(message, &field);
    reflection.SetDouble(&message, &field, convert(value));
  }
}

// Returns the message's number named `heading`, or null. A plain field counts
// even at 0, which Protocol Buffers reports as unset.
const FieldDescriptor* FindHeading(const Message& message) {
  const FieldDescriptor* field =
      message.GetDescriptor()->FindFieldByName("heading");
  if (field == nullptr || !IsFloatingPoint(*field)) return nullptr;
  const bool absent = field->has_presence() &&
                      !message.GetReflection()->HasField(message, field);
  return absent ? nullptr : field;
}

// Makes `min` the lower corner again after the y axis has been flipped.
void OrderCorners(v1::Box& box) {
  const double first = box.min().y();
  const double second = box.max().y();
  box.mutable_min()->set_y(std::min(first, second));
  box.mutable_max()->set_y(std::max(first, second));
}

}  // namespace

AxesConverter::AxesConverter(v1::Axes axes) {
  switch (axes) {
    case v1::AXES_UNITY:
      turn_sign_ = -1;
      yaw_along_x_ = 90;
      break;
    case v1::AXES_UNREAL:
      scale_ = 100;
      y_sign_ = -1;
      turn_sign_ = -1;
      break;
    case v1::AXES_GODOT:
    case v1::AXES_THREE_JS:
      y_sign_ = -1;
      yaw_along_x_ = 90;
      break;
    default:
      identity_ = true;
  }
}

void AxesConverter::Convert(Message& message) const {
  if (identity_) return;
  if (auto* point = dynamic_cast<v1::Vec2*>(&message))
    return ConvertPoint(*point);
  if (auto* character = dynamic_cast<v1::CharacterState*>(&message)) {
    ConvertCoreFields(*character);
    return ConvertModuleFields(*character);
  }
  std::vector<const FieldDescriptor*> fields;
  message.GetReflection()->ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) ConvertField(*field, message);
  if (const FieldDescriptor* heading = FindHeading(message)) {
    TransformNumbers(*heading, message,
                     [this](double degrees) { return Heading(degrees); });
  }

  if (auto* box = dynamic_cast<v1::Box*>(&message)) {
    OrderCorners(*box);
  } else if (auto* gaze = dynamic_cast<v1::Gaze*>(&message)) {
    gaze->set_offset(Scaled(gaze->offset(), turn_sign_));
  } else if (auto* move = dynamic_cast<v1::Locomotion*>(&message);
             move != nullptr && move->has_facing()) {
    move->mutable_facing()->set_value(Heading(move->facing().value()));
  }
}

void AxesConverter::ConvertCoreFields(v1::CharacterState& character) const {
  if (identity_) return;
  ConvertPoint(*character.mutable_position());
  character.set_heading(static_cast<float>(Heading(character.heading())));
  character.set_radius(static_cast<float>(character.radius() * scale_));
  if (character.has_velocity()) ConvertPoint(*character.mutable_velocity());
  if (character.has_gaze()) Convert(*character.mutable_gaze());
}

void AxesConverter::ConvertModuleFields(v1::CharacterState& character) const {
  if (identity_) return;
  std::vector<const FieldDescriptor*> fields;
  character.GetReflection()->ListFields(character, &fields);
  for (const FieldDescriptor* field : fields) {
    if (std::ranges::find(kCoreFields, field->number()) == kCoreFields.end())
      ConvertField(*field, character);
  }
}

v1::Box AxesConverter::ToMilieuAxes(const v1::Box& box) const {
  v1::Box restored = box;
  for (v1::Vec2* corner : {restored.mutable_min(), restored.mutable_max()}) {
    corner->set_x(corner->x() / scale_);
    corner->set_y(corner->y() / scale_ * y_sign_);
  }
  OrderCorners(restored);
  return restored;
}

void AxesConverter::ConvertField(const FieldDescriptor& field,
                                 Message& message) const {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  if (field.message_type() == nullptr) {
    if (!IsLength(field)) return;
    TransformNumbers(field, message,
                     [this](double length) { return Scaled(length, scale_); });
  } else if (field.is_repeated()) {
    for (int i = 0; i < reflection.FieldSize(message, &field); ++i)
      Convert(*reflection.MutableRepeatedMessage(&message, &field, i));
  } else if (field.full_name() != "milieu.v1.Scene.origin") {
    // The scene's origin is left out, because it is a longitude and a latitude.
    Convert(*reflection.MutableMessage(&message, &field));
  }
}

void AxesConverter::ConvertPoint(v1::Vec2& point) const {
  point.set_x(Scaled(point.x(), scale_));
  point.set_y(Scaled(point.y(), scale_ * y_sign_));
}

double AxesConverter::Heading(double degrees) const {
  return std::remainder(yaw_along_x_ + turn_sign_ * degrees, 360) + 0.0;
}

}  // namespace milieu::server
