#ifndef MILIEU_CLIENT_BRIDGE_SMARTBODY_SCENE_H_
#define MILIEU_CLIENT_BRIDGE_SMARTBODY_SCENE_H_

#include <string>
#include <string_view>

#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/frame.pb.h"

// SmartBody's names and space, and the Python that we have it run.
namespace milieu::bridge {

// Seconds for which a held face is sent. The script renews it before it ends.
inline constexpr double kHeldFaceTime = 10;

// `id` in ASCII letters, digits and `_`, not starting with a digit. Any other
// byte becomes _xHH, so that no two ids meet. SmartBody splits messages at
// spaces and pastes names into Python, so it must see no other form.
std::string SmartBodyName(std::string_view id);

// To a thousandth, without trailing zeros.
std::string Decimal(double value);

// SmartBody has Y up, and a heading of 0 looks along +Z.
class SmartBodySpace {
 public:
  explicit SmartBodySpace(const v1::AnimationMap& map)
      : scale_(map.scale() == 0 ? 1 : map.scale()) {}

  std::string Length(double metres) const { return Decimal(metres / scale_); }
  std::string X(const v1::Vec2& point) const { return Length(point.x()); }
  std::string Z(const v1::Vec2& point) const { return Length(-point.y()); }
  // -180 to 180.
  static std::string Heading(double degrees);

  // The script that defines the functions which the commands below call.
  std::string SceneScript(const v1::Scene& scene) const;

  std::string Place(const v1::CharacterState& character) const;
  std::string Track(const v1::CharacterState& character) const;
  // With `verify`, the script first reports the character's errors on the bus.
  std::string Correct(const v1::CharacterState& character, bool verify) const;
  static std::string Remove(std::string_view id);
  static constexpr const char* kClear = "milieu_clear()";
  static constexpr const char* kRestartSteering = "milieu_steer()";

 private:
  std::string Pose(const v1::CharacterState& character) const;

  double scale_;  // Metres per unit.
};

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_SMARTBODY_SCENE_H_
