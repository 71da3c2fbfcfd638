#include "sim/geometry/repair.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/geometry/clipper.h"
#include "sim/geometry/crossings.h"
#include "sim/geometry/geos.h"
#include "sim/geometry/measure.h"
#include "sim/geometry/overlay.h"
#include "sim/geometry/wkt.h"

namespace milieu {
namespace {

// Repairs one polygon at a time. It works in metres, but its messages quote
// points in the drawing's coordinates.
class PolygonRepairer {
 public:
  PolygonRepairer(const Projection& projection, std::vector<Point>& hairlines)
      : projection_(projection), hairlines_(hairlines) {}

  absl::StatusOr<Shape> RepairPolygon(const Polygon& drawn) {
    Polygon polygon{CleanRing(drawn.outline), {}};
    for (const Ring& hole : drawn.holes)
      polygon.holes.push_back(CleanRing(hole));
    if (IsValid(polygon)) return geos_.ToShape(*geos_.FromShape({polygon}));

    absl::StatusOr<Shape> outline = Enclosed(drawn.outline);
    if (!outline.ok()) return outline;
    const Clipper clipper(*outline);
    std::vector<Shape> holes;
    for (const Ring& ring : drawn.holes) {
      absl::StatusOr<Shape> hole = Enclosed(ring);
      if (!hole.ok()) return hole;
      if (hole->empty()) continue;
      if (!clipper.Touches(*hole)) {
        return absl::InvalidArgumentError(fmt::format(
            "the hole at {} lies outside its polygon's first ring; if it is "
            "more floor, make it a polygon of its own",
            FormatPoint(ring[0])));
      }
      holes.push_back(*std::move(hole));
    }
    absl::StatusOr<Shape> rest = Subtract(*outline, holes);
    if (rest.ok() && rest->empty() && !holes.empty()) {
      return absl::InvalidArgumentError(fmt::format(
          "the polygon at {} is covered by its holes; put its outline first",
          FormatPoint(drawn.outline[0])));
    }
    return rest;
  }

 private:
  // Converts a ring to metres and drops its edges shorter than kResolution.
  Ring CleanRing(const Ring& drawn) const {
    const auto apart = [](const Point& a, const Point& b) {
      return (a - b).norm() >= kResolution;
    };
    Ring ring;
    for (const Point& corner : Canonical(drawn, true)) {
      const Point point = projection_.ToMetres(corner);
      if (ring.empty() || apart(point, ring.back())) ring.push_back(point);
    }
    while (ring.size() > 1 && !apart(ring.back(), ring[0])) ring.pop_back();
    return ring;
  }

  bool IsValid(const Polygon& polygon) const {
    const auto encloses = [](const Ring& ring) { return ring.size() >= 3; };
    return encloses(polygon.outline) &&
           std::ranges::all_of(polygon.holes, encloses) &&
           GEOSisValid_r(geos_.context(), geos_.FromShape({polygon}).get()) ==
               1;
  }

  // Returns the point where GEOS finds the ring invalid, or else the ring's
  // first point.
  Point InvalidPointOf(const Ring& drawn) const {
    Point point = drawn[0];
    if (drawn.size() < 3) return point;
    GEOSGeometry* location = nullptr;
    GEOSisValidDetail_r(geos_.context(), geos_.FromShape({{drawn, {}}}).get(),
                        0, nullptr, &location);
    if (const Geos::Geometry found = geos_.Own(location)) {
      GEOSGeomGetX_r(geos_.context(), found.get(), &point.x());
      GEOSGeomGetY_r(geos_.context(), found.get(), &point.y());
    }
    return point;
  }

  // Returns the area inside one ring. It may be empty.
  absl::StatusOr<Shape> Enclosed(const Ring& drawn) {
    // A self-intersection may change the area by this many square metres.
    constexpr double kMaxAreaError = 0.01;
    // A zero-width stretch is reported above this many metres, there and back.
    constexpr double kMaxUnreportedHairline = 0.2;
    const Drawing ring = {{CleanRing(drawn), {}}};
    absl::StatusOr<Shape> inside = Shape();
    if (ring[0].outline.size() >= 3)
      inside = geos_.MakeValid(geos_.FromShape(ring));
    if (!inside.ok()) return inside;
    // After a self-intersection a ring winds the other way, or for a second
    // time, so its signed area differs from the area that it encloses.
    const double area = AreaOf(*inside);
    if (std::abs(area - std::abs(AreaOf(ring))) >
        std::clamp(area / 10, kResolution * kResolution, kMaxAreaError)) {
      return absl::InvalidArgumentError(fmt::format(
          "a ring has a self-intersection at {}, so its inside is unclear; "
          "list its points in order round the area",
          FormatPoint(InvalidPointOf(drawn))));
    }
    if (PerimeterOf(ring) - PerimeterOf(*inside) > kMaxUnreportedHairline)
      hairlines_.push_back(InvalidPointOf(drawn));
    return inside;
  }

  const Projection& projection_;
  std::vector<Point>& hairlines_;
  Geos geos_;
};

}  // namespace

absl::StatusOr<Repaired> Repair(const Drawing& drawing,
                                const Projection& projection) {
  if (absl::Status status = CheckTangles(drawing); !status.ok()) return status;
  Repaired repaired;
  PolygonRepairer repairer(projection, repaired.hairlines);
  for (const Polygon& polygon : drawing) {
    absl::StatusOr<Shape> piece = repairer.RepairPolygon(polygon);
    if (!piece.ok()) return piece.status();
    if (!piece->empty()) repaired.pieces.push_back(*std::move(piece));
  }
  return repaired;
}

}  // namespace milieu
