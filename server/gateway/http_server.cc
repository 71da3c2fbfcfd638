#include "server/gateway/http_server.h"

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/strand.hpp>
#include <chrono>
#include <thread>
#include <utility>
#include <vector>

#include "server/base/limits.h"
#include "server/base/resources/quota.h"
#include "server/base/worker_pool.h"
#include "server/gateway/connection.h"

namespace milieu::server {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using Error = boost::system::error_code;

constexpr int kThreads = 2;
constexpr size_t kMaxConnections = 12'000;
constexpr std::chrono::milliseconds kAcceptRetry{100};

class AsioHttpServer final : public HttpServer {
 public:
  // Throws if it cannot listen.
  AsioHttpServer(const Address& address, const HttpHandler& handler,
                 std::shared_ptr<TlsContext> tls)
      : handler_(handler),
        tls_(std::move(tls)),
        acceptor_(asio::make_strand(io_),
                  {asio::ip::make_address(address.host), address.port}),
        retry_(acceptor_.get_executor()),
        port_(acceptor_.local_endpoint().port()) {
    Accept();
    for (int i = 0; i < kThreads; ++i) {
      threads_.emplace_back([this] {
        while (!io_.stopped()) RunGuarded([this] { io_.run(); });
      });
    }
  }
  ~AsioHttpServer() override { io_.stop(); }

  void Stop(Instant deadline) override {
    asio::post(acceptor_.get_executor(), [this] { acceptor_.close(); });
    active_requests_.AwaitUnclaimed(deadline);
  }

  uint16_t port() const override { return port_; }

 private:
  void Accept() {
    acceptor_.async_accept(tcp::socket::executor_type(asio::make_strand(io_)),
                           [this](Error error, tcp::socket socket) {
                             if (!acceptor_.is_open()) return;
                             if (error) {
                               // The process is most likely out of file
                               // descriptors, so wait before retrying.
                               retry_.expires_after(kAcceptRetry);
                               retry_.async_wait([this](Error) { Accept(); });
                               return;
                             }
                             Accept();
                             Claim claim(connections_);
                             if (!claim.Resize(1)) return;
                             ServeConnection(std::move(socket), tls_.get(),
                                             handler_, std::move(claim),
                                             Claim(active_requests_),
                                             Claim(body_bytes_));
                           });
  }

  const HttpHandler& handler_;
  const std::shared_ptr<TlsContext> tls_;
  const Quota connections_{kMaxConnections};
  const Quota active_requests_{kMaxConnections};
  const Quota body_bytes_{512 * kMiB};
  asio::io_context io_;
  // Keeps the threads running, because a stream that waits for its next message
  // gives the context no work.
  asio::executor_work_guard<asio::io_context::executor_type> keep_running_{
      io_.get_executor()};
  tcp::acceptor acceptor_;
  asio::steady_timer retry_;
  uint16_t port_;
  std::vector<std::jthread> threads_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<HttpServer>> HttpServer::Start(
    const Address& address, const HttpHandler& handler,
    std::shared_ptr<TlsContext> tls) {
  try {
    return std::make_unique<AsioHttpServer>(address, handler, std::move(tls));
  } catch (const boost::system::system_error& error) {
    return absl::UnavailableError(error.code().message());
  }
}

}  // namespace milieu::server
