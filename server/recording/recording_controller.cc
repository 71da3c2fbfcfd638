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

// Simulated seconds, and so the most that a fork has to run.
constexpr double kCheckpointInterval = 20;

// Of footage that is not yet durable. Past the first, ticks wait.
constexpr size_t kCongestedBytes = 16 * kMiB;
constexpr size_t kMostBytes = 1024 * kMiB;

// From the last to the first, since each ends the one before it.
void FlushAll(std::vector<std::shared_ptr<Recorder>> recorders,
              Writer::Done done) {
  while (!recorders.empty() && recorders.back()->settled())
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

// After its first write: the error of one that there was no room for.
absl::Status RefusalOf(const Reel& reel) {
  const v1::Recording begun = reel.Describe();
  return begun.id().empty() ? absl::ResourceExhaustedError(begun.end_reason())
                            : absl::OkStatus();
}

bool EndsWithFrame(const Reel& reel) {
  const absl::StatusOr<v1::RecordingPart> last = reel.Read(reel.parts() - 1);
  return last.ok() && !last->stretch().items().empty() &&
         last->stretch().items().rbegin()->has_frame();
}

}  // namespace

absl::Status Studio::Begin(const Moment& now, v1::RecordingHeader header,
                           double rate) {
  const std::shared_ptr<Reel> reel = library_->NewReel(session_);
  const absl::StatusOr<std::string> id =
      library_->Enter(reel, header.session().id());
  if (!id.ok()) return id.status();
  v1::Recording summary = SummaryOf(header.session(), rate);
  summary.set_id(*id);
  summary.set_open(true);
  summary.set_began(std::time(nullptr));
  Use(reel, summary, now);

  Footage footage;
  *header.mutable_scene() = now.world.scene();
  footage.header = std::move(header);
  footage.events.assign(now.events.begin(), now.events.end());
  footage.progress = progress_ = now.progress;
  AddCheckpoint(now.world, footage);
  AddFrame(now.world, footage);
  unshown_ = false;
  current_->Add(std::move(footage));
  return absl::OkStatus();
}

void Studio::Start(const Moment& now, v1::RecordingHeader header, double rate,
                   Done done) {
  if (const absl::Status status = Begin(now, std::move(header), rate);
      !status.ok())
    return done(status);
  current_->Flush([library = library_, reel = current_->reel(),
                   done = std::move(done)](absl::Status status) mutable {
    status.Update(RefusalOf(*reel));
    if (status.ok()) return done(reel->Describe());
    library->Discard(reel);
    done(status);
  });
}

void Studio::Retire(Footage last) {
  current_->Add(std::move(last));
  earlier_.push_back(current_);
  retired_ = std::exchange(current_, nullptr);
}

void Studio::Succeed(const Moment& now, v1::RecordingHeader header) {
  const auto end = [retired = std::exchange(retired_, nullptr)] {
    retired->End("the session was reset", [](const absl::Status&) {});
  };
  // In a recovery, the next one may be in the store already.
  if (active() || !upcoming_.empty()) return end();
  const auto complain = [id = header.session().id()](const absl::Status& why) {
    Log(LogLevel::kWarning, "a session is not recorded after its reset",
        {{"session", id}, why});
  };
  if (const absl::Status status = Begin(now, std::move(header), rate_);
      !status.ok()) {
    complain(status);
    return end();
  }
  // The last one stays open until then, which tells a recovery to begin this
  // one.
  current_->Flush([library = library_, reel = current_->reel(), end,
                   complain](const absl::Status& status) {
    end();
    if (const absl::Status refusal = RefusalOf(*reel);
        status.ok() && !refusal.ok()) {
      complain(refusal);
      library->Discard(reel);
    }
  });
}

void Studio::Use(std::shared_ptr<Reel> reel, const v1::Recording& summary,
                 const Moment& now) {
  std::erase_if(earlier_, [](const auto& recorder) {
    return recorder->ended() && recorder->settled();
  });
  if (current_ != nullptr) earlier_.push_back(current_);
  current_ = std::make_shared<Recorder>(*pool_, std::move(reel), summary,
                                        now.world.Attitudes(),
                                        now.last_event - now.events.size());
  id_ = summary.id();
  rate_ = summary.rate();
  frame_tick_ = summary.last_tick();
}

