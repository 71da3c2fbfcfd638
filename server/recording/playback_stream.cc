#include "server/recording/playback_stream.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <exception>
#include <utility>

#include "server/recording/parts.h"
#include "server/recording/recorded_frame.h"

namespace milieu::server {
namespace {

// A subscriber that falls further behind than this gets no burst of frames to
// make up the time.
constexpr std::chrono::milliseconds kMaxCatchUp{250};
constexpr double kMaxWait = 1e7;  // s

}  // namespace

PlaybackStream::PlaybackStream(WorkerPool& pool,
                               std::shared_ptr<const StoredRecording> stored,
                               v1::SubscribeRequest request, Call call,
                               Task done)
    : strand_(std::make_shared<Strand>(pool)),
      stored_(std::move(stored)),
      request_(std::move(request)),
      speed_(request_.playback().has_speed()
                 ? request_.playback().speed().value()
                 : 1),
      call_(std::move(call)),
      done_(std::move(done)) {}

void PlaybackStream::Post(Task work) {
  strand_->Post([self = shared_from_this(), work = std::move(work)]() mutable {
    if (!self->done_) return;
    try {
      work();
    } catch (const std::exception& error) {
      if (self->done_) self->Finish(absl::InternalError(error.what()));
    }
  });
}

void PlaybackStream::Start(Claim watched) {
  Post([this, watched = std::move(watched)]() mutable {
    if (const absl::Status status = Seek(); !status.ok() || !next_frame_)
      return Finish(status);
    if (!watched.Resize(next_frame_->frame().characters_size())) {
      return Finish(absl::ResourceExhaustedError(
          fmt::format("the server's subscribers watch at most {} characters "
                      "between them; close a stream",
                      watched.limit())));
    }
    call_.WhenCancelled([weak = weak_from_this()] {
      if (const auto self = weak.lock())
        self->Post([playback = self.get()] { playback->WriteNext(); });
    });
    Subscription subscription{
        .call = std::move(call_),
        .view = request_.view(),
        .format = request_.format(),
        .first_event = std::max(history_.events.begin(),
                                request_.after_event().value() + 1),
        .claims = {}};
    subscription.claims.push_back(std::move(watched));
    subscriber_.emplace(std::move(subscription), history_);
    WriteNext();
  });
}

void PlaybackStream::End(v1::StreamEnd::Reason reason, const char* message) {
  Post([this, reason, message] {
    SetEnd(reason, message);
    WriteNext();
  });
}

absl::Status PlaybackStream::Seek() {
  absl::StatusOr<v1::RecordingPart> header = stored_->Read(0);
  if (!header.ok()) return header.status();
  scene_ = std::make_shared<const v1::Scene>(header->header().scene());
  session_ = header->header().session();
  session_.set_id(request_.session());
  session_.set_recording(request_.session());
  session_.set_state(v1::Session::STATE_RUNNING);
  session_.mutable_clock()->set_paused(false);
  session_.mutable_clock()->set_speed(speed_);
  session_.clear_subscribers();
  session_.clear_overloaded();

  // Start at the part with the previous frame, because the events after that
  // frame belong to the first frame that is played.
  const uint32_t tick =
      std::min(request_.playback().tick(), stored_->Describe().last_tick());
  next_part_ = stored_->LastBefore(PartInfo::Kind::kFrames, tick).value_or(2);
  absl::StatusOr<BehaviorTracker> behaviors = ReadBehaviorsBefore(next_part_);
  if (!behaviors.ok()) return behaviors.status();
  behaviors_ = *std::move(behaviors);
  attitudes_.emplace();
  do {
    history_.events.Trim(0, history_.events.end());
    if (absl::Status status = ReadFrame(); !status.ok()) return status;
    if (!next_frame_)
      return absl::DataLossError("the recording lacks its last frame");
  } while (next_frame_->frame().tick() < tick);
  initial_attitudes_ = std::exchange(attitudes_, std::nullopt)
                           .value_or(AttitudeTracker())
                           .List();
  return absl::OkStatus();
}

absl::StatusOr<BehaviorTracker> PlaybackStream::ReadBehaviorsBefore(
    size_t end) const {
  const auto is_checkpoint = [&](size_t number) {
    return stored_->Info(number).value_or(PartInfo()).kind ==
           PartInfo::Kind::kCheckpoint;
  };
  const auto read = [&](size_t number) -> absl::StatusOr<v1::RecordingPart> {
    if (call_.cancelled()) return absl::CancelledError();
    const absl::StatusOr<std::string> packed = stored_->ReadPacked(number);
    return packed.ok() ? UnpackWithoutFrames(*packed) : packed.status();
  };
  size_t start = end - 1;
  while (start > 1 && !is_checkpoint(start)) --start;
  absl::StatusOr<v1::RecordingPart> part = read(start);
  // Playing needs no checkpoint, so a damaged one is like one without the list.
  if (!part.ok() && !absl::IsDataLoss(part.status())) return part.status();
  BehaviorTracker behaviors;
  if (part.ok() && part->checkpoint().lists_behaviors()) {
    behaviors = BehaviorTracker(part->checkpoint().behaviors());
  } else {
    start = 1;
  }
  for (size_t number = start + 1; number < end; ++number) {
    if (is_checkpoint(number) ||
        absl::IsDataLoss((part = read(number)).status()))
      continue;
    if (!part.ok()) return part.status();
    for (const v1::RecordedStretch::Item& item : part->stretch().items())
      behaviors.Apply(item.event());
  }
  return behaviors;
}

absl::Status PlaybackStream::ReadFrame() {
  for (next_frame_.reset(); !next_frame_;) {
    if (next_item_ < stretch_.items_size()) {
      v1::RecordedStretch::Item& item = *stretch_.mutable_items(next_item_++);
      if (item.has_frame()) next_frame_ = std::move(*item.mutable_frame());
      if (!item.has_event()) continue;
      if (attitudes_) attitudes_->ApplyEvent(item.event());
      if (behaviors_) behaviors_->Apply(item.event());
      history_.events.Add(item.event());
      last_event_ = item.event().sequence();
      continue;
    }
    const std::optional<PartInfo> info = stored_->Info(next_part_);
    if (!info) break;
    const size_t number = next_part_++;
    if (info->kind == PartInfo::Kind::kCheckpoint) continue;
    absl::StatusOr<v1::RecordingPart> part = stored_->Read(number);
    if (!part.ok()) return part.status();
    stretch_ = std::move(*part->mutable_stretch());
    next_item_ = 0;
    last_event_ = stretch_.last_event();
    history_.events.SkipTo(last_event_ + 1);
    if (!attitudes_) continue;
    attitudes_.emplace();
    for (const v1::Attitude& attitude : stretch_.attitudes())
      attitudes_->Set(attitude);
  }
  return absl::OkStatus();
}

void PlaybackStream::WriteNext() {
  if (writing_ || !subscriber_) return;
  if (subscriber_->call().cancelled()) return Finish(absl::CancelledError());
  const auto again = [weak = weak_from_this()] {
    if (const auto self = weak.lock())
      self->Post([playback = self.get()] { playback->WriteNext(); });
  };
  if (Payload message = subscriber_->NextMessage()) {
    if (std::exchange(counted_revision_, revision_) != revision_) ++frames_;
    writing_ = true;
    subscriber_->call().Write(std::move(message), [self = shared_from_this()] {
      self->Post([playback = self.get()] {
        playback->writing_ = false;
        playback->WriteNext();
      });
    });
    return;
  }
  if (subscriber_->end()) return Finish(absl::OkStatus());
  if (const absl::Status status = Advance(again); absl::IsNotFound(status)) {
    End(v1::StreamEnd::REASON_DELETED, "the recording was deleted");
  } else if (!status.ok()) {
    Finish(status);
  }
}

absl::Status PlaybackStream::Advance(Task again) {
  if (frames_ > 0 && frames_ == request_.playback().frames()) {
    SetEnd(v1::StreamEnd::REASON_FINISHED,
           "the frames that were asked for have been sent");
  } else if (absl::Status status = next_frame_ ? absl::OkStatus() : ReadFrame();
             !status.ok()) {
    return status;
  } else if (!next_frame_) {
    SetEnd(v1::StreamEnd::REASON_FINISHED, "the recording ends here");
  } else {
    Instant due = Now();
    if (revision_ > 0 && speed_ > 0) {
      const double seconds = (next_frame_->frame().tick() - session_.tick()) /
                             session_.tick_rate() / speed_;
      due = last_frame_time_ +
            std::chrono::round<Instant::duration>(
                std::chrono::duration<double>(std::min(seconds, kMaxWait)));
    }
    if (due > Now()) {
      strand_->PostAt(due, std::move(again));
      return absl::OkStatus();
    }
    last_frame_time_ = std::max(due, Now() - kMaxCatchUp);
    PublishFrame(*std::move(next_frame_));
    next_frame_.reset();
  }
  again();
  return absl::OkStatus();
}

void PlaybackStream::PublishFrame(v1::RecordedFrame frame) {
  session_.set_tick(frame.frame().tick());
  session_.set_time(frame.frame().time());
  session_.set_characters(frame.frame().characters_size());
  session_.set_exited(frame.exited());
  session_.set_last_event(last_event_);
  SessionUpdate update;
  update.session = session_;
  update.snapshot = ToSnapshot(std::move(frame));
  update.revision = ++revision_;
  if (behaviors_) {
    update.opening_state = std::make_unique<const OpeningState>(
        OpeningState{scene_, std::move(initial_attitudes_),
                     behaviors_->List(session_.time())});
    behaviors_.reset();
  }
  history_.updates.Add(std::move(update));
  history_.updates.Trim(history_.updates.end(), Now());
  history_.encodings.Trim(history_.updates.begin(), history_.updates.begin(),
                          0);
  if (subscriber_)
    history_.events.Trim(
        0, std::min(subscriber_->next_event(), history_.events.end()));
}

// Events after the last frame that was sent are dropped. Otherwise a subscriber
// that resumes from the next tick would get them twice.
void PlaybackStream::SetEnd(v1::StreamEnd::Reason reason, const char* message) {
  if (history_.end) return;
  history_.events.DropFrom(session_.last_event() + 1);
  v1::StreamEnd& end = history_.end.emplace();
  end.set_reason(reason);
  end.set_message(message);
}

void PlaybackStream::Finish(const absl::Status& status) {
  Call call = std::move(subscriber_ ? subscriber_->call() : call_);
  v1::SubscribeResponse last;
  if (history_.end) *last.mutable_end() = *history_.end;
  subscriber_.reset();
  std::exchange(done_, nullptr)();
  if (status.ok()) {
    call.Answer(last);
  } else {
    call.Fail(status);
  }
}

}  // namespace milieu::server
