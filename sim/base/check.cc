#include "sim/base/check.h"

#include <cstdio>
#include <cstdlib>
#include <string>

#include "sim/base/work_monitor.h"

namespace milieu {

void CheckFailed(const char* condition, const char* file, int line) {
  const std::string message = std::string(file) + ":" + std::to_string(line) +
                              ": broken invariant: " + condition;
  WorkMonitor::ReportBrokenInvariant(message);
  std::fprintf(stderr, "%s\n", message.c_str());
  std::abort();
}

}  // namespace milieu