void Studio::Note(const Moment& now) {
  progress_ = now.progress;
  if (active() && (now.ticked || now.batch != nullptr)) {
    const World& world = now.world;
    Footage footage;
    footage.progress = now.progress;
    footage.events.assign(now.events.begin(), now.events.end());
    if (now.batch != nullptr) {
      v1::RecordedStretch::Batch& batch = footage.batch.emplace();
      batch.set_tick(world.tick());
      batch.set_actor(now.batch->actor());
      *batch.mutable_commands() = now.batch->commands();
    }
    if (now.ticked && world.tick() >= checkpoint_due_)
      AddCheckpoint(world, footage);
    unshown_ =
        !now.ticked || (!world.finished() &&
                        PeriodOf(world.tick(), world.tick_rate(), rate_) ==
                            PeriodOf(frame_tick_, world.tick_rate(), rate_));
    if (!unshown_) {
      AddFrame(world, footage);
      frame_tick_ = world.tick();
    }
    current_->Add(std::move(footage));
  }
  if (recovering_) CatchUp(now);
}

void Studio::AddFrame(const World& world, Footage& footage) {
  footage.snapshot = world.Capture();
  footage.exited = world.exited();
}

void Studio::AddCheckpoint(const World& world, Footage& footage) {
  v1::RecordedCheckpoint& checkpoint = footage.checkpoint.emplace();
  checkpoint.set_tick(world.tick());
  checkpoint.set_world(world.Save());
  checkpoint_due_ = world.tick() + static_cast<uint64_t>(kCheckpointInterval *
                                                         world.tick_rate());
}

Footage Studio::LastFootage(const World& world) const {
  Footage footage;
  footage.progress = progress_;
  if (active() && (unshown_ || world.tick() != frame_tick_))
    AddFrame(world, footage);
  return footage;
}

void Studio::Stop(Footage last, std::string end_reason, Done done) {
  current_->Add(std::move(last));
  current_->End(std::move(end_reason), [reel = current_->reel(),
                                        done = std::move(done)](
                                           const absl::Status& status) mutable {
    if (status.ok()) return done(reel->Describe());
    done(absl::IsNotFound(status)
             ? status
             : absl::Status(status.code(),
                            "the recording has stopped, but the store cannot "
                            "take its end yet; the server keeps trying"));
  });
}

void Studio::Discard() {
  if (current_ != nullptr) library_->Discard(current_->reel());
}

void Studio::Flush(Writer::Done done) {
  if (active()) {
    Footage nothing;
    nothing.progress = progress_;
    current_->Add(std::move(nothing));
  }
  std::vector<std::shared_ptr<Recorder>> recorders = earlier_;
  if (current_ != nullptr) recorders.push_back(current_);
  FlushAll(std::move(recorders), std::move(done));
}

void Studio::BeginRecovery(const std::string& id) {
  recovering_ = true;
  for (const auto& reel : library_->OpenOf(id, session_))
    upcoming_.push_back(reel);
}

void Studio::CatchUp(const Moment& now) {
  const auto stop = [&](const char* end_reason) {
    Stop(LastFootage(now.world), end_reason, [](const auto&) {});
  };
  for (; !upcoming_.empty() && upcoming_.front()->progress() <= now.progress;
       upcoming_.pop_front()) {
    const std::shared_ptr<Reel>& reel = upcoming_.front();
    if (reel->progress() < now.progress) {
      CloseInterrupted(*reel);
      continue;
    }
    if (active()) stop("it was stopped");
    Use(reel, reel->Describe(), {now.world, now.progress, now.last_event});
    unshown_ = !EndsWithFrame(*reel);
    checkpoint_due_ = 0;  // This may be another release.
  }
  while (active() && current_->held_bytes() > kCongestedBytes) {
    if (current_->failing()) return stop("the store could not be written");
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

void Studio::EndRecovery() {
  recovering_ = false;
  for (const auto& reel : std::exchange(upcoming_, {})) CloseInterrupted(*reel);
}

size_t Studio::held_bytes() const {
  size_t bytes = current_ == nullptr ? 0 : current_->held_bytes();
  for (const auto& recorder : earlier_) bytes += recorder->held_bytes();
  return bytes;
}

bool Studio::congested() const { return held_bytes() > kCongestedBytes; }

absl::Status Studio::CheckRoom() const {
  const bool failing = current_ != nullptr && current_->failing();
  if (held_bytes() <= (failing ? kCongestedBytes : kMostBytes))
    return absl::OkStatus();
  return absl::ResourceExhaustedError(
      "session: too much of its recording is waiting for the store; try again");
}

}  // namespace milieu::server
