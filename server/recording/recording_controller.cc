#include "server/recording/recording_controller.h"

#include <algorithm>
#include <chrono>
#include <ctime>
#include <thread>
#include <utility>

#include "server/base/log.h"
#include "server/recording/parts.h"
#include "server/streaming/session_update.h"

namespace milieu::server {
namespace {

// The simulated seconds between checkpoints, and so the most that a fork has to
// replay.
constexpr double kCheckpointInterval = 20;

// Limits on the recorded data that is not yet durable. Above the first, ticks
// wait. Above the second, requests are refused.
constexpr size_t kCongestedBytes = 16 * kMiB;
constexpr size_t kMaxPendingBytes = 1024 * kMiB;

// Flushes the recorders from newest to oldest, because the first write of a
// recording ends the recording before it.
void FlushAll(std::vector<std::shared_ptr<Recorder>> recorders,
              StoreWriter::Done done) {
  while (!recorders.empty() && recorders.back()->fully_stored())
    recorders.pop_back();
  if (recorders.empty()) return done(absl::OkStatus());
  const std::shared_ptr<Recorder> last = recorders.back();
  recorders.pop_back();
  last->Flush([recorders = std::move(recorders),
               done = std::move(done)](const absl::Status& status) mutable {
    if (!status.ok() && !absl::IsNotFound(status)) return done(status);
    FlushAll(std::move(recorders), std::move(done));
  });
}

// Returns RESOURCE_EXHAUSTED if there was no space for a new recording. Call it
// after the recording's first write.
absl::Status CapacityErrorOf(const StoredRecording& stored) {
  const v1::Recording begun = stored.Describe();
  return begun.id().empty() ? absl::ResourceExhaustedError(begun.end_reason())
                            : absl::OkStatus();
}

bool EndsWithFrame(const StoredRecording& stored) {
  const absl::StatusOr<v1::RecordingPart> last =
      stored.Read(stored.parts() - 1);
  return last.ok() && !last->stretch().items().empty() &&
         last->stretch().items().rbegin()->has_frame();
}

}  // namespace

absl::Status RecordingController::Begin(const RecordingInput& now,
                                        v1::RecordingHeader header,
                                        double rate) {
  const std::shared_ptr<StoredRecording> stored =
      catalog_->NewRecording(session_key_);
  const absl::StatusOr<std::string> id =
      catalog_->Register(stored, header.session().id());
  if (!id.ok()) return id.status();
  v1::Recording summary = SummaryOf(header.session(), rate);
  summary.set_id(*id);
  summary.set_open(true);
  summary.set_began(std::time(nullptr));
  AttachRecorder(stored, summary, now);

  RecordingChunk chunk;
  *header.mutable_scene() = now.world.scene();
  chunk.header = std::move(header);
  chunk.events.assign(now.events.begin(), now.events.end());
  chunk.progress = progress_ = now.progress;
  AddCheckpoint(now, chunk);
  AddFrame(now.world, chunk);
  frame_pending_ = false;
  current_->Add(std::move(chunk));
  return absl::OkStatus();
}

void RecordingController::Start(const RecordingInput& now,
                                v1::RecordingHeader header, double rate,
                                Done done) {
  if (const absl::Status status = Begin(now, std::move(header), rate);
      !status.ok())
    return done(status);
  current_->Flush([catalog = catalog_, stored = current_->stored(),
                   done = std::move(done)](absl::Status status) mutable {
    status.Update(CapacityErrorOf(*stored));
    if (status.ok()) return done(stored->Describe());
    catalog->Discard(stored);
    done(status);
  });
}

void RecordingController::EndForReset(RecordingChunk last) {
  current_->Add(std::move(last));
  previous_recorders_.push_back(current_);
  before_reset_ = std::exchange(current_, nullptr);
}

void RecordingController::StartAfterReset(const RecordingInput& now,
                                          v1::RecordingHeader header) {
  const auto end = [before_reset = std::exchange(before_reset_, nullptr)] {
    before_reset->End("the session was reset", [](const absl::Status&) {});
  };
  // During a recovery, the next recording may be in the store already.
  if (active() || !to_resume_.empty()) return end();
  const auto warn = [id = header.session().id()](const absl::Status& why) {
    Log(LogLevel::kWarning, "a session is not recorded after its reset",
        {{"session", id}, why});
  };
  if (const absl::Status status = Begin(now, std::move(header), rate_);
      !status.ok()) {
    warn(status);
    return end();
  }
  // The previous recording stays open until this one is durable. If the server
  // crashes in between, the open recording tells the recovery to start this
  // one.
  current_->Flush([catalog = catalog_, stored = current_->stored(), end,
                   warn](const absl::Status& status) {
    end();
    if (const absl::Status refusal = CapacityErrorOf(*stored);
        status.ok() && !refusal.ok()) {
      warn(refusal);
      catalog->Discard(stored);
    }
  });
}

void RecordingController::AttachRecorder(
    std::shared_ptr<StoredRecording> stored, const v1::Recording& summary,
    const RecordingInput& now) {
  std::erase_if(previous_recorders_, [](const auto& recorder) {
    return recorder->ended() && recorder->fully_stored();
  });
  if (current_ != nullptr) previous_recorders_.push_back(current_);
  current_ = std::make_shared<Recorder>(*pool_, std::move(stored), summary,
                                        now.world.Attitudes(),
                                        now.last_event - now.events.size());
  id_ = summary.id();
  rate_ = summary.rate();
  frame_tick_ = summary.last_tick();
}

void RecordingController::Observe(const RecordingInput& now) {
  progress_ = now.progress;
  if (active() && (now.ticked || now.batch != nullptr)) {
    const World& world = now.world;
    RecordingChunk chunk;
    chunk.progress = now.progress;
    chunk.events.assign(now.events.begin(), now.events.end());
    if (now.batch != nullptr) {
      v1::RecordedStretch::Batch& batch = chunk.batch.emplace();
      batch.set_tick(world.tick());
      batch.set_actor(now.batch->actor());
      *batch.mutable_commands() = now.batch->commands();
    }
    if (now.ticked && world.tick() >= checkpoint_due_)
      AddCheckpoint(now, chunk);
    frame_pending_ =
        !now.ticked || (!world.finished() &&
                        PeriodOf(world.tick(), world.tick_rate(), rate_) ==
                            PeriodOf(frame_tick_, world.tick_rate(), rate_));
    if (!frame_pending_) {
      AddFrame(world, chunk);
      frame_tick_ = world.tick();
    }
    current_->Add(std::move(chunk));
  }
  if (recovering_) ResumeRecordings(now);
}

void RecordingController::AddFrame(const World& world, RecordingChunk& chunk) {
  chunk.snapshot = world.Capture();
  chunk.exited = world.exited();
}

void RecordingController::AddCheckpoint(const RecordingInput& now,
                                        RecordingChunk& chunk) {
  const World& world = now.world;
  v1::RecordedCheckpoint& checkpoint = chunk.checkpoint.emplace();
  checkpoint.set_tick(world.tick());
  checkpoint.set_world(world.Save());
  for (std::string& behavior : now.behaviors.List(world.time()))
    checkpoint.add_behaviors(std::move(behavior));
  checkpoint.set_lists_behaviors(true);
  checkpoint_due_ = world.tick() + static_cast<uint64_t>(kCheckpointInterval *
                                                         world.tick_rate());
}

RecordingChunk RecordingController::FinalChunk(const World& world) const {
  RecordingChunk chunk;
  chunk.progress = progress_;
  if (active() && (frame_pending_ || world.tick() != frame_tick_))
    AddFrame(world, chunk);
  return chunk;
}

void RecordingController::Stop(RecordingChunk last, std::string end_reason,
                               Done done) {
  current_->Add(std::move(last));
  current_->End(std::move(end_reason), [stored = current_->stored(),
                                        done = std::move(done)](
                                           const absl::Status& status) mutable {
    if (status.ok()) return done(stored->Describe());
    done(absl::IsNotFound(status)
             ? status
             : absl::Status(status.code(),
                            "the recording has stopped, but the store cannot "
                            "take its end yet; the server keeps trying"));
  });
}

void RecordingController::Discard() {
  if (current_ != nullptr) catalog_->Discard(current_->stored());
}

void RecordingController::Flush(StoreWriter::Done done) {
  if (active()) {
    RecordingChunk nothing;
    nothing.progress = progress_;
    current_->Add(std::move(nothing));
  }
  std::vector<std::shared_ptr<Recorder>> recorders = previous_recorders_;
  if (current_ != nullptr) recorders.push_back(current_);
  FlushAll(std::move(recorders), std::move(done));
}

void RecordingController::BeginRecovery(const std::string& id) {
  recovering_ = true;
  for (const auto& stored : catalog_->OpenRecordingsOf(id, session_key_))
    to_resume_.push_back(stored);
}

void RecordingController::ResumeRecordings(const RecordingInput& now) {
  const auto stop = [&](const char* end_reason) {
    Stop(FinalChunk(now.world), end_reason, [](const auto&) {});
  };
  for (; !to_resume_.empty() && to_resume_.front()->progress() <= now.progress;
       to_resume_.pop_front()) {
    const std::shared_ptr<StoredRecording>& stored = to_resume_.front();
    if (stored->progress() < now.progress) {
      CloseInterrupted(*stored);
      continue;
    }
    if (active()) stop("it was stopped");
    AttachRecorder(stored, stored->Describe(),
                   {now.world, now.behaviors, now.progress, now.last_event});
    frame_pending_ = !EndsWithFrame(*stored);
    // Checkpoint at once, since the release may have changed.
    checkpoint_due_ = 0;
  }
  while (active() && current_->pending_bytes() > kCongestedBytes) {
    if (current_->failing()) return stop("the store could not be written");
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

void RecordingController::EndRecovery() {
  recovering_ = false;
  for (const auto& stored : std::exchange(to_resume_, {}))
    CloseInterrupted(*stored);
}

size_t RecordingController::pending_bytes() const {
  size_t bytes = current_ == nullptr ? 0 : current_->pending_bytes();
  for (const auto& recorder : previous_recorders_)
    bytes += recorder->pending_bytes();
  return bytes;
}

bool RecordingController::congested() const {
  return pending_bytes() > kCongestedBytes;
}

absl::Status RecordingController::CheckCapacity() const {
  const bool failing = current_ != nullptr && current_->failing();
  if (pending_bytes() <= (failing ? kCongestedBytes : kMaxPendingBytes))
    return absl::OkStatus();
  return absl::ResourceExhaustedError(
      "session: too much recorded data is waiting for the store; try again");
}

}  // namespace milieu::server
