#ifndef MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_
#define MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_

namespace milieu {

// The default model's one set of parameters. "Eager" values hold in a press at
// a door, and the others in a corridor or in the open.
struct HeadwayParameters {
  // Speed.
  float time_gap = 0.738F;        // s, to the body ahead
  float eager_time_gap = 0.301F;  // s
  float lane_margin = 0.012F;  // m, beyond touching, that counts as dead ahead
  float eager_lane_margin = -0.047F;  // m
  float side_relief = 10.7F;    // m/s more for each metre outside the lane
  float abreast = 0.322F;       // cosine below which a body is partly beside
  float abreast_relief = 2.9F;  // m/s more for each unit of cosine below that
  float oncoming_boldness = 0.675F;  // extra speed for the same gap, head-on
  float oncoming_narrowing = 0.84F;  // share of the lane given up, head-on
  float standstill_gap = 0.015F;     // m, at which the time gap gives no speed
  float room = 0.06F;                // m, left to whoever is ahead
  float easy_company = 3.73F;
  float caution = 0.113F;
  float creep = 0.044F;  // m/s that even a blocked walker tries for

  // Direction.
  float anticipation = 0.423F;  // s, for which others' motion is foreseen
  float berth = 0.355F;         // m, beyond touching, at which to pass
  float keep_right = 0.065F;    // m, by which the oncoming seem further left
  float decisiveness = 7.19F;   // how small a share of the berth picks a side
  float sidestep = 0.616F;      // per m/s of closing speed
  float oncoming_sidestep = 0.986F;  // more of that, head-on
  float standing_sidestep = 2.0F;    // more of it, for one who will not move on
  float most_sidestep = 0.967F;      // tangent of the widest swerve
  float elbow_reach = 0.236F;  // m, within which bodies shy from each other
  float elbow = 0.803F;
  float eager_elbow = 2.08F;
  float rear_elbow = 0.593F;  // how much those behind count
  float spread = 0.121F;      // towards the emptier side, per neighbour
  float eager_spread = 0.114F;
  float wall_reach = 0.15F;  // m
  float wall_shyness = 1.46F;
  float steering_time = 0.326F;  // s

  // Eagerness.
  float flank = 0.669F;
  float oncoming_drive = 0.091F;
  float example_fading = 0.176F;
  float least_convergence = 1.73F;
  float convergence_gain = 0.369F;
  float rousing_time = 1.34F;  // s
  float calming_time = 3.83F;  // s
};

inline constexpr HeadwayParameters kHeadway;

}  // namespace milieu

#endif  // MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_
