#include "server/streaming/frame_builder.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "google/protobuf/descriptor.pb.h"
#include "google/protobuf/dynamic_message.h"
#include "google/protobuf/text_format.h"
#include "server/cluster/relay/relay_source.h"
#include "server/recording/recorded_frame.h"
#include "server/recording/recorder.h"
#include "server/sessions/manager/backend.h"
#include "server/streaming/axes_converter.h"
#include "tests/server/fake_caller.h"

namespace milieu::server {
namespace {

// A field number that no message has. It stands for a field that a simulation
// module adds and that the server has never heard of.
constexpr int kModuleField = 9999;

void SetModuleField(google::protobuf::Message& message, uint64_t value) {
  message.GetReflection()->MutableUnknownFields(&message)->AddVarint(
      kModuleField, value);
}

// Returns every value that the message has for kModuleField.
std::vector<uint64_t> ModuleValues(const google::protobuf::Message& message) {
  const auto& fields = message.GetReflection()->GetUnknownFields(message);
  std::vector<uint64_t> values;
  for (int i = 0; i < fields.field_count(); ++i) {
    if (fields.field(i).number() == kModuleField)
      values.push_back(fields.field(i).varint());
  }
  return values;
}

// Returns an update with two characters. The frame's module field is 7 and the
// first character's is `value`. The second character has none.
SessionUpdate UpdateWithModuleFields(uint64_t value = 8) {
  SessionUpdate update;
  update.snapshot.characters.resize(2);
  for (uint32_t i = 0; i < 2; ++i) {
    update.snapshot.characters[i].id = i == 0 ? "ann" : "bo";
    update.snapshot.characters[i].number = i + 1;
  }
  auto& fields = update.snapshot.characters[0].module_fields;
  fields = std::make_shared<v1::CharacterState>();
  SetModuleField(*fields, value);
  SetModuleField(update.snapshot.module_fields, 7);
  return update;
}

void ExpectModuleFields(const v1::Frame& frame) {
  EXPECT_THAT(ModuleValues(frame), testing::ElementsAre(7));
  ASSERT_EQ(frame.characters_size(), 2);
  EXPECT_THAT(ModuleValues(frame.characters(0)), testing::ElementsAre(8));
  EXPECT_THAT(ModuleValues(frame.characters(1)), testing::IsEmpty());
}

class ModuleFieldsTest : public testing::Test {
 protected:
  // Returns the messages of a subscriber's next frame.
  std::vector<v1::SubscribeResponse> NextMessages(const SessionUpdate& update) {
    const EncodedMessages encoded = EncodeFrame(
        update, {}, {view_, format_, Encoding::kBinary, 1, 1, before_.get()});
    before_ = encoded.view_state;
    std::vector<v1::SubscribeResponse> messages;
    for (const Payload& payload : encoded.messages) {
      EXPECT_LE(payload->size(), kMaxMessageBytes);
      messages.emplace_back().ParseFromString(*payload);
    }
    return messages;
  }

  v1::Frame NextFrame(const SessionUpdate& update) {
    return NextMessages(update).at(0).frame();
  }

