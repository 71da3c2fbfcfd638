#include "client/bridge/smartbody_scene.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"

namespace milieu::bridge {
namespace {

constexpr const char* kSceneScript =
#include "scene.py.inc"
    ;

// Returns the size in metres of a steering grid that covers `min` to `max` on
// one axis. SmartBody centres the grid on the origin, and refuses goals outside
// it.
std::string GridSize(double min, double max) {
  constexpr double kMargin = 2;  // m
  return FormatDecimal(std::ceil(2 * (std::max(-min, max) + kMargin)));
}

}  // namespace

std::string SmartBodyName(std::string_view id) {
  std::string name;
  for (size_t i = 0; i < id.size(); ++i) {
    const auto byte = static_cast<unsigned char>(id[i]);
    const bool plain = absl::ascii_isalpha(byte) ||
                       (absl::ascii_isdigit(byte) && i > 0) ||
                       (byte == '_' && !id.substr(i).starts_with("_x"));
    name += plain ? std::string(1, id[i]) : fmt::format("_x{:02X}", byte);
  }
  return name;
}

std::string FormatDecimal(double value) {
  return fmt::format("{}", std::round(value * 1000) / 1000 + 0.0);
}

std::string SmartBodyScene::Heading(double degrees) {
  return FormatDecimal(std::remainder(degrees + 90, 360));
}

std::string SmartBodyScene::SceneScript(const v1::Scene& scene) const {
  const v1::Box& bounds = scene.bounds();
  return absl::StrReplaceAll(
      kSceneScript,
      {{"%SCALE%", fmt::format("{}", scale_)},
       {"%FACE_TIME%", FormatDecimal(kHeldFaceTime)},
       {"%GRID_X%", GridSize(bounds.min().x(), bounds.max().x())},
       {"%GRID_Z%", GridSize(bounds.min().y(), bounds.max().y())}});
}

std::string SmartBodyScene::PlaceCommand(
    const v1::CharacterState& character) const {
  return fmt::format("milieu_place({})", PoseArguments(character));
}

std::string SmartBodyScene::TrackCommand(
    const v1::CharacterState& character) const {
  return fmt::format("milieu_track({}, {}, {})", PoseArguments(character),
                     FormatDecimal(character.velocity().x()),
                     FormatDecimal(-character.velocity().y()));
}

std::string SmartBodyScene::CorrectCommand(const v1::CharacterState& character,
                                           bool verify) const {
  constexpr double kStandingSpeed = 0.1;  // m/s
  const v1::Vec2& velocity = character.velocity();
  const bool standing = std::hypot(velocity.x(), velocity.y()) < kStandingSpeed;
  return fmt::format("milieu_{}({}, {})", verify ? "verify" : "correct",
                     PoseArguments(character), standing ? "True" : "False");
}

std::string SmartBodyScene::RemoveCommand(std::string_view id) {
  return fmt::format("milieu_remove('{}')", SmartBodyName(id));
}

std::string SmartBodyScene::PoseArguments(
    const v1::CharacterState& character) const {
  return fmt::format("'{}', {}, {}, {}", SmartBodyName(character.id()),
                     X(character.position()), Z(character.position()),
                     Heading(character.heading()));
}

}  // namespace milieu::bridge
