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

bool Progress::Due() {
  if (!on_terminal_ || Clock::now() - last_ < kInterval) return false;
  last_ = Clock::now();
  return true;
}

void Progress::Show(const std::string& line) {
  std::fputs((kWipeLine + line).c_str(), stderr);
  shown_ = true;
}

void Progress::Update(size_t done, size_t runs) {
  if (Due()) Show(fmt::format("{} of {} runs done", done, runs));
}

void Progress::Update(const World& world) {
  if (!Due()) return;
  const double elapsed = std::chrono::duration<double>(last_ - start_).count();
  std::string line = fmt::format("{:.0f} s", world.time());
  if (duration_ > 0) {
    line += fmt::format(" of {:.0f} s ({:.0f}%)", *duration_,
                        100 * world.time() / *duration_);
  }
  line +=
      fmt::format(", {} present, {} exited, {:.1f}x real time",
                  world.population(), world.exited(), world.time() / elapsed);
  Show(line);
}

}  // namespace milieu::cli
