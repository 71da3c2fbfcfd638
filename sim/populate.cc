#include "sim/populate.h"

#include <fmt/format.h>

#include <vector>

#include "sim/casting.h"
#include "sim/crowds.h"
#include "sim/timeline.h"

namespace milieu {
namespace {

struct Cast {
  google::protobuf::Arena arena;  // Of the messages that `listed` points into.
  std::vector<Newcomer> listed;
  std::vector<std::vector<CrowdMember>> crowds;
  size_t size = 0;
};

void CastEveryone(const Setting& setting, uint64_t seed, Cast& cast,
                  Faults& faults) {
  const v1::Scenario& scenario = setting.scenario;
  Packing packing;
  Casting casting(setting, seed, 0, packing, faults);
  for (int i = 0; i < scenario.emotions_size(); ++i)
    casting.CheckPoints(scenario.emotions(i).goal(),
                        fmt::format("emotions[{}].goal", i));
  const auto& listed = setting.listing.Unpack(cast.arena).characters();
  cast.listed.reserve(listed.size());
  for (int i = 0; i < listed.size() && !faults.full(); ++i) {
    auto newcomer =
        casting.Cast(listed[i], i + 1, fmt::format("characters[{}]", i));
    if (newcomer) cast.listed.push_back(*std::move(newcomer));
  }
  cast.size = cast.listed.size();
  for (int i = 0;
       i < static_cast<int>(setting.crowd_areas.size()) && !faults.full();
       ++i) {
    const v1::Crowd& crowd = scenario.crowds(i);

    const bool reported = crowd.count() == 0 ||
                          cast.size + crowd.count() > kMaxCharacters ||
                          setting.crowd_areas[i].edges().empty();
    if (reported && !faults.ok()) continue;
    cast.crowds.push_back(
        ScatterCrowd(setting, i, seed, cast.size + 1, packing, faults));
    cast.size += cast.crowds.back().size();
  }
  for (int i = 0;
       i < static_cast<int>(setting.source_areas.size()) && !faults.full();
       ++i) {
    if (!setting.source_areas[i].edges().empty())
      CheckSource(setting, i, seed, faults);
  }
}

// `cast` is free of faults, and so has every crowd.
void AddEveryone(const Cast& cast, State& state) {
  state.situation.roster.Reserve(cast.size);
  state.Resize(cast.size);
  for (const Newcomer& newcomer : cast.listed) state.Add(newcomer);
  for (int i = 0; const v1::Crowd& crowd : state.setting.scenario.crowds()) {
    for (size_t ordinal = 0; const CrowdMember& member : cast.crowds[i++]) {
      state.Add(Embody(member, ++ordinal, crowd, state.setting,
                       state.situation.seed));
    }
  }
}

}  // namespace

void Populate(State& state, Faults& faults) {
  Situation& situation = state.situation;
  const v1::Scenario& scenario = state.setting.scenario;
  Cast cast;
  CastEveryone(state.setting, situation.seed, cast, faults);
  if (!faults.ok()) {
    CheckCues(state, faults);
    return;
  }

  for (int i = 0; i < scenario.doors_size(); ++i)
    situation.doors.Set(i, scenario.doors(i).closed());
  AddEveryone(cast, state);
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
