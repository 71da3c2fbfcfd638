#ifndef MILIEU_SIM_NAVIGATION_DOORS_H_
#define MILIEU_SIM_NAVIGATION_DOORS_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "sim/base/archive.h"
#include "sim/navigation/site.h"
#include "sim/navigation/terrain.h"

namespace milieu {

// Tracks which of a site's doors are closed, and the resulting terrain.
class Doors {
 public:
  // All doors start open. `site` must outlive this object.
  explicit Doors(const Site& site);

  bool closed(int door) const { return closed_[door] != 0; }
  // Opens or closes a door, and returns whether its state changed. terrain()
  // reflects the change after the next Update().
  bool Set(int door, bool closed);

  // Rebuilds the terrain if any door differs from the last update, and returns
  // whether it did.
  bool Update();
  // The terrain as of the last Update(), with closed doors as walls.
  const Terrain& terrain() const {
    return terrain_ ? *terrain_ : site_.terrain();
  }

  void Serialize(Archive& archive);

 private:
  // Builds `terrain_` from `built_`.
  void Build();

  const Site& site_;
  std::vector<uint8_t> closed_;
  // The value of `closed_` at the last Update().
  std::vector<uint8_t> built_;
  // Null while all doors are open.
  std::unique_ptr<Terrain> terrain_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_DOORS_H_
