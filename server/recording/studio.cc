#include "server/recording/studio.h"

#include <algorithm>
#include <chrono>
#include <ctime>
#include <mutex>
#include <thread>
#include <utility>

#include "server/recording/parts.h"
#include "server/streaming/update.h"

namespace milieu::server {
namespace {

// Simulated seconds, and so the most that a fork has to run.
constexpr double kCheckpointInterval = 20;

// Calls `done` with the first error, when the last holder lets go.
class Gathering {
 public:
  explicit Gathering(Writer::Done done) : done_(std::move(done)) {}
  ~Gathering() { done_(status_); }

  void Add(const absl::Status& status) {
    const std::lock_guard lock(mutex_);
    status_.Update(status);
  }

 private:
  Writer::Done done_;
  std::mutex mutex_;
  absl::Status status_;
};

bool EndsWithFrame(const Reel& reel) {
  const absl::StatusOr<v1::RecordingPart> last = reel.Read(reel.parts() - 1);
  return last.ok() && !last->stretch().items().empty() &&
         last->stretch().items().rbegin()->has_frame();
}

}  // namespace

void Studio::Start(const Moment& now, v1::RecordingHeader header, double rate,
                   Done done) {
  const std::shared_ptr<Reel> reel = library_->NewReel(session_);
  const absl::StatusOr<std::string> id =
      library_->Enter(reel, header.session().id());
  if (!id.ok()) return done(id.status());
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
  current_->Flush([library = library_, reel,
                   done = std::move(done)](absl::Status status) mutable {
    const v1::Recording begun = reel->Describe();
    if (status.ok() && begun.id().empty())
      status = absl::ResourceExhaustedError(begun.ending());
    if (status.ok()) return done(begun);
    library->Discard(reel);
    done(status);
  });
}

void Studio::Use(std::shared_ptr<Reel> reel, const v1::Recording& summary,
                 const Moment& now) {
  std::erase_if(earlier_,
                [](const auto& recorder) { return recorder->settled(); });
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

void Studio::Stop(Footage last, std::string ending, Done done) {
  current_->Add(std::move(last));
  current_->End(
      std::move(ending), [reel = current_->reel(), done = std::move(done)](
                             const absl::Status& status) mutable {
        done(status.ok() ? absl::StatusOr<v1::Recording>(reel->Describe())
                         : status);
      });
}

void Studio::Discard() {
  if (current_ != nullptr) library_->Discard(current_->reel());
}

void Studio::Flush(Writer::Done done) {
  const auto gathering = std::make_shared<Gathering>(std::move(done));
  const auto flush = [&](Recorder& recorder) {
    recorder.Flush([gathering](const absl::Status& status) {
      if (!absl::IsNotFound(status)) gathering->Add(status);
    });
  };
  if (active()) {
    Footage nothing;
    nothing.progress = progress_;
    current_->Add(std::move(nothing));
  }
  if (current_ != nullptr && !current_->settled()) flush(*current_);
  for (const auto& recorder : earlier_) {
    if (!recorder->settled()) flush(*recorder);
  }
}

void Studio::BeginRecovery(const std::string& id) {
  recovering_ = true;
  for (const auto& reel : library_->OpenOf(id, session_))
    upcoming_.push_back(reel);
}

void Studio::CatchUp(const Moment& now) {
  const auto stop = [&](const char* ending) {
    Stop(LastFootage(now.world), ending, [](const auto&) {});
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
  while (active() && current_->congested()) {
    if (current_->failing()) return stop("the store could not be written");
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

void Studio::EndRecovery() {
  recovering_ = false;
  for (const auto& reel : std::exchange(upcoming_, {})) CloseInterrupted(*reel);
}

bool Studio::congested() const {
  return (current_ != nullptr && current_->congested()) ||
         std::ranges::any_of(earlier_, [](const auto& recorder) {
           return recorder->congested();
         });
}

bool Studio::settled() const {
  return (current_ == nullptr || current_->settled()) &&
         std::ranges::all_of(earlier_, [](const auto& recorder) {
           return recorder->settled();
         });
}

}  // namespace milieu::server
