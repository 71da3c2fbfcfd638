#include "sim/modules/conversation/talk/turns.h"

#include <algorithm>
#include <array>
#include <utility>

#include "sim/base/maths.h"
#include "sim/modules/conversation/parameters.h"
#include "sim/modules/conversation/talk/beliefs.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;

params::TalkStyle StyleOf(v1::Conversation::Kind kind) {
  switch (kind) {
    case v1::Conversation::KIND_DEBATE:
      return params::kDebateStyle;
    case v1::Conversation::KIND_DIRECTIONS:
      return params::kDirectionsStyle;
    default:
      return params::kCasualStyle;
  }
}

// Adds one turn, gesture or feedback to the group's moving average of activity.
void CountAct(Group& group) {
  group.talk.activity += 1 / params::kActivityTimeConstant;
}

float AttitudeOf(const SocialState& self, Slot other) {
  const Belief* belief = self.BeliefIn(other);
  return belief == nullptr ? 0 : belief->attitude;
}

// Draws one of `slots` with a chance in proportion to its weight. Returns
// kNoSlot if no weight is above 0.
template <typename Weight>
Slot WeightedChoice(const Slots& slots, Random& random, Weight weight) {
  Slot winner = kNoSlot;
  float total = 0;
  for (const Slot slot : slots) {
    const float share = weight(slot);
    total += share;
    if (share > 0 && random.Uniform() * total < share) winner = slot;
  }
  return winner;
}

void StopSpeech(ConversationSystem& conversations, Turn& turn,
                EventQueue& events) {
  const SharedState& shared = conversations.shared();
  if (turn.speaker == kNoSlot || turn.end <= shared.tick) return;
  turn.end = shared.tick;
  // Some renderers can stop speech only by cancelling all behaviors, so the
  // gaze must be sent again.
  conversations.shared().due[turn.speaker] |= SharedState::kEmitGaze;
  if (v1::Behavior* behavior =
          events.AddBehavior(shared.registry.id(turn.speaker))) {
    behavior->mutable_stop()->set_behavior(turn.behavior);
  }
}

void EmitSpeech(const SharedState& shared, const Line& line,
                const std::string& conversation, bool interrupting,
                EventQueue& events) {
  v1::Behavior* behavior = events.AddBehavior(shared.registry.id(line.speaker));
  if (behavior == nullptr) return;
  behavior->set_duration(std::round(line.duration * 1000.0) / 1000);
  v1::Speech& speech = *behavior->mutable_speech();
  speech.set_text(line.text);
  speech.set_conversation(conversation);
  speech.set_interrupting(interrupting);
  if (shared.registry.IsPresent(line.addressee))
    speech.set_addressee(shared.registry.id(line.addressee.slot));
}

// Performs one group's turn-taking acts in one tick. All of its draws come from
// one random stream.
class TurnTaker {
 public:
  TurnTaker(ConversationSystem& conversations, Group& group, EventQueue& events)
      : conversations_(conversations),
        shared_(conversations.shared()),
        group_(group),
        talk_(group.talk),
        events_(events),
        style_(StyleOf(group.kind)),
        random_(shared_.seed, group.number, shared_.tick, Purpose::kTurn) {}

  // Gives a long turn its next round of feedback and gestures.
  void ContinueTurn() {
    GiveFeedback();
    PlanGestures();
  }

  // Gives each listener a chance to respond to the speaker.
  void GiveFeedback() {
    const Slot speaker = talk_.turn.speaker;
    if (speaker == kNoSlot) return;
    for (const Slot slot : group_.members) {
      const SocialState& listener = conversations_[slot];
      if (slot == speaker || shared_.IsUserControlled(slot) ||
          listener.BeliefIn(speaker) == nullptr)
        continue;
      const float attitude = AttitudeOf(listener, speaker);
      const float readiness =
          listener.traits.responsiveness *
          (slot == talk_.addressee.slot ? params::kAddresseeFeedbackFactor
                                        : params::kListenerFeedbackFactor);
      if (!random_.Chance(readiness *
                          (1 + params::kFeedbackPerAttitude * attitude)))
        continue;
      const bool positive = !random_.Chance(
          style_.dissent - (attitude < 0 ? params::kDissentPerDislike
                                         : params::kDissentPerLiking) *
                               attitude);
      Respond(conversations_, slot, speaker, positive,
              slot != talk_.next_speaker &&
                  random_.Chance(params::kVocalFeedbackChance),
              events_);
      EarnRapport(
          conversations_, slot, speaker,
          positive ? params::kRapportPerFeedback : -params::kRapportPerFeedback,
          events_);
    }
  }

