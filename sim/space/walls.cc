#include "sim/space/walls.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace milieu {
namespace {

WallContact ContactWith(const Segment& wall, Vec2 p) {
  const Vec2 away = p - wall.Nearest(p);
  const float distance = Length(away);
  // A point on the wall counts as on its left, so rounding cannot pick the
  // side.
  if (distance < 1e-3F) return {Unit(Left(wall.b - wall.a), {1, 0}), distance};
  return {away / distance, distance};
}

bool Obstructs(const Segment& wall, const Segment& path, float clearance) {
  if (path.Crosses(wall)) return true;
  const float limit = Square(clearance);
  return clearance > 0 && (path.DistanceSquared(wall.a) < limit ||
                           path.DistanceSquared(wall.b) < limit ||
                           wall.DistanceSquared(path.a) < limit ||
                           wall.DistanceSquared(path.b) < limit);
}

}  // namespace

template <typename Visit>
bool Walls::ForEachCellAlong(const Segment& line, float margin,
                             Visit visit) const {
  const Vec2 along = line.b - line.a;
  const int row_step = along.y < 0 ? -1 : 1;
  const int column_step = along.x < 0 ? -1 : 1;
  const Vec2 lead{margin * static_cast<float>(column_step),
                  margin * static_cast<float>(row_step)};
  const bool level = std::abs(along.y) < 1e-4F;
  const float per_metre = level ? 0 : 1 / along.y;
  const int end_row = RowOf(line.b.y + lead.y) + row_step;
  for (int row = RowOf(line.a.y - lead.y); row != end_row; row += row_step) {
    // The part of the line, as fractions of it, that comes near this row.
    const float bottom =
        origin_.y + static_cast<float>(row) * cell_size_ - line.a.y;
    float enter = (bottom - margin) * per_metre;
    float leave = level ? 1 : (bottom + cell_size_ + margin) * per_metre;
    if (enter > leave) std::swap(enter, leave);
    const int first =
        ColumnOf(line.a.x + along.x * std::clamp(enter, 0.0F, 1.0F) - lead.x);
    const int last =
        ColumnOf(line.a.x + along.x * std::clamp(leave, 0.0F, 1.0F) + lead.x);
    for (int column = first; column != last + column_step;
         column += column_step) {
      if (!visit(row, column)) return false;
    }
  }
  return true;
}

Walls::Walls(std::vector<Segment> segments, size_t one_sided, float reach)
    : segments_(std::move(segments)), one_sided_(one_sided) {
  ChooseCells(reach);
  const float half_diagonal = cell_size_ * 0.71F;
  std::vector<std::tuple<int, float, uint32_t>> listings;
  for (uint32_t wall = 0; wall < segments_.size(); ++wall) {
    ForEachCellAlong(segments_[wall], reach, [&](int row, int column) {
      const Vec2 centre = origin_ + Vec2{static_cast<float>(column) + 0.5F,
                                         static_cast<float>(row) + 0.5F} *
                                        cell_size_;
      const float distance =
          std::sqrt(segments_[wall].DistanceSquared(centre)) - half_diagonal;
      if (distance < reach)
        listings.emplace_back(row * columns_ + column, distance, wall);
      return true;
    });
  }
  std::sort(listings.begin(), listings.end());
  starts_.assign(static_cast<size_t>(rows_) * columns_ + 1, 0);
  clearances_.resize(starts_.size() + sizeof(int32_t));
  entries_.reserve(listings.size());
  for (const auto& [cell, distance, wall] : listings) {
    ++starts_[cell + 1];
    entries_.push_back({wall, distance});
  }
  for (size_t cell = 1; cell < starts_.size(); ++cell)
    starts_[cell] += starts_[cell - 1];
  ComputeClearances(reach);
}

