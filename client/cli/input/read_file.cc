#include "client/cli/input/read_file.h"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <memory>

namespace milieu::cli {
namespace {

constexpr size_t kMaxFileBytes = size_t{512} << 20;

absl::Status ReadErrorFromErrno() {
  return absl::InvalidArgumentError(
      fmt::format("cannot be read ({})", std::strerror(errno)));
}

}  // namespace

absl::StatusOr<std::string> ReadFile(const std::filesystem::path& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      std::fopen(path.c_str(), "rb"), std::fclose);
  if (file == nullptr) return ReadErrorFromErrno();
  return ReadStream(file.get());
}

absl::StatusOr<std::string> ReadStream(std::FILE* file) {
  std::string bytes;
  std::array<char, 1 << 16> block;
  while (const size_t size = std::fread(block.data(), 1, block.size(), file)) {
    bytes.append(block.data(), size);
    if (bytes.size() > kMaxFileBytes) {
      return absl::InvalidArgumentError(
          fmt::format("is larger than {} MiB", kMaxFileBytes >> 20));
    }
  }
  if (std::ferror(file) != 0) return ReadErrorFromErrno();
  return bytes;
}

}  // namespace milieu::cli
