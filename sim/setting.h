#ifndef MILIEU_SIM_SETTING_H_
#define MILIEU_SIM_SETTING_H_

#include <cstdint>
#include <vector>

#include "milieu/v1/frame.pb.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/affect/emotions.h"
#include "sim/drama/play.h"
#include "sim/listing.h"
#include "sim/motion/model.h"
#include "sim/scenario/layout.h"
#include "sim/solo/itinerary.h"
#include "sim/space/region.h"
#include "sim/space/site.h"

namespace milieu {

// All that is constant about a world: its scenario, made ready for use.
struct Setting {
  // Unless the scenario is `sound`, free of faults so far, it has no plays.
  Setting(const v1::Scenario& written, const Layout& layout, bool sound);

  Vec2 ToLocal(const v1::Vec2& point) const {
    return site.ToLocal(Point(point.x(), point.y()));
  }
  Segment ToLine(const auto& line) const {
    return {ToLocal(line.from()), ToLocal(line.to())};
  }
  // Names of places that do not exist are left out.
  Itinerary ToItinerary(const v1::Goal& goal) const;

  // Tells this scenario from others, whatever its seed.
  const uint64_t fingerprint;
  const Listing listing;
  // With its points in metres, no seed, and its characters in `listing`.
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
  std::vector<Play> plays;  // By drama.
  v1::Scene scene;

 private:
  Setting(const Layout& layout, bool sound, v1::Scenario in_metres);
};

}  // namespace milieu

#endif  // MILIEU_SIM_SETTING_H_
