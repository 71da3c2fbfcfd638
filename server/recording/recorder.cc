#include "server/recording/recorder.h"

#include <chrono>
#include <utility>

#include "server/base/log.h"
#include "server/recording/recorded_frame.h"
#include "server/recording/parts.h"

namespace milieu::server {
namespace {

constexpr std::chrono::seconds kWriteInterval{1};
constexpr std::chrono::milliseconds kRetry{250};
// In memory, which is some four times the size in a part. A seek reads up to
// two.
constexpr size_t kStretchBytes = 4 * kMiB;
constexpr size_t kItemBytes = 256;

size_t MemoryOf(const Footage& footage) {
  return kItemBytes * (1 + footage.events.size()) +
         (footage.header ? footage.header->ByteSizeLong() : 0) +
         (footage.checkpoint ? footage.checkpoint->world().size() : 0) +
         (footage.batch ? footage.batch->ByteSizeLong() : 0) +
         (footage.snapshot
              ? footage.snapshot->characters.size() * sizeof(CharacterSnapshot)
              : 0);
}

}  // namespace

Recorder::Recorder(WorkerPool& pool, std::shared_ptr<Reel> reel,
                   v1::Recording summary, std::vector<v1::Attitude> attitudes,
                   uint64_t last_event)
    : strand_(std::make_shared<Strand>(pool)),
      reel_(std::move(reel)),
      summary_(std::move(summary)),
      first_attitudes_(std::move(attitudes)),
      last_event_(last_event),
      progress_(reel_->progress()) {}

void Recorder::Post(size_t bytes, Task work) {
  held_bytes_ += bytes;
  strand_->Post(
      [self = shared_from_this(), bytes, work = std::move(work)]() mutable {
        self->unwritten_bytes_ += bytes;
        try {
          work();
        } catch (const std::exception& error) {
          self->GiveUp(absl::InternalError(error.what()));
          self->Write();
        }
      });
}

void Recorder::Add(Footage footage) {
  const size_t bytes = MemoryOf(footage);
  Post(bytes, [this, bytes, footage = std::move(footage)]() mutable {
    if (summary_.open()) Take(std::move(footage));
    if ((stretch_bytes_ += bytes) < kStretchBytes)
      return WriteIn(kWriteInterval);
    SealStretch();
    Write();
  });
}

void Recorder::Flush(Writer::Done done) {
  Post(1, [this, done = std::move(done)]() mutable {
    waiting_.push_back(std::move(done));
    Write();
  });
}

void Recorder::End(std::string end_reason, Writer::Done done) {
  ended_ = true;
  Post(1, [this, end_reason = std::move(end_reason)] {
    if (summary_.open()) summary_.set_end_reason(end_reason);
    summary_.set_open(false);
  });
  Flush(std::move(done));
}

void Recorder::Take(Footage footage) {
  for (const v1::Attitude& attitude : std::exchange(first_attitudes_, {}))
    attitudes_.Set(attitude);
  v1::RecordingPart part;
  if (footage.header) {
    *part.mutable_header() = *std::move(footage.header);
    Seal(part);
  }
  if (footage.checkpoint) {
    SealStretch();
    *part.mutable_checkpoint() = *std::move(footage.checkpoint);
    Seal(part);
  }
  if (footage.batch) *AddItem().mutable_batch() = *std::move(footage.batch);
  for (v1::Event& event : footage.events) {
    v1::RecordedStretch::Item& item = AddItem();
    attitudes_.Follow(event);
    last_event_ = event.sequence();
    *item.mutable_event() = std::move(event);
  }
  if (footage.snapshot) {
    v1::RecordedFrame& frame = *AddItem().mutable_frame();
    ToRecorded(*footage.snapshot, frame);
    frame.set_exited(footage.exited);
    if (given_up_.ok()) summary_.set_last_tick(footage.snapshot->tick);
  }
  progress_ = footage.progress;
}

v1::RecordedStretch::Item& Recorder::AddItem() {
  v1::RecordedStretch& stretch = *stretch_.mutable_stretch();
  if (stretch.items().empty()) {
    for (v1::Attitude& attitude : attitudes_.List())
      *stretch.add_attitudes() = std::move(attitude);
    stretch.set_last_event(last_event_);
  }
  return *stretch.add_items();
}

void Recorder::Seal(const v1::RecordingPart& part) {
  if (!given_up_.ok()) return;
  if (absl::StatusOr<Part> packed = Pack(part); packed.ok()) {
    unwritten_.push_back(*std::move(packed));
  } else {
    GiveUp(packed.status());
  }
}

void Recorder::SealStretch() {
  if (stretch_.has_stretch()) Seal(stretch_);
  stretch_.Clear();
  stretch_bytes_ = 0;
}

void Recorder::Write() {
  if (writing_) return;
  SealStretch();
  if (!given_up_.ok()) {
    // It ends with what is durable.
    unwritten_.clear();
    summary_ = reel_->Describe();
    summary_.set_end_reason(std::string(given_up_.message()));
    summary_.set_open(false);
  }
  writing_ = true;
  awaiting_.swap(waiting_);
  reel_->Append(unwritten_, summary_, progress_,
                [self = shared_from_this(), parts = unwritten_.size(),
                 bytes = unwritten_bytes_](const absl::Status& status) {
                  self->strand_->Post([self, status, parts, bytes] {
                    self->AfterWrite(status, parts, bytes);
                  });
                });
}

void Recorder::AfterWrite(const absl::Status& status, size_t parts,
                          size_t bytes) {
  writing_ = false;
  if (absl::IsOutOfRange(status)) {
    GiveUp(absl::ResourceExhaustedError(status.message()));
    for (Writer::Done& done : std::exchange(awaiting_, {}))
      waiting_.push_back(std::move(done));
    return Write();
  }
  if (absl::IsNotFound(status)) GiveUp(status);
  failing_ = !status.ok() && !absl::IsNotFound(status);
  if (!failing_) {
    unwritten_.erase(unwritten_.begin(),
                     unwritten_.begin() + static_cast<ptrdiff_t>(parts));
    unwritten_bytes_ -= bytes;
    held_bytes_ -= bytes;
  }
  for (Writer::Done& done : std::exchange(awaiting_, {})) done(status);
  if (!waiting_.empty() || (!failing_ && !unwritten_.empty())) {
    Write();
  } else if (unwritten_bytes_ > 0) {
    WriteIn(failing_ ? kRetry : kWriteInterval);
  }
}

void Recorder::WriteIn(Instant::duration delay) {
  if (std::exchange(write_planned_, true)) return;
  strand_->PostAt(Now() + delay, [self = shared_from_this()] {
    self->write_planned_ = false;
    if (self->unwritten_bytes_ > 0)
      self->Post(0, [recorder = self.get()] { recorder->Write(); });
  });
}

void Recorder::GiveUp(const absl::Status& why) {
  if (given_up_.ok() && !absl::IsNotFound(why))
    Log(LogLevel::kWarning, "a recording has ended early",
        {{"recording", summary_.id()}, why});
  given_up_.Update(why);
  summary_.set_open(false);
  ended_ = true;
}

}  // namespace milieu::server
