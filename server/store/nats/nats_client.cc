#include "server/store/nats/nats_client.h"

#include <fmt/format.h>
#include <nats/nats.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "server/base/limits.h"
#include "server/base/log.h"
#include "server/base/mutex.h"
#include "server/base/task.h"

namespace milieu::server {
namespace {

constexpr int64_t kWaitMs = 1000;
// The format's version, which covers the streams and everything in them.
constexpr int kFormat = 1;
constexpr const char* kDescription = "Milieu, format ";

template <typename Handle>
using Owned = std::unique_ptr<Handle, void (*)(Handle*)>;

// Converts a result of the NATS library. Call it right after the failure and on
// the same thread, because it reads the library's last error.
absl::Status StatusOf(natsStatus status, jsErrCode code = {}) {
  if (status == NATS_OK) return absl::OkStatus();
  if (status == NATS_NOT_FOUND && code != JSStreamNotFoundErr)
    return absl::NotFoundError("NATS has no such message");
  natsStatus last = NATS_OK;
  const char* detail = nats_GetLastError(&last);
  std::string text =
      last == status && detail != nullptr ? detail : natsStatus_GetText(status);
  // The library starts the text with its own file name and line number.
  if (const size_t end = text.find("): "); end != std::string::npos)
    text.erase(0, end + 3);
  return {code == JSStreamWrongLastSequenceErr ? absl::StatusCode::kAborted
                                               : absl::StatusCode::kUnavailable,
          "NATS: " + text};
}

// Retries for 5 s, because NATS may have been started together with this
// server.
natsStatus ConnectWithRetry(natsOptions* settings,
                            natsConnection** connection) {
  const Instant deadline = Now() + std::chrono::seconds(5);
  natsStatus status = natsConnection_Connect(connection, settings);
  if (status == NATS_NO_SERVER) Log(LogLevel::kInfo, "waiting for NATS");
  while (status == NATS_NO_SERVER && Now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    status = natsConnection_Connect(connection, settings);
  }
  return status;
}

template <bool kConnected>
void OnConnectionChange(natsConnection* /*connection*/, void* connected) {
  *static_cast<std::atomic<bool>*>(connected) = kConnected;
  Log(kConnected ? LogLevel::kInfo : LogLevel::kWarning,
      kConnected ? "NATS is back" : "lost NATS");
}

// Decodes each % that is followed by two hexadecimal digits.
std::string PercentDecode(const std::string& text) {
  std::string decoded;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '%' && i + 2 < text.size() &&
        absl::ascii_isxdigit(text[i + 1]) &&
        absl::ascii_isxdigit(text[i + 2])) {
      decoded +=
          static_cast<char>(std::stoi(text.substr(i + 1, 2), nullptr, 16));
      i += 2;
    } else {
      decoded += text[i];
    }
  }
  return decoded;
}

// Sets the servers. With `decode`, a user, password or token with percent
// escapes is decoded and given apart from its URL, because libnats would not
// decode it.
natsStatus SetServers(std::vector<std::string> urls, bool decode,
                      natsOptions* options) {
  std::vector<const char*> servers;
  servers.reserve(urls.size());
  for (std::string& url : urls) {
    const size_t start = url.find("://") + 3;
    const size_t end = url.rfind('@');
    const std::string login =
        end == std::string::npos ? "" : url.substr(start, end - start);
    if (decode && PercentDecode(login) != login) {
      if (const size_t colon = login.find(':'); colon == std::string::npos) {
        natsOptions_SetToken(options, PercentDecode(login).c_str());
      } else {
        natsOptions_SetUserInfo(options,
                                PercentDecode(login.substr(0, colon)).c_str(),
                                PercentDecode(login.substr(colon + 1)).c_str());
      }
      url.erase(start, end + 1 - start);
    }
    servers.push_back(url.c_str());
  }
  return natsOptions_SetServers(options, servers.data(),
                                static_cast<int>(servers.size()));
}

// Whether JetStream's error says that the account or NATS has no room for a
// stream. The numbers are from the list of errors of nats-server.
bool IsAccountLimit(jsErrCode code) {
  constexpr std::array kCodes = {10002, 10027, 10028, 10039,
                                 10047, 10113, 10120};
  return std::ranges::count(kCodes, static_cast<int>(code)) > 0;
}

