// What turns a preferred velocity into motion that can be shown up close:
// making way, bounded acceleration and turning, and never touching anybody.

// Highway includes this file once for each target.
#if defined(MILIEU_SIM_MOTION_FOOTWORK_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef MILIEU_SIM_MOTION_FOOTWORK_INL_H_
#undef MILIEU_SIM_MOTION_FOOTWORK_INL_H_
#else
#define MILIEU_SIM_MOTION_FOOTWORK_INL_H_
#endif

#include <bit>
#include <vector>

#include "hwy/highway.h"
#include "sim/motion/batch.h"
#include "sim/motion/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {

inline constexpr float kAcceleration = 2.5F;  // m/s^2
inline constexpr float kBraking = 4.5F;       // m/s^2
inline constexpr float kTurnRate = 4.2F;      // rad/s
inline constexpr float kShuffleSpeed = 0.6F;  // m/s, sideways or backwards
// Seconds. Nobody closes a gap to a body or a wall faster than in this time.
inline constexpr float kContactTime = 0.2F;

// The neighbours within arm's reach, kept for the passes that need only them.
class Contacts {
 public:
  static constexpr float kReach = 0.3F;  // m, between bodies

  struct Contact {
    int32_t index;
    Vecs normal;
    Floats gap;  // Far out of reach in lanes that have nobody.
  };

  HWY_INLINE Contacts(Batch& batch, const Walkers& self) : notes_(batch.notes) {
    const size_t most = (self.candidates() + 1) * kStride;
    if (notes_.size() < most) notes_.resize(most);
    end_ = notes_.data();
  }

  HWY_INLINE void Note(const Neighbours& other) {
    Note(other, other.gap < All(kReach));
  }

  HWY_INLINE void Note(const Neighbours& other, Mask wanted) {
    const Mask near = hn::And(other.seen, wanted);
    hn::StoreU(other.normal.x, FloatTag(), end_);
    hn::StoreU(other.normal.y, FloatTag(), end_ + kLanes);
    hn::StoreU(hn::IfThenElse(near, other.gap, All(1e3F)), FloatTag(),
               end_ + 2 * kLanes);
    end_[3 * kLanes] =
        std::bit_cast<float>(other.index + static_cast<int32_t>(kLanes));
    end_ += Any(near) ? kStride : 0;
  }

  template <typename Visit>
  HWY_INLINE void ForEach(Visit visit) const {
    for (const float* note = notes_.data(); note != end_; note += kStride) {
      visit(Contact{std::bit_cast<int32_t>(note[3 * kLanes]) -
                        static_cast<int32_t>(kLanes),
                    Read(note, note + kLanes), Read(note + 2 * kLanes)});
    }
  }

 private:
  static constexpr size_t kStride = 4 * kLanes;

  std::vector<float>& notes_;
  float* end_;
};

// Visits the two nearest walls with the unit normal from the wall, and the gap.
template <typename Visit>
HWY_INLINE void ForEachWall(const Batch& batch, size_t at, Visit visit) {
  for (const Batch::Wall& wall : batch.walls) {
    visit(Read(&wall.normal_x[at], &wall.normal_y[at]), Read(&wall.gap[at]));
  }
}

// The speed at which a body that faces `heading` can go in `direction`.
HWY_INLINE Floats PaceWhileTurned(Floats pace, Vecs heading, Vecs direction) {
  const Floats aligned = Saturate(Dot(heading, direction) * All(1.25F));
  return hn::Min(pace, Lerp(All(kShuffleSpeed), pace, aligned));
}

