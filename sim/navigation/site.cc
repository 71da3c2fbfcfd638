#include "sim/navigation/site.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <utility>

namespace milieu {
namespace {

// The centre of the shape's bounds, rounded to whole metres so that round
// coordinates stay round.
Point CentreOf(const Shape& shape) {
  Eigen::AlignedBox2d bounds;
  for (const Polygon& polygon : shape) {
    for (const Point& p : polygon.outline) bounds.extend(p);
  }
  return bounds.center().array().round();
}

}  // namespace

Site::Site(const Shape& floor)
    : origin_(CentreOf(floor)), floor_(ToLocal(floor)), terrain_(floor_, {}) {}

void Site::AddPlace(Place place) {
  const auto index = static_cast<int32_t>(places_.size());
  place_index_.try_emplace(place.id, index);
  if (place.exit) exits_.push_back(index);
  if (place.exit || place.safe) refuges_.push_back(index);
  if (place.indoor) indoors_.push_back(index);
  places_.push_back(std::move(place));
}

bool Site::Indoors(Vec2 p) const {
  if (indoors_.empty()) {
    return std::ranges::none_of(refuges_, [&](int place) {
      return places_[place].safe && places_[place].area.Contains(p);
    });
  }
  return std::ranges::any_of(
      indoors_, [&](int place) { return places_[place].area.Contains(p); });
}

void Site::AddDoor(Door door) { doors_.push_back(std::move(door)); }

int Site::FindDoor(const std::string& id) const {
  const auto found = std::ranges::find(doors_, id, &Door::id);
  return found == doors_.end() ? -1 : static_cast<int>(found - doors_.begin());
}

Vec2 Site::ToLocal(const Point& p) const {
  // Replaces a huge coordinate. It is off any floor, but safe for arithmetic.
  constexpr double kFar = 1e6;
  const auto local = [&](double value) {
    return static_cast<float>(std::abs(value) < kFar ? value : kFar);
  };
  return {local(p.x() - origin_.x()), local(p.y() - origin_.y())};
}

Region Site::ToLocal(const Shape& shape) const {
  std::vector<Region::Outline> outlines;
  const auto add = [&](const Ring& ring) {
    Region::Outline& outline = outlines.emplace_back();
    // In metres. Floats cannot represent the direction of a shorter edge.
    constexpr float kShortestEdge = 1e-3F;
    for (const Point& point : ring) {
      const Vec2 p = ToLocal(point);
      if (outline.empty() || (Distance(p, outline.back()) > kShortestEdge &&
                              Distance(p, outline.front()) > kShortestEdge)) {
        outline.push_back(p);
      }
    }
  };
  for (const Polygon& polygon : shape) {
    add(polygon.outline);
    for (const Ring& hole : polygon.holes) add(hole);
  }
  return Region(std::move(outlines));
}

bool Site::OnFloor(Vec2 p) const {
  constexpr float kEdge = 9e-4F;  // m
  return floor_.Contains(p) ||
         terrain_.walls().Nearest(p, kEdge).distance < kEdge;
}

int Site::FindPlace(const std::string& id) const {
  const auto found = place_index_.find(id);
  return found == place_index_.end() ? kNoPlace : found->second;
}

Target Site::TargetOf(int place) const {
  // With more places than this, too few people share each one for a cached
  // distance field to pay off.
  constexpr int kMaxPopularPlaces = 256;
  const bool popular = places_.size() <= kMaxPopularPlaces ||
                       ((places_[place].exit || places_[place].safe) &&
                        refuges_.size() <= kMaxPopularPlaces);
  return {places_[place].area, popular};
}

}  // namespace milieu
