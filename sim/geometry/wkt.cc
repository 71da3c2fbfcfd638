#include "sim/geometry/wkt.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "sim/geometry/crossings.h"
#include "sim/geometry/geos.h"
#include "sim/geometry/measure.h"

namespace milieu {
namespace {

// GEOS reads collections by recursion.
constexpr int kMaxNesting = 32;
constexpr std::string_view kExample = "POLYGON ((0 0, 8 0, 8 5, 0 5, 0 0))";
constexpr std::string_view kSpace = " \t\r\n";

absl::Status Invalid(const std::string& message) {
  return absl::InvalidArgumentError(message);
}

std::string PlaceIn(std::string_view text, size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const size_t line_break = before.rfind('\n');
  if (line_break == std::string_view::npos) {
    return fmt::format("character {} of the WKT", offset + 1);
  }
  return fmt::format("line {}, character {} of the WKT",
                     std::ranges::count(before, '\n') + 1, offset - line_break);
}

bool StartsWithEmpty(std::string_view text) {
  return absl::StartsWithIgnoreCase({text.data(), text.size()}, "EMPTY");
}

// Finds what GEOS lets pass or cannot survive: it ignores all that follows the
// first geometry, and sets no limit on nesting.
absl::Status CheckOutline(std::string_view text) {
  int depth = 0;
  size_t end = std::string_view::npos;
  for (size_t i = 0; i < text.size() && end == std::string_view::npos; ++i) {
    if (!absl::ascii_isprint(text[i]) && !absl::ascii_isspace(text[i])) {
      return Invalid(fmt::format(
          "{} is not plain ASCII; retype it as a space, a digit or a sign",
          PlaceIn(text, i)));
    }
    if (text[i] == '(' && ++depth > kMaxNesting) {
      return Invalid(fmt::format(
          "the WKT nests more than {} brackets deep; flatten its collections",
          kMaxNesting));
    }
    if (text[i] == ')' && --depth <= 0) end = i + 1;
    if (depth == 0 && StartsWithEmpty(text.substr(i))) end = i + 5;
  }
  if (depth > 0) {
    return Invalid(fmt::format(
        "the WKT ends with {} \"(\" still open; close each, and put the text "
        "in quotes if it stands inside {{ }} or [ ]",
        depth));
  }
  const size_t rest = text.find_first_not_of(kSpace, end);
  if (rest == std::string_view::npos) return absl::OkStatus();
  return Invalid(fmt::format(
      "more text follows the first geometry, at {}; join areas in one "
      "GEOMETRYCOLLECTION (a, b), and give obstacles as holes of a POLYGON",
      PlaceIn(text, rest)));
}

absl::StatusOr<Geos::Geometry> Parse(const Geos& geos, std::string_view text) {
  GEOSWKTReader* reader = GEOSWKTReader_create_r(geos.context());
  Geos::Geometry geometry = geos.Own(
      GEOSWKTReader_read_r(geos.context(), reader, std::string(text).c_str()));
  GEOSWKTReader_destroy_r(geos.context(), reader);
  if (geometry != nullptr) return geometry;

  const std::string& error = geos.error();
  if (absl::StrContains(error, "closed")) {
    return Invalid(
        "a ring is not closed; end it with its first point again, and give "
        "only finite numbers");
  }
  // Skips the name of the exception; the rest can quote a token of any length.
  const size_t colon = error.find(": ");
  const std::string reason =
      error.substr(colon == std::string::npos ? 0 : colon + 2, 100);
  return Invalid(fmt::format("not valid WKT ({}); expected the likes of {}",
                             reason.substr(0, reason.find('\n')), kExample));
}

absl::Status CheckCoordinates(const Geos& geos, const GEOSGeometry& ring) {
  const GEOSCoordSequence* points =
      GEOSGeom_getCoordSeq_r(geos.context(), &ring);
  unsigned size = 0;
  GEOSCoordSeq_getSize_r(geos.context(), points, &size);
  for (unsigned i = 0; i < size; ++i) {
    double x = 0;
    double y = 0;
    GEOSCoordSeq_getXY_r(geos.context(), points, i, &x, &y);
    if (std::abs(x) <= kMaxCoordinate && std::abs(y) <= kMaxCoordinate)
      continue;
    return Invalid(fmt::format(
        "the point ({0} {1}) is out of range; coordinates must be finite "
        "numbers of metres from -{2} to {2}",
        x, y, kMaxCoordinate));
  }
  return absl::OkStatus();
}

// Checks what has to hold before any arithmetic is done on `part`.
absl::Status CheckPart(const Geos& geos, const GEOSGeometry& part) {
  if (GEOSGeomTypeId_r(geos.context(), &part) != GEOS_POLYGON) {
    return Invalid(fmt::format(
        "the WKT holds a point or a line, which has no area; give only "
        "polygons, such as {}",
        kExample));
  }
  absl::Status status =
      CheckCoordinates(geos, *GEOSGetExteriorRing_r(geos.context(), &part));
  for (int i = 0; i < GEOSGetNumInteriorRings_r(geos.context(), &part); ++i) {
    status.Update(CheckCoordinates(
        geos, *GEOSGetInteriorRingN_r(geos.context(), &part, i)));
  }
  return status;
}

absl::Status CheckValid(const Geos& geos, const GEOSGeometry& polygon) {
  char* reason = nullptr;
  GEOSGeometry* location = nullptr;
  if (GEOSisValidDetail_r(geos.context(), &polygon, 0, &reason, &location) ==
      1) {
    return absl::OkStatus();
  }
  std::string fault = reason == nullptr ? geos.error() : reason;
  GEOSFree_r(geos.context(), reason);
  if (const Geos::Geometry point = geos.Own(location)) {
    double x = 0;
    double y = 0;
    GEOSGeomGetX_r(geos.context(), point.get(), &x);
    GEOSGeomGetY_r(geos.context(), point.get(), &y);
    fault += fmt::format(" at ({:.10g} {:.10g})", x, y);
  }
  return Invalid(fmt::format(
      "a polygon is not valid: {}; each ring must enclose an area and cross "
      "no ring, and holes must lie apart, inside the outline",
      absl::AsciiStrToLower(fault)));
}

absl::Status CheckSize(const Shape& shape, size_t max_vertices) {
  const size_t vertices = CountVertices(shape);
  if (vertices > max_vertices) {
    return Invalid(
        fmt::format("the area has {} vertices; simplify it to at most {}",
                    vertices, max_vertices));
  }
  CrossingCounter counter;
  counter.Add(shape, BoundsOf(shape));
  if (counter.TooTangled()) {
    return Invalid("the area's edges are too tangled; simplify it");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<ParsedArea> ReadWkt(std::string_view text, size_t max_vertices) {
  if (absl::Status status = CheckOutline(text); !status.ok()) return status;
  Geos geos;  // NOLINT(misc-const-correctness): GEOS writes errors into it.
  const absl::StatusOr<Geos::Geometry> geometry = Parse(geos, text);
  if (!geometry.ok()) return geometry.status();

  const std::vector<const GEOSGeometry*> parts = geos.Parts(**geometry);
  if (parts.empty()) {
    return Invalid(fmt::format(
        "the WKT is empty; give at least one polygon, such as {}", kExample));
  }
  for (const GEOSGeometry* part : parts) {
    if (absl::Status status = CheckPart(geos, *part); !status.ok())
      return status;
  }
  Shape polygons = geos.ToShape(**geometry);
  if (absl::Status status = CheckSize(polygons, max_vertices); !status.ok()) {
    return status;
  }
  for (const GEOSGeometry* part : parts) {
    if (absl::Status status = CheckValid(geos, *part); !status.ok())
      return status;
  }
  if (polygons.size() == 1) return ParsedArea{std::move(polygons)};

  // Merging the canonical form makes the result independent of the winding.
  absl::StatusOr<Shape> merged = geos.TakeResult(
      GEOSUnaryUnion_r(geos.context(), geos.FromShape(polygons).get()));
  if (!merged.ok()) return merged.status();
  if (absl::Status status = CheckSize(*merged, max_vertices); !status.ok()) {
    return status;
  }
  const double overlap = std::max(0.0, AreaOf(polygons) - AreaOf(*merged));
  return ParsedArea{*std::move(merged), overlap};
}

bool LooksLikeWkt(std::string_view text) {
  return text.find('(') != std::string_view::npos ||
         absl::EndsWithIgnoreCase({text.data(), text.size()}, " EMPTY");
}

}  // namespace milieu
