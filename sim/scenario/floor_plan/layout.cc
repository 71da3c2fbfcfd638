#include "sim/scenario/floor_plan/layout.h"

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "sim/base/work_monitor.h"
#include "sim/geometry/clipper.h"
#include "sim/geometry/measure.h"
#include "sim/geometry/overlay.h"
#include "sim/scenario/floor_plan/areas.h"
#include "sim/scenario/floor_plan/floor.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/validate/line_checks.h"

namespace milieu {
namespace {

// An area of fewer square metres is a rounding error, as where two areas share
// a wall.
constexpr double kMinArea = 1e-6;

// Reads the areas of places, crowds and sources and clips them to the floor.
// Together they may have at most kMaxLayoutVertices vertices.
class AreaReader {
 public:
  // Without a floor the unit is unknown, so only the areas' syntax is checked.
  AreaReader(const std::optional<FloorPlan>& floor, Faults& faults)
      : faults_(faults) {
    if (!floor) return;
    clipper_.emplace(floor->walkable);
    bounds_ = BoundsOf(floor->walkable);
    projection_ = floor->projection;
  }

  Shape Read(const std::string& text, const std::string& field) {
    const AreaField area(field, faults_);
    if (!clipper_ || over_limit()) {
      area.Parse(text);
      return {};
    }
    const auto pieces = area.Read(text, projection_);
    if (!pieces) return {};
    std::optional<Shape> clipped = area.Take(Merge(*pieces));
    if (clipped) clipped = area.Take(clipper_->Clip(*clipped));
    if (!clipped) return {};
    if (AreaOf(*clipped) < kMinArea) {
      faults_.Add(field,
                  fmt::format("no part of it is on the floor; let it overlap "
                              "the floor, which spans [{}, {}] to [{}, {}]",
                              bounds_.min().x(), bounds_.min().y(),
                              bounds_.max().x(), bounds_.max().y()));
      return {};
    }
    return Copy(*clipped, field);
  }

  // Returns `shape` and counts its vertices. Past the limit, returns an empty
  // shape.
  Shape Copy(const Shape& shape, const std::string& field) {
    if (over_limit()) return {};
    vertices_ += CountVertices(shape);
    if (!over_limit()) return shape;
    faults_.Add(field, fmt::format("places and crowds cover more than {} "
                                   "vertices of the floor in all; use fewer "
                                   "or smaller ones",
                                   kMaxLayoutVertices));
    return {};
  }

 private:
  bool over_limit() const { return vertices_ > kMaxLayoutVertices; }

  Faults& faults_;
  std::optional<Clipper> clipper_;
  Eigen::AlignedBox2d bounds_;
  Projection projection_;
  size_t vertices_ = 0;
};

bool CheckCaps(const Shape& floor, const ScenarioCaps& caps, Faults& faults) {
  const size_t vertices = CountVertices(floor);
  const double extent = BoundsOf(floor).sizes().maxCoeff();
  if (vertices > caps.vertices) {
    faults.Add(
        "floor",
        fmt::format(
            "has {} vertices, and this server takes at most {}; simplify it",
            vertices, caps.vertices));
  } else if (extent > static_cast<double>(caps.extent)) {
    faults.Add(
        "floor",
        fmt::format("is {:g} m across, and this server takes at most {} m",
                    extent, caps.extent));
  } else {
    return true;
  }
  return false;
}

}  // namespace

std::optional<Layout> ReadLayout(const v1::Scenario& scenario, Faults& faults,
                                 const ScenarioCaps& caps) {
  std::optional<FloorPlan> floor = ReadFloor(scenario.floor(), faults);
  if (floor && !CheckCaps(floor->walkable, caps, faults)) floor.reset();
  AreaReader reader(floor, faults);
  Layout layout;
  if (floor) {
    layout.floor = floor->walkable;
    layout.projection = floor->projection;
    CheckLineLengths(scenario, layout.projection, faults);
  }

  std::unordered_map<std::string_view, int> place_by_id;
  for (int i = 0; i < scenario.places_size(); ++i) {
    WorkMonitor::Poll();
    const v1::Place& place = scenario.places(i);
    place_by_id.emplace(place.id(), i);
    layout.places.push_back(
        i < kMaxPlaces
            ? reader.Read(place.area(), fmt::format("places[{}].area", i))
            : Shape());
  }
  // An unknown place gives an empty area. ValidateScenario() reports the fault.
  const auto area_of = [&](const std::string& text, const std::string& field) {
    if (text.empty()) return reader.Copy(layout.floor, field);
    if (const auto place = place_by_id.find(text); place != place_by_id.end()) {
      return reader.Copy(layout.places[place->second], field);
    }
    return LooksLikeArea(text) ? reader.Read(text, field) : Shape();
  };
  for (int i = 0; i < scenario.crowds_size(); ++i) {
    WorkMonitor::Poll();
    layout.crowd_areas.push_back(
        area_of(scenario.crowds(i).area(), fmt::format("crowds[{}].area", i)));
  }
  for (int i = 0; i < scenario.sources_size(); ++i) {
    WorkMonitor::Poll();
    layout.source_areas.push_back(area_of(scenario.sources(i).area(),
                                          fmt::format("sources[{}].area", i)));
  }
  if (!floor) return std::nullopt;
  return layout;
}

}  // namespace milieu
