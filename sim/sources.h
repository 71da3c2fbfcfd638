#ifndef MILIEU_SIM_SOURCES_H_
#define MILIEU_SIM_SOURCES_H_

#include <cstdint>
#include <vector>

#include "sim/base/archive.h"
#include "sim/mind/situation.h"
#include "sim/newcomer.h"
#include "sim/setting.h"

namespace milieu {

// The scenario's sources of characters.
class Sources {
 public:
  explicit Sources(const Setting& setting)
      : setting_(setting), counts_(setting.scenario.sources_size()) {}

  // Those who are due and have room. The caller adds them all, in order.
  std::vector<Newcomer> Release(const Situation& situation);
  // Whether anybody is still to come.
  bool Pending() const;

  void Transfer(Archive& archive) { archive(counts_); }

 private:
  struct Count {
    uint64_t released = 0;
    uint64_t last_id = 0;

    void Transfer(Archive& archive) { archive(released, last_id); }
  };

  // Whether the next of source `index` is ever due, and is by `time`.
  bool Due(size_t index, double time) const;

  const Setting& setting_;
  std::vector<Count> counts_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SOURCES_H_
