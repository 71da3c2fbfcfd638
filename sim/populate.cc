#include "sim/populate.h"

#include <fmt/format.h>

#include <vector>

#include "sim/casting.h"
#include "sim/crowds.h"
#include "sim/timeline.h"

namespace milieu {
namespace {

std::vector<Newcomer> CastEveryone(const Setting& setting, uint64_t seed,
                                   Faults& faults) {
  const v1::Scenario& scenario = setting.scenario;
  std::vector<Newcomer> cast;
  Packing packing;
  Casting casting(setting, seed, 0, packing, faults);
  for (int i = 0; i < scenario.emotions_size(); ++i)
    casting.CheckPoints(scenario.emotions(i).goal(),
                        fmt::format("emotions[{}].goal", i));
  for (int i = 0; i < scenario.characters_size() && !faults.full(); ++i) {
    auto newcomer = casting.Cast(scenario.characters(i), i + 1,
                                 fmt::format("characters[{}]", i));
    if (newcomer) cast.push_back(*std::move(newcomer));
  }
  for (int i = 0;
       i < static_cast<int>(setting.crowd_areas.size()) && !faults.full();
       ++i) {
    const v1::Crowd& crowd = scenario.crowds(i);

    const bool reported = crowd.count() == 0 ||
                          cast.size() + crowd.count() > kMaxCharacters ||
                          setting.crowd_areas[i].edges().empty();
    if (reported && !faults.ok()) continue;
    for (Newcomer& member :
         ScatterCrowd(setting, i, seed, cast.size() + 1, packing, faults)) {
      cast.push_back(std::move(member));
    }
  }
  for (int i = 0;
       i < static_cast<int>(setting.source_areas.size()) && !faults.full();
       ++i) {
    if (!setting.source_areas[i].edges().empty())
      CheckSource(setting, i, seed, faults);
  }
  return cast;
}

}  // namespace

void Populate(State& state, Faults& faults) {
  Situation& situation = state.situation;
  const v1::Scenario& scenario = state.setting.scenario;
  const std::vector<Newcomer> cast =
      CastEveryone(state.setting, situation.seed, faults);
  if (!faults.ok()) {
    CheckCues(state, faults);
    return;
  }

  for (int i = 0; i < scenario.doors_size(); ++i)
    situation.doors.Set(i, scenario.doors(i).closed());
  // The largest records, which would otherwise leave up to half unused.
  situation.bodies.body.reserve(cast.size());
  situation.navigator.Reserve(cast.size());
  situation.minds.reserve(cast.size());
  for (const Newcomer& newcomer : cast) state.Add(newcomer);
  const Roster& roster = situation.roster;
  for (const v1::Attitude& attitude : scenario.attitudes()) {
    situation.attitudes.Set(roster.Find(attitude.from()),
                            roster.Find(attitude.to()), attitude.value());
  }
  for (const v1::Conversation& conversation : scenario.conversations()) {
    Slots members;
    for (const std::string& id : conversation.members())
      members.push_back(roster.Find(id));
    state.society.Start(conversation, members, state.outbox);
  }
  for (const v1::Noise& noise : scenario.noises())
    state.society.noises().Set(noise, state.setting.site);
  state.outbox.Stamp(0, 0);
  CheckCues(state, faults);
}

}  // namespace milieu
