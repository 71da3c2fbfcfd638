#ifndef MILIEU_SIM_BASE_WORK_MONITOR_H_
#define MILIEU_SIM_BASE_WORK_MONITOR_H_

#include <cstdint>
#include <string>

namespace milieu {

// Observes the long computations that the simulation runs on one thread, from
// its construction to its destruction. Monitors nest, and all of them are
// called. A monitor stops a computation by throwing, after which the world must
// be discarded unless it was only checking commands. A monitor that does not
// throw never changes a result.
class WorkMonitor {
 public:
  WorkMonitor(const WorkMonitor&) = delete;
  WorkMonitor& operator=(const WorkMonitor&) = delete;

  // Called from every loop that may run long or allocate much, at a point where
  // unwinding is safe. `search_steps` counts the nodes and links that route
  // searches have examined since the last call. It leaves out the building of
  // caches, and so is the same in every run.
  static void Poll(uint64_t search_steps = 0) {
    for (WorkMonitor* each = innermost; each != nullptr; each = each->outer_)
      each->OnPoll(search_steps);
  }
  // Lets the monitors throw before a broken invariant aborts the process.
  static void ReportBrokenInvariant(const std::string& message) {
    for (WorkMonitor* each = innermost; each != nullptr; each = each->outer_)
      each->OnBrokenInvariant(message);
  }

 protected:
  WorkMonitor() : outer_(innermost) { innermost = this; }
  ~WorkMonitor() { innermost = outer_; }

 private:
  virtual void OnPoll(uint64_t search_steps) = 0;
  virtual void OnBrokenInvariant(const std::string& /*message*/) {}

  static inline thread_local WorkMonitor* innermost = nullptr;
  WorkMonitor* const outer_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_WORK_MONITOR_H_
