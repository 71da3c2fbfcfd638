#include "server/recording/recorder.h"

#include <chrono>
#include <utility>

#include "server/base/log.h"
#include "server/recording/parts.h"
#include "server/recording/recorded_frame.h"

namespace milieu::server {
namespace {

constexpr std::chrono::seconds kWriteInterval{1};
constexpr std::chrono::milliseconds kRetry{250};
// A stretch is packed when its chunks take this much memory, which is about
// four times their size in a part. A seek reads up to two stretches.
constexpr size_t kStretchBytes = 4 * kMiB;
constexpr size_t kItemBytes = 256;

size_t MemoryOf(const RecordingChunk& chunk) {
  return kItemBytes * (1 + chunk.events.size()) +
         (chunk.header ? chunk.header->ByteSizeLong() : 0) +
         (chunk.checkpoint ? chunk.checkpoint->world().size() : 0) +
         (chunk.batch ? chunk.batch->ByteSizeLong() : 0) +
         (chunk.snapshot
              ? chunk.snapshot->characters.size() * sizeof(CharacterSnapshot)
              : 0);
}

}  // namespace

Recorder::Recorder(WorkerPool& pool, std::shared_ptr<StoredRecording> stored,
                   v1::Recording summary, std::vector<v1::Attitude> attitudes,
                   uint64_t last_event)
    : strand_(std::make_shared<Strand>(pool)),
      stored_(std::move(stored)),
      summary_(std::move(summary)),
      initial_attitudes_(std::move(attitudes)),
      last_event_(last_event),
      progress_(stored_->progress()) {}

void Recorder::Post(size_t bytes, Task work) {
  pending_bytes_ += bytes;
  strand_->Post(
      [self = shared_from_this(), bytes, work = std::move(work)]() mutable {
        self->unwritten_bytes_ += bytes;
        try {
          work();
        } catch (const std::exception& error) {
          self->EndWithError(absl::InternalError(error.what()));
          self->Write();
        }
      });
}

void Recorder::Add(RecordingChunk chunk) {
  const size_t bytes = MemoryOf(chunk);
  Post(bytes, [this, bytes, chunk = std::move(chunk)]() mutable {
    if (summary_.open()) Consume(std::move(chunk));
    if ((stretch_bytes_ += bytes) < kStretchBytes)
      return ScheduleWrite(kWriteInterval);
    PackStretch();
    Write();
  });
}

void Recorder::Flush(StoreWriter::Done done) {
  Post(1, [this, done = std::move(done)]() mutable {
    next_write_callbacks_.push_back(std::move(done));
    Write();
  });
}

void Recorder::End(std::string end_reason, StoreWriter::Done done) {
  ended_ = true;
  Post(1, [this, end_reason = std::move(end_reason)] {
    if (summary_.open()) summary_.set_end_reason(end_reason);
    summary_.set_open(false);
  });
  Flush(std::move(done));
}

void Recorder::Consume(RecordingChunk chunk) {
  for (const v1::Attitude& attitude : std::exchange(initial_attitudes_, {}))
    attitudes_.Set(attitude);
  v1::RecordingPart part;
  if (chunk.header) {
    *part.mutable_header() = *std::move(chunk.header);
    PackPart(part);
  }
  if (chunk.checkpoint) {
    PackStretch();
    *part.mutable_checkpoint() = *std::move(chunk.checkpoint);
    PackPart(part);
  }
  if (chunk.batch) *AddItem().mutable_batch() = *std::move(chunk.batch);
  for (v1::Event& event : chunk.events) {
    v1::RecordedStretch::Item& item = AddItem();
    attitudes_.ApplyEvent(event);
    last_event_ = event.sequence();
    *item.mutable_event() = std::move(event);
  }
  if (chunk.snapshot) {
    v1::RecordedFrame& frame = *AddItem().mutable_frame();
    ToRecordedFrame(*chunk.snapshot, frame);
    frame.set_exited(chunk.exited);
    if (fatal_error_.ok()) summary_.set_last_tick(chunk.snapshot->tick);
  }
  progress_ = chunk.progress;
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

void Recorder::PackPart(const v1::RecordingPart& part) {
  if (!fatal_error_.ok()) return;
  if (absl::StatusOr<PackedPart> packed = Pack(part); packed.ok()) {
    unwritten_.push_back(*std::move(packed));
  } else {
    EndWithError(packed.status());
  }
}

void Recorder::PackStretch() {
  if (stretch_.has_stretch()) PackPart(stretch_);
  stretch_.Clear();
  stretch_bytes_ = 0;
}

void Recorder::Write() {
  if (writing_) return;
  PackStretch();
  if (!fatal_error_.ok()) {
    // The recording ends with what is already durable.
    unwritten_.clear();
    summary_ = stored_->Describe();
    summary_.set_end_reason(std::string(fatal_error_.message()));
    summary_.set_open(false);
  }
  writing_ = true;
  current_write_callbacks_.swap(next_write_callbacks_);
  stored_->Append(unwritten_, summary_, progress_,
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
    EndWithError(absl::ResourceExhaustedError(status.message()));
    for (StoreWriter::Done& done : std::exchange(current_write_callbacks_, {}))
      next_write_callbacks_.push_back(std::move(done));
    return Write();
  }
  if (absl::IsNotFound(status)) EndWithError(status);
  failing_ = !status.ok() && !absl::IsNotFound(status);
  if (!failing_) {
    unwritten_.erase(unwritten_.begin(),
                     unwritten_.begin() + static_cast<ptrdiff_t>(parts));
    unwritten_bytes_ -= bytes;
    pending_bytes_ -= bytes;
  }
  for (StoreWriter::Done& done : std::exchange(current_write_callbacks_, {}))
    done(status);
  if (!next_write_callbacks_.empty() || (!failing_ && !unwritten_.empty())) {
    Write();
  } else if (unwritten_bytes_ > 0) {
    ScheduleWrite(failing_ ? kRetry : kWriteInterval);
  }
}

void Recorder::ScheduleWrite(Instant::duration delay) {
  if (std::exchange(write_planned_, true)) return;
  strand_->PostAt(Now() + delay, [self = shared_from_this()] {
    self->write_planned_ = false;
    if (self->unwritten_bytes_ > 0)
      self->Post(0, [recorder = self.get()] { recorder->Write(); });
  });
}

void Recorder::EndWithError(const absl::Status& why) {
  if (fatal_error_.ok() && !absl::IsNotFound(why))
    Log(LogLevel::kWarning, "a recording has ended early",
        {{"recording", summary_.id()}, why});
  fatal_error_.Update(why);
  summary_.set_open(false);
  ended_ = true;
}

}  // namespace milieu::server
