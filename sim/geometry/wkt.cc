#include "sim/geometry/wkt.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "sim/geometry/geos.h"
#include "sim/geometry/measure.h"

namespace milieu {
namespace {

// Nesting is limited because GEOS parses collections recursively.
constexpr int kMaxNesting = 32;
constexpr std::string_view kExample = "POLYGON ((0 0, 8 0, 8 5, 0 5, 0 0))";
constexpr std::string_view kSeparators = " \t\r\n,;";

absl::Status Invalid(const std::string& message) {
  return absl::InvalidArgumentError(message);
}

// Describes the position `offset` of `text` for a message.
std::string DescribePosition(std::string_view text, size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const size_t line_break = before.rfind('\n');
  if (line_break == std::string_view::npos) {
    return fmt::format("character {} of the WKT", offset + 1);
  }
  return fmt::format("line {}, character {} of the WKT",
                     std::ranges::count(before, '\n') + 1, offset - line_break);
}

bool StartsWith(std::string_view text, const char* word) {
  return absl::StartsWithIgnoreCase({text.data(), text.size()}, word);
}

// Returns the offset just past the geometry that begins at `start`. GEOS itself
// ignores everything after the first geometry, and does not limit nesting.
absl::StatusOr<size_t> FindEnd(std::string_view text, size_t start) {
  int depth = 0;
  for (size_t i = start; i < text.size(); ++i) {
    if (!absl::ascii_isprint(text[i]) && !absl::ascii_isspace(text[i])) {
      return Invalid(fmt::format(
          "{} is not plain ASCII; retype it as a space, a digit or a sign",
          DescribePosition(text, i)));
    }
    if (text[i] == '(' && ++depth > kMaxNesting) {
      return Invalid(fmt::format(
          "the WKT nests more than {} brackets deep; flatten its collections",
          kMaxNesting));
    }
    if (text[i] == ')' && --depth <= 0) return i + 1;
    if (depth == 0 && StartsWith(text.substr(i), "EMPTY")) return i + 5;
  }
  if (depth == 0) return text.size();
  return Invalid(fmt::format(
      "the WKT ends with {} \"(\" still open; close each, and put the text "
      "in quotes if it stands inside {{ }} or [ ]",
      depth));
}

// Removes a prefix such as "SRID=4326;" from `text`, and puts its number in
// `srid`.
void TakeSrid(std::string_view& text, std::string& srid) {
  constexpr size_t kPrefix = 5;
  const size_t end = text.find_first_not_of("0123456789", kPrefix);
  if (!StartsWith(text, "SRID=") || end == std::string_view::npos ||
      text[end] != ';') {
    return;
  }
  srid = text.substr(kPrefix, end - kPrefix);
  text.remove_prefix(end + 1);
}

absl::StatusOr<Geos::Geometry> Parse(const Geos& geos, std::string_view text) {
  // QGIS and PostGIS write "POLYGONZ" and "POLYGONM" without a space.
  const std::string spaced = absl::StrReplaceAll(
      absl::AsciiStrToUpper({text.data(), text.size()}), {{"GONZ", "GON Z"},
                                                          {"GONM", "GON M"},
                                                          {"IONZ", "ION Z"},
                                                          {"IONM", "ION M"}});
  // Recent versions of GEOS ignore letters that follow a type's name.
  const std::string type = spaced.substr(
      0, std::min<size_t>(
             spaced.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), 40));
  for (const std::string_view known :
       {"POLYGON", "MULTIPOLYGON", "GEOMETRYCOLLECTION"}) {
    if (type.starts_with(known) && type != known)
      return Invalid(fmt::format(
          "not valid WKT (unknown type {}); did you mean {}?", type, known));
  }
  GEOSWKTReader* reader = GEOSWKTReader_create_r(geos.context());
  Geos::Geometry geometry =
      geos.Own(GEOSWKTReader_read_r(geos.context(), reader, spaced.c_str()));
  GEOSWKTReader_destroy_r(geos.context(), reader);
  if (geometry != nullptr) return geometry;

  const std::string& error = geos.error();
  if (absl::StrContains(error, "closed")) {
    return Invalid(
        "a ring is not closed; end it with its first point again, and give "
        "only finite numbers");
  }
  // Skips the exception's name, and truncates the rest because it can quote a
  // token of any length.
  const size_t colon = error.find(": ");
  const std::string reason =
      error.substr(colon == std::string::npos ? 0 : colon + 2, 100);
  return Invalid(
      fmt::format("not valid WKT ({}); expected GeoJSON or WKT such as {}",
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
    if (absl::Status status = CheckInRange({x, y}); !status.ok()) return status;
  }
  return absl::OkStatus();
}

// Checks that `part` is a polygon with coordinates in range, before any
// arithmetic is done on it.
absl::Status CheckPart(const Geos& geos, const GEOSGeometry& part) {
  if (GEOSGeomTypeId_r(geos.context(), &part) != GEOS_POLYGON) {
    return Invalid(fmt::format(
        "the WKT holds a point or a line, which has no area; give only "
        "polygons, such as {}, and give walls a thickness",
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

absl::Status ReadGeometry(const Geos& geos, std::string_view text, Wkt& wkt) {
  TakeSrid(text, wkt.srid);
  const absl::StatusOr<Geos::Geometry> geometry = Parse(geos, text);
  if (!geometry.ok()) return geometry.status();
  for (const GEOSGeometry* part : geos.Parts(**geometry)) {
    if (absl::Status status = CheckPart(geos, *part); !status.ok())
      return status;
    wkt.polygons.push_back(geos.ToPolygon(*part));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Wkt> ReadWkt(std::string_view text) {
  const Geos geos;
  Wkt wkt;
  const size_t first = text.find_first_not_of(kSeparators);
  for (size_t start = first; start != std::string_view::npos;) {
    const absl::StatusOr<size_t> end = FindEnd(text, start);
    if (!end.ok()) return end.status();
    absl::Status status =
        ReadGeometry(geos, text.substr(start, *end - start), wkt);
    if (!status.ok()) {
      if (start == first) return status;
      return Invalid(fmt::format("from {}: {}", DescribePosition(text, start),
                                 std::string(status.message())));
    }
    start = text.find_first_not_of(kSeparators, *end);
  }
  if (wkt.polygons.empty()) {
    return Invalid(fmt::format(
        "the WKT is empty; give at least one polygon, such as {}", kExample));
  }
  return wkt;
}

std::string FormatPoint(const Point& point) {
  return fmt::format("({:.10g} {:.10g})", point.x(), point.y());
}

absl::Status CheckInRange(const Point& point) {
  if (InRange(point)) return absl::OkStatus();
  return Invalid(fmt::format(
      "the point {0} is out of range; coordinates must be finite numbers from "
      "-{1} to {1}",
      FormatPoint(point), kMaxCoordinate));
}

}  // namespace milieu
