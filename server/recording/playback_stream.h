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
#include "server/streaming/behavior_tracker.h"
#include "server/streaming/subscriber.h"

namespace milieu::server {

// Streams a recording to one subscriber at the requested speed, or more slowly
// if the subscriber cannot keep up. Must be owned by a shared_ptr. Thread-safe.
class PlaybackStream : public std::enable_shared_from_this<PlaybackStream> {
 public:
  // The playback's tasks on `pool` block on the store. `done` runs just before
  // the call ends.
  PlaybackStream(WorkerPool& pool,
                 std::shared_ptr<const StoredRecording> stored,
                 v1::SubscribeRequest request, Call call, Task done);

  // Starts the playback. `watched` is an empty claim on the quota for
  // Limits::watched_characters.
  void Start(Claim watched);
  // Ends the stream early, with this reason and message.
  void End(v1::StreamEnd::Reason reason, const char* message);

  // The id of the recording.
  const std::string& recording() const { return request_.session(); }

 private:
  // Runs `work` on the strand, unless the call has ended. An exception ends the
  // call.
  void Post(Task work);
  // Reads up to the first frame that the request asks for, and leaves that
  // frame in `next_frame_`.
  absl::Status Seek();
  // Returns the behaviours that are in force just before the part `end`.
  absl::StatusOr<BehaviorTracker> ReadBehaviorsBefore(size_t end) const;
  // Reads the next frame into `next_frame_`, which stays empty if the recording
  // has no more.
  absl::Status ReadFrame();
  // Writes one message, or schedules itself for when the next frame is due.
  void WriteNext();
  // Adds the next frame or the stream's end to the history, and calls `again`.
  // If the frame is not due yet, only schedules `again` for that time.
  absl::Status Advance(Task again);
  // Adds a frame to the history as an update.
  void PublishFrame(v1::RecordedFrame frame);
  void SetEnd(v1::StreamEnd::Reason reason, const char* message);
  void Finish(const absl::Status& status);

  const std::shared_ptr<Strand> strand_;
  const std::shared_ptr<const StoredRecording> stored_;
  const v1::SubscribeRequest request_;
  const double speed_;

  // The members below are used only on the strand.
  Call call_;  // Moved into `subscriber_` when that is created.
  Task done_;
  StreamHistory history_{
      .updates = Backlog(0), .events = {}, .encodings = {}, .end = {}};
  std::optional<Subscriber> subscriber_;
  bool writing_ = false;

  v1::Session session_;
  std::shared_ptr<const v1::Scene> scene_;
  std::optional<AttitudeTracker> attitudes_;  // Set only during Seek().
  std::vector<v1::Attitude> initial_attitudes_;
  std::optional<BehaviorTracker> behaviors_;  // Set until the first frame.
  size_t next_part_ = 0;
  // The part that is being read, and the index of its next item.
  v1::RecordedStretch stretch_;
  int next_item_ = 0;
  uint64_t last_event_ = 0;
  std::optional<v1::RecordedFrame> next_frame_;

  uint64_t revision_ = 0;
  // The last revision that was counted in `frames_`.
  uint64_t counted_revision_ = 0;
  uint32_t frames_ = 0;  // The number of frames sent.
  Instant last_frame_time_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_PLAYBACK_STREAM_H_
