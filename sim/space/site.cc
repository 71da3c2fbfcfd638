#include "sim/space/site.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <utility>

namespace milieu {
namespace {

// In whole metres, so that round coordinates stay round.
Point CentreOf(const Shape& shape) {
  Eigen::AlignedBox2d bounds;
  for (const Polygon& polygon : shape) {
    for (const Point& p : polygon.outline) bounds.extend(p);
  }
  return bounds.center().array().round();
}

}  // namespace

Site::Site(const Shape& floor)
    : origin_(CentreOf(floor)),
      floor_(ToLocal(floor)),
      walls_(floor_.edges()),
      router_(floor_, walls_) {}

void Site::AddPlace(std::string id, const Shape& area, bool exit) {
  place_index_.try_emplace(id, places_.size());
  places_.push_back({std::move(id), ToLocal(area), exit});
  if (exit) ++exits_;
}

Vec2 Site::ToLocal(const Point& p) const {
  // Far enough to be off any floor, and near enough for any arithmetic.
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
    // Floats cannot give the direction of a shorter edge.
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
  return floor_.Contains(p) || walls_.Nearest(p, kEdge).distance < kEdge;
}

int Site::FindPlace(const std::string& id) const {
  const auto found = place_index_.find(id);
  return found == place_index_.end() ? kNoPlace : found->second;
}

Target Site::TargetOf(int place) const {
  // With more places than this, few people share each.
  constexpr int kFew = 256;
  const bool popular =
      places_.size() <= kFew || (places_[place].exit && exits_ <= kFew);
  return {places_[place].area, popular};
}

}  // namespace milieu
