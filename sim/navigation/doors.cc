#include "sim/navigation/doors.h"

#include <utility>

namespace milieu {

Doors::Doors(const Site& site)
    : site_(site), closed_(site.doors().size()), built_(closed_) {}

bool Doors::Set(int door, bool closed) {
  return (std::exchange(closed_[door], closed) != 0) != closed;
}

bool Doors::Update() {
  if (built_ == closed_) return false;
  built_ = closed_;
  Build();
  return true;
}

void Doors::Build() {
  std::vector<Segment> barriers;
  for (size_t door = 0; door < built_.size(); ++door) {
    if (built_[door] != 0) barriers.push_back(site_.doors()[door].line);
  }
  terrain_ = barriers.empty()
                 ? nullptr
                 : std::make_unique<Terrain>(site_.floor(), barriers);
}

void Doors::Serialize(Archive& archive) {
  archive(closed_, built_);
  if (archive.restoring()) Build();
}

}  // namespace milieu
