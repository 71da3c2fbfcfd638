#ifndef MILIEU_SERVER_RECORDING_RECORDING_TRANSFERS_H_
#define MILIEU_SERVER_RECORDING_RECORDING_TRANSFERS_H_

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "server/base/task.h"
#include "server/recording/recording_file.h"
#include "server/recording/recording_catalog.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Recordings to files and back, a piece at a time. Its methods wait for the
// store. Safe to use from any thread.
class RecordingTransfers {
 public:
  explicit RecordingTransfers(RecordingCatalog& catalog) : catalog_(catalog) {}

  // For a cluster, before any request. Each upload's token starts with
  // `prefix`, and `forwarder` has a complete one shelved by the server that has
  // the id.
  using ImportForwarder = std::function<absl::StatusOr<v1::Recording>(
      RecordingKey, const std::string& session, const v1::Recording& summary)>;
  void UseCluster(std::string prefix, ImportForwarder forwarder) {
    prefix_ = std::move(prefix);
    forwarder_ = std::move(forwarder);
  }

  absl::StatusOr<v1::ExportRecordingResponse> Handle(
      const v1::ExportRecordingRequest& request) const;
  absl::StatusOr<v1::ImportRecordingResponse> Handle(
      const v1::ImportRecordingRequest& request);
  // Gives up the uploads that have had no piece for long. Does not wait.
  void DropStaleUploads();

 private:
  struct Upload {
    RecordingCatalog& catalog;
    std::shared_ptr<StoredRecording> stored;  // Discarded with the upload, unless taken.
    Claim claim;
    std::string session;
    RecordingFileReader reader{};
    Instant last_piece_time{};

    ~Upload();
  };

  absl::StatusOr<std::unique_ptr<Upload>> TakeUpload(
      const v1::ImportRecordingRequest& request);
  absl::StatusOr<v1::Recording> Complete(Upload& upload);

  RecordingCatalog& catalog_;
  std::string prefix_;
  ImportForwarder forwarder_;
  const Quota upload_quota_{8};
  Mutex mutex_;
  std::map<std::string, std::unique_ptr<Upload>>
      uploads_ ABSL_GUARDED_BY(mutex_);  // Between their pieces.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDING_TRANSFERS_H_