  // Starts the next turn, with a waiting line if there is one.
  void StartTurn() {
    Line line;
    if (!talk_.lines.empty()) {
      line = std::move(talk_.lines.front());
      talk_.lines.erase(talk_.lines.begin());
    } else if (!group_.scripted) {
      line.speaker =
          talk_.next_speaker == kNoSlot ? ChooseSpeaker() : talk_.next_speaker;
    }
    if (line.speaker == kNoSlot) {
      talk_.next_start =
          shared_.tick + conversations_.Ticks(params::kTurnRetryDelay);
      return;
    }
    const bool interrupting = talk_.next_interrupts;
    if (interrupting && talk_.turn.speaker != kNoSlot) {
      EarnRapport(conversations_, talk_.turn.speaker, line.speaker,
                  params::kRapportPerInterruption, events_);
    }
    if (line.speaker == talk_.turn.speaker)
      StopSpeech(conversations_, talk_.turn, events_);
    if (!shared_.registry.IsPresent(line.addressee))
      line.addressee = ChooseAddressee(line.speaker);
    talk_.overlapped = talk_.turn;
    talk_.turn.speaker = line.speaker;
    talk_.addressee = line.addressee;
    talk_.feedback_given = false;
    ++talk_.turns;
    PlanNext(line);

    EmitSpeech(shared_, line, group_.id, interrupting, events_);
    talk_.turn.behavior = events_.last_behavior();
    CountAct(group_);
    NoticeSignal(conversations_, line.speaker, events_);
    PlanGestures();
    ShiftPosture();
  }

 private:
  // Whether `slot` is the member who asks for directions.
  bool AsksTheWay(Slot slot) const {
    return group_.kind == v1::Conversation::KIND_DIRECTIONS &&
           slot == group_.members[0];
  }

  // Whether `slot` is near enough to another member to take a turn.
  bool InRange(Slot slot) const {
    return std::ranges::any_of(group_.members, [&](Slot other) {
      return other != slot &&
             Distance(shared_.bodies.position[slot],
                      shared_.bodies.position[other]) <
                 params::kSpeakingRangeFactor * group_.distance +
                     params::kSpeakingRangeBase;
    });
  }

  Slot ChooseSpeaker() {
    if (talk_.turns == 0 && AsksTheWay(group_.members[0]))
      return InRange(group_.members[0]) ? group_.members[0] : kNoSlot;
    return WeightedChoice(group_.members, random_, [&](Slot slot) {
      if (!InRange(slot) || shared_.IsUserControlled(slot)) return 0.0F;
      const float talkativeness = conversations_[slot].traits.talkativeness *
                                  shared_.minds.mood(slot).talk;
      // The speaker rarely takes the next turn too, unless it is very talkative
      // or nobody else wants the turn.
      if (slot == talk_.turn.speaker)
        return params::kSameSpeakerWeight * talkativeness * talkativeness;
      return slot == talk_.addressee.slot
                 ? params::kAddresseeSpeakerWeight * talkativeness
                 : talkativeness;
    });
  }

  Handle ChooseAddressee(Slot speaker) {
    const SocialState& self = conversations_[speaker];
    const Slot chosen = WeightedChoice(group_.members, random_, [&](Slot slot) {
      if (self.BeliefIn(slot) == nullptr) return 0.0F;
      return Square(params::kAddresseeBaseWeight + AttitudeOf(self, slot)) *
             (slot == talk_.turn.speaker ? params::kReplyWeight : 1.0F);
    });
    return chosen == kNoSlot ? Handle{} : shared_.registry.HandleOf(chosen);
  }

