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
#include "server/recording/stored_recording.h"
#include "server/base/mutex.h"

namespace milieu::server {

inline constexpr int kRecordingsPerPage = 1000;

// All recordings of a server. Safe to use from any thread. The methods that
// take a call are the service's, and return without waiting.
class RecordingCatalog {
 public:
  // `writer` must outlive the library and its reels.
  RecordingCatalog(StoreWriter& writer, const Limits& limits)
      : writer_(writer),
        max_recordings_(limits.recordings),
        bytes_(limits.recording_bytes) {}

  // Takes in what is stored. Those that are open are ended, unless their
  // session is among `contents`.
  void LoadStored(const StoreContents& contents);
  // Disowns all under a session's id.
  void DetachAll(const std::string& session);
  // Enters one that has all of its parts, and waits for the store.
  absl::StatusOr<v1::Recording> RegisterImport(const std::shared_ptr<StoredRecording>& stored,
                                       const std::string& session,
                                       v1::Recording summary);
  // A reel of what another server has stored, which nobody can find.
  std::shared_ptr<StoredRecording> FromIndex(RecordingIndex index);

  // An empty one that nobody can find.
  std::shared_ptr<StoredRecording> NewRecording(SessionKey session);
  // Gives it the session's next id, which it is found by once its summary has
  // it.
  absl::StatusOr<std::string> Register(const std::shared_ptr<StoredRecording>& stored,
                                    const std::string& session);
  // Undoes both, as far as the store allows.
  void Discard(const std::shared_ptr<StoredRecording>& stored);

  // `field` names the id in an error.
  absl::StatusOr<std::shared_ptr<StoredRecording>> Find(
      const std::string& id, std::string_view field = "recording") const;
  // In the order in which they began.
  std::vector<std::shared_ptr<StoredRecording>> OpenRecordingsOf(const std::string& id,
                                            SessionKey session) const;

  void GetRecording(const v1::GetRecordingRequest& request, Call call) const;
  void ListRecordings(const v1::ListRecordingsRequest& request,
                      Call call) const;
  void DeleteRecording(const v1::DeleteRecordingRequest& request, Call call);

  size_t count() const;
  size_t bytes() const { return bytes_.used(); }

 private:
  void Unregister(const std::shared_ptr<StoredRecording>& stored);

  StoreWriter& writer_;
  const size_t max_recordings_;
  const Quota bytes_;
  mutable Mutex mutex_;
  std::map<RecordingId, std::shared_ptr<StoredRecording>> recordings_ ABSL_GUARDED_BY(mutex_);
};

// Ends an open recording that cannot go on, as far as the store allows.
void CloseInterrupted(StoredRecording& stored);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDING_CATALOG_H_
