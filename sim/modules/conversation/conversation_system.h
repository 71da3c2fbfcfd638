#ifndef MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_SYSTEM_H_
#define MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_SYSTEM_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "milieu/v1/social.pb.h"
#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"
#include "sim/modules/conversation/group.h"
#include "sim/modules/conversation/social_state.h"
#include "sim/modules/conversation/talk/sound.h"
#include "sim/space/grid.h"

namespace milieu {

// A circle on the floor: the centroid of some people, and their mean distance
// from it (Karimaghalou and others 2014, equations 1 and 2).
struct OSpace {
  Vec2 centre;
  float radius = 0;
};

OSpace OSpaceOf(std::span<const Slot> members, const Bodies& bodies);

// Who is in which group. A character costs nothing here until it is social.
class ConversationSystem {
 public:
  explicit ConversationSystem(SharedState& shared) : shared_(shared) {}

  SharedState& shared() const { return shared_; }
  bool empty() const { return participants_.empty(); }
  size_t slots() const { return participants_.size(); }
  // Null if the character has no social state.
  SocialState* Find(Slot slot) const {
    return slot < participants_.size() ? participants_[slot].get() : nullptr;
  }
  SocialState& operator[](Slot slot) const { return *participants_[slot]; }
  // Gives a character social state, unless it has some.
  SocialState& Introduce(Slot slot, const v1::Sociability& social =
                                        v1::Sociability::default_instance());
  void Forget(Slot slot, EventQueue& events);

  size_t group_count() const {
    return groups_.size();
  }  // Vacant indices included.
  Group& group(GroupIndex index) { return groups_[index]; }
  const Group& group(GroupIndex index) const { return groups_[index]; }
  // kNoGroup if there is none.
  GroupIndex FindGroup(const std::string& id) const;

  // Starts a conversation of `members`, who leave any other and all know it.
  // Takes all but its members from `settings`.
  GroupIndex Start(const v1::Conversation& settings, const Slots& members,
                   EventQueue& events);
  // Has `host`, who is alone, wait for `joiner`.
  void Invite(Slot host, Slot joiner, EventQueue& events);
  // Sends a character that is in no group towards one.
  void Send(Slot slot, GroupIndex index, bool bound);
  // Makes a comer a member.
  void Admit(Slot slot, EventQueue& events);
  // Takes a character out of its group, if it has one. A group that is left
  // without company ends. The others' beliefs do not change.
  void Leave(Slot slot, EventQueue& events);
  // Leaves for something more pressing. Those who would have stayed mean to
  // come back.
  void Interrupt(Slot slot, EventQueue& events);
  // For one who means to, and is free: goes back, as soon as there is somebody
  // to talk to.
  void ResumeConversation(Slot slot, EventQueue& events);
  void End(GroupIndex index, EventQueue& events);
  void Merge(GroupIndex from, GroupIndex into, EventQueue& events);

  void Believe(Slot slot, Slot other);
  // Brings the copies of attitudes up to date in a character's group.
  void RefreshAttitudes(Slot slot);

  // Works out where the groups stand. That is no state, and is needed by what
  // follows.
  void Survey();
  const OSpace& o_space(GroupIndex index) const { return o_spaces_[index]; }
  // Holds the centres of the groups that talk, with their indices for slots.
  const Grid& grid() const { return grid_; }

  Noises& noises() { return noises_; }
  const Noises& noises() const { return noises_; }

  uint32_t Ticks(double seconds) const { return shared_.Ticks(seconds); }
  float SecondsSince(uint32_t tick) const {
    return static_cast<float>(shared_.tick - tick) * shared_.dt;
  }

  void Serialize(Archive& archive);

 private:
  GroupIndex Open(const v1::Conversation& settings);
  void SetStage(Slot slot, SocialState::Stage stage);
  void Detach(Slot slot, EventQueue& events);
  void Close(GroupIndex index, EventQueue& events);
  void Announce(Slot slot, bool joined, EventQueue& events) const;
  void MeasureDistance(Group& group) const;
  // Has the members think about their places soon.
  void Unsettle(Group& group) const;

  SharedState& shared_;
  std::vector<std::unique_ptr<SocialState>> participants_;
  std::vector<Group> groups_;
  std::vector<GroupIndex> vacant_;
  uint32_t groups_opened_ = 0;
  Noises noises_;

  absl::flat_hash_map<std::string, GroupIndex> by_id_;
  std::vector<OSpace> o_spaces_;
  std::vector<Vec2> centres_;
  std::vector<uint8_t> talking_;
  Grid grid_{4};
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_SYSTEM_H_
