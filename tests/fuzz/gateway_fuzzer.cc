// Checks that the gateway answers any request. It uses the real methods, except
// those that would create or delete a session or start its clock. The requests
// are already parsed, so Beast is not covered.

#include <google/protobuf/descriptor.h>

#include <future>
#include <vector>

#include "server/access/signed_token.h"
#include "server/access/token_store.h"
#include "server/dispatch/open_streams.h"
#include "server/gateway/gateway.h"
#include "server/gateway/wire.h"
#include "tests/fuzz/fuzz_backend.h"

namespace milieu::server {
namespace {

// A client that disconnects at the first message that is not the last.
class FakeClient final : public HttpConnection, public WebSocketConnection {
 public:
  void OnHangUp(Callback on_hang_up) override {
    on_hang_up_ = std::move(on_hang_up);
  }
  void OnMessage(std::function<void(std::string_view)> on_message) override {
    on_message_ = std::move(on_message);
  }
  void After(std::chrono::milliseconds delay, Callback expired) override {
    if (delay.count() == 0) expired();
  }
  void SendHeartbeats(std::chrono::seconds /*interval*/,
                      std::string_view /*message*/, bool /*text*/) override {}
  void Respond(HttpResponse /*response*/) override { Take(nullptr); }
  void Stream(HttpResponse /*part*/, Callback sent) override { Take(sent); }
  void Send(Payload /*message*/, bool /*text*/, Callback sent) override {
    Take(sent);
  }

  void Say(std::string_view message) const {
    if (on_message_) on_message_(message);
  }
  void AwaitEnd() {
    AbortUnless(ended_.get_future().wait_for(std::chrono::seconds(20)) ==
                std::future_status::ready);
  }

 private:
  void Take(const Callback& sent) {
    if (!sent) return ended_.set_value();
    on_hang_up_();
    sent();
  }

  Callback on_hang_up_;
  std::function<void(std::string_view)> on_message_;
  std::promise<void> ended_;
};

struct Server {
  Server() {
    std::erase_if(methods, [](const Method& method) {
      return method.path.ends_with("CreateSession") ||
             method.path.ends_with("ForkSession") ||
             method.path.ends_with("DeleteSession") ||
             method.path.ends_with("SetClock");
    });
  }

  TokenStore tokens;
  Service service{FuzzBackend(), tokens};
  OpenStreams streams{tokens};
  std::vector<Method> methods = BindMethods(service, tokens, streams);
  std::vector<StatusPage> status_pages =
      BindStatusPages({[] { return FuzzBackend().Readiness(); },
                       [] { return FuzzBackend().Gauges(); }},
                      tokens);
};

// Returns an encoded request of the method's own type, with random fields.
std::string BodyFor(const std::string& path, Encoding encoding,
                    FuzzInput& input) {
  const auto* method =
      v1::StepRequest::descriptor()->file()->service(0)->FindMethodByName(
          path.substr(path.rfind('/') + 1));
  if (method == nullptr) return std::string(input.Bytes(64));
  const std::unique_ptr<google::protobuf::Message> request(
      google::protobuf::MessageFactory::generated_factory()
          ->GetPrototype(method->input_type())
          ->New());
  if (const auto* session = method->input_type()->FindFieldByName("session"))
    request->GetReflection()->SetString(request.get(), session, "s");
  for (size_t changes = input.Below(10); changes > 0; --changes)
    input.Mutate(*request, FuzzWords());
  std::string body = request->SerializeAsString();
  if (request->ParseFromString(body)) body = *Encode(*request, encoding);
  return body;
}

// Returns `bytes`, occasionally with a few of them replaced.
std::string Altered(std::string bytes, FuzzInput& input) {
  if (input.Below(4) < 3) return bytes;
  const size_t start = input.Below(bytes.size());
  const size_t count = input.Below(8);
  return bytes.replace(start, count, input.Bytes(input.Below(32)));
}

void RunOne(FuzzInput input) {
  const google::protobuf::LogSilencer quiet;
  static const Server& server = *new Server;
  const Gateway gateway(server.methods, server.status_pages, WebAssets(),
                        {true, {"https://app.example"}});
  const auto pick = [&](const std::vector<std::string>& words) {
    return Altered(input.Word(words), input);
  };
  HttpRequest request;
  request.method =
      input.Below(8) < 7 ? "POST" : pick({"GET", "HEAD", "OPTIONS"});
  request.path = input.Below(8) < 7
                     ? server.methods[input.Below(server.methods.size())].path
                     : pick({"/", "/metrics", "/readyz"});
  request.query = pick({"", "token=a&b"});
  request.headers = {
      {"host", input.Below(8) < 7
                   ? "localhost:8080"
                   : pick({"[::1]:80", "127.0.0.1", "app.example"})},
      {"origin", input.Below(8) < 7
                     ? ""
                     : pick({"https://app.example", "http://localhost:8080"})},
      {"authorization", pick({"", "Bearer viewer.s.99.dXNlcg.AAAA"})},
      {"content-type",
       pick({"application/json", "application/proto",
             "application/connect+json; charset=utf-8",
             "application/connect+proto", "application/grpc-web",
             "application/grpc-web+json"})}};
  const std::string type = request.Header("content-type");
  const Encoding encoding = type.find("json") == std::string::npos
                                ? Encoding::kBinary
                                : Encoding::kJson;
  const std::string body = BodyFor(request.path, encoding, input);
  // A large scenario would take all of the time.
  if (request.path.ends_with("ValidateScenario") && body.size() > 200) return;

  if (const std::string token = request.Header("authorization").substr(0, 600);
      SignedToken::Parse(token.substr(token.find(' ') + 1)))
    AbortUnless(!SignedToken::IsSignedBy(token, {}));
  const auto client = std::make_shared<FakeClient>();
  if (input.Below(4) < 3) {
    request.body = Altered(type.find_first_of("+-") == std::string::npos
                               ? body
                               : WrapInEnvelope(body),
                           input);
    gateway.OnRequest(request, client);
  } else if (gateway.RefuseWebSocket(request)) {
    return;
  } else {
    gateway.OnWebSocket(request, Altered(body, input),
                        encoding == Encoding::kJson, client);
    client->Say(Altered(BodyFor(request.path, encoding, input), input));
  }
  client->AwaitEnd();
}

}  // namespace
}  // namespace milieu::server

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  milieu::server::RunOne({data, size});
  return 0;
}
