#include "server/base/files.h"

#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "server/base/limits.h"

namespace milieu::server {

absl::StatusOr<std::string> ReadFile(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::array<char, 4 * kKiB> piece{};
  while (file.read(piece.data(), piece.size()).gcount() > 0) {
    bytes.append(piece.data(), file.gcount());
    if (bytes.size() > 64 * kMiB)
      return absl::InvalidArgumentError("the file is over 64 MiB long");
  }
  if (!file.eof())
    return absl::NotFoundError(std::generic_category().message(errno));
  return bytes;
}

}  // namespace milieu::server
