#include "server/gateway/gateway.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "server/base/abortable_call.h"
#include "server/gateway/response_writers.h"
#include "server/gateway/wire.h"

namespace milieu::server {
namespace {

constexpr int kNotFound = 404;
constexpr int kMethodNotAllowed = 405;
constexpr int kUnsupportedMediaType = 415;

// How calls with one content type are encoded and framed.
struct Protocol {
  std::string_view content_type;
  Encoding encoding;
  Ending ending;        // Null if messages come without envelopes.
  bool base64 = false;  // Whether the bodies are written in Base64.
};

constexpr std::array<Protocol, 9> kProtocols{{
    {"application/json", Encoding::kJson, nullptr},
    {"application/proto", Encoding::kBinary, nullptr},
    {"application/connect+json", Encoding::kJson, ConnectEnding},
    {"application/connect+proto", Encoding::kBinary, ConnectEnding},
    {"application/grpc-web", Encoding::kBinary, GrpcWebEnding},
    {"application/grpc-web+json", Encoding::kJson, GrpcWebEnding},
    {"application/grpc-web+proto", Encoding::kBinary, GrpcWebEnding},
    {"application/grpc-web-text", Encoding::kBinary, GrpcWebEnding, true},
    {"application/grpc-web-text+proto", Encoding::kBinary, GrpcWebEnding, true},
}};

const Protocol* FindProtocol(const HttpRequest& request) {
  std::string type = absl::AsciiStrToLower(request.Header("content-type"));
  type = type.substr(0, type.find_first_of("; "));
  const auto* found =
      std::ranges::find(kProtocols, type, &Protocol::content_type);
  return found == kProtocols.end() ? nullptr : found;
}

// Returns an error response with an HTTP status that Connect's table of codes
// cannot express.
HttpResponse HttpError(int http_status, const std::string& message) {
  HttpResponse response = ErrorResponse(absl::UnimplementedError(message));
  response.status = http_status;
  return response;
}

HttpResponse OnlyAllow(const std::string& verbs) {
  HttpResponse response =
      HttpError(kMethodNotAllowed, "this path takes " + verbs);
  response.headers["Allow"] = verbs;
  return response;
}

// Starts a call that has come in one of the known protocols.
void StartCallIn(const Protocol& protocol, const Method& method,
                 const HttpRequest& request,
                 const std::shared_ptr<HttpConnection>& client) {
  const std::string type(protocol.content_type);
  Call call(
      protocol.ending == nullptr
          ? NewUnaryWriter(client, type)
          : NewEnvelopeWriter(client, type, protocol.ending, protocol.base64),
      protocol.encoding);
  const std::string authorization = request.Header("authorization");
  absl::Status status = method.authenticate(authorization);
  const absl::StatusOr<std::optional<std::chrono::milliseconds>> timeout =
      TimeoutOf(request);
  status.Update(timeout.status());
  const absl::StatusOr<std::string> decoded =
      protocol.base64 ? DecodeBase64Body(request.body) : std::string();
  status.Update(decoded.status());
  if (!status.ok()) return call.Fail(status);
  absl::StatusOr<std::string_view> message =
      std::string_view(protocol.base64 ? *decoded : request.body);
  if (protocol.ending != nullptr) message = OpenEnvelope(*message);
  if (!message.ok()) return call.Fail(message.status());
  if (!timeout->has_value())
    return method.start(authorization, *message, std::move(call));

  const std::shared_ptr<AbortableCall> timed =
      AbortableCall::Wrap(std::move(call));
  client->After(**timeout, [weak = std::weak_ptr(timed)] {
    if (const auto alive = weak.lock())
      alive->Abort(
          absl::DeadlineExceededError("the call's timeout has passed"));
  });
  method.start(authorization, *message, timed->HandlerCall());
}

void StartCall(const Method& method, const HttpRequest& request,
               const std::shared_ptr<HttpConnection>& client) {
  const Protocol* protocol = FindProtocol(request);
  const std::string compression = request.Header("content-encoding");
  if (method.server_streaming &&
      (protocol == nullptr || protocol->ending == nullptr)) {
    client->Respond(HttpError(
        kUnsupportedMediaType,
        "Content-Type: this method streams, so use application/grpc-web+proto, "
        "application/connect+json or a WebSocket"));
  } else if (protocol == nullptr) {
    client->Respond(
        HttpError(kUnsupportedMediaType,
                  "Content-Type: must be application/json, "
                  "application/proto or application/grpc-web+proto"));
  } else if (!compression.empty() && compression != "identity") {
    client->Respond(ErrorResponse(absl::UnimplementedError(
        "Content-Encoding: send the request without compression")));
  } else {
    StartCallIn(*protocol, method, request, client);
  }
}

// Returns the value after `prefix`, such as "token=", in the request's query.
std::optional<std::string> QueryValue(const HttpRequest& request,
                                      absl::string_view prefix) {
  for (absl::string_view field : absl::StrSplit(request.query, '&')) {
    if (absl::ConsumePrefix(&field, prefix)) return std::string(field);
  }
  return std::nullopt;
}

// Returns a WebSocket's authorization. The token may be in the query, because a
// browser cannot set headers on a WebSocket.
std::string WebSocketAuthorization(const HttpRequest& request) {
  const std::optional<std::string> token = QueryValue(request, "token=");
  return token ? "Bearer " + *token : request.Header("authorization");
}

}  // namespace

bool Gateway::MaySendMuch(const HttpRequest& request) const {
  const Method* method = FindMethod(request.path);
  return method != nullptr && origins_.Check(request).ok() &&
         method
             ->authenticate(request.method == "GET"
                                ? WebSocketAuthorization(request)
                                : request.Header("authorization"))
             .ok();
}

void Gateway::OnRequest(const HttpRequest& request,
                        std::shared_ptr<HttpConnection> client) const {
  client = origins_.WithCorsHeaders(request, std::move(client));
  if (const absl::Status allowed = origins_.Check(request); !allowed.ok()) {
    client->Respond(ErrorResponse(allowed));
  } else if (const Method* method = FindMethod(request.path)) {
    if (request.method == "POST") {
      StartCall(*method, request, client);
    } else if (request.method == "OPTIONS") {
      client->Respond(Preflight(request));
    } else {
      client->Respond(OnlyAllow("POST"));
    }
  } else if (request.method == "GET" || request.method == "HEAD") {
    client->Respond(ServePage(request));
  } else {
    client->Respond(NoSuchMethod());
  }
}

std::optional<HttpResponse> Gateway::RefuseWebSocket(
    const HttpRequest& request) const {
  if (const absl::Status allowed = origins_.Check(request); !allowed.ok()) {
    return ErrorResponse(allowed);
  }
  if (FindMethod(request.path) == nullptr) return NoSuchMethod();
  return std::nullopt;
}

void Gateway::OnWebSocket(const HttpRequest& request, std::string_view message,
                          bool text,
                          std::shared_ptr<WebSocketConnection> client) const {
  constexpr int kMaxHeartbeatSeconds = 3600;
  if (int seconds = 0; absl::SimpleAtoi(
          QueryValue(request, "heartbeat=").value_or(""), &seconds))
    client->SendHeartbeats(
        std::chrono::seconds(std::clamp(seconds, 1, kMaxHeartbeatSeconds)),
        text ? "{}" : "", text);
  FindMethod(request.path)
      ->start(WebSocketAuthorization(request), message,
              Call(NewWebSocketWriter(client, text),
                   text ? Encoding::kJson : Encoding::kBinary));
}

const Method* Gateway::FindMethod(std::string_view path) const {
  const auto found = std::ranges::find(methods_, path, &Method::path);
  return found == methods_.end() ? nullptr : &*found;
}

HttpResponse Gateway::NoSuchMethod() const {
  std::string message = "there is no such method; there are";
  for (const Method& method : methods_) message += " " + method.path;
  return HttpError(kNotFound, message);
}

HttpResponse Gateway::ServePage(const HttpRequest& request) const {
  const std::string_view path = request.path;
  if (const auto page =
          std::ranges::find(status_pages_, path, &StatusPage::path);
      page != status_pages_.end()) {
    const absl::StatusOr<std::string> text =
        page->render(request.Header("authorization"));
    if (!text.ok()) return ErrorResponse(text.status());
    // The version is that of Prometheus's format.
    return {.headers = {{"Content-Type",
                         "text/plain; version=0.0.4; charset=utf-8"},
                        {"Cache-Control", "no-store"}},
            .body = *text};
  }
  const auto asset = std::ranges::find(
      assets_, path == "/" ? "/index.html" : path, &WebAsset::path);
  if (asset == assets_.end()) {
    return ErrorResponse(absl::NotFoundError("there is no such page"));
  }
  return {.headers = {{"Content-Type", std::string(asset->content_type)},
                      {"Cache-Control", "no-cache"},
                      {"X-Content-Type-Options", "nosniff"},
                      {"X-Frame-Options", "SAMEORIGIN"}},
          .body = std::string(asset->body)};
}

}  // namespace milieu::server
