#include "client/cli/interrupt.h"

#include <atomic>
#include <csignal>

namespace milieu::cli {
namespace {

std::atomic<bool> signal_received = false;

void OnSignal(int signal) {
  signal_received = true;
  std::signal(signal, SIG_DFL);
}

}  // namespace

void CatchInterrupts() {
  std::signal(SIGINT, OnSignal);
  std::signal(SIGTERM, OnSignal);
}

bool Interrupted() { return signal_received; }

}  // namespace milieu::cli
