#include "sim/scenario/floor_plan/areas.h"

#include <fmt/format.h>

#include "absl/strings/match.h"
#include "sim/geometry/measure.h"
#include "sim/geometry/repair.h"
#include "sim/geometry/wkt.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

bool LooksLikeGeoJson(std::string_view text) {
  const size_t start = text.find_first_not_of(" \t\r\n");
  return start != std::string_view::npos && text[start] == '{';
}

absl::StatusOr<FeatureSet> ReadEither(std::string_view text) {
  // A client that inlines a file may leave its byte-order mark in.
  constexpr std::string_view kMark = "\uFEFF";
  if (text.starts_with(kMark)) text.remove_prefix(kMark.size());
  if (LooksLikeGeoJson(text)) return ReadGeoJson(text);
  absl::StatusOr<Wkt> wkt = ReadWkt(text);
  if (!wkt.ok()) return wkt.status();
  FeatureSet set{{}, wkt->srid};
  set.features.emplace_back().polygons = std::move(wkt->polygons);
  return set;
}

}  // namespace

bool LooksLikeArea(std::string_view text) {
  return LooksLikeGeoJson(text) || text.find('(') != std::string_view::npos ||
         absl::EndsWithIgnoreCase({text.data(), text.size()}, " EMPTY");
}

std::optional<FeatureSet> AreaField::Parse(std::string_view text) const {
  if (text.empty()) {
    return Fail(
        "is missing; give an area as WKT or GeoJSON, such as "
        "\"POLYGON ((0 0, 8 0, 8 5, 0 5, 0 0))\"");
  }
  return Take(ReadEither(text));
}

std::optional<Drawing> AreaField::PolygonsOf(const FeatureSet& set) const {
  Drawing drawing;
  for (const Feature& feature : set.features) {
    if (feature.has_lines) {
      return Fail(
          "the GeoJSON holds a point or a line, which has no area; give only "
          "polygons, and give walls a thickness");
    }
    drawing.insert(drawing.end(), feature.polygons.begin(),
                   feature.polygons.end());
  }
  return drawing;
}

std::optional<std::vector<Shape>> AreaField::PiecesOf(
    const Drawing& drawing, const Projection& projection) const {
  if (!CheckVertices(CountVertices(drawing))) return std::nullopt;
  std::optional<Repaired> repaired = Take(Repair(drawing, projection));
  if (!repaired) return std::nullopt;
  if (repaired->pieces.empty() && !drawing.empty()) {
    return Fail(
        "encloses no area; give each ring three or more points that are not "
        "in one line, in the unit of `floor.unit`");
  }
  for (const Point& point : repaired->hairlines) {
    Warn(
        fmt::format("a ring runs back along itself near {}, and that stretch "
                    "is left out; if it is a wall, give it a thickness",
                    FormatPoint(point)));
  }
  return std::move(repaired->pieces);
}

std::optional<std::vector<Shape>> AreaField::Read(
    std::string_view text, const Projection& projection) const {
  const std::optional<FeatureSet> set = Parse(text);
  if (!set) return std::nullopt;
  const std::optional<Drawing> drawing = PolygonsOf(*set);
  if (!drawing) return std::nullopt;
  return PiecesOf(*drawing, projection);
}

bool AreaField::CheckVertices(size_t vertices) const {
  if (vertices <= kMaxVertices) return true;
  Fail(fmt::format("the area has {} vertices; simplify it to at most {}",
                   vertices, kMaxVertices));
  return false;
}

std::nullopt_t AreaField::Fail(std::string message) const {
  faults_.Add(path_, std::move(message));
  return std::nullopt;
}

void AreaField::Warn(std::string message) const {
  faults_.Warn(path_, std::move(message));
}

}  // namespace milieu
