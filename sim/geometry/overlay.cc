#include "sim/geometry/overlay.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <utility>

#include "sim/geometry/crossings.h"
#include "sim/geometry/geos.h"
#include "sim/geometry/measure.h"

namespace milieu {
namespace {

// Gaps and strips narrower than this many metres count as rounding errors.
// Degrees with seven decimal places are about this imprecise, and a wall of 1
// cm is still kept.
constexpr double kSeamWidth = 0.009;
// The number of polygons that UniteApart() gives to GEOS at a time.
constexpr ptrdiff_t kGroupSize = 8;

Drawing Flatten(const std::vector<Shape>& pieces) {
  Drawing all;
  for (const Shape& piece : pieces)
    all.insert(all.end(), piece.begin(), piece.end());
  return all;
}

// Returns the bounding box of `shape`, grown by kSeamWidth on every side.
Eigen::AlignedBox2d PaddedBoundsOf(const Shape& shape) {
  const Eigen::AlignedBox2d box = BoundsOf(shape);
  const Point margin = Point::Constant(kSeamWidth);
  return {box.min() - margin, box.max() + margin};
}

// Whether no two polygons come near each other.
bool AreApart(const Drawing& polygons) {
  std::vector<Eigen::AlignedBox2d> boxes;
  boxes.reserve(polygons.size());
  for (const Polygon& polygon : polygons)
    boxes.push_back(PaddedBoundsOf({polygon}));
  std::ranges::sort(boxes, {}, [](const auto& box) { return box.min().x(); });
  for (auto a = boxes.begin(); a != boxes.end(); ++a) {
    for (auto b = a + 1; b != boxes.end() && b->min().x() <= a->max().x();
         ++b) {
      if (a->intersects(*b)) return false;
    }
  }
  return true;
}

absl::StatusOr<Shape> Unite(const Geos& geos, const Shape& polygons) {
  return geos.TakeResult(GEOSUnaryUnionPrec_r(
      geos.context(), geos.FromShape(polygons).get(), kResolution));
}

// Unite() for at least two polygons that lie apart, such as pillars. They only
// need rounding, so small groups will do.
absl::StatusOr<Shape> UniteApart(const Geos& geos, const Shape& polygons) {
  Drawing rounded;
  for (auto next = polygons.begin(); next != polygons.end();) {
    const auto end = polygons.end() - next < 2 * kGroupSize ? polygons.end()
                                                            : next + kGroupSize;
    const absl::StatusOr<Shape> group = Unite(geos, {next, end});
    if (!group.ok()) return group.status();
    rounded.insert(rounded.end(), group->begin(), group->end());
    next = end;
  }
  return geos.ToShape(*geos.FromShape(rounded));
}

bool IsAxisAligned(const Polygon& polygon) {
  const auto is_aligned = [](const Ring& ring) {
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point edge = ring[(i + 1) % ring.size()] - ring[i];
      if (edge.x() != 0 && edge.y() != 0) return false;
    }
    return true;
  };
  return is_aligned(polygon.outline) &&
         std::ranges::all_of(polygon.holes, is_aligned);
}

// Indexes pieces for queries about the pairs that lie near each other.
class PieceIndex {
 public:
  explicit PieceIndex(const std::vector<Shape>& pieces) : pieces_(pieces) {
    for (const Shape& piece : pieces) {
      Entry& entry = entries_.emplace_back();
      entry.padded_bounds = PaddedBoundsOf(piece);
      entry.vertices = CountVertices(piece);
      entry.geometry = geos_.FromShape(piece);
      entry.index = geos_.Prepare(entry.geometry);
    }
  }

  // Must be called before the other methods. Fails if they would take too long.
  absl::Status FindNeighbours() {
    constexpr size_t kMaxWork = 5'000'000;
    std::vector<size_t> order(entries_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](size_t i) {
      return std::pair(entries_[i].padded_bounds.min().x(), i);
    });
    size_t work = 0;
    for (auto i = order.begin(); i != order.end(); ++i) {
      Entry& a = entries_[*i];
      for (auto j = i + 1; j != order.end(); ++j) {
        Entry& b = entries_[*j];
        if (b.padded_bounds.min().x() > a.padded_bounds.max().x()) break;
        if (!a.padded_bounds.intersects(b.padded_bounds)) continue;
        a.neighbours.push_back(*j);
        b.neighbours.push_back(*i);
        work += std::min(a.vertices, b.vertices);
      }
      if (work > kMaxWork) return TooTangledError();
    }
    return CheckTangles(Flatten(pieces_));
  }

  bool OverlapsEarlier(size_t i) const {
    return std::ranges::any_of(entries_[i].neighbours, [&](size_t j) {
      return j < i && Overlaps(i, j);
    });
  }

  // Returns piece `i` snapped to the corners of other pieces that nearly touch
  // it, or an empty shape if there are no such corners.
  absl::StatusOr<Shape> SnappedToNeighbours(size_t i) const {
    std::vector<GEOSGeometry*> corners;
    for (const size_t j : entries_[i].neighbours) {
      ForEachRing(pieces_[j], [&](const Ring& ring) {
        for (const Point& corner : ring) {
          if (NearlyTouches(corner, entries_[i]))
            corners.push_back(geos_.FromPoint(corner).release());
        }
      });
    }
    if (corners.empty()) return Shape();
    const Geos::Geometry targets = geos_.Own(GEOSGeom_createCollection_r(
        geos_.context(), GEOS_MULTIPOINT, corners.data(), corners.size()));
    const Geos::Geometry snapped =
        geos_.Own(GEOSSnap_r(geos_.context(), entries_[i].geometry.get(),
                             targets.get(), kSeamWidth));
    if (snapped == nullptr) return geos_.TakeResult(nullptr);
    return geos_.MakeValid(snapped);
  }