absl::Status Configure(const NatsOptions& wanted, bool decode,
                       std::atomic<bool>& connected, natsOptions* options) {
  absl::Status status = StatusOf(SetServers(wanted.servers, decode, options));
  // Before version 3.13, libnats ignores the scheme.
  if (wanted.servers.front().starts_with("tls://") ||
      !wanted.certificate.empty() || !wanted.ca_certificates.empty())
    status.Update(StatusOf(natsOptions_SetSecure(options, true)));
  natsOptions_SetName(options, "milieu-server");
  natsOptions_SetMaxReconnect(options, -1);
  natsOptions_SetReconnectWait(options, 100);
  natsOptions_SetPingInterval(options, kWaitMs);
  natsOptions_SetMaxPingsOut(options, 3);
  natsOptions_SetWriteDeadline(options, 2 * kWaitMs);
  natsOptions_SetSendAsap(options, true);
  natsOptions_SetFailRequestsOnDisconnect(options, true);
  natsOptions_SetDisconnectedCB(options, OnConnectionChange<false>, &connected);
  natsOptions_SetReconnectedCB(options, OnConnectionChange<true>, &connected);
  natsOptions_SetErrorHandler(
      options,
      [](natsConnection*, natsSubscription*, natsStatus error, void*) {
        Log(LogLevel::kWarning, "NATS reports",
            {{"error", natsStatus_GetText(error)}});
      },
      nullptr);
  if (!wanted.credentials.empty()) {
    status.Update(StatusOf(natsOptions_SetUserCredentialsFromFiles(
        options, wanted.credentials.c_str(), nullptr)));
  }
  if (!wanted.ca_certificates.empty()) {
    status.Update(StatusOf(natsOptions_LoadCATrustedCertificates(
        options, wanted.ca_certificates.c_str())));
  }
  if (!wanted.certificate.empty()) {
    status.Update(StatusOf(natsOptions_LoadCertificatesChain(
        options, wanted.certificate.c_str(), wanted.key.c_str())));
  }
  return status;
}

// Checks that an existing stream is Milieu's and has a known format. Returns
// the age at which its messages expire.
absl::StatusOr<std::chrono::nanoseconds> CheckStreamFormat(
    const jsStreamConfig& stream) {
  absl::string_view rest =
      stream.Description == nullptr ? "" : stream.Description;
  int format = 0;
  if (!absl::ConsumePrefix(&rest, kDescription) ||
      !absl::SimpleAtoi(rest, &format)) {
    return absl::FailedPreconditionError(fmt::format(
        "the stream {} belongs to another program; choose another --nats-name",
        stream.Name));
  }
  if (format > kFormat) {
    return absl::FailedPreconditionError(fmt::format(
        "the store has format {}, and this release reads up to format {}; "
        "use a newer release",
        format, kFormat));
  }
  return std::chrono::nanoseconds(stream.MaxAge);
}

absl::StatusOr<NatsClient::Message> ToMessage(natsMsg* message,
                                              natsStatus status,
                                              jsErrCode code) {
  if (status != NATS_OK) return StatusOf(status, code);
  const Owned<natsMsg> owned(message, natsMsg_Destroy);
  const size_t size = natsMsg_GetDataLength(message);
  return NatsClient::Message{
      natsMsg_GetSequence(message),
      size == 0 ? "" : std::string(natsMsg_GetData(message), size)};
}

}  // namespace

// One connection of the library, with what depends on it.
struct NatsClient::Link {
  Link() = default;
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link() {
    natsSubscription_Destroy(subscription);
    jsCtx_Destroy(streams);
    natsConnection_Destroy(connection);
  }

  absl::Status OpenJetStream() {
    jsOptions defaults;
    jsOptions_Init(&defaults);
    defaults.Wait = kWaitMs;
    return StatusOf(natsConnection_JetStream(&streams, connection, &defaults));
  }

  natsConnection* connection = nullptr;
  jsCtx* streams = nullptr;
  natsSubscription* subscription = nullptr;
};

