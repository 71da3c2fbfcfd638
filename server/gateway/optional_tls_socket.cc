#include "server/gateway/optional_tls_socket.h"

#include <boost/asio/post.hpp>
#include <boost/asio/ssl.hpp>
#include <string>

namespace milieu::server {

namespace asio = boost::asio;

struct TlsContext {
  asio::ssl::context context{asio::ssl::context::tls_server};
};

absl::StatusOr<std::shared_ptr<TlsContext>> NewTlsContext(
    const TlsIdentity& identity) {
  auto tls = std::make_shared<TlsContext>();
  asio::ssl::context& context = tls->context;
  SSL_CTX_set_min_proto_version(context.native_handle(), TLS1_2_VERSION);
  // Without this callback, OpenSSL would ask for the key's password on the
  // terminal.
  context.set_password_callback(
      [](size_t, asio::ssl::context::password_purpose) {
        return std::string();
      });
  OptionalTlsSocket::Error error;
  if (context.use_certificate_chain(asio::buffer(identity.certificates), error))
    return absl::InvalidArgumentError(
        "the certificate is not in PEM, or its key is too weak");
  if (context.use_private_key(asio::buffer(identity.key),
                              asio::ssl::context::pem, error) ||
      SSL_CTX_check_private_key(context.native_handle()) != 1)
    return absl::InvalidArgumentError(
        "the key must match the certificate, be in PEM and have no password");
  return tls;
}

struct OptionalTlsSocket::Tls {
  Tls(Socket& socket, TlsContext& tls) : stream(socket, tls.context) {}

  asio::ssl::stream<Socket&> stream;
};

OptionalTlsSocket::OptionalTlsSocket(Socket socket, TlsContext* tls)
    : socket_(std::move(socket)),
      tls_(tls == nullptr ? nullptr : std::make_unique<Tls>(socket_, *tls)) {}

OptionalTlsSocket::~OptionalTlsSocket() = default;

void OptionalTlsSocket::Handshake(const Completion& done) {
  if (!tls_) return done({}, 0);
  tls_->stream.async_handshake(asio::ssl::stream_base::server,
                               [done](Error error) { done(error, 0); });
}

void OptionalTlsSocket::Read(asio::mutable_buffer buffer, Completion done) {
  if (tls_) return tls_->stream.async_read_some(buffer, std::move(done));
  socket_.async_read_some(buffer, std::move(done));
}

void OptionalTlsSocket::Write(const std::vector<asio::const_buffer>& buffers,
                              Completion done) {
  if (tls_) return tls_->stream.async_write_some(buffers, std::move(done));
  socket_.async_write_some(buffers, std::move(done));
}

}  // namespace milieu::server
