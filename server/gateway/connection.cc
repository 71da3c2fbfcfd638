// Only this file instantiates Beast's HTTP and WebSocket templates, which are
// slow to compile.

#include "server/gateway/connection.h"

#include <fmt/format.h>
#include <poll.h>

#include <boost/asio/steady_timer.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http.hpp>
#include <boost/beast/websocket.hpp>
#include <chrono>
#include <sstream>
#include <string>
#include <tuple>
#include <utility>

#include "absl/strings/ascii.h"
#include "server/base/limits.h"
#include "server/base/worker_pool.h"
#include "server/gateway/optional_tls_socket.h"
#include "server/gateway/wire.h"

namespace milieu::server {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
namespace websocket = boost::beast::websocket;
using asio::ip::tcp;
using Error = OptionalTlsSocket::Error;
// All completions have this one type, so that Beast's templates are
// instantiated only once.
using Completion = OptionalTlsSocket::Completion;

constexpr size_t kMaxHeaderBytes = 32 * kKiB;
constexpr size_t kMaxBodyBytes = kMaxMessageBytes + kEnvelopeBytes;
// The largest body or message that is read from a caller without a valid token.
constexpr size_t kSmallBodyBytes = 16 * kKiB;
// A WebSocket is pinged at this interval, and closed after kMaxSilence without
// an answer or a message.
constexpr std::chrono::seconds kPingInterval{10};
constexpr std::chrono::seconds kMaxSilence{120};
// The time allowed for a request to arrive, and for the client to read a whole
// response.
constexpr std::chrono::seconds kIoTimeout{60};
constexpr std::chrono::milliseconds kHangUpCheck{250};

// One client's socket, which carries either a series of HTTP requests or a
// WebSocket. Any thread may call the overridden methods. All others run on the
// socket's strand.
class Connection final : public HttpConnection,
                         public WebSocketConnection,
                         public std::enable_shared_from_this<Connection> {
 public:
  Connection(tcp::socket socket, TlsContext* tls, const HttpHandler& handler,
             Claim claim, Claim active_request, Claim body_bytes)
      : stream_(std::move(socket), tls),
        timer_(stream_.get_executor()),
        watch_timer_(stream_.get_executor()),
        call_timer_(stream_.get_executor()),
        handler_(handler),
        claim_(std::move(claim)),
        active_request_(std::move(active_request)),
        body_bytes_(std::move(body_bytes)) {}

  void Start() {
    Post([this] {
      Error ignored;
      std::ignore = socket().set_option(tcp::no_delay(true), ignored);
      std::ignore = socket().set_option(tcp::socket::keep_alive(true), ignored);
      SetDeadline();
      tls_socket().Handshake(Then([this] { ReadHead(); }));
    });
  }

  void OnHangUp(Callback on_hang_up) override {
    on_hang_up_ = std::move(on_hang_up);
  }

  void OnMessage(std::function<void(std::string_view)> on_message) override {
    on_message_ = std::move(on_message);
  }

  void Respond(HttpResponse response) override {
    Post([this, response = std::move(response)] {
      std::string bytes = Head(response, response.body.size());
      if (request_.method != "HEAD") bytes += response.body;
      WriteLast(std::move(bytes));
    });
  }

  void Stream(HttpResponse part, Callback sent) override {
    Post([this, part = std::move(part), sent = std::move(sent)] {
      std::string bytes =
          std::exchange(streaming_, true) ? "" : Head(part, std::nullopt);
      bytes += fmt::format("{:x}\r\n{}\r\n", part.body.size(), part.body);
      if (sent) {
        Write(std::move(bytes), Always(sent));
      } else {
        WriteLast(bytes + "0\r\n\r\n");
      }
    });
  }

  void After(std::chrono::milliseconds delay, Callback expired) override {
    call_timer_.expires_after(delay);
    call_timer_.async_wait([expired = std::move(expired)](Error error) {
      if (!error) expired();
    });
  }

  void Send(std::shared_ptr<const std::string> message, bool text,
            Callback sent) override {
    Post([this, message = std::move(message), text, sent = std::move(sent)] {
      if (!sent) SetDeadline();
      WriteMessage(message, text, sent ? sent : [this] { CloseWebSocket(); });
    });
  }

  void SendHeartbeats(std::chrono::seconds interval, std::string_view message,
                      bool text) override {
    if (closing_) return;
    if (!writing_ && Now() - last_write_ >= interval)
      WriteMessage(std::make_shared<const std::string>(message), text, [] {});
    call_timer_.expires_at(writing_ ? Now() + interval
                                    : last_write_ + interval);
    call_timer_.async_wait(
        [self = shared_from_this(), interval, message, text](Error error) {
          if (!error && self->socket().is_open())
            self->SendHeartbeats(interval, message, text);
        });
  }

 private:
  OptionalTlsSocket& tls_socket() { return stream_.next_layer(); }
  tcp::socket& socket() { return tls_socket().socket(); }

  void Post(Callback work) {
    asio::post(stream_.get_executor(),
               [self = shared_from_this(), work = std::move(work)] { work(); });
  }

  // These make completions that close the connection on an error. Always() then
  // calls `next` in any case, and Then() only if the socket is still open.
  Completion Always(Callback next) {
    return [self = shared_from_this(), next = std::move(next)](Error error,
                                                               size_t) {
      if (error) self->HangUp();
      next();
    };
  }
  Completion Then(Callback next) {
    return Always([this, next = std::move(next)] {
      if (socket().is_open()) next();
    });
  }

  void HangUp() {
    Error ignored;
    std::ignore = socket().close(ignored);
    timer_.cancel();
    watch_timer_.cancel();
    call_timer_.cancel();
    if (on_hang_up_) std::exchange(on_hang_up_, nullptr)();
  }

  void SetDeadline() {
    timer_.expires_after(kIoTimeout);
    timer_.async_wait([weak = weak_from_this()](Error error) {
      const std::shared_ptr<Connection> self = weak.lock();
      if (self && !error && self->timer_.expiry() <= Now()) self->HangUp();
    });
  }
  void ClearDeadline() { timer_.expires_at(Instant::max()); }

  void ReadHead() {
    request_ = {};
    streaming_ = false;
    parser_ = std::make_unique<http::request_parser<http::string_body>>();
    parser_->header_limit(kMaxHeaderBytes);
    parser_->body_limit(kMaxBodyBytes);
    SetDeadline();
    http::async_read_header(tls_socket(), buffer_, *parser_,
                            IfWellFormed([this] { HandleHead(); }));
  }

  // Reads the body, unless it is large and the request may not send it.
  void HandleHead() {
    const auto& message = parser_->get();
    const std::string target(message.target());
    request_.method = std::string(message.method_string());
    request_.path = target.substr(0, target.find('?'));
    if (request_.path != target)
      request_.query = target.substr(request_.path.size() + 1);
    for (const auto& field : message) {
      request_
          .headers[absl::AsciiStrToLower(std::string(field.name_string()))] =
          std::string(field.value());
    }
    keep_alive_ = message.keep_alive();
    const size_t bytes = parser_->chunked()
                             ? kMaxBodyBytes
                             : parser_->content_length().value_or(0);
    if (bytes > kSmallBodyBytes && !handler_.MaySendMuch(request_)) {
      keep_alive_ = false;
      return HandleRequest();
    }
    if (bytes > kSmallBodyBytes && !body_bytes_.Resize(bytes)) {
      keep_alive_ = false;
      return Respond(ErrorResponse(absl::ResourceExhaustedError(
          "too many large requests are arriving; try again")));
    }
    if (message[http::field::expect] != "100-continue") return ReadBody();
    Write("HTTP/1.1 100 Continue\r\n\r\n", Then([this] { ReadBody(); }));
  }

  void ReadBody() {
    http::async_read(tls_socket(), buffer_, *parser_,
                     IfWellFormed([this] { HandleRequest(); }));
  }

  // Makes the completion of a read. It calls `next`, answers a malformed
  // request with an error, or closes the connection.
  Completion IfWellFormed(Callback next) {
    return [self = shared_from_this(), next = std::move(next)](Error error,
                                                               size_t) {
      if (!error) return next();
      if (error == http::error::end_of_stream ||
          error.category() != Error(http::error::body_limit).category()) {
        return self->HangUp();
      }
      self->keep_alive_ = false;
      self->Respond(ErrorResponse(
          error == http::error::body_limit
              ? absl::ResourceExhaustedError("the request is over 4 MiB long")
              : absl::InvalidArgumentError("the request is not HTTP/1.1: " +
                                           error.message())));
    };
  }

  void HandleRequest() {
    auto& message = parser_->get();
    request_.body = std::move(message.body());
    if (!active_request_.Resize(1)) return HangUp();

    if (!websocket::is_upgrade(message)) {
      ClearDeadline();
      WatchForHangUp();
      handler_.OnRequest(request_, shared_from_this());
    } else if (auto refusal = handler_.RefuseWebSocket(request_)) {
      Respond(*std::move(refusal));
    } else {
      AcceptWebSocket();
    }
    std::string().swap(request_.body);
    body_bytes_.Release();
  }

  // Detects a client that disconnects while its request is being answered, when
  // no read is pending. The socket stays readable once the next request or
  // TLS's close notice has arrived, so from then on it is polled.
  void WatchForHangUp() {
    socket().async_wait(tcp::socket::wait_read, [self = shared_from_this()](
                                                    Error error) {
      if (error || self->active_request_.empty() || !self->socket().is_open())
        return;
      pollfd state{.fd = self->socket().native_handle(),
                   .events = POLLRDHUP,
                   .revents = 0};
      if (poll(&state, 1, 0) > 0) return self->HangUp();
      self->watch_timer_.expires_after(kHangUpCheck);
      self->watch_timer_.async_wait([self](Error error) {
        if (!error && !self->active_request_.empty()) self->WatchForHangUp();
      });
    });
  }

  std::string Head(const HttpResponse& response,
                   std::optional<size_t> length) const {
    http::response<http::empty_body> head;
    head.result(response.status);
    for (const auto& [name, value] : response.headers) head.set(name, value);
    head.keep_alive(keep_alive_);
    if (length) {
      head.content_length(*length);
    } else {
      head.chunked(true);
    }
    std::ostringstream text;
    text << head.base();
    return text.str();
  }

  void Write(std::string bytes, Completion done) {
    outgoing_ = std::move(bytes);
    asio::async_write(tls_socket(), asio::buffer(outgoing_), std::move(done));
  }

  void WriteLast(std::string bytes) {
    on_hang_up_ = nullptr;
    call_timer_.cancel();
    SetDeadline();
    Write(std::move(bytes), Then([this] {
            active_request_.Release();
            outgoing_ = std::string();
            Error ignored;
            std::ignore = socket().cancel(ignored);
            if (keep_alive_) return ReadHead();
            std::ignore =
                socket().shutdown(tcp::socket::shutdown_send, ignored);
            Linger();
          }));
  }

  // Discards input until the client closes. Closing with unread bytes could
  // make the client lose the response.
  void Linger() {
    buffer_.clear();
    socket().async_read_some(buffer_.prepare(kMaxHeaderBytes),
                             Then([this] { Linger(); }));
  }

  void AcceptWebSocket() {
    buffer_.clear();
    stream_.read_message_max(handler_.MaySendMuch(request_) ? kMaxMessageBytes
                                                            : kSmallBodyBytes);
    stream_.control_callback(
        [this](websocket::frame_type, boost::beast::string_view) {
          last_read_ = Now();
        });
    stream_.auto_fragment(false);
    const Completion accepted = Then([this] {
      stream_.async_read(buffer_, Then([this] { HandleWebSocket(); }));
    });
    stream_.async_accept(parser_->get(),
                         [accepted](Error error) { accepted(error, 0); });
  }

  void HandleWebSocket() {
    ClearDeadline();
    handler_.OnWebSocket(request_, Message(), stream_.got_text(),
                         shared_from_this());
    ReadMessages();
    PingPeriodically();
  }

  // The handler has one message in flight at most, but it may come while a
  // heartbeat is being written.
  void WriteMessage(const std::shared_ptr<const std::string>& message,
                    bool text, const Callback& sent) {
    if (std::exchange(writing_, true)) {
      after_write_ = [=, this] { WriteMessage(message, text, sent); };
      return;
    }
    stream_.text(text);
    stream_.async_write(asio::buffer(*message), Always([this, message, sent] {
                          writing_ = false;
                          last_write_ = Now();
                          sent();
                          if (after_write_)
                            std::exchange(after_write_, nullptr)();
                        }));
  }

  void PingPeriodically() {
    watch_timer_.expires_after(kPingInterval);
    watch_timer_.async_wait([self = shared_from_this()](Error error) {
      if (error || self->closing_ || !self->socket().is_open()) return;
      if (Now() - self->last_read_ > kMaxSilence) return self->HangUp();
      if (!std::exchange(self->pinging_, true))
        self->stream_.async_ping({}, [self](Error) { self->pinging_ = false; });
      self->PingPeriodically();
    });
  }

  std::string_view Message() const {
    return {static_cast<const char*>(buffer_.data().data()), buffer_.size()};
  }

  // Reading also answers pings, and notices when the client closes.
  void ReadMessages() {
    last_read_ = Now();
    buffer_.clear();
    if (buffer_.capacity() > kSmallBodyBytes) buffer_.shrink_to_fit();
    stream_.async_read(buffer_, Then([this] {
                         if (on_message_) on_message_(Message());
                         ReadMessages();
                       }));
  }

  void CloseWebSocket() {
    closing_ = true;
    on_hang_up_ = nullptr;
    if (!socket().is_open()) return;
    stream_.async_close(websocket::close_code::normal,
                        [self = shared_from_this()](Error) { self->HangUp(); });
  }

  websocket::stream<OptionalTlsSocket, /*deflateSupported=*/false> stream_;
  asio::steady_timer timer_;
  asio::steady_timer watch_timer_;  // Checks that the client is still there.
  asio::steady_timer call_timer_;   // For a call's timeout, or its heartbeats.
  const HttpHandler& handler_;
  Claim claim_;
  Claim active_request_;  // Held from a request to the end of its response.

  Claim body_bytes_;
  boost::beast::flat_buffer buffer_;
  std::unique_ptr<http::request_parser<http::string_body>> parser_;
  HttpRequest request_;
  std::string outgoing_;
  bool keep_alive_ = false;
  bool streaming_ = false;
  // The state of a WebSocket.
  bool writing_ = false;
  bool pinging_ = false;
  bool closing_ = false;
  Instant last_read_;
  Instant last_write_;
  Callback after_write_;
  Callback on_hang_up_;
  std::function<void(std::string_view)> on_message_;
};

}  // namespace

void ServeConnection(tcp::socket socket, TlsContext* tls,
                     const HttpHandler& handler, Claim claim,
                     Claim active_request, Claim body_bytes) {
  std::make_shared<Connection>(std::move(socket), tls, handler,
                               std::move(claim), std::move(active_request),
                               std::move(body_bytes))
      ->Start();
}

}  // namespace milieu::server