// Replaces `preferred` by a retreat where a body with a higher claim wants to
// get past. Retreating passes the claim on, so a whole file backs out of a
// passage. Also updates the walker's frustration, from which its own claim
// comes.
HWY_INLINE Vecs MakeWay(const Crowd& crowd, Batch& batch, const Walkers& self,
                        const Contacts& contacts, Vecs preferred) {
  constexpr float kPatience = 1.5F;     // s, blocked, to full frustration
  constexpr float kCalmingTime = 2.0F;  // s
  constexpr float kBlockedShare = 0.08F;
  constexpr float kClaimLostPerBody = 1e-3F;

  const Floats kept = Read(&batch.own_claim[self.at]);
  Floats highest = kept;
  Vecs away = NoVecs();
  Vecs aside = NoVecs();
  Mask opposed = hn::FirstN(FloatTag(), 0);
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    const Vecs wish =
        Read(crowd.wish_x + other.index, crowd.wish_y + other.index);
    const Floats claim = Read(crowd.claim + other.index);
    const Mask in_the_way =
        hn::And(hn::And(other.gap < All(Contacts::kReach),
                        Dot(wish, other.normal) < All(-0.5F)),
                Dot(wish, self.wish) < All(0.2F));
    const Mask yields = hn::And(in_the_way, claim > highest);
    const Floats side =
        hn::IfThenElse(Cross(wish, other.normal) < All(0), All(1), All(-1));
    opposed = hn::Or(
        opposed,
        hn::And(
            other.gap<All(Contacts::kReach), Dot(self.wish, other.normal)> All(
                0.8F)));
    highest = hn::IfThenElse(yields, claim, highest);
    away = Choose(yields, other.normal * All(-1), away);
    aside = Choose(yields, Left(wish) * side, aside);
  });
  const Mask yields = highest > kept;
  Write(hn::IfThenElseZero(yields, highest - All(kClaimLostPerBody)),
        &batch.passed_claim[self.at]);
  Write(away, &batch.retreat_x[self.at], &batch.retreat_y[self.at]);

  // One who is pushing through keeps its claim until it is in the clear.
  const Mask blocked =
      Dot(self.velocity, self.wish) < self.pace * All(kBlockedShare);
  const Mask pushing = hn::And(opposed, kept > All(0));
  const Floats change = hn::IfThenElse(
      blocked, All(batch.dt / kPatience),
      hn::IfThenZeroElse(pushing, All(-batch.dt / kCalmingTime)));
  Write(Saturate(Read(&batch.frustration[self.at]) + change),
        &batch.frustration[self.at]);
  return Choose(yields, away * All(0.4F) + aside * All(0.4F), preferred);
}

// The velocity for this step: as near `preferred` as legs and neighbours allow.
HWY_INLINE Vecs Restrain(const Batch& batch, const Walkers& self,
                         const Contacts& contacts, Vecs preferred) {
  constexpr float kPartingSpeed = 0.5F;  // m/s, for bodies that overlap
  constexpr float kGive = 0.004F;        // m by which two bodies may overlap
  const auto slide = [&](Vecs towards, Floats gap) HWY_ATTR {
    const Floats allowed =
        hn::Max(gap * All(1 / kContactTime), All(-kPartingSpeed));
    preferred =
        preferred - towards * Positive(Dot(preferred, towards) - allowed);
  };
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    // A touch is no reason to move: those who stand, stand perfectly still.
    slide(other.normal, hn::IfThenElse(other.gap < All(-2 * kGive), other.gap,
                                       Positive(other.gap)));
  });
  ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
    slide(normal * All(-1), Positive(gap));
  });

  const Vecs change = preferred - self.velocity;
  const Floats most =
      hn::IfThenElse(Dot(change, self.velocity) < All(0),
                     All(kBraking * batch.dt), All(kAcceleration * batch.dt));
  const Vecs velocity = self.velocity + Limit(change, most);

  // Each of two bodies uses at most half of the gap between them, so they
  // cannot meet whatever the other does.
  Floats excess = All(1);
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    const Floats allowed =
        hn::Max((other.gap + All(kGive)) * All(0.5F / batch.dt), All(1e-4F));
    const Floats ratio = Dot(velocity, other.normal) / allowed;
    // Bodies that were put on top of each other must be free to shuffle apart.
    excess =
        hn::Max(excess, hn::IfThenZeroElse(other.gap < All(-3 * kGive), ratio));
  });
  return velocity * (All(1) / excess);
}

// Turns the body towards what it is asked to face, or else towards `walking`.
HWY_INLINE void Turn(Batch& batch, size_t at, Vecs walking) {
  constexpr float kEasingTime = 0.2F;  // s
  const Vecs heading = Read(&batch.heading_x[at], &batch.heading_y[at]);
  const Vecs asked = Read(&batch.facing_x[at], &batch.facing_y[at]);
  const Vecs wanted = Choose(Dot(asked, asked) > All(0), asked, walking);
  const Floats sine = Cross(heading, wanted);
  const Floats error =
      hn::IfThenElse(Dot(heading, wanted) < All(0),
                     hn::IfThenElse(sine < All(0), All(-1), All(1)), sine);
  const Floats turn =
      Within(error * All(batch.dt / kEasingTime), All(kTurnRate * batch.dt));
  const Vecs turned = Unit(heading + Left(heading) * turn);
  Write(Choose(hn::Abs(error) > All(0.005F), turned, heading),
        &batch.heading_x[at], &batch.heading_y[at]);
}

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_MOTION_FOOTWORK_INL_H_
