#include "server/recording/parts.h"

#include <fmt/format.h>
#include <google/protobuf/unknown_field_set.h>
#include <zstd.h>

#include <memory>
#include <new>
#include <optional>

namespace milieu::server {
namespace {

absl::Status CannotUnpackError() {
  return absl::DataLossError("a part of the recording cannot be unpacked");
}

std::optional<std::string> Decompress(std::string_view bytes,
                                      size_t max_bytes) {
  // This function reports errors as sizes that are larger than any part.
  const auto size = ZSTD_getFrameContentSize(bytes.data(), bytes.size());
  if (size > max_bytes) return std::nullopt;
  std::string plain(size, 0);
  if (ZSTD_decompress(plain.data(), plain.size(), bytes.data(), bytes.size()) !=
      size)
    return std::nullopt;
  return plain;
}

// Parses a message as raw fields, without parsing its nested messages.
std::unique_ptr<google::protobuf::UnknownFieldSet> RawFields(
    std::string_view bytes) {
  auto fields = std::make_unique<google::protobuf::UnknownFieldSet>();
  if (!fields->ParseFromArray(bytes.data(), static_cast<int>(bytes.size())))
    fields->Clear();
  return fields;
}

// Calls visit(bytes) for each message in the field `number` of a message.
void ForEachNested(std::string_view message, int number, auto visit) {
  const auto fields = RawFields(message);
  for (int i = 0; i < fields->field_count(); ++i) {
    const google::protobuf::UnknownField& field = fields->field(i);
    if (field.number() == number &&
        field.type() == google::protobuf::UnknownField::TYPE_LENGTH_DELIMITED)
      visit(std::string_view(field.length_delimited()));
  }
}

}  // namespace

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
  const std::optional<std::string> plain = Decompress(bytes, max_bytes);
  v1::RecordingPart part;
  if (!plain || !part.ParseFromString(*plain)) return CannotUnpackError();
  return part;
}

absl::StatusOr<v1::RecordingPart> UnpackWithoutFrames(std::string_view bytes) {
  using Stretch = v1::RecordedStretch;
  const std::optional<std::string> plain = Decompress(bytes, kMaxPartBytes);
  if (!plain) return CannotUnpackError();
  v1::RecordingPart part;
  bool intact = true;
  const auto parse = [&](std::string_view nested,
                         google::protobuf::Message& message) {
    intact &=
        message.ParseFromArray(nested.data(), static_cast<int>(nested.size()));
  };
  ForEachNested(*plain, v1::RecordingPart::kCheckpointFieldNumber,
                [&](std::string_view checkpoint) {
                  parse(checkpoint, *part.mutable_checkpoint());
                  part.mutable_checkpoint()->clear_world();
                });
  ForEachNested(
      *plain, v1::RecordingPart::kStretchFieldNumber,
      [&](std::string_view stretch) {
        ForEachNested(
            stretch, Stretch::kItemsFieldNumber, [&](std::string_view item) {
              ForEachNested(
                  item, Stretch::Item::kEventFieldNumber,
                  [&](std::string_view event) {
                    parse(
                        event,
                        *part.mutable_stretch()->add_items()->mutable_event());
                  });
            });
      });
  if (!intact) return CannotUnpackError();
  return part;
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
