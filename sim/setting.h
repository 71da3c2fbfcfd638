#ifndef MILIEU_SIM_SETTING_H_
#define MILIEU_SIM_SETTING_H_

#include <cstdint>
#include <vector>

#include "milieu/v1/frame.pb.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/motion/navigator.h"
#include "sim/scenario/layout.h"
#include "sim/space/region.h"
#include "sim/space/site.h"

namespace milieu {

// All that is constant about a world: its scenario, made ready for use.
struct Setting {
  Setting(const v1::Scenario& scenario, const Layout& layout);

  Vec2 ToLocal(const v1::Vec2& point) const {
    return site.ToLocal(Point(point.x(), point.y()));
  }
  // Of kind kHere if `goal` is unset or names no place.
  Destination ToDestination(const v1::Goal& goal) const;

  const v1::Scenario scenario;
  const double tick_rate;
  Site site;
  std::vector<Region> crowd_areas;
  v1::Scene scene;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SETTING_H_
