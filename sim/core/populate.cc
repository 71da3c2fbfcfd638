#include "sim/core/populate.h"

#include <fmt/format.h>

#include <vector>

#include "sim/core/timeline.h"
#include "sim/spawn/crowds.h"
#include "sim/spawn/spawn_placer.h"

namespace milieu {
namespace {

// The characters of tick 0, placed but not yet added to the state.
struct InitialPopulation {
  // Owns the messages that `listed` points into.
  google::protobuf::Arena arena;
  std::vector<SpawnDesc> listed;  // From Scenario.characters.
  std::vector<std::vector<CrowdMember>> crowds;
  size_t size = 0;  // The total of listed characters and crowd members.
};

void PlacePopulation(const CompiledScenario& compiled, uint64_t seed,
                     InitialPopulation& population, Faults& faults) {
  const v1::Scenario& scenario = compiled.scenario;
  Packing packing;
  SpawnPlacer placer(compiled, seed, 0, packing, faults);
  for (int i = 0; i < scenario.emotions_size(); ++i)
    placer.CheckPoints(scenario.emotions(i).goal(),
                       fmt::format("emotions[{}].goal", i));
  const auto& listed =
      compiled.character_list.Unpack(population.arena).characters();
  population.listed.reserve(listed.size());
  for (int i = 0; i < listed.size() && !faults.full(); ++i) {
    auto spawn = placer.PlaceCharacter(listed[i], i + 1,
                                       fmt::format("characters[{}]", i));
    if (spawn) population.listed.push_back(*std::move(spawn));
  }
  population.size = population.listed.size();
  for (int i = 0;
       i < static_cast<int>(compiled.crowd_areas.size()) && !faults.full();
       ++i) {
    const v1::Crowd& crowd = scenario.crowds(i);
    // Skips a crowd whose count or area has already been reported as a fault.
    const bool reported = crowd.count() == 0 ||
                          population.size + crowd.count() > kMaxCharacters ||
                          compiled.crowd_areas[i].edges().empty();
    if (reported && !faults.ok()) continue;
    population.crowds.push_back(
        ScatterCrowd(compiled, i, seed, population.size + 1, packing, faults));
    population.size += population.crowds.back().size();
  }
  for (int i = 0;
       i < static_cast<int>(compiled.source_areas.size()) && !faults.full();
       ++i) {
    if (!compiled.source_areas[i].edges().empty())
      CheckSource(compiled, i, seed, faults);
  }
}

// `population` must have been placed without errors, so that it has every
// crowd.
void AddPopulation(const InitialPopulation& population, State& state) {
  state.shared.registry.Reserve(population.size);
  state.Resize(population.size);
  for (const SpawnDesc& spawn : population.listed) state.Add(spawn);
  for (int i = 0; const v1::Crowd& crowd : state.compiled.scenario.crowds()) {
    for (size_t ordinal = 0;
         const CrowdMember& member : population.crowds[i++]) {
      state.Add(DescribeCrowdMember(member, ++ordinal, crowd, state.compiled,
                                    state.shared.seed));
    }
  }
}

}  // namespace

void Populate(State& state, Faults& faults) {
  SharedState& shared = state.shared;
  InitialPopulation population;
  PlacePopulation(state.compiled, shared.seed, population, faults);
  if (!faults.ok()) {
    CheckCues(state, faults);
    return;
  }

  AddPopulation(population, state);
  for (const auto& [name, module] : state.modules) module->Start(state.events);
  state.events.Stamp(0, 0);
  CheckCues(state, faults);
}

}  // namespace milieu