  // Decides how long the turn lasts, and who speaks next and when. People plan
  // their reply while they listen, which is why gaps can be so short.
  void PlanNext(Line& line) {
    const bool commanded = talk_.turn.commanded = line.duration > 0;
    if (!commanded) {
      const float verbosity = conversations_[line.speaker].traits.verbosity;
      const float length = AsksTheWay(line.speaker) ? params::kAskerTurnLength
                                                    : style_.turn_length;
      const double spread = params::kLogTurnDeviation * random_.Normal() +
                            params::kLogTurnPerVerbosity *
                                (verbosity - params::kNeutralVerbosity);
      line.duration =
          std::clamp(params::kMedianTurnDuration * length *
                         static_cast<float>(Exp(spread)),
                     params::kMinTurnDuration, params::kMaxTurnDuration);
    }
    talk_.next_speaker = ChooseSpeaker();
    const bool other =
        talk_.next_speaker != kNoSlot && talk_.next_speaker != line.speaker;
    talk_.next_interrupts =
        !commanded && other &&
        line.duration > params::kMinInterruptibleDuration &&
        random_.Chance(
            style_.interruptions *
            conversations_[talk_.next_speaker].traits.interruptiveness);
    float gap = other
                    ? std::max(-params::kMaxTurnOverlap,
                               params::kMeanTurnGap +
                                   params::kTurnGapDeviation * random_.Normal())
                    : random_.Uniform(params::kMinSameSpeakerGap,
                                      params::kMaxSameSpeakerGap);
    if (commanded) gap = std::max(gap, params::kMinGapAfterLine);
    if (talk_.next_interrupts) {
      line.duration *= random_.Uniform(params::kMinInterruptedFraction,
                                       params::kMaxInterruptedFraction);
      gap = -params::kInterruptionOverlap;
    } else if (!commanded && random_.Chance(params::kLapseChance)) {
      gap =
          random_.Uniform(params::kMinLapseDuration, params::kMaxLapseDuration);
    }
    const uint32_t ticks =
        std::max<uint32_t>(1, conversations_.Ticks(line.duration));
    line.duration = static_cast<float>(ticks) * shared_.dt;
    talk_.turn.end = shared_.tick + ticks;
    talk_.next_start =
        shared_.tick +
        std::max<uint32_t>(1, conversations_.Ticks(line.duration + gap));
  }

  // Plans the speaker's gestures for one round only, so that few are left over
  // if the turn is cut short.
  void PlanGestures() {
    const Slot speaker = talk_.turn.speaker;
    const float remaining =
        static_cast<float>(talk_.turn.end - shared_.tick) * shared_.dt;
    talk_.next_gesture_round =
        shared_.tick + conversations_.Ticks(params::kGestureRoundDuration);
    const float chance =
        shared_.IsUserControlled(speaker)
            ? 0
            : conversations_[speaker].traits.animation * style_.gestures;
    for (float delay = params::kFirstGestureDelay;
         delay + params::kMinGestureDuration < remaining &&
         delay < params::kGestureRoundDuration;
         delay += params::kGestureInterval) {
      if (!random_.Chance(chance)) continue;
      CountAct(group_);
      const bool expressive =
          random_.Chance(group_.kind == v1::Conversation::KIND_CASUAL
                             ? params::kCasualExpressiveGestureChance
                             : params::kOtherExpressiveGestureChance);
      v1::Behavior* behavior =
          events_.AddBehavior(shared_.registry.id(speaker));
      if (behavior == nullptr) continue;
      behavior->set_delay(std::round(delay * 100.0) / 100);
      behavior->set_duration(
          std::round(std::min(params::kMaxGestureDuration, remaining - delay) *
                     100.0) /
          100);
      v1::Gesture& gesture = *behavior->mutable_gesture();
      if (!expressive) {
        gesture.set_name("beat");
      } else if (group_.kind == v1::Conversation::KIND_DEBATE) {
        gesture.set_name("chop");
      } else if (group_.kind == v1::Conversation::KIND_DIRECTIONS &&
                 !AsksTheWay(speaker)) {
        gesture.set_name("point");
        const Vec2 way =
            Random(shared_.seed, group_.number, 1, Purpose::kCircle)
                .Direction();
        shared_.Write(
            shared_.bodies.position[speaker] + way * params::kPointingDistance,
            *gesture.mutable_target());
      } else {
        gesture.set_name("open_hands");
      }
    }
  }

  // Gives one random member a chance to change its posture.
  void ShiftPosture() {
    constexpr std::array kPostures = {"weight_left", "weight_right", "neutral",
                                      "arms_crossed"};
    constexpr uint32_t kArmsCrossed = 3;  // Its index in kPostures.
    const Slot slot = group_.members[random_.Below(group_.members.size())];
    if (shared_.IsUserControlled(slot) ||
        !random_.Chance(params::kPostureShiftFactor *
                        conversations_[slot].traits.animation))
      return;
    const bool defensive =
        AttitudeOf(conversations_[slot], talk_.turn.speaker) <
        params::kArmsCrossedAttitude;
    const uint32_t posture =
        defensive ? kArmsCrossed : random_.Below(kPostures.size());
    if (v1::Behavior* behavior =
            events_.AddBehavior(shared_.registry.id(slot))) {
      behavior->mutable_posture()->set_name(kPostures[posture]);
    }
  }

