#include "server/recording/playback_stream.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <exception>
#include <utility>

#include "server/recording/recorded_frame.h"

namespace milieu::server {
namespace {

// A reader that is further behind gets no burst of frames to make up for it.
constexpr std::chrono::milliseconds kMaxCatchUp{250};
constexpr double kLongestWait = 1e7;  // s

}  // namespace

Player::Player(WorkerPool& pool, std::shared_ptr<const Reel> reel,
               v1::SubscribeRequest request, Call call, Task done)
    : strand_(std::make_shared<Strand>(pool)),
      reel_(std::move(reel)),
      request_(std::move(request)),
      speed_(request_.playback().has_speed()
                 ? request_.playback().speed().value()
                 : 1),
      call_(std::move(call)),
      done_(std::move(done)) {}

void Player::Post(Task work) {
  strand_->Post([self = shared_from_this(), work = std::move(work)]() mutable {
    if (!self->done_) return;
    try {
      work();
    } catch (const std::exception& error) {
      if (self->done_) self->Finish(absl::InternalError(error.what()));
    }
  });
}

void Player::Start(Claim watched) {
  Post([this, watched = std::move(watched)]() mutable {
    if (const absl::Status status = Seek(); !status.ok() || !next_)
      return Finish(status);
    if (!watched.Resize(next_->frame().characters_size())) {
      return Finish(absl::ResourceExhaustedError(
          fmt::format("the server's subscribers watch at most {} characters "
                      "between them; close a stream",
                      watched.limit())));
    }
    call_.WhenCancelled([weak = weak_from_this()] {
      if (const auto self = weak.lock())
        self->Post([player = self.get()] { player->Pump(); });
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
    Pump();
  });
}

void Player::End(v1::StreamEnd::Reason reason, const char* message) {
  Post([this, reason, message] {
    NoteEnd(reason, message);
    Pump();
  });
}

absl::Status Player::Seek() {
  absl::StatusOr<v1::RecordingPart> header = reel_->Read(0);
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

  // From the frame before, since the events after that belong to the first.
  const uint32_t tick =
      std::min(request_.playback().tick(), reel_->Describe().last_tick());
  next_part_ = reel_->LastBefore(PartInfo::Kind::kFrames, tick).value_or(1);
  attitudes_.emplace();
  do {
    history_.events.Trim(0, history_.events.end());
    if (absl::Status status = ReadFrame(); !status.ok()) return status;
    if (!next_)
      return absl::DataLossError("the recording lacks its last frame");
  } while (next_->frame().tick() < tick);
  first_attitudes_ =
      std::exchange(attitudes_, std::nullopt).value_or(AttitudeBook()).List();
  return absl::OkStatus();
}

absl::Status Player::ReadFrame() {
  for (next_.reset(); !next_;) {
    if (next_item_ < stretch_.items_size()) {
      v1::RecordedStretch::Item& item = *stretch_.mutable_items(next_item_++);
      if (item.has_frame()) next_ = std::move(*item.mutable_frame());
      if (!item.has_event()) continue;
      if (attitudes_) attitudes_->Follow(item.event());
      history_.events.Add(item.event());
      last_event_ = item.event().sequence();
      continue;
    }
    const std::optional<PartInfo> info = reel_->Info(next_part_);
    if (!info) break;
    const size_t number = next_part_++;
    if (info->kind == PartInfo::Kind::kCheckpoint) continue;
    absl::StatusOr<v1::RecordingPart> part = reel_->Read(number);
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

void Player::Pump() {
  if (writing_ || !subscriber_) return;
  if (subscriber_->call().cancelled()) return Finish(absl::CancelledError());
  const auto again = [weak = weak_from_this()] {
    if (const auto self = weak.lock())
      self->Post([player = self.get()] { player->Pump(); });
  };
  if (Payload message = subscriber_->NextMessage()) {
    if (std::exchange(counted_revision_, revision_) != revision_) ++frames_;
    writing_ = true;
    subscriber_->call().Write(std::move(message), [self = shared_from_this()] {
      self->Post([player = self.get()] {
        player->writing_ = false;
        player->Pump();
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

absl::Status Player::Advance(Task again) {
  if (frames_ > 0 && frames_ == request_.playback().frames()) {
    NoteEnd(v1::StreamEnd::REASON_FINISHED,
            "the frames that were asked for have been sent");
  } else if (absl::Status status = next_ ? absl::OkStatus() : ReadFrame();
             !status.ok()) {
    return status;
  } else if (!next_) {
    NoteEnd(v1::StreamEnd::REASON_FINISHED, "the recording ends here");
  } else {
    Instant due = Now();
    if (revision_ > 0 && speed_ > 0) {
      const double seconds = (next_->frame().tick() - session_.tick()) /
                             session_.tick_rate() / speed_;
      due = shown_ +
            std::chrono::round<Instant::duration>(
                std::chrono::duration<double>(std::min(seconds, kLongestWait)));
    }
    if (due > Now()) {
      strand_->PostAt(due, std::move(again));
      return absl::OkStatus();
    }
    shown_ = std::max(due, Now() - kMaxCatchUp);
    Show(*next_);
    next_.reset();
  }
  again();
  return absl::OkStatus();
}

void Player::Show(const v1::RecordedFrame& frame) {
  session_.set_tick(frame.frame().tick());
  session_.set_time(frame.frame().time());
  session_.set_characters(frame.frame().characters_size());
  session_.set_exited(frame.exited());
  session_.set_last_event(last_event_);
  Update update;
  update.session = session_;
  update.snapshot = ToSnapshot(frame);
  update.revision = ++revision_;
  if (revision_ == 1)
    update.setting = std::make_unique<const Setting>(
        Setting{scene_, std::move(first_attitudes_)});
  history_.updates.Add(std::move(update));
  history_.updates.Trim(history_.updates.end(), Now());
  history_.encoder.Trim(history_.updates.begin(), history_.updates.begin(), 0);
  if (subscriber_)
    history_.events.Trim(
        0, std::min(subscriber_->next_event(), history_.events.end()));
}

// Events that no frame has come for stay unsent, or a reader that goes on from
// the next tick would get them twice.
void Player::NoteEnd(v1::StreamEnd::Reason reason, const char* message) {
  if (history_.end) return;
  history_.events.DropFrom(session_.last_event() + 1);
  v1::StreamEnd& end = history_.end.emplace();
  end.set_reason(reason);
  end.set_message(message);
}

void Player::Finish(const absl::Status& status) {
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
