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
#include "sim/scenario/linked_scenario.h"
#include "sim/space/region.h"

namespace milieu {

// The constant part of a world: its scenario, converted to the forms that the
// simulation uses.
struct CompiledScenario {
  // `valid` is true if the checks so far have found no fault in the scenario.
  CompiledScenario(LinkedScenario written, const Layout& layout, bool valid);

  // Converts a point of `scenario`, in metres, to the site's local coordinates.
  Vec2 ToLocal(const v1::Vec2& point) const {
    return site.ToLocal(Point(point.x(), point.y()));
  }
  // Converts a message with `from` and `to`, such as a door, to a local
  // segment.
  Segment ToLine(const auto& line) const {
    return {ToLocal(line.from()), ToLocal(line.to())};
  }
  // Converts a goal to an itinerary, leaving out places that do not exist.
  Itinerary ToItinerary(const v1::Goal& goal) const;

  // Constant data that a module derives from the scenario, as Data(*this). It
  // is built on first use and then shared by every state, so a reset is cheap.
  template <typename Data>
  const Data& ModuleData() const {
    std::shared_ptr<const void>& data = module_data_[typeid(Data)];
    if (data == nullptr) data = std::make_shared<const Data>(*this);
    return *static_cast<const Data*>(data.get());
  }

  // A hash that identifies the scenario. It does not depend on the seed.
  const uint64_t fingerprint;
  const CharacterList character_list;
  // The scenario with its points in metres, without its seed, and without its
  // characters, which are in `character_list`.
  const LinkedScenario linked;
  const v1::Scenario& scenario = linked.get();
  const double tick_rate;  // Hz
  Site site;
  // The area of each of the scenario's crowds and sources, in their order.
  std::vector<Region> crowd_areas;
  std::vector<Region> source_areas;
  std::vector<int> cue_order;  // Indices into the timeline, sorted by time.
  const LocomotionModel& locomotion;
  const std::vector<Emotion> emotions;
  std::vector<Itinerary> emotion_goals;  // The goal of each of `emotions`.
  const Vocabulary& vocabulary;          // The actions and emoticons.
  // Whether the scenario had no faults when it was compiled.
  const bool valid;
  v1::Scene scene;  // The description of the world that clients receive.

 private:
  mutable std::map<std::type_index, std::shared_ptr<const void>> module_data_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_COMPILED_SCENARIO_H_
