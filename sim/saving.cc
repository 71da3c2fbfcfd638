#include "sim/saving.h"

#include <fmt/format.h>
#include <xxhash.h>

#include <cstdint>
#include <memory>
#include <new>

namespace milieu {
namespace {

constexpr uint32_t kMagic = 0x756c694d;  // "Milu"

struct Header {
  static constexpr size_t kBytes = 24;

  uint32_t magic = 0;
  uint32_t version = 0;
  uint64_t scenario = 0;
  uint64_t checksum = 0;

  void Transfer(Archive& archive) {
    archive(magic, version, scenario, checksum);
  }
};

uint64_t HashOf(std::string_view bytes) {
  return XXH3_64bits(bytes.data(), bytes.size());
}

std::string BytesOf(auto& value) {
  Archive archive;
  archive(value);
  return archive.TakeBytes();
}

}  // namespace

std::string SaveState(State& state) {
  // Generous, since pages that stay untouched cost nothing, and growing copies.
  constexpr size_t kBytesPerCharacter = 2048;
  Archive archive(state.situation.roster.slots() * kBytesPerCharacter);
  Header header{kMagic, Archive::kFormat, state.setting.fingerprint, 0};
  archive(header, state);
  std::string saved = archive.TakeBytes();
  header.checksum = HashOf(std::string_view(saved).substr(Header::kBytes));
  saved.replace(0, Header::kBytes, BytesOf(header));
  return saved;
}

std::string HashState(State& state) {
  // In pieces, since all the bytes at once would outweigh the state.
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> hash(
      XXH3_createState(), XXH3_freeState);
  if (hash == nullptr) throw std::bad_alloc();
  XXH3_64bits_reset(hash.get());
  const auto add = [&](std::string_view bytes) {
    XXH3_64bits_update(hash.get(), bytes.data(), bytes.size());
  };
  Archive archive(add);
  archive(state);
  add(archive.TakeBytes());
  return fmt::format("{:016x}", XXH3_64bits_digest(hash.get()));
}

absl::Status RestoreState(std::string_view saved, State& state) {
  Header header;
  Archive start(saved.substr(0, Header::kBytes));
  start(header);
  if (!start.complete() || header.magic != kMagic)
    return absl::InvalidArgumentError("this is not a saved world");
  if (header.version > Archive::kFormat) {
    return absl::FailedPreconditionError(
        fmt::format("the world was saved in format {}, and this release reads "
                    "up to format {}",
                    header.version, Archive::kFormat));
  }
  const std::string_view body = saved.substr(Header::kBytes);
  if (header.checksum != HashOf(body))
    return absl::DataLossError("the saved world is damaged");
  if (header.scenario != state.setting.fingerprint) {
    return absl::FailedPreconditionError(
        "the world was saved from another scenario");
  }
  Archive archive(body, header.version);
  archive(state);
  return archive.complete() ? absl::OkStatus()
                            : absl::DataLossError("the saved world is damaged");
}

}  // namespace milieu
