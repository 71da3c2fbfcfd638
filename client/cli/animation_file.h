#ifndef MILIEU_CLIENT_CLI_ANIMATION_FILE_H_
#define MILIEU_CLIENT_CLI_ANIMATION_FILE_H_

#include <string>

#include "absl/status/statusor.h"
#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::cli {

// Reads and checks the map in a YAML file, or with no path the stock one.
absl::StatusOr<v1::AnimationMap> OpenAnimationMap(const std::string& path);

// Lists on standard error what `scene` can bring and `map` lacks.
void WarnOfUnmapped(const v1::AnimationMap& map, const v1::Scene& scene);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_ANIMATION_FILE_H_
