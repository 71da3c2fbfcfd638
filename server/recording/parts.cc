#include "server/recording/parts.h"

#include <fmt/format.h>
#include <zstd.h>

#include <memory>
#include <new>

namespace milieu::server {

absl::StatusOr<PackedPart> Pack(const v1::RecordingPart& part) {
  constexpr int kLevel = 3;
  if (part.ByteSizeLong() > kMaxPartBytes) {
    return absl::ResourceExhaustedError(
        fmt::format("the world takes over {} MiB, which is too much to record",
                    kMaxPartBytes / kMiB));
  }
  const std::string plain = part.SerializeAsString();
  const std::unique_ptr<ZSTD_CCtx, size_t (*)(ZSTD_CCtx*)> context(
      ZSTD_createCCtx(), ZSTD_freeCCtx);
  if (context == nullptr) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, kLevel);
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
  std::string packed(ZSTD_compressBound(plain.size()), 0);
  const size_t size = ZSTD_compress2(context.get(), packed.data(),
                                     packed.size(), plain.data(), plain.size());
  if (ZSTD_isError(size) != 0)
    return absl::ResourceExhaustedError(ZSTD_getErrorName(size));
  return PackedPart{InfoOf(part, size), packed.substr(0, size)};
}

absl::StatusOr<v1::RecordingPart> Unpack(std::string_view bytes,
                                         size_t max_bytes) {
  // This function reports errors as sizes that are larger than any part.
  const auto size = ZSTD_getFrameContentSize(bytes.data(), bytes.size());
  if (size <= max_bytes) {
    std::string plain(size, 0);
    v1::RecordingPart part;
    if (ZSTD_decompress(plain.data(), plain.size(), bytes.data(),
                        bytes.size()) == size &&
        part.ParseFromString(plain))
      return part;
  }
  return absl::DataLossError("a part of the recording cannot be unpacked");
}

PartInfo InfoOf(const v1::RecordingPart& part, size_t packed_bytes) {
  using Kind = PartInfo::Kind;
  if (part.has_checkpoint())
    return {Kind::kCheckpoint, part.checkpoint().tick(), packed_bytes};
  PartInfo info{part.has_stretch() ? Kind::kNoFrames : Kind::kHeader, 0,
                packed_bytes};
  for (const v1::RecordedStretch::Item& item : part.stretch().items()) {
    if (item.has_frame())
      info = {Kind::kFrames, item.frame().frame().tick(), packed_bytes};
  }
  return info;
}

v1::Recording SummaryOf(const v1::Session& session, double rate) {
  v1::Recording recording;
  recording.set_scenario(session.scenario());
  recording.set_seed(session.seed());
  recording.set_tick_rate(session.tick_rate());
  recording.set_rate(rate);
  recording.set_first_tick(session.tick());
  recording.set_last_tick(session.tick());
  return recording;
}

}  // namespace milieu::server
