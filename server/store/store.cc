#include "server/store/store.h"

#include <random>

namespace milieu::server {

int64_t NewRandomKey() {
  std::random_device random;
  return static_cast<int64_t>(uint64_t{random()} << 31 | random() >> 1);
}

}  // namespace milieu::server
