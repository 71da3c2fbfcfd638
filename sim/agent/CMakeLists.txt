milieu_library(agent
  SOURCES actions.cc arbiter.cc attitude_display.cc character_list.cc character_registry.cc
          compiled_scenario.cc event_queue.cc exit_choice.cc minds.cc spots.cc
  PUBLIC milieu::affect absl::flat_hash_set
  PRIVATE PkgConfig::XXHASH PkgConfig::ZSTD)
