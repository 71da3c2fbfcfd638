#ifndef MILIEU_SERVER_STORE_NATS_TRANSLATION_H_
#define MILIEU_SERVER_STORE_NATS_TRANSLATION_H_

// Converts between the types in store.h and the messages in a NATS log.

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/store/nats/nats_log.h"
#include "server/store/store.h"

namespace milieu::server {

// Converts changes to their form in a NATS log, and writes their large data to
// blobs. Check status() afterwards.
class ChangeTranslator {
 public:
  ChangeTranslator(const NatsLog& log, Instant deadline)
      : log_(log), deadline_(deadline) {}

  // The first error in writing a blob, or OK.
  const absl::Status& status() const { return status_; }

  // `checkpoints` is how many checkpoints the session keeps.
  void Translate(const StoreChange& from, int checkpoints,
                 stored::v1::Change& change);
  void Translate(const RecordingChange& from, stored::v1::Change& change);

 private:
  stored::v1::Blob Put(int64_t key, const std::string& bytes);

  const NatsLog& log_;
  const Instant deadline_;
  absl::Status status_;
};

// Returns the metadata and the list of parts of a recording in a folder.
RecordingIndex IndexOf(const stored::v1::Recording& recording);

// Reads a session's scenario, checkpoints and journal from their blobs. The
// result's `id` is left empty.
absl::StatusOr<StoredSession> ReadSession(
    const NatsLog& log, const stored::v1::Session& stored_session);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_NATS_TRANSLATION_H_
