// Holds the frames and events of whole runs to the hashes in pinned_runs.txt.
// `./dev pin` rewrites that file when a model has changed on purpose.

#include <fmt/format.h>
#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/io/zero_copy_stream_impl_lite.h>
#include <gtest/gtest.h>
#include <xxhash.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "hwy/targets.h"
#include "sim/scenario/builtin/builtins.h"
#include "tests/sim/support/scene.h"

namespace milieu {
namespace {

constexpr const char* kPinnedFile = "tests/sim/fixtures/pinned_runs.txt";
constexpr const char* kParticipantRun = "with-participant";
constexpr const char* kCommandsRun = "with-random-commands";

// Runs a scene, and hashes what a subscriber would see of it.
class HashedRun {
 public:
  HashedRun(const std::string& scenario, const WorldOptions& options)
      : scene_(scenario, options) {}

  Scene& scene() { return scene_; }

  // Returns whether the batch was accepted.
  bool Send(const std::string& commands, const std::string& actor) {
    const absl::Status status = scene_.Send(commands, actor);
    AddBytes(absl::StatusCodeToString(status.code()));
    return status.ok();
  }

  // Hashes a frame twice a second. An earlier difference would persist.
  void Run(double seconds) {
    for (double left = seconds; left > 1e-6; left -= 0.5) {
      scene_.Run(std::min(left, 0.5));
      AddFrame(scene_.world().Capture());
    }
  }

  std::string Finish() {
    for (v1::Event event : scene_.events()) {
      // The wording of an error is not behaviour.
      if (event.has_cue_failed()) event.mutable_cue_failed()->clear_message();
      AddMessage(event);
    }
    return fmt::format("{:016x}", hash_);
  }

 private:
  void AddBytes(const std::string& bytes) {
    hash_ = XXH3_64bits_withSeed(bytes.data(), bytes.size(), hash_);
  }

  void AddMessage(const google::protobuf::Message& message) {
    std::string bytes;
    {
      google::protobuf::io::StringOutputStream sink(&bytes);
      google::protobuf::io::CodedOutputStream stream(&sink);
      stream.SetSerializationDeterministic(true);
      ASSERT_TRUE(message.SerializeToCodedStream(&stream));
    }
    AddBytes(bytes);
  }

  void AddFrame(const Snapshot& snapshot) {
    v1::Frame frame;
    frame.set_tick(snapshot.tick);
    for (const CharacterSnapshot& character : snapshot.characters) {
      v1::CharacterState& state = *frame.add_characters();
      ToProto(character, v1::DETAIL_STANDARD, state);
      ToProto(snapshot, character, *state.mutable_feelings());
    }
    for (const ConversationSnapshot& conversation : snapshot.conversations)
      ToProto(conversation, *frame.add_conversations());
    for (const std::string& door : snapshot.closed_doors) AddBytes(door);
    for (const v1::Noise& noise : snapshot.noises) AddMessage(noise);
    for (const v1::Hazard& hazard : snapshot.hazards) AddMessage(hazard);
    for (const v1::DramaState& drama : snapshot.dramas) AddMessage(drama);
    AddMessage(frame);
  }

  Scene scene_;
  uint64_t hash_ = 0;
};

std::string HashBuiltin(const std::string& name, const WorldOptions& options) {
  HashedRun run(name, options);
  // Small casts run for longer, so that their dramas end.
  const uint32_t population = std::max(1U, run.scene().world().population());
  run.Run(std::clamp(4000U / population, 30U, 200U));
  return run.Finish();
}

std::string HashParticipantRun(const WorldOptions& options) {
  HashedRun run("quarrel", options);
  const auto send = [&](const std::string& commands) {
    EXPECT_TRUE(run.Send(commands, "player")) << commands;
  };
  run.Run(5);
  send(R"({take_character {character: "thomas" grace: 1000}})");
  for (int step = 0; step < 100; ++step) {
    send(fmt::format(R"({{set_pose {{character: "thomas"
        position {{x: 12 y: {}}} heading: 90}}}})",
                     5 + 0.03 * step));
    run.Run(0.05);
  }
  for (const char* action : {"apologise", "shout", "push", "plead", "shrug"}) {
    send(fmt::format(R"({{perform {{character: "thomas" action: "{}"
        target: "barbara"}}}}, {{say {{character: "thomas" text: "Well"}}}})",
                     action));
    run.Run(8);
  }
  send(R"({set_goal {character: "thomas" goal {point {x: 10 y: 6}}}})");
  run.Run(6);
  send(R"({release_character {character: "thomas"}})");
  run.Run(60);
  return run.Finish();
}

constexpr const char* kCommandsScenario = R"yaml(
floor: {walkable: "POLYGON ((0 0, 24 0, 24 16, 0 16, 0 0), (11 0.5, 12 0.5, 12 7, 11 7, 11 0.5))"}
places:
  - {id: lawn, area: "POLYGON ((20 0, 24 0, 24 4, 20 4, 20 0))", safe: true}
  - {id: bar, area: "POLYGON ((0 12, 4 12, 4 16, 0 16, 0 12))"}
doors: [{id: gate, from: [11.5, 7], to: [11.5, 16]}]
emotions: [{id: joy, goal: bar}]
crowds: [{id: g, count: 12, social: {mingles: true}}]
dramas: [{id: row, builtin: quarrel, cast: {boy: g1, girl: g2, rival: g3}}]
)yaml";

