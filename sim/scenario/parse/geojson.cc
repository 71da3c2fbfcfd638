#include "sim/scenario/parse/geojson.h"

#include <fmt/format.h>

#include <memory>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "sim/geometry/wkt.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

bool IsNull(const Node& node) {
  return node.is_scalar() && !node.quoted && node.text == "null";
}

// Returns the value of `key`, or null if `node` is not a map or has no such
// value.
const Node* Member(const Node* node, std::string_view key) {
  if (node == nullptr || !node->is_map()) return nullptr;
  for (size_t i = 0; i < node->children.size(); i += 2) {
    const Node* value = node->children[i + 1];
    if (node->children[i]->text == key) return IsNull(*value) ? nullptr : value;
  }
  return nullptr;
}

std::string TypeOf(const Node& node) {
  const Node* type = Member(&node, "type");
  return type == nullptr ? "" : absl::AsciiStrToLower(type->text);
}

absl::Status Invalid(uint32_t line, uint32_t column, std::string_view message) {
  return absl::InvalidArgumentError(fmt::format(
      "line {}, character {} of the GeoJSON: {}", line, column, message));
}

absl::Status Invalid(const Node& node, std::string_view message) {
  return Invalid(node.line, node.column, message);
}

// Calls `read` with each item of `list`, and stops at the first error. `items`
// names the items in messages.
absl::Status ForEach(const Node& list, std::string_view items, auto read) {
  if (!list.is_list())
    return Invalid(list, fmt::format("expected a list of {}", items));
  for (const Node* item : list.children) {
    if (absl::Status status = read(*item); !status.ok()) return status;
  }
  return absl::OkStatus();
}

// Calls ForEach() on the list that `object` has under `key`.
absl::Status ForEachOf(const Node& object, std::string_view key,
                       std::string_view items, auto read) {
  const Node* list = Member(&object, key);
  if (list == nullptr)
    return Invalid(object, fmt::format("\"{}\" is missing", key));
  return ForEach(*list, items, read);
}

absl::Status AddPosition(const Node& node, Ring& ring) {
  Point point;
  if (!node.is_list() || node.children.size() < 2 ||
      !absl::SimpleAtod(node.children[0]->text, &point.x()) ||
      !absl::SimpleAtod(node.children[1]->text, &point.y())) {
    return Invalid(
        node,
        "expected a position, such as [1, 2]; a Polygon's "
        "coordinates are three brackets deep, a MultiPolygon's four");
  }
  if (ring.empty() || point != ring.back()) ring.push_back(point);
  return CheckInRange(point);
}

absl::Status AddRing(const Node& node, Polygon& polygon) {
  Ring ring;
  absl::Status status = ForEach(node, "positions", [&](const Node& position) {
    return AddPosition(position, ring);
  });
  if (ring.size() > 1 && ring.back() == ring[0]) ring.pop_back();
  if (polygon.outline.empty()) {
    polygon.outline = std::move(ring);
  } else if (!ring.empty()) {
    polygon.holes.push_back(std::move(ring));
  }
  return status;
}

absl::Status AddGeometry(const Node& node, Feature& feature) {
  const std::string type = TypeOf(node);
  const auto add_ring = [&](const Node& ring) {
    return AddRing(ring, feature.polygons.back());
  };
  if (type == "polygon") {
    feature.polygons.emplace_back();
    return ForEachOf(node, "coordinates", "rings", add_ring);
  }
  if (type == "multipolygon") {
    return ForEachOf(node, "coordinates", "polygons", [&](const Node& rings) {
      feature.polygons.emplace_back();
      return ForEach(rings, "rings", add_ring);
    });
  }
  if (type == "geometrycollection") {
    return ForEachOf(node, "geometries", "geometries", [&](const Node& part) {
      return AddGeometry(part, feature);
    });
  }
  if (type.ends_with("point") || type.ends_with("linestring")) {
    const Node* points = Member(&node, "coordinates");
    if (points != nullptr && !points->children.empty())
      feature.has_lines = true;
    return absl::OkStatus();
  }
  return Invalid(node, fmt::format("the \"type\" is {}; expected Polygon, "
                                   "MultiPolygon, GeometryCollection, Feature "
                                   "or FeatureCollection",
                                   type.empty() ? "missing" : Quoted(type)));
}

absl::Status AddFeatures(const Node& node, FeatureSet& set) {
  const std::string type = TypeOf(node);
  if (type == "featurecollection") {
    return ForEachOf(node, "features", "features",
                     [&](const Node& item) { return AddFeatures(item, set); });
  }
  const Node* geometry = type == "feature" ? Member(&node, "geometry") : &node;
  if (geometry == nullptr) return absl::OkStatus();
  Feature feature;
  absl::Status status = AddGeometry(*geometry, feature);
  std::erase_if(feature.polygons,
                [](const Polygon& polygon) { return polygon.outline.empty(); });
  const Node* properties = Member(&node, "properties");
  if (properties != nullptr && properties->is_map()) {
    for (size_t i = 0; i < properties->children.size(); i += 2) {
      const Node& value = *properties->children[i + 1];
      if (value.is_scalar())
        feature.properties.emplace(properties->children[i]->text, value.text);
    }
  }
  if (feature.has_lines || !feature.polygons.empty())
    set.features.push_back(std::move(feature));
  return status;
}

// Returns the name in the "crs" member, or "". That member predates RFC 7946,
// which allows only longitude and latitude.
std::string CrsOf(const Node& root) {
  const Node* properties = Member(Member(&root, "crs"), "properties");
  const Node* name = Member(properties, "name");
  if (name == nullptr) name = Member(properties, "code");
  return name == nullptr ? "" : name->text;
}

void AppendScalar(const Node& node, std::string& text) {
  double number = 0;
  if (IsNull(node) || (!node.quoted && absl::SimpleAtod(node.text, &number))) {
    text += node.text;
    return;
  }
  text += '"';
  for (const char letter : node.text) {
    if (letter == '"' || letter == '\\' || absl::ascii_iscntrl(letter)) {
      text += fmt::format("\\u{:04x}", int{letter});
    } else {
      text += letter;
    }
  }
  text += '"';
}

void Append(const Node& node, std::string& text) {
  if (node.is_scalar()) return AppendScalar(node, text);
  text += node.is_map() ? '{' : '[';
  for (size_t i = 0; i < node.children.size(); ++i) {
    if (i > 0) text += node.is_map() && i % 2 == 1 ? ": " : ", ";
    Append(*node.children[i], text);
  }
  text += node.is_map() ? '}' : ']';
}

}  // namespace

absl::StatusOr<FeatureSet> ReadGeoJson(std::string_view text) {
  Faults faults;
  const std::unique_ptr<Document> document = Document::Parse(text, faults);
  if (document == nullptr) {
    const v1::Fault& fault = faults.list().front();
    return Invalid(fault.line(), fault.column(), fault.message());
  }
  FeatureSet set{{}, CrsOf(document->root())};
  if (absl::Status status = AddFeatures(document->root(), set); !status.ok())
    return status;
  if (set.features.empty()) {
    return absl::InvalidArgumentError(
        "the GeoJSON is empty; give at least one Polygon");
  }
  return set;
}

bool IsGeoJson(const Node& node) { return Member(&node, "type") != nullptr; }

std::string ToGeoJsonText(const Node& node) {
  std::string text;
  Append(node, text);
  return text;
}

}  // namespace milieu
