#include "server/gateway/response_writers.h"

#include <cstdlib>
#include <utility>

#include "absl/strings/escaping.h"
#include "server/gateway/wire.h"

namespace milieu::server {
namespace {

ClientConnection::Callback Copyable(Task task) {
  return [shared = std::make_shared<Task>(std::move(task))] { (*shared)(); };
}

HttpResponse Ok(const std::string& content_type, std::string body) {
  return {.headers = {{"Content-Type", content_type}}, .body = std::move(body)};
}

class UnaryWriter final : public ResponseWriter {
 public:
  UnaryWriter(std::shared_ptr<HttpConnection> client, std::string content_type)
      : client_(std::move(client)), content_type_(std::move(content_type)) {}

  // The gateway never uses this writer for a streaming method.
  void Write(Payload /*message*/, Task /*written*/) override { std::abort(); }

  void Finish(absl::StatusOr<Payload> last) override {
    client_->Respond(last.ok() ? Ok(content_type_, **last)
                               : ErrorResponse(last.status()));
  }

 private:
  std::shared_ptr<HttpConnection> client_;
  std::string content_type_;
};

class EnvelopeWriter final : public ResponseWriter {
 public:
  EnvelopeWriter(std::shared_ptr<HttpConnection> client,
                 std::string content_type, Ending ending, bool base64)
      : client_(std::move(client)),
        content_type_(std::move(content_type)),
        ending_(ending),
        base64_(base64) {}

  void Write(Payload message, Task written) override {
    client_->Stream(Part(WrapInEnvelope(*message)),
                    Copyable(std::move(written)));
  }

  void Finish(absl::StatusOr<Payload> last) override {
    const std::string message = last.ok() ? WrapInEnvelope(**last) : "";
    client_->Stream(Part(message + ending_(last.status())), nullptr);
  }

 private:
  HttpResponse Part(std::string bytes) const {
    return Ok(content_type_,
              base64_ ? absl::Base64Escape(bytes) : std::move(bytes));
  }

  std::shared_ptr<HttpConnection> client_;
  std::string content_type_;
  Ending ending_;
  bool base64_;
};

class WebSocketWriter final : public ResponseWriter {
 public:
  WebSocketWriter(std::shared_ptr<WebSocketConnection> client, bool text)
      : client_(std::move(client)), text_(text) {}

  void Write(Payload message, Task written) override {
    client_->Send(std::move(message), text_, Copyable(std::move(written)));
  }

  void Finish(absl::StatusOr<Payload> last) override {
    if (last.ok()) {
      client_->Send(*std::move(last), text_, nullptr);
    } else {
      client_->Send(
          std::make_shared<const std::string>(EndOfStreamJson(last.status())),
          /*text=*/true, nullptr);
    }
  }

 private:
  std::shared_ptr<WebSocketConnection> client_;
  bool text_;
};

template <typename Kind, typename ClientKind, typename... Arguments>
std::shared_ptr<ResponseWriter> Make(const std::shared_ptr<ClientKind>& client,
                                     Arguments... arguments) {
  const auto writer = std::make_shared<Kind>(client, std::move(arguments)...);
  client->OnHangUp([weak = std::weak_ptr(writer)] {
    if (const auto alive = weak.lock()) alive->Cancel();
  });
  return writer;
}

}  // namespace

std::shared_ptr<ResponseWriter> NewUnaryWriter(
    const std::shared_ptr<HttpConnection>& client, std::string content_type) {
  return Make<UnaryWriter>(client, std::move(content_type));
}

std::shared_ptr<ResponseWriter> NewEnvelopeWriter(
    const std::shared_ptr<HttpConnection>& client, std::string content_type,
    Ending ending, bool base64) {
  return Make<EnvelopeWriter>(client, std::move(content_type), ending, base64);
}

std::shared_ptr<ResponseWriter> NewWebSocketWriter(
    const std::shared_ptr<WebSocketConnection>& client, bool text) {
  std::shared_ptr<ResponseWriter> writer = Make<WebSocketWriter>(client, text);
  client->OnMessage([weak = std::weak_ptr(writer)](std::string_view message) {
    if (const auto alive = weak.lock()) alive->Receive(message);
  });
  return writer;
}

}  // namespace milieu::server
