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

// Hashes the bytes that are written to it, without keeping them.
class HashingStream : public google::protobuf::io::CopyingOutputStream {
 public:
  HashingStream() {
    if (state_ == nullptr) throw std::bad_alloc();
    XXH3_64bits_reset(state_.get());
  }

  bool Write(const void* bytes, int size) override {
    return XXH3_64bits_update(state_.get(), bytes, size) == XXH_OK;
  }
  uint64_t hash() const { return XXH3_64bits_digest(state_.get()); }

 private:
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state_{
      XXH3_createState(), XXH3_freeState};
};

// Converts `scenario` to metres, clears its seed, which belongs to the state,
// and returns the hash of the result.
uint64_t NormalizeAndHash(v1::Scenario& scenario,
                          const Projection& projection) {
  ConvertToMetres(scenario, projection);
  scenario.clear_seed();
  HashingStream hasher;
  {
    google::protobuf::io::CopyingOutputStreamAdaptor sink(&hasher);
    google::protobuf::io::CodedOutputStream stream(&sink);
    // Otherwise map entries are written in any order.
    stream.SetSerializationDeterministic(true);
    std::ignore = scenario.SerializeToCodedStream(&stream);
  }
  return hasher.hash();
}

}  // namespace

CompiledScenario::CompiledScenario(LinkedScenario written, const Layout& layout,
                                   bool valid)
    : fingerprint(NormalizeAndHash(written.Edit(), layout.projection)),
      character_list(written.Edit()),
      linked(std::move(written)),
      tick_rate(scenario.tick_rate() > 0 ? scenario.tick_rate()
                                         : kTickRateRange.default_value),
      site(layout.floor),
      locomotion(ModelOf(scenario.locomotion())),
      emotions(EmotionsOf(scenario)),
      vocabulary(*linked.vocabulary()),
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
