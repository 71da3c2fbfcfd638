#ifndef MILIEU_CLIENT_CLI_INPUT_READ_FILE_H_
#define MILIEU_CLIENT_CLI_INPUT_READ_FILE_H_

#include <cstdio>
#include <filesystem>
#include <string>

#include "absl/status/statusor.h"

namespace milieu::cli {

// Reads a whole file of at most 512 MiB. An error's message has no subject, as
// in "cannot be read (...)", so the caller puts the file's name in front of it.
absl::StatusOr<std::string> ReadFile(const std::filesystem::path& path);

// Like ReadFile(), but reads the rest of an open stream, such as stdin.
absl::StatusOr<std::string> ReadStream(std::FILE* file);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_INPUT_READ_FILE_H_
