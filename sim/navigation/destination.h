#ifndef MILIEU_SIM_NAVIGATION_DESTINATION_H_
#define MILIEU_SIM_NAVIGATION_DESTINATION_H_

#include <bit>
#include <cstdint>

#include "sim/base/vec2.h"
#include "sim/navigation/parameters.h"
#include "sim/navigation/site.h"
#include "sim/navigation/target.h"

namespace milieu {

// Where a body should go: nowhere, to a point, or into one of the site's
// places.
class Destination {
 public:
  // kHere means that the body stays where it is.
  enum class Kind : uint8_t { kHere, kPoint, kPlace };

  // The body stays where it is.
  Destination() = default;
  // The body walks to `point` and stops on it.
  static Destination AtPoint(Vec2 point) { return {point, 0}; }
  // The body only has to come within `reach` metres of `point`, and does not
  // slow down for it.
  static Destination Passing(
      Vec2 point, float reach = navigation_parameters::kPassingReach) {
    return {point, std::bit_cast<int32_t>(reach)};
  }
  // The body walks into the place with this index in Site::places().
  static Destination InPlace(int place) { return {{}, kFirstPlace - place}; }

  Kind kind() const {
    if (code_ >= 0) return Kind::kPoint;
    return code_ == kNowhere ? Kind::kHere : Kind::kPlace;
  }
  // The place's index, or kNoPlace for the other kinds.
  int place() const { return code_ < 0 ? kFirstPlace - code_ : kNoPlace; }
  Vec2 point() const { return point_; }
  // The distance in metres given to Passing(), or otherwise 0.
  float reach() const { return code_ < 0 ? 0 : std::bit_cast<float>(code_); }

  // The point or area to plan a path to. The kind must not be kHere.
  Target ToTarget(const Site& site) const {
    return kind() == Kind::kPlace ? site.TargetOf(place()) : Target(point_);
  }

  bool operator==(const Destination&) const = default;
  void Serialize(auto& archive) {
    Kind saved_kind = kind();
    int32_t saved_place = place();
    float saved_reach = reach();
    archive(saved_kind, saved_place, point_, saved_reach);
    if (!archive.restoring()) return;
    *this = saved_kind == Kind::kPoint ? Passing(point_, saved_reach)
                                       : InPlace(saved_place);
  }

 private:
  static constexpr int32_t kFirstPlace = -2;
  static constexpr int32_t kNowhere = kFirstPlace - kNoPlace;
  static_assert(kNowhere == -1);

  Destination(Vec2 point, int32_t code) : point_(point), code_(code) {}

  Vec2 point_;
  // Every character has three destinations, so one word encodes the kind to
  // save memory. A value of 0 or more is the bits of a point's reach, kNowhere
  // is kHere, and place indices count down from kFirstPlace.
  int32_t code_ = kNowhere;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_DESTINATION_H_
