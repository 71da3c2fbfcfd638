#include "server/store/nats/nats_log.h"

#include <fmt/format.h>
#include <xxhash.h>
#include <zstd.h>

#include <algorithm>
#include <ranges>
#include <thread>
#include <utility>

#include "server/base/limits.h"
#include "server/store/store.h"

namespace milieu::server {
namespace {

using stored::v1::Blob;
using stored::v1::Record;

constexpr const char* kLog = "log";
constexpr const char* kBlobs = "blob";
constexpr uint32_t kRecordFormat = 1;
// When this many deletions are queued, further garbage is left in NATS, so that
// the queue stays bounded.
constexpr size_t kMaxCollections = 100'000;

// Sleeps briefly before a retry. Returns false at once if the deadline has
// passed.
bool WaitToRetry(Instant deadline) {
  if (Now() >= deadline) return false;
  std::this_thread::sleep_for(std::chrono::milliseconds(25));
  return true;
}

absl::Status Parse(const std::string& bytes, Record& record) {
  if (!record.ParseFromString(bytes) || record.format() == 0)
    return absl::DataLossError("the session's log in NATS is damaged");
  if (record.format() <= kRecordFormat) return absl::OkStatus();
  return absl::FailedPreconditionError(
      fmt::format("the session's log has format {}, and this release reads up "
                  "to format {}; "
                  "use a newer release",
                  record.format(), kRecordFormat));
}

}  // namespace

absl::Status NatsLog::Open() const {
  const absl::Status status =
      nats_.EnsureStream(kLog, kMaxRecordsBetweenFolders + 8, {}).status();
  return status.ok() ? nats_.EnsureStream(kBlobs, 0, {}).status() : status;
}

absl::StatusOr<std::vector<std::string>> NatsLog::Ids() const {
  return nats_.Topics(kLog);
}

absl::StatusOr<OwnershipRecord> NatsLog::ReadOwnership(
    const std::string& id) const {
  OwnershipRecord ownership{.id = id, .sequence = 0, .record = {}};
  const absl::StatusOr<NatsClient::Message> last = nats_.Last(kLog, id);
  if (absl::IsNotFound(last.status())) return ownership;
  if (!last.ok()) return last.status();
  ownership.sequence = last->sequence;
  if (absl::Status status = Parse(last->data, ownership.record); !status.ok())
    return status;
  return ownership;
}

absl::StatusOr<stored::v1::Folder> NatsLog::Read(
    const OwnershipRecord& ownership, Garbage& garbage) const {
  stored::v1::Folder folder;
  if (ownership.sequence == 0) return folder;
  std::vector<Record> records = {ownership.record};
  while (records.back().whole_case() == Record::WHOLE_NOT_SET) {
    const auto bytes = ReadMessage(kLog, records.back().previous());
    absl::Status status =
        bytes.ok() ? Parse(*bytes, records.emplace_back()) : bytes.status();
    if (!status.ok()) return status;
  }
  folder = records.back().folder();
  if (records.back().has_folder_blob()) {
    const auto bytes = GetBlob(records.back().folder_blob());
    if (!bytes.ok()) return bytes.status();
    if (!folder.ParseFromString(*bytes))
      return absl::DataLossError("the session's log in NATS is damaged");
    garbage.Add(records.back().folder_blob());
  }
  // The changes' garbage is collected again, because their writer may have died
  // before collecting it.
  for (const Record& record : std::ranges::reverse_view(records)) {
    for (const stored::v1::Change& change : record.changes())
      Apply(change, folder, garbage);
  }
  return folder;
}

absl::StatusOr<uint64_t> NatsLog::Append(const std::string& id, uint64_t after,
                                         Record& record,
                                         Instant deadline) const {
  record.set_format(kRecordFormat);
  record.set_nonce(NewRandomKey());
  record.set_previous(after);
  const std::string bytes = record.SerializeAsString();
  absl::Status failure;
  do {
    absl::StatusOr<uint64_t> sequence = nats_.Append(kLog, id, bytes, after);
    if (sequence.ok()) return sequence;
    failure = sequence.status();
    if (!absl::IsAborted(failure)) continue;
    // The conflicting record may be an earlier attempt of ours whose answer was
    // lost.
    const absl::StatusOr<OwnershipRecord> last = ReadOwnership(id);
    if (last.ok() && last->record.nonce() == record.nonce())
      return last->sequence;
    // A new stream leader may not show the newest record at once, so only a
    // later record or an empty log proves a conflict.
    if (last.ok() && (last->sequence > after || last->sequence == 0))
      return absl::AbortedError("another server has taken the session over");
  } while (WaitToRetry(deadline));
  return absl::DeadlineExceededError(failure.message());
}

size_t NatsLog::max_record_bytes() const {
  return std::min(nats_.max_message_bytes(), 64 * kKiB);
}

absl::StatusOr<Blob> NatsLog::PutBlob(int64_t key, std::string_view bytes,
                                      Instant deadline) const {
  std::string packed(ZSTD_compressBound(bytes.size()), '\0');
  const size_t size = ZSTD_compress(packed.data(), packed.size(), bytes.data(),
                                    bytes.size(), /*compressionLevel=*/1);
  if (ZSTD_isError(size) != 0)
    return absl::ResourceExhaustedError(ZSTD_getErrorName(size));
  Blob blob;
  blob.set_sum(XXH3_64bits(packed.data(), size));
  for (std::string_view left(packed.data(), size); !left.empty();) {
    const std::string_view chunk = left.substr(0, nats_.max_message_bytes());
    const auto sequence = nats_.Append(kBlobs, std::to_string(key), chunk);
    if (sequence.ok()) {
      blob.add_chunks(*sequence);
      left.remove_prefix(chunk.size());
    } else if (!WaitToRetry(deadline)) {
      return sequence.status();
    }
  }
  return blob;
}

absl::StatusOr<std::string> NatsLog::GetBlob(const Blob& blob) const {
  std::string packed;
  for (const uint64_t sequence : blob.chunks()) {
    const absl::StatusOr<std::string> chunk = ReadMessage(kBlobs, sequence);
    if (!chunk.ok()) return chunk.status();
    packed += *chunk;
  }
  if (XXH3_64bits(packed.data(), packed.size()) == blob.sum()) {
    std::string bytes(ZSTD_getFrameContentSize(packed.data(), packed.size()),
                      '\0');
    if (ZSTD_decompress(bytes.data(), bytes.size(), packed.data(),
                        packed.size()) == bytes.size()) {
      return bytes;
    }
  }
  return absl::DataLossError("a blob in NATS is damaged");
}

absl::StatusOr<std::string> NatsLog::ReadMessage(const char* kind,
                                                 uint64_t sequence) const {
  // Retry, because a new stream leader may not show the newest message at once.
  const Instant deadline = Now() + std::chrono::seconds(1);
  absl::StatusOr<NatsClient::Message> message;
  do {
    message = nats_.Read(kind, sequence);
    if (message.ok()) return std::move(message->data);
  } while (WaitToRetry(deadline));
  return absl::IsNotFound(message.status())
             ? absl::DataLossError("a stored message is missing from NATS")
             : message.status();
}

void NatsLog::CollectGarbage(Garbage garbage) {
  if ((garbage.chunks.empty() && garbage.keys.empty()) ||
      collector_.waiting() > kMaxCollections) {
    return;
  }
  collector_.Post([this, garbage = std::move(garbage)] {
    for (const uint64_t chunk : garbage.chunks)
      nats_.Remove(kBlobs, chunk).IgnoreError();
    for (const int64_t key : garbage.keys)
      nats_.Purge(kBlobs, std::to_string(key)).IgnoreError();
  });
}

void NatsLog::Erase(const std::string& id, uint64_t through) {
  if (collector_.waiting() > kMaxCollections) return;
  collector_.Post([this, id, through] {
    nats_.Purge(kLog, id, through + 1).IgnoreError();
  });
}

}  // namespace milieu::server
