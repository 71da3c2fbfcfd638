#include "sim/scenario/floor_plan/units.h"

#include <fmt/format.h>

#include <string>
#include <vector>

#include "sim/geometry/measure.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

constexpr const char* kUnitField = "floor.unit";
// The smallest size of a floor, in metres. No body fits on a smaller one.
constexpr double kMinExtent = 2 * kRadiusRange.min;

bool FitsTheGlobe(const Eigen::AlignedBox2d& bounds) {
  return Eigen::AlignedBox2d(Point(-180, -90), Point(360, 90)).contains(bounds);
}

// Web maps call their unit a metre, but stretch it away from the equator.
bool IsWebMercator(std::string_view crs) {
  const std::string_view code = crs.substr(crs.find_last_of(":/") + 1);
  return code == "3857" || code == "900913" || code == "102100";
}

// Returns whether the floor, read as metres, is very large and has no short
// edges. That suggests that it is drawn in a smaller unit.
bool LooksMagnified(const Drawing& floor, const Point& size) {
  constexpr double kShortestEdge = 5;
  bool coarse = true;
  ForEachRing(floor, [&](const Ring& ring) {
    for (size_t i = 1; i < ring.size(); ++i)
      coarse = coarse && (ring[i] - ring[i - 1]).norm() >= kShortestEdge;
  });
  // A plain rectangle is a common test floor, so its threshold is higher.
  const double usual_extent = CountVertices(floor) > 4 ? 750 : 2000;
  return coarse && size.minCoeff() >= 100 && size.maxCoeff() >= usual_extent;
}

// Returns the reason why a floor without a unit cannot be in metres, or "".
std::string WhyNotMetres(const Eigen::AlignedBox2d& bounds,
                         std::string_view crs) {
  const Point size = bounds.sizes();
  if (size.maxCoeff() > 0 && size.maxCoeff() < kMinExtent &&
      FitsTheGlobe(bounds)) {
    return fmt::format(
        "the floor measures {:.3g} by {:.3g}, which looks like longitude and "
        "latitude; if so, set `unit: degrees` under `floor`",
        size.x(), size.y());
  }
  if (size.maxCoeff() > kMaxFloorExtent) {
    return fmt::format(
        "the floor measures {:g} by {:g}, and can be at most {} m across; if "
        "it is not in metres, set `unit: millimetres` or `unit: centimetres` "
        "under `floor`",
        size.x(), size.y(), kMaxFloorExtent);
  }
  if (IsWebMercator(crs)) {
    return "the floor is in Web Mercator, which stretches lengths; export it "
           "in longitude and latitude and set `unit: degrees` under `floor`, "
           "or set `unit: metres` to take it as it is";
  }
  return "";
}

Projection ProjectionFor(v1::Floor::Unit unit, const Point& centre) {
  switch (unit) {
    case v1::Floor::UNIT_CENTIMETRES:
      return Projection::Scaled(100);
    case v1::Floor::UNIT_MILLIMETRES:
      return Projection::Scaled(1000);
    case v1::Floor::UNIT_DEGREES:
      return Projection::TangentPlaneAt(centre);
    default:
      return {};
  }
}

// Returns the reason why a floor cannot be in `unit`, or "".
std::string WhyNotUnit(v1::Floor::Unit unit,
                       const Eigen::AlignedBox2d& bounds) {
  if (!v1::Floor::Unit_IsValid(unit))
    return "is unknown; give metres, centimetres, millimetres or degrees";
  if (unit == v1::Floor::UNIT_DEGREES && !FitsTheGlobe(bounds)) {
    return fmt::format(
        "the floor spans [{}, {}] to [{}, {}], which is not longitude and then "
        "latitude; for map coordinates give metres",
        bounds.min().x(), bounds.min().y(), bounds.max().x(), bounds.max().y());
  }
  const Projection projection = ProjectionFor(unit, bounds.center());
  const Point size =
      projection.ToMetres(bounds.max()) - projection.ToMetres(bounds.min());
  if (size.maxCoeff() >= kMinExtent && size.maxCoeff() <= kMaxFloorExtent)
    return "";
  return fmt::format(
      "in this unit the floor measures {:.4g} by {:.4g} m, and it must be {} "
      "to {} m across; give the unit that it is drawn in",
      size.x(), size.y(), kMinExtent, kMaxFloorExtent);
}

// Converts every Vec2 in `message` to metres. It uses reflection, so that a new
// point field cannot be forgotten.
void ConvertPoints(Message& message, const Projection& projection) {
  if (auto* point = dynamic_cast<v1::Vec2*>(&message)) {
    const Point metres = projection.ToMetres({point->x(), point->y()});
    point->set_x(metres.x());
    point->set_y(metres.y());
    return;
  }
  // A script has no points, and other worlds may share it.
  if (message.GetDescriptor() == v1::Script::descriptor()) return;
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  std::vector<const FieldDescriptor*> fields;
  reflection.ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) {
    if (field->message_type() == nullptr) continue;
    if (!field->is_repeated()) {
      ConvertPoints(*reflection.MutableMessage(&message, field), projection);
      continue;
    }
    for (int i = 0; i < reflection.FieldSize(message, field); ++i) {
      ConvertPoints(*reflection.MutableRepeatedMessage(&message, field, i),
                    projection);
    }
  }
}

}  // namespace

std::optional<Projection> ChooseProjection(v1::Floor::Unit unit,
                                           const Drawing& floor,
                                           std::string_view crs,
                                           Faults& faults) {
  const Eigen::AlignedBox2d bounds = BoundsOf(floor);
  const bool given = unit != v1::Floor::UNIT_UNSPECIFIED;
  const std::string reason =
      given ? WhyNotUnit(unit, bounds) : WhyNotMetres(bounds, crs);
  if (!reason.empty()) {
    faults.Add(kUnitField, reason);
    return std::nullopt;
  }
  if (!given && LooksMagnified(floor, bounds.sizes())) {
    faults.Warn(
        kUnitField,
        fmt::format("the floor is taken as {:g} by {:g} m; set `unit` "
                    "under `floor` to centimetres or millimetres, or to "
                    "metres if that is right",
                    bounds.sizes().x(), bounds.sizes().y()));
  }
  return ProjectionFor(unit, bounds.center());
}

void ConvertToMetres(v1::Scenario& scenario, const Projection& projection) {
  if (!projection.is_identity()) ConvertPoints(scenario, projection);
}

}  // namespace milieu
