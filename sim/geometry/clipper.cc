#include "sim/geometry/clipper.h"

#include <utility>

#include "sim/geometry/crossings.h"
#include "sim/geometry/geos.h"
#include "sim/geometry/measure.h"

namespace milieu {

struct Clipper::Index {
  Geos geos;
  Geos::Geometry window;
  Geos::Prepared prepared;
};

Clipper::Clipper(Shape window)
    : window_(std::move(window)), index_(std::make_unique<Index>()) {
  index_->window = index_->geos.FromShape(window_);
  index_->prepared = index_->geos.Prepare(index_->window);
}

Clipper::~Clipper() = default;

absl::StatusOr<Shape> Clipper::Clip(const Shape& shape) const {
  const Geos& geos = index_->geos;
  const Geos::Geometry geometry = geos.FromShape(shape);
  if (GEOSPreparedContainsProperly_r(geos.context(), index_->prepared.get(),
                                     geometry.get()) == 1) {
    return shape;
  }
  const Eigen::AlignedBox2d bounds = BoundsOf(shape);
  CrossingCounter counter;
  counter.Add(shape, bounds);
  counter.Add(window_, bounds);
  if (counter.TooTangled()) {
    return absl::InvalidArgumentError(
        "its border crosses too many walls; give it a simpler outline");
  }
  return geos.TakeResult(
      GEOSIntersection_r(geos.context(), index_->window.get(), geometry.get()));
}

bool Clipper::Touches(const Shape& shape) const {
  const Geos& geos = index_->geos;
  return GEOSPreparedIntersects_r(geos.context(), index_->prepared.get(),
                                  geos.FromShape(shape).get()) == 1;
}

}  // namespace milieu
