#ifndef MILIEU_SERVER_STREAMING_AXES_CONVERTER_H_
#define MILIEU_SERVER_STREAMING_AXES_CONVERTER_H_

#include "google/protobuf/message.h"
#include "milieu/v1/format.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::server {

// Rewrites messages in an engine's axes and units.
class AxesConverter {
 public:
  explicit AxesConverter(v1::Axes axes);

  // Any part of an opening or a frame.
  void Convert(google::protobuf::Message& message) const;
  // The same without reflection, since a frame has so many.
  void Convert(v1::CharacterState& character) const;

  // `box`, which is in the engine's axes, in Milieu's.
  v1::Box ToMilieuAxes(const v1::Box& box) const;

  double units_per_metre() const { return scale_; }

 private:
  void ConvertField(const google::protobuf::FieldDescriptor& field,
                    google::protobuf::Message& message) const;
  void ConvertPoint(v1::Vec2& point) const;
  double Heading(double degrees) const;

  bool identity_ = false;
  double scale_ = 1;
  double y_sign_ = 1;
  double turn_sign_ = 1;
  double yaw_along_x_ = 0;  // degrees
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_AXES_CONVERTER_H_
