#include "server/gateway/response_writers.h"

#include <cstdlib>
#include <utility>

#include "server/gateway/wire.h"

namespace milieu::server {
namespace {

Peer::Callback Copyable(Task task) {
  return [shared = std::make_shared<Task>(std::move(task))] { (*shared)(); };
}

HttpResponse Ok(const std::string& content_type, std::string body) {
  return {.headers = {{"Content-Type", content_type}}, .body = std::move(body)};
}

class Unary final : public Outlet {
 public:
  Unary(std::shared_ptr<HttpPeer> peer, std::string content_type)
      : peer_(std::move(peer)), content_type_(std::move(content_type)) {}

  // The gateway gives this outlet no method that streams.
  void Write(Payload /*message*/, Task /*written*/) override { std::abort(); }

  void Finish(absl::StatusOr<Payload> last) override {
    peer_->Respond(last.ok() ? Ok(content_type_, **last)
                             : ErrorResponse(last.status()));
  }

 private:
  std::shared_ptr<HttpPeer> peer_;
  std::string content_type_;
};

class Enveloped final : public Outlet {
 public:
  Enveloped(std::shared_ptr<HttpPeer> peer, std::string content_type,
            Ending ending)
      : peer_(std::move(peer)),
        content_type_(std::move(content_type)),
        ending_(ending) {}

  void Write(Payload message, Task written) override {
    peer_->Stream(Ok(content_type_, Envelop(*message)),
                  Copyable(std::move(written)));
  }

  void Finish(absl::StatusOr<Payload> last) override {
    const std::string message = last.ok() ? Envelop(**last) : "";
    peer_->Stream(Ok(content_type_, message + ending_(last.status())), nullptr);
  }

 private:
  std::shared_ptr<HttpPeer> peer_;
  std::string content_type_;
  Ending ending_;
};

class Socket final : public Outlet {
 public:
  Socket(std::shared_ptr<SocketPeer> peer, bool text)
      : peer_(std::move(peer)), text_(text) {}

  void Write(Payload message, Task written) override {
    peer_->Send(std::move(message), text_, Copyable(std::move(written)));
  }

  void Finish(absl::StatusOr<Payload> last) override {
    if (last.ok()) {
      peer_->Send(*std::move(last), text_, nullptr);
    } else {
      peer_->Send(
          std::make_shared<const std::string>(EndOfStreamJson(last.status())),
          /*text=*/true, nullptr);
    }
  }

 private:
  std::shared_ptr<SocketPeer> peer_;
  bool text_;
};

template <typename Kind, typename PeerKind, typename... Arguments>
std::shared_ptr<Outlet> Make(const std::shared_ptr<PeerKind>& peer,
                             Arguments... arguments) {
  const auto outlet = std::make_shared<Kind>(peer, std::move(arguments)...);
  peer->OnHangUp([weak = std::weak_ptr(outlet)] {
    if (const auto alive = weak.lock()) alive->Cancel();
  });
  return outlet;
}

}  // namespace

std::shared_ptr<Outlet> UnaryOutlet(const std::shared_ptr<HttpPeer>& peer,
                                    std::string content_type) {
  return Make<Unary>(peer, std::move(content_type));
}

std::shared_ptr<Outlet> EnvelopeOutlet(const std::shared_ptr<HttpPeer>& peer,
                                       std::string content_type,
                                       Ending ending) {
  return Make<Enveloped>(peer, std::move(content_type), ending);
}

std::shared_ptr<Outlet> SocketOutlet(const std::shared_ptr<SocketPeer>& peer,
                                     bool text) {
  std::shared_ptr<Outlet> outlet = Make<Socket>(peer, text);
  peer->OnMessage([weak = std::weak_ptr(outlet)](std::string_view message) {
    if (const auto alive = weak.lock()) alive->Receive(message);
  });
  return outlet;
}

}  // namespace milieu::server
