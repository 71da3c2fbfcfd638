#include "sim/agent/compiled_scenario.h"

#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/io/zero_copy_stream_impl_lite.h>
#include <xxhash.h>

#include <algorithm>
#include <string>
#include <tuple>
#include <utility>

#include "sim/geometry/measure.h"
#include "sim/scenario/floor_plan/units.h"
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

void WriteLine(const auto& line, v1::SceneLine& out) {
  out.set_id(line.id());
  *out.mutable_from() = line.from();
  *out.mutable_to() = line.to();
}

const LocomotionModel& ModelOf(v1::LocomotionModel model) {
  switch (model) {
    case v1::LOCOMOTION_MODEL_SOCIAL_FORCE:
      return kSocialForceModel;
    case v1::LOCOMOTION_MODEL_BIOCROWDS:
      return kBioCrowdsModel;
    default:
      return kHeadwayModel;
  }
}

// Hashes `scenario`. Clears its seed first, because the seed belongs to the
// state.
uint64_t FingerprintOf(v1::Scenario& scenario) {
  scenario.clear_seed();
  std::string bytes;
  {
    google::protobuf::io::StringOutputStream sink(&bytes);
    google::protobuf::io::CodedOutputStream stream(&sink);
    // Otherwise map entries are written in any order.
    stream.SetSerializationDeterministic(true);
    std::ignore = scenario.SerializeToCodedStream(&stream);
  }
  return XXH3_64bits(bytes.data(), bytes.size());
}

}  // namespace

CompiledScenario::CompiledScenario(const v1::Scenario& written,
                                   const Layout& layout, bool valid)
    : CompiledScenario(layout, valid, InMetres(written, layout.projection)) {}

CompiledScenario::CompiledScenario(const Layout& layout, bool valid,
                                   v1::Scenario in_metres)
    : fingerprint(FingerprintOf(in_metres)),
      character_list(in_metres),
      scenario(std::move(in_metres)),
      tick_rate(scenario.tick_rate() > 0 ? scenario.tick_rate()
                                         : kTickRateRange.default_value),
      site(layout.floor),
      locomotion(ModelOf(scenario.locomotion())),
      emotions(EmotionsOf(scenario)),
      vocabulary(scenario),
      valid(valid) {
  Write(layout.floor, *scene.mutable_floor());
  const Eigen::AlignedBox2d bounds = BoundsOf(layout.floor);
  Write(bounds.min(), *scene.mutable_bounds()->mutable_min());
  Write(bounds.max(), *scene.mutable_bounds()->mutable_max());
  if (const std::optional<Point>& origin = layout.projection.origin())
    Write(*origin, *scene.mutable_origin());
  for (size_t i = 0; i < layout.places.size(); ++i) {
    const v1::Place& place = scenario.places(static_cast<int>(i));
    site.AddPlace({place.id(), site.ToLocal(layout.places[i]), place.exit(),
                   place.indoor(), place.safe()});
    v1::ScenePlace& shown = *scene.add_places();
    shown.set_id(place.id());
    shown.set_exit(place.exit());
    shown.set_indoor(place.indoor());
    shown.set_safe(place.safe());
    Write(layout.places[i], *shown.mutable_area());
  }
  for (const Shape& area : layout.crowd_areas)
    crowd_areas.push_back(site.ToLocal(area));
  for (const Shape& area : layout.source_areas)
    source_areas.push_back(site.ToLocal(area));
  for (const v1::Door& door : scenario.doors()) {
    site.AddDoor(
        {door.id(), ToLine(door), static_cast<float>(door.max_flow())});
    WriteLine(door, *scene.add_doors());
  }
  for (const v1::MeasuringLine& line : scenario.lines())
    WriteLine(line, *scene.add_lines());

  for (const Emotion& emotion : emotions)
    emotion_goals.push_back(ToItinerary(emotion.goal));

  scene.mutable_actions()->Add(vocabulary.actions.begin(),
                               vocabulary.actions.end());
  scene.mutable_emoticons()->Add(vocabulary.emoticons.begin(),
                                 vocabulary.emoticons.end());
  for (int i = 0; i < scenario.timeline_size(); ++i) {
    if (scenario.timeline(i).time() >= 0) cue_order.push_back(i);
  }
  std::ranges::sort(cue_order, {}, [&](int i) {
    return std::pair(scenario.timeline(i).time(), i);
  });
}

Itinerary CompiledScenario::ToItinerary(const v1::Goal& goal) const {
  const auto destination = [&](const auto& target) {
    if (target.has_point())
      return Destination::AtPoint(ToLocal(target.point()));
    const int place =
        target.has_place() ? site.FindPlace(target.place()) : kNoPlace;
    return place == kNoPlace ? Destination{} : Destination::InPlace(place);
  };
  Itinerary itinerary;
  itinerary.end = destination(goal);
  for (int i = std::min(goal.via_size(), kMaxWaypoints) - 1; i >= 0; --i) {
    Destination waypoint = destination(goal.via(i));
    if (waypoint.kind() == Destination::Kind::kHere) continue;
    const double radius = goal.via(i).radius();
    if (waypoint.place() == kNoPlace) {
      waypoint = Destination::Passing(
          waypoint.point(),
          radius > 0 ? radius : kWaypointRadiusRange.default_value);
    }
    itinerary.via.push_back(waypoint);
  }
  if (!goal.nearest_exit()) return itinerary;
  if (goal.exits().empty()) itinerary.exits = site.exits();
  for (const std::string& id : goal.exits()) {
    const int place = site.FindPlace(id);
    if (place != kNoPlace && site.places()[place].exit)
      itinerary.exits.push_back(place);
  }
  return itinerary;
}

}  // namespace milieu
