#ifndef MILIEU_SIM_AFFECT_EXPOSURE_H_
#define MILIEU_SIM_AFFECT_EXPOSURE_H_

// The vector kernel of contagion. It sums, for each character (the receiver),
// the emotion that the characters around it (the senders) send. Packing and
// prefetching are here too, so that contagion.cc has only the equations.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/affect/feelings.h"
#include "sim/base/slot.h"
#include "sim/base/vec2.h"
#include "sim/base/workers.h"
#include "sim/locomotion/body.h"
#include "sim/space/grid.h"
#include "sim/space/runs.h"
#include "sim/space/walls.h"

namespace milieu {

// The number of characters in one parallel task of the contagion kernel.
inline constexpr size_t kExposureChunkSize = 1024;

// The sums that one receiver needs for one step of contagion. They cover the
// senders that are in reach and not behind a wall.
struct Exposure {
  // Bosse's rule: the sum of expressiveness times closeness (Fortes Neto,
  // Pelachaud and Musse, equations 2, 5 and 6). The emergency rule: the number
  // of senders in the receiver's sector.
  float weight;
  // The same sum as `weight`, with each term multiplied by the sender's level.
  float weighted_level;
  // Emergency rule only: the sum of the emergency paper's equation 2, each term
  // multiplied by the sender's expressiveness.
  float intake;
  // Emergency rule only: the expressed level of the most expressive sender
  // (equation 5), slightly reduced by distance, and the offset to it in m.
  float leader_level;
  Vec2 leader;
};

// All characters as senders of one emotion, in columns that follow the order of
// `grid`. Each column can be read for kMaxLanes floats beyond both ends.
struct Senders {
  float* x;  // Position, in m.
  float* y;
  float* level;  // Under the emergency rule, this is the expressed level.
  float* expressiveness;
  // Bosse's rule only: the numbers of the group and the conversation, or 0 for
  // none. Two characters that share either count as one group.
  float* group;
  float* conversation;
  // Emergency rule only: the unit heading.
  float* heading_x;
  float* heading_y;
  const Grid& grid;
};

// The kernel's inputs, scratch space and results for a block of up to kMaxLanes
// receivers that are consecutive in the grid's order.
struct Receivers {
  using Column = std::array<float, kMaxLanes>;  // One value per receiver.

  Runs<kMaxLanes> runs;  // Where each receiver's candidate senders are.
  size_t first = 0;      // The first receiver's index in the grid's order.
  size_t size = 0;       // The number of receivers.
  float reach = 0;       // The maximum distance to a sender, in m.
  Column affinity;  // Bosse's rule only: the weight of other groups' senders.
  // At least every wall that could hide a sender from one of the receivers. A
  // wall hides senders only from the receivers on its left.
  std::vector<Segment> walls;
  // Scratch space: the offsets and squared distances of the candidate senders,
  // and their indices in the grid's order.
  std::vector<WidestVector> candidates;
  std::vector<int32_t> indices;

  // The results, as in the fields of Exposure.
  Column weight, weighted_level, intake, leader_level, leader_x, leader_y;
};

// Copies what the kernel reads about `emotion` into `columns`, in the order of
// `grid`. `conversations` gives each slot's conversation number, or 0. The
// result points into `columns`.
Senders PackSenders(const Grid& grid, const Bodies& bodies,
                    std::span<const uint32_t> conversations,
                    const Feelings& feelings, int emotion, Columns& columns,
                    Workers& workers);

// Returns the calling thread's own block of receivers, which it reuses.
Receivers& ThreadLocalReceivers();

// Computes the results of the block that `receivers.first` and `receivers.size`
// select. Also prefetches the entries of `feelings` that the caller will
// update.
void SumExposures(const Senders& senders, const Walls& walls,
                  Feelings& feelings, int emotion, Receivers& receivers);

// Calls visit(slot, exposure) for every character in `senders`, in parallel.
// `visit` may change only that slot's entries in `feelings`.
template <typename Visit>
void ForEachExposure(const Senders& senders, const Walls& walls,
                     Feelings& feelings, int emotion, Workers& workers,
                     Visit visit) {
  const std::span<const Slot> slots = senders.grid.slots();
  workers.ForEachChunk(slots.size(), kExposureChunkSize, [&](Chunk chunk) {
    Receivers& receivers = ThreadLocalReceivers();
    for (receivers.first = chunk.begin; receivers.first < chunk.end;
         receivers.first += kMaxLanes) {
      receivers.size = std::min(kMaxLanes, chunk.end - receivers.first);
      SumExposures(senders, walls, feelings, emotion, receivers);
      for (size_t i = 0; i < receivers.size; ++i) {
        visit(slots[receivers.first + i],
              Exposure{receivers.weight[i],
                       receivers.weighted_level[i],
                       receivers.intake[i],
                       receivers.leader_level[i],
                       {receivers.leader_x[i], receivers.leader_y[i]}});
      }
    }
  });
}

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_EXPOSURE_H_
