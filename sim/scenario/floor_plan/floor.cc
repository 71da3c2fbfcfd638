#include "sim/scenario/floor_plan/floor.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "sim/geometry/clipper.h"
#include "sim/geometry/measure.h"
#include "sim/geometry/overlay.h"
#include "sim/scenario/floor_plan/areas.h"
#include "sim/scenario/floor_plan/features.h"
#include "sim/scenario/floor_plan/units.h"

namespace milieu {
namespace {

Drawing AllPolygons(const FeatureSet& set) {
  Drawing all;
  for (const Feature& feature : set.features)
    all.insert(all.end(), feature.polygons.begin(), feature.polygons.end());
  return all;
}

Drawing FloorPolygons(const Layers& layers) {
  Drawing floor = layers.walkable;
  floor.insert(floor.end(), layers.openings.begin(), layers.openings.end());
  return floor;
}

class FloorReader {
 public:
  FloorReader(const v1::Floor& floor, Faults& faults)
      : floor_(floor), faults_(faults), field_("floor.walkable", faults) {}

  std::optional<FloorPlan> Read() {
    if (!CheckSettings()) return std::nullopt;
    const std::optional<FeatureSet> set = field_.Parse(floor_.walkable());
    if (!set) return std::nullopt;
    const std::optional<Layers> layers = Classify(*set);
    // The unit is checked even if the features could not be assigned to layers.
    const Drawing drawn = layers ? FloorPolygons(*layers) : AllPolygons(*set);
    if (drawn.empty()) return std::nullopt;
    const std::optional<Projection> projection =
        ChooseProjection(floor_.unit(), drawn, set->crs, faults_);
    if (!layers || !projection) return std::nullopt;
    projection_ = *projection;

    std::optional<Shape> shape = Assemble(*layers);
    if (shape) shape = CutObstacles(*shape);
    if (!shape || !field_.CheckVertices(CountVertices(*shape)))
      return std::nullopt;
    if (shape->empty()) {
      return field_.Fail(
          "the obstacles leave nothing of it; check which polygons are which");
    }
    return FloorPlan{*std::move(shape), projection_};
  }

 private:
  bool CheckInlined(const std::string& file, const char* field,
                    const char* instead) {
    if (file.empty()) return true;
    faults_.Add(field, fmt::format("files are not opened here; put the file's "
                                   "text in {}, as the milieu command does",
                                   instead));
    return false;
  }

  bool CheckSettings() {
    const bool known = v1::Floor::Overlaps_IsValid(floor_.overlaps());
    if (!known)
      faults_.Add("floor.overlaps", "is unknown; give floor or obstacles");
    const bool has_floor =
        CheckInlined(floor_.file(), "floor.file", "floor.walkable");
    return CheckInlined(floor_.obstacles_file(), "floor.obstacles_file",
                        "floor.obstacles") &&
           has_floor && known;
  }

  std::optional<Layers> Classify(const FeatureSet& set) {
    if (floor_.has_features())
      return ClassifyFeatures(set, floor_.features(), faults_);
    classification_ = SuggestClassification(set);
    const bool overlaps_set =
        floor_.overlaps() != v1::Floor::OVERLAPS_UNSPECIFIED;
    if (classification_ &&
        ((classification_->needed && !overlaps_set) ||
         std::ranges::any_of(set.features, &Feature::has_lines))) {
      faults_.Add("floor.features", classification_->advice);
      return std::nullopt;
    }
    std::optional<Drawing> polygons = field_.PolygonsOf(set);
    if (!polygons) return std::nullopt;
    return Layers{*std::move(polygons), {}, {}};
  }

  void ReportOverlaps(const std::vector<bool>& overlaps) {
    faults_.Add(
        "floor.overlaps",
        fmt::format("{} of the floor's {} polygons overlap earlier ones; under "
                    "`floor`, set `overlaps: obstacles` if those are walls or "
                    "the like, or `overlaps: floor` if all can be walked on{}",
                    std::ranges::count(overlaps, true), overlaps.size(),
                    classification_ ? ". Or, " + classification_->advice : ""));
  }

