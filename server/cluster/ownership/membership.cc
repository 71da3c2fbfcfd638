#include "server/cluster/ownership/membership.h"

#include <fmt/format.h>

#include <condition_variable>
#include <mutex>

#include "server/base/log.h"
#include "server/store/store.h"

namespace milieu::server {
namespace {

constexpr const char* kLeases = "lease";
constexpr const char* kRelayPrefix = "relay_";
constexpr std::chrono::milliseconds kRenewalInterval{500};

}  // namespace

absl::StatusOr<Instant::duration> Membership::Prepare(
    const NatsClient& nats, Instant::duration wanted) {
  return nats.EnsureStream(kLeases, 1, wanted);
}

std::string Membership::NewId(bool relay_only) {
  return fmt::format("{}{:016x}", relay_only ? kRelayPrefix : "",
                     NewRandomKey());
}

bool Membership::HostsSessions(const std::string& member) {
  return !member.starts_with(kRelayPrefix);
}

absl::Status Membership::Join(Hooks hooks) {
  absl::StatusOr<Instant> until = Renew();
  // The stream may be electing its leader.
  for (const Instant give_up = Now() + lease_; !until.ok() && Now() < give_up;
       until = Renew()) {
    std::this_thread::sleep_for(kRenewalInterval / 5);
  }
  if (!until.ok()) return until.status();
  valid_until_ = *until;
  thread_ =
      std::jthread([this, hooks = std::move(hooks)](
                       const std::stop_token& stop) { Run(stop, hooks); });
  return absl::OkStatus();
}

void Membership::Leave() {
  thread_ = {};
  valid_until_ = Instant();
  // If this fails, the lease expires by itself.
  nats_.Purge(kLeases, id_).IgnoreError();
}

absl::StatusOr<bool> Membership::IsAlive(const std::string& member) const {
  absl::Status status = nats_.Last(kLeases, member).status();
  if (status.ok() || absl::IsNotFound(status)) return status.ok();
  return status;
}

absl::StatusOr<std::vector<std::string>> Membership::List() const {
  return nats_.Topics(kLeases);
}

absl::StatusOr<Instant> Membership::Renew() {
  // The validity is counted from before NATS has the message, and ends early to
  // allow for clocks that run at different rates.
  const Instant until = Now() + lease_ * 9 / 10;
  const absl::StatusOr<uint64_t> renewed =
      nats_.Append(kLeases, id_, "", sequence_);
  if (renewed.ok()) {
    sequence_ = *renewed;
    return until;
  }
  if (absl::IsAborted(renewed.status())) {
    const absl::StatusOr<NatsClient::Message> last = nats_.Last(kLeases, id_);
    // The answer to an earlier renewal was lost.
    if (last.ok()) sequence_ = last->sequence;
    // The lease has expired in NATS, so the other servers regard this one as
    // dead, whatever its own clock says.
    if (absl::IsNotFound(last.status())) {
      sequence_.reset();
      valid_until_ = Instant();
    }
  }
  return renewed.status();
}

void Membership::Run(const std::stop_token& stop, const Hooks& hooks) {
  // The mutex guards no data. It is only for a sleep that `stop` can interrupt.
  std::mutex mutex;
  std::condition_variable_any sleeper;
  std::vector<std::string> known;
  bool lapsed = false;
  while (!stop.stop_requested()) {
    const absl::StatusOr<Instant> until = Renew();
    if (!valid() && !std::exchange(lapsed, true)) {
      Log(LogLevel::kError,
          "the lease has run out, so this server gives up all of its sessions");
      known.clear();
      hooks.lapsed();
    }
    if (until.ok() && Now() < *until) {
      valid_until_ = *until;
      if (std::exchange(lapsed, false))
        Log(LogLevel::kInfo, "the lease is held again");
      const std::vector<std::string> now = List().value_or(known);
      last_count_ = now.size();
      hooks.renewed(now != std::exchange(known, now));
    }
    std::unique_lock lock(mutex);
    sleeper.wait_for(lock, stop, kRenewalInterval, [] { return false; });
  }
}

}  // namespace milieu::server
