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
  // How long to wait for a reply.
  std::chrono::milliseconds timeout = std::chrono::seconds(20);
  // The same for calls that build or step a world.
  std::chrono::milliseconds long_timeout = std::chrono::minutes(10);
  // The name that events show as the cause of this client's commands.
  std::string actor;
  // How long batches with an id and subscriptions keep trying to reach a server
  // that has gone, as for a restart. A subscription goes on after its last
  // event, with a new opening.
  std::chrono::milliseconds reconnect{0};
  // For a server that asks for one.
  std::string token{};
  // For TLS: the certificates to trust, in PEM. Empty trusts the system's.
  std::string trusted{};
};

// An id that no other batch of commands has.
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
  // With every page of attitudes.
  absl::StatusOr<v1::GetSessionResponse> GetSession(
      const std::string& session) const;
  absl::StatusOr<std::vector<v1::Session>> ListSessions() const;
  absl::Status DeleteSession(const std::string& session) const;
  absl::StatusOr<v1::Session> ResetSession(
      const std::string& session,
      std::optional<uint64_t> seed = std::nullopt) const;

  absl::StatusOr<v1::Session> Pause(const std::string& session) const;
  // `speed` is in simulated seconds per real second; unset keeps the last.
  absl::StatusOr<v1::Session> Resume(
      const std::string& session,
      std::optional<double> speed = std::nullopt) const;
  // Advances a paused session.
  absl::StatusOr<v1::Session> Step(const std::string& session,
                                   uint32_t ticks = 1) const;

  // Applies all of `commands` or none. It tries once more if the connection
  // breaks, and on for ClientOptions::reconnect. To go on trying safely after
  // that, pass the same `batch_id`.
  absl::StatusOr<v1::SendCommandsResponse> SendCommands(
      const std::string& session, const std::vector<v1::Command>& commands,
      const std::string& batch_id = NewBatchId()) const;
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

  absl::StatusOr<v1::InspectCharacterResponse> InspectCharacter(
      const std::string& session, const std::string& character) const;

  // `drama` may be empty if the scenario has only one.
  absl::StatusOr<v1::Debrief> GetDebrief(const std::string& session,
                                         const std::string& drama = "") const;

  // Returns once the stream's opening has come.
  absl::StatusOr<Subscription> Subscribe(
      const v1::SubscribeRequest& request) const;

  absl::StatusOr<v1::Session> ForkSession(
      const v1::ForkSessionRequest& request) const;
  // `rate` is as in RecordingOptions.
  absl::StatusOr<v1::Recording> StartRecording(const std::string& session,
                                               double rate = 0) const;
  absl::StatusOr<v1::Recording> StopRecording(const std::string& session) const;
  absl::StatusOr<v1::Recording> GetRecording(
      const std::string& recording) const;
  // Of one session, or of all.
  absl::StatusOr<std::vector<v1::Recording>> ListRecordings(
      const std::string& session = "") const;
  absl::Status DeleteRecording(const std::string& recording) const;
  // Gives `write` the file, a piece at a time.
  absl::Status ExportRecording(
      const std::string& recording,
      const std::function<absl::Status(std::string_view)>& write) const;
  // `read` gives the file in pieces of up to 1 MiB, and then an empty one.
  absl::StatusOr<v1::Recording> ImportRecording(
      const std::function<absl::StatusOr<std::string>()>& read,
      const std::string& session = "") const;

  absl::StatusOr<v1::CreateTokenResponse> CreateToken(
      const v1::CreateTokenRequest& request) const;

  absl::StatusOr<v1::ValidateScenarioResponse> ValidateScenario(
      const v1::ScenarioSource& source) const;
  absl::StatusOr<std::vector<v1::BuiltinScenario>> ListScenarios() const;
  // The text of a built-in scenario.
  absl::StatusOr<std::string> GetScenario(const std::string& name) const;

 private:
  std::shared_ptr<const Connection> connection_;
  ClientOptions options_;
};

}  // namespace milieu

#endif  // MILIEU_CLIENT_CPP_CLIENT_H_
