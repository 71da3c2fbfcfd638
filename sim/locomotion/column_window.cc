#include "sim/locomotion/column_window.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace milieu {

BodyColumns ColumnWindow::columns() {
  return {columns_[0], columns_[1], columns_[2], columns_[3], columns_[4],
          columns_[5], columns_[6], columns_[7], columns_[8], columns_[9]};
}

void ColumnWindow::Extend(size_t oldest, size_t end) {
  if (end - begin_ > capacity_) {
    const auto slide_into = [&](Columns& columns) {
      for (size_t i = 0; i < kColumns && oldest < end_; ++i) {
        std::memmove(columns[i], columns_[i] + (oldest - begin_),
                     (end_ - oldest) * sizeof(float));
      }
    };
    // At least half of the capacity is free after a slide, so slides are rare.
    if (2 * (end - oldest) <= capacity_) {
      slide_into(columns_);
    } else {
      const size_t capacity = 5 * (end - oldest) / 2;
      Columns larger;
      larger.Resize(kColumns, capacity);
      slide_into(larger);
      columns_ = std::move(larger);
      capacity_ = capacity;
    }
    begin_ = oldest;
  }
  end_ = end;
}

void ColumnWindow::Append(size_t oldest, const ColumnWindow& next) {
  if (next.begin_ == next.end_) return;
  Extend(oldest, next.end_);
  for (size_t i = 0; i < kColumns; ++i) {
    std::copy_n(next.columns_[i], next.end_ - next.begin_,
                columns_[i] + (next.begin_ - begin_));
  }
}

}  // namespace milieu
