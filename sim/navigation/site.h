#ifndef MILIEU_SIM_NAVIGATION_SITE_H_
#define MILIEU_SIM_NAVIGATION_SITE_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "sim/base/vec2.h"
#include "sim/geometry/shape.h"
#include "sim/navigation/target.h"
#include "sim/navigation/terrain.h"
#include "sim/space/region.h"

namespace milieu {

inline constexpr int kNoPlace = -1;

struct Place {
  std::string id;
  Region area;
  bool exit = false;
  bool indoor = false;
  bool safe = false;
};

struct Door {
  std::string id;
  Segment line;
  float max_flow = 0;  // People per second; 0 for no limit.
};

// A floor with its places, in coordinates about its centre. Constant once
// built.
class Site {
 public:
  explicit Site(const Shape& floor);
  Site(const Site&) = delete;
  Site& operator=(const Site&) = delete;

  void AddPlace(Place place);
  void AddDoor(Door door);

  Vec2 ToLocal(const Point& p) const;
  Point ToWorld(Vec2 p) const { return origin_ + Point(p.x, p.y); }
  Region ToLocal(const Shape& shape) const;

  // Whether `p` is on the floor or on its very edge.
  bool OnFloor(Vec2 p) const;

  // Whether `p` is in an indoor place or, on a site that has none, in no safe
  // area.
  bool Indoors(Vec2 p) const;

  // kNoPlace if there is none.
  int FindPlace(const std::string& id) const;
  Target TargetOf(int place) const;
  // -1 if there is none.
  int FindDoor(const std::string& id) const;

  const Region& floor() const { return floor_; }
  // With every door open.
  const Terrain& terrain() const { return terrain_; }
  const std::vector<Place>& places() const { return places_; }
  // The places that are exits, in order.
  const std::vector<int32_t>& exits() const { return exits_; }
  // The exits and the safe areas, in order.
  const std::vector<int32_t>& refuges() const { return refuges_; }
  const std::vector<Door>& doors() const { return doors_; }

 private:
  Point origin_;
  Region floor_;
  Terrain terrain_;
  std::vector<Place> places_;
  absl::flat_hash_map<std::string, int> place_index_;
  std::vector<int32_t> exits_;
  std::vector<int32_t> refuges_;
  std::vector<int32_t> indoors_;
  std::vector<Door> doors_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_SITE_H_
