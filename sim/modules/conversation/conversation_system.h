#ifndef MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_SYSTEM_H_
#define MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_SYSTEM_H_

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "milieu/v1/social.pb.h"
#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"
#include "sim/base/prefetch.h"
#include "sim/modules/conversation/group.h"
#include "sim/modules/conversation/social_state.h"
#include "sim/modules/conversation/talk/sound.h"
#include "sim/space/grid.h"

namespace milieu {

// The circle that a group stands around: the centroid of its members, and their
// mean distance from it (Karimaghalou and others 2014, equations 1 and 2).
struct OSpace {
  Vec2 centre;
  float radius = 0;  // m
};

// Returns the circle that `members` stand around at their current positions.
OSpace OSpaceOf(std::span<const Slot> members, const Bodies& bodies);

// Holds the groups, the characters' social state and the noise sources, and
// keeps membership consistent between them. Social state is allocated only for
// the characters that need it.
class ConversationSystem {
 public:
  // The speakers of the groups near a point. Construction starts to load the
  // groups from memory, so do other work before calling ForEach().
  class NearbySpeakers {
   public:
    // Covers the talking groups whose centres are within `range` metres of
    // `position`.
    NearbySpeakers(const ConversationSystem& conversations, Vec2 position,
                   float range)
        : conversations_(conversations), position_(position), range_(range) {
      conversations.grid_.ForEachNear(
          position, range, [&](GroupIndex index, Vec2) {
            Prefetch(&conversations.groups_[index].talk.turn);
          });
    }

    // Calls `visit(index, speaker)` for each group, with its current or last
    // speaker, or with kNoSlot if it has none.
    void ForEach(auto visit) const {
      conversations_.grid_.ForEachNear(
          position_, range_, [&](GroupIndex index, Vec2) {
            visit(index, conversations_.groups_[index].talk.turn.speaker);
          });
    }

   private:
    const ConversationSystem& conversations_;
    Vec2 position_;
    float range_;  // m
  };

  explicit ConversationSystem(SharedState& shared) : shared_(shared) {}

  SharedState& shared() const { return shared_; }
  // Whether no character has ever had social state.
  bool empty() const { return states_.empty(); }
  // One more than the highest slot that has ever had social state.
  size_t slots() const { return states_.size(); }
  // Returns a character's social state, or null if it has none.
  SocialState* Find(Slot slot) const {
    return slot < states_.size() ? states_[slot].get() : nullptr;
  }
  // Returns the social state of a character that is known to have one.
  SocialState& operator[](Slot slot) const { return *states_[slot]; }
  // Returns a character's social state. If it has none yet, creates one with
  // traits drawn from `social`.
  SocialState& EnsureState(Slot slot, const v1::Sociability& social =
                                          v1::Sociability::default_instance());
  // Takes a character out of its group and deletes its social state, if any.
  void RemoveState(Slot slot, EventQueue& events);

  // The number of group indices, vacant ones included.
  size_t group_count() const { return groups_.size(); }
  Group& group(GroupIndex index) { return groups_[index]; }
  const Group& group(GroupIndex index) const { return groups_[index]; }
  // Returns the group with the conversation id `id`, or kNoGroup.
  GroupIndex FindGroup(const std::string& id) const;

  // In a large party the records lie far apart in memory, so the next four
  // functions prefetch the records that the loop will need soon.

  // Calls `visit(index)` for every group index in rising order, vacant ones
  // included. `visit` may start and end groups.
  void ForEachGroup(auto visit) const {
    for (GroupIndex index = 0; index < groups_.size(); ++index) {
      PrefetchLaterGroup(index);
      visit(index);
    }
  }
  // Calls `visit(index)` for the groups in grid(), in the grid's order.
  // Prefetches only their talking distances.
  void ForEachGroupInGrid(auto visit) const {
    constexpr size_t kGroupsAhead = 24;
    const std::span<const GroupIndex> indices = grid_.slots();
    for (size_t i = 0; i < indices.size(); ++i) {
      const size_t later = std::min(i + kGroupsAhead, indices.size() - 1);
      Prefetch(&groups_[indices[later]].distance);
      visit(indices[i]);
    }
  }
  // Calls `visit(slot)`, in rising order, for the characters with social state
  // whose periodic update falls in this tick. Must not run while characters
  // think in parallel.
  void ForEachDueCharacter(auto visit) const {
    const Slot period = shared_.think_period;
    for (Slot slot = shared_.tick % period; slot < slots(); slot += period) {
      if (const SocialState* soon = PrefetchLaterCharacters(slot, period)) {
        Prefetch(&shared_.minds[slot + kVisitsAhead * period]);
        for (const Belief& belief : soon->beliefs)
          Prefetch(Find(belief.other.slot));
      }
      if (Find(slot) != nullptr) visit(slot);
    }
  }
  // Returns a character's social state, like operator[], for a caller that goes
  // through the slots in rising order. Safe while characters think in parallel.
  SocialState& GetInSlotOrder(Slot slot) const {
    PrefetchLaterCharacters(slot, 1);
    return (*this)[slot];
  }

