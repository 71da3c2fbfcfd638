#ifndef MILIEU_SIM_MODULES_CONVERSATION_TALK_TURNS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_TALK_TURNS_H_

// Turn-taking, after the outline in Jan and Traum 2007, section 1. Every act is
// drawn at random, with a chance that depends on the character's traits.
// docs/conversation.md describes the model.

#include "sim/agent/event_queue.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// How many lines from `say` commands may wait in one conversation.
inline constexpr size_t kMaxWaitingLines = 32;

// Advances a talking group's turn-taking by one tick. Returns whether a turn
// has just ended, which is when groups may split and merge.
bool TakeTurns(ConversationSystem& conversations, Group& group,
               EventQueue& events);

// Makes listener `slot` nod to `speaker` if `positive`, or else shake its head.
// With `aloud` the listener also murmurs.
void Respond(ConversationSystem& conversations, Slot slot, Slot speaker,
             bool positive, bool aloud, EventQueue& events);

// Queues a line in its speaker's conversation. With `interrupt`, the line stops
// the current speech and goes first. A speaker who is in no conversation says
// the line at once.
void Say(ConversationSystem& conversations, Line line, bool interrupt,
         EventQueue& events);

// Stops a member's speech, cancels its next turn and drops its waiting lines.
void Silence(ConversationSystem& conversations, Group& group, Slot slot,
             EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_TALK_TURNS_H_
