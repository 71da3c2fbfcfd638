#include "server/sessions/runtime/participant_inbox.h"

#include "server/base/limits.h"

namespace milieu::server {
namespace {

constexpr size_t kMaxBytes = 2 * kMaxMessageBytes;
// The memory that a request takes beyond its encoded size.
constexpr size_t kBatchOverhead = kKiB;

}  // namespace

void ParticipantInbox::Add(std::string_view message) {
  v1::ParticipateRequest request;
  absl::Status status = Decode(message, encoding_, request);
  if (status.ok() &&
      (request.has_join() ||
       request.kind_case() == v1::ParticipateRequest::KIND_NOT_SET))
    status = absl::InvalidArgumentError(
        "after the first message, each must be a `pose`, a `batch` or `leave`");
  if (status.ok()) status = validate_(request);
  MutexLock lock(mutex_);
  if (contents_.end) return;
  std::vector<v1::ParticipateRequest>& requests = contents_.requests;
  if (!status.ok()) {
    contents_.end = status;
  } else if (request.has_pose() && !requests.empty() &&
             requests.back().has_pose()) {
    requests.back() = std::move(request);
  } else if ((bytes_ += message.size() + kBatchOverhead) > kMaxBytes) {
    contents_.end = absl::ResourceExhaustedError(
        "too many batches are waiting; wait for the replies to earlier ones");
  } else {
    requests.push_back(std::move(request));
  }
  if (std::exchange(notified_, true)) return;
  lock.Unlock();
  notify_();
}

void ParticipantInbox::Close(absl::Status why) {
  MutexLock lock(mutex_);
  if (!contents_.end) contents_.end = std::move(why);
  if (std::exchange(notified_, true)) return;
  lock.Unlock();
  notify_();
}

ParticipantInbox::Contents ParticipantInbox::Take(bool all) {
  const MutexLock lock(mutex_);
  notified_ = false;
  bytes_ = 0;
  Contents taken{std::exchange(contents_.requests, {}), contents_.end};
  if (!all && !taken.end && !taken.requests.empty() &&
      taken.requests.back().has_pose()) {
    contents_.requests.push_back(std::move(taken.requests.back()));
    taken.requests.pop_back();
  }
  return taken;
}

}  // namespace milieu::server
