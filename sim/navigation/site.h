#ifndef MILIEU_SIM_NAVIGATION_SITE_H_
#define MILIEU_SIM_NAVIGATION_SITE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "sim/base/vec2.h"
#include "sim/geometry/shape.h"
#include "sim/navigation/target.h"
#include "sim/navigation/terrain.h"
#include "sim/space/region.h"

namespace milieu {

// The place index that means no place.
inline constexpr int kNoPlace = -1;

// A named area of the floor, which can be an exit, indoors or a safe area.
struct Place {
  std::string id;
  Region area;
  bool exit = false;
  bool indoor = false;
  bool safe = false;
};

// A named line across the floor that can be closed, or can limit the flow of
// people.
struct Door {
  std::string id;
  Segment line;
  float max_flow = 0;  // People per second; 0 for no limit.
};

// A floor with its places and doors, in local coordinates: metres from the
// floor's centre. It does not change after it has been built.
class Site {
 public:
  explicit Site(const Shape& floor);
  Site(const Site&) = delete;
  Site& operator=(const Site&) = delete;

  void AddPlace(Place place);
  void AddDoor(Door door);

  // These convert between the scenario's (world) coordinates and local ones.
  Vec2 ToLocal(const Point& p) const;
  Point ToWorld(Vec2 p) const { return origin_ + Point(p.x, p.y); }
  Region ToLocal(const Shape& shape) const;

  // Whether `p` is on the floor or within 0.9 mm of its edge.
  bool OnFloor(Vec2 p) const;

  // Whether `p` is in an indoor place. On a site without indoor places, every
  // point outside the safe areas counts as indoors.
  bool Indoors(Vec2 p) const;

  // Returns the index of the place with this id, or kNoPlace.
  int FindPlace(const std::string& id) const;
  // Returns the place's area as a target for path planning.
  Target TargetOf(int place) const;
  // Returns the index of the door with this id, or -1.
  int FindDoor(const std::string& id) const;

  const Region& floor() const { return floor_; }
  // The terrain with every door open.
  const Terrain& terrain() const { return terrain_; }
  const std::vector<Place>& places() const { return places_; }
  // The indices of the places that are exits, in ascending order.
  const std::vector<int32_t>& exits() const { return exits_; }
  // The indices of the places that are exits or safe areas, in ascending order.
  const std::vector<int32_t>& refuges() const { return refuges_; }
  const std::vector<Door>& doors() const { return doors_; }

 private:
  // The origin of local coordinates, in world coordinates.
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
