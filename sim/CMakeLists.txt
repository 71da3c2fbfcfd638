add_subdirectory(base)
add_subdirectory(geometry)
add_subdirectory(scenario)
add_subdirectory(space)
add_subdirectory(motion)
add_subdirectory(affect)
add_subdirectory(mind)
add_subdirectory(solo)
add_subdirectory(social)
add_subdirectory(escape)
add_subdirectory(drama)
add_subdirectory(control)
add_subdirectory(expression)

milieu_library(sim
  SOURCES capture.cc casting.cc commands.cc control_commands.cc crowds.cc drama_commands.cc emotion_commands.cc
          feel.cc listing.cc load.cc populate.cc saving.cc setting.cc snapshot.cc social_commands.cc
          sources.cc state.cc tick.cc timeline.cc world.cc
  PUBLIC milieu::expression milieu::proto milieu::scenario absl::status absl::statusor
  PRIVATE milieu::control milieu::drama milieu::escape milieu::social milieu::solo PkgConfig::XXHASH
          PkgConfig::ZSTD absl::node_hash_map fmt::fmt)
