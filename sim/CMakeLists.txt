# The layers, from the bottom up.
add_subdirectory(base)
add_subdirectory(geometry)
add_subdirectory(scenario)
add_subdirectory(space)
add_subdirectory(navigation)
add_subdirectory(locomotion)
add_subdirectory(affect)
add_subdirectory(agent)
add_subdirectory(expression)
add_subdirectory(spawn)
add_subdirectory(module)

# Each folder of modules/ declares a library of its own name.
file(GLOB module_lists CONFIGURE_DEPENDS modules/*/CMakeLists.txt)
set(modules "")
foreach(list IN LISTS module_lists)
  cmake_path(GET list PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  add_subdirectory(${folder})
  list(APPEND modules milieu::${name})
endforeach()

include(core/command_kinds.cmake)

milieu_library(sim
  SOURCES core/character_checks.cc core/commands.cc core/format3_actions.cc core/populate.cc core/serialization.cc
          core/snapshot_builder.cc core/tick.cc core/timeline.cc core/validate.cc load.cc world.cc
  PUBLIC milieu::module milieu::proto milieu::scenario absl::status absl::statusor
  PRIVATE ${modules} PkgConfig::XXHASH)
target_include_directories(milieu_sim PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
