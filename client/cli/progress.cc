#include "client/cli/progress.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <string>

namespace milieu::cli {
namespace {

constexpr auto kInterval = std::chrono::milliseconds(300);
constexpr const char* kWipeLine = "\r\x1b[K";

}  // namespace

Progress::Progress(std::optional<double> duration)
    : duration_(duration), on_terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (shown_) std::fputs(kWipeLine, stderr);
}

void Progress::Update(const World& world) {
  if (!on_terminal_ || Clock::now() - last_ < kInterval) return;
  last_ = Clock::now();
  const double elapsed = std::chrono::duration<double>(last_ - start_).count();
  std::string line = fmt::format("{}{:.0f} s", kWipeLine, world.time());
  if (duration_ > 0) {
    line += fmt::format(" of {:.0f} s ({:.0f}%)", *duration_,
                        100 * world.time() / *duration_);
  }
  line +=
      fmt::format(", {} present, {} exited, {:.1f}x real time",
                  world.population(), world.exited(), world.time() / elapsed);
  std::fputs(line.c_str(), stderr);
  shown_ = true;
}

}  // namespace milieu::cli