  // Applies `floor.overlaps`, which may move overlapping pieces from `walkable`
  // to `obstacles`. Returns false if it reports an error.
  bool ResolveOverlaps(std::vector<Shape>& walkable,
                       std::vector<Shape>& obstacles) {
    const bool cut = floor_.overlaps() == v1::Floor::OVERLAPS_OBSTACLES;
    if (floor_.overlaps() == v1::Floor::OVERLAPS_FLOOR ||
        (floor_.has_features() && !cut)) {
      return true;
    }
    const auto overlaps = field_.Take(FindOverlaps(walkable));
    if (!overlaps) return false;
    if (std::ranges::count(*overlaps, true) == 0) return true;
    if (!cut) {
      ReportOverlaps(*overlaps);
      return false;
    }
    const size_t largest =
        std::ranges::max_element(walkable, {}, AreaOf) - walkable.begin();
    if ((*overlaps)[largest]) {
      faults_.Add("floor.overlaps",
                  fmt::format("polygon {} is the largest, yet comes after one "
                              "that it overlaps and would be an obstacle; put "
                              "the floor first, or move the obstacles to "
                              "`floor.obstacles`",
                              largest + 1));
      return false;
    }
    std::vector<Shape> rest;
    for (size_t i = 0; i < walkable.size(); ++i)
      ((*overlaps)[i] ? obstacles : rest).push_back(std::move(walkable[i]));
    walkable = std::move(rest);
    return true;
  }

  std::optional<Shape> Assemble(const Layers& layers) {
    auto walkable = field_.PiecesOf(layers.walkable, projection_);
    auto obstacles = field_.PiecesOf(layers.obstacles, projection_);
    auto openings = field_.PiecesOf(layers.openings, projection_);
    if (!walkable || !obstacles || !openings ||
        !ResolveOverlaps(*walkable, *obstacles)) {
      return std::nullopt;
    }
    std::optional<Shape> shape =
        field_.Take(MergeWithoutSeams(*std::move(walkable)));
    if (shape) shape = field_.Take(Subtract(*shape, *obstacles));
    if (!shape) return std::nullopt;
    openings->push_back(*std::move(shape));
    return field_.Take(MergeWithoutSeams(*std::move(openings)));
  }

  // Subtracts the areas of `floor.obstacles` from `shape`.
  std::optional<Shape> CutObstacles(const Shape& shape) {
    if (floor_.obstacles().empty()) return shape;
    const Clipper clipper(shape);
    const auto misses = [&](const Shape& piece) {
      return !clipper.Touches(piece);
    };
    std::vector<Shape> cuts;
    size_t vertices = 0;
    bool fine = true;
    for (int i = 0; i < floor_.obstacles_size(); ++i) {
      const AreaField field(fmt::format("floor.obstacles[{}]", i), faults_);
      auto pieces = field.Read(floor_.obstacles(i), projection_);
      fine = fine && pieces;
      if (!pieces) continue;
      if (const size_t missed = std::erase_if(*pieces, misses)) {
        field.Warn(fmt::format(
            "{} of its {} polygons miss the floor and make no difference",
            missed, missed + pieces->size()));
      }
      for (Shape& piece : *pieces) {
        vertices += CountVertices(piece);
        cuts.push_back(std::move(piece));
      }
      if (!field.CheckVertices(vertices)) return std::nullopt;
    }
    if (!fine) return std::nullopt;
    return AreaField("floor.obstacles", faults_).Take(Subtract(shape, cuts));
  }

  const v1::Floor& floor_;
  Faults& faults_;
  const AreaField field_;
  std::optional<ClassificationAdvice> classification_;
  Projection projection_;
};

}  // namespace

std::optional<FloorPlan> ReadFloor(const v1::Floor& floor, Faults& faults) {
  return FloorReader(floor, faults).Read();
}

}  // namespace milieu
