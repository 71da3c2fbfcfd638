#ifndef MILIEU_SERVER_STORE_NATS_TRANSLATION_H_
#define MILIEU_SERVER_STORE_NATS_TRANSLATION_H_

// What the store's users know, to and from the records of a NATS log.

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/store/nats/nats_log.h"
#include "server/store/store.h"

namespace milieu::server {

// Turns changes into those of a log, and stores their blobs.
class ChangeTranslator {
 public:
  ChangeTranslator(const NatsLog& log, Instant deadline)
      : log_(log), deadline_(deadline) {}

  const absl::Status& status() const { return status_; }

  void Translate(const StoreChange& from, int checkpoints,
                 stored::v1::Change& change);
  void Translate(const RecordingChange& from, stored::v1::Change& change);

 private:
  stored::v1::Blob Put(int64_t key, const std::string& bytes);

  const NatsLog& log_;
  const Instant deadline_;
  absl::Status status_;
};

RecordingIndex IndexOf(const stored::v1::Recording& recording);

// Fetches a session's blobs. Its id is left empty.
absl::StatusOr<StoredSession> ReadSession(const NatsLog& log,
                                          const stored::v1::Session& stored_session);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_NATS_TRANSLATION_H_