struct NatsClient::Handles {
  Owned<natsOptions> settings{nullptr, natsOptions_Destroy};
  Listener listener;
  // A copy of the connection's state. Asking the library would block while it
  // tries to reconnect.
  std::atomic<bool> connected = true;
  size_t max_payload = 0;
  Mutex mutex;
  std::shared_ptr<Link> link ABSL_GUARDED_BY(mutex);
  std::jthread reconnector;
};

NatsClient::NatsClient(NatsOptions options)
    : options_(std::move(options)), handles_(std::make_unique<Handles>()) {}

NatsClient::~NatsClient() {
  handles_->reconnector = {};
  SetLink(nullptr);
  handles_->settings = nullptr;
  // The library's callbacks must finish before the data that they use is
  // destroyed.
  nats_CloseAndWait(kWaitMs);
}

std::shared_ptr<NatsClient::Link> NatsClient::link() const {
  const MutexLock lock(handles_->mutex);
  return handles_->link;
}

void NatsClient::SetLink(std::shared_ptr<Link> link) {
  const MutexLock lock(handles_->mutex);
  handles_->link.swap(link);
}

absl::StatusOr<std::unique_ptr<NatsClient>> NatsClient::Connect(
    const NatsOptions& options) {
  std::unique_ptr<NatsClient> nats(new NatsClient(options));
  Handles& handles = *nats->handles_;
  const auto link = std::make_shared<Link>();
  natsStatus connected = NATS_OK;
  // A password that only looks percent-encoded is tried as it is written, too.
  for (const bool decode : {true, false}) {
    natsOptions* settings = nullptr;
    absl::Status status = StatusOf(natsOptions_Create(&settings));
    handles.settings.reset(settings);
    if (status.ok())
      status = Configure(options, decode, handles.connected, settings);
    if (!status.ok()) return status;
    connected = ConnectWithRetry(settings, &link->connection);
    if (connected != NATS_CONNECTION_AUTH_FAILED ||
        std::ranges::none_of(options.servers, [](const std::string& url) {
          return PercentDecode(url) != url;
        }))
      break;
  }
  if (connected == NATS_SECURE_CONNECTION_WANTED)
    return absl::UnavailableError(
        "NATS does not offer TLS, which tls:// and the --nats-ca and "
        "--nats-certificate flags demand");
  if (connected == NATS_TIMEOUT) {
    return absl::UnavailableError(
        "NATS did not answer in time; if it has `handshake_first: true`, set "
        "that to `auto`, "
        "because this server waits for NATS's greeting before it starts TLS");
  }
  absl::Status status = StatusOf(connected);
  if (status.ok()) status = link->OpenJetStream();
  if (!status.ok()) return status;
  handles.max_payload = natsConnection_GetMaxPayload(link->connection);
  nats->SetLink(link);
  return nats;
}

// libnats closes a connection for good after two refused logins or an error
// that it does not know, whatever its settings.
void NatsClient::ReplaceClosedConnections(const std::stop_token& stop) {
  // The mutex guards no data. It is only for a sleep that `stop` can interrupt.
  std::mutex mutex;
  std::condition_variable_any sleeper;
  std::unique_lock lock(mutex);
  absl::Status reported;
  while (!sleeper.wait_for(lock, stop, std::chrono::milliseconds(500),
                           [&] { return stop.stop_requested(); })) {
    if (!natsConnection_IsClosed(link()->connection)) continue;
    handles_->connected = false;
    const auto fresh = std::make_shared<Link>();
    absl::Status status = StatusOf(
        natsConnection_Connect(&fresh->connection, handles_->settings.get()));
    if (status.ok()) status = fresh->OpenJetStream();
    if (status.ok()) status = Subscribe(*fresh);
    if (status.ok()) {
      SetLink(fresh);
      OnConnectionChange<true>(nullptr, &handles_->connected);
    } else if (status != reported) {
      Log(LogLevel::kError, "cannot connect to NATS again", {status});
    }
    reported = status;
  }
}

