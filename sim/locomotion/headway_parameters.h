#ifndef MILIEU_SIM_LOCOMOTION_HEADWAY_PARAMETERS_H_
#define MILIEU_SIM_LOCOMOTION_HEADWAY_PARAMETERS_H_

namespace milieu {

// The default model's one set of parameters. "Eager" values hold in a press at
// a door, and the others in a corridor or in the open.
struct HeadwayParameters {
  // Speed.
  float time_gap = 0.719F;          // s, to the body ahead
  float eager_time_gap = 0.303F;    // s
  float standstill_gap = 0.011F;    // m, at which the time gap gives no speed
  float lane_margin = -0.01F;       // m, beyond touching, that is dead ahead
  float eager_lane_margin = 0.02F;  // m
  float side_relief = 10.6F;        // m/s more for each metre off that lane
  float abreast = 0.405F;        // cosine below which a body is partly beside
  float abreast_relief = 3.62F;  // m/s more for each unit of cosine below
  float oncoming_boldness = 0.837F;   // more speed for the same gap, head-on
  float oncoming_narrowing = 0.901F;  // share of the lane given up, head-on
  float easy_company = 4.42F;         // the most company that needs no caution
  float caution = 0.171F;             // share of time gap for each one more
  float room = 0.059F;                // m, left to whoever is ahead
  float creep = 0.038F;  // m/s that even a blocked walker tries for

  // Direction. Pushes are sideways, relative to a unit step ahead.
  float anticipation = 0.401F;  // s, for which others' motion is foreseen
  float berth = 0.375F;         // m, beyond touching, at which to pass
  float keep_right = 0.05F;     // m, by which the oncoming seem further left
  float decisiveness = 8.52F;   // how small a share of the berth picks a side
  float sidestep = 0.38F;       // push per m/s of closing speed
  float oncoming_sidestep = 1.15F;  // more of that, head-on
  float standing_sidestep = 2.0F;   // more of it, for one who stands
  float spread = 0.14F;             // push per neighbour, to the emptier side
  float eager_spread = 0.236F;
  float most_sidestep = 0.855F;  // the most of all these together
  float elbow = 0.575F;          // push from one who touches
  float eager_elbow = 2.68F;
  float rear_elbow = 0.705F;    // share of that from one behind
  float wall_reach = 0.147F;    // m
  float wall_shyness = 1.43F;   // push from a wall that it touches
  float steering_time = 0.26F;  // s

  // Eagerness.
  float flank = 0.737F;  // how much converging from afar outweighs from near
  float oncoming_drive = 0.14F;     // convergence for each who is oncoming
  float least_convergence = 1.94F;  // below this, no eagerness
  float convergence_gain = 0.361F;  // eagerness for each unit above
  float example_fading = 0.3F;      // of a neighbour's eagerness, per metre
  float rousing_time = 0.823F;      // s
  float calming_time = 1.2F;        // s
};

inline constexpr HeadwayParameters kHeadway;

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_HEADWAY_PARAMETERS_H_
