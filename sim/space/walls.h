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

// A wall as seen from a point.
struct WallContact {
  Vec2 normal;  // Unit, from the wall to the point; zero if there is no wall.
  float distance = 0;
};

// The edges of a floor, indexed by a grid. All queries are thread-safe.
class Walls {
 public:
  // Metres. No query looks further from its point or line than this.
  static constexpr float kReach = 0.9F;
  // Metres by which a body may seem to overlap a wall, to absorb rounding.
  static constexpr float kTolerance = 0.004F;
  static constexpr uint32_t kNone = ~uint32_t{0};

  // The floor lies to the left of the first `one_sided` segments, and on both
  // sides of the rest. A longer `reach` than kReach serves CollectNear().
  Walls(std::vector<Segment> segments, size_t one_sided, float reach = kReach);

  const std::vector<Segment>& segments() const { return segments_; }
  const Segment& segment(uint32_t wall) const { return segments_[wall]; }

  // Appends to `out`, once each, at least the walls within `reach` of any of
  // `points`. One with floor on both sides comes both ways round, so that every
  // wall has to be minded only from its left.
  void CollectNear(std::span<const Vec2> points, float reach,
                   std::vector<Segment>& out) const;

  // False only if there is no wall within `reach` of `p`. Very quick, and good
  // for any reach.
  bool MayBeNear(Vec2 p, float reach) const {
    return rooms_[RowOf(p.y) * columns_ + ColumnOf(p.x)] < ToRoom(reach);
  }

  // For the vector path, which does the sums of MayBeNear().
  static constexpr float kRoomsPerMetre = 40;
  static constexpr float kMaxRoom = 10;  // m
  struct Rooms {
    Vec2 origin;
    float cells_per_metre;
    int columns;
    int rows;
    const uint8_t* bytes;  // By cell. Four can be read at each.
  };
  Rooms rooms() const {
    return {origin_, cells_per_metre_, columns_, rows_, rooms_.data()};
  }

  // Readies the cache for PrefetchWalls() and MayBeNear() at `p`.
  void PrefetchCell(Vec2 p) const {
    const int cell = RowOf(p.y) * columns_ + ColumnOf(p.x);
    Prefetch(&rooms_[cell]);
    Prefetch(&starts_[cell]);
  }
  // Readies the cache for a query at `p`.
  void PrefetchWalls(Vec2 p) const { Prefetch(EntriesAt(p).data()); }

  // The nearest wall, or a contact without normal at distance `reach`.
  WallContact Nearest(Vec2 p, float reach) const;
  // The nearest wall, and the nearest that faces another way.
  std::array<WallContact, 2> NearestTwo(Vec2 p, float reach) const;

  // Four separate questions about the straight line between two points. Every
  // wall blocks all four, but callers must ask the one that they mean.
  bool CanSee(Vec2 from, Vec2 to) const {
    return Obstacle(from, to, 0) == kNone;
  }
  // Whether sound arrives without passing through a wall.
  bool CanHear(Vec2 from, Vec2 to) const {
    return Obstacle(from, to, 0) == kNone;
  }
  // Whether no wall keeps someone at `from` from touching `to`, at any
  // distance.
  bool CanReach(Vec2 from, Vec2 to) const {
    return Obstacle(from, to, 0) == kNone;
  }
  // Whether a disc of radius `clearance` can move along the line.
  bool CanWalk(Vec2 from, Vec2 to, float clearance) const {
    return Obstacle(from, to, clearance) == kNone;
  }
  // A wall that blocks such a disc, or kNone. `suspect` is tried first, so the
  // answer of a moment ago spares the search.
  uint32_t Obstacle(Vec2 from, Vec2 to, float clearance,
                    uint32_t suspect = kNone) const;

  // The spot near `p` where a disc fits, if there is one on this side of the
  // walls.
  std::optional<Vec2> MakeRoom(Vec2 p, float radius) const;

  // Where a disc ends up that tries to move by `step`, sliding along walls. It
  // never passes through one, however long the step.
  Vec2 Slide(Vec2 from, Vec2 step, float radius) const;

 private:
  // A wall that comes within reach of a cell. A cell lists the nearest first.
  struct Entry {
    uint32_t wall;
    float distance;  // No point of the cell is nearer to the wall.
  };

  // Any room below this may be less than `metres`.
  static int ToRoom(float metres) {
    return static_cast<int>(std::min(metres, kMaxRoom) * kRoomsPerMetre) + 1;
  }
  void ChooseCells(float reach);
  void SpreadRooms(float reach);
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
  // Visits the cells within `margin` of `line`, from its start, while `visit`
  // returns true. Returns whether it got to the end.
  template <typename Visit>
  bool ForEachCellAlong(const Segment& line, float margin, Visit visit) const;
  Vec2 PushOut(Vec2 p, float radius, int rounds) const;

  std::vector<Segment> segments_;
  size_t one_sided_;
  Vec2 origin_;
  float cell_size_ = 1;
  float cells_per_metre_ = 1;
  int columns_ = 1;
  int rows_ = 1;
  std::vector<uint32_t> starts_;  // Into entries_, by cell.
  std::vector<Entry> entries_;
  // By cell: no point of it is nearer to a wall. A byte stays in the cache.
  std::vector<uint8_t> rooms_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_WALLS_H_
