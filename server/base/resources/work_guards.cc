#include "server/base/resources/work_guards.h"

#include <fmt/format.h>

#include "server/base/limits.h"

namespace milieu::server {

void StopGuard::OnPoll(uint64_t /*search_steps*/) {
  if (absl::Status status = check_(); !status.ok())
    throw WorkStopped(std::move(status));
}

void StopGuard::OnBrokenInvariant([[maybe_unused]] const std::string& message) {
  // The fuzzers must see the abort.
#ifndef MILIEU_SANITIZED
  throw WorkStopped(absl::InternalError(message));
#endif
}

void MemoryGuard::OnPoll(uint64_t /*search_steps*/) {
  CheckAccount(account_.limit() * (work_ == Work::kRun ? 1 : 2));
  if (work_ != Work::kLoad) return;
  if (const Quota& total = account_.UpdateTotal();
      total.used() > total.limit()) {
    throw WorkStopped(absl::ResourceExhaustedError(fmt::format(
        "the server's sessions take at most {} MiB of memory together "
        "(--max-memory-mib); delete one",
        total.limit() / kMiB)));
  }
}

void MemoryGuard::CheckAccount(size_t limit) const {
  if (account_.bytes() <= limit) return;
  throw SessionTooLarge(absl::ResourceExhaustedError(fmt::format(
      "the world needs more than the {} MiB of memory that a session may "
      "take (--max-session-mib)",
      account_.limit() / kMiB)));
}

}  // namespace milieu::server
