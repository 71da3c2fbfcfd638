#include "sim/geometry/geos.h"

#include <algorithm>
#include <utility>

#include "sim/geometry/measure.h"

namespace milieu {
namespace {

bool PointBefore(const Point& a, const Point& b) {
  return std::pair(a.x(), a.y()) < std::pair(b.x(), b.y());
}

bool RingBefore(const Ring& a, const Ring& b) {
  return std::ranges::lexicographical_compare(a, b, PointBefore);
}

}  // namespace

Ring Canonical(Ring ring, bool anticlockwise) {
  if ((SignedAreaOf(ring) > 0) != anticlockwise) std::ranges::reverse(ring);
  std::ranges::rotate(ring, std::ranges::min_element(ring, PointBefore));
  return ring;
}

Geos::Geos() : context_(GEOS_init_r()) {
  GEOSContext_setErrorMessageHandler_r(
      context_,
      [](const char* message, void* error) {
        *static_cast<std::string*>(error) = message;
      },
      &error_);
}

Geos::~Geos() { GEOS_finish_r(context_); }

Geos::Geometry Geos::Own(GEOSGeometry* geometry) const {
  return Geometry(geometry, Deleter{context_});
}

std::vector<const GEOSGeometry*> Geos::Parts(
    const GEOSGeometry& geometry) const {
  std::vector<const GEOSGeometry*> parts;
  std::vector<const GEOSGeometry*> pending = {&geometry};
  while (!pending.empty()) {
    const GEOSGeometry* next = pending.back();
    pending.pop_back();
    if (GEOSGeomTypeId_r(context_, next) >= GEOS_MULTIPOINT) {
      for (int i = GEOSGetNumGeometries_r(context_, next); i-- > 0;) {
        pending.push_back(GEOSGetGeometryN_r(context_, next, i));
      }
    } else if (GEOSisEmpty_r(context_, next) == 0) {
      parts.push_back(next);
    }
  }
  return parts;
}

Ring Geos::ToRing(const GEOSGeometry& ring, bool anticlockwise) const {
  const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(context_, &ring);
  unsigned size = 0;
  GEOSCoordSeq_getSize_r(context_, sequence, &size);
  Ring points;
  for (unsigned i = 0; i < size; ++i) {
    double x = 0;
    double y = 0;
    GEOSCoordSeq_getXY_r(context_, sequence, i, &x, &y);
    const Point point(x + 0.0, y + 0.0);  // Turns -0 into 0.
    if (points.empty() || point != points.back()) points.push_back(point);
  }
  if (!points.empty()) points.pop_back();  // GEOS repeats the first point.
  return Canonical(std::move(points), anticlockwise);
}

Polygon Geos::ToPolygon(const GEOSGeometry& polygon) const {
  Polygon result{ToRing(*GEOSGetExteriorRing_r(context_, &polygon), true), {}};
  for (int i = 0; i < GEOSGetNumInteriorRings_r(context_, &polygon); ++i) {
    Ring hole = ToRing(*GEOSGetInteriorRingN_r(context_, &polygon, i), false);
    if (!hole.empty()) result.holes.push_back(std::move(hole));
  }
  std::ranges::sort(result.holes, RingBefore);
  return result;
}

Shape Geos::ToShape(const GEOSGeometry& geometry) const {
  Shape shape;
  for (const GEOSGeometry* part : Parts(geometry)) {
    if (GEOSGeomTypeId_r(context_, part) == GEOS_POLYGON)
      shape.push_back(ToPolygon(*part));
  }
  std::ranges::sort(shape, RingBefore, &Polygon::outline);
  return shape;
}

absl::StatusOr<Shape> Geos::TakeResult(GEOSGeometry* result) const {
  if (result == nullptr) {
    return absl::InvalidArgumentError("the areas cannot be combined: " +
                                      error_);
  }
  return ToShape(*Own(result));
}

GEOSGeometry* Geos::FromRing(const Ring& ring) const {
  const auto size = static_cast<unsigned>(ring.size());
  GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(context_, size + 1, 2);
  for (unsigned i = 0; i <= size; ++i) {
    const Point& point = ring[i < size ? i : 0];
    GEOSCoordSeq_setXY_r(context_, sequence, i, point.x(), point.y());
  }
  return GEOSGeom_createLinearRing_r(context_, sequence);
}

Geos::Geometry Geos::FromShape(const Shape& shape) const {
  // Each GEOS constructor takes ownership of the parts that it is given.
  std::vector<GEOSGeometry*> polygons;
  for (const Polygon& polygon : shape) {
    std::vector<GEOSGeometry*> holes;
    holes.reserve(polygon.holes.size());
    for (const Ring& hole : polygon.holes) holes.push_back(FromRing(hole));
    polygons.push_back(GEOSGeom_createPolygon_r(
        context_, FromRing(polygon.outline), holes.data(), holes.size()));
  }
  return Own(GEOSGeom_createCollection_r(context_, GEOS_MULTIPOLYGON,
                                         polygons.data(), polygons.size()));
}

Geos::Geometry Geos::FromPoint(const Point& point) const {
  return Own(GEOSGeom_createPointFromXY_r(context_, point.x(), point.y()));
}

Geos::Prepared Geos::Prepare(const Geometry& geometry) const {
  return Prepared(GEOSPrepare_r(context_, geometry.get()), Deleter{context_});
}

absl::StatusOr<Shape> Geos::MakeValid(const Geometry& geometry) const {
  GEOSMakeValidParams* params = GEOSMakeValidParams_create_r(context_);
  GEOSMakeValidParams_setMethod_r(context_, params, GEOS_MAKE_VALID_STRUCTURE);
  GEOSGeometry* valid =
      GEOSMakeValidWithParams_r(context_, geometry.get(), params);
  GEOSMakeValidParams_destroy_r(context_, params);
  return TakeResult(valid);
}

}  // namespace milieu
