#include "sim/core/populate.h"

#include <fmt/format.h>

#include <vector>

#include "sim/core/timeline.h"
#include "sim/spawn/crowds.h"
#include "sim/spawn/spawn_placer.h"

namespace milieu {
namespace {

struct Cast {
  google::protobuf::Arena arena;  // Of the messages that `listed` points into.
  std::vector<SpawnDesc> listed;
  std::vector<std::vector<CrowdMember>> crowds;
  size_t size = 0;
};

void CastEveryone(const CompiledScenario& compiled, uint64_t seed, Cast& cast,
                  Faults& faults) {
  const v1::Scenario& scenario = compiled.scenario;
  Packing packing;
  SpawnPlacer placer(compiled, seed, 0, packing, faults);
  for (int i = 0; i < scenario.emotions_size(); ++i)
    placer.CheckPoints(scenario.emotions(i).goal(),
                       fmt::format("emotions[{}].goal", i));
  const auto& listed = compiled.character_list.Unpack(cast.arena).characters();
  cast.listed.reserve(listed.size());
  for (int i = 0; i < listed.size() && !faults.full(); ++i) {
    auto spawn =
        placer.Cast(listed[i], i + 1, fmt::format("characters[{}]", i));
    if (spawn) cast.listed.push_back(*std::move(spawn));
  }
  cast.size = cast.listed.size();
  for (int i = 0;
       i < static_cast<int>(compiled.crowd_areas.size()) && !faults.full();
       ++i) {
    const v1::Crowd& crowd = scenario.crowds(i);

    const bool reported = crowd.count() == 0 ||
                          cast.size + crowd.count() > kMaxCharacters ||
                          compiled.crowd_areas[i].edges().empty();
    if (reported && !faults.ok()) continue;
    cast.crowds.push_back(
        ScatterCrowd(compiled, i, seed, cast.size + 1, packing, faults));
    cast.size += cast.crowds.back().size();
  }
  for (int i = 0;
       i < static_cast<int>(compiled.source_areas.size()) && !faults.full();
       ++i) {
    if (!compiled.source_areas[i].edges().empty())
      CheckSource(compiled, i, seed, faults);
  }
}

// `cast` is free of faults, and so has every crowd.
void AddEveryone(const Cast& cast, State& state) {
  state.shared.registry.Reserve(cast.size);
  state.Resize(cast.size);
  for (const SpawnDesc& spawn : cast.listed) state.Add(spawn);
  for (int i = 0; const v1::Crowd& crowd : state.compiled.scenario.crowds()) {
    for (size_t ordinal = 0; const CrowdMember& member : cast.crowds[i++]) {
      state.Add(DescribeCrowdMember(member, ++ordinal, crowd, state.compiled,
                                    state.shared.seed));
    }
  }
}

}  // namespace

void Populate(State& state, Faults& faults) {
  SharedState& shared = state.shared;
  Cast cast;
  CastEveryone(state.compiled, shared.seed, cast, faults);
  if (!faults.ok()) {
    CheckCues(state, faults);
    return;
  }

  AddEveryone(cast, state);
  for (const auto& [name, module] : state.modules) module->Start(state.events);
  state.events.Stamp(0, 0);
  CheckCues(state, faults);
}

}  // namespace milieu