absl::StatusOr<std::chrono::nanoseconds> NatsClient::EnsureStream(
    const std::string& kind, int64_t max_per_topic,
    std::chrono::nanoseconds max_age) const {
  using std::chrono::seconds;
  const std::string name = StreamOf(kind);
  const std::string subjects = SubjectOf(kind, "*");
  const std::string description = kDescription + std::to_string(kFormat);
  const char* subject = subjects.c_str();
  jsStreamConfig config;
  jsStreamConfig_Init(&config);
  config.Name = name.c_str();
  config.Description = description.c_str();
  config.Subjects = &subject;
  config.SubjectsLen = 1;
  config.MaxMsgsPerSubject = max_per_topic == 0 ? -1 : max_per_topic;
  config.MaxAge = max_age.count();
  config.Replicas = options_.replicas;

  for (const Instant start = Now();;) {
    jsStreamInfo* info = nullptr;
    jsErrCode code{};
    natsStatus status =
        js_GetStreamInfo(&info, link()->streams, config.Name, nullptr, &code);
    if (status == NATS_NOT_FOUND)
      status = js_AddStream(&info, link()->streams, &config, nullptr, &code);
    const Owned<jsStreamInfo> owned(info, jsStreamInfo_Destroy);
    if (status == NATS_OK) return CheckStreamFormat(*info->Config);
    if (code == JSStreamReplicasNotSupportedErr && config.Replicas > 1) {
      config.Replicas = 1;  // NATS is a single node.
      continue;
    }
    if (IsAccountLimit(code)) {
      return absl::ResourceExhaustedError(
          fmt::format("{}; the account needs JetStream with file storage, room "
                      "for 3 streams, and no `max_bytes_required`",
                      std::string(StatusOf(status, code).message())));
    }
    if (status == NATS_NO_RESPONDERS && Now() > start + seconds(3))
      return absl::UnavailableError("NATS has no JetStream; start it with -js");
    if (Now() > start + seconds(30)) {
      return absl::UnavailableError(fmt::format(
          "{}; a cluster of NATS needs JetStream on {} nodes (--nats-replicas)",
          std::string(StatusOf(status, code).message()), config.Replicas));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
}

absl::StatusOr<uint64_t> NatsClient::Append(
    const std::string& kind, const std::string& topic, std::string_view data,
    std::optional<uint64_t> after) const {
  if (absl::Status status = CheckConnected(); !status.ok()) return status;
  jsPubOptions options;
  jsPubOptions_Init(&options);
  options.ExpectLastSubjectSeq = after.value_or(0);
  options.ExpectNoMessage = after == 0U;
  jsPubAck* answer = nullptr;
  jsErrCode code{};
  const natsStatus status =
      js_Publish(&answer, link()->streams, SubjectOf(kind, topic).c_str(),
                 data.data(), static_cast<int>(data.size()), &options, &code);
  if (status != NATS_OK) return StatusOf(status, code);
  return Owned<jsPubAck>(answer, jsPubAck_Destroy)->Sequence;
}

absl::StatusOr<NatsClient::Message> NatsClient::Last(
    const std::string& kind, const std::string& topic) const {
  if (absl::Status status = CheckConnected(); !status.ok()) return status;
  natsMsg* message = nullptr;
  jsErrCode code{};
  const natsStatus status =
      js_GetLastMsg(&message, link()->streams, StreamOf(kind).c_str(),
                    SubjectOf(kind, topic).c_str(), nullptr, &code);
  return ToMessage(message, status, code);
}

absl::StatusOr<NatsClient::Message> NatsClient::Read(const std::string& kind,
                                                     uint64_t sequence) const {
  if (absl::Status status = CheckConnected(); !status.ok()) return status;
  natsMsg* message = nullptr;
  jsErrCode code{};
  const natsStatus status =
      js_GetMsg(&message, link()->streams, StreamOf(kind).c_str(), sequence,
                nullptr, &code);
  return ToMessage(message, status, code);
}

absl::StatusOr<std::vector<std::string>> NatsClient::Topics(
    const std::string& kind) const {
  if (absl::Status status = CheckConnected(); !status.ok()) return status;
  const std::string filter = SubjectOf(kind, "*");
  jsOptions options;
  jsOptions_Init(&options);
  options.Wait = 2 * kWaitMs;
  options.Stream.Info.SubjectsFilter = filter.c_str();
  jsStreamInfo* info = nullptr;
  jsErrCode code{};
  const natsStatus status = js_GetStreamInfo(
      &info, link()->streams, StreamOf(kind).c_str(), &options, &code);
  if (status != NATS_OK) return StatusOf(status, code);
  const Owned<jsStreamInfo> owned(info, jsStreamInfo_Destroy);
  std::vector<std::string> topics;
  const jsStreamStateSubjects* subjects = info->State.Subjects;
  for (int i = 0; subjects != nullptr && i < subjects->Count; ++i)
    topics.emplace_back(subjects->List[i].Subject + filter.size() - 1);
  std::ranges::sort(topics);
  return topics;
}

absl::Status NatsClient::Remove(const std::string& kind,
                                uint64_t sequence) const {
  if (absl::Status status = CheckConnected(); !status.ok()) return status;
  return StatusOf(js_DeleteMsg(link()->streams, StreamOf(kind).c_str(),
                               sequence, nullptr, nullptr));
}

absl::Status NatsClient::Purge(const std::string& kind,
                               const std::string& topic,
                               uint64_t before) const {
  if (absl::Status status = CheckConnected(); !status.ok()) return status;
  const std::string subject = SubjectOf(kind, topic);
  jsOptions options;
  jsOptions_Init(&options);
  options.Wait = kWaitMs;
  options.Stream.Purge.Subject = subject.c_str();
  options.Stream.Purge.Sequence = before;
  return StatusOf(js_PurgeStream(link()->streams, StreamOf(kind).c_str(),
                                 &options, nullptr));
}

absl::Status NatsClient::Send(const std::string& to, std::string_view data,
                              const std::string& ticket) const {
  if (absl::Status status = CheckConnected(); !status.ok()) return status;
  const std::string subject = SubjectOf("peer", to + ".in");
  const int size = static_cast<int>(data.size());
  if (ticket.empty()) {
    return StatusOf(natsConnection_Publish(link()->connection, subject.c_str(),
                                           data.data(), size));
  }
  return StatusOf(natsConnection_PublishRequest(
      link()->connection, subject.c_str(),
      SubjectOf("peer", address_ + "." + ticket).c_str(), data.data(), size));
}

absl::Status NatsClient::Listen(const std::string& address, Listener listener) {
  address_ = address;
  handles_->listener = std::move(listener);
  absl::Status status = Subscribe(*link());
  if (status.ok())
    handles_->reconnector = std::jthread([this](const std::stop_token& stop) {
      ReplaceClosedConnections(stop);
    });
  return status;
}

absl::Status NatsClient::Subscribe(Link& link) const {
  const auto on_message = [](natsConnection*, natsSubscription*,
                             natsMsg* message, void* closure) {
    const Owned<natsMsg> owned(message, natsMsg_Destroy);
    const Listener& listener = *static_cast<const Listener*>(closure);
    const std::string_view subject = natsMsg_GetSubject(message);
    if (natsMsg_IsNoResponders(message))
      return listener({}, subject.substr(subject.rfind('.') + 1));
    listener({natsMsg_GetData(message),
              static_cast<size_t>(natsMsg_GetDataLength(message))},
             {});
  };
  const absl::Status status = StatusOf(
      natsConnection_Subscribe(&link.subscription, link.connection,
                               SubjectOf("peer", address_ + ".*").c_str(),
                               on_message, &handles_->listener));
  return status.ok() ? StatusOf(natsConnection_Flush(link.connection)) : status;
}

size_t NatsClient::max_message_bytes() const {
  // The margin is needed because a stored message is read back in Base64, with
  // headers.
  return std::clamp(handles_->max_payload / 2, 4 * kKiB, 512 * kKiB);
}

std::string NatsClient::StreamOf(const std::string& kind) const {
  return options_.name + "-" + kind;
}

std::string NatsClient::SubjectOf(const std::string& kind,
                                  const std::string& topic) const {
  return fmt::format("{}.{}.{}", options_.name, kind, topic);
}

// Calls fail while the connection is down. Otherwise the library would buffer
// the messages, and send them when they are stale.
absl::Status NatsClient::CheckConnected() const {
  return handles_->connected ? absl::OkStatus()
                             : absl::UnavailableError("NATS cannot be reached");
}

}  // namespace milieu::server
