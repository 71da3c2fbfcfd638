#ifndef MILIEU_SIM_GEOMETRY_GEOS_H_
#define MILIEU_SIM_GEOMETRY_GEOS_H_

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "sim/geometry/shape.h"

namespace milieu {

// Wraps a context of the GEOS geometry library, for use in this folder only.
// The context must outlive its geometries. Only one thread at a time may use
// it.
class Geos {
 public:
  // Frees GEOS objects through the context that created them.
  struct Deleter {
    GEOSContextHandle_t context;
    void operator()(GEOSGeometry* geometry) const {
      GEOSGeom_destroy_r(context, geometry);
    }
    void operator()(const GEOSPreparedGeometry* prepared) const {
      GEOSPreparedGeom_destroy_r(context, prepared);
    }
  };
  using Geometry = std::unique_ptr<GEOSGeometry, Deleter>;
  // A geometry with a spatial index, for repeated queries.
  using Prepared = std::unique_ptr<const GEOSPreparedGeometry, Deleter>;

  Geos();
  Geos(const Geos&) = delete;
  Geos& operator=(const Geos&) = delete;
  ~Geos();

  GEOSContextHandle_t context() const { return context_; }
  // The message of the last GEOS call that failed.
  const std::string& error() const { return error_; }

  // Takes ownership of a geometry that GEOS returned. `geometry` may be null.
  Geometry Own(GEOSGeometry* geometry) const;

  // Returns the non-empty points, lines and polygons of `geometry`, with all
  // collections flattened.
  std::vector<const GEOSGeometry*> Parts(const GEOSGeometry& geometry) const;

  // Converts a GEOS polygon, with canonical rings and sorted holes.
  Polygon ToPolygon(const GEOSGeometry& polygon) const;
  // Returns the polygons of `geometry` in canonical order, and drops its points
  // and lines. Does not repair polygons that are invalid or that overlap.
  Shape ToShape(const GEOSGeometry& geometry) const;
  // Converts the result of a GEOS operation with ToShape(), and frees it. A
  // null `result` means that the operation failed, and gives an error.
  absl::StatusOr<Shape> TakeResult(GEOSGeometry* result) const;

  // Converts `shape` to a GEOS multi-polygon. Every ring must have at least
  // three points.
  Geometry FromShape(const Shape& shape) const;
  Geometry FromPoint(const Point& point) const;

  // Builds a spatial index of `geometry`, which must outlive the index.
  Prepared Prepare(const Geometry& geometry) const;
  // Returns the area that the rings of `geometry` enclose as a valid shape,
  // even if the rings touch or cross.
  absl::StatusOr<Shape> MakeValid(const Geometry& geometry) const;

 private:
  Ring ToRing(const GEOSGeometry& ring, bool anticlockwise) const;
  GEOSGeometry* FromRing(const Ring& ring) const;

  GEOSContextHandle_t context_;
  mutable std::string error_;  // Any call to GEOS may write it.
};

// Returns `ring` wound in the given direction and starting at its least point,
// ordered by x and then y.
Ring Canonical(Ring ring, bool anticlockwise);

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_GEOS_H_
