#ifndef MILIEU_SIM_AFFECT_EXPOSURE_H_
#define MILIEU_SIM_AFFECT_EXPOSURE_H_

// What characters take in of each other's emotion: the sums that both rules of
// contagion need, on the vector path.

#include <array>
#include <cstdint>
#include <vector>

#include "sim/base/vec2.h"
#include "sim/space/grid.h"
#include "sim/space/runs.h"

namespace milieu {

// In the grid's order. Each column can be read for kMaxLanes beyond both ends.
struct Senders {
  float* x;
  float* y;
  float* level;     // For the emergency rule, as it is expressed.
  float* strength;  // Expressiveness.
  // For Bosse's rule only. Whole numbers; 0 is none. Two who share either are
  // of one group.
  float* group;
  float* conversation;
  // For the emergency rule only.
  float* heading_x;
  float* heading_y;
  const Grid& grid;
};

// kMaxLanes consecutive characters.
struct Receivers {
  using Column = std::array<float, kMaxLanes>;

  Runs<kMaxLanes> runs;
  size_t first = 0;  // In the grid's order.
  size_t size = 0;
  float reach = 0;  // m
  Column affinity;
  // At least every wall that could hide a sender from any of them. A wall
  // hides only from those on its left.
  std::vector<Segment> walls;
  // Room for notes on the senders in sight.
  std::vector<WidestVector> notes;
  std::vector<int32_t> indices;

  // Bosse's rule: the sum of expressiveness times closeness (Fortes Neto and
  // others, equations 2, 5 and 6). The emergency rule: the number of senders.
  Column weight;
  // The same sum, with each term times the sender's level.
  Column weighted_level;
  // The emergency rule: equation 2 times the send level, summed. And the most
  // expressive sender (equation 5), with the offset to it.
  Column intake, leader_level, leader_x, leader_y;
};

void SumForBosse(const Senders& senders, Receivers& receivers);
void SumForEmergency(const Senders& senders, Receivers& receivers);

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_EXPOSURE_H_