  v1::View view_;
  v1::Format format_;
  std::shared_ptr<const ViewState> before_;
};

TEST_F(ModuleFieldsTest, ReachFullFramesInAnyAxes) {
  ExpectModuleFields(NextFrame(UpdateWithModuleFields()));
  format_.set_axes(v1::AXES_UNREAL);
  ExpectModuleFields(NextFrame(UpdateWithModuleFields()));
}

TEST_F(ModuleFieldsTest, AreLeftOutBelowStandardDetail) {
  for (const v1::Detail detail : {v1::DETAIL_POSE, v1::DETAIL_EVENTS}) {
    view_.set_detail(detail);
    const v1::Frame frame = NextFrame(UpdateWithModuleFields());
    EXPECT_THAT(ModuleValues(frame), testing::IsEmpty());
    for (const v1::CharacterState& character : frame.characters())
      EXPECT_THAT(ModuleValues(character), testing::IsEmpty());
  }
}

TEST_F(ModuleFieldsTest, ADeltaResendsACharacterWhoseFieldsChange) {
  format_.set_deltas(true);
  ExpectModuleFields(NextFrame(UpdateWithModuleFields()));

  const v1::Frame unchanged = NextFrame(UpdateWithModuleFields());
  EXPECT_THAT(ModuleValues(unchanged), testing::ElementsAre(7));
  EXPECT_EQ(unchanged.characters_size(), 0);

  SessionUpdate update = UpdateWithModuleFields(9);
  const v1::Frame changed = NextFrame(update);
  ASSERT_EQ(changed.characters_size(), 1);
  EXPECT_THAT(ModuleValues(changed.characters(0)), testing::ElementsAre(9));

  update.snapshot.characters[0].module_fields = nullptr;
  const v1::Frame cleared = NextFrame(update);
  ASSERT_EQ(cleared.characters_size(), 1);
  EXPECT_THAT(ModuleValues(cleared.characters(0)), testing::IsEmpty());
}

// Existing lists stand in for a module's, since reflection treats them alike.
TEST_F(ModuleFieldsTest, ListsAreConvertedAndSplit) {
  format_.set_axes(v1::AXES_UNREAL);
  SessionUpdate update = UpdateWithModuleFields();
  for (int i = 0; i < 5; ++i) {
    v1::Noise& noise = *update.snapshot.module_fields.add_noises();
    noise.set_id(std::string(kMiB, 'n'));
    noise.mutable_position()->set_x(i);
    update.snapshot.module_fields.add_closed_doors(std::string(kMiB, 'd'));
  }
  const std::vector<v1::SubscribeResponse> messages = NextMessages(update);
  EXPECT_THAT(ModuleValues(messages.at(0).frame()), testing::ElementsAre(7));
  v1::Frame merged;
  for (const v1::SubscribeResponse& message : messages)
    merged.MergeFrom(message.frame());
  ExpectModuleFields(merged);
  EXPECT_EQ(merged.closed_doors_size(), 5);
  ASSERT_EQ(merged.noises_size(), 5);
  EXPECT_EQ(merged.noises(4).position().x(), 400);
}

TEST_F(ModuleFieldsTest, ACharactersCoreFieldsAreConvertedOnce) {
  format_.set_axes(v1::AXES_UNREAL);
  SessionUpdate update = UpdateWithModuleFields();
  update.snapshot.characters[0].x = 2;
  update.snapshot.characters[0].radius = 0.25;
  update.snapshot.characters[0].heading = 30;
  const v1::CharacterState state = NextFrame(update).characters(0);
  EXPECT_EQ(state.position().x(), 200);
  EXPECT_EQ(state.radius(), 25);
  EXPECT_EQ(state.heading(), -30);
}

TEST_F(ModuleFieldsTest, SurviveARelay) {
  peer::v1::Relayed relayed;
  ASSERT_TRUE(relayed.ParseFromString(*EncodeRelayedUpdate(
      1, UpdateWithModuleFields(), {}, 1, 1, /*opens=*/false)));
  SessionUpdate update;
  update.snapshot = ToSnapshot(relayed.frame());
  ExpectModuleFields(NextFrame(update));
}

TEST_F(ModuleFieldsTest, SurviveARecordingAndItsPlayback) {
  Backend backend({.workers = 1, .limits = {}});
  WorkerPool pool(1);
  const auto stored = backend.catalog().NewRecording(0);
  v1::Recording summary;
  summary.set_id(backend.catalog().Register(stored, "s").value());
  summary.set_open(true);
  const auto recorder = std::make_shared<Recorder>(
      pool, stored, summary, std::vector<v1::Attitude>(), 0);
  RecordingChunk chunk;
  chunk.header.emplace().mutable_session()->set_tick_rate(20);
  chunk.checkpoint.emplace();
  chunk.snapshot = UpdateWithModuleFields().snapshot;
  recorder->Add(std::move(chunk));
  ASSERT_TRUE(Await([&](StoreWriter::Done done) {
                recorder->End("", std::move(done));
              }).ok());

  const auto reader = std::make_shared<FakeCaller>();
  backend.streams().Subscribe(For<v1::SubscribeRequest>(summary.id()),
                              reader->NewCall());
  EXPECT_TRUE(reader->Next().has_opening());
  ExpectModuleFields(reader->Next().frame());
  EXPECT_TRUE(reader->Next().has_end());
}

TEST(FromProto, KeepsNoModuleFieldsOfAPlainFrame) {
  v1::Frame frame;
  ASSERT_TRUE(google::protobuf::TextFormat::ParseFromString(
      R"pb(tick: 3
           time: 0.15
           characters {
             id: "ann"
             number: 1
             position { x: 1 y: 2 }
             heading: 3
             velocity { x: 4 y: 5 }
             radius: 0.25
             activity: ACTIVITY_TRAVEL
             gaze { character: "bo" offset: 6 }
             conversation: "chat"
             emotion: "fear"
             holder: "user"
           }
           closed_doors: "gate"
           conversations {
             id: "chat"
             members: "ann"
             centre { x: 1 y: 2 }
           }
           noises { id: "band" }
           hazards { id: "fire" }
           dramas { id: "row" })pb",
      &frame));
  const std::string world_only = frame.SerializeAsString();
  frame.set_more(true);
  frame.add_events();
  frame.add_entered_view("ann");
  frame.add_left_view("bo");
  frame.mutable_characters(0)->mutable_feelings()->set_energy(1);