 private:
  struct Entry {
    Eigen::AlignedBox2d padded_bounds;
    size_t vertices = 0;
    Geos::Geometry geometry;
    Geos::Prepared index;
    std::vector<size_t> neighbours;
  };

  // Whether `point` is outside the entry's piece by less than kSeamWidth.
  bool NearlyTouches(const Point& point, const Entry& entry) const {
    if (!entry.padded_bounds.contains(point)) return false;
    double distance = 0;
    GEOSPreparedDistance_r(geos_.context(), entry.index.get(),
                           geos_.FromPoint(point).get(), &distance);
    return distance > 0 && distance < kSeamWidth;
  }

  // Whether piece `upper` overlaps piece `lower` by more than a rounding error.
  bool Overlaps(size_t upper, size_t lower) const {
    const GEOSGeometry* geometry = entries_[upper].geometry.get();
    const GEOSPreparedGeometry* index = entries_[lower].index.get();
    if (GEOSPreparedIntersects_r(geos_.context(), index, geometry) == 0)
      return false;
    if (GEOSPreparedContainsProperly_r(geos_.context(), index, geometry) == 1)
      return true;
    const absl::StatusOr<Shape> shared = geos_.TakeResult(GEOSIntersection_r(
        geos_.context(), entries_[lower].geometry.get(), geometry));
    if (!shared.ok()) return true;
    return !shared->empty() && (ThicknessOf(*shared) > kSeamWidth ||
                                AreaOf(*shared) > AreaOf(pieces_[upper]) / 2);
  }

  const std::vector<Shape>& pieces_;
  Geos geos_;
  std::vector<Entry> entries_;
};

}  // namespace

absl::StatusOr<Shape> Merge(const std::vector<Shape>& pieces) {
  if (pieces.size() == 1) return pieces[0];
  const Drawing all = Flatten(pieces);
  if (all.empty()) return Shape();
  if (absl::Status status = CheckTangles(all); !status.ok()) return status;
  const Geos geos;
  // Merging the canonical form makes the result independent of the pieces'
  // order.
  const Shape sorted = geos.ToShape(*geos.FromShape(all));
  // GEOS overlays every polygon again at each level of a tree. Two common cases
  // need less, and give the same result.
  if (std::ssize(sorted) <= 2 * kGroupSize) return Unite(geos, sorted);
  if (AreApart(sorted)) return UniteApart(geos, sorted);
  // The second is a floor with its doorways. An oblique edge would bend at each
  // rounded crossing, so that the order of the overlays would matter.
  if (!std::ranges::all_of(sorted, IsAxisAligned)) return Unite(geos, sorted);
  Shape rest = sorted;
  const auto largest = std::ranges::max_element(
      rest, {}, [](const Polygon& each) { return SignedAreaOf(each.outline); });
  const Geos::Geometry base = geos.FromShape({*largest});
  rest.erase(largest);
  if (!AreApart(rest)) return Unite(geos, sorted);
  return geos.TakeResult(GEOSUnionPrec_r(
      geos.context(), base.get(), geos.FromShape(rest).get(), kResolution));
}

absl::StatusOr<Shape> MergeWithoutSeams(std::vector<Shape> pieces) {
  std::erase_if(pieces, [](const Shape& piece) { return piece.empty(); });
  if (pieces.size() < 2) return Merge(pieces);
  PieceIndex piece_index(pieces);
  if (absl::Status status = piece_index.FindNeighbours(); !status.ok())
    return status;
  std::vector<Shape> all = pieces;
  for (size_t i = 0; i < pieces.size(); ++i) {
    absl::StatusOr<Shape> snapped = piece_index.SnappedToNeighbours(i);
    if (!snapped.ok()) return snapped;
    all.push_back(*std::move(snapped));
  }
  return Merge(all);
}

absl::StatusOr<Shape> Subtract(const Shape& shape,
                               const std::vector<Shape>& cuts) {
  absl::StatusOr<Shape> cut = Merge(cuts);
  if (!cut.ok()) return cut;
  if (cut->empty()) return shape;
  if (absl::Status status = CheckTangles(Flatten({shape, *cut})); !status.ok())
    return status;
  const Geos geos;
  absl::StatusOr<Shape> rest = geos.TakeResult(
      GEOSDifferencePrec_r(geos.context(), geos.FromShape(shape).get(),
                           geos.FromShape(*cut).get(), kResolution));
  if (!rest.ok()) return rest;
  // Drops the thin strips that are left where a wall nearly reaches the
  // outline.
  std::erase_if(*rest, [](const Polygon& polygon) {
    return ThicknessOf({polygon}) < kSeamWidth;
  });
  return rest;
}

absl::StatusOr<std::vector<bool>> FindOverlaps(
    const std::vector<Shape>& pieces) {
  std::vector<bool> overlaps(pieces.size());
  if (pieces.size() < 2) return overlaps;
  PieceIndex piece_index(pieces);
  if (absl::Status status = piece_index.FindNeighbours(); !status.ok())
    return status;
  for (size_t i = 0; i < pieces.size(); ++i)
    overlaps[i] = piece_index.OverlapsEarlier(i);
  return overlaps;
}

}  // namespace milieu
