#ifndef MILIEU_CLIENT_CPP_CLIENT_H_
#define MILIEU_CLIENT_CPP_CLIENT_H_

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "client/cpp/subscription.h"
#include "milieu/v1/service.pb.h"

namespace milieu {

inline constexpr const char* kDefaultServer = "127.0.0.1:50051";

struct ClientOptions {
  // How long to wait for the reply to an ordinary call.
  std::chrono::milliseconds timeout = std::chrono::seconds(20);
  // How long to wait for a slow call, such as one that builds or steps a world.
  std::chrono::milliseconds long_timeout = std::chrono::minutes(10);
  // The name that events show as the cause of this client's commands.
  std::string actor;
  // How long to keep retrying while the server is unreachable, as during a
  // restart. This applies to subscriptions and to batches of commands that have
  // an id. A subscription resumes after its last event, with a new opening.
  std::chrono::milliseconds reconnect{0};
  // The access token, if the server requires one.
  std::string token{};
  // The certificates to trust for TLS, in PEM. If empty, the system's are used.
  std::string trusted{};
};

// Returns a random id for a batch of commands. The server uses the id to
// recognize a retry.
std::string NewBatchId();

// Talks to a Milieu server. Calls block, and any thread may make them. Errors
// are the server's own (see service.proto), UNAVAILABLE or DEADLINE_EXCEEDED.
class Client {
 public:
  // Connects to HOST:PORT or tls://HOST:PORT at the first call. Copies share
  // the connection.
  explicit Client(std::string address = kDefaultServer,
                  ClientOptions options = {});

  absl::StatusOr<v1::CreateSessionResponse> CreateSession(
      const v1::CreateSessionRequest& request) const;
  // Returns the session with all of its attitudes, fetching every page.
  absl::StatusOr<v1::GetSessionResponse> GetSession(
      const std::string& session) const;
  absl::StatusOr<std::vector<v1::Session>> ListSessions() const;
  absl::Status DeleteSession(const std::string& session) const;
  // Restarts the session's world from tick 0, with `seed` if it is given.
  absl::StatusOr<v1::Session> ResetSession(
      const std::string& session,
      std::optional<uint64_t> seed = std::nullopt) const;

  absl::StatusOr<v1::Session> Pause(const std::string& session) const;
  // Lets the clock run. `speed` is in simulated seconds per real second. If it
  // is unset, the speed does not change.
  absl::StatusOr<v1::Session> Resume(
      const std::string& session,
      std::optional<double> speed = std::nullopt) const;
  // Advances a paused session.
  absl::StatusOr<v1::Session> Step(const std::string& session,
                                   uint32_t ticks = 1) const;

  // Applies all of `commands` or none. If the server is unavailable, this
  // retries once, and then for as long as ClientOptions::reconnect. To retry
  // safely after that, pass the same `batch_id`. An empty `batch_id` turns
  // retries off.
  absl::StatusOr<v1::SendCommandsResponse> SendCommands(
      const std::string& session, const std::vector<v1::Command>& commands,
      const std::string& batch_id = NewBatchId()) const;
  // Each of these five sends one command with SendCommands().
  absl::StatusOr<v1::SendCommandsResponse> SetAttitude(
      const std::string& session, const std::string& from,
      const std::string& to, double value) const;
  absl::StatusOr<v1::SendCommandsResponse> SetDoor(const std::string& session,
                                                   const std::string& door,
                                                   bool closed) const;
  absl::StatusOr<v1::SendCommandsResponse> Say(const std::string& session,
                                               const std::string& character,
                                               const std::string& text) const;
  absl::StatusOr<v1::SendCommandsResponse> JoinConversation(
      const std::string& session, const std::string& character,
      const std::string& conversation) const;
  absl::StatusOr<v1::SendCommandsResponse> LeaveConversation(
      const std::string& session, const std::string& character) const;

  // Returns a character's inner state: its beliefs, forces and interests.
  absl::StatusOr<v1::InspectCharacterResponse> InspectCharacter(
      const std::string& session, const std::string& character) const;

  // Returns a drama's timeline, intrusions and emotion curves. `drama` may be
  // empty if the scenario has only one drama.
  absl::StatusOr<v1::Debrief> GetDebrief(const std::string& session,
                                         const std::string& drama = "") const;

  // Opens a stream of a session or a recording. Returns once the stream's first
  // message, the opening, has arrived.
  absl::StatusOr<Subscription> Subscribe(
      const v1::SubscribeRequest& request) const;

  // Starts a session from a recorded moment or from another session.
  absl::StatusOr<v1::Session> ForkSession(
      const v1::ForkSessionRequest& request) const;
  // Starts to record a session at up to `rate` frames per simulated second. A
  // rate of 0 records every tick.
  absl::StatusOr<v1::Recording> StartRecording(const std::string& session,
                                               double rate = 0) const;
  absl::StatusOr<v1::Recording> StopRecording(const std::string& session) const;
  absl::StatusOr<v1::Recording> GetRecording(
      const std::string& recording) const;
  // Lists the recordings of `session`, or of all sessions if it is empty.
  absl::StatusOr<std::vector<v1::Recording>> ListRecordings(
      const std::string& session = "") const;
  absl::Status DeleteRecording(const std::string& recording) const;
  // Downloads a recording's file, and passes it to `write` one chunk at a time.
  absl::Status ExportRecording(
      const std::string& recording,
      const std::function<absl::Status(std::string_view)>& write) const;
  // Uploads a recording's file. `read` must return it in chunks of up to 1 MiB,
  // and then an empty chunk. `session` is the session id to store the recording
  // under; if it is empty, the recording keeps its own.
  absl::StatusOr<v1::Recording> ImportRecording(
      const std::function<absl::StatusOr<std::string>()>& read,
      const std::string& session = "") const;

  // Creates an access token for one session.
  absl::StatusOr<v1::CreateTokenResponse> CreateToken(
      const v1::CreateTokenRequest& request) const;

  absl::StatusOr<v1::ValidateScenarioResponse> ValidateScenario(
      const v1::ScenarioSource& source) const;
  // Lists the server's built-in scenarios.
  absl::StatusOr<std::vector<v1::BuiltinScenario>> ListScenarios() const;
  // Returns the text of a built-in scenario.
  absl::StatusOr<std::string> GetScenario(const std::string& name) const;

 private:
  std::shared_ptr<const Connection> connection_;
  ClientOptions options_;
};

}  // namespace milieu

#endif  // MILIEU_CLIENT_CPP_CLIENT_H_
