#ifndef MILIEU_CLIENT_BRIDGE_ANIMATIONS_H_
#define MILIEU_CLIENT_BRIDGE_ANIMATIONS_H_

#include <string>
#include <string_view>
#include <vector>

#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::bridge {

// The YAML of the map for SmartBody's stock character.
std::string_view StockAnimations();

// A line for each of actions, gestures, postures and emoticons that names those
// which `scene` can bring and `map` lacks.
std::vector<std::string> DescribeUnmapped(const v1::AnimationMap& map,
                                          const v1::Scene& scene);

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_ANIMATIONS_H_
