#ifndef MILIEU_SERVER_STREAMING_AXES_CONVERTER_H_
#define MILIEU_SERVER_STREAMING_AXES_CONVERTER_H_

#include "google/protobuf/message.h"
#include "milieu/v1/format.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::server {

// Converts messages in place from Milieu's axes and units to a game engine's.
//
// A new field needs no code here if it follows the protocol's conventions: a
// point or a velocity is a v1::Vec2, a direction is a number named `heading`,
// and a length or a speed is a number whose name ends in one of the words of
// kLengthWords in axes_converter.cc.
class AxesConverter {
 public:
  explicit AxesConverter(v1::Axes axes);

  // Converts any message that occurs in an opening or a frame, by reflection.
  void Convert(google::protobuf::Message& message) const;

  // Converts the fields that CharacterSnapshot has members for. It uses no
  // reflection, because a frame has so many characters.
  void ConvertCoreFields(v1::CharacterState& character) const;
  // Converts the fields that ConvertCoreFields() leaves alone, by reflection.
  void ConvertModuleFields(v1::CharacterState& character) const;

  // Converts a box the other way, from the engine's axes to Milieu's.
  v1::Box ToMilieuAxes(const v1::Box& box) const;

  double units_per_metre() const { return scale_; }

 private:
  void ConvertField(const google::protobuf::FieldDescriptor& field,
                    google::protobuf::Message& message) const;
  void ConvertPoint(v1::Vec2& point) const;
  // Returns the engine's yaw for one of Milieu's headings, -180 to 180 degrees.
  double Heading(double degrees) const;

  bool identity_ = false;  // Whether the target axes are Milieu's own.
  double scale_ = 1;       // The engine's units per metre.
  double y_sign_ = 1;  // -1 if the engine's second floor axis is Milieu's -y.
  double turn_sign_ = 1;  // -1 if the engine's yaw grows as the heading falls.
  double yaw_along_x_ = 0;  // The engine's yaw for heading 0, in degrees.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_AXES_CONVERTER_H_
