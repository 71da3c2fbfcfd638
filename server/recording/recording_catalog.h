#ifndef MILIEU_SERVER_RECORDING_RECORDING_CATALOG_H_
#define MILIEU_SERVER_RECORDING_RECORDING_CATALOG_H_

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "server/base/call.h"
#include "server/base/ids.h"
#include "server/base/limits.h"
#include "server/base/mutex.h"
#include "server/recording/stored_recording.h"

namespace milieu::server {

inline constexpr int kRecordingsPerPage = 1000;

// The table of this server's recordings by id. The methods that take a Call
// implement the RPCs of the same names, and do not block. Thread-safe.
class RecordingCatalog {
 public:
  // `writer` must outlive the catalog and its recordings.
  RecordingCatalog(StoreWriter& writer, const Limits& limits)
      : writer_(writer),
        max_recordings_(limits.recordings),
        bytes_(limits.recording_bytes) {}

  // Registers the recordings in `contents`. An open recording is ended unless
  // its session is in `contents` too.
  void LoadStored(const StoreContents& contents);
  // Unregisters all recordings under a session id, and leaves them in the store
  // for another server.
  void DetachAll(const std::string& session);
  // Registers an imported recording whose parts are all stored, and stores
  // `summary` with the new id. Blocks until that is durable. On an error the
  // recording is discarded.
  absl::StatusOr<v1::Recording> RegisterImport(
      const std::shared_ptr<StoredRecording>& stored,
      const std::string& session, v1::Recording summary);
  // Creates an unregistered StoredRecording for parts that are already in the
  // store.
  std::shared_ptr<StoredRecording> FromIndex(RecordingIndex index);

  // Creates an empty, unregistered StoredRecording.
  std::shared_ptr<StoredRecording> NewRecording(SessionKey session);
  // Registers a recording under the session's next free recording id, and
  // returns that id. Find() returns the recording only once a summary with the
  // id is durable.
  absl::StatusOr<std::string> Register(
      const std::shared_ptr<StoredRecording>& stored,
      const std::string& session);
  // Unregisters a recording, and tries once to delete it from the store.
  void Discard(const std::shared_ptr<StoredRecording>& stored);

  // Returns the recording with this id, or a NOT_FOUND error that names the
  // request's `field`.
  absl::StatusOr<std::shared_ptr<StoredRecording>> Find(
      const std::string& id, std::string_view field = "recording") const;
  // Returns the open recordings of the session with this id and key, oldest
  // first.
  std::vector<std::shared_ptr<StoredRecording>> OpenRecordingsOf(
      const std::string& id, SessionKey session) const;

  void GetRecording(const v1::GetRecordingRequest& request, Call call) const;
  void ListRecordings(const v1::ListRecordingsRequest& request,
                      Call call) const;
  void DeleteRecording(const v1::DeleteRecordingRequest& request, Call call);

  size_t count() const;
  // The total size of all recordings.
  size_t bytes() const { return bytes_.used(); }

 private:
  void Unregister(const std::shared_ptr<StoredRecording>& stored);

  StoreWriter& writer_;
  const size_t max_recordings_;
  const Quota bytes_;
  mutable Mutex mutex_;
  std::map<RecordingId, std::shared_ptr<StoredRecording>> recordings_
      ABSL_GUARDED_BY(mutex_);
};

// Marks an open recording as ended, because it cannot be resumed after a
// restart. Blocks, and ignores an error of the store.
void CloseInterrupted(StoredRecording& stored);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDING_CATALOG_H_