  // Starts a conversation of `members`, who leave their current groups and
  // believe each other to be members at once. Ignores the members in
  // `settings`.
  GroupIndex Start(const v1::Conversation& settings, const Slots& members,
                   EventQueue& events);
  // Opens a group in which `host`, who must be alone, waits for `joiner`.
  void Invite(Slot host, Slot joiner, EventQueue& events);
  // Makes a character that is in no group walk to group `index`. See
  // SocialState::committed for `committed`.
  void AddJoiner(Slot slot, GroupIndex index, bool committed);
  // Makes a joiner a member of the group that it has approached.
  void Admit(Slot slot, EventQueue& events);
  // Takes a character out of its group, if it has one. The group ends if it has
  // no member left, or one member and no joiner. The other members' beliefs do
  // not change.
  void Leave(Slot slot, EventQueue& events);
  // Takes a character out of its group for an activity of higher priority.
  // Members who would not have left by choice, and are now in no group,
  // remember the conversation in order to resume it.
  void Interrupt(Slot slot, EventQueue& events);
  // Returns a free character to its suspended conversation, or restarts that
  // conversation if another of its members is free too. Otherwise the character
  // keeps waiting, unless it mingles and nobody else is waiting.
  void ResumeConversation(Slot slot, EventQueue& events);
  // Ends a group, and emits a `left` event for each member if it was talking.
  void End(GroupIndex index, EventQueue& events);
  // Ends group `from`, and makes its members and joiners walk to group `into`.
  void Merge(GroupIndex from, GroupIndex into, EventQueue& events);

  // Makes `slot` believe that `other` is in its conversation, replacing any
  // earlier belief about `other`.
  void AddBelief(Slot slot, Slot other);
  // Updates the attitudes to and from `slot` that are cached in its group's
  // beliefs, and then the group's talking distance.
  void RefreshAttitudes(Slot slot);

  // Recomputes o_space() and grid() from the members' positions. Neither is
  // saved, so call this before using them in a tick.
  void UpdateOSpaces();
  // A group's o-space as of the last UpdateOSpaces().
  const OSpace& o_space(GroupIndex index) const { return o_spaces_[index]; }
  // The centres of the talking groups as of the last UpdateOSpaces(). The
  // grid's slots are group indices.
  const Grid& grid() const { return grid_; }

  // The noise sources that the scenario and commands have placed.
  Noises& noises() { return noises_; }
  const Noises& noises() const { return noises_; }

  // Converts seconds to the nearest number of ticks.
  uint32_t Ticks(double seconds) const { return shared_.Ticks(seconds); }
  float SecondsSince(uint32_t tick) const {
    return static_cast<float>(shared_.tick - tick) * shared_.dt;
  }

  void Serialize(Archive& archive);

 private:
  // How many visits ahead a loop over characters prefetches a character's
  // group. The social state is prefetched twice as far ahead.
  static constexpr Slot kVisitsAhead = 5;

  // Prefetches for a loop that is at `slot` and advances by `stride`. Reads
  // nothing that thinking changes. Returns the social state that is
  // kVisitsAhead visits away, or null.
  const SocialState* PrefetchLaterCharacters(Slot slot, Slot stride) const {
    if (const SocialState* later = Find(slot + 2 * kVisitsAhead * stride))
      PrefetchAll(*later);
    const SocialState* soon = Find(slot + kVisitsAhead * stride);
    if (soon != nullptr && soon->group != kNoGroup)
      PrefetchAll(groups_[soon->group]);
    return soon;
  }
  // Prefetches for a loop over all groups that is at `index`.
  void PrefetchLaterGroup(GroupIndex index) const {
    constexpr GroupIndex kGroupsAhead = 12;
    if (index + kGroupsAhead >= groups_.size()) return;
    const Group& later = groups_[index + kGroupsAhead];
    Prefetch(&later.members);
    Prefetch(&later.talk.turn);
    Prefetch(&later.talk.activity);
    Prefetch(&later.id);
  }

  // Creates a group without members, reusing a vacant index if there is one.
  GroupIndex Open(const v1::Conversation& settings);
  // Starts a stage of a character's life cycle: resets its timers, drops any
  // suspended conversation, and updates its claim with the arbiter.
  void SetStage(Slot slot, SocialState::Stage stage);
  // Removes a character from its group, but does not end a group that becomes
  // too small.
  void Detach(Slot slot, EventQueue& events);
  // Removes everybody from a group without `left` events, and frees its index.
  void Close(GroupIndex index, EventQueue& events);
  // Emits a `joined` or a `left` event for a character and its current group.
  void EmitMembership(Slot slot, bool joined, EventQueue& events) const;
  // Recomputes Group::distance from the members' zones and attitudes.
  void UpdateTalkingDistance(Group& group) const;
  // Records that a group has changed, and makes its members replan their
  // positions soon.
  void ScheduleReplanning(Group& group) const;

  SharedState& shared_;
  // Social state by slot; null for a character that has none.
  std::vector<std::unique_ptr<SocialState>> states_;
  std::vector<Group> groups_;       // By GroupIndex.
  std::vector<GroupIndex> vacant_;  // Indices in `groups_` that can be reused.
  uint32_t groups_opened_ = 0;      // The last Group::number given out.
  Noises noises_;

  // The members below are derived from the ones above, and are not saved.
  absl::flat_hash_map<std::string, GroupIndex> by_id_;
  std::vector<OSpace> o_spaces_;  // By GroupIndex.
  std::vector<Vec2> centres_;     // Of the o-spaces, as input for `grid_`.
  std::vector<uint8_t> talking_;  // 1 for each group that belongs in `grid_`.
  Grid grid_{4};
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_SYSTEM_H_
