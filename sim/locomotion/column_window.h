#ifndef MILIEU_SIM_LOCOMOTION_COLUMN_WINDOW_H_
#define MILIEU_SIM_LOCOMOTION_COLUMN_WINDOW_H_

#include <cstddef>

#include "sim/locomotion/batch.h"
#include "sim/space/runs.h"

namespace milieu {

// Stores a BodyColumns for a sliding range of the grid's sorted order. A body
// sees only the rows next to its own, so a few rows are enough. They stay in
// the cache, which columns for all bodies would not.
class ColumnWindow {
 public:
  // The window holds the bodies [begin(), end()) of the grid's sorted order.
  size_t begin() const { return begin_; }
  size_t end() const { return end_; }
  // The window's columns, whose index 0 is the body at begin().
  BodyColumns columns();

  // Empties the window, and moves it to `index`.
  void Restart(size_t index) { begin_ = end_ = index; }
  // Extends the window to `end`. The caller fills in the new bodies. Bodies
  // before `oldest` may be dropped.
  void Extend(size_t oldest, size_t end);
  // Appends a copy of `next`, which must begin where this window ends. Bodies
  // before `oldest` may be dropped.
  void Append(size_t oldest, const ColumnWindow& next);

 private:
  static constexpr size_t kColumns = sizeof(BodyColumns) / sizeof(float*);

  Columns columns_;
  size_t capacity_ = 0;
  size_t begin_ = 0;
  size_t end_ = 0;
};

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_COLUMN_WINDOW_H_
