#include "server/streaming/axes_converter.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <vector>

namespace milieu::server {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// The numbers outside a Vec2 or a CharacterState that are in metres or m/s.
constexpr std::array<std::string_view, 6> kLengths = {
    "milieu.v1.ActionKind.reach",         "milieu.v1.ActionKind.push",
    "milieu.v1.ActionKind.recoil",        "milieu.v1.Locomotion.speed",
    "milieu.v1.ConversationState.radius", "milieu.v1.Hazard.Danger.reach"};

// Adding 0 turns -0 into 0, which takes no bytes and prints plainly.
double Scaled(double value, double factor) { return value * factor + 0.0; }

void Scale(const FieldDescriptor& field, double factor, Message& message) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  if (field.type() == FieldDescriptor::TYPE_FLOAT) {
    reflection.SetFloat(&message, &field,
                        static_cast<float>(Scaled(
                            reflection.GetFloat(message, &field), factor)));
  } else {
    reflection.SetDouble(&message, &field,
                         Scaled(reflection.GetDouble(message, &field), factor));
  }
}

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
  using google::protobuf::DynamicCastToGenerated;
  if (identity_) return;
  if (auto* point = DynamicCastToGenerated<v1::Vec2>(&message))
    return ConvertPoint(*point);
  if (auto* character = DynamicCastToGenerated<v1::CharacterState>(&message))
    return Convert(*character);
  std::vector<const FieldDescriptor*> fields;
  message.GetReflection()->ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) ConvertField(*field, message);

  if (auto* box = DynamicCastToGenerated<v1::Box>(&message)) {
    OrderCorners(*box);
  } else if (auto* gaze = DynamicCastToGenerated<v1::Gaze>(&message)) {
    gaze->set_offset(Scaled(gaze->offset(), turn_sign_));
  } else if (auto* move = DynamicCastToGenerated<v1::Locomotion>(&message);
             move != nullptr && move->has_facing()) {
    move->mutable_facing()->set_value(Heading(move->facing().value()));
  }
}

void AxesConverter::Convert(v1::CharacterState& character) const {
  if (identity_) return;
  ConvertPoint(*character.mutable_position());
  character.set_heading(static_cast<float>(Heading(character.heading())));
  character.set_radius(static_cast<float>(character.radius() * scale_));
  if (character.has_velocity()) ConvertPoint(*character.mutable_velocity());
  if (character.has_gaze()) Convert(*character.mutable_gaze());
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

void AxesConverter::ConvertField(const FieldDescriptor& field, Message& message) const {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  if (field.message_type() == nullptr) {
    if (std::ranges::find(kLengths, field.full_name()) != kLengths.end())
      Scale(field, scale_, message);
  } else if (field.is_repeated()) {
    for (int i = 0; i < reflection.FieldSize(message, &field); ++i)
      Convert(*reflection.MutableRepeatedMessage(&message, &field, i));
  } else if (field.full_name() != "milieu.v1.Scene.origin") {  // In degrees.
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