// One command of any kind. Many name something that does not exist.
std::string RandomCommand(std::mt19937& random) {
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
  };
  const std::string form = pick({
      R"(set_attitude {from: "$A" to: "$B" value: -0.8})",
      R"(shift_attitude {from: "$A" to: "$B" by: 0.6})",
      R"(add_character {id: "$N" position {$P} affect {group: "$C"}})",
      R"(remove_character {character: "$N"})",
      R"(set_goal {character: "$A" goal {point {$P}}})",
      R"(set_goal {character: "$A" goal {place: "bar"}})",
      R"(set_goal {character: "$A"})",
      R"(set_door {door: "gate" closed: $F})",
      R"(start_conversation {id: "$C" members: ["$A", "$B"]})",
      R"(start_conversation {id: "$C" members: ["$A", "$B", "$N"]})",
      R"(join_conversation {character: "$A" conversation: "$C"})",
      R"(leave_conversation {character: "$A"})",
      R"(split_conversation {members: ["$A", "$B"] id: "$D"})",
      R"(merge_conversations {from: "$C" into: "$D"})",
      R"(end_conversation {conversation: "$C"})",
      R"(say {character: "$A" text: "Hello" addressee: "$B" interrupt: $F})",
      R"(set_noise {id: "band" position {$P}})",
      R"(set_emotion {emotion: "joy" value: 0.7 character: "$A"})",
      R"(shift_emotion {emotion: "joy" value: -0.6 group: "$C"})",
      R"(set_emotion {emotion: "joy" value: 0 circle {centre {$P} radius: 9}})",
      R"(start_hazard {id: "fire" danger {position {$P} reach: 3}})",
      R"(end_hazard {hazard: "fire"})",
      R"(end_hazard {hazard: "fire"})",
      R"(start_drama {drama: "row"})",
      R"(stop_drama {drama: "row"})",
      R"(take_character {character: "$A" grace: 6})",
      R"(take_character {grace: 6 avatar {id: "$N" position {$P}}})",
      R"(release_character {character: "$A" dropped: $F})",
      R"(release_character {character: "$N"})",
      R"(set_pose {character: "$A" position {$P}})",
      R"(perform {character: "$A" action: "$V" target: "$B"})",
  });
  const auto character = [&] {
    return random() % 8 == 0 ? pick({"n1", "n2"})
                             : fmt::format("g{}", 1 + random() % 12);
  };
  const uint32_t x = 1 + random() % 22;
  const uint32_t y = 1 + random() % 14;
  const std::map<char, std::string> values = {
      {'A', character()},
      {'B', character()},
      {'C', pick({"c1", "c2"})},
      {'D', pick({"c1", "c2"})},
      {'F', pick({"true", "false", "false"})},
      {'N', pick({"n1", "n2"})},
      {'P', fmt::format("x: {} y: {}", x, y)},
      {'V', pick({"wave", "push", "shout", "jump_back", "unknown"})}};
  std::string text = "{";
  for (size_t i = 0; i < form.size(); ++i)
    text += form[i] == '$' ? values.at(form[++i]) : std::string(1, form[i]);
  return text + "}";
}

std::string HashCommandsRun(const WorldOptions& options) {
  HashedRun run(kCommandsScenario, options);
  std::mt19937 random(1);
  int accepted = 0;
  for (int batch = 0; batch < 1500; ++batch) {
    std::string commands = RandomCommand(random);
    for (uint32_t more = random() % 3; more > 0; --more)
      commands += "," + RandomCommand(random);
    const std::string before = run.scene().world().Hash();
    if (run.Send(commands, random() % 4 == 0 ? "one" : "two")) {
      ++accepted;
    } else {
      EXPECT_EQ(run.scene().world().Hash(), before) << commands;
    }
    run.Run(0.3);
  }
  EXPECT_GT(accepted, 300);
  EXPECT_LT(accepted, 1200);
  return run.Finish();
}

std::string HashRun(const std::string& name, int threads) {
  WorldOptions options;
  options.threads = threads;
  if (name == kParticipantRun) return HashParticipantRun(options);
  if (name == kCommandsRun) return HashCommandsRun(options);
  return HashBuiltin(name, options);
}

std::vector<std::string> RunNames() {
  std::vector<std::string> names = {kParticipantRun, kCommandsRun};
  for (const Builtin& builtin : Builtins()) names.emplace_back(builtin.name);
  return names;
}

std::string PinnedHash(const std::string& run) {
  std::ifstream file(kPinnedFile);
  for (std::string name, hash; file >> name >> hash;) {
    if (name == run) return hash;
  }
  return "none; run ./dev pin";
}

class PinnedRun : public testing::TestWithParam<std::string> {};

TEST_P(PinnedRun, HoldsAtAnyThreadCountAndVectorWidth) {
  const std::string pinned = PinnedHash(GetParam());
  ASSERT_EQ(HashRun(GetParam(), 1), pinned);
  int threads = 1;
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    ++threads;
    EXPECT_EQ(HashRun(GetParam(), threads), pinned)
        << hwy::TargetName(target) << " with " << threads << " threads";
  }
  hwy::SetSupportedTargetsForTest(0);
}

INSTANTIATE_TEST_SUITE_P(All, PinnedRun, testing::ValuesIn(RunNames()),
                         [](const auto& info) {
                           std::string name = info.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

// Not a check: `./dev pin` runs it.
TEST(PinnedRuns, DISABLED_Rewrite) {
  std::string text;
  for (const std::string& name : RunNames())
    text += fmt::format("{} {}\n", name, HashRun(name, 1));
  ASSERT_TRUE(std::ofstream(kPinnedFile) << text);
}

}  // namespace
}  // namespace milieu
