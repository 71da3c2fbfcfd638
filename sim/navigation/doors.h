#ifndef MILIEU_SIM_NAVIGATION_DOORS_H_
#define MILIEU_SIM_NAVIGATION_DOORS_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "sim/base/archive.h"
#include "sim/navigation/site.h"
#include "sim/navigation/terrain.h"

namespace milieu {

// Which of a site's doors are shut, and the terrain that this leaves.
class Doors {
 public:
  // `site` must outlive this.
  explicit Doors(const Site& site);

  bool closed(int door) const { return closed_[door] != 0; }
  // Returns whether that is a change. It shows in the terrain after Update().
  bool Set(int door, bool closed);

  // Returns whether the terrain has changed.
  bool Update();
  const Terrain& terrain() const {
    return terrain_ ? *terrain_ : site_.terrain();
  }

  void Serialize(Archive& archive);

 private:
  void Build();

  const Site& site_;
  std::vector<uint8_t> closed_;
  std::vector<uint8_t> built_;        // What `closed_` was at the last update.
  std::unique_ptr<Terrain> terrain_;  // Null while all are open.
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_DOORS_H_