  const Snapshot snapshot = FromProto(frame);
  EXPECT_EQ(snapshot.module_fields.ByteSizeLong(), 0);
  EXPECT_EQ(snapshot.characters.at(0).module_fields, nullptr);
  v1::Frame rebuilt;
  BuildWholeFrame(snapshot, rebuilt);
  EXPECT_EQ(rebuilt.SerializeAsString(), world_only);
}

TEST(EncodeOpening, KeepsAFieldOfTheSceneThatItDoesNotKnow) {
  const auto scene = std::make_shared<v1::Scene>();
  SetModuleField(*scene, 7);
  SessionUpdate update;
  update.opening_state =
      std::make_unique<const OpeningState>(OpeningState{scene, {}});
  v1::Format format;
  format.set_axes(v1::AXES_UNITY);
  v1::SubscribeResponse message;
  message.ParseFromString(
      *EncodeOpening(update, Encoding::kBinary, format, {}).messages.at(0));
  EXPECT_THAT(ModuleValues(message.opening().scene()), testing::ElementsAre(7));
}

TEST(AxesConverter, FindsNewLengthsAndHeadingsByName) {
  google::protobuf::FileDescriptorProto file;
  ASSERT_TRUE(google::protobuf::TextFormat::ParseFromString(
      R"pb(name: "seat.proto"
           syntax: "proto3"
           message_type {
             name: "Seat"
             field { name: "back_height" number: 1 type: TYPE_FLOAT }
             field {
               name: "width"
               number: 2
               type: TYPE_DOUBLE
               label: LABEL_REPEATED
             }
             field { name: "heading" number: 3 type: TYPE_DOUBLE }
             field { name: "comfort" number: 4 type: TYPE_DOUBLE }
           })pb",
      &file));
  google::protobuf::DescriptorPool pool;
  google::protobuf::DynamicMessageFactory factory;
  const auto* prototype =
      factory.GetPrototype(pool.BuildFile(file)->message_type(0));
  const auto convert = [&](v1::Axes axes, const std::string& text) {
    const std::unique_ptr<google::protobuf::Message> seat(prototype->New());
    google::protobuf::TextFormat::ParseFromString(text, seat.get());
    AxesConverter(axes).Convert(*seat);
    std::string converted;
    google::protobuf::TextFormat::PrintToString(*seat, &converted);
    return converted;
  };
  EXPECT_EQ(convert(v1::AXES_UNREAL,
                    "back_height: 0.5 width: 2 heading: 30 comfort: 1"),
            "back_height: 50\nwidth: 200\nheading: -30\ncomfort: 1\n");
  EXPECT_EQ(convert(v1::AXES_UNITY, ""), "heading: 90\n");
}

}  // namespace
}  // namespace milieu::server
