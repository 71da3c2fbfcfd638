#ifndef MILIEU_CLIENT_BRIDGE_SMARTBODY_BML_H_
#define MILIEU_CLIENT_BRIDGE_SMARTBODY_BML_H_

#include <cstdint>
#include <optional>
#include <string>

#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/behavior.pb.h"

namespace milieu::bridge {

// One request to SmartBody.
struct Block {
  std::string actor;  // By SmartBodyName().
  std::string id;     // The message's id, by which later blocks interrupt it.
  std::string xml;    // One line of ASCII.
};

// `behavior` in SmartBody's dialect, or nothing if there is nothing to play or
// to stop. `replaced` is the behaviour that it cuts short, and `epoch` that of
// its session, which keeps ids apart.
std::optional<Block> WriteSmartBody(const v1::Behavior& behavior,
                                    const std::optional<v1::Behavior>& replaced,
                                    const v1::AnimationMap& map,
                                    uint32_t epoch);

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_SMARTBODY_BML_H_
