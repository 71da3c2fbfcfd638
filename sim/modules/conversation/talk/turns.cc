#include "sim/modules/conversation/talk/turns.h"

#include <algorithm>
#include <array>
#include <utility>

#include "sim/base/maths.h"
#include "sim/modules/conversation/talk/beliefs.h"

namespace milieu {
namespace {

// Seconds between turns: about 200 ms (Levinson and Torreira 2015), spread so
// that about a sixth of turns overlap.
constexpr float kGap = 0.2F;
constexpr float kGapSpread = 0.19F;
constexpr float kMedianTurn = 1.85F;  // s
constexpr float kTurnSpread = 0.5F;   // Of the logarithm.
constexpr float kCutOffTime =
    0.35F;  // s for which an interrupted speaker goes on

// How a kind of talk scales the traits.
struct Manner {
  float length;
  float interruptions;  // The chance of one at an interruptiveness of 1.
  float gestures;
  float dissent;  // The share of responses that are negative between the
                  // indifferent.
};

Manner MannerOf(v1::Conversation::Kind kind) {
  switch (kind) {
    case v1::Conversation::KIND_DEBATE:
      return {1.7F, 0.8F, 1.6F, 0.45F};
    case v1::Conversation::KIND_DIRECTIONS:
      return {1.6F, 0.03F, 1.6F, 0.03F};
    default:
      return {1, 0.16F, 1, 0.08F};
  }
}

constexpr float kActivityMemory = 20;  // s

void CountAct(Group& group) { group.talk.activity += 1 / kActivityMemory; }

float AttitudeOf(const SocialState& self, Slot other) {
  const Belief* belief = self.BeliefIn(other);
  return belief == nullptr ? 0 : belief->attitude;
}

// One of `slots` by lot, or kNoSlot if no weight is above 0.
template <typename Weight>
Slot Lottery(const Slots& slots, Random& random, Weight weight) {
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
  // Renderers that can only cancel everything need the gaze again.
  conversations.shared().due[turn.speaker] |= SharedState::kEmitGaze;
  if (v1::Behavior* behavior =
          events.AddBehavior(shared.registry.id(turn.speaker))) {
    behavior->mutable_stop()->set_behavior(turn.behavior);
  }
}

void TellSpeech(const SharedState& shared, const Line& line,
                const std::string& conversation, bool interrupting,
                EventQueue& events) {
  v1::Behavior* behavior = events.AddBehavior(shared.registry.id(line.speaker));
  if (behavior == nullptr) return;
  behavior->set_duration(std::round(line.duration * 1000.0) / 1000);
  v1::Speech& speech = *behavior->mutable_speech();
  speech.set_text(line.text);
  speech.set_conversation(conversation);
  speech.set_interrupting(interrupting);
  if (shared.registry.Holds(line.addressee))
    speech.set_addressee(shared.registry.id(line.addressee.slot));
}

// The start and the end of a turn in one group.
class Handover {
 public:
  Handover(ConversationSystem& conversations, Group& group, EventQueue& events)
      : conversations_(conversations),
        shared_(conversations.shared()),
        group_(group),
        talk_(group.talk),
        events_(events),
        manner_(MannerOf(group.kind)),
        random_(shared_.seed, group.number, shared_.tick, Purpose::kTurn) {}

  // A long turn goes on.
  void Beat() {
    Answer();
    Gesture();
  }

  // The listeners respond to the speaker.
  void Answer() {
    constexpr float kWarmth = 0.004F;  // Of attitude, for each response.
    const Slot speaker = talk_.turn.speaker;
    if (speaker == kNoSlot) return;
    for (const Slot slot : group_.members) {
      const SocialState& listener = conversations_[slot];
      if (slot == speaker || shared_.IsUserControlled(slot) ||
          listener.BeliefIn(speaker) == nullptr)
        continue;
      const float attitude = AttitudeOf(listener, speaker);
      const float readiness = listener.traits.responsiveness *
                              (slot == talk_.addressee.slot ? 1.2F : 0.7F);
      if (!random_.Chance(readiness * (1 + 0.5F * attitude))) continue;
      const bool positive = !random_.Chance(
          manner_.dissent - (attitude < 0 ? 0.9F : 0.1F) * attitude);
      Respond(conversations_, slot, speaker, positive,
              slot != talk_.next_speaker && random_.Chance(0.4F), events_);
      EarnRapport(conversations_, slot, speaker, positive ? kWarmth : -kWarmth,
                  events_);
    }
  }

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
      talk_.next_start = shared_.tick + conversations_.Ticks(1);
      return;
    }
    const bool interrupting = talk_.next_interrupts;
    if (interrupting && talk_.turn.speaker != kNoSlot) {
      EarnRapport(conversations_, talk_.turn.speaker, line.speaker, -0.008F,
                  events_);
    }
    if (line.speaker == talk_.turn.speaker)
      StopSpeech(conversations_, talk_.turn, events_);
    if (!shared_.registry.Holds(line.addressee))
      line.addressee = ChooseAddressee(line.speaker);
    talk_.overlapped = talk_.turn;
    talk_.turn.speaker = line.speaker;
    talk_.addressee = line.addressee;
    talk_.answered = false;
    ++talk_.turns;
    PlanNext(line);

