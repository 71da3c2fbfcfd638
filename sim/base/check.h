#ifndef MILIEU_SIM_BASE_CHECK_H_
#define MILIEU_SIM_BASE_CHECK_H_

namespace milieu {

// Prints the failed condition and its location, and aborts, unless a
// WorkMonitor throws first. For MILIEU_CHECK.
[[noreturn]] void CheckFailed(const char* condition, const char* file,
                              int line);

}  // namespace milieu

// Aborts if `condition` is false, in every kind of build. Use it for internal
// invariants only. Report bad input with an absl::Status.
#define MILIEU_CHECK(condition) \
  ((condition) ? void() : ::milieu::CheckFailed(#condition, __FILE__, __LINE__))

#endif  // MILIEU_SIM_BASE_CHECK_H_
