#ifndef MILIEU_SERVER_GATEWAY_OPTIONAL_TLS_SOCKET_H_
#define MILIEU_SERVER_GATEWAY_OPTIONAL_TLS_SOCKET_H_

#include <boost/asio/ip/tcp.hpp>
#include <boost/beast/core/buffers_range.hpp>
#include <boost/beast/websocket/teardown.hpp>
#include <functional>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "server/gateway/tls_context.h"

namespace milieu::server {

// A TCP socket with or without TLS. One type serves both cases, so that Beast's
// templates are instantiated only once. Its handlers run on the socket's
// executor.
class OptionalTlsSocket {
 public:
  using Socket = boost::asio::ip::tcp::socket;
  using Error = boost::system::error_code;
  using Completion = std::function<void(Error, size_t)>;
  // Asio requires this name and the lower-case ones below.
  // NOLINTNEXTLINE(readability-identifier-naming)
  using executor_type = Socket::executor_type;

  // `tls` is null for a plain socket, and otherwise must outlive the socket.
  OptionalTlsSocket(Socket socket, TlsContext* tls);
  ~OptionalTlsSocket();

  Socket& socket() { return socket_; }
  // Performs the TLS handshake, if any. Call it before reading or writing.
  void Handshake(const Completion& done);

  // NOLINTBEGIN(readability-identifier-naming)
  executor_type get_executor() { return socket_.get_executor(); }

  template <typename Buffers, typename Handler>
  void async_read_some(const Buffers& buffers, Handler&& handler) {
    boost::asio::mutable_buffer first;
    for (const boost::asio::mutable_buffer buffer :
         boost::beast::buffers_range_ref(buffers)) {
      if (first.size() == 0) first = buffer;
    }
    Read(first, Copyable(std::forward<Handler>(handler)));
  }

  template <typename Buffers, typename Handler>
  void async_write_some(const Buffers& buffers, Handler&& handler) {
    std::vector<boost::asio::const_buffer> all;
    for (const boost::asio::const_buffer buffer :
         boost::beast::buffers_range_ref(buffers))
      all.push_back(buffer);
    Write(all, Copyable(std::forward<Handler>(handler)));
  }

  // Beast calls these two functions to close a WebSocket.
  template <typename Handler>
  friend void async_teardown(boost::beast::role_type role,
                             OptionalTlsSocket& tls_socket, Handler&& handler) {
    boost::beast::websocket::async_teardown(role, tls_socket.socket_,
                                            std::forward<Handler>(handler));
  }
  friend void beast_close_socket(OptionalTlsSocket& tls_socket) {
    Error ignored;
    std::ignore = tls_socket.socket_.close(ignored);
  }
  // NOLINTEND(readability-identifier-naming)

 private:
  struct Tls;

  // Wraps a move-only handler, so that it fits in a std::function.
  template <typename Handler>
  static Completion Copyable(Handler&& handler) {
    return [shared = std::make_shared<std::decay_t<Handler>>(
                std::forward<Handler>(handler))](Error error, size_t bytes) {
      (*shared)(error, bytes);
    };
  }

  void Read(boost::asio::mutable_buffer buffer, Completion done);
  void Write(const std::vector<boost::asio::const_buffer>& buffers,
             Completion done);

  Socket socket_;
  std::unique_ptr<Tls> tls_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_OPTIONAL_TLS_SOCKET_H_