// A cell without entries has a clearance of `reach`, plus one cell size for
// each ring of such cells around it.
void Walls::ComputeClearances(float reach) {
  std::vector<uint8_t> rings(clearances_.size(), UINT8_MAX - 1);
  for (const int way : {1, -1}) {
    for (int row = way > 0 ? 0 : rows_ - 1; row >= 0 && row < rows_;
         row += way) {
      for (int column = way > 0 ? 0 : columns_ - 1;
           column >= 0 && column < columns_; column += way) {
        const int cell = row * columns_ + column;
        const bool rim = row == 0 || column == 0 || row + 1 == rows_ ||
                         column + 1 == columns_;
        const int behind = cell - way * columns_;
        rings[cell] =
            rim || starts_[cell] != starts_[cell + 1]
                ? 0
                : std::min<int>(
                      rings[cell],
                      1 + std::min({rings[cell - way], rings[behind - 1],
                                    rings[behind], rings[behind + 1]}));
      }
    }
  }
  for (int cell = 0; cell < rows_ * columns_; ++cell) {
    const std::span<const Entry> entries = EntriesOf(cell);
    const float room =
        entries.empty()
            ? reach +
                  static_cast<float>(std::max(0, rings[cell] - 1)) * cell_size_
            : entries.front().distance;
    clearances_[cell] = static_cast<uint8_t>(
        std::clamp(room * kClearanceUnitsPerMetre, 0.0F, float{UINT8_MAX}));
  }
}

// Smaller cells have shorter lists of walls, so cells are as small as a limit
// on memory allows.
void Walls::ChooseCells(float reach) {
  const float smallest_cell = 0.5F * reach / kReach;
  constexpr float kCellsPerWall = 256;
  constexpr float kMaxCells = 1e6F;
  Box bounds;
  float length = 0;
  for (const Segment& wall : segments_) {
    bounds.Add(wall.a);
    bounds.Add(wall.b);
    length += Distance(wall.a, wall.b);
  }
  const Vec2 size = bounds.size() + Vec2{2 * reach, 2 * reach};
  const float cells =
      std::min(kMaxCells, kCellsPerWall * static_cast<float>(segments_.size()));
  cell_size_ = std::max(
      {smallest_cell, std::sqrt(size.x * size.y / cells), length / kMaxCells});
  cells_per_metre_ = 1 / cell_size_;
  origin_ = bounds.min - Vec2{reach, reach};
  columns_ = static_cast<int>(size.x * cells_per_metre_) + 1;
  rows_ = static_cast<int>(size.y * cells_per_metre_) + 1;
}

void Walls::CollectNear(std::span<const Vec2> points, float reach,
                        std::vector<Segment>& out) const {
  thread_local std::vector<uint32_t> scratch;
  std::vector<uint32_t>& found = scratch;
  found.clear();
  // Bit (index % 64) is set for each wall found, which saves most searches of
  // `found`.
  uint64_t marks = 0;
  // Recently visited cells, keyed by the low bits of their row and column.
  std::array<int, 16> recent;
  recent.fill(-1);
  for (const Vec2 p : points) {
    const int row = RowOf(p.y);
    const int column = ColumnOf(p.x);
    const int cell = row * columns_ + column;
    if (std::exchange(recent[row % 4 * 4 + column % 4], cell) == cell) continue;
    for (const Entry& entry : EntriesOf(cell)) {
      if (entry.distance > reach) break;
      const uint64_t mark = uint64_t{1} << entry.wall % 64;
      if ((marks & mark) != 0 &&
          std::ranges::find(found, entry.wall) != found.end())
        continue;
      marks |= mark;
      found.push_back(entry.wall);
    }
  }
  for (const uint32_t index : found) {
    const Segment& wall = segments_[index];
    out.push_back(wall);
    if (index >= one_sided_) out.push_back({wall.b, wall.a});
  }
}

WallContact Walls::Nearest(Vec2 p, float reach) const {
  const Segment* nearest = nullptr;
  float least = Square(reach);
  for (const Entry& entry : EntriesAt(p)) {
    if (entry.distance > reach) break;
    const float distance_squared = segments_[entry.wall].DistanceSquared(p);
    if (distance_squared < least) {
      least = distance_squared;
      nearest = &segments_[entry.wall];
    }
  }
  return nearest == nullptr ? WallContact{{}, reach} : ContactWith(*nearest, p);
}

