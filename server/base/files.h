#ifndef MILIEU_SERVER_BASE_FILES_H_
#define MILIEU_SERVER_BASE_FILES_H_

#include <string>

#include "absl/status/statusor.h"

namespace milieu::server {

// A file of settings, of up to 64 MiB. An error gives the cause, without the
// path.
absl::StatusOr<std::string> ReadFile(const std::string& path);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_FILES_H_
