#ifndef MILIEU_SERVER_SESSIONS_MANAGER_BACKEND_OPTIONS_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_BACKEND_OPTIONS_H_

#include <chrono>

#include "server/base/limits.h"
#include "server/sessions/persistence/journal.h"
#include "server/store/store.h"
#include "sim/scenario/caps.h"

namespace milieu::server {

// The settings of a Backend, which come from the server's flags.
struct BackendOptions {
  // The number of threads that run sessions. The same number encode frames.
  int workers = 1;
  Limits limits;
  ScenarioCaps caps{};
  // The store must outlive the backend. If it is null, sessions live only in
  // memory, and recordings go to a temporary file.
  Store* store = nullptr;
  std::chrono::milliseconds checkpoint_interval =
      StorageOptions().checkpoint_interval;
  // How long a stored session must be idle before it is unloaded from memory; 0
  // for never.
  std::chrono::milliseconds sleep_after{0};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_BACKEND_OPTIONS_H_
