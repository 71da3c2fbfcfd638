milieu_library(conversation
  SOURCES avatars.cc conversation.cc conversation_system.cc inspect.cc life_cycle.cc snapshot.cc
          suspension.cc traits.cc commands/checks.cc commands/commands.cc
          commands/pending_conversations.cc commands/scenario_checks.cc formation/approach.cc
          formation/formation.cc formation/positioning.cc formation/proxemics.cc
          mingling/interest.cc talk/beliefs.cc talk/sound.cc talk/turns.cc
  PUBLIC milieu::module absl::node_hash_map
  PRIVATE milieu::travel milieu::user_control)
