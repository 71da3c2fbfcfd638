// Prints the positions of a session's characters until the session ends. It
// reconnects if the server restarts.
// Usage: follow SESSION [HOST:PORT]
#include <chrono>
#include <iostream>

#include "client/cpp/client.h"

namespace {

absl::Status Follow(const char* session, const char* server) {
  milieu::ClientOptions options;
  options.reconnect = std::chrono::minutes(1);
  milieu::v1::SubscribeRequest request;
  request.set_session(session);
  request.mutable_format()->set_deltas(true);
  auto stream = milieu::Client(server, options).Subscribe(request);
  if (!stream.ok()) return stream.status();
  while (true) {
    const auto message = stream->Next();
    if (!message.ok() || message->has_end()) return message.status();
    for (const auto& each : message->frame().characters()) {
      std::cout << message->frame().tick() << " " << each.id() << " "
                << each.position().x() << " " << each.position().y() << "\n";
    }
    std::cout.flush();
  }
}

}  // namespace

int main(int argc, char** argv) {
  const absl::Status status = Follow(
      argc > 1 ? argv[1] : "demo", argc > 2 ? argv[2] : milieu::kDefaultServer);
  if (!status.ok()) std::cerr << status << "\n";
  return status.ok() ? 0 : 1;
}
