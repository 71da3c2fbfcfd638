#ifndef MILIEU_SERVER_BASE_FILES_H_
#define MILIEU_SERVER_BASE_FILES_H_

#include <string>

#include "absl/status/statusor.h"

namespace milieu::server {

// Reads a whole configuration file of up to 64 MiB. An error message gives the
// cause but not the path.
absl::StatusOr<std::string> ReadFile(const std::string& path);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_FILES_H_
