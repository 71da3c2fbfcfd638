#ifndef MILIEU_SIM_GEOMETRY_CLIPPER_H_
#define MILIEU_SIM_GEOMETRY_CLIPPER_H_

#include <memory>

#include "absl/status/statusor.h"
#include "sim/geometry/shape.h"

namespace milieu {

// Intersects any number of shapes with one that is indexed once, such as a
// floor. One thread at a time may use it.
class Clipper {
 public:
  explicit Clipper(Shape window);
  ~Clipper();

  // The part of `shape` inside the window, which may be empty.
  absl::StatusOr<Shape> Clip(const Shape& shape) const;
  // Whether they have any point in common.
  bool Touches(const Shape& shape) const;

 private:
  struct Index;

  Shape window_;
  std::unique_ptr<Index> index_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_CLIPPER_H_
