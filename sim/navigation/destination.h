#ifndef MILIEU_SIM_NAVIGATION_DESTINATION_H_
#define MILIEU_SIM_NAVIGATION_DESTINATION_H_

#include <bit>
#include <cstdint>

#include "sim/base/vec2.h"
#include "sim/navigation/site.h"
#include "sim/navigation/target.h"

namespace milieu {

// Where a body is to be.
class Destination {
 public:
  enum class Kind : uint8_t { kHere, kPoint, kPlace };

  // Wherever it is.
  Destination() = default;
  static Destination AtPoint(Vec2 point) { return {point, 0}; }
  // The point is only to be passed, within `reach` metres.
  static Destination Passing(Vec2 point, float reach = 0.75F) {
    return {point, std::bit_cast<int32_t>(reach)};
  }
  static Destination InPlace(int place) { return {{}, kFirstPlace - place}; }

  Kind kind() const {
    if (code_ >= 0) return Kind::kPoint;
    return code_ == kNowhere ? Kind::kHere : Kind::kPlace;
  }
  int place() const { return code_ < 0 ? kFirstPlace - code_ : kNoPlace; }
  Vec2 point() const { return point_; }
  float reach() const { return code_ < 0 ? 0 : std::bit_cast<float>(code_); }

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
  // Every character has three destinations, so one word tells the kinds apart:
  // the bits of a point's reach, or places counted down from kFirstPlace.
  int32_t code_ = kNowhere;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_DESTINATION_H_
