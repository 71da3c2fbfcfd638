#ifndef MILIEU_SIM_MOTION_BODY_H_
#define MILIEU_SIM_MOTION_BODY_H_

#include <algorithm>
#include <cstdint>
#include <vector>

#include "sim/base/slot.h"
#include "sim/base/vec2.h"

namespace milieu {

// What a walker made of everyone in sight when it last looked.
struct Outlook {
  static constexpr float kUnlimited = 100;  // m/s

  float speed = kUnlimited;  // m/s, the most that keeps the time gap
  float caution = 1;         // By which the time gap is stretched.
  float swerve = 0;          // To the left, relative to a unit step ahead.
  float drive = 0;           // 0..1: what its eagerness tends to.

  void Transfer(auto& archive) { archive(speed, caution, swerve, drive); }
};

// A disc that walks. Lengths are in metres and times in seconds. It takes two
// cache lines, of which the first holds all that others are shown.
struct alignas(64) Body {
  float radius = 0;
  // In 0..1. Of two who block each other, the lower gives way.
  float precedence = 0;
  Vec2 target;     // The point to walk towards.
  float pace = 0;  // The speed wanted; 0 stands still.
  Vec2 velocity;
  float eagerness = 0;    // 0..1: how short a gap it accepts in a press.
  float confinement = 0;  // Seconds for which it has had walls on both sides.
  float frustration = 0;  // 0..1: rises while it is blocked.
  // While it backs away for somebody, that one's claim and the way it is going.
  // Those behind it then give way in turn.
  float passed_claim = 0;
  Vec2 retreat;
  // Overrides for one tick, which the move uses up.
  Vec2 dodge;  // If not zero, the velocity that gets it out of harm's way.
  bool held = false;  // It must wait where it is.
  bool unyielding = false;

  float urgency = 0;  // 0..1
  float beyond = 0;   // How much further the walk goes after `target`.
  Vec2 facing;  // The unit direction to face; zero faces the way it walks.
  Vec2 heading{1, 0};  // Unit.
  Vec2 course;         // The direction chosen among the others, smoothed.
  Outlook outlook;

  void Transfer(auto& archive) {
    archive(radius, precedence, urgency, unyielding, target, beyond, pace,
            facing, velocity, heading, course, eagerness, confinement,
            frustration, passed_claim, retreat);
    if (archive.format() >= 2) archive(outlook);
  }
};

// Every body, by slot. Positions stand apart since most readers want only them.
struct Bodies {
  std::vector<uint8_t> present;
  std::vector<Vec2> position;
  std::vector<Body> body;
  std::vector<Slot> unyielding;
  float largest_radius = 0;  // m. No body is larger; it decides no outcome.

  size_t size() const { return present.size(); }
  void Resize(size_t slots) {
    present.resize(slots);
    position.resize(slots);
    body.resize(slots);
  }
  void Transfer(auto& archive) {
    archive(present, position, body, unyielding);
    for (const Body& one : body)
      largest_radius = std::max(largest_radius, one.radius);
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_MOTION_BODY_H_
