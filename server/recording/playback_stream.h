#ifndef MILIEU_SERVER_RECORDING_PLAYBACK_STREAM_H_
#define MILIEU_SERVER_RECORDING_PLAYBACK_STREAM_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/v1/subscription.pb.h"
#include "server/base/strand.h"
#include "server/recording/attitude_tracker.h"
#include "server/recording/stored_recording.h"
#include "server/streaming/subscriber.h"

namespace milieu::server {

// Plays a recording to one subscriber, at the pace of the slower of its speed
// and the reader. Must be owned by a shared_ptr. Safe to use from any thread.
class PlaybackStream : public std::enable_shared_from_this<PlaybackStream> {
 public:
  // Its tasks on `pool` wait for the store. `done` runs just before the call
  // ends.
  PlaybackStream(WorkerPool& pool, std::shared_ptr<const StoredRecording> stored,
         v1::SubscribeRequest request, Call call, Task done);

  // `watched` is an empty claim of Limits::watched_characters.
  void Start(Claim watched);
  void End(v1::StreamEnd::Reason reason, const char* message);

  const std::string& recording() const { return request_.session(); }

 private:
  void Post(Task work);
  // Up to the first frame, which it leaves in `next_frame_`.
  absl::Status Seek();
  // Leaves the next frame in `next_frame_`, unless the recording ends before.
  absl::Status ReadFrame();
  // Writes one message, or waits for the time of the next frame.
  void WriteNext();
  // Gives the subscriber the next frame or the end, and calls `again` then or
  // when the frame is due.
  absl::Status Advance(Task again);
  void PublishFrame(v1::RecordedFrame frame);
  void SetEnd(v1::StreamEnd::Reason reason, const char* message);
  void Finish(const absl::Status& status);

  const std::shared_ptr<Strand> strand_;
  const std::shared_ptr<const StoredRecording> stored_;
  const v1::SubscribeRequest request_;
  const double speed_;

  // Only on the strand.
  Call call_;  // Until the subscriber has it.
  Task done_;
  StreamHistory history_{
      .updates = Backlog(0), .events = {}, .encodings = {}, .end = {}};
  std::optional<Subscriber> subscriber_;
  bool writing_ = false;

  v1::Session session_;
  std::shared_ptr<const v1::Scene> scene_;
  std::optional<AttitudeTracker> attitudes_;  // Only while seeking.
  std::vector<v1::Attitude> initial_attitudes_;
  size_t next_part_ = 0;
  v1::RecordedStretch stretch_;
  int next_item_ = 0;
  uint64_t last_event_ = 0;
  std::optional<v1::RecordedFrame> next_frame_;

  uint64_t revision_ = 0;
  uint64_t counted_revision_ = 0;
  uint32_t frames_ = 0;  // That have been sent.
  Instant last_frame_time_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_PLAYBACK_STREAM_H_
