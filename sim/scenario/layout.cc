#include "sim/scenario/layout.h"

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "sim/geometry/clipper.h"
#include "sim/geometry/measure.h"
#include "sim/geometry/wkt.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

// Square metres. Less is rounding noise, as where two areas share a wall.
constexpr double kLeastArea = 1e-6;

std::optional<ParsedArea> ReadArea(const std::string& text,
                                   const std::string& field, Faults& faults) {
  if (text.empty()) {
    faults.Add(field,
               "is missing; give an area as WKT, such as "
               "\"POLYGON ((0 0, 8 0, 8 5, 0 5, 0 0))\"");
    return std::nullopt;
  }
  absl::StatusOr<ParsedArea> area = ReadWkt(text, kMaxVertices);
  if (area.ok()) return *std::move(area);
  faults.Add(field, std::string(area.status().message()));
  return std::nullopt;
}

std::optional<Shape> ReadFloor(const v1::Floor& floor, Faults& faults) {
  if (!floor.file().empty()) {
    faults.Add("floor.file",
               "files are not opened here; put the file's text in "
               "floor.walkable, as the milieu command does");
    return std::nullopt;
  }
  const std::string field = "floor.walkable";
  std::optional<ParsedArea> area = ReadArea(floor.walkable(), field, faults);
  if (!area) return std::nullopt;
  const Point size = BoundsOf(area->shape).sizes();
  if (size.maxCoeff() > kMaxFloorExtent) {
    faults.Add(field, fmt::format("the floor measures {:g} by {:g}; give it in "
                                  "metres, and at most {} across",
                                  size.x(), size.y(), kMaxFloorExtent));
    return std::nullopt;
  }
  if (area->overlap > kLeastArea) {
    faults.Warn(field, fmt::format("polygons overlap by {:g} square metres and "
                                   "are all taken as floor; give obstacles as "
                                   "holes",
                                   area->overlap));
  }
  return std::move(area->shape);
}

// Makes the areas of places and crowds, within one budget of vertices.
class AreaMaker {
 public:
  // Without a floor, areas are still checked.
  AreaMaker(const std::optional<Shape>& floor, Faults& faults)
      : faults_(faults) {
    if (!floor) return;
    clipper_.emplace(*floor);
    bounds_ = BoundsOf(*floor);
  }

  Shape Read(const std::string& text, const std::string& field) {
    const std::optional<ParsedArea> area = ReadArea(text, field, faults_);
    if (!area || !clipper_ || spent()) return {};
    const absl::StatusOr<Shape> clipped = clipper_->Clip(area->shape);
    if (!clipped.ok()) {
      faults_.Add(field, std::string(clipped.status().message()));
      return {};
    }
    if (AreaOf(*clipped) < kLeastArea) {
      faults_.Add(field,
                  fmt::format("no part of it is on the floor; let it overlap "
                              "the floor, which spans [{}, {}] to [{}, {}]",
                              bounds_.min().x(), bounds_.min().y(),
                              bounds_.max().x(), bounds_.max().y()));
      return {};
    }
    return Copy(*clipped, field);
  }

  Shape Copy(const Shape& shape, const std::string& field) {
    if (spent()) return {};
    vertices_ += CountVertices(shape);
    if (!spent()) return shape;
    faults_.Add(field, fmt::format("places and crowds cover more than {} "
                                   "vertices of the floor in all; use fewer "
                                   "or smaller ones",
                                   kMaxLayoutVertices));
    return {};
  }

 private:
  bool spent() const { return vertices_ > kMaxLayoutVertices; }

  Faults& faults_;
  std::optional<Clipper> clipper_;
  Eigen::AlignedBox2d bounds_;
  size_t vertices_ = 0;
};

}  // namespace

std::optional<Layout> ReadLayout(const v1::Scenario& scenario, Faults& faults) {
  const std::optional<Shape> floor = ReadFloor(scenario.floor(), faults);
  AreaMaker maker(floor, faults);
  Layout layout;
  layout.floor = floor.value_or(Shape());

  std::unordered_map<std::string_view, int> place_by_id;
  for (int i = 0; i < scenario.places_size(); ++i) {
    const v1::Place& place = scenario.places(i);
    place_by_id.emplace(place.id(), i);
    layout.places.push_back(
        i < kMaxPlaces
            ? maker.Read(place.area(), fmt::format("places[{}].area", i))
            : Shape());
  }
  // It stays empty for an unknown place, which ValidateScenario reports.
  const auto area_of = [&](const std::string& text, const std::string& field) {
    if (text.empty()) return maker.Copy(layout.floor, field);
    if (const auto place = place_by_id.find(text); place != place_by_id.end()) {
      return maker.Copy(layout.places[place->second], field);
    }
    return LooksLikeWkt(text) ? maker.Read(text, field) : Shape();
  };
  for (int i = 0; i < scenario.crowds_size(); ++i) {
    layout.crowd_areas.push_back(
        area_of(scenario.crowds(i).area(), fmt::format("crowds[{}].area", i)));
  }
  for (int i = 0; i < scenario.sources_size(); ++i) {
    layout.source_areas.push_back(area_of(scenario.sources(i).area(),
                                          fmt::format("sources[{}].area", i)));
  }
  if (!floor) return std::nullopt;
  return layout;
}

}  // namespace milieu
