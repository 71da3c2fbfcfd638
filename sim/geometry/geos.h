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

// A context of the GEOS library, private to this folder. It must outlive its
// geometries, and one thread at a time may use it.
class Geos {
 public:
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
  using Prepared = std::unique_ptr<const GEOSPreparedGeometry, Deleter>;

  Geos();
  Geos(const Geos&) = delete;
  Geos& operator=(const Geos&) = delete;
  ~Geos();

  GEOSContextHandle_t context() const { return context_; }
  // Why the last call that returned null failed.
  const std::string& error() const { return error_; }

  Geometry Own(GEOSGeometry* geometry) const;

  // The members of `geometry` that are neither collections nor empty.
  std::vector<const GEOSGeometry*> Parts(const GEOSGeometry& geometry) const;

  Polygon ToPolygon(const GEOSGeometry& polygon) const;
  // The polygons of `geometry` in canonical order, without its points and
  // lines. They are valid and apart only if they were so before.
  Shape ToShape(const GEOSGeometry& geometry) const;
  // The same for the result of an operation, which is null if that failed.
  absl::StatusOr<Shape> TakeResult(GEOSGeometry* result) const;

  // A multi-polygon. Every ring must have at least three points.
  Geometry FromShape(const Shape& shape) const;
  Geometry FromPoint(const Point& point) const;

  // Indexes `geometry`, which must outlive the result.
  Prepared Prepare(const Geometry& geometry) const;
  // All that the rings of `geometry` enclose, however they touch or cross.
  absl::StatusOr<Shape> MakeValid(const Geometry& geometry) const;

 private:
  Ring ToRing(const GEOSGeometry& ring, bool anticlockwise) const;
  GEOSGeometry* FromRing(const Ring& ring) const;

  GEOSContextHandle_t context_;
  mutable std::string error_;  // Any call to GEOS may write it.
};

// Winds `ring` as asked, and starts it at its least point.
Ring Canonical(Ring ring, bool anticlockwise);

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_GEOS_H_
