// Tests the client against a fake server, for cases that a real server cannot
// be made to produce on demand. The tests of the milieu command use the real
// server.
#include "client/cpp/client.h"

#include <gmock/gmock.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include <semaphore>
#include <thread>

#include "milieu/v1/service.grpc.pb.h"

namespace milieu {
namespace {

using std::chrono::milliseconds;

class ScriptedServer : public v1::MilieuService::Service {
 public:
  // Sends an opening and half a frame, and the rest once `proceed` is released.
  grpc::Status Subscribe(
      grpc::ServerContext* /*context*/, const v1::SubscribeRequest* request,
      grpc::ServerWriter<v1::SubscribeResponse>* writer) override {
    if (request->session() == "missing")
      return {grpc::NOT_FOUND, "no such session"};
    v1::SubscribeResponse message;
    for (const bool more : {true, false}) {
      message.Clear();
      message.mutable_opening()->add_attitudes();
      message.mutable_opening()->set_more(more);
      writer->Write(message);
    }
    for (const bool more : {true, false}) {
      if (!more) proceed.acquire();
      message.Clear();
      message.mutable_frame()->set_tick(7);
      message.mutable_frame()->add_characters()->set_id(more ? "ann" : "bo");
      message.mutable_frame()->set_more(more);
      writer->Write(message);
    }
    message.mutable_end();
    if (request->session() != "cut") writer->Write(message);
    return grpc::Status::OK;
  }

  // Fails the first call, as if its reply had been lost.
  grpc::Status SendCommands(grpc::ServerContext* /*context*/,
                            const v1::SendCommandsRequest* request,
                            v1::SendCommandsResponse* /*response*/) override {
    batch_ids.push_back(request->batch_id());
    return {batch_ids.size() == 1 ? grpc::UNAVAILABLE : grpc::OK, ""};
  }

  // Returns three pages, with one session on each.
  grpc::Status ListSessions(grpc::ServerContext* /*context*/,
                            const v1::ListSessionsRequest* request,
                            v1::ListSessionsResponse* response) override {
    const std::string id = request->page_token() + "a";
    response->add_sessions()->set_id(id);
    if (id.size() < 3) response->set_next_page_token(id);
    return grpc::Status::OK;
  }

  // Does not reply until `proceed` is released.
  grpc::Status GetSession(grpc::ServerContext* /*context*/,
                          const v1::GetSessionRequest* /*request*/,
                          v1::GetSessionResponse* /*response*/) override {
    proceed.acquire();
    return grpc::Status::OK;
  }

  std::counting_semaphore<> proceed{0};
  std::vector<std::string> batch_ids;
};

class ClientTest : public testing::Test {
 protected:
  ClientTest() {
    int port = 0;
    server_ = grpc::ServerBuilder()
                  .AddListeningPort("127.0.0.1:0",
                                    grpc::InsecureServerCredentials(), &port)
                  .RegisterService(&script_)
                  .BuildAndStart();
    address_ = "127.0.0.1:" + std::to_string(port);
  }
  ~ClientTest() override { script_.proceed.release(); }

  absl::StatusOr<Subscription> Subscribe(const std::string& session) {
    v1::SubscribeRequest request;
    request.set_session(session);
    return Client(address_).Subscribe(request);
  }

  ScriptedServer script_;
  std::unique_ptr<grpc::Server> server_;
  std::string address_;
};

TEST_F(ClientTest, JoinsChunksAndLosesNoneToATimeout) {
  Subscription stream = Subscribe("demo").value();
  EXPECT_EQ(stream.Next().value().ShortDebugString(),
            "opening { attitudes { } attitudes { } }");
  EXPECT_TRUE(absl::IsDeadlineExceeded(stream.Next(milliseconds(50)).status()));
  script_.proceed.release();
  EXPECT_EQ(
      stream.Next().value().ShortDebugString(),
      R"(frame { tick: 7 characters { id: "ann" } characters { id: "bo" } })");
  EXPECT_TRUE(stream.Next().value().has_end());
  EXPECT_TRUE(absl::IsOutOfRange(stream.Next().status()));
}

TEST_F(ClientTest, CanBePolledWithoutWaiting) {
  script_.proceed.release();
  Subscription stream = Subscribe("demo").value();
  ASSERT_TRUE(stream.Next().ok());
  absl::StatusOr<v1::SubscribeResponse> message;
  do {
    message = stream.Next(milliseconds(0));
  } while (absl::IsDeadlineExceeded(message.status()));
  EXPECT_EQ(message.value().frame().characters_size(), 2);
}

TEST_F(ClientTest, ReportsARefusalWhenSubscribing) {
  EXPECT_EQ(Subscribe("missing").status(),
            absl::NotFoundError("no such session"));
}

TEST_F(ClientTest, TakesAStreamWithoutAnEndForAFailure) {
  script_.proceed.release();
  Subscription stream = Subscribe("cut").value();
  ASSERT_TRUE(stream.Next().ok());
  ASSERT_TRUE(stream.Next().ok());
  EXPECT_TRUE(absl::IsUnavailable(stream.Next().status()));
}

TEST_F(ClientTest, CancelsFromAnotherThread) {
  Subscription stream = Subscribe("demo").value();
  ASSERT_TRUE(stream.Next().ok());
  const std::jthread canceller([&] { stream.Cancel(); });
  EXPECT_TRUE(absl::IsCancelled(stream.Next().status()));
}

TEST_F(ClientTest, RetriesABatchUnderTheSameId) {
  const Client client(address_);
  EXPECT_TRUE(client.SetAttitude("demo", "ann", "bo", 1).ok());
  EXPECT_TRUE(client.SetAttitude("demo", "ann", "bo", 1).ok());
  ASSERT_EQ(script_.batch_ids.size(), 3);
  EXPECT_EQ(script_.batch_ids[0], script_.batch_ids[1]);
  EXPECT_NE(script_.batch_ids[0], script_.batch_ids[2]);
}

TEST_F(ClientTest, JoinsPages) {
  const std::vector<v1::Session> sessions =
      Client(address_).ListSessions().value();
  ASSERT_EQ(sessions.size(), 3);
  EXPECT_EQ(sessions[2].id(), "aaa");
}

TEST_F(ClientTest, GivesUpOnASilentServer) {
  ClientOptions options;
  options.timeout = milliseconds(50);
  EXPECT_EQ(Client(address_, options).GetSession("demo").status(),
            absl::DeadlineExceededError("the server at " + address_ +
                                        " did not answer in time"));
}

}  // namespace
}  // namespace milieu
