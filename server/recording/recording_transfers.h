#ifndef MILIEU_SERVER_RECORDING_RECORDING_TRANSFERS_H_
#define MILIEU_SERVER_RECORDING_RECORDING_TRANSFERS_H_

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "server/base/mutex.h"
#include "server/base/task.h"
#include "server/recording/recording_catalog.h"
#include "server/recording/recording_file.h"

namespace milieu::server {

// Exports recordings as files and imports them, one piece per request. Handle()
// blocks on the store. Thread-safe.
class RecordingTransfers {
 public:
  explicit RecordingTransfers(RecordingCatalog& catalog) : catalog_(catalog) {}

  // Registers a complete upload on the server that owns the session id, and
  // returns the recording's summary.
  using ImportForwarder = std::function<absl::StatusOr<v1::Recording>(
      RecordingKey, const std::string& session, const v1::Recording& summary)>;
  // Makes imports work in a cluster. Call it before any request. Every upload
  // token will start with `prefix`, and complete uploads go to `forwarder`.
  void UseCluster(std::string prefix, ImportForwarder forwarder) {
    prefix_ = std::move(prefix);
    forwarder_ = std::move(forwarder);
  }

  absl::StatusOr<v1::ExportRecordingResponse> Handle(
      const v1::ExportRecordingRequest& request) const;
  absl::StatusOr<v1::ImportRecordingResponse> Handle(
      const v1::ImportRecordingRequest& request);
  // Discards the uploads that have received no piece for a minute. Does not
  // block.
  void DropStaleUploads();

 private:
  // An import in progress.
  struct Upload {
    RecordingCatalog& catalog;
    // The destructor discards the recording, unless it has been moved out.
    std::shared_ptr<StoredRecording> stored;
    Claim claim;
    std::string session;
    RecordingFileReader reader{};
    Instant last_piece_time{};

    ~Upload();
  };

  // Removes and returns the upload that `request` continues, or starts a new
  // one.
  absl::StatusOr<std::unique_ptr<Upload>> TakeUpload(
      const v1::ImportRecordingRequest& request);
  // Checks that the uploaded file is complete, and registers its recording.
  absl::StatusOr<v1::Recording> Complete(Upload& upload);

  RecordingCatalog& catalog_;
  std::string prefix_;
  ImportForwarder forwarder_;
  const Quota upload_quota_{8};
  Mutex mutex_;
  // The uploads that are waiting for their next piece, by token.
  std::map<std::string, std::unique_ptr<Upload>> uploads_
      ABSL_GUARDED_BY(mutex_);
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDING_TRANSFERS_H_
