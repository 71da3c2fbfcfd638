#include "client/cpp/deltas.h"

#include <gmock/gmock.h>
#include <google/protobuf/text_format.h>

namespace milieu {
namespace {

v1::SubscribeResponse Parse(const std::string& text) {
  v1::SubscribeResponse message;
  EXPECT_TRUE(google::protobuf::TextFormat::ParseFromString(text, &message));
  return message;
}

DeltaDecoder DecoderOfFour() {
  DeltaDecoder decoder;
  v1::SubscribeResponse first = Parse(R"(
    frame {
      characters { number: 1 position { x: 0.07 } heading: 179 velocity {} }
      characters { number: 2 position {} velocity {} }
      characters { number: 3 position {} velocity {} }
      characters { number: 9 position {} heading: -179 velocity { y: 1 } }
      conversations { id: "a" }
      conversations { id: "b" }
    }
    delta { steps_per_unit: 100 })");
  EXPECT_TRUE(decoder.Decode(first).ok());
  return decoder;
}

TEST(DeltaDecoderTest, MovesReplacesAndRemoves) {
  v1::SubscribeResponse message = Parse(R"(
    frame { characters { number: 10 } conversations { id: "b" speaker: "x" } }
    delta {
      steps_per_unit: 100
      movers: [ -2, 7 ]
      x: [ 22, 0, -5 ] y: [ 0, 1, 0 ] heading: [ 2, 0, -1 ]
      velocity_x: [ 0, 0, 3 ] velocity_y: [ 0, 0, -100 ]
      gone: 3
      gone_conversations: "a"
    })");
  ASSERT_TRUE(DecoderOfFour().Decode(message).ok());
  EXPECT_EQ(message.DebugString(), Parse(R"(
    frame {
      characters { number: 1 position { x: 0.29 } heading: -179 velocity {} }
      characters { number: 2 position { y: 0.01 } velocity {} }
      characters { number: 9 position { x: -0.05 } heading: 180 velocity { x: 0.03 } }
      characters { number: 10 }
      conversations { id: "b" speaker: "x" }
    })")
                                       .DebugString());
}

TEST(DeltaDecoderTest, ForgetsAtAnOpening) {
  DeltaDecoder decoder = DecoderOfFour();
  v1::SubscribeResponse opening = Parse("opening {}");
  v1::SubscribeResponse frame = Parse("frame {} delta {}");
  ASSERT_TRUE(decoder.Decode(opening).ok() && decoder.Decode(frame).ok());
  EXPECT_EQ(frame.frame().ByteSizeLong(), 0);
}

TEST(DeltaDecoderTest, RefusesADeltaThatDoesNotFit) {
  for (const std::string delta :
       {"movers: 4 x: 1 y: 1 heading: 1", "movers: -2 x: 1 y: 1 heading: 1",
        "movers: 1 x: 1 heading: 1", "x: 1 y: 1 heading: 1"}) {
    v1::SubscribeResponse message = Parse("frame {} delta {" + delta + "}");
    EXPECT_TRUE(absl::IsDataLoss(DecoderOfFour().Decode(message))) << delta;
  }
}

}  // namespace
}  // namespace milieu
