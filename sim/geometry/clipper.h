#ifndef MILIEU_SIM_GEOMETRY_CLIPPER_H_
#define MILIEU_SIM_GEOMETRY_CLIPPER_H_

#include <memory>

#include "absl/status/statusor.h"
#include "sim/geometry/shape.h"

namespace milieu {

// Intersects any number of shapes with one fixed shape, the window, such as a
// floor. The window is indexed once. Only one thread at a time may use a
// clipper.
class Clipper {
 public:
  explicit Clipper(Shape window);
  ~Clipper();

  // Returns the part of `shape` that is inside the window. It may be empty.
  absl::StatusOr<Shape> Clip(const Shape& shape) const;
  // Returns whether `shape` and the window have any point in common.
  bool Touches(const Shape& shape) const;

 private:
  // The window as a GEOS geometry, with its spatial index.
  struct Index;

  Shape window_;
  std::unique_ptr<Index> index_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_CLIPPER_H_
