#include "sim/setting.h"

#include "sim/geometry/measure.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

void Write(const Point& point, v1::Vec2& out) {
  out.set_x(point.x());
  out.set_y(point.y());
}

void Write(const Ring& ring, v1::Ring& out) {
  for (const Point& point : ring) Write(point, *out.add_points());
}

void Write(const Shape& shape,
           google::protobuf::RepeatedPtrField<v1::Polygon>& out) {
  for (const Polygon& polygon : shape) {
    v1::Polygon& written = *out.Add();
    Write(polygon.outline, *written.mutable_outline());
    for (const Ring& hole : polygon.holes) Write(hole, *written.add_holes());
  }
}

}  // namespace

Setting::Setting(const v1::Scenario& scenario, const Layout& layout)
    : scenario(scenario),
      tick_rate(scenario.tick_rate() > 0 ? scenario.tick_rate()
                                         : kTickRateRange.fallback),
      site(layout.floor) {
  Write(layout.floor, *scene.mutable_floor());
  const Eigen::AlignedBox2d bounds = BoundsOf(layout.floor);
  Write(bounds.min(), *scene.mutable_bounds()->mutable_min());
  Write(bounds.max(), *scene.mutable_bounds()->mutable_max());
  for (size_t i = 0; i < layout.places.size(); ++i) {
    const v1::Place& place = scenario.places(static_cast<int>(i));
    site.AddPlace(place.id(), layout.places[i], place.exit());
    v1::ScenePlace& shown = *scene.add_places();
    shown.set_id(place.id());
    shown.set_exit(place.exit());
    Write(layout.places[i], *shown.mutable_area());
  }
  for (const Shape& area : layout.crowd_areas)
    crowd_areas.push_back(site.ToLocal(area));
}

Destination Setting::ToDestination(const v1::Goal& goal) const {
  if (goal.has_point()) return Destination::AtPoint(ToLocal(goal.point()));
  const int place = goal.has_place() ? site.FindPlace(goal.place()) : kNoPlace;
  return place == kNoPlace ? Destination{} : Destination::InPlace(place);
}

}  // namespace milieu