    TellSpeech(shared_, line, group_.id, interrupting, events_);
    talk_.turn.behavior = events_.last_behavior();
    CountAct(group_);
    NoticeSignal(conversations_, line.speaker, events_);
    Gesture();
    ShiftPosture();
  }

 private:
  bool Asks(Slot slot) const {
    return group_.kind == v1::Conversation::KIND_DIRECTIONS &&
           slot == group_.members[0];
  }

  // Only those who have come within talking range take part.
  bool InRange(Slot slot) const {
    return std::ranges::any_of(group_.members, [&](Slot other) {
      return other != slot && Distance(shared_.bodies.position[slot],
                                       shared_.bodies.position[other]) <
                                  2 * group_.distance + 1.5F;
    });
  }

  Slot ChooseSpeaker() {
    if (talk_.turns == 0 && Asks(group_.members[0]))
      return InRange(group_.members[0]) ? group_.members[0] : kNoSlot;
    return Lottery(group_.members, random_, [&](Slot slot) {
      if (!InRange(slot) || shared_.IsUserControlled(slot)) return 0.0F;
      const float talkativeness = conversations_[slot].traits.talkativeness *
                                  shared_.minds.mood(slot).talk;
      // Going on after a pause is for the very talkative, or when nobody else
      // will.
      if (slot == talk_.turn.speaker)
        return 0.3F * talkativeness * talkativeness;
      return slot == talk_.addressee.slot ? 2 * talkativeness : talkativeness;
    });
  }

  Handle ChooseAddressee(Slot speaker) {
    const SocialState& self = conversations_[speaker];
    const Slot chosen = Lottery(group_.members, random_, [&](Slot slot) {
      if (self.BeliefIn(slot) == nullptr) return 0.0F;
      return Square(1.1F + AttitudeOf(self, slot)) *
             (slot == talk_.turn.speaker ? 2.0F : 1.0F);
    });
    return chosen == kNoSlot ? Handle{} : shared_.registry.HandleOf(chosen);
  }

  // Settles how long the turn lasts and who has the next. People plan their
  // reply while they listen, which is how gaps can be so short.
  void PlanNext(Line& line) {
    constexpr float kLapseChance = 0.03F;
    const bool given = talk_.turn.given = line.duration > 0;
    if (!given) {
      const float verbosity = conversations_[line.speaker].traits.verbosity;
      const float length = Asks(line.speaker) ? 0.6F : manner_.length;
      const double spread =
          kTurnSpread * random_.Normal() + 1.6F * (verbosity - 0.5F);
      line.duration = std::clamp(
          kMedianTurn * length * static_cast<float>(Exp(spread)), 0.6F, 30.0F);
    }
    talk_.next_speaker = ChooseSpeaker();
    const bool other =
        talk_.next_speaker != kNoSlot && talk_.next_speaker != line.speaker;
    talk_.next_interrupts =
        !given && other && line.duration > 1.5F &&
        random_.Chance(
            manner_.interruptions *
            conversations_[talk_.next_speaker].traits.interruptiveness);
    float gap = other ? std::max(-0.3F, kGap + kGapSpread * random_.Normal())
                      : random_.Uniform(0.3F, 0.8F);
    if (given) gap = std::max(gap, 0.05F);
    if (talk_.next_interrupts) {
      line.duration *= random_.Uniform(0.6F, 0.9F);
      gap = -kCutOffTime;
    } else if (!given && random_.Chance(kLapseChance)) {
      gap = random_.Uniform(1, 3);
    }
    const uint32_t ticks =
        std::max<uint32_t>(1, conversations_.Ticks(line.duration));
    line.duration = static_cast<float>(ticks) * shared_.dt;
    talk_.turn.end = shared_.tick + ticks;
    talk_.next_start =
        shared_.tick +
        std::max<uint32_t>(1, conversations_.Ticks(line.duration + gap));
  }

