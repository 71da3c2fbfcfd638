#include "client/cli/run/progress_line.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <string>

namespace milieu::cli {
namespace {

constexpr auto kProgressInterval = std::chrono::milliseconds(300);
constexpr const char* kEraseLine = "\r\x1b[K";

}  // namespace

ProgressLine::ProgressLine(std::optional<double> duration)
    : duration_(duration), on_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() {
  if (shown_) std::fputs(kEraseLine, stderr);
}

bool ProgressLine::StartUpdateIfDue() {
  if (!on_terminal_ || Clock::now() - last_update_ < kProgressInterval)
    return false;
  last_update_ = Clock::now();
  return true;
}

void ProgressLine::Show(const std::string& line) {
  std::fputs((kEraseLine + line).c_str(), stderr);
  shown_ = true;
}

void ProgressLine::Update(size_t done, size_t runs) {
  if (StartUpdateIfDue()) Show(fmt::format("{} of {} runs done", done, runs));
}

void ProgressLine::Update(const World& world) {
  if (!StartUpdateIfDue()) return;
  const double elapsed =
      std::chrono::duration<double>(last_update_ - start_).count();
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
