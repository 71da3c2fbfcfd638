#ifndef MILIEU_SIM_MODULES_CONVERSATION_TALK_TURNS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_TALK_TURNS_H_

// Turn-taking, after the outline in Jan and Traum 2007, section 1: every act is
// a draw against the characters' traits. docs/conversation.md gives the
// figures.

#include "sim/agent/event_queue.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// Turns, gestures and responses per second in ordinary talk.
inline constexpr float kUsualActivity = 1.2F;
// How many lines may wait in one conversation.
inline constexpr size_t kMaxWaitingLines = 32;

// Ends and starts the turns that are due in a group that talks. Returns whether
// a turn has just ended, which is when groups split and merge.
bool TakeTurns(ConversationSystem& conversations, Group& group,
               EventQueue& events);

// A listener nods or shakes its head to `speaker`, and if `aloud` murmurs too.
void Respond(ConversationSystem& conversations, Slot slot, Slot speaker,
             bool positive, bool aloud, EventQueue& events);

// Queues a line in its speaker's conversation, or speaks it at once outside
// one.
void Say(ConversationSystem& conversations, Line line, bool interrupt,
         EventQueue& events);

// Stops a member's speech, and drops its place in the order of turns.
void Silence(ConversationSystem& conversations, Group& group, Slot slot,
             EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_TALK_TURNS_H_
