#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_SETUP_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_SETUP_H_

#include <cstddef>

#include "absl/status/status.h"
#include "server/base/limits.h"
#include "server/base/resources/quota.h"
#include "server/sessions/persistence/durable_session_state.h"
#include "server/sessions/persistence/journal.h"

namespace milieu::server {

// Everything that is needed to construct a Session.
struct SessionSetup {
  DurableSessionState durable;
  // A claim on the server's character quota. It covers both the current
  // population and the population after a reset.
  Claim characters;
  Limits limits;
  StorageOptions storage;
  DurableSessionState::Recovery recovery;
};

// The RESOURCE_EXHAUSTED error for when `claim` cannot grow to cover more
// characters. `field` names the request's field.
absl::Status TooManyCharactersError(const char* field, const Claim& claim);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_SETUP_H_
