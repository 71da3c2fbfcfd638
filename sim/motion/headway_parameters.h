#ifndef MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_
#define MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_

namespace milieu {

// The default model's one set of parameters. "Eager" values hold in a press at
// a door, and the others in a corridor or in the open.
struct HeadwayParameters {
  // Speed.
  float time_gap = 0.804F;        // s, to the body ahead
  float eager_time_gap = 0.428F;  // s
  float lane_margin = -0.033F;  // m, beyond touching, that counts as dead ahead
  float eager_lane_margin = -0.183F;  // m
  float side_relief = 9.74F;     // m/s more for each metre outside the lane
  float abreast = 0.573F;        // cosine below which a body is partly beside
  float abreast_relief = 2.58F;  // m/s more for each unit of cosine below that
  float oncoming_boldness = 1.22F;    // extra speed for the same gap, head-on
  float oncoming_narrowing = 0.776F;  // share of the lane given up, head-on
  float standstill_gap = 0.0F;        // m, at which the time gap gives no speed
  float room = 0.068F;                // m, left to whoever is ahead
  float easy_company = 3.5F;
  float caution = 0.2F;
  float creep = 0.072F;  // m/s that even a blocked walker tries for

  // Direction.
  float anticipation = 0.315F;  // s, for which others' motion is foreseen
  float berth = 0.444F;         // m, beyond touching, at which to pass
  float keep_right = 0.118F;    // m, by which the oncoming seem further left
  float decisiveness = 4.51F;   // how small a share of the berth picks a side
  float sidestep = 0.397F;      // per m/s of closing speed
  float oncoming_sidestep = 1.17F;  // more of that, head-on
  float most_sidestep = 1.04F;      // tangent of the widest swerve
  float elbow_reach = 0.164F;  // m, within which bodies shy from each other
  float elbow = 0.0F;
  float eager_elbow = 2.01F;
  float rear_elbow = 0.643F;  // how much those behind count
  float spread = 0.147F;      // towards the emptier side, per neighbour
  float eager_spread = 0.276F;
  float wall_reach = 0.149F;  // m
  float wall_shyness = 1.12F;
  float steering_time = 0.184F;  // s

  // Eagerness.
  float flank = 0.8F;
  float least_convergence = 0.437F;
  float convergence_gain = 0.3F;
  float rousing_time = 1.79F;  // s
  float calming_time = 5.65F;  // s
};

inline constexpr HeadwayParameters kHeadway;

}  // namespace milieu

#endif  // MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_