std::array<WallContact, 2> Walls::NearestTwo(Vec2 p, float reach) const {
  // Two walls face the same way if the cosine between their normals is at least
  // this.
  constexpr float kSameFacingCosine = 0.7F;
  WallContact first{{}, reach};
  WallContact second = first;
  for (const Entry& entry : EntriesAt(p)) {
    if (entry.distance > second.distance) break;
    const Segment& wall = segments_[entry.wall];
    if (wall.DistanceSquared(p) >= Square(second.distance)) continue;
    const WallContact contact = ContactWith(wall, p);
    const bool unlike = Dot(contact.normal, first.normal) < kSameFacingCosine;
    if (contact.distance < first.distance) {
      if (unlike) second = first;
      first = contact;
    } else if (unlike) {
      second = contact;
    }
  }
  return {first, second};
}

uint32_t Walls::FindObstacle(Vec2 from, Vec2 to, float clearance,
                             uint32_t suspect) const {
  const Segment path{from, to};
  const Vec2 along = to - from;
  const float length = Length(along);
  const Vec2 middle = from + along * 0.5F;
  const float reach = length / 2 + clearance;
  const float band = clearance * length;
  const auto obstructs = [&](uint32_t index) {
    const Segment& wall = segments_[index];
    const float side_a = Cross(along, wall.a - from);
    const float side_b = Cross(along, wall.b - from);
    return std::min(side_a, side_b) <= band &&
           std::max(side_a, side_b) >= -band &&
           Obstructs(wall, path, clearance);
  };
  if (suspect < segments_.size() && obstructs(suspect)) return suspect;
  if (!MayBeNear(middle, reach)) return kNone;
  if (reach < kReach) {
    for (const Entry& entry : EntriesAt(middle)) {
      if (entry.distance > reach) break;
      if (obstructs(entry.wall)) return entry.wall;
    }
    return kNone;
  }
  uint32_t found = kNone;
  const int room = ClearanceThreshold(clearance);
  ForEachCellAlong(path, 0, [&](int row, int column) {
    const int cell = row * columns_ + column;
    if (clearances_[cell] >= room) return true;
    for (const Entry& entry : EntriesOf(cell)) {
      if (entry.distance > clearance) break;
      if (!obstructs(entry.wall)) continue;
      found = entry.wall;
      return false;
    }
    return true;
  });
  return found;
}

Vec2 Walls::PushOut(Vec2 p, float radius, int rounds) const {
  for (int i = 0; i < rounds; ++i) {
    const WallContact wall = Nearest(p, radius);
    if (wall.distance >= radius - 1e-4F) break;
    p += wall.normal * (radius - wall.distance);
  }
  return p;
}

std::optional<Vec2> Walls::PushClearOfWalls(Vec2 p, float radius) const {
  if (!MayBeNear(p, radius)) return p;
  // A tiny first push takes a point that lies exactly on a wall off that wall.
  const Vec2 start = PushOut(p, 0.003F, 4);
  const Vec2 spot = PushOut(start, radius, 24);
  if (Nearest(spot, radius).distance < radius - kTolerance / 2 ||
      !CanWalk(start, spot, 0)) {
    return std::nullopt;
  }
  return spot;
}

Vec2 Walls::Slide(Vec2 from, Vec2 step, float radius) const {
  // A disc that overlaps a wall, because a door has closed on it, only moves
  // out of the wall, by at most this many metres per step.
  constexpr float kMaxPushOut = 0.03F;
  if (const WallContact wall = Nearest(from, radius);
      wall.distance < radius - 1.1F * kTolerance) {
    const Vec2 to =
        from + wall.normal * std::min(kMaxPushOut, radius - wall.distance);
    return wall.distance < 1e-3F || CanWalk(from, to, 0) ? to : from;
  }
  // Move in pieces shorter than the radius, which cannot cross a wall.
  const int pieces = 1 + static_cast<int>(Length(step) / (radius / 2));
  const Vec2 piece = step / static_cast<float>(pieces);
  for (int i = 0; i < pieces; ++i) {
    const Vec2 to = PushOut(from + piece, radius, 4);
    if (Distance(from, to) > 0.9F * radius ||
        Nearest(to, radius).distance < radius - kTolerance) {
      break;
    }
    from = to;
  }
  return from;
}

}  // namespace milieu
