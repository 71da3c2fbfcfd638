file(GLOB builtin_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/scenarios/*.yaml)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/builtin_files.inc)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} "-DFILES=${builtin_files}" -DOUTPUT=${embedded}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_scenarios.cmake
  DEPENDS embed_scenarios.cmake ${builtin_files}
  VERBATIM)

milieu_library(scenario
  SOURCES areas.cc builtins.cc cast_list.cc document.cc draw.cc emotion_checks.cc faults.cc features.cc field_checks.cc
          fixtures.cc floor.cc geojson.cc layout.cc reader.cc references.cc social_checks.cc scalars.cc suggest.cc
          syntax_error.cc text.cc units.cc validate.cc ${embedded}
  PUBLIC milieu::base milieu::geometry milieu::proto absl::status absl::statusor
  PRIVATE PkgConfig::YAML absl::cleanup absl::strings fmt::fmt)
target_include_directories(milieu_scenario PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
