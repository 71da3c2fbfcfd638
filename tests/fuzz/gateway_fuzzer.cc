// Any request gets an answer, through the real methods but for those that would
// make or remove the session. Beast has parsed the HTTP by then.

#include <google/protobuf/descriptor.h>

#include <future>
#include <vector>

#include "server/access/signed_token.h"
#include "server/access/token_store.h"
#include "server/gateway/gateway.h"
#include "server/gateway/wire.h"
#include "tests/fuzz/fuzz_backend.h"

namespace milieu::server {
namespace {

// Hangs up at the first message that is not the last.
class Browser final : public HttpPeer, public SocketPeer {
 public:
  void OnHangUp(Callback gone) override { gone_ = std::move(gone); }
  void OnMessage(std::function<void(std::string_view)> heard) override {
    heard_ = std::move(heard);
  }
  void Respond(HttpResponse /*response*/) override { Take(nullptr); }
  void Stream(HttpResponse /*part*/, Callback sent) override { Take(sent); }
  void Send(Payload /*message*/, bool /*text*/, Callback sent) override {
    Take(sent);
  }

  void Say(std::string_view message) const {
    if (heard_) heard_(message);
  }
  void AwaitEnd() {
    Insist(ended_.get_future().wait_for(std::chrono::seconds(20)) ==
           std::future_status::ready);
  }

 private:
  void Take(const Callback& sent) {
    if (!sent) return ended_.set_value();
    gone_();
    sent();
  }

  Callback gone_;
  std::function<void(std::string_view)> heard_;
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

  Keyring keyring;
  Service service{StageHost(), keyring};
  std::vector<Method> methods = BindMethods(service, keyring);
  std::vector<Report> reports =
      BindReports({[] { return StageHost().Readiness(); },
                   [] { return StageHost().Gauges(); }},
                  keyring);
};

// A request of the method's own type, with a few bytes altered now and then.
std::string BodyFor(const std::string& path, Encoding encoding, Dice& dice) {
  const auto* method =
      v1::StepRequest::descriptor()->file()->service(0)->FindMethodByName(
          path.substr(path.rfind('/') + 1));
  if (method == nullptr) return std::string(dice.Bytes(64));
  const std::unique_ptr<google::protobuf::Message> request(
      google::protobuf::MessageFactory::generated_factory()
          ->GetPrototype(method->input_type())
          ->New());
  if (const auto* session = method->input_type()->FindFieldByName("session"))
    request->GetReflection()->SetString(request.get(), session, "s");
  for (size_t changes = dice.Below(10); changes > 0; --changes)
    dice.Mutate(*request, StageWords());
  std::string body = request->SerializeAsString();
  if (request->ParseFromString(body)) body = *Encode(*request, encoding);
  return body;
}

std::string Altered(std::string bytes, Dice& dice) {
  if (dice.Below(4) < 3) return bytes;
  const size_t start = dice.Below(bytes.size());
  const size_t count = dice.Below(8);
  return bytes.replace(start, count, dice.Bytes(dice.Below(32)));
}

void Try(Dice dice) {
  const google::protobuf::LogSilencer quiet;
  static const Server& server = *new Server;
  const Gateway gateway(server.methods, server.reports, WebAssets(),
                        {true, {"https://app.example"}});
  const auto pick = [&](const std::vector<std::string>& words) {
    return Altered(dice.Word(words), dice);
  };
  HttpRequest request;
  request.method =
      dice.Below(8) < 7 ? "POST" : pick({"GET", "HEAD", "OPTIONS"});
  request.path = dice.Below(8) < 7
                     ? server.methods[dice.Below(server.methods.size())].path
                     : pick({"/", "/metrics", "/readyz"});
  request.query = pick({"", "token=a&b"});
  request.headers = {
      {"host", dice.Below(8) < 7
                   ? "localhost:8080"
                   : pick({"[::1]:80", "127.0.0.1", "app.example"})},
      {"origin", dice.Below(8) < 7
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
  const std::string body = BodyFor(request.path, encoding, dice);
  // A large scenario would take all of the time.
  if (request.path.ends_with("ValidateScenario") && body.size() > 200) return;

  if (const std::string token = request.Header("authorization").substr(0, 600);
      Invitation::Parse(token.substr(token.find(' ') + 1)))
    Insist(!Invitation::IsSignedBy(token, {}));
  const auto browser = std::make_shared<Browser>();
  if (dice.Below(4) < 3) {
    request.body = Altered(
        type.find_first_of("+-") == std::string::npos ? body : Envelop(body),
        dice);
    gateway.OnRequest(request, browser);
  } else if (gateway.RefuseSocket(request)) {
    return;
  } else {
    gateway.OnSocket(request, Altered(body, dice), encoding == Encoding::kJson,
                     browser);
    browser->Say(Altered(BodyFor(request.path, encoding, dice), dice));
  }
  browser->AwaitEnd();
}

}  // namespace
}  // namespace milieu::server

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  milieu::server::Try({data, size});
  return 0;
}
