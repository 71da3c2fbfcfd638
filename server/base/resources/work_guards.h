#ifndef MILIEU_SERVER_BASE_RESOURCES_WORK_GUARDS_H_
#define MILIEU_SERVER_BASE_RESOURCES_WORK_GUARDS_H_

#include <cstdint>
#include <functional>
#include <new>
#include <stdexcept>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "server/base/resources/memory_account.h"
#include "sim/base/work_monitor.h"

namespace milieu::server {

// Thrown by the guards below to stop the simulation's work on their thread.
class WorkStopped : public std::runtime_error {
 public:
  explicit WorkStopped(absl::Status status)
      : runtime_error(std::string(status.message())),
        status_(std::move(status)) {}

  const absl::Status& status() const { return status_; }

 private:
  absl::Status status_;
};

// One world needs more memory than a session may have.
class SessionTooLarge : public WorkStopped {
  using WorkStopped::WorkStopped;
};

// Stops the simulation's work once `check` returns an error. It also turns a
// broken invariant into an exception, so that only one session fails.
class StopGuard final : public WorkMonitor {
 public:
  explicit StopGuard(std::function<absl::Status()> check)
      : check_(std::move(check)) {}

 private:
  void OnPoll(uint64_t search_steps) override;
  void OnBrokenInvariant(const std::string& message) override;

  const std::function<absl::Status()> check_;
};

// Charges this thread's allocations to an account, and stops the simulation's
// work if the account exceeds its limit.
class MemoryGuard final : public WorkMonitor {
 public:
  enum class Work : uint8_t {
    // Changes a world.
    kRun,
    // Replaces a world's state, and so may hold twice the limit for a while.
    kReplace,
    // Builds a world. Besides the rule for kReplace, all accounts together must
    // stay within their quota.
    kLoad,
  };

  MemoryGuard(MemoryAccount& account, Work work)
      : account_(account), work_(work), scope_(account) {}

  // Throws if the account is over its limit. Call it after the work.
  void CheckResult() const { CheckAccount(account_.limit()); }

 private:
  void OnPoll(uint64_t search_steps) override;
  void CheckAccount(size_t limit) const;

  MemoryAccount& account_;
  const Work work_;
  const MemoryAccount::Scope scope_;
};

// Returns work(), which must be a Status or a StatusOr. Returns an error
// instead if a guard stops the work, memory runs out or `check` returns an
// error.
auto RunStoppable(std::function<absl::Status()> check, auto work)
    -> decltype(work()) {
  try {
    const StopGuard guard(std::move(check));
    return work();
  } catch (const WorkStopped& stopped) {
    return stopped.status();
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("the server is out of memory");
  }
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_RESOURCES_WORK_GUARDS_H_
