#ifndef MILIEU_SIM_BASE_CHECK_H_
#define MILIEU_SIM_BASE_CHECK_H_

namespace milieu {

[[noreturn]] void CheckFailed(const char* condition, const char* file,
                              int line);

}  // namespace milieu

// Aborts if one of our own invariants is broken, in every kind of build.
// Outside input gets an absl::Status instead.
#define MILIEU_CHECK(condition) \
  ((condition) ? void() : ::milieu::CheckFailed(#condition, __FILE__, __LINE__))

#endif  // MILIEU_SIM_BASE_CHECK_H_
