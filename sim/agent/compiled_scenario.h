#ifndef MILIEU_SIM_AGENT_COMPILED_SCENARIO_H_
#define MILIEU_SIM_AGENT_COMPILED_SCENARIO_H_

#include <cstdint>
#include <map>
#include <memory>
#include <typeindex>
#include <vector>

#include "milieu/v1/frame.pb.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/affect/emotions.h"
#include "sim/agent/character_list.h"
#include "sim/agent/itinerary.h"
#include "sim/locomotion/model.h"
#include "sim/navigation/site.h"
#include "sim/scenario/builtin/scripts.h"
#include "sim/scenario/floor_plan/layout.h"
#include "sim/space/region.h"

namespace milieu {

// All that is constant about a world: its scenario, made ready for use.
struct CompiledScenario {
  // `valid` says whether the scenario has been free of faults so far.
  CompiledScenario(const v1::Scenario& written, const Layout& layout,
                   bool valid);

  Vec2 ToLocal(const v1::Vec2& point) const {
    return site.ToLocal(Point(point.x(), point.y()));
  }
  Segment ToLine(const auto& line) const {
    return {ToLocal(line.from()), ToLocal(line.to())};
  }
  // Names of places that do not exist are left out.
  Itinerary ToItinerary(const v1::Goal& goal) const;

  // Constant data that a module derives from the scenario, as Data(*this). It
  // is built on first use and then shared by every state, so a reset is cheap.
  template <typename Data>
  const Data& ModuleData() const {
    std::shared_ptr<const void>& data = module_data_[typeid(Data)];
    if (data == nullptr) data = std::make_shared<const Data>(*this);
    return *static_cast<const Data*>(data.get());
  }

  // Tells this scenario from others, whatever its seed.
  const uint64_t fingerprint;
  const CharacterList character_list;
  // With its points in metres, no seed, and its characters in `character_list`.
  const v1::Scenario scenario;
  const double tick_rate;
  Site site;
  std::vector<Region> crowd_areas;
  std::vector<Region> source_areas;
  std::vector<int> cue_order;  // Indices into the timeline, by time.
  const LocomotionModel& locomotion;
  const std::vector<Emotion> emotions;
  std::vector<Itinerary> emotion_goals;  // By emotion.
  const Vocabulary vocabulary;
  const bool valid;
  v1::Scene scene;

 private:
  CompiledScenario(const Layout& layout, bool valid, v1::Scenario in_metres);

  mutable std::map<std::type_index, std::shared_ptr<const void>> module_data_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_COMPILED_SCENARIO_H_
