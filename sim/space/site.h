#ifndef MILIEU_SIM_SPACE_SITE_H_
#define MILIEU_SIM_SPACE_SITE_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "sim/base/vec2.h"
#include "sim/geometry/shape.h"
#include "sim/space/region.h"
#include "sim/space/router.h"
#include "sim/space/target.h"
#include "sim/space/walls.h"

namespace milieu {

inline constexpr int kNoPlace = -1;

struct Place {
  std::string id;
  Region area;
  bool exit = false;
};

// A floor with its places, in coordinates about its centre. Constant once
// built.
class Site {
 public:
  explicit Site(const Shape& floor);
  Site(const Site&) = delete;
  Site& operator=(const Site&) = delete;

  void AddPlace(std::string id, const Shape& area, bool exit);

  Vec2 ToLocal(const Point& p) const;
  Point ToWorld(Vec2 p) const { return origin_ + Point(p.x, p.y); }
  Region ToLocal(const Shape& shape) const;

  // Whether `p` is on the floor or on its very edge.
  bool OnFloor(Vec2 p) const;

  // kNoPlace if there is none.
  int FindPlace(const std::string& id) const;
  Target TargetOf(int place) const;

  const Region& floor() const { return floor_; }
  const Walls& walls() const { return walls_; }
  const Router& router() const { return router_; }
  const std::vector<Place>& places() const { return places_; }

 private:
  Point origin_;
  Region floor_;
  Walls walls_;
  Router router_;
  std::vector<Place> places_;
  absl::flat_hash_map<std::string, int> place_index_;
  int exits_ = 0;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_SITE_H_
