#ifndef MILIEU_SERVER_RECORDING_TRANSFERS_H_
#define MILIEU_SERVER_RECORDING_TRANSFERS_H_

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "absl/status/statusor.h"
#include "server/base/task.h"
#include "server/recording/file.h"
#include "server/recording/library.h"

namespace milieu::server {

// Recordings to files and back, a piece at a time. Its methods wait for the
// store. Safe to use from any thread.
class Transfers {
 public:
  explicit Transfers(Library& library) : library_(library) {}

  absl::StatusOr<v1::ExportRecordingResponse> Handle(
      const v1::ExportRecordingRequest& request) const;
  absl::StatusOr<v1::ImportRecordingResponse> Handle(
      const v1::ImportRecordingRequest& request);
  // Gives up the uploads that have had no piece for long. Does not wait.
  void Sweep();

 private:
  struct Upload {
    Library& library;
    std::shared_ptr<Reel> reel;  // Discarded with the upload, unless taken.
    Claim place;
    std::string session;
    FileReader reader{};
    Instant heard{};

    ~Upload();
  };

  absl::StatusOr<std::unique_ptr<Upload>> TakeUpload(
      const v1::ImportRecordingRequest& request);
  absl::StatusOr<v1::Recording> Complete(Upload& upload);

  Library& library_;
  const Quota places_{8};
  std::mutex mutex_;
  std::map<std::string, std::unique_ptr<Upload>>
      uploads_;  // Between their pieces.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_TRANSFERS_H_