  ConversationSystem& conversations_;
  const SharedState& shared_;
  Group& group_;
  Talk& talk_;
  EventQueue& events_;
  const params::TalkStyle style_;
  Random random_;
};

}  // namespace

bool TakeTurns(ConversationSystem& conversations, Group& group,
               EventQueue& events) {
  const SharedState& shared = conversations.shared();
  Talk& talk = group.talk;
  talk.activity = std::max(
      1e-3F, talk.activity * (1 - shared.dt / params::kActivityTimeConstant));
  // A waiting line does not overlap the end of the current turn.
  if (!talk.lines.empty() && !talk.next_interrupts) {
    talk.next_start = std::max(talk.next_start, talk.turn.end);
  }
  // Feedback comes early, so that a nod is over before the listener speaks.
  const uint32_t soon =
      shared.tick + conversations.Ticks(params::kFeedbackLeadTime);
  const bool feedback_due =
      !talk.feedback_given && soon >= std::min(talk.turn.end, talk.next_start);
  const bool round_due = !talk.feedback_given && !feedback_due &&
                         shared.tick == talk.next_gesture_round &&
                         talk.turn.speaker != kNoSlot;
  const bool ends = shared.tick == talk.turn.end;
  const bool starts = shared.tick >= talk.next_start;
  if (!feedback_due && !round_due && !starts) return ends;
  TurnTaker turn_taker(conversations, group, events);
  if (round_due) turn_taker.ContinueTurn();
  if (feedback_due) {
    talk.feedback_given = true;
    turn_taker.GiveFeedback();
  }
  if (starts) turn_taker.StartTurn();
  return ends;
}

void Respond(ConversationSystem& conversations, Slot slot, Slot speaker,
             bool positive, bool aloud, EventQueue& events) {
  const CharacterRegistry& registry = conversations.shared().registry;
  CountAct(conversations.group(conversations[slot].group));
  if (v1::Behavior* behavior = events.AddBehavior(registry.id(slot))) {
    behavior->set_duration(params::kHeadMovementDuration);
    behavior->mutable_head()->set_movement(positive ? v1::Head::MOVEMENT_NOD
                                                    : v1::Head::MOVEMENT_SHAKE);
    behavior->mutable_head()->set_addressee(registry.id(speaker));
  }
  if (v1::Behavior* behavior =
          aloud ? events.AddBehavior(registry.id(slot)) : nullptr) {
    behavior->set_duration(params::kVocalFeedbackDuration);
    behavior->mutable_feedback()->set_positive(positive);
    behavior->mutable_feedback()->set_addressee(registry.id(speaker));
  }
  NoticeSignal(conversations, slot, events);
}

void Say(ConversationSystem& conversations, Line line, bool interrupt,
         EventQueue& events) {
  const SharedState& shared = conversations.shared();
  const SocialState* self = conversations.Find(line.speaker);
  if (self == nullptr || self->stage != SocialState::Stage::kMember ||
      !conversations.group(self->group).talking()) {
    EmitSpeech(shared, line, "", false, events);
    return;
  }
  Talk& talk = conversations.group(self->group).talk;
  const bool turn_in_progress = talk.turn.end > shared.tick;
  if (interrupt) {
    talk.next_interrupts =
        turn_in_progress && talk.turn.speaker != line.speaker;
    StopSpeech(conversations, talk.turn, events);
    StopSpeech(conversations, talk.overlapped, events);
  } else if (talk.lines.empty()) {
    talk.next_interrupts = false;
  }
  if (interrupt || (!turn_in_progress && talk.lines.empty()))
    talk.next_start = shared.tick;
  talk.lines.insert(interrupt ? talk.lines.begin() : talk.lines.end(),
                    std::move(line));
}

void Silence(ConversationSystem& conversations, Group& group, Slot slot,
             EventQueue& events) {
  Talk& talk = group.talk;
  if (talk.turn.speaker == slot) {
    talk.next_start =
        std::min(talk.next_start,
                 conversations.shared().tick +
                     conversations.Ticks(params::kTurnDelayAfterSpeakerLeaves));
  }
  if (talk.turn.speaker == slot || talk.next_speaker == slot)
    talk.next_interrupts = false;
  for (Turn* turn : {&talk.turn, &talk.overlapped}) {
    if (turn->speaker != slot) continue;
    StopSpeech(conversations, *turn, events);
    turn->speaker = kNoSlot;
  }
  if (talk.next_speaker == slot) talk.next_speaker = kNoSlot;
  std::erase_if(talk.lines,
                [&](const Line& line) { return line.speaker == slot; });
}

}  // namespace milieu
