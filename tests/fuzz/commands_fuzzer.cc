// Checks that any batch of commands is either refused without changing the
// world, or leaves a world that runs, has finite positions and can be saved.

#include <cmath>

#include "server/sessions/request_checks.h"
#include "sim/load.h"
#include "sim/scenario/text.h"
#include "tests/fuzz/fuzz_input.h"
#include "tests/fuzz/fuzz_scenario.h"

namespace milieu {
namespace {

World& FuzzWorld() {
  static const std::unique_ptr<World> kWorld = [] {
    v1::ScenarioSource source;
    source.set_text(kFuzzScenario);
    return LoadScenario(source).world;
  }();
  AbortUnless(kWorld != nullptr);
  return *kWorld;
}

void Send(FuzzInput& input, World& world) {
  v1::SendCommandsRequest request;
  request.set_session("s");
  request.set_actor(input.Below(4) < 3 ? "user" : "other");
  for (size_t commands = 1 + input.Below(3); commands > 0; --commands) {
    v1::Command& command = *request.add_commands();
    for (size_t changes = 1 + input.Below(8); changes > 0; --changes)
      input.Mutate(command, FuzzWords());
  }
  // Skip requests that could not be sent, because the wire format allows only
  // UTF-8.
  if (!request.ParseFromString(request.SerializeAsString())) return;
  Faults faults;
  server::Check(request, faults);
  if (!faults.ok()) return;
  const std::string before = world.Hash();
  const absl::Status status = world.Apply(request.commands(), request.actor());
  AbortUnless(status.ok() || (IsUtf8(std::string(status.message())) &&
                              world.Hash() == before));
}

void RunOne(FuzzInput input) {
  const google::protobuf::LogSilencer quiet;
  World& world = FuzzWorld();
  AbortUnless(world.Reset(1).ok());
  for (int batches = 0; batches < 20 && !input.empty(); ++batches) {
    Send(input, world);
    for (size_t ticks = input.Below(8); ticks > 0; --ticks) world.Step();
  }
  const Snapshot snapshot = world.Capture();
  for (const CharacterSnapshot& character : snapshot.characters)
    AbortUnless(std::isfinite(character.x + character.y + character.heading));
  const std::string hash = world.Hash();
  AbortUnless(world.Restore(world.Save()).ok() && world.Hash() == hash);
}

}  // namespace
}  // namespace milieu

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  milieu::RunOne({data, size});
  return 0;
}
