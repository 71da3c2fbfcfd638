#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_SETUP_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_SETUP_H_

#include <cstddef>

#include "absl/status/status.h"
#include "server/base/limits.h"
#include "server/base/quota.h"
#include "server/sessions/persistence/journal.h"
#include "server/sessions/persistence/durable_session_state.h"

namespace milieu::server {

// What a session starts from.
struct SessionSetup {
  DurableSessionState durable;
  // Of the server's characters; covers the world as it is and after a reset.
  Claim characters;
  Limits limits;
  StorageOptions storage;
  DurableSessionState::Recovery recovery;
  size_t initial_population = 0;  // That a reset brings back.
};

// The error for characters that `claim` could not be resized for.
absl::Status TooManyCharactersError(const char* field, const Claim& claim);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_SETUP_H_
