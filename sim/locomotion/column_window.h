#ifndef MILIEU_SIM_LOCOMOTION_COLUMN_WINDOW_H_
#define MILIEU_SIM_LOCOMOTION_COLUMN_WINDOW_H_

#include <cstddef>

#include "sim/locomotion/batch.h"
#include "sim/space/runs.h"

namespace milieu {

// A Crowd that holds a stretch of the grid's order, and slides along it. Since
// a body sees only the rows next to its own, a few rows stay in the cache where
// columns for everybody would not.
class ColumnWindow {
 public:
  // Indices into the grid's order. The crowd's index 0 is begin().
  size_t begin() const { return begin_; }
  size_t end() const { return end_; }
  Crowd crowd();

  // Empties it, to go on from `index`.
  void Restart(size_t index) { begin_ = end_ = index; }
  // Takes in the bodies up to `end`, for the caller to fill in. It may drop
  // those before `oldest`.
  void Extend(size_t oldest, size_t end);
  // The same with a copy of `next`, which begins where this ends.
  void Append(size_t oldest, const ColumnWindow& next);

 private:
  static constexpr size_t kColumns = sizeof(Crowd) / sizeof(float*);

  Columns columns_;
  size_t capacity_ = 0;
  size_t begin_ = 0;
  size_t end_ = 0;
};

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_COLUMN_WINDOW_H_