  // Plans only as far as the next beat, so that little is left over if the turn
  // is cut short.
  void Gesture() {
    constexpr float kBeat = 3.2F;  // s
    const Slot speaker = talk_.turn.speaker;
    const float rest =
        static_cast<float>(talk_.turn.end - shared_.tick) * shared_.dt;
    talk_.next_beat = shared_.tick + conversations_.Ticks(kBeat);
    constexpr float kPace = 1.6F;  // s between chances of a gesture
    const float chance =
        shared_.IsUserControlled(speaker)
            ? 0
            : conversations_[speaker].traits.animation * manner_.gestures;
    for (float delay = 0.15F; delay + 0.5F < rest && delay < kBeat;
         delay += kPace) {
      if (!random_.Chance(chance)) continue;
      CountAct(group_);
      const bool marked = random_.Chance(
          group_.kind == v1::Conversation::KIND_CASUAL ? 0.3F : 0.7F);
      v1::Behavior* behavior =
          events_.AddBehavior(shared_.registry.id(speaker));
      if (behavior == nullptr) continue;
      behavior->set_delay(std::round(delay * 100.0) / 100);
      behavior->set_duration(std::round(std::min(1.2F, rest - delay) * 100.0) /
                             100);
      v1::Gesture& gesture = *behavior->mutable_gesture();
      if (!marked) {
        gesture.set_name("beat");
      } else if (group_.kind == v1::Conversation::KIND_DEBATE) {
        gesture.set_name("chop");
      } else if (group_.kind == v1::Conversation::KIND_DIRECTIONS &&
                 !Asks(speaker)) {
        gesture.set_name("point");
        const Vec2 way =
            Random(shared_.seed, group_.number, 1, Purpose::kCircle)
                .Direction();
        shared_.Write(shared_.bodies.position[speaker] + way * 10,
                      *gesture.mutable_target());
      } else {
        gesture.set_name("open_hands");
      }
    }
  }

  void ShiftPosture() {
    constexpr std::array kPostures = {"weight_left", "weight_right", "neutral",
                                      "arms_crossed"};
    const Slot slot = group_.members[random_.Below(group_.members.size())];
    if (shared_.IsUserControlled(slot) ||
        !random_.Chance(0.4F * conversations_[slot].traits.animation))
      return;
    const bool defensive =
        AttitudeOf(conversations_[slot], talk_.turn.speaker) < -0.3F;
    const uint32_t posture = defensive ? 3 : random_.Below(kPostures.size());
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
  const Manner manner_;
  Random random_;
};

}  // namespace

bool TakeTurns(ConversationSystem& conversations, Group& group,
               EventQueue& events) {
  const SharedState& shared = conversations.shared();
  Talk& talk = group.talk;
  talk.activity =
      std::max(1e-3F, talk.activity * (1 - shared.dt / kActivityMemory));
  // Given words are never spoken over the end of a turn.
  if (!talk.lines.empty() && !talk.next_interrupts) {
    talk.next_start = std::max(talk.next_start, talk.turn.end);
  }
  // A nod is over before the one who nods begins to speak.
  const uint32_t soon = shared.tick + conversations.Ticks(0.6);
  const bool answers =
      !talk.answered && soon >= std::min(talk.turn.end, talk.next_start);
  const bool beats = !talk.answered && !answers &&
                     shared.tick == talk.next_beat &&
                     talk.turn.speaker != kNoSlot;
  const bool ends = shared.tick == talk.turn.end;
  const bool starts = shared.tick >= talk.next_start;
  if (!answers && !beats && !starts) return ends;
  Handover handover(conversations, group, events);
  if (beats) handover.Beat();
  if (answers) {
    talk.answered = true;
    handover.Answer();
  }
  if (starts) handover.StartTurn();
  return ends;
}

void Respond(ConversationSystem& conversations, Slot slot, Slot speaker,
             bool positive, bool aloud, EventQueue& events) {
  const CharacterRegistry& registry = conversations.shared().registry;
  CountAct(conversations.group(conversations[slot].group));
  if (v1::Behavior* behavior = events.AddBehavior(registry.id(slot))) {
    behavior->set_duration(0.6);
    behavior->mutable_head()->set_movement(positive ? v1::Head::MOVEMENT_NOD
                                                    : v1::Head::MOVEMENT_SHAKE);
    behavior->mutable_head()->set_addressee(registry.id(speaker));
  }
  if (v1::Behavior* behavior =
          aloud ? events.AddBehavior(registry.id(slot)) : nullptr) {
    behavior->set_duration(0.4);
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
    TellSpeech(shared, line, "", false, events);
    return;
  }
  Talk& talk = conversations.group(self->group).talk;
  const bool taken = talk.turn.end > shared.tick;
  if (interrupt) {
    talk.next_interrupts = taken && talk.turn.speaker != line.speaker;
    StopSpeech(conversations, talk.turn, events);
    StopSpeech(conversations, talk.overlapped, events);
  } else if (talk.lines.empty()) {
    talk.next_interrupts = false;
  }
  if (interrupt || (!taken && talk.lines.empty()))
    talk.next_start = shared.tick;
  talk.lines.insert(interrupt ? talk.lines.begin() : talk.lines.end(),
                    std::move(line));
}

void Silence(ConversationSystem& conversations, Group& group, Slot slot,
             EventQueue& events) {
  Talk& talk = group.talk;
  if (talk.turn.speaker == slot) {
    talk.next_start = std::min(talk.next_start, conversations.shared().tick +
                                                    conversations.Ticks(0.6));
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
