#ifndef MILIEU_CLIENT_BRIDGE_ANIMATIONS_H_
#define MILIEU_CLIENT_BRIDGE_ANIMATIONS_H_

#include <string>
#include <string_view>
#include <vector>

#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::bridge {

// Returns the YAML text of the animation map for SmartBody's stock character.
std::string_view StockAnimations();

// Returns warnings that name the actions, gestures, postures and emoticons that
// can occur in `scene` and have no entry in `map`, with one line per kind.
std::vector<std::string> DescribeUnmapped(const v1::AnimationMap& map,
                                          const v1::Scene& scene);

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_ANIMATIONS_H_
