#ifndef MILIEU_CLIENT_BRIDGE_SMARTBODY_SCENE_H_
#define MILIEU_CLIENT_BRIDGE_SMARTBODY_SCENE_H_

#include <string>
#include <string_view>

#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/frame.pb.h"

// SmartBody's names and coordinates, and the Python commands that the bridge
// sends.
namespace milieu::bridge {

// The duration that is sent for a held face, in seconds. The scene's script
// renews the face before that time is up.
inline constexpr double kHeldFaceTime = 10;

// Returns `id` in ASCII letters, digits and `_`, not starting with a digit. Any
// other byte becomes _xHH, so different ids give different names. SmartBody
// splits messages at spaces and pastes names into Python, so it must never be
// sent a raw id.
std::string SmartBodyName(std::string_view id);

// Formats `value` rounded to three decimals, without trailing zeros.
std::string FormatDecimal(double value);

// Converts Milieu's coordinates to those of a SmartBody scene, and writes
// Python commands for the scene's script. In SmartBody, Y is up and a heading
// of 0 looks along +Z.
class SmartBodyScene {
 public:
  explicit SmartBodyScene(const v1::AnimationMap& map)
      : scale_(map.scale() == 0 ? 1 : map.scale()) {}

  // These format a length or a coordinate in the scene's units.
  std::string Length(double metres) const {
    return FormatDecimal(metres / scale_);
  }
  std::string X(const v1::Vec2& point) const { return Length(point.x()); }
  std::string Z(const v1::Vec2& point) const { return Length(-point.y()); }
  // Converts a heading of Milieu's to SmartBody's, from -180 to 180 degrees.
  static std::string Heading(double degrees);

  // Returns the Python script that sets the scene up. It defines the functions
  // that the commands below call.
  std::string SceneScript(const v1::Scene& scene) const;

  // Puts a character at its pose, and first creates the character if it is new.
  std::string PlaceCommand(const v1::CharacterState& character) const;
  // Tells the script a walking character's pose and velocity in the session.
  std::string TrackCommand(const v1::CharacterState& character) const;
  // Teleports a character that is too far from its pose in the session. With
  // `verify`, the script first reports the character's errors to the broker.
  std::string CorrectCommand(const v1::CharacterState& character,
                             bool verify) const;
  static std::string RemoveCommand(std::string_view id);
  // Removes every character.
  static constexpr const char* kClearCommand = "milieu_clear()";
  // Restarts SmartBody's steering, which learns of new characters only as it
  // starts.
  static constexpr const char* kRestartSteeringCommand = "milieu_steer()";

 private:
  // Returns the Python arguments `'name', x, z, heading`.
  std::string PoseArguments(const v1::CharacterState& character) const;

  double scale_;  // Metres per unit.
};

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_SMARTBODY_SCENE_H_
