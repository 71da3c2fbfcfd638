#ifndef MILIEU_SIM_SPACE_WALLS_H_
#define MILIEU_SIM_SPACE_WALLS_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "sim/base/prefetch.h"
#include "sim/base/vec2.h"

namespace milieu {

// The direction and distance in metres from a wall to a point.
struct WallContact {
  Vec2 normal;  // Unit, from the wall to the point; zero if there is no wall.
  float distance = 0;
};

// The wall segments of a floor, indexed by a grid for proximity and
// line-of-sight queries. All queries are thread-safe.
class Walls {
 public:
  // The largest search distance or clearance that a query may use, in metres.
  static constexpr float kReach = 0.9F;
  // The depth in metres by which a body may overlap a wall, to absorb rounding.
  static constexpr float kTolerance = 0.004F;
  // The wall index that means no wall.
  static constexpr uint32_t kNone = ~uint32_t{0};

  // The floor lies to the left of the first `one_sided` segments, and on both
  // sides of the rest. Pass a `reach` above kReach to let CollectNear() search
  // that far.
  Walls(std::vector<Segment> segments, size_t one_sided, float reach = kReach);

  const std::vector<Segment>& segments() const { return segments_; }
  const Segment& segment(uint32_t wall) const { return segments_[wall]; }

  // Appends to `out` every wall within `reach` of any of `points`, once each,
  // and possibly some more distant walls. A wall with floor on both sides is
  // appended in both directions, so callers need only handle each segment's
  // left side.
  void CollectNear(std::span<const Vec2> points, float reach,
                   std::vector<Segment>& out) const;

  // A fast, conservative test for a wall within `reach` of `p`. False means
  // that there is none. `reach` may exceed kReach.
  bool MayBeNear(Vec2 p, float reach) const {
    return clearances_[RowOf(p.y) * columns_ + ColumnOf(p.x)] <
           ClearanceThreshold(reach);
  }

  // A ClearanceMap stores distances in units of 1 / kClearanceUnitsPerMetre
  // metres.
  static constexpr float kClearanceUnitsPerMetre = 40;
  // Distances are capped at this many metres before conversion to those units.
  static constexpr float kMaxClearance = 10;
  // A lower bound on the distance from each cell to the nearest wall, for SIMD
  // code that repeats MayBeNear() on vectors.
  struct ClearanceMap {
    Vec2 origin;
    float cells_per_metre;
    int columns;
    int rows;
    // One byte per cell, padded so that four bytes can be read at any cell.
    const uint8_t* bytes;
  };
  ClearanceMap clearance_map() const {
    return {origin_, cells_per_metre_, columns_, rows_, clearances_.data()};
  }

  // Prefetches the data that PrefetchWalls() and MayBeNear() read for `p`.
  void PrefetchCell(Vec2 p) const {
    const int cell = RowOf(p.y) * columns_ + ColumnOf(p.x);
    Prefetch(&clearances_[cell]);
    Prefetch(&starts_[cell]);
  }
  // Prefetches the list of walls that a query at `p` reads.
  void PrefetchWalls(Vec2 p) const { Prefetch(EntriesAt(p).data()); }

  // The wall nearest to `p`. If none is within `reach`, the result has a zero
  // normal and the distance `reach`.
  WallContact Nearest(Vec2 p, float reach) const;
  // The wall nearest to `p`, and the nearest one that faces in a different
  // direction. A missing wall is reported as by Nearest().
  std::array<WallContact, 2> NearestTwo(Vec2 p, float reach) const;

  // Every wall blocks sight, sound, touch and walking alike, but callers must
  // use the query for the one that they mean.

  // Whether no wall blocks the line of sight between two points.
  bool CanSee(Vec2 from, Vec2 to) const {
    return FindObstacle(from, to, 0) == kNone;
  }
  // Whether sound travels straight between two points without meeting a wall.
  bool CanHear(Vec2 from, Vec2 to) const {
    return FindObstacle(from, to, 0) == kNone;
  }
  // Whether no wall keeps a character at `from` from touching `to`. The
  // distance between them is not checked.
  bool CanReach(Vec2 from, Vec2 to) const {
    return FindObstacle(from, to, 0) == kNone;
  }
  // Whether a disc of radius `clearance` can move straight from `from` to `to`.
  bool CanWalk(Vec2 from, Vec2 to, float clearance) const {
    return FindObstacle(from, to, clearance) == kNone;
  }
  // Returns the index of a wall that keeps a disc of radius `clearance` from
  // moving straight from `from` to `to`, or kNone. The wall `suspect` is tested
  // first, so passing the previous result often saves the search.
  uint32_t FindObstacle(Vec2 from, Vec2 to, float clearance,
                        uint32_t suspect = kNone) const;

  // Returns `p`, moved away from the walls until a disc of `radius` fits there.
  // Returns nothing if that fails or would cross a wall.
  std::optional<Vec2> PushClearOfWalls(Vec2 p, float radius) const;

  // Returns where a disc ends up that tries to move by `step`, sliding along
  // walls. The disc never passes through a wall, however long the step.
  Vec2 Slide(Vec2 from, Vec2 step, float radius) const;

 private:
  // A wall that is within reach of a cell. A cell's entries are sorted by
  // distance.
  struct Entry {
    uint32_t wall;
    // A lower bound on the distance from any point of the cell to the wall.
    float distance;
  };

  // A cell whose stored clearance is below the result may be within `metres` of
  // a wall.
  static int ClearanceThreshold(float metres) {
    return static_cast<int>(std::min(metres, kMaxClearance) *
                            kClearanceUnitsPerMetre) +
           1;
  }
  // Sets the grid's origin, cell size and dimensions.
  void ChooseCells(float reach);
  // Fills in `clearances_`.
  void ComputeClearances(float reach);
  int ColumnOf(float x) const {
    return std::clamp(static_cast<int>((x - origin_.x) * cells_per_metre_), 0,
                      columns_ - 1);
  }
  int RowOf(float y) const {
    return std::clamp(static_cast<int>((y - origin_.y) * cells_per_metre_), 0,
                      rows_ - 1);
  }
  std::span<const Entry> EntriesOf(int cell) const {
    return {entries_.data() + starts_[cell],
            entries_.data() + starts_[cell + 1]};
  }
  std::span<const Entry> EntriesAt(Vec2 p) const {
    return EntriesOf(RowOf(p.y) * columns_ + ColumnOf(p.x));
  }
  // Calls visit(row, column) for the cells within `margin` of `line`, from its
  // start, until a call returns false. Returns whether all calls returned true.
  template <typename Visit>
  bool ForEachCellAlong(const Segment& line, float margin, Visit visit) const;
  // Moves `p` to `radius` from its nearest wall, up to `rounds` times.
  Vec2 PushOut(Vec2 p, float radius, int rounds) const;

  std::vector<Segment> segments_;
  size_t one_sided_;
  Vec2 origin_;
  float cell_size_ = 1;
  float cells_per_metre_ = 1;
  int columns_ = 1;
  int rows_ = 1;
  // For each cell, the index of its first entry in `entries_`.
  std::vector<uint32_t> starts_;
  std::vector<Entry> entries_;
  // For each cell, a lower bound on the distance to the nearest wall. One byte
  // per cell keeps the array in the cache.
  std::vector<uint8_t> clearances_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_WALLS_H_
