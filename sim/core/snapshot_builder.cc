#include "sim/core/snapshot_builder.h"

#include "sim/base/maths.h"

namespace milieu {
namespace {

void CaptureCharacter(const State& state, Slot slot,
                      CharacterSnapshot& character) {
  const SharedState& shared = state.shared;
  const Body& body = shared.bodies.body[slot];
  const Mind& mind = shared.minds[slot];
  const Point position = shared.site.ToWorld(shared.bodies.position[slot]);
  character.id = shared.registry.id(slot);
  character.number = shared.registry.number(slot);
  character.x = position.x();
  character.y = position.y();
  character.heading = ToDegrees(body.heading);
  character.velocity_x = body.velocity.x;
  character.velocity_y = body.velocity.y;
  character.radius = body.radius;
  character.activity = static_cast<v1::Activity>(mind.activity);
  if (const GazeTarget& look = shared.minds.look(slot);
      shared.registry.IsPresent(look.at)) {
    character.gaze_character = shared.registry.id(look.at.slot);
    character.gaze_offset = look.offset;
  }
}

}  // namespace

Snapshot CaptureState(const State& state) {
  const SharedState& shared = state.shared;
  Snapshot snapshot;
  snapshot.tick = shared.tick;
  snapshot.time = shared.time();
  snapshot.characters.reserve(shared.registry.population());
  std::vector<uint32_t> indices(shared.bodies.size());
  for (Slot slot = 0; slot < shared.bodies.size(); ++slot) {
    if (shared.bodies.present[slot] == 0) continue;
    indices[slot] = snapshot.characters.size();
    CaptureCharacter(state, slot, snapshot.characters.emplace_back());
  }
  SnapshotWriter writer(snapshot, indices);
  for (const auto& [name, module] : state.modules)
    module->WriteSnapshot(writer);
  return snapshot;
}

}  // namespace milieu
