#ifndef MILIEU_CLIENT_CLI_INPUT_ANIMATION_FILE_H_
#define MILIEU_CLIENT_CLI_INPUT_ANIMATION_FILE_H_

#include <string>

#include "absl/status/statusor.h"
#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::cli {

// Reads and validates the SmartBody animation map in a YAML file. An empty
// `path` gives the map of SmartBody's stock character.
absl::StatusOr<v1::AnimationMap> LoadAnimationMap(const std::string& path);

// Warns on standard error of the actions, gestures, postures and emoticons that
// can occur in `scene` and have no entry in `map`.
void WarnOfUnmapped(const v1::AnimationMap& map, const v1::Scene& scene);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_INPUT_ANIMATION_FILE_H_
